"""Placing a drawing's label run by run, so that every format draws its scripts alike."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from problem_bank.figures.drawing import Label
from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.typeset.model import Fenced, Row, Run, Scripts
from problem_bank.typeset.plain import plain_math
from templates.lines import with_scripts
from templates.measures import SCRIPT_SCALE, text_width

_RAISE, _LOWER, _MIDDLE = 0.4, 0.2, 0.32


class PlacedRun(NamedTuple):
    """`x` and `y` are where its baseline starts."""

    text: str
    italic: bool
    size: float
    x: float
    y: float

    @property
    def end(self) -> float:
        return self.x + text_width(self.text, self.italic) * self.size


def placed_runs(label: Label) -> list[PlacedRun]:
    row = tuple(
        node for part in label.content for node in (with_scripts(part) if isinstance(part, str) else part)
    )
    runs = list(_runs(row, label.size, 0, label.at[1] + _MIDDLE * label.size))
    width = max((run.end for run in runs), default=0)
    start = label.at[0] - {"start": 0, "middle": width / 2, "end": width}[label.anchor]
    return [run._replace(x=run.x + start) for run in runs if run.text]


def _runs(row: Row, size: float, x: float, y: float) -> Iterator[PlacedRun]:
    for node in row:
        if isinstance(node, Scripts):
            placed = list(_runs(node.base, size, x, y))
            after, small = max((run.end for run in placed), default=x), size * SCRIPT_SCALE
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
