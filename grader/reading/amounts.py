"""Written numbers as amounts that can be compared. Marking reads them again, exactly."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from grader.reading.doubts import Unreadable
from grader.reading.numbers import Wanted, read_number
from grader.reading.patterns import either
from grader.reading.spelling import plain_spelling
from problem_bank.declaring.quantities import Kind

DIGITS = either(
    r"\d{1,3}(?:,\d{3}){2,}(?!\d)",
    r"[1-9]\d{0,2}(?: \d{3})+(?![.,]?\d{4}|\d)(?:[.,]\d+)?",
    r"\d+(?:[.,]\d+)?",
)
POWER = "10 ?" + either(
    r"(?:\^|\*\*) ?(?:\( ?[-−–+]? ?\d+ ?\)|[-−–+]?\d+)",
    r"[⁻⁺]?[⁰¹²³⁴-⁹]+",
    r"[-−–]\d\d?(?![.,]?\d)",  # a superscript that lost its height
)
_EXPONENT = either(r"[eEеЕ][-−–+]?\d+", r" [eEеЕ] ?[-−–+]\d+", rf"(?: ?[·×*∙⋅xх] ?| \. (?=10[\^⁻])){POWER}")
NUMBER = f"{DIGITS}{_EXPONENT}?"
_STANDING = re.compile(rf"(?<![\w.^])(?<!\^[(-]){NUMBER}(?: ?%)?")
_PLAIN = re.compile(r"-?(\d{1,20}|(?=\.\d))(?:[.,](\d{1,30}))?")
_MEASURE = re.compile(r"[ (]1 ?/ ?[^\W\d]+|(?<=[^\W\deе])\^?\(?-?\d\)?$")
_UNITS = ("", "h", "1/h", "mm", "mm/h", "h^2")


class Amount(NamedTuple):
    value: float
    digits: int
    """The significant ones that were written."""
    step: float
    """One unit of the last of them."""
    has_unit: bool = False

    def agrees(self, other: Amount) -> bool:
        """Whether one is the other, rounded or cut short."""
        coarse, fine = (self, other) if self.step > other.step else (other, self)
        excess = (abs(fine.value) - abs(coarse.value)) / (coarse.step or 1)
        return self.value * other.value >= 0 and -0.501 < excess < (0.999 if coarse.digits > 1 else 0.501)

    def shows(self, exact: float) -> bool:
        slack = max(0.6 * self.step, 0.002 * min(abs(exact), abs(1 - exact)))
        return abs(self.value - exact) <= (slack if self.digits > 2 else 1e-9 * abs(exact))


@lru_cache(maxsize=16384)
def amount(text: str, unit: str = "", kind: Kind = Kind.NUMBER) -> Amount | None:
    """In the given unit; None if the text is no number, or has another quantity's unit."""
    if plain := _PLAIN.fullmatch(text):
        fraction = plain[2] or ""
        digits = len((plain[1] + fraction).lstrip("0"))
        return Amount(float(text.replace(",", ".")), digits, 10.0 ** -len(fraction))
    try:
        reading = read_number(text, Wanted(unit, kind, signed=True))[0]
    except Unreadable:
        return None
    last = _MEASURE.sub("", plain_spelling(text).rpartition("=")[2])
    written = re.fullmatch(rf"\D*({DIGITS})(?:[eEеЕ][-+]?\d+| ?[*xх] ?10\S*)?\D*", last)
    figures = re.sub(r"\D", "", written[1]).lstrip("0")[:17] if written else ""
    value = float(reading.value)
    step = abs(value) / (float(figures) if figures else 1e6)
    return Amount(value, len(figures) or 6, step, reading.scale is not None and "%" not in text)


def any_amount(text: str) -> Amount | None:
    return next(filter(None, (amount(text, unit) for unit in _UNITS)), None)


def same_value(one: str, other: str) -> bool:
    """Whether two spellings plainly say the same. Anything less than plain counts as different."""
    first, second = any_amount(one), any_amount(other)
    return one == other or bool(first and second and first.value == second.value)


def numbers_in(text: str) -> Iterator[Amount]:
    return filter(None, map(amount, _STANDING.findall(text)))


def rough(value: float) -> str:
    """To three digits, for looking a number up."""
    return f"{value:.2e}"
