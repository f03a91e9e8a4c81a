"""The key of one task: each asked value, with where hand work and each typical mistake lead."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any

from problem_bank.accepting.acceptance import Accepted, accepted
from problem_bank.declaring.givens import plain
from problem_bank.declaring.mistakes import Mistake
from problem_bank.declaring.quantities import Kind, Quantity
from problem_bank.numbers import SUMS, ZERO, denoised, significant, size_of, to_decimal
from problem_bank.solving.hand import HandRuns, hand_runs
from problem_bank.solving.problem import Problem
from problem_bank.solving.work import Rerun, Work, result_of, solve_again
from problem_bank.text import Text, UserError, unknown

_KEPT_SHIFT_DIGITS = 8
# Nearer than this, hand work adds nothing to what the default rule accepts.
_NEGLIGIBLE_SHARE = Decimal("1e-6")


@dataclass
class KeyItem:
    name: str
    index: int | None
    quantity: Quantity
    value: Any
    hand: list[Decimal] = field(default_factory=list)
    """How far from the key hand work lands."""
    survives_hand_work: bool = True
    """False when hand work changes a count or a choice, or finds no value at all."""
    mistakes: dict[Mistake, Any] = field(default_factory=dict)

    @property
    def size(self) -> Decimal:
        return size_of(self.value, self.quantity.kind is Kind.PROBABILITY)

    @cached_property
    def accepted(self) -> Accepted:
        return accepted(self.value, self.quantity.kind, self.hand)

    def accepts(self, value: Any) -> bool:
        if isinstance(self.value, Decimal) and isinstance(value, Decimal):
            return value in self.accepted
        return bool(value == self.value)


def check_asked(problem: Problem, ask: Sequence[str]) -> None:
    for name in ask:
        if name not in problem.answers:
            raise unknown(Text("неизвестный ответ", "unknown answer"), name, problem.answers)
    if len(set(ask)) < len(ask) or not ask:
        raise UserError("назовите хотя бы один ответ, без повторов", "name one answer or more, each once")


def asked_names(work: Work, ask: Sequence[str] | None) -> list[str]:
    """By default, every answer that these givens have, that is not optional and was not given."""
    case = work.case
    if ask is None:
        found = [name for name in case.problem.answers if name in work.results and name not in case.given]
        return [name for name in found if not case.problem.answers[name].is_optional]
    for name in ask:
        if name in case.given:
            raise UserError(f"величина {name} уже дана в условии", f"{name} is already given")
        if name not in work.results:
            raise UserError(f"при этих данных нет ответа {name}", f"these givens have no answer {name}")
    return list(ask)


def as_stored(value: Any) -> Any:
    """A result as the record will hold it, so that drawing and grading judge the same number."""
    return to_decimal(plain(denoised(value))) if isinstance(value, Decimal) else value


def bare_key(work: Work, asked: Sequence[str]) -> list[KeyItem]:
    """The values alone, which cost no rerun."""
    items = []
    for name in asked:
        result = work.results[name]
        for index in range(len(result)) if isinstance(result, list) else [None]:
            value = as_stored(result_of(work, name, index))
            if isinstance(value, Decimal) and not value.is_finite():
                raise UserError(f"ответ {name} слишком велик", f"the answer {name} is too large")
            items.append(KeyItem(name, index, work.quantity(name, index), value))
    return items


def full_key(work: Work, asked: Sequence[str]) -> list[KeyItem]:
    items = bare_key(work, asked)
    runs = hand_runs(work)
    mistaken = {mistake: solve_again(work.case, Rerun(mistake=mistake)) for mistake in work.mistakes}
    for item in items:
        _add_hand_work(item, runs)
        for mistake, run in mistaken.items():
            value = as_stored(result_of(run, item.name, item.index))
            if value is not None and value != item.value and _is_storable(value):
                item.mistakes[mistake] = value
    return items


def _is_storable(value: Any) -> bool:
    return not isinstance(value, Decimal) or value.is_finite()


def _add_hand_work(item: KeyItem, runs: HandRuns) -> None:
    combined = [as_stored(result_of(run, item.name, item.index)) for run in runs.combined]
    separate = [as_stored(result_of(run, item.name, item.index)) for run in runs.separate]
    results = combined + separate
    if not isinstance(item.value, Decimal) or item.quantity.kind in (Kind.COUNT, Kind.EXACT):
        item.survives_hand_work = all(result == item.value for result in results)
        return
    if not all(isinstance(result, Decimal) and result.is_finite() for result in results):
        item.survives_hand_work = False
        return
    shifts = [SUMS.subtract(result, item.value) for result in results]
    apart = shifts[len(combined) :]
    worst = [sum((s for s in apart if s < 0), ZERO), sum((s for s in apart if s > 0), ZERO)]
    # The run that does everything by hand comes first; it stays even when it is no extreme.
    kept = {shifts[0], min(shifts + worst), max(shifts + worst)}
    negligible = _NEGLIGIBLE_SHARE * item.size
    item.hand = sorted(significant(shift, _KEPT_SHIFT_DIGITS) for shift in kept if abs(shift) > negligible)
