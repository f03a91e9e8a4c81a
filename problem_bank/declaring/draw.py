"""One attempt at a task's givens. A type's `draw` proposes values; the instructor's pins overrule it."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from random import Random
from typing import Any, TypeVar

from problem_bank.declaring.conventions import Conventions
from problem_bank.formula.evaluate import flattened
from problem_bank.numbers import significant, to_decimal
from problem_bank.text import UserError

T = TypeVar("T")


@dataclass(frozen=True)
class Span:
    """The instructor's range for a given, or for every item of a list; or the values to choose from."""

    low: float = -math.inf
    high: float = math.inf
    step: float | None = None
    choices: tuple[Any, ...] = ()

    def holds(self, value: Any) -> bool:
        return all(self.low <= item <= self.high for item in flattened(value))


def tidy(value: Any) -> Any:
    """Clear the noise of float arithmetic, so that 0.1 + 0.2 is the 0.3 that will be printed."""
    if isinstance(value, float | Decimal):
        cleared = float(f"{value:.12g}")
        return int(cleared) if cleared.is_integer() else cleared
    if isinstance(value, list | tuple):
        return [tidy(item) for item in value]
    return value


def rounded(value: float, digits: int = 2) -> Any:
    """A round number near `value`: an int if it is whole, else a float."""
    return tidy(significant(to_decimal(value), digits))


class Draw:
    """Every method that takes a given's name returns the value in force: go on from that one."""

    def __init__(
        self,
        rng: Random,
        conventions: Conventions,
        pinned: Mapping[str, Any],
        spans: Mapping[str, Span],
        form: str = "",
        edition: int | None = None,
    ) -> None:
        self.rng = rng
        self.conventions = conventions
        self.given: dict[str, Any] = dict(pinned)
        self.form = self.wording = form
        self.edition = edition
        self.is_clear = True
        self.may_repeat = False
        """Set where the instructor's choice leaves too few different draws for variants to differ."""
        self._spans = spans

    def is_pinned(self, name: str) -> bool:
        return name in self.given or name in self._spans

    def settle(self, *numbers: str) -> None:
        """Draw now those that the instructor gave a range for, so that the rest can be made to suit them."""
        for name in numbers:
            span = self._spans.get(name)
            if span and (span.choices or math.isfinite(span.high - span.low)):
                self.give(name, math.nan)

    def give(self, name: str, value: Any) -> Any:
        """Propose a value that was worked out from others."""
        if name not in self.given:
            self.given[name] = self._within_span(name, tidy(value))
        return self.given[name]

    def pick(self, name: str, options: Sequence[Any]) -> Any:
        span = self._spans.get(name)
        fitting = (
            [option for option in options if span.holds(option)] if span and not span.choices else options
        )
        return self.give(name, self.rng.choice(fitting or options))

    def between(self, name: str, low: float, high: float, step: float = 1) -> Any:
        """A multiple of `step` from `low` to `high`."""
        span = self._spans.get(name)
        if span and max(low, span.low) + step <= min(high, span.high):
            low, high = max(low, span.low), min(high, span.high)
        return self.give(name, self.grid(low, high, step))

    def grid(self, low: float, high: float, step: float = 1) -> Any:
        """A multiple of `step` that is no given by itself; the least above `low` if none fits."""
        first, last = math.ceil(tidy(low / step)), math.floor(tidy(high / step))
        return tidy(self.rng.randint(first, max(first, last)) * step)

    def length(self, *lists: str, low: int, high: int) -> int:
        """How long to draw lists that go together: as long as a pinned one of them is."""
        pinned = [len(self.given[name]) for name in lists if name in self.given]
        return pinned[0] if pinned else self.rng.randint(low, high)

    def one_of(self, *names: str) -> str:
        """Which of the alternative givens to draw."""
        return self.rng.choice([name for name in names if self.is_pinned(name)] or names)

    def sometimes(self, name: str, chance: float = 0.5) -> bool:
        """Whether to draw an optional given."""
        return self.rng.random() < chance or self.is_pinned(name)

    def worded(self, *wordings: str) -> str:
        """The instructor's `form` overrules the drawn one."""
        drawn = self.rng.choice(wordings)
        self.wording = self.form or drawn
        return self.wording

    def prefer(self, condition: bool) -> None:
        """A draw that fails this is handed out only when pins leave no better one."""
        self.is_clear = self.is_clear and condition

    def finish(self) -> dict[str, Any]:
        """The givens, with any that the instructor gave a range for and this form of the type leaves out."""
        for name in self._spans:
            self.give(name, math.nan)
        return self.given

    def _within_span(self, name: str, value: Any) -> Any:
        span = self._spans.get(name)
        if span is None:
            return value
        if span.choices:
            return self.rng.choice(span.choices)
        if isinstance(value, list):
            items = [self._within_span(name, item) for item in value]
            is_rising = all(isinstance(item, int | float) for item in value) and value == sorted(set(value))
            return sorted(items) if is_rising else items
        if span.holds(value) and span.step is None:
            return value
        if math.isinf(span.high - span.low):
            raise UserError(
                f"{name}: тип не даёт значений в этом диапазоне; укажите и min, и max",
                f"{name}: the type draws no value in this range; state both min and max",
            )
        if span.step:
            return tidy(span.low + self.grid(0, span.high - span.low, span.step))
        step = 10.0 ** math.floor(math.log10((span.high - span.low) / 10)) if span.high > span.low else 0
        if isinstance(value, int) and span.high - span.low >= 1:
            step = max(step, 1)
        return self.grid(span.low, span.high, step) if step else span.low
