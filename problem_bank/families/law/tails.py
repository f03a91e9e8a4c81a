"""Integrals of a law's tail that have no elementary form, with all their digits however far out they lie."""

import math
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

from problem_bank.formula.functions import exp, ln
from problem_bank.numbers import HALF, ONE, SUMS, ZERO, to_decimal

_FAR_EXPONENT = 500
_SERIES_TERMS = 60
_LEAST_FLOAT_TAIL = 1e-250


def far_normal_hazard(z: Decimal) -> Decimal:
    """φ(z)/(1 − Φ(z)) for z above 30."""
    return z / _far_tail(HALF, z * z / 2)


def weibull_areas(shape: Decimal, t: Decimal, x: Decimal, mean: Decimal) -> tuple[Decimal, Decimal]:
    """∫P over 0..t, and ∫P over t..∞ divided by P(t), where P(t) = exp(−x)."""
    from scipy.special import gammainc, gammaincc, hyp1f1

    a = float(1 / shape)
    if x < 1:
        before = t * to_decimal(float(hyp1f1(a, a + 1, -float(x))))
        return before, (mean - before) * exp(x)
    before = mean * to_decimal(float(gammainc(a, float(x))))
    if x < _FAR_EXPONENT:
        return before, mean * to_decimal(float(gammaincc(a, float(x)))) * exp(x)
    return before, t / (shape * x) * _far_tail(1 / shape, x)


class GammaLaw(NamedTuple):
    survival: Decimal
    hazard: Decimal | None


def gamma_law(shape: Decimal, x: Decimal) -> GammaLaw:
    """The law of the rate 1 at the time x."""
    from scipy.special import gammainc, gammaincc

    if not x:
        return GammaLaw(ONE, None if shape < 1 else Decimal(shape == 1))
    density = exp((shape - 1) * ln(x) - x - to_decimal(math.lgamma(shape)))
    if x < shape:
        survival = SUMS.subtract(ONE, to_decimal(float(gammainc(float(shape), float(x)))))
    elif (tail := float(gammaincc(float(shape), float(x)))) > _LEAST_FLOAT_TAIL:
        survival = to_decimal(tail)
    else:
        return GammaLaw(density * _far_tail(shape, x), 1 / _far_tail(shape, x))
    return GammaLaw(survival, density / survival)


def _far_tail(a: Decimal, x: Decimal) -> Decimal:
    """Γ(a, x)·eˣ·x¹⁻ᵃ by its asymptotic series, where a float would underflow."""
    return sum(accumulate(range(1, _SERIES_TERMS), lambda term, k: term * (a - k) / x, initial=ONE), ZERO)
