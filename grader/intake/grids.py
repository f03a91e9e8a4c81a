"""Finding the labels in a table: down a column, across a row, or over a class with a row a student."""

from __future__ import annotations

import datetime as dt
import re
from collections import Counter, defaultdict
from itertools import zip_longest

from grader.intake.content import Block, Document, Entry, row_text, tidy
from grader.intake.labels import TASK_WORD, normal_label
from grader.intake.markup import undressed
from grader.intake.particulars import field_named
from storage.forms import HINT, STUDENT_FIELD, VARIANT_FIELD
from storage.roster import name_columns
from storage.tables import EMPTY, Cell, CellKind, Sheet

_HEADER_ROWS = 30
_LABEL_CELL = re.compile(
    rf"(?i)'?(?:{TASK_WORD}|ответ|answer|п\.|№)?[ _№]*(\d{{1,4}}(?:[.,_]\d{{1,3}}){{1,2}})\.? ?[:)=]?"
)
_LABEL_INSIDE = re.compile(r"(?<![\d.,])\d{1,4}(?:[._]\d{1,3}){1,2}(?!\d|[.,]\d)")
_HAS_WORDS = re.compile(r"[^\W\d]{2}|^\d\S{0,9} [^\W\d]")
_TASK_CELL = re.compile(rf"(?i)({TASK_WORD}[ №]*)?(\d{{1,4}})[.)]?")
_MONTHS = [
    "янв",
    "фев",
    "мар",
    "апр",
    "май",
    "июн",
    "июл",
    "авг",
    "сен",
    "окт",
    "ноя",
    "дек",
    "jan",
    "feb",
    "mar",
    "apr",
    "may",
    "jun",
    "jul",
    "aug",
    "sep",
    "oct",
    "nov",
    "dec",
]
_ANSWER_TITLE = re.compile(
    r"(?i)(ваш |мой |your |my )?(ответы?|значени[ея]|результаты?|answers?|values?|results?)\b.{0,20}"
)
_UNIT_TITLE = re.compile(r"(?i)единиц|ед\b|размерность|units?\b")
_MARK_TITLE = re.compile(r"(?i)\b(баллы|отзыв|комментарий|score|points|feedback|comment)\b")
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


def unfolded(document: Document, labels: set[str]) -> list[Document]:
    """The document with its tables' labelled values as entries, or a document for each row of a class "
    "table."""
    if all(isinstance(block, str) for block in document.blocks):
        return [document]
    blocks: list[Block] = []
    rows: list[Document] = []
    for position, block in enumerate(document.blocks, 1):
        if not isinstance(block, list):
            blocks.append(block)
            continue
        grid = _Grid(block, labels)
        students = grid.students()
        for student in students:
            student.part = f"{position}:{student.part}" if rows else student.part
        rows += students
        blocks += [] if students else grid.blocks()
    if len(rows) == 1:
        return [Document([*blocks, *rows[0].blocks], document.fields | rows[0].fields, time=rows[0].time)]
    return rows or [Document(blocks, document.fields, document.part)]


def _at(row: list[Cell], column: int | None) -> Cell:
    return row[column] if column is not None and column < len(row) else EMPTY


def _column(row: list[Cell], title: re.Pattern[str]) -> int | None:
    return next((column for column, cell in enumerate(row) if title.match(cell.text)), None)


def _clean(cell: Cell) -> Cell:
    if cell.kind is not CellKind.TEXT or not cell.text:
        return cell
    return Cell("\n".join(map(undressed, tidy(cell.text).split("\n"))))


def _label_made_a_date(text: str) -> str:
    """Excel reads the label 1.2 as the first of February, and 1.2.3 as that day of 2003."""
    if match := re.fullmatch(r"(\d\d?)[.-]([^\W\d]{3})\.?", text.lower()):
        return f"{match[1]}.{_MONTHS.index(match[2]) % 12 + 1}" if match[2] in _MONTHS else ""
    if match := re.fullmatch(r"20(\d\d)-(\d\d)-(\d\d)", text):
        return f"{match[3]}.{match[2]}.{match[1]}"
    match = re.fullmatch(r"(\d\d)\.(\d\d)\.20(\d\d)", text)
    return ".".join(match.groups()) if match else ""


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


class _Grid:
    def __init__(self, sheet: Sheet, labels: set[str]) -> None:
        self._labels = labels
        self._rows = [list(map(_clean, row)) for row in sheet]

    def _label(self, cell: Cell) -> str:
        if len(cell.text) > 24:
            return ""
        if match := _LABEL_CELL.fullmatch(cell.text):
            label = normal_label(match[1])
        elif (label := normal_label(_label_made_a_date(cell.text))) not in self._labels:
            label = label.rpartition(".")[0]
        return label if label in self._labels else ""

    def _header_labels(self, row: list[Cell]) -> dict[int, str]:
        found = {}
        for column, cell in enumerate(row):
            inside = map(
                normal_label, _LABEL_INSIDE.findall(cell.text) if _HAS_WORDS.search(cell.text) else ()
            )
            if label := self._label(cell) or next((each for each in inside if each in self._labels), ""):
                found[column] = label
        uses = Counter(found.values())
        found = {
            c: label for c, label in found.items() if uses[label] == 1 or not _MARK_TITLE.search(row[c].text)
        }
        return _with_tenths(found) if _are_labels(found, row) else {}

    def students(self) -> list[Document]:
        """A document for each student, if this is a class table."""
        for position, header in enumerate(self._rows[:_HEADER_ROWS]):
            titles = [cell.text for cell in header]
            if any(map(field_named, titles)) or name_columns(titles):
                labels = self._header_labels(header)
                if len(labels) > 1 or (labels and not self._label(header[0])):
                    return self._rows_as_students(position, labels)
                if not labels and (students := self._runs_as_students(position)):
                    return students
        return self._columns_as_students()

    def _rows_as_students(self, position: int, labels: dict[int, str]) -> list[Document]:
        header, students = self._rows[position], []
        titles = [row_text(row) for row in self._rows[:position]]
        fields, time = _field_columns(header, labels), _column(header, _TIME_TITLE)
        for number, row in enumerate(self._rows[position + 1 :], position + 2):
            if row_text(row) and row != header:
                # A number beyond the header means that an unquoted separator has shifted the row.
                is_shifted = re.match(r"-?\d", _at(row, len(header)).text)
                shifted = Cell(row_text(row[min(labels) :]), CellKind.ERROR) if is_shifted else None
                entries = [Entry(label, [shifted or _at(row, column)]) for column, label in labels.items()]
                moment = _moment(_at(row, time).text) if time is not None else None
                students.append(Document([*titles, *entries], _fields(row, fields), str(number), moment))
        return students

    def _runs_as_students(self, position: int) -> list[Document]:
        """A row an answer, with the student's name beside each."""
        header = self._rows[position]
        answer, fields = _column(header, _ANSWER_TITLE), _field_columns(header, {})
        students: dict[tuple[str, ...], Document] = {}
        key: tuple[str, ...] = ()
        for index, label in self._label_column()[1].items() if answer is not None else ():
            whose = _fields(self._rows[index], fields)
            key = tuple(whose.values()) if any(whose.values()) else key
            student = students.setdefault(key, Document([], whose, str(index + 1)))
            student.blocks.append(Entry(label, [_at(self._rows[index], answer)]))
        return list(students.values())

    def _columns_as_students(self) -> list[Document]:
        for row in self._rows[:_HEADER_ROWS]:
            is_variants = row and field_named(row[0].text) == VARIANT_FIELD
            if is_variants and sum(cell.text.isdigit() for cell in row[1:]) > 1 and len(self._rows) < 500:
                turned = _Grid(
                    [list(cells) for cells in zip_longest(*self._rows, fillvalue=EMPTY)], self._labels
                )
                labels = turned._header_labels(turned._rows[0])
                return turned._rows_as_students(0, labels) if labels else []
        return []

    def _label_column(self) -> tuple[int, dict[int, str]]:
        """The column that holds the labels, and those by row."""
        columns: dict[int, dict[int, str]] = defaultdict(dict)
        for index, row in enumerate(self._rows):
            for column, cell in enumerate(row):
                if cell.text and (label := self._label(cell)):
                    columns[column][index] = label
        for column in sorted(columns, key=lambda column: (-len(set(columns[column].values())), column))[:5]:
            if _are_labels(columns[column], [_at(row, column) for row in self._rows]):
                return column, _with_tenths(columns[column])
        return 0, {}

    def blocks(self) -> list[Block]:
        column, down = self._label_column()
        headers = [self._header_labels(row) for row in self._rows[:-1][:_HEADER_ROWS]]
        across = max(headers, key=len, default={})
        has_values_beside = any(row_text(self._rows[index][column + 1 :]) for index in down)
        if len(across) > max(len(down), 1) or (across and len(down) == 1 and not has_values_beside):
            return self._across(headers.index(across), across)
        return self._down(column, down) if down else self._by_task() or [self._rows]

    def _across(self, position: int, labels: dict[int, str]) -> list[Block]:
        blocks: list[Block] = [row_text(row) for row in self._rows[:position]]
        below: Sheet = []
        for row in [*self._rows[position + 1 :], None]:
            following = self._header_labels(row) if row else {}
            if row is None or (len(following) > 1 and below):
                blocks += [
                    Entry(label, [_at(each, column) for each in below]) for column, label in labels.items()
                ]
                labels, below = following, []
            elif row and field_named(row[0].text):
                blocks.append(row_text(row))
            elif row_text(row):
                below.append(row)
        return blocks

    def _down(self, column: int, labels: dict[int, str]) -> list[Block]:
        above = reversed(self._rows[: min(labels)])
        header = next((row for row in above if _column(row[column + 1 :], _ANSWER_TITLE) is not None), [])
        blocks: list[Block] = []
        for index, row in enumerate(self._rows):
            if index in labels:
                blocks.append(_entry(labels[index], row, column, header))
            elif blocks and isinstance(blocks[-1], Entry) and _goes_on(row, column):
                blocks[-1].cells.extend(_entry("", row, column, header).cells)
            elif row is not header:
                blocks += row_text(row).split("\n")
        return blocks

    def _by_task(self) -> list[Block]:
        """Rows that give a task's number and its answers."""
        header = next((row for row in self._rows if _column(row[1:], _ANSWER_TITLE) is not None), [])
        if not header or not re.fullmatch(
            rf"(?i)[№ ]*(номер |no\.?|label)?({TASK_WORD}|задачи|задания)?", header[0].text
        ):
            return []
        blocks: list[Block] = []
        for row in self._rows:
            if match := _TASK_CELL.fullmatch(_at(row, 0).text):
                blocks.append(_entry(match[2], row, 0, header))
            elif row is not header:
                blocks.append(row_text(row))
        return blocks


def _goes_on(row: list[Cell], column: int) -> bool:
    """A list may run down the answer column under one label."""
    return not row_text(row[: column + 1]) and bool(re.match(r"[-−]?\d", _at(row, column + 1).text))


def _entry(label: str, row: list[Cell], column: int, header: list[Cell]) -> Entry:
    offset = _column(header[column + 1 :], _ANSWER_TITLE)
    if offset is None:
        return Entry(label, [cell for cell in row[column + 1 :] if not cell.text.startswith(HINT)])
    first = last = column + 1 + offset
    while last + 1 < len(row) and (
        not _at(header, last + 1).text or _ANSWER_TITLE.match(header[last + 1].text)
    ):
        last += 1
    unit = _at(row, _column(header, _UNIT_TITLE)).text
    if re.fullmatch(r"[-−\d.,eE ]+", unit) and re.search(r"\d", unit):
        return Entry(label, [*row[first : last + 1], Cell(unit)])
    return Entry(label, row[first : last + 1], unit)


def _are_labels(found: dict[int, str], cells: list[Cell]) -> bool:
    """Among data, a number may look like a label by chance. Labels come first and are most of the numbers."""
    numbers = [
        at for at, cell in enumerate(cells) if at in found or re.fullmatch(r"[-−]?\d[\d.,]*", cell.text)
    ]
    if not found or len(found) * 2 > len(numbers):
        return bool(found)
    leading = next(count for count, at in enumerate(numbers) if at not in found)
    return leading > 1 and leading == len(found)


def _with_tenths(labels: dict[int, str]) -> dict[int, str]:
    """A cell that holds a number shows the label 1.10 as 1.1."""
    previous = ""
    for at, label in labels.items():
        if previous.endswith(".9") and label == previous[:-1] + "1":
            labels[at] += "0"
        previous = labels[at]
    return labels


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
    return {field: " ".join(_at(row, column).text for column in at).strip() for field, at in columns.items()}
