"""Plots and histograms."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import SupportsFloat

from problem_bank.figures.drawing import (
    HALF_WIDTH,
    Circle,
    Drawing,
    Label,
    Line,
    Point,
    Polygon,
    Shape,
    arrow,
    box,
)
from problem_bank.numbers import MINUS
from problem_bank.text import Text
from problem_bank.typeset.model import Inline, Run, Scripts
from problem_bank.typeset.scope import Scope

TIME_AXIS = Text("`t`, ч", "`t`, h")
_LEFT, _RIGHT, _TOP, _BOTTOM = 34.0, 14.0, 22.0, 30.0
_TICK_SIZE = 8.5


@dataclass(frozen=True)
class Curve:
    """Points whose y is None are left out. `label` is printed at the curve's end.

    A `filled` one is the outline of a shaded area.
    """

    xs: Sequence[SupportsFloat]
    ys: Sequence[SupportsFloat | None]
    markers: bool = False
    dashed: bool = False
    label: Inline = ()
    filled: bool = False

    def points(self) -> list[Point]:
        return [(float(x), float(y)) for x, y in zip(self.xs, self.ys, strict=True) if y is not None]


@dataclass(frozen=True)
class Bars:
    edges: Sequence[SupportsFloat]
    heights: Sequence[SupportsFloat | None]

    def bars(self) -> list[tuple[float, float, float]]:
        spans = zip(pairwise(map(float, self.edges)), self.heights, strict=True)
        return [(start, end, float(height)) for (start, end), height in spans if height is not None]

    def points(self) -> list[Point]:
        return [(float(x), 0.0) for x in self.edges] + [(end, height) for _, end, height in self.bars()]


def plot(
    scope: Scope,
    x_heading: str | Inline,
    y_heading: str | Inline,
    *series: Curve | Bars,
    width: float = HALF_WIDTH,
    height: float = 150,
) -> Drawing:
    """A heading is prose such as "`t`, ч" made by `scope.prose`, or the name of a quantity.

    The y axis starts at 0; very small values get a power of ten in its heading.
    """
    points = [point for each in series for point in each.points()]
    xs, ys = [x for x, _ in points], [y for _, y in points]
    x_ticks = _ticks(0 if 0 <= min(xs) < max(xs) / 3 else min(xs), max(xs), most=int(width // 38))
    y_ticks = _ticks(min(0, *ys), max(ys), most=int(height // 24))
    right, bottom = width - _RIGHT - 8, height - _BOTTOM

    def place(x: float, y: float) -> Point:
        return _scaled(x, x_ticks, _LEFT, right), _scaled(y, y_ticks, bottom, _TOP + 8)

    power = y_ticks[-1].adjusted() if 0 < y_ticks[-1] < Decimal("0.05") else 0
    shapes: list[Shape] = []
    for tick in y_ticks:
        _, y = place(0, float(tick))
        shapes.append(Line(((_LEFT, y), (right, y)), 0.4, faint=True))
        shapes.append(Label((_LEFT - 4, y), (scope.number(tick.scaleb(-power)),), "end", _TICK_SIZE))
    for tick in x_ticks:
        x, _ = place(float(tick), 0)
        shapes.append(Line(((x, bottom), (x, bottom + 3))))
        shapes.append(Label((x, bottom + 10), (scope.number(tick),), size=_TICK_SIZE))
    for each in series:
        if isinstance(each, Bars):
            shapes += [box(*place(start, top), *place(end, 0), "light") for start, end, top in each.bars()]
        else:
            shapes += _curve(each, [place(*point) for point in each.points()])
    shapes += arrow((_LEFT, bottom), (width - 6, bottom)) + arrow((_LEFT, bottom), (_LEFT, _TOP - 6))
    shapes.append(Label((width - 4, height - 7), _heading(x_heading, scope, 0), "end"))
    shapes.append(Label((_LEFT - 20, 7), _heading(y_heading, scope, power), "start"))
    return Drawing(width, height, tuple(shapes))


def _curve(curve: Curve, points: list[Point]) -> list[Shape]:
    if curve.filled:
        return [Polygon(tuple(points), "light")]
    shapes: list[Shape] = [Line(tuple(points), 0.8 if curve.dashed else 1.3, curve.dashed)] if points else []
    if curve.markers:
        shapes += [Circle(point, 1.7, "black") for point in points]
    if curve.label and points:
        shapes.append(Label((points[-1][0], points[-1][1] - 8), curve.label, "end", _TICK_SIZE))
    return shapes


def _heading(heading: str | Inline, scope: Scope, power: int) -> Inline:
    content = scope.heading(heading) if isinstance(heading, str) else heading
    if not power:
        return content
    factor = (Scripts((Run("10"),), sup=(Run(str(power).replace("-", MINUS)),)),)
    last = content[-1]
    if isinstance(last, str) and last.startswith(","):
        return *content[:-1], ", ", factor, last[1:]
    return *content, ", ", factor


def _scaled(value: float, ticks: list[Decimal], start: float, end: float) -> float:
    return start + (end - start) * (value - float(ticks[0])) / float(ticks[-1] - ticks[0])


def _ticks(low: float, high: float, most: int) -> list[Decimal]:
    """Round values that cover low..high in at most `most` intervals."""
    high = high if high > low else low + (abs(low) or 1)
    power = math.floor(math.log10((high - low) / most))
    for step in (Decimal(factor).scaleb(power) for factor in (1, 2, 5, 10, 20)):
        first, last = math.floor(low / float(step) + 1e-9), math.ceil(high / float(step) - 1e-9)
        if last - first <= most:
            break
    return [step * k for k in range(first, max(last, first + 1) + 1)]
