"""Putting the instructor's credits and comments over the automatic marks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from grader.marks import AnswerMark, MarkedPaper
from grader.reports.answer_tables import shortened
from grader.reports.results import Outdated
from grader.reports.words import VERDICTS, number_text
from grader.review.decisions import Decisions, ManualMark, Questions, in_force
from problem_bank.text import Text, join

_fraction = cache(Fraction)
_CHANGED = Text(
    "ответ или условие изменились, и ваша отметка к прежнему ответу «{typed}» ({entry}) не применена. "
    "Сейчас: {now}",
    'the answer or the task has changed, so your mark for the earlier "{typed}" ({entry}) is not applied. '
    "Now: {now}",
)


def apply_manual_marks(questions: Questions, papers: Sequence[MarkedPaper], decisions: Decisions) -> Outdated:
    """Changes `papers` in place, and returns the marks that no longer fit their answers."""
    manual: dict[tuple[str, str], ManualMark] = in_force(decisions.marks)
    students = {student for student, _ in manual}
    outdated = {}
    for marked in (marked for marked in papers if marked.paper.student in students):
        asked = questions.of(marked.paper.variant)
        for position, mark in enumerate(marked.marks):
            if (decision := manual.get((marked.paper.student, mark.answer.label))) is None:
                continue
            if decision.is_for(asked[mark.answer.label], mark.typed):
                marked.marks[position] = _overruled(mark, decision)
            else:
                outdated[decision.subject] = decision
    return outdated


def _overruled(mark: AnswerMark, decision: ManualMark) -> AnswerMark:
    """The marker keeps the automatic mark."""
    if decision.credit is None:
        return replace(mark, comment=decision.comment)
    return replace(mark, comment=decision.comment, credit=_fraction(decision.credit), manual=True)


def why_undecided(mark: AnswerMark, outdated: ManualMark | None) -> Text:
    now = mark.reason or VERDICTS[mark.verdict]
    if outdated is None:
        return now
    entry = join([number_text(Fraction(outdated.credit)) if outdated.credit else "", outdated.comment], "; ")
    return _CHANGED.format(typed=shortened(outdated.typed), entry=entry, now=now)
