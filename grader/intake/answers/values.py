"""Telling values from words, and one value from the next. No number is interpreted here."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.reading.spelling import is_balanced

_START = r"(?:[-−–+≈~=(\[{] ?){0,3}(?:[.,]?\d|∞|\\[dt]?frac|\\infty|√|exp|e\^|\ufffc)"
STARTS_AS_VALUE = re.compile(_START)
UNDEFINED = re.compile(
    r"(?i)(?:[-−–—]{1,3}|∞|inf|не ?определен[аоы]?|не определён|не существует|undefined)[.;]?"
)
CONNECTIVE = re.compile(
    r"(?i) (?=не ?определ|не существует|undefined)|(?::|\t|\s[—–-](?=\s)|\b"
    rf"(?:рав(?:ен|н[аоы]|няется)|состав(?:ля[ею]т|и[тл][аои]?)|is|are|equals?)\b)\s*(?={_START}|[-−–—]$)"
)
_INDEX = re.compile(r"(?<=\b[^\W\d])_?\d\b(?![.,]\d)")
_WORD = re.compile(r"(?<![\\\w])[^\W\d_]{4,}")
_NOT_PROSE = re.compile(
    r"(?i)час|мин|сут|штук|лет|год|hour|min|day|year|lambda|sigma|omega|gamma|alpha|beta|sqrt"
)
EQUALS = re.compile("[=≈]")
MULTIPLE = r"(?:(?:тыс|млн)\.? ?)"
_UNIT = re.compile(
    r"(?<=[\d)}⁰¹²³⁴-⁹])(?: ?[(\[]1 ?/ ?| 1 ?/ ?| ?[(\[]?/?)(?![eеEЕ][-−+]?\d)"
    rf"{MULTIPLE}?"
    r"(?:[^\W\d_⁰¹²³⁴-⁹]{1,12}(?:/[^\W\d_]{1,6})?(?:\^?[({]?[-−⁻]?[12¹²][)}]?)?|%)\.?[)\]]?\.?$"
)
_NUMBER = re.compile(r"(?<![\w.,^(/{])[-−]?\d")
_PREPOSITION = re.compile(
    r"(?i)\b(?:за|при|до|от|через|на|в|из|к|для|по|и|at|by|for|to|of|in|from|after|and|таблиц\w+|табл\."
    r"|рис\.|table) $"
)
_BRACKETED_FACTOR = re.compile(r"(.{1,40}?) ?\(([·×*] ?10[^ ]{1,8}?(?: [^()]{1,8})?)\)( .{1,8}|)")
_BRACKETED = re.compile(r"(?:[^=;]{1,40}= ?)?[(\[{]([^\[\]{}]+)[)\]}]([^;]{0,40})")

# In the order in which they are tried, each on top of those before it.
_STRICT = re.compile(r"[;\n\t]| \| ")
_COMMA = re.compile(r"(?<!\d),|(?<!\b0),(?!\d)|,(?= \d+[.,]\d| ?[^\d ]| 0\b)|(?<=[.,]0),(?!\d)|,? (?:и|and) ")
_AFTER_A_VALUE = r"(?<=[\w)%.}])(?<!\\cdot)(?<!\\times)(?<! [xх])(?<!\d[eеEЕxх])(?<!или)(?<! or)"
_SPACE = re.compile(_AFTER_A_VALUE + r" +(?=[-−]?\d|[—–-](?: |$)(?!\w)|∞)(?!1 ?/ ?[^\W\d]|10(?:\^|[-−⁻]))")
_LOOSE_COMMA = re.compile(", ")
_THOUSANDS = re.compile(r"(?<![\d.,])\d{1,3}(?: \d{3})+(?!\d)")


def is_prose(text: str) -> bool:
    return any(not _NOT_PROSE.match(word) for word in _WORD.findall(text))


def has_value(text: str) -> bool:
    return bool(
        re.search(r"[\d∞\ufffc]|[=:] ?[-−–—]$|не ?определ|не существует|undefined", _INDEX.sub("", text))
        or UNDEFINED.fullmatch(EQUALS.split(text)[-1].strip())
    )


def is_bare_value(text: str) -> bool:
    return bool(UNDEFINED.fullmatch(text) or (STARTS_AS_VALUE.match(text) and not is_prose(text)))


def has_letters(text: str) -> bool:
    """Whether it is still a formula: a unit and an exponent's e do not count."""
    return bool(
        re.search(r"[^\W\deеEЕxх⁰¹²³⁴-⁹]", re.sub(r"\\[a-z]+|exp", "", split_unit(text.strip(" .;,"))[0]))
    )


def split_unit(text: str) -> tuple[str, str]:
    match = _UNIT.search(text, max(0, len(text) - 40))
    return (text[: match.start()], match[0].strip()) if match else (text, "")


def is_unit(text: str) -> bool:
    return bool(text) and split_unit(f"1 {text}")[0] == "1" and not is_prose(text)


def with_unit(text: str, unit: str) -> str:
    return (
        f"{text} {unit}" if unit and re.search(r"[\d)}⁰¹²³⁴-⁹]$", text) and not split_unit(text)[1] else text
    )


def named_in_words(text: str) -> tuple[str, str] | None:
    """«Наработка до отказа равна 410 ч» as the words and the value."""
    if connectives := list(CONNECTIVE.finditer(text)):
        last = next((c for c in connectives if not is_prose(text[c.end() :])), connectives[-1])
        if not EQUALS.search(text, 0, last.start()) or is_prose(text[: last.start()]):
            return text[: last.start()], text[last.end() :]
    for number in () if EQUALS.search(text) else _NUMBER.finditer(text):
        words, value = text[: number.start()], text[number.start() :]
        if not _PREPOSITION.search(words[-12:]):
            return (words, value) if not is_prose(split_unit(value)[0]) else None
    return None


def split_outside_brackets(text: str, separator: re.Pattern[str]) -> list[str]:
    parts, start = [], 0
    for match in outside_brackets(text, separator):
        parts.append(text[start : match.start()].strip())
        start = match.end()
    return [*parts, text[start:].strip()]


def outside_brackets(text: str, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
    depth = position = 0
    for match in pattern.finditer(text):
        for bracket in re.findall(r"[(\[{)\]}]", text[position : match.start()]):
            depth = depth + 1 if bracket in "([{" else max(0, depth - 1)
        position = match.start()
        if not depth:
            yield match


def split_at_punctuation(text: str) -> list[str]:
    return [
        part
        for each in split_outside_brackets(text, _STRICT)
        for part in split_outside_brackets(each, _COMMA)
    ]


def split_at_spaces(parts: list[str], wanted: int) -> list[str]:
    """The parts cut further at spaces, if that gives as many values as are wanted."""
    grouped = [_THOUSANDS.sub(lambda match: match[0].replace(" ", "\0"), part) for part in parts]
    for texts, separator in ((parts, _LOOSE_COMMA), (grouped, _SPACE), (parts, _SPACE)):
        cut = [each.replace("\0", " ") for text in texts for each in split_outside_brackets(text, separator)]
        if len(cut) == wanted and not any(re.match(r"0\d", each) for each in cut):
            return cut
    return parts


def split_list(text: str, wanted: int, whole_numbers: bool = False) -> list[str]:
    """A list's items, a skipped one as an empty text. There are `wanted` of them if any reading allows."""
    text, factor = text.strip().rstrip(";,. "), ""
    if (match := _BRACKETED.fullmatch(text)) and is_balanced(match[1]):
        text, factor = match[1], match[2].strip()
    items = split_outside_brackets(re.sub(r"[;,][ \t]*[\n\t]\s*", ";", text), _STRICT)
    if len(items) < wanted:
        items = [part for item in items for part in split_outside_brackets(item, _COMMA)]
    if len(items) < wanted:
        items = split_at_spaces(items, wanted)
    if len(items) == 1 and text.count(",") == wanted - 1 and (whole_numbers or "." in text):
        items = [item.strip() for item in text.split(",")]
    return shared_unit([f"{item} {factor}".strip() if item else "" for item in items])


def shared_unit(items: list[str]) -> list[str]:
    """A unit, or a factor in brackets, that stands only after the last item belongs to them all."""
    if items and (factor := _BRACKETED_FACTOR.fullmatch(items[-1])):
        items = [item and f"{item} {factor[2]}{factor[3]}" for item in (*items[:-1], factor[1])]
    unit = split_unit(items[-1])[1] if items else ""
    if not unit or any(split_unit(item)[1] for item in items[:-1]):
        return items
    return [with_unit(item, unit) for item in items]
