"""Putting the instructor's credits and comments over the automatic marks."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from grader.marks import AnswerMark, MarkedPaper
from grader.reports.answer_tables import shortened
from grader.reports.results import Outdated
from grader.reports.words import VERDICTS, number_text
from grader.review.decisions import Decisions, ManualMark, in_force, question_of
from problem_bank.text import Text, join
from storage.issued import Issued

_CHANGED = Text(
    "ответ или условие изменились, и ваша отметка к прежнему ответу «{typed}» ({entry}) не применена. "
    "Сейчас: {now}",
    'the answer or the task has changed, so your mark for the earlier "{typed}" ({entry}) is not applied. '
    "Now: {now}",
)


def apply_manual_marks(issued: Issued, papers: Sequence[MarkedPaper], decisions: Decisions) -> Outdated:
    """Changes `papers` in place, and returns the marks that no longer fit their answers."""
    manual: dict[tuple[str, str], ManualMark] = in_force(decisions.marks)
    students = {student for student, _ in manual}
    tasks = {(variant.number, task.number): task for variant in issued.variants for task in variant.tasks}
    outdated = {}
    for marked in (marked for marked in papers if marked.paper.student in students):
        for mark in marked.marks:
            if (decision := manual.get((marked.paper.student, mark.answer.label))) is None:
                continue
            if not decision.is_for(question_of(tasks[marked.paper.variant, mark.task]), mark.typed):
                outdated[decision.subject] = decision
                continue
            mark.comment = decision.comment
            if decision.credit is not None:
                mark.credit, mark.manual = Fraction(decision.credit), True
    return outdated


def why_undecided(mark: AnswerMark, outdated: ManualMark | None) -> Text:
    now = mark.reason or VERDICTS[mark.verdict]
    if outdated is None:
        return now
    entry = join([number_text(Fraction(outdated.credit)) if outdated.credit else "", outdated.comment], "; ")
    return _CHANGED.format(typed=shortened(outdated.typed), entry=entry, now=now)
