"""A label, an item, «Ответ» and a correction hold for the pieces after them, until something ends them."""

from __future__ import annotations

import re

from grader.intake.answers.openers import Opener
from grader.intake.answers.pieces import Piece
from grader.intake.answers.sheet import Question
from grader.intake.answers.weights import Sign
from grader.reading.patterns import any_of

SUMMARY = ("ответы", "answers")
"""The styles of the heading over a list of all the answers."""
_SCOPES = {Opener.ANSWER: Sign.STATED, Opener.CONCLUSION: Sign.CONCLUDED, Opener.CHECK: Sign.CHECK}
WORKED = re.compile(r"\d\)? ?[-−–+*/·×] ?\(?\d[^=;]{0,300}=")
_AWAITS_MORE = re.compile(r"=|:$|[^\W\d]{4}.*[^\W\d]{4}")
_CORRECTION = any_of(
    r"^ ?\*(?=\w| \d)(?!.*\*)",  # as in a chat
    r"\b(?:ой|ошибся|ошиблась|опечат\w+|исправ(?:л\w+|ьте|ил\w*)|поправ\w+|перепута\w+|должн[оа] быть)\b",
    r"\b(?:пересчита\w+|точнее|вернее|на самом деле|правильно(?= ?[:—–-]| будет| так))\b",
    r"\b(?:should be|upd|sorry|oops|correct(?:ion|ed)|typo|actually|i meant?|recalc\w+)\b",
)
_CONCLUDED = re.compile(
    r"(?i)\b(?:итак|итого|таким образом|следовательно|значит|поэтому|окончательно|принимаем|выбираем|нужно"
    r"|необходимо|достаточно|therefore|thus|hence|so|finally)\b"
)


def pass_down(pieces: list[Piece]) -> None:
    scopes = _Scopes()
    for before, piece in zip([None, *pieces], pieces, strict=False):
        scopes.take(piece, before)


class _Scopes:
    def __init__(self) -> None:
        self._question: Question | None = None
        self._item: Piece | None = None
        self._sign: Sign | None = None
        self._is_waiting = False
        """An opener has had nothing written after it yet."""
        self._is_summary = self._corrects = False

    def take(self, piece: Piece, before: Piece | None) -> None:
        opener, is_worked = piece.opener, bool(WORKED.search(piece.text))
        beside = before if before and before.passage is piece.passage else None
        if (before and before.task != piece.task) or opener is Opener.HEADING:
            self._question = self._item = self._sign = None
        self._is_summary = (self._is_summary or piece.style in SUMMARY) and not is_worked
        self._open(piece, is_new_line=not beside)
        if not beside and opener not in _SCOPES:
            self._turn_the_line(piece, is_worked)
        is_awaited = self._is_waiting and not is_worked and bool(before and before.is_against_label)
        piece.is_against_label = opener is Opener.LABEL or (is_awaited and self._question is not None)
        piece.is_headed = opener in (Opener.HEADING, Opener.LABEL) or bool(beside and beside.is_headed)
        piece.question = self._question if self._question and self._question.task == piece.task else None
        piece.item = self._item
        self._is_waiting = not piece.text.strip(" :") and (opener is not Opener.NONE or self._is_waiting)
        self._corrects &= bool(beside or (before and not before.has_digits))
        self._corrects |= bool(_CORRECTION.search(piece.text))
        self._corrects |= not beside and bool(_CORRECTION.search(piece.passage.text, 0, piece.start))
        piece.signs = self._signs(piece)

    def _open(self, piece: Piece, is_new_line: bool) -> None:
        if piece.opener is Opener.LABEL:
            self._question, self._item = piece.question, None
            self._sign = self._sign if self._is_waiting or not is_new_line else None
        elif piece.opener in (Opener.NUMBER, Opener.LETTER):
            self._item = piece
        elif piece.opener not in (Opener.NONE, Opener.HEADING):
            self._sign, self._item = _SCOPES.get(piece.opener), None if is_new_line else self._item
            self._is_summary &= piece.opener is Opener.ANSWER

    def _turn_the_line(self, piece: Piece, is_worked: bool) -> None:
        """«Ответ» goes on over short lines, and an item until it has its answer."""
        most_words = 9 if piece.has_digits and not piece.passage.follows_a_gap else 3
        is_short = self._sign is Sign.STATED and len(re.findall(r"[^\W\d]{4,}", piece.text)) <= most_words
        if not self._is_waiting and (is_worked or not is_short):
            self._sign = None
        if (item := self._item) and item is not piece:
            is_answered = item.text and not _AWAITS_MORE.search(item.text)
            self._item = None if piece.passage.setting or is_answered else item

    def _signs(self, piece: Piece) -> set[Sign]:
        setting, opening = piece.passage.setting, piece.passage.text[piece.opening : piece.start]
        heads_an_answer = piece.opener is Opener.HEADING and re.match(r"(?i)\W*(?:ответ|answer)", opening)
        signs = {
            Sign.STATED: self._is_summary or (setting and setting.is_stated) or heads_an_answer,
            Sign.CORRECTION: self._corrects,
            Sign.CONCLUDED: _CONCLUDED.search(piece.text),
        }
        return {sign for sign, holds in signs.items() if holds} | ({self._sign} if self._sign else set())
