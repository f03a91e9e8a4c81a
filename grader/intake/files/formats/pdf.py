"""PDF: the fields of a filled form, or else the text of its pages."""

from __future__ import annotations

from grader.intake.files.content import Block, Document, Entry
from grader.intake.files.formats import ASK_FOR_TEXT
from problem_bank.text import Text, UserError, join
from storage.documents import pdf
from storage.documents.flow import PICTURE
from storage.forms import ANSWER_FIELD_PREFIX
from storage.tables import Cell

_SCAN = join(
    [
        Text("в PDF нет текста: это скан или фотография.", "the PDF has no text: it is a scan or a photo."),
        ASK_FOR_TEXT,
    ]
)


def read(data: bytes) -> Document:
    blocks, pages, fields, field_pages = pdf.read(data)
    if names := [name for name in fields if name.startswith(ANSWER_FIELD_PREFIX)]:
        entries: list[Block] = [
            Entry(name.removeprefix(ANSWER_FIELD_PREFIX).replace("_", "."), [Cell(fields[name])])
            for name in names
        ]
        return Document(entries, fields, pages=_page_starts([field_pages.get(name, 1) for name in names]))
    if all(block == PICTURE for block in blocks):
        raise UserError(*_SCAN)
    return Document([*blocks], fields, pages=_page_starts(pages))


def _page_starts(pages: list[int]) -> dict[int, int]:
    return {at: page for at, page in enumerate(pages) if not at or page != pages[at - 1]}
