"""How the grader's verdicts on the model-written papers of `tests/cases/papers` compare with their labels."""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from grader.intake.inbox import Inbox
from grader.intake.reader import Reader
from grader.marking.class_marks import Marker
from grader.marks import MarkedPaper
from storage.issued import Issued, load_issued

SETS = sorted((Path(__file__).resolve().parent.parent / "tests" / "cases" / "papers").iterdir())
CREDIT = {"correct": 1, "coarse": 0.5, "follow-through": 0.5, "wrong": 0, "missing": 0, "review": 0}


class Score(NamedTuple):
    answers: float
    blanks: float
    """The shares that were decided rightly. The rest went to review, or are among the faults."""
    faults: list[str]
    """Final marks that are wrong, and papers given to somebody else."""


def outcomes(marked: list[MarkedPaper], path: Path, due: dict[str, Any]) -> Iterator[tuple[str, str, str]]:
    """For each answer: its label, the verdict due and the one given. A name is compared like an answer."""
    if not marked:
        yield from ((label, verdict, "review") for label, verdict in due["verdicts"].items())
        return
    student, surname = marked[0].paper.student, (due.get("student") or "").partition(" ")[0]
    if student != path.stem and surname.casefold() not in student.casefold():
        yield "name", surname, student
    waiting = {mark.task for mark in marked[0].marks if mark.verdict == "review"}
    for mark in marked[0].marks:
        verdict = due["verdicts"].get(mark.answer.label, "missing")
        awaits_earlier = verdict == "follow-through" != mark.verdict and mark.task in waiting
        yield mark.answer.label, verdict, "review" if awaits_earlier else mark.verdict


def score(*sets: Path, reader_of: Callable[[Issued], Reader] = Reader, only_hard: bool = False) -> Score:
    """A paper is marked `hard` if a slightly less careful reader gives it a wrong final mark."""
    decided, asked, faults = Counter[bool](), Counter[bool](), []
    for listing in sorted(listing for folder in sets for listing in folder.glob("*/expected.json")):
        papers = {
            n: due for n, due in json.loads(listing.read_bytes()).items() if "hard" in due or not only_hard
        }
        if not papers:
            continue
        issued = load_issued(listing.with_name("issued.json"))
        reader, marker = reader_of(issued), Marker(issued)
        for name, expected in papers.items():
            path = listing.with_name(name)
            marked = marker.mark_class(Inbox(issued, [path], reader=reader).collect({}).papers)
            for label, due, given in outcomes(marked, path, expected):
                if label == "name" or (given != "review" and CREDIT[given] != CREDIT[due]):
                    faults.append(f"{listing.parent.name}/{name} {label}: {given} for {due}")
                elif due != "review":
                    (asked if given == "review" else decided)[due == "missing"] += 1
    answers, blanks = (decided[key] / max(1, decided[key] + asked[key]) for key in (False, True))
    return Score(answers, blanks, faults)


if __name__ == "__main__":
    for title, sets in (("the first set", SETS[:1]), (f"the other {len(SETS) - 1} sets", SETS[1:])):
        answers, blanks, faults = score(*sets)
        print(f"{title}: {answers:.0%} of answers and {blanks:.0%} of blanks decided, {len(faults)} faults")
        for fault in faults:
            print(f"  {fault}")
