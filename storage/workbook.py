"""A workbook of plain tables. XlsxWriter writes them several times faster than openpyxl."""

from __future__ import annotations

import io
from collections.abc import Container, Iterable, Sequence
from math import ceil
from typing import Any, NamedTuple

from problem_bank.text import Language, Text
from storage.spreadsheets import TIMELESS, CellValue, xml_safe

TEXT_FORMAT, ANY_NUMBER = "@", "General"
_LINE = {"border": 1, "border_color": "#D0D0D0", "valign": "top"}
_HEADER = {**_LINE, "bold": True, "text_wrap": True, "valign": "vcenter", "bg_color": "#E9ECEF"}
_ENTRY, _ATTENTION = "#FFF9DB", "#FDE7DC"
_A4 = 9
_LINE_HEIGHT, _MOST_LINES = 15, 20
_WIDEST_LETTERS = 1.15


class Column(NamedTuple):
    title: Text
    width: float
    number_format: str = TEXT_FORMAT
    is_entry: bool = False
    """Someone is to write in it."""


class Workbook:
    def __init__(self, language: Language) -> None:
        import xlsxwriter

        self._language, self._buffer = language, io.BytesIO()
        self._book = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        self._book.set_properties({"author": "zadachnik", "created": TIMELESS})

    def add_table(
        self,
        name: Text,
        columns: Sequence[Column],
        rows: Iterable[Sequence[CellValue]],
        highlighted: Container[int] = (),
        advice: Text | None = None,
        particulars: Sequence[tuple[str, str]] = (),
    ) -> Any:
        """`highlighted` counts rows from 0. Above the header stand the `advice`, then the `particulars`:
        names with their values, an empty value being one to fill in."""
        sheet, top = self._book.add_worksheet(name(self._language)), int(advice is not None)
        for title, text in particulars:
            sheet.write_string(top, 0, title)
            sheet.write_string(
                top, 1, _as_text(text), self._style(columns[1]._replace(is_entry=not text), False)
            )
            top += 1
        top += bool(particulars)
        if advice:
            style = self._book.add_format({"text_wrap": True, "valign": "top"})
            sheet.merge_range(0, 0, 0, len(columns) - 1, None, style)
            sheet.write_string(0, 0, _as_text(advice(self._language)), style)
            sheet.set_row(0, 2 * _LINE_HEIGHT if particulars else 50)
        header = self._book.add_format(_HEADER)
        for position, column in enumerate(columns):
            # Rows that the instructor adds are text as well, so that 1.2 does not become a date.
            sheet.set_column(
                position, position, column.width, self._book.add_format({"num_format": column.number_format})
            )
            sheet.write_string(top, position, column.title(self._language), header)
        sheet.set_row(top, _height([column.title(self._language) for column in columns], columns))
        styles = [
            [self._style(column, is_highlighted) for column in columns] for is_highlighted in (False, True)
        ]
        last = top
        for last, row in enumerate(rows, top + 1):
            if (height := _height(row, columns)) > _LINE_HEIGHT:
                sheet.set_row(last, height)
            for position, (value, style) in enumerate(
                zip(row, styles[last - top - 1 in highlighted], strict=True)
            ):
                if value is None or value == "":
                    sheet.write_blank(last, position, None, style)
                elif isinstance(value, str):
                    sheet.write_string(last, position, _as_text(value), style)
                else:
                    sheet.write_number(last, position, float(value), style)
        if not particulars:
            sheet.freeze_panes(top + 1, 0 if advice else 1)
            sheet.autofilter(top, 0, last, len(columns) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(top)
        return sheet

    def add_hidden(self, name: str, lines: Iterable[str]) -> None:
        sheet = self._book.add_worksheet(name)
        for row, line in enumerate(lines):
            sheet.write_string(row, 0, line)
        sheet.hide()

    def to_bytes(self) -> bytes:
        self._book.close()
        return self._buffer.getvalue()

    def _style(self, column: Column, is_highlighted: bool) -> Any:
        is_text = column.number_format == TEXT_FORMAT
        style = {**_LINE, "num_format": column.number_format, "text_wrap": is_text}
        if column.is_entry or is_highlighted:
            style["bg_color"] = _ENTRY if column.is_entry else _ATTENTION
        return self._book.add_format(style if is_text else style | {"align": "center"})


def _height(row: Sequence[CellValue], columns: Sequence[Column]) -> int:
    """LibreOffice does not fit a row to its wrapped text by itself."""
    lines = max(
        (
            cell.count("\n") + ceil(len(cell) * _WIDEST_LETTERS / column.width)
            for cell, column in zip(row, columns, strict=True)
            if isinstance(cell, str) and cell
        ),
        default=1,
    )
    return _LINE_HEIGHT * min(lines, _MOST_LINES)


def _as_text(text: str) -> str:
    """XlsxWriter takes a string between <r> and </r> for rich text, and would write it unescaped."""
    safe = xml_safe(text)[:32_000]
    return f"{safe} " if safe.endswith("</r>") else safe
