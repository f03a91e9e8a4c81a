"""Integrals of a law's tail that have no elementary form, with all their digits however far out they lie."""

from decimal import Decimal
from itertools import accumulate

from problem_bank.formula.functions import exp
from problem_bank.numbers import HALF, ONE, ZERO, to_decimal

_FAR_EXPONENT = 500
_SERIES_TERMS = 60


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


def _far_tail(a: Decimal, x: Decimal) -> Decimal:
    """Γ(a, x)·eˣ·x¹⁻ᵃ by its asymptotic series, where a float would underflow."""
    return sum(accumulate(range(1, _SERIES_TERMS), lambda term, k: term * (a - k) / x, initial=ONE), ZERO)
