"""Moodle's grading worksheet, filled in. Every other cell keeps its very bytes."""

from __future__ import annotations

import re
from collections import defaultdict
from fractions import Fraction
from html import escape
from pathlib import Path

from grader.marks import Verdict
from grader.reports.results import Graded, Result
from grader.reports.words import mistake_words, out_of, rounded, verdict_text
from problem_bank.text import Text, UserError, at_place
from storage.issued import Issued
from storage.text_files import encoding_of, read_bytes

WORKSHEET = "moodle-worksheet.csv"

_TITLES = {
    "id": "identifier|идентификатор",
    "name": "full name|полное имя|фио",
    "grade": "grade|оценка",
    "most": "maximum grade|максимальная оценка",
    "comment": "feedback comments|отзыв.*комментари.*|комментари.*отзыв.*|отзыв",
}
_NOT_A_WORKSHEET = Text(
    "это не ведомость Moodle: нужен файл CSV со столбцами «Идентификатор» и «Оценка». Скачайте ведомость на "
    "странице оценивания задания",
    'this is not a Moodle grading worksheet: a CSV file with the columns "Identifier" and "Grade" is wanted. '
    "Download it from the assignment's grading page",
)
_NO_MAXIMUM = Text(
    "нет столбца «Максимальная оценка». Задание в Moodle должно оцениваться баллами, а не шкалой",
    'there is no column "Maximum grade". The Moodle assignment must be graded in points, not on a scale',
)
_BAD_MAXIMUM = Text(
    "строка {row}: максимальная оценка «{text}» — не число",
    'row {row}: the maximum grade "{text}" is no number',
)
_FILLED = Text("{path}: заполнено строк: {n}", "{path}: rows filled in: {n}")
_NO_COMMENTS = Text(
    "В ведомости Moodle нет столбца отзывов, поэтому внесены только баллы",
    "The Moodle worksheet has no column for feedback comments, so it holds the grades alone",
)
_PROVISIONAL = Text(
    "В ведомость Moodle не внесены предварительные отметки: {names}",
    "Provisional marks are left out of the Moodle worksheet: {names}",
)
_NO_ROW = Text(
    "В ведомости Moodle не найдены по номеру участника: {names}",
    "Not matched to a row of the Moodle worksheet by participant id: {names}",
)
_NO_PAPER = Text(
    "В ведомости Moodle остались без проверенной работы: {names}",
    "Rows of the Moodle worksheet with no graded paper: {names}",
)

Record = list[str]
"""Fields as they are written, quotes included, and last of all the line's end."""


def fill_worksheet(path: Path, graded: Graded) -> bytes:
    """Adds to `graded.notes` who is left out and why."""
    with at_place(str(path)):
        data = read_bytes(path)
        encoding = encoding_of(data)
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            raise UserError(*_NOT_A_WORKSHEET) from None
        preamble = re.match(r"(\ufeff?sep=.\r?\n|\ufeff?)", text, re.IGNORECASE)
        start = preamble.end() if preamble else 0
        separator, columns = _layout(text[start:])
        records = _records(text[start:], separator)
        _fill(records, columns, graded)
    filled = "".join(separator.join(record[:-1]) + record[-1] for record in records)
    # Moodle keeps a comment as HTML, where a reference stands for a letter that the encoding lacks.
    return (text[:start] + filled).encode(encoding, "xmlcharrefreplace")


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
            if "most" not in columns:
                raise UserError(*_NO_MAXIMUM)
            return separator, columns
    raise UserError(*_NOT_A_WORKSHEET)


def _records(text: str, separator: str) -> list[Record]:
    records: list[Record] = [[]]
    for field, end in re.findall(rf'((?:"[^"]*")*+[^{separator}\r\n]*)({separator}|\r\n|\r|\n|\Z)', text):
        records[-1].append(field)
        if end != separator:
            records[-1].append(end)
            records.append([])
    return records[:-1]


def _value(field: str) -> str:
    return (field[1:-1].replace('""', '"') if field.startswith('"') else field).strip()


def _fill(records: list[Record], columns: dict[str, int], graded: Graded) -> None:
    by_participant: dict[str | None, list[Result]] = defaultdict(list)
    for result in graded.results:
        by_participant[result.marked.paper.participant].append(result)
    matched, provisional, without_paper = set(), [], []
    for row, record in enumerate(records[1:], 2):
        cells = {role: _value(record[at]) if at < len(record) - 1 else "" for role, at in columns.items()}
        if not (participant := re.search(r"\d+$", cells["id"])):
            continue
        if len(found := by_participant.get(participant[0], [])) != 1:
            without_paper.append(cells.get("name") or cells["id"])
            continue
        (result,) = found
        matched.add(result.marked.paper.student)
        if result.provisional:
            provisional.append(result.marked.paper.student)
            continue
        record[-1:-1] = [""] * (max(columns.values()) + 2 - len(record))
        share = result.score / result.most if result.most else 0
        # Moodle reads a point in every language, and a comma only in some.
        record[columns["grade"]] = f"{rounded(share * _maximum(cells['most'], row)):.2f}"
        if "comment" in columns:
            record[columns["comment"]] = '"{}"'.format(_comment(result, graded.issued).replace('"', '""'))
    unmatched = [marked.paper.student for marked in graded.papers if marked.paper.student not in matched]
    graded.notes.append(_FILLED.format(path=graded.out / WORKSHEET, n=len(matched) - len(provisional)))
    graded.notes += [_NO_COMMENTS] * ("comment" not in columns)
    for message, names in ((_PROVISIONAL, provisional), (_NO_ROW, unmatched), (_NO_PAPER, without_paper)):
        graded.notes += [message.format(names=", ".join(names))] * bool(names)


def _maximum(text: str, row: int) -> Fraction:
    if not re.fullmatch(r"[0-9]{1,9}([.,][0-9]{1,9})?", text):
        raise UserError(*_BAD_MAXIMUM.format(row=row, text=text))
    return Fraction(text.replace(",", "."))


def _comment(result: Result, issued: Issued) -> str:
    language = issued.language
    sentences = [f"{Text('Баллы', 'Points')(language)}: {out_of(result.score, result.most, language)}"]
    for mark in result.marked.marks:
        if mark.verdict is not Verdict.CORRECT or mark.manual or mark.comment:
            sentences.append(f"{mark.answer.label} — {verdict_text(mark)(language)}")
            sentences += filter(None, (mistake_words(mark, issued), " ".join(mark.comment.split())))
    return escape(" ".join(s if s.endswith((".", "!", "?")) else f"{s}." for s in sentences), quote=False)
