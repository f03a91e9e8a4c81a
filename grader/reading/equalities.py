"""Finding chains of equalities that end in a number: `P(t) = 1 − 25/200 ≈ 0,875`. A bare number is one too.

The text is first masked sign for sign, so that units and brackets are single atoms and positions hold.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.reading.amounts import NUMBER, POWER
from grader.reading.patterns import any_of, either, overwritten

_OBJECT = "\ufffc"
"""Stands for a picture or an embedded formula, which may be any number."""
_NUMERIC, _SYMBOLIC, _MEASURE, _ABSENT = "\x01", "\x02", "\x03", "\x04"
_GROUP = _NUMERIC + _SYMBOLIC
_LONGEST_GROUP = 400
_TIME = either(
    r"ч|час(?:а|ов|ы|ах)?|моточас\w*|мин(?:ут\w?)?|сут(?:ок|ки)?|сек\w*|дн\w*|лет|год\w*|мес\w*",
    r"h|hrs?|hours?|min(?:utes?)?|days?|years?|months?",
)
_DEGREE = r"(?: ?\^ ?\(?[-−–]?[1-4]\)?|⁻¹|[²³]|[-−]1(?!\d))?"
_NO_SYMBOL = r"(?![^\W\d_¹²³])(?!\(| ?=(?<=h =)|(?<=h)=)"
UNIT = either(
    rf"(?:тыс|млн)\b\.? ?(?:{_TIME}\b)?|thousand(?: {_TIME})?\b",
    rf"(?:1|отк\w*\.?|мм|mm)? ?(?:/ ?|per |в ){_TIME}(?![^\W\d])",
    rf"(?:{_TIME}|мк?м|км|mm|шт|руб\w*|проц\w*|percent){_NO_SYMBOL}{_DEGREE}",
    "%",
)
_AND_MINUTES = r"(?:\.? ?\d\d? ?мин\w*| \d\d? min\w*)?"
_UNITS = any_of(
    rf"(?<=[\d)⁰¹²³⁴-⁹])(?: {{0,2}}\( ?{UNIT}\.?\)|(?: |(?!1)){UNIT}{_AND_MINUTES})",
    rf"(?<![\w.,/·*=])(?<![=·*] )1 ?/ ?{_TIME}\b",
    r"(?<=\d) (?!(?:и|а|в|на|но|то|ну|или|раза?|and|or|so)\b)[^\W\d]{1,3}(?:/\w{1,3})?(?=\.?$|[;,] )",
)
_FUNCTION = re.compile(rf"{NUMBER}|exp|ln|lg|sqrt|\b[eеπxх]\b")
_OPERATOR = r"(?:\*\*|[-−–+*/^·×∙⋅÷])"
_STAR = re.compile(r"\^\(?[*∗]\)?")
_NO_MINUS = either(
    rf"[-−–—](?= ?[А-ЯA-Z]?[а-яёa-z]{{3,}}(?![\w{_GROUP}]| ?[*/^·=]))",
    r" / (?=[а-яё]{3,}|[a-z]{5,})",
    rf"(?<=[{_MEASURE})]) ?[-–—] ",
    r"(?<=[^\W\d]{4}) ?[-–—] (?=\d)",
)
_MASKS = [
    (re.compile(pattern), sign)
    for pattern, sign in (
        (r"(?i)не ?определ[её]н\w*|не существует|undefined|(?<![\w–−+-])(?:∞|inf\b)", _ABSENT),
        (r"(?:^|(?<=[;:=])|(?<=[;:=,] ))[-−–—]{1,3}(?=\.?$| ?[;,])", _ABSENT),
        (r"(?:→|⇒|=>|->)(?= ?\d[\d.,]*(?![\d.,]| ?[-−–+*/^·×=]))", "="),
        (r"→|⇒|=>|->", ";"),
        (r"[^\W\d]{3,} (?=× ?10)", " "),  # «всё ×10⁻⁴»
        (r"\bl[ng](?: |(?=\d))(?=\d)", _NUMERIC),
        (r"[<>!]=", "≤"),
        (r":=|[≈~]|==", "="),
        (rf"(?<=[\d{_GROUP}])(?: : |:)(?=[\d{_GROUP}][^;]{{0,300}}=)", "/"),
        (r"(?<=\d) [xх] (?=\d)", "*"),
        (_NO_MINUS, ":"),
    )
]
_LISTING_SIGNS = [
    re.compile(rf"(?<=[.,]\d|\d\d)(?:(?<=[.,]\d)\d*(?:e-?\d+)?|\d\d+) [-–/] (?=[^\W\d][\w*{_GROUP}]* *[=:])"),
    re.compile(r"(?<=[.,]\d)\d* / (?=\d+[.,]\d+ / [^=]*$)"),
    re.compile(r"(?<=[.,]\d)\d* ; \d+[.,]\d+ /(?= \d)"),
]
"""Each ends in a dash or a slash that parts two values: `P = 0,9 – Q = 0,1`."""
_DASH_AS_MINUS = re.compile(rf"(?<=[\d{_GROUP}] )—(?= [\d{_GROUP}])(?=[^;=]*=)")
_NAMED_BY_DASH = re.compile(
    rf"(?<![\w=*/+·^{_GROUP}−–-])(?<![=*/+·^−–-] )[^\W\d][\w*{_GROUP}]*+( [-–] |[-–])"
    rf"(?=(?>{NUMBER})(?! ?(?:{_OPERATOR}|=)))"
)
_ATOM = either(
    rf"{NUMBER}|(?<![\w.])\.\d+",
    r"[^\W\d][\w\u0300-\u0305']*+(?:\.[а-я]\b)*",
    rf"[{_GROUP}{_MEASURE}{_ABSENT}√∑∏!{_OBJECT}]++",
    rf" (?=[{_GROUP}]+ ?=)(?<=[^\W\d] )",  # P (t)
    rf"\*(?= ?[=:{_GROUP}_]| \d|$)(?<=[^\W\d]\*)",  # the star of an estimate
)
_LINK = re.compile(
    rf"(?:[-−–](?=\S)|(?<==)[-−–] |(?<== )[-−–] )?{_ATOM}"
    rf"(?: ?{_OPERATOR}(?<![^\W\d]\*(?= \d)) ?[-−–]?{_ATOM}|{_ATOM})*+"
)
_EQUALS = re.compile(r"(?: *=)+ *")
_PLAIN = re.compile(rf"[-−–]?(?:{NUMBER}|\.\d+|{POWER}|\d\d?/\d\d?){_MEASURE}*|{_OBJECT}+")
_ITEM = re.compile(rf"(?>{NUMBER}){_MEASURE}*")
_PAIR = re.compile(rf"{NUMBER} ?[-–] ?{_ITEM.pattern}")
_LIST = re.compile(rf"{_ITEM.pattern}( [-–/] ){_ITEM.pattern}(?:\1{_ITEM.pattern})+")
"""Nobody leaves `0,9 – 0,8 – 0,7` as arithmetic."""
_NAME = re.compile(
    rf"(?!exp|[eе]\^|\w+ ?(?:\* ?\w|- ))[^\W\d][\w\u0300-\u0305'.{_GROUP} *^-]*+(?:[·×*]{POWER})?"
)


class Chain(NamedTuple):
    start: int
    last: int
    """Where its last link starts."""
    end: int
    names: list[str]
    is_computed: bool
    is_plain: bool
    """Its last link is one number, and no arithmetic."""
    goes_on: bool = False
    """With a list whose separator looks like a minus or a slash."""


def chains(text: str, own_units: re.Pattern[str] | None = None) -> Iterator[Chain]:
    text = overwritten(own_units, _MEASURE, text) if own_units else text
    measured = overwritten(_STAR, "_", overwritten(_UNITS, _MEASURE, text.replace("⟧", " "))).replace(
        "⟦", " "
    )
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
    is_a_pair = not earlier and not is_plain(last) and _PAIR.fullmatch(last[0])  # a range, or t and its value
    if is_a_pair or _LIST.fullmatch(last[0]):
        names, start = (
            [text[slice(*link.span())] for link in earlier if _NAME.fullmatch(link[0])],
            links[0].start(),
        )
        for item in _ITEM.finditer(last.string, *last.span()):
            yield Chain(
                start if names else item.start(),
                *item.span(),
                names,
                False,
                True,
                not is_a_pair and item.start() > last.start(),
            )
            names = []
    elif _is_numeric(last[0]):
        names = [text[link.start() : link.end()] for link in earlier if _NAME.fullmatch(link[0])]
        is_computed = any(not _NAME.fullmatch(link[0]) and not is_plain(link) for link in earlier)
        yield Chain(links[0].start(), *last.span(), names, is_computed, is_plain(last))


def _is_numeric(masked: str) -> bool:
    has_symbols = re.search(rf"[^\W\d⁰¹²³⁴-⁹]|[{_SYMBOLIC}∑∏']", _FUNCTION.sub("", masked))
    return not has_symbols and bool(re.search(rf"[\d{_NUMERIC}{_ABSENT}{_OBJECT}]", masked))


def _masked(text: str) -> str:
    masked = _without_groups(text)
    for pattern, sign in _MASKS:
        masked = overwritten(pattern, sign, masked)
    for pattern in _LISTING_SIGNS:
        masked = pattern.sub(lambda match: re.sub(r"[-–/](?= ?$)", ";", match[0]), masked)
    masked = overwritten(_DASH_AS_MINUS, "−", masked)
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
            body = "".join(signs[start + 1 : min(end - 1, start + _LONGEST_GROUP + 1)])
            before, after = text[max(0, start - 3) : start], text[end : end + 3]
            if len(body) < _LONGEST_GROUP and _is_mathematics(before, body, after):
                is_numeric = _is_numeric(body) and not re.search(r"[;|=]", body)
                signs[start:end] = (_NUMERIC if is_numeric else _SYMBOLIC) * (end - start)
    return "".join(signs)


def _is_mathematics(before: str, body: str, after: str) -> bool:
    if re.search(r"[^\W\d][*∗]?$|[_^√)²]$", before):
        return True
    is_joined = re.search(rf"{_OPERATOR} ?$", before) or re.match(rf" ?(?:{_OPERATOR}|=)|[(\w]", after)
    return bool(is_joined) and not re.search(r"[а-яё]{5}|[;№]|, |\d \d", body)
