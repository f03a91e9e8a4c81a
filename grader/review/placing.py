"""Collecting the papers with the instructor's word on whose each file is and which one counts."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from grader.intake import collect
from grader.intake.reader import Reader
from grader.papers import Intake, Paper, Placement, Unread
from grader.review.decisions import Decisions, FileDecision, digest, in_force
from grader.typed import Typed
from problem_bank.text import Text
from storage.issued import Issued

_CHANGED = Text(
    "{file}: ответы в файле изменились, и ваше решение о нём не применено. Если оно в силе, повторите его",
    "{file}: the answers in it have changed, so your decision on it is not applied. If it holds, repeat it",
)


@dataclass
class Placed:
    papers: list[Paper]
    unread: list[Unread]
    logged_names: dict[str, str] = field(default_factory=dict)
    suspended: set[str] = field(default_factory=set)
    """The logged names of files that have changed since the decision on them."""

    def logged_name(self, file: str) -> str:
        return self.logged_names.get(file, file)

    @property
    def notes(self) -> list[Text]:
        return [_CHANGED.format(file=file) for file in sorted(self.suspended)]


def collect_placed(
    issued: Issued,
    paths: Sequence[Path],
    decisions: Decisions,
    skip: Collection[Path],
    on_file: Callable[[], None] | None,
    reader: Reader,
) -> Placed:
    logged: dict[str, FileDecision] = in_force(decisions.files)
    names = _names_in_this_run(logged, paths) | {file: file for file in logged}
    decided = {name: logged[file] for name, file in names.items()}
    intake = collect(issued, paths, _placements(decided), skip, on_file, reader)
    suspended = _changed_files(intake, decided)
    if suspended:
        decided = {name: decision for name, decision in decided.items() if decision.file not in suspended}
        intake = collect(issued, paths, _placements(decided), skip, reader=reader)
    return Placed(intake.papers, intake.unread, names, suspended)


def _placements(decided: dict[str, FileDecision]) -> dict[str, Placement]:
    return {
        name: Placement(
            decision.student,
            decision.variant,
            is_set_aside=decision.counts is False,
            is_chosen=decision.counts is True,
        )
        for name, decision in decided.items()
    }


def _content(answers: dict[str, Typed]) -> str:
    return digest({label: typed.text.split() for label, typed in answers.items()})


def _changed_files(intake: Intake, decided: dict[str, FileDecision]) -> set[str]:
    """Another paper under the same name, or a row that has moved in a table, must not inherit a decision."""
    contents = {unread.file: _content(unread.answers) for unread in intake.unread if unread.file in decided}
    for paper in intake.papers:
        # Several placed files of one student may have been read as one paper.
        if paper.file in decided and not any(other in decided for other in paper.other_files):
            contents[paper.file] = _content(paper.answers)
    for name, content in contents.items():
        decided[name].content = decided[name].content or content
    return {decided[name].file for name, content in contents.items() if decided[name].content != content}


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
