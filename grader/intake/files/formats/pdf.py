"""PDF: the fields of a filled form, or else the text of its pages."""

from __future__ import annotations

import ctypes
import io
import logging
import math
from typing import Any

import pypdfium2
from pypdfium2 import raw

from grader.intake.files.content import Block, Document, Entry, check_length
from grader.intake.files.formats import ASK_FOR_TEXT, DAMAGED, LOCKED
from grader.intake.files.formats.docx import symbol_font_text
from grader.intake.files.formats.pdf_layout import Glyph, Page, Rule, text_lines, unstruck
from grader.intake.files.formats.pdf_streams import check_unpacked_size
from grader.intake.files.formats.plain import blocks_of
from problem_bank.text import Text, UserError, join
from storage import forms
from storage.tables import Cell

MOST_PAGES = 200
_MOST_RULES = 300
_THICKEST_RULE = 3
_SCAN = join(
    [
        Text("в PDF нет текста: это скан или фотография.", "the PDF has no text: it is a scan or a photo."),
        ASK_FOR_TEXT,
    ]
)
_SOFT_HYPHENS = {0x02: "-", 0xFFFE: "-"}


def read(data: bytes) -> Document:
    check_unpacked_size(data)
    try:
        pdf = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        raise UserError(*(LOCKED if "password" in str(error).lower() else DAMAGED)) from None
    try:
        if len(pdf) > MOST_PAGES:
            raise UserError(f"в PDF больше {MOST_PAGES} страниц", f"the PDF has over {MOST_PAGES} pages")
        values = _field_values(data) if pdf.get_formtype() else {}
        pages = _pages(pdf)
    finally:
        pdf.close()
    entries: list[Block] = [
        Entry(name.removeprefix(forms.ANSWER_FIELD_PREFIX).replace("_", "."), [Cell(value)])
        for name, value in values.items()
        if name.startswith(forms.ANSWER_FIELD_PREFIX)
    ]
    if not entries and not any(page.glyphs for page in pages):
        raise UserError(*_SCAN)
    return Document(entries or blocks_of(text_lines(pages)), values)


def _field_values(data: bytes) -> dict[str, str]:
    """Blank fields too. Some viewers save a value with the field, others with its box on the page."""
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.ERROR)
    reader = PdfReader(io.BytesIO(data))
    boxes = [box.get_object() for page in reader.pages for box in page.annotations or ()]
    values: dict[str, str] = {}
    for field in (*(reader.get_fields() or {}).values(), *boxes):
        value = field["/V"] if field and "/V" in field else None
        if field and "/T" in field and not values.get(str(field["/T"])):
            values[str(field["/T"])] = value.replace("\r", "\n").strip() if isinstance(value, str) else ""
    return values


def _pages(pdf: Any) -> list[Page]:
    pages, characters = [], 0
    for page in pdf:
        text = page.get_textpage()
        characters += text.count_chars()
        check_length(characters)
        pages.append(Page(unstruck(_glyphs(text), _rules(page)), *page.get_size()))
        page.close()
    return pages


def _rules(page: Any) -> list[Rule]:
    """The page's thin level lines. A page with very many holds a drawing."""
    rules = []
    for path in page.get_objects([raw.FPDF_PAGEOBJ_PATH], max_depth=1):
        edges = [ctypes.c_float() for _ in range(4)]
        raw.FPDFPageObj_GetBounds(path, *edges)
        left, bottom, right, top = (edge.value for edge in edges)
        if top - bottom < _THICKEST_RULE < right - left:
            rules.append(Rule(left, right, (bottom + top) / 2))
    return rules if len(rules) <= _MOST_RULES else []


def _glyphs(text: Any) -> list[Glyph]:
    glyphs: list[Glyph] = []
    x, y, matrix, box = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX(), raw.FS_RECTF()
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(text, index)
        if not 0 < code < 0x110000 or raw.FPDFText_IsGenerated(text, index) == 1:
            continue
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        raw.FPDFText_GetMatrix(text, index, matrix)
        raw.FPDFText_GetLooseCharBox(text, index, box)
        size = raw.FPDFText_GetFontSize(text, index) * math.hypot(matrix.c, matrix.d)
        sign = symbol_font_text(chr(code)) if 0xF000 <= code <= 0xF0FF else _SOFT_HYPHENS.get(code, chr(code))
        if 0xDC00 <= code <= 0xDFFF and glyphs:
            pair = (glyphs[-1].text + sign).encode("utf-16", "surrogatepass").decode("utf-16", "ignore")
            glyphs[-1] = glyphs[-1]._replace(text=pair)
        elif size > 0:
            glyphs.append(Glyph(sign, x.value, max(box.right, x.value), y.value, size))
    return glyphs
