"""Which numbers count as a right answer. Drawing, the printed key and the grader all ask here."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_DOWN, ROUND_HALF_UP, Decimal, localcontext
from typing import Literal, NamedTuple

from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import ARITHMETIC, ONE, ZERO, is_whole, round_at, size_of

DEFAULT_SHARE = Decimal("0.01")
HAND_SHARE = Decimal("0.05")
COARSE_SHARE = Decimal("0.1")
# A hand result is itself written to three digits, which moves it by up to half a percent.
_LAST_ROUNDING_SHARE = Decimal("0.005")
# A key such as 1/3 is stored to 17 digits, which must not move it across an edge.
_STORED_NOISE = Decimal("1e-12")

ToleranceRule = Literal["relative", "absolute", "digits", "decimals", "exact"]


class Tolerance(NamedTuple):
    """An instructor's own rule in place of the default one. `relative` is a share of the size."""

    rule: ToleranceRule
    amount: Decimal = ZERO


@dataclass(frozen=True)
class Accepted:
    """A range with its edges, and single values outside it."""

    low: Decimal
    high: Decimal
    points: tuple[Decimal, ...] = ()

    def __contains__(self, value: Decimal) -> bool:
        return self.low <= value <= self.high or value in self.points


def accepted(
    key: Decimal, kind: Kind, hand: Sequence[Decimal] = (), tolerance: Tolerance | None = None
) -> Accepted:
    """`hand` holds how far from the key careful hand work can land."""
    if kind is Kind.COUNT and not is_whole(key):
        kind = Kind.EXPECTED
    if kind in (Kind.COUNT, Kind.EXACT):
        return Accepted(key, key)
    size = size_of(key, kind is Kind.PROBABILITY)
    with localcontext(ARITHMETIC):
        found = _by_tolerance(key, size, tolerance) if tolerance else _by_default(key, size, hand)
    low, high, points = found.low, found.high, set(found.points)
    if kind is Kind.EXPECTED and not (tolerance and tolerance.rule == "exact"):
        points |= {round_at(key, 0, ROUND_FLOOR), round_at(key, 0, ROUND_CEILING)}
    if kind is Kind.PROBABILITY:
        low, high = max(low, ZERO), min(high, ONE)
    return Accepted(low, high, tuple(sorted(point for point in points if not low <= point <= high)))


def is_coarse(value: Decimal, key: Decimal, kind: Kind) -> bool:
    """A true rounding of the key that is too short, for a value that is not accepted."""
    if kind in (Kind.COUNT, Kind.EXACT) or not value or (kind is Kind.PROBABILITY and value == 1):
        return False
    with localcontext(ARITHMETIC):
        reach = (COARSE_SHARE + _STORED_NOISE) * abs(key)
        return abs(value - key) <= reach and is_a_rounding(value, key)


def is_a_rounding(value: Decimal, exact: Decimal) -> bool:
    """Written digits count: 0.900 claims three. The zeros of 900 may only hold places."""
    written = value if value.as_tuple().exponent else value.normalize()
    return value in _roundings(exact, int(written.as_tuple().exponent))


def coarse_values(key: Decimal, kind: Kind) -> list[Decimal]:
    """Every value that `is_coarse`, to eight digits of the size."""
    size = size_of(key, kind is Kind.PROBABILITY)
    places = range(key.adjusted() + 1, size.adjusted() - 8, -1) if size else ()
    return sorted(
        {value for place in places for value in _roundings(key, place) if is_coarse(value, key, kind)}
    )


def _roundings(value: Decimal, place: int) -> set[Decimal]:
    return {round_at(value, place, ROUND_HALF_UP), round_at(value, place, ROUND_HALF_DOWN)}


def _by_default(key: Decimal, size: Decimal, hand: Sequence[Decimal]) -> Accepted:
    if not size:
        return Accepted(key, key)
    near = [key + shift for shift in hand if abs(shift) <= HAND_SHARE * size]
    # Only pinned givens leave hand work far off: its result counts, but not all that lies between.
    far = [key + shift for shift in hand if HAND_SHARE * size < abs(shift) <= size / 2]
    margins = {value: _LAST_ROUNDING_SHARE * (size + abs(value - key)) for value in near}
    low = min([key - DEFAULT_SHARE * size, *(value - margin for value, margin in margins.items())])
    high = max([key + DEFAULT_SHARE * size, *(value + margin for value, margin in margins.items())])
    second_digit = size.adjusted() - 1
    points = {point for value in (key, *near) for point in _roundings(value, second_digit)}
    points |= {
        point for value in far for more in range(3) for point in _roundings(value, second_digit - more)
    }
    return Accepted(low, high, tuple(points))


def _by_tolerance(key: Decimal, size: Decimal, tolerance: Tolerance) -> Accepted:
    match tolerance.rule:
        case "relative":
            margin = tolerance.amount * size
        case "absolute":
            margin = tolerance.amount
        case "digits":
            margin = Decimal(5).scaleb(size.adjusted() - int(tolerance.amount)) if size else ZERO
        case "decimals":
            margin = Decimal(5).scaleb(-int(tolerance.amount) - 1)
        case "exact":
            margin = _STORED_NOISE * size if len(key.as_tuple().digits) > 12 else ZERO
    return Accepted(key - margin, key + margin)
