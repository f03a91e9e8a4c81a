"""What the demo's students answer: careful work for the most part, with the usual slips."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from random import Random
from typing import Any, NamedTuple

from problem_bank.accepting.careful_student import careful_answers
from problem_bank.accepting.key import as_stored
from problem_bank.declaring.quantities import Kind, unit_text
from problem_bank.numbers import numeral, significant
from problem_bank.solving.work import Rerun, result_of, solve, solve_again
from problem_bank.text import Language, Text
from problem_bank.typeset.pages import statement_blocks, statement_scope
from problem_bank.typeset.plain import plain_blocks
from storage.issued import Issued, IssuedAnswer, IssuedTask, IssuedVariant

_COPIES, _CANNOT_DECIDE = 12, 6
_TWO_GUESSES = Decimal(1), Decimal("0.62")


class Answered(NamedTuple):
    answer: IssuedAnswer
    value: str
    unit: str


class Solved(NamedTuple):
    number: int
    statement: str
    answers: list[Answered]


class Homework(NamedTuple):
    title: str
    language: Language
    student: str
    variant: int
    tasks: list[Solved]


def homework(issued: Issued, variant: IssuedVariant) -> Homework:
    rng, language = Random(variant.number), issued.language
    source = issued.variants[variant.number - 2] if variant.number == _COPIES else variant
    slip_chance, tasks = rng.choice((0, 0, 0.25, 0.5, 0.8)), []
    slip_chance *= variant.number != _CANNOT_DECIDE
    for own, solved in zip(variant.tasks, source.tasks, strict=True):
        if answers := list(_answers(issued, solved, slip_chance, rng)):
            statement = statement_blocks(statement_scope(issued.case(own), own.asked, language))
            tasks.append(Solved(own.number, plain_blocks(statement[:1]), answers))
    if variant.number == _CANNOT_DECIDE:
        shortest = min(tasks, key=lambda task: len(task.answers)).answers
        first = shortest[0]
        guesses = (_written(first.answer, (first.answer.key or 0) * k, 3, language) for k in _TWO_GUESSES)
        shortest[0] = first._replace(value=Text(" или ", " or ")(language).join(guesses))
    return Homework(issued.title, language, str(variant.student), variant.number, tasks)


def _answers(issued: Issued, task: IssuedTask, slip_chance: float, rng: Random) -> Iterator[Answered]:
    """Careful hand work, or one of the type's mistakes, or rounding too short, or a task left undone."""
    work = solve(issued.case(task))
    places = [(answer.name, answer.index) for answer in task.answers]
    values, digits = careful_answers(work, places, rng), 4
    if rng.random() < slip_chance:
        fate = rng.random()
        if fate < 0.12:
            return
        if fate < 0.3 or not work.mistakes:
            digits = 1
        else:
            mistaken = solve_again(work.case, Rerun(mistake=rng.choice(list(work.mistakes))))
            values, digits = [as_stored(result_of(mistaken, *place)) for place in places], 3
    for answer, value in zip(task.answers, values, strict=True):
        unit = "" if value is None else unit_text(answer.unit)(issued.language)
        yield Answered(answer, _written(answer, value, digits, issued.language), unit)


def _written(answer: IssuedAnswer, value: Any, digits: int, language: Language) -> str:
    if not isinstance(value, Decimal):
        return "—" if value is None else str(value)
    return str(numeral(significant(value, digits, answer.kind is Kind.PROBABILITY).normalize(), language))
