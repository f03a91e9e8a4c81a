"""What the desk shows for one answer."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from generator.sheets import TaskView
from grader.marks import AnswerMark, MarkedPaper, Verdict
from grader.reports.words import VERDICTS, mistake_words, number_text, verdict_text
from grader.review.decisions import in_force
from grader.review.manual_marks import why_undecided
from grader.sitting.marks import Sitting
from grader.sitting.queue import Queue, Spot
from problem_bank.accepting.acceptance import Tolerance
from problem_bank.text import Text
from problem_bank.typeset.model import Block, Inline
from problem_bank.typeset.pages import model_blocks, solution_blocks
from templates.answers import accepted_inline, key_inline, symbol_of
from zadachnik.app.desk.shown_files import Highlight, ShownFile, paper_files

CANDIDATE_KEYS = "ASDFGH"


@dataclass
class Answer:
    sitting: Sitting
    marked: MarkedPaper
    mark: AnswerMark
    is_waiting: bool

    @property
    def label(self) -> str:
        return self.mark.answer.label

    @property
    def symbol(self) -> Inline:
        return (symbol_of(self.mark.answer),) if self.mark.answer.symbol else ()

    @property
    def tone(self) -> str:
        mark = self.mark
        if self.is_waiting or (mark.verdict is Verdict.MISSING and not mark.manual):
            return "review" if self.is_waiting else "missing"
        return "full" if mark.credit == 1 else "part" if mark.credit else "none"

    @property
    def verdict(self) -> Text:
        if not self.is_waiting:
            return verdict_text(self.mark)
        return why_undecided(
            self.mark, self.sitting.graded.outdated.get((self.marked.paper.student, self.label))
        )

    @property
    def outcome(self) -> Text:
        credit = self.mark.credit
        if not self.mark.manual or credit in (0, 1):
            return VERDICTS[
                (Verdict.CORRECT if credit else Verdict.WRONG) if self.mark.manual else self.mark.verdict
            ]
        return Text("доля балла {credit}", "credit {credit}").format(credit=number_text(credit))

    @property
    def mistake(self) -> str:
        return mistake_words(self.mark, self.sitting.graded.issued)

    @property
    def key(self) -> Inline:
        return key_inline(self.mark.answer, self.view.issued.language, self._tolerance, with_unit=True)

    @property
    def typeset_key(self) -> Inline:
        """The record holds an alternative's formula only as plain text."""
        answer = self.mark.answer
        if answer.options and answer.value is not None and self.is_explained:
            return self.view.scope.value(answer.name, answer.value, answer.index)
        return self.key

    @property
    def accepted(self) -> Inline:
        return accepted_inline(self.mark.answer, self.view.issued.language, self._tolerance)

    @property
    def _tolerance(self) -> Tolerance | None:
        return self.view.issued.rules(self.view.task, self.mark.answer).tolerance

    @cached_property
    def view(self) -> TaskView:
        return TaskView(self.sitting.graded.issued, self.sitting.task(self.marked, self.mark))

    @cached_property
    def is_explained(self) -> bool:
        """False where today's solver would not lead to the issued key."""
        return (self.marked.paper.variant, self.mark.task) not in self.sitting.assessed.key.unexplained

    @property
    def question(self) -> list[Inline]:
        """Its words, and then its alternatives."""
        if not self.is_explained:
            return [(*self.symbol, " ", self.mark.answer.caption)]
        asked = next(each for each in self.view.questions if self.mark.answer in each.answers)
        return [asked.content, *asked.options]

    @property
    def solution(self) -> list[Block]:
        """The steps that lead to this answer."""
        answer, language = self.mark.answer, self.sitting.graded.issued.language
        if answer.desk:
            return model_blocks(self.view.work, answer.name, language)
        return solution_blocks(self.view.work, [answer.name], language)


class AnswerPage:
    def __init__(self, sitting: Sitting, marked: MarkedPaper, label: str | None, queue: Queue) -> None:
        self.sitting, self.marked, self.paper = sitting, marked, marked.paper
        waiting = [spot.label for spot in queue.of(self.paper.student)]
        self.answers = [Answer(sitting, marked, mark, mark.answer.label in waiting) for mark in marked.marks]
        labels = [each.label for each in self.answers]
        at = labels.index(next(each for each in (label, *waiting, labels[0]) if each in labels))
        self.current, spot = self.answers[at], Spot(self.paper.student, labels[at])
        self.above, self.below = labels[max(at - 1, 0)], labels[min(at + 1, len(labels) - 1)]
        self.stop = spot
        found = sitting.as_read(self.paper.student).answers.get(self.current.label)
        self.candidates = list(zip(CANDIDATE_KEYS, found.candidates if found else (), strict=False))
        self.is_reread = spot in in_force(sitting.decisions.readings)
        self.is_by_eye = sitting.is_by_eye(self.paper.file)

    @property
    def rest_of_task(self) -> int:
        return sum(each.is_waiting and each.mark.task == self.current.mark.task for each in self.answers)

    @property
    def files(self) -> list[ShownFile]:
        highlights = [Highlight(each.place, "candidate", key) for key, each in self.candidates]
        if place := self.current.mark.place:
            highlights.insert(len(highlights) * self.current.is_waiting, Highlight(place, "current"))
        others = (each for each in self.answers if each is not self.current)
        highlights += [
            Highlight(each.mark.place, each.tone, each.label) for each in others if each.mark.place
        ]
        return paper_files(self.sitting, self.marked, highlights)
