"""All that awaits a decision, in an order that deciding does not disturb: the files, then the answers."""

from __future__ import annotations

from typing import Literal, NamedTuple

from grader.sitting.marks import Sitting
from grader.sitting.matters import FileMatters, Matter

Order = Literal["student", "question"]


class Spot(NamedTuple):
    student: str
    label: str


Stop = Matter | Spot


class Queue:
    def __init__(self, sitting: Sitting, order: Order = "student") -> None:
        graded, self.order, self.matters = sitting.graded, order, FileMatters(sitting)
        self._students = {marked.paper.student: position for position, marked in enumerate(graded.papers)}
        waiting = (Spot(marked.paper.student, mark.answer.label) for marked, mark in graded.undecided)
        self.spots = sorted(waiting, key=self._rank)
        self.stops: list[Stop] = [*self.matters.open, *self.spots]

    def of(self, student: str | None) -> list[Spot]:
        return [spot for spot in self.spots if spot.student == student]

    def after(self, stop: Stop) -> Stop | None:
        """From the last it goes round to the first, so that none is left behind."""
        rank, others = self._rank(stop), [each for each in self.stops if each != stop]
        return next((each for each in others if self._rank(each) > rank), others[0] if others else None)

    def before(self, stop: Stop) -> Stop | None:
        rank, others = self._rank(stop), [each for each in reversed(self.stops) if each != stop]
        return next((each for each in others if self._rank(each) < rank), others[0] if others else None)

    def after_placing(self, decided: Matter, earlier: Queue) -> Stop | None:
        """The paper's own answers, unless a file that may be its next page is still nobody's."""
        listed = earlier.matters.open
        later = listed[listed.index(decided) :] if decided in listed else [decided]
        files = {file for matter in later for file in matter.files}
        waiting = [matter for matter in self.matters.open if matter.files[0] in files]
        own = self.of(self.matters.author(decided.files[0]))
        if waiting and not (own and waiting[0].student):
            return waiting[0]
        return next(iter(own or self.spots or self.stops), None)

    def _rank(self, stop: Stop) -> tuple[int, list[int], list[int]]:
        if isinstance(stop, Matter):
            return 0, [self.matters.open.index(stop)] if stop in self.matters.open else [], []
        student, label = [self._students[stop.student]], list(map(int, stop.label.split(".")))
        return (1, student, label) if self.order == "student" else (1, label, student)
