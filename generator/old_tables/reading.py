"""From a table's file to its variants, with an account of how it was read."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise
from pathlib import Path
from random import Random
from types import MappingProxyType
from typing import Any, NamedTuple

from generator.assignment import MAX_VARIANTS
from generator.old_tables.columns import Column, Use, columns_of, find_running_numbers
from generator.old_tables.headings import Givens
from generator.old_tables.layout import INTERVAL, ITEM_HEADING, Layout, Row, is_number, layout_of, recognised
from generator.old_tables.units import hints_at_a_scale
from generator.old_tables.variants import (
    NO_VALUE,
    Entry,
    check_counts,
    cut_to_row,
    find_checks,
    given_by_headings,
    in_order,
    value_of,
)
from problem_bank.declaring.givens import plain, read_given
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.solving.problem import Problem
from problem_bank.text import Text, UserError, at_place, join
from storage.tables import Cell, CellKind, number_text, read_stored_sheets
from storage.text_files import decode, read_bytes

_NONE_NAMED: Mapping[str, str] = MappingProxyType({})
_MOST_CELLS = 250_000
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[,.]\d{3}")
_TWO_READINGS = Text(
    "«{cell}» может означать и {whole}, и {fraction}. Уберите запятые между тысячами, а дроби пишите "
    "с точкой",
    '"{cell}" may mean {whole} or {fraction}. Remove the commas between thousands, and use a decimal point',
)
_READ_AS_FRACTION = Text(
    "«{cell}» прочитано как {fraction}, а не как {whole}", '"{cell}" is read as {fraction}, not as {whole}'
)
_ADVICE = Text(
    'Укажите в задаче, какая это величина: columns = {{ {name} = "{heading}" }}, — или что столбец не нужен: '
    'skip = ["{heading}"]',
    'Say in the task which given it is, columns = {{ {name} = "{heading}" }}, or that it is not needed, '
    'skip = ["{heading}"]',
)


@dataclass(frozen=True)
class Table:
    rows: list[dict[str, Any]]
    """The givens of each variant, in the order of their numbers."""
    columns: list[Column]
    from_headings: dict[str, list[float]]
    doubts: list[Text]


class _Parts(NamedTuple):
    columns: list[Column]
    entries: list[Entry]
    passed_over: list[Row]


def table_columns(
    path: Path, problem: Problem, columns: Mapping[str, str] = _NONE_NAMED, skip: Collection[str] = ()
) -> list[Column]:
    """How each column is read, or that it is not. `columns` and `skip` are the task's keys."""
    found = _parts(read_bytes(path), problem, columns, skip).columns
    return [column for column in found if column.words or any(column.cells)]


def read_old_table(
    path: Path, request: Request, columns: Mapping[str, str] = _NONE_NAMED, skip: Collection[str] = ()
) -> Table:
    """Every column that is not understood is reported at once, and so is every impossible row."""
    data, problem = read_bytes(path), request.problem
    found, entries, passed_over = _parts(data, problem, columns, skip)
    _require_understood(found, problem)
    if not 0 < len(entries) <= MAX_VARIANTS:
        raise UserError(
            f"в таблице должно быть от 1 до {MAX_VARIANTS} вариантов, а найдено {len(entries)}",
            f"the table must have 1 to {MAX_VARIANTS} variants, and has {len(entries)}",
        )
    doubts = [*filter(None, map(_doubt_of_row, passed_over)), *_doubts_of_thousands(found, data)]
    headed, givens, complaints = given_by_headings(found, problem), [], []
    for entry in entries:
        try:
            with at_place(entry.place):
                givens.append(_givens(entry, found, headed, request))
        except UserError as error:
            complaints.append(error.text)
    if complaints:
        heading = Text("эти строки невозможны:", "these rows are impossible:")
        raise UserError(*join([heading, *complaints], "\n  "))
    if entries[0].number:
        givens = [givens[position] for position in in_order(entries)]
    return Table(givens, found, headed, doubts)


def _parts(data: bytes, problem: Problem, named: Mapping[str, str], skip: Collection[str]) -> _Parts:
    givens = Givens(problem)
    layout = layout_of(_grid(data, givens), givens)
    columns = columns_of(layout, givens, named, skip)
    entries, remarks = _entries(layout, columns)
    find_running_numbers(columns, [entry.rows for entry in entries])
    find_checks(entries, columns, problem)
    return _Parts(columns, entries, layout.passed_over + remarks)


def _grid(data: bytes, givens: Givens) -> list[list[str]]:
    """The first sheet that names a given."""
    sheets = [[list(map(_typed, row)) for row in sheet.rows] for sheet in read_stored_sheets(data)]
    named = (rows for rows in sheets if any(recognised(row, givens) for row in rows[:30]))
    rows: list[list[str]] = next(named, sheets[0] if sheets else [[]])
    width = max(map(len, rows))
    if width * len(rows) > _MOST_CELLS:
        raise UserError("таблица слишком велика", "the table is too large")
    return [row + [""] * (width - len(row)) for row in rows]


def _typed(cell: Cell) -> str:
    return f"{number_text(Decimal(cell.text) * 100)}%" if cell.kind is CellKind.PERCENT else cell.text


def _entries(layout: Layout, columns: list[Column]) -> tuple[list[Entry], list[Row]]:
    """Words alone in the column of variants, such as «Продолжение таблицы», are a remark."""
    numbers = next((column for column in columns if column.use is Use.VARIANT), None)
    data = [column for column in columns if column.use not in (Use.VARIANT, Use.SKIPPED)]
    starts: list[tuple[int, str]] = []
    remarks = []
    for position, row in enumerate(layout.body):
        number = numbers.cells[position] if numbers and numbers.cells[position] not in NO_VALUE else ""
        if all(column.cells[position] in NO_VALUE for column in data) and not number.rstrip(".").isdigit():
            remarks.append(row._replace(cells=[number]))
        elif not starts or not numbers or (number and (number != starts[-1][1] or not _is_itemised(data))):
            starts.append((position, number))
    entries = []
    for (start, number), (end, _) in pairwise([*starts, (len(layout.body), "")]):
        variant = Text("(вариант {n})", "(variant {n})").format(n=number) if number else ""
        entries.append(Entry(join([layout.body[start].place, variant]), number, range(start, end)))
    return entries, remarks


def _is_itemised(columns: list[Column]) -> bool:
    """With a column that numbers the items, a variant's number may be repeated in each of its rows."""
    return any(ITEM_HEADING.fullmatch(text) for column in columns for text in column.words)


def _require_understood(columns: list[Column], problem: Problem) -> None:
    if not any(column.given or column.name for column in columns):
        names = ", ".join(problem.given)
        troubles = [
            Text(
                f"нет строки заголовков с именами величин: {names}",
                f"no row of headings names the givens: {names}",
            )
        ]
    else:
        troubles = []
    unread = [(number, column) for number, column in enumerate(columns, 1) if not column.is_understood]
    for number, column in [each for each in unread if each[1].words] or unread[:1]:
        troubles.append(join([Text(f"столбец {number}", f"column {number}"), column.trouble], ": "))
    if unnamed := [column for _, column in unread if not column.name]:
        free = [name for name in problem.given if all(column.given != name for column in columns)]
        troubles.append(_ADVICE.format(name=free[0] if len(free) == 1 else "…", heading=unnamed[0].heading))
    if troubles:
        raise UserError(*join(troubles, "\n  "))


def _doubt_of_row(row: Row) -> Text | None:
    """A title may be left unread, but not if it holds data or a unit."""
    text = " ".join(filter(None, row.cells))[:100]
    if any(is_number(cell) or INTERVAL.fullmatch(cell) for cell in row.cells):
        with at_place(row.place):
            raise UserError(
                f"числа вне таблицы не поняты: {text}. Перенесите их в столбец или в given "
                "либо удалите строку",
                f"numbers outside the table are not understood: {text}. Move them to a column or to given, "
                "or delete the row",
            )
    if "=" not in text and not hints_at_a_scale(text):
        return None
    unread = Text("{place} не учтена: «{text}»", '{place} is not taken into account: "{text}"')
    return unread.format(place=row.place, text=text)


def _doubts_of_thousands(columns: list[Column], data: bytes) -> list[Text]:
    """«1,500» is 1.5 in a Russian table and 1500 in an English one, whose cells commas part."""
    cells = [cell for column in columns if column.given for cell in column.cells]
    has_decimal_commas = any(re.fullmatch(r"\d+,\d+", c) and not _THOUSANDS.fullmatch(c) for c in cells)
    sign = "." if has_decimal_commas else ","
    cell = next((cell for cell in cells if sign in cell and _THOUSANDS.fullmatch(cell)), None)
    if cell is None:
        return []
    fraction = number_text(Decimal(cell.replace(",", ".")))
    fields = {
        "cell": cell,
        "whole": cell.replace(sign, ""),
        "fraction": Text(fraction.replace(".", ","), fraction),
    }
    if re.search(rf'(?m)(^|,) *"{cell}" *(,|$)', decode(data)):
        raise UserError(*_TWO_READINGS.format(**fields))
    return [_READ_AS_FRACTION.format(**fields)]


def _givens(
    entry: Entry, columns: list[Column], headed: dict[str, list[float]], request: Request
) -> dict[str, Any]:
    problem = request.problem
    values: dict[str, Any] = {}
    for name in dict.fromkeys(column.name for column in columns if column.given):
        with at_place(name):
            values[name] = value_of(entry, name, columns, problem)
            if values[name] is None and name not in request.pinned and not problem.given[name].is_optional:
                raise UserError("ячейка пуста", "the cell is empty")
    values |= cut_to_row(entry, columns, headed)
    if isinstance(edges := values.get("edges"), list) and len(edges) == 1 and values.get("counts"):
        width = read_given(problem, "edges", edges)[0]  # one number is the intervals' length
        values["edges"] = [width * step for step in range(len(values["counts"]) + 1)]
    given = {name: plain(read_given(problem, name, v)) for name, v in values.items() if v is not None}
    check_counts(entry, columns, given)
    draw_task(replace(request, pinned={**request.pinned, **given}), Random(0))
    return given
