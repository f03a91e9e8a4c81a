"""The class as a whole: the spread of scores, how each task went, the commonest mistakes."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from statistics import fmean, median
from typing import NamedTuple

from grader.marks import Verdict
from grader.reports.results import Result
from grader.reports.words import mistake_words
from problem_bank.text import UserError
from storage.issued import Issued

BINS = 10
_MOST_MISTAKES = 12


class TaskRate(NamedTuple):
    number: int
    title: str
    percent: float
    """The mean credit."""
    solved: int
    skipped: int


class CommonMistake(NamedTuple):
    id: str
    words: str
    students: int
    tasks: list[int]


def averages(results: Sequence[Result]) -> tuple[float, float] | tuple[None, None]:
    """The mean and the median, as percentages."""
    percents = [100 * float(result.score / result.most) for result in results if result.most]
    return (fmean(percents), median(percents)) if percents else (None, None)


def final_grades(results: Sequence[Result]) -> Counter[str | None]:
    """A photo that is not marked yet is no failure."""
    return Counter(result.grade for result in results if not result.provisional)


def spread(results: Sequence[Result]) -> list[int]:
    """Students by tenths of the full score. Each bin holds its lower edge, and the last one 100 % too."""
    bins = Counter(min(BINS * result.score // result.most, BINS - 1) for result in results if result.most)
    return [bins[position] for position in range(BINS)]


def task_rates(issued: Issued, results: Sequence[Result]) -> list[TaskRate]:
    shares: dict[int, list[float]] = defaultdict(list)
    skipped: Counter[int] = Counter()
    for task in (task for result in results for task in result.tasks):
        share = float(task.points) / float(task.most) if task.most else fmean(m.credit for m in task.marks)
        shares[task.number].append(share)
        skipped[task.number] += not share and all(mark.verdict is Verdict.MISSING for mark in task.marks)
    return [
        TaskRate(number, _title(issued, number), 100 * fmean(each), each.count(1), skipped[number])
        for number, each in shares.items()
    ]


def common_mistakes(issued: Issued, results: Sequence[Result]) -> list[CommonMistake]:
    """A mistake that spoils several of a student's answers counts once."""
    students: Counter[str] = Counter()
    tasks: dict[str, set[int]] = defaultdict(set)
    for result in results:
        made = [(m.mistake, m.task) for m in result.marked.marks if m.mistake and mistake_words(m, issued)]
        students.update(dict.fromkeys((mistake for mistake, _ in made), 1))
        for mistake, task in made:
            tasks[mistake].add(task)
    return [
        CommonMistake(mistake, issued.mistakes.get(mistake, mistake), count, sorted(tasks[mistake]))
        for mistake, count in students.most_common(_MOST_MISTAKES)
    ]


def _title(issued: Issued, number: int) -> str:
    titles = []
    for type_id in dict.fromkeys(t.type for v in issued.variants for t in v.tasks if t.number == number):
        try:
            titles.append(issued.problem(type_id).title(issued.language))
        except UserError:
            titles.append(type_id)
    return "; ".join(titles)
