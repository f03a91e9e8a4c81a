"""What the terminal says after grading."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from grader.reports.results import Graded, Result
from problem_bank.numbers import numeral, round_at
from problem_bank.text import Text, join

_MOST_LINES = 40
_LINE = Text(
    "  {student}  вариант {variant:<3} {score:>5} из {most}",
    "  {student}  variant {variant:<3} {score:>5} of {most}",
)


def summary_lines(graded: Graded) -> Iterator[str | Text]:
    width = min(40, max((len(marked.paper.student) for marked in graded.papers), default=0))
    yield Text("Проверено работ: {n}.", "Papers graded: {n}.").format(n=len(graded.papers))
    yield from _at_most([_line(result, width) for result in graded.results])
    if graded.unread:
        yield Text("Не прочитано файлов: {n}.", "Files not read: {n}.").format(n=len(graded.unread))
        yield from _at_most(
            [join([f"  {u.file}", u.question.text if u.question else u.reason], ": ") for u in graded.unread]
        )
    if graded.absent:
        yield Text("Ничего не прислали: {n}.", "Sent nothing: {n}.").format(n=len(graded.absent))
        yield from _at_most([f"  {student}" for student in graded.absent])
    if graded.changes:
        yield Text("Изменений с прошлой проверки: {n}.", "Changes since the last run: {n}.").format(
            n=len(graded.changes)
        )
        yield from _at_most([join(["  ", change.text], "") for change in graded.changes])
    if graded.pending:
        yield Text(
            "Ждут вашего решения: {n}. Заполните {sheet} и повторите команду.",
            "Decisions wanted: {n}. Fill in {sheet} and run the command again.",
        ).format(n=graded.pending, sheet=graded.out / "review.xlsx")
    yield Text("Отчёт: {report}\nВедомость: {gradebook}", "Report: {report}\nGradebook: {gradebook}").format(
        report=graded.report, gradebook=graded.out / "gradebook.xlsx"
    )


def _at_most(lines: list[Text] | list[str]) -> Iterator[str | Text]:
    yield from lines[:_MOST_LINES]
    if len(lines) > _MOST_LINES:
        yield Text("  … остальные — в отчёте", "  … the rest are in the report")


def _line(result: Result, width: int) -> Text:
    paper, grade = result.marked.paper, result.grade
    line = _LINE.format(
        student=paper.student.ljust(width),
        variant=paper.variant,
        score=_points(result.score),
        most=_points(result.most),
    )
    remarks = [
        Text("оценка {grade}", "grade {grade}").format(grade=grade) if grade else "",
        Text("предварительно", "provisional") if result.provisional else "",
        *dict.fromkeys(
            [*(flag.text for flag in result.marked.flags), *(each.text for each in paper.questions)]
        ),
    ]
    return join([line, join(remarks, "; ")], "  ")


def _points(points: Fraction) -> Text:
    rounded = round_at(Decimal(points.numerator) / points.denominator, -2).normalize()
    return Text(str(numeral(rounded, "ru")), str(numeral(rounded, "en")))
