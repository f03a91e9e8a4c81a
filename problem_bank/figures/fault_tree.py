"""Fault trees: events in boxes, the usual AND and OR gates under them, basic events in circles."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from problem_bank.figures.drawing import Circle, Drawing, Label, Line, Point, Polygon, Shape, box
from problem_bank.typeset.model import Inline
from problem_bank.typeset.plain import plain_text

_RADIUS, _SLOT, _MARGIN = 9.5, 34.0, 4.0
_BOX_HEIGHT, _CHARACTER_WIDTH = 15.0, 4.8
_GATE_HALF_WIDTH, _GATE_HEIGHT, _GATE_HOLLOW = 13.0, 24.0, 4.0
_STEM = 5.0
_LEVEL = _BOX_HEIGHT + _GATE_HEIGHT + 3 * _STEM
_TEXT_SIZE, _GATE_TEXT_SIZE = 9.0, 7.0
_ARC = [step / 10 for step in range(11)]


@dataclass(frozen=True)
class Event:
    """One with no `causes` is basic. Otherwise its gate bears `word`, and is an AND if it `needs_all`."""

    name: Inline
    causes: Sequence[Event] = ()
    needs_all: bool = False
    word: str = ""

    @property
    def box_width(self) -> float:
        return _CHARACTER_WIDTH * len(plain_text(self.name)) + 12

    @cached_property
    def width(self) -> float:
        return max(sum(cause.width for cause in self.causes), self.box_width + 4) if self.causes else _SLOT

    @cached_property
    def height(self) -> float:
        return _LEVEL + max(cause.height for cause in self.causes) if self.causes else 2 * _RADIUS


def fault_tree(top: Event) -> Drawing:
    shapes: list[Shape] = []
    middle = _place(top, _MARGIN, _MARGIN, shapes)
    width = max(_MARGIN + top.width, middle + top.box_width / 2) + _MARGIN
    return Drawing(width, top.height + 2 * _MARGIN, tuple(shapes))


def _place(event: Event, left: float, top: float, shapes: list[Shape]) -> float:
    """Returns where the line from above meets the event."""
    if not event.causes:
        centre = (left + _SLOT / 2, top + _RADIUS)
        shapes += [Circle(centre, _RADIUS), Label(centre, event.name, size=_TEXT_SIZE)]
        return centre[0]
    start, inputs = left + (event.width - sum(cause.width for cause in event.causes)) / 2, []
    for cause in event.causes:
        inputs.append(_place(cause, start, top + _LEVEL, shapes))
        start += cause.width
    half = event.box_width / 2
    x = max((inputs[0] + inputs[-1]) / 2, left + half)
    gate_top, bus = top + _BOX_HEIGHT + _STEM, top + _LEVEL - _STEM
    shapes += [Line(((x, top), (x, bus))), Line(((min(x, inputs[0]), bus), (max(x, inputs[-1]), bus)))]
    shapes += [Line(((each, bus), (each, top + _LEVEL))) for each in inputs]
    shapes += [
        box(x - half, top, x + half, top + _BOX_HEIGHT),
        Label((x, top + _BOX_HEIGHT / 2), event.name, size=_TEXT_SIZE),
        Polygon(tuple((x + dx, gate_top + dy) for dx, dy in _outline(event.needs_all)), "light"),
        Label((x, gate_top + 0.6 * _GATE_HEIGHT), (event.word,), size=_GATE_TEXT_SIZE),
    ]
    return x


def _outline(needs_all: bool) -> list[Point]:
    """From the gate's tip. AND is a dome on a flat base; OR is a pointed arch on a hollow one."""
    half, height = _GATE_HALF_WIDTH, _GATE_HEIGHT
    if needs_all:
        side = [(half * math.sin(s * math.pi / 2), half * (1 - math.cos(s * math.pi / 2))) for s in _ARC]
        side.append((half, height))
    else:
        side = [(half * (1 - (1 - s) ** 3.2), height * s) for s in _ARC]
        side += [(half * (1 - s), height - _GATE_HOLLOW * (1 - (1 - s) ** 2)) for s in _ARC[1:]]
    return side + [(-x, y) for x, y in reversed(side)]
