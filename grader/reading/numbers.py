"""A typed number, with its unit, as a value in the answer's own unit."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from grader.reading import doubts
from grader.reading.chains import last_value
from grader.reading.doubts import Unreadable
from grader.reading.expressions import ARITHMETIC_WORDS, computed, translations
from grader.reading.numerals import DIGITS, numerals
from grader.reading.spelling import plain_spelling
from grader.reading.units import conversion, looks_like_unit
from grader.reading.words import MONTHS
from problem_bank.accepting.key import as_stored
from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import ARITHMETIC, SUMS
from problem_bank.text import Language
from storage.issued import IssuedAnswer

_LARGEST_POWER = 300
_LONGEST_UNIT = 60
_RESTATED_WITHIN = Decimal("0.05")

_PLAIN = re.compile(r"-?(?:0|[1-9][0-9]{0,20})(?:[.,][0-9]{1,30})?")
_POWER_OF_TEN = r"10 ?(?:\^ ?(?P<raised>[-+]? ?\d{1,4}|\( ?[-+]? ?\d{1,4} ?\))|(?P<pasted>[-+] ?\d{1,2}))"
_LITERAL = re.compile(
    rf"(?P<sign>[-+]?) ?(?P<digits>{DIGITS}?)"
    rf"(?: ?[eEеЕ] ?(?P<power>[-+]? ?\d{{1,4}})|(?: ?[*xXхХ] ?| \. |[ .]){_POWER_OF_TEN})?"
)
_LOST_POWER = re.compile(rf"[-+]? ?{DIGITS} ?(?:[*xXхХ] ?10|[eEеЕ])")
# The moment that the value is for, named after it: `0,875 при t = 100 ч`.
_MOMENT = re.compile(r"^(.*\d[^=]{0,12}?),? \(?(?:при|at|for) t ?= ?[\d ,.]+(?:ч\w*|h\w*)?\.?\)?$")
_PERIODIC = re.compile(r"(\d+[.,]\d*)\((\d+)\)")
_RANGE = re.compile(rf"({DIGITS}) ?- ?({DIGITS})")
_MONTH = "|".join([*MONTHS, "мая"])
_DATE = re.compile(
    rf"\d{{1,2}}[-./ ](?:{_MONTH})[^\W\d]{{0,6}}(?:[-./ ]\d+)?|(?:{_MONTH})[^\W\d]{{0,6}}[-./ ]\d+"
    r"|(?:\d{4}-\d\d-\d\d|\d\d?([-./])\d\d?\1(?:19|20)\d\d|\d\d?\.\d\d\.\d\d)(?:[ T][\d:]+)?"
    r"|0[1-9][./]\d\d|\d+:\d\d:\d\d",
    re.I,
)
_UNIT_START = re.compile(r"(?<![^\W\d])(?![eEеЕ][-+]?\d)[^\W\d]|[^\w\s]|(?<![\d.,^-])1")
_TIME_PART = re.compile(r"(\d+(?:[.,]\d+)?) ?([^\W\d]+)\.? ?")

# Spellings that are arithmetic as they stand, and may as well be a power of ten that lost its form.
_SECOND_READINGS = (
    (re.compile(r"(?<=[*xх]) ?10([1-9])$"), r"10^\1"),
    (re.compile(r"(?<![\d.,(*])(?<!\* )10 ?- ?(\d\d?)$"), r"10^(-\1)"),
    (re.compile(r"(?:(?<=^1)/|/(?= ?\d+[.,])) ?([\d.,]+ ?\* ?10(?:\^\(-?\d+\)|\^?-?\d+))$"), r"/(\1)"),
    (re.compile(r"^([\d.,]+) ?[eEеЕ]\^(\(-?\d+\)|-?\d+)$"), r"\1*10^\2"),
)


class Reading(NamedTuple):
    value: Decimal
    """In the answer's unit."""
    scale: Fraction | None = None
    """How many of the answer's unit the written one holds; None if no unit was written."""


class Wanted(NamedTuple):
    """What the sheet asks for. Where a value may be negative, a dash before a space is surely a minus."""

    unit: str = ""
    kind: Kind = Kind.NUMBER
    language: Language = "ru"
    signed: bool = False


def unit_of(answer: IssuedAnswer) -> str:
    """A law's parameter is asked for as a number only, since its unit would give the law away."""
    return answer.unit or "h" * answer.caption.endswith(("(число без единиц)", "(number only)"))


def plain_number(text: str, language: Language) -> Decimal | None:
    """The fast path: most answers are digits and a comma."""
    if _PLAIN.fullmatch(text) and (language == "ru" or text[-4:-3] != ","):
        return Decimal(text.replace(",", "."))
    return None


def read_number(text: str, wanted: Wanted) -> list[Reading]:
    """Every value that the text may mean, the likeliest first. Raises Unreadable, and nothing else."""
    if len(text) > doubts.LONGEST_ANSWER:
        raise Unreadable(doubts.TOO_LONG)
    last = last_value(_MOMENT.sub(r"\1", plain_spelling(text)))
    if _DATE.fullmatch(last) or (
        re.match(r"\d+:[0-5]\d\b", last) and conversion("h", wanted.unit, Kind.NUMBER)
    ):
        raise Unreadable(doubts.DATE)
    last = re.sub(r"^(-?)[0OoОо] ?([.,]) ?(?=\d)", r"\g<1>0\2", last)
    last = re.sub(r"(?<=10-[1-9])(?=1/[^\W\d])", " ", last)  # pasted, 10⁻³ 1/ч loses its space too
    if inner := re.fullmatch(r"\(([^()]*)\)", last):
        last = inner[1].strip()
    readings = _restated(last, wanted) or _in_parts(last, wanted) or _with_unit(last, wanted)
    if last.startswith("- ") and not wanted.signed:
        readings += [reading._replace(value=-reading.value) for reading in readings]
    return list(dict.fromkeys(readings))


def unit_splits(text: str, unit: str, kind: Kind) -> Iterator[tuple[str, Fraction]]:
    """Each way to take a unit of this quantity off the end, with its scale; the longest unit first."""
    for start in _UNIT_START.finditer(text, max(1, len(text) - _LONGEST_UNIT - len(unit))):
        if scale := conversion(text[start.start() :], unit, kind):
            yield text[: start.start()].rstrip(" ,*"), scale


def _restated(text: str, wanted: Wanted) -> list[Reading]:
    """`0,875 (87,5 %)` says one thing twice."""
    parts = re.fullmatch(r"([^()]*[^-+*/^( ]) \((\d[^()]*)\)", text)
    if not parts:
        return []
    try:
        first, second = (
            _in_parts(p.strip(), wanted) or _with_unit(p.strip(), wanted) for p in parts.groups()
        )
    except Unreadable:
        return []
    agree = abs(first[0].value - second[0].value) <= _RESTATED_WITHIN * abs(first[0].value)
    return first + second if agree else []


def _in_parts(text: str, wanted: Wanted) -> list[Reading]:
    """`1 ч 49 мин`"""
    parts = _TIME_PART.findall(text) if text[:1].isdigit() and len(text) < _LONGEST_UNIT else []
    if len(parts) < 2 or _TIME_PART.sub("", text):
        return []
    scales = [conversion(word, wanted.unit, wanted.kind) or Fraction(0) for _, word in parts]
    amounts = [
        Fraction(digits.replace(",", ".")) * scale for (digits, _), scale in zip(parts, scales, strict=True)
    ]
    if not all(scales) or any(small >= large for large, small in pairwise(scales)):
        return []
    if any(amount >= scale for scale, amount in zip(scales, amounts[1:], strict=False)):
        return []
    return [Reading(scaled(Decimal(1), sum(amounts, Fraction(0))), Fraction(1))]


def _with_unit(text: str, wanted: Wanted) -> list[Reading]:
    if _LITERAL.fullmatch(text):
        return [Reading(value) for value in _values(text, wanted.language)]
    failure = None
    for amount, scale in unit_splits(text, wanted.unit, wanted.kind):
        try:
            return [Reading(scaled(value, scale), scale) for value in _values(amount, wanted.language)]
        except Unreadable as doubt:
            failure = failure or doubt
    try:
        return [Reading(value) for value in _values(text, wanted.language)]
    except Unreadable as doubt:
        raise _strange_unit(text, wanted) or failure or doubt from None


def _strange_unit(text: str, wanted: Wanted) -> Unreadable | None:
    for start in _UNIT_START.finditer(text, max(1, len(text) - _LONGEST_UNIT)):
        amount, unit = text[: start.start()].rstrip(), text[start.start() :]
        if _LITERAL.fullmatch(amount) and looks_like_unit(unit):
            fits = conversion(unit, wanted.unit, wanted.kind)
            return None if fits else Unreadable(doubts.STRANGE_UNIT.format(unit=unit))
    return None


def scaled(value: Decimal, scale: Fraction) -> Decimal:
    if scale == 1:
        return value
    if (power := round(math.log10(scale))) and scale == Fraction(10) ** power:
        return (value if value.as_tuple().exponent else value.normalize()).scaleb(
            power
        )  # the written digits stay
    converted: Decimal = as_stored(
        ARITHMETIC.divide(SUMS.multiply(value, scale.numerator), scale.denominator)
    )
    return converted.normalize()


def _values(text: str, language: Language) -> list[Decimal]:
    if _LOST_POWER.fullmatch(text):
        raise Unreadable(doubts.LOST_POWER)
    if periodic := _PERIODIC.fullmatch(text):
        return [as_stored(value) for value in _values(periodic[1] + periodic[2] * 20, language)]
    if bare_power := re.fullmatch(r"10-(\d\d?)", text):
        return [Decimal(f"1e-{bare_power[1]}")]
    if literal := _LITERAL.fullmatch(text):
        power = re.sub(r"[ ()]", "", literal["power"] or literal["raised"] or literal["pasted"] or "0")
        return [
            _in_range(Decimal(f"{literal['sign']}{n}e{power}")) for n in numerals(literal["digits"], language)
        ]
    others = [pattern.sub(meaning, text) for pattern, meaning in _SECOND_READINGS if pattern.search(text)]
    values = [value for spelling in (text, *others) for value in _arithmetic(spelling, language)]
    if not others and _RANGE.fullmatch(text) and values[0] < 0:
        raise Unreadable(doubts.RIVALS)
    return values


def _arithmetic(text: str, language: Language) -> list[Decimal]:
    """An expression counts by its value, kept to the digits that a key has."""
    if re.search(r"\d: ", text):
        raise Unreadable(doubts.NO_NUMBER)
    try:
        sources = translations(text, ARITHMETIC_WORDS, language, is_formula=False)
    except Unreadable as doubt:
        is_telling = doubt.reason in (doubts.RIVALS, doubts.TOO_INTRICATE)
        is_list = re.search(r"\d[^;]{0,20}(?:;|, | и | and ).{0,20}\d", text)
        raise Unreadable(
            doubt.reason if is_telling else doubts.RIVALS if is_list else doubts.NO_NUMBER
        ) from None
    values = [computed(source, {}) for source in sources]
    if None in values:
        raise Unreadable(doubts.NO_VALUE)
    return [as_stored(_in_range(value)).normalize() for value in values if value is not None]


def _in_range(value: Decimal) -> Decimal:
    if value and abs(value.adjusted()) > _LARGEST_POWER:
        raise Unreadable(doubts.OUT_OF_RANGE)
    return value or Decimal(0)
