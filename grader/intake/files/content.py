"""What a file of any format comes down to: lines, tables and labelled values."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

from storage.documents.flow import PICTURE
from storage.tables import Cell, Sheet

__all__ = ["LONGEST_LINE", "PICTURE", "Block", "Document", "Entry", "tidy"]

LONGEST_LINE = 5_000
"""Far beyond the limit on an answer, so a line that is cut here is still refused as too long."""

_ODD_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000\x0b\x0c]")
_IN_TWO_PARTS = re.compile("[иИ]\u0306|[еЕ]\u0308")
"""As macOS may write й and ё. A hat over a symbol stays apart."""
_FULL_WIDTH = re.compile("[！-～]")
_FROM_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2064\ufeff\ud800-\udfff]")


class Entry(NamedTuple):
    """Cells that a table, a form field or a JSON key ties to a label, or to a task's number."""

    label: str
    cells: list[Cell]
    unit: str = ""


Block = str | Sheet | Entry


@dataclass
class Document:
    """One student's work: a whole file, or a row of a class table."""

    blocks: list[Block]
    fields: dict[str, str] = field(default_factory=dict)
    """The student, the variant and the code where the format names them, by the field names of the forms."""
    part: str = ""
    """Where in the file it is, if the file holds several."""
    time: float | None = None
    pages: dict[int, int] = field(default_factory=dict)
    """The number of each page, by the position of its first block."""
    sheets: dict[int, str] = field(default_factory=dict)
    """The names of a workbook's sheets, by their positions among the blocks."""
    unfiltered: dict[int, Sheet] = field(default_factory=dict)
    """Those with hidden rows, as if shown. In a class table such rows are students behind a filter."""


def tidy(text: str) -> str:
    text = _IN_TWO_PARTS.sub(lambda letter: unicodedata.normalize("NFC", letter[0]), text)
    text = text.translate(_FROM_FULL_WIDTH) if _FULL_WIDTH.search(text) else text
    return (text if text.isprintable() else _INVISIBLE.sub("", _ODD_SPACE.sub(" ", text))).strip()
