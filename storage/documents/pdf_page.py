"""The letters that can be seen on a PDF page, turned upright."""

from __future__ import annotations

import ctypes
import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from pypdfium2 import PdfMatrix, raw

from storage.documents.equations import symbol_font_text
from storage.documents.flow import PICTURE
from storage.documents.pdf_layout import Glyph, Page

_SOFT_HYPHENS = {0x02: "-", 0xFFFE: "-"}
_MOST_SHAPES = 300
"""A page with more of one kind holds a drawing."""
_THICKEST_RULE, _DEEPEST_FORM = 3, 5
_STRIKE_FROM, _STRIKE_TO = 0.15, 0.45

_Box = tuple[float, float, float, float]
"""Left, bottom, right, top."""


class _Pen(NamedTuple):
    angle: int
    size: float
    is_white: bool


def upright_parts(page: Any, text: Any, number: int) -> list[Page]:
    """One for each direction of the text, the fullest first. So it does not matter how the page is turned."""
    sheet, shapes = page.get_bbox(), list(_shapes(page.raw, PdfMatrix(), 0))
    areas = [(kind, box) for kind, box in shapes if min(box[2] - box[0], box[3] - box[1]) > _THICKEST_RULE]
    backdrops = [box for _, box in areas]
    paths = [*(box for kind, box in shapes if kind == raw.FPDF_PAGEOBJ_PATH), *_strike_marks(page)]
    directions = _glyphs(text, sheet, backdrops if len(backdrops) <= _MOST_SHAPES else [sheet])
    parts: list[Page] = []
    for angle, glyphs in sorted(directions.items(), key=lambda each: -len(each[1])) or [(0, [])]:
        if angle % 90 == 0:
            glyphs = _unstruck(glyphs, [_turned(box, angle) for box in paths])
        boxes = [_turned(box, angle) for kind, box in areas if kind == raw.FPDF_PAGEOBJ_IMAGE and not parts]
        x, y, right, top = _turned(sheet, angle)
        if x or y:
            glyphs = [Glyph(g.text, g.left - x, g.right - x, g.baseline - y, g.size) for g in glyphs]
        pictures = [Glyph(PICTURE, left - x, end - x, bottom - y - 1, 1) for left, bottom, end, _ in boxes]
        pictures.sort(key=lambda picture: -picture.baseline)
        parts.append(Page(number, glyphs, pictures, round(right - x), top - y))
    return parts


@cache
def _axis(angle: int) -> tuple[float, float]:
    return math.cos(math.radians(angle)), math.sin(math.radians(angle))


def _turned(box: _Box, angle: int) -> _Box:
    if not angle:
        return box
    cos, sin = _axis(angle)
    along = [x * cos + y * sin for x in box[::2] for y in box[1::2]]
    across = [y * cos - x * sin for x in box[::2] for y in box[1::2]]
    return min(along), min(across), max(along), max(across)


def _unstruck(glyphs: list[Glyph], paths: list[_Box]) -> list[Glyph]:
    """Without the letters that a line runs through, as it does through a tracked deletion."""
    rules = [box for box in paths if box[3] - box[1] < _THICKEST_RULE < box[2] - box[0]]
    for left, bottom, right, top in rules if len(rules) <= _MOST_SHAPES else ():
        height = (bottom + top) / 2
        glyphs = [
            glyph
            for glyph in glyphs
            if not _STRIKE_FROM < (height - glyph.baseline) / glyph.size < _STRIKE_TO
            or not left < (glyph.left + glyph.right) / 2 < right
        ]
    return glyphs


def _shapes(holder: Any, matrix: Any, depth: int) -> Iterator[tuple[int, _Box]]:
    """All but text, on a page or in a form that it embeds."""
    count = raw.FPDFFormObj_CountObjects if depth else raw.FPDFPage_CountObjects
    get = raw.FPDFFormObj_GetObject if depth else raw.FPDFPage_GetObject
    edges, inner = [ctypes.c_float() for _ in range(4)], raw.FS_MATRIX()
    for shape in (get(holder, index) for index in range(count(holder))):
        kind = raw.FPDFPageObj_GetType(shape)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            if depth < _DEEPEST_FORM and raw.FPDFPageObj_GetMatrix(shape, inner):
                yield from _shapes(shape, PdfMatrix.from_raw(inner).multiply(matrix), depth + 1)
        elif kind != raw.FPDF_PAGEOBJ_TEXT and raw.FPDFPageObj_GetBounds(shape, *edges):
            yield kind, matrix.on_rect(*(edge.value for edge in edges))


def _strike_marks(page: Any) -> Iterator[_Box]:
    """The lines of a viewer's strike-out tool, which stores only the corners of the text."""
    corners = raw.FS_QUADPOINTSF()
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        note = raw.FPDFPage_GetAnnot(page, index)
        is_strike = raw.FPDFAnnot_GetSubtype(note) == raw.FPDF_ANNOT_STRIKEOUT
        for at in range(raw.FPDFAnnot_CountAttachmentPoints(note) if is_strike else 0):
            raw.FPDFAnnot_GetAttachmentPoints(note, at, corners)
            xs = sorted([(corners.x1 + corners.x3) / 2, (corners.x2 + corners.x4) / 2])
            ys = sorted([(corners.y1 + corners.y3) / 2, (corners.y2 + corners.y4) / 2])
            yield xs[0], ys[0], xs[1], ys[1]
        raw.FPDFPage_CloseAnnot(note)


def _pen(text: Any, index: int, run: Any) -> _Pen | None:
    """None if it leaves no mark."""
    matrix, colour = raw.FS_MATRIX(), [ctypes.c_uint(1) for _ in range(4)]
    raw.FPDFText_GetMatrix(text, index, matrix)
    mode, size = raw.FPDFTextObj_GetTextRenderMode(run), raw.FPDFText_GetFontSize(text, index)
    if mode == raw.FPDF_TEXTRENDERMODE_FILL:
        raw.FPDFText_GetFillColor(text, index, *colour)
    *channels, opacity = (part.value for part in colour)
    angle = round(math.degrees(math.atan2(matrix.b * size, matrix.a * size))) % 360
    size = abs(size) * math.hypot(matrix.c, matrix.d)
    is_seen = mode != raw.FPDF_TEXTRENDERMODE_INVISIBLE and opacity and size > 0
    return _Pen(angle, size, min(channels) == 255) if is_seen else None


def _glyphs(page_text: Any, sheet: _Box, backdrops: list[_Box]) -> dict[int, list[Glyph]]:
    """By the direction of their text, in degrees."""
    directions: dict[int, list[Glyph]] = defaultdict(list)
    pens: dict[bytes, _Pen | None] = {}
    text, origin, box = page_text.raw, (ctypes.c_double(), ctypes.c_double()), raw.FS_RECTF()
    for index in range(page_text.count_chars()):
        code = raw.FPDFText_GetUnicode(text, index)
        if not 0 < code < 0x110000 or raw.FPDFText_IsGenerated(text, index) == 1:
            continue
        run = raw.FPDFText_GetTextObject(text, index)
        if (address := bytes(run)) not in pens:
            pens[address] = _pen(text, index, run)
        raw.FPDFText_GetCharOrigin(text, index, *origin)
        pen, x, y = pens[address], origin[0].value, origin[1].value
        if not pen or not any(
            b[0] <= x <= b[2] and b[1] <= y <= b[3] for b in (backdrops if pen.is_white else [sheet])
        ):
            continue
        glyphs = directions[pen.angle]
        sign = symbol_font_text(chr(code)) if 0xF000 <= code <= 0xF0FF else _SOFT_HYPHENS.get(code, chr(code))
        if 0xDC00 <= code <= 0xDFFF and glyphs:
            pair = (glyphs[-1].text + sign).encode("utf-16", "surrogatepass").decode("utf-16", "ignore")
            glyphs[-1] = glyphs[-1]._replace(text=pair)
        else:
            raw.FPDFText_GetLooseCharBox(text, index, box)
            left, baseline, *_ = _turned((x, y, x, y), pen.angle)
            right = _turned((box.left, box.bottom, box.right, box.top), pen.angle)[2]
            glyphs.append(Glyph(sign, left, max(right, left), baseline, pen.size))
    return directions
