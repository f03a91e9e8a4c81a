"""What a black-and-white line drawing is made with. Lengths are in points; y grows downwards."""

from __future__ import annotations

import math

from problem_bank.typeset.model import LABEL_SIZE, Circle, Drawing, Fill, Label, Line, Point, Polygon, Shape

__all__ = ["LABEL_SIZE", "Circle", "Drawing", "Fill", "Label", "Line", "Point", "Polygon", "Shape"]

FULL_WIDTH = 470.0
HALF_WIDTH = 232.0


def box(left: float, top: float, right: float, bottom: float, fill: Fill = "white") -> Polygon:
    return Polygon(((left, top), (right, top), (right, bottom), (left, bottom)), fill)


def arrow(*points: Point) -> list[Shape]:
    """A line with a head at its last point."""
    (from_x, from_y), (x, y) = points[-2:]
    angle = math.atan2(y - from_y, x - from_x)
    barbs = [(x - 6 * math.cos(angle + turn), y - 6 * math.sin(angle + turn)) for turn in (-0.28, 0.28)]
    return [Line(points), Polygon(((x, y), *barbs), "black")]
