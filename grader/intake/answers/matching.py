"""Giving each answer its value, in one assignment problem for the paper, and saying when the choice is not clear."""  # noqa: E501

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from grader.intake.answers import doubts
from grader.intake.answers.evidence import RIGHT, lacks_a_scale
from grader.intake.answers.values import Form, Value
from grader.intake.answers.weights import FROM_THE_KEY, MARGIN, PER_RIVAL, POSSIBLE, SURE, Sign, weight_of
from problem_bank.text import Text
from storage.issued import IssuedAnswer

_MOST_PER_ANSWER = 30
_ACCOUNTED_FOR = {
    Sign.GIVEN,
    Sign.STEP,
    Sign.CHECK,
    Sign.CONDITION,
    Sign.FOREIGN_NAME,
    Sign.OVERRULED,
    Sign.IN_DATA,
}
_SAID_OUTRIGHT = {Sign.NAMED, Sign.ECHOED, Sign.FIELD, Sign.LABELLED, Sign.MARKED, Sign.IN_ORDER, Sign.OPTION}


@dataclass(slots=True, eq=False)
class Match:
    value: Value
    item: IssuedAnswer
    signs: set[Sign]
    weight: float = 0
    said: float = 0
    """The weight by the paper's words alone."""

    def weigh(self) -> Match:
        self.weight, self.said = weight_of(self.signs), weight_of(self.signs - FROM_THE_KEY)
        return self

    @property
    def authority(self) -> int:
        if (
            Sign.CORRECTION in self.signs
            and Sign.NAMED in self.signs
            and Sign.IN_TASK in self.signs
            and self.value.piece.is_headed
        ):
            return 2
        return Sign.STATED in self.signs or (
            Sign.FIELD in self.signs and not re.search(r"\d ?[-−+*/·] ?\(?\d.*=", self.value.text)
        )


class Matching:
    def __init__(self, matches: Iterable[Match]) -> None:
        self.by_label: dict[str, list[Match]] = defaultdict(list)
        self._by_value: dict[Value, dict[str, Match]] = defaultdict(dict)
        for match in matches:
            if match.weigh().weight > -SURE:
                self.by_label[match.item.label].append(match)
                self._by_value[match.value][match.item.label] = match
        for rivals in self.by_label.values():
            self._overrule(rivals)
            rivals.sort(key=lambda match: (-match.weight, -match.value.serial))
        self.chosen = self._assignment()
        self._owners = {match.value: match for match in self.chosen.values() if match.weight >= SURE}

    def _overrule(self, matches: list[Match]) -> None:
        """What is stated beats the working before it, and a correction beats both."""
        for match in (each for each in matches if each.authority and each.said >= SURE and len(matches) > 1):
            is_its_best = match.weight >= max(each.weight for each in self._by_value[match.value].values())
            for other in matches if is_its_best and match.value.form is not Form.ABSENT else ():
                is_earlier = other.value.serial < match.value.serial
                is_a_form = Sign.FIELD in match.signs and Sign.CORRECTION not in other.signs
                if (
                    other.authority < match.authority
                    and (is_earlier or is_a_form)
                    and Sign.OVERRULED not in other.signs
                ):
                    other.signs = other.signs - {Sign.FIELD} | {Sign.OVERRULED}
                    other.weigh()

    def _assignment(self) -> dict[str, Match]:
        rows = [
            [m for m in matches[:_MOST_PER_ANSWER] if m.weight >= POSSIBLE]
            for matches in self.by_label.values()
        ]
        rows = [row for row in rows if row]
        if len({row[0].value for row in rows}) == len(rows):
            return {row[0].item.label: row[0] for row in rows}
        import numpy as np
        from scipy.optimize import linear_sum_assignment

        columns = {value: at for at, value in enumerate(dict.fromkeys(m.value for row in rows for m in row))}
        weights = np.zeros((len(rows), len(columns)))
        for at, row in enumerate(rows):
            for match in row:  # a sure match is worth more than two that are merely possible
                weights[at, columns[match.value]] = (
                    max(match.weight - SURE + 1, match.weight / 100) + match.value.serial * 1e-9
                )
        values = list(columns)
        pairs = zip(*linear_sum_assignment(weights, maximize=True), strict=True)
        chosen = (self._by_value[values[c]][rows[r][0].item.label] for r, c in pairs if weights[r, c])
        return {match.item.label: match for match in chosen}

    def is_explained(self, match: Match) -> bool:
        """Whether something other than this answer accounts for the value."""
        value = match.value
        if value.form is Form.ABSENT or match.signs & _ACCOUNTED_FOR - (
            {Sign.STEP, Sign.FOREIGN_NAME} if Sign.KEY in match.signs else set()
        ):
            return True
        if value in self._owners:
            return self._owners[value] is not match
        is_distinct = value.options or (value.amount and (value.amount.digits > 1 or value.amount.value % 1))
        is_its_own = (Sign.NAMED in match.signs and match.item.index is None) or match.signs & {
            Sign.FIELD,
            Sign.CORRECTION,
        }
        is_its_own = is_its_own and Sign.CONCLUDED not in match.signs
        return bool(
            is_distinct and not is_its_own and len(value.text) > 1 and any(map(value.repeats, self._owners))
        )

    def leftovers(self, label: str) -> list[Match]:
        """What may be this answer, and is nothing else."""
        possible = (
            m
            for m in self.by_label[label]
            if m.weight >= POSSIBLE or (Sign.KEY in m.signs and Sign.OTHER_NAME not in m.signs)
        )
        return [match for match in possible if not self.is_explained(match)]

    def doubt(self, match: Match) -> tuple[Text | None, list[Match]]:
        """Why a chosen match cannot be marked, if it cannot, and its rivals."""
        others = [m for m in self.by_label[match.item.label] if m is not match and not _is_the_same(m, match)]
        if Sign.FIELD in match.signs and not others:
            return match.value.doubt, []
        loose = [m for m in self.leftovers(match.item.label) if m in others] if len(others) < 1000 else others
        if rivals := [other for other in loose if self._contests(other, match)]:
            return doubts.RIVALS, rivals
        if not match.signs & _SAID_OUTRIGHT and (named := [m for m in others if self._is_named_for_it(m)]):
            return doubts.RIVALS, named
        if swaps := [other for other in others if self._may_swap(match, other)]:
            return doubts.UNCLEAR, swaps
        if not match.signs & (_SAID_OUTRIGHT | RIGHT) and (
            alike := [m for m in loose if m.weight > POSSIBLE]
        ):
            return doubts.UNCLEAR, alike
        crowd = (
            [m for m in loose if not m.value.is_used and Sign.FAR not in m.signs] if match.said < SURE else []
        )
        cost = sum(PER_RIVAL * (3 if other.value.serial > match.value.serial else 1) for other in crowd)
        if (
            match.value.is_hedged
            or match.weight - cost < SURE
            or (Sign.OTHER_TURN in match.signs and Sign.IN_ORDER not in match.signs)
            or self.alternatives(match)
        ):
            return doubts.RIVALS if match.value.is_hedged else doubts.UNCLEAR, loose
        is_unscaled = Sign.FAR in match.signs and (
            Sign.SCALED in match.signs or lacks_a_scale(match.value, match.item)
        )
        is_a_form = Sign.FIELD in match.signs or (
            match.value.piece.is_field and "10" not in match.value.piece.text[1:]
        )
        return match.value.doubt or (doubts.SCALED if is_unscaled and not is_a_form else None), []

    def _contests(self, other: Match, match: Match) -> bool:
        is_later = other.value.serial > match.value.serial
        if other.signs & {Sign.BOUND, Sign.IMPOSSIBLE} and not other.signs & {Sign.FIELD, Sign.STATED}:
            return False
        is_beside = any(
            other.value in run for run in match.value.runs if not other.value.piece.passage.setting
        )
        if (
            other.authority
            and match.authority
            and (not other.value.names or Sign.FIELD in match.signs)
            and Sign.NO_TASK not in other.signs
        ):
            return (
                match.item.index is None
                or not other.signs & {Sign.OTHER_TURN, Sign.NO_INDEX}
                or (is_beside and Sign.NO_INDEX in other.signs)
            )
        is_named = other.said >= SURE + bool(other.signs & {Sign.STATED, Sign.NO_TASK}) and (
            is_later or not other.value.is_used
        )
        return bool(
            (
                is_beside
                and Sign.FIELD not in match.signs
                and (match.item.index is None or Sign.OTHER_TURN not in other.signs)
            )
            or (
                is_named
                and (match.said < other.said + SURE or other.signs & {Sign.NAMED, Sign.FIELD, Sign.IN_ORDER})
            )
            or (Sign.CORRECTION in other.signs and is_later)
            or (other.authority > match.authority and Sign.FAR not in other.signs)
            or (is_later and not match.authority and _is_miscopied(other, match))
            or (other.weight > match.weight - MARGIN and (is_later or not other.value.is_used))
        )

    def _is_named_for_it(self, match: Match) -> bool:
        is_elsewhere = match.signs & {
            Sign.GIVEN,
            Sign.CHECK,
            Sign.OVERRULED,
            Sign.OTHER_INDEX,
            Sign.OTHER_TURN,
            Sign.NO_INDEX,
            Sign.NO_TASK,
        }
        return (
            Sign.NAMED in match.signs
            and not is_elsewhere
            and match.value not in self._owners
            and not match.value.is_used
        )

    def _may_swap(self, match: Match, other: Match) -> bool:
        if not (owner := self._owners.get(other.value)):
            return False
        back = self._by_value[match.value].get(owner.item.label)
        is_inverted = (other.value.serial < match.value.serial) == (_order(match.item) < _order(owner.item))
        is_by_key = (
            not (match.signs | owner.signs) & (_SAID_OUTRIGHT - {Sign.IN_ORDER})
            and match.item.name != owner.item.name
        )
        if (
            back
            and is_inverted
            and is_by_key
            and min(other.weight, back.weight) >= POSSIBLE
            and match.value.piece.task == other.value.piece.task
        ):
            return match.item.index == owner.item.index  # the student may mean them in the sheet's order
        return other.weight + max(back.weight if back else 0, SURE - 1) > match.weight + owner.weight - MARGIN

    def alternatives(self, match: Match) -> list[Match]:
        """Matches of the same value, nearly as good, with answers that have no other."""
        return [
            other
            for label, other in self._by_value[match.value].items()
            if other is not match and other.weight > match.weight - MARGIN and not self.is_settled(label)
        ]

    def owner(self, value: Value) -> Match | None:
        return self._owners.get(value)

    def is_named(self, value: Value) -> bool:
        return any(Sign.NAMED in match.signs for match in self._by_value[value].values())

    def is_settled(self, label: str) -> bool:
        return label in self.chosen and self.chosen[label].weight >= SURE


def _is_miscopied(later: Match, match: Match) -> bool:
    """A last line that nothing names may be the result, copied with a slip."""
    one, other = (
        f"{each.value.amount.value:.{each.value.amount.digits - 1}e}".partition("e")[0]
        if each.value.amount and each.value.amount.digits > 2
        else ""
        for each in (later, match)
    )
    is_alike = sorted(one) == sorted(other) or (
        len(one) == len(other) and sum(map(str.__ne__, one, other)) == 1
    )
    return (
        bool(one)
        and is_alike
        and not later.signs & {Sign.COMPUTED, Sign.OTHER_NAME}
        and match.item.index is None
    )


def _order(item: IssuedAnswer) -> list[int]:
    return list(map(int, item.label.split(".")))


def _is_the_same(one: Match, other: Match) -> bool:
    """Of two stated values, one that is much shorter would be marked otherwise."""
    first, second = one.value.amount, other.value.amount
    if one.authority and other.authority and first and second and min(first.digits, second.digits) < 3:
        return first.value == second.value or (
            first.agrees(second) and Sign.NAMED not in one.signs & other.signs and Sign.FIELD not in one.signs
        )
    return one.value.agrees(other.value)
