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
_FOLDS, _FEWEST_FOLDED_ROWS = {1: 4, 2: 2, 3: 2}, 5
LEGEND = Text(
    "Под каждым ответом указано, какие значения засчитываются; границы входят. Если ничего не указано, "
    "засчитывается только сам ответ. В вопросах с выбором дан номер верного ответа. Прочерк означает, что "
    "величина не определена.",
    "Under each answer stand the values that are accepted, edges included. Where there are none, only the "
    "answer itself is. A choice is given by its label. A dash marks an undefined value.",
)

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
    folds: int = 1
    """A narrow table of many variants stands in this many runs, side by side."""

    @property
    def lines(self) -> list[list[tuple[int | str, list[KeyCell]]]]:
        count = ceil(len(self.rows) / self.folds)
        blank = ("", [KeyCell()] * len(self.headings))
        filled: list[tuple[int | str, list[KeyCell]]] = [*self.rows]
        filled += [blank] * (count * self.folds - len(filled))
        return [filled[line::count] for line in range(count)]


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

    @property
    def place(self) -> list[int]:
        return [int(part) for part in self.label.split(".")]

    @property
    def is_mixed(self) -> bool:
        """Whether variants ask for different quantities here, so that each cell must name its own."""
        return len({(answer.symbol, answer.unit) for _, answer in self.answers.values()}) > 1

    def name(self, issued: Issued) -> Inline:
        _, answer = next(iter(self.answers.values()))
        unit = unit_text(answer.unit)(issued.language)
        comma = f",{NO_BREAK_SPACE}" * bool(answer.symbol and unit)
        return () if self.is_mixed else tuple(filter(None, (symbol_of(answer), comma, unit)))

    def cells(self, issued: Issued, numbers: Sequence[int], with_accepted: bool = False) -> list[KeyCell]:
        named = self.is_mixed
        return [
            _cell(issued, *self.answers[n], named, with_accepted) if n in self.answers else KeyCell()
            for n in numbers
        ]


class Section(NamedTuple):
    """A task of one type."""

    heading: str
    tables: list[KeyTable]
    essays: list[Essay]

    @property
    def headings(self) -> list[str]:
        """Own templates that were copied from release 1.0 read this."""
        return [self.heading]


class Key(NamedTuple):
    heading: str
    sections: list[Section]


def keys_of(issued: Issued) -> list[Key]:
    return [
        Key(
            key_heading(issued, variants, Text("Ответы", "Key")),
            [_section(issued, tasks) for tasks in tasks_by_type(variants)],
        )
        for variants in runs_of_variants(issued)
    ]


def runs_of_variants(issued: Issued) -> list[Sequence[IssuedVariant]]:
    """A large assignment gets a key for each."""
    starts = range(0, len(issued.variants), VARIANTS_PER_KEY)
    return [issued.variants[start : start + VARIANTS_PER_KEY] for start in starts]


def key_heading(issued: Issued, variants: Sequence[IssuedVariant], name: Text) -> str:
    which = f", {Text('варианты', 'variants')(issued.language)} {variants[0].number}–{variants[-1].number}"
    return name(issued.language) + which * (len(variants) < len(issued.variants))


def tasks_by_type(variants: Sequence[IssuedVariant]) -> list[Tasks]:
    by_type: dict[tuple[int, str], Tasks] = defaultdict(dict)
    for position in range(len(variants[0].tasks)):
        for variant in variants:
            by_type[position, variant.tasks[position].type][variant.number] = variant.tasks[position]
    return list(by_type.values())


def columns_of(tasks: Tasks) -> list[Column]:
    columns: dict[str, Column] = {}
    for number, task in tasks.items():
        for answer in task.answers:
            if answer.kind is not Kind.TEXT:
                columns.setdefault(answer.label, Column(answer.label, {})).answers[number] = task, answer
    return sorted(columns.values(), key=lambda column: column.place)


def _column_width(column: Column) -> int:
    return 2 if any(answer.kind is Kind.FORMULA for _, answer in column.answers.values()) else 1


def _section(issued: Issued, tasks: Tasks) -> Section:
    language, first = issued.language, next(iter(tasks.values()))
    essays: dict[tuple[str, str], list[str]] = defaultdict(list)
    for number, task in tasks.items():
        for answer in task.answers:
            if answer.kind is Kind.TEXT:
                essays[answer.caption, str(answer.value)].append(f"{number} ({answer.label})")
    where = Text("Вариант", "Variant")(language), Text("Варианты", "Variants")(language)
    return Section(
        f"{TASK(language)} {first.number}. {issued.problem(first.type).title(language)}",
        [_table(issued, band) for band in _bands(columns_of(tasks))],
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
    numbers = sorted({number for column in columns for number in column.answers})
    headings = [(f"{c.label}) ", *name) if (name := c.name(issued)) else (c.label,) for c in columns]
    cells = zip(*(column.cells(issued, numbers, with_accepted=True) for column in columns), strict=True)
    units = sum(map(_column_width, columns))
    folds = min(_FOLDS.get(units, 1), ceil(len(numbers) / _FEWEST_FOLDED_ROWS))
    rows = list(zip(numbers, map(list, cells), strict=True))
    return KeyTable(headings, rows, min(100, folds * (7 + 20 * units)), folds)


def _cell(
    issued: Issued, task: IssuedTask, answer: IssuedAnswer, named: bool, with_accepted: bool
) -> KeyCell:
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
    return KeyCell(value, accepted_inline(answer, issued.language, tolerance) if with_accepted else ())
