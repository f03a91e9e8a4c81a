"""The outcome of a run: each student's totals, who is missing, and the JSON."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from decimal import ROUND_FLOOR, Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import Any, Literal, NamedTuple

from grader.key_check import Disagreement
from grader.marks import AnswerMark, MarkedPaper, Verdict
from grader.papers import Unread
from grader.reports.words import NOT_READ, SENT_NOTHING, rounded
from grader.review.decisions import ManualMark
from problem_bank.numbers import round_at, to_decimal
from problem_bank.text import Text
from storage.issued import Issued

REPORT = "report.html"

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
        roster = {variant.student: variant.number for variant in self.issued.variants if variant.student}
        senders = {unread.student for unread in self.unread if unread.student}
        students = (roster.keys() | senders) - {marked.paper.student for marked in self.papers}
        return [
            Missing(student, roster.get(student), NOT_READ if student in senders else SENT_NOTHING)
            for student in sorted(students, key=natural_order)
        ]

    @property
    def absent(self) -> list[str]:
        return [missing.student for missing in self.missing if missing.why is SENT_NOTHING]

    @cached_property
    def everyone(self) -> list[Result | Missing]:
        rows: list[tuple[str, Result | Missing]] = [(r.marked.paper.student, r) for r in self.results]
        rows += [(missing.student, missing) for missing in self.missing]
        return [row for _, row in (sorted(rows, key=lambda r: natural_order(r[0])) if self.missing else rows)]

    @cached_property
    def undecided(self) -> list[tuple[MarkedPaper, AnswerMark]]:
        with_outdated = {student for student, _ in self.outdated}
        return [
            (result.marked, mark)
            for result in self.results
            if result.provisional or result.marked.paper.student in with_outdated
            for mark in result.marked.marks
            if (mark.verdict is Verdict.REVIEW and not mark.manual)
            or (result.marked.paper.student, mark.answer.label) in self.outdated
        ]

    @property
    def pending(self) -> int:
        """How many decisions the review sheet asks for."""
        choices = sum(marked.paper.needs_decision for marked in self.papers)
        return len(self.undecided) + choices + sum(unread.placeable for unread in self.unread)

    def grade_of(self, paper: MarkedPaper) -> str | None:
        return self._result(paper).grade if self._scale else None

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
        return Result(marked, tasks, score, most, percent, grade, marked.provisional)

    def to_json(self) -> dict[str, Any]:
        language = self.issued.language
        return {
            "students": list(map(self._student_json, self.results)),
            "unread": [
                {"file": u.file, "reason": u.reason(language), "student": u.student, "placeable": u.placeable}
                for u in self.unread
            ],
            "absent": self.absent,
            "pending": self.pending,
            "changes": [
                {
                    "kind": change.kind,
                    "student": change.student,
                    "before": None if change.before is None else _json_number(change.before),
                    "after": None if change.after is None else _json_number(change.after),
                    "text": change.text(language),
                }
                for change in self.changes
            ],
            "key_disagreements": [
                {"variant": variant, "label": old.label, "issued": old.value, "corrected": new.value}
                for variant, old, new in self.disagreements
            ],
            "notes": [note(language) for note in self.notes],
        }

    def _student_json(self, result: Result) -> dict[str, Any]:
        paper, flags, language = result.marked.paper, result.marked.flags, self.issued.language
        return {
            "student": paper.student,
            "variant": paper.variant,
            "file": paper.file,
            "score": _json_number(result.score),
            "max_score": _json_number(result.most),
            "grade": result.grade,
            "provisional": result.provisional,
            "flags": list(dict.fromkeys(flag.kind.value for flag in flags)),
            "flag_details": [
                {"flag": f.kind.value, "variant": f.variant, "text": f.text(language)} for f in flags
            ],
            "other_files": paper.other_files,
            "participant": paper.participant,
            "feedback": result.feedback,
            "answers": [
                {
                    "label": mark.answer.label,
                    "typed": mark.typed,
                    "verdict": str(mark.verdict),
                    "credit": _json_number(mark.credit),
                    "mistake": mark.mistake,
                    **({"reason": mark.reason(language)} if mark.reason else {}),
                    **({"manual": True} if mark.manual else {}),
                    **({"comment": mark.comment} if mark.comment else {}),
                    **({"place": mark.place.to_json()} if mark.place else {}),
                    **({"candidates": _candidates_json(mark)} if mark.candidates else {}),
                }
                for mark in result.marked.marks
            ],
        }


def _candidates_json(mark: AnswerMark) -> list[dict[str, Any]]:
    return [{"typed": text, "place": place.to_json()} for text, place in mark.candidates]


@lru_cache(maxsize=4096)
def _task_points(shares: tuple[tuple[Ratio, Ratio], ...]) -> tuple[Fraction, Fraction]:
    """What is earned, and the most that could be, from each answer's weight and credit."""
    earned = sum((Fraction(*weight) * Fraction(*credit) for weight, credit in shares), Fraction(0))
    return earned, _total(tuple(weight for weight, _ in shares))


@lru_cache(maxsize=4096)
def _total(ratios: tuple[Ratio, ...]) -> Fraction:
    return sum((Fraction(*ratio) for ratio in ratios), Fraction(0))


def _json_number(value: Fraction) -> int | float:
    numerator, denominator = value.as_integer_ratio()
    return numerator if denominator == 1 else numerator / denominator
