"""Matching names across ё and е, case, word order and initials."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from grader.reading.spelling import AS_CYRILLIC
from storage.roster import name_words

_LONGEST_NAME = 4
_MOST_NAMESAKES = 200
_NOT_A_NAME = re.compile(
    r"(?i)(дз|лр|ргр|лаб|отч[её]т|ответ|бланк|вариант|задани|задач|работа|домашн|практ|над[её]жн|копия"
    r"|исправ|финал"
    r"|решени|групп|hw|lab|report|answer|form|variant|homework|task|final|copy|fixed)"
)


@lru_cache(maxsize=1024)
def words_of(name: str) -> tuple[str, ...]:
    """«ИвановИИ» is three words, and a Latin letter typed inside a Russian word is its Russian twin."""
    spaced = re.sub(r"(?<=[а-яё])(?=[А-ЯЁ])", " ", name)
    spaced = re.sub(r"(?<=[а-яё][ _])([А-ЯЁ])([А-ЯЁ])(?![^\W\d_])", r"\1 \2", spaced)
    return tuple(
        (word.lstrip("0") or "0")
        if word.isdigit()
        else word
        if word.isascii()
        else word.replace("ë", "e").translate(AS_CYRILLIC)
        for word in name_words(spaced)
    )


def name_key(name: str) -> tuple[str, ...]:
    """Words in any order, but initials and numbers in their own."""
    words = words_of(name)
    in_order = [word for word in words if len(word) == 1 or word.isdigit()]
    return (*sorted(word for word in words if word not in in_order), *in_order)


def _numbers(words: Iterable[str]) -> tuple[str, ...]:
    return tuple(word for word in words if word.isdigit())


def looks_like_a_name(text: str) -> bool:
    return text[:1].isupper() and not _NOT_A_NAME.search(text)


def may_be_one_person(one: str, other: str) -> bool:
    first, second = words_of(one), words_of(other)
    shared = {word for word in first if word in second and len(word) > 1 and not word.isdigit()}
    if not shared or _numbers(first) != _numbers(second):
        return name_key(one) == name_key(other)
    rests = [
        [word for word in words if word not in shared and not word.isdigit()] for words in (first, second)
    ]
    pairs = list(zip(*rests, strict=False))
    are_initials = all(a[0] == b[0] and min(len(a), len(b)) == 1 for a, b in pairs)
    # A lone word must be the surname, which comes first.
    return are_initials and (len(shared) > 1 or bool(pairs) or first[0] == second[0])


class Names:
    """Known names, indexed so that a look-up does not pass over them all."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact: dict[tuple[str, ...], list[str]] = defaultdict(list)
        self._by_word: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for name in dict.fromkeys(names):
            self._exact[name_key(name)].append(name)
            words = words_of(name)
            for word in {word for word in words if len(word) > 1 and not word.isdigit()}:
                self._by_word[(word, *_numbers(words))].append(name)

    def __bool__(self) -> bool:
        return bool(self._exact)

    def matching(self, name: str) -> list[str]:
        exact = self._exact.get(name_key(name), [])
        return [each for each in exact if words_of(each) == words_of(name)] or exact or self.similar(name)

    def similar(self, name: str) -> list[str]:
        """Looked up by the first word and the rarest: the surname is one of them."""
        words = words_of(name)
        numbers = _numbers(words)
        lists = [names for word in words if (names := self._by_word.get((word, *numbers)))]
        likely = [
            names for names in (*lists[:1], min(lists, key=len, default=[])) if len(names) <= _MOST_NAMESAKES
        ]
        candidates = dict.fromkeys(each for names in likely for each in names)
        return [each for each in candidates if each == name or may_be_one_person(name, each)]

    def inside(self, text: str) -> list[str]:
        """The names in a file's name or a title page's line, among other words."""
        tokens = re.findall(r"[^\W\d_]+|\d+", text)[:16]
        for length in range(min(_LONGEST_NAME, len(tokens)), 0, -1):
            found = []
            for start in range(len(tokens) - length + 1):
                window = " ".join(tokens[start : start + length])
                if (tokens[start].isdigit() and length < len(tokens)) or not re.search(r"\w\w", window):
                    continue
                beside = tokens[max(0, start - 1) : start] + tokens[start + length : start + length + 1]
                # Beside another capitalised word, a surname may be somebody else's.
                is_cut = any(word[0].isupper() and not _NOT_A_NAME.match(word) for word in beside)
                found += self._exact.get(name_key(window), []) if is_cut else self.matching(window)
            if found:
                return list(dict.fromkeys(found))
        return []
