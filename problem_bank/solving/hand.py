"""Careful hand work: the reruns that keep steps to a few digits and take functions from tables."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from decimal import Decimal
from itertools import combinations, product
from typing import NamedTuple

from problem_bank.formula.functions import FUNCTIONS
from problem_bank.formula.syntax import functions_in
from problem_bank.solving.work import Rerun, Work, solve_again

_MOST_SHORTCUTS_TO_COMBINE = 4


class Shortcut(NamedTuple):
    """One thing that a student may do by hand or leave to the calculator."""

    name: str
    is_function: bool


class HandRuns(NamedTuple):
    """`separate` is filled when there are too many shortcuts to try in every combination."""

    combined: list[Work | None]
    separate: list[Work | None]


def shortcuts(work: Work) -> list[Shortcut]:
    steps = work.steps
    for_desk = {name for name, quantity in work.quantities.items() if quantity.is_for_desk}
    read = {name for step in steps if step.name not in for_desk for name in step.reads}
    called = {name for step in steps if step.formula for name in functions_in(step.formula)}
    rounded = [Shortcut(step.name, False) for step in steps if step.shown and step.name in read]
    return rounded + [Shortcut(name, True) for name, f in FUNCTIONS.items() if f.by_hand and name in called]


def by_hand(taken: Iterable[Shortcut], digits: int) -> Rerun:
    taken = list(taken)
    return Rerun(
        rounded={shortcut.name: digits for shortcut in taken if not shortcut.is_function},
        by_hand=frozenset(shortcut.name for shortcut in taken if shortcut.is_function),
    )


def hand_runs(work: Work) -> HandRuns:
    """Students round some steps and not others, so every mixture counts."""
    digits = work.case.problem.step_digits

    def run(taken: Collection[Shortcut]) -> Work | None:
        return solve_again(work.case, by_hand(taken, digits))

    def changes(name: str, run: Work | None) -> bool:
        return run is not None and name in run.results and run.hand_rounded(name, digits) != run.results[name]

    possible = shortcuts(work)
    fully = run(possible) if possible else None
    live = [s for s in possible if s.is_function or changes(s.name, work) or changes(s.name, fully)]
    alone = {shortcut: run([shortcut]) for shortcut in live}
    finer = [solve_again(work.case, rerun) for rerun in _with_more_digits(work, alone)]
    if len(live) <= _MOST_SHORTCUTS_TO_COMBINE:
        mixtures = [taken for size in range(2, len(live)) for taken in combinations(live, size)]
        return HandRuns([fully or work, *alone.values(), *map(run, mixtures), *finer], [])
    mixtures = [tuple(s for s in live if s != left_out) for left_out in live]
    return HandRuns([fully, *map(run, mixtures), *finer], list(alone.values()))


def _with_more_digits(work: Work, alone: Mapping[Shortcut, Work | None]) -> Iterator[Rerun]:
    """A step kept to one digit more can tip a later rounding the other way, and land further off.

    There are too many such mixtures to try, so each answer is pushed to both of its extremes.
    """
    if len(alone) < 2:
        return
    finer = by_hand(alone, work.case.problem.step_digits + 1)
    yield finer
    steps = {s.name: run for s, run in alone.items() if run and not s.is_function}
    pushes = {tuple(_raising(work, steps, answer)) for answer in work.case.problem.answers}
    for push, upward, functions in product(pushes, (True, False), {frozenset(), finer.by_hand}):
        if len(push) + len(functions) > 1:
            yield Rerun(leaning={step: raises == upward for step, raises in push}, by_hand=functions)


def _raising(work: Work, rounded_alone: Mapping[str, Work], answer: str) -> Iterator[tuple[str, bool]]:
    """Each step that moves the answer, and whether a greater value of it raises the answer."""
    for step, run in rounded_alone.items():
        values = [w.values.get(name) for name in (step, answer) for w in (work, run)]
        match values:
            case [Decimal() as exact, Decimal() as rounded, Decimal() as key, Decimal() as moved]:
                if step != answer and moved != key:
                    yield step, (rounded > exact) == (moved > key)
