"""How much room the page model takes in the bundled font, which has the widths of Times New Roman."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from math import ceil
from typing import TYPE_CHECKING

from problem_bank.figures.drawing import FULL_WIDTH
from problem_bank.typeset.model import (
    Block,
    Equation,
    Fenced,
    Figure,
    Fraction,
    Inline,
    MathNode,
    Paragraph,
    Root,
    Row,
    Run,
    Scripts,
    Table,
)
from problem_bank.typeset.plain import plain_math, plain_text
from templates import font_file

if TYPE_CHECKING:
    from PIL.ImageFont import FreeTypeFont

PAGE_WIDTH, PAGE_HEIGHT = 484.0, 737.0
"""Of the text on an A4 page, in points."""
TEXT_SIZE, SCRIPT_SCALE = 11.5, 0.72
TABLE_ROOM, CELL_PADDING = PAGE_WIDTH / TEXT_SIZE / 0.9, 1.15
"""In a table's ems."""
_LINE, _TABLE_ROW = 15.0, 18.0
_TOP_MARGIN, _SAVED_BY_TIGHTENING = 48.0, 0.15
_MEASURING_SIZE = 2048
_LONGEST_CENTRED_CELL = 24


@cache
def font(italic: bool, size: float) -> FreeTypeFont:
    from PIL import ImageFont

    # Through a file object: on Windows, FreeType cannot open a path with Cyrillic in it.
    with font_file(italic).open("rb") as file:
        return ImageFont.truetype(file, size, layout_engine=ImageFont.Layout.BASIC)


@cache
def _advance(sign: str, italic: bool) -> float:
    return font(italic, _MEASURING_SIZE).getlength(sign) / _MEASURING_SIZE


@lru_cache(maxsize=4096)
def text_width(text: str, italic: bool = False) -> float:
    """In ems, as are the other widths."""
    return sum(_advance(sign, italic) for sign in text)


def _row_width(row: Row) -> float:
    return sum(map(_node_width, row))


def _node_width(node: MathNode) -> float:
    match node:
        case Run(text, italic):
            return text_width(text, italic)
        case Scripts(base, sub, sup):
            return _row_width(base) + SCRIPT_SCALE * max(_row_width(sub), _row_width(sup))
        case Fraction(numerator, denominator):
            return max(_row_width(numerator), _row_width(denominator)) + 0.6
        case Root(body) | Fenced(body):
            return _row_width(body) + 0.9
    return text_width(plain_math((node,)))


def width(content: Inline, breaking_at: str = "\n") -> float:
    """Of the longest line, when the words break at each of these signs."""
    lines = [0.0]
    for part in content:
        if isinstance(part, str):
            first, *others = part.replace(breaking_at, "\n").split("\n")
            lines[-1] += text_width(first)
            lines += map(text_width, others)
        else:
            lines[-1] += _row_width(part)
    return max(lines)


def widest(texts: Iterable[str]) -> float:
    return round(max(map(text_width, texts), default=0), 2)


def column_widths(rows: Sequence[Sequence[Inline]], room: float, padding: float) -> list[float]:
    """Columns of numbers get what they need, and columns of words share the rest. It may exceed `room`."""
    columns = list(zip(*rows, strict=True))
    most = [max(map(width, column)) + padding for column in columns]
    if sum(most) <= room:
        return most
    least = [max(width(cell, " ") for cell in column) + padding for column in columns]
    share = max(0, room - sum(least)) / (sum(most) - sum(least) or 1)
    return [low + (high - low) * share for low, high in zip(least, most, strict=True)]


def wordy_columns(table: Table) -> list[bool]:
    """Words stand at the left of their cells, and all else in the middle."""
    columns = zip(*(table.rows if table.across else table.rows[1:] or table.rows), strict=True)
    wordy = [any(len(plain_text(cell)) > _LONGEST_CENTRED_CELL for cell in column) for column in columns]
    return [table.across or wordy[0], *wordy[1:]]


def may_break(table: Table) -> bool:
    """A long table runs over the page under its repeated headings, so as to leave no page half empty."""
    return height([table]) > PAGE_HEIGHT * (0.8 if table.across else 0.27)


def keeps_next_band(table: Table) -> bool:
    """The bands of a short table stay on one page, or a student could take the first for all the data."""
    is_continued = table.band_of[-len(table.rows) :] not in ((), table.rows)
    return is_continued and not may_break(Table(table.band_of))


def barely_spills(pages: int, end: float) -> bool:
    """Whether setting a part tighter can save its last page, where it ends `end` points from the top."""
    return (end - _TOP_MARGIN) / PAGE_HEIGHT < min(_SAVED_BY_TIGHTENING * (pages - 1), 1 / 3) and pages > 1


def height(blocks: Iterable[Block]) -> float:
    """Roughly, in points."""
    return sum(map(_height, blocks))


def _height(block: Block) -> float:
    match block:
        case Paragraph(content) | Equation(content):
            return _lines(plain_text(content)) * _LINE
        case Table(rows):
            return sum(_lines(" ".join(map(plain_text, row))) for row in rows) * _TABLE_ROW
        case Figure(drawing):
            return drawing.height * min(1, FULL_WIDTH / drawing.width) + _LINE


def _lines(text: str) -> int:
    return sum(ceil(len(line) * TEXT_SIZE / 2 / PAGE_WIDTH) for line in text.split("\n"))
