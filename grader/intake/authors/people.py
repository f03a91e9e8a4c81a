"""Which words make a person's name, and how surely. A dictionary of Russian tells names from other words."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

INITIALS = r"[^\W\d_]\.(?: ?-?[^\W\d_]\.| ?[А-ЯЁІЄA-Z]\b(?![-\d]))?"

# A letter for each word: S is a surname, and T one that also names things; G a given name, B both, P a
# patronymic, I initials; W a common noun and U an unknown word, both capitalised; in Latin letters, K is a
# well-known name and L any other capitalised word. The number is how much its place must speak for it.
_SHAPES = (
    ("[SBTU][GB]+[PUW]?|[STU]U?P|W[GB]P|[GB]P?[SBTU]|[SBT]I|I[SBT]", 0),
    ("(?<!L)K[KL]{1,3}|[KL],K|K,L|K,?I|IK", 0),
    ("UI|IU|(?<![UW])W[GB]|GW|S[UW]|TU|U[ST]|GG|PGP?|L{1,3}K[KL]?|L,?I|IL", 1),
    ("[SBTUWG][UWGB]{2,3}|U[UW]|W[UI]|IW|TW|L{2,4}|L,L|T", 2),
    ("S", 1),
)
_SURNAME = re.compile(r"(.{2,}(?:[оеё]в|[иы]н))(|а|у|ым|е|ой)|(.{2,}[сц]к)(ий|ого|ому|им|ом|ая|ой|ую)")
_FIXED_SURNAME = re.compile(r".{2,}(?:нко|[ую]к|[ыи]х|ян|дзе|швили)")
_GENDERS, _CASES = ("masc", "femn"), ("nomn", "gent", "ablt")
_ENDINGS = {"masc": (("", "а", "ым"), ("ий", "ого", "им")), "femn": (("а", "ой", "ой"), ("ая", "ой", "ой"))}


class _Word(NamedTuple):
    kind: str
    nominatives: dict[tuple[str, str], str]
    """By each case and gender that it may be in."""


class Person(NamedTuple):
    words: Sequence[str]
    need: int
    """From 0 for «Иванов И. И.» to 2 for «Linh Tran», which only a label can show to be a name."""

    def written(self, case: str) -> str:
        """In the nominative; empty unless the words agree in standing in this case."""
        if case == "nomn" and len(self.words) > 2 and self.need > 1:  # «Нгуен Ван Ань» follows no rule
            return " ".join(self.words)
        for gender in _GENDERS:
            forms = [_word(word).nominatives.get((case, gender), "") for word in self.words]
            if all(forms):
                return " ".join(self.words if case == "nomn" else forms).replace(" ,", ",")
        return ""


def people_in(words: Sequence[str], is_cased: bool) -> Iterator[tuple[int, Person]]:
    """Each with the position of its first word. An empty word is known to be no name."""
    kinds = "".join(_kind(word, is_cased) for word in words)
    for shape, need in _SHAPES:
        for match in re.finditer(shape, kinds):
            kinds = kinds[: match.start()] + " " * len(match[0]) + kinds[match.end() :]
            is_lettered = match[0] == "TI" and len(words[match.end() - 1]) == 2  # «Блок А.»
            yield match.start(), Person(words[match.start() : match.end()], 2 if is_lettered else need)


def is_a_surname(word: str) -> bool:
    return _word(word.title()).kind in "ST"


@lru_cache(maxsize=8192)
def is_an_office(word: str) -> bool:
    """«Рецензент», «декану», «друг»: a common noun for a person."""
    readings = [] if word.isascii() else _readings(word)
    return bool(readings) and all({"NOUN", "anim"} in each.tag and not _role(each) for each in readings)


def _kind(word: str, is_cased: bool) -> str:
    """Where no word has a capital, only the dictionary's names count."""
    if word == "," or word[:1].isupper():
        return _word(word).kind
    return _word(word).kind if word and not is_cased and _word(word).kind in "STGBPIK" else " "


@lru_cache(maxsize=8192)
def _word(word: str) -> _Word:
    unchanged = {(case, gender): word for case in _CASES for gender in _GENDERS}
    if word == "," or re.fullmatch(INITIALS, word):
        return _Word("," if word == "," else "I", unchanged)
    if not re.search("(?i)[а-я]", word):
        is_known = not _latin_names().isdisjoint(word.lower().split("-"))
        return _Word("K" if is_known else "L" if len(word) > 1 else " ", unchanged)
    readings, by_ending = _readings(word.rpartition("-")[2]), _SURNAME.fullmatch(word.lower())
    roles = {_role(each) for each in readings if "plur" not in each.tag}
    is_a_thing = any({"NOUN", "sing", "nomn"} in each.tag and not _role(each) for each in readings)
    given = _declined(readings, "Name")
    if "Patr" in roles and not (by_ending and "Surn" in roles):
        return _Word("P", _declined(readings, "Patr"))
    if "Surn" in roles or (not given and _may_be_a_surname(word, readings)):
        forms = _by_ending(by_ending) if by_ending else _declined(readings, "Surn") or unchanged
        is_a_plural = "Surn" not in roles and any(
            {"NOUN", "inan"} in each.tag and not _role(each) for each in readings
        )
        return _Word("B" if given else "T" if is_a_thing or is_a_plural else "S", forms | given)
    if given:
        return _Word("G", given)
    if not readings:
        return _Word("P" if re.search("(?i)(вич|вна)$", word) else "U", unchanged)
    return _Word("W" if is_a_thing or "Geox" in roles else " ", unchanged)


def _may_be_a_surname(word: str, readings: list[Any]) -> bool:
    """By its ending. «Зубов» and «Орехова» are also forms of words, but not of those that a title uses."""
    has_ending = _SURNAME.fullmatch(word.lower()) or _FIXED_SURNAME.fullmatch(word.lower())
    unlikely = {"plur", "Poss", "ADJS", "Geox"} if word[0].isupper() else {"Name", "Poss"}
    return bool(has_ending) and all(unlikely & each.tag.grammemes for each in readings)


def _by_ending(surname: re.Match[str]) -> dict[tuple[str, str], str]:
    stem, ending = (part for part in surname.groups() if part is not None)
    return {
        (case, gender): (stem + endings[0]).title()
        for gender, kinds in _ENDINGS.items()
        for endings in [kinds[surname[1] is None]]
        for case, own in zip(_CASES, endings, strict=True)
        if own == ending
    }


def _declined(readings: list[Any], role: str) -> dict[tuple[str, str], str]:
    return {
        (str(each.tag.case), gender): (each.inflect({"nomn"}) or each).word.title()
        for each in readings
        for gender in _GENDERS
        if {role, "sing"} in each.tag and each.tag.gender in (gender, None)
    }


def _role(reading: Any) -> str:
    return next((role for role in ("Name", "Patr", "Surn", "Geox") if role in reading.tag), "")


@lru_cache(maxsize=8192)
def _readings(word: str) -> list[Any]:
    """None for a word that is not in the dictionary: its guesses are poor on names."""
    return list(_dictionary().parse(word)) if _dictionary().word_is_known(word) else []


@cache
def _dictionary() -> Any:
    from pymorphy3 import MorphAnalyzer

    return MorphAnalyzer()


@cache
def _latin_names() -> frozenset[str]:
    return frozenset(files(__package__).joinpath("latin_names.txt").read_text(encoding="utf-8").split())
