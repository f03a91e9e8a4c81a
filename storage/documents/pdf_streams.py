"""Measuring a PDF's compressed streams before the PDF library unpacks them whole."""

from __future__ import annotations

import re
import zlib

from storage.packages import LARGEST_MARKUP, too_much_markup

_STREAM = re.compile(rb"(?<!end)stream\r?\n?")
_PICTURE_OR_FONT = re.compile(rb"/Subtype\s*/Image|/Length1")
_LONGEST_DICTIONARY = 1000
_PORTION = 1 << 14
_MOST_LAYERS = 4


def check_unpacked_size(data: bytes) -> None:
    room, view = LARGEST_MARKUP, memoryview(data)
    for stream in _STREAM.finditer(data):
        dictionary = data[max(0, stream.start() - _LONGEST_DICTIONARY) : stream.start()].rpartition(b"obj")[2]
        if _PICTURE_OR_FONT.search(dictionary):
            continue
        layer = view[stream.end() :]
        for _ in range(_MOST_LAYERS):
            layer = memoryview(_inflated(layer, room))
            room -= len(layer)
            if room < 0:
                raise too_much_markup()


def _inflated(packed: memoryview, most: int) -> bytearray:
    """Stops soon after `most` bytes, or where the data is not deflated."""
    inflater, unpacked = zlib.decompressobj(), bytearray()
    for start in range(0, len(packed), _PORTION):
        try:
            unpacked += inflater.decompress(packed[start : start + _PORTION])
        except zlib.error:
            break
        if inflater.eof or len(unpacked) > most:
            break
    return unpacked
