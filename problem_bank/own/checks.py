"""Finding what is wrong in an own problem before anything is drawn, and saying where."""

from __future__ import annotations

import re
from collections.abc import Collection
from graphlib import CycleError, TopologicalSorter

from problem_bank.formula import shapes
from problem_bank.formula.functions import CONSTANTS
from problem_bank.formula.syntax import Call, names_in, parse, walk
from problem_bank.own.item_numbers import ITEM_NUMBER
from problem_bank.own.schema import VERBAL_KINDS, AnswerEntry, GivenEntry, ProblemFile
from problem_bank.text import Text, UserError, at_place, unknown

_KEY_OF_A_KIND = {"choice": "options", "text": "model", "plot": "model"}


def check_formulas(file: ProblemFile) -> None:
    names: list[str] = []
    for section, entries in file.sections.items():
        for name in entries:
            with at_place(f"{section}.{name}"):
                _check_name(name, names)
            names.append(name)
    for position, (name, given) in enumerate(file.given.items()):
        _check_given(f"given.{name}", given, names[:position])
    for name, answer in file.answers.items():
        with at_place(f"answers.{name}"):
            _check_keys(answer)
    numbers = [*file.given, *file.formulas]
    for name, formula in file.formulas.items():
        _check(f"{file.section_of(name)}.{name}.formula", formula, [*numbers, ITEM_NUMBER])
    for name, answer in file.verbal.items():
        for key, condition in (("formula", answer.formula), *(("options", o.when) for o in answer.options)):
            if condition is not None:
                _check(f"answers.{name}.{key}", condition, numbers, is_condition=True)
    for key, conditions, known in (
        ("conditions", file.conditions, list(file.given)),
        ("good", file.good, numbers),
    ):
        for position, condition in enumerate(conditions, 1):
            _check(f"{key}[{position}]", condition, known, is_condition=True)
    _check_mistakes(file, numbers)


def _check_mistakes(file: ProblemFile, numbers: list[str]) -> None:
    questions = [name for name, answer in file.verbal.items() if answer.kind == "yes-no"]
    for name, mistake in file.mistakes.items():
        if mistake.step not in (found := [*file.formulas, *questions]):
            with at_place(f"mistakes.{name}.step"):
                raise unknown(Text("неизвестный шаг", "unknown step"), mistake.step, found)
        known, is_condition = [other for other in numbers if other != mistake.step], mistake.step in questions
        known += [ITEM_NUMBER] * (not is_condition)
        _check(f"mistakes.{name}.formula", mistake.formula, known, is_condition)


def solving_order(file: ProblemFile) -> list[str]:
    """Each step comes after all that it, or a mistake in it, uses; answers keep their order
    where they can."""
    formulas = {name: [formula] for name, formula in file.formulas.items()}
    for mistake in file.mistakes.values():
        formulas.get(mistake.step, []).append(mistake.formula)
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


def _check_name(name: str, taken: Collection[str]) -> None:
    if name in taken:
        raise UserError("это имя уже занято", "this name is taken")
    if not re.fullmatch(r"[^\W\d]\w*", name) or name in ("and", "or") or name.lower() in ("item", "items"):
        raise UserError(
            "имя состоит из букв, цифр и _ и начинается с буквы; имена and, or, item, items заняты",
            "a name is letters, digits and _, starting with a letter; and, or, item and items are taken",
        )


def _check_keys(answer: AnswerEntry) -> None:
    wanted = _KEY_OF_A_KIND.get(answer.kind, "formula")
    stated = {"formula": answer.formula is not None, "options": answer.options, "model": answer.model.text.ru}
    for kind, key in _KEY_OF_A_KIND.items():
        if stated[key] and key != wanted:
            raise UserError(f'{key}: добавьте kind = "{kind}"', f'{key}: add kind = "{kind}"')
    if not stated[wanted]:
        raise UserError(f"{wanted}: обязательный ключ не указан", f"{wanted}: a required key is missing")
    if stated["formula"] and wanted != "formula":
        raise UserError(
            f"formula: у такого ответа её заменяет {wanted}", f"formula: such an answer has {wanted} instead"
        )
    if answer.kind in VERBAL_KINDS and not answer.name.text.ru:
        raise UserError("name: напишите вопрос", "name: write the question")
    if answer.options and (len(answer.options) < 2 or sum(each.when is None for each in answer.options) > 1):
        raise UserError(
            "options: нужно не меньше двух вариантов, и без when может быть только один",
            "options: two or more are wanted, and only one may have no when",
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
    if given.rising and given.length is None:
        with at_place(place):
            raise UserError(
                "rising бывает только у списка: укажите length", "rising needs a list: state length"
            )
    for key in ("min", "max", "formula", "length"):
        if (source := getattr(given, key)) is not None:
            _check(f"{place}.{key}", source, earlier)


def _check(place: str, source: str, known: Collection[str], is_condition: bool = False) -> None:
    with at_place(place):
        tree = parse(source)
        with at_place(Text(f"формула «{source}»", f'formula "{source}"')):
            for name in sorted(names_in(source) - {*known, *CONSTANTS}):
                raise unknown(Text("неизвестная величина", "unknown name"), name, known)
            for node in walk(tree):
                if isinstance(node, Call):
                    shapes.check_call(node)
            compares = shapes.is_condition(tree)
            if is_condition and not compares:
                raise UserError("нужно сравнение, например n < N", "a comparison is wanted, such as n < N")
            if compares and not is_condition:
                raise UserError(
                    "нужна только правая часть, без знака =", "write the right side alone, with no ="
                )
