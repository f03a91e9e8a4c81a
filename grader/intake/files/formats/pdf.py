"""PDF: the fields of a filled form, or else the text of its pages."""

from __future__ import annotations

import io
import logging
from itertools import accumulate
from typing import Any

import pypdfium2

from grader.intake.files.content import Block, Document, Entry, check_length
from grader.intake.files.formats import ASK_FOR_TEXT, DAMAGED, LOCKED
from grader.intake.files.formats.pdf_layout import Page, text_lines
from grader.intake.files.formats.pdf_page import upright_parts
from grader.intake.files.formats.pdf_streams import check_unpacked_size
from grader.intake.files.formats.plain import blocks_of
from problem_bank.text import Text, UserError, join
from storage import forms
from storage.tables import Cell

MOST_PAGES = 200
_SCAN = join(
    [
        Text("в PDF нет текста: это скан или фотография.", "the PDF has no text: it is a scan or a photo."),
        ASK_FOR_TEXT,
    ]
)


def read(data: bytes) -> Document:
    check_unpacked_size(data)
    try:
        pdf = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        raise UserError(*(LOCKED if "password" in str(error).lower() else DAMAGED)) from None
    try:
        if len(pdf) > MOST_PAGES:
            raise UserError(f"в PDF больше {MOST_PAGES} страниц", f"the PDF has over {MOST_PAGES} pages")
        values, field_pages = _fields(data) if pdf.get_formtype() else ({}, {})
        pages = _pages(pdf)
    finally:
        pdf.close()
    if names := [name for name in values if name.startswith(forms.ANSWER_FIELD_PREFIX)]:
        entries: list[Block] = [
            Entry(name.removeprefix(forms.ANSWER_FIELD_PREFIX).replace("_", "."), [Cell(values[name])])
            for name in names
        ]
        return Document(entries, values, pages=_page_starts([field_pages.get(name, 1) for name in names]))
    if not any(glyph.text.strip() for page in pages for glyph in page.glyphs):
        raise UserError(*_SCAN)
    lines = text_lines(pages)
    blocks = blocks_of(text for _, text in lines)
    tops = accumulate((len(block) if isinstance(block, list) else 1 for block in blocks), initial=0)
    return Document(
        blocks, values, pages=_page_starts([lines[top][0] for top in list(tops)[:-1] if top < len(lines)])
    )


def _page_starts(pages: list[int]) -> dict[int, int]:
    return {at: page for at, page in enumerate(pages) if not at or page != pages[at - 1]}


def _fields(data: bytes) -> tuple[dict[str, str], dict[str, int]]:
    """Values, blank ones too, and pages. Some viewers save a value with the field, others with its box."""
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.ERROR)
    reader = PdfReader(io.BytesIO(data))
    boxes = [
        (box.get_object(), n) for n, page in enumerate(reader.pages, 1) for box in page.annotations or ()
    ]
    values: dict[str, str] = {}
    for field in (*(reader.get_fields() or {}).values(), *(box for box, _ in boxes)):
        value = field["/V"] if field and "/V" in field else None
        if field and "/T" in field and not values.get(str(field["/T"])):
            values[str(field["/T"])] = value.replace("\r", "\n").strip() if isinstance(value, str) else ""
    return values, {str(box["/T"]): page for box, page in boxes if box and "/T" in box}


def _pages(pdf: Any) -> list[Page]:
    pages, characters = [], 0
    for number, page in enumerate(pdf, 1):
        text = page.get_textpage()
        characters += text.count_chars()
        check_length(characters)
        pages += upright_parts(page, text, number)
        page.close()
    return pages
