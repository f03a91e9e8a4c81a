"""Finding the value in what surrounds it: `Ответ: P(100) = 1 − 25/200 ≈ 0,875.`"""

from __future__ import annotations

import re
from enum import Enum, auto

from grader.reading.doubts import RIVALS, TWO_READINGS, Unreadable
from grader.reading.spelling import plain_spelling
from grader.reading.units import is_known_unit

_ANSWER_MARK = re.compile(r"\b(?:ответ|answer)\b[ *]*:?[ *]*", re.I)
_EQUALS = re.compile(r"(?<![<>!/])=+>?|\b(?<!не )(?:рав(?:ен|н[аоы]|няется)|составля[ею]т|equals)\b", re.I)
_CAPTION = re.compile(r"[^\W\d][^:=;]*:(?= |$)")
_ROUGHLY = re.compile(
    r"(?:около|примерно|приблизительно|прибл\.|about|roughly|approx(?:imately|\.)?) ?", re.I
)
_ALTERNATIVE = re.compile(r"\b(?:или|либо|or)\b", re.I)
_SEPARATOR = re.compile(r";|,(?!\d)|(?<!\d),|\d\. |\b(?:и|and)\b", re.I)
_SCALED_SYMBOL = re.compile(r"[^\W\d]\w{0,5}\*? ?\* ?10\^\(?-?\d+\)?")
_IN_ARITHMETIC = ("exp", "ln", "lg", "sqrt", "e", "E", "е", "Е", "x", "х", "π")
_UNDEFINED = re.compile(
    r"\+? ?(?:(?:->|стремится к|tends to) ?)?(?:∞|inf|infinit[ey]|бесконечн\w+)(?: ?\(?1/\w+\)?)?"
    r"|(?:[^\W\d]+ ){0,2}(?:не ?определ[ея]\w+|не существует|не имеет смысла|нельзя \w+ить|невозможно \w+ить"
    r"|\w+ить (?:нельзя|невозможно)|деление на (?:ноль|нуль|0)|undefined|not defined|does not exist"
    r"|cannot be (?:computed|calculated|determined)|division by zero)",
    re.I,
)


class Absence(Enum):
    BLANK = auto()
    DASH = auto()
    """Either "no answer" or "no such value", whichever the key makes it."""
    NO = auto()
    """A bare "no", which might also mean zero."""
    UNDEFINED = auto()


def read_absence(text: str) -> Absence | None:
    """What the text says if it says that there is no value."""
    plain = plain_spelling(text)
    if not plain.strip("_. "):
        return Absence.BLANK
    try:
        last = last_value(plain)
    except Unreadable:
        return None
    if (last and not last.strip("- ")) or last.lower() == "прочерк":
        return Absence.DASH
    if last.lower() in ("нет", "none", "n/a", "н/д", "н/о"):
        return Absence.NO
    return Absence.UNDEFINED if _UNDEFINED.fullmatch(last.lstrip("- ").strip("()")) else None


def last_value(plain: str) -> str:
    """The last link of a chain of equalities. Raises Unreadable if the text holds two chains."""
    before, *answers = _ANSWER_MARK.split(plain)
    if len(answers) > 1 or _ALTERNATIVE.search(plain):
        raise Unreadable(RIVALS)
    chain = answers[0] if answers and answers[0] else before
    *earlier, last = (link.strip() for link in _EQUALS.split(chain.rstrip("=.,; ")))
    if len(earlier) == 1 and _SCALED_SYMBOL.fullmatch(earlier[0]):
        raise Unreadable(TWO_READINGS)
    for position, link in enumerate(earlier):
        if (position or link[:1].isdigit()) and _starts_another_chain(link):
            raise Unreadable(RIVALS)
    return _without(_ROUGHLY, last if earlier else _without(_CAPTION, last)).lstrip("' ")


def _without(opening: re.Pattern[str], text: str) -> str:
    found = opening.match(text)
    return text[found.end() :].strip() if found else text


def _starts_another_chain(link: str) -> bool:
    """As `0,875; Q` and `0,875 Q` do between the signs of `P = 0,875 Q = 0,125`."""
    brackets = 1
    while brackets:
        link, brackets = re.subn(r"\([^()]*\)", "#", link)
    if "(" in link or _SEPARATOR.search(link):
        return True
    for word in re.finditer(r"[^\W\d_]+", link):
        if word[0] not in _IN_ARITHMETIC and not is_known_unit(word[0]):
            return re.search(r"[^-+*/^:√ ] $", link[: word.start()]) is not None
    return False
