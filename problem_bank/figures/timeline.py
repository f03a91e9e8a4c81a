"""An item's runs along an axis of calendar time."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal

from problem_bank.figures.drawing import FULL_WIDTH, Drawing, Label, Line, Shape, arrow, box
from problem_bank.figures.plot import TIME_AXIS
from problem_bank.typeset.model import Inline
from problem_bank.typeset.plain import plain_text
from problem_bank.typeset.scope import Scope

_LEFT, _RIGHT = 18.0, FULL_WIDTH - 46
_TOP, _AXIS = 24.0, 42.0
_TICK_SIZE = 8.5
_DIGIT_WIDTH = _TICK_SIZE / 2
_TICK_ROWS = (10.0, 21.0)


def timeline(
    scope: Scope, runs: Sequence[Sequence[Decimal]], moment: Decimal, moment_label: Inline
) -> Drawing:
    """Each run is a numbered bar, and a dashed line marks `moment`."""
    first, last = min(runs[0][0], moment), max(runs[-1][1], moment)

    def place(time: Decimal) -> float:
        return _LEFT + (_RIGHT - _LEFT) * float((time - first) / (last - first))

    shapes: list[Shape] = []
    mark = place(moment)
    for number, (start, end) in enumerate(runs, 1):
        left, right = place(start), place(end)
        shapes.append(box(left, _TOP, right, _AXIS, "light"))
        if left < mark < right:  # the number moves to the wider side of the dashed line
            left, right = (left, mark) if mark - left > right - mark else (mark, right)
        if right - left > _DIGIT_WIDTH * (len(str(number)) + 1):
            shapes.append(Label(((left + right) / 2, (_TOP + _AXIS) / 2), (str(number),), size=_TICK_SIZE))
    times = sorted({time for run in runs for time in run})
    shapes += _ticks([(place(time), (scope.number(time),)) for time in times])
    shapes += [Line(((mark, _TOP - 10), (mark, _AXIS)), dashed=True), Label((mark, 6), moment_label)]
    shapes += arrow((_LEFT, _AXIS), (FULL_WIDTH - 4, _AXIS))
    shapes.append(Label((FULL_WIDTH - 4, _AXIS - 10), scope.prose(TIME_AXIS), "end"))
    return Drawing(FULL_WIDTH, _AXIS + _TICK_ROWS[-1] + 7, tuple(shapes))


def _ticks(ticks: Sequence[tuple[float, Inline]]) -> list[Shape]:
    """A number that would touch the one before it drops to the second row, or is left out if that is full."""
    shapes: list[Shape] = []
    filled_to = dict.fromkeys(_TICK_ROWS, -FULL_WIDTH)
    for x, content in ticks:
        half = len(plain_text(content)) * _DIGIT_WIDTH / 2 + 1.5
        row = next((row for row, edge in filled_to.items() if edge <= x - half), None)
        shapes.append(Line(((x, _AXIS), (x, _AXIS + 3))))
        if row is not None:
            filled_to[row] = x + half
            shapes.append(Label((x, _AXIS + row), content, size=_TICK_SIZE))
    return shapes
