"""Which files are one student's, and the doubts about authors that only the whole class shows."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence

from grader.intake.authors.class_list import ClassList
from grader.intake.authors.identity import name_conflict
from grader.intake.authors.names import Names, may_be_one_person, name_key, words_of
from grader.intake.authors.routes import file_stem, name_in_file, route_of
from grader.papers import Paper
from grader.submissions.papers import ask_of_unread, paper_of
from grader.submissions.submission import Failed, Submission
from storage.issued import Issued
from storage.students import split_name


def papers_of(
    submissions: list[Submission], failed: Sequence[Failed], issued: Issued, roster: ClassList
) -> list[Paper]:
    """Every submission has its variant by now."""
    groups = list(_by_student(submissions, roster.students).values())
    _doubt_authors(groups, roster)
    names = [_shown_name(group) for group in groups]
    uses, papers = Counter(names), []
    unread: dict[str | None, list[Failed]] = defaultdict(list)
    for each in failed:
        for owner in filter(None, (each.student, route_of(each.file).folder)):
            unread[owner].append(each)
    for name, group in zip(names, groups, strict=True):
        first, is_listed = group[0], name in roster.students
        if uses[name] > 1 and (first.identity.participant or not first.identity.student):
            name = f"{name} ({first.identity.participant})" if first.identity.student else first.file
        paper = paper_of(name, group, is_listed)
        owners = [name, *(route_of(each.file).folder for each in group)] if failed else []
        ask_of_unread(paper, group, list(dict.fromkeys(f for o in owners for f in unread[o])), issued)
        papers.append(paper)
    return papers


def _doubt_authors(groups: list[list[Submission]], roster: ClassList) -> None:
    """Doubts that only the whole class shows."""
    unplaced = [each for group in groups for each in group if not (each.placement and each.placement.student)]
    senders = Counter(group[0].identity.student for group in groups)
    by_participant: dict[str, dict[str, None]] = defaultdict(dict)
    for identity in (each.identity for each in unplaced):
        if identity.participant and identity.student:
            by_participant[identity.participant][identity.student] = None
    for each in unplaced:
        identity = each.identity
        student, others = identity.student or "", [*by_participant.get(identity.participant or "", ())]
        if student in roster.students and senders[student] > 1 and identity.participant:
            each.is_contested = True
            others += roster.matching(split_name(student)[0])
        elif student and student not in roster.students:
            absent = (name for name in roster.holders(identity.variant) if not senders[name])
            others += [name for name in absent if _may_stand_for(student, name)]
        identity.candidates += [
            n for n in others if n in roster.students or not may_be_one_person(n, student)
        ]


def _may_stand_for(written: str, name: str) -> bool:
    """A nickname, a new surname, or the name in Latin letters."""
    one, other = words_of(written), words_of(name)
    if [word for word in one if word.isdigit()] != [word for word in other if word.isdigit()]:
        return False
    return written.isascii() != name.isascii() or any(len(word) > 2 and word in other for word in one)


def _shown_name(group: list[Submission]) -> str:
    names = [each.identity.student for each in group if each.identity.student]
    if names:
        return max(names, key=lambda name: sum(map(len, words_of(name))))
    return group[0].file if group[0].is_row else name_in_file(group[0].file)


def _by_student(submissions: list[Submission], roster: Collection[str]) -> dict[object, list[Submission]]:
    variants: dict[str, set[int | None]] = defaultdict(set)
    for each in submissions:
        if each.identity.student and each.identity.student not in roster:
            variants[each.identity.student].add(each.identity.variant)
    known = Names(variants)
    groups: dict[object, list[Submission]] = defaultdict(list)
    for each in submissions:
        identity = each.identity
        if known and not (
            each.is_row or each.placement or identity.participant or identity.student in roster
        ):
            _compare_with_file_name(each, known, variants)
        if identity.student in roster:
            groups[identity.student].append(each)
        elif identity.student:
            groups[name_key(_fullest(identity.student, identity.variant, known, variants))].append(each)
        else:
            groups[
                each.file if each.is_row else each.file.rpartition(".")[0] or each.file, identity.variant
            ].append(each)
    return {(key, who): own for key, group in groups.items() for who, own in _by_participant(group).items()}


def _compare_with_file_name(each: Submission, known: Names, variants: dict[str, set[int | None]]) -> None:
    """Without a roster, a file's name is taken for a student's only if some paper is signed so."""
    identity, stem = each.identity, file_stem(each.file)
    if identity.student and identity.student in stem:
        return
    if not (named := known.inside(stem)) or len(set(map(name_key, named))) > 1:
        return
    if identity.student is None:
        identity.student = named[0] if identity.variant in variants[named[0]] else None
    elif not may_be_one_person(identity.student, named[0]):
        identity.flags.append(name_conflict(identity.student, named[0]))
        identity.is_certain, identity.candidates = False, named[:1]


def _fullest(name: str, variant: int | None, known: Names, variants: dict[str, set[int | None]]) -> str:
    """Initials stand for a full name only if it is the one such name with the same variant."""
    letters = sum(map(len, words_of(name)))
    fuller = [
        n for n in known.similar(name) if variant in variants[n] and sum(map(len, words_of(n))) > letters
    ]
    fullest = max(fuller, key=len, default=name)
    return fullest if all(may_be_one_person(fullest, other) for other in fuller) else name


def _by_participant(group: list[Submission]) -> dict[str | None, list[Submission]]:
    """Moodle tells namesakes apart, unless the instructor has given all their files to one student."""
    unplaced = [each for each in group if not (each.placement and each.placement.student)]
    if len({each.identity.participant for each in group} - {None}) < 2 or not any(
        each.identity.participant for each in unplaced
    ):
        return {None: group}
    parts: dict[str | None, list[Submission]] = defaultdict(list)
    for each in group:
        parts[each.identity.participant].append(each)
    return parts
