"""What is found of one typed answer, before it is worth any points."""

from __future__ import annotations

from decimal import Decimal
from typing import NamedTuple

from grader.marks import Verdict
from problem_bank.text import Text


class Finding(NamedTuple):
    verdict: Verdict
    value: Decimal | str | None = None
    """What was read: a number in the answer's unit, an option's value, or a formula."""
    mistake: str | None = None
    reason: Text | None = None

    @property
    def is_unexplained(self) -> bool:
        return self.verdict is Verdict.WRONG and self.mistake is None and self.value is not None


MISSING = Finding(Verdict.MISSING)


def for_review(reason: Text) -> Finding:
    return Finding(Verdict.REVIEW, reason=reason)
