"""The unit that a heading or a cell states, and the factor that turns it into a given's own."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import NamedTuple

from problem_bank.declaring.quantities import UNITS, Kind, Quantity, unit_text
from problem_bank.text import Text, UserError

_UNITS: tuple[tuple[str, str, Fraction | int], ...] = (
    (r"ч|час(а|ов|ы|ах)?|h|hrs?|hours?", "h", 1),
    (r"мин(ут[аы]?|утах)?|min(ute)?s?", "h", Fraction(1, 60)),
    (r"с|сек(унд[аы]?|ундах)?|s|sec(ond)?s?", "h", Fraction(1, 3600)),
    (r"сут(ки|ок|ках)?|дн(и|ей|ях)?|день|d|days?", "h", 24),
    (r"нед(ел[ияь]|елях)?|weeks?", "h", 168),
    (r"г|год(а|ы|ах)?|лет|years?", "h", 8760),
    (r"мм|mm", "mm", 1),
    (r"мкм|[μµu]m", "mm", Fraction(1, 1000)),
    (r"см|cm", "mm", 10),
    (r"руб(лей|лях)?|rub", "rub", 1),
    (r"кв|kv", "V", 1000),
    (r"ма|ma", "A", Fraction(1, 1000)),
    (r"ком", "Ω", 1000),
    (r"квт|kw", "W", 1000),
    (r"гпа|gpa", "MPa", 1000),
    (r"%|процент(ы|ов|ах)", "%", 1),
    (r"шт(ук[и]?)?|ед(иниц)?|отк(азов)?|pcs|1", "", 1),
)
_MULTIPLIER = re.compile(
    r"(?:[·*×xх]\s*)?10\s*(?:\^\(?|(?=-))(-?\d\d?)\)?|(тыс|thousand)\w*|(млн|million)\w*"
)
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−–⋅∙", "-0123456789--··")
_UNKNOWN_SCALE = re.compile(
    r"10 ?[-^]|\b10+\d\b|%|°|(?<![^\W\d])"
    r"(?:тыс|млн|мин\b|минут|сек|сут|дн[еия]|мес|год|лет\b|мкм|км|цикл|thousand|min\b|sec|day|month|year|km)"
)
_PLAIN = Text("без единицы и множителя", "with no unit or multiplier")
_NOT_CONVERTED = Text(
    "«{stated}» нельзя однозначно пересчитать. Запишите числа {wanted} и исправьте заголовок",
    '"{stated}" cannot be converted with certainty. Write the numbers {wanted}, and mend the heading',
)


class Unit(NamedTuple):
    dimension: frozenset[tuple[str, int]]
    factor: Fraction
    """In hours and millimetres."""


def with_powers(text: str) -> str:
    return re.sub(r"[⁻⁰¹²³⁴-⁹]+", r"^\g<0>", text).translate(_RAISED)


def unit_in(text: str) -> Unit | None:
    """None unless the whole text is a unit: «тыс. ч», «10⁻⁵ 1/ч», «в минутах»."""
    text = re.sub(r"^(в|in) ", "", with_powers(text).lower().strip())
    powers: dict[str, int] = {}
    factor = Fraction(1)
    for sign, part in zip((1, -1), re.split(r"/| в (?=\w)| на (?=\w)", text, maxsplit=1), strict=False):
        for found in _MULTIPLIER.finditer(part):
            factor *= Fraction(10) ** (sign * int(found[1] or (3 if found[2] else 6)))
        for word, power in re.findall(
            r"([^\s.·*×^()-]+)\.?(?:\^?\(?(-\d|(?<=\^)\d)\)?)?", _MULTIPLIER.sub(" ", part)
        ):
            known = next(((base, size) for names, base, size in _UNITS if re.fullmatch(names, word)), None)
            own = next((unit for unit, names in UNITS.items() if word in map(str.lower, names)), None)
            if not known and not own:
                return None
            base, size = known or (own or "", 1)
            powers[base] = powers.get(base, 0) + sign * int(power or 1)
            factor *= Fraction(size) ** (sign * int(power or 1))
    if not powers and factor == 1:
        return None
    return Unit(frozenset((base, power) for base, power in powers.items() if base), factor)


def hints_at_a_scale(text: str) -> bool:
    return bool(_UNKNOWN_SCALE.search(with_powers(text).lower()))


def factor_to_own(stated: str, quantity: Quantity) -> Fraction:
    """Minutes or thousands taken for hours would make another problem, with nothing to show it."""
    own_words = unit_text(quantity.unit)
    if not stated or stated.strip(". ") in (*own_words, quantity.unit):
        return Fraction(1)
    if any(name.endswith(f" {stated}") for name in quantity.name):  # «срок в годах»
        return Fraction(1)
    unit, own = unit_in(stated), unit_in(own_words.en) or Unit(frozenset(), Fraction(1))
    if unit and quantity.unit.startswith("1/") and "10" in stated and unit.factor > 1:
        unit = None  # «λ, 10⁶ 1/ч» is surely meant the other way
    if unit and not quantity.unit and quantity.kind is not Kind.COUNT and unit.dimension == {("%", 1)}:
        return unit.factor / 100
    if unit and not unit.dimension:
        return unit.factor
    if unit and unit.dimension == own.dimension:
        return unit.factor / own.factor
    if not quantity.unit and (not unit or unit.factor == 1) and not hints_at_a_scale(stated):
        return Fraction(1)
    raise not_converted(stated, quantity)


def not_converted(stated: str, quantity: Quantity) -> UserError:
    wanted = (
        Text("в «{unit}»", "in {unit}").format(unit=unit_text(quantity.unit)) if quantity.unit else _PLAIN
    )
    return UserError(*_NOT_CONVERTED.format(stated=stated, wanted=wanted))
