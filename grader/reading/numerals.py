"""Digits with their separators: which comma is the decimal one, and which parts thousands."""

from __future__ import annotations

import re

from grader.reading.doubts import NO_NUMBER, RIVALS, Unreadable
from problem_bank.text import Language

DIGITS = r"[.,]?[0-9]+(?:[.,' ][0-9]+)*"
"""A run that may be a number; `numerals` decides."""

_ENGLISH_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")
_PLAIN = re.compile(r"(0|[1-9]\d*|[1-9]\d{0,2}(?:[ ']\d{3})+)?(?:[.,](\d+|(?:\d{3} )+\d{1,3}))?")
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")


def numerals(digits: str, language: Language) -> tuple[str, ...]:
    """The number with a point and no grouping; two of them for the English `1,810`."""
    if language == "en" and _ENGLISH_THOUSANDS.fullmatch(digits):
        return digits.replace(",", ""), digits.replace(",", ".")
    if plain := _PLAIN.fullmatch(digits):
        whole, fraction = plain[1] or "0", plain[2]
    elif grouped := _GROUPED.fullmatch(digits):
        whole, fraction = grouped[1], grouped[3]
    else:
        raise Unreadable(RIVALS if " " in digits else NO_NUMBER)
    return (re.sub(r"\D", "", whole) + ("." + fraction.replace(" ", "") if fraction else ""),)
