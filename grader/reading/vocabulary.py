"""The words and other letters by which students name quantities. Captions are read by the same tables."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from grader.reading.patterns import either

# The first row that fits takes the words. The letters are those of other books.
_QUANTITIES = {
    "nothing": (
        r"(?:показател|теори|расчет|основ|оценк)\w* надежности|reliability (?:theory|engineering)",
        "",
    ),
    "density": (r"плотност\w*|частот[аыуе]\w*(?: отказ\w*)?|(?:failure )?density|pdf", "a α φ"),
    "repair rate": (r"интенсивност\w* (?:восст|ремонт)\w*|(?:repair|restoration) rate", "mu"),
    "flow": (r"(?:параметр\w* )?поток\w*(?: отказ\w*)?|(?:failure )?(?:flow|intensity)|rocof", "W λ"),
    "rate": (r"интенсивност\w*(?: отказ\w*)?|hazard(?: rate)?|failure rates?|rate of failure", "λ h L l"),
    "restoration": (r"вероятност\w* восстан\w*|probability of (?:repair|restoration)", "S V"),
    "repair time": (
        r"(?:врем|продолжительн|длительн)\w* (?:восстан|ремонт)\w*|mttr|(?:repair|restoration) time"
        r"|time to (?:repair|restor)\w*|восстанавлива\w*",
        "",
    ),
    "readiness": (r"оперативн\w*(?: готовн\w*)?|operational(?: availability| readiness)?", "K(t)"),
    "utilisation": (r"использовани\w*|utili[sz]ation", ""),
    "downtime": (r"(?:коэф\S*|функци\w*) простоя|неготовност\w*|unavailab\w*", "U"),
    "availability": (r"готовност\w*|availab\w*", "A"),
    "deviation": (
        r"(?:квадрат|стандартн)\w* отклон\w*(?: наработки)?|ско\b|с\.к\.о|deviation|std\b|sd\b",
        "S s",
    ),
    "variance": (r"дисперси\w*(?: наработки)?|variance", "σ2 S2 s2"),
    "variation": (r"вариаци\w*|variation|cv\b", "V ν"),
    "freedom": (r"(?:число )?(?:ст\S* )?свободы|(?:number of )?degrees? of freedom|df\b|dof\b", "r ν f s"),
    "critical": (r"критическ\w+ (?:знач|точк)\w*|табличн\w*|critical value", "χтабл χтеор χtab χcrit χ(α)"),
    "observed": (r"наблюдаем\w+(?: значени\w*)?|observed value|statistic\b", "χнабл χрасч χэмп χobs χcalc"),
    "multiplicity": (r"кратност\w*|multiplicity|redundancy ratio", ""),
    "criticality": (r"критичност\w*|criticality|rpn\b", ""),
    "gamma life": (r"(?:гамма|γ|\d+).процентн\w+(?: наработк\w*| ресурс\w*)?|gamma.percent\w*(?: life)?", ""),
    "service life": (r"срок\w* службы|service life", ""),
    "resource": (r"ресурс\w*|resource|(?:mean )?useful life", ""),
    "total time": (r"суммарн\w+ (?:наработк|врем)\w*|total (?:operating |test )?time", ""),
    "mean life": (
        r"(?:средн\w+ |ср\. ?)?наработк[аиу](?: \w+)? (?:до|на|между) (?:первого )?отказ\w*|mt[tb]f"
        r"|мат\S* ?ожид\w*|средн\w+ (?:наработк|врем\w+ (?:безотказной )?работы)\w*|наработка\b"
        r"|(?:mean|average) (?:life\w*|time)(?: to (?:first )?failure| between failures)?|lasts",
        "m M mt tср μ",
    ),
    "survival": (
        r"безотказн\w*|надежность\w*|вбр\b|без отказ\w*|не откаж\w*"
        r"|not fail\w*|non.failure|surviv\w*|reliability|failure.free",
        "S Pбр Pбезотк",
    ),
    "failure": (
        r"вероятност\w* (?:\w+ )?отказа|вер\S* отказа|ненадежност\w*|откаж[еу]т|выйд[еу]т из строя"
        r"|отказа?(?=(?: соотв\w*)?\W*$)|во$|(?:probabilit\w+|chances?) of (?:\w+ )?fail\w+|(?<=% )failure"
        r"|^\W*failure\W*$|failure probabilit\w+|unreliability|fails\b|cdf",
        "F Pотк Pотказа Pfail",
    ),
}
_DETAILS = {
    "plain": r"без резерв\w*|нерезерв\w*|исходн\w*|основн\w*|without redundancy|no redundancy",
    "whole": r"общ[еи]\w*|всю цепь|всей (?:системы|цепи)|general|system.level|whole",
    "each": r"раздельн\w*|поэлемент\w*|каждый элемент|separate|component.level|element.?wise",
    "at most": r"не (?:бол|свыше|превы)\w*|at most|no more",
    "at least": r"не мен\w*|хотя бы|at least",
    "exactly": r"ровно|равно m|exactly",
    "least": r"наименьш\w*|минимальн\w*|min\w*|smallest|least",
    "most": r"наибольш\w*|максимальн\w*|сам[ыо]\w+|наиболее|max\w*|largest|greatest|most",
    "spare": r"резервн\w*|запасн\w*|spares?",
    "steady": r"стационарн\w*|установивш\w*|предельн\w*|steady|stationary",
    "conditional": r"условн\w*|conditional|работоспособно\w+ в момент|(?:works|working) at",
    "between": r"между|between|безусловн\w*",
    "mean": r"средн\w*|mean|average",
}
_ORDINALS = (
    "перв first", "втор second", "трет third", "четверт fourth", "пят fifth", "шест sixth", "седьм seventh",
    "восьм eighth", "девят ninth", "десят tenth", "одиннадцат eleventh", "двенадцат twelfth", "тринадцат",
    "четырнадцат", "пятнадцат", "шестнадцат", "семнадцат", "восемнадцат", "девятнадцат", "двадцат",
)  # fmt: skip
_POSITIONS = {word: n for n, words in enumerate(_ORDINALS, 1) for word in words.split()} | {"тридцат": 30}
_STEM = "|".join(sorted(_POSITIONS, key=len, reverse=True)).replace("четверт", "четв[её]рт")
ORDINAL = rf"(?:{_STEM})(?:(?<=[a-z])|ь?(?:ый|ой|ий|ей|ая|я|ое|е|ую|ю|ом|ем|ого|его|ым|им))(?!\w)"
_CARDINALS = (
    "один одного одна one", "два две двух two", "три трёх трех three", "четыре четырёх четырех four",
    "пять пяти five", "шесть шести six", "семь семи seven", "восемь восьми eight", "девять девяти nine",
    "десять десяти ten",
)  # fmt: skip
_SMALL_NUMBERS = {word: n for n, words in enumerate(_CARDINALS, 1) for word in words.split()}
CARDINAL = either(*_SMALL_NUMBERS) + r"\b"
_ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"]
TASK_WORD = either(
    r"задач[аиеу]|задани[еяию]|упражнение|завдання|zada[cn]\w+|пример",
    r"problem|task|exerci[sc]e|ex\.|упр\.",
)
LETTERS = {name: row[1].split() for name, row in _QUANTITIES.items()}


def _alternatives(patterns: list[str]) -> re.Pattern[str]:
    return re.compile(r"(?<![^\W_])(?:" + "|".join(f"({pattern})" for pattern in patterns) + ")")


_QUANTITY = _alternatives([row[0] for row in _QUANTITIES.values()])
_DETAIL = _alternatives(list(_DETAILS.values()))
_IDLE_WORDS = "время времени равен равна равно составит который значение отказ failure that with"


class Meaning(NamedTuple):
    quantities: tuple[str, ...]
    details: frozenset[str]
    """Including the stems of all the other words."""


@lru_cache(maxsize=8192)
def meaning(words: str) -> Meaning:
    lowered = words.lower().replace("ё", "е").replace("_", " ")
    names, details = list(_QUANTITIES), list(_DETAILS)
    quantities = (names[(match.lastindex or 1) - 1] for match in _QUANTITY.finditer(lowered))
    found = {f"<{details[(match.lastindex or 1) - 1]}>" for match in _DETAIL.finditer(lowered)}
    rest = stems(_DETAIL.sub(" ", _QUANTITY.sub(" ", lowered)))
    return Meaning(
        tuple(name for name in quantities if name != "nothing"), frozenset(found | rest - stems(_IDLE_WORDS))
    )


def stems(words: str) -> set[str]:
    return {word[:5] for word in re.findall(r"[^\W\d_]{4,}", words.lower().replace("ё", "е"))}


def number_of(written: str) -> int:
    """Digits, a Roman numeral, a small number in words or an ordinal; 0 for anything else."""
    word = written.lower().replace("ё", "е")
    if written.isdecimal():
        return int(written)
    if word in _ROMAN:
        return _ROMAN.index(word) + 1
    if " " in word:
        return number_of(word.partition(" ")[0]) + number_of(word.partition(" ")[2])
    stem = re.match(_STEM, word)
    return _SMALL_NUMBERS.get(word) or (_POSITIONS[stem[0]] if stem else 0)
