"""Writing xlsx and CSV in which users' text stays text, and which Excel opens in the
assignment's language."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from decimal import Decimal
from typing import TYPE_CHECKING
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from problem_bank.numbers import to_decimal
from problem_bank.text import Language

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.cell.cell import Cell
    from openpyxl.worksheet.worksheet import Worksheet

CellValue = str | int | float | Decimal | None
TEXT_FORMAT = "@"
TIMELESS = datetime(2000, 1, 1)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_CELL = 32_767


def xml_safe(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


def put(sheet: Worksheet, row: int, column: int, value: CellValue) -> Cell:
    """Text goes in as text, so that `=1+1` is no formula and `1.2` no date."""
    cell = sheet.cell(row, column)
    if isinstance(value, str):
        cell.value = xml_safe(value)[:_LONGEST_CELL]
        cell.data_type, cell.number_format = "s", TEXT_FORMAT
    else:
        cell.value = value
    return cell  # type: ignore[return-value]  # nothing here is merged


def fit_to_page(sheet: Worksheet) -> None:
    """Printed, the sheet is one landscape page wide."""
    from openpyxl.worksheet.properties import PageSetupProperties

    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)


def workbook_bytes(workbook: Workbook) -> bytes:
    from openpyxl.writer.excel import ExcelWriter

    workbook.properties.creator = "zadachnik"
    workbook.properties.created = workbook.properties.modified = TIMELESS
    buffer = io.BytesIO()
    ExcelWriter(workbook, ZipFile(buffer, "w")).save()  # Workbook.save would stamp it with the time
    return timeless_zip(buffer.getvalue())


def timeless_zip(content: bytes) -> bytes:
    """An office file without the times of its members, so that the same content gives the same bytes."""
    buffer = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as source, ZipFile(buffer, "w") as target:
        for name in source.namelist():
            target.writestr(ZipInfo(name), source.read(name), ZIP_DEFLATED)
    return buffer.getvalue()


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
