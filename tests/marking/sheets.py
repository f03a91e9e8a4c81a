"""Small issued records for the marking tests."""

from random import Random

from generator.record import issued_task
from grader.marking import mark_task
from grader.typed import Typed
from problem_bank.bank import find_problem
from problem_bank.drawing.variants import Request, draw_task
from storage.issued import Issued, IssuedAnswer, IssuedTask, IssuedVariant


def record(*variants, **fields):
    listed = [IssuedVariant(number=number, tasks=tasks) for number, tasks in enumerate(variants, 1)]
    return Issued(format=1, title="", seed=1, code="", variants=listed, **fields)


def pinned(type_id, given, ask=None, **fields):
    drawn = draw_task(Request(find_problem(type_id), pinned=given, ask=ask), Random(0))
    return record([issued_task(drawn, 1, "ru")], **fields)


def marks_by_name(issued, **typed):
    task = issued.variants[0].tasks[0]
    answers = {answer.label: Typed(typed[answer.name]) for answer in task.answers if answer.name in typed}
    return {mark.answer.name: mark for mark in mark_task(issued, task, answers)}


def mark_of(text, value, *, language="ru", grading=None, **fields):
    """The mark for one answer of a type that no solver knows."""
    answer = IssuedAnswer(label="1.1", name="x", value=value, **fields)
    task = IssuedTask(number=1, type="own.task", given={}, conventions={}, answers=[answer], grading=grading)
    return marks_by_name(record([task], language=language), x=text)["x"]
