"""Which option a typed answer names: by its label, by its words, or by both."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from grader.reading.doubts import LABEL_AGAINST_WORD, NO_OPTION, Unreadable
from grader.reading.spelling import AS_LATIN, is_balanced, plain_spelling
from grader.reading.words import Word, resemble, words_of
from storage.issued import IssuedAnswer, IssuedOption

_FILLERS = words_of(
    "это ответ вариант номер пункт ранг категория гипотеза закон распределение период этап отказ показатель "
    "является следует the a an to is it be do does answer option rank category hypothesis law distribution "
    "period stage failure indicator"
)
_LEAST_SHARE = 0.5
# Capitals are left out: В may be the second Latin letter or the third Russian one.
_LETTERS = {letter: at for letters in ("абвгд", "abcde") for at, letter in enumerate(letters)}
_OPENING = re.compile(r"^(?:(?:ответа?|вариант|пункт|номер|answer|option)\b[ :*-]*|no\.? ?(?=\d)|#)+")
_LABEL_FIRST = re.compile(r"\(?(\w{1,3})(?:\)|[.:,]? -|[.:,]? |\.(?!\d)) ?(.*)")
_LABEL_LAST = re.compile(r"(.+?)(?:,| -)? \(?(\w{1,3})\)?")
_ONLY_WORDS = re.compile(r"(?:[\w ,.:;()!']|(?<=[^\W\d]{2})-(?=[^\W\d]{2})|(?<= )-(?= [^\W\d]{2}))*")


class _Phrase(NamedTuple):
    value: str
    words: list[Word]


@lru_cache(maxsize=4096)
def _lowered(text: str) -> str:
    return plain_spelling(text).lower().rstrip(".;,! ")


def _skeleton(text: str) -> str:
    text = re.sub(r"(?<=[\^_])\((\w+)\)", r"\1", text)
    return re.sub(r"(?<=\d),(?=\d)", ".", text).replace(" ", "").translate(AS_LATIN)


def _unbracketed(text: str) -> str:
    return text[1:-1] if text[:1] + text[-1:] == "()" and is_balanced(text[1:-1]) else text


class ChoiceReader:
    """`context` holds words that say nothing of the choice, such as its caption."""

    def __init__(self, options: Sequence[IssuedOption], context: str = "") -> None:
        self.options, self.context = options, context
        self._by_letter = all(option.label.isdecimal() and len(option.words[0]) > 1 for option in options)
        self.labels = {_skeleton(_lowered(option.label)): option.value for option in options}

    def read(self, text: str) -> str:
        """The option's value. Raises Unreadable, and nothing else."""
        plain = _lowered(text)
        if self._by_letter and (position := _LETTERS.get(text.strip(" .)"), len(self.options))) < len(
            self.options
        ):
            return self.options[position].value
        typed = plain if self._spelled(plain) else _OPENING.sub("", plain).strip()
        heading, _, rest = typed.replace(":", "=").partition("=")
        if rest and not self._spelled(typed) and self._says_nothing(heading):
            typed = rest.strip()
        spelled = self._spelled(typed)
        if _skeleton(typed) in self.labels:
            return _agreed(self.labels[_skeleton(typed)], spelled)
        for labelled, rest in () if spelled else self._label_splits(typed):
            if (named := self._named(rest)) or self._says_nothing(rest):
                return _agreed(labelled, named)
        named = self._named(typed)
        if len(named) != 1:
            raise Unreadable(NO_OPTION)
        return named.pop()

    def mentioned(self, text: str) -> list[IssuedOption]:
        """The options whose words all stand among the text's. Of two options, denying one names the other."""
        words = words_of(_lowered(text))
        if any(word.negated and word.stem in ("нет", "no", "") for word in words):
            return []
        found = set()
        for phrase in self._phrases:
            wanted = [word for word in phrase.words if word not in self._idle and len(word.stem) > 2]
            alike = [
                [w.negated != own.negated for w in words if resemble(w.stem, own.stem)] for own in wanted
            ]
            if wanted and sum(map(bool, alike)) >= (len(wanted) if len(wanted) < 3 else 0.7 * len(wanted)):
                others = {option.value for option in self.options} - {phrase.value}
                is_denied = any(all(flips) for flips in alike if flips)
                found |= (others if len(others) == 1 else set()) if is_denied else {phrase.value}
        return [option for option in self.options if option.value in found]

    @cached_property
    def _phrases(self) -> list[_Phrase]:
        phrases = [(option.value, _lowered(words)) for option in self.options for words in option.words]
        return [_Phrase(value, words_of(text)) for value, text in phrases if _ONLY_WORDS.fullmatch(text)]

    @cached_property
    def _idle(self) -> set[Word]:
        """Words that tell no option from another."""
        vocabularies = [
            {word for phrase in self._phrases if phrase.value == option.value for word in phrase.words}
            for option in self.options
        ]
        context = set(words_of(_lowered(self.context))).difference(*vocabularies)
        idle = context | set(_FILLERS) | set.intersection(*vocabularies or [set()])
        alone = {word for phrase in self._phrases if idle.issuperset(phrase.words) for word in phrase.words}
        return {word for word in idle - alone if not word.negated}

    def _says_nothing(self, text: str) -> bool:
        is_plain = _ONLY_WORDS.fullmatch(text.replace("*", ""))
        return bool(is_plain) and all(
            word in self._idle and word.stem not in self.labels for word in words_of(text)
        )

    def _label_splits(self, typed: str) -> Iterator[tuple[str, str]]:
        for pattern, label, rest in ((_LABEL_FIRST, 1, 2), (_LABEL_LAST, 2, 1)):
            found = pattern.fullmatch(typed)
            if found and _skeleton(found[label]) in self.labels:
                yield self.labels[_skeleton(found[label])], _unbracketed(found[rest])

    @cached_property
    def _spellings(self) -> list[tuple[str, str]]:
        return [
            (_skeleton(_lowered(words)), option.value) for option in self.options for words in option.words
        ]

    def _spelled(self, typed: str) -> set[str]:
        skeleton = _skeleton(typed)
        return {value for spelling, value in self._spellings if spelling == skeleton}

    def _named(self, typed: str) -> set[str]:
        """The options that the words fit, by the strictest test that any passes."""
        values = {option.value for option in self.options}
        exact = self._spelled(typed) or {value for value in values if _lowered(value) == typed}
        if exact or not _ONLY_WORDS.fullmatch(typed):
            return exact
        words = words_of(typed)
        shares = self._shares(words)
        if whole := {value for value, share in shares.items() if share == 1}:
            return whole
        if shares:
            return set(shares)
        if len(values) == 2 and sum(word.negated for word in words) == 1:
            denied = self._shares([word._replace(negated=False) for word in words])
            return values - set(denied) if 1 in denied.values() else set()
        return set()

    def _shares(self, words: list[Word]) -> dict[str, float]:
        """For each option that the words may be of, the most that they hold of any of its phrases."""
        tests: tuple[Callable[[str, str], bool], ...] = (str.__eq__, resemble)
        for alike in tests:
            shares = sorted(
                (self._share(words, phrase.words, alike), phrase.value) for phrase in self._phrases
            )
            found = {value: share for share, value in shares if share}
            if max(found.values(), default=0) >= _LEAST_SHARE:
                return found
        return {}

    def _share(self, words: list[Word], phrase: list[Word], alike: Callable[[str, str], bool]) -> float:
        """How much of the phrase was typed; 0 if anything else was."""
        typed, wanted = ([word for word in side if word not in self._idle] for side in (words, phrase))
        unmatched, place = list(wanted), 0
        for word in typed:
            start = place if len(wanted) > 2 else 0  # in a sentence, the order of words carries meaning
            matches = (
                position
                for position, other in enumerate(unmatched[start:], start)
                if other.negated == word.negated and alike(word.stem, other.stem)
            )
            if (place := next(matches, -1)) < 0:
                return 0
            del unmatched[place]
        share = len(typed) / len(wanted) if typed else 0
        # With its negation left out, an option is never the one named, but it is still a rival.
        return min(share, _LEAST_SHARE / 2) if any(word.negated for word in unmatched) else share


def reader_of(answer: IssuedAnswer) -> ChoiceReader:
    """Answers with the same options share a reader, and what it has worked out about their words."""
    options = tuple((option.value, option.label, *option.words) for option in answer.options)
    return _reader(options, f"{answer.caption} {answer.symbol}")


@lru_cache(maxsize=1024)
def _reader(options: tuple[tuple[str, ...], ...], context: str) -> ChoiceReader:
    listed = [IssuedOption(value=value, label=label, words=words) for value, label, *words in options]
    return ChoiceReader(listed, context)


def _agreed(labelled: str, named: set[str]) -> str:
    if named and labelled not in named:
        raise Unreadable(LABEL_AGAINST_WORD)
    return labelled
