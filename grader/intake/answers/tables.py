"""What a table says of each of its cells: its headings, its label, and the rows and columns that it runs in."""  # noqa: E501

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from grader.intake.answers import doubts
from grader.intake.answers.chains import UNIT
from grader.intake.answers.grid import ANSWER_TITLE, UNIT_TITLE, Grid, cell_at, column_of
from grader.intake.answers.sheet import Sheet
from grader.intake.answers.vocabulary import TASK_WORD
from grader.intake.files.content import PICTURE
from grader.intake.files.lines import Line
from problem_bank.text import Text
from storage.tables import EMPTY, Cell, CellKind, number_text

_LONGEST_RUN = 200
_VALUE = re.compile(
    r"(?i)[≈~=] ?[-−]?\d.*|(?:[-−–]?[.,]?\d(?:[^а-яёa-z=]|[eеxх](?=[-−+ \d]))*)(?:" + UNIT + r"\.?)?|[-−–—∞]"
)
_NO_VALUE = re.compile(r"\d{1,3}[.)]|[\[(]?\d+ ?(?:[-–—…]|\.{2,3}) ?(?:\d{2,}|∞)[\])]?")
_UNIT = re.compile(rf"(?i)\(?{UNIT}\.?\)?")
_TOTAL = re.compile(r"(?i)(?:[Σ∑]|сумма|итого|всего|total|sum)\W*$")
_NUMBERING = re.compile(r"(?i)[№#]|no?\.?$|i$|номер|number|вопрос|question|пункт|элемент|item|label")
_TASKS = re.compile(rf"(?i)(?:[№#] ?|номер )?{TASK_WORD}(?: №| no\.?)?")
_HEADING = re.compile(rf"(?i)(?:{TASK_WORD} ?№?|№|зад\.?) ?\d")
_WORKING = re.compile(r"(?i)формул|подстановк|что найти|what to find|formula")
_STATED = re.compile(r"(?i)(?:\w+ )?(?:ответ|результат|answer|result|відповід)")


@dataclass(slots=True)
class Setting:
    row: str = ""
    column: str = ""
    """The headings."""
    first: str = ""
    """The row's first heading, where it has several: a symbol, say, and then its formula."""
    label: str = ""
    mark: str = ""
    """The number that the cell's row or column has; `is_task` if the table calls it a task's."""
    is_task: bool = False
    is_value: bool = False
    is_stated: bool = False
    unit: str = ""
    doubt: Text | None = None
    runs: tuple[tuple[int, ...], ...] = ()


Placed = tuple[Line, int, str, Setting]


def cells_of(lines: list[Line], sheet: Sheet) -> Iterator[Placed]:
    """In the order of reading: row by row, except where tasks stand side by side."""
    if lines[0].label:
        for line in lines:
            for column, cell in enumerate(line.cells[1:], 2):
                setting = Setting(label=line.label, unit=line.unit, doubt=doubts.OF_CELLS.get(cell.kind))
                setting.is_stated, setting.runs = True, ((line.number,),)
                yield line, column, _text(cell), setting
        return
    cells = list(_Table(lines, sheet).cells())
    lengths = Counter(run for *_, setting in cells for run in setting.runs)
    order: dict[int, tuple[int, list[int]]] = {}
    for line in lines:
        starts = [at for at, cell in enumerate(line.cells, 1) if _HEADING.match(cell.text)]
        order[line.number] = (line.number, starts[1:]) if starts else order.get(line.number - 1, (0, []))
    is_told = False
    for placed in sorted(cells, key=lambda cell: _band(cell, *order[cell[0].number])):
        line, column, _, setting = placed
        if not setting.runs or min(lengths[run] for run in setting.runs) <= _LONGEST_RUN:
            yield placed
        elif not is_told:  # a mass of data is no answer, but it is work that the instructor may want to see
            is_told = True
            yield line, column, PICTURE, Setting(doubt=doubts.NOT_FOUND)


def _band(cell: Placed, first_row: int, starts: list[int]) -> tuple[int, int]:
    return first_row, sum(start <= cell[1] for start in starts)


def _text(cell: Cell) -> str:
    return f"{number_text(Decimal(cell.text) * 100)}%" if cell.kind is CellKind.PERCENT else cell.text


def _is_value(cell: Cell) -> bool:
    return cell.kind is not CellKind.TEXT or bool(
        _VALUE.fullmatch(cell.text[:80])
        and not _UNIT.fullmatch(cell.text)
        and not _NO_VALUE.fullmatch(cell.text)
    )


def _counts(texts: list[str]) -> bool:
    """Whether these are the numbers of rows, in any order."""
    numbers = sorted(int(text.rstrip(".)")) for text in texts if re.fullmatch(r"\d{1,3}[.)]?", text))
    return len(numbers) > 1 and numbers[0] <= 1 and all(b == a + 1 for a, b in pairwise(numbers))


class _Table:
    def __init__(self, lines: list[Line], sheet: Sheet) -> None:
        self.lines, self.rows = lines, [line.cells for line in lines]
        self.labels, self.label_cells = Grid(self.rows, set(sheet.questions)).labelled_cells()
        self.header: dict[int, str] = {}
        self.marks: dict[int, str] = {}
        """By column, where a row numbers the columns."""
        self.header_row, self.has_data, self.are_tasks = 0, False, False
        self.numbered: set[int] = set()

    def cells(self) -> Iterator[Placed]:
        for at, row in enumerate(self.rows):
            filled = {column: cell for column, cell in enumerate(row) if cell.text}
            values = [column for column, cell in filled.items() if _is_value(cell)]
            texts = [filled[column].text for column in values]
            is_labelled = any((at, column) in self.labels for column in range(len(row)))
            if (
                not is_labelled
                and _counts(texts)
                and texts[0] == "1"
                and self._heads_columns(at, filled, values)
            ):
                self.marks, self.header_row = {column: filled[column].text for column in values}, at
                self.header, self.are_tasks = {}, bool(_TASKS.fullmatch(next(iter(filled.values())).text))
                continue
            is_heading = not values and not is_labelled and not (self.has_data and self._fits_header(filled))
            if is_heading or self._breaks_header(at, filled):
                self._begin(at, {} if not is_heading else {c: cell.text for c, cell in filled.items()})
            self.has_data |= not is_heading
            yield from self._row(at, filled, values, is_heading)
            for column in filled if values and not is_labelled else ():  # a table may begin beside the givens
                if (
                    column > values[-1] + 1
                    and at + 1 < len(self.rows)
                    and _is_value(cell_at(self.rows[at + 1], column))
                ):
                    self.header[column] = filled[column].text

    def _heads_columns(self, at: int, filled: dict[int, Cell], values: list[int]) -> bool:
        title = next(iter(filled.values())).text
        has_row_below = any(cell.text for row in self.rows[at + 1 : at + 3] for cell in row)
        is_titled = _NUMBERING.match(title) or _TASKS.fullmatch(title)
        return (
            has_row_below
            and not self.marks.keys() & {*values}
            and bool(is_titled or (len(values) > 2 and not self.header))
        )

    def _fits_header(self, filled: dict[int, Cell]) -> bool:
        """A row of words may be data too."""
        return bool(filled) and any(ANSWER_TITLE.match(self.header.get(column, "")) for column in filled)

    def _breaks_header(self, at: int, filled: dict[int, Cell]) -> bool:
        """A name stands where the rows above had a number."""
        column, cell = next(iter(filled.items()))
        is_name = not _is_value(cell) and not _TOTAL.match(cell.text) and (at, column) not in self.label_cells
        return (
            is_name
            and self.has_data
            and _is_value(cell_at(self.rows[at - 1], column))
            and at - 1 != self.header_row
        )

    def _begin(self, at: int, header: dict[int, str]) -> None:
        if not header and not self.has_data:
            return
        is_second_row = not self.has_data and len(self.header) > 1 and len(header) > 1
        above = self.header if is_second_row else {}
        self.header = above | {c: f"{above.get(c, '')} {text}".strip() for c, text in header.items()}
        self.marks = self.marks if self.header_row == at - 1 and not self.has_data else {}
        self.header_row, self.has_data, self.numbered = at, False, set()

    def _row_number(self, at: int, filled: dict[int, Cell]) -> int | None:
        """The column that numbers this row, if one does."""
        column, cell = next(iter(filled.items()), (0, Cell("")))
        if len(filled) < 2 or not re.fullmatch(r"\d{1,4}[.)]?", cell.text) or (at, column) in self.labels:
            return None
        title = self.header.get(column, "")
        below = [cell_at(row, column).text for row in self.rows[at : at + _LONGEST_RUN]]
        below = below[
            : next((n for n, text in enumerate(below) if text and not text[0].isdigit()), len(below))
        ]
        if (
            _TASKS.fullmatch(title)
            or title[:1] in ("№", "#")
            or (at - self.header_row < 3 and _counts(below))
        ):
            self.numbered.add(column)
        return column if column in self.numbered else None

    def _row(self, at: int, filled: dict[int, Cell], values: list[int], is_heading: bool) -> Iterator[Placed]:
        row, line, number = self.rows[at], self.lines[at], self._row_number(at, filled)
        titles = [Cell(self.header.get(column, "")) for column in range(len(row))]
        has_answers, unit_column = column_of(titles, ANSWER_TITLE) is not None, column_of(titles, UNIT_TITLE)
        mark = row[number].text.rstrip(".)") if number is not None else ""
        is_task = number is not None and bool(_TASKS.fullmatch(titles[number].text))
        is_total = any(_TOTAL.match(cell.text) for cell in list(filled.values())[:1])
        words = [
            cell.text
            for column, cell in filled.items()
            if column not in values and not _UNIT.fullmatch(cell.text)
        ]
        is_named_after = len(values) == 1 == len(words) and values[0] == min(filled) != number
        names: list[str] = words * is_named_after
        start, is_after_value = 0, False
        for column, cell in enumerate(row):
            title, label = "" if is_heading else titles[column].text, self.labels.get((at, column), "")
            is_value = column in values
            if (
                cell.text == "="
                or (re.fullmatch(r"\(\d\d?\)", cell.text) and column)
                or column == number
                or (at, column) in self.label_cells
                or (has_answers and _WORKING.match(title))
            ):
                continue
            if (column == unit_column and not re.fullmatch(r"\d[\d.,]*", cell.text)) or _UNIT.fullmatch(
                cell.text
            ):
                continue
            if not cell.text and is_after_value and not label and titles[column + 1 : column + 2] != [EMPTY]:
                names, start = [], column
            if not cell.text and not (label and values and values[0] < column < values[-1]):
                continue
            if is_after_value and cell.text and not is_value:
                names, start = [], column
            setting = Setting(
                " ".join(names)[-200:],
                "" if is_total else title,
                names[0] if len(names) > 1 else "",
                label,
                mark or self.marks.get(column, ""),
            )
            setting.is_task = is_task or (self.are_tasks and column in self.marks)
            setting.is_value, setting.doubt = is_value, doubts.OF_CELLS.get(cell.kind)
            setting.is_stated = bool(_STATED.match(title) or _STATED.match(setting.row))
            if is_value or not cell.text:
                following = (
                    cell_at(row, c).text for c in (unit_column, max(values, default=0) + 1, column + 1)
                )
                setting.unit = next(filter(_UNIT.fullmatch, following), "")
                down = (
                    [(line.table, -column - 1, self.header_row)]
                    if not is_total and (title or not names)
                    else []
                )
                setting.runs = ((line.number, column if is_total else start), *down)
            elif len(cell.text) < 120 and "\n" not in cell.text:
                names.append(cell.text)
            is_after_value = is_value
            yield line, column + 1, _text(cell), setting
