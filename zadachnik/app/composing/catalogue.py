"""The types that an assignment may take, each with a sample and with its quantities in words."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from random import Random

from markupsafe import Markup

from generator.sheets import TaskView, sample_view
from problem_bank.bank import all_problems, family, find_problem
from problem_bank.declaring.quantities import Quantity, unit_text
from problem_bank.drawing.variants import Drawn, Request, draw_task
from problem_bank.own import is_own, own_problem
from problem_bank.solving.problem import Problem
from problem_bank.text import Language, Text, UserError
from problem_bank.typeset.model import Inline
from problem_bank.typeset.plain import plain_math
from problem_bank.typeset.scope import Scope
from storage.text_files import read_text
from templates.html.writer import inline_html
from zadachnik.app.course import Homework

_OWN = Text("Ваши задачи", "Your own problems")


def catalogue(homework: Homework) -> dict[Text, list[Problem]]:
    """By family. The instructor's own problems are those beside the assignment's file."""
    families: dict[Text, list[Problem]] = {}
    for file in homework.course.own_problems(homework.beside("")):
        with suppress(UserError):
            families.setdefault(_OWN, []).append(problem_in(homework, file.name))
    for problem in all_problems():
        families.setdefault(family(problem.id.partition(".")[0]).title, []).append(problem)
    return {title: problems for title, problems in families.items() if problems}


def problem_in(homework: Homework, type_id: str) -> Problem:
    return (
        own_problem(type_id, read_text(homework.beside(type_id)))
        if is_own(type_id)
        else find_problem(type_id)
    )


def sample(problem: Problem) -> Drawn:
    return _sample(problem, 1)


@lru_cache(maxsize=256)
def _sample(problem: Problem, number: int) -> Drawn:
    return draw_task(Request(problem), Random(number))


def sample_task(problem: Problem, number: int, language: Language) -> TaskView:
    return sample_view(_sample(problem, number), language)


class Wording:
    """A type's quantities as a form names them, with no variant's numbers."""

    def __init__(self, problem: Problem, language: Language, survival: object = "P") -> None:
        self._problem, self._scope = problem, Scope(sample(problem).work, language, symbolic=True)
        self._scope.conventions = replace(self._scope.conventions, symbol="R" if survival == "R" else "P")

    def label(self, quantity: Quantity) -> Markup:
        symbol, name = self._scope.notation(quantity.symbol), self._scope.prose(quantity.name)
        if not symbol and name and isinstance(name[0], str):
            name = (name[0][:1].upper() + name[0][1:], *name[1:])
        unit = unit_text(quantity.unit)(self._scope.language)
        parts: Inline = (
            *([symbol] if symbol else []),
            " — " * bool(symbol and name),
            *name,
            f", {unit}" * bool(unit),
        )
        return inline_html(parts)

    def option(self, text: Text) -> Inline:
        return self._scope.prose(text)

    def symbols(self) -> dict[str, str]:
        quantities = {**self._problem.answers, **self._problem.given}
        return {name: plain_math(self._scope.notation(q.symbol)) or name for name, q in quantities.items()}
