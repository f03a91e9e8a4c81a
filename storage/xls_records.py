"""The cells of an xls file that calamine gives as blank: errors, and formulas with no stored result."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from itertools import islice

_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM, _SMALL_SECTOR, _DIRECTORY_ENTRY = 4096, 64, 128
_STREAM_NAMES = ("Workbook\0".encode("utf-16-le"), "Book\0".encode("utf-16-le"))
_BEGIN, _SHEET, _FORMULA, _TRUTH_OR_ERROR = 0x809, 0x85, 0x6, 0x205
_NOT_A_NUMBER, _GIVES_ERROR, _GIVES_NOTHING = b"\xff\xff", 2, 3
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}

Place = tuple[int, int, int]
"""A sheet, a row and a column, each from 0."""


def valueless_cells(data: bytes) -> dict[Place, str | None]:
    """An error's name, or None for a formula that was never computed."""
    errors: dict[Place, str | None] = {}
    formulas: dict[Place, bool] = {}
    for sheet, kind, body in _sheet_records(_workbook_stream(data)):
        if kind in (_FORMULA, _TRUTH_OR_ERROR):
            row, column = struct.unpack_from("<HH", body)
            place = sheet, row, column
            result = body[6] if body[12:14] == _NOT_A_NUMBER else None
            if kind == _FORMULA:
                formulas[place] = result == _GIVES_NOTHING
            if result == _GIVES_ERROR or (kind == _TRUTH_OR_ERROR and body[7]):
                errors[place] = _ERRORS.get(body[8 if kind == _FORMULA else 6], "#N/A")
    # One formula may truly give an empty text. When all do, the program that wrote them computed none.
    return errors | (dict.fromkeys(formulas) if all(formulas.values()) else {})


def _sheet_records(stream: bytes) -> Iterator[tuple[int, int, bytes]]:
    sheets: dict[int, int] = {}
    at = sheet = 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        body = stream[at + 4 : at + 4 + size]
        if kind == _SHEET:
            sheets[int.from_bytes(body[:4], "little")] = len(sheets)
        elif kind == _BEGIN:
            sheet = sheets.get(at, sheet)
        yield sheet, kind, body
        at += 4 + size


def _workbook_stream(data: bytes) -> bytes:
    """An xls file is a small file system, whose sectors are chained through a table."""
    size = 1 << data[30]
    directory_start, _, _, small_table_start, _, more = struct.unpack_from("<6I", data, 48)
    sectors, index = data[size:], _numbers(data[76:512])
    while more < _LAST_SECTOR and len(index) * size < len(data):
        *listed, more = _numbers(sectors[more * size : (more + 1) * size])
        index += listed
    table = _numbers(b"".join(sectors[n * size : (n + 1) * size] for n in index[: len(data) // size]))

    def chained(start: int, store: bytes = sectors, links: list[int] = table, step: int = size) -> bytes:
        numbers = islice(_chain(start, links), len(store) // step + 1)
        return b"".join(store[n * step : (n + 1) * step] for n in numbers)

    directory = chained(directory_start)
    entries = range(0, len(directory), _DIRECTORY_ENTRY)
    entry = next(at for name in _STREAM_NAMES for at in entries if directory.startswith(name, at))
    start, length = struct.unpack_from("<II", directory, entry + 116)
    if length >= _SMALL_STREAM:
        return chained(start)[:length]
    small_sectors = chained(_numbers(directory[116:120])[0])
    return chained(start, small_sectors, _numbers(chained(small_table_start)), _SMALL_SECTOR)[:length]


def _chain(sector: int, links: list[int]) -> Iterator[int]:
    while sector < len(links):
        yield sector
        sector = links[sector]


def _numbers(data: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(data) // 4}I", data))
