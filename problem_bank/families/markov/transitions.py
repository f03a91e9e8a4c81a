"""A graph as the instructor gives it, and the graphs that are drawn."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from problem_bank.declaring.givens import plain
from problem_bank.families.markov.chains import Rates, reachable
from problem_bank.figures.states import Transition
from problem_bank.kit import UserError
from problem_bank.numbers import is_whole
from problem_bank.text import at_place

MOST_STATES = 10
"""A state's number is one digit, so that λ₁₂ reads one way."""


class Layout(NamedTuple):
    """Transitions are written as two digits: "12" leads from state 1 to state 2."""

    failures: str
    repairs: str
    up: tuple[int, ...]

    @property
    def size(self) -> int:
        return 1 + int(max(self.failures + self.repairs))


LAYOUTS = (
    Layout("01 12", "10 20", (0, 1)),
    Layout("01 12 02", "10 20", (0, 1)),
    Layout("01 12 02", "10 21", (0, 1)),
    Layout("01 12 03", "10 21 30", (0, 1)),
    Layout("01 12", "10 23 30", (0, 1)),
    Layout("01 12 13", "10 20 30", (0, 1)),
    Layout("01 02 13 23", "10 20 30", (0, 1, 2)),
    Layout("01 12 23", "10 21 32", (0, 1, 2)),
    Layout("01 02 13 24", "10 20 31 42", (0, 1, 2)),
    Layout("01 12 04", "10 23 30 40", (0, 1)),
    Layout("01 12 23 04", "10 21 30 40", (0, 1, 2)),
)


def rates_of(transitions: Sequence[Sequence[Any]]) -> Rates:
    return dict(sorted(((int(start), int(end)), rate) for start, end, rate in transitions))


def check_graph(transitions: Any, up: Sequence[Decimal]) -> None:
    with at_place("transitions"):
        if not isinstance(transitions, list) or not transitions:
            raise UserError(
                "нужен список переходов [[откуда, куда, интенсивность], …]",
                "a list of transitions [[from, to, rate], …] is wanted",
            )
        seen: list[Transition] = []
        for transition in transitions:
            with at_place(str(plain(transition))[:60]):
                seen.append(_checked_transition(transition, seen))
        states = set(range(1 + max(map(max, seen))))
        _check_connected(seen, states)
    with at_place("up"):
        if absent := set(map(int, up)) - states:
            raise UserError(f"в графе нет состояния {min(absent)}", f"the graph has no state {min(absent)}")
        if len(set(up)) < len(up):
            raise UserError("состояние названо дважды", "a state is named twice")
        if len(up) == len(states):
            raise UserError(
                "хотя бы одно состояние должно быть неработоспособным",
                "at least one state must be a failed one",
            )


def _checked_transition(transition: Any, seen: Sequence[Transition]) -> Transition:
    if not isinstance(transition, list) or [type(item) for item in transition] != [Decimal] * 3:
        raise UserError(
            "переход задают три числа: откуда, куда, интенсивность",
            "a transition is three numbers: from, to, rate",
        )
    start, end, rate = transition
    if not all(is_whole(state) and 0 <= state < MOST_STATES for state in (start, end)):
        raise UserError(
            f"номер состояния — целое число от 0 до {MOST_STATES - 1}",
            f"a state is a whole number from 0 to {MOST_STATES - 1}",
        )
    if start == end:
        raise UserError("переход должен вести в другое состояние", "a transition must lead to another state")
    if rate <= 0:
        raise UserError("интенсивность должна быть больше нуля", "the rate must be above zero")
    if (start, end) in seen:
        raise UserError(
            "этот переход уже задан; сложите интенсивности",
            "this transition is already given; add the rates up",
        )
    return int(start), int(end)


def _check_connected(transitions: Sequence[Transition], states: set[int]) -> None:
    if lost := states - reachable(transitions):
        raise UserError(
            f"в состояние {min(lost)} нельзя попасть из состояния 0",
            f"state {min(lost)} cannot be reached from state 0",
        )
    if trapped := states - reachable((end, start) for start, end in transitions):
        raise UserError(
            f"из состояния {min(trapped)} нельзя вернуться в состояние 0, а система должна быть "
            "восстанавливаемой",
            f"there is no way back from state {min(trapped)} to state 0, and the system must be repairable",
        )
