"""Marks on their way into Moodle: the filled worksheet, and each student's feedback."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction
from html import escape

from grader.marks import Verdict
from grader.moodle.delivery import delivery_zip
from grader.moodle.joining import Joined
from grader.reports.results import Graded, Result
from grader.reports.words import mistake_words, out_of, rounded, verdict_text
from problem_bank.text import Text, UserError, at_place
from storage.issued import Issued

WORKSHEET, FEEDBACK_ZIP = "moodle-worksheet.csv", "moodle-feedback.zip"

_NO_MAXIMUM = Text(
    "нет столбца «Максимальная оценка». Задание в Moodle должно оцениваться баллами, а не шкалой",
    'there is no column "Maximum grade". The Moodle assignment must be graded in points, not on a scale',
)
_BAD_MAXIMUM = Text(
    "строка {row}: максимальная оценка «{text}» — не число",
    'row {row}: the maximum grade "{text}" is no number',
)
_FILLED = Text(
    "{path}: заполнено строк: {n}. Загружайте ведомость при том же языке Moodle, при котором скачали её",
    "{path}: rows filled in: {n}. Upload it with Moodle in the same language as when you downloaded it",
)
_NO_COMMENTS = Text(
    "В ведомости Moodle нет столбца отзывов, поэтому внесены только баллы",
    "The Moodle worksheet has no column for feedback comments, so it holds the grades alone",
)
_PROVISIONAL = Text(
    "В ведомость Moodle не внесены предварительные отметки: {names}",
    "Provisional marks are left out of the Moodle worksheet: {names}",
)
_NO_ROW = Text(
    "В ведомости Moodle не найдены по имени и номеру участника: {names}",
    "Not matched to a row of the Moodle worksheet by name and participant id: {names}",
)
_NO_PAPER = Text(
    "В ведомости Moodle остались без проверенной работы: {names}",
    "Rows of the Moodle worksheet with no graded paper: {names}",
)
_DRAFTS = Text(
    "Проверены черновики, не отправленные в Moodle на оценивание: {names}",
    "Drafts that were never submitted in Moodle are graded: {names}",
)
_LOCKED = Text(
    "Moodle не примет эти оценки, так как они заблокированы или изменены в журнале курса: {names}",
    "Moodle will not take these grades, which are locked or overridden in its gradebook: {names}",
)
_REGRADED = Text(
    "Эти студенты уже оценены в Moodle: {names}. При загрузке ведомости поставьте флажок «Разрешить "
    "обновление записей…», иначе Moodle может молча пропустить эти строки",
    "These students are already graded in Moodle: {names}. When you upload the worksheet, tick the box that "
    "allows updating records modified more recently, or Moodle may skip these rows in silence",
)


class MoodleGrades:
    def __init__(self, joined: Joined, graded: Graded) -> None:
        """Adds to `graded.notes` who is left out and why."""
        self._worksheet, self._issued = joined.worksheet, graded.issued
        results = {result.marked.paper.student: result for result in graded.results}
        found = [(row, results[joined.students[row.number]]) for row in joined.rows_with_papers]
        self._final = [(row, result) for row, result in found if not result.provisional]
        graded.notes.append(_FILLED.format(path=graded.out / WORKSHEET, n=len(self._final)))
        graded.notes += [_NO_COMMENTS] * ("comment" not in self._worksheet.columns)
        matched = set(joined.students.values())
        for message, names in (
            (_PROVISIONAL, [row.name or r.marked.paper.student for row, r in found if r.provisional]),
            (_NO_ROW, [student for student in results if student not in matched]),
            (_NO_PAPER, [row.shown for row in self._worksheet.rows if row.number not in joined.students]),
            (_DRAFTS, [row.name or r.marked.paper.student for row, r in found if row.is_draft]),
            (_LOCKED, [row.shown for row, _ in self._final if row.is_locked]),
            (_REGRADED, [row.shown for row, _ in self._final if row.was_graded]),
        ):
            graded.notes += [message.format(names=", ".join(names))] * bool(names)

    def worksheet(self) -> bytes:
        entries = {}
        with at_place(str(self._worksheet.path)):
            if "most" not in self._worksheet.columns:
                raise UserError(*_NO_MAXIMUM)
            for row, result in self._final:
                share = result.score / result.most if result.most else 0
                # Moodle reads a point in every language, and a comma only in some.
                grade = f"{rounded(share * _maximum(row.cells['most'], row.number)):.2f}"
                entries[row.number] = grade, _comment(result, self._issued)
        return self._worksheet.filled(entries)

    def feedback(self, files: Mapping[str, bytes]) -> bytes:
        """Of those who get a grade. One name for all, so that a regrade replaces the file in Moodle."""
        stem = Text("Отзыв", "Feedback")(self._issued.language)
        return delivery_zip(
            (row, f"{stem}.{result.feedback.rpartition('.')[2]}", files[result.feedback])
            for row, result in self._final
        )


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
