"""Storing the instructor's answer to a question about files."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from grader.intake.authors.names import Names
from grader.papers import Placement, Seen
from grader.review.decisions import Decisions, FileDecision, in_force
from grader.review.placing import Placed
from problem_bank.text import Text, UserError

_TWO_COUNT = Text(
    "у одного студента словом «да» отмечены два файла: {one} и {other}",
    'two files of one student are marked "yes": {one} and {other}',
)


class TwoChosen(UserError):
    def __init__(self, one: str, other: str) -> None:
        super().__init__(*_TWO_COUNT.format(one=one, other=other))
        self.file = one


def place(decisions: Decisions, placements: Mapping[str, Placement], placed: Placed) -> None:
    """Adds an option's placements, or any others, to the log. What they leave unsaid stays as it was."""
    current: dict[str, FileDecision] = in_force(decisions.files)
    entered = []
    for name, new in placements.items():
        file = placed.logged_name(name)
        old = current[file] if file in current and file not in placed.suspended else FileDecision(file=file)
        decision = FileDecision(
            file=file,
            student=new.student or old.student,
            variant=new.variant or old.variant,
            counts=False if new.is_set_aside else new.is_chosen or old.counts or None,
            corrects=new.corrects if new.is_chosen or new.is_set_aside else old.corrects,
        )
        entered.append(decision)
    decisions.add(files=with_one_chosen(entered, decisions, placed.seen))


def with_one_chosen(
    entered: Sequence[FileDecision], decisions: Decisions, seen: Mapping[str, Seen]
) -> list[FileDecision]:
    """Choosing a file takes the choice away from the same student's others, but photos are pages of one."""
    if not any(each.counts for each in entered):
        return list(entered)
    current: dict[str, FileDecision] = in_force([*decisions.files, *entered])
    known = Names(each.student for each in seen.values() if each.student)
    owners = {file: each.student or file for file, each in seen.items()}
    for file, decision in current.items():
        if decision.student:
            found = known.matching(decision.student)
            owners[file] = found[0] if len(found) == 1 else decision.student
    photos, new = {file for file in seen if not seen[file].has_answers}, {each.file for each in entered}
    displaced = {}
    for chosen in (each for each in entered if each.counts):
        own = [file for file, owner in owners.items() if owner == owners.get(chosen.file)]
        chosen.rivals = [seen[file].key for file in own if file in seen and seen[file].key] or None
        for other in (current[file] for file in own if file in current and file != chosen.file):
            if other.counts and not {chosen.file, other.file} <= photos:
                if other.file in new:
                    raise TwoChosen(chosen.file, other.file)
                kept = other.model_dump(include={"file", "student", "variant"})
                displaced[other.file] = FileDecision(**kept)
    return [*entered, *displaced.values()]
