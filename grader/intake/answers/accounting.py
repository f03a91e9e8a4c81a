"""The defence against a wrong zero. It leans on headings and names as little as it can."""

from __future__ import annotations

import re

from grader.intake.answers.essays import is_quoted
from grader.intake.answers.keys import key_signs, lacks_a_scale
from grader.intake.answers.ledger import Ledger, stands_as_a_given
from grader.intake.answers.matching import Match
from grader.intake.answers.sheet import Task
from grader.intake.answers.values import Form, Value
from grader.intake.answers.weights import ANOTHERS, ASIDE, MARGIN, NAMES, POSSIBLE, RIGHT, SAID_OUTRIGHT, Sign
from storage.issued import IssuedAnswer


def earning(item: IssuedAnswer, task: Task, chosen: Match | None, ledger: Ledger) -> list[Value]:
    """Whatever would earn more than the chosen value does, and is not surely something else."""
    if chosen and (chosen.has(Sign.KEY) or (item.options and chosen.is_right)):
        return []
    better = (v for v in (*ledger.values, *ledger.operands) if _would_earn(v, item, task, chosen, ledger))
    return [v for v in better if not (_is_overruled(v, chosen) or _is_spoken_for(v, task, chosen, ledger))]


def _would_earn(value: Value, item: IssuedAnswer, task: Task, chosen: Match | None, ledger: Ledger) -> bool:
    is_in_task, signs = value.piece.task == task.number, key_signs(value, item) | value.signs
    if item.options:
        is_the_option = value.options.get(item.label) == str(item.value) and Sign.LISTED not in signs
        return is_the_option and (is_in_task or Sign.CORRECTION in signs)
    if chosen and (chosen.has(Sign.NEAR_KEY) or _is_a_field(chosen)):
        return is_in_task and Sign.KEY in signs and not value.is_used
    if signs & RIGHT:
        return Sign.KEY in signs or _is_no_accident(value, task, ledger)
    is_bare = (
        value.digits > 1 if value in ledger.loose else value.digits > 2 and is_in_task and not value.runs
    )
    is_bare = is_bare and not signs & {Sign.GIVEN, Sign.OTHER_UNIT}
    return is_bare and ledger.may_stand_in(value.piece, task) and lacks_a_scale(value, item)


def _is_a_field(match: Match) -> bool:
    return match.has(Sign.FIELD) and match.value.piece.is_in_a_form


def _is_no_accident(value: Value, task: Task, ledger: Ledger) -> bool:
    """Any paper has a short number by chance, so the shorter it is, the nearer it must stand."""
    piece, is_loose = value.piece, value in ledger.loose
    if piece.task == task.number:
        is_an_operand = not value.runs and not re.match(r" [^\W\d]{3}", piece.text[value.end : value.end + 4])
        return value.is_distinctive or not (is_an_operand or Sign.CONDITION in value.signs)
    if piece.is_guessed:
        return value.is_distinctive or (is_loose and value.may_be_a_result)
    if value.is_distinctive:
        return bool(value.runs) and (ledger.may_stand_in(piece, task) or is_loose)
    return is_loose and value.is_equated and ledger.may_stand_in(piece, task) and not ledger.is_at_home(value)


def _is_overruled(value: Value, chosen: Match | None) -> bool:
    """By an answer that is stated further on, in what is surely the same task."""
    if not chosen or value is chosen.value:
        return bool(chosen)
    if _is_a_field(chosen):
        return not value.runs or value.serial <= chosen.value.serial or Sign.GIVEN in value.signs
    is_above = value.piece.task == chosen.value.piece.task and value.serial <= chosen.value.serial
    is_a_draft = not value.piece.signs & {Sign.STATED, Sign.CORRECTION}
    return is_above and is_a_draft and chosen.overrules and not chosen.value.piece.is_guessed


def _is_spoken_for(value: Value, task: Task, chosen: Match | None, ledger: Ledger) -> bool:
    """As a given or as another answer. Where two answers have one key, it may be meant for both."""
    piece, owner = value.piece, ledger.owners.get(value)
    may_be_shared = not chosen and value.digits > 2 and bool(value.runs) and ledger.may_stand_in(piece, task)
    if not owner:
        sure = (m for m in ledger.owners.values() if m is not chosen and (m.is_right or _is_said(m, task)))
        may_repeat = not may_be_shared and (value.digits > 1 or chosen is not None)
        is_a_repeat = may_repeat and any(value.repeats(match.value) for match in sure)
        return is_a_repeat or stands_as_a_given(value, task)
    if piece.is_in_a_form or not value.is_distinctive:
        return True
    if owner.is_right:
        return not (may_be_shared and (piece.task == task.number or piece.is_guessed))
    are_alike = chosen is not None and owner.signs & chosen.signs & SAID_OUTRIGHT and _is_said(chosen, task)
    return bool(are_alike) and _is_said(owner, task)


def _is_said(match: Match, task: Task) -> bool:
    """What the student says of a value beats the key, and a mere turn in the working does not."""
    is_outright = match.is_plain and match.has(Sign.NAMED, Sign.LABELLED, Sign.FIELD, Sign.STATED)
    return is_outright and match.value.piece.task == task.number


def possible(item: IssuedAnswer, task: Task, ledger: Ledger) -> list[Value]:
    """Whatever could be an answer that was not found, right or wrong.

    Where the task has a wrong answer, a lost one may be what it follows from, so the whole paper is searched.
    """
    settled = list(filter(None, map(ledger.matching.settled, task.items)))
    has_a_slip = ledger.matching.has_a_slip(task.number)
    found = [m.value for m in ledger.matching.by_label[item.label] if _is_open(m, task, has_a_slip, ledger)]
    lists = [min(m.value.runs, key=len) for m in settled if m.item.list_label == item.list_label]
    return found + [value for run in lists for value in run if value.amount and value in ledger.loose]


def _is_open(match: Match, task: Task, has_a_slip: bool, ledger: Ledger) -> bool:
    value, is_weighty = match.value, match.weight >= POSSIBLE
    if match.has(Sign.LISTED):  # the student's choice among them may be shown by colour
        return True
    if value.form is Form.ABSENT or match.has(Sign.OVERRULED, *ASIDE):
        return False
    if owner := ledger.owners.get(value):
        return is_weighty and match.weight > owner.weight - MARGIN
    if has_a_slip and match.has(Sign.MISTAKE):
        return not (ledger.is_a_repeat(value) or stands_as_a_given(value, task))
    if value not in ledger.loose:  # a wrong answer may happen to equal a given or a step
        is_own = not ledger.is_a_repeat(value) and not is_quoted(value.piece, task)
        return is_weighty and is_own and match.has(*NAMES)
    if is_weighty and (match.has(Sign.NAMED) or not match.has(Sign.OTHER_TASK)):
        return True
    if match.has(Sign.OTHER_UNIT, Sign.IMPOSSIBLE, *ANOTHERS):
        return False
    if match.has(Sign.IN_TASK):
        return value.is_distinctive or not match.has(Sign.FAR)
    is_near = has_a_slip or (ledger.may_stand_in(value.piece, task) and not ledger.is_at_home(value))
    is_a_remark = match.signs >= {Sign.CONCLUDED, Sign.OTHER_TASK}
    is_far = match.has(Sign.FAR) and (match.has(Sign.OTHER_TASK) or not match.has(Sign.STATED))
    return is_near and not (value.is_used or is_a_remark or is_far)
