"""Finding chains of equalities that end in a number: `P(t) = 1 − 25/200 ≈ 0,875`. A bare number is one too.

The text is first masked sign for sign, so that units and brackets are single atoms and positions hold.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.intake.answers.amounts import NUMBER, POWER
from grader.intake.files.content import PICTURE

_NUMERIC, _SYMBOLIC, _MEASURE, _ABSENT = "\x01", "\x02", "\x03", "\x04"
_TIME = r"(?:ч|час(?:а|ов|ы|ах)?|моточас\w*|мин(?:ут\w?)?|сут(?:ок|ки)?|сек\w*|дн\w*|лет|год\w*|мес\w*|h|hrs?|hours?|min(?:utes?)?|days?|years?|months?)"  # noqa: E501
_DEGREE = r"(?: ?\^ ?\(?[-−–]?[1-4]\)?|⁻¹|[²³]|[-−]1(?!\d))?"
UNIT = (
    rf"(?:(?:тыс|млн)\b\.? ?(?:{_TIME}\b)?|thousand(?: {_TIME})?\b|(?:1|отк\w*\.?|мм|mm)? ?(?:/ ?|per |в ){_TIME}(?![^\W\d])"  # noqa: E501
    rf"|(?:{_TIME}|мк?м|км|mm|шт|руб\w*|проц\w*|percent)(?![^\W\d_¹²³])(?!\(| ?=(?<=h =)|(?<=h)=){_DEGREE}|%)"
)
_UNITS = re.compile(
    rf"(?i)(?<=[\d)⁰¹²³⁴-⁹])(?: {{0,2}}\( ?{UNIT}\.?\)|(?: |(?!1)){UNIT}(?:\.? ?\d\d? ?мин\w*| \d\d? min\w*)?)"  # noqa: E501
    rf"|(?<![\w.,/·*=])(?<![=·*] )1 ?/ ?{_TIME}\b"
    r"|(?<=\d) (?!(?:и|а|в|на|но|то|ну|или|раза?|and|or|so)\b)[^\W\d]{1,3}(?:/\w{1,3})?(?=\.?$|[;,] )"
)
_FUNCTION = re.compile(rf"{NUMBER}|exp|ln|lg|sqrt|\b[eеπxх]\b")
_OPERATOR = r"(?:\*\*|[-−–+*/^·×∙⋅÷])"
_MASKS = [
    (re.compile(pattern), sign)
    for pattern, sign in (
        (r"(?i)не ?определ[её]н\w*|не существует|undefined|(?<![\w–−+-])(?:∞|inf\b)", _ABSENT),
        (r"(?:^|(?<=[;:=])|(?<=[;:=,] ))[-−–—]{1,3}(?=\.?$| ?[;,])", _ABSENT),
        (r"(?:→|⇒|=>|->)(?= ?\d[\d.,]*(?![\d.,]| ?[-−–+*/^·×=]))", "="),
        (r"→|⇒|=>|->", ";"),
        (r"\bl[ng](?: |(?=\d))(?=\d)", _NUMERIC),
        (r"[<>!]=", "≤"),
        (r":=|[≈~]|==", "="),
        (r"(?<=[\d\x01\x02]) : (?=[\d\x01\x02][^;]*=)|(?<=[\d\x01\x02]):(?=[\d\x01\x02][^;]*=)", "/"),
        (r"(?<=\d) [xх] (?=\d)", "*"),
        # A dash is no minus beside a word, after a unit, or between a lone name and a lone number.
        (
            r"[-−–—](?= ?[А-ЯA-Z]?[а-яёa-z]{3,}(?![\w\x01\x02]| ?[*/^·=]))|(?<=[\x03)]) ?[-–—] |(?<=[^\W\d]{4}) ?[-–—] (?=\d)",  # noqa: E501
            ":",
        ),
        (r"(?<=[.,]\d)\d* / (?=[^\W\d][\w*\x01\x02]* ?=|\d+[.,]\d+ / [^=]*$)", ""),
        (r"(?<=[.,]\d)\d* ; \d+[.,]\d+ /(?= \d)", ""),
        (r"—(?=[^;=]*=)(?<=[\d\x01\x02] —)(?= [\d\x01\x02])", "−"),
    )
]
_NAMED_BY_DASH = re.compile(
    rf"(?<![\w=*/+·^\x01\x02−–-])(?<![=*/+·^−–-] )[^\W\d][\w*\x01\x02]*+( [-–] |[-–])(?=(?>{NUMBER})(?! ?(?:{_OPERATOR}|=)))"  # noqa: E501
)
_ATOM = rf"(?:{NUMBER}|(?<![\w.])\.\d+|[^\W\d][\w\u0300-\u0305']*+(?:\.[а-я]\b)*|[\x01\x02\x03\x04√∑∏!{PICTURE}]++| (?=[\x01\x02]+ ?=)(?<=[^\W\d] )|\*(?= ?[=:\x01\x02_]| \d|$)(?<=[^\W\d]\*))"  # noqa: E501
_LINK = re.compile(
    rf"(?:[-−–](?=\S)|(?<==)[-−–] |(?<== )[-−–] )?{_ATOM}(?: ?{_OPERATOR}(?<![^\W\d]\*(?= \d)) ?[-−–]?{_ATOM}|{_ATOM})*+"  # noqa: E501
)
_EQUALS = re.compile(r"(?: *=)+ *")
_PLAIN = re.compile(rf"[-−–]?(?:{NUMBER}|\.\d+|{POWER}|\d\d?/\d\d?)\x03*|{PICTURE}+")
_PAIR = re.compile(rf"({NUMBER})( ?[-–] ?)({NUMBER}\x03*)")


class Chain(NamedTuple):
    start: int
    last: int
    """Where its last link starts."""
    end: int
    names: list[str]
    is_computed: bool
    is_plain: bool
    """Its last link is one number, and no arithmetic."""


def chains(text: str) -> Iterator[Chain]:
    measured = _UNITS.sub(lambda match: _MEASURE * len(match[0]), text)
    measured = re.sub(r"\^\(?[*∗]\)?", lambda match: "_" * len(match[0]), measured)
    masked, links = _masked(measured), list[re.Match[str]]()
    for link in [*_LINK.finditer(masked), None]:
        if links and not (link and _EQUALS.fullmatch(masked, links[-1].end(), link.start())):
            yield from _chain(text, measured, links)
            links = []
        links += [link] if link else []


def _chain(text: str, measured: str, links: list[re.Match[str]]) -> Iterator[Chain]:
    def is_plain(link: re.Match[str]) -> bool:
        return _ABSENT in link[0] or bool(_PLAIN.fullmatch(measured, *link.span()))

    *earlier, last = links
    if not earlier and (pair := _PAIR.fullmatch(last[0])) and not is_plain(last):
        for start, end in (pair.span(1), pair.span(3)):  # a range, or a moment and its value
            yield Chain(last.start() + start, last.start() + start, last.start() + end, [], False, True)
    elif _is_numeric(last[0]):
        names = [text[link.start() : link.end()] for link in earlier if _is_a_name(link[0])]
        is_computed = any(not _is_a_name(link[0]) and not is_plain(link) for link in earlier)
        yield Chain(links[0].start(), *last.span(), names, is_computed, is_plain(last))


def _is_a_name(link: str) -> bool:
    return bool(
        re.fullmatch(rf"[^\W\d][\w\u0300-\u0305'.\x01\x02 *^-]*+(?:[·×*]{POWER})?", link)
    ) and not re.match(r"exp|[eе]\^|\w+ ?(?:\* ?\w|- )", link)


def _is_numeric(masked: str) -> bool:
    rest = _FUNCTION.sub("", masked)
    return not re.search(r"[^\W\d⁰¹²³⁴-⁹]|[\x02∑∏']", rest) and bool(
        re.search(rf"[\d\x01\x04{PICTURE}]", masked)
    )


def _masked(text: str) -> str:
    masked = _without_groups(text)
    for pattern, sign in _MASKS:
        masked = pattern.sub(lambda match: (sign * len(match[0])) or match[0].replace("/", ";"), masked)  # noqa: B023
    masked = re.sub(r"/{2,}|\*{3,}", lambda match: match[0][0].center(len(match[0])), masked)
    return _NAMED_BY_DASH.sub(lambda match: match[0].removesuffix(match[1]) + ":" * len(match[1]), masked)


def _without_groups(text: str) -> str:
    """Brackets that are part of a formula become an atom. Those round a list or a remark stay."""
    opened: list[int] = []
    signs = list(text)
    for bracket in re.finditer(r"[(\[{)\]}]", text):
        if bracket[0] in "([{":
            opened.append(bracket.start())
        elif opened:
            start, end = opened.pop(), bracket.end()
            body = "".join(signs[start + 1 : end - 1])
            if len(body) < 400 and _is_mathematics(
                text[max(0, start - 3) : start], body, text[end : end + 3]
            ):
                is_numeric = _is_numeric(body) and not re.search(r"[;|=]", body)
                signs[start:end] = (_NUMERIC if is_numeric else _SYMBOLIC) * (end - start)
    return "".join(signs)


def _is_mathematics(before: str, body: str, after: str) -> bool:
    if re.search(r"[^\W\d][*∗]?$|[_^√)²]$", before):
        return True
    is_joined = re.search(rf"{_OPERATOR} ?$", before) or re.match(rf" ?(?:{_OPERATOR}|=)|[(\w]", after)
    return bool(is_joined) and not re.search(r"[а-яё]{5}|[;№]|, |\d \d", body)
