"""Decimal arithmetic, rounding, and numbers as a textbook prints them."""

from __future__ import annotations

from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from problem_bank.text import Language

# Products and functions keep 50 digits and sums keep 1000, so the textbook's 1 − P holds a tiny Q whole.
ARITHMETIC = Context(prec=50, Emax=99_999, Emin=-99_999)
SUMS = Context(prec=1000, Emax=99_999, Emin=-99_999)
_WITHOUT_NOISE = Context(prec=35)

ZERO, HALF, ONE = Decimal(0), Decimal("0.5"), Decimal(1)
NO_BREAK_SPACE = "\u00a0"
MINUS = "−"
PRINTED_DIGITS = 4
_MOST_PRINTED_DECIMALS = 16
_SUPERSCRIPTS = str.maketrans("−0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def to_decimal(value: float | Decimal) -> Decimal:
    """The number as it is written: 0.1 is one tenth, not the nearest binary fraction."""
    return Decimal(repr(float(value))) if isinstance(value, float) else Decimal(value)


def denoised(value: Decimal) -> Decimal:
    """Drop the last digits of a computation, so that 1/3·3 is 1 for floors, ties and comparisons."""
    return _WITHOUT_NOISE.plus(value)


def is_whole(value: Decimal) -> bool:
    return value == value.to_integral_value()


def size_of(value: Decimal, probability: bool) -> Decimal:
    """What precision is measured against: |value|, or for a probability the smaller of P and 1 − P."""
    size = value.copy_abs()
    return min(size, SUMS.subtract(ONE, value).copy_abs()) if probability else size


def round_at(value: Decimal, place: int, rounding: str = ROUND_HALF_UP) -> Decimal:
    """Round to a multiple of 10**place."""
    if value.adjusted() - place > SUMS.prec - 2:
        return value
    return value.quantize(_power_of_ten(place), rounding, SUMS)


@lru_cache(maxsize=256)
def _power_of_ten(exponent: int) -> Decimal:
    return Decimal((0, (1,), exponent))


def significant(value: Decimal, digits: int, probability: bool = False) -> Decimal:
    """Round half up so that the value's size keeps `digits` digits."""
    size = size_of(value, probability)
    return round_at(value, size.adjusted() - digits + 1) if size else value


def for_print(value: Decimal, probability: bool = False, digits: int = PRINTED_DIGITS) -> Decimal:
    """A computed value as keys and solutions show it: in full when short, else to `digits` of its size."""
    value = denoised(value)
    size = size_of(value, probability)
    if not size or significant(value, digits + 1, probability) == value:
        return value.normalize(SUMS)
    place = size.adjusted() - digits + 1
    if value > HALF and place < -_MOST_PRINTED_DECIMALS:
        return round_at(value, -_MOST_PRINTED_DECIMALS).normalize(SUMS)
    return round_at(value, min(place, 0) if size < 10**6 else place)


class Numeral(NamedTuple):
    """A printed number: `mantissa`, times ten to `exponent` if there is one."""

    mantissa: str
    exponent: str = ""

    def __str__(self) -> str:
        power = f"·10{self.exponent.translate(_SUPERSCRIPTS)}" if self.exponent else ""
        return self.mantissa + power


def numeral(value: Decimal, language: Language, smallest_plain: Decimal = Decimal("0.001")) -> Numeral:
    """Print every digit that `value` has, with a power of ten when it is very small or very large."""
    if not value:
        return Numeral("0")
    magnitude = value.copy_abs()
    exponent = value.adjusted() if magnitude < smallest_plain or magnitude >= 10**7 else 0
    if exponent > 0:
        magnitude = magnitude.normalize(SUMS)
    whole, _, fraction = f"{magnitude.scaleb(-exponent, SUMS):f}".partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", NO_BREAK_SPACE)
    point = "," if language == "ru" else "."
    mantissa = (MINUS if value < 0 else "") + whole + (point + fraction if fraction else "")
    return Numeral(mantissa, str(exponent).replace("-", MINUS) if exponent else "")
