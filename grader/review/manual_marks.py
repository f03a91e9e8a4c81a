"""Putting the instructor's credits and comments over the automatic marks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from grader.intake.authors.names import may_be_one_person, name_key
from grader.marks import AnswerMark, MarkedPaper
from grader.reports.answer_tables import shortened
from grader.reports.results import Outdated
from grader.reports.words import VERDICTS, number_text
from grader.review.decisions import Decisions, ManualMark, in_force, question_of
from problem_bank.text import Text, join
from storage.issued import Issued

_CHANGED = Text(
    "ответ или условие изменились, и ваша отметка к прежнему ответу «{typed}» ({entry}) не применена. "
    "Сейчас: {now}",
    'the answer or the task has changed, so your mark for the earlier "{typed}" ({entry}) is not applied. '
    "Now: {now}",
)


def apply_manual_marks(issued: Issued, papers: Sequence[MarkedPaper], decisions: Decisions) -> Outdated:
    """Changes `papers` in place, and returns the marks that no longer fit their answers."""
    _follow_new_names(issued, papers, decisions)
    manual: dict[tuple[str, str], ManualMark] = in_force(decisions.marks)
    students = {student for student, _ in manual}
    tasks = {(variant.number, task.number): task for variant in issued.variants for task in variant.tasks}
    outdated = {}
    for marked in (marked for marked in papers if marked.paper.student in students):
        for mark in marked.marks:
            if (decision := manual.get((marked.paper.student, mark.answer.label))) is None:
                continue
            if not decision.is_for(question_of(tasks[marked.paper.variant, mark.task]), mark.typed):
                outdated[decision.subject] = decision
                continue
            mark.comment = decision.comment
            if decision.credit is not None:
                mark.credit, mark.manual = Fraction(decision.credit), True
    return outdated


def why_undecided(mark: AnswerMark, outdated: ManualMark | None) -> Text:
    now = mark.reason or VERDICTS[mark.verdict]
    if outdated is None:
        return now
    entry = join([number_text(Fraction(outdated.credit)) if outdated.credit else "", outdated.comment], "; ")
    return _CHANGED.format(typed=shortened(outdated.typed), entry=entry, now=now)


def _follow_new_names(issued: Issued, papers: Sequence[MarkedPaper], decisions: Decisions) -> None:
    """A later file may spell a name otherwise, and the instructor may give a file to its real author."""
    manual = in_force(decisions.marks)
    present = {marked.paper.student for marked in papers}
    orphans = [mark for mark in manual.values() if mark.student not in present]
    if not orphans:
        return
    roster, placed = {variant.student for variant in issued.variants}, in_force(decisions.files)
    by_file = {file: m.paper for m in papers for file in (m.paper.file, *m.paper.other_files)}
    by_name = defaultdict(list)
    for student in present:
        by_name[name_key(student)].append(student)
    moved = []
    for mark in orphans:
        paper, heirs = by_file.get(mark.file), []
        if paper and paper.file == mark.file and mark.file in placed and placed[mark.file].student:
            heirs = [paper.student]
        elif mark.student not in roster:
            is_same = paper and may_be_one_person(paper.student, mark.student)
            heirs = [paper.student] if paper and is_same else by_name[name_key(mark.student)]
        if len(heirs) == 1 and (heirs[0], mark.label) not in manual:
            moved.append(mark.model_copy(update={"student": heirs[0], "source": ""}))
            moved.append(mark.model_copy(update={"credit": None, "comment": "", "source": ""}))
    decisions.add(moved)
