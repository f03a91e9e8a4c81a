"""Users' text in office files, and CSV that Excel opens in the assignment's language."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from decimal import Decimal

from problem_bank.numbers import to_decimal
from problem_bank.text import Language

CellValue = str | int | float | Decimal | None
TIMELESS = datetime(2000, 1, 1)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_safe(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


def inert(text: str) -> str:
    """CSV has no text cells: an apostrophe keeps a spreadsheet from running what looks like a formula."""
    return (
        f"'{text}"
        if text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
        else text
    )


def csv_bytes(rows: Iterable[Sequence[CellValue]], language: Language) -> bytes:
    """A Russian Excel wants semicolons and decimal commas; any Excel wants the byte-order mark."""

    def written(value: CellValue) -> str:
        if value is None or isinstance(value, str):
            return inert(xml_safe(value or ""))
        digits = f"{to_decimal(value).normalize():f}"
        return digits.replace(".", ",") if language == "ru" else digits

    text = io.StringIO()
    csv.writer(text, delimiter=";" if language == "ru" else ",").writerows(map(written, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")
