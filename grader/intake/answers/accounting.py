"""What is left of a paper once its answers are matched, and which of it could still be a given answer.

This is the last defence against a wrong zero, so it leans on headings and names as little as it can.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from functools import cached_property

from grader.intake.answers.essays import is_quoted, own_words
from grader.intake.answers.keys import is_right, key_signs, lacks_a_scale
from grader.intake.answers.matching import Match, Matching
from grader.intake.answers.naming import naming
from grader.intake.answers.openers import Opener
from grader.intake.answers.phrases import may_hold_choices, options_named
from grader.intake.answers.pieces import CELL, COLON, Piece
from grader.intake.answers.sheet import Task
from grader.intake.answers.values import Form, Value, whole
from grader.intake.answers.weights import RIGHT, Sign
from grader.reading.patterns import any_of, without
from grader.reading.vocabulary import CARDINAL, TASK_WORD
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

_KNOWN = {Sign.GIVEN, Sign.STEP, Sign.CONDITION}
_INCIDENTAL = {*_KNOWN, Sign.CHECK, Sign.FOREIGN_NAME, Sign.CONCLUDED, Sign.SPELLED}
_UNLIKELY = {Sign.OTHER_UNIT, Sign.IMPOSSIBLE, Sign.FAR}
_NUMBER_IN_WORDS = any_of(
    r"\b(?:единиц[аеуы]|н[уо]л(?:ь|ю|я|ев\w+)|половин\w+|треть|четверть|десят[ыа]\w+|сот[ыа]\w+|тысяч\w*)\b",
    r"\b(?:\w+дцат\w+|\w+десят\w*|сорок\w?|девяност\w|сто|\w+(?:сот|ста|сти)(?= (?:час|сут|лет|шт|изд)))\b",
    r"\b(?:столько же|так(?:ой|ая|ое) же|тоже|совпада\w+|одинаков\w+|аналогично)\b",
    r"\b(?:zero|unity|half|quarter|\w+teen|\w+ty(?<!ity)|hundreds?|thousands?|same|likewise)\b",
    rf"\b(?:рав(?:ен|н[аоы])|состав\w+|is|equals) (?:\w+ )?{CARDINAL}",
    rf"\b{CARDINAL} (?:час|сут|лет|год|дн|мин|процент|hour|day|year|per ?cent)",
)
_NAMES = (Sign.NAMED, Sign.SHARED_NAME, Sign.HINTED)
_NOT_ITS = (Sign.NO_TASK, Sign.CHECK, Sign.CONDITION, Sign.OTHER_INDEX, Sign.OTHER_TURN, Sign.SPELLED)


class Accounting:
    """`operands` are the numbers inside calculations, and any others that are no value."""

    def __init__(
        self, pieces: list[Piece], values: list[Value], operands: list[Value], matching: Matching
    ) -> None:
        self._pieces, self._matching = pieces, matching
        self._values, self._operands = values, operands
        self._headed = {piece.task for piece in pieces if not piece.is_guessed}
        self._settled = list(matching.owners.values())
        self.sections: dict[int | None, list[Piece]] = defaultdict(list)
        for piece in pieces:
            self.sections[piece.task].append(piece)

    @cached_property
    def _free(self) -> list[Value]:
        return [v for v in self._values if v.form is not Form.ABSENT and v not in self._matching.owners]

    def _is_begun(self, task: Task) -> bool:
        return any(map(self._matching.settled, task.items))

    def _is_a_repeat(self, value: Value, item: IssuedAnswer) -> bool:
        """Of another answer. Where two answers have one key, a second mention may be the second answer."""
        others = (
            match for match in self._settled if match.item.value != item.value or not match.has(Sign.KEY)
        )
        return any(value.repeats(match.value) for match in others)

    def earning(self, item: IssuedAnswer, task: Task, chosen: Match | None) -> list[Value]:
        """Whatever would earn credit as this answer, and is accounted for by nothing else."""
        if item.key is None or (chosen and chosen.has(*RIGHT, Sign.FIELD)):
            return []
        misplaced = [m.value for m in self._settled if m is not chosen and self._may_be_misplaced(m, task)]
        return [
            value
            for value in (*self._free, *misplaced, *self._operands)
            if not _is_overruled(value, chosen)
            and self._would_earn(value, item, task, has_another=bool(chosen))
            and (value in misplaced or not self._is_a_repeat(value, item))
        ]

    def _may_be_misplaced(self, match: Match, task: Task) -> bool:
        """Whether a wrong answer may be this task's right one."""
        if match.has(*RIGHT) or match.value.piece.is_field:
            return False
        return match.is_vague or not (task.number in self._headed or match.has(Sign.MISTAKE))

    def _would_earn(self, value: Value, item: IssuedAnswer, task: Task, has_another: bool) -> bool:
        signs, piece, is_in_task = key_signs(value, item), value.piece, value.piece.task == task.number
        if not signs & RIGHT and not (is_in_task and value.runs and lacks_a_scale(value, item)):
            return False
        if Sign.KEY in signs and not is_in_task and _may_have_strayed(value, item, task):
            return True
        is_in_data = value.is_in_a_table and value.company > 2
        is_telling = value.digits > 1 or (is_in_task and bool(value.runs or value.is_distinctive))
        is_near_by = is_in_task or piece.task is None or piece.is_guessed or task.number not in self._headed
        if is_telling and not is_in_data and not value.signs & _KNOWN:
            return is_near_by or Sign.KEY in signs
        return (
            Sign.KEY in signs
            and is_in_task
            and not (has_another and is_in_data)
            and not _is_given(value, task)
        )

    def possible(self, item: IssuedAnswer, task: Task) -> list[Value]:
        """Whatever else could be an answer that was not found, right or wrong."""
        matching, is_begun = self._matching, self._is_begun(task)
        chosen = filter(None, (matching.chosen.get(each.label) for each in task.items))
        has_a_slip = any(match.item.key and not match.has(*RIGHT) for match in chosen)
        found = [match.value for match in matching.leftovers(item.label)]
        own = [value for value in self._free if value.piece.task == task.number]
        found += filter(_may_be_a_list, own)
        if any(each.label in matching.chosen for each in task.items):  # a right answer may equal a given
            right = [v for v in own if is_right(v, item) and not v.signs & {Sign.CONDITION, Sign.SPELLED}]
            found += [v for v in right if not _is_given(v, task) and not self._is_a_repeat(v, item)]
        for match in matching.by_label[item.label]:
            value = match.value
            if owner := matching.owners.get(value):
                is_twin = match.has(Sign.KEY) and match.has(Sign.IN_TASK) and not value.piece.is_field
                found += [value] if is_twin or match in matching.alternatives(owner) else []
                continue
            # A wrong answer may happen to equal a given or a step, and later answers may follow from it.
            is_named = is_begun and match.has(*_NAMES) and not match.has(*_NOT_ITS, Sign.OTHER_UNIT)
            is_named = (
                is_named and (value.company == 1 or match.has(*RIGHT)) and value.form is not Form.ABSENT
            )
            may_follow = has_a_slip and match.has(*RIGHT) and match.has(Sign.IN_TASK)
            may_follow = may_follow and not _is_in_a_list_of_givens(value, task)
            if may_follow or (is_named and not self._is_a_repeat(value, item)):
                found += [] if is_quoted(value.piece, task) else [value]
        if task.number not in self._headed:
            found += [value for value in self._free if self._is_adrift(value, item, task)]
            strays = [value for value in matching.owners if value.names and value.piece in matching.restated]
            found += [value for value in strays if naming(*value.names[0], task)[0].covers(item)]
        else:
            unplaced = [
                v for v in self._free if v.piece.is_guessed and v.piece.task not in (None, task.number)
            ]
            found += [value for value in unplaced if self._is_adrift(value, item, task)]
            found += [v for v in self._free if not is_begun and self._is_printed_later(v, item, task)]
        return found

    def _is_printed_later(self, value: Value, item: IssuedAnswer, task: Task) -> bool:
        """Results may stand together at the end, as a program prints them, under the last task's heading."""
        if (
            not value.is_equated
            or value.piece.task != self._pieces[-1].task
            or value.piece.task == task.number
        ):
            return False
        symbol = naming(*value.names[0], task)[0]
        is_its = symbol.is_firm and symbol.covers(item) and not key_signs(value, item) & {Sign.OTHER_UNIT}
        is_loose = not (value.signs & _KNOWN or value.is_used or Sign.COMPUTED in value.signs)
        return is_its and is_loose and not self._is_a_repeat(value, item)

    def _is_adrift(self, value: Value, item: IssuedAnswer, task: Task) -> bool:
        """Whether it may stand under a heading that was not recognised."""
        piece, mark = value.piece, value.piece.item
        if value.form is Form.WORDS:
            return piece.task is not None or len(self.sections[None]) == len(self._pieces)
        if value.signs & _INCIDENTAL or value.is_used:
            return False
        signs = key_signs(value, item)
        if piece.task is None:
            is_adrift = Sign.OTHER_UNIT not in signs and may_be_a_result(value)
        elif mark and mark.opener is Opener.NUMBER and mark.style != CELL and mark.number == task.number:
            is_adrift = True
        elif self._matching.is_a_rival(value) and naming(*value.names[0], task)[0].covers(item):
            return True
        else:
            is_of_its_form = item.kind.is_numeric or any(
                option.label == value.text for option in item.options
            )
            is_unclaimed = not signs & _UNLIKELY and not self._matching.is_named(value)
            is_adrift = is_of_its_form and is_unclaimed and (piece.is_guessed or self._trails(value))
        return is_adrift and not self._is_a_repeat(value, item)

    def _trails(self, value: Value) -> bool:
        """Whether it comes after all the answers of the task in which it stands."""
        answers = (each.serial for each in self._matching.owners if each.piece.task == value.piece.task)
        return value.serial > max(answers, default=math.inf)

    def unread(self, item: IssuedAnswer, task: Task) -> list[Value]:
        """Words that may be the answer."""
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


def may_be_a_result(value: Value) -> bool:
    """Outside any task, a whole number is more likely a group's, a year or a page."""
    return bool(value.signs & {Sign.STATED, Sign.COMPUTED}) or not value.text.isdecimal()


def _may_have_strayed(value: Value, item: IssuedAnswer, task: Task) -> bool:
    """It may seem another task's given, but it has this answer's symbol, or no name and no heading."""
    piece = value.piece
    if not value.runs:  # an operand, perhaps of a list that was taken for arithmetic
        return "=" not in piece.text and bool(piece.signs & {Sign.STATED, Sign.CONCLUDED})
    if not value.names or not re.search(r"[^\W\d]", value.names[0][0]):
        return piece.is_guessed and not _is_in_a_list_of_givens(value, task)
    name = naming(*value.names[0], task)[0]
    return name.is_exact and name.covers(item)


def _is_overruled(value: Value, chosen: Match | None) -> bool:
    """By an answer that is stated further on, in what is surely the same task."""
    if not chosen or not chosen.authority or value.serial >= chosen.value.serial:
        return False
    return value.piece.task == chosen.value.piece.task and not chosen.value.piece.is_guessed


def _is_left_hanging(number: Value) -> bool:
    """Like the 990 of «T 990к часов», it is neither a value nor on the way to one."""
    text = number.piece.text
    is_written = not number.runs and text[number.start : number.end] == number.text
    is_joined = re.search(r"[^\W\d]$|[(^_]$", text[: number.start][-1:])
    return is_written and not is_joined and not re.search(r"[=≈]", text[number.end :])


def _may_be_a_list(value: Value) -> bool:
    """What looks like arithmetic with no result may be several values with signs between them."""
    is_long = Sign.UNWORKED in value.signs and len(re.findall(r"\d[.,]\d|\d{3}\b", value.result)) > 1
    return is_long and not value.is_equated and not value.signs & _INCIDENTAL


def _is_given(value: Value, task: Task) -> bool:
    """A given that stands as one. The same number may stand as an answer too."""
    if Sign.GIVEN not in value.signs or Sign.STATED in value.signs:
        return False
    if not value.runs or Sign.FOREIGN_NAME in value.signs or is_quoted(value.piece, task):
        return True
    return _is_in_a_list_of_givens(value, task)


def _is_in_a_list_of_givens(value: Value, task: Task) -> bool:
    """A list of answers may be picked from the givens too, but then it is no longer than its question."""
    most = 2 if value.is_in_a_table else max(2, len(task.items))
    return any(sum(Sign.GIVEN in each.signs for each in run) > most for run in value.runs)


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
