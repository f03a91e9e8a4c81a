"""Which option a typed answer names: by its label, by its words, or by both."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from os.path import commonprefix
from typing import NamedTuple

from grader.reading.doubts import LABEL_AGAINST_WORD, NO_OPTION, Unreadable
from grader.reading.spelling import AS_CYRILLIC, AS_LATIN, plain_spelling
from grader.reading.words import stem
from storage.issued import IssuedOption

_NEGATIONS = ("не", "ни", "нельзя", "not", "non", "no", "never", "cannot")
_FILLERS = (
    "это ответ вариант номер пункт ранг категория гипотеза закон распределение период этап отказ показатель "
    "является следует the a an is it be do does answer option rank category hypothesis law distribution "
    "period stage failure indicator"
)
_OPENING = re.compile(
    r"^(?:(?:ответ|вариант(?: ответа)?|пункт|номер|answer|option)\b[ :*-]*|no\.? ?(?=\d)|#)+"
)
_LABEL_FIRST = re.compile(r"\(?(\w{1,3})(?:\)|[.:,]? -|[.:,]? |\.(?!\d)) ?(.*)")
_LABEL_LAST = re.compile(r"(.+?)(?: \(| - |, )(\w{1,3})\)?")
_ONLY_WORDS = re.compile(r"(?:[\w\s,.:;()!']|(?<=[^\W\d]{2})-(?=[^\W\d]{2})| - (?=[^\W\d]{2}))*")


class _Word(NamedTuple):
    stem: str
    negated: bool


_Likeness = Callable[[str, str], bool]


def read_choice(text: str, options: Sequence[IssuedOption], context: str = "") -> str:
    """The option's value. `context` holds words that say nothing of the choice, such as its caption."""
    plain = _lowered(text)
    typed = _OPENING.sub("", plain).strip() or plain
    try:
        return _Choice(options, context).read(typed)
    except Unreadable:
        symbol, _, rest = typed.replace(":", "=").partition("=")
        if not rest.strip() or not _is_heading(symbol, context):
            raise
        return _Choice(options, context).read(rest.strip())


def _lowered(text: str) -> str:
    return plain_spelling(text).lower().rstrip(".;,! ")


def _skeleton(text: str) -> str:
    return re.sub(r"(?<=\d),(?=\d)", ".", text).replace(" ", "").translate(AS_LATIN)


def _is_heading(text: str, context: str) -> bool:
    known = {word.stem for word in _words(f"{_FILLERS} {_lowered(context)}")}
    return all(word.stem in known and not word.negated for word in _words(text))


def _words(text: str) -> list[_Word]:
    """A negation, written apart or as a prefix, belongs to the word that follows it."""
    words, negated = [], False
    for word in re.findall(r"[^\W_]+", text.replace("n't", " not")):
        word = word.translate(AS_CYRILLIC if re.search("[а-я]", word) and len(word) > 1 else AS_LATIN)
        if word in _NEGATIONS:
            negated = not negated
            continue
        if prefix := re.match(r"(?:не|non|un)(?=\w{4})", word):
            word, negated = word[prefix.end() :], not negated
        words.append(_Word(stem(word), negated))
        negated = False
    return [*words, _Word("", True)] if negated else words


def _resemble(one: str, other: str) -> bool:
    from rapidfuzz.distance import DamerauLevenshtein

    shorter, longer = sorted((len(one), len(other)))
    if shorter < 4 or one[0] != other[0] or not (one + other).isalpha():
        return one == other
    slips = 2 if shorter >= 9 else 1 if longer >= 5 else 0
    same_root = len(commonprefix([one, other])) >= max(5, 0.65 * longer)
    return same_root or DamerauLevenshtein.distance(one, other) <= slips


class _Choice:
    def __init__(self, options: Sequence[IssuedOption], context: str) -> None:
        self.labels = {_skeleton(_lowered(option.label)): option.value for option in options}
        self.phrases = [(_lowered(word), option.value) for option in options for word in option.words]
        self.values = [option.value for option in options]
        self.fillers = {word.stem for word in _words(f"{_FILLERS} {_lowered(context)}")}

    def read(self, typed: str) -> str:
        labelled, spelled = self.labels.get(_skeleton(typed)), self._spelled(typed)
        if labelled is not None:
            return self._agreed(labelled, spelled)
        if len(spelled) == 1:
            return spelled.pop()
        for label, rest in self._label_splits(typed):
            named = self._named(rest) if rest and not _is_heading(rest, " ".join(self.fillers)) else {label}
            if named:
                return self._agreed(label, named)
        named = self._named(typed)
        if len(named) != 1:
            raise Unreadable(NO_OPTION)
        return named.pop()

    def _agreed(self, labelled: str, named: set[str]) -> str:
        if named and labelled not in named:
            raise Unreadable(LABEL_AGAINST_WORD)
        return labelled

    def _label_splits(self, typed: str) -> list[tuple[str, str]]:
        first, last = _LABEL_FIRST.fullmatch(typed), _LABEL_LAST.fullmatch(typed)
        splits = ([(first[1], first[2])] if first else []) + ([(last[2], last[1])] if last else [])
        heading, _, final = typed.rpartition(" ")
        if heading and not self._named(typed):
            splits.append((final.strip("()"), heading))
        return [
            (self.labels[_skeleton(label)], rest.strip("() ") if rest.startswith("(") else rest)
            for label, rest in splits
            if _skeleton(label) in self.labels and (not rest or _words(rest))
        ]

    def _spelled(self, typed: str) -> set[str]:
        return {value for phrase, value in self.phrases if _skeleton(phrase) == _skeleton(typed)}

    def _named(self, typed: str) -> set[str]:
        """The options that the words fit, by the strictest test that any passes."""
        exact = self._spelled(typed) or {value for value in self.values if _lowered(value) == typed}
        if exact or not _ONLY_WORDS.fullmatch(typed):
            return exact
        words = _words(typed)
        if fitting := self._fitting(words):
            return fitting
        if len(self.values) == 2 and sum(word.negated for word in words) == 1:
            denied = self._fitting([word._replace(negated=False) for word in words], whole_only=True)
            return set(self.values) - denied if denied else set()
        return set()

    def _fitting(self, words: list[_Word], *, whole_only: bool = False) -> set[str]:
        phrases = [(_words(phrase), value) for phrase, value in self.phrases if _ONLY_WORDS.fullmatch(phrase)]
        tests: tuple[_Likeness, ...] = (str.__eq__, _resemble)
        for least_share in (1,) if whole_only else (1, 0.5):
            for alike in tests:
                found = {
                    v for phrase, v in phrases if self._share(words, phrase, phrases, alike) >= least_share
                }
                if found:
                    return found
        return set()

    def _share(
        self,
        words: list[_Word],
        phrase: list[_Word],
        phrases: list[tuple[list[_Word], str]],
        alike: _Likeness,
    ) -> float:
        """How much of the phrase was typed; 0 if anything else was, or a negation was left out."""
        idle = self.fillers - self._telling(phrases)
        typed, wanted = ([w for w in side if w.negated or w.stem not in idle] for side in (words, phrase))
        unmatched = list(wanted)
        place = 0
        for word in typed:
            start = place if len(wanted) > 2 else 0
            matches = (
                i
                for i, other in enumerate(unmatched[start:], start)
                if other.negated == word.negated and alike(word.stem, other.stem)
            )
            if (place := next(matches, -1)) < 0:
                return 0
            del unmatched[place]
        return 0 if not typed or any(word.negated for word in unmatched) else len(typed) / len(wanted)

    def _telling(self, phrases: list[tuple[list[_Word], str]]) -> set[str]:
        """A filler is no filler where it is all that an option says."""
        return {w.stem for words, _ in phrases if all(w.stem in self.fillers for w in words) for w in words}
