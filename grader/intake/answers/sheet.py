"""What the reader knows of a variant: its questions, its statements and the steps of its solutions."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import groupby
from typing import Any

from grader.reading.amounts import numbers_in
from grader.reading.equalities import UNIT
from grader.reading.symbols import Symbol, parse_symbol
from problem_bank.declaring.quantities import Kind, unit_text
from storage.issued import Issued, IssuedAnswer, IssuedTask, IssuedVariant


@dataclass(frozen=True, eq=False)
class Question:
    """What one label stands for: an answer, a whole list, or one item of a list."""

    label: str
    task: int
    kind: Kind
    items: list[IssuedAnswer]


@dataclass
class Background:
    """All that a solution may hold besides its answers."""

    statement: str = ""
    options: str = ""
    givens: set[float] = field(default_factory=set)
    steps: list[float] = field(default_factory=list)
    symbols: set[Symbol | None] = field(default_factory=set)


class Task:
    def __init__(self, issued: Issued, task: IssuedTask) -> None:
        self._issued, self._task = issued, task
        self.number, self.given, self.items = task.number, task.given, task.answers
        lists = [list(items) for _, items in groupby(task.answers, key=lambda answer: answer.list_label)]
        self.questions = [Question(items[0].list_label, task.number, items[0].kind, items) for items in lists]
        self.kinds = {question.kind for question in self.questions}
        first, last = task.answers[0], task.answers[-1]
        self.is_quiz = bool(first.options) and first.index is not None and first.caption != last.caption

    @cached_property
    def own_units(self) -> re.Pattern[str] | None:
        """Volts and the like, which only this task has, as they stand after a number."""
        units = {text for item in self.items for text in unit_text(item.unit)}
        units = {text for text in units if text and not re.fullmatch(UNIT, text)}
        spelled = "|".join(map(re.escape, sorted(units, key=len, reverse=True)))
        return re.compile(rf"(?<=\d) ?({spelled})(?![\w/·])") if units else None

    @cached_property
    def background(self) -> Background:
        found = Background(" ".join(dict.fromkeys(item.caption for item in self.items)))
        found.options = " ".join(option.words[0] for item in self.items for option in item.options)
        found.givens |= set(numbers_of(self.given))
        found.symbols |= set(map(parse_symbol, self.given))
        with suppress(Exception):  # the record may outlive its type
            self._consult_the_solver(found)
        return found

    def _consult_the_solver(self, found: Background) -> None:
        from problem_bank.solving.work import solve
        from problem_bank.typeset.pages import statement_blocks, statement_scope
        from problem_bank.typeset.plain import plain_blocks, plain_math
        from problem_bank.typeset.scope import Scope

        case, asked, language = self._issued.case(self._task), self._task.asked, self._issued.language
        statement = plain_blocks(statement_blocks(statement_scope(case, asked, language)))
        found.statement += f" {case.problem.title(language)} {statement}"
        found.givens |= {number.value for number in numbers_in(statement.replace("\xa0", " "))}
        work = solve(case)
        scope, steps = Scope(work, language), [step.name for step in work.steps if step.name not in asked]
        found.steps = list(numbers_of([work.results[name] for name in steps]))
        names = [name for name in (*case.given, *steps) if name in work.quantities]
        found.symbols |= {parse_symbol(plain_math(scope.symbol(name))) for name in names}


class Sheet:
    def __init__(self, issued: Issued, variant: IssuedVariant) -> None:
        self.tasks = {task.number: Task(issued, task) for task in variant.tasks}
        self.questions: dict[str, Question] = {}
        for task in self.tasks.values():
            self.questions |= {a.label: Question(a.label, task.number, a.kind, [a]) for a in task.items}
            self.questions |= {question.label: question for question in task.questions}
            self.questions |= {f"{q.label}.1": q for q in task.questions if q.items[0].index is None}


def all_labels(issued: Issued) -> set[str]:
    labels = {answer.label for variant in issued.variants for answer in variant.answers}
    return labels | {label.rpartition(".")[0] for label in labels if label.count(".") == 2}


def normal_label(written: str) -> str:
    """`01,2` and `1_2` are 1.2."""
    return ".".join(part.lstrip("0") or "0" for part in re.findall(r"\d+", written))


def numbers_of(value: Any) -> list[float]:
    if isinstance(value, dict | list):
        items = value.values() if isinstance(value, dict) else value
        return [number for item in items for number in numbers_of(item)]
    return [float(value)] if isinstance(value, int | float | Decimal) else []
