"""Parting a printed table into its title, its rows of headings and its body."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from generator.old_tables.headings import Givens, split_heading, untexed
from generator.old_tables.units import unit_in
from problem_bank.text import Text, UserError

ITEM_HEADING = re.compile(r"(?i)[ijk]|((№|номер|no\.?) ?)?(издели[ея]|элемента?|объекта?|образ\w+|item|unit)")
_VARIANT_HEADING = re.compile(r"(?i)(№|#|no\b|номер|вар|variant|n п/п|n вар).*")
_NUMBERED_TITLE = re.compile(r"(?i)(таблица|задание|задача|дз|table|task) (№ ?)?[\d.]+")
_NUMBER = r"\d[\d ]*(?:[.,]\d+)?"
INTERVAL = re.compile(
    rf"(?:от )?[(\[]?({_NUMBER}) ?(?:[-–—−÷…]|\.\.\.?|до|to|(?<=\d);(?=.*[)\]])) ?({_NUMBER})[)\]]?,? ?(\D*)"
)
_ROWS_BEFORE_HEADINGS = 30


class Row(NamedTuple):
    place: Text
    cells: list[str]


@dataclass
class Layout:
    head: list[list[str]]
    body: list[Row]
    passed_over: list[Row]


def is_variant_heading(text: str) -> bool:
    return bool(_VARIANT_HEADING.fullmatch(untexed(text))) and not ITEM_HEADING.fullmatch(text)


def is_number(text: str) -> bool:
    return bool(re.fullmatch(rf"-?{_NUMBER}", text))


def counts_up(cells: list[str]) -> bool:
    return [cell.rstrip(".") for cell in cells] == [str(number) for number in range(1, len(cells) + 1)]


def recognised(cells: list[str], givens: Givens) -> int:
    found = (
        givens.named_by(split_heading(cell).title) for cell in set(cells) if cell and not is_number(cell)
    )
    return len({each[0] for each in found if each})


def layout_of(grid: list[list[str]], givens: Givens) -> Layout:
    rows = [Row(Text(f"строка {n}", f"row {n}"), cells) for n, cells in enumerate(grid, 1) if any(cells)]
    rows = [row for row in rows if not _NUMBERED_TITLE.fullmatch(" ".join(filter(None, row.cells)))]
    if not rows:
        raise UserError("таблица пуста", "the table is empty")
    scores = [recognised(row.cells, givens) for row in rows[:_ROWS_BEFORE_HEADINGS]]
    titles: list[Row] = []
    if _variants_run_across(rows, givens, max(scores)):
        titles = [row for row in rows if sum(map(bool, row.cells)) == 1 or _spans_the_variants(row.cells)]
        across = zip(*(row.cells for row in rows if row not in titles), strict=True)
        rows = [
            Row(Text(f"столбец {n}", f"column {n}"), [*cells])
            for n, cells in enumerate(across, 1)
            if any(cells)
        ]
        scores = [recognised(row.cells, givens) for row in rows[:_ROWS_BEFORE_HEADINGS]]
    first = last = _main_heading_row(rows, scores)
    while last + 1 < len(rows) and _is_lower_heading(rows, first, last + 1, givens):
        last += 1
    if first and _is_upper_heading(rows[first - 1].cells, rows[first].cells):
        first -= 1
    head = [row.cells for row in rows[first : last + 1]]
    body = [row for row in rows[last + 1 :] if row.cells not in head]
    if len(body) > 1 and _numbers_the_columns(body[0].cells, body[1].cells):
        body = [row for row in body if row.cells != body[0].cells]
    return _folded(Layout(head, body, titles + rows[:first]))


def _variants_run_across(rows: list[Row], givens: Givens, best_row: int) -> bool:
    columns = list(
        zip(
            *(row.cells for row in rows[:_ROWS_BEFORE_HEADINGS] if sum(map(bool, row.cells)) > 1), strict=True
        )
    )
    return any(recognised(list(cells), givens) > max(1, best_row) for cells in columns[:3])


def _spans_the_variants(cells: list[str]) -> bool:
    """«Вариант» over the row of their numbers."""
    return any(map(is_variant_heading, cells[1:])) and not any(map(is_number, cells))


def _main_heading_row(rows: list[Row], scores: list[int]) -> int:
    """The row that names the most givens. A title may name one too, but stands alone."""
    ranks = [
        (
            score + any(map(is_variant_heading, row.cells)) * (sum(map(bool, row.cells)) > 1),
            sum(map(bool, row.cells)) > 1,
        )
        for row, score in zip(rows, scores, strict=False)
    ]
    if max(ranks)[0]:
        return ranks.index(max(ranks))
    numeric = (position for position, row in enumerate(rows) if any(map(is_number, row.cells)))
    return max(0, next(numeric, 1) - 1)


def _is_lower_heading(rows: list[Row], first: int, position: int, givens: Givens) -> bool:
    """Symbols, units, intervals or the numbers of a list's items, under the headings proper."""
    above, cells = rows[first].cells, rows[position].cells
    filled = list(filter(None, cells))
    if position == first + 3:
        return False
    variant = next((c for c, text in enumerate(above) if is_variant_heading(text)), None)
    if variant is not None and not cells[variant]:
        return any(row.cells[variant] for row in rows[position:])
    return all(
        not is_number(cell)
        and (INTERVAL.fullmatch(cell) or unit_in(cell) or recognised([cell], givens) or cell in above)
        for cell in filled
    )


def _is_upper_heading(cells: list[str], below: list[str]) -> bool:
    """A title starts at the table's left edge and fills one cell."""
    left = next(c for c, text in enumerate(below) if text)
    filled = [c for c, text in enumerate(cells) if text]
    return len(filled) > 1 or filled[0] > left or (filled[0] < left and is_variant_heading(cells[filled[0]]))


def _numbers_the_columns(cells: list[str], below: list[str]) -> bool:
    filled = list(filter(None, cells))
    return len(filled) > 2 and counts_up(filled) and next(filter(None, below)) != "2"


def _folded(layout: Layout) -> Layout:
    """A long table is often printed in halves, side by side."""
    columns = list(zip(*layout.head, strict=True))
    starts = [c for c, texts in enumerate(columns) if any(map(is_variant_heading, texts))]
    spans = list(pairwise([*starts, len(columns)]))
    if len(spans) < 2 or any(any(row.cells[: starts[0]]) for row in layout.body):
        return layout
    if len({tuple(texts for texts in columns[left:right] if any(texts)) for left, right in spans}) > 1:
        return layout
    width = max(right - left for left, right in spans)

    def part(cells: list[str], left: int, right: int) -> list[str]:
        return cells[left:right] + [""] * (width - right + left)

    body = [Row(row.place, part(row.cells, *span)) for span in spans for row in layout.body]
    head = [part(cells, *spans[0]) for cells in layout.head]
    return Layout(head, [row for row in body if any(row.cells)], layout.passed_over)
