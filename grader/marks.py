"""What marking hands to the reports."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from grader.papers import Flag, Paper
from problem_bank.text import Text
from storage.issued import IssuedAnswer


class Verdict(StrEnum):
    CORRECT = "correct"
    COARSE = "coarse"
    FOLLOW_THROUGH = "follow-through"
    WRONG = "wrong"
    MISSING = "missing"
    REVIEW = "review"


@dataclass(slots=True)
class AnswerMark:
    task: int
    answer: IssuedAnswer
    weight: Fraction
    """The points that full credit gives."""
    typed: str
    verdict: Verdict
    credit: Fraction
    """From 0 to 1."""
    mistake: str | None = None
    """The id of the named mistake; `Issued.mistakes` has its words."""
    reason: Text | None = None
    """Why it went to review."""
    manual: bool = False
    """The credit is the instructor's."""
    comment: str = ""


@dataclass
class MarkedPaper:
    paper: Paper
    marks: list[AnswerMark]
    flags: list[Flag]
    """The paper's own flags and those that marking adds."""

    @property
    def score(self) -> Fraction:
        return sum((mark.weight * mark.credit for mark in self.marks), Fraction(0))

    @property
    def max_score(self) -> Fraction:
        return sum((mark.weight for mark in self.marks), Fraction(0))

    @property
    def provisional(self) -> bool:
        undecided = any(mark.verdict is Verdict.REVIEW and not mark.manual for mark in self.marks)
        return undecided or self.paper.needs_decision
