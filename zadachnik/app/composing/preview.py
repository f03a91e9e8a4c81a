"""One variant of an unsaved assignment, with the very numbers that a build will give it."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Iterator
from typing import NamedTuple

from generator.assignment import MAX_VARIANTS, assignment_from
from generator.dealing import deal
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
_drawn: OrderedDict[bytes, tuple[list[Drawn], Iterator[Drawn]]] = OrderedDict()


class Preview(NamedTuple):
    plan: Plan
    issued: Issued
    """It holds the one variant."""
    number: int
    variants: int
    students: list[str]
    is_exact: bool
    """Not until a seed is chosen."""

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
    plan = plan_of(homework.checked(assignment_from(draft.data, homework.assignment_file)))
    earlier = homework.issued if homework.is_built else None
    dealt = deal(plan, earlier.students if earlier else (), is_binding=True)
    number = max(1, min(number, dealt.variant_count))
    seed = plan.assignment.file.seed
    seed = earlier.seed if seed is None and earlier else seed

    def that_variant(plan: Plan, task: PlannedTask, stream: str, count: int) -> Iterator[Drawn]:
        yield _draw(plan, task, stream, number)

    issued = drawn_record(plan, seed or 0, 1, that_variant)
    issued.grading = plan.assignment.file.grading
    for task, planned in zip(issued.variants[0].tasks, plan.tasks, strict=True):
        task.points, task.grading = planned.entry.points, planned.entry.grading
    students = [each.name for each in dealt.students if each.variant == number and not each.has_left]
    return Preview(plan, issued, number, dealt.variant_count, students, seed is not None)


def _draw(plan: Plan, task: PlannedTask, stream: str, number: int) -> Drawn:
    """A variant depends on those before it, so a task that has not changed keeps its draws."""
    file = plan.assignment.file
    entry = task.entry.model_dump(exclude={"points", "number", "grading"})
    source = digest([stream, entry, task.rows, file.subject, file.conventions, plan.own_problems])
    drawn, more = _drawn.pop(source, ([], draws_of(plan, task, stream, MAX_VARIANTS)))
    while len(drawn) < number:
        drawn.append(next(more))
    _drawn[source] = drawn, more
    if len(_drawn) > _TASKS_REMEMBERED:
        _drawn.popitem(last=False)
    return drawn[number - 1]
