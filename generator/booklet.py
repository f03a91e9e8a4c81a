"""The booklet: each task worded once with symbols, then a table of its givens for every variant."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from generator.questions import Question, questions_of
from generator.sheets import Sheet, TaskView, is_long, particulars
from problem_bank.declaring.equipment import Noun, shared_noun
from problem_bank.solving.work import solve
from problem_bank.text import Language, Text
from problem_bank.typeset.model import Block, Figure, Inline, Paragraph, Table
from problem_bank.typeset.pages import statement_blocks, statement_scope
from problem_bank.typeset.scope import DASH, Scope
from problem_bank.typeset.tables import banded
from storage import forms


@dataclass(frozen=True)
class BookletTask:
    """One wording of a task. A task whose variants are worded in several ways has one of these for each."""

    heading: str
    points: str
    statement: list[Block]
    prompt: str
    questions: list[Question]
    note: str
    givens: list[Block]

    @property
    def is_long(self) -> bool:
        return is_long(self.statement, self.questions)


@dataclass(frozen=True)
class _Worded:
    number: int
    view: TaskView
    scope: Scope
    blocks: list[Block]
    questions: list[Question]

    @property
    def wording(self) -> tuple[Any, ...]:
        """All that must be alike for variants to share a text."""
        text = [type(block) if isinstance(block, Table | Figure) else block for block in self.blocks]
        asked = [(question.label, question.content, *question.options) for question in self.questions]
        return self.view.task.type, *text, *asked, *self.scope.withheld


@dataclass(frozen=True)
class Booklet:
    subtitle: str
    particulars: list[str]
    roster: list[Block]
    tasks: list[BookletTask]


def booklet_of(sheets: Sequence[Sheet]) -> Booklet:
    issued = sheets[0].issued
    language = issued.language
    subtitle = Text("Варианты 1–{n}", "Variants 1–{n}") if len(sheets) > 1 else Text("Вариант 1", "Variant 1")
    named = [((str(student.variant),), (student.name,)) for student in issued.present]
    roster = _down(((forms.VARIANT(language),), (forms.STUDENT(language),)), named)
    return Booklet(subtitle.format(n=len(sheets))(language), particulars(issued), roster, _tasks(sheets))


def _tasks(sheets: Sequence[Sheet]) -> list[BookletTask]:
    tasks = []
    for position in range(len(sheets[0].tasks)):
        groups: dict[tuple[Any, ...], list[_Worded]] = defaultdict(list)
        views = [sheet.tasks[position] for sheet in sheets]
        nouns = {kind: _noun_for(kind, views) for kind in {view.task.type for view in views}}
        for sheet, view in zip(sheets, views, strict=True):
            worded = _worded(sheet.number, view, nouns[view.task.type])
            groups[worded.wording].append(worded)
        tasks += [_task(group, is_alone=len(groups) == 1) for group in groups.values()]
    return tasks


def _noun_for(type_id: str, views: list[TaskView]) -> Noun:
    cases = [view.work.case for view in views if view.task.type == type_id]
    return shared_noun((case.noun for case in cases), cases[0].problem.equipment)


def _worded(number: int, view: TaskView, noun: Noun) -> _Worded:
    case = replace(view.work.case, noun=noun)
    scope = statement_scope(case, view.task.asked, view.issued.language, symbolic=True)
    blocks = statement_blocks(scope)
    asking = Scope(
        view.work if noun == view.work.case.noun else solve(case), view.issued.language, symbolic=True
    )
    questions = questions_of(view.issued, view.task, asking)
    scope.withheld |= {name: None for name in asking.withheld if name in scope.values}
    return _Worded(number, view, scope, blocks, questions)


def _task(group: list[_Worded], is_alone: bool) -> BookletTask:
    first, language = group[0], group[0].scope.language
    differs = [any(other.blocks[i] != block for other in group) for i, block in enumerate(first.blocks)]
    own = [
        _of_variant(block, worded.number, language)
        for worded in group
        for block, is_own in zip(worded.blocks, differs, strict=True)
        if is_own and isinstance(block, Table | Figure)
    ]
    heading = first.view.heading
    if not is_alone:
        which = Text("варианты", "variants") if len(group) > 1 else Text("вариант", "variant")
        heading += f", {which(language)} {', '.join(str(worded.number) for worded in group)}"
    statement = [block for block, is_own in zip(first.blocks, differs, strict=True) if not is_own]
    view = first.view
    statement += view.instructions
    return BookletTask(
        heading, view.points, statement, view.prompt, first.questions, view.note, _givens(group) + own
    )


def _of_variant(block: Table | Figure, number: int, language: Language) -> Block:
    return replace(
        block,
        caption=(f"{forms.VARIANT(language)} {number}", *([". "] if block.caption else []), *block.caption),
    )


def _givens(group: list[_Worded]) -> list[Block]:
    scope = group[0].scope
    names = list(scope.withheld)
    if not names:
        return []
    lists = [name for name in names if isinstance(scope[name], list)]
    headings = (
        (forms.VARIANT(scope.language),),
        *(scope.heading(name, in_words=name in lists) for name in names),
    )
    rows = [((str(each.number),), *(_cell(each.scope, name) for name in names)) for each in group]
    words = Text("Исходные данные к задаче {n}:", "The givens of problem {n}:").format(
        n=group[0].view.task.number
    )
    opening = Paragraph((words(scope.language),), leads=True)
    return [opening, *(_down(headings, rows) if lists else banded(headings, rows))]


def _cell(scope: Scope, name: str) -> Inline:
    value = scope[name]
    if not (isinstance(value, list) and value and isinstance(value[0], list)):
        return scope.value(name, value) or (DASH,)
    lines = [("\n" * bool(i), f"{i + 1}) ", *scope.value(name, row, i)) for i, row in enumerate(value)]
    return tuple(part for line in lines for part in line)


def _down(headings: tuple[Inline, ...], rows: Sequence[tuple[Inline, ...]]) -> list[Block]:
    return [Table((headings, *rows))] if rows else []
