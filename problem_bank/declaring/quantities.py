"""Quantities: what a given, a step or an answer is called, how it is printed, and what values it may take."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum

from problem_bank.numbers import is_whole
from problem_bank.text import Text, as_text


class Kind(StrEnum):
    NUMBER = "number"
    PROBABILITY = "probability"
    COUNT = "count"
    EXPECTED = "expected"  # an expected number of items, which may be rounded up or down
    EXACT = "exact"  # picked from the data, or too plain to round
    CHOICE = "choice"
    FORMULA = "formula"
    TEXT = "text"
    STRUCTURE = "structure"  # a given of any shape; its type validates it

    @property
    def is_numeric(self) -> bool:
        return self in (Kind.NUMBER, Kind.PROBABILITY, Kind.COUNT, Kind.EXPECTED, Kind.EXACT)


UNITS = {
    "h": Text("ч", "h"),
    "min": Text("мин", "min"),
    "day": Text("сут", "d"),
    "h^2": Text("ч²", "h²"),
    "h^3": Text("ч³", "h³"),
    "h^4": Text("ч⁴", "h⁴"),
    "1/h": Text("1/ч", "1/h"),
    "1/year": Text("1/год", "1/year"),
    "mm": Text("мм", "mm"),
    "mm^2": Text("мм²", "mm²"),
    "mm/h": Text("мм/ч", "mm/h"),
    "V": Text("В", "V"),
    "A": Text("А", "A"),
    "Ω": Text("Ом", "Ω"),
    "W": Text("Вт", "W"),
    "MPa": Text("МПа", "MPa"),
    "K": Text("К", "K"),
    "eV": Text("эВ", "eV"),
    "eV/K": Text("эВ/К", "eV/K"),
    "1/K": Text("1/К", "1/K"),
    "rub": Text("руб.", "RUB"),
    "rub/h": Text("руб./ч", "RUB/h"),
}


def unit_text(unit: str) -> Text:
    """A unit that is not listed, such as % or one from an instructor's own problem, is printed as it is."""
    return UNITS.get(unit) or as_text(unit)


@dataclass(frozen=True)
class Option:
    """One alternative of a choice. It is printed with its position as its label, unless it has its own."""

    value: str
    text: Text
    synonyms: tuple[str, ...] = ()
    label: str = ""


@dataclass(frozen=True)
class Quantity:
    """`symbol` is in the notation of `typeset.notation`; `name` may hold placeholders and formulas."""

    kind: Kind
    symbol: Text
    name: Text
    unit: str = ""
    depth: int = 0
    first_index: int = 1
    is_optional: bool = False
    may_be_zero: bool = False
    may_be_negative: bool = False
    may_be_undefined: bool = False
    may_be_empty: bool = False
    is_added_up: bool = False
    is_for_desk: bool = False
    """A plot, a diagram or a conclusion: the instructor looks for it in the paper, whatever is typed."""
    fraction: tuple[str, str] | None = None
    """The formulas of a whole numerator and denominator, for a value that is printed unreduced."""
    hand_decimals: int | None = None
    options: tuple[Option, ...] = ()
    variables: Mapping[str, tuple[float, ...]] = field(default_factory=dict)

    def each(self, first_index: int = 1) -> Quantity:
        """A list of these. `#` in the symbol and the name stands for an item's index."""
        return replace(self, depth=self.depth + 1, first_index=first_index)

    def optional(self) -> Quantity:
        """A given that may be absent, or an answer that is printed only when `ask` names it."""
        return replace(self, is_optional=True)

    def or_zero(self) -> Quantity:
        """A given that may be 0; an answer for which 0 (or a probability of 1) is no sign of a bad draw."""
        return replace(self, may_be_zero=True)

    def signed(self) -> Quantity:
        return replace(self, may_be_zero=True, may_be_negative=True)

    def or_undefined(self) -> Quantity:
        return replace(self, may_be_undefined=True)

    def or_empty(self) -> Quantity:
        return replace(self, may_be_empty=True)

    def exact(self) -> Quantity:
        """Never rounded by hand, and as an answer accepted only exactly."""
        return replace(self, kind=Kind.EXACT)

    def added_up(self) -> Quantity:
        """A sum of exact givens. It is marked exactly, but drawn as any number is: variants differ by 1 %."""
        return replace(self, is_added_up=True)

    def written(self, symbol: str | Text) -> Quantity:
        return replace(self, symbol=as_text(symbol))

    def named(self, ru: str, en: str) -> Quantity:
        return replace(self, name=Text(ru, en))

    @property
    def labels(self) -> list[str]:
        return [option.label or str(position) for position, option in enumerate(self.options, 1)]

    def is_possible(self, value: Decimal) -> bool:
        """Whether anything of this kind can have the value, however wrong it is here."""
        if self.kind is Kind.PROBABILITY:
            return 0 <= value <= 1
        if self.kind is Kind.COUNT and not is_whole(value):
            return False
        return value > 0 or self.may_be_negative or (value == 0 and self.may_be_zero)


def number(symbol: str | Text, ru: str = "", en: str = "", unit: str = "") -> Quantity:
    return Quantity(Kind.NUMBER, as_text(symbol), Text(ru, en), unit)


def hours(symbol: str | Text, ru: str = "", en: str = "") -> Quantity:
    return number(symbol, ru, en, "h")


def per_hour(symbol: str | Text, ru: str = "", en: str = "") -> Quantity:
    return number(symbol, ru, en, "1/h")


def probability(symbol: str | Text, ru: str = "", en: str = "") -> Quantity:
    return Quantity(Kind.PROBABILITY, as_text(symbol), Text(ru, en))


def count(symbol: str | Text, ru: str = "", en: str = "") -> Quantity:
    return Quantity(Kind.COUNT, as_text(symbol), Text(ru, en))


def expected_count(symbol: str | Text, ru: str = "", en: str = "") -> Quantity:
    return Quantity(Kind.EXPECTED, as_text(symbol), Text(ru, en))


def z_score(symbol: str | Text = "z", ru: str = "", en: str = "") -> Quantity:
    """An argument of the normal table, which hand work keeps to two decimals."""
    return replace(number(symbol, ru, en).signed(), hand_decimals=2)


def choice(ru: str, en: str, *options: Option, symbol: str | Text = "") -> Quantity:
    return Quantity(Kind.CHOICE, as_text(symbol), Text(ru, en), options=options)


def formula(symbol: str | Text, ru: str, en: str, variables: Mapping[str, tuple[float, ...]]) -> Quantity:
    """An answer that is a formula. It is compared at the points that `variables` lists, name by name;
    a name with one value is a parameter."""
    return Quantity(Kind.FORMULA, as_text(symbol), Text(ru, en), variables=variables)


def essay(ru: str, en: str) -> Quantity:
    """An answer in words, for the instructor to mark; its value is the model answer, a Text."""
    return Quantity(Kind.TEXT, as_text(""), Text(ru, en))


def structure(ru: str, en: str) -> Quantity:
    return Quantity(Kind.STRUCTURE, as_text(""), Text(ru, en))
