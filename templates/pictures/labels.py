"""Placing a drawing's label run by run, so that every format draws its scripts alike."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from problem_bank.figures.drawing import Label
from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.typeset.model import Fenced, Row, Run, Scripts
from problem_bank.typeset.plain import plain_math
from templates import font_file

if TYPE_CHECKING:
    from PIL.ImageFont import FreeTypeFont

_MEASURING_SIZE = 200
_SCRIPT_SCALE, _RAISE, _LOWER, _MIDDLE = 0.72, 0.4, 0.2, 0.32


class PlacedRun(NamedTuple):
    """`x` and `y` are where its baseline starts."""

    text: str
    italic: bool
    size: float
    x: float
    y: float

    @property
    def end(self) -> float:
        return self.x + _width(self.text, self.italic) * self.size


def placed_runs(label: Label) -> list[PlacedRun]:
    row = tuple(node for part in label.content for node in ((Run(part),) if isinstance(part, str) else part))
    runs = list(_runs(row, label.size, 0, label.at[1] + _MIDDLE * label.size))
    width = max((run.end for run in runs), default=0)
    start = label.at[0] - {"start": 0, "middle": width / 2, "end": width}[label.anchor]
    return [run._replace(x=run.x + start) for run in runs]


@cache
def font(italic: bool, size: float) -> FreeTypeFont:
    from PIL import ImageFont

    # Through a file object: on Windows, FreeType cannot open a path with Cyrillic in it.
    with font_file(italic).open("rb") as file:
        return ImageFont.truetype(file, size, layout_engine=ImageFont.Layout.BASIC)


@lru_cache(maxsize=4096)
def _width(text: str, italic: bool) -> float:
    return font(italic, _MEASURING_SIZE).getlength(text) / _MEASURING_SIZE


def _runs(row: Row, size: float, x: float, y: float) -> Iterator[PlacedRun]:
    for node in row:
        if isinstance(node, Scripts):
            placed = list(_runs(node.base, size, x, y))
            after, small = max((run.end for run in placed), default=x), size * _SCRIPT_SCALE
            placed += _runs(node.sub, small, after, y + _LOWER * size)
            if node.sup == (Run("*"),):  # the font's asterisk is raised already
                placed += _runs(node.sup, size, max((run.end for run in placed), default=x) + 1, y)
            else:
                placed += _runs(node.sup, small, after, y - _RAISE * size)
        elif isinstance(node, Fenced):
            placed = list(_runs((Run(node.left), *node.body, Run(node.right)), size, x, y))
        else:
            text = plain_math((node,)).replace(" ", NO_BREAK_SPACE)
            placed = [PlacedRun(text, isinstance(node, Run) and node.italic, size, x, y)]
        x = max((run.end for run in placed), default=x)
        yield from placed
