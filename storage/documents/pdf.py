"""PDF: the text of its pages, and the fields of a form."""

from __future__ import annotations

import io
import logging
import threading
from itertools import accumulate
from typing import Any, NamedTuple

import pypdfium2

from problem_bank.text import UserError
from storage.documents.faults import DAMAGED, LOCKED
from storage.documents.flow import Block, check_length
from storage.documents.pdf_layout import Page, text_lines
from storage.documents.pdf_page import upright_parts
from storage.documents.pdf_streams import check_unpacked_size
from storage.documents.text_tables import blocks_of

MOST_PAGES = 200
PDFIUM = threading.RLock()
"""The library may be used by one thread at a time."""


class Pdf(NamedTuple):
    blocks: list[Block]
    pages: list[int]
    """On which each block begins."""
    fields: dict[str, str]
    field_pages: dict[str, int]


def read(data: bytes) -> Pdf:
    check_unpacked_size(data)
    with PDFIUM:
        pages, has_fields = _opened(data)
    values, field_pages = _fields(data) if has_fields else ({}, {})
    lines = text_lines(pages)
    blocks = blocks_of(text for _, text in lines)
    tops = accumulate((len(block) if isinstance(block, list) else 1 for block in blocks), initial=0)
    starts = [lines[top][0] for top in list(tops)[:-1] if top < len(lines)]
    return Pdf(blocks, starts, values, field_pages)


def _opened(data: bytes) -> tuple[list[Page], bool]:
    try:
        pdf = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        raise UserError(*(LOCKED if "password" in str(error).lower() else DAMAGED)) from None
    try:
        if len(pdf) > MOST_PAGES:
            raise UserError(f"в PDF больше {MOST_PAGES} страниц", f"the PDF has over {MOST_PAGES} pages")
        return _pages(pdf), bool(pdf.get_formtype())
    finally:
        pdf.close()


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
