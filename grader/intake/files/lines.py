"""A paper as numbered lines: what answers are read from, and what the instructor is shown."""

from __future__ import annotations

from typing import NamedTuple

from grader.intake.files.content import Document, tidy
from grader.intake.files.markup import undressed
from storage.tables import Cell, CellKind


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


def lines_of(document: Document) -> list[Line]:
    lines: list[Line] = []
    page = None
    for at, block in enumerate(document.blocks):
        page = document.pages.get(at, page)
        if isinstance(block, str):
            lines.append(Line(len(lines) + 1, [Cell(undressed(block))], page=page))
        elif isinstance(block, list):
            for row, cells in enumerate(block, 1):
                tidied = list(map(tidied_cell, cells))
                lines.append(Line(len(lines) + 1, tidied, at + 1, row, page, document.sheets.get(at)))
        else:
            lines.append(Line(len(lines) + 1, [Cell(block.label), *block.cells], at + 1, 1, page))
    return lines


def tidied_cell(cell: Cell) -> Cell:
    if cell.kind is not CellKind.TEXT or not cell.text:
        return cell
    return Cell("\n".join(map(undressed, tidy(cell.text).split("\n"))))
