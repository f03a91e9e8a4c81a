"""A system that is given by its fault tree."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from problem_bank.families.system.shared import System
from problem_bank.families.system.tree_steps import GATE_WORDS, solve_tree
from problem_bank.families.system.trees import (
    AND,
    MOST_INPUTS,
    MOST_REPEATED,
    OR,
    Gate,
    Tree,
    gates,
    leaves,
    minimal,
    products,
    read_tree,
    repeated,
)
from problem_bank.figures.fault_tree import Event, fault_tree
from problem_bank.kit import (
    Draw,
    Numbered,
    Statement,
    Text,
    Work,
    count,
    number,
    probability,
    structure,
)
from problem_bank.text import at_place

if TYPE_CHECKING:
    from problem_bank.typeset.scope import Scope

_EVENTS, _LEVELS = 5, 3
_EXAMPLE = "given.tree = { and = [{ or = [1, 2] }, { or = [1, 3] }] }"


class FaultTree(System):
    id = "system.fault-tree"
    title = Text("Дерево отказов", "A fault tree")
    given = {
        "tree": structure("дерево отказов", "fault tree"),
        "q": probability("q_#", "вероятность события", "probability of the event").each(),
    }
    syntax = Text(
        "В tree знак И записывают как { and = […] }, знак ИЛИ — как { or = […] }. В скобках "
        "перечисляют другие знаки и номера базовых событий, начиная с 1; номер может повторяться. В списке "
        "q вероятности событий стоят в порядке их номеров. Базовых событий в дереве может быть до "
        f"{MOST_INPUTS}, повторяющихся — до {MOST_REPEATED}. Например:\n{_EXAMPLE}",
        "In tree an AND gate is { and = […] } and an OR gate is { or = […] }. The brackets list other "
        "gates and the numbers of basic events, from 1; a number may repeat. The list q holds the events' "
        f"probabilities in the order of their numbers. A tree may have {MOST_INPUTS} basic events, of which "
        f"{MOST_REPEATED} may repeat. For example:\n{_EXAMPLE}",
    )
    steps = {
        "chances": probability(
            "Q_#",
            "Базовые события независимы, поэтому вероятность сечения — произведение вероятностей его событий",
            "The basic events are independent, so a cut set's probability is the product of those of its "
            "events",
        ).each()
    }
    answers = {
        "cuts": count("m", "число минимальных сечений", "number of minimal cut sets"),
        "Q_cuts": number(
            Text("Q_{сеч}", "Q_{cuts}"),
            "оценка вероятности отказа системы сверху: сумма вероятностей минимальных сечений",
            "upper bound on the system's failure probability: the sum of the minimal cut sets' probabilities",
        ).or_zero(),
        "Q": probability(
            "Q", "точное значение вероятности отказа системы", "exact failure probability of the system"
        ),
    }

    def validate(self, given: Mapping[str, Any]) -> None:
        with at_place("tree"):
            read_tree(given["tree"], len(given["q"]))

    def draw(self, d: Draw) -> None:
        if not d.is_pinned("tree"):
            top = _made_up(d, d.length("q", low=_EVENTS, high=_EVENTS))
            d.prefer(_is_instructive(top))
            d.give("tree", _as_given(top))
        d.settle("tree")
        events = max(_numbers_in(d.given["tree"]), default=1)
        d.give("q", [d.grid(0.02, 0.2, 0.01) for _ in range(events)])

    def is_clear(self, w: Work) -> bool:
        return bool(w["Q"] < 0.25)

    def state(self, s: Statement) -> None:
        top = read_tree(s["tree"], len(s["q"]))
        same = Text(
            " Круги с одинаковым обозначением — одно и то же событие.",
            " Circles with the same label are one event.",
        )
        ru, en = same if repeated(top) else ("", "")
        s.say(
            "На рисунке показано дерево отказов {item.gen}. Базовое событие `x_i` — отказ `i`-го "
            "элемента за заданную наработку; эти события независимы, их вероятности приведены в таблице. "
            "Событие над логическим знаком И наступает, когда наступили все входные события, над знаком "
            f"ИЛИ — когда наступило хотя бы одно.{ru}",
            "The figure shows the fault tree of a {item}. The basic event `x_i` is the failure of "
            "element `i` within the required operating time; these events are independent, with the "
            "probabilities in the table. The event over an AND gate occurs when all its inputs do, and "
            f"that over an OR gate when at least one does.{en}",
        )
        s.figure(lambda scope: fault_tree(_pictured(scope, top, list(gates(top)))))
        s.table(Numbered(Text("Номер события `i`", "Event `i`")), "q")

    def solve(self, w: Work) -> None:
        solve_tree(w, read_tree(w["tree"], len(w["q"])))


def _made_up(d: Draw, events: int) -> Tree:
    """Gates that alternate, over the events in their order, of which one comes a second time."""
    numbers = list(range(1, events + 1))
    place = d.rng.randint(min(2, events), events)
    numbers.insert(place, d.rng.randint(1, max(1, place - 1)))

    def gate(inputs: list[int], kind: str, levels: int) -> Tree:
        if len(inputs) == 1:
            return inputs[0]
        branches = len(inputs) if levels == 1 else min(d.rng.choice((2, 2, 3)), len(inputs))
        ends = [0, *sorted(d.rng.sample(range(1, len(inputs)), branches - 1)), len(inputs)]
        inner = OR if kind == AND else AND
        return Gate(kind, tuple(gate(inputs[start:end], inner, levels - 1) for start, end in pairwise(ends)))

    return gate(numbers, d.rng.choice((AND, OR)), _LEVELS)


def _is_instructive(top: Tree) -> bool:
    """The repeated event must matter: it makes one product absorb another, and leaves no event idle."""
    every = products(top)
    cuts, events = minimal(every), set(leaves(top))
    are_distinct = all(len(set(gate.inputs)) == len(gate.inputs) for gate in gates(top))
    is_all_used = {event for cut in cuts for event in cut} == events
    return are_distinct and is_all_used and min(3, len(events) - 1) <= len(cuts) < len(every) <= 9


def _as_given(tree: Tree) -> Any:
    return {tree.kind: list(map(_as_given, tree.inputs))} if isinstance(tree, Gate) else tree


def _numbers_in(raw: Any) -> list[int]:
    """Of a pinned tree that is not checked yet."""
    if isinstance(raw, dict | list):
        return [n for each in (raw.values() if isinstance(raw, dict) else raw) for n in _numbers_in(each)]
    return [min(raw, MOST_INPUTS)] if isinstance(raw, int) and raw > 0 else []


def _pictured(scope: Scope, tree: Tree, in_order: list[Gate]) -> Event:
    if not isinstance(tree, Gate):
        return Event(scope.prose(f"`x_{{{tree}}}`"))
    is_top = tree is in_order[-1]
    name = Text("Отказ системы", "System failure") if is_top else f"`G_{{{in_order.index(tree) + 1}}}`"
    causes = [_pictured(scope, each, in_order) for each in tree.inputs]
    return Event(scope.prose(name), causes, tree.kind == AND, GATE_WORDS[tree.kind](scope.language))
