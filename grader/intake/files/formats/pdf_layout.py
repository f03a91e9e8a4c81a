"""From letters placed on pages back to paragraphs, with their superscripts and fractions."""

from __future__ import annotations

import re
from collections import Counter
from itertools import groupby, pairwise
from typing import NamedTuple

from grader.intake.files.content import Script, fraction, scripted

# Distances are in font sizes.
_SAME_BASELINE = 0.08
_SAME_LINE = 0.85
_SCRIPT_REACH = 0.5
_WORD_GAP = 0.2
_CELL_GAP = 0.9
_SCRIPT_SIZE = 0.9
_DEEPEST_SCRIPT = 4
_MARGIN_SHARE = 0.12
_STRIKE_FROM, _STRIKE_TO = 0.15, 0.45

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


class Rule(NamedTuple):
    left: float
    right: float
    height: float


class Page(NamedTuple):
    glyphs: list[Glyph]
    width: float
    height: float


class _Line(NamedTuple):
    text: str
    glyphs: list[Glyph]
    """From left to right, without spaces."""


def unstruck(glyphs: list[Glyph], rules: list[Rule]) -> list[Glyph]:
    """Without the letters that a line runs through, as it does through a tracked deletion."""
    for left, right, height in rules:
        glyphs = [
            glyph
            for glyph in glyphs
            if not _STRIKE_FROM < (height - glyph.baseline) / glyph.size < _STRIKE_TO
            or not left < (glyph.left + glyph.right) / 2 < right
        ]
    return glyphs


def text_lines(pages: list[Page]) -> list[str]:
    lines = _without_margins(pages)
    if not lines:
        return []
    left_margin = min(line.glyphs[0].left for line in lines)
    right_edge = max(pages[0].width - left_margin, *(line.glyphs[-1].right for line in lines))
    texts = [lines[0].text]
    for above, line in pairwise(lines):
        if _wraps(above, line, right_edge):
            texts[-1] += " " * (not re.search(r"\S[-−/]$|\\$", above.text[-2:])) + line.text
        else:
            texts.append(line.text)
    return texts


def _wraps(above: _Line, line: _Line, right_edge: float) -> bool:
    """The line goes on from the one above if its first word had no room there."""
    if "\t" in above.text + line.text or _OPENS_A_PARAGRAPH.match(line.text):
        return False
    if re.search(r"(?<!\\)\\$", above.text[-2:]):  # LibreOffice breaks a TeX command after its backslash
        return True
    first_word = line.glyphs[: len(line.text.split()[0])]
    return (
        above.glyphs[-1].right + first_word[-1].right - first_word[0].left + first_word[0].size / 2
        > right_edge
    )


def _without_margins(pages: list[Page]) -> list[_Line]:
    """Page numbers go, and so do the repeats of a running head, since either may cut an answer in two."""
    kept: list[_Line] = []
    heads: set[tuple[str, int]] = set()
    for number, page in enumerate(pages, 1):
        lines = _lines(page.glyphs)
        for line in lines:
            height = line.glyphs[0].baseline
            if (line is lines[0] or line is lines[-1]) and abs(
                height / page.height - 0.5
            ) > 0.5 - _MARGIN_SHARE:
                printed = _PAGE_NUMBER.fullmatch(line.text[:40])
                head = (line.text, round(height))
                if (printed and abs(int(printed[1]) - number) <= 2) or (
                    head in heads and "=" not in line.text and ":" not in line.text
                ):
                    continue
                heads.add(head)
            kept.append(line)
    return kept


def _lines(glyphs: list[Glyph]) -> list[_Line]:
    bands: list[list[Glyph]] = []
    size = 0.0
    for glyph in sorted(glyphs, key=lambda glyph: -glyph.baseline):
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
    return lines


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
