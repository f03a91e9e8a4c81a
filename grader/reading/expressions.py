"""A student's expression in the project's formula grammar, in every way that it may be meant."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from itertools import pairwise, product
from typing import NamedTuple

from grader.reading.doubts import NO_FORMULA, RIVALS, STRANGE_SYMBOL, TOO_INTRICATE, Unreadable
from grader.reading.numerals import DIGITS, numerals
from grader.reading.spelling import AS_LATIN
from problem_bank.formula.evaluate import evaluate
from problem_bank.formula.functions import FUNCTIONS
from problem_bank.formula.syntax import FormulaError, parse
from problem_bank.text import Language

_MOST_TOKENS = 300
_MOST_BRACKETS_DEEP = 25
_MOST_FACTORIALS = 6

# Only what a calculator has: a table's function, left unevaluated, is not yet a numeric answer.
ARITHMETIC_WORDS = {
    "e": "e",
    "π": "pi",
    "pi": "pi",
    "пи": "pi",
    "exp": "exp",
    "Exp": "exp",
    "EXP": "exp",
    "эксп": "exp",
    "ln": "ln",
    "Ln": "ln",
    "LN": "ln",
    "log": "ln",
    "lg": "lg",
    "√": "sqrt",
    "sqrt": "sqrt",
    "корень": "sqrt",
}
_SIGNS = ("+", "-")
_OPERATORS = (*_SIGNS, "*", "/", "^")
_NUMBER = re.compile(rf"({DIGITS})(?:[eEеЕ]([-+]?[0-9]{{1,4}})(?![.,]?\d))?")
_PASTED_POWER = re.compile(r"(?<=\*) ?10 ?-([0-9]{1,2})(?![.,]?\d)")

_Items = list["str | _Items"]


class _Style(NamedTuple):
    """How far an unbracketed exponent of e, and a divisor or a function's argument, reach."""

    exponent_joins: tuple[str, ...] | None
    wide_divisor: bool


_STYLES = [_Style(*style) for style in product(((), None, ("*", "/")), (True, False))]


def translations(text: str, words: Mapping[str, str], language: Language, *, is_formula: bool) -> list[str]:
    """`words` gives the name or the function for each spelling. `1/2λ` has two translations."""
    text = _PASTED_POWER.sub(r"10^(-\1)", re.sub(r"(?<=\d) (?=10 ?\^)", "*", text))
    tokens = list(_tokens(text, {s.translate(AS_LATIN): word for s, word in words.items()}, language))
    if len(tokens) > _MOST_TOKENS or sum(t[0] in ("!", "Gamma") for t in tokens) > _MOST_FACTORIALS:
        raise Unreadable(TOO_INTRICATE)
    found = []
    for spelled in dict.fromkeys(tuple(token[side] for token in tokens) for side in (0, -1)):
        items = _nested(spelled)
        if not is_formula:
            _check_no_rivals(items)
        found += [_source(items, style) for style in _STYLES]
    try:
        return [source for source in dict.fromkeys(found) if parse(source)]
    except FormulaError:
        raise Unreadable(NO_FORMULA) from None


def computed(source: str, values: Mapping[str, Decimal]) -> Decimal | None:
    try:
        value = evaluate(parse(source), values)
    except FormulaError:
        return None
    return value if isinstance(value, Decimal) else None


def _tokens(text: str, words: Mapping[str, str], language: Language) -> Iterator[tuple[str, ...]]:
    """Each token with all its readings."""
    latin, longest_first = text.translate(AS_LATIN), sorted(words, key=len, reverse=True)
    place = 0
    while place < len(text):
        if number := _NUMBER.match(text, place):
            power = f"e{number[2]}" if number[2] else ""
            yield tuple(numeral + power for numeral in numerals(number[1], language))
            place = number.end()
        elif spelling := next((s for s in longest_first if latin.startswith(s, place)), None):
            yield (words[spelling],)
            place += len(spelling)
            rest = text[place : place + 2]
            if _lost_its_superscript(words[spelling], rest):
                yield ("^",)
        else:
            if sign := _sign(latin[place], text[place:]):
                yield (sign,)
            place += 1


def _lost_its_superscript(word: str, rest: str) -> bool:
    """`e-λt` and `t2` are what pasting makes of powers."""
    if word == "e":
        return rest.startswith("-")
    if word not in FUNCTIONS and re.match(r"[01]|\d\d", rest):
        raise Unreadable(STRANGE_SYMBOL.format(name=word + rest))
    return word not in FUNCTIONS and rest[:1].isdigit()


def _sign(character: str, rest: str) -> str:
    if character in "+-*/^()! ":
        return character.strip()
    if character in "xX:":
        return "/" if character == ":" else "*"
    word = re.match(r"[^\W\d]\w{0,30}", rest)
    raise Unreadable(STRANGE_SYMBOL.format(name=word[0]) if word else NO_FORMULA)


def _nested(tokens: tuple[str, ...]) -> _Items:
    open_groups: list[_Items] = [[]]
    for token in tokens:
        if token == "(":
            open_groups.append([])
        elif token == ")" and len(open_groups) > 1:
            closed = open_groups.pop()
            open_groups[-1].append(closed)
        else:
            open_groups[-1].append(token)
        if len(open_groups) > _MOST_BRACKETS_DEEP:
            raise Unreadable(TOO_INTRICATE)
    if len(open_groups) > 1 or ")" in open_groups[0]:
        raise Unreadable(NO_FORMULA)
    return open_groups[0]


def _check_no_rivals(items: _Items) -> None:
    """Among numbers, `0,9 (0,8)` is two values and `2(1 − 0,8)` is a product."""
    for left, right in pairwise(["+", *items]):
        if isinstance(right, list):
            _check_no_rivals(right)
            is_value = not any(item in _SIGNS for item in right[1:])
        else:
            is_value = right[0].isdigit() or right == "!"
        if is_value and left not in (*_OPERATORS, *FUNCTIONS):
            raise Unreadable(RIVALS)


def _source(items: _Items, style: _Style) -> str:
    parts: list[str] = []
    for item in items:
        part = item if isinstance(item, str) else f"({_source(item, style)})"
        if part == "!" and parts:
            parts[-1] = f"fact({parts[-1]})"
        elif parts and parts[-1] in FUNCTIONS and isinstance(item, list):
            parts[-1] += part
        elif parts and parts[-1] == "exp":
            parts[-1:] = ["e", "^"] if part == "^" else ["e", "^", part]
        else:
            parts.append(part)
    for place in reversed(range(len(parts) - 1)):
        _bind(parts, place, style)
    return _multiplied(parts)


def _bind(parts: list[str], place: int, style: _Style) -> None:
    """Put brackets round what the sign or the function at `place` applies to."""
    part, start = parts[place], place + 1
    if part in FUNCTIONS:
        end = _reach(parts, start, ()) if style.wide_divisor else start + 1
        parts[place:end] = [f"{part}({_multiplied(parts[start:end])})"]
        return
    is_open_exponent = part == "^" and parts[place - 1] == "e" and not parts[start].startswith("(")
    if is_open_exponent and style.exponent_joins is not None:
        end = _reach(parts, start, style.exponent_joins)
    elif part == "/" and style.wide_divisor:
        end = _reach(parts, start, ())
    else:
        return
    if end > start + 1:
        parts[start:end] = [f"({_multiplied(parts[start:end])})"]


def _reach(parts: list[str], start: int, joins: tuple[str, ...]) -> int:
    """Where the product that begins at `start` ends. It stops before another exponential."""
    for place in range(start + 1, len(parts)):
        part, before = parts[place], parts[place - 1]
        if before in _OPERATORS:
            continue
        factor = parts[place + 1] if part in joins and place + 1 < len(parts) else part
        if factor == "e" or factor.startswith("exp(") or (part in _OPERATORS and part not in ("^", *joins)):
            return place
    return len(parts)


def _multiplied(parts: list[str]) -> str:
    return "".join(
        part if before in _OPERATORS or part in _OPERATORS else f"*{part}"
        for before, part in pairwise(["+", *parts])
    )
