"""What the desk shows for a question about files."""

from __future__ import annotations

from grader.papers import Option
from grader.reports.words import some_of
from grader.sitting.marks import Sitting
from grader.sitting.matters import Matter
from grader.sitting.queue import Queue
from problem_bank.text import Text
from zadachnik.app.desk.shown_files import shown_file

_OWN = Text("этот вариант и был выдан", "the variant that was handed out")
_ANOTHERS = Text("по списку его решает {names}", "on the list it goes to {names}")
_SPARE = Text("свободный вариант", "a spare variant")


class FilePage:
    def __init__(self, sitting: Sitting, matter: Matter, queue: Queue) -> None:
        self._sitting, self._queue, self.stop = sitting, queue, matter
        marked = sitting.paper(matter.student or "")
        names = dict.fromkeys([*matter.files, *([marked.paper.file] if marked and matter.options else [])])
        self.files = [shown_file(sitting, name) for name in names]
        self.state = queue.matters.state_of(matter)

    @property
    def is_picture(self) -> bool:
        return any(file.pictures for file in self.files) and not any(file.stretches for file in self.files)

    @property
    def options(self) -> list[Option]:
        """A lone one only sets the file aside, which every such page offers anyway."""
        return self.stop.options if len(self.stop.options) > 1 else []

    def whose_variant(self, option: Option) -> Text | None:
        issued = self._sitting.graded.issued
        variant = next((each.variant for each in option.placements.values() if each.variant), None)
        if variant is None or not issued.students:
            return None
        names = [student.name for student in issued.holders(variant)]
        if self.stop.student in names:
            return _OWN
        return _ANOTHERS.format(names=some_of(names)) if names else _SPARE

    @property
    def last_photographed(self) -> tuple[str, int] | None:
        """The student and the variant of the photo that was placed just now: this may be its next page."""
        step = self._sitting.last_step
        if not (
            self.is_picture and self.stop.student is None and step and step.files and step.files[0].counts
        ):
            return None
        file = step.files[0].file
        marked = self._sitting.paper(self._queue.matters.author(file) or "")
        return (
            (marked.paper.student, marked.paper.variant) if marked and self._sitting.is_by_eye(file) else None
        )
