"""Which row of the worksheet is whose. An id alone proves nothing: a team's may equal a student's."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.dates import read_moment
from grader.intake.authors.class_list import ClassList
from grader.intake.authors.names import may_be_one_person, words_of
from grader.intake.authors.routes import is_hidden_name
from grader.moodle.worksheet import Row, Worksheet
from grader.papers import Flag, FlagKind, Paper
from problem_bank.text import Text
from storage.issued import Issued
from storage.students import IssuedStudent

_NO_TEAM = (words_of("Группа по умолчанию"), words_of("Default group"))
"""Moodle gives all who are in no group one folder, though they never chose to work together."""
_DRAFT = Text(
    "в Moodle это черновик, не отправленный на оценивание", "in Moodle it is a draft, never submitted"
)
_TEAM = Text("общая работа группы «{team}»: {names}", 'the paper of the team "{team}": {names}')


class Joined(NamedTuple):
    worksheet: Worksheet
    students: dict[int, str]
    """By the row's number, the student whose paper gives that row its grade."""

    @property
    def rows_with_papers(self) -> list[Row]:
        return [row for row in self.worksheet.rows if row.number in self.students]


def students_of_rows(worksheet: Worksheet, roster: ClassList) -> dict[int, str]:
    """By the row's number, where the row fits one student and no other row fits that one."""
    fitting = {row.number: roster.in_moodle(row.name or None, row.participant) for row in worksheet.rows}
    claims = Counter(names[0] for names in fitting.values() if len(names) == 1)
    sure = {
        number: names[0] for number, names in fitting.items() if len(names) == 1 and claims[names[0]] == 1
    }
    # Of two namesakes, naming one is enough.
    taken = set(sure.values())
    left = {number: [name for name in names if name not in taken] for number, names in fitting.items()}
    claims = Counter(name for names in left.values() for name in names)
    return sure | {number: names[0] for number, names in left.items() if [claims[n] for n in names] == [1]}


def join_papers(worksheet: Worksheet, papers: Sequence[Paper], issued: Issued) -> Joined:
    """Also gives the papers what their rows tell: the date, a draft, the teammates."""
    signed = (IssuedStudent(name=paper.student, variant=paper.variant) for paper in papers)
    roster = ClassList(issued.students or signed)
    listed, by_name = students_of_rows(worksheet, roster), {paper.student: paper for paper in papers}
    by_id: dict[str | None, list[Paper]] = defaultdict(list)
    by_team: dict[tuple[str, ...], list[Paper]] = defaultdict(list)
    for paper in papers:
        by_id[paper.participant].append(paper)
        by_team[words_of(paper.moodle_name or "")].append(paper)

    def candidates(row: Row) -> Iterator[list[Paper]]:
        yield [paper for paper in by_id[row.participant] if _is_senders(paper, row, roster)]
        own, team = by_name.get(listed.get(row.number, "")), words_of(row.team)
        if own and (own.moodle_name is None or own in by_team[team]):
            yield [own]
        if team and team not in _NO_TEAM:
            yield by_team[team]

    students = {}
    for row in worksheet.rows:
        if len(found := next(filter(None, candidates(row)), [])) == 1:
            (paper,) = found
            students[row.number] = paper.student
            if paper.moodle_name:
                _take_particulars(paper, row)
            mate = listed.get(row.number) or ("" if issued.students else row.name)
            if row.team and mate and mate not in by_name:
                paper.teammates.append(mate)
    for paper in (paper for paper in papers if paper.teammates):
        names = ", ".join([paper.student, *paper.teammates])
        paper.flags.append(Flag(FlagKind.TEAM, _TEAM.format(team=paper.moodle_name, names=names)))
    return Joined(worksheet, students)


def _is_senders(paper: Paper, row: Row, roster: ClassList) -> bool:
    """The folder bears the row's name, and the paper has not gone to some other student."""
    folder = paper.moodle_name or ""
    if not row.name or is_hidden_name(folder):  # names are revealed after blind marking, and the ids stay
        return is_hidden_name(folder) or not row.team
    named = roster.matching(row.name)
    is_anothers = named and paper.student in roster.students and paper.student not in named
    return may_be_one_person(folder, row.name) and not is_anothers


def _take_particulars(paper: Paper, row: Row) -> None:
    paper.sent = read_moment(row.cells["sent"]) or paper.sent
    if row.is_draft and not any(flag.kind is FlagKind.DRAFT for flag in paper.flags):
        paper.flags.append(Flag(FlagKind.DRAFT, _DRAFT))
