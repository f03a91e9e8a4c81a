"""Gathering the last marks of several assignments into a row for each student."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from grader.intake.authors.class_list import ClassList
from grader.intake.authors.names import words_of
from grader.reports.as_json import json_number
from grader.reports.changes import LastRun, build_behind
from grader.reports.results import MARKS_FOLDER, natural_order
from grader.reports.standings import Standing, State
from grader.review.decisions import MANUAL_MARKS, DecisionsFile
from problem_bank.numbers import to_decimal
from problem_bank.text import Language, Text, UserError
from storage.issued import Issued, build_folder, load_issued, record_path
from storage.students import IssuedStudent

_NOT_GRADED = Text(
    "{folder}: в папке marks нет итогов проверки, поэтому задание не входит в сумму и в долги. Если "
    "отчёты записаны в другую папку, укажите её",
    "{folder}: the folder marks holds no results, so the assignment counts in neither totals nor debts. If "
    "the reports went to another folder, name that one",
)
_BEHIND = Text(
    "{folder}: после последней проверки изменились ваши решения или баллы задач. Повторите команду grade",
    "{folder}: your decisions or the tasks' points have changed since the last run. Run grade again",
)
_EARLIER = Text(
    "{folder}: этих работ не было в последней проверке, и их баллы взяты из прежней: {names}",
    "{folder}: these papers were not in the last run, and their scores are from an earlier one: {names}",
)
_UNCLEAR = Text(
    "{folder}: «{name}» подходит к нескольким студентам других заданий и записан отдельной строкой",
    '{folder}: "{name}" fits several students of the other assignments, and has a row apart',
)


class Column(NamedTuple):
    title: str
    folder: Path
    most: Fraction
    is_graded: bool
    scale: dict[str, float]

    def is_failed(self, standing: Standing) -> bool:
        """Below the scale, or its lowest grade if any score earns that."""
        return bool(self.scale) and (standing.grade is None or self.scale.get(standing.grade) == 0)


@dataclass
class Line:
    student: IssuedStudent
    """As the latest assignment has them, with every other name that they had."""
    standings: dict[int, Standing] = field(default_factory=dict)
    """By the position of the assignment. One that was not set to them is absent."""

    @property
    def total(self) -> Fraction:
        return sum((Fraction(each.score or 0) for each in self.standings.values()), Fraction(0))


@dataclass
class Journal:
    language: Language
    columns: list[Column]
    lines: list[Line]
    notes: list[Text]

    def most(self, line: Line) -> Fraction:
        return sum((self.columns[at].most for at in line.standings), Fraction(0))

    def owed(self, line: Line) -> list[str]:
        """Not handed in, or failed."""
        return [
            self.columns[at].title
            for at, each in sorted(line.standings.items())
            if each.state is State.ABSENT
            or (each.state in (State.GRADED, State.EARLIER) and self.columns[at].is_failed(each))
        ]

    def unsettled(self, line: Line) -> list[str]:
        return [
            self.columns[at].title
            for at, each in sorted(line.standings.items())
            if each.state not in (State.GRADED, State.ABSENT)
        ]

    def to_json(self) -> dict[str, Any]:
        return {
            "assignments": [
                {"title": each.title, "folder": str(each.folder), "max_score": json_number(each.most)}
                for each in self.columns
            ],
            "students": [
                {
                    "student": line.student.name,
                    "group": line.student.group or None,
                    "marks": [_mark_json(line.standings.get(at)) for at in range(len(self.columns))],
                    "total": json_number(line.total),
                    "max_total": json_number(self.most(line)),
                    "provisional": bool(self.unsettled(line)),
                    "owes": self.owed(line),
                }
                for line in self.lines
            ],
            "notes": [note(self.language) for note in self.notes],
        }


def _mark_json(standing: Standing | None) -> dict[str, Any] | None:
    if standing is None:
        return None
    score = None if standing.score is None else json_number(Fraction(standing.score))
    return {
        "state": standing.state.value,
        "score": score,
        "grade": standing.grade,
        "days_late": standing.days_late,
    }


def journal_of(folders: Sequence[Path]) -> Journal:
    """From the last run of `grade`. Each folder is a build, or a folder that its marks were written to."""
    builds = {}
    for folder in folders:
        root = build_behind(folder) or build_folder(folder)
        marks = folder if build_behind(folder) else root / MARKS_FOLDER
        builds[root.resolve()] = folder, marks, load_issued(root)
    if not builds:
        raise UserError("укажите папки заданий", "name the assignments' folders")
    records = [issued for _, _, issued in builds.values()]
    journal, titles = Journal(records[0].language, [], [], []), Counter(each.title for each in records)
    entries = []
    for position, (root, (folder, marks, issued)) in enumerate(builds.items()):
        last_run = LastRun(marks, issued.code)
        most = sum((Fraction(to_decimal(task.points)) for task in issued.variants[0].tasks), Fraction(0))
        title = issued.title if titles[issued.title] == 1 else f"{issued.title} ({root.name})"
        journal.columns.append(Column(title, folder, most, last_run.exists, issued.grading.scale))
        journal.notes += _notes(folder, root, issued, last_run, most)
        entries.append((position, issued, last_run))
    # Group lists go first: they have the full names that a signature of initials must be matched with.
    for position, issued, last_run in sorted(entries, key=lambda entry: not entry[1].students):
        _enter(journal, position, _students(issued, last_run))
    _charge_unlisted(journal, [position for position, issued, _ in entries if not issued.students])
    journal.lines.sort(key=lambda line: (natural_order(line.student.group), natural_order(line.student.name)))
    return journal


def _notes(folder: Path, root: Path, issued: Issued, last_run: LastRun, most: Fraction) -> list[Text]:
    if not last_run.exists:
        return [_NOT_GRADED.format(folder=folder)]
    decisions = DecisionsFile(record_path(root).with_name(MANUAL_MARKS), issued.code).decisions
    is_behind = decisions.revision != last_run.revision or last_run.most not in (None, most)
    names = [name for name, each in last_run.standings.items() if each.state is State.EARLIER]
    earlier = [_EARLIER.format(folder=folder, names=", ".join(names))] if names else []
    return [_BEHIND.format(folder=folder)] * is_behind + earlier


def _students(issued: Issued, last_run: LastRun) -> list[tuple[IssuedStudent, Standing | None]]:
    left, students = dict(last_run.standings), []
    for student in issued.students:
        found = [left.pop(name) for name in (student.name, *student.former_names) if name in left]
        if found or not student.has_left:
            students.append(
                (student, found[0] if found else Standing(State.ABSENT) if last_run.exists else None)
            )
    students += [(IssuedStudent(name=name, variant=0), standing) for name, standing in left.items()]
    group = issued.header.group
    return [(each.model_copy(update={"group": each.group or group}), standing) for each, standing in students]


def _enter(journal: Journal, position: int, students: list[tuple[IssuedStudent, Standing | None]]) -> None:
    lines = {line.student.name: line for line in journal.lines}
    known = ClassList(line.student for line in journal.lines)
    fitting = [_same_person(student, known) for student, _ in students]
    claims = Counter(names[0] for names in fitting if len(names) == 1)
    for (student, standing), names in zip(students, fitting, strict=True):
        if len(names) == 1 and (claims[names[0]] == 1 or names[0] == student.name):
            line = lines[names[0]]
            line.student = _merged(line.student, student)
        else:
            if names:
                journal.notes.append(
                    _UNCLEAR.format(folder=journal.columns[position].folder, name=student.name)
                )
            if student.name in lines:
                detail = student.group or student.record_book or journal.columns[position].folder.name
                student.name = f"{student.name} ({detail})"
            journal.lines.append(line := Line(student))
        if standing:
            line.standings[position] = standing


def _same_person(student: IssuedStudent, known: ClassList) -> list[str]:
    if student.record_book and (
        names := [n for n, s in known.students.items() if s.record_book == student.record_book]
    ):
        return names
    spellings = (student.name, *reversed(student.former_names))
    names = [
        name
        for name in next(filter(None, map(known.matching, spellings)), [])
        if _may_be(student, known.students[name])
    ]
    is_listed_alike = student.variant and student.name in names
    return [student.name] if is_listed_alike else names


def _may_be(one: IssuedStudent, other: IssuedStudent) -> bool:
    details = ((one.group, other.group), (one.record_book, other.record_book))
    return all(words_of(a) == words_of(b) for a, b in details if a and b)


def _merged(old: IssuedStudent, new: IssuedStudent) -> IssuedStudent:
    """A list's name prevails over a signature, and a later list's over an earlier one's."""
    shown, other = (new, old) if new.variant else (old, new)
    names = dict.fromkeys([*other.former_names, other.name, *shown.former_names])
    update = {
        "group": shown.group or other.group,
        "record_book": shown.record_book or other.record_book,
        "former_names": [name for name in names if name != shown.name],
    }
    return shown.model_copy(update=update)


def _charge_unlisted(journal: Journal, positions: list[int]) -> None:
    """An assignment with no group list is taken to be set to everyone."""
    for position in (at for at in positions if journal.columns[at].is_graded):
        for line in (line for line in journal.lines if not line.student.has_left):
            line.standings.setdefault(position, Standing(State.ABSENT))
