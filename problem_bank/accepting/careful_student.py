"""A simulated student who makes no mistake, but works on paper."""

from __future__ import annotations

from decimal import Decimal
from random import Random
from typing import Any

from problem_bank.accepting.key import as_stored
from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import significant
from problem_bank.solving.hand import shortcuts
from problem_bank.solving.work import Rerun, Work, result_of, solve_again


def careful_answers(work: Work, places: list[tuple[str, int | None]], rng: Random) -> list[Any]:
    """Some steps are rounded, to the digits that the sheet asks for or to more; some functions come
    from tables."""
    least = work.case.problem.step_digits
    diligence = rng.choice((0.5, 0.8, 1))
    taken = [shortcut for shortcut in shortcuts(work) if rng.random() < diligence]
    rerun = Rerun(
        rounded={s.name: rng.choice((least, least, least + 1)) for s in taken if not s.is_function},
        by_hand=frozenset(s.name for s in taken if s.is_function),
    )
    by_hand = solve_again(work.case, rerun)
    answers = []
    for name, index in places:
        value, kind = as_stored(result_of(by_hand, name, index)), work.quantity(name, index).kind
        if isinstance(value, Decimal) and kind not in (Kind.COUNT, Kind.EXACT):
            value = significant(value, rng.choice((3, 3, 4)), kind is Kind.PROBABILITY)
        answers.append(value)
    return answers
