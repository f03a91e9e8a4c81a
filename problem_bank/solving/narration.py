"""What a statement or a solution says, noted in both languages and typeset only when it is printed."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from problem_bank.declaring.quantities import Quantity
from problem_bank.formula.evaluate import evaluate
from problem_bank.formula.syntax import parse
from problem_bank.numbers import to_decimal
from problem_bank.solving.case import Case
from problem_bank.text import Text, as_text

Sketch = Callable[[Any], Any]
"""Makes a figure when the page is typeset: it takes a `typeset.scope.Scope` and gives a `Drawing`."""


class Intervals(NamedTuple):
    """A table's column "0–100, 100–200, …" made from a list of edges."""

    edges: str
    heading: Text = Text("Интервал", "Interval")


class Numbered(NamedTuple):
    """A table's column 1, 2, 3, …"""

    heading: Text = Text("№", "No.")
    first: int = 1


class Cells(NamedTuple):
    """A table's column that is no quantity. Words are prose, with placeholders."""

    heading: str | Text
    cells: Sequence[Decimal | int | str | Text]


Column = str | Intervals | Numbered | Cells


@dataclass(frozen=True)
class Said:
    text: Text
    displayed: bool
    about: str | None


@dataclass(frozen=True)
class Tabled:
    columns: tuple[Column, ...]
    across: bool
    caption: Text | None
    about: str | None


@dataclass(frozen=True)
class Pictured:
    draw: Sketch
    caption: Text | None
    about: str | None


class Step(NamedTuple):
    """`formula` is None for a value found by other means. A step that is not `shown` only names a value."""

    name: str
    formula: str | None
    reads: frozenset[str]
    note: Text | None = None
    lead: str | None = None
    shown: bool = True


Entry = Said | Tabled | Pictured | Step


def decimals(value: Any) -> Any:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return to_decimal(value)
    if isinstance(value, list | tuple | range) and not isinstance(value, Text):
        return [decimals(item) for item in value]
    return value


class Narration:
    """`about` ties a remark, a table or a figure to a step, so that it goes when the step is not needed."""

    tables_run_across = False

    def __init__(self, case: Case) -> None:
        problem = case.problem
        self.case = case
        self.conventions = case.conventions
        self.wording = case.wording
        self.values: dict[str, Any] = dict(case.given)
        self.quantities: dict[str, Quantity] = {**problem.given, **problem.steps, **problem.answers}
        self.item_quantities: dict[str, Sequence[Quantity]] = {}
        self.entries: list[Entry] = []

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    def describe(self, name: str, quantity: Quantity | Sequence[Quantity]) -> None:
        """Declare a quantity that depends on the givens; a list of them gives each item its own."""
        if isinstance(quantity, Quantity):
            self.quantities[name] = quantity
        else:
            self.item_quantities[name] = quantity
            self.quantities.setdefault(name, quantity[0].each())

    def quantity(self, name: str, index: int | None = None) -> Quantity:
        if index is not None and name in self.item_quantities:
            return self.item_quantities[name][index]
        return self.quantities[name]

    def first_index(self, name: str) -> int:
        return self.quantities[name].first_index if name in self.quantities else 1

    def compute(self, formula: str, by_hand: Collection[str] = ()) -> Any:
        return evaluate(parse(formula), self.values, by_hand, self.first_index)

    def say(self, ru: str, en: str, *, about: str | None = None) -> None:
        self.entries.append(Said(Text(ru, en), False, about))

    def display(self, prose: str | Text, *, about: str | None = None) -> None:
        """A line of its own, for an equation that is shown and not computed."""
        self.entries.append(Said(as_text(prose), True, about))

    def table(
        self,
        *columns: Column,
        across: bool | None = None,
        caption: Text | None = None,
        about: str | None = None,
    ) -> None:
        """`across` lays each column out as a row, which is a statement's default."""
        self.entries.append(
            Tabled(columns, self.tables_run_across if across is None else across, caption, about)
        )

    def figure(self, draw: Sketch, caption: Text | None = None, *, about: str | None = None) -> None:
        self.entries.append(Pictured(draw, caption, about))


class Statement(Narration):
    tables_run_across = True

    def __init__(self, case: Case, asked: Collection[str]) -> None:
        super().__init__(case)
        self.asked = asked

    def let(self, name: str, value: Any, quantity: Quantity | None = None) -> None:
        """Name something that the text prints in place of a given: minutes for hours, running totals.

        A string is a formula.
        """
        if quantity:
            self.describe(name, quantity)
        self.values[name] = self.compute(value) if isinstance(value, str) else decimals(value)
