"""The desk's actions in the log, and taking them back. The log is only ever added to, even by an undo."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from grader.review.decisions import D, Decision, Decisions, FileDecision, ManualMark, Reading, in_force

_AT_THE_DESK, _UNDOES = "desk", "undoes "


class Step(NamedTuple):
    """One action's entries."""

    revision: int
    marks: list[ManualMark]
    files: list[FileDecision]
    readings: list[Reading]


def enter(log: Decisions, add: Callable[[Decisions], None]) -> None:
    """What `add` adds can be undone, for as long as the log is kept."""
    revision = len(log.revisions)
    add(log)
    for decision in _entries(_step(log, revision)):
        decision.source = _AT_THE_DESK


def last_step(log: Decisions) -> Step | None:
    """The latest that is not undone, nor overruled from the review sheet."""
    sources = {each.revision: each.source for each in _entries(log)}
    undone = set(sources.values())
    for revision in sorted(sources, reverse=True):
        if sources[revision] == _AT_THE_DESK and f"{_UNDOES}{revision}" not in undone:
            step = _step(log, revision)
            if (
                _holds(log.marks, step.marks)
                and _holds(log.files, step.files)
                and _holds(log.readings, step.readings)
            ):
                return step
    return None


def take_back(log: Decisions, step: Step) -> None:
    log.add(
        _before(log.marks, step.marks, credit=None, comment=""),
        _before(log.files, step.files, student=None, variant=None, counts=None),
        _before(log.readings, step.readings, value=None),
    )


def _entries(batch: Decisions | Step) -> list[Decision]:
    return [*batch.marks, *batch.files, *batch.readings]


def _step(log: Decisions, revision: int) -> Step:
    def own(decisions: Sequence[D]) -> list[D]:
        return [each for each in decisions if each.revision == revision]

    return Step(revision, own(log.marks), own(log.files), own(log.readings))


def _before(log: Sequence[D], entered: Sequence[D], **withdrawn: object) -> list[D]:
    """What `log` said on the subjects of `entered` until then."""
    if not entered:
        return []
    revision = entered[0].revision
    standing, undo = (
        in_force([each for each in log if each.revision < revision]),
        {"source": f"{_UNDOES}{revision}"},
    )
    return [
        standing[each.subject].model_copy(update=undo)
        if each.subject in standing
        else each.model_copy(update=withdrawn | undo)
        for each in entered
    ]


def _holds(log: Sequence[D], entered: Sequence[D]) -> bool:
    return all(
        next(later for later in reversed(log) if later.subject == each.subject).entry == each.entry
        for each in entered
    )
