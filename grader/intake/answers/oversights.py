"""A last look at a paper, with the key in hand. It only sends a likely misread to review."""

from __future__ import annotations

import re

from grader.intake.answers import findings
from grader.intake.answers.findings import Findings
from grader.intake.answers.labels import Asked, Question, Task
from grader.intake.answers.likeness import first_accepted, near_the_key
from grader.intake.answers.outline import Line, Role
from grader.intake.answers.values import split_unit
from grader.intake.files.content import row_text

# Two digits would meet some key by chance.
_LONG_NUMBER = re.compile(
    r"(?<![\w.,^])(?=[0.,]*[1-9](?:[.,]?\d){2})\d+(?:[.,]\d+)?(?:[eеEЕ]-?\d+| ?[·×*]10\S+)?"
)
_FACTOR = re.compile(r"(?<=\d) ?[·×*⋅∙xх] ?10[\^⁻−-].*")
_MOST_NUMBERS = 200


def find_in_prose(working: list[str], task: Task, found: Findings) -> None:
    """An answer that seems left out may stand in a sentence."""
    missing = [item for item in task.items if item.label not in found and item.kind.is_numeric]
    numbers = [(number, line) for line in working if missing for number in _LONG_NUMBER.findall(line)]
    spoken_for = f"{task.given} {[found[item.label].text for item in task.items if item.label in found]}"
    for number, line in numbers[-_MOST_NUMBERS:]:
        if number.replace(",", ".") not in spoken_for.replace(",", "."):
            near = [item for item in missing if item.label not in found and near_the_key([(number, item)])]
            found.add_doubt(near, line, findings.FROM_WORKING)


def find_unclaimed(lines: list[Line], asked: Asked, found: Findings) -> None:
    """An answer that seems left out may stand under a heading or a label that was not recognised."""
    tasks = [task for task in asked.tasks.values() if any(item.label not in found for item in task.items)]
    unclaimed = _unclaimed_numbers(lines, asked, found) if found and tasks else {}
    numbers = list(unclaimed)[-_MOST_NUMBERS:]
    for task in tasks if numbers else ():
        missing = [item for item in task.items if item.label not in found]
        hits = [(item, unclaimed[number]) for item in missing if (number := first_accepted(numbers, item))]
        if len(hits) * 3 > len(missing):
            for item, text in hits:
                found.add(item.label, text, findings.NO_TASK)
            rest = [item for item in missing if item.label not in found]
            found.add_doubt(rest, " | ".join(dict.fromkeys(text for _, text in hits)), findings.NO_TASK)


def _unclaimed_numbers(lines: list[Line], asked: Asked, found: Findings) -> dict[str, str]:
    """Those that are neither givens nor answers, each with its line."""
    givens = [task.given for task in asked.tasks.values()]
    # A doubtful text with several numbers may hold other tasks' answers too.
    answers = [
        each.text for each in found.values() if not each.doubt or len(_LONG_NUMBER.findall(each.text)) < 2
    ]
    spoken_for = f"{givens} {answers}"
    taken = {number.replace(",", ".") for number in _LONG_NUMBER.findall(spoken_for)}
    return {
        number: text
        for line in lines
        for text in _loose_texts(line)
        for number in _LONG_NUMBER.findall(text)
        if number.replace(",", ".") not in taken
    }


def _loose_texts(line: Line) -> list[str]:
    if line.role is Role.HINT:  # only what a student may have typed at its end
        return line.rest.split()[-1:]
    if line.table:
        return list(map(row_text, line.table))
    return [line.text] if line.role in (Role.TEXT, Role.HEADING) else []


def doubt_a_shared_factor(question: Question, found: Findings) -> None:
    """The power of ten in `1,0; 1,5; 7,6·10⁻³` may be meant for all three."""
    *earlier, last = question.items
    factor = _FACTOR.search(found[last.label].text) if earlier and last.label in found else None
    if factor is None:
        return
    for item in (item for item in earlier if item.label in found):
        text = found[item.label].text
        if near_the_key([(split_unit(text)[0] + factor[0], item)]) and not near_the_key([(text, item)]):
            found.distrust([item], findings.SHARED_FACTOR)
