"""From letters placed on pages back to paragraphs, with their superscripts and fractions."""

from __future__ import annotations

import re
from collections import Counter
from heapq import merge
from itertools import groupby, pairwise
from typing import NamedTuple

from storage.documents.flow import PICTURE, fraction, scripted
from storage.looks import Script

# Distances are in font sizes.
_SAME_BASELINE = 0.08
_SAME_LINE = 0.85
_SCRIPT_REACH = 0.5
_WORD_GAP = 0.2
_CELL_GAP = 0.9
_SCRIPT_SIZE = 0.9
_DEEPEST_SCRIPT = 4
_MARGIN_SHARE = 0.12

_PAGE_NUMBER = re.compile(r"(?i)[-–— ]*(?:стр\.?|страница|page)? ?(\d{1,3})(?: ?(?:из|of|/) ?\d+)?[-–— ]*")
_OPENS_A_PARAGRAPH = re.compile(
    r"\d+(\.\d+)*[.)] |\d+(\.\d+)+ ?[:=]|//|"
    r"(Ответ|ОТВЕТ|Задача|Задание|Вариант|ФИО|Код|Answer|Problem|Task)\b"
)


class Glyph(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    size: float


class Page(NamedTuple):
    """The text of a page that runs in one direction, turned upright."""

    number: int
    glyphs: list[Glyph]
    pictures: list[Glyph]
    """From top to bottom."""
    width: float
    height: float


class _Line(NamedTuple):
    text: str
    glyphs: list[Glyph]
    """From left to right, without spaces."""


def text_lines(pages: list[Page]) -> list[tuple[int, str]]:
    """Each with the number of the page on which it begins."""
    lines = _without_margins(pages)
    edges = {}
    for width in {page.width for page, _ in lines}:
        alike = [line.glyphs for page, line in lines if page.width == width and line.text != PICTURE]
        edges[width] = max((max(width - each[0].left, each[-1].right) for each in alike), default=width)
    texts = [(page.number, [line.text]) for page, line in lines[:1]]
    for (page_above, above), (page, line) in pairwise(lines):
        goes_on = page is page_above or (page.number != page_above.number and page.width == page_above.width)
        if goes_on and _wraps(above, line, edges[page.width]):
            texts[-1][1].append(" " * (not re.search(r"\S[-−/]$|\\$", above.text[-2:])) + line.text)
        else:
            texts.append((page.number, [line.text]))
    return [(number, "".join(parts)) for number, parts in texts]


def _wraps(above: _Line, line: _Line, right_edge: float) -> bool:
    """The line goes on from the one above if its first word had no room there."""
    if (
        "\t" in above.text + line.text
        or PICTURE in (above.text, line.text)
        or _OPENS_A_PARAGRAPH.match(line.text)
    ):
        return False
    if re.search(r"(?<!\\)\\$", above.text[-2:]):  # LibreOffice breaks a TeX command after its backslash
        return True
    first_word = line.glyphs[: len(line.text.split()[0])]
    return (
        above.glyphs[-1].right + first_word[-1].right - first_word[0].left + first_word[0].size / 2
        > right_edge
    )


def _without_margins(pages: list[Page]) -> list[tuple[Page, _Line]]:
    """Page numbers go, and so do the repeats of a running head, since either may cut an answer in two."""
    kept = []
    heads: set[tuple[str, int]] = set()
    for page in pages:
        lines = _lines(page)
        for line in lines:
            height = line.glyphs[0].baseline
            if (line is lines[0] or line is lines[-1]) and abs(
                height / page.height - 0.5
            ) > 0.5 - _MARGIN_SHARE:
                printed = _PAGE_NUMBER.fullmatch(line.text[:40])
                head = (line.text, round(height))
                if (printed and abs(int(printed[1]) - page.number) <= 2) or (
                    head in heads and "=" not in line.text and ":" not in line.text
                ):
                    continue
                heads.add(head)
            kept.append((page, line))
    return kept


def _lines(page: Page) -> list[_Line]:
    """A picture is a line of its own, since at any height it might join two lines into one."""
    bands: list[list[Glyph]] = []
    size = 0.0
    for glyph in sorted(page.glyphs, key=lambda glyph: -glyph.baseline):
        if not bands or not _shares_a_line(bands[-1][-1], glyph, size):
            bands.append([])
            size = 0.0
        bands[-1].append(glyph)
        size = max(size, glyph.size)
    lines = []
    for band in bands:
        band.sort(key=lambda glyph: glyph.left)
        if text := _written(band, 0).strip():
            lines.append(_Line(text, [glyph for glyph in band if glyph.text.strip()]))
    pictures = [_Line(PICTURE, [picture]) for picture in page.pictures]
    return list(merge(lines, pictures, key=lambda line: -line.glyphs[0].baseline))


def _shares_a_line(above: Glyph, glyph: Glyph, line_size: float) -> bool:
    """A superscript of the next line may come close, so a small letter reaches less far than a fraction."""
    size = max(above.size, glyph.size)
    reach = _SCRIPT_REACH if glyph.size < _SCRIPT_SIZE * line_size else _SAME_LINE
    return above.baseline - glyph.baseline < reach * size


def _written(glyphs: list[Glyph], depth: int) -> str:
    inked = [glyph for glyph in glyphs if glyph.text.strip()]
    if not inked:
        return " " * bool(glyphs)
    sizes = Counter(round(glyph.size, 1) for glyph in inked if glyph.text.isalnum()) or Counter(
        [inked[0].size]
    )
    main = next((glyph for glyph in inked if glyph.size >= _SCRIPT_SIZE * max(sizes)), inked[0])

    def is_on_the_line(glyph: Glyph) -> bool:
        is_small = glyph.size < _SCRIPT_SIZE * main.size
        return depth > _DEEPEST_SCRIPT or abs(glyph.baseline - main.baseline) < main.size * (
            _SAME_BASELINE if is_small else 0.25
        )

    text, before = "", None
    for on_the_line, run in groupby(glyphs, key=is_on_the_line):
        group = list(run)
        if on_the_line:
            for glyph in group:
                text += _gap(before, glyph, main.size) + glyph.text
                before = glyph
        else:
            text += _gap(before, group[0], 2 * main.size) + _off_the_line(group, main, depth + 1)
            before = max(group, key=lambda glyph: glyph.right)
    return text


def _gap(before: Glyph | None, glyph: Glyph, size: float) -> str:
    gap = (glyph.left - before.right) / size if before and before.text != " " else 0
    return "\t" if gap > _CELL_GAP else " " * (gap > _WORD_GAP)


def _off_the_line(group: list[Glyph], main: Glyph, depth: int) -> str:
    above = _written([glyph for glyph in group if glyph.baseline > main.baseline], depth)
    below = _written([glyph for glyph in group if glyph.baseline <= main.baseline], depth)
    if max(glyph.size for glyph in group) < _SCRIPT_SIZE * main.size:
        return scripted(below, Script.LOWERED) + scripted(above, Script.RAISED)
    return fraction(above, below) if above.strip() and below.strip() else above + below
