"""Finding what is wrong in an own problem before anything is drawn, and saying where."""

from __future__ import annotations

import re
from collections.abc import Collection
from decimal import Decimal
from graphlib import CycleError, TopologicalSorter
from typing import get_args

from problem_bank.declaring.conventions import Conventions
from problem_bank.declaring.equipment import noun_for
from problem_bank.formula.functions import CONSTANTS
from problem_bank.formula.shapes import check_call
from problem_bank.formula.syntax import Binary, Call, Relation, names_in, parse, walk
from problem_bank.own.schema import GivenEntry, ProblemFile
from problem_bank.solving.case import Case
from problem_bank.solving.narration import Statement
from problem_bank.solving.problem import Problem
from problem_bank.text import Language, Text, UserError, at_place, unknown
from problem_bank.typeset.scope import Scope


def check_formulas(file: ProblemFile) -> None:
    names: list[str] = []
    for section, entries in file.sections.items():
        for name in entries:
            with at_place(f"{section}.{name}"):
                _check_name(name, names)
            names.append(name)
    for position, (name, given) in enumerate(file.given.items()):
        _check_given(f"given.{name}", given, names[:position])
    for section, steps in (("steps", file.steps), ("answers", file.answers)):
        for name, step in steps.items():
            _check(f"{section}.{name}.formula", step.formula, names)
    for key, conditions, known in (
        ("conditions", file.conditions, list(file.given)),
        ("good", file.good, names),
    ):
        for position, condition in enumerate(conditions, 1):
            _check(f"{key}[{position}]", condition, known, is_condition=True)
    for name, mistake in file.mistakes.items():
        if mistake.step not in (found := [*file.steps, *file.answers]):
            with at_place(f"mistakes.{name}.step"):
                raise unknown(Text("неизвестный шаг", "unknown step"), mistake.step, found)
        _check(
            f"mistakes.{name}.formula", mistake.formula, [other for other in names if other != mistake.step]
        )


def solving_order(file: ProblemFile) -> list[str]:
    """Each step comes after all that it, or a mistake in it, uses; answers keep their order
    where they can."""
    formulas = {name: [step.formula] for name, step in {**file.answers, **file.steps}.items()}
    for mistake in file.mistakes.values():
        formulas[mistake.step].append(mistake.formula)
    uses = {
        name: [n for n in formulas if any(n in names_in(f) for f in own)] for name, own in formulas.items()
    }
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        circle = " → ".join(error.args[1])
        raise UserError(
            f"формулы ссылаются друг на друга: {circle}", f"formulas go in a circle: {circle}"
        ) from None
    order: dict[str, None] = {}

    def place(name: str) -> None:
        if name not in order:
            for used in uses[name]:
                place(used)
            order[name] = None

    for name in formulas:
        place(name)
    return list(order)


def check_wording(problem: Problem, file: ProblemFile) -> None:
    """Typeset every text once on stand-in values. A given that the student never sees is a mistake, too."""
    ones = {name: [Decimal(1)] if q.depth else Decimal(1) for name, q in problem.given.items()}
    statement = Statement(Case(problem, ones, Conventions(), noun_for("", problem.equipment), ""), ())
    for language in get_args(Language):
        scope = Scope(statement, language, symbolic=True)
        with at_place("wording"):
            scope.prose(problem.wording)
            for name, quantity in problem.given.items():
                if name not in scope.withheld and not quantity.depth:
                    raise UserError(f"в условии нет {{{name}}}", f"the wording has no {{{name}}}")
        for section, entries in file.sections.items():
            for name, entry in entries.items():
                with at_place(f"{section}.{name}.name"):
                    scope.prose(entry.name.text)


def _check_name(name: str, taken: Collection[str]) -> None:
    if name in taken:
        raise UserError("это имя уже занято", "this name is taken")
    if not re.fullmatch(r"[^\W\d]\w*", name) or name in ("and", "or") or name.lower() in ("item", "items"):
        raise UserError(
            "имя состоит из букв, цифр и _ и начинается с буквы; имена and, or, item, items заняты",
            "a name is letters, digits and _, starting with a letter; and, or, item and items are taken",
        )


def _check_given(place: str, given: GivenEntry, earlier: list[str]) -> None:
    has_range = given.min is not None and given.max is not None
    has_half_a_range = not has_range and (given.min is not None or given.max is not None)
    if has_half_a_range or has_range + bool(given.choices) + (given.formula is not None) != 1:
        with at_place(place):
            raise UserError(
                "укажите что-то одно: min и max, choices или formula",
                "state one of: min and max, choices, formula",
            )
    for key, source in (("min", given.min), ("max", given.max), ("formula", given.formula)):
        if source is not None:
            _check(f"{place}.{key}", source, earlier)


def _check(place: str, source: str, known: Collection[str], is_condition: bool = False) -> None:
    with at_place(place):
        tree = parse(source)
        with at_place(Text(f"формула «{source}»", f'formula "{source}"')):
            for name in sorted(names_in(source) - {*known, *CONSTANTS}):
                raise unknown(Text("неизвестная величина", "unknown name"), name, known)
            for node in walk(tree):
                if isinstance(node, Call):
                    check_call(node)
            compares = isinstance(tree, Relation) or (
                isinstance(tree, Binary) and tree.operator in ("and", "or")
            )
            if is_condition and not compares:
                raise UserError("нужно сравнение, например n < N", "a comparison is wanted, such as n < N")
            if compares and not is_condition:
                raise UserError(
                    "нужна только правая часть, без знака =", "write the right side alone, with no ="
                )
