"""Taking the instructor's marks and readings along when a paper comes to bear another name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from typing import Any, TypeVar

from grader.intake.authors.names import may_be_one_person, name_key
from grader.reports.words import some_of
from grader.review.decisions import Decisions, ManualMark, Reading, in_force
from grader.review.placing import Placed
from problem_bank.text import Text
from storage.issued import Issued
from storage.students import split_name

A = TypeVar("A", ManualMark, Reading)

_STRANDED = Text(
    "Ваши отметки не применены, так как файл больше не засчитан этому студенту: {marks}",
    "Your marks are not applied, since the file no longer counts for that student: {marks}",
)


def follow_new_names(issued: Issued, placed: Placed, decisions: Decisions) -> list[Text]:
    """Adds to the log, and tells of the marks that have lost their paper."""
    if not decisions.marks and not decisions.readings:
        return []
    heirs = _Heirs(issued, placed)
    marks = heirs.moved(in_force(decisions.marks), {"credit": None, "comment": ""})
    decisions.add(marks, readings=heirs.moved(in_force(decisions.readings), {"value": None}))
    return [_STRANDED.format(marks=some_of(heirs.stranded, "; "))] if heirs.stranded else []


class _Heirs:
    """The list may rename a student, a later file may spell a name otherwise, and the instructor may give
    a file to its real author."""

    def __init__(self, issued: Issued, placed: Placed) -> None:
        self.stranded: list[str] = []
        self._seen, self._present = placed.seen, {paper.student for paper in placed.papers}
        self._listed = {student.name for student in issued.students}
        self._renamed = {old: student.name for student in issued.students for old in student.former_names}
        self._placements = {placed.logged_name(name): each for name, each in placed.placements.items()}
        self._by_name: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for student in self._present:
            self._by_name[name_key(student)].append(student)

    def moved(self, decided: Mapping[tuple[str, str], A], withdrawn: dict[str, Any]) -> list[A]:
        moved = []
        for old in (each for each in decided.values() if each.student not in self._present):
            heir, placement = self._heir(old.student, old.file), self._placements.get(old.file)
            if heir and (heir, old.label) not in decided:
                moved.append(old.model_copy(update={"student": heir, "source": ""}))
                moved.append(old.model_copy(update={**withdrawn, "source": ""}))
            elif not heir and old.file in self._seen and not (placement and placement.is_set_aside):
                self.stranded.append(f"{old.student}, {old.label} ({old.file})")
        return moved

    def _heir(self, student: str, file: str) -> str | None:
        owner = self._seen[file].student if file in self._seen else None
        owner = owner if owner in self._present else None
        if owner and file in self._placements and self._placements[file].student:
            return owner
        if student in self._listed:
            return None
        if student in self._renamed:
            return self._renamed[student]
        if owner and may_be_one_person(split_name(owner)[0], split_name(student)[0]):
            return owner
        alike = self._by_name[name_key(student)]
        return alike[0] if len(alike) == 1 else None
