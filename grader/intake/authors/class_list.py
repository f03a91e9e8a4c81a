"""Looking students up in the issued record, by any name that they have had."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable

from grader.intake.authors.names import Names, words_of
from storage.roster import name_words
from storage.students import IssuedStudent, split_name

_SHORTEST_IN_TEXT = 4
"""A shorter group or number would be found in any paper."""


class ClassList:
    """A look-up gives every student whom the name fits, namesakes included."""

    def __init__(self, students: Iterable[IssuedStudent]) -> None:
        self.students = {student.name: student for student in students}
        self._bearers: dict[str, list[str]] = defaultdict(list)
        self._holders: dict[int | None, list[str]] = defaultdict(list)
        self._by_moodle_id = {each.moodle_id: name for name, each in self.students.items() if each.moodle_id}
        for student in self.students.values():
            self._holders[student.variant].append(student.name)
            for name in (student.name, *student.former_names):
                self._bearers[split_name(name)[0]].append(student.name)
        self._names = Names(self._bearers)

    def __bool__(self) -> bool:
        return bool(self.students)

    def holders(self, variant: int | None) -> list[str]:
        return self._holders.get(variant, [])

    def matching(self, written: str) -> list[str]:
        name, tail = split_name(written)
        found = self._bearing(self._names.matching(name))
        return self._preferring(found, lambda student: words_of(tail) in map(words_of, _details(student)))

    def inside(self, text: str) -> list[str]:
        return self._bearing(self._names.inside(text))

    def in_moodle(self, name: str | None, participant: str | None) -> list[str]:
        """The id may also be written after a name in the list, in brackets."""
        if name is None:
            return [self._by_moodle_id[participant]] if participant in self._by_moodle_id else []
        return self._preferring(
            self.matching(name), lambda each: participant in (each.moodle_id, split_name(each.name)[1])
        )

    def told_apart(self, names: list[str], text: str, variant: int | None) -> list[str]:
        """Among namesakes, those whose group or record book the text names, and who hold the variant."""
        if len(names) < 2:
            return names
        words = _spaced(text)

        def is_named(student: IssuedStudent) -> bool:
            return any(
                len(each) >= _SHORTEST_IN_TEXT and _spaced(each) in words for each in _details(student)
            )

        return self._preferring(self._preferring(names, is_named), lambda each: each.variant == variant)

    def _bearing(self, spellings: list[str]) -> list[str]:
        return list(dict.fromkeys(name for spelling in spellings for name in self._bearers[spelling]))

    def _preferring(self, names: list[str], fits: Callable[[IssuedStudent], bool]) -> list[str]:
        return names if len(names) < 2 else [name for name in names if fits(self.students[name])] or names


def _details(student: IssuedStudent) -> list[str]:
    return list(filter(None, (student.group, student.record_book, split_name(student.name)[1])))


def _spaced(text: str) -> str:
    return f" {' '.join(name_words(text))} "
