"""Judging a formula against one key, by its values at the answer's points."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal

from grader.marking.findings import Finding, for_review
from grader.marking.number_key import NumberKey
from grader.marks import Verdict
from grader.reading.doubts import NO_VALUE, Unreadable
from grader.reading.expressions import computed
from grader.reading.formulas import constant_of, formula_units, points_of, read_formula
from grader.reading.numbers import Wanted, read_number
from problem_bank.accepting.acceptance import HAND_SHARE, Tolerance, accepted
from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import ZERO, denoised
from problem_bank.text import Language
from storage.issued import IssuedAnswer

_LITERAL = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?:e[-+]?\d+)?")
_HAND_DIGITS = 3
_MOST_ROUNDED_CONSTANTS = 12
_LARGEST_VALUE = Decimal("1e300")

Point = Mapping[str, Decimal]


class FormulaKey:
    def __init__(self, answer: IssuedAnswer, tolerance: Tolerance | None, language: Language) -> None:
        self.answer, self.tolerance, self.language = answer, tolerance, language
        self.points = points_of(answer.variables)
        self.names = tuple(self.points[0])
        self.key = self._values(str(answer.value))
        self.mistakes = {mistake: self._values(str(wrong)) for mistake, wrong in answer.mistakes.items()}

    def judge(self, text: str) -> Finding:
        """Raises Unreadable. Where brackets are left out, the student has the benefit of the doubt."""
        if as_number := self._judge_constant(text):
            return as_number
        sources = read_formula(text, self.names, self.answer.unit, self.language)
        if any(self._fits(source, self.key) for source in sources):
            return Finding(Verdict.CORRECT, sources[0])
        if not self.key or all(computed(sources[0], point) is None for point in self.points):
            return for_review(NO_VALUE)
        named = (m for m, values in self.mistakes.items() if any(self._fits(s, values) for s in sources))
        return Finding(Verdict.WRONG, sources[0], next(named, None))

    def _values(self, source: str) -> list[tuple[Point, Decimal]]:
        values = [(point, computed(source, point)) for point in self.points]
        return [(point, denoised(value)) for point, value in values if value is not None]

    def _judge_constant(self, text: str) -> Finding | None:
        """A mean life or a constant rate may be typed as any other number, unit and all."""
        key = constant_of(str(self.answer.value), self.points)
        if key is None:
            return None
        mistakes = {
            name: constant_of(str(wrong), self.points) for name, wrong in self.answer.mistakes.items()
        }
        for unit in formula_units(self.answer.unit):
            with suppress(Unreadable):
                readings = read_number(text, Wanted(unit, Kind.NUMBER, self.language))
                number = {"kind": Kind.NUMBER, "value": key, "unit": unit, "mistakes": mistakes}
                return NumberKey(self.answer.model_copy(update=number), self.tolerance).judge(readings)
        return None

    def _fits(self, source: str, values: list[tuple[Point, Decimal]]) -> bool:
        return bool(values) and all(self._fits_at(source, point, wanted) for point, wanted in values)

    def _fits_at(self, source: str, point: Point, wanted: Decimal) -> bool:
        value = computed(source, point)
        if value is None or abs(value) > _LARGEST_VALUE:
            return False
        if denoised(value) in accepted(wanted, Kind.NUMBER, (), self.tolerance):
            return True
        miss = abs(value - wanted)
        return not self.tolerance and miss <= HAND_SHARE * abs(wanted) and miss <= _play(source, point, value)


def _play(source: str, point: Point, value: Decimal) -> Decimal:
    """How far the value can move for its constants' being rounded to three digits or more."""
    play = ZERO
    rounded = [found for found in _LITERAL.finditer(source) if _digits(Decimal(found[0])) >= _HAND_DIGITS]
    for found in rounded[:_MOST_ROUNDED_CONSTANTS]:
        constant = Decimal(found[0])
        nudged = constant + Decimal(5).scaleb(constant.adjusted() - _digits(constant))
        moved = computed(f"{source[: found.start()]}{nudged}{source[found.end() :]}", point)
        play += ZERO if moved is None else abs(moved - value)
    return play


def _digits(constant: Decimal) -> int:
    """Zeros that end a whole number are not counted."""
    shape = constant.as_tuple()
    return len((constant.normalize().as_tuple() if shape.exponent == 0 else shape).digits)
