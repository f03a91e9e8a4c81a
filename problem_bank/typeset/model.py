"""The neutral page model: mathematics, and blocks of text."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from problem_bank.figures.drawing import Drawing


@dataclass(frozen=True, slots=True)
class Run:
    text: str
    italic: bool = False


@dataclass(frozen=True, slots=True)
class Operator:
    """A sign with space on both sides. A line may break at one that is `breakable`."""

    sign: str
    breakable: bool = False


@dataclass(frozen=True, slots=True)
class Scripts:
    base: Row
    sub: Row = ()
    sup: Row = ()


@dataclass(frozen=True, slots=True)
class Fraction:
    """Stacked. None is nested in another or in a script: those are written with a slash."""

    numerator: Row
    denominator: Row


@dataclass(frozen=True, slots=True)
class Root:
    body: Row


@dataclass(frozen=True, slots=True)
class Fenced:
    body: Row
    left: str = "("
    right: str = ")"


@dataclass(frozen=True, slots=True)
class BigOperator:
    sign: str
    below: Row = ()
    above: Row = ()


MathNode = Run | Operator | Scripts | Fraction | Root | Fenced | BigOperator
Row = tuple[MathNode, ...]
Inline = tuple[str | Row, ...]
"""Running text: words, and mathematics between them."""


@dataclass(frozen=True, slots=True)
class Paragraph:
    """One that `leads` an equation stays on its page."""

    content: Inline
    leads: bool = False


@dataclass(frozen=True, slots=True)
class Equation:
    content: Inline


@dataclass(frozen=True, slots=True)
class Table:
    """The headings are the first row, or the first column if the table runs `across`."""

    rows: tuple[tuple[Inline, ...], ...]
    across: bool = False
    caption: Inline = ()


@dataclass(frozen=True, slots=True)
class Figure:
    drawing: Drawing
    caption: Inline = ()


Block = Paragraph | Equation | Table | Figure


def is_tall(row: Row) -> bool:
    """Whether brackets or a root around it must grow."""
    return any(
        isinstance(node, Fraction)
        or (isinstance(node, BigOperator) and bool(node.below))
        or (isinstance(node, Fenced | Root) and is_tall(node.body))
        or (isinstance(node, Scripts) and is_tall(node.base))
        for node in row
    )
