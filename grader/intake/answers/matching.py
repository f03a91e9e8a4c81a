"""Giving each answer its value, in one assignment problem for the whole paper."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from grader.intake.answers.pieces import Piece
from grader.intake.answers.values import Form, Value
from grader.intake.answers.weights import FROM_THE_KEY, MARGIN, POSSIBLE, SAID_OUTRIGHT, SURE, Sign, weight_of
from storage.issued import IssuedAnswer

_MOST_PER_ANSWER = 30
_ACCOUNTED_FOR = {Sign.GIVEN, Sign.CHECK, Sign.CONDITION, Sign.OVERRULED, Sign.IN_DATA, Sign.LISTED}
_UNLESS_THE_KEY = {Sign.STEP, Sign.FOREIGN_NAME}
_WORKED = re.compile(r"\d ?[-−+*/·] ?\(?\d.*=")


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

    def has(self, *signs: Sign) -> bool:
        """Any of them."""
        return not self.signs.isdisjoint(signs)

    def is_after(self, other: Match) -> bool:
        return self.value.serial > other.value.serial

    @property
    def is_vague(self) -> bool:
        """Nothing but a loose name or its turn ties it here. A typical mistake bears its turn out."""
        is_borne_out = self.has(Sign.MISTAKE) and not self.value.piece.is_guessed
        outright = SAID_OUTRIGHT if is_borne_out else SAID_OUTRIGHT - {Sign.IN_ORDER}
        return self.has(Sign.LOOSELY) or not self.has(*outright)

    @property
    def authority(self) -> int:
        """What is stated beats the working, and a correction that names its task and answer beats both."""
        if self.value.piece.is_headed and self.signs >= {Sign.CORRECTION, Sign.NAMED, Sign.IN_TASK}:
            return 2
        return self.has(Sign.STATED) or (self.has(Sign.FIELD) and not _WORKED.search(self.value.text))


class Matching:
    def __init__(self, matches: Iterable[Match]) -> None:
        self.by_label: dict[str, list[Match]] = defaultdict(list)
        self.by_value: dict[Value, dict[str, Match]] = defaultdict(dict)
        for match in matches:
            if match.weigh().weight > -SURE or match.has(Sign.KEY):
                self.by_label[match.item.label].append(match)
                self.by_value[match.value][match.item.label] = match
        for rivals in self.by_label.values():
            if len(rivals) > 1:
                self._overrule(rivals)
                rivals.sort(key=lambda match: (-match.weight, -match.value.serial))
        self.chosen = self._assignment()
        self.owners = {match.value: match for match in self.chosen.values() if match.weight >= SURE}

    def _overrule(self, matches: list[Match]) -> None:
        """Only what comes before is overruled, except by a form's field."""
        for match in sorted(matches, key=lambda match: match.value.serial)[-1000:]:
            if not match.authority or match.said < SURE or match.value.form is Form.ABSENT:
                continue
            if match.weight < max(each.weight for each in self.by_value[match.value].values()):
                continue
            for other in matches:
                is_reached = match.is_after(other) or (
                    match.has(Sign.FIELD) and not other.has(Sign.CORRECTION)
                )
                if is_reached and not other.has(Sign.OVERRULED) and other.authority < match.authority:
                    other.signs = other.signs - {Sign.FIELD} | {Sign.OVERRULED}
                    other.weigh()

    def _assignment(self) -> dict[str, Match]:
        rows = [
            [m for m in each[:_MOST_PER_ANSWER] if m.weight >= POSSIBLE] for each in self.by_label.values()
        ]
        rows = [row for row in rows if row]
        if len({row[0].value for row in rows}) == len(rows):
            return {row[0].item.label: row[0] for row in rows}
        import numpy as np
        from scipy.optimize import linear_sum_assignment

        values = list(dict.fromkeys(match.value for row in rows for match in row))
        columns, worths = {value: at for at, value in enumerate(values)}, np.zeros((len(rows), len(values)))
        for at, row in enumerate(rows):
            for match in row:
                worths[at, columns[match.value]] = _worth(match)
        pairs = zip(*linear_sum_assignment(worths, maximize=True), strict=True)
        chosen = (self.by_value[values[c]][rows[r][0].item.label] for r, c in pairs if worths[r, c])
        return {match.item.label: match for match in chosen}

    def leftovers(self, label: str) -> list[Match]:
        """What may be this answer, and is nothing else."""
        return [
            match
            for match in self.by_label[label]
            if _is_conceivable(match) and not self._is_explained(match)
        ]

    def _is_explained(self, match: Match) -> bool:
        value = match.value
        is_offered = (
            match.has(Sign.NAMED) and not match.has(Sign.LOOSELY) and value.is_equated and not value.is_used
        )
        is_known = match.has(*_UNLESS_THE_KEY) and not match.has(Sign.KEY) and not is_offered
        if value.form is Form.ABSENT or is_known or match.has(*_ACCOUNTED_FOR):
            return True
        if value in self.owners:
            return self.owners[value] is not match
        is_its_own = (match.has(Sign.NAMED) and match.item.index is None) or match.has(
            Sign.FIELD, Sign.CORRECTION
        )
        if (is_its_own and not match.has(Sign.CONCLUDED)) or len(value.text) < 2:
            return False
        return bool(value.options or value.is_distinctive) and any(map(value.repeats, self.owners))

    def alternatives(self, match: Match) -> list[Match]:
        """Matches of the same value, nearly as good, with answers that have no other."""
        near = [
            other for other in self.by_value[match.value].values() if other.weight > match.weight - MARGIN
        ]
        return [other for other in near if other is not match and not self.settled(other.item)]

    def settled(self, item: IssuedAnswer) -> Match | None:
        match = self.chosen.get(item.label)
        return match if match and match.weight >= SURE else None

    @cached_property
    def restated(self) -> set[Piece]:
        """Those that state an answer a second time and otherwise, as the next task's «Ответ» would."""
        return {
            max(match.value, chosen.value, key=lambda value: value.serial).piece
            for label, chosen in self.chosen.items()
            if chosen.authority == 1 and chosen.has(Sign.NAMED)
            for match in self.by_label[label]
            if match.authority == 1 and match.has(Sign.NAMED) and match.value not in self.owners
            if match.value.piece is not chosen.value.piece and not match.value.agrees(chosen.value)
            if match.item.index is None
        }

    def is_named(self, value: Value) -> bool:
        return any(match.has(Sign.NAMED) for match in self.by_value[value].values())

    def is_a_rival(self, value: Value) -> bool:
        """Whether it has an answer's name, and another value was chosen for that answer."""
        return bool(value.names) and any(
            match.has(Sign.NAMED) and not match.has(*_ACCOUNTED_FOR, *_UNLESS_THE_KEY)
            for label, match in self.by_value[value].items()
            if label in self.chosen and not value.agrees(self.chosen[label].value)
        )


def _is_conceivable(match: Match) -> bool:
    may_correct_it = match.has(Sign.CORRECTION) and match.has(Sign.HINTED, Sign.NAMED, Sign.SHARED_NAME)
    is_the_key = match.has(Sign.KEY) and not match.has(Sign.OTHER_NAME)
    return match.weight >= POSSIBLE or is_the_key or (may_correct_it and not match.has(Sign.OTHER_INDEX))


def _worth(match: Match) -> float:
    """A sure match is worth more than two that are merely possible, and of equals the later wins."""
    return max(match.weight - SURE + 1, match.weight / 100) + match.value.serial * 1e-9
