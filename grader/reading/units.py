"""Units in Russian and English: declined, abbreviated, bracketed, and always converted."""

from __future__ import annotations

import re
from collections import Counter
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from grader.reading.spelling import AS_CYRILLIC, AS_LATIN, plain_spelling
from grader.reading.words import stem
from problem_bank.declaring.equipment import CASES, EQUIPMENT
from problem_bank.declaring.quantities import UNITS, Kind, unit_text

_TIME, _LENGTH, _ITEMS, _SHARE, _MULTIPLE = "<time>", "<length>", "<items>", "<share>", "<multiple>"
_MONEY = "<money>"
_NO_DIMENSION = (_ITEMS, _SHARE, _MULTIPLE)
_CASE = "(?:[аеуыи]|о[вм]|а[мх]|ами|ой)?"

# Times are in hours and lengths in millimetres. A month has no one length, so it is left to the instructor.
_WORDS: tuple[tuple[str, str, Fraction | int], ...] = (
    (f"с|сек|секунд{_CASE}|s|secs?|seconds?", _TIME, Fraction(1, 3600)),
    (f"мин|минут{_CASE}|mins?|minutes?", _TIME, Fraction(1, 60)),
    (f"ч|(?:мото)?час{_CASE}|h|hrs?|hours?", _TIME, 1),
    ("сут|сут(?:ки|ок|кам|ках)|д|дн|день|дн(?:я|ей|и|ях)|d|days?", _TIME, 24),
    ("нед|недел[яиьюе]|weeks?", _TIME, 168),
    (f"г|год{_CASE}|лет|y|yrs?|years?", _TIME, 8760),
    (f"мкм|микро(?:н|метр){_CASE}|[μu]m|micro(?:n|metre|meter)s?", _LENGTH, Fraction(1, 1000)),
    (f"мм|миллиметр{_CASE}|mm|millimet(?:re|er)s?", _LENGTH, 1),
    (f"см|сантиметр{_CASE}|cm|centimet(?:re|er)s?", _LENGTH, 10),
    (f"м|метр{_CASE}|m|met(?:re|er)s?", _LENGTH, 1000),
    (f"км|километр{_CASE}|km|kilomet(?:re|er)s?", _LENGTH, 10**6),
    ("руб|рубл(?:[ьяи]|ей|ях)|rub|ro?ubles?", _MONEY, 1),
    (f"%|проц|процент{_CASE}|percent", _SHARE, Fraction(1, 100)),
    ("‰|промилле", _SHARE, Fraction(1, 1000)),
    ("доли|безразм|безразмерная|dimensionless", _SHARE, 1),
    ("тыс|тысяч[аи]?|thousand", _MULTIPLE, 1000),
    (f"млн|миллион{_CASE}|million", _MULTIPLE, 10**6),
)
_COUNTED = (
    "шт штук ед единиц изд изделие изделия изделий изделиях отк отказов отказавших исправных работоспособных "
    "элементов эл объектов образцов образец деталей приборов устройств машин узлов систем экз экземпляров "
    "резервных запасных испытаний ремонтов восстановлений интервалов степеней свободы баллов "
    "pc pcs pieces items units failures failed survivors elements components spares parts devices samples "
    "ошибок ошибки ошибка сечений сечения раза errors sets "
    "раз times tests repairs intervals points degrees of freedom"
)
_PHRASES = (
    (r"\b(?:в )?дол(?:и|ях|ей) ед\w*|\bотн\.? ?ед\w*|\b[од]\. ?е\b", "доли"),
    (r"\bper cent\b", "%"),
    (r"\b(?:в|на|за|per|an?)\b(?= \w)", "/"),
    (r"\b(?:кв|sq)\b\.? ?([^\W\d]+)", r"\1^2"),
    (r"\bмаш\w*\.?-", ""),
    (r"\bfit\b", "/1000000000 h"),
)
_FACTOR = re.compile(
    r"(?:(?P<many>10{1,9}|10\^\d) ?)?(?P<word>[^\W\d_]+|[%‰])\.?"
    r"(?: ?\^ ?(?P<raised>-? ?\d)|(?P<pasted> ?-\d|[23]))?"
)


class Unit(NamedTuple):
    scale: Fraction
    dimension: frozenset[tuple[str, int]]
    """A word that is not known is a dimension of its own, which is how an own problem's unit is matched."""
    counts_items: bool
    is_share: bool


@lru_cache(maxsize=4096)
def conversion(written: str, unit: str, kind: Kind) -> Fraction | None:
    """How many of the answer's `unit` the `written` one holds; None if it is no unit of this quantity."""
    own = plain_spelling(unit)
    if unit and _bare(written) in (_bare(plain_spelling(spelling)) for spelling in unit_text(unit)):
        return Fraction(1)
    if unit in UNITS and (multiple := _word(written.lower().rstrip(".")))[0] == _MULTIPLE:
        return Fraction(multiple[1])
    typed, wanted = _unit(written), _unit(own) if unit else Unit(Fraction(1), frozenset(), False, False)
    if not typed or not wanted or typed.dimension != wanted.dimension:
        return None
    if not wanted.dimension:
        is_count = kind in (Kind.COUNT, Kind.EXPECTED) or wanted.counts_items
        is_share = kind is Kind.PROBABILITY or wanted.is_share
        if (is_count and typed.is_share) or (is_share and typed.counts_items):
            return None
    return typed.scale / wanted.scale


def looks_like_unit(written: str) -> bool:
    return _unit(written) is not None


def is_known_unit(word: str) -> bool:
    """A capital letter alone is a symbol: T, C and Г are no units."""
    return not (len(word) == 1 and word.isupper()) and _word(word.lower())[0].startswith("<")


def _bare(unit: str) -> str:
    return re.sub(r"[ ().]", "", unit).lower().translate(AS_LATIN)


def _unit(written: str) -> Unit | None:
    text = re.sub(r"[()]", "", written.lower()).strip()
    for phrase, meaning in _PHRASES:
        text = re.sub(phrase, meaning, text)
    above, _, below = re.sub(r"^1 ?(?=[/\\])", "", text).replace("\\", "/").partition("/")
    scale, powers = Fraction(1), Counter[str]()
    for side, sign in ((above, 1), (below, -1)):
        if _FACTOR.sub("", side).strip(" *"):
            return None
        for factor in _FACTOR.finditer(side):
            if factor["many"] and sign > 0:
                return None
            base, size = _word(factor["word"])
            power = sign * int((factor["raised"] or factor["pasted"] or "1").replace(" ", ""))
            scale *= Fraction(size) ** power * Fraction(_power_of_ten(factor["many"] or "1")) ** sign
            powers[base] += power
    dimension = frozenset(item for item in powers.items() if item[1] and item[0] not in _NO_DIMENSION)
    return Unit(scale, dimension, _ITEMS in powers, _SHARE in powers) if powers else None


def _power_of_ten(text: str) -> int:
    return int("1" + "0" * int(text[3:]) if "^" in text else text)


@lru_cache(maxsize=4096)
def _word(word: str) -> tuple[str, Fraction | int]:
    for spelling in (word, word.translate(AS_CYRILLIC), word.translate(AS_LATIN)):
        for pattern, base, size in _WORDS:
            if re.fullmatch(pattern, spelling):
                return base, size
        if stem(spelling) in _counted_stems():
            return _ITEMS, 1
    return stem(word).translate(AS_LATIN), 1


@cache
def _counted_stems() -> frozenset[str]:
    nouns = [noun for roles in EQUIPMENT.values() for listed in roles.values() for noun in listed]
    russian = [noun.form("ru", case, plural) for noun in nouns for case in CASES for plural in (False, True)]
    english = [noun.form("en", plural=plural) for noun in nouns for plural in (False, True)]
    return frozenset(map(stem, " ".join([_COUNTED, *russian, *english]).split()))
