"""Moodle's grading worksheet. Every cell that is not filled in keeps its very bytes."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from problem_bank.text import Text, UserError, at_place
from storage.text_files import encoding_of, read_bytes

_TITLES = {
    "id": "identifier|идентификатор",
    "name": "full name|полное имя|фио",
    "status": "status|статус",
    "team": "groups?|групп[аы]",
    "grade": "grade|оценка",
    "most": "maximum grade|максимальная оценка",
    "is_open": "grade can be changed|оценка может быть изменена",
    "sent": r"last modified \(submission\)|последнее изменение \(ответ\)",
    "graded": r"last modified \(grade\)|последнее изменение \(оценка\)",
    "comment": "feedback comments|отзыв.*комментари.*|комментари.*отзыв.*|отзыв",
}
_NOT_A_WORKSHEET = Text(
    "это не ведомость Moodle: нужен файл CSV со столбцами «Идентификатор» и «Оценка». Скачайте ведомость на "
    "странице оценивания задания",
    'this is not a Moodle grading worksheet: a CSV file with the columns "Identifier" and "Grade" is wanted. '
    "Download it from the assignment's grading page",
)

_Record = list[str]
"""Fields as they are written, quotes included, and last of all the line's end."""


class Row(NamedTuple):
    number: int
    """The header is row 1."""
    participant: str
    cells: Mapping[str, str]
    """By the keys of `_TITLES`; empty where there is no such column."""

    @property
    def name(self) -> str:
        """Empty under blind marking."""
        return self.cells["name"]

    @property
    def shown(self) -> str:
        return self.name or self.cells["id"]

    @property
    def team(self) -> str:
        """Moodle has this column only where students hand in by groups."""
        return self.cells["team"]

    @property
    def is_draft(self) -> bool:
        return self.cells["status"].casefold().startswith(("черновик", "draft"))

    @property
    def is_locked(self) -> bool:
        return self.cells["is_open"].casefold() in ("нет", "no")

    @property
    def was_graded(self) -> bool:
        return self.cells["graded"] not in ("", "-")


class Worksheet:
    def __init__(self, path: Path) -> None:
        self.path = path
        with at_place(str(path)):
            data = read_bytes(path)
            self._encoding = encoding_of(data)
            try:
                text = data.decode(self._encoding)
            except UnicodeDecodeError:
                raise UserError(*_NOT_A_WORKSHEET) from None
            preamble = re.match(r"(\ufeff?sep=.\r?\n|\ufeff?)", text, re.IGNORECASE)
            self._preamble = preamble[0] if preamble else ""
            self._separator, self.columns = _layout(text.removeprefix(self._preamble))
        self._records = _records(text.removeprefix(self._preamble), self._separator)
        self.rows = []
        for number, record in enumerate(self._records[1:], 2):
            cells = {role: _value(record[at]) for role, at in self.columns.items() if at < len(record) - 1}
            if participant := re.search(r"\d+$", cells.get("id", "")):
                self.rows.append(Row(number, participant[0], dict.fromkeys(_TITLES, "") | cells))

    @property
    def teams(self) -> dict[str, list[str]]:
        members = defaultdict(list)
        for row in (row for row in self.rows if row.team):
            members[row.team].append(row.name)
        return dict(members)

    def filled(self, entries: Mapping[int, tuple[str, str]]) -> bytes:
        """`entries` hold a grade and a comment by the row's number."""
        records = [list(record) for record in self._records]
        for number, (grade, comment) in entries.items():
            record = records[number - 1]
            record[-1:-1] = [""] * (max(self.columns.values()) + 2 - len(record))
            record[self.columns["grade"]] = grade
            if "comment" in self.columns:
                record[self.columns["comment"]] = '"{}"'.format(comment.replace('"', '""'))
        text = "".join(self._separator.join(record[:-1]) + record[-1] for record in records)
        # Moodle keeps a comment as HTML, where a reference stands for a letter that the encoding lacks.
        return (self._preamble + text).encode(self._encoding, "xmlcharrefreplace")


def _layout(text: str) -> tuple[str, dict[str, int]]:
    for separator in ",;\t":
        titles = [_value(field).casefold() for field in _records(text.partition("\n")[0], separator)[0]]
        columns = {
            role: position
            for role, pattern in _TITLES.items()
            for position, title in reversed(list(enumerate(titles)))
            if re.fullmatch(pattern, title)
        }
        if {"id", "grade"} <= columns.keys():
            return separator, columns
    raise UserError(*_NOT_A_WORKSHEET)


def _records(text: str, separator: str) -> list[_Record]:
    records: list[_Record] = [[]]
    for field, end in re.findall(rf'((?:"[^"]*")*+[^{separator}\r\n]*)({separator}|\r\n|\r|\n|\Z)', text):
        records[-1].append(field)
        if end != separator:
            records[-1].append(end)
            records.append([])
    return records[:-1]


def _value(field: str) -> str:
    return (field[1:-1].replace('""', '"') if field.startswith('"') else field).strip()
