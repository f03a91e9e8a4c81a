"""Drawing the variants of a plan, and making the record of them."""

from __future__ import annotations

import hashlib
import json
import secrets
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from random import Random
from typing import Any

from generator.assignment import Assignment
from generator.dealing import deal
from generator.plan import Plan, PlannedTask, at_task, plan_of
from generator.record import issued_task, mistake_texts
from problem_bank.declaring.equipment import EQUIPMENT
from problem_bank.declaring.mistakes import GENERAL_MISTAKES
from problem_bank.drawing.variants import NEIGHBOURS, Drawn, draw_task
from problem_bank.text import Text, at_place, unknown
from storage.issued import FORMAT, Issued, IssuedTask, IssuedVariant
from storage.students import IssuedStudent

DEFAULT_TITLE = Text("Задание", "Assignment")
_REPEATS = Text(
    "Варианты повторяются: вариантов {count}, а разных наборов данных {distinct}. Например, совпадают "
    "варианты {one} и {other}. Расширьте диапазоны данных, добавьте задачу или уменьшите число вариантов.",
    "Variants repeat: {count} variants share {distinct} sets of givens. For example, {one} and {other} are "
    "the same. Widen the ranges of the givens, add a task, or ask for fewer variants.",
)
# No 0, O, 1 or I, which look alike in print.
_CODE_LETTERS = "23456789ABCDEFGHJKLMNPQRSTUVWXYZ"


Draws = Callable[[Plan, PlannedTask, str, int], Iterable[Drawn]]


def draws_of(plan: Plan, task: PlannedTask, seed: str, count: int, skipped: int = 0) -> Iterator[Drawn]:
    """Each variant has a random stream of its own, so adding variants or tasks at the end moves nothing.

    With the first few `skipped`, the rest are not kept apart from them, and may differ from a build's.
    """
    rng = Random(seed)
    nouns = EQUIPMENT[plan.assignment.file.subject]
    requests = [
        replace(each, equipment=rng.choice(nouns[each.problem.equipment]).en) for each in task.requests
    ]
    earlier: list[Drawn] = []
    for index in range(count):
        if index % len(requests) == 0:
            rng.shuffle(requests)
        if index < skipped:
            continue
        request = requests[index % len(requests)]
        if task.rows:
            request = replace(request, pinned={**request.pinned, **task.rows[index]})
        earlier = [*earlier[-NEIGHBOURS:], draw_task(request, Random(f"{seed}/{index}"), earlier)]
        yield earlier[-1]


def issue(assignment: Assignment) -> Issued:
    return issue_plan(plan_of(assignment), assignment.file.seed)


def issue_plan(
    plan: Plan, seed: int | None, earlier: Sequence[IssuedStudent] = (), draws: Draws = draws_of
) -> Issued:
    """The `earlier` students keep their variants, unless the group list gives them others."""
    dealt = deal(plan, earlier, is_binding=False)
    issued = drawn_record(plan, seed, dealt.variant_count, draws).with_students(dealt.students)
    issued.source = source_digest(plan, issued)
    return with_grading(issued, plan)


def drawn_record(plan: Plan, seed: int | None, count: int, draws: Draws = draws_of) -> Issued:
    """With no students and no grading rules as yet."""
    file, language = plan.assignment.file, plan.assignment.file.language
    seed = secrets.randbelow(10**9) if seed is None else seed
    mistakes = {mistake.id: mistake.text(language) for mistake in GENERAL_MISTAKES}
    columns: list[list[IssuedTask]] = []
    for position, task in enumerate(plan.tasks):
        columns.append([])
        with at_place(str(plan.assignment.path)), at_task(task.number, task.entry.type):
            for drawn in draws(plan, task, f"{seed}/{position}", count):
                issued = issued_task(drawn, task.number, language)
                columns[-1].append(issued.model_copy(update={"note": task.entry.note.strip()}))
                mistakes |= mistake_texts(drawn, language)
    variants = [
        IssuedVariant(number=number, tasks=list(tasks))
        for number, tasks in enumerate(zip(*columns, strict=True), 1)
    ]
    title = file.title or DEFAULT_TITLE(language)
    return Issued(
        format=FORMAT,
        title=title,
        seed=seed,
        code=_code(title, variants[0]),
        language=language,
        header=file.header,
        tables=file.tables,
        mistakes=mistakes,
        problems=plan.own_problems,
        variants=variants,
    )


def with_grading(issued: Issued, plan: Plan) -> Issued:
    """The record with the plan's points and grading rules, which may change after the sheets
    are handed out."""
    with at_place(str(plan.assignment.path)):
        _check_credited_mistakes(issued, plan)
    entries = [task.entry for task in plan.tasks]

    def regraded(variant: IssuedVariant) -> IssuedVariant:
        pairs = zip(variant.tasks, entries, strict=True)
        tasks = [task.model_copy(update={"points": e.points, "grading": e.grading}) for task, e in pairs]
        return variant.model_copy(update={"tasks": tasks})

    variants = [regraded(variant) for variant in issued.variants]
    return issued.model_copy(update={"grading": plan.assignment.file.grading, "variants": variants})


def repeats_warning(issued: Issued) -> list[Text]:
    first: dict[bytes, int] = {}
    twins = [
        (first.setdefault(digest([[task.type, task.given] for task in each.tasks]), each.number), each.number)
        for each in issued.variants
    ]
    return [
        _REPEATS.format(count=len(twins), distinct=len(first), one=one, other=other)
        for one, other in twins
        if one != other
    ][:1]


def source_digest(plan: Plan, issued: Issued) -> str:
    """The header and the students are the record's own: a change in the plan's moves no variant."""
    file = plan.assignment.file.model_copy(update={"header": issued.header})
    shown = file.model_dump(
        mode="json",
        include={"title", "language", "subject", "header", "conventions", "tables"},
        exclude_defaults=True,
    )
    tasks = [
        [task.number, task.entry.model_dump(include={"type", "ask", "given", "conventions"}), task.rows]
        + [added for added in (task.entry.form, task.entry.note) if added]
        for task in plan.tasks
    ]
    students = [variant.student for variant in issued.variants]
    return digest([shown, tasks, students, plan.own_problems, issued.seed]).hex()[:32]


def digest(data: Any) -> bytes:
    return hashlib.sha256(json.dumps(data, sort_keys=True, default=str).encode()).digest()


def _code(title: str, first: IssuedVariant) -> str:
    """Made of what the first sheet shows anyway, so it gives away neither the seed nor an answer."""
    printed = [[task.type, task.given, task.asked] for task in first.tasks]
    letters = "".join(_CODE_LETTERS[byte % len(_CODE_LETTERS)] for byte in digest([title, printed])[:8])
    return f"{letters[:4]}-{letters[4:]}"


def _check_credited_mistakes(issued: Issued, plan: Plan) -> None:
    of_tasks = [task.entry.grading for task in plan.tasks if task.entry.grading]
    rules = [
        plan.assignment.file.grading,
        *of_tasks,
        *(r for task in of_tasks for r in task.answers.values()),
    ]
    for name in (name for each in rules for name in each.mistakes):
        if name not in issued.mistakes:
            what = Text(
                "grading.mistakes: в этих задачах нет ошибки", "grading.mistakes: these tasks have no mistake"
            )
            raise unknown(what, name, issued.mistakes)
