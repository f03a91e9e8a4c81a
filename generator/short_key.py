"""The short key: values only, on one page, for checking papers at the desk."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import ceil
from typing import NamedTuple

from generator.key_tables import Column, columns_of, key_heading, runs_of_variants, tasks_by_type
from problem_bank.text import Text
from problem_bank.typeset.model import Inline
from storage.issued import Issued, IssuedVariant
from templates.measures import column_widths

_ROOM_ACROSS, _ROOM_DOWN = 512, 745
"""In points, on a compact page under the title."""
_SIZES, _SIZE_FOR_SEVERAL_PAGES = (10, 9, 8, 7.5, 7, 6.5, 6), 8
_PADDING, _ROW, _HEADINGS_AND_GAP = 0.7, 1.21, 3.2
"""In ems."""


class ShortTable(NamedTuple):
    rows: list[list[Inline]]
    widths: list[float]


class ShortKey(NamedTuple):
    heading: str
    size: float
    tables: list[ShortTable]


def short_keys_of(issued: Issued) -> list[ShortKey]:
    return [_short_key(issued, variants) for variants in runs_of_variants(issued)]


def _short_key(issued: Issued, variants: Sequence[IssuedVariant]) -> ShortKey:
    """In the largest print that fits a page."""
    labelled: dict[str, Column] = {}
    for column in (column for tasks in tasks_by_type(variants) for column in columns_of(tasks)):
        labelled.setdefault(column.label, Column(column.label, {})).answers.update(column.answers)
    numbers = [variant.number for variant in variants]
    columns: list[list[Inline]] = [
        [(Text("Вар.", "Var.")(issued.language),), *((str(number),) for number in numbers)],
        *(
            [
                (column.label, "\n", *column.name(issued)),
                *(cell.value for cell in column.cells(issued, numbers)),
            ]
            for column in sorted(labelled.values(), key=lambda column: column.place)
        ),
    ]
    widths = [round(each, 2) for each in column_widths(list(zip(*columns, strict=True)), 10**6, _PADDING)]

    def fits(size: float) -> bool:
        count = len(list(_bands(widths, _ROOM_ACROSS / size)))
        return count * (len(numbers) * _ROW + _HEADINGS_AND_GAP) * size <= _ROOM_DOWN

    size = next(filter(fits, _SIZES), _SIZE_FOR_SEVERAL_PAGES)
    tables = [
        ShortTable(
            [[columns[i][row] for i in band] for row in range(len(numbers) + 1)], [widths[i] for i in band]
        )
        for band in _bands(widths, _ROOM_ACROSS / size)
    ]
    return ShortKey(key_heading(issued, variants, Text("Краткие ответы", "Short key")), size, tables)


def _bands(widths: list[float], room: float) -> Iterator[list[int]]:
    """The columns of each table, in tables of about one width; the first column is in every one."""
    tables = ceil(sum(widths[1:]) / (room - widths[0])) or 1
    band, even_width = [0], widths[0] + sum(widths[1:]) / tables
    for index in range(1, len(widths)):
        filled = sum(widths[i] for i in band)
        if len(band) > 1 and (filled >= even_width or filled + widths[index] > room):
            yield band
            band = [0]
        band.append(index)
    yield band
