"""Marking a class: each answer alone, then follow-through, then the flags."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from grader.marking.evidence import Written
from grader.marking.follow_through import FollowThrough
from grader.marking.judge import Judge
from grader.marking.other_variant import OtherVariants
from grader.marking.shared_errors import Error, SharedErrors, given_numbers, telling_errors
from grader.marks import AnswerMark, MarkedPaper
from grader.papers import Flag, Outcome, Paper
from grader.typed import Typed
from problem_bank.text import UserError
from storage.issued import Issued, IssuedTask


class _TaskMarker:
    def __init__(self, issued: Issued, task: IssuedTask) -> None:
        weights = task.weights()
        self.labels = [answer.label for answer in task.answers]
        self.judges = [Judge(issued, task, answer, weights[answer.label]) for answer in task.answers]
        self.follow_through = FollowThrough(issued, task, self.judges)

    def judged(self, answers: Mapping[str, Typed], copied: Collection[str] = ()) -> list[Written]:
        typed = [answers.get(label) for label in self.labels]
        findings = self.follow_through.applied(list(map(Judge.find, self.judges, typed)), copied)
        return list(map(Written, self.labels, self.judges, typed, findings))


def _marks(paper: Sequence[Written]) -> list[AnswerMark]:
    return [written.judge.mark(written.typed, written.finding) for written in paper]


def mark_task(issued: Issued, task: IssuedTask, typed: Mapping[str, Typed]) -> list[AnswerMark]:
    """One task by itself, with no other variant or student in view. `typed` is by label."""
    return _marks(_TaskMarker(issued, task).judged(typed))


def mark_papers(issued: Issued, papers: Sequence[Paper]) -> list[MarkedPaper]:
    """In the same order, each with a mark for every answer of its variant."""
    return Marker(issued).mark_class(papers)


class _Judged(NamedTuple):
    """All that depends on a paper's variant and answers alone."""

    read: Outcome
    marks: list[AnswerMark]
    flags: list[Flag]
    errors: dict[Error, float]

    def marked(self, paper: Paper) -> MarkedPaper:
        return MarkedPaper(paper, [*self.marks], [*paper.flags, *self.flags])


class Marker:
    """Slow to make in a large class, and then quick to mark with."""

    def __init__(self, issued: Issued) -> None:
        variants, self._holders = issued.variants, issued.holders
        self._tasks = {v.number: [_TaskMarker(issued, task) for task in v.tasks] for v in variants}
        self._givens = {v.number: {task.number: given_numbers(task) for task in v.tasks} for v in variants}
        self._other_variants = OtherVariants(
            {n: [judge for task in tasks for judge in task.judges] for n, tasks in self._tasks.items()}
        )
        self._last: dict[str, _Judged] = {}
        self._hints: dict[tuple[tuple[str, Typed], ...], int | None] = {}

    def mark_class(self, papers: Sequence[Paper]) -> list[MarkedPaper]:
        """A paper that has the same answers as last time is not marked again."""
        judged = [self._remembered(paper) or self._judged(paper) for paper in papers]
        self._last = {paper.student: each for paper, each in zip(papers, judged, strict=True)}
        marked = list(map(_Judged.marked, judged, papers))
        shared = SharedErrors([paper.student for paper in papers], [each.errors for each in judged])
        for position, flag in shared.flags().items():
            marked[position].flags.append(flag)
        return marked

    def mark(self, paper: Paper) -> MarkedPaper:
        """The same marks as in the class, with no flag that takes other papers to raise."""
        return self._judged(paper).marked(paper)

    def fitting_variant(self, answers: Mapping[str, Typed]) -> int | None:
        """A hint for the instructor about a paper that names none."""
        if (key := tuple(answers.items())) not in self._hints:
            judged = [written for task in self._tasks[1] for written in task.judged(answers)]
            self._hints[key] = self._other_variants.best_fitting(judged)
        return self._hints[key]

    def _remembered(self, paper: Paper) -> _Judged | None:
        last = self._last.get(paper.student)
        return last if last and last.read == (paper.variant, paper.answers) else None

    def _judged(self, paper: Paper) -> _Judged:
        if paper.variant not in self._tasks:
            raise UserError(
                f"{paper.file}: варианта {paper.variant} нет в задании",
                f"{paper.file}: the assignment has no variant {paper.variant}",
            )
        tasks = self._tasks[paper.variant]
        judged = [written for task in tasks for written in task.judged(paper.answers)]
        copies = self._other_variants.copies(paper.variant, judged)
        copied = {label for copy in copies for label in copy.labels}
        if copied:
            judged = [written for task in tasks for written in task.judged(paper.answers, copied)]
        flags = [copy.flag(each.name for each in self._holders(copy.variant)) for copy in copies]
        own_work = (written for written in judged if written.label not in copied)
        errors = telling_errors(own_work, self._givens[paper.variant])
        return _Judged(Outcome(paper.variant, dict(paper.answers)), _marks(judged), flags, errors)
