"""The laws that a sample is compared with, and plots of the two together."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from typing import Any, NamedTuple

from problem_bank.figures.drawing import FULL_WIDTH, Drawing
from problem_bank.figures.plot import TIME_AXIS, Bars, Curve, plot
from problem_bank.formula.evaluate import evaluate
from problem_bank.formula.syntax import parse
from problem_bank.kit import Option, Quantity, Text, hours, number, per_hour
from problem_bank.solving.narration import decimals
from problem_bank.typeset.scope import Scope

WIDE_PLOT = FULL_WIDTH * 0.7
_CURVE_POINTS = 60

# Read between the lines of a table, a shape is usually written to two decimals.
SHAPE = replace(number("b", "параметр формы", "shape parameter"), hand_decimals=2)
WEIBULL_RATE = number("λ", "параметр масштаба", "rate parameter")


class Law(NamedTuple):
    """`failure` and `density` are formulas in `t` and the names of `parameters`."""

    option: Option
    parameters: dict[str, Quantity]
    failure: str
    density: str

    def at(self, formula: str, parameters: Sequence[Any], times: Sequence[Any]) -> list[Any]:
        values = dict(zip(self.parameters, decimals(parameters), strict=True))
        found: list[Any] = evaluate(parse(formula), {**values, "t": decimals(times)})
        return found

    def shares(self, parameters: Sequence[Any], edges: Sequence[Any]) -> list[float]:
        """The probability of each interval, for drawing a sample."""
        return [float(end - start) for start, end in pairwise(self.at(self.failure, parameters, edges))]


LAWS = {
    "exponential": Law(
        Option("exponential", Text("экспоненциальный закон", "the exponential law")),
        {"lam": per_hour("λ")},
        "1 - exp(-lam*t)",
        "lam*exp(-lam*t)",
    ),
    "normal": Law(
        Option(
            "normal",
            Text("нормальный закон", "the normal law"),
            (
                *("нормальный", "нормальное", "нормальное распределение", "нормальный закон распределения"),
                *("закон Гаусса", "распределение Гаусса", "Гаусса", "ЗНР"),
                *("normal law", "normal distribution", "Gaussian", "Gauss"),
            ),
        ),
        {"m": hours("m"), "s": hours("σ")},
        "Phi((t - m)/s)",
        "phi((t - m)/s)/s",
    ),
    "weibull": Law(
        Option(
            "weibull",
            Text("закон Вейбулла", "the Weibull law"),
            (
                *("Вейбулл", "Вейбулла", "распределение Вейбулла", "закон распределения Вейбулла", "ЗРВ"),
                *("Вейбулла-Гнеденко", "закон Вейбулла-Гнеденко", "Weibull law", "Weibull distribution"),
            ),
        ),
        {"b": SHAPE, "lam": WEIBULL_RATE},
        "1 - exp(-lam*t^b)",
        "lam*b*t^(b - 1)*exp(-lam*t^b)",
    ),
}


def times_across(start: Decimal, end: Decimal) -> list[Decimal]:
    """Points for a smooth curve. The first is just past `start`, where a density may have no value."""
    steps = [Decimal("0.1"), *range(1, _CURVE_POINTS + 1)]
    return [start + (end - start) * step / _CURVE_POINTS for step in steps]


def law_curve(scope: Scope, formula: str) -> Curve:
    times = times_across(scope["edges"][0], scope["edges"][-1])
    return Curve(times, LAWS[scope["law"]].at(formula, scope["parameters"], times))


def density_bars(scope: Scope) -> Bars:
    edges, counts = scope["edges"], scope["counts"]
    spans = zip(counts, pairwise(edges), strict=True)
    return Bars(edges, [failed / (sum(counts) * (end - start)) for failed, (start, end) in spans])


def density_plot(scope: Scope, *series: Curve | Bars, width: float = WIDE_PLOT) -> Drawing:
    return plot(
        scope, scope.prose(TIME_AXIS), scope.prose(Text("`f`, 1/ч", "`f`, 1/h")), *series, width=width
    )


def fitted_histogram(scope: Scope) -> Drawing:
    return density_plot(scope, density_bars(scope), law_curve(scope, LAWS[scope["law"]].density))
