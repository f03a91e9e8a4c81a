"""A guess about files is put to the instructor only if it changes a mark."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from grader.marking.class_marks import Marker
from grader.marks import AnswerMark, MarkedPaper, Verdict
from grader.papers import Asks, Flag, FlagKind, Outcome, Question, Unread
from grader.review.placing import Placed
from grader.submissions.questions import suggest_variant, which_variant
from problem_bank.text import Text
from storage.issued import Issued

_NO_DIFFERENCE = Text(
    "засчитан файл {file}; с файлами {others} балл был бы тем же",
    "{file} counts; with {others} the score would be the same",
)
_MAY_BE_THEIRS = Text(
    "этому студенту может принадлежать и файл {files}, который ждёт вашего решения",
    "{files}, which awaits your decision, may be this student's too",
)


def weigh_guesses(issued: Issued, marker: Marker, papers: Sequence[MarkedPaper], placed: Placed) -> None:
    """Leaves each paper the questions that matter. The lists change in place, for every copy of a paper."""
    spare = {variant.number for variant in issued.variants} - {each.variant for each in issued.students}
    listed, dropped = {student.name for student in issued.students}, set()
    for marked in papers:
        paper = marked.paper
        placement = placed.placements.get(paper.file)
        if paper.student in listed and not paper.questions and not (placement and placement.variant):
            fitting = (f.variant for f in marked.flags if f.kind is FlagKind.OTHER_VARIANT)
            for variant in [number for number in fitting if number and number in spare][:1]:
                paper.questions.append(which_variant(paper, [paper.file], Outcome(variant, paper.answers)))
        for question in list(paper.questions):
            if not _matters(question, marked, marker):
                paper.questions.remove(question)
                dropped.add(question)
                _tell_of_no_difference(question, marked)
            elif question.asks is Asks.UNREAD:
                _flag(marked, question.text)
    for marked in (each for each in papers if each.paper.awaits):
        paper, may_rise = marked.paper, marked.score < marked.max_score
        paper.awaits[:] = [question for question in paper.awaits if may_rise and question not in dropped]
        for question in paper.awaits:
            _flag(marked, _MAY_BE_THEIRS.format(files=", ".join(question.files)))


def hint_at_variants(issued: Issued, marker: Marker, unread: Sequence[Unread]) -> None:
    """Right answers may be copied ones, so they never place a paper. They do help the instructor to."""
    for each in unread:
        if each.question and (variant := marker.fitting_variant(each.answers)):
            suggest_variant(each.question, variant, [student.name for student in issued.holders(variant)])


def _matters(question: Question, marked: MarkedPaper, marker: Marker) -> bool:
    if question.asks is Asks.UNREAD:
        return marked.score < marked.max_score
    may_be_anothers = any(each.student for option in question.options for each in option.placements.values())
    if may_be_anothers or question.asks is Asks.CHANGED:
        return True
    now, *others = (
        marker.mark(replace(marked.paper, variant=each.outcome.variant, answers=each.outcome.answers))
        for each in question.options
        if each.outcome
    )
    if question.asks is Asks.VARIANT:  # the list and the answers together outweigh a slip of the pen
        return any(each.score > now.score or _ceiling(each) > _ceiling(now) for each in others)
    return any(each.score != now.score or _in_doubt(each) != _in_doubt(now) for each in others)


def _in_review(marked: MarkedPaper) -> list[AnswerMark]:
    return [mark for mark in marked.marks if mark.verdict is Verdict.REVIEW]


def _in_doubt(marked: MarkedPaper) -> list[tuple[int, str, str]]:
    return [(marked.paper.variant, mark.answer.label, mark.typed) for mark in _in_review(marked)]


def _ceiling(marked: MarkedPaper) -> Fraction:
    return marked.score + sum(mark.weight for mark in _in_review(marked))


def _flag(marked: MarkedPaper, text: Text) -> None:
    for flags in (marked.flags, marked.paper.flags):
        flags.append(Flag(FlagKind.ORDER_UNKNOWN, text))


def _tell_of_no_difference(question: Question, marked: MarkedPaper) -> None:
    paper = marked.paper
    text = _NO_DIFFERENCE.format(file=paper.file, others=", ".join(paper.other_files))
    for flags in (marked.flags, paper.flags):
        flags[:] = [Flag(FlagKind.SEVERAL_FILES, text) if f.text == question.text else f for f in flags]
