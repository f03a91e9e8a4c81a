"""Reliability block diagrams, laid out automatically."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from problem_bank.figures.drawing import Circle, Drawing, Label, Line, Point, Shape, arrow, box
from problem_bank.typeset.model import Inline
from problem_bank.typeset.plain import plain_text

_BLOCK_WIDTH, _BLOCK_HEIGHT, _ROOM_FOR_SCRIPTS = 22.0, 14.0, 4.0
_WIRE, _ROW_GAP, _SWITCH, _LEAD, _MARGIN = 7.0, 6.0, 16.0, 12.0, 4.0
_SIDE = 10.0  # diagrams that stand side by side must not look joined
_TEXT_SIZE, _CHARACTER_WIDTH = 9.0, 4.6


@dataclass(frozen=True)
class Block:
    """`content` is printed in place of the label."""

    label: str = ""
    shaded: bool = False
    content: Inline = ()

    @property
    def height(self) -> float:
        return _BLOCK_HEIGHT + _ROOM_FOR_SCRIPTS * bool(self.content)

    @property
    def width(self) -> float:
        text = plain_text(self.content).replace("_", "") or self.label
        return max(_BLOCK_WIDTH, _CHARACTER_WIDTH * len(text) + 8)


@dataclass(frozen=True)
class Voter:
    """The circle after a group of which several elements must work."""

    label: str

    @property
    def width(self) -> float:
        return _CHARACTER_WIDTH * len(self.label) + 8

    height = width


@dataclass(frozen=True)
class Dots:
    """Stands for the elements left out of a long chain or group."""

    width = 16.0
    height = 8.0


@dataclass(frozen=True)
class Series:
    parts: Sequence[Part]

    @cached_property
    def width(self) -> float:
        return sum(part.width + _WIRE for part in self.parts) - _WIRE

    @cached_property
    def height(self) -> float:
        return max(part.height for part in self.parts)


@dataclass(frozen=True)
class Parallel:
    """In a `switched` group every branch but the first waits behind an open switch."""

    parts: Sequence[Part]
    switched: bool = False

    @cached_property
    def width(self) -> float:
        return max(part.width for part in self.parts) + 2 * _WIRE + _SWITCH * self.switched

    @cached_property
    def height(self) -> float:
        return sum(part.height + _ROW_GAP for part in self.parts) - _ROW_GAP


Part = Block | Voter | Dots | Series | Parallel


def numbered(count: int, most: int = 6, *, spares_from: int | None = None) -> list[Block | Dots]:
    """Blocks 1 to `count`; more than `most` are cut to the first few, dots, and the last.

    Spares are shaded.
    """

    def block(number: int) -> Block:
        return Block(str(number), spares_from is not None and number >= spares_from)

    if count <= most:
        return [block(number) for number in range(1, count + 1)]
    return [*map(block, range(1, most - 1)), Dots(), block(count)]


def inscribed(part: Part, contents: Mapping[str, Inline]) -> Part:
    """The same part, with each block showing the content that its label has."""
    if isinstance(part, Series | Parallel):
        return replace(part, parts=[inscribed(each, contents) for each in part.parts])
    return replace(part, content=contents[part.label]) if isinstance(part, Block) else part


def diagram(whole: Part) -> Drawing:
    canvas, axis = _Canvas(), _MARGIN + whole.height / 2
    width = whole.width + 2 * (_LEAD + _SIDE)
    canvas.between(whole, _SIDE, width - _SIDE, axis)
    return canvas.drawing(width, 2 * axis)


def bridge() -> Drawing:
    """1 and 3 on top, 2 and 4 below, and 5 across."""
    canvas = _Canvas()
    left, middle, right = _MARGIN + _LEAD, _MARGIN + _LEAD + 56, _MARGIN + _LEAD + 112
    top, axis, bottom = 12.0, 38.0, 64.0
    for y, labels in ((top, "13"), (bottom, "24")):
        canvas.wire((_MARGIN, axis), (left, axis), (left, y))
        canvas.between(Block(labels[0]), left, middle, y)
        canvas.between(Block(labels[1]), middle, right, y)
        canvas.wire((right, y), (right, axis), (right + _LEAD, axis))
        canvas.shapes.append(Circle((middle, y), 1.5, "black"))
    canvas.wire((middle, top), (middle, bottom))
    canvas.block(Block("5"), middle - _BLOCK_WIDTH / 2, axis)
    return canvas.drawing(right + _LEAD + _MARGIN, bottom + top)


def shared_spares(working: Sequence[Block | Dots], spares: Sequence[Block | Dots]) -> Drawing:
    """A chain over a row of spares, any of which can take any place in it."""
    canvas, chain, pool = _Canvas(), Series(working), Series(spares)
    width = max(chain.width, pool.width) + 2 * (_LEAD + _MARGIN)
    axis, bus, shelf = 11.0, 34.0, 50.0
    canvas.between(chain, _MARGIN, width - _MARGIN, axis)
    taps = []
    for row, is_pool in ((chain, False), (pool, True)):
        left = (width - row.width) / 2
        for part in row.parts:
            x = left + part.width / 2
            if isinstance(part, Block):
                taps.append(x)
                if is_pool:
                    canvas.wire((x, shelf), (x, bus))
                    canvas.block(part, left, shelf)
                else:
                    canvas.shapes += arrow((x, bus), (x, axis + _BLOCK_HEIGHT / 2))
            elif is_pool:
                canvas.dots((x, shelf), across=True)
            left += part.width + _WIRE
    canvas.shapes.append(Line(((min(taps), bus), (max(taps), bus)), dashed=True))
    return canvas.drawing(width, shelf + axis)


class _Canvas:
    """Wires run on under the blocks and are joined end to end, which keeps the shapes few."""

    def __init__(self) -> None:
        self.wires: list[list[Point]] = []
        self.shapes: list[Shape] = []

    def drawing(self, width: float, height: float) -> Drawing:
        return Drawing(width, height, (*(Line(tuple(wire)) for wire in self.wires), *self.shapes))

    def wire(self, *points: Point) -> None:
        if not self.wires or self.wires[-1][-1] != points[0]:
            self.wires.append([points[0]])
        wire = self.wires[-1]
        for point in points[1:]:
            if len(wire) > 1 and wire[-2][1] == wire[-1][1] == point[1]:
                wire.pop()
            wire.append(point)

    def block(self, block: Block, left: float, y: float) -> None:
        half = block.height / 2
        self.shapes.append(
            box(left, y - half, left + block.width, y + half, "light" if block.shaded else "white")
        )
        self._label(block.content or block.label, (left + block.width / 2, y))

    def dots(self, centre: Point, across: bool) -> None:
        x, y = centre
        places = [(x + shift, y) if across else (x, y + shift) for shift in (-3.5, 0, 3.5)]
        self.shapes += [Circle(place, 0.4, "black") for place in places]

    def between(self, part: Part, start: float, end: float, y: float) -> None:
        """Centre the part between two points and wire it to both."""
        left = (start + end - part.width) / 2
        self.wire((start, y), (left, y))
        self.wire((self._place(part, left, y), y), (end, y))

    def _place(self, part: Part, left: float, y: float) -> float:
        """Returns where the part ends."""
        right = left + part.width
        centre = ((left + right) / 2, y)
        match part:
            case Block():
                self.wire((left, y), (right, y))
                self.block(part, left, y)
            case Voter(label):
                self.shapes.append(Circle(centre, part.width / 2))
                self._label(label, centre)
            case Dots():
                self.dots(centre, across=True)
            case Series((first, *rest)):
                right = self._place(first, left, y)
                for following in rest:
                    self.wire((right, y), (right + _WIRE, y))
                    right = self._place(following, right + _WIRE, y)
            case Parallel():
                self._branches(part, left, right, y)
        return right

    def _branches(self, group: Parallel, left: float, right: float, axis: float) -> None:
        top = axis - group.height / 2
        last = axis + (group.height - group.parts[-1].height) / 2
        start = left + _SWITCH * group.switched
        for position, part in enumerate(group.parts):
            y = top + part.height / 2
            top += part.height + _ROW_GAP
            if isinstance(part, Dots):
                self.dots(((start + right) / 2, y), across=False)
            elif not position:
                self.wire((left, last), (left, y), (start, y))
                self.between(part, start, right, y)
                self.wire((right, y), (right, last))
            else:
                if group.switched:
                    self.wire((left, y), (left + 6, y), (start, y - 6))
                self.between(part, start, right, y)

    def _label(self, text: str | Inline, at: Point) -> None:
        if text:
            self.shapes.append(Label(at, (text,) if isinstance(text, str) else text, size=_TEXT_SIZE))
