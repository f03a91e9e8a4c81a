"""What marking hands to the reports."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from math import lcm

from grader.papers import Flag, Paper
from grader.typed import Candidate, Place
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
    place: Place | None = None
    candidates: tuple[Candidate, ...] = ()


def _total(products: Iterable[tuple[Fraction, Fraction | int]]) -> Fraction:
    """Reduced once, at the end: adding fractions one by one is slow in a large class."""
    above, below = 0, 1
    for weight, credit in products:
        denominator = weight.denominator * credit.denominator
        common = lcm(below, denominator)
        above = above * (common // below) + weight.numerator * credit.numerator * (common // denominator)
        below = common
    return Fraction(above, below)


@dataclass
class MarkedPaper:
    paper: Paper
    marks: list[AnswerMark]
    flags: list[Flag]
    """The paper's own flags and those that marking adds."""

    @property
    def score(self) -> Fraction:
        return _total((mark.weight, mark.credit) for mark in self.marks)

    @property
    def max_score(self) -> Fraction:
        return _total((mark.weight, 1) for mark in self.marks)

    @property
    def provisional(self) -> bool:
        undecided = any(mark.verdict is Verdict.REVIEW and not mark.manual for mark in self.marks)
        return undecided or self.paper.needs_decision
