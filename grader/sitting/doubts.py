"""The answers and the files that await a decision, in an order that deciding does not disturb."""

from __future__ import annotations

from collections import defaultdict
from typing import Literal, NamedTuple

from grader.intake.files.formats import ASK_FOR_TEXT
from grader.papers import Option, Unread
from grader.reports.results import Graded
from grader.sitting.marks import Sitting
from problem_bank.text import Text

Order = Literal["student", "question"]
_BY_EYE = Text("Работу можно оценить вручную", "You can mark it by eye")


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


class Matter(NamedTuple):
    """A question about files, or files that only the instructor's eye can read."""

    files: list[str]
    text: Text
    student: str | None
    options: list[Option]


class FileMatters:
    def __init__(self, sitting: Sitting) -> None:
        graded, placements = sitting.graded, sitting.assessed.placed.placements
        self.open = [Matter(each.files, each.text, each.student, each.options) for each in graded.questions]
        self.settled: list[Unread] = []
        """Set aside, or of a student whose other file counts."""
        asked = {file for matter in self.open for file in matter.files}
        have_papers = {marked.paper.student for marked in graded.papers}
        by_sender: dict[str, list[Unread]] = defaultdict(list)
        for unread in (each for each in graded.unread if each.file not in asked):
            is_set_aside = unread.file in placements and placements[unread.file].is_set_aside
            if is_set_aside or unread.student in have_papers:
                self.settled.append(unread)
            else:
                by_sender[unread.student or unread.file].append(unread)
        for first, *rest in by_sender.values():
            self.open.append(
                Matter(
                    [each.file for each in (first, *rest)], _without_advice(first.reason), first.student, []
                )
            )

    def of(self, student: str) -> list[Matter]:
        return [matter for matter in self.open if matter.student == student]


def _without_advice(reason: Text) -> Text:
    """At the desk there is no need to ask for another file."""
    return Text(
        *(
            said.replace(advice, instead)
            for said, advice, instead in zip(reason, ASK_FOR_TEXT, _BY_EYE, strict=True)
        )
    )


def count_left(sitting: Sitting) -> int:
    return len(sitting.graded.undecided) + len(FileMatters(sitting).open)
