"""The files that await a decision."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from grader.digests import digest
from grader.intake.authors.names import Names
from grader.intake.files.formats import ASK_FOR_TEXT
from grader.papers import Option, Placement, Unread
from grader.reports.words import some_of
from grader.sitting.marks import Sitting
from problem_bank.text import Text, UserError
from storage.issued import Issued

_BY_EYE = Text("Работу можно оценить вручную", "You can mark it by eye")
WHOSE = Text("укажите, чья это работа", "say whose paper this is")
_NO_SUCH_VARIANT = Text("в задании нет варианта {variant}", "the assignment has no variant {variant}")
_FITS_SEVERAL = Text(
    "имя «{name}» подходит нескольким студентам: {names}", 'the name "{name}" fits several students: {names}'
)
_NOT_LISTED = Text(
    "в списке группы нет имени «{name}». Выберите студента из списка, а если его там нет, укажите вариант",
    '"{name}" is not on the group list. Pick the student from it, or else name the variant',
)


class Matter(NamedTuple):
    """A question about files, or files that only the instructor's eye can read."""

    files: list[str]
    text: Text
    student: str | None
    options: list[Option]


class FileMatters:
    def __init__(self, sitting: Sitting) -> None:
        self._graded, self._placed = sitting.graded, sitting.assessed.placed
        graded, placements = self._graded, self._placed.placements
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

    def author(self, file: str) -> str | None:
        seen = self._placed.seen.get(file)
        return seen.student if seen else None

    def about(self, file: str) -> Matter | None:
        """Any file may be opened, to say that it is someone else's or should not count."""
        if matter := next((each for each in self.open if file in each.files), None):
            return matter
        if unread := next((each for each in self._graded.unread if each.file == file), None):
            return Matter([file], _without_advice(unread.reason), unread.student, [])
        seen = self._placed.seen.get(file)
        return Matter([file], Text("", ""), seen.student, []) if seen else None

    def state_of(self, matter: Matter) -> str:
        """A decision names the state that it was made on."""
        placements = [
            self._placed.placements.get(file, Placement())._replace(rivals=None) for file in matter.files
        ]
        seen = [self._placed.seen.get(file) for file in matter.files]
        return digest([matter.files, seen, placements, [option.label for option in matter.options]])

    def given_to(self, matter: Matter, student: str | None, variant: int | None) -> dict[str, Placement]:
        """One file, or the photos of one paper, count from now on. Among rivals that is still to choose."""
        seen = self._placed.seen
        are_pages = not any(seen[file].has_answers for file in matter.files if file in seen)
        return dict.fromkeys(
            matter.files, Placement(student, variant, is_chosen=are_pages or not matter.files[1:])
        )


def _without_advice(reason: Text) -> Text:
    """At the desk there is no need to ask for another file."""
    return Text(
        *(
            said.replace(advice, instead)
            for said, advice, instead in zip(reason, ASK_FOR_TEXT, _BY_EYE, strict=True)
        )
    )


def named_author(issued: Issued, name: str, variant: int | None) -> tuple[str | None, int | None]:
    """A name as the list spells it. Half a name, or a misspelt one, must not become a new student."""
    name, listed = " ".join(name.split()), [student.name for student in issued.present]
    if variant is not None and not 1 <= variant <= len(issued.variants):
        raise UserError(*_NO_SUCH_VARIANT.format(variant=variant))
    if listed and not name:
        raise UserError(*WHOSE)
    fitting = [name] if name in listed else Names(listed).matching(name)
    if len(fitting) > 1:
        raise UserError(*_FITS_SEVERAL.format(name=name, names=some_of(fitting)))
    if listed and not fitting and variant is None:
        raise UserError(*_NOT_LISTED.format(name=name))
    return next(iter(fitting), name or None), variant
