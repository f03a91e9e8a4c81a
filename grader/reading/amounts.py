"""Written numbers as amounts that can be compared. Marking reads them again, exactly."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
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
_SIMPLE = re.compile(
    r"(?P<number>-?(?:\d{1,20}|(?=\.\d))(?:[.,](?P<fraction>\d{1,30}))?)"
    r"(?P<scale>(?:e[-+]?\d\d?| ?[·×*] ?10(?:\^\(-?\d\d?\)|\^-?\d\d?|⁻?[¹²³⁴-⁹]))?(?: ?%| (?:1/)?[чh])?)"
)
_SAMPLE = Decimal("1.25")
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
    if not (simple := _SIMPLE.fullmatch(text)):
        return _read(text, unit, kind)
    if not (scale := _scale(simple["scale"], unit, kind)):
        return None
    factor, has_unit = scale
    number = Decimal(simple["number"].replace(",", "."))
    digits = len(re.sub(r"\D", "", simple["number"]).lstrip("0"))
    last_digit = 10.0 ** -len(simple["fraction"] or "") * float(factor)
    return Amount(float(number * factor), digits, last_digit, has_unit)


@lru_cache(maxsize=4096)
def _scale(written: str, unit: str, kind: Kind) -> tuple[Decimal, bool] | None:
    """What a power of ten and a unit multiply a number by. Few are written, so each is read once."""
    try:
        reading = read_number(f"{_SAMPLE}{written}", Wanted(unit, kind, signed=True))[0] if written else None
    except Unreadable:
        return None
    if reading is None:
        return Decimal(1), False
    return reading.value / _SAMPLE, reading.scale is not None and "%" not in written


def _read(text: str, unit: str, kind: Kind) -> Amount | None:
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


@lru_cache(maxsize=16384)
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
