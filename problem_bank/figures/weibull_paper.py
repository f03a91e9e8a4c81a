"""Weibull probability paper, on which that law's distribution function is a straight line."""

from __future__ import annotations

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import SupportsFloat

from problem_bank.figures.drawing import Drawing
from problem_bank.figures.plot import TIME_AXIS, Axis, Curve, chart
from problem_bank.typeset.scope import Scope

_PERCENTS = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 50, 63.2, 80, 90, 99, 99.9)
_LABELLED_MANTISSAS = (1, 2, 5)
_MOST_DECADES_RULED_FINELY = 3
_WIDTH, _HEIGHT = 330.0, 230.0


def weibull_paper(
    scope: Scope, times: Sequence[SupportsFloat], shares: Sequence[SupportsFloat], shape: float, scale: float
) -> Drawing:
    """The shares failed by these times, the law's line, and how its scale is read off at 63.2 %."""
    xs, ys = [math.log(time) for time in times], [_height(float(share)) for share in shares]
    centre = math.log(scale)
    x_axis, y_axis = _time_axis(scope, min(*xs, centre), max(*xs, centre)), _share_axis(scope, ys)
    start = max(x_axis.low, centre + y_axis.low / shape)
    end = min(x_axis.high, centre + y_axis.high / shape)
    series = [
        Curve([x_axis.low, centre, centre], [0, 0, y_axis.low], dashed=True),
        Curve([start, end], [shape * (start - centre), shape * (end - centre)]),
        Curve(xs, ys, markers=True, joined=False, hollow=True),
    ]
    return chart(x_axis, y_axis, series, _WIDTH, _HEIGHT)


def _height(share: float) -> float:
    return math.log(-math.log1p(-share))


def _time_axis(scope: Scope, low: float, high: float) -> Axis:
    decade = math.log(10)
    decades = range(math.floor(low / decade) - 2, math.ceil(high / decade) + 2)
    mantissas = range(1, 10) if high - low <= decade * _MOST_DECADES_RULED_FINELY else (1,)
    ticks = [
        (math.log(time), (scope.number(time),) if mantissa in _LABELLED_MANTISSAS else ())
        for power in decades
        for mantissa in mantissas
        for time in [Decimal(mantissa).scaleb(power)]
    ]
    first = max(x for x, label in ticks if label and x < low)
    last = min(x for x, label in ticks if label and x > high)
    inside = [tick for tick in ticks if first <= tick[0] <= last]
    return Axis(scope.prose(TIME_AXIS), first, last, inside, ruled=True)


def _share_axis(scope: Scope, heights: Sequence[float]) -> Axis:
    ticks = [(_height(percent / 100), (scope.number(percent),)) for percent in _PERCENTS]
    first = max((y for y, _ in ticks if y < min(heights)), default=min(heights))
    last = min((y for y, _ in ticks if y > max(heights)), default=max(heights))
    inside = [tick for tick in ticks if first <= tick[0] <= last]
    return Axis(scope.prose("`F`, %"), first, last, inside, ruled=True)
