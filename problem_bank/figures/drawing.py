"""A black-and-white line drawing. Lengths are in points; y grows downwards."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from problem_bank.typeset.model import Inline

Point = tuple[float, float]
Fill = Literal["none", "white", "light", "dark", "black"]

FULL_WIDTH = 470.0
HALF_WIDTH = 232.0
LABEL_SIZE = 10.0


@dataclass(frozen=True)
class Line:
    points: tuple[Point, ...]
    width: float = 0.8
    dashed: bool = False
    faint: bool = False


@dataclass(frozen=True)
class Polygon:
    points: tuple[Point, ...]
    fill: Fill = "white"


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float
    fill: Fill = "white"


@dataclass(frozen=True)
class Label:
    """One line with scripts and no stacked fraction; `at` is level with its middle."""

    at: Point
    content: Inline
    anchor: Literal["start", "middle", "end"] = "middle"
    size: float = LABEL_SIZE


Shape = Line | Polygon | Circle | Label


@dataclass(frozen=True)
class Drawing:
    """One that is wider than the page is scaled down; two of HALF_WIDTH stand side by side."""

    width: float
    height: float
    shapes: tuple[Shape, ...]


def box(left: float, top: float, right: float, bottom: float, fill: Fill = "white") -> Polygon:
    return Polygon(((left, top), (right, top), (right, bottom), (left, bottom)), fill)


def arrow(*points: Point) -> list[Shape]:
    """A line with a head at its last point."""
    (from_x, from_y), (x, y) = points[-2:]
    angle = math.atan2(y - from_y, x - from_x)
    barbs = [(x - 6 * math.cos(angle + turn), y - 6 * math.sin(angle + turn)) for turn in (-0.28, 0.28)]
    return [Line(points), Polygon(((x, y), *barbs), "black")]
