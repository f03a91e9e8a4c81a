"""What the last decision came to, since the desk has already gone on to the next."""

from __future__ import annotations

from typing import NamedTuple

from grader.review.decisions import FileDecision, ManualMark
from grader.sitting.marks import Sitting, mark_at
from problem_bank.text import Text
from zadachnik.app.desk.answer_page import Answer

_SET_ASIDE = Text("не проверяется", "not graded")
_PLACED = Text("{student}, вариант {variant}", "{student}, variant {variant}")


class Receipt(NamedTuple):
    subject: str
    outcome: Text
    tone: str


def receipt(sitting: Sitting) -> Receipt | None:
    if (step := sitting.last_step) is None:
        return None
    return _of_marks(sitting, step.marks) if step.marks else _of_file(sitting, step.files[0])


def _of_marks(sitting: Sitting, decided: list[ManualMark]) -> Receipt | None:
    first, last = decided[0], decided[-1]
    marked = sitting.paper(first.student)
    mark = marked and mark_at(marked, first.label)
    if not (marked and mark):
        return None
    answer, labels = Answer(sitting, marked, mark, is_waiting=False), dict.fromkeys([first.label, last.label])
    return Receipt(f"{first.student}, {'–'.join(labels)}", answer.outcome, answer.tone)


def _of_file(sitting: Sitting, decided: FileDecision) -> Receipt | None:
    name, seen = decided.file.rpartition("/")[2], sitting.assessed.placed.seen.get(decided.file)
    if decided.counts is False:
        return Receipt(name, _SET_ASIDE, "none")
    if marked := sitting.paper((seen and seen.student) or ""):
        return Receipt(
            name, _PLACED.format(student=marked.paper.student, variant=marked.paper.variant), "full"
        )
    return None
