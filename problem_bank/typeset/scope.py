"""How the names of one task print in one language: their symbols, values and units."""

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
    numeral,
    to_decimal,
)
from problem_bank.solving.case import Case
from problem_bank.solving.narration import Narration, Statement
from problem_bank.solving.problem import Problem
from problem_bank.text import Language, Text, as_text
from problem_bank.typeset.model import Inline, Row, Run, Scripts
from problem_bank.typeset.notation import name_as_symbol, notation

DASH = "—"
_NO_PROBLEM = Problem()


def number_row(value: Decimal, language: Language, unit: str = "") -> Row:
    """Rates take a power of ten sooner, so that a column of them looks alike."""
    printed = numeral(value, language, Decimal("0.01" if unit == "1/h" else "0.001"))
    if not printed.exponent:
        return (Run(printed.mantissa),)
    return Run(f"{printed.mantissa}·"), Scripts((Run("10"),), sup=(Run(printed.exponent),))


class Scope:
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

    def prose(self, text: str | Text) -> Inline:
        from problem_bank.typeset.prose import prose

        return prose(as_text(text)(self.language), self)

    def notation(self, symbol: str | Text, index: int | None = None) -> Row:
        return notation(as_text(symbol)(self.language), self.conventions.symbol, index)

    def symbol(self, name: str, index: int | None = None) -> Row:
        """`index` counts from 0, whatever is printed."""
        if name not in self.narration.quantities:
            return self.notation(name_as_symbol(name))
        position = None if index is None else index + self.narration.first_index(name)
        return self.notation(self.narration.quantity(name, index).symbol, position)

    def unit(self, name: str, index: int | None = None) -> str:
        return unit_text(self._quantity(name, index).unit)(self.language)

    def with_unit(self, row: Row, name: str, index: int | None = None) -> Row:
        unit = self.unit(name, index)
        return (*row, Run(NO_BREAK_SPACE + unit)) if unit else row

    def printed(self, name: str, value: Decimal, index: int | None = None) -> Decimal:
        """Givens keep every digit; what is computed keeps one more than hand work needs."""
        narration, kind = self.narration, self._quantity(name, index).kind
        is_data = name in narration.case.given or isinstance(narration, Statement)
        if is_data or kind in (Kind.COUNT, Kind.EXACT):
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

    def value(self, name: str, value: Any, index: int | None = None) -> Inline:
        """One of `name`'s values or a list of them, without the unit."""
        quantity = self._quantity(name, index)
        if isinstance(value, list):
            items = [self.value(name, item, i if index is None else index) for i, item in enumerate(value)]
            return tuple(part for item in items for part in (self.separator, *item))[1:] or (DASH,)
        if isinstance(value, Decimal):
            return (number_row(self.printed(name, value, index), self.language, quantity.unit),)
        if value is None:
            return (DASH,)
        if quantity.kind is Kind.FORMULA:
            return self.prose(f"${value}$")
        options = {option.value: option.text for option in quantity.options}
        return self.prose(options.get(value, value))

    def heading(self, name: str, in_words: bool = False) -> Inline:
        """For a column or an axis: "symbol, unit", after the quantity's name if `in_words`."""
        symbol, unit = self.symbol(name), self.unit(name)
        words = capitalised(self.prose(self._quantity(name).name)) if in_words or not symbol else ()
        parts: Inline = (*words, *([" "] if words and symbol else []), *([symbol] if symbol else []))
        return (*parts, f",{NO_BREAK_SPACE}{unit}") if unit else parts

    def _quantity(self, name: str, index: int | None = None) -> Quantity:
        if name in self.narration.quantities:
            return self.narration.quantity(name, index)
        return Quantity(Kind.NUMBER, as_text(name_as_symbol(name)), as_text(""))


def formula_row(source: str, language: Language) -> Row:
    """A formula outside any task, its names printed as their own symbols."""
    row = Scope(Narration(Case.of(_NO_PROBLEM, {})), language).prose(f"${source}$")[0]
    assert isinstance(row, tuple)
    return row


def capitalised(content: Inline) -> Inline:
    if content and isinstance(content[0], str) and not "α" <= content[0][:1] <= "ω":
        return (content[0][:1].upper() + content[0][1:], *content[1:])
    return content
