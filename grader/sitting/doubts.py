"""The answers that await a decision, in an order that deciding does not disturb."""

from __future__ import annotations

from typing import Literal, NamedTuple

from grader.reports.results import Graded

Order = Literal["student", "question"]


class Spot(NamedTuple):
    student: str
    label: str


class Doubts:
    def __init__(self, graded: Graded, order: Order = "student") -> None:
        self._order = order
        self._students = {marked.paper.student: position for position, marked in enumerate(graded.papers)}
        waiting = (Spot(marked.paper.student, mark.answer.label) for marked, mark in graded.undecided)
        self.spots = sorted(waiting, key=self._rank)

    def of(self, student: str) -> list[Spot]:
        return [spot for spot in self.spots if spot.student == student]

    def after(self, spot: Spot) -> Spot | None:
        """From the last it goes round to the first, so that none is left behind."""
        rank, others = self._rank(spot), [each for each in self.spots if each != spot]
        return next((each for each in others if self._rank(each) > rank), others[0] if others else None)

    def before(self, spot: Spot) -> Spot | None:
        rank, others = self._rank(spot), [each for each in reversed(self.spots) if each != spot]
        return next((each for each in others if self._rank(each) < rank), others[0] if others else None)

    def _rank(self, spot: Spot) -> tuple[list[int], list[int]]:
        student, label = [self._students[spot.student]], list(map(int, spot.label.split(".")))
        return (student, label) if self._order == "student" else (label, student)
