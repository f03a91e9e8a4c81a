"""How the names of one task print in one language: their symbols, numbers and units."""

from __future__ import annotations

from decimal import Decimal
from typing import Any

from problem_bank.declaring.quantities import Kind, Quantity, unit_text
from problem_bank.numbers import (
    NO_BREAK_SPACE,
    PRINTED_DIGITS,
    SUMS,
    denoised,
    for_print,
    is_whole,
    numeral,
    significant,
    to_decimal,
)
from problem_bank.solving.narration import Narration, Statement
from problem_bank.text import Language, Text, as_text
from problem_bank.typeset.model import Row, Run, Scripts
from problem_bank.typeset.notation import name_as_symbol, notation

MINUTES_AN_HOUR = 60
_ENDLESS_DIGITS = 8


def whole_minutes(hours: Decimal) -> Decimal | None:
    """23 for 0.383333333; None for a time that is short in hours, or is no whole number of minutes."""
    minutes = significant(hours * MINUTES_AN_HOUR, _ENDLESS_DIGITS)
    is_endless = significant(hours, _ENDLESS_DIGITS) != hours
    return minutes if is_endless and is_whole(minutes) and minutes < 10**5 else None


def number_row(value: Decimal, language: Language, unit: str = "") -> Row:
    """Rates take a power of ten sooner, so that a column of them looks alike."""
    printed = numeral(value, language, Decimal("0.01" if unit == "1/h" else "0.001"))
    if not printed.exponent:
        return (Run(printed.mantissa),)
    return Run(f"{printed.mantissa}·"), Scripts((Run("10"),), sup=(Run(printed.exponent),))


class Symbols:
    """A `symbolic` scope prints symbols in place of numbers and notes in `withheld` which ones."""

    def __init__(self, narration: Narration, language: Language, symbolic: bool = False) -> None:
        self.narration = narration
        self.language = language
        self.symbolic = symbolic
        self.withheld: dict[str, None] = {}
        self.conventions = narration.conventions
        self.values = narration.values
        self.separator = "; " if language == "ru" else ", "

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    def notation(self, symbol: str | Text, index: int | None = None) -> Row:
        return notation(as_text(symbol)(self.language), self.conventions.symbol, index)

    def symbol(self, name: str, index: int | None = None) -> Row:
        """`index` counts from 0, whatever is printed."""
        if name not in self.narration.quantities:
            return self.notation(name_as_symbol(name))
        position = None if index is None else index + self.narration.first_index(name)
        return self.notation(self.narration.quantity(name, index).symbol, position)

    def unit(self, name: str, index: int | None = None) -> str:
        return unit_text(self.quantity(name, index).unit)(self.language)

    def with_unit(self, row: Row, name: str, index: int | None = None) -> Row:
        unit = self.unit(name, index)
        return (*row, Run(NO_BREAK_SPACE + unit)) if unit else row

    def printed(self, name: str, value: Decimal, index: int | None = None) -> Decimal:
        """Givens keep every digit; what is computed keeps one more than hand work needs."""
        kind = self.quantity(name, index).kind
        if self._is_data(name) or kind in (Kind.COUNT, Kind.EXACT):
            exact = denoised(value).normalize(SUMS)
            if len(exact.as_tuple().digits) <= 17:
                return exact
        return for_print(value, kind is Kind.PROBABILITY, self.digits)

    @property
    def digits(self) -> int:
        return max(PRINTED_DIGITS, self.narration.case.problem.step_digits + 1)

    def number(self, value: float | Decimal, unit: str = "") -> Row:
        """Any number, with every digit that it has."""
        return number_row(denoised(to_decimal(value)).normalize(SUMS), self.language, unit)

    def numeral(self, name: str, value: Decimal, index: int | None = None) -> Row:
        quantity = self.quantity(name, index)
        if quantity.fraction and value:
            return self._fraction(*map(self.narration.compute, quantity.fraction))
        if minutes := self.minutes(name, value, index):
            return self._fraction(minutes, Decimal(MINUTES_AN_HOUR))
        return number_row(self.printed(name, value, index), self.language, quantity.unit)

    def minutes(self, name: str, value: Decimal, index: int | None = None) -> Decimal | None:
        """A given in hours as whole minutes, if hours would print it as an endless decimal."""
        is_in_hours = self._is_data(name) and self.quantity(name, index).unit == "h"
        return whole_minutes(value) if is_in_hours else None

    def _is_data(self, name: str) -> bool:
        return name in self.narration.case.given or isinstance(self.narration, Statement)

    def _fraction(self, numerator: Decimal, denominator: Decimal) -> Row:
        return *self.number(numerator), Run("/"), *self.number(denominator)

    def quantity(self, name: str, index: int | None = None) -> Quantity:
        if name in self.narration.quantities:
            return self.narration.quantity(name, index)
        return Quantity(Kind.NUMBER, as_text(name_as_symbol(name)), as_text(""))
