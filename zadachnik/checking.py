"""Stressing a problem type over many draws. It needs both the generator and the grader."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import partial
from pathlib import Path
from random import Random
from typing import Any, NamedTuple, get_args

from generator.assignment import load_assignment
from generator.plan import plan_of
from generator.sheets import sample_view
from grader.marking import mark_task
from grader.marks import Verdict
from grader.typed import Typed
from problem_bank.accepting.careful_student import careful_answers
from problem_bank.bank import all_problems, family_names, problems_of
from problem_bank.declaring.conventions import Conventions
from problem_bank.declaring.equipment import EQUIPMENT
from problem_bank.drawing.variants import Drawn, Request, draw_task
from problem_bank.own import is_own
from problem_bank.text import Language, Text, UserError, at_place, join
from problem_bank.typeset.plain import plain_blocks, plain_text
from storage.text_files import read_toml
from templates.answers import key_as_typed
from templates.workers import worker_pool
from zadachnik.solving import problem_named

_VARIANTS = 20
_CAREFUL_STUDENTS = 3
_EVERY_CONVENTION = [
    Conventions("mean", "P", "cdf"),
    Conventions("start", "R", "centred"),
    Conventions("end", "P", "centred"),
    Conventions("mean", "R", "centred"),
    Conventions("start", "P", "cdf"),
    Conventions("end", "R", "cdf"),
]
_UNFILLED = re.compile(r"[{}`$#]|\[\[|\bNone\b|\bNaN\b")

_FAILED = Text("вариант не получен", "a failed draw")
_NOT_FILLED = Text("в тексте осталась разметка", "wording is left unfilled")
_KEY_REFUSED = Text("напечатанный ответ не засчитан", "the key is not accepted as printed")
_CAREFUL_LOSES = Text("аккуратный студент теряет баллы", "a careful student loses marks")


class Target(NamedTuple):
    """A type with `vary` is tried under every convention; a task of an assignment is tried as it stands."""

    name: str
    request: Request
    vary: bool = True


@dataclass
class Checked:
    type: str
    draws: int
    few_answers: bool
    findings: Counter[Text] = field(default_factory=Counter)
    """Each kind of fault, with the number of draws that had it."""

    def summary(self) -> Text:
        faults = [join([text, f"({count}/{self.draws})"]) for text, count in self.findings.items()]
        few = Text("(возможных ответов мало)", "(few possible answers)") if self.few_answers else ""
        return join([f"{self.type:<33}", join(faults, "; ") if faults else Text("в порядке", "ok"), few])

    def to_json(self, language: Language) -> dict[str, Any]:
        faults = [{"fault": text(language), "draws": count} for text, count in self.findings.items()]
        return {"type": self.type, "draws": self.draws, "few_answers": self.few_answers, "faults": faults}


def targets_of(names: Sequence[str]) -> list[Target]:
    if not names:
        return [Target(problem.id, Request(problem)) for problem in all_problems()]
    return [target for name in names for target in _targets(name)]


def check_all(targets: Sequence[Target], draws: int, seed: int, jobs: int = 1) -> Iterator[Checked]:
    checked = partial(check_type, draws=draws, seed=seed)
    if jobs == 1 or len(targets) == 1:
        yield from map(checked, targets)
        return
    with worker_pool(jobs) as pool:
        yield from pool.map(checked, targets)


def check_type(target: Target, draws: int, seed: int) -> Checked:
    """Draws come in assignments of 20 variants, each with other conventions and equipment."""
    problem = target.request.problem
    checked = Checked(target.name, draws, problem.few_answers)
    for start in range(0, draws, _VARIANTS):
        request = _varied(target.request, seed + start // _VARIANTS) if target.vary else target.request
        earlier: list[Drawn] = []
        for position in range(start, min(start + _VARIANTS, draws)):
            rng = Random(f"{seed}/{problem.id}/{position}")
            try:
                earlier.append(draw_task(request, rng, earlier))
                checked.findings.update(dict.fromkeys(_findings(earlier[-1], rng), 1))
            except UserError as error:
                checked.findings[join([_FAILED, error.text], ": ")] += draws - position if not earlier else 1
                if not earlier:  # hundreds of attempts have failed, and so would the rest
                    return checked
    return checked


def _targets(name: str) -> list[Target]:
    if name in family_names():
        return [Target(problem.id, Request(problem)) for problem in problems_of(name).values()]
    with at_place(name):
        is_assignment = is_own(name) and "tasks" in read_toml(Path(name))
    if not is_assignment:
        return [Target(name, Request(problem_named(name)))]
    tasks = plan_of(load_assignment(Path(name))).tasks
    return [
        Target(f"{task.number}. {each.problem.id}", each, vary=False)
        for task in tasks
        for each in task.requests
    ]


def _varied(request: Request, turn: int) -> Request:
    """Every second assignment asks for the optional answers too."""
    problem = request.problem
    nouns = [noun for roles in EQUIPMENT.values() for noun in roles[problem.equipment]]
    has_optional = any(answer.is_optional for answer in problem.answers.values())
    return replace(
        request,
        conventions=_EVERY_CONVENTION[turn % len(_EVERY_CONVENTION)],
        equipment=nouns[turn % len(nouns)].en,
        ask=list(problem.answers) if has_optional and turn % 2 else None,
    )


def _findings(drawn: Drawn, rng: Random) -> Iterator[Text]:
    for flaw in drawn.flaws:
        yield join([flaw.fault.text, flaw.where], ": ")
    for language in get_args(Language):
        yield from _printed_findings(drawn, language)
    places = [(item.name, item.index) for item in drawn.key]
    for _ in range(_CAREFUL_STUDENTS):
        for item, value in zip(drawn.key, careful_answers(drawn.work, places, rng), strict=True):
            if isinstance(item.value, Decimal | str) and not item.accepts(value):
                yield join([_CAREFUL_LOSES, item.name], ": ")


def _printed_findings(drawn: Drawn, language: Language) -> Iterator[Text]:
    view = sample_view(drawn, language)
    issued, task = view.issued, view.task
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
