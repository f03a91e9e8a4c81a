"""Showing how the files that an assignment names were read, so that a misreading is seen at once."""

from __future__ import annotations

from typing import TYPE_CHECKING

from problem_bank.text import Text, join
from zadachnik.console import console

if TYPE_CHECKING:
    from generator.plan import Plan
    from storage.roster import Roster, Student

_MOST_REMARKS = 12


def show_what_was_read(plan: Plan) -> None:
    if plan.roster.students:
        _show_roster(str(plan.assignment.file.roster), plan.roster)


def _show_roster(name: str, roster: Roster) -> None:
    heading = Text("Список {name}. Студентов: {count}.", "The list {name}. Students: {count}.")
    console.say(heading, name=name, count=len(roster.students))
    for group in dict.fromkeys(student.group for student in roster.students):
        members = [_named(student) for student in roster.students if student.group == group]
        title = Text("Группа {g}", "Group {g}").format(g=group) if group else Text("Без группы", "No group")
        counted = join([title, f"({len(members)}):"]) if roster.groups else ""
        console.say(join(["  ", join([counted, join(members, ", ")])], ""))
    remarks = [each for each in roster.passed_over if not each.may_be_student]
    if remarks:
        console.say(Text("  Пропущено:", "  Passed over:"))
    for remark in remarks[:_MOST_REMARKS]:
        console.say(join(["    ", remark.told], ""))
    if len(remarks) > _MOST_REMARKS:
        console.say(Text("    и ещё строк: {n}", "    and more rows: {n}"), n=len(remarks) - _MOST_REMARKS)
    left_out = Text("не вошло в список: {what}", "left out of the list: {what}")
    for warning in [left_out.format(what=each.told) for each in roster.passed_over if each.may_be_student]:
        console.warn(join([name, warning], ": "))
    for doubt in roster.doubts:
        console.warn(join([name, doubt], ": "))


def _named(student: Student) -> Text:
    variant = Text("(вариант {n})", "(variant {n})").format(n=student.variant)
    return join([student.name, variant if student.variant else ""])
