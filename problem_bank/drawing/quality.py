"""The rules of a good variant: what makes a draw unfit to hand out."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from decimal import Decimal
from enum import Enum
from typing import NamedTuple

from problem_bank.accepting.acceptance import HAND_SHARE
from problem_bank.accepting.key import KeyItem
from problem_bank.declaring.mistakes import SWAPPED, Mistake
from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import ONE
from problem_bank.solving.work import Work
from problem_bank.text import Text

SMALLEST_PRINTABLE_SIZE = Decimal("1e-12")


class Fault(Enum):
    """With a weight each: when pins leave no perfect draw, the lightest one is handed out."""

    DEGENERATE = 16, Text("вырожденный ответ", "a degenerate answer")
    UNCLEAR = 8, Text("не выполнены условия самого типа", "the type's own conditions fail")
    HAND_WORK = 4, Text("ручной счёт уводит ответ слишком далеко", "hand work moves the answer too far")
    HIDDEN_MISTAKE = 2, Text("типичная ошибка проходит как верный ответ", "a named mistake passes as correct")
    REPEATED = 1, Text("ответы подходят к другому варианту", "the answers fit another variant")

    def __init__(self, weight: int, text: Text) -> None:
        self.weight, self.text = weight, text


class Flaw(NamedTuple):
    fault: Fault
    where: str = ""


def weight(flaws: Iterable[Flaw]) -> int:
    return sum(fault.weight for fault in {flaw.fault for flaw in flaws})


def value_flaws(work: Work, key: Sequence[KeyItem]) -> list[Flaw]:
    """What a bare key already shows."""
    flaws = [Flaw(Fault.DEGENERATE, item.name) for item in key if _is_degenerate(item)]
    return flaws if work.case.problem.is_clear(work) else [*flaws, Flaw(Fault.UNCLEAR)]


def rerun_flaws(key: Sequence[KeyItem]) -> list[Flaw]:
    """What only a full key shows."""
    far = [Flaw(Fault.HAND_WORK, item.name) for item in key if _hand_work_strays(item)]
    return far + [Flaw(Fault.HIDDEN_MISTAKE, mistake.id) for mistake in _hidden_mistakes(key)]


def fit_each_other(one: Sequence[KeyItem], other: Sequence[KeyItem]) -> bool:
    """Whether copying all of either key would earn the other's full marks."""
    if len(one) != len(other):
        return False
    pairs = list(zip(one, other, strict=True))
    return all(b.accepts(a.value) for a, b in pairs) or all(a.accepts(b.value) for a, b in pairs)


def _is_degenerate(item: KeyItem) -> bool:
    quantity = item.quantity
    if not isinstance(item.value, Decimal):
        return False
    if not quantity.is_possible(item.value):
        return True
    if quantity.kind is not Kind.PROBABILITY:
        return False
    return item.size < SMALLEST_PRINTABLE_SIZE if item.size else not quantity.may_be_zero


def _hand_work_strays(item: KeyItem) -> bool:
    return not item.survives_hand_work or any(abs(shift) > HAND_SHARE * item.size for shift in item.hand)


def _hidden_mistakes(key: Sequence[KeyItem]) -> list[Mistake]:
    hidden: dict[Mistake, bool] = {}
    for item in key:
        wrong = dict(item.mistakes)
        if item.quantity.kind is Kind.PROBABILITY:
            wrong[SWAPPED] = ONE - item.value if isinstance(item.value, Decimal) else None
        for mistake, value in wrong.items():
            hidden[mistake] = hidden.get(mistake, True) and item.accepts(value)
    return [mistake for mistake, is_hidden in hidden.items() if is_hidden and not mistake.subtle]
