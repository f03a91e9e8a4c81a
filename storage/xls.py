"""An xls file's sheets. Calamine gives the values; the records give errors, fonts and what is hidden."""

from __future__ import annotations

import io
import struct
from collections.abc import Iterator

from storage.cells import MOST_CELLS, Cell, CellKind, StoredSheet, cell_of, text_cell, too_many_cells
from storage.looks import PLAIN, Look, Script
from storage.xls_records import SHEET, Record, records, rich_strings

_FONT, _STYLE, _STRINGS, _ROW, _COLUMNS, _EXTENT = 0x31, 0xE0, 0xFC, 0x208, 0x7D, 0x200
_FORMULA, _TRUTH_OR_ERROR, _STRING, _NUMBERS = 0x6, 0x205, 0xFD, 0xBD
_CELLS = {_FORMULA, _TRUTH_OR_ERROR, _STRING, _NUMBERS, 0x203, 0x204, 0x27E, 0xD6}
_STRUCK_FONT, _HIDDEN_ROW, _HIDDEN_COLUMN = 0x8, 0x20, 0x1
_WHITES = (b"\1\0", b"\t\0")
_LAST_ROW, _LAST_COLUMN = 65_535, 255
_NOT_A_NUMBER, _GIVES_ERROR, _GIVES_NOTHING = b"\xff\xff", 2, 3
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


def read_xls(data: bytes) -> Iterator[StoredSheet]:
    from python_calamine import CalamineWorkbook

    listed = list(records(data))
    _check_size(listed)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [StoredSheet(name) for name in book.sheet_names]
    grids = [book.get_sheet_by_name(name) for name in book.sheet_names]
    for sheet, grid in zip(sheets, grids, strict=True):
        for row, values in enumerate(grid.to_python(skip_empty_area=False)):
            for column, value in enumerate(values):
                sheet.put(row, column, cell_of(value))
    _Details(sheets).read(listed)
    yield from sheets


def _check_size(listed: list[Record]) -> None:
    """Calamine ends the whole process if it cannot get the memory for what a damaged file declares."""
    corners: dict[int, tuple[int, int]] = {}
    for sheet, kind, (body, *_) in listed:
        if kind in _CELLS:
            row, column = struct.unpack_from("<HH", body)
            rows, columns = corners.get(sheet, (0, 0))
            corners[sheet] = max(rows, row + 1), max(columns, column + 1)
        elif kind == _EXTENT and len(body) >= 14:
            top, bottom, left, right = struct.unpack_from("<IIHH", body)
            if (
                bottom
                and right
                and not (top <= bottom <= _LAST_ROW + 1 and left <= right <= _LAST_COLUMN + 2)
            ):
                raise ValueError("no such range")
    if sum(rows * columns for rows, columns in corners.values()) > MOST_CELLS:
        raise too_many_cells()


class _Details:
    def __init__(self, sheets: list[StoredSheet]) -> None:
        self._sheets, self._unlisted = sheets, iter(sheets)
        self._fonts: dict[int | None, Look] = {}
        self._style_fonts: dict[int, Look] = {}
        self._strings: list[list[tuple[str, int | None]]] = []
        self._formulas: list[tuple[StoredSheet, int, int, bool]] = []

    def read(self, listed: list[Record]) -> None:
        for sheet, kind, bodies in listed:
            if sheet < 0:
                self._of_the_book(kind, bodies)
            elif sheet < len(self._sheets):
                self._of_a_sheet(self._sheets[sheet], kind, bodies[0])
        # One formula may truly give an empty text. When all do, the program that wrote them computed none.
        if all(is_empty for *_, is_empty in self._formulas):
            for stored, row, column, _ in self._formulas:
                stored.put(row, column, Cell("=…", CellKind.UNCOMPUTED))

    def _of_the_book(self, kind: int, bodies: list[bytes]) -> None:
        body = bodies[0]
        if kind == SHEET:
            next(self._unlisted, StoredSheet("")).is_hidden = bool(body[4] & 3)
        elif kind == _FONT:
            number = len(self._fonts) + (len(self._fonts) >= 4)  # the format has no font number 4
            script = Script.RAISED if body[8] == 1 else Script.NORMAL
            self._fonts[number] = Look(script, bool(body[2] & _STRUCK_FONT), body[4:6] in _WHITES)
        elif kind == _STYLE:
            font = self._fonts.get(int.from_bytes(body[:2], "little"), PLAIN)
            is_filled = len(body) < 20 or bool(body[17] >> 2 and body[18] & 0x7F not in (1, 9))
            self._style_fonts[len(self._style_fonts)] = font._replace(
                script=Script.NORMAL, is_on_colour=is_filled
            )
        elif kind == _STRINGS:
            self._strings = list(rich_strings(bodies))

    def _of_a_sheet(self, sheet: StoredSheet, kind: int, body: bytes) -> None:
        if kind == _ROW and body[12] & _HIDDEN_ROW:
            sheet.hidden_rows.add(int.from_bytes(body[:2], "little"))
        elif kind == _COLUMNS:
            first, last, width, _, flags = struct.unpack_from("<4HB", body)
            if flags & _HIDDEN_COLUMN or not width:
                sheet.hidden_columns.update(range(first, min(last, _LAST_COLUMN) + 1))
        elif kind in _CELLS:
            self._cells(sheet, kind, body)

    def _cells(self, sheet: StoredSheet, kind: int, body: bytes) -> None:
        row, column = struct.unpack_from("<HH", body)
        styles = range(4, len(body) - 2, 6) if kind == _NUMBERS else [4]
        fonts = [self._style_fonts.get(int.from_bytes(body[at : at + 2], "little"), PLAIN) for at in styles]
        if kind == _STRING and (runs := self._strings[int.from_bytes(body[6:10], "little")]):
            looks = [
                self._fonts.get(n, fonts[0])._replace(is_on_colour=fonts[0].is_on_colour) for _, n in runs
            ]
            sheet.put(
                row, column, *text_cell([(run[0], look) for run, look in zip(runs, looks, strict=True)])
            )
            return
        sheet.struck.update({(row, at): "" for at, font in enumerate(fonts, column) if not font.is_seen})
        result = body[6] if kind == _FORMULA and body[12:14] == _NOT_A_NUMBER else None
        if kind == _FORMULA:
            self._formulas.append((sheet, row, column, result == _GIVES_NOTHING))
        if result == _GIVES_ERROR or (kind == _TRUTH_OR_ERROR and body[7]):
            error = _ERRORS.get(body[8 if kind == _FORMULA else 6], "#N/A")
            sheet.put(row, column, Cell(error, CellKind.ERROR))
