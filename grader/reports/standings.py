"""Where each student stands after a run. The journal is made of these."""

from __future__ import annotations

from collections.abc import Mapping
from enum import StrEnum
from typing import Any, NamedTuple

from grader.marks import Verdict
from grader.reports.results import Graded, Result
from grader.reports.words import SENT_NOTHING


class State(StrEnum):
    GRADED = "graded"
    PROVISIONAL = "provisional"
    EARLIER = "earlier"
    """Graded in an earlier run, and not among the files of the last."""
    WAITING = "waiting"
    """A file has come, and is not yet graded."""
    ABSENT = "absent"


class Standing(NamedTuple):
    state: State
    score: str | None = None
    """A fraction."""
    grade: str | None = None
    days_late: int | None = None
    file: str = ""


def standings_of(graded: Graded, earlier: Mapping[str, Standing]) -> dict[str, Standing]:
    """A run over a few late papers must not turn the rest of the class into debtors."""
    files = [file for marked in graded.papers for file in (marked.paper.file, *marked.paper.other_files)]
    files += [unread.file for unread in graded.unread]
    tails = {file.split("/", depth)[-1] for file in files for depth in range(file.count("/") + 1)}
    renamed = {old: student.name for student in graded.issued.students for old in student.former_names}
    standings = {
        renamed.get(name, name): old._replace(state=State.EARLIER)
        for name, old in earlier.items()
        if old.score and old.file not in tails and not any(old.file.endswith(f"/{file}") for file in files)
    }
    for each in graded.everyone:
        if isinstance(each, Result):
            paper, state = each.marked.paper, State.PROVISIONAL if each.provisional else State.GRADED
            late = graded.days_late(paper)
            standings[paper.student] = Standing(state, str(each.score), each.grade, late, paper.file)
        elif each.why is not SENT_NOTHING:
            standings.setdefault(each.student, Standing(State.WAITING))
    return standings


def read_standings(run: Mapping[str, Any]) -> dict[str, Standing]:
    if "standings" in run:
        return {name: Standing(State(state), *rest) for name, (state, *rest) in run["standings"].items()}
    return {name: _of_version_1(paper) for name, paper in run["papers"].items()}


def _of_version_1(paper: Mapping[str, Any]) -> Standing:
    """It did not record whether the choice among several files was settled."""
    in_doubt = len(paper["files"]) > 1 or any(m.startswith(Verdict.REVIEW) for m in paper["marks"].values())
    state = State.PROVISIONAL if in_doubt else State.GRADED
    return Standing(state, paper["score"], paper["grade"], None, paper["files"][0])
