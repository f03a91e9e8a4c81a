"""A drawing as inline SVG."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable
from itertools import groupby

from markupsafe import escape

from problem_bank.figures.drawing import FULL_WIDTH, Circle, Drawing, Label, Line, Polygon, Shape
from templates import FONT_FAMILY
from templates.pictures.labels import placed_runs

FILLS = {"white": "#ffffff", "light": "#e4e4e4", "dark": "#b8b8b8", "black": "#000000"}
FAINT = "#c4c4c4"
OUTLINE_WIDTH = 0.8
_FONTS = f"{FONT_FAMILY}, Liberation Serif, Times New Roman, serif"


def svg(drawing: Drawing) -> str:
    scale = min(1, FULL_WIDTH / drawing.width)
    size = f'width="{drawing.width * scale:.0f}pt" height="{drawing.height * scale:.0f}pt"'
    frame = f'viewBox="0 0 {drawing.width:.0f} {drawing.height:.0f}" font-family="{_FONTS}"'
    runs = groupby(sorted(drawing.shapes, key=lambda shape: isinstance(shape, Label)), key=_paint)
    body = "".join(_path(paint, shapes) if paint else "".join(map(_text, shapes)) for paint, shapes in runs)
    if picture := drawing.picture:
        address = f"data:image/{picture.format};base64,{b64encode(picture.content).decode()}"
        body = f'<image width="{drawing.width:.0f}" height="{drawing.height:.0f}" href="{address}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size} {frame}>{body}</svg>'


def _paint(shape: Shape) -> str:
    """Empty for a label. Neighbours that are painted alike become one path, which prints much faster."""
    match shape:
        case Line(_, width, dashed, faint):
            dashes = ' stroke-dasharray="4 2.5"' * dashed
            return f'fill="none" stroke="{FAINT if faint else "#000"}" stroke-width="{width}"{dashes}'
        case Polygon(fill=fill) | Circle(fill=fill):
            return f'fill="{FILLS.get(fill, fill)}" stroke="#000" stroke-width="{OUTLINE_WIDTH}"'
    return ""


def _path(paint: str, shapes: Iterable[Shape]) -> str:
    return f'<path d="{"".join(map(_outline, shapes))}" {paint}/>'


def _outline(shape: Shape) -> str:
    if isinstance(shape, Circle):
        (x, y), radius = shape.centre, shape.radius
        halves = (f"A{radius} {radius} 0 1 0 {end:.1f} {y:.1f}" for end in (x + radius, x - radius))
        return f"M{x - radius:.1f} {y:.1f}{''.join(halves)}Z"
    assert not isinstance(shape, Label)
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in shape.points) + "Z" * isinstance(shape, Polygon)


def _text(label: Shape) -> str:
    assert isinstance(label, Label)
    italic = ' font-style="italic"'
    return "".join(
        f'<text x="{run.x:.1f}" y="{run.y:.1f}" font-size="{run.size:.1f}"{italic * run.italic}>'
        f"{escape(run.text)}</text>"
        for run in placed_runs(label)
    )
