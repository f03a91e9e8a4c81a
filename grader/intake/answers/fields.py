"""What stands against an answer's label, where all of it is the answer."""

from __future__ import annotations

import re

from grader.intake.answers.openers import Opener
from grader.intake.answers.phrases import options_named
from grader.intake.answers.pieces import CELL, COLON, Piece
from grader.intake.answers.sheet import Question
from grader.intake.answers.values import Form, Value, Values
from grader.intake.answers.weights import Sign
from grader.reading.amounts import amount
from grader.reading.chains import read_absence
from grader.reading.equalities import UNIT
from grader.reading.numbers import unit_of
from grader.reading.symbols import parse_symbol
from problem_bank.declaring.quantities import Kind, unit_text
from storage.issued import IssuedAnswer

_STARTS_AS_VALUE = re.compile(r"(?:[-−–+≈~=<>(\[] ?){0,3}(?:[.,]?\d|√|exp|e\^)")
_REMARK = re.compile(r"(?:\(|[,—–-] )[^\d]*[^\W\d]{4}")
_AFTER_A_CAPTION = r"(?:, [^\s:=]{1,8}(?= |$))?(?: \([^()]*\))?[\s:=?.]*(?:[—–-] )?"


def take_field(values: Values, piece: Piece, question: Question) -> bool:
    """Whether the piece is one answer. Marking then reads it whole, or says why it cannot."""
    item, setting = question.items[0], piece.passage.setting
    _drop_the_question(piece, item)
    text = piece.text.rstrip(";, ")
    if setting and setting.unit in (*unit_text(item.unit), item.unit):
        setting.unit = ""
    if len(question.items) > 1 and not text and setting and values.row_is_begun(setting):
        values.add(Value(piece, 0, 0, "", Form.ABSENT))
    if len(question.items) > 1 or not text:
        return False
    text = re.sub(r"(?<=\d)\.$", "", text) if item.kind.is_numeric else text
    if not _is_all_answer(text, piece, item):
        return False
    form = Form.NUMBER if item.kind.is_numeric else Form.WORDS
    values.add(
        Value(piece, 0, len(text), text, form, signs={Sign.FIELD}, options=options_named(text, [item]))
    )
    return True


def _is_all_answer(text: str, piece: Piece, item: IssuedAnswer) -> bool:
    setting = piece.passage.setting
    is_a_form = piece.style == COLON or (piece.style == CELL and setting and setting.is_stated)
    if not item.kind.is_numeric:
        is_a_formula = item.kind is Kind.FORMULA and not re.search(r"[а-я]{5}", text)
        is_plain = is_a_form or is_a_formula or piece.opener is not Opener.LABEL or len(text) < 4
        return bool(is_plain or options_named(text, [item]))
    is_a_number = not re.search(r"[^\W\d]{5}.*\d", text) and amount(text, unit_of(item), item.kind)
    return bool(
        (is_a_number and (is_a_form or "=" not in text))
        or read_absence(text)
        or (setting and setting.doubt)
        or (is_a_form and _STARTS_AS_VALUE.match(text) and not _REMARK.search(text))
    )


def _drop_the_question(piece: Piece, item: IssuedAnswer) -> None:
    """A student may answer on the sheet itself, after the words of the question."""
    text, end = piece.text, 0
    if not text or text[0].isdigit():
        return
    if (symbol := parse_symbol(item.symbol)) and symbol == parse_symbol(re.sub(rf", {UNIT}$", "", text)):
        end = len(text)
    elif len(item.caption) > 8 and len(text) > 8:
        caption = "[_ ]*".join(map(re.escape, item.caption.replace("_", " ").split()))
        end = quoted.end() if (quoted := re.match(rf"[^=]*?{caption}{_AFTER_A_CAPTION}", text)) else 0
    piece.text, piece.start = text[end:], piece.start + end
