"""Drawing an own problem's givens from the ranges in its file."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from problem_bank.declaring.declaration import Rule, rule
from problem_bank.declaring.draw import Draw
from problem_bank.declaring.givens import MAX_LIST_LENGTH, plain
from problem_bank.formula.evaluate import evaluate
from problem_bank.formula.syntax import Number, names_in, parse
from problem_bank.numbers import significant
from problem_bank.own.schema import GivenEntry
from problem_bank.solving.narration import decimals
from problem_bank.text import UserError

_DIGITS_OF_A_COMPUTED_GIVEN = 4
_TRIES_TO_AVOID_A_TIE = 20


def list_rules(name: str, entry: GivenEntry) -> Iterator[Rule]:
    """What a pinned list must keep to. A length that is a plain number binds only the draws."""
    if entry.rising:
        yield rule(
            f"diff({name}) >= 0", "значения должны идти по возрастанию", "the values must be in rising order"
        )
    if entry.length and names_in(entry.length):
        yield rule(
            f"count({name}) = {entry.length}",
            f"длина списка {name} должна быть равна {entry.length}",
            f"the length of {name} must be {entry.length}",
        )


def draw_given(d: Draw, name: str, entry: GivenEntry) -> None:
    if entry.formula is not None:
        d.give(name, _computed(d, entry.formula, is_rounded=entry.kind != "count"))
        return
    length = _length(d, entry.length) if entry.length else 0
    if entry.min is None or entry.max is None:
        if entry.rising:
            pick = d.rng.sample if length <= len(entry.choices) else d.rng.choices
            d.give(name, sorted(pick(entry.choices, k=length)))
        else:
            d.pick(name, [d.rng.choices(entry.choices, k=length)] if length else entry.choices)
        return
    low, high = _number(d, entry.min), _number(d, entry.max)
    if low > high:
        raise UserError(f"min больше max ({low} > {high})", f"min exceeds max ({low} > {high})")
    steps = int((decimals(high) - decimals(low)) / decimals(entry.step))
    # A limit that is computed is seldom round, so then the values are multiples of the step.
    from_min = isinstance(parse(entry.min.lstrip("-")), Number)

    def one() -> Any:
        return low + d.rng.randint(0, steps) * entry.step if from_min else d.grid(low, high, entry.step)

    items: list[Any] = []
    for _ in range(length):
        tries = (one() for _ in range(_TRIES_TO_AVOID_A_TIE if entry.rising else 0))
        items.append(one() if (new := next((x for x in tries if x not in items), None)) is None else new)
    d.give(name, (sorted(items) if entry.rising else items) if length else one())


def _length(d: Draw, source: str) -> int:
    length = _number(d, source)
    if not (isinstance(length, int) and 1 <= length <= MAX_LIST_LENGTH):
        raise UserError(
            f"length: нужно целое число от 1 до {MAX_LIST_LENGTH}, а получается {length}",
            f"length: a whole number from 1 to {MAX_LIST_LENGTH} is wanted, not {length}",
        )
    return length


def _number(d: Draw, source: str) -> Any:
    if isinstance(value := _computed(d, source, is_rounded=False), list):
        raise _no_number(source)
    return value


def _computed(d: Draw, source: str, is_rounded: bool) -> Any:
    value = evaluate(parse(source), {name: decimals(each) for name, each in d.given.items()})
    items = value if isinstance(value, list) else [value]
    if not all(isinstance(item, Decimal) and item.is_finite() and item.adjusted() < 15 for item in items):
        raise _no_number(source)
    shown = [significant(item, _DIGITS_OF_A_COMPUTED_GIVEN) if is_rounded else item for item in items]
    return plain(shown if isinstance(value, list) else shown[0])


def _no_number(source: str) -> UserError:
    return UserError(f"формула «{source}» не даёт числа", f'the formula "{source}" gives no number')
