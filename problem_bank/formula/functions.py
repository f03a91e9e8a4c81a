"""The functions that formulas may call, each with the way a student gets its value by hand."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import lru_cache, reduce
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from problem_bank.formula.syntax import functions_in
from problem_bank.formula.weibull import exact_shape, interpolated_shape
from problem_bank.numbers import HALF, ONE, SUMS, ZERO, denoised, is_whole, round_at, significant, to_decimal

PI = Decimal("3.14159265358979323846264338327950288419716939937511")
CONSTANTS = {
    "pi": PI,
    "e": Decimal("2.71828182845904523536028747135266249775724709369996"),
    "infinity": Decimal("Infinity"),
}
_SQRT_TWO_PI = Decimal("2.50662827463100050241576528481104525300698674060994")
_LARGEST_FACTORIAL = 10_000
_FLOAT_TAIL_LIMIT = 30


def normal_density(z: Decimal) -> Decimal:
    return exp(-z * z / 2) / _SQRT_TWO_PI


def normal_cdf(z: Decimal) -> Decimal:
    distance = abs(z)
    if distance < _FLOAT_TAIL_LIMIT:
        tail = to_decimal(math.erfc(float(distance) / math.sqrt(2)) / 2)
    else:  # a float would underflow; Laplace's continued fraction converges at once this far out
        fraction = reduce(lambda rest, k: distance + k / rest, range(12, 0, -1), distance)
        tail = normal_density(distance) / fraction
    return tail if z < 0 else SUMS.subtract(ONE, tail)


def normal_quantile(p: Decimal) -> Decimal:
    from statistics import NormalDist

    return -normal_quantile(ONE - p) if p > HALF else to_decimal(NormalDist().inv_cdf(float(p)))


@lru_cache(maxsize=4096)
def chi2_quantile(p: Decimal, dof: Decimal) -> Decimal:
    from scipy.special import gammaincinv

    return to_decimal(2 * float(gammaincinv(float(dof) / 2, float(p))))


@lru_cache(maxsize=4096)
def student_quantile(p: Decimal, dof: Decimal) -> Decimal:
    from scipy.special import stdtrit

    if not 0 < p < 1:
        raise ValueError(p)
    return significant(to_decimal(float(stdtrit(float(dof), float(p)))), 14)


def gamma(x: Decimal) -> Decimal:
    return factorial(x - 1) if x > 0 and is_whole(x) else to_decimal(math.gamma(float(x)))


@lru_cache(maxsize=4096)
def exp(x: Decimal) -> Decimal:
    return SUMS.add(ONE, x + x * x / 2) if abs(x) < Decimal("1e-20") else x.exp()


@lru_cache(maxsize=4096)
def ln(x: Decimal) -> Decimal:
    return x.ln()


def factorial(n: Decimal) -> Decimal:
    return _product([Decimal(k) for k in range(2, _small_whole(n) + 1)])


def binomial(n: Decimal, k: Decimal) -> Decimal:
    if k > n:
        return ZERO
    steps = range(_small_whole(min(k, n - k)))
    return reduce(lambda ways, i: ways * (n - i) / (i + 1), steps, ONE)


def _small_whole(n: Decimal) -> int:
    if not is_whole(n) or not 0 <= n <= _LARGEST_FACTORIAL:
        raise ValueError(n)
    return int(n)


def _sum(items: Sequence[Decimal]) -> Decimal:
    return reduce(SUMS.add, items, ZERO)


def _product(items: Sequence[Decimal]) -> Decimal:
    return reduce(Decimal.__mul__, items, ONE)


def _median(items: Sequence[Decimal]) -> Decimal:
    ordered = sorted(items)
    return (ordered[(len(items) - 1) // 2] + ordered[len(items) // 2]) / 2


def _from_table(function: Callable[[Decimal], Decimal]) -> Callable[[Decimal], Decimal]:
    return lambda x: round_at(function(round_at(x, -2)), -4)


class Function(NamedTuple):
    """`table` names the printed table that a student looks the value up in."""

    compute: Callable[..., Decimal]
    arity: int = 1
    by_hand: Callable[..., Decimal] | None = None
    table: str = ""


FUNCTIONS = {
    "exp": Function(exp, by_hand=lambda x: exp(significant(x, 3))),
    "ln": Function(ln),
    "lg": Function(Decimal.log10),
    "sqrt": Function(Decimal.sqrt),
    "abs": Function(Decimal.copy_abs),
    "floor": Function(lambda x: round_at(denoised(x), 0, ROUND_FLOOR)),
    "ceil": Function(lambda x: round_at(denoised(x), 0, ROUND_CEILING)),
    "round": Function(lambda x: round_at(denoised(x), 0)),
    "sin": Function(lambda x: to_decimal(math.sin(x))),
    "cos": Function(lambda x: to_decimal(math.cos(x))),
    "tan": Function(lambda x: to_decimal(math.tan(x))),
    "fact": Function(factorial),
    "binom": Function(binomial, arity=2),
    "Phi": Function(normal_cdf, by_hand=_from_table(normal_cdf), table="normal"),
    "phi": Function(normal_density, by_hand=_from_table(normal_density), table="density"),
    "Phi_inv": Function(normal_quantile, by_hand=lambda p: round_at(normal_quantile(p), -2), table="normal"),
    "Gamma": Function(gamma, by_hand=lambda x: significant(gamma(round_at(x, -2)), 4), table="gamma"),
    "chi2": Function(chi2_quantile, 2, lambda p, dof: significant(chi2_quantile(p, dof), 4), "chi2"),
    "student": Function(
        student_quantile, 2, lambda p, dof: significant(student_quantile(p, dof), 4), "student"
    ),
    "weibull_shape": Function(exact_shape, by_hand=interpolated_shape),
}


def tables_in(formula: str | None) -> set[str]:
    """The printed tables that it takes to compute by hand."""
    called = functions_in(formula) if formula else ()
    return {FUNCTIONS[name].table for name in called if name in FUNCTIONS} - {""}


# These take a whole list, or several numbers.
LIST_FUNCTIONS: dict[str, Callable[[Sequence[Decimal]], Any]] = {
    "sum": _sum,
    "prod": _product,
    "min": min,
    "max": max,
    "median": _median,
    "count": lambda items: Decimal(len(items)),
    "cumsum": lambda items: list(accumulate(items, SUMS.add)),
    "cumprod": lambda items: list(accumulate(items, Decimal.__mul__)),
    "sort": sorted,
    "unique": lambda items: sorted(set(map(denoised, items))),
    "index": lambda items: [Decimal(position) for position in range(1, len(items) + 1)],
    "diff": lambda items: [SUMS.subtract(b, a) for a, b in pairwise(items)],
}
