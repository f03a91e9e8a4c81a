"""Which of one student's files count."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from grader.papers import Outcome
from grader.reading.amounts import same_value
from grader.reading.spelling import AS_CYRILLIC
from grader.submissions.submission import Submission, order, were_sent_together
from grader.typed import Typed
from problem_bank.text import Text

_LATER = Text(
    "засчитан более поздний файл {file}; не засчитано: {others}",
    "the later file {file} counts; not counted: {others}",
)
_CHOSEN = Text(
    "засчитан указанный вами файл {file}; не засчитано: {others}",
    "{file} counts, as you chose; not counted: {others}",
)
_CORRECTS = Text(
    "файл {file} по вашему решению засчитан как исправление к {others}",
    "{file} counts as a correction to {others}, as you chose",
)
_JOINED = Text(
    "ответы в файлах {file} и {others} не противоречат друг другу и учтены вместе",
    "the answers in {file} and {others} do not contradict each other, and count together",
)
_PAGES = Text("файлы {file} и {others} составляют одну работу", "{file} and {others} make one paper")
_UNDECIDED = Text(
    "неясно, какой из файлов засчитать. Пока засчитан {file}; кроме него есть: {others}",
    "it is unclear which file should count. For now {file} does; there is also: {others}",
)
_PARTIAL = Text(
    "в файле {file} есть не все ответы. Пока он засчитан как исправление к {others}",
    "{file} has only some of the answers. For now it counts as a correction to {others}",
)
_SINCE_CHOSEN = Text(
    "после вашего выбора появился или изменился другой файл. Пока засчитан {file}; кроме него есть: {others}",
    "another file has come or changed since you chose. For now {file} counts; there is also: {others}",
)


class Counted(NamedTuple):
    files: list[Submission]
    """The first is the paper's file, and the rest supply the answers that it lacks."""
    account: Text
    """It has places for the first file and for the student's others."""
    rivals: Sequence[Submission] = ()
    """With any of these the choice is a guess: they might count just as well."""


def counted(group: list[Submission]) -> Counted:
    """`group` holds two files or more."""
    group = _latest_first(group)
    if chosen := [each for each in group if each.placement and each.placement.is_chosen]:
        return _as_chosen(chosen, group)
    top = next((each for each in group if each.placement), None) or next(
        (each for each in group if each.identity.is_certain), group[0]
    )
    others = [each for each in group if each is not top]
    differing = [each for each in others if each.answers != top.answers or not _are_alike(each, top)]
    rivals = [each for each in differing if not _is_replaced(each, top)]
    if _agree([top, *differing]):
        if not rivals and not all(were_sent_together(each, top) for each in differing):
            return Counted([top], _LATER)
        return Counted([top, *others], _JOINED)
    if not rivals:
        return Counted([top], _CHOSEN if top.placement else _LATER)
    # With no known order, the file that has a part of another's answers is taken for its correction.
    patches = (each for each in rivals if not order(each.stamps, top.stamps) and _is_part(each, top))
    first = next(patches, top)
    under = corrected_by(first, group)
    if under and (first is not top or all(order(top.stamps, each.stamps) > 0 for each in under)):
        return Counted([first, *under], _PARTIAL, [top, *(r for r in rivals if not _follows(top, r))])
    return Counted([top], _UNDECIDED, rivals)


def corrected_by(top: Submission, group: Iterable[Submission]) -> list[Submission]:
    """The files that have answers which `top` lacks."""
    return [
        each
        for each in _latest_first(group)
        if _are_alike(each, top) and not each.is_by_eye and each.answers.keys() - top.answers.keys()
    ]


def joined(files: Sequence[Submission], as_stated: bool = False) -> Outcome:
    """An earlier file in the list prevails, unless it is in doubt where one that came with it is not."""
    outcomes = [(each.as_stated if as_stated else None) or each.outcome for each in files]
    answers: dict[str, Typed] = dict(outcomes[0].answers)
    for each, outcome in zip(files[1:], outcomes[1:], strict=True):
        for label, typed in outcome.answers.items():
            if answers.setdefault(label, typed).doubt and not typed.doubt and not _is_newer(files[0], each):
                answers[label] = typed
    return Outcome(outcomes[0].variant, answers)


def _as_chosen(chosen: list[Submission], group: list[Submission]) -> Counted:
    top = chosen[0]
    if top.is_by_eye:  # the page that was chosen first stands for all, so that one more moves no mark
        top = min((each for each in chosen if each.is_by_eye), key=lambda each: each.rank)
    known = [each.placement.rivals for each in chosen if each.placement]
    unseen = [
        each
        for each in group
        if each.outcome != top.outcome
        and (
            not (each.is_by_eye and top.is_by_eye)
            if each in chosen
            else all(keys is not None and each.key not in keys for keys in known)
        )
    ]
    under = corrected_by(top, group) if top.placement and top.placement.corrects else []
    if unseen:
        return Counted([top, *under], _UNDECIDED if {*unseen} <= {*chosen} else _SINCE_CHOSEN, unseen)
    return Counted([top, *under], _CORRECTS if under else _PAGES if chosen == group else _CHOSEN)


def _latest_first(group: Iterable[Submission]) -> list[Submission]:
    """Where the order is unknown: a file before Moodle's online text, then the fuller, then by name."""
    left = sorted(group, key=lambda each: (each.stamps[-1].time is not None, len(each.answers), each.file))
    ordered: list[Submission] = []
    for each in reversed(left):
        earlier = (at for at, other in enumerate(ordered) if order(each.stamps, other.stamps) > 0)
        ordered.insert(next(earlier, len(ordered)), each)
    return ordered


def _are_alike(one: Submission, other: Submission) -> bool:
    """A retake names another variant, even while it is marked by the student's own."""
    is_same_task = (one.identity.variant, one.stated_variant) == (
        other.identity.variant,
        other.stated_variant,
    )
    return is_same_task and not are_of_two_groups(one, other)


def are_of_two_groups(one: Submission, other: Submission) -> bool:
    groups = [
        re.sub(r"\W", "", each.identity.group.casefold()).translate(AS_CYRILLIC) for each in (one, other)
    ]
    return all(groups) and groups[0] != groups[1]


def _is_part(one: Submission, other: Submission) -> bool:
    return _are_alike(one, other) and one.answers.keys() < other.answers.keys()


def _is_newer(one: Submission, other: Submission) -> bool:
    return order(one.stamps, other.stamps) > 0 and not were_sent_together(one, other)


def _is_replaced(old: Submission, top: Submission) -> bool:
    """Nothing is lost by it, and nothing is guessed."""
    covers = old.answers.keys() <= top.answers.keys()
    if top.placement and not old.placement:
        return order(old.stamps, top.stamps) <= 0 and (covers or not _are_alike(old, top))
    return covers and _follows(top, old)


def _follows(new: Submission, old: Submission) -> bool:
    """It is a later version of the same work."""
    is_as_sure = old.identity.is_certain == new.identity.is_certain
    return is_as_sure and _are_alike(old, new) and order(new.stamps, old.stamps) > 0


def _agree(files: list[Submission]) -> bool:
    return all(
        _are_alike(one, other)
        and one.identity.is_certain == other.identity.is_certain
        and not any(_contradict(one, other, label) for label in one.answers.keys() & other.answers.keys())
        for one, other in combinations(files, 2)
    )


def _contradict(one: Submission, other: Submission, label: str) -> bool:
    first, second = one.answers[label], other.answers[label]
    if not first.doubt and not second.doubt:
        return not same_value(first.text, second.text)
    return bool(first.doubt and _is_newer(one, other)) or bool(second.doubt and _is_newer(other, one))
