"""The formulas that an assignment's tasks take, for students to have at hand."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from generator.function_tables import Section
from generator.sheets import Sheet, TaskView
from problem_bank.text import Language, Text
from problem_bank.typeset.model import Block, Equation, Inline, Row
from problem_bank.typeset.pages import needed_steps
from problem_bank.typeset.scope import Scope
from problem_bank.typeset.steps import general_formula

_USUAL_SHARE = 0.25


def formula_sheet(sheets: Sequence[Sheet], language: Language) -> list[Section]:
    """A type's usual formulas. One that few variants have follows their own data, and is their solution."""
    by_type: dict[tuple[int, str], list[TaskView]] = defaultdict(list)
    for position in range(len(sheets[0].tasks)):
        for sheet in sheets:
            by_type[position, sheet.tasks[position].task.type].append(sheet.tasks[position])
    sections = []
    for views in by_type.values():
        every = [_formulas(view) for view in views]
        meanings = {row: words for formulas in every for row, words in formulas.items()}
        usual = [row for row in meanings if sum(row in each for each in every) >= _USUAL_SHARE * len(every)]
        blocks: list[Block] = [Equation((row, " — " * bool(meanings[row]), *meanings[row])) for row in usual]
        if blocks:
            opening = Text("Формулы к задаче", "Formulas for problem")(language)
            sections.append(Section(f"{opening} {views[0].task.number}", blocks))
    return sections


def _formulas(view: TaskView) -> dict[Row, Inline]:
    scope = Scope(view.work, view.issued.language, symbolic=True)
    steps = [step for step in needed_steps(view.work, view.task.asked) if step.shown and step.formula]
    return {
        general_formula(step, scope): _lowered(scope.prose(view.work.quantities[step.name].name))
        for step in steps
    }


def _lowered(content: Inline) -> Inline:
    if content and isinstance(content[0], str) and content[0][1:2].islower():
        return content[0][0].lower() + content[0][1:], *content[1:]
    return content
