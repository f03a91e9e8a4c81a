"""A task's statement and its worked solution, as blocks of the page model."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from decimal import localcontext

from problem_bank.formula.functions import tables_in
from problem_bank.numbers import ARITHMETIC
from problem_bank.solving.case import Case
from problem_bank.solving.narration import Cells, Column, Intervals, Pictured, Said, Statement, Step, Tabled
from problem_bank.solving.work import Work
from problem_bank.text import Language
from problem_bank.typeset.model import Block, Equation, Figure, Paragraph
from problem_bank.typeset.scope import Scope, capitalised
from problem_bank.typeset.steps import step_blocks, table_readings
from problem_bank.typeset.tables import tables


def statement_scope(case: Case, asked: Collection[str], language: Language, symbolic: bool = False) -> Scope:
    statement = Statement(case, asked)
    with localcontext(ARITHMETIC):
        case.problem.state(statement)
    return Scope(statement, language, symbolic)


def statement_blocks(scope: Scope) -> list[Block]:
    """In a symbolic scope a table of givens is left out, and its columns are noted as withheld."""
    blocks: list[Block] = []
    for entry in scope.narration.entries:
        assert not isinstance(entry, Step)
        if (
            scope.symbolic
            and isinstance(entry, Tabled)
            and not any(isinstance(c, Cells) for c in entry.columns)
        ):
            scope.withheld |= dict.fromkeys(filter(None, map(_name_of, entry.columns)))
        else:
            blocks += _blocks(entry, scope, scope.values.keys())
    return blocks


def solution_blocks(work: Work, asked: Sequence[str], language: Language) -> list[Block]:
    scope = Scope(work, language)
    needed = {*work.case.given, *(step.name for step in needed_steps(work, asked))}
    entries = [e for e in work.entries if (e.name if isinstance(e, Step) else e.about) in {None, *needed}]
    tabled = {_name_of(column) for entry in entries if isinstance(entry, Tabled) for column in entry.columns}
    blocks: list[Block] = []
    shown: list[Step] = []
    for entry in entries:
        if not isinstance(entry, Step):
            blocks += _blocks(entry, scope, needed)
        elif entry.shown:
            readings = [block for block in dict.fromkeys(table_readings(entry, scope)) if block not in blocks]
            blocks += [*readings, *step_blocks(entry, scope, entry.name in tabled, shown)]
            shown.append(entry)
    return blocks


def model_blocks(work: Work, name: str, language: Language) -> list[Block]:
    """What the instructor compares a plot, a diagram or a conclusion with: its model words and figures."""
    scope, step = Scope(work, language), next(step for step in work.steps if step.name == name)
    figures = [e for e in work.entries if isinstance(e, Pictured) and e.about in {None, name, *step.reads}]
    words = Paragraph((*capitalised(scope.value(name, work.values[name])), "."))
    return [words, *(block for figure in figures for block in _blocks(figure, scope, ()))]


def needed_steps(work: Work, asked: Sequence[str]) -> list[Step]:
    """The steps that lead to the asked answers, and those that only explain them."""
    answers = work.case.problem.answers
    for_desk = {name for name, quantity in answers.items() if quantity.is_for_desk}
    steps = [step for step in work.steps if step.name in asked or step.name not in for_desk]
    read = {name for step in steps for name in step.reads}
    unasked = answers.keys() - set(asked)
    leading_to_unasked, needed = set(unasked), set(asked)
    for step in reversed(steps):
        for names in (leading_to_unasked, needed):
            names.update(step.reads if step.name in names else ())
    dropped = (leading_to_unasked - needed) & {step.name for step in steps}
    for step in steps:
        if step.name not in needed | read and step.reads & dropped:
            dropped.add(step.name)
    return [step for step in steps if step.name not in dropped]


def needed_tables(work: Work, asked: Sequence[str]) -> set[str]:
    """The printed tables of functions that solving on paper takes."""
    return {table for step in needed_steps(work, asked) for table in tables_in(step.formula)}


def _name_of(column: Column) -> str | None:
    return column if isinstance(column, str) else column.edges if isinstance(column, Intervals) else None


def _blocks(entry: Said | Tabled | Pictured, scope: Scope, needed: Collection[str]) -> Sequence[Block]:
    if isinstance(entry, Said):
        content = scope.prose(entry.text)
        return [Equation(content) if entry.displayed else Paragraph(content, entry.text.en.endswith(":"))]
    # What is attached to a symbolic statement is one variant's own, and keeps its numbers.
    numeric = Scope(scope.narration, scope.language)
    caption = numeric.prose(entry.caption) if entry.caption else ()
    if isinstance(entry, Pictured):
        with localcontext(ARITHMETIC):
            return [Figure(entry.draw(numeric), caption)]
    columns = [column for column in entry.columns if not isinstance(column, str) or column in needed]
    has_data = any(isinstance(column, str | Cells) for column in columns)
    return tables(columns, entry.across, caption, numeric) if has_data else []
