"""Cutting passages into pieces at their openers."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from grader.intake.answers.openers import LABEL, NOISE, OPENERS, Opener
from grader.intake.answers.passages import Passage
from grader.intake.answers.sheet import Question, Sheet, normal_label
from grader.intake.answers.weights import Sign
from grader.reading.equalities import UNIT
from grader.reading.patterns import overwritten
from grader.reading.vocabulary import number_of
from problem_bank.declaring.quantities import Kind
from storage.forms import HINT

COLON, CELL = ":", "cell"
"""The styles of a form's label and of a table's."""
_QUESTIONS = {"вопрос", "question", "q"}
_DASHES = ("-", "–", "—")
_OWN_HEADING = re.compile(r"([^\d=:(]{0,25}?) ?(\d\d?)(?:[.:)] |[.:)]?$| (?=[А-ЯA-Z(][^\d=]*$))")
_REMARK = re.compile(rf"(?<!\S){HINT}.*")
_LEADING_LABEL = re.compile(rf"({LABEL})( ?[-–—])?")
_UP_TO_THE_ANSWER = re.compile(r"[^:=]*[:=] *")
_GOES_ON_AS_NUMBER = re.compile(rf"[+*/·×^=≈]|{UNIT}")
_NEAR = 400
"""How far along a line a mark's neighbours are looked for."""


@dataclass(slots=True, eq=False)
class Piece:
    passage: Passage
    opening: int
    start: int
    """Where its opener starts in the passage, and where its text does."""
    opener: Opener = Opener.NONE
    number: int = 0
    style: str = ""
    """How its opener is written. The items of one list are written alike."""
    question: Question | None = None
    """Its own label's; `scopes` passes it on to the pieces below."""
    text: str = ""
    """Dates, group numbers and the like are blanked out in it."""
    end: int | None = None
    task: int | None = None
    is_guessed: bool = False
    """No heading says that it is this task's."""
    is_headed: bool = False
    """Its own line says so."""
    is_against_label: bool = False
    item: Piece | None = None
    """The piece that opens the lettered or numbered item in which it stands."""
    signs: set[Sign] = field(default_factory=set)

    @property
    def is_field(self) -> bool:
        """Its label is a form's or a table's, and so surely no section's number."""
        return self.opener is Opener.LABEL and self.style in (COLON, CELL)

    @property
    def is_in_a_form(self) -> bool:
        """A table's label may be a number taken for one, unless a column of answers stands beside it."""
        setting = self.passage.setting
        return self.is_field and (self.style == COLON or bool(setting and setting.is_stated))

    @property
    def has_digits(self) -> bool:
        return bool(re.search(r"\d", self.text))

    def open(self, opener: Opener, number: int, style: str = "", question: Question | None = None) -> Piece:
        self.opener, self.number, self.style, self.question = opener, number, style, question
        return self


def cut(passages: list[Passage], sheet: Sheet) -> list[Piece]:
    cutter = _Cutter(passages, sheet)
    return [piece for passage in passages for piece in cutter.pieces(passage)]


class _Cutter:
    def __init__(self, passages: list[Passage], sheet: Sheet) -> None:
        self.sheet = sheet
        starts = [match for passage in passages if (match := _LEADING_LABEL.match(passage.text))]
        self.labels = {normal_label(match[1]) for match in starts}
        self.has_fields = any(match.string.startswith(":", match.end(1)) for match in starts)
        self.dashes, self.starts = sum(bool(match[2]) for match in starts), len(starts)
        self.awaited = {below for above, below in pairwise(passages) if above.text.endswith((":", "="))}
        self.own_headings = _own_headings(passages, sheet)
        self.glued = 0
        """The number of the last line that began like `2.р=`."""

    def pieces(self, passage: Passage) -> Iterator[Piece]:
        setting, text = passage.setting, passage.text
        piece = self._first_piece(passage)
        if not (setting and setting.is_value):
            if not (setting and setting.label):
                text = overwritten(NOISE, " ", overwritten(_REMARK, " ", text) if self.has_fields else text)
            for following in self._following(piece, text):
                piece.text, piece.end = text[piece.start : following.opening].rstrip(), following.opening
                if piece.text or piece.opener is not Opener.NONE:
                    yield piece
                piece = following
            if piece.style == COLON and piece.question and not text[piece.start :].strip():
                text = passage.text.partition(f" {HINT}")[0]  # what looks like a date is still its answer
                label = _UP_TO_THE_ANSWER.match(text, piece.opening)
                piece.start = label.end() if label else len(text)
        piece.text = text[piece.start :].rstrip()
        yield piece

    def _first_piece(self, passage: Passage) -> Piece:
        piece, setting = Piece(passage, 0, 0), passage.setting
        if setting and (question := self.sheet.questions.get(normal_label(setting.label))):
            return piece.open(Opener.LABEL, question.task, CELL, question)
        if setting and (setting.is_task or setting.label.isdecimal()):
            return piece.open(Opener.HEADING, int(setting.mark or setting.label))
        if setting and setting.mark:
            return piece.open(Opener.NUMBER, int(setting.mark), CELL)
        if match := self.own_headings.get(passage):
            return Piece(passage, 0, match.end(), Opener.NUMBER, int(match[2]), f"{match[1]} №")
        return piece

    def _following(self, last: Piece, whole: str) -> Iterator[Piece]:
        text = whole[last.start :].lstrip()
        indent, end, marks = len(whole) - len(text), 0, dict[str, int]()
        matches = [(opener, match) for opener, pattern in OPENERS for match in pattern.finditer(text)]
        for opener, match in sorted(matches, key=lambda each: each[1].start()):
            start, parts = match.start(), match.groupdict()
            is_in_brackets = text.count("(", end, start) > text.count(")", end, start)
            is_in_an_answer = last.question and _is_whole(last.question) and opener is not Opener.LABEL
            if start < end or is_in_brackets or is_in_an_answer:
                continue
            number, style = _number(opener, parts.get("n") or "0"), (parts.get("style") or "").strip().lower()
            piece = Piece(last.passage, indent + start, indent + match.end(), opener, number, style)
            is_expected = start == end or (last.question is not None and last.style == style)
            if opener is Opener.LABEL and not self._takes_label(piece, match, is_expected):
                continue
            is_a_reply = (
                start == end and style not in _QUESTIONS and marks.keys() & _QUESTIONS
            )  # the 2) of «вопрос 1 — 2)»
            if opener is Opener.NUMBER and (is_a_reply or not self._takes_mark(piece, match, marks)):
                continue
            end, last = piece.start - indent, piece
            yield piece

    def _question(self, label: str) -> Question | None:
        """The items of a task's only list may be labelled 2.1, 2.2 for 2.1.1, 2.1.2."""
        number, *rest = label.split(".")
        task = self.sheet.tasks.get(int(number))
        is_in_a_list = task and len(rest) == len(task.questions) == 1 < len(task.items)
        if is_in_a_list and (rest != ["1"] or f"{number}.2" in self.labels):
            label = label.replace(".", ".1.")
        return self.sheet.questions.get(label)

    def _takes_label(self, piece: Piece, match: re.Match[str], is_expected: bool) -> bool:
        """Whether `1.2` is a label or a section's number here, and no value. The piece learns which."""
        label, rest, style = normal_label(match["n"]), match.string[match.end() :], piece.style
        question, is_marked = self._question(label), style.strip(". ") in (":", ")", "=")
        is_awaited = not rest and len(self.labels) < 2 and piece.passage in self.awaited
        if not is_marked and (is_awaited or _GOES_ON_AS_NUMBER.match(rest)):
            return False
        if match.start() and not (question and ((is_marked and style != "=") or (is_expected and rest))):
            return False
        if question is None:
            task = int(label.partition(".")[0])
            piece.open(Opener.HEADING, task if task in self.sheet.tasks and not is_marked else 0, style)
            return task > 0 and bool(is_marked or re.match(r"[А-ЯA-Z][а-яa-z]{3}", rest))
        last = re.match(rf"({LABEL})[.:)]? +", rest) if style in _DASHES else None
        if last and last[1] in self.sheet.questions:  # «1.3–1.4»
            piece.open(Opener.HEADING, question.task, style).start += last.end()
        else:
            piece.open(Opener.LABEL, question.task, COLON if style[-1:] in (":", "=") else style, question)
            piece.start -= match[0][-1] in "-–" and rest[:1].isdigit() and self._is_a_minus(match, question)
        return True

    def _is_a_minus(self, match: re.Match[str], question: Question) -> bool:
        """The dash of `1.1-0,4` or `1.1 -0,4` is one, unless the paper's other labels have it too."""
        is_apart = match["style"].startswith(" ")
        is_a_habit = (self.dashes - is_apart) * 2 > self.starts - is_apart
        return not is_a_habit or (is_apart and (question.items[0].key or 0) < 0)

    def _takes_mark(self, piece: Piece, match: re.Match[str], marks: dict[str, int]) -> bool:
        """Within a line, marks count up from 1. A point before a digit is a mark only among lines like it."""
        number, style, text = piece.number, piece.style, match.string
        before, rest = (
            text[max(0, match.start() - 2) : match.start()],
            text[match.end() : match.end() + _NEAR],
        )
        goes_on = marks.get(style, -1) + 1 == number
        has_next = bool(re.search(rf"[\s;,]\(?{number + 1} ?{re.escape(style)}", rest))
        is_glued = match[0][-1] == "." and bool(rest)
        if style == "." and is_glued and rest[0].isdigit():
            is_mark = not before and self.glued + 1 == number > 1
        elif style in (*_DASHES, "→", "->"):
            is_range = re.match(r"\d{2,}\b(?![.,]\d)", rest) and not match["style"].startswith(" ")
            is_mark = not is_range and rest[:1] not in "(" and (goes_on or has_next or not before)
        elif before and style in (".", ":", ""):
            is_result = re.search(r"[=≈] ?$", before)
            is_mark = bool(rest) and not is_result and (goes_on or (number == 1 and has_next))
        else:
            is_mark = not re.search(r"[=≈*/+·^-] ?$", before)
        if is_mark and number:
            marks[style] = number
            self.glued = number if is_glued and not before else self.glued
        return is_mark and number > 0


def _number(opener: Opener, written: str) -> int:
    if opener is Opener.LETTER:
        return max("абвгдежзик".find(written.lower()), "abcdefghij".find(written.lower())) + 1
    return number_of(written)


def _own_headings(passages: list[Passage], sheet: Sheet) -> dict[Passage, re.Match[str]]:
    """Lines that begin alike, but for a number that counts the tasks up."""
    alike: dict[str, dict[Passage, re.Match[str]]] = defaultdict(dict)
    known = [NOISE, *(pattern for _, pattern in OPENERS)]
    for passage in passages:
        match = None if passage.setting and passage.setting.is_value else _OWN_HEADING.match(passage.text)
        if match and not any(pattern.match(passage.text) for pattern in known):
            alike[match[1].lower()][passage] = match
    found: dict[Passage, re.Match[str]] = {}
    for start, matches in alike.items():
        numbers = [int(match[2]) for match in matches.values()]
        if len(numbers) > (1 if start else 2) and numbers == sorted({*numbers} & sheet.tasks.keys()):
            found |= matches
    return found


def _is_whole(question: Question) -> bool:
    """Whether all that follows the label is its answer, whatever it looks like."""
    return question.kind is Kind.TEXT or (len(question.items) == 1 and not question.kind.is_numeric)
