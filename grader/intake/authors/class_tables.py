"""One table for a whole class, as online forms export it."""

from __future__ import annotations

import datetime as dt
import re
from itertools import zip_longest

from grader.intake.answers.grid import ANSWER_TITLE, HEADER_ROWS, Grid, cell_at, column_of
from grader.intake.authors.particulars import field_named
from grader.intake.files.content import Block, Document, Entry
from grader.intake.files.lines import tidied_cell
from storage.documents.flow import row_text
from storage.forms import STUDENT_FIELD, VARIANT_FIELD
from storage.roster import name_columns
from storage.tables import EMPTY, Cell, CellKind, Sheet

_TIME_TITLE = re.compile(
    r"(?i)отметка времени|время (созд|отпр|заверш|оконч)|дата|завершено|timestamp|complet|submitted|date"
)
_TIME_FORMATS = (
    "%d.%m.%Y %H:%M:%S",
    "%d.%m.%Y %H:%M",
    "%Y/%m/%d %I:%M:%S %p",
    "%Y/%m/%d %H:%M:%S",
    "%d.%m.%Y",
)
_SUMMARY = re.compile(r"(?i)(итого|всего|(общее )?среднее|total|(overall )?average):?\t")


def papers_in(document: Document, labels: set[str]) -> list[Document]:
    """The document itself, or one for each student of its class tables."""
    rest: list[Block] = []
    rows: list[Document] = []
    for position, block in enumerate(document.blocks, 1):
        students = _students_of(document.unfiltered.get(position - 1, []), labels)
        if len({student.fields.get(STUDENT_FIELD) for student in students}) < 2:
            students = _students_of(block, labels) if isinstance(block, list) else []
        for student in students:
            student.part = f"{position}:{student.part}" if rows else student.part
        rows += students
        rest += [] if students else [block]
    if len(rows) == 1:
        return [Document([*rest, *rows[0].blocks], document.fields | rows[0].fields, time=rows[0].time)]
    return rows or [document]


def _students_of(table: Sheet, known_labels: set[str]) -> list[Document]:
    """A document for each student, if this is a class table."""
    grid = Grid([list(map(tidied_cell, row)) for row in table], known_labels)
    for position, header in enumerate(grid.rows[:HEADER_ROWS]):
        titles = [cell.text for cell in header]
        if any(map(field_named, titles)) or name_columns(titles):
            labels = grid.header_labels(header)
            if len(labels) > 1 or (labels and not grid.label(header[0])):
                return _rows_as_students(grid, position, labels)
            if not labels and (students := _runs_as_students(grid, position)):
                return students
    return _columns_as_students(grid)


def _rows_as_students(grid: Grid, position: int, labels: dict[int, str]) -> list[Document]:
    header, students = grid.rows[position], []
    titles = [row_text(row) for row in grid.rows[:position]]
    fields, time = _field_columns(header, labels), column_of(header, _TIME_TITLE)
    for number, row in enumerate(grid.rows[position + 1 :], position + 2):
        if row_text(row) and row != header and not _SUMMARY.match(row_text(row)):
            # A number beyond the header means that an unquoted separator has shifted the row.
            is_shifted = re.match(r"-?\d", cell_at(row, len(header)).text)
            shifted = Cell(row_text(row[min(labels) :]), CellKind.ERROR) if is_shifted else None
            entries = [Entry(label, [shifted or cell_at(row, column)]) for column, label in labels.items()]
            moment = _moment(cell_at(row, time).text) if time is not None else None
            students.append(Document([*titles, *entries], _fields(row, fields), str(number), moment))
    return students


def _runs_as_students(grid: Grid, position: int) -> list[Document]:
    """A row an answer, with the student's name beside each."""
    header = grid.rows[position]
    answer, fields = column_of(header, ANSWER_TITLE), _field_columns(header, {})
    students: dict[tuple[str, ...], Document] = {}
    key: tuple[str, ...] = ()
    for index, label in grid.label_column()[1].items() if answer is not None else ():
        whose = _fields(grid.rows[index], fields)
        key = tuple(whose.values()) if any(whose.values()) else key
        student = students.setdefault(key, Document([], whose, str(index + 1)))
        student.blocks.append(Entry(label, [cell_at(grid.rows[index], answer)]))
    return list(students.values())


def _columns_as_students(grid: Grid) -> list[Document]:
    for row in grid.rows[:HEADER_ROWS]:
        is_variants = row and field_named(row[0].text) == VARIANT_FIELD
        if is_variants and sum(cell.text.isdigit() for cell in row[1:]) > 1 and len(grid.rows) < 500:
            turned = Grid([list(cells) for cells in zip_longest(*grid.rows, fillvalue=EMPTY)], grid.labels)
            labels = turned.header_labels(turned.rows[0])
            return _rows_as_students(turned, 0, labels) if labels else []
    return []


def _field_columns(header: list[Cell], labels: dict[int, str]) -> dict[str, list[int]]:
    titles = ["" if column in labels else cell.text for column, cell in enumerate(header)]
    columns = {
        field: [column]
        for column, title in reversed(list(enumerate(titles)))
        if (field := field_named(title))
    }
    addresses = [column for column, title in enumerate(titles) if re.search(r"(?i)почт|e-?mail", title)]
    return columns | {STUDENT_FIELD: name_columns(titles) or columns.get(STUDENT_FIELD) or addresses[:1]}


def _fields(row: list[Cell], columns: dict[str, list[int]]) -> dict[str, str]:
    return {
        field: " ".join(cell_at(row, column).text for column in at).strip() for field, at in columns.items()
    }


def _moment(text: str) -> float | None:
    text = re.sub(r" (GMT|UTC|MSK)\S*$", "", text)
    for pattern in (None, *_TIME_FORMATS):
        try:
            return (
                dt.datetime.strptime(text, pattern) if pattern else dt.datetime.fromisoformat(text)
            ).timestamp()
        except (ValueError, OverflowError, OSError):
            continue
    return None
