"""A law's curve with the task's moments marked on it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from problem_bank.figures.plot import TIME_AXIS
from problem_bank.formula.evaluate import evaluate, flattened
from problem_bank.formula.syntax import parse
from problem_bank.kit import Text

if TYPE_CHECKING:
    from problem_bank.figures.drawing import Drawing
    from problem_bank.typeset.scope import Scope

SURVIVAL_AXIS = Text("`P(t)`", "`P(t)`")
DENSITY_AXIS = Text("`f(t)`, 1/ч", "`f(t)`, 1/h")
SURVIVAL_CAPTION = Text("Вероятность безотказной работы", "Survival probability")
_SEGMENTS = 48


@dataclass(frozen=True)
class LawCurve:
    """Every string is a formula. `height` is a function of t, and `span` is where it changes.

    The curve goes on to any marked moment outside the span. The area between `shaded` is filled.
    """

    height: str | Callable[[Decimal], Decimal]
    span: tuple[str, str]
    marks: tuple[str, ...] = ("t",)
    shaded: tuple[str, str] | None = None
    y_axis: Text = SURVIVAL_AXIS
    x_axis: Text = TIME_AXIS

    def __call__(self, scope: Scope) -> Drawing:
        from problem_bank.figures.plot import Curve, plot

        def values(*formulas: str) -> list[Any]:
            return flattened([scope.narration.compute(formula) for formula in formulas])

        def heights(times: list[Decimal]) -> list[Any]:
            if callable(self.height):
                return list(map(self.height, times))
            return [evaluate(parse(self.height), {**scope.values, "t": time}) for time in times]

        marks, times = values(*self.marks), _grid(*values(*self.span))
        times = sorted({*times, *marks, *_grid(min(times[0], *marks), max(times[-1], *marks))})
        series = [Curve(times, heights(times))]
        if self.shaded:
            start, end = values(*self.shaded)
            inside = [time for time in sorted({start, end, *times}) if start <= time <= end]
            series.insert(0, Curve([start, *inside, end], [0, *heights(inside), 0], filled=True))
        for time, height in zip(marks, heights(marks), strict=True):
            series += [Curve([time, time], [0, height], dashed=True), Curve([time], [height], markers=True)]
        return plot(scope, scope.prose(self.x_axis), scope.prose(self.y_axis), *series, width=280, height=140)


def _grid(start: Decimal, end: Decimal) -> list[Decimal]:
    """Finer at the start, where some curves fall steeply."""
    positions = map(Decimal, ("0", "0.1", "0.25", "0.5", *map(str, range(1, _SEGMENTS + 1))))
    return [start + (end - start) * position / _SEGMENTS for position in positions]
