"""A table, and where its labels stand: down a column or across a row."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from functools import cached_property
from itertools import pairwise, takewhile, zip_longest

from grader.intake.answers.sheet import normal_label
from grader.intake.authors.particulars import field_named
from grader.reading.vocabulary import TASK_WORD
from grader.reading.words import MONTHS
from storage.tables import EMPTY, Cell, Sheet

Address = tuple[int, int]

HEADER_ROWS = 30
ANSWER_TITLE = re.compile(
    r"(?i)(ваш |мой |your |my )?(ответы?|значени[ея]|результаты?|answers?|values?|results?)\b.{0,20}"
)
UNIT_TITLE = re.compile(r"(?i)единиц|ед\b|размерность|units?\b")
_LABEL_CELL = re.compile(
    rf"(?i)'?(?:{TASK_WORD}|ответ|answer|п\.|№|[qa])?[ _№]*(\d{{1,4}}(?:[.,_]\d{{1,3}}){{1,2}})\.? ?[:)=]?"
)
_LABEL_INSIDE = re.compile(r"(?<![\d.,])\d{1,4}(?:[._]\d{1,3}){1,2}(?!\d|[.,]\d)")
_HAS_WORDS = re.compile(r"[^\W\d]{2}|^\d\S{0,9} [^\W\d]")
_NUMBER = re.compile(r"[-−]?\d[\d.,]*")
_MARK_TITLE = re.compile(r"(?i)\b(баллы|отзыв|комментарий|score|points|feedback|comment)\b")


class Grid:
    def __init__(self, sheet: Sheet, labels: set[str]) -> None:
        self.labels, self.rows = labels, sheet

    def label(self, cell: Cell) -> str:
        if len(cell.text) > 24:
            return ""
        if match := _LABEL_CELL.fullmatch(cell.text):
            label = normal_label(match[1])
        elif (label := normal_label(_label_made_a_date(cell.text))) not in self.labels:
            label = label.rpartition(".")[0]
        return label if label in self.labels else ""

    def header_labels(self, row: list[Cell]) -> dict[int, str]:
        found = {}
        for column, cell in enumerate(row):
            inside = (
                map(normal_label, _LABEL_INSIDE.findall(cell.text)) if _HAS_WORDS.search(cell.text) else ()
            )
            if label := self.label(cell) or next((each for each in inside if each in self.labels), ""):
                found[column] = label
        uses = Counter(found.values())
        for column in [at for at in found if uses[found[at]] > 1 and _MARK_TITLE.search(row[at].text)]:
            del found[column]
        return _with_tenths(found) if _are_labels(found, row) else {}

    def label_column(self) -> tuple[int, dict[int, str]]:
        """The column that holds the labels, and those by row."""
        return next(iter(self._label_columns.items()), (0, {}))

    def labelled_cells(self) -> tuple[dict[Address, str], set[Address]]:
        """The label of each cell that holds an answer, and the cells that hold the labels."""
        _, down = self.label_column()
        headers = [self.header_labels(row) for row in self.rows[:-1][:HEADER_ROWS]]
        for index, header in enumerate(headers):
            if len(header) == 1 and self._is_among_numbers(index, *header):
                header.clear()
        across = max(map(len, headers), default=0)
        found, own = self._across(headers) if across > max(len(down), 1) else self._down()
        return (found, own) if found or not across else self._across(headers)

    def _is_among_numbers(self, index: int, column: int) -> bool:
        """A lone 1.2 is a number if others stand above it, or several below it under names of their own."""
        rows = [at for at, row in enumerate(self.rows) if _NUMBER.fullmatch(cell_at(row, column).text)]
        named = [at for at in rows if at > index and column and _HAS_WORDS.search(self.rows[at][0].text)]
        return min(rows, default=index) < index or len(named) > 2

    def _across(self, headers: list[dict[int, str]]) -> tuple[dict[Address, str], set[Address]]:
        found: dict[Address, str] = {}
        own: set[Address] = set()
        labels: dict[int, str] = {}
        for index, (row, header) in enumerate(zip_longest(self.rows, headers)):
            if header and (not labels or (len(header) > 1 and found)):
                labels, own = header, own | {(index, column) for column in header}
            elif row and not field_named(row[0].text):
                found |= {(index, at): label for at, label in labels.items() if cell_at(row, at).text}
        return found, own if found else set()

    def _down(self) -> tuple[dict[Address, str], set[Address]]:
        """A second table with other labels may stand beside the first."""
        columns: dict[int, dict[int, str]] = {}
        for column, labels in self._label_columns.items():
            taken = {label for each in columns.values() for label in each.values()}
            is_apart = all(abs(column - other) > 1 for other in columns) and not taken & {*labels.values()}
            columns |= {column: labels} if not columns or (is_apart and len(labels) > 1) else {}
        found: dict[Address, str] = {}
        for column, end in pairwise([*sorted(columns), max(map(len, self.rows))]):
            labels, label = columns[column], ""
            places = self._answer_columns(min(labels), column, end)
            for index, row in enumerate(self.rows):
                goes_on = not any(cell.text for cell in row[: column + 1]) and cell_at(row, places[0]).text
                label = labels.get(index, label if goes_on else "")
                found |= {(index, at): label for at in places if label and at < len(row)}
        own = {(index, column) for column, labels in columns.items() for index in labels}
        is_used = any(self.rows[index][column].text for index, column in found)
        return (found, own) if is_used or len(own) > 1 else ({}, set())

    def _answer_columns(self, first_row: int, labels: int, end: int) -> list[int]:
        for row in reversed(self.rows[:first_row][-HEADER_ROWS:]):
            titles = [cell_at(row, column).text for column in range(max(end, labels + 1))]
            around = (*range(labels + 1, end), *range(labels))
            if titled := [at for at in around if ANSWER_TITLE.match(titles[at])]:
                alike = {at for at, title in enumerate(titles) if not title or UNIT_TITLE.match(title)}
                return list(takewhile(({*alike, *titled} - {labels}).__contains__, range(titled[0], end)))
        return list(range(labels + 1, max(end, labels + 2)))

    @cached_property
    def _label_columns(self) -> dict[int, dict[int, str]]:
        """The likeliest comes first."""
        columns: dict[int, dict[int, str]] = defaultdict(dict)
        for index, row in enumerate(self.rows):
            for column, cell in enumerate(row):
                if cell.text and (label := self.label(cell)):
                    columns[column][index] = label
        likeliest = sorted(columns, key=lambda column: (-len(set(columns[column].values())), column))[:5]
        cells = {at: [cell_at(row, at) for row in self.rows] for at in likeliest}
        return {at: _with_tenths(columns[at]) for at in likeliest if _are_labels(columns[at], cells[at])}


def cell_at(row: list[Cell], column: int | None) -> Cell:
    return row[column] if column is not None and column < len(row) else EMPTY


def column_of(row: list[Cell], title: re.Pattern[str]) -> int | None:
    return next((column for column, cell in enumerate(row) if title.match(cell.text)), None)


def _label_made_a_date(text: str) -> str:
    """Excel reads the label 1.2 as the first of February, and 1.2.3 as that day of 2003."""
    if match := re.fullmatch(r"(\d\d?)[.-]([^\W\d]{3})\.?", text.lower()):
        return f"{match[1]}.{MONTHS[match[2]]}" if match[2] in MONTHS else ""
    if match := re.fullmatch(r"20(\d\d)-(\d\d)-(\d\d)", text):
        return f"{match[3]}.{match[2]}.{match[1]}"
    match = re.fullmatch(r"(\d\d)\.(\d\d)\.20(\d\d)", text)
    return ".".join(match.groups()) if match else ""


def _are_labels(found: dict[int, str], cells: list[Cell]) -> bool:
    """Among data, a number may look like a label by chance. Labels come first and are most of the numbers."""
    numbers = [at for at, cell in enumerate(cells) if at in found or _NUMBER.fullmatch(cell.text)]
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
