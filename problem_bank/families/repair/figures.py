"""An item's history on a time axis, and the exponential law's curves."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from decimal import Decimal

from problem_bank.figures.drawing import FULL_WIDTH, Drawing, Label, Line, Shape, arrow, box
from problem_bank.figures.plot import TIME_AXIS, Curve, plot
from problem_bank.text import Text
from problem_bank.typeset.plain import plain_text
from problem_bank.typeset.scope import Scope

_LEFT, _RIGHT, _TOP, _AXIS = 10.0, FULL_WIDTH - 45, 14.0, 30.0
_DIGIT_SIZE, _DIGIT_WIDTH = 8.5, 4.6
_CURVE_POINTS = 40


def timeline(scope: Scope, outages: Sequence[tuple[Decimal, Decimal]], end: Decimal) -> Drawing:
    """`outages` are (moment, length) in order. A working period shows its length where that fits."""

    def x(time: Decimal) -> float:
        return _LEFT + (_RIGHT - _LEFT) * float(time / end)

    shapes: list[Shape] = []
    starts = [Decimal(0), *(moment + length for moment, length in outages)]
    for start, stop in zip(starts, [*(moment for moment, _ in outages), end], strict=True):
        shapes.append(box(x(start), _TOP, x(stop), _AXIS))
        label = (scope.number(stop - start),)
        if x(stop) - x(start) > _DIGIT_WIDTH * len(plain_text(label)) + 1:
            shapes.append(Label(((x(start) + x(stop)) / 2, (_TOP + _AXIS) / 2), label, size=_DIGIT_SIZE))
    for moment, length in outages:
        shapes.append(box(x(moment), _TOP, x(moment + length), _AXIS, "dark"))
        shapes += arrow((x(moment), 1), (x(moment), _TOP))
    for time in (Decimal(0), end):
        shapes.append(Line(((x(time), _AXIS), (x(time), _AXIS + 3))))
        shapes.append(Label((x(time), _AXIS + 10), (scope.number(time),), size=_DIGIT_SIZE))
    shapes += arrow((_LEFT, _AXIS), (FULL_WIDTH - 4, _AXIS))
    shapes.append(Label((FULL_WIDTH - 2, _AXIS + 10), scope.prose(TIME_AXIS), "end"))
    return Drawing(FULL_WIDTH, _AXIS + 18, tuple(shapes))


def law_plot(
    scope: Scope, heading: str | Text, law: Callable[[float], float], mean: Decimal, marked: Sequence[Decimal]
) -> Drawing:
    """`law` takes the time as a share of `mean`; the `marked` times get a point on the curve."""
    end = float(max(3 * mean, *marked))
    times = [end * k / _CURVE_POINTS for k in range(_CURVE_POINTS + 1)]
    curve = Curve(times, [law(time / float(mean)) for time in times])
    heights = [(time, law(float(time / mean))) for time in marked]
    guides = [Curve([time, time, 0], [0, height, height], dashed=True) for time, height in heights]
    points = [Curve([time], [height], markers=True) for time, height in heights]
    return plot(scope, scope.prose(TIME_AXIS), scope.prose(heading), curve, *guides, *points)
