"""Wording with placeholders.

{t}  {t=}            100 ч;  t = 100 ч. A list prints as 10; 20 ч, and with = as t₁ = 10 ч, t₂ = 20 ч
{item}  {Items.gen}  the task's equipment: насос; Насосов. Cases: nom, gen, dat, acc, ins, prep
{N=:item.gen}        the number with the equipment agreeing: N = 40 насосов; 21 насоса (N = 21)
{n:отказ|отказа|отказов}         the number with a word for one, few and many (English: one and many)
{n?отказал|отказали|отказало}    the word alone
[[ за время {t=}]]   printed only if every name inside has a value
$1 - P$  $$1 - P$$   a formula in symbols; the same with the numbers put in
`P_i(t)`             a symbol, in the notation of `typeset.notation`
"""

from __future__ import annotations

import re
from decimal import Decimal
from functools import lru_cache
from typing import Any

from problem_bank.declaring.equipment import CASES
from problem_bank.declaring.quantities import Kind, unit_text
from problem_bank.formula.syntax import parse
from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.text import Language, Text, as_text, unknown
from problem_bank.typeset.formulas import Typesetter
from problem_bank.typeset.model import Inline, Operator, Row, Run
from problem_bank.typeset.symbols import Symbols

DASH = "—"
_OPTIONAL = re.compile(r"\[\[(.*?)\]\]", re.DOTALL)
_MARKUP = re.compile(r"(\$\$[^$]+\$\$|\$[^$]+\$|`[^`]+`|\{[^{}]+\})")
_EQUIPMENT = re.compile(r"([Ii])tem(s?)(?:\.(\w+))?")
_VALUE = re.compile(r"(\w+)(=?)(?:([:?])(.+))?", re.DOTALL)
_SHORT_WORD = re.compile(r"(?<![\w-])([вксуоиаВКСУОИА№]) ")
_INSIDE_AN_AMOUNT = re.compile(r"(?<=\d) (?=%|(?:\d{3}|1/[чh]|[чh]|чел)\b)")


def prose(text: str, scope: Symbols) -> Inline:
    def optional(match: re.Match[str]) -> str:
        names = [name for name in re.findall(r"\{(\w+)", match[1]) if not _EQUIPMENT.fullmatch(name)]
        return match[1] if all(name in scope.values for name in names) else ""

    parts: list[str | Row] = []
    for position, piece in enumerate(_MARKUP.split(_OPTIONAL.sub(optional, text))):
        for part in _marked_up(piece, scope) if position % 2 else (piece,):
            if isinstance(part, str) and parts and isinstance(parts[-1], str):
                parts[-1] += part
            elif part := _without_second_stop(part, parts):
                parts.append(part)
    return tuple(_tied(part) if isinstance(part, str) else part for part in parts)


def value_in_words(name: str, value: Any, index: int | None, scope: Symbols) -> Inline:
    quantity = scope.quantity(name, index)
    if isinstance(value, list):
        items = [
            value_in_words(name, item, i if index is None else index, scope) for i, item in enumerate(value)
        ]
        return tuple(part for item in items for part in (scope.separator, *item))[1:] or (DASH,)
    if isinstance(value, Decimal):
        return (scope.numeral(name, value, index),)
    if value is None:
        return (DASH,)
    if quantity.kind is Kind.FORMULA:
        return prose(f"${value}$", scope)
    options = {option.value: option.text for option in quantity.options}
    return prose(as_text(options.get(value, value))(scope.language), scope)


@lru_cache(maxsize=4096)
def plural_category(number: Decimal, language: Language) -> str:
    """`one`, `few` or `many`. A Russian fraction takes the form that `few` does: 2,5 часа."""
    from babel import Locale

    category = str(Locale(language).plural_form(number))
    return category if category != "other" else "few" if language == "ru" else "many"


def _without_second_stop(part: str | Row, before: list[str | Row]) -> str | Row:
    """The stop of «руб.» also ends its sentence."""
    last = before[-1][-1] if before else None
    is_stopped = isinstance(last, Run) and last.text.endswith(".")
    return part.removeprefix(".") if is_stopped and isinstance(part, str) else part


def _tied(words: str) -> str:
    words = _INSIDE_AN_AMOUNT.sub(NO_BREAK_SPACE, words)
    return _SHORT_WORD.sub(rf"\1{NO_BREAK_SPACE}", words).replace(" —", f"{NO_BREAK_SPACE}—")


def _marked_up(piece: str, scope: Symbols) -> Inline:
    if piece[0] == "`":
        return (scope.notation(piece[1:-1]),)
    if piece[0] == "$":
        with_numbers = piece[1] == "$" and not scope.symbolic
        return (Typesetter(scope, with_numbers).row(parse(piece.strip("$"))),)
    inside = piece[1:-1]
    if equipment := _EQUIPMENT.fullmatch(inside):
        word = scope.narration.case.noun.form(scope.language, _case(equipment[3]), bool(equipment[2]))
        return (word[0].upper() + word[1:] if equipment[1] == "I" else word,)
    match = _VALUE.fullmatch(inside)
    if not match or match[1] not in scope.values:
        raise unknown(
            Text("неизвестная величина в тексте", "unknown name in the wording"), inside, scope.values
        )
    name, with_symbol, mark, forms = match.groups()
    if mark == "?":
        return (_agreeing(name, forms, scope),)
    if not mark:
        return _value(name, bool(with_symbol), scope, with_unit=True)
    word = _agreeing(name, forms, scope)
    # «N = 40 насосов» reads well, but «n = 21 насос» does not: a word that agrees comes before the symbol.
    if with_symbol and scope.language == "ru" and word != _form("many", forms, scope):
        number, equation = (_value(name, symbol, scope, with_unit=False) for symbol in (False, True))
        return (*number, f"{NO_BREAK_SPACE}{word} (", *equation, ")")
    return (*_value(name, bool(with_symbol), scope, with_unit=False), NO_BREAK_SPACE + word)


def _case(name: str | None) -> str:
    if name and name not in CASES:
        raise unknown(Text("неизвестный падеж", "unknown case"), name, CASES)
    return name or "nom"


def _agreeing(name: str, forms: str, scope: Symbols) -> str:
    value = scope[name]
    number = Decimal(len(value)) if isinstance(value, list) else value
    is_known = isinstance(number, Decimal) and not scope.symbolic
    category = plural_category(scope.printed(name, number), scope.language) if is_known else "many"
    return _form(category, forms, scope)


def _form(category: str, forms: str, scope: Symbols) -> str:
    if equipment := _EQUIPMENT.fullmatch(forms):
        return scope.narration.case.noun.counted(scope.language, category, _case(equipment[3]))
    words = forms.split("|")
    return words[min({"one": 0, "few": 1, "many": 2}[category], len(words) - 1)]


def _value(name: str, with_symbol: bool, scope: Symbols, with_unit: bool) -> Inline:
    value = scope[name]
    if not isinstance(value, Decimal | list):
        return value_in_words(name, value, None, scope)
    if scope.symbolic:
        scope.withheld[name] = None
        unit = scope.unit(name) if with_unit else ""
        return scope.symbol(name), f"{NO_BREAK_SPACE}({unit})" * bool(unit)

    def one(item: object, index: int | None, symbol: bool) -> Inline:
        *before, last = value_in_words(name, item, index, scope)
        if isinstance(last, str):
            return (*before, last)
        if with_unit and isinstance(item, Decimal) and (minutes := scope.minutes(name, item, index)):
            last = (*scope.number(minutes), Run(NO_BREAK_SPACE + unit_text("min")(scope.language)))
        elif with_unit:
            last = scope.with_unit(last, name, index)
        return (*before, (*scope.symbol(name, index), Operator("="), *last) if symbol else last)

    if isinstance(value, list) and with_symbol:
        items = [one(item, index, True) for index, item in enumerate(value)]
        return tuple(part for item in items for part in (scope.separator, *item))[1:]
    return one(value, None, with_symbol)
