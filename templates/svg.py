"""A drawing as inline SVG."""

from __future__ import annotations

from markupsafe import escape

from problem_bank.figures.drawing import FULL_WIDTH, Circle, Drawing, Label, Line, Point, Polygon, Shape
from templates import FONT_FAMILY
from templates.labels import placed_runs

FILLS = {"white": "#ffffff", "light": "#e4e4e4", "dark": "#b8b8b8", "black": "#000000"}
FAINT = "#c4c4c4"
OUTLINE_WIDTH = 0.8


def svg(drawing: Drawing) -> str:
    scale = min(1, FULL_WIDTH / drawing.width)
    size = f'width="{drawing.width * scale:.0f}pt" height="{drawing.height * scale:.0f}pt"'
    frame = f'viewBox="0 0 {drawing.width:.0f} {drawing.height:.0f}" font-family="{FONT_FAMILY}, Times New Roman, serif"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} {frame}>{"".join(map(_shape, drawing.shapes))}</svg>'
    )


def _points(points: tuple[Point, ...]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _shape(shape: Shape) -> str:
    outline = f'stroke="#000" stroke-width="{OUTLINE_WIDTH}"'
    match shape:
        case Line(points, width, dashed, faint):
            stroke = f'stroke="{FAINT if faint else "#000"}" stroke-width="{width}"'
            dashes = ' stroke-dasharray="4 2.5"' * dashed
            return f'<polyline points="{_points(points)}" fill="none" {stroke}{dashes}/>'
        case Polygon(points, fill):
            return f'<polygon points="{_points(points)}" fill="{FILLS.get(fill, fill)}" {outline}/>'
        case Circle((x, y), radius, fill):
            return (
                f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{FILLS.get(fill, fill)}" {outline}/>'
            )
        case Label():
            italic = ' font-style="italic"'
            return "".join(
                f'<text x="{run.x:.1f}" y="{run.y:.1f}" font-size="{run.size:.1f}"{italic * run.italic}>'
                f"{escape(run.text)}</text>"
                for run in placed_runs(shape)
            )
