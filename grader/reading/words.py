"""Words without their endings, which is all the grammar that reading needs."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from grader.reading.spelling import AS_CYRILLIC, AS_LATIN

_MONTH_NAMES = (
    "янв фев мар апр май июн июл авг сен окт ноя дек jan feb mar apr may jun jul aug sep oct nov dec"
)
MONTHS = {name: position % 12 + 1 for position, name in enumerate(_MONTH_NAMES.split())}

_ENDING = re.compile(
    r"(?<=\w{3})(?:(?:[еиюуя]т|ем|ть)(?:ся)?|[ыи](?:ми|[йехм])|[ое](?:го|му|[йемв])|[ая](?:ми|[яхм])|[ую]ю"
    r"|[аеиоуыьюяй]|ing|ed|es|ly|e|(?<!s)s)$"
)
_NEGATIONS = ("не", "ни", "нельзя", "not", "non", "never", "cannot")
# These deny too, but not always the next word: "нет, отвергается".
_DENIALS = ("нет", "без", "no", "without", "fail")
_NEGATIVE_PREFIX = re.compile(r"(?:не|non|un)(?=\w{4})")


class Word(NamedTuple):
    stem: str
    negated: bool


def stem(word: str) -> str:
    return _ENDING.sub("", word, count=1)


def words_of(lowered: str) -> list[Word]:
    """A negation, written apart or as a prefix, belongs to the word that follows it."""
    words = []
    for clause in re.split(r"[,.:;()!]| - ", lowered.replace("n't", " not")):
        negated = False
        for mixed in re.findall(r"[^\W_]+", clause):
            word = mixed.translate(AS_CYRILLIC if len(mixed) > 1 and re.search("[а-я]", mixed) else AS_LATIN)
            if word in _NEGATIONS:
                negated = not negated
                continue
            if prefix := _NEGATIVE_PREFIX.match(word):
                word, negated = word[prefix.end() :], not negated
            words.append(Word(stem(word), negated != (word in _DENIALS)))
            negated = False
        words += [Word("", True)] if negated else []
    return words


@lru_cache(maxsize=16384)
def resemble(one: str, other: str) -> bool:
    """Two stems of one root, or one a slip of the pen from the other. A prefix is never a slip."""
    from rapidfuzz.distance import DamerauLevenshtein, Prefix

    shorter, longer = sorted((len(one), len(other)))
    if shorter < 4 or one[0] != other[0] or not (one + other).isalpha():
        return one == other
    slips = 2 if shorter >= 9 else 1 if longer >= 5 else 0
    same_root = Prefix.similarity(one, other) >= max(5, 0.65 * longer)
    return same_root or DamerauLevenshtein.distance(one, other) <= slips
