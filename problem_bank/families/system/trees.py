"""Nested AND and OR gates over numbered events: reading them, and their Boolean algebra."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from itertools import product
from typing import Any, NamedTuple

from problem_bank.declaring.givens import plain
from problem_bank.kit import Text, UserError
from problem_bank.numbers import is_whole
from problem_bank.text import unknown

AND, OR = "and", "or"
MOST_INPUTS, MOST_REPEATED, MOST_PRODUCTS = 40, 5, 200

Cut = tuple[int, ...]


class Gate(NamedTuple):
    kind: str
    inputs: tuple[Tree, ...]


Tree = Gate | int


def read_tree(tree: Any, events: int) -> Gate:
    """Raises UserError for anything but gates over the events 1 to `events`, each of which is used."""
    top = _read(tree, events)
    uses = Counter(leaves(top))
    if not isinstance(top, Gate):
        raise UserError(
            "в дереве нужен хотя бы один знак and или or с двумя входами",
            "the tree needs at least one and or or gate with two inputs",
        )
    if unused := ", ".join(str(event) for event in range(1, events + 1) if event not in uses):
        raise UserError(
            f"в списке q есть вероятности событий, которых нет в дереве: {unused}",
            f"the list q has probabilities of events that are not in the tree: {unused}",
        )
    if uses.total() > MOST_INPUTS or len(repeated(top)) > MOST_REPEATED:
        raise UserError(
            f"дерево слишком велико: базовых событий должно быть не больше {MOST_INPUTS}, а повторяющихся — "
            f"не больше {MOST_REPEATED}",
            f"the tree is too large: it may have {MOST_INPUTS} basic events, of which {MOST_REPEATED} may "
            "repeat",
        )
    products(top)
    return top


def _read(node: Any, events: int) -> Tree:
    if isinstance(node, Decimal) and is_whole(node) and 1 <= node <= events:
        return int(node)
    if not isinstance(node, dict):
        shown = str(plain(node))[:60]
        raise UserError(
            f"вход — это номер события от 1 до {events} (столько вероятностей в списке q) либо группа and "
            f"или or, а задано «{shown}»",
            f"an input is an event's number from 1 to {events} (the length of q), or an and or or group, and "
            f'"{shown}" is given',
        )
    if len(node) != 1:
        raise UserError(
            "у группы должен быть ровно один ключ: and или or", "a group must have exactly one key: and, or"
        )
    [(kind, inputs)] = node.items()
    if kind not in (AND, OR):
        raise unknown(Text("неизвестный логический знак", "unknown gate"), kind, (AND, OR))
    if not isinstance(inputs, list) or not inputs:
        raise UserError(
            f"после {kind} нужен непустой список входов", f"{kind} needs a list of one input or more"
        )
    return _gate(kind, [_read(each, events) for each in inputs])


def _gate(kind: str, inputs: list[Tree]) -> Tree:
    return Gate(kind, tuple(inputs)) if len(inputs) > 1 else inputs[0]


def leaves(tree: Tree) -> list[int]:
    return [event for each in tree.inputs for event in leaves(each)] if isinstance(tree, Gate) else [tree]


def gates(tree: Tree) -> Iterator[Gate]:
    """Each after those that feed it, so the top one is last."""
    if isinstance(tree, Gate):
        for each in tree.inputs:
            yield from gates(each)
        yield tree


def repeated(tree: Tree) -> list[int]:
    """The most frequent first."""
    return [event for event, uses in Counter(leaves(tree)).most_common() if uses > 1]


def with_gates_swapped(gate: Gate) -> Gate:
    inputs = (with_gates_swapped(each) if isinstance(each, Gate) else each for each in gate.inputs)
    return Gate(OR if gate.kind == AND else AND, tuple(inputs))


def products(tree: Tree) -> list[Cut]:
    """The tree multiplied out, with x·x = x and x + x = x, and nothing absorbed yet."""
    if not isinstance(tree, Gate):
        return [(tree,)]
    terms, *others = map(products, tree.inputs)
    for other in others:
        both = (
            [tuple(sorted({*a, *b})) for a, b in product(terms, other)] if tree.kind == AND else terms + other
        )
        terms = list(dict.fromkeys(both))
        if len(terms) > MOST_PRODUCTS:
            raise UserError(
                f"дерево слишком велико: у него больше {MOST_PRODUCTS} сечений",
                f"the tree is too large: it has over {MOST_PRODUCTS} cut sets",
            )
    return terms


def minimal(cuts: list[Cut]) -> list[Cut]:
    sets = [set(cut) for cut in cuts]
    kept = (cut for cut, own in zip(cuts, sets, strict=True) if not any(other < own for other in sets))
    return sorted(kept, key=lambda cut: (len(cut), cut))


def knowing(tree: Tree, event: int, has_occurred: bool) -> Tree | None:
    """What is left of the tree; None when its top event is then settled, the same way as `event`."""
    if not isinstance(tree, Gate):
        return None if tree == event else tree
    inputs = [knowing(each, event, has_occurred) for each in tree.inputs]
    left = [each for each in inputs if each is not None]
    one_input_settles = (tree.kind == OR) == has_occurred
    return None if not left or (one_input_settles and None in inputs) else _gate(tree.kind, left)
