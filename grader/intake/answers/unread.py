"""Words among a paper's remains that may be an answer, though no value was made of them."""

from __future__ import annotations

import re

from grader.intake.answers.essays import is_quoted, own_words
from grader.intake.answers.naming import naming
from grader.intake.answers.openers import Opener
from grader.intake.answers.phrases import may_hold_choices, options_named
from grader.intake.answers.pieces import COLON, Piece
from grader.intake.answers.remains import Remains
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


class UnreadWords(Remains):
    def words(self, item: IssuedAnswer, task: Task) -> list[Value]:
        labelled = [p for p in self.sections[task.number] if p.question and item in p.question.items]
        if any(piece.is_field for piece in labelled):
            pieces = [
                p for p in labelled if p.is_field and p.text and (p.style == COLON or not is_quoted(p, task))
            ]
            pieces += own_words([p for p in labelled if p.is_against_label and not p.is_field], task)
            return [whole(piece) for piece in pieces if not self._is_read(piece)]
        is_worded = not item.kind.is_numeric or _picks_one(item, task)
        if pieces := self._mentions(task) or ([] if is_worded else self._unfinished(task)):
            return list(map(whole, pieces))
        pieces = own_words(self._suspects(item, task, is_worded), task)
        pieces = [p for p in pieces if (not p.question or item in p.question.items) and not _is_a_title(p)]
        return [
            whole(piece)
            for piece in pieces
            if not self._is_read(piece, may_say_more=is_worded or bool(_NUMBER_IN_WORDS.search(piece.text)))
        ]

    def _mentions(self, task: Task) -> list[Piece]:
        """Of a task that has no heading."""
        if task.number in self._headed:
            return []
        named = re.compile(rf"(?i)(?:{TASK_WORD}|№|§) ?№? ?{task.number}\b(?![.,]\d)")
        return own_words(
            [p for p in self._pieces if p.task is not None and named.search(p.passage.text)], task
        )

    def _unfinished(self, task: Task) -> list[Piece]:
        """The last line with numbers that came to no value: any working, if no answer at all was found."""
        numbers = [v for v in (*self._free, *self._operands) if v.piece.task == task.number and v.start >= 0]
        numbers = [value for value in numbers if value.digits > 1 and Sign.GIVEN not in value.signs]
        pieces = [value.piece for value in numbers if _is_left_hanging(value)]
        if not self._is_begun(task):
            pieces += [value.piece for value in numbers if "=" in value.piece.text]
        return [piece for piece in pieces if not is_quoted(piece, task)][-1:]

    def _suspects(self, item: IssuedAnswer, task: Task, is_worded: bool) -> list[Piece]:
        pieces = self.sections[task.number]
        if not is_worded:
            is_begun = self._is_begun(task)
            return [
                p for p in pieces if (Sign.STATED in p.signs and not is_begun) or _speaks_of(p, item, task)
            ]
        unread = [piece for piece in self._pieces if piece.task != task.number and not self._is_read(piece)]
        if task.number in self._headed:
            return pieces + [p for p in unread if len(p.text) > 5 and options_named(p.text, [item])]
        return pieces + [piece for piece in unread if may_hold_choices(piece, task)]

    def _is_read(self, piece: Piece, may_say_more: bool = False) -> bool:
        """Whether it answers something else, and has no other words that could matter."""
        owned = [(value.start, value.end) for value in self._matching.owners if value.piece is piece]
        return bool(owned) and not (may_say_more and re.search(r"[^\W\d]{5}", without(piece.text, owned)))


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


def _speaks_of(piece: Piece, item: IssuedAnswer, task: Task) -> bool:
    """Words alone may give a number, as «самый критичный» does beside a row, and «равна единице» anywhere."""
    if item.kind is Kind.COUNT and naming(piece.text, False, task)[1].covers(item):
        return True
    return bool(_NUMBER_IN_WORDS.search(piece.text))


def _is_a_title(piece: Piece) -> bool:
    is_worded = bool(re.match(r"[А-ЯA-Z]", piece.text) and re.search(r"[^\W\d]{5}", piece.text))
    is_worded = is_worded and not re.search(r"[\d,:]|\.$", piece.text)
    return piece.opener is Opener.HEADING and is_worded
