"""Gathering each student's files, and choosing the one that counts."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass

from grader.intake.answers.findings import same_value
from grader.intake.authors.identity import Identity, file_stem, name_conflict, name_in_file
from grader.intake.authors.names import Names, may_be_one_person, name_key, words_of
from grader.intake.files.sources import Stamp
from grader.papers import Flag, FlagKind, Paper
from grader.typed import Typed
from problem_bank.text import Text
from storage.issued import Issued

_CLOCK_STEP = 2
"""Seconds: archives and some disks keep time no finer, and files copied together differ by less."""

_LATER = Text(
    "засчитан более поздний файл {file}; не засчитано: {others}",
    "the later file {file} counts; not counted: {others}",
)
_CHOSEN = Text(
    "засчитан указанный вами файл {file}; не засчитано: {others}",
    "{file} counts, as you chose; not counted: {others}",
)
_JOINED = Text(
    "ответы в файлах {file} и {others} не противоречат друг другу и учтены вместе",
    "the answers in {file} and {others} do not contradict each other, and count together",
)
_UNDECIDED = Text(
    "неясно, какой из файлов засчитать. Пока засчитан {file}; кроме него есть: {others}",
    "it is unclear which file should count. For now {file} does; there is also: {others}",
)


@dataclass(eq=False)
class Submission:
    file: str
    stamps: tuple[Stamp, ...]
    identity: Identity
    answers: dict[str, Typed]
    is_placed: bool
    is_row: bool


def papers_of(submissions: list[Submission], issued: Issued) -> list[Paper]:
    """Every submission has its variant by now."""
    roster = {variant.student for variant in issued.variants if variant.student}
    groups = list(_by_student(submissions, roster).values())
    names = [_shown_name(group) for group in groups]
    uses = Counter(names)
    papers = []
    for name, group in zip(names, groups, strict=True):
        first = group[0]
        if uses[name] > 1 and (first.identity.participant or not first.identity.student):
            name = f"{name} ({first.identity.participant})" if first.identity.student else first.file
        papers.append(_paper(name, group))
    return papers


def _shown_name(group: list[Submission]) -> str:
    names = [each.identity.student for each in group if each.identity.student]
    if names:
        return max(names, key=lambda name: sum(map(len, words_of(name))))
    return group[0].file if group[0].is_row else name_in_file(group[0].file)


def _by_student(submissions: list[Submission], roster: set[str]) -> dict[object, list[Submission]]:
    variants: dict[str, set[int | None]] = defaultdict(set)
    for each in submissions:
        if each.identity.student and each.identity.student not in roster:
            variants[each.identity.student].add(each.identity.variant)
    known = Names(variants)
    groups: dict[object, list[Submission]] = defaultdict(list)
    for each in submissions:
        identity = each.identity
        if known and not (
            each.is_row or each.is_placed or identity.participant or identity.student in roster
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
        identity.is_certain = False


def _fullest(name: str, variant: int | None, known: Names, variants: dict[str, set[int | None]]) -> str:
    """Initials stand for a full name only if it is the one such name with the same variant."""
    letters = sum(map(len, words_of(name)))
    fuller = [
        n for n in known.similar(name) if variant in variants[n] and sum(map(len, words_of(n))) > letters
    ]
    fullest = max(fuller, key=len, default=name)
    return fullest if all(may_be_one_person(fullest, other) for other in fuller) else name


def _by_participant(group: list[Submission]) -> dict[str | None, list[Submission]]:
    """Moodle tells namesakes apart."""
    if len({each.identity.participant for each in group} - {None}) < 2:
        return {None: group}
    parts: dict[str | None, list[Submission]] = defaultdict(list)
    for each in group:
        parts[each.identity.participant].append(each)
    return parts


def _paper(student: str, group: list[Submission]) -> Paper:
    placed = [each for each in group if each.is_placed]
    rivals = placed or [each for each in group if each.identity.is_certain] or group
    counted = rivals[0]
    for each in rivals[1:]:
        order = _order(each, counted)
        counted = each if order > 0 or (not order and len(each.answers) >= len(counted.answers)) else counted
    others = [each for each in group if each is not counted]
    participant = next((each.identity.participant for each in group if each.identity.participant), None)
    paper = Paper(
        student, counted.identity.variant or 0, counted.file, counted.answers, counted.identity.flags
    )
    paper.other_files, paper.participant = [each.file for each in others], participant
    if others:
        outcome = _CHOSEN if len(placed) == 1 else _settle(paper, counted, placed or group)
        paper.needs_decision = outcome is _UNDECIDED
        kind = FlagKind.ORDER_UNKNOWN if paper.needs_decision else FlagKind.SEVERAL_FILES
        paper.flags.append(Flag(kind, outcome.format(file=paper.file, others=", ".join(paper.other_files))))
    return paper


def _settle(paper: Paper, counted: Submission, group: list[Submission]) -> Text:
    others = [each for each in group if each is not counted]
    differing = [
        each for each in others if each.answers != counted.answers or each.identity.variant != paper.variant
    ]
    if len({each.identity.is_certain for each in group}) > 1 and differing:
        return _UNDECIDED
    is_latest = all(_order(counted, each) > 0 for each in differing)
    sent_with_it = [each for each in differing if _were_sent_together(each, counted)]
    on_other_tasks = [each for each in differing if not _tasks(each) & _tasks(counted)]
    joined = _joined([counted, *others])
    if joined and (not differing or not is_latest or len({*sent_with_it, *on_other_tasks}) == len(differing)):
        paper.answers = joined
        return _JOINED
    loses_answers = any(each.answers.keys() - counted.answers.keys() for each in sent_with_it)
    return _LATER if is_latest and not loses_answers else _UNDECIDED


def _tasks(submission: Submission) -> set[str]:
    return {label.partition(".")[0] for label in submission.answers}


def _were_sent_together(one: Submission, other: Submission) -> bool:
    """Both are in the student's Moodle folder, or side by side in an archive at about the same time."""
    if one.is_row or len(one.stamps) < 2 or one.stamps[:-1] != other.stamps[:-1]:
        return bool(one.identity.participant) and one.file.rpartition("/")[0] == other.file.rpartition("/")[0]
    is_another_kind = one.file.rpartition(".")[2] != other.file.rpartition(".")[2]
    return bool(one.identity.participant) or is_another_kind


def _joined(group: list[Submission]) -> dict[str, Typed] | None:
    """All the files' answers, unless two of them disagree."""
    if len({each.identity.variant for each in group}) > 1:
        return None
    answers: dict[str, Typed] = {}
    for each in group:
        for label, typed in each.answers.items():
            earlier = answers.setdefault(label, typed)
            if earlier.doubt and not typed.doubt:
                answers[label] = typed
            elif not typed.doubt and not same_value(earlier.text, typed.text):
                return None
    return answers


def _order(one: Submission, other: Submission) -> int:
    """1 if the first is the later, -1 if the second is, 0 if the times are equal, absent or at odds.

    Both the files' own times and those of the archives that they came in are heard.
    """
    outermost = next(
        ((a, b) for a, b in zip(one.stamps, other.stamps, strict=False) if a.file != b.file), None
    )
    signs = set()
    for a, b in [outermost, (one.stamps[-1], other.stamps[-1])] if outermost else ():
        if a.time is not None and b.time is not None and abs(a.time - b.time) >= _CLOCK_STEP:
            signs.add(1 if a.time > b.time else -1)
    return signs.pop() if len(signs) == 1 else 0
