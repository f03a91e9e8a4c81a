"""The defence against wrong credit: the other values that the student may mean, and a match's own flaws."""

from __future__ import annotations

import re

from grader.intake.answers import doubts
from grader.intake.answers.keys import lacks_a_scale
from grader.intake.answers.ledger import Ledger, stands_as_a_given
from grader.intake.answers.matching import Match
from grader.intake.answers.values import Form, Value
from grader.intake.answers.weights import ASIDE, MARGIN, NAMES, POSSIBLE, SAID_OUTRIGHT, SURE, Sign
from problem_bank.text import Text


def rivals_of(match: Match, ledger: Ledger) -> list[Value]:
    others = (other for other in ledger.matching.by_label[match.item.label] if other is not match)
    return [m.value for m in others if not _is_the_same(m, match) and _is_a_rival(m, match, ledger)]


def _is_a_rival(other: Match, match: Match, ledger: Ledger) -> bool:
    """The key may show where a value belongs, but it never chooses between two that the student offers."""
    value = other.value
    if value.is_hedged and match.value.is_hedged and abs(value.serial - match.value.serial) == 1:
        return True
    if owner := ledger.owners.get(value):
        return _may_swap(match, other, owner, ledger)
    if _is_accounted_for(other, match, ledger) or (value.is_used and not other.is_after(match)):
        return False
    return _is_said_too(other, match) or _may_correct(other, match, ledger) or _is_near(other, match)


def _is_accounted_for(other: Match, match: Match, ledger: Ledger) -> bool:
    value = other.value
    aside = ASIDE - {Sign.SPELLED} if other.has(Sign.NAMED) and not match.is_plain else ASIDE
    if value.form is Form.ABSENT or other.has(*aside, Sign.OVERRULED, Sign.OTHER_INDEX, Sign.IN_DATA):
        return True
    is_a_slip = other.signs >= {Sign.MISTAKE, Sign.IN_TASK} and not other.has(Sign.FOREIGN_NAME)
    if is_a_slip and not match.is_plain:  # it may happen to equal a step
        return stands_as_a_given(value, ledger.sheet.tasks[value.piece.task or 0])
    if other.has(Sign.GIVEN) or (other.has(Sign.BOUND, Sign.IMPOSSIBLE) and not other.authority):
        return True
    if other.has(Sign.STEP, Sign.FOREIGN_NAME) and not other.has(Sign.KEY):
        return value.is_used or not (other.is_plain and value.is_equated)
    is_named = other.has(Sign.NAMED) and other.item.index is None and not other.has(Sign.CONCLUDED)
    return not is_named and not other.has(Sign.FIELD, Sign.CORRECTION) and ledger.is_a_repeat(value)


def _is_said_too(other: Match, match: Match) -> bool:
    """Whether the paper's words tie it to the answer about as well."""
    if other.said >= SURE + other.has(Sign.STATED, Sign.NO_TASK):
        is_as_plain = other.is_plain or not match.is_plain or other.signs >= {Sign.MISTAKE, Sign.NAMED}
        return is_as_plain or other.is_after(match)
    is_a_slip = other.has(Sign.MISTAKE) and not other.has(Sign.LOOSELY, Sign.OTHER_TURN)
    return other.has(Sign.NAMED) and other.said >= POSSIBLE and (is_a_slip or not match.has(*SAID_OUTRIGHT))


def _may_correct(other: Match, match: Match, ledger: Ledger) -> bool:
    """A last word may replace the answer without naming it."""
    if not other.is_after(match) or other.has(Sign.OTHER_UNIT, Sign.OTHER_NAME):
        return False
    fits_best = ledger.matching.fits_best(other)
    if other.has(Sign.CORRECTION):
        return fits_best or other.weight >= POSSIBLE or other.has(*NAMES)
    if other.authority < match.authority or other.has(Sign.OTHER_TASK, Sign.OTHER_TURN):
        return False
    is_loose = other.weight >= POSSIBLE and other.has(Sign.IN_TASK) and not other.has(Sign.FAR)
    is_its = is_loose and fits_best and (not other.value.names or other.has(Sign.MISTAKE, *NAMES))
    is_unread = other.authority > match.authority and other.has(Sign.UNWORKED)
    return is_its or is_unread or _is_miscopied(other, match)


def _is_near(other: Match, match: Match) -> bool:
    """Whether it stands as the chosen value does, or little but the key sets the two apart."""
    is_elsewhere = other.has(Sign.NO_TASK) and other.value.piece.task != match.value.piece.task
    is_another_item = other.has(Sign.OTHER_TURN) and match.item.index is not None
    if other.weight < POSSIBLE or is_elsewhere or is_another_item:
        return False
    are_stated = other.authority and match.authority and (not other.value.names or match.has(Sign.FIELD))
    if are_stated or _stands_beside(other, match) or other.weight > match.weight - MARGIN:
        return True
    if other.has(Sign.FAR) or match.is_plain or (match.has(*SAID_OUTRIGHT) and match.is_right):
        return False
    return other.is_after(match) or not match.is_right or other.said > match.said - MARGIN


def _stands_beside(other: Match, match: Match) -> bool:
    """In one list, or as another choice in one sentence."""
    one, two = other.value, match.value
    is_a_choice = one.is_hedged or (bool(one.options) and match.item.index is None)
    is_beside = one.runs[0] is two.runs[0] or (one.piece is two.piece and is_a_choice)
    return is_beside and not one.is_in_a_table and not match.has(Sign.FIELD)


def _may_swap(match: Match, other: Match, owner: Match, ledger: Ledger) -> bool:
    """Whether two answers could as well have each other's values."""
    back = ledger.matching.by_value[match.value].get(owner.item.label)
    if back and min(other.weight, back.weight) >= POSSIBLE and _is_inverted_by_the_key(match, owner):
        return match.item.index == owner.item.index  # the student may mean them in the sheet's order
    return other.weight + max(back.weight if back else 0, SURE - 1) > match.weight + owner.weight - MARGIN


def _is_inverted_by_the_key(one: Match, other: Match) -> bool:
    first, second = ([int(part) for part in each.item.label.split(".")] for each in (one, other))
    is_said = (one.signs | other.signs) & (SAID_OUTRIGHT - {Sign.IN_ORDER})
    are_neighbours = one.value.piece.task == other.value.piece.task and one.item.name != other.item.name
    return are_neighbours and not is_said and one.is_after(other) == (first < second)


def doubt_about(match: Match, ledger: Ledger) -> Text | None:
    """Why a match that has no rival still cannot be marked."""
    value = match.value
    if match.has(Sign.FIELD):
        return value.doubt
    if value.is_hedged:
        return doubts.RIVALS
    if match.has(Sign.FAR) and _is_unscaled(match, ledger):
        return doubts.SCALED
    is_out_of_turn = match.has(Sign.OTHER_TURN) and not match.has(Sign.IN_ORDER)
    is_foreseen = match.is_right or match.has(Sign.MISTAKE)
    is_unworked = match.has(Sign.UNWORKED) and not (match.authority and is_foreseen)
    is_astray = value.piece.task and match.has(Sign.NO_TASK) and not match.has(Sign.CORRECTION)
    if is_astray and not (match.is_plain and match.is_right and value.is_distinctive):
        return doubts.UNCLEAR
    if is_out_of_turn or is_unworked or _may_be_misread(match, ledger) or ledger.matching.alternatives(match):
        return doubts.UNCLEAR
    return value.doubt


def _is_unscaled(match: Match, ledger: Ledger) -> bool:
    """What one item of a list lacks, they all do."""
    piece = match.value.piece
    fellows = (m for m in ledger.owners.values() if m.item.list_label == match.item.list_label)
    is_a_form = piece.is_field and "10" not in piece.text[1:]
    return not is_a_form and (match.has(Sign.SCALED) or any(lacks_a_scale(m.value, m.item) for m in fellows))


def _may_be_misread(match: Match, ledger: Ledger) -> bool:
    """A wrong answer may say more about the reader than about the student."""
    value = match.value
    if match.is_right or match.has(Sign.LABELLED) or value.form is Form.ABSENT:
        return False
    is_worded = value.form is Form.OPTION and len(value.text) > 1
    if is_worded or (
        len(value.text) == 1 and not value.is_equated
    ):  # a sentence may deny it, or only suppose it
        other_words = re.findall(r"[^\W\d]{3,}", value.piece.text.replace(value.text, ""))
        if len(other_words) > 5 and not match.authority:
            return True
    readings = ledger.matching.by_value[value].values()
    is_anothers_key = any(each.has(Sign.KEY) and each.item.name != match.item.name for each in readings)
    is_a_guess = value.piece.is_guessed and not match.has(*SAID_OUTRIGHT, Sign.MISTAKE)
    if is_a_guess or (is_anothers_key and not match.is_plain):
        return True
    is_odd = match.has(Sign.STEP) or (
        match.has(Sign.FAR) and not match.has(*NAMES, Sign.OWN_UNIT, Sign.COMPUTED)
    )
    is_no_answer = match.has(Sign.IMPOSSIBLE) or (is_odd and not match.authority)
    return match.has(*ASIDE) or (is_no_answer and not match.has(Sign.MISTAKE))


def _is_miscopied(later: Match, match: Match) -> bool:
    """A last line that nothing names may be the result, copied with a slip."""
    one, other = later.value.amount, match.value.amount
    if (
        not one
        or not other
        or one.digits < 3
        or later.has(Sign.COMPUTED, Sign.OTHER_NAME, Sign.OTHER_UNIT, Sign.OTHER_TASK, Sign.OTHER_TURN)
    ):
        return False
    first, second = (f"{each.value:.{one.digits - 1}e}".partition("e")[0] for each in (one, other))
    return sorted(first) == sorted(second) or sum(map(str.__ne__, first, second)) < 2


def _is_the_same(one: Match, other: Match) -> bool:
    """Of two stated values, one that is much shorter would be marked otherwise."""
    first, second = one.value.amount, other.value.amount
    if first and second and min(first.digits, second.digits) < 3 and one.authority and other.authority:
        are_both_answers = one.has(Sign.FIELD) or (one.has(Sign.NAMED) and other.has(Sign.NAMED))
        return first.value == second.value or (first.agrees(second) and not are_both_answers)
    return one.value.agrees(other.value)
