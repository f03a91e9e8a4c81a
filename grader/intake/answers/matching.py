"""Giving each answer its value, in one assignment problem for the whole paper."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from grader.intake.answers.scopes import WORKED
from grader.intake.answers.values import Form, Value
from grader.intake.answers.weights import (
    FROM_THE_KEY,
    MARGIN,
    POSSIBLE,
    RIGHT,
    SAID_OUTRIGHT,
    SURE,
    Sign,
    weight_of,
)
from storage.issued import IssuedAnswer

_MOST_PER_ANSWER = 30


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
    def is_plain(self) -> bool:
        """The paper says so outright."""
        return self.has(*SAID_OUTRIGHT) and not self.has(Sign.LOOSELY)

    @property
    def overrules(self) -> bool:
        """A number in a table may have been taken for a label, so outside a form that is not enough."""
        return bool(self.authority) and (self.value.piece.is_in_a_form or not self.value.piece.is_field)

    @property
    def is_right(self) -> bool:
        return self.has(*RIGHT) or self.value.options.get(self.item.label) == str(self.item.value)

    @property
    def authority(self) -> int:
        """What is stated beats the working, and a correction that names its task and answer beats both."""
        if self.value.piece.is_headed and self.signs >= {Sign.CORRECTION, Sign.NAMED, Sign.IN_TASK}:
            return 2
        return self.has(Sign.STATED) or (self.has(Sign.FIELD) and not WORKED.search(self.value.text))


class Matching:
    def __init__(self, matches: Iterable[Match]) -> None:
        self.by_label: dict[str, list[Match]] = defaultdict(list)
        self.by_value: dict[Value, dict[str, Match]] = defaultdict(dict)
        for match in matches:
            if match.weigh().weight > -SURE - match.has(Sign.OTHER_TASK) or match.has(Sign.KEY):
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
            if (
                not match.overrules
                or match.said < SURE
                or match.has(Sign.OTHER_TASK)
                or match.value.form is Form.ABSENT
            ):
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

    def alternatives(self, match: Match) -> list[Match]:
        """Matches of the same value, nearly as good, with answers that have no other.

        What follows from a slip may hit a key by chance, so there only the paper's words count.
        """
        by_words = not match.is_plain and self.has_a_slip(match.value.piece.task)
        others = (
            m for m in self.by_value[match.value].values() if m.weight >= 0 and not self.settled(m.item)
        )
        return [m for m in others if m.weight > match.weight - MARGIN or (by_words and m.said >= match.said)]

    def has_a_slip(self, task: int | None) -> bool:
        """Whether any of the task's answers is wrong, so that later ones may follow from it."""
        return any(not m.is_right and m.item.label.startswith(f"{task}.") for m in self.owners.values())

    def is_wanted(self, match: Match) -> bool:
        return match.weight >= POSSIBLE and not self.settled(match.item)

    def fits_best(self, match: Match) -> bool:
        """Whether its value suits no answer better, and none that is still open."""
        readings = self.by_value[match.value].values()
        return not any(each.weight > match.weight or self.is_wanted(each) for each in readings)

    def settled(self, item: IssuedAnswer) -> Match | None:
        match = self.chosen.get(item.label)
        return match if match and match.weight >= SURE else None


def _worth(match: Match) -> float:
    """A sure match is worth more than two that are merely possible, and of equals the later wins."""
    return max(match.weight - SURE + 1, match.weight / 100) + match.value.serial * 1e-9
