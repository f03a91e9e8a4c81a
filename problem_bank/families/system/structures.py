"""Nested series and parallel groups: reading them from a given, and making them up."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import pairwise
from typing import Any, NamedTuple

from problem_bank.declaring.givens import plain
from problem_bank.figures.blocks import Block, Parallel, Part, Series
from problem_bank.kit import Draw, Text, UserError
from problem_bank.text import unknown

SERIES, PARALLEL = "series", "parallel"
MOST_ELEMENTS = 100


class Group(NamedTuple):
    """Elements `first` to `last`, numbered in the order of the given. One element has no parts."""

    first: int
    last: int
    kind: str = ""
    parts: tuple[Group, ...] = ()

    @property
    def label(self) -> str:
        return f"{self.first}–{self.last}" if self.parts else str(self.first)

    @property
    def level(self) -> int:
        """The round of reduction at which it becomes one block."""
        return 1 + max(part.level for part in self.parts) if self.parts else 0

    def at_level(self, level: int) -> Iterator[Group]:
        if self.level == level:
            yield self
        else:
            for part in self.parts:
                yield from part.at_level(level)

    def pictured(self, reduced: int = 0) -> Part:
        """The diagram after that many rounds, with the blocks that stand for groups shaded."""
        if self.level <= reduced:
            return Block(self.label, shaded=bool(self.parts))
        parts = [part.pictured(reduced) for part in self.parts]
        return Series(parts) if self.kind == SERIES else Parallel(parts)


def _probability(node: Any) -> Decimal:
    if isinstance(node, Decimal) and 0 <= node <= 1:
        return node
    shown = str(plain(node))[:60]
    raise UserError(
        f"элемент схемы — это вероятность от 0 до 1 либо группа series или parallel, а задано «{shown}»",
        f'an element is a probability from 0 to 1, or a series or parallel group, and "{shown}" is given',
    )


def read_structure(
    structure: Any, element: Callable[[Any], Decimal] = _probability
) -> tuple[Group, list[Decimal]]:
    """The whole system and its elements' numbers, each checked by `element`. Raises UserError."""
    numbers: list[Decimal] = []

    def read(node: Any) -> Group:
        if not isinstance(node, dict):
            numbers.append(element(node))
            return Group(len(numbers), len(numbers))
        kind, members = _kind_and_members(node)
        parts: list[Group] = []
        for part in map(read, members):
            parts += part.parts if part.kind == kind else [part]
        return Group(parts[0].first, parts[-1].last, kind, tuple(parts)) if len(parts) > 1 else parts[0]

    whole = read(structure)
    if len(numbers) > MOST_ELEMENTS:
        raise UserError(
            f"в схеме больше {MOST_ELEMENTS} элементов", f"the diagram has over {MOST_ELEMENTS} elements"
        )
    return whole, numbers


def made_up(d: Draw, elements: int, kind: str, is_spared: bool = False) -> Any:
    """A random structure. An element with nothing in parallel with it is a more reliable one."""
    if elements == 1:
        return d.grid(0.65, 0.95, 0.01) if is_spared else d.grid(0.92, 0.99, 0.01)
    parts = d.rng.randint(2, min(elements, 4 if kind == SERIES else 3))
    cuts = [0, *sorted(d.rng.sample(range(1, elements), parts - 1)), elements]
    inner, is_spared = (PARALLEL, is_spared) if kind == SERIES else (SERIES, True)
    return {kind: [made_up(d, end - start, inner, is_spared) for start, end in pairwise(cuts)]}


def _kind_and_members(node: dict[str, Any]) -> tuple[str, list[Any]]:
    if len(node) != 1:
        raise UserError(
            "у группы элементов должен быть ровно один ключ: series или parallel",
            "a group of elements must have exactly one key: series or parallel",
        )
    [(kind, members)] = node.items()
    if kind not in (SERIES, PARALLEL):
        raise unknown(Text("неизвестное соединение", "unknown connection"), kind, (SERIES, PARALLEL))
    if not isinstance(members, list) or not members:
        raise UserError(
            f"после {kind} нужен непустой список элементов", f"{kind} needs a list of one element or more"
        )
    return kind, members
