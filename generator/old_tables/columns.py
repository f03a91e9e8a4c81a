"""What each column of a table holds. One that is not understood says why, and is never left out."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction

from generator.old_tables.headings import Fit, Givens, spelling, split_heading, untexed
from generator.old_tables.layout import (
    INTERVAL,
    ITEM_HEADING,
    Layout,
    counts_up,
    is_number,
    is_variant_heading,
)
from generator.old_tables.units import factor_to_own, hints_at_a_scale, not_converted, unit_in
from problem_bank.declaring.quantities import Kind, unit_text
from problem_bank.solving.problem import Problem
from problem_bank.text import Text, UserError, at_place, join, unknown

_NOTES_HEADING = re.compile(
    r"(?i)(ответ|примеч|коммент|ф\.? ?и\.? ?о|студент|answer|note|remark|comment|student).*"
)
_NO_HEADING = Text("у столбца нет заголовка", "the column has no heading")
_TWICE = Text("величина {name} уже задана в другом столбце", "{name} is already given in another column")
_OUT_OF_ORDER = Text(
    "столбцы {name} должны идти по порядку номеров", "the columns of {name} must be in order"
)
_NUMBERS = Text("числа в заголовке не поняты", "the numbers in the heading are not understood")


class Use(Enum):
    GIVEN = Text("{name}", "{name}")
    VARIANT = Text("номер варианта", "the variant's number")
    ITEM = Text("номер по порядку внутри варианта", "a running number within the variant")
    LENGTH = Text("число значений {name}, для сверки", "how many values {name} has, as a check")
    TOTAL = Text("сумма {name}, для сверки", "the sum of {name}, as a check")
    SKIPPED = Text("пропущен", "skipped")
    EMPTY = Text("пуст", "empty")
    UNKNOWN = Text("не понят", "not understood")


@dataclass
class Column:
    heading: str
    """As `columns` and `skip` name it: `[5]` is the fifth, if its own words do not tell it from the rest."""
    cells: list[str]
    use: Use = Use.UNKNOWN
    name: str = ""
    """The given that it holds or checks."""
    fit: Fit = Fit.EXACT
    words: tuple[str, ...] = ()
    """The lines of its own heading, from the top."""
    mark: str = ""
    """The interval or the number that heads one item of a list."""
    unit: str = ""
    factor: Fraction = Fraction(1)
    trouble: Text = _NO_HEADING

    @property
    def sample(self) -> list[str]:
        return [cell for cell in self.cells if cell][:3]

    @property
    def given(self) -> str | None:
        return self.name if self.use is Use.GIVEN else None

    @property
    def is_understood(self) -> bool:
        return self.use is not Use.UNKNOWN

    def reading(self, problem: Problem) -> Text:
        """How it was read, or why it was not."""
        if not self.is_understood:
            return self.trouble
        reading = self.use.value.format(name=self.name)
        if self.factor == 1 or not self.given:
            return reading
        converted = Text(
            "{name}, пересчёт из «{unit}»: × {factor}", '{name}, converted from "{unit}": × {factor}'
        )
        converted = converted.format(name=reading, unit=self.unit, factor=self.factor)
        return join([converted, unit_text(problem.given[self.name].unit)])

    def refuse(self, trouble: Text) -> None:
        self.use, self.trouble = Use.UNKNOWN, trouble


def columns_of(
    layout: Layout, givens: Givens, named: Mapping[str, str], skipped: Collection[str]
) -> list[Column]:
    problem, columns = givens.problem, _unread(layout, givens)
    for name, heading in named.items():
        with at_place("columns"):
            if name not in problem.given:
                raise unknown(Text("неизвестная величина", "unknown given"), name, problem.given)
            for column in _headed(heading, columns):
                column.use, column.name = Use.GIVEN, name
    for heading in skipped:
        with at_place("skip"):
            for column in _headed(heading, columns):
                column.use = Use.SKIPPED
    for position, column in enumerate(columns):
        if not column.is_understood:
            _recognise(column, columns[:position], givens, named)
    _settle_rivals(columns, problem)
    for position, column in enumerate(columns):
        if column.given:
            _find_unit(column, columns[:position], problem)
    return columns


def _unread(layout: Layout, givens: Givens) -> list[Column]:
    """«Время, мин» over t and Δt is stored in the first of the two columns only."""
    columns, spread = [], ""
    for position, lines in enumerate(zip(*layout.head, strict=True)):
        texts = [" ".join(text.split()) for text in dict.fromkeys(lines) if text]
        marks = [text for text in texts if is_number(text) or INTERVAL.fullmatch(text)]
        units = {
            text: text if givens.is_unit(text) else split_heading(text).unit
            for text in texts
            if text not in marks
        }
        spread = units.get(texts[0], "") if lines[0] else spread
        column = Column(
            " ".join(texts), [row.cells[position] for row in layout.body], mark=next(iter(marks), "")
        )
        column.words = tuple(text for text, unit in units.items() if text != unit)
        column.unit = next(filter(None, reversed(units.values())), spread)
        columns.append(column)
    if counts_up([column.mark for column in columns]):
        for column in columns:
            column.heading, column.mark = " ".join(column.words), ""
    headings = [column.heading for column in columns]
    for number, column in enumerate(columns, 1):
        if not column.heading or headings.count(column.heading) > 1:
            column.heading = f"{column.heading} [{number}]".strip()
    return columns


def _headed(heading: str, columns: list[Column]) -> list[Column]:
    if number := re.search(r"\[(\d{1,4})\]$", heading):
        found = columns[int(number[1]) - 1 : int(number[1])]
    else:
        found = [column for column in columns if spelling(column.heading) == spelling(heading)] or [
            column
            for column in columns
            if any(spelling(heading) in (spelling(t), spelling(split_heading(t).title)) for t in column.words)
        ]
    if not found:
        headings = [column.heading for column in columns if column.words]
        raise unknown(Text("в таблице нет столбца", "the table has no column"), heading, headings)
    return found


def _recognise(column: Column, before: list[Column], givens: Givens, named: Collection[str]) -> None:
    problem = givens.problem
    titles = [split_heading(text).title for text in reversed(column.words)]
    titles += [" ".join(reversed(titles))] * (len(titles) > 1)
    found = next(filter(None, map(givens.named_by, titles)), None)
    left = before[-1] if before else None
    if found and (found[0] not in named or (problem.given[found[0]].depth and found[1] > Fit.BARE)):
        column.use, (column.name, column.fit) = Use.GIVEN, found
    elif any(map(is_variant_heading, titles)) and all(each.use is not Use.VARIANT for each in before):
        column.use = Use.VARIANT
    elif any(_NOTES_HEADING.fullmatch(title) or _is_an_answer(title, problem) for title in titles):
        column.use = Use.SKIPPED
    elif not titles and left and left.given and problem.given[left.name].depth:
        column.use, column.name, column.fit, column.unit = (
            Use.GIVEN,
            left.name,
            left.fit,
            column.unit or left.unit,
        )
    elif not any(column.cells):
        column.use = Use.EMPTY
    elif INTERVAL.fullmatch(column.mark) and (counts := _counted_by_interval(problem)):
        column.use, column.name = Use.GIVEN, counts
    elif all(each.use is Use.EMPTY for each in before) and (
        not titles or counts_up([*filter(None, column.cells)])
    ):
        column.use = Use.VARIANT
    elif titles:
        column.trouble = unknown(
            Text("неизвестная величина", "unknown given"), titles[-1], problem.given
        ).text
    elif column.mark:
        column.trouble = _NUMBERS


def _is_an_answer(title: str, problem: Problem) -> bool:
    symbols = {spelling(symbol) for answer in problem.answers.values() for symbol in answer.symbol}
    spelt = spelling(title)
    return spelt in problem.answers or ("*" in title and bool(symbols & {spelt, spelt.removesuffix("(t)")}))


def _counted_by_interval(problem: Problem) -> str | None:
    counts = [name for name, given in problem.given.items() if given.depth == 1 and given.kind is Kind.COUNT]
    return counts[0] if "edges" in problem.given and len(counts) == 1 else None


def _settle_rivals(columns: list[Column], problem: Problem) -> None:
    """Beside r_j(t), n(t) is not the list n_j(t) with its index left out."""
    for name, quantity in problem.given.items():
        rivals = [column for column in columns if column.given == name]
        best = max(rivals, key=lambda column: column.fit, default=None)
        for column in rivals:
            is_weaker = best and column.fit <= Fit.BARE < best.fit and not column.mark
            if column is not best and (is_weaker or not quantity.depth):
                column.refuse(_TWICE.format(name=name))
        indices = [re.fullmatch(r"\D+(\d+)", spelling(c.heading)) for c in rivals if quantity.depth == 1]
        if all(indices) and (numbers := [int(found[1]) for found in indices if found]) != sorted(numbers):
            rivals[0].refuse(_OUT_OF_ORDER.format(name=name))


def _find_unit(column: Column, before: list[Column], problem: Problem) -> None:
    """The unit of a list's first column holds for the rest."""
    quantity = problem.given[column.name]
    column.unit = column.unit or next((each.unit for each in before if each.given == column.name), "")
    titles = {split_heading(text).title for text in column.words} - {column.name}
    scaled = [title for title in titles if hints_at_a_scale(title) and (quantity.unit or "10" in title)]
    if column.mark and not quantity.depth:
        column.refuse(_NUMBERS)
    elif scaled and not any(map(hints_at_a_scale, quantity.name)):
        column.refuse(not_converted(scaled[0], quantity).text)
    elif quantity.kind.is_numeric and not is_unit_of_marks(column, problem):
        try:
            column.factor = factor_to_own(column.unit, quantity)
        except UserError as error:
            column.refuse(error.text)


def is_unit_of_marks(column: Column, problem: Problem) -> bool:
    """In «Число отказов в интервале, тыс. ч» the unit is the intervals'."""
    unit = unit_in(column.unit)
    return bool(column.mark and unit and unit.dimension and problem.given[column.name].kind is Kind.COUNT)


def find_running_numbers(columns: list[Column], variants: list[range]) -> None:
    """A column that counts 1, 2, 3 down each variant numbers its items, even under a list's heading."""
    for position, column in enumerate(columns):
        blocks = [column.cells[rows.start : rows.stop] for rows in variants]
        if not blocks or not all(counts_up([*filter(None, block)]) and block[0] for block in blocks):
            continue
        is_long = any(len([*filter(None, block)]) > 1 for block in blocks)
        is_first = column.given and all(each.given != column.given for each in columns[:position])
        is_followed = any(each.given == column.given and any(each.cells) for each in columns[position + 1 :])
        is_headed = any(ITEM_HEADING.fullmatch(untexed(text)) for text in column.words)
        if (is_first and is_followed and is_long) or (not column.is_understood and (is_long or is_headed)):
            column.use = Use.ITEM
