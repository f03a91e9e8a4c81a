"""Collecting the papers with the instructor's word on whose each file is and which one counts."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from grader.intake.inbox import Inbox
from grader.papers import Paper, Placement, Seen, Unread
from grader.review.decisions import Decisions, FileDecision, in_force
from grader.submissions.questions import changed_since
from problem_bank.text import Text

_CHANGED = Text(
    "{file}: ответы в файле изменились, и ваше решение о нём не применено. Если оно в силе, повторите его",
    "{file}: the answers in it have changed, so your decision on it is not applied. If it holds, repeat it",
)


@dataclass
class Placed:
    papers: list[Paper]
    unread: list[Unread]
    seen: dict[str, Seen]
    """Every file of the run, by its logged name."""
    placements: dict[str, Placement]
    """Those that were applied."""
    logged_names: dict[str, str]
    suspended: set[str]
    """The logged names of files that have changed since the decision on them."""

    def logged_name(self, file: str) -> str:
        return self.logged_names.get(file, file)

    @property
    def notes(self) -> list[Text]:
        return [_CHANGED.format(file=file) for file in sorted(self.suspended)]


def collect_placed(inbox: Inbox, decisions: Decisions, on_file: Callable[[], None] | None) -> Placed:
    logged: dict[str, FileDecision] = in_force(decisions.files)
    names = _names_in_this_run(logged, inbox.paths) | {file: file for file in logged}
    placements = {name: _placement(logged[file]) for name, file in names.items()}
    intake = inbox.collect(placements, on_file)
    suspended = _changed_files(intake.seen, {name: logged[file] for name, file in names.items()})
    if suspended:
        lapsed = {name: placements.pop(name) for name, file in names.items() if file in suspended}
        intake = inbox.collect(placements)
        for paper in intake.papers:
            files = [file for file in (paper.file, *paper.other_files) if file in lapsed]
            paper.questions += [changed_since(paper, file, lapsed[file]) for file in files]
    seen = {names.get(name, name): each for name, each in intake.seen.items()}
    return Placed(intake.papers, intake.unread, seen, placements, names, suspended)


def _placement(decision: FileDecision) -> Placement:
    return Placement(
        decision.student,
        decision.variant,
        is_set_aside=decision.counts is False,
        is_chosen=decision.counts is True,
        corrects=decision.corrects,
        rivals=None if decision.rivals is None else frozenset(decision.rivals),
    )


def _changed_files(seen: dict[str, Seen], decided: dict[str, FileDecision]) -> set[str]:
    """Another paper under the same name, or a row that has moved in a table, must not inherit a decision.

    A decision that is applied for the first time takes note of the files as they are.
    """
    applied = [(decision, seen[name]) for name, decision in decided.items() if name in seen]
    for decision, file in applied:
        decision.content = decision.content or file.content
        if decision.counts and decision.rivals is None:
            decision.rivals = [each.key for each in seen.values() if each.student == file.student]
    return {decision.file for decision, file in applied if decision.content != file.content}


def _names_in_this_run(files: Collection[str], paths: Sequence[Path]) -> dict[str, str]:
    """The file that was `papers/late/a.txt` is `late/a.txt` in a run over that folder alone."""
    names = {}
    given = [path.resolve().as_posix() for path in paths] if files else []
    for file in files:
        ends = [found.start() for found in re.finditer(r"/|:|$", file)]
        for outer in (file[:end] for end in ends):
            if any(path.endswith(f"/{outer}") for path in given):
                names[file[outer.rfind("/") + 1 :]] = file
    return names
