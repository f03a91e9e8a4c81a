"""Plots and histograms."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple, SupportsFloat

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
from problem_bank.typeset.plain import plain_text
from problem_bank.typeset.scope import Scope

TIME_AXIS = Text("`t`, ч", "`t`, h")
_LEFT, _RIGHT, _TOP, _BOTTOM = 34.0, 14.0, 22.0, 30.0
_TICK_SIZE = 8.5


@dataclass(frozen=True)
class Curve:
    """Points whose y is None are left out. `label` is printed at the curve's end.

    A `filled` one is the outline of a shaded area. One that is not `joined` is its markers alone.
    """

    xs: Sequence[SupportsFloat]
    ys: Sequence[SupportsFloat | None]
    markers: bool = False
    dashed: bool = False
    label: Inline = ()
    filled: bool = False
    joined: bool = True
    hollow: bool = False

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


class Axis(NamedTuple):
    """`ticks` are places with their labels. A `ruled` axis draws a faint line across from each."""

    heading: Inline
    low: float
    high: float
    ticks: Sequence[tuple[float, Inline]]
    ruled: bool = False

    def scaled(self, value: float, start: float, end: float) -> float:
        return start + (end - start) * (value - self.low) / (self.high - self.low)


def staircase(xs: Sequence[SupportsFloat], ys: Sequence[SupportsFloat]) -> Curve:
    """A step function that keeps each of `ys` from its x to the next; there is one x more than ys."""
    return Curve([x for span in pairwise(xs) for x in span], [y for y in ys for _ in range(2)])


def plot(
    scope: Scope,
    x_heading: str | Inline,
    y_heading: str | Inline,
    *series: Curve | Bars,
    x_ticks: Sequence[SupportsFloat] = (),
    width: float = HALF_WIDTH,
    height: float = 150,
) -> Drawing:
    """A heading is prose such as "`t`, ч" made by `scope.prose`, or the name of a quantity.

    The x axis is ticked at `x_ticks`, else at the edges of the bars, else at round values.
    The y axis starts at 0; very small values get a power of ten in its heading.
    """
    points = [point for each in series for point in each.points()]
    xs, ys = [x for x, _ in points], [y for _, y in points]
    marks = [
        float(x) for x in x_ticks or [x for each in series if isinstance(each, Bars) for x in each.edges]
    ]
    low, high = min(xs), max(xs)
    if len(set(marks)) < 2:
        marks = [
            float(tick) for tick in _ticks(0 if 0 <= low < high / 3 else low, high, most=int(width // 38))
        ]
    labelled = [(mark, (scope.number(mark),)) for mark in sorted(marks)]
    x_axis = Axis(_heading(x_heading, scope, 0), min(low, *marks), max(high, *marks), labelled)
    y_ticks = _ticks(min(0, *ys), max(ys), most=int(height // 24))
    power = y_ticks[-1].adjusted() if 0 < y_ticks[-1] < Decimal("0.05") else 0
    levels = [(float(tick), (scope.number(tick.scaleb(-power)),)) for tick in y_ticks]
    y_axis = Axis(_heading(y_heading, scope, power), levels[0][0], levels[-1][0], levels, ruled=True)
    return chart(x_axis, y_axis, series, width, height)


def chart(x_axis: Axis, y_axis: Axis, series: Sequence[Curve | Bars], width: float, height: float) -> Drawing:
    right, bottom, top = width - _RIGHT - 8, height - _BOTTOM, _TOP + 8

    def place(x: float, y: float) -> Point:
        return x_axis.scaled(x, _LEFT, right), y_axis.scaled(y, bottom, top)

    shapes: list[Shape] = []
    for tick, label in y_axis.ticks:
        _, y = place(0, tick)
        shapes += [Line(((_LEFT, y), (right, y)), 0.4, faint=True)] * y_axis.ruled
        shapes += [Label((_LEFT - 4, y), label, "end", _TICK_SIZE)] * bool(label)
    x_ticks = [(place(tick, 0)[0], label) for tick, label in x_axis.ticks]
    for x, _ in x_ticks:
        shapes += [Line(((x, bottom), (x, top)), 0.4, faint=True)] * x_axis.ruled
        shapes.append(Line(((x, bottom), (x, bottom + 3))))
    shapes += [Label((x, bottom + 10), label, size=_TICK_SIZE) for x, label in _legible(x_ticks)]
    for each in series:
        if isinstance(each, Bars):
            shapes += [box(*place(start, size), *place(end, 0), "light") for start, end, size in each.bars()]
        else:
            shapes += _curve(each, [place(*point) for point in each.points()])
    shapes += arrow((_LEFT, bottom), (width - 6, bottom)) + arrow((_LEFT, bottom), (_LEFT, _TOP - 6))
    shapes.append(Label((width - 4, height - 7), x_axis.heading, "end"))
    shapes.append(Label((_LEFT - 20, 7), y_axis.heading, "start"))
    return Drawing(width, height, tuple(shapes))


def _legible(ticks: Sequence[tuple[float, Inline]]) -> list[tuple[float, Inline]]:
    """Labels that would touch are thinned: evenly if every second or third will do, else one by one."""

    def are_apart(left: tuple[float, Inline], right: tuple[float, Inline]) -> bool:
        return right[0] - left[0] >= len(plain_text((*left[1], *right[1]))) * _TICK_SIZE / 4 + 2

    labelled = [tick for tick in ticks if tick[1]]
    gaps = {round(right[0] - left[0], 3) for left, right in pairwise(labelled)}
    for stride in range(1, len(labelled)) if len(gaps) == 1 else ():
        if all(are_apart(*pair) for pair in pairwise(labelled[::stride])):
            return labelled[::stride]
    kept = labelled[:1]
    for tick in labelled[1:]:
        kept += [tick] * are_apart(kept[-1], tick)
    return kept


def _curve(curve: Curve, points: list[Point]) -> list[Shape]:
    if curve.filled:
        return [Polygon(tuple(points), "light")]
    shapes: list[Shape] = []
    if points and curve.joined:
        shapes.append(Line(tuple(points), 0.8 if curve.dashed else 1.3, curve.dashed))
    if curve.markers:
        shapes += [Circle(at, 2.2) if curve.hollow else Circle(at, 1.7, "black") for at in points]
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


def _ticks(low: float, high: float, most: int) -> list[Decimal]:
    """Round values that cover low..high in at most `most` intervals."""
    high = high if high > low else low + (abs(low) or 1)
    power = math.floor(math.log10((high - low) / most))
    for step in (Decimal(factor).scaleb(power) for factor in (1, 2, 5, 10, 20)):
        first, last = math.floor(low / float(step) + 1e-9), math.ceil(high / float(step) - 1e-9)
        if last - first <= most:
            break
    return [step * k for k in range(first, max(last, first + 1) + 1)]
