"""What both flags are drawn from."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from grader.marking.findings import Finding
from grader.marking.judge import Judge
from grader.papers import Typed
from problem_bank.numbers import size_of
from problem_bank.quantities import Kind

_MOST_LISTED = 8


class Written(NamedTuple):
    label: str
    judge: Judge
    typed: Typed | None
    finding: Finding

    @property
    def essence(self) -> Decimal | str | None:
        """The same for P and 1 − P, which are one fact and not two."""
        value = self.finding.value
        is_probability = self.judge.answer.kind is Kind.PROBABILITY
        return size_of(value, is_probability) if isinstance(value, Decimal) else value


def listed(items: Sequence[str], total: int = 0) -> str:
    is_cut = max(total, len(items)) > _MOST_LISTED
    return ", ".join(items[:_MOST_LISTED]) + (", …" if is_cut else "")
