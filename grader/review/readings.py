"""Putting what the instructor has read in a paper in place of what the program did."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from grader.papers import Paper
from grader.reports.answer_tables import shortened
from grader.review.decisions import Decisions, Questions, Reading, in_force, same_typed
from grader.typed import Typed
from problem_bank.text import Text

_CHANGED = Text(
    "работа или условие изменились с тех пор, как вы прочли этот ответ как «{value}»",
    'the paper or the task has changed since you read this answer as "{value}"',
)


def with_readings(questions: Questions, papers: Sequence[Paper], decisions: Decisions) -> list[Paper]:
    by_student: dict[str, list[Reading]] = defaultdict(list)
    for reading in in_force(decisions.readings).values():
        by_student[reading.student].append(reading)
    return [
        _as_read(questions.of(paper.variant), paper, by_student[paper.student])
        if paper.student in by_student
        else paper
        for paper in papers
    ]


def _as_read(asked: dict[str, str], paper: Paper, readings: list[Reading]) -> Paper:
    answers = dict(paper.answers)
    for reading in (each for each in readings if each.label in asked):
        found = answers.pop(reading.label, Typed(""))
        if reading.question != asked[reading.label] or not same_typed(reading.typed, found.text):
            doubt = _CHANGED.format(value=shortened(reading.value or "—"))
            answers[reading.label] = found._replace(doubt=doubt)
        elif reading.value:
            place = next((c.place for c in found.candidates if c.text == reading.value), found.place)
            answers[reading.label] = Typed(reading.value, place=place)
    return replace(paper, answers=answers)
