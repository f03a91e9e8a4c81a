"""The rows of a table as the givens of its variants."""

from __future__ import annotations

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from generator.old_tables.columns import Column, Use, is_unit_of_marks
from generator.old_tables.headings import untexed
from generator.old_tables.layout import INTERVAL, counts_up
from generator.old_tables.units import factor_to_own, unit_in
from generator.typed_givens import given_from_text, item_from_text, list_from_text
from problem_bank.declaring.givens import LARGEST
from problem_bank.declaring.quantities import Quantity
from problem_bank.solving.problem import Problem
from problem_bank.text import Text, UserError, at_place

NO_VALUE = {"", "-", "–", "—"}
_CONVERTED_DIGITS = 4
_COUNT_HEADING = re.compile(r"[NnmkrК](_?[0o₀]|\(.*\))?|.*(?i:числ|кол|всего|объ[её]м|number|count|total).*")
_MARKS_UNREAD = Text(
    "заголовки вида «{mark}» не поняты. Над каждым столбцом списка может стоять его номер либо интервал "
    "вида 0–100, если у типа есть величина edges",
    'headings such as "{mark}" are not understood. Each column of a list may be headed by its number, or by '
    "an interval such as 0–100 if the type has edges",
)


@dataclass
class Entry:
    """One variant: its first row, and any below it that have no number of their own."""

    place: Text
    number: str
    rows: range

    def cells(self, columns: list[Column]) -> list[list[tuple[str, Column]]]:
        lines = ([(c.cells[row], c) for c in columns if c.cells[row] not in NO_VALUE] for row in self.rows)
        return list(filter(None, lines))


def value_of(entry: Entry, name: str, columns: list[Column], problem: Problem) -> Any:
    """None if its cells are empty."""
    quantity = problem.given[name]
    lines = entry.cells([column for column in columns if column.given == name])
    cells = [cell for line in lines for cell in line]
    if not cells:
        return [] if quantity.may_be_empty else None
    if name == "edges" and all(INTERVAL.fullmatch(text) for text, _ in cells):
        return edges_of([(text, column.unit) for text, column in cells], quantity)
    if len(cells) == 1:
        return _read(given_from_text, quantity, *cells[0])
    if quantity.depth == 0:
        raise UserError("несколько значений вместо одного", "several values in place of one")
    # Across the columns a cell is one number, whatever spaces and commas it has.
    if any(";" in text for text, _ in cells) or (quantity.depth == 2 and len(lines) == len(cells)):
        rows = [_read(list_from_text, quantity, *cell) for cell in cells]
    else:
        rows = [[_read(item_from_text, quantity, *cell) for cell in line] for line in lines]
    return rows if quantity.depth == 2 else [item for row in rows for item in row]


def _read(reader: Any, quantity: Quantity, text: str, column: Column) -> Any:
    """A cell's own unit counts for more than its heading's."""
    text, factor = untexed(text) if "$" in text else text, column.factor
    own = re.fullmatch(r"([^а-яa-z%]*\d) ?([а-яa-z][а-яa-z. ]*)", text)
    if own and quantity.kind.is_numeric and unit_in(own[2]):
        text, factor = own[1], factor_to_own(own[2], quantity)
    return _scaled(reader(quantity, text), Fraction(1) if "%" in text else factor, quantity)


def _scaled(value: Any, factor: Fraction, quantity: Quantity) -> Any:
    """An endless decimal is rounded, except whole minutes, which a sheet prints as minutes."""
    if isinstance(value, list):
        return [_scaled(item, factor, quantity) for item in value]
    if factor == 1 or type(value) not in (int, float) or not abs(value) < float(LARGEST):
        return value
    exact = Fraction(Decimal(str(value))) * factor
    is_printable = (exact * 10**30).denominator == 1 or (
        quantity.unit == "h" and (exact * 60).denominator == 1
    )
    return float(exact) if is_printable else float(f"{float(exact):.{_CONVERTED_DIGITS}g}")


def edges_of(intervals: list[tuple[str, str]], quantity: Quantity) -> list[float]:
    """Each interval comes with the unit of its heading."""
    edges: list[float] = []
    for text, unit in intervals:
        if not (found := INTERVAL.fullmatch(text)):
            raise UserError(
                f"«{text}» — не интервал вида 0–100", f'"{text}" is not an interval such as 0–100'
            )
        factor = factor_to_own(found[3] or unit, quantity)
        start, end = (_scaled(item_from_text(quantity, found[side]), factor, quantity) for side in (1, 2))
        if edges and start != edges[-1]:
            raise UserError(
                f"интервал «{text}» начинается не там, где кончился предыдущий",
                f'the interval "{text}" does not start where the last one ends',
            )
        edges += [end] if edges else [start, end]
    return edges


def given_by_headings(columns: list[Column], problem: Problem) -> dict[str, list[float]]:
    """Intervals over a list's columns are the edges, and other numbers there are the times."""
    found = {}
    for name in dict.fromkeys(column.name for column in columns if column.given and column.mark):
        own = [column for column in columns if column.given == name and (column.mark or any(column.cells))]
        marks = [(column.mark, column.unit * is_unit_of_marks(column, problem)) for column in own]
        if counts_up([mark or "1" for mark, _ in marks]) and not any(unit for _, unit in marks):
            continue
        other = "edges" if any(INTERVAL.fullmatch(mark) for mark, _ in marks) else "times"
        with at_place(Text("заголовки столбцов {name}", "the headings over {name}").format(name=name)):
            is_free = other in problem.given and all(column.given != other for column in columns)
            if not is_free or not all(mark for mark, _ in marks):
                raise UserError(*_MARKS_UNREAD.format(mark=own[-1].mark or own[0].mark))
            quantity = problem.given[other]
            found[other] = (
                edges_of(marks, quantity)
                if other == "edges"
                else [
                    _scaled(item_from_text(quantity, m), factor_to_own(u, quantity), quantity)
                    for m, u in marks
                ]
            )
    return found


def cut_to_row(entry: Entry, columns: list[Column], headed: dict[str, list[float]]) -> dict[str, list[float]]:
    """A variant may end before the last column, but a gap would shift its values to other intervals."""
    marked = [column for column in columns if column.given and column.mark]
    filled = [column.cells[entry.rows[0]] not in NO_VALUE for column in marked]
    if headed and any(filled[sum(filled) :]):
        mark = marked[filled.index(False)].mark
        raise UserError(
            f"пуста ячейка под «{mark}». Если отказов не было, поставьте 0",
            f'the cell under "{mark}" is empty. If nothing failed, write 0',
        )
    return {name: values[: sum(filled) + (name == "edges")] for name, values in headed.items()}


def find_checks(entries: list[Entry], columns: list[Column], problem: Problem) -> None:
    """A column that the type has no use for may only repeat how long a list is, or what it adds up to."""
    lists = {c.name: None for c in columns if c.given and problem.given[c.name].depth}
    for column in columns:
        if column.is_understood or not any(
            _COUNT_HEADING.fullmatch(untexed(t).split(",")[0]) for t in column.words
        ):
            continue
        agreeing = {
            (use, name): sum(_agrees(entry, column, use, name, columns, problem) for entry in entries)
            for use in (Use.LENGTH, Use.TOTAL)
            for name in lists
        }
        if agreeing and max(agreeing.values()) * 2 > len(entries):
            column.use, column.name = max(agreeing, key=agreeing.__getitem__)


def _agrees(
    entry: Entry, column: Column, use: Use, name: str, columns: list[Column], problem: Problem
) -> bool:
    try:
        return _stated(entry, column) == _measure(use, value_of(entry, name, columns, problem) or [])
    except (UserError, TypeError):
        return False


def _stated(entry: Entry, column: Column) -> str:
    return " ".join(dict.fromkeys(text for line in entry.cells([column]) for text, _ in line)) or "0"


def _measure(use: Use, values: list[Any]) -> str:
    return f"{len(values) if use is Use.LENGTH else sum(values):.12g}"


def check_counts(entry: Entry, columns: list[Column], given: dict[str, Any]) -> None:
    for column in columns:
        if column.use in (Use.LENGTH, Use.TOTAL):
            stated, found = _stated(entry, column), _measure(column.use, given.get(column.name, []))
            what = (
                Text("число значений", "the number of values in")
                if column.use is Use.LENGTH
                else Text("сумма", "the sum of")
            )
            if stated != found and entry.cells([column]):
                message = Text(
                    "{heading} = {stated}, а {what} {name} — {found}",
                    "{heading} = {stated}, but {what} {name} is {found}",
                )
                raise UserError(
                    *message.format(
                        heading=column.heading, stated=stated, what=what, name=column.name, found=found
                    )
                )


def in_order(entries: list[Entry]) -> list[int]:
    numbers = (re.search(r"[1-9]\d*", entry.number) for entry in entries)
    positions = {found[0]: position for position, found in enumerate(numbers) if found}
    for number in range(1, len(entries) + 1):
        if str(number) not in positions:
            raise UserError(
                f"варианты должны идти от 1 до {len(entries)} без пропусков и повторов, а варианта {number} "
                "нет",
                f"variants must run from 1 to {len(entries)} with no gap or repeat, and there is no variant "
                f"{number}",
            )
    return [positions[str(number)] for number in range(1, len(entries) + 1)]
