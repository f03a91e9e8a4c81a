"""One student's files as one paper, with a question for whatever had to be guessed."""

from __future__ import annotations

from collections import defaultdict

from grader.papers import Flag, FlagKind, Paper, Question
from grader.submissions import questions
from grader.submissions.counting import Counted, counted, joined
from grader.submissions.submission import Failed, Submission, order
from problem_bank.text import Text
from storage.issued import Issued

_ONE_SITTING = 600
"""Seconds. Photos of the working that come with a form are no later version of it."""


def paper_of(student: str, group: list[Submission], is_listed: bool) -> Paper:
    _follow_placed_variant(group)
    choice = counted(group) if len(group) > 1 else Counted(group, Text("", ""))
    top, (variant, answers) = choice.files[0], joined(choice.files)
    paper = Paper(student, variant, top.file, answers, top.identity.flags)
    paper.other_files = [each.file for each in group if each is not top]
    in_moodle = next((each.identity for each in (top, *group) if each.identity.sender), top.identity)
    paper.participant, paper.moodle_name = in_moodle.participant, in_moodle.moodle_name
    paper.sent = max(filter(None, (each.sent for each in choice.files)), default=None)
    doubted: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for each in group:
        names = tuple(dict.fromkeys([each.identity.student or student, *each.identity.candidates]))
        if len(names) > 1 or each.is_contested:
            doubted[names].append(each.file)
    paper.questions += [questions.whose(paper, files, names) for names, files in doubted.items()]
    if paper.other_files:
        text = choice.account.format(file=paper.file, others=", ".join(paper.other_files))
        paper.flags.append(Flag(FlagKind.ORDER_UNKNOWN if choice.rivals else FlagKind.SEVERAL_FILES, text))
        if choice.rivals:
            paper.questions.append(questions.which_file(paper, text, choice, group, is_listed))
    if top.as_stated and not choice.rivals:
        files = [each.file for each in choice.files]
        paper.questions.append(questions.which_variant(paper, files, joined(choice.files, as_stated=True)))
    return paper


def _follow_placed_variant(group: list[Submission]) -> None:
    """A retake may come in several files, and the instructor's word on one holds for all."""
    placed = {each.placement.variant for each in group if each.placement}
    for each in group:
        if each.as_stated and each.as_stated.variant in placed:
            (each.identity.variant, each.answers), each.as_stated = each.as_stated, None


def ask_of_unread(paper: Paper, group: list[Submission], unread: list[Failed], issued: Issued) -> None:
    """A photo or a damaged file may be a later version, or may hold the answers that are missing."""
    if not unread:
        return
    top = next(each for each in group if each.file == paper.file)
    known = top.placement.rivals if top.placement and top.placement.is_chosen else frozenset()
    asked = issued.variants[paper.variant - 1].answers
    has_gaps = top.is_by_eye or any(each.label not in paper.answers and not each.desk for each in asked)
    files = [
        each.file
        for each in unread
        if known is not None and each.key not in known
        if has_gaps or order(each.stamps, top.stamps, _ONE_SITTING) > 0
    ]
    if files:
        paper.questions.append(questions.also_unread(paper, files))


def await_others(papers: list[Paper], unplaced: list[Question]) -> None:
    by_student = {paper.student: paper for paper in papers}
    for question in [*unplaced, *(question for paper in papers for question in paper.questions)]:
        names = {each.student for option in question.options for each in option.placements.values()}
        for name in names | {question.student}:
            if (paper := by_student.get(name or "")) and question not in paper.questions:
                paper.awaits.append(question)
