"""What both flags are drawn from."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from grader.marking.findings import Finding
from grader.marking.judge import Judge
from grader.typed import Typed
from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import size_of

_MOST_LISTED = 8


class Written(NamedTuple):
    label: str
    judge: Judge
    typed: Typed | None
    finding: Finding

    @property
    def essence(self) -> Decimal | str:
        """The fact that the answer states: P and 1 − P are one, and any two choices are two."""
        value = self.finding.value
        is_probability = self.judge.answer.kind is Kind.PROBABILITY
        return size_of(value, is_probability) if isinstance(value, Decimal) else self.label


def listed(items: Sequence[str]) -> str:
    return ", ".join(items[:_MOST_LISTED]) + (", …" if len(items) > _MOST_LISTED else "")
