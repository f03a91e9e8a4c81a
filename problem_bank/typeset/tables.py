"""Laying out a statement's or a solution's tables."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from itertools import chain, pairwise, zip_longest
from math import ceil

from problem_bank.numbers import NO_BREAK_SPACE, for_print, to_decimal
from problem_bank.solving.narration import Cells, Column, Intervals, Numbered, Statement
from problem_bank.typeset.model import Inline, Run, Table
from problem_bank.typeset.plain import plain_text
from problem_bank.typeset.scope import Scope, number_row

_CHARACTERS_ACROSS = 70


def tables(columns: Sequence[Column], across: bool, caption: Inline, scope: Scope) -> list[Table]:
    filled = {
        i: _column(column, scope) for i, column in enumerate(columns) if not isinstance(column, Numbered)
    }
    length = max(map(len, filled.values())) - 1
    for i, column in enumerate(columns):
        if isinstance(column, Numbered):
            filled[i] = [scope.prose(column.heading), *((str(column.first + k),) for k in range(length))]
    headings, *records = zip_longest(*(filled[i] for i in range(len(columns))), fillvalue=())
    return banded(headings, records, caption) if across else [Table((headings, *records), caption=caption)]


def banded(
    headings: Sequence[Inline], records: Sequence[Sequence[Inline]], caption: Inline = ()
) -> list[Table]:
    """A table that runs across the page, a record to a column, in as many bands as it takes."""
    width = sum(max(len(plain_text(cell)) for cell in record) + 2 for record in records)
    per_band = ceil(len(records) / ceil(width / _CHARACTERS_ACROSS))
    columns = [*records, *[[()] * len(headings)] * (-len(records) % per_band)]
    bands = [
        tuple(zip(headings, *columns[start : start + per_band], strict=True))
        for start in range(0, len(columns), per_band)
    ]
    whole = tuple(chain(*bands)) if len(bands) > 1 else ()
    return [Table(band, True, () if i else caption, whole) for i, band in enumerate(bands)]


def _column(column: str | Intervals | Cells, scope: Scope) -> list[Inline]:
    if isinstance(column, str):
        heading = scope.heading(column, in_words=isinstance(scope.narration, Statement))
        return [heading, *(scope.value(column, item, index) for index, item in enumerate(scope[column]))]
    if isinstance(column, Intervals):
        unit = scope.unit(column.edges)
        heading = (*scope.prose(column.heading), f",{NO_BREAK_SPACE}{unit}" if unit else "")
        spans = pairwise(scope.number(edge) for edge in scope[column.edges])
        return [heading, *(((*start, Run("–"), *end),) for start, end in spans)]
    cells = [
        (number_row(for_print(to_decimal(cell)), scope.language),)
        if isinstance(cell, Decimal | int)
        else scope.prose(cell)
        for cell in column.cells
    ]
    return [scope.prose(column.heading), *cells]
