"""The printed key: for each task, a table of variants by answers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from math import ceil
from textwrap import shorten
from typing import NamedTuple

from generator.sheets import TASK
from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.quantities import Kind, unit_text
from problem_bank.text import Text
from problem_bank.typeset.model import Inline, Operator
from problem_bank.typeset.plain import plain_text
from storage.issued import Issued, IssuedAnswer, IssuedTask, IssuedVariant
from templates.answers import accepted_inline, key_inline, symbol_of

VARIANTS_PER_KEY = 30
_MOST_COLUMNS = 6
_MOST_FORMULA_COLUMNS = 3
_LONGEST_PRINTED_CHOICE = 32


class KeyCell(NamedTuple):
    value: Inline = ()
    accepted: Inline = ()


class KeyTable(NamedTuple):
    headings: list[Inline]
    rows: list[tuple[int, list[KeyCell]]]
    width: int
    """A percentage of the page."""


class Essay(NamedTuple):
    where: str
    question: str
    answer: str


class TaskKey(NamedTuple):
    heading: str
    tables: list[KeyTable]
    essays: list[Essay]


class Key(NamedTuple):
    heading: str
    tasks: list[TaskKey]


def keys_of(issued: Issued) -> list[Key]:
    """A large assignment gets a key for each run of variants."""
    starts = range(0, len(issued.variants), VARIANTS_PER_KEY)
    return [_key(issued, issued.variants[start : start + VARIANTS_PER_KEY]) for start in starts]


def _key(issued: Issued, variants: Sequence[IssuedVariant]) -> Key:
    heading = Text("Ответы", "Key")
    if len(variants) < len(issued.variants):
        heading = Text("Ответы, варианты {0}", "Key, variants {0}")
    by_task: dict[tuple[int, str], dict[int, IssuedTask]] = defaultdict(dict)
    for position in range(len(variants[0].tasks)):
        for variant in variants:
            task = variant.tasks[position]
            by_task[task.number, task.type][variant.number] = task
    span = f"{variants[0].number}–{variants[-1].number}"
    return Key(
        heading(issued.language).format(span), [_task_key(issued, tasks) for tasks in by_task.values()]
    )


def _task_key(issued: Issued, tasks: dict[int, IssuedTask]) -> TaskKey:
    first = next(iter(tasks.values()))
    title = issued.problem(first.type).title(issued.language)
    columns: dict[str, dict[int, IssuedAnswer]] = defaultdict(dict)
    essays: dict[tuple[str, str], list[str]] = defaultdict(list)
    for number, task in tasks.items():
        for answer in task.answers:
            if answer.kind is Kind.TEXT:
                essays[answer.caption, str(answer.value)].append(f"{number} ({answer.label})")
            else:
                columns[answer.label][number] = answer
    labels = sorted(columns, key=lambda label: [int(part) for part in label.split(".")])
    has_formulas = any(answer.kind is Kind.FORMULA for answer in first.answers)
    most = _MOST_FORMULA_COLUMNS if has_formulas else _MOST_COLUMNS
    per_table = ceil(len(labels) / ceil(len(labels) / most)) if labels else 1
    bands = [labels[start : start + per_table] for start in range(0, len(labels), per_table)]
    where = Text("Варианты", "Variants")(issued.language)
    return TaskKey(
        f"{TASK(issued.language)} {first.number}. {title}",
        [_table(issued, tasks, {label: columns[label] for label in band}, most) for band in bands],
        [Essay(f"{where} {', '.join(places)}", *essay) for essay, places in essays.items()],
    )


def _table(
    issued: Issued, tasks: dict[int, IssuedTask], columns: dict[str, dict[int, IssuedAnswer]], most: int
) -> KeyTable:
    headings: list[Inline] = []
    rows: dict[int, list[KeyCell]] = {number: [] for number in tasks}
    for label, answers in columns.items():
        is_uniform = len({(answer.symbol, answer.unit) for answer in answers.values()}) == 1
        sample = next(iter(answers.values()))
        unit = unit_text(sample.unit)(issued.language)
        named: Inline = (
            (" ", symbol_of(sample), f",{NO_BREAK_SPACE}{unit}" * bool(unit)) if is_uniform else ()
        )
        headings.append((f"{label})" if is_uniform and sample.symbol else label, *named))
        for number, cells in rows.items():
            cells.append(
                _cell(issued, tasks[number], answers[number], not is_uniform)
                if number in answers
                else KeyCell()
            )
    filled = [(number, cells) for number, cells in rows.items() if any(cell.value for cell in cells)]
    return KeyTable(headings, filled, min(100, 8 + 110 * len(columns) // most))


def _cell(issued: Issued, task: IssuedTask, answer: IssuedAnswer, named: bool) -> KeyCell:
    tolerance = issued.rules(task, answer).tolerance
    value = key_inline(answer, issued.language, tolerance, with_unit=named)
    if answer.options:
        value = (
            shorten(plain_text(value).replace(NO_BREAK_SPACE, " "), _LONGEST_PRINTED_CHOICE, placeholder="…"),
        )
    if named and answer.symbol:
        value = ((*symbol_of(answer), Operator("=", breakable=True)), *value)
    return KeyCell(value, accepted_inline(answer, issued.language, tolerance))
