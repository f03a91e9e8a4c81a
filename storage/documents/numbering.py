"""The numbers that a word processor puts before list items and headings, which are not in the text."""

from __future__ import annotations

import re
from typing import NamedTuple

_LATIN, _CYRILLIC = "abcdefghijklmnopqrstuvwxyz", "абвгдежзиклмнопрстуфхцчшщ"


class Level(NamedTuple):
    pattern: str
    """`%1` is the number at the first level, `%2` at the second."""
    start: int = 1
    alphabet: str = ""


BULLET = Level("•")


def alphabet_of(style: str) -> str:
    """From the name of a number format in Word, OpenDocument or HTML; empty for digits."""
    if style.lower().startswith(("russian", "а")):
        return _CYRILLIC
    return _LATIN if style.lower() in ("a", "lowerletter", "upperletter") else ""


class ListCounter:
    def __init__(self) -> None:
        self._numbers: dict[int, int] = {}

    def next(self, levels: dict[int, Level], depth: int, restart: int | None = None) -> str:
        """The mark of the next item at this depth, counted from 0."""
        level = levels.get(depth, BULLET)
        number = self._numbers.get(depth, level.start - 1) + 1 if restart is None else restart
        outer = {above: self._numbers.get(above, levels.get(above, BULLET).start) for above in range(depth)}
        self._numbers = {**outer, depth: number}

        def written(place: re.Match[str]) -> str:
            at = int(place[1]) - 1
            value, alphabet = self._numbers.get(at, 1), levels.get(at, BULLET).alphabet
            return alphabet[(value - 1) % len(alphabet)] if alphabet else str(value)

        mark = re.sub(r"%(\d)", written, level.pattern[:80])
        return f"{mark}. " if mark.isdigit() else f"{mark} "
