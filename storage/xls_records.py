"""The records that an xls file is made of."""

from __future__ import annotations

import struct
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate, islice, pairwise

_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM, _SMALL_SECTOR, _DIRECTORY_ENTRY = 4096, 64, 128
_STREAM_NAMES = ("Workbook\0".encode("utf-16-le"), "Book\0".encode("utf-16-le"))
SHEET, _CONTINUE = 0x85, 0x3C
_WIDE, _PHONETIC, _RICH = 1, 4, 8

Record = tuple[int, int, list[bytes]]
"""The sheet (from 0; -1 is the workbook itself), the kind, and the body with its continuations."""


def records(data: bytes) -> Iterator[Record]:
    stream = _workbook_stream(data)
    sheets: dict[int, int] = {}
    at, sheet = 0, -1
    while at + 4 <= len(stream):
        kind, sheet = _number(stream[at : at + 2]), sheets.get(at, sheet)
        bodies: list[bytes] = []
        while not bodies or _number(stream[at : at + 2]) == _CONTINUE:
            start, at = at + 4, at + 4 + _number(stream[at + 2 : at + 4])
            bodies.append(stream[start:at])
        if kind == SHEET:
            sheets[_number(bodies[0][:4])] = len(sheets)
        yield sheet, kind, bodies


def rich_strings(bodies: list[bytes]) -> Iterator[list[tuple[str, int | None]]]:
    """The shared strings, each as runs with their fonts' numbers; a string in one font has none."""
    data, ends, at = b"".join(bodies), list(accumulate(map(len, bodies))), 8
    while at + 3 <= len(data):
        letters, flags = struct.unpack_from("<HB", data, at)
        runs = _number(data[at + 3 : at + 5]) if flags & _RICH else 0
        at += 5 if flags & _RICH else 3
        extra = _number(data[at : at + 4]) if flags & _PHONETIC else 0
        at += 4 if flags & _PHONETIC else 0
        text = ""
        while True:
            width = 2 if flags & _WIDE else 1
            stop = min(at + (letters - len(text)) * width, ends[bisect_left(ends, at)])
            text += "".join(
                map(chr, struct.unpack_from(f"<{(stop - at) // width}{'BH'[width - 1]}", data, at))
            )
            at = stop
            if len(text) == letters:
                break
            flags, at = data[at], at + 1  # a continuation says anew how wide its letters are
        starts = [(0, None), *struct.iter_unpack("<HH", data[at : at + 4 * runs]), (letters, None)]
        yield [(text[start:end], font) for (start, font), (end, _) in pairwise(starts)] if runs else []
        at += 4 * runs + extra


def _number(data: bytes) -> int:
    return int.from_bytes(data, "little")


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
