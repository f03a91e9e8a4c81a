"""The same name met twice: one student listed again, or namesakes."""

from __future__ import annotations

from dataclasses import asdict, replace
from typing import NamedTuple

from problem_bank.text import Text, UserError, join
from storage.roster.findings import Findings
from storage.roster.headings import name_words
from storage.roster.layout import Panel
from storage.roster.lines import Line
from storage.roster.students import REPEAT, Student

_TWICE = Text(
    "«{name}» встречается дважды, в строках {first} и {second}. Удалите повтор, а если это тёзки, укажите их "
    "группы или номера зачётных книжек",
    '"{name}" is listed twice, in rows {first} and {second}. Remove the repeat, or give the namesakes their '
    "groups or record-book numbers",
)
_OTHER_VARIANT = Text(
    "у студента «{name}» выше указан другой вариант. Оставьте в файле один список",
    '"{name}" has another variant above. Keep one list in the file',
)
_MAY_BE_A_NAMESAKE = Text(
    "такое имя уже есть в списке; если это тёзка, укажите группу или номер зачётной книжки",
    "this name is on the list already; if it is a namesake, give the group or the record-book number",
)


class Member(NamedTuple):
    student: Student
    line: Line


class Listing(NamedTuple):
    """The students under one caption."""

    members: list[Member]
    panel: Panel
    found: Findings


def each_once(listings: list[Listing]) -> list[Student]:
    """A later sheet or table may list the same people again, for attendance or marks."""
    students: list[Student] = []
    for members, panel, found in listings:
        _refuse_twins(members)
        earlier: dict[str, list[int]] = {}
        for position, student in enumerate(students):
            earlier.setdefault(_surname(student), []).append(position)
        namesakes = [
            [at for at in earlier.get(_surname(student), []) if _may_be_one_name(students[at], student)]
            for student, _ in members
        ]
        is_copy = sum(map(bool, namesakes)) > max(1, len(members) / 2)
        for (student, line), alike in zip(members, namesakes, strict=True):
            alike.sort(key=lambda at: (_differ(students[at], student), students[at].name != student.name))
            first = students[alike[0]] if alike else None
            if not first or not (is_copy or _is_same(first, student)):
                students.append(student)
                continue
            if first.variant and student.variant and first.variant != student.variant:
                raise UserError(
                    *join([found.place(line.row), _OTHER_VARIANT.format(name=student.name)], ": ")
                )
            students[alike[0]] = replace(student, **{key: v for key, v in asdict(first).items() if v})
            found.pass_over(line.row, panel.columns, REPEAT if is_copy else _MAY_BE_A_NAMESAKE)
    return students


def _surname(student: Student) -> str:
    return "".join(name_words(student.name)[:1])


def _may_be_one_name(one: Student, other: Student) -> bool:
    """Initials stand for their words."""
    pairs = zip(name_words(one.name), name_words(other.name), strict=False)
    return all(a == b or (a.isalpha() and (a == b[0] or b == a[0])) for a, b in pairs)


def _is_same(one: Student, other: Student) -> bool:
    return name_words(one.name) == name_words(other.name) and not _differ(one, other)


def _differ(one: Student, other: Student) -> bool:
    theirs = asdict(other)
    return any(
        own and theirs[key] and own != theirs[key] for key, own in asdict(one).items() if key != "name"
    )


def _refuse_twins(members: list[Member]) -> None:
    seen: dict[tuple[str, ...], list[Member]] = {}
    for student, line in members:
        namesakes = seen.setdefault(tuple(name_words(student.name)), [])
        for other in namesakes:
            if not _differ(student, other.student):
                raise UserError(
                    *_TWICE.format(name=student.name, first=other.line.row + 1, second=line.row + 1)
                )
        namesakes.append(Member(student, line))
