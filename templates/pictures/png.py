"""A drawing as PNG, for Word and Moodle."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator
from itertools import pairwise

from PIL import Image, ImageDraw

from problem_bank.figures.drawing import Circle, Drawing, Label, Line, Point, Polygon, Shape
from templates.measures import font
from templates.pictures.labels import placed_runs
from templates.pictures.svg import FAINT, FILLS, OUTLINE_WIDTH

# Pillow smooths no lines, so the picture is drawn large and then reduced.
_DRAWN_SCALE, _REDUCTION = 6, 2
_DASH, _GAP = 4, 2.5


def png(drawing: Drawing) -> bytes:
    if drawing.picture:
        image = Image.open(io.BytesIO(drawing.picture.content)).convert("RGBA")
    else:
        image = _drawn(drawing)
    buffer = io.BytesIO()
    image.save(buffer, "PNG")
    return buffer.getvalue()


def _drawn(drawing: Drawing) -> Image.Image:
    size = round(drawing.width * _DRAWN_SCALE), round(drawing.height * _DRAWN_SCALE)
    image = Image.new("L", size, "white")
    canvas = ImageDraw.Draw(image)
    for shape in drawing.shapes:
        _draw(canvas, shape)
    return image.reduce(_REDUCTION)


def _scaled(points: tuple[Point, ...]) -> list[Point]:
    return [(x * _DRAWN_SCALE, y * _DRAWN_SCALE) for x, y in points]


def _draw(canvas: ImageDraw.ImageDraw, shape: Shape) -> None:
    outline = round(OUTLINE_WIDTH * _DRAWN_SCALE)
    match shape:
        case Line(points, width, dashed, faint):
            for stroke in _dashes(points) if dashed else [points]:
                canvas.line(
                    _scaled(stroke), FAINT if faint else "black", round(width * _DRAWN_SCALE), "curve"
                )
        case Polygon(points, fill):
            if fill in FILLS:
                canvas.polygon(_scaled(points), FILLS[fill])
            canvas.line(_scaled((*points, *points[:2])), "black", outline, "curve")
        case Circle((x, y), radius, fill):
            reach = radius + OUTLINE_WIDTH / 2
            canvas.ellipse(
                _scaled(((x - reach, y - reach), (x + reach, y + reach))), FILLS.get(fill), "black", outline
            )
        case Label():
            for run in placed_runs(shape):
                start = _scaled(((run.x, run.y),))[0]
                canvas.text(start, run.text, "black", font(run.italic, run.size * _DRAWN_SCALE), anchor="ls")


def _dashes(points: tuple[Point, ...]) -> Iterator[tuple[Point, Point]]:
    travelled = 0.0
    for start, end in pairwise(points):
        length = math.dist(start, end)

        def along(distance: float, start: Point = start, end: Point = end, length: float = length) -> Point:
            share = min(max(distance / length, 0), 1)
            return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share

        dash_start = -(travelled % (_DASH + _GAP))
        while length and dash_start < length:
            if dash_start + _DASH > 0:
                yield along(dash_start), along(dash_start + _DASH)
            dash_start += _DASH + _GAP
        travelled += length
