"""The Weibull shape that has a given coefficient of variation: exactly, and from a printed table."""

from __future__ import annotations

import math
from decimal import ROUND_FLOOR, Decimal
from functools import lru_cache

from problem_bank.numbers import ONE, round_at, significant, to_decimal

_LEAST_SHAPE, _GREATEST_SHAPE = 0.02, 1000.0
_HALVINGS = 60


def _cv(shape: float) -> float:
    return math.sqrt(math.expm1(math.lgamma(1 + 2 / shape) - 2 * math.lgamma(1 + 1 / shape)))


@lru_cache(maxsize=4096)
def exact_shape(cv: Decimal) -> Decimal:
    low, high, wanted = _LEAST_SHAPE, _GREATEST_SHAPE, float(cv)
    if not _cv(high) < wanted < _cv(low):
        raise ValueError(cv)
    for _ in range(_HALVINGS):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if _cv(middle) > wanted else (low, middle)
    return significant(to_decimal(low), 14)


def tabled_cv(shape: Decimal) -> Decimal:
    return significant(to_decimal(_cv(float(shape))), 4)


def tabled_shapes_around(cv: Decimal) -> tuple[Decimal, Decimal]:
    """The table lists shapes of two significant digits."""
    shape = exact_shape(cv)
    place = shape.adjusted() - 1
    low = round_at(shape, place, ROUND_FLOOR)
    return low, low + ONE.scaleb(place)


def interpolated_shape(cv: Decimal) -> Decimal:
    low, high = tabled_shapes_around(cv)
    return low + (high - low) * (tabled_cv(low) - cv) / (tabled_cv(low) - tabled_cv(high))
