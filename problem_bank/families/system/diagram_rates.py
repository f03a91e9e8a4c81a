"""A block diagram whose elements have constant failure rates."""

from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING, Any

from problem_bank.declaring.givens import plain
from problem_bank.families.common import GAMMA, GAMMA_RULE
from problem_bank.families.round_values import round_values
from problem_bank.families.system.diagrams import reduce_diagram
from problem_bank.families.system.expansion import (
    EXPANSION_STEPS,
    expanded,
    gamma_life_steps,
    mean_life_and_hazard_steps,
)
from problem_bank.families.system.shared import (
    MEAN_LIFE,
    MISSIONS,
    RATES,
    SURVIVAL_OVER_TIME,
    SURVIVALS,
    TIME,
    System,
)
from problem_bank.families.system.structures import PARALLEL, SERIES, Group, read_structure
from problem_bank.figures.blocks import diagram, inscribed
from problem_bank.kit import (
    Draw,
    Statement,
    Text,
    UserError,
    Work,
    hours,
    per_hour,
    probability,
    structure,
)
from problem_bank.text import at_place

if TYPE_CHECKING:
    from collections.abc import Mapping

    from problem_bank.figures.drawing import Drawing
    from problem_bank.typeset.scope import Scope


_EXAMPLE = "given.structure = { series = [2e-5, { parallel = [1e-4, 3e-4] }] }"
# A 0 is an element; the outer list is in series, and each list inside it turns the connection.
# Every shape multiplies out into three terms, so that all variants take the same work.
_SHAPES: tuple[list[Any], ...] = (
    [0, [0, [0, 0]]],
    [[[0, 0], 0], 0],
    [0, [0, 0], 0],
    [0, 0, [0, 0]],
    [[[0, 0], [0, 0]]],
    [0, [[0, 0], [0, 0]]],
    [[[0, 0], [0, 0]], 0],
    [0, [[0, 0], 0], 0],
)


class DiagramFromRates(System):
    id = "system.diagram-rates"
    title = Text("Структурная схема с интенсивностями отказов", "A block diagram with failure rates")
    lifetime = ("T",)
    given = {
        "structure": structure(
            "структурная схема с интенсивностями отказов элементов, 1/ч",
            "block diagram with the elements' failure rates, 1/h",
        ),
        "t": TIME,
        "gamma": GAMMA.optional(),
    }
    syntax = Text(
        "Схему записывают так же, как в system.diagram, но каждый элемент задают интенсивностью отказов в "
        "1/ч. Например, элемент 1 соединён последовательно с параллельной парой из элементов 2 и "
        f"3:\n{_EXAMPLE}",
        "The diagram is written as in system.diagram, but each element is its failure rate in 1/h. For "
        f"example, element 1 in series with a parallel pair of elements 2 and 3:\n{_EXAMPLE}",
    )
    rules = (GAMMA_RULE,)
    steps = {
        "p": SURVIVALS.named(
            "Вероятности безотказной работы элементов за время `t`",
            "The elements' survival probabilities over the time `t`",
        ),
        **EXPANSION_STEPS,
    }
    answers = {
        "P": SURVIVAL_OVER_TIME,
        "Q": probability(
            "Q(t)",
            "вероятность отказа системы за время `t`",
            "probability that the system fails within the time `t`",
        ),
        "T": MEAN_LIFE,
        "hazard": per_hour(
            "λ(t)", "интенсивность отказов системы в момент `t`", "failure rate of the system at the time `t`"
        ).optional(),
        "T_gamma": hours(
            "T_γ",
            "гамма-процентная наработка системы до отказа[[ при {gamma=}]] (найдите подбором)",
            "gamma-percent life of the system[[ for {gamma=}]] (find it by trial)",
        ).optional(),
    }
    step_digits = 4

    def validate(self, given: Mapping[str, Any]) -> None:
        with at_place("structure"):
            expanded(read_structure(given["structure"], _rate)[0])

    def draw(self, d: Draw) -> None:
        time = d.pick("t", MISSIONS[4:])

        def filled(shape: Any, depth: int) -> Any:
            if shape:
                parts = [filled(part, depth + 1) for part in shape]
                return {PARALLEL if depth % 2 else SERIES: parts} if len(parts) > 1 else parts[0]
            low, high = (0.08, 0.35) if depth > 1 else (0.015, 0.08)
            return d.rng.choice(round_values(low / time, high / time))

        d.give("structure", filled(d.rng.choice(_SHAPES), 0))
        d.pick("gamma", (80, 90, 95))

    def state(self, s: Statement) -> None:
        whole, rates = read_structure(s["structure"], _rate)
        s.let("rates", rates, RATES)
        s.say(
            "На рисунке показана структурная схема надёжности {item.gen}; в блоках указаны постоянные "
            "интенсивности отказов элементов (1/ч). Элементы отказывают независимо и не восстанавливаются, "
            "резерв нагруженный. Система должна проработать {t=}.",
            "The figure shows the reliability block diagram of a {item}; each block holds its element's "
            "constant failure rate in 1/h. The elements fail independently and are not repaired, and the "
            "spares are fully loaded. The system must work for {t=}.",
        )
        s.figure(lambda scope: _diagram_with_rates(scope, whole))

    def solve(self, w: Work) -> None:
        whole, rates = read_structure(w["structure"], _rate)
        w.let("rates", rates, RATES.exact())
        w.step("p", "exp(-rates*t)")
        reduce_diagram(w, whole)
        mean_life_and_hazard_steps(w, whole)
        if "gamma" in w:
            gamma_life_steps(w, whole)


def _rate(node: Any) -> Decimal:
    if isinstance(node, Decimal) and node > 0:
        return node
    shown = str(plain(node))[:60]
    raise UserError(
        f"элемент схемы — это интенсивность отказов больше нуля либо группа series или parallel, а задано "
        f"«{shown}»",
        f'an element is a failure rate above zero, or a series or parallel group, and "{shown}" is given',
    )


def _diagram_with_rates(scope: Scope, whole: Group) -> Drawing:
    contents = {
        str(index + 1): (scope.symbol("rates", index), " = ", *scope.value("rates", rate, index))
        for index, rate in enumerate(scope["rates"])
    }
    return diagram(inscribed(whole.pictured(), contents))
