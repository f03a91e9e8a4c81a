"""Stressing a problem type over many draws. It needs both the generator and the grader."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import product
from random import Random
from typing import get_args

from grader.marking import mark_task

from generator.record import issued_task
from generator.sheets import TaskView
from grader.marks import Verdict
from grader.papers import Typed
from problem_bank.careful_student import careful_answers
from problem_bank.conventions import Conventions
from problem_bank.equipment import EQUIPMENT
from problem_bank.text import Language, Text, UserError, join
from problem_bank.typeset.plain import plain_blocks, plain_text
from problem_bank.variants import Drawn, Request, draw_task
from storage.issued import FORMAT, Issued, IssuedVariant
from templates.answers import key_as_typed

DEFAULT_DRAWS = 200
_VARIANTS = 20
_CAREFUL_STUDENTS = 3
_EVERY_CONVENTION = [
    Conventions(hazard, symbol, laplace)
    for (symbol, laplace), hazard in product((("P", "cdf"), ("R", "centred")), ("mean", "start", "end"))
]
_UNFILLED = re.compile(r"[{}`$#]|\[\[|\bNone\b|\bNaN\b")

_FAILED = Text("вариант не получен", "a failed draw")
_NOT_FILLED = Text("в тексте осталась разметка", "wording is left unfilled")
_KEY_REFUSED = Text("напечатанный ответ не засчитан", "the key is not accepted as printed")
_CAREFUL_LOSES = Text("аккуратный студент теряет баллы", "a careful student loses marks")


@dataclass
class Checked:
    type: str
    draws: int
    few_answers: bool
    findings: Counter[Text] = field(default_factory=Counter)
    """Each kind of fault, with the number of draws that had it."""


def check_type(
    request: Request,
    draws: int = DEFAULT_DRAWS,
    seed: int = 0,
    own: dict[str, str] | None = None,
    vary: bool = True,
) -> Checked:
    """Draws come in assignments of 20 variants. With `vary`, each has other conventions and equipment, and
    every second one asks for the optional answers too."""
    problem = request.problem
    checked = Checked(problem.id, draws, problem.few_answers)
    for start in range(0, draws, _VARIANTS):
        turn = seed + start // _VARIANTS
        varied = _varied(request, turn) if vary else request
        earlier: list[Drawn] = []
        for position in range(start, min(start + _VARIANTS, draws)):
            rng = Random(f"{seed}/{problem.id}/{position}")
            try:
                earlier.append(draw_task(varied, rng, earlier))
                checked.findings.update(set(_findings(earlier[-1], own or {}, rng)))
            except UserError as error:
                checked.findings[join([_FAILED, error.text], ": ")] += 1
    return checked


def _varied(request: Request, turn: int) -> Request:
    problem = request.problem
    nouns = [noun for roles in EQUIPMENT.values() for noun in roles[problem.equipment]]
    has_optional = any(answer.is_optional for answer in problem.answers.values())
    return replace(
        request,
        conventions=_EVERY_CONVENTION[turn % len(_EVERY_CONVENTION)],
        equipment=nouns[turn % len(nouns)].en,
        ask=list(problem.answers) if has_optional and turn % 2 else None,
    )


def _findings(drawn: Drawn, own: dict[str, str], rng: Random) -> Iterator[Text]:
    for flaw in drawn.flaws:
        yield join([flaw.fault.text, flaw.where], ": ")
    for language in get_args(Language):
        yield from _printed_findings(drawn, own, language)
    places = [(item.name, item.index) for item in drawn.key]
    for _ in range(_CAREFUL_STUDENTS):
        for item, value in zip(drawn.key, careful_answers(drawn.work, places, rng), strict=True):
            if isinstance(item.value, Decimal | str) and not item.accepts(value):
                yield join([_CAREFUL_LOSES, item.name], ": ")


def _printed_findings(drawn: Drawn, own: dict[str, str], language: Language) -> Iterator[Text]:
    task = issued_task(drawn, 1, language)
    variants = [IssuedVariant(number=1, tasks=[task])]
    issued = Issued(
        format=FORMAT, title="", seed=0, code="", language=language, problems=own, variants=variants
    )
    view = TaskView(issued, task)
    lines = [plain_text(line) for q in view.questions for line in (q.content, *q.options)]
    text = "\n".join(
        [plain_blocks(view.statement), *lines, plain_blocks(view.solution), plain_text(view.result)]
    )
    if left := _UNFILLED.search(text):
        yield join([_NOT_FILLED, f"{left[0]} ({language})"], ": ")
    marked = [answer for answer in task.answers if answer.kind != "text"]
    typed = {answer.label: Typed(key_as_typed(answer, language)) for answer in marked}
    for mark in mark_task(issued, task, typed):
        if mark.answer in marked and mark.verdict is not Verdict.CORRECT:
            yield join([_KEY_REFUSED, f"{mark.answer.name} ({language})"], ": ")
