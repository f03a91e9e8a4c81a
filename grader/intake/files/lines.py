"""A paper as numbered lines: what answers are read from, and what the instructor is shown."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.intake.files.content import Document, tidy
from grader.intake.files.markup import undressed
from grader.typed import Place
from storage.tables import Cell, CellKind

_NUMBERS = re.compile(r"(?:(?:[-−]?\d[-−–\d.,·×*^eE⁻⁰¹²³⁴-⁹()]{0,24}|[-–—]|NaN)(?: +|$)){2,}")


class Line(NamedTuple):
    number: int
    cells: list[Cell]
    """A line of text is one cell."""
    table: int = 0
    """The rows of one table share a number above 0."""
    row: int = 0
    """From 1, within its table."""
    page: int | None = None
    sheet: str | None = None
    label: str = ""
    """Where the format itself ties the cells to a label, which is then the first of them."""
    unit: str = ""

    def place(self, file: str, column: int, start: int, end: int) -> Place:
        address = f"{_letters(column)}{self.row}" if self.sheet is not None else None
        return Place(file, self.number, column, start, end, self.page, self.sheet, address)


def lines_of(document: Document) -> list[Line]:
    lines: list[Line] = []
    page = None
    for at, block in enumerate(document.blocks):
        page, number = document.pages.get(at, page), len(lines) + 1
        if isinstance(block, str):
            lines.append(Line(number, [Cell(undressed(block))], page=page))
        elif isinstance(block, list):
            for row, cells in enumerate(block):
                tidied = list(map(tidied_cell, cells))
                lines.append(Line(number + row, tidied, number, row + 1, page, document.sheets.get(at)))
        else:
            cells = [Cell(block.label), *map(tidied_cell, block.cells)]
            lines.append(Line(number, cells, number, 1, page, None, block.label, block.unit))
    for at in range(len(lines) - 2):
        _tabulate(lines, at)
    return lines


def tidied_cell(cell: Cell) -> Cell:
    if cell.kind is not CellKind.TEXT or not cell.text:
        return cell
    return Cell("\n".join(map(undressed, tidy(cell.text).split("\n"))))


def _tabulate(lines: list[Line], at: int) -> None:
    """Columns of numbers that spaces set apart are a table if each has its heading, an index aside."""
    end = at + 1
    while end < len(lines) and not lines[end].table and _NUMBERS.fullmatch(lines[end].cells[0].text[:500]):
        if end == at + 1 and (lines[at].table or re.search(r"^\d|[:=]|\s\d+$|^$", lines[at].cells[0].text)):
            return
        end += 1
    rows = [line.cells[0].text.split() for line in lines[at + 1 : end]]
    if len(rows) < 2 or all(re.fullmatch(r"\d+\.\d(?:\.\d+)?", row[0]) for row in rows):
        return
    for gap in (" {2,}", "(?<!,) +"):
        headings = re.split(gap, lines[at].cells[0].text)
        if {len(row) - len(headings) for row in rows} in ({0}, {1}):
            headings = [""] * (len(rows[0]) - len(headings)) + headings
            for row, cells in enumerate((headings, *rows)):
                lines[at + row] = lines[at + row]._replace(
                    cells=list(map(Cell, cells)), table=at + 1, row=row + 1
                )
            return


def _letters(column: int) -> str:
    return _letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column else ""
