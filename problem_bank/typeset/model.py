"""The neutral page model: mathematics, drawings, and blocks of text."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal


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

Point = tuple[float, float]
"""In points; y grows downwards."""
Fill = Literal["none", "white", "light", "dark", "black"]
LABEL_SIZE = 10.0


@dataclass(frozen=True)
class Line:
    points: tuple[Point, ...]
    width: float = 0.8
    dashed: bool = False
    faint: bool = False


@dataclass(frozen=True)
class Polygon:
    points: tuple[Point, ...]
    fill: Fill = "white"


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float
    fill: Fill = "white"


@dataclass(frozen=True)
class Label:
    """One line with scripts and no stacked fraction; `at` is level with its middle."""

    at: Point
    content: Inline
    anchor: Literal["start", "middle", "end"] = "middle"
    size: float = LABEL_SIZE


@dataclass(frozen=True)
class Picture:
    """An instructor's own picture, as the bytes of its file."""

    content: bytes
    format: Literal["png", "jpeg"]


Shape = Line | Polygon | Circle | Label


@dataclass(frozen=True)
class Drawing:
    """One that is wider than the page is scaled down; two of HALF_WIDTH stand side by side."""

    width: float
    height: float
    shapes: tuple[Shape, ...]
    picture: Picture | None = None
    """It fills the whole drawing, which then has no shapes."""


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
    band_of: tuple[tuple[Inline, ...], ...] = ()
    """The rows of all the bands of one table, which take the same column widths."""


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
