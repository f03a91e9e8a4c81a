"""One variant of an unsaved assignment, with the very numbers that a build will give it."""

from __future__ import annotations

import time
from collections import OrderedDict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from generator.assignment import MAX_VARIANTS, assignment_from
from generator.dealing import deal
from generator.editions import continuing
from generator.issuing import digest, drawn_record, draws_of
from generator.plan import Plan, PlannedTask, plan_of
from generator.questions import precision_wanted
from generator.sheets import TaskView
from problem_bank.drawing.variants import Drawn
from problem_bank.text import UserError
from storage.issued import Issued
from zadachnik.app.composing.draft import Draft
from zadachnik.app.course import Homework

_TASKS_REMEMBERED = 300
_PATIENCE = 0.1
"""Seconds that one preview may spend on the variants before its own."""
_drawn: OrderedDict[bytes, _Draws] = OrderedDict()


class Preview(NamedTuple):
    plan: Plan
    issued: Issued
    """It holds the one variant."""
    number: int
    variants: int
    students: list[str]
    is_seeded: bool
    reached: float
    """The share of the draws up to this variant that are made. Short of 1, its numbers may yet change."""

    @property
    def tasks(self) -> list[TaskView]:
        return [TaskView(self.issued, task) for task in self.issued.variants[0].tasks]

    @property
    def precision(self) -> str:
        return precision_wanted(self.issued)


def try_preview(homework: Homework, draft: Draft, number: int) -> Preview | UserError:
    """The error is whatever would stop a build of this variant. Not for two threads at once."""
    try:
        return _preview(homework, draft, number)
    except UserError as error:
        return error


def _preview(homework: Homework, draft: Draft, number: int) -> Preview:
    earlier = homework.issued if homework.is_built else None
    plan = continuing(
        plan_of(homework.checked(assignment_from(draft.data, homework.assignment_file))), earlier
    )
    dealt = deal(plan, earlier.students if earlier else (), is_binding=True)
    number = max(1, min(number, dealt.variant_count))
    seed = plan.assignment.file.seed
    seed = earlier.seed if seed is None and earlier else seed
    made, time_left = 0, _PATIENCE

    def that_variant(plan: Plan, task: PlannedTask, stream: str, count: int) -> Iterator[Drawn]:
        nonlocal made, time_left
        start = time.perf_counter()
        with _remembered(plan, task, stream) as draws:
            drawn = draws.variant(number, time_left)
        made, time_left = made + min(number, len(draws.drawn)), time_left - (time.perf_counter() - start)
        yield drawn

    issued = drawn_record(plan, seed or 0, 1, that_variant)
    issued.grading = plan.assignment.file.grading
    for task, planned in zip(issued.variants[0].tasks, plan.tasks, strict=True):
        task.points, task.grading = planned.entry.points, planned.entry.grading
    students = [each.name for each in dealt.students if each.variant == number and not each.has_left]
    return Preview(
        plan,
        issued,
        number,
        dealt.variant_count,
        students,
        seed is not None,
        made / (number * len(plan.tasks)),
    )


class _Draws:
    """One task's variants. Each is kept apart from those before it, so they are drawn in order."""

    def __init__(self, plan: Plan, task: PlannedTask, stream: str) -> None:
        self._from = partial(draws_of, plan, task, stream, MAX_VARIANTS)
        self._in_order, self.drawn = self._from(), list[Drawn]()
        self._alone: dict[int, Drawn] = {}

    def variant(self, number: int, seconds: float) -> Drawn:
        """One that cannot be reached in that time is drawn alone, which mostly comes to the same."""
        end = time.perf_counter() + seconds
        if number > len(self.drawn) + 1 and number not in self._alone:
            self._alone[number] = next(self._from(skipped=number - 1))
        while len(self.drawn) < number and (number not in self._alone or time.perf_counter() < end):
            self.drawn.append(next(self._in_order))
        return self.drawn[number - 1] if number <= len(self.drawn) else self._alone[number]


@contextmanager
def _remembered(plan: Plan, task: PlannedTask, stream: str) -> Iterator[_Draws]:
    """A task that has not changed keeps its draws, unless one of them has failed."""
    file, editions = plan.assignment.file, [request.edition for request in task.requests]
    entry = task.entry.model_dump(exclude={"points", "number", "grading"})
    source = digest([stream, entry, task.rows, editions, file.subject, file.conventions, plan.own_problems])
    draws = _drawn.pop(source, None) or _Draws(plan, task, stream)
    yield draws
    _drawn[source] = draws
    if len(_drawn) > _TASKS_REMEMBERED:
        _drawn.popitem(last=False)
