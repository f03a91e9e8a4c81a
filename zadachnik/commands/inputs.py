"""Showing how the files that an assignment names were read, so that a misreading is seen at once."""

from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING

from problem_bank.text import Text, join
from zadachnik.console import console

if TYPE_CHECKING:
    from generator.old_tables import Table
    from generator.plan import Plan, PlannedTask
    from storage.roster import Roster, Student

_MOST_REMARKS = 12
_LOW_TOP_GRADE = 30
_SCALE_IN_POINTS = Text(
    "grading.scale: для высшей оценки хватит {top} % баллов. Пороги задаются в процентах, а не в баллах.",
    "grading.scale: {top} % of the points earns the top grade. The thresholds are percentages, not points.",
)


def show_what_was_read(plan: Plan) -> None:
    if plan.roster.students:
        _show_roster(str(plan.assignment.file.roster), plan.roster)
    for task in plan.tasks:
        if task.table:
            _show_table(task, task.table)
    if 0 < (top := max(plan.assignment.file.grading.scale.values(), default=0)) <= _LOW_TOP_GRADE:
        console.warn(_SCALE_IN_POINTS, top=f"{top:g}")


def _show_table(task: PlannedTask, table: Table) -> None:
    heading = Text(
        "Задача {n}, таблица {name}. Вариантов: {count}.", "Task {n}, table {name}. Variants: {count}."
    )
    console.say(heading, n=task.number, name=task.entry.table, count=len(table.rows))
    request = task.requests[0]
    shown = (column for column in table.columns if any(column.cells))
    for reading, run in groupby(shown, key=lambda column: column.reading(request.problem)):
        first, *rest = run
        span = f"{first.heading} … {rest[-1].heading}" if rest and rest[-1].words else first.heading
        console.say(join([f"  {span} →", reading]))
    for name, values in table.from_headings.items():
        listed = "; ".join(f"{value:g}" for value in values)
        console.say(
            Text("  заголовки → {name}: {listed}", "  the headings → {name}: {listed}"),
            name=name,
            listed=listed,
        )
    known = {*request.pinned, *(name for row in table.rows for name in row)}
    if drawn := [
        name for name, q in request.problem.given.items() if name not in known and not q.is_optional
    ]:
        absent = Text(
            "  нет в таблице, выбирается случайно: {names}", "  not in the table, so drawn: {names}"
        )
        console.say(absent, names=", ".join(drawn))
    for doubt in table.doubts:
        console.warn(join([str(task.entry.table), doubt], ": "))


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
