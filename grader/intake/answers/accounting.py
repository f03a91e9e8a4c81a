"""Which of the values among a paper's remains could still be a given answer."""

from __future__ import annotations

import math
import re
from functools import cached_property

from grader.intake.answers.essays import is_quoted
from grader.intake.answers.keys import is_right, key_signs, lacks_a_scale
from grader.intake.answers.matching import Match
from grader.intake.answers.naming import naming
from grader.intake.answers.openers import Opener
from grader.intake.answers.pieces import CELL
from grader.intake.answers.remains import Remains
from grader.intake.answers.sheet import Task
from grader.intake.answers.values import Form, Value
from grader.intake.answers.weights import RIGHT, Sign
from storage.issued import IssuedAnswer

_KNOWN = {Sign.GIVEN, Sign.STEP, Sign.CONDITION}
_INCIDENTAL = {*_KNOWN, Sign.CHECK, Sign.FOREIGN_NAME, Sign.CONCLUDED, Sign.SPELLED}
_UNLIKELY = {Sign.OTHER_UNIT, Sign.IMPOSSIBLE, Sign.FAR}
_NAMES = (Sign.NAMED, Sign.SHARED_NAME, Sign.HINTED)
_NOT_ITS = (Sign.NO_TASK, Sign.CHECK, Sign.CONDITION, Sign.OTHER_INDEX, Sign.OTHER_TURN, Sign.SPELLED)


class Accounting(Remains):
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
            right = [v for v in right if not (Sign.GIVEN in v.signs and lacks_a_scale(v, item))]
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
            found += [value for value in self._misfits if item.key and not key_signs(value, item) & _UNLIKELY]
        return found

    @cached_property
    def _misfits(self) -> list[Value]:
        """Bare results that can be no answer of the task in which they stand, so a heading may be misread."""
        results = [v for v in self._free if v.piece.task and v.digits > 2 and not (v.is_used or v.is_equated)]
        results = [value for value in results if not value.signs & _INCIDENTAL and not value.is_in_a_table]
        misfits = [v for v in results if all(m.has(*_UNLIKELY) for m in self._matching.by_value[v].values())]
        return [value for value in misfits if not any(map(value.repeats, self._matching.owners))]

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
