"""Turning a document's tables into labelled values."""

from __future__ import annotations

import re

from grader.intake.answers.grid import ANSWER_TITLE, HEADER_ROWS, Grid, cell_at, column_of
from grader.intake.answers.labels import TASK_WORD
from grader.intake.authors.class_tables import students_of
from grader.intake.authors.particulars import field_named
from grader.intake.files.content import Block, Document, Entry, row_text
from storage.forms import HINT
from storage.tables import EMPTY, Cell, Sheet

_TASK_CELL = re.compile(rf"(?i)({TASK_WORD}[ №]*)?(\d{{1,4}})[.)]?")
_UNIT_TITLE = re.compile(r"(?i)единиц|ед\b|размерность|units?\b")


def unfolded(document: Document, labels: set[str]) -> list[Document]:
    """The document with its tables' labelled values as entries, or one for each row of a class table."""
    if all(isinstance(block, str) for block in document.blocks):
        return [document]
    blocks: list[Block] = []
    rows: list[Document] = []
    for position, block in enumerate(document.blocks, 1):
        if not isinstance(block, list):
            blocks.append(block)
            continue
        grid = Grid(block, labels)
        students = students_of(grid)
        for student in students:
            student.part = f"{position}:{student.part}" if rows else student.part
        rows += students
        blocks += [] if students else _blocks(grid)
    if len(rows) == 1:
        return [Document([*blocks, *rows[0].blocks], document.fields | rows[0].fields, time=rows[0].time)]
    return rows or [Document(blocks, document.fields, document.part)]


def _blocks(grid: Grid) -> list[Block]:
    column, down = grid.label_column()
    headers = [grid.header_labels(row) for row in grid.rows[:-1][:HEADER_ROWS]]
    across = max(headers, key=len, default={})
    has_values_beside = any(row_text(grid.rows[index][column + 1 :]) for index in down)
    if len(across) > max(len(down), 1) or (across and len(down) == 1 and not has_values_beside):
        return _across(grid, headers.index(across), across)
    if parts := grid.side_by_side():
        return [block for part in parts for block in _blocks(part)]
    return _down(grid, column, down) if down else _by_task(grid) or [grid.rows]


def _across(grid: Grid, position: int, labels: dict[int, str]) -> list[Block]:
    blocks: list[Block] = [row_text(row) for row in grid.rows[:position]]
    below: Sheet = []
    for row in [*grid.rows[position + 1 :], None]:
        following = grid.header_labels(row) if row else {}
        if row is None or (len(following) > 1 and below):
            blocks += [
                Entry(label, [cell_at(each, column) for each in below]) for column, label in labels.items()
            ]
            labels, below = following, []
        elif row and field_named(row[0].text):
            blocks.append(row_text(row))
        elif row_text(row):
            below.append(row)
    return blocks


def _down(grid: Grid, column: int, labels: dict[int, str]) -> list[Block]:
    above = reversed(grid.rows[: min(labels)])
    header = next((row for row in above if _answer_column(row, column) is not None), [])
    blocks: list[Block] = []
    for index, row in enumerate(grid.rows):
        if index in labels:
            blocks.append(_entry(labels[index], row, column, header))
        elif blocks and isinstance(blocks[-1], Entry) and _goes_on(row, column):
            blocks[-1].cells.extend(_entry("", row, column, header).cells)
        elif row is not header:
            blocks += row_text(row).split("\n")
    return blocks


def _by_task(grid: Grid) -> list[Block]:
    """Rows that give a task's number and its answers."""
    header = next((row for row in grid.rows if column_of(row[1:], ANSWER_TITLE) is not None), [])
    if not header or not re.fullmatch(
        rf"(?i)[№ ]*(номер |no\.?|label)?({TASK_WORD}|задачи|задания)?", header[0].text
    ):
        return []
    blocks: list[Block] = []
    for row in grid.rows:
        if match := _TASK_CELL.fullmatch(cell_at(row, 0).text):
            blocks.append(_entry(match[2], row, 0, header))
        elif blocks and isinstance(blocks[-1], Entry) and row and not row[0].text:  # a merged cell
            blocks.append(_entry(blocks[-1].label, row, 0, header))
        elif row is not header:
            blocks.append(row_text(row))
    return blocks


def _goes_on(row: list[Cell], column: int) -> bool:
    """A list may run down the answer column under one label."""
    return not row_text(row[: column + 1]) and bool(re.match(r"[-−]?\d", cell_at(row, column + 1).text))


def _answer_column(header: list[Cell], labels: int) -> int | None:
    """The labels' own column may be headed «Ответ» too."""
    return column_of([EMPTY if at == labels else cell for at, cell in enumerate(header)], ANSWER_TITLE)


def _entry(label: str, row: list[Cell], column: int, header: list[Cell]) -> Entry:
    first = _answer_column(header, column)
    if first is None:
        return Entry(label, [cell for cell in row[column + 1 :] if not cell.text.startswith(HINT)])
    last = first
    while column != last + 1 < len(row) and (
        not cell_at(header, last + 1).text or ANSWER_TITLE.match(header[last + 1].text)
    ):
        last += 1
    unit = cell_at(row, column_of(header, _UNIT_TITLE)).text
    if re.fullmatch(r"[-−\d.,eE ]+", unit) and re.search(r"\d", unit):
        return Entry(label, [*row[first : last + 1], Cell(unit)])
    return Entry(label, row[first : last + 1], unit)
