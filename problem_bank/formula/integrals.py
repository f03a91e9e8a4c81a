"""Definite integrals by quadrature, whatever the scale: a life may be a tenth of an hour or a billion."""

from __future__ import annotations

import math
from collections.abc import Callable
from decimal import Decimal
from functools import cache
from itertools import pairwise

from problem_bank.numbers import ZERO, significant, to_decimal

Integrand = Callable[[Decimal], Decimal | None]

_POWERS = range(-12, 19)
_NEGLIGIBLE_SHARE = Decimal("1e-3")
_GREATEST_ERROR = 1e-7
_ZOOMS = (0.25, 0.05, 0.01)
_TRUSTED_DIGITS = 10


def integral(integrand: Integrand, low: Decimal, high: Decimal) -> Decimal:
    """Raises ValueError if it diverges, or if the integrand has no value somewhere."""
    if low >= high:
        return -integral(integrand, high, low) if low > high else ZERO
    if low.is_infinite():
        middle = min(high, ZERO)
        return integral(lambda x: integrand(-x), -middle, -low) + integral(integrand, middle, high)

    def shifted(distance: float) -> Decimal | None:
        return integrand(low + to_decimal(distance))

    length = float(high - low)
    edges = [0, *(edge for edge in _landmarks(shifted, length) if edge < length), length]
    parts = [_quadrature(shifted, start, end) for start, end in pairwise(edges)]
    if not sum(error for _, error in parts) <= _GREATEST_ERROR * sum(abs(area) for area, _ in parts):
        raise ValueError("the integral does not converge")
    return significant(to_decimal(math.fsum(area for area, _ in parts)), _TRUSTED_DIGITS)


def _landmarks(function: Callable[[float], Decimal | None], length: float) -> list[float]:
    """Where x·|f(x)| is greatest, and each scale at which it counts: quadrature alone may step over them."""

    @cache
    def weight(power: float) -> Decimal:
        x = 10.0**power
        return abs(function(x) or ZERO) * to_decimal(x) if x < length else ZERO

    peak: float = max(_POWERS, key=weight)
    if peak == _POWERS[-1]:
        raise ValueError("the integral diverges")
    for step in _ZOOMS:
        peak = max([peak + step * shift for shift in range(-4, 5)], key=weight)
    counting = [power for power in _POWERS if weight(power) > _NEGLIGIBLE_SHARE * weight(peak)]
    return [10.0**power for power in sorted({peak, peak + 1, *counting, *(power + 1 for power in counting)})]


def _quadrature(function: Callable[[float], Decimal | None], start: float, end: float) -> tuple[float, float]:
    from scipy.integrate import quad

    unit = start or end

    def scaled(x: float) -> float:
        if (value := function(x * unit)) is None:
            raise ValueError(x)
        return float(value)

    # full_output keeps SciPy's warnings off the screen; the caller judges by the error.
    area, error, *_ = quad(scaled, start / unit, end / unit, epsabs=0, epsrel=1e-11, full_output=True)
    return area * unit, error * unit
