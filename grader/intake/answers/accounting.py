"""What is left of a paper once its answers are matched, and which of it could still be a given answer.

This is the last defence against a wrong zero, so it leans on headings and names as little as it can.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from functools import cached_property

from grader.intake.answers import phrases
from grader.intake.answers.evidence import RIGHT, key_signs, lacks_a_scale
from grader.intake.answers.matching import Match, Matching
from grader.intake.answers.naming import naming
from grader.intake.answers.pieces import Opener, Piece
from grader.intake.answers.sheet import Task
from grader.intake.answers.values import Form, Value, whole
from grader.intake.answers.weights import Sign
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

_KNOWN = {Sign.GIVEN, Sign.STEP, Sign.CONDITION}
_UNLIKELY = {Sign.OTHER_UNIT, Sign.IMPOSSIBLE, Sign.FAR}
_NAMES = {Sign.NAMED, Sign.SHARED_NAME, Sign.HINTED}
_ELSEWHERE = {
    Sign.NO_TASK,
    Sign.CHECK,
    Sign.CONDITION,
    Sign.OTHER_INDEX,
    Sign.OTHER_TURN,
    Sign.SPELLED,
    Sign.OTHER_UNIT,
}


class Accounting:
    """`operands` are the numbers inside calculations, and any others that are no value."""

    def __init__(
        self, pieces: list[Piece], values: list[Value], operands: list[Value], matching: Matching
    ) -> None:
        self._pieces, self._matching = pieces, matching
        self._values, self._operands = values, operands
        self._headed = {piece.task for piece in pieces if not piece.is_guessed}
        self._settled = [match for match in matching.chosen.values() if matching.owner(match.value)]
        self.sections: dict[int | None, list[Piece]] = defaultdict(list)
        for piece in pieces:
            self.sections[piece.task].append(piece)

    @cached_property
    def _free(self) -> list[Value]:
        return [v for v in self._values if v.form is not Form.ABSENT and not self._matching.owner(v)]

    def _is_a_repeat(self, value: Value, item: IssuedAnswer) -> bool:
        """Of another answer. Where two answers have one key, a second mention may be the second answer."""
        others = (m for m in self._settled if m.item.value != item.value or Sign.KEY not in m.signs)
        return any(value.repeats(match.value) for match in others)

    def earning(self, item: IssuedAnswer, task: Task, chosen: Match | None) -> list[Value]:
        """Whatever would earn credit as this answer, and is accounted for by nothing else."""
        if item.key is None or (chosen and chosen.signs & {*RIGHT, Sign.FIELD}):
            return []
        is_headed = task.number in self._headed
        misplaced = (
            []
            if is_headed
            else [
                m.value
                for m in self._settled
                if not m.signs & {*RIGHT, Sign.MISTAKE} and not m.value.piece.is_field
            ]
        )
        found = []
        for value in (*self._free, *misplaced, *self._operands):
            if not (signs := key_signs(value, item)) & RIGHT and not (
                value.piece.task == task.number and lacks_a_scale(value, item)
            ):
                continue
            is_near_by = value.piece.task in (task.number, None) or value.piece.is_guessed or not is_headed
            is_overruled = chosen and chosen.authority and value.serial < chosen.value.serial
            is_data = min(map(len, value.runs), default=0) > 2 and value.piece.passage.setting
            is_plain = (
                not value.signs & _KNOWN
                and not is_data
                and bool(
                    value.amount
                    and (
                        value.amount.digits > 1
                        or (value.piece.task == task.number and bool(value.runs or value.amount.value % 1))
                    )
                )
            )
            is_telling = (
                Sign.KEY in signs
                and (
                    is_plain
                    or (
                        value.piece.task == task.number
                        and Sign.GIVEN not in value.signs
                        and not (chosen and is_data)
                    )
                )
            ) or (is_near_by and is_plain)
            if is_telling and not is_overruled and (value in misplaced or not self._is_a_repeat(value, item)):
                found.append(value)
        return found

    def possible(self, item: IssuedAnswer, task: Task) -> list[Value]:
        """Whatever else could be an answer that was not found, right or wrong."""
        matching, is_begun = self._matching, any(m.item in task.items for m in self._settled)
        found = [match.value for match in matching.leftovers(item.label)]
        for match in matching.by_label[item.label]:
            value, owner = match.value, matching.owner(match.value)
            # A wrong answer may happen to equal a given or a step, and later answers may follow from it.
            is_named = (
                is_begun
                and match.signs & _NAMES
                and not match.signs & _ELSEWHERE
                and min(map(len, value.runs)) == 1
            )
            is_loose = (
                not owner
                and value.form is not Form.ABSENT
                and is_named
                and not phrases.is_quoted(value.piece, task)
                and not self._is_a_repeat(value, item)
            )
            found += [value] if is_loose or (owner and match in matching.alternatives(owner)) else []
        if task.number not in self._headed:
            found += [value for value in self._free if self._is_adrift(value, item, task)]
        return found

    def _is_adrift(self, value: Value, item: IssuedAnswer, task: Task) -> bool:
        """Whether it may stand under a heading that was not recognised."""
        piece, signs = value.piece, key_signs(value, item)
        if value.form is Form.WORDS:
            return piece.task is not None or len(self.sections[None]) == len(self._pieces)
        if (
            value.signs & {*_KNOWN, Sign.CHECK, Sign.FOREIGN_NAME, Sign.CONCLUDED, Sign.SPELLED}
            or value.is_used
        ):
            return False
        if piece.task is None:
            is_adrift = Sign.OTHER_UNIT not in signs and (
                bool(value.signs & {Sign.STATED, Sign.COMPUTED}) or not value.text.isdecimal()
            )
        elif (
            piece.item
            and piece.item.opener is Opener.NUMBER
            and piece.item.style != "cell"
            and piece.item.number == task.number
        ):
            is_adrift = True
        else:
            is_named = any(
                item in q.items for name in value.names[:1] for q in naming(*name, task)[0].questions
            ) and value.serial > min(
                (m.value.serial for m in self._settled if m.value.piece.task == piece.task), default=math.inf
            )
            hosts = [m.value.serial for m in self._settled if m.value.piece.task == piece.task]
            is_of_its_form = item.kind.is_numeric or any(
                option.label == value.text for option in item.options
            )
            is_adrift = (
                is_of_its_form
                and not signs & _UNLIKELY
                and (
                    is_named
                    or (
                        not self._matching.is_named(value)
                        and (piece.is_guessed or value.serial > max(hosts, default=math.inf))
                    )
                )
            )
        return is_adrift and not self._is_a_repeat(value, item)

    def unread(self, item: IssuedAnswer, task: Task) -> list[Value]:
        """Words that may be the answer."""
        pieces, is_worded = self.sections[task.number], not item.kind.is_numeric
        labelled = [piece for piece in pieces if piece.question and item in piece.question.items]
        if fields := [piece for piece in labelled if piece.is_field]:
            written = [p for p in fields if p.text and (p.style == ":" or not phrases.is_quoted(p, task))]
            written += phrases.own_words([p for p in labelled if p.is_against_label and not p.is_field], task)
            return [whole(piece) for piece in written if not self._is_read(piece, False)]
        if not is_worded:
            is_begun = any(match.item in task.items for match in self._settled)
            working = [
                v
                for v in (*self._free, *self._operands)
                if v.piece.task == task.number
                and not is_begun
                and v.amount
                and v.amount.digits > 1
                and Sign.GIVEN not in v.signs
            ]
            if working := [
                v
                for v in working
                if v.start >= 0 and "=" in v.piece.text and not phrases.is_quoted(v.piece, task)
            ]:
                return [whole(working[-1].piece)]
            pieces = [
                p for p in pieces if (Sign.STATED in p.signs and not is_begun) or _speaks_of(p, item, task)
            ]
        elif task.number not in self._headed:
            pieces = pieces + [
                p for p in self._pieces if not self._is_read(p, False) and phrases.may_hold_choices(p, task)
            ]
        pieces = [
            p
            for p in phrases.own_words(pieces, task)
            if (p in labelled or not p.question) and not _is_a_title(p)
        ]
        return [whole(piece) for piece in pieces if not self._is_read(piece, is_worded)]

    def _is_read(self, piece: Piece, may_say_more: bool) -> bool:
        """Whether it answers something else, and has no other words that could matter."""
        owned = [match.value for match in self._settled if match.value.piece is piece]
        rest = phrases.without(piece.text, [(value.start, value.end) for value in owned])
        return bool(owned) and not (may_say_more and re.search(r"[^\W\d]{5}", rest))


def _speaks_of(piece: Piece, item: IssuedAnswer, task: Task) -> bool:
    """Words alone may answer a count, as «самый критичный» does beside a row."""
    return item.kind is Kind.COUNT and any(
        item in q.items for q in naming(piece.text, False, task)[1].questions
    )


def _is_a_title(piece: Piece) -> bool:
    return (
        piece.opener is Opener.HEADING
        and piece.text[:1].isupper()
        and not re.search(r"[\d,:]|\.$", piece.text)
    )
