"""Typical mistakes, and the general ones that any answer may show."""

from decimal import Decimal
from typing import NamedTuple

from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import ONE, SUMS
from problem_bank.text import Text


class Mistake(NamedTuple):
    """`id` is public: instructors give credit by it. `text` is plain words, shown to the student.

    A `subtle` mistake moves the answer so little that no draw is rejected for hiding it.
    """

    id: str
    text: Text
    subtle: bool = False


def mistake(id: str, ru: str, en: str, *, subtle: bool = False) -> Mistake:
    return Mistake(id, Text(ru, en), subtle)


SWAPPED = mistake(
    "p-q-swapped",
    "Найдена вероятность противоположного события",
    "The probability of the opposite event was found",
)
POWER_OF_TEN = mistake("power-of-ten", "Ошибка в порядке числа", "The power of ten is wrong")
MINUTES_FOR_HOURS = mistake("minutes-for-hours", "Перепутаны минуты и часы", "Minutes and hours are mixed up")
GENERAL_MISTAKES = (SWAPPED, POWER_OF_TEN, MINUTES_FOR_HOURS)


def general_mistakes(key: Decimal, kind: Kind, unit: str) -> list[tuple[Mistake, Decimal]]:
    """The values that the general mistakes give in place of `key`, the likeliest first."""
    found = [(SWAPPED, SUMS.subtract(ONE, key))] if kind is Kind.PROBABILITY else []
    if not key:
        return found
    if unit in ("h", "min", "1/h"):
        found += [(MINUTES_FOR_HOURS, key * 60), (MINUTES_FOR_HOURS, key / 60)]
    return found + [(POWER_OF_TEN, key.scaleb(sign * power)) for power in range(1, 7) for sign in (1, -1)]
