"""The printed key: tables of variants by answers."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from math import ceil
from typing import NamedTuple

from generator.sheets import TASK
from problem_bank.declaring.quantities import Kind, unit_text
from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.text import Text
from problem_bank.typeset.model import Inline, Operator
from storage.issued import Issued, IssuedAnswer, IssuedTask, IssuedVariant
from templates.answers import accepted_inline, key_inline, symbol_of

VARIANTS_PER_KEY = 30
_MOST_COLUMNS = 6
_LONG_LIST, _MOST_ITEMS = 4, 7
_LONGEST_PRINTED_CHOICE = 32

Tasks = dict[int, IssuedTask]
"""One task of one type, by variant."""


class KeyCell(NamedTuple):
    value: Inline = ()
    accepted: Inline = ()
    """In small print: the accepted values, or the words of a choice."""


class KeyTable(NamedTuple):
    headings: list[Inline]
    rows: list[tuple[int, list[KeyCell]]]
    width: int
    """A percentage of the page."""


class Essay(NamedTuple):
    where: str
    question: str
    answer: str


class Column(NamedTuple):
    label: str
    answers: dict[int, tuple[IssuedTask, IssuedAnswer]]
    """By variant."""

    @property
    def list_label(self) -> str:
        return next(iter(self.answers.values()))[1].list_label


class Section(NamedTuple):
    """Tasks that share a table, or one task with its several."""

    headings: list[str]
    tables: list[KeyTable]
    essays: list[Essay]


class Key(NamedTuple):
    heading: str
    sections: list[Section]


def keys_of(issued: Issued) -> list[Key]:
    """A large assignment gets a key for each run of variants."""
    starts = range(0, len(issued.variants), VARIANTS_PER_KEY)
    return [_key(issued, issued.variants[start : start + VARIANTS_PER_KEY]) for start in starts]


def _key(issued: Issued, variants: Sequence[IssuedVariant]) -> Key:
    heading = Text("Ответы", "Key")(issued.language)
    if len(variants) < len(issued.variants):
        heading += (
            f", {Text('варианты', 'variants')(issued.language)} {variants[0].number}–{variants[-1].number}"
        )
    by_type: dict[tuple[int, str], Tasks] = defaultdict(dict)
    for position in range(len(variants[0].tasks)):
        for variant in variants:
            by_type[position, variant.tasks[position].type][variant.number] = variant.tasks[position]
    groups: list[list[Tasks]] = []
    for tasks in by_type.values():
        if groups and tasks.keys() == groups[-1][0].keys() and _width([*groups[-1], tasks]) <= _MOST_COLUMNS:
            groups[-1].append(tasks)
        else:
            groups.append([tasks])
    return Key(heading, [_section(issued, group) for group in groups])


def _columns(tasks: Tasks) -> list[Column]:
    columns: dict[str, Column] = {}
    for number, task in tasks.items():
        for answer in task.answers:
            if answer.kind is not Kind.TEXT:
                columns.setdefault(answer.label, Column(answer.label, {})).answers[number] = task, answer
    return sorted(columns.values(), key=lambda column: [int(part) for part in column.label.split(".")])


def _column_width(column: Column) -> int:
    return 2 if any(answer.kind is Kind.FORMULA for _, answer in column.answers.values()) else 1


def _width(group: list[Tasks]) -> int:
    return sum(_column_width(column) for tasks in group for column in _columns(tasks))


def _section(issued: Issued, group: list[Tasks]) -> Section:
    language = issued.language
    firsts = [next(iter(tasks.values())) for tasks in group]
    headings = [
        f"{TASK(language)} {task.number}. {issued.problem(task.type).title(language)}" for task in firsts
    ]
    columns = [column for tasks in group for column in _columns(tasks)]
    essays: dict[tuple[str, str], list[str]] = defaultdict(list)
    for number, task in (entry for tasks in group for entry in tasks.items()):
        for answer in task.answers:
            if answer.kind is Kind.TEXT:
                essays[answer.caption, str(answer.value)].append(f"{number} ({answer.label})")
    where = Text("Вариант", "Variant")(language), Text("Варианты", "Variants")(language)
    return Section(
        headings,
        [_table(issued, band) for band in _bands(columns)],
        [Essay(f"{where[len(places) > 1]} {', '.join(places)}", *essay) for essay, places in essays.items()],
    )


def _bands(columns: list[Column]) -> Iterator[list[Column]]:
    """The columns of each table. Where one table cannot hold them all, a long list shares none."""
    lists = Counter(column.list_label for column in columns if len(columns) > _MOST_COLUMNS)
    for own, group in groupby(columns, lambda c: c.list_label if lists[c.list_label] >= _LONG_LIST else None):
        run = list(group)
        tables = ceil(sum(map(_column_width, run)) / (_MOST_ITEMS if own else _MOST_COLUMNS))
        per_table = ceil(len(run) / tables)
        yield from (run[start : start + per_table] for start in range(0, len(run), per_table))


def _table(issued: Issued, columns: list[Column]) -> KeyTable:
    headings: list[Inline] = []
    rows: dict[int, list[KeyCell]] = {
        number: [] for number in sorted({n for c in columns for n in c.answers})
    }
    for label, answers in columns:
        (symbol, unit), *others = {(answer.symbol, answer.unit) for _, answer in answers.values()}
        named = (
            (f"{label}) ", symbol_of(next(iter(answers.values()))[1])) if symbol and not others else (label,)
        )
        headings.append(
            (*named, f",{NO_BREAK_SPACE}{unit_text(unit)(issued.language)}" * bool(unit and not others))
        )
        for number, cells in rows.items():
            cells.append(
                _cell(issued, *answers[number], named=bool(others)) if number in answers else KeyCell()
            )
    return KeyTable(headings, list(rows.items()), min(100, 7 + 20 * sum(map(_column_width, columns))))


def _cell(issued: Issued, task: IssuedTask, answer: IssuedAnswer, named: bool) -> KeyCell:
    for option in answer.options:
        if option.value == answer.value:
            words = option.words[0]
            is_brief = (
                len(words) <= _LONGEST_PRINTED_CHOICE and option.label != words and not set(words) & set("_^")
            )
            return KeyCell((option.label,), (words,) if is_brief else ())
    tolerance = issued.rules(task, answer).tolerance
    value = key_inline(answer, issued.language, tolerance, with_unit=named)
    if named and answer.symbol:
        value = ((*symbol_of(answer), Operator("=", breakable=True)), *value)
    return KeyCell(value, accepted_inline(answer, issued.language, tolerance))
