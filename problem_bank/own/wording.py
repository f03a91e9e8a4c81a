"""Typesetting an instructor's words once on stand-in values, to find what is wrong in them."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal
from typing import get_args

from problem_bank.declaring.conventions import Conventions
from problem_bank.declaring.equipment import noun_for
from problem_bank.declaring.quantities import Quantity
from problem_bank.own.schema import ProblemFile
from problem_bank.solving.case import Case
from problem_bank.solving.narration import Statement
from problem_bank.solving.problem import Problem
from problem_bank.text import Language, Text, UserError, at_place
from problem_bank.typeset.scope import Scope


def check_words(problem: Problem, words: Text, known: Mapping[str, Quantity]) -> set[str]:
    """Returns those of the `known` names whose values the words print in both languages."""
    ones = {name: [Decimal(1)] if quantity.depth else Decimal(1) for name, quantity in known.items()}
    statement = Statement(Case(problem, ones, Conventions(), noun_for("", problem.equipment), ""), ())
    printed = set(known)
    for language in get_args(Language):
        scope = Scope(statement, language, symbolic=True)
        scope.prose(words)
        printed &= scope.withheld.keys()
    return printed


def check_wording(problem: Problem, file: ProblemFile) -> None:
    """A given that the student never sees is a mistake, too."""
    with at_place("wording"):
        printed = check_words(problem, problem.wording, problem.given)
        for name, quantity in problem.given.items():
            if name not in printed and not quantity.depth:
                raise UserError(f"в условии нет {{{name}}}", f"the wording has no {{{name}}}")
    on_the_sheet = [("caption", file.caption.text)]
    for section, entries in file.sections.items():
        on_the_sheet += [(f"{section}.{name}.name", entry.name.text) for name, entry in entries.items()]
    for name, answer in file.answers.items():
        on_the_sheet += [(f"answers.{name}.options", option.text.text) for option in answer.options]
    for place, words in on_the_sheet:
        with at_place(place):
            check_words(problem, words, problem.given)
    found = {**problem.given, **problem.steps, **problem.answers}
    known = {name: found[name] for name in (*file.given, *file.formulas)}
    for name, answer in file.answers.items():
        with at_place(f"answers.{name}.model"):
            check_words(problem, answer.model.text, known)
        with at_place(f"answers.{name}.caption"):
            check_words(problem, answer.caption.text, known)
