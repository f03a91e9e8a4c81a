"""Writing that may be an answer, though no value was made of them."""

from __future__ import annotations

import re

from grader.intake.answers.essays import is_quoted, own_words
from grader.intake.answers.ledger import Ledger
from grader.intake.answers.naming import naming
from grader.intake.answers.openers import Opener
from grader.intake.answers.phrases import may_hold, options_named
from grader.intake.answers.pieces import COLON, Piece
from grader.intake.answers.sheet import Task
from grader.intake.answers.values import Value, whole
from grader.intake.answers.weights import Sign
from grader.reading.patterns import any_of, without
from grader.reading.vocabulary import CARDINAL, TASK_WORD
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

_NUMBER_IN_WORDS = any_of(
    r"\b(?:единиц[аеуы]|н[уо]л(?:ь|ю|я|ев\w+)|половин\w+|треть|четверть|десят[ыа]\w+|сот[ыа]\w+|тысяч\w*)\b",
    r"\b(?:\w+дцат\w+|\w+десят\w*|сорок\w?|девяност\w|сто|\w+(?:сот|ста|сти)(?= (?:час|сут|лет|шт|изд)))\b",
    r"\b(?:столько же|так(?:ой|ая|ое) же|тоже|совпада\w+|одинаков\w+|аналогично)\b",
    r"\b(?:zero|unity|half|quarter|\w+teen|\w+ty(?<!ity)|hundreds?|thousands?|same|likewise)\b",
    rf"\b(?:рав(?:ен|н[аоы])|состав\w+|is|equals) (?:\w+ )?{CARDINAL}",
    rf"\b{CARDINAL} (?:час|сут|лет|год|дн|мин|процент|hour|day|year|per ?cent)",
)


def unread_writing(item: IssuedAnswer, task: Task, ledger: Ledger) -> list[Value]:
    own = [p for p in ledger.sections[task.number] if not p.question or item in p.question.items]
    if any(piece.is_field for piece in own):
        pieces = [p for p in own if p.is_field and p.text and (p.style == COLON or not is_quoted(p, task))]
        pieces += own_words([p for p in own if p.is_against_label and not p.is_field], task)
        return [whole(piece) for piece in pieces if not _is_read(piece, ledger)]
    if not item.kind.is_numeric or _picks_one(item, task):
        pieces = [piece for piece in own if not _is_read(piece, ledger, may_say_more=True)]
    else:
        pieces = [piece for piece in own if _may_give_a_number(piece, item, task, ledger)]
    pieces += [p for p in ledger.pieces if p.task != task.number and _may_have_strayed(p, item, task, ledger)]
    return [whole(piece) for piece in own_words(pieces, task) if not _is_a_title(piece)]


def _unread(piece: Piece, ledger: Ledger) -> str:
    """A clause that merely mentions an option may say more."""
    read = (v for v in ledger.held[piece] if v in ledger.owners and Sign.MENTIONED not in v.signs)
    return without(piece.text, [(value.start, value.end) for value in read])


def _is_read(piece: Piece, ledger: Ledger, may_say_more: bool = False) -> bool:
    """Whether it answers something else, and has no other words that could matter."""
    is_owned = any(value in ledger.owners for value in ledger.held[piece])
    return is_owned and not (may_say_more and re.search(r"[^\W\d]{5}|=.*=.*=", _unread(piece, ledger)))


def _may_give_a_number(piece: Piece, item: IssuedAnswer, task: Task, ledger: Ledger) -> bool:
    """In words, as «равна единице» does, or in signs that came to no value."""
    if _NUMBER_IN_WORDS.search(piece.text):
        return not _is_read(piece, ledger, may_say_more=True)
    operands = [v for v in ledger.held[piece] if not v.runs and v.start >= 0 and v.digits > 1]
    operands = [value for value in operands if Sign.GIVEN not in value.signs]
    if any(map(_is_left_hanging, operands)):
        return True
    if item.kind is Kind.COUNT and naming(piece.text, False, task)[1].covers(item):
        return not _is_read(piece, ledger)
    is_barren = "=" in piece.text and not any(value.runs for value in ledger.held[piece])
    return task.number not in ledger.begun and bool(operands or is_barren or Sign.STATED in piece.signs)


def _may_have_strayed(piece: Piece, item: IssuedAnswer, task: Task, ledger: Ledger) -> bool:
    """From under a heading that was missed. Loose numbers are looked for anyway, and words are not."""
    is_unheaded = task.number not in ledger.headed
    if is_unheaded and piece.task and _names_the_task(piece, task, ledger):
        return True
    if item.kind.is_numeric or piece.is_field or _is_read(piece, ledger, may_say_more=is_unheaded):
        return False
    if len(piece.text) > 5 and options_named(piece.text, [item]):
        return True
    if is_unheaded and item.options and _is_unplaced(piece, ledger):
        return True
    return (is_unheaded or task.number not in ledger.begun) and may_hold(piece, _unread(piece, ledger), task)


def _names_the_task(piece: Piece, task: Task, ledger: Ledger) -> bool:
    """In words, or by an item's number before values that its own task has no use for."""
    if piece.opener is Opener.NUMBER and piece.number == task.number:
        return any(v.runs and v not in ledger.owners and not ledger.is_at_home(v) for v in ledger.held[piece])
    return bool(re.search(rf"(?i)(?:{TASK_WORD}|№|§) ?№? ?{task.number}\b(?![.,]\d)", piece.passage.text))


def _is_unplaced(piece: Piece, ledger: Ledger) -> bool:
    """A choice may be put in any words, so all count that have no heading and no number to explain them."""
    has_a_number = any(value.runs and value.is_distinctive for value in ledger.held[piece])
    is_explained = has_a_number or piece.text in ledger.titles
    return piece.is_guessed and piece.task is not None and not is_explained


def _is_left_hanging(number: Value) -> bool:
    """Like the 990 of «T 990к часов», it is neither a value nor on the way to one."""
    text = number.piece.text
    is_written = not number.runs and text[number.start : number.end] == number.text
    is_joined = re.search(r"[^\W\d]$|[(^_]$", text[: number.start][-1:]) or text.startswith("^", number.end)
    return (
        is_written
        and not is_joined
        and not number.piece.question
        and not re.search(r"[=≈]", text[number.end :])
    )


def _picks_one(item: IssuedAnswer, task: Task) -> bool:
    """The number of one of a list's items may be given by that item's name."""
    is_single_count = item.kind is Kind.COUNT and item.index is None
    return is_single_count and 0 < (item.key or 0) < len(task.items) > len(task.questions)


def _is_a_title(piece: Piece) -> bool:
    is_worded = bool(re.match(r"[А-ЯA-Z]", piece.text) and re.search(r"[^\W\d]{5}", piece.text))
    is_worded = is_worded and not re.search(r"[\d,:]|\.$", piece.text)
    return piece.opener is Opener.HEADING and is_worded
