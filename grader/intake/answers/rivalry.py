"""Whether a chosen match is clear enough to mark. Where another reading of the paper is near, it is not."""

from __future__ import annotations

from grader.intake.answers import doubts
from grader.intake.answers.keys import lacks_a_scale
from grader.intake.answers.matching import Match, Matching
from grader.intake.answers.values import Value
from grader.intake.answers.weights import MARGIN, PER_RIVAL, POSSIBLE, RIGHT, SAID_OUTRIGHT, SURE, Sign
from problem_bank.text import Text

_OUT_OF_TURN = (Sign.OTHER_TURN, Sign.NO_INDEX)
_ELSEWHERE = (Sign.GIVEN, Sign.CHECK, Sign.OVERRULED, Sign.OTHER_INDEX, Sign.NO_TASK, *_OUT_OF_TURN)


def doubt_about(match: Match, matching: Matching) -> tuple[Text | None, list[Match]]:
    """Why it cannot be marked, if it cannot, and its rivals."""
    others = [m for m in matching.by_label[match.item.label] if m is not match and not _is_the_same(m, match)]
    if match.has(Sign.FIELD) and not others:
        return match.value.doubt, []
    different = set(others)
    loose = [other for other in matching.leftovers(match.item.label) if other in different]
    rivals = [other for other in loose if _contests(other, match)]
    if not rivals and not match.has(*SAID_OUTRIGHT):
        rivals = [other for other in others if _is_named_for_it(other, matching)]
    if rivals:
        return doubts.RIVALS, rivals
    if _may_be_another_answer(match, matching):
        return doubts.UNCLEAR, loose
    rivals = [other for other in others if _may_swap(match, other, matching)]
    if not rivals and not match.has(*SAID_OUTRIGHT, *RIGHT):
        rivals = [other for other in loose if other.weight > POSSIBLE]
    if rivals:
        return doubts.UNCLEAR, rivals
    if match.value.is_hedged:
        return doubts.RIVALS, loose
    is_misplaced = match.has(Sign.OTHER_TURN) and not match.has(Sign.IN_ORDER)
    is_misplaced |= not match.has(*RIGHT, *SAID_OUTRIGHT) and match.value.piece.is_guessed
    is_misplaced |= match.has(Sign.UNWORKED) and not (match.authority and match.has(*RIGHT, Sign.MISTAKE))
    if is_misplaced or _is_fished(match, loose) or matching.alternatives(match):
        return doubts.UNCLEAR, loose
    return match.value.doubt or (doubts.SCALED if _is_unscaled(match) else None), []


def _contests(other: Match, match: Match) -> bool:
    if other.has(Sign.BOUND, Sign.IMPOSSIBLE) and not other.has(Sign.FIELD, Sign.STATED):
        return False
    is_single, is_later = match.item.index is None, other.is_after(match)
    is_beside = not other.value.is_in_a_table and other.value.runs[0] is match.value.runs[0]
    are_both_stated = other.authority and match.authority and not other.has(Sign.NO_TASK)
    if are_both_stated and (not other.value.names or match.has(Sign.FIELD)):
        return is_single or not other.has(*_OUT_OF_TURN) or (is_beside and other.has(Sign.NO_INDEX))
    is_in_its_sentence = other.value.piece is match.value.piece
    is_as_exact = match.has(Sign.LOOSELY) or not other.has(Sign.LOOSELY)
    is_as_plain = is_as_exact and other.has(*SAID_OUTRIGHT, Sign.SHARED_NAME)
    is_final = is_later or not other.value.is_used
    is_said = is_final and other.said >= SURE + other.has(Sign.STATED, Sign.NO_TASK)
    return (
        (is_beside and not match.has(Sign.FIELD) and (is_single or not other.has(Sign.OTHER_TURN)))
        or (is_said and (is_as_plain or is_later or not match.has(Sign.NAMED)))
        or (is_later and other.has(Sign.CORRECTION))
        or (
            is_later
            and is_single
            and is_in_its_sentence
            and (other.value.is_hedged or bool(match.value.options))
        )
        or (other.authority > match.authority and not other.has(Sign.FAR))
        or (is_later and is_single and not match.authority and _is_miscopied(other, match))
        or (is_final and other.weight > match.weight - MARGIN)
    )


def _is_named_for_it(match: Match, matching: Matching) -> bool:
    is_free = match.value not in matching.owners and not match.value.is_used
    return is_free and match.has(Sign.NAMED) and not match.has(*_ELSEWHERE)


def _may_be_another_answer(match: Match, matching: Matching) -> bool:
    """Whether the number fits another answer, and the paper does not plainly say that it is this one."""
    readings = matching.by_value[match.value].values()
    is_anothers_key = any(each.has(Sign.KEY) and each.item.name != match.item.name for each in readings)
    is_suspect = (is_anothers_key and match.is_vague) or match.value.piece in matching.restated
    if is_suspect and not match.has(*RIGHT, Sign.LABELLED, Sign.FIELD):
        return True
    slips = [each for each in readings if each.signs >= {Sign.HINTED, Sign.MISTAKE}]
    is_anothers_slip = any(not each.has(Sign.IMPOSSIBLE, Sign.NO_INDEX) for each in slips)
    return is_anothers_slip and match.has(Sign.OTHER_HINT) and not match.has(Sign.LABELLED, Sign.MARKED)


def _may_swap(match: Match, other: Match, matching: Matching) -> bool:
    """Whether two answers could as well have each other's values."""
    if not (owner := matching.owners.get(other.value)):
        return False
    back = matching.by_value[match.value].get(owner.item.label)
    if back and min(other.weight, back.weight) >= POSSIBLE and _is_inverted_by_the_key(match, owner):
        return match.item.index == owner.item.index  # the student may mean them in the sheet's order
    return other.weight + max(back.weight if back else 0, SURE - 1) > match.weight + owner.weight - MARGIN


def _is_inverted_by_the_key(one: Match, other: Match) -> bool:
    first, second = ([int(part) for part in each.item.label.split(".")] for each in (one, other))
    is_said = (one.signs | other.signs) & (SAID_OUTRIGHT - {Sign.IN_ORDER})
    are_neighbours = one.value.piece.task == other.value.piece.task and one.item.name != other.item.name
    return are_neighbours and not is_said and one.is_after(other) == (first < second)


def _is_fished(match: Match, loose: list[Match]) -> bool:
    """Whether only the key picks it out of a crowd of numbers."""
    crowd = [other for other in loose if not other.value.is_used and not other.has(Sign.FAR)]
    cost = sum(PER_RIVAL * (3 if other.is_after(match) else 1) for other in crowd)
    is_nameless = len(crowd) > 2 and not match.has(Sign.HINTED, Sign.SHARED_NAME, Sign.COMPUTED)
    return match.said < SURE and (match.weight - cost < SURE or (is_nameless and match.item.index is None))


def _is_unscaled(match: Match) -> bool:
    piece = match.value.piece
    is_a_form = match.has(Sign.FIELD) or (piece.is_field and "10" not in piece.text[1:])
    return (
        match.has(Sign.FAR)
        and not is_a_form
        and (match.has(Sign.SCALED) or lacks_a_scale(match.value, match.item))
    )


def _is_miscopied(later: Match, match: Match) -> bool:
    """A last line that nothing names may be the result, copied with a slip."""
    one, other = _figures(later.value), _figures(match.value)
    is_alike = sorted(one) == sorted(other) or (
        len(one) == len(other) and sum(map(str.__ne__, one, other)) == 1
    )
    return bool(one) and is_alike and not later.has(Sign.COMPUTED, Sign.OTHER_NAME)


def _figures(value: Value) -> str:
    if not value.amount or value.digits < 3:
        return ""
    return f"{value.amount.value:.{value.digits - 1}e}".partition("e")[0]


def _is_the_same(one: Match, other: Match) -> bool:
    """Of two stated values, one that is much shorter would be marked otherwise."""
    first, second = one.value.amount, other.value.amount
    if first and second and min(first.digits, second.digits) < 3 and one.authority and other.authority:
        are_both_answers = one.has(Sign.FIELD) or (one.has(Sign.NAMED) and other.has(Sign.NAMED))
        return first.value == second.value or (first.agrees(second) and not are_both_answers)
    return one.value.agrees(other.value)
