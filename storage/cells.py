"""What a table of any format comes down to, and what of it a reader does not see."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from problem_bank.text import UserError
from storage.looks import Look, Script

MOST_CELLS = 1_000_000


class CellKind(Enum):
    TEXT = auto()
    NUMBER = auto()
    PERCENT = auto()  # the text is the stored fraction: 0.875 for a cell that shows 87.5%
    DATE = auto()  # the text is in ISO form
    UNCOMPUTED = auto()  # the text is a formula that has no stored result
    ERROR = auto()


class Cell(NamedTuple):
    text: str
    kind: CellKind = CellKind.TEXT


Sheet = list[list[Cell]]
EMPTY = Cell("")


Run = tuple[str, Look]


class LeftOut(NamedTuple):
    """A cell that is hidden, or is struck out or white in whole or in part. It is counted from 1."""

    row: int
    column: int
    text: str
    is_struck: bool


@dataclass
class StoredSheet:
    """Rows and columns count from 0, and stand where they do from A1."""

    name: str
    is_hidden: bool = False
    rows: Sheet = field(default_factory=list)
    """All that is stored, seen or not."""
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: dict[tuple[int, int], str] = field(default_factory=dict)
    """What is left of each cell that has struck-out or white text."""
    _size: int = 0

    def put(self, row: int, column: int, cell: Cell, unstruck: str | None = None) -> None:
        if not cell.text:
            return
        if min(row, column) < 0:
            raise IndexError(row, column)
        if row >= len(self.rows):
            self._grow(row + 1 - len(self.rows))
            self.rows += ([] for _ in range(row + 1 - len(self.rows)))
        cells = self.rows[row]
        if (lacking := column + 1 - len(cells)) > 0:
            self._grow(lacking)
            cells += [EMPTY] * lacking
        cells[column] = cell
        if unstruck is not None:
            self.struck[row, column] = unstruck

    def left_out(self) -> list[LeftOut]:
        if not (self.is_hidden or self.hidden_rows or self.hidden_columns or self.struck):
            return []
        return [
            LeftOut(row + 1, column + 1, cell.text, not is_hidden)
            for row, cells in enumerate(self.rows)
            for column, cell in enumerate(cells)
            if cell.text
            if (is_hidden := self.is_hidden or row in self.hidden_rows or column in self.hidden_columns)
            or (row, column) in self.struck
        ]

    def shown(self) -> Sheet:
        """What is left out becomes blank, so the other cells keep their places."""
        rows = [row.copy() for row in self.rows]
        for row, column, _, is_struck in self.left_out():
            rows[row - 1][column - 1] = Cell(self.struck[row - 1, column - 1]) if is_struck else EMPTY
        return trimmed(rows)

    def _grow(self, places: int) -> None:
        self._size += places
        if self._size > MOST_CELLS:
            raise too_many_cells()


def too_many_cells() -> UserError:
    return UserError("в таблице больше миллиона ячеек", "the table has over a million cells")


def number_text(value: float | Decimal) -> str:
    """A point and no grouping; 15 digits, as spreadsheets keep, so that 0.1 + 0.2 is 0.3."""
    number = Decimal(f"{value:.15g}" if isinstance(value, float) else value)
    return f"{number.normalize():f}" if abs(number.adjusted()) < 20 else f"{number:e}"


def cell_of(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Cell(number_text(value), CellKind.NUMBER)
    if isinstance(value, dt.date | dt.time | dt.timedelta):
        return Cell(str(value).removesuffix(" 00:00:00"), CellKind.DATE)
    return EMPTY if value is None else Cell(str(value).strip())


def text_cell(runs: list[Run]) -> tuple[Cell, str | None]:
    """The whole text, and what is left of it if any is struck out or white."""

    def written(part: Iterable[Run]) -> str:
        texts = (
            f"^({text})" if look.script is Script.RAISED and text.strip() else text for text, look in part
        )
        return "".join(texts).strip()

    whole, kept = written(runs), [run for run in runs if run[1].is_seen]
    left = whole if len(kept) == len(runs) else written(kept)
    return Cell(whole), None if left == whole else left


def trimmed(rows: Iterable[list[Cell]]) -> Sheet:
    sheet: Sheet = []
    cells = filled = 0
    for row in rows:
        cells += len(row)
        while row and not row[-1].text:
            row.pop()
        sheet.append(row)
        filled = len(sheet) if row else filled
        if cells > MOST_CELLS or len(sheet) > 2 * MOST_CELLS:
            raise too_many_cells()
    return sheet[:filled]
