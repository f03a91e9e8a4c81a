"""A table, and where its labels stand: down a column or across a row."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from functools import cached_property

from grader.intake.answers.labels import TASK_WORD, normal_label
from grader.intake.files.content import tidy
from grader.intake.files.markup import undressed
from grader.reading.words import MONTHS
from storage.tables import EMPTY, Cell, CellKind, Sheet

HEADER_ROWS = 30
ANSWER_TITLE = re.compile(
    r"(?i)(ваш |мой |your |my )?(ответы?|значени[ея]|результаты?|answers?|values?|results?)\b.{0,20}"
)
_LABEL_CELL = re.compile(
    rf"(?i)'?(?:{TASK_WORD}|ответ|answer|п\.|№|[qa])?[ _№]*(\d{{1,4}}(?:[.,_]\d{{1,3}}){{1,2}})\.? ?[:)=]?"
)
_LABEL_INSIDE = re.compile(r"(?<![\d.,])\d{1,4}(?:[._]\d{1,3}){1,2}(?!\d|[.,]\d)")
_HAS_WORDS = re.compile(r"[^\W\d]{2}|^\d\S{0,9} [^\W\d]")
_MARK_TITLE = re.compile(r"(?i)\b(баллы|отзыв|комментарий|score|points|feedback|comment)\b")


class Grid:
    def __init__(self, sheet: Sheet, labels: set[str]) -> None:
        self.labels = labels
        self.rows = [list(map(_clean, row)) for row in sheet]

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
            inside = map(
                normal_label, _LABEL_INSIDE.findall(cell.text) if _HAS_WORDS.search(cell.text) else ()
            )
            if label := self.label(cell) or next((each for each in inside if each in self.labels), ""):
                found[column] = label
        uses = Counter(found.values())
        found = {
            c: label for c, label in found.items() if uses[label] == 1 or not _MARK_TITLE.search(row[c].text)
        }
        return _with_tenths(found) if _are_labels(found, row) else {}

    def label_column(self) -> tuple[int, dict[int, str]]:
        """The column that holds the labels, and those by row."""
        return next(iter(self._label_columns.items()), (0, {}))

    def side_by_side(self) -> list[Grid]:
        """Its two parts, if a second table with other labels stands beside the first."""
        column, labels = self.label_column()
        for other, own in self._label_columns.items():
            if abs(other - column) > 1 and len(own) > 1 and not {*own.values()} & {*labels.values()}:
                cut = max(other, column)
                parts = [row[:cut] for row in self.rows], [row[cut:] for row in self.rows]
                return [Grid(part, self.labels) for part in parts]
        return []

    @cached_property
    def _label_columns(self) -> dict[int, dict[int, str]]:
        """The likeliest comes first."""
        columns: dict[int, dict[int, str]] = defaultdict(dict)
        for index, row in enumerate(self.rows):
            for column, cell in enumerate(row):
                if cell.text and (label := self.label(cell)):
                    columns[column][index] = label
        likeliest = sorted(columns, key=lambda column: (-len(set(columns[column].values())), column))[:5]
        return {
            column: _with_tenths(columns[column])
            for column in likeliest
            if _are_labels(columns[column], [cell_at(row, column) for row in self.rows])
        }


def cell_at(row: list[Cell], column: int | None) -> Cell:
    return row[column] if column is not None and column < len(row) else EMPTY


def column_of(row: list[Cell], title: re.Pattern[str]) -> int | None:
    return next((column for column, cell in enumerate(row) if title.match(cell.text)), None)


def _clean(cell: Cell) -> Cell:
    if cell.kind is not CellKind.TEXT or not cell.text:
        return cell
    return Cell("\n".join(map(undressed, tidy(cell.text).split("\n"))))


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
