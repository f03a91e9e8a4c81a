"""Judging a number against one key."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property

from grader.marking.findings import Finding, for_review
from grader.marks import Verdict
from grader.reading.doubts import BARE_PERCENT, BARE_SHARE, TWO_READINGS
from grader.reading.numbers import Reading, scaled
from problem_bank.accepting.acceptance import (
    COARSE_SHARE,
    Accepted,
    Tolerance,
    accepted,
    is_a_rounding,
    is_coarse,
)
from problem_bank.declaring.mistakes import SWAPPED, general_mistakes
from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import to_decimal
from storage.issued import IssuedAnswer


class NumberKey:
    def __init__(self, answer: IssuedAnswer, tolerance: Tolerance | None) -> None:
        self.answer, self.tolerance = answer, tolerance
        self.key, self.kind = answer.key, answer.kind
        self.accepted = answer.accepted(tolerance)

    def judge(self, readings: Sequence[Reading]) -> Finding:
        findings = [self.judge_one(reading) for reading in readings]
        if len({finding.verdict for finding in findings}) > 1:
            return for_review(TWO_READINGS)
        return findings[0]

    def judge_one(self, reading: Reading) -> Finding:
        value = reading.value
        verdict = self._verdict(reading)
        if verdict is not Verdict.WRONG:
            return Finding(verdict, value)
        if reading.scale is None and self.key is not None:
            is_share = not self.answer.unit and self.kind in (Kind.PROBABILITY, Kind.NUMBER) and self.key <= 1
            if is_share and value > 1 and self._verdict(Reading(value / 100)) is not Verdict.WRONG:
                return for_review(BARE_PERCENT)
            if (
                self.answer.unit == "%"
                and value <= 1
                and self._verdict(Reading(value * 100)) is not Verdict.WRONG
            ):
                return for_review(BARE_SHARE)
        return Finding(verdict, value, self._own_mistake(value) or self._general_mistake(value))

    def _verdict(self, reading: Reading) -> Verdict:
        if self.key is None or self.accepted is None:
            return Verdict.WRONG
        value, key, scale = reading.value, self.key, reading.scale
        if value in self.accepted and not self._is_padded(value, self.accepted):
            return Verdict.CORRECT
        if scale and scale != 1 and self.kind is Kind.NUMBER:
            # 2,5 years for 22 222 h: a rounding is true or not in the unit that it was made in.
            value, key = scaled(value, 1 / scale), scaled(key, 1 / scale)
            counts_digits = self.tolerance is None or self.tolerance.rule == "digits"
            if counts_digits and value in accepted(key, self.kind, (), self.tolerance):
                return Verdict.CORRECT
        return Verdict.COARSE if is_coarse(value, key, self.kind) else Verdict.WRONG

    def _is_padded(self, value: Decimal, right: Accepted) -> bool:
        """0,14 is accepted for 0.1449 as a true rounding, which 0,140 is not."""
        if right.low <= value <= right.high or self.kind is Kind.EXPECTED or self.key is None:
            return False
        return not any(is_a_rounding(value, self.key + to_decimal(shift)) for shift in (0, *self.answer.hand))

    def _own_mistake(self, value: Decimal) -> str | None:
        fitting = [
            (abs(value - wrong), mistake) for mistake, wrong, near in self._own_mistakes if value in near
        ]
        return min(fitting, key=lambda fit: fit[0])[1] if fitting else None

    def _general_mistake(self, value: Decimal) -> str | None:
        for mistake, wrong, reach, kind in self._general_mistakes:
            if abs(value - wrong) <= reach and value in accepted(wrong, kind):
                return mistake
        return None

    @cached_property
    def _own_mistakes(self) -> list[tuple[str, Decimal, Accepted]]:
        """A strict tolerance does not hide a mistake's name, and a loose one widens it."""
        found = []
        for mistake, stored in self.answer.mistakes.items():
            if isinstance(stored, int | float):
                wrong = to_decimal(stored)
                kind = Kind.NUMBER if self.kind is Kind.PROBABILITY and not 0 <= wrong <= 1 else self.kind
                found += [
                    (mistake, wrong, accepted(wrong, kind, (), rule)) for rule in {None, self.tolerance}
                ]
        return found

    @cached_property
    def _general_mistakes(self) -> list[tuple[str, Decimal, Decimal, Kind]]:
        """Each with a distance beyond which the exact test is not worth making."""
        if self.key is None:
            return []
        shifted = Kind.EXACT if self.kind in (Kind.COUNT, Kind.EXACT) else Kind.NUMBER
        return [
            (mistake.id, wrong, COARSE_SHARE * abs(wrong), self.kind if mistake is SWAPPED else shifted)
            for mistake, wrong in general_mistakes(self.key, self.kind, self.answer.unit)
        ]
