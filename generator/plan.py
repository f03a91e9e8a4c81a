"""An assignment with all that it names looked up and checked: what each task asks of the bank."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from generator.assignment import DEFAULT_VARIANTS, MAX_TASKS_IN_ALL, MAX_VARIANTS, Assignment, TaskEntry
from generator.old_tables import Table, read_old_table
from problem_bank.accepting.key import check_asked
from problem_bank.bank import find_problem
from problem_bank.declaring.conventions import read_conventions
from problem_bank.declaring.draw import Span
from problem_bank.declaring.givens import given_quantity, read_given
from problem_bank.declaring.quantities import Kind
from problem_bank.drawing.variants import Request
from problem_bank.own import is_own, own_problem
from problem_bank.solving.problem import Problem
from problem_bank.text import Text, UserError, at_place, unknown
from problem_bank.toml_text.validation import Model, validated
from storage.own_files import read_own
from storage.roster import Roster, read_roster


class SpanEntry(Model):
    min: float | None = None
    max: float | None = None
    step: float | None = None
    choices: list[Any] = []


@dataclass(frozen=True)
class PlannedTask:
    number: int
    entry: TaskEntry
    requests: list[Request]
    """One for each of the entry's types."""
    table: Table | None

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The givens of each variant, when they come from the instructor's table."""
        return self.table.rows if self.table else []


@dataclass(frozen=True)
class Plan:
    assignment: Assignment
    roster: Roster
    """It may be empty, or hold more students than there are variants."""
    variant_count: int
    tasks: list[PlannedTask]
    own_templates: Path | None

    @property
    def own_problems(self) -> dict[str, str]:
        problems = (request.problem for task in self.tasks for request in task.requests)
        return {problem.id: problem.source for problem in problems if problem.source}


@contextmanager
def at_task(number: int, types: list[str]) -> Iterator[None]:
    with at_place(
        Text("задача {n} ({types})", "task {n} ({types})").format(n=number, types=", ".join(types))
    ):
        yield


def plan_of(assignment: Assignment) -> Plan:
    file = assignment.file
    with at_place(str(assignment.path)):
        with at_place("conventions"):
            read_conventions(file.conventions)
        tasks: list[PlannedTask] = []
        for position, entry in enumerate(file.tasks, 1):
            number = entry.number or position
            with at_task(number, entry.type):
                if any(task.number == number for task in tasks):
                    raise UserError("этот номер уже занят другой задачей", "another task has this number")
                tasks.append(_planned(assignment, entry, number))
        roster = _roster(assignment)
        count = _variant_count(assignment, roster, tasks)
        return Plan(assignment, roster, count, tasks, _own_templates(assignment))


def _own_templates(assignment: Assignment) -> Path | None:
    if assignment.file.templates is None:
        return None
    folder = assignment.beside(assignment.file.templates)
    if not folder.is_dir():
        raise UserError(f"templates: нет папки {folder}", f"templates: no folder {folder}")
    return folder.resolve()


def _planned(assignment: Assignment, entry: TaskEntry, number: int) -> PlannedTask:
    with at_place("conventions"):
        conventions = read_conventions(assignment.file.conventions | entry.conventions)
    requests = []
    for problem in (_problem(assignment, type_id) for type_id in entry.type):
        if entry.ask is not None:
            with at_place("ask"):
                check_asked(problem, entry.ask)
        with at_place("given"):
            pinned, spans = _pins(problem, entry.given)
        if entry.form and entry.form not in problem.forms:
            if not problem.forms:
                raise UserError("form: у этого типа одна форма условия", "form: this type has one form only")
            raise unknown(
                Text("form: неизвестная форма условия", "form: unknown form"), entry.form, problem.forms
            )
        requests.append(Request(problem, conventions, entry.ask, pinned, spans, form=entry.form))
    answers = dict.fromkeys(name for request in requests for name in request.problem.answers)
    for name in entry.grading.answers if entry.grading else ():
        if name not in answers:
            raise unknown(
                Text("grading.answers: неизвестный ответ", "grading.answers: unknown answer"), name, answers
            )
    if entry.table is None:
        if entry.columns or entry.skip:
            raise UserError(
                "columns и skip относятся к таблице, а table не указан", "columns and skip need a table"
            )
        return PlannedTask(number, entry, requests, None)
    with at_place(entry.table):
        if len(requests) > 1:
            raise UserError("таблица задаёт данные только для одного типа", "a table serves one type only")
        table = read_old_table(assignment.beside(entry.table), requests[0], entry.columns, entry.skip)
    return PlannedTask(number, entry, requests, table)


def _problem(assignment: Assignment, type_id: str) -> Problem:
    return (
        own_problem(type_id, read_own(assignment.beside(type_id)))
        if is_own(type_id)
        else find_problem(type_id)
    )


def _pins(problem: Problem, given: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Span]]:
    pinned, spans = {}, {}
    for name, value in given.items():
        quantity = given_quantity(problem, name)
        if isinstance(value, dict) and quantity.kind is not Kind.STRUCTURE:
            spans[name] = _span(problem, name, value)
        elif isinstance(value, list) and quantity.kind.is_numeric and not quantity.depth:
            forms = "{ min = …, max = … }", "{ choices = […] }"
            raise UserError(
                f"{name}: нужно одно число, диапазон {forms[0]} или выбор {forms[1]}",
                f"{name}: one number is wanted, or a range {forms[0]}, or {forms[1]}",
            )
        else:
            read_given(problem, name, value)
            pinned[name] = value
    return pinned, spans


def _span(problem: Problem, name: str, raw: dict[str, Any]) -> Span:
    with at_place(name):
        entry = validated(SpanEntry, raw)
        limits = {
            side: value for side, value in (("low", entry.min), ("high", entry.max)) if value is not None
        }
        span = Span(**limits, step=entry.step, choices=tuple(entry.choices))
        if bool(limits) == bool(entry.choices):
            raise UserError("укажите либо min и max, либо choices", "state either min and max, or choices")
        if span.low > span.high or (entry.step is not None and entry.step <= 0):
            raise UserError(
                "min не должен превышать max, а step должен быть больше нуля",
                "min must not exceed max, and step must be above zero",
            )
    for value in entry.choices:
        read_given(problem, name, value)
    return span


def _roster(assignment: Assignment) -> Roster:
    if assignment.file.roster is None:
        return Roster(())
    with at_place(f"roster: {assignment.file.roster}"):
        return read_roster(assignment.beside(assignment.file.roster))


def _variant_count(assignment: Assignment, roster: Roster, tasks: list[PlannedTask]) -> int:
    table_length = min((len(task.rows) for task in tasks if task.rows), default=None)
    named = [student.variant for student in roster.students if student.variant]
    for_each = len(roster.students) if len(named) < len(roster.students) else 0
    wanted = max([min(for_each, table_length or for_each), *named])
    count = assignment.file.variants or wanted or table_length or DEFAULT_VARIANTS
    for student in roster.students:
        if student.variant and student.variant > count:
            raise UserError(
                f"roster: у студента «{student.name}» указан вариант {student.variant}, а variants = {count}",
                f'roster: "{student.name}" has variant {student.variant}, but variants = {count}',
            )
    if count > MAX_VARIANTS or count * len(tasks) > MAX_TASKS_IN_ALL:
        raise UserError(
            f"допускается до {MAX_VARIANTS} вариантов и до {MAX_TASKS_IN_ALL} задач во всех вариантах вместе",
            f"at most {MAX_VARIANTS} variants are allowed, and {MAX_TASKS_IN_ALL} tasks in all of them "
            "together",
        )
    for task in tasks:
        if task.rows and len(task.rows) < count:
            with at_task(task.number, task.entry.type), at_place(str(task.entry.table)):
                raise UserError(
                    f"вариантов в таблице {len(task.rows)}, а нужно {count}",
                    f"the table has {len(task.rows)} variants, and {count} are wanted",
                )
    return count
