"""What a group list holds, once it is read."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from problem_bank.text import Text, join

NO_STUDENT = Text("заголовок или примечание", "a title or a remark")
SIGNATURE = Text("подпись или итог", "a signature or a total")
APART = Text("похоже на имя, но стоит вне списка", "looks like a name, but stands outside the list")
REPEAT = Text("уже есть в списке", "is on the list already")


@dataclass(frozen=True)
class Student:
    """Two students of one list may bear one name, if a group, a number or an id tells them apart."""

    name: str
    group: str | None = None
    record_book: str | None = None
    variant: int | None = None
    """From the list's own column. Several students may share one, and some may have none."""
    participant: str | None = None
    """The digits of the id in Moodle's grading worksheet."""


class PassedOver(NamedTuple):
    place: Text
    text: str
    reason: Text

    @property
    def may_be_student(self) -> bool:
        """Such a row deserves a warning."""
        return self.reason not in (NO_STUDENT, SIGNATURE, REPEAT)

    @property
    def told(self) -> Text:
        return join([join([self.place, self.text], ": "), self.reason], " — ")


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    passed_over: tuple[PassedOver, ...] = ()
    doubts: tuple[Text, ...] = ()
    """Guesses that the instructor should check."""

    @property
    def groups(self) -> list[str]:
        return list(dict.fromkeys(student.group for student in self.students if student.group))
