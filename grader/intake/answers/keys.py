"""What a number itself says of being a given answer: its unit, its size, and how near it is to the key."""

from __future__ import annotations

import math
import re

from grader.intake.answers.values import Form, Value
from grader.intake.answers.weights import RIGHT, Sign
from grader.reading.amounts import Amount, amount
from grader.reading.formulas import constant_of, formula_units, points_of
from grader.reading.numbers import unit_of
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

_FAR = 30
_OTHER_TIMES = (1 / 60, 24, 8760)


def key_signs(value: Value, item: IssuedAnswer) -> set[Sign]:
    if item.label not in value.key_signs:
        value.key_signs[item.label] = _key_signs(value, item)
    return value.key_signs[item.label]


def _key_signs(value: Value, item: IssuedAnswer) -> set[Sign]:
    if value.form is not Form.NUMBER:
        return set()
    if item.kind is Kind.FORMULA:
        return _as_a_constant(value, item)
    if not item.kind.is_numeric:
        return set()
    number = amount(value.result, unit_of(item), item.kind)
    if number is None:
        is_the_key = value.amount and value.digits > 1 and item.key and value.amount.shows(float(item.key))
        likeness = {Sign.KEY if value.digits > 2 else Sign.NEAR_KEY} if is_the_key else set()
        return {Sign.OTHER_UNIT, *likeness} if value.amount else set()
    signs = {Sign.OWN_UNIT} if number.has_unit else set()
    if not isinstance(item.value, int | float):
        return signs
    key, found, is_probability = item.value, number.value, item.kind is Kind.PROBABILITY
    if is_probability and 1 < found < 100 and abs(found - 100 * key) < max(0.6 * number.step, 0.5 * key):
        return {Sign.NEAR_KEY}
    if (is_probability and not 0 <= found <= 1) or (item.kind is Kind.COUNT and found % 1):
        signs.add(Sign.IMPOSSIBLE)
    return signs | {nearness} if (nearness := _nearness(number, key, item)) else signs


def _as_a_constant(value: Value, item: IssuedAnswer) -> set[Sign]:
    """A number may stand for a formula that has one value."""
    key = constant_of(str(item.value), points_of(item.variables))
    if key is None:
        return {Sign.IMPOSSIBLE}
    numbers = ({"kind": Kind.NUMBER, "value": key, "unit": unit} for unit in formula_units(item.unit))
    readings = [_key_signs(value, item.model_copy(update=number)) for number in numbers]
    return next((signs for signs in readings if Sign.OTHER_UNIT not in signs), readings[0])


def is_right(value: Value, item: IssuedAnswer) -> bool:
    return bool(key_signs(value, item) & RIGHT)


def fits(value: Value, item: IssuedAnswer) -> bool:
    return bool(key_signs(value, item) & {*RIGHT, Sign.MISTAKE})


def lacks_a_scale(value: Value, item: IssuedAnswer) -> bool:
    """Whether it is the key but for a factor or a unit, which a paper may name once and anywhere."""
    number, key = value.amount, abs(float(item.key or 0))
    if not number or not number.value or not key or re.search(r"10 ?[-−^⁻]|\de", value.text):
        return False
    if value.digits < 2 and number.has_unit:
        return False
    power = round(math.log10(key) - math.log10(abs(number.value)))
    scales = [10.0**power] if 1 < abs(power) < 100 else []
    scales += _OTHER_TIMES if item.unit == "h" and not number.has_unit else ()
    return any(abs(number.value * by - key) <= max(0.6 * number.step * by, 0.01 * key) for by in scales)


def _nearness(number: Amount, key: float, item: IssuedAnswer) -> Sign | None:
    found, accepted = number.value, item.accepted()
    if accepted and float(accepted.low) <= found <= float(accepted.high):
        is_telling = number.digits > 2 or (number.digits == 2 and found == key and (found > 12 or found % 1))
        return Sign.KEY if is_telling else Sign.NEAR_KEY
    is_rounded = item.kind is not Kind.COUNT and abs(found - key) <= min(0.6 * number.step, 0.1 * abs(key))
    if is_rounded or (accepted and found in map(float, accepted.points)):
        return Sign.NEAR_KEY
    slips = [*item.mistakes.values(), 1 - key if item.kind is Kind.PROBABILITY else None]
    if number.digits > 1 and any(number.shows(slip) for slip in slips if isinstance(slip, (int, float))):
        return Sign.MISTAKE
    return None if abs(key) / _FAR <= abs(found) <= abs(key) * _FAR else Sign.FAR
