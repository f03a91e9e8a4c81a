"""The outcome of a run: each student's totals, who is missing, and what is still to decide."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from decimal import ROUND_FLOOR, Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import Any, Literal, NamedTuple

from grader.dates import days_late
from grader.key_check import Disagreement
from grader.marks import AnswerMark, MarkedPaper, Verdict
from grader.papers import Flag, FlagKind, Paper, Question, Unread
from grader.reports.words import IN_DOUBT, NOT_READ, SENT_NOTHING, rounded
from grader.review.decisions import ManualMark
from problem_bank.numbers import round_at, to_decimal
from problem_bank.text import Text
from storage.issued import Issued

MARKS_FOLDER, REPORT = "marks", "report.html"
_TEAMMATE = Text("общая работа со студентом «{student}»", 'a team\'s paper, with "{student}"')

Ratio = tuple[int, int]
Outdated = dict[tuple[str, str], ManualMark]
"""By student and label: manual marks that were given to an answer which has since changed."""


def natural_order(name: str) -> tuple[list[str | int], str]:
    """Student 2 comes before Student 10, and ё stands with е."""
    parts = re.split(r"(\d{1,30})", name.casefold().replace("ё", "е"))
    return [int(part) if position % 2 else part for position, part in enumerate(parts)], name


class Change(NamedTuple):
    kind: Literal["new", "changed", "gone"]
    student: str
    text: Text
    before: Fraction | None = None
    after: Fraction | None = None


class TaskResult(NamedTuple):
    number: int
    marks: list[AnswerMark]
    points: Fraction
    most: Fraction


@dataclass
class Result:
    """A marked paper with its sums, which are too slow to work out at every use."""

    marked: MarkedPaper
    tasks: list[TaskResult]
    score: Fraction
    most: Fraction
    percent: Decimal | None
    grade: str | None
    provisional: bool
    feedback: str = ""
    """The name of its feedback file under `Graded.out`."""


class Missing(NamedTuple):
    """A student with no graded paper."""

    student: str
    variant: int | None
    why: Text


@dataclass
class Graded:
    issued: Issued
    """With the corrected key, where that was chosen."""
    papers: list[MarkedPaper]
    unread: list[Unread]
    out: Path
    notes: list[Text]
    outdated: Outdated
    disagreements: list[Disagreement]
    changes: list[Change] = field(default_factory=list)

    @property
    def report(self) -> Path:
        return self.out / REPORT

    @cached_property
    def results(self) -> list[Result]:
        return list(map(self._result, self.papers))

    @cached_property
    def missing(self) -> list[Missing]:
        roster = {student.name: student.variant for student in self.issued.students}
        senders = {unread.student for unread in self.unread if unread.student}
        options = (option for question in self.questions for option in question.options)
        doubted = roster.keys() & {each.student for option in options for each in option.placements.values()}
        students = {student.name for student in self.issued.present} | senders
        students -= {name for each in self.papers for name in (each.paper.student, *each.paper.teammates)}
        return [
            Missing(
                name,
                roster.get(name),
                NOT_READ if name in senders else IN_DOUBT if name in doubted else SENT_NOTHING,
            )
            for name in sorted(students, key=natural_order)
        ]

    @property
    def absent(self) -> list[str]:
        return [missing.student for missing in self.missing if missing.why is SENT_NOTHING]

    @cached_property
    def everyone(self) -> list[Result | Missing]:
        rows: list[tuple[str, Result | Missing]] = [(r.marked.paper.student, r) for r in self.results]
        rows += [(name, _shared(r, name)) for r in self.results for name in r.marked.paper.teammates]
        rows += [(missing.student, missing) for missing in self.missing]
        is_in_order = len(rows) == len(self.results)
        return [row for _, row in (rows if is_in_order else sorted(rows, key=lambda r: natural_order(r[0])))]

    @cached_property
    def undecided(self) -> list[tuple[MarkedPaper, AnswerMark]]:
        return [
            (result.marked, mark)
            for result in self.results
            if result.provisional
            for mark in result.marked.marks
            if (mark.verdict is Verdict.REVIEW and not mark.manual)
            or (result.marked.paper.student, mark.answer.label) in self.outdated
        ]

    @property
    def questions(self) -> list[Question]:
        """All that is asked about files: whose, which variant, which counts."""
        unplaced = [unread.question for unread in self.unread if unread.question]
        return unplaced + [question for marked in self.papers for question in marked.paper.questions]

    @property
    def pending(self) -> int:
        """How many decisions the review sheet asks for."""
        return len(self.undecided) + len(self.questions)

    def group_of(self, student: str) -> str:
        return self._groups.get(student) or self.issued.header.group

    @cached_property
    def _groups(self) -> dict[str, str]:
        return {student.name: student.group for student in self.issued.students}

    def days_late(self, paper: Paper) -> int | None:
        """None unless both the due date and the paper's are known."""
        return days_late(paper.sent, self.issued.header.due)

    @cached_property
    def _scale(self) -> list[tuple[Fraction, str]]:
        edges = [(Fraction(to_decimal(least)), grade) for grade, least in self.issued.grading.scale.items()]
        return sorted(edges, reverse=True)

    def _grade_at(self, percent: Fraction | Decimal) -> str | None:
        return next((grade for least, grade in self._scale if percent >= least), None)

    def _result(self, marked: MarkedPaper) -> Result:
        tasks = []
        for number, group in groupby(marked.marks, attrgetter("task")):
            marks = list(group)
            shares = tuple(
                [(mark.weight.as_integer_ratio(), mark.credit.as_integer_ratio()) for mark in marks]
            )
            tasks.append(TaskResult(number, marks, *_task_points(shares)))
        score = _total(tuple([task.points.as_integer_ratio() for task in tasks]))
        most = _total(tuple([task.most.as_integer_ratio() for task in tasks]))
        percent, grade = None, None
        if most:
            exact = 100 * score / most
            percent, grade = rounded(exact, 1), self._grade_at(exact)
            if self._grade_at(percent) != grade:  # 59.96 must not be shown as the 60 that would have passed
                percent = round_at(Decimal(exact.numerator) / exact.denominator, -2, ROUND_FLOOR)
        student = marked.paper.student
        is_asked_again = bool(self.outdated) and any(
            (student, m.answer.label) in self.outdated for m in marked.marks
        )
        provisional = marked.provisional or is_asked_again or self.issued.grading.is_scale_in_fractions
        return Result(marked, tasks, score, most, percent, grade, provisional)

    def to_json(self) -> dict[str, Any]:
        from grader.reports.as_json import marks_json

        return marks_json(self)


def _shared(result: Result, teammate: str) -> Result:
    paper = result.marked.paper
    flag = Flag(FlagKind.TEAM, _TEAMMATE.format(student=paper.student), students=(paper.student,))
    return replace(result, marked=MarkedPaper(replace(paper, student=teammate), result.marked.marks, [flag]))


@lru_cache(maxsize=4096)
def _task_points(shares: tuple[tuple[Ratio, Ratio], ...]) -> tuple[Fraction, Fraction]:
    """What is earned, and the most that could be, from each answer's weight and credit."""
    earned = sum((Fraction(*weight) * Fraction(*credit) for weight, credit in shares), Fraction(0))
    return earned, _total(tuple(weight for weight, _ in shares))


@lru_cache(maxsize=4096)
def _total(ratios: tuple[Ratio, ...]) -> Fraction:
    return sum((Fraction(*ratio) for ratio in ratios), Fraction(0))
