"""What is explained in a paper once its answers are matched, and what is left loose."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import KeysView
from functools import cached_property

from grader.intake.answers.essays import is_quoted
from grader.intake.answers.pieces import Piece
from grader.intake.answers.sheet import Task
from grader.intake.answers.survey import Survey
from grader.intake.answers.values import Form, Value
from grader.intake.answers.weights import ASIDE, Sign


class Ledger:
    def __init__(self, found: Survey) -> None:
        self.sheet, self.pieces, self.values, self.operands, self.matching = found
        self.owners = found.matching.owners
        self.headed = {piece.task for piece in self.pieces if not piece.is_guessed}
        self.sections: dict[int | None, list[Piece]] = defaultdict(list)
        for piece in self.pieces:
            self.sections[piece.task].append(piece)
        self.begun = {
            n for n, task in self.sheet.tasks.items() if any(map(self.matching.settled, task.items))
        }
        self.held: dict[Piece, list[Value]] = defaultdict(list)
        for value in (*self.values, *self.operands):
            self.held[value.piece].append(value)

    def may_stand_in(self, piece: Piece, task: Task) -> bool:
        """A heading may be missed or misread, so a task may be anywhere unless its own has answers."""
        is_placed = task.number in self.headed and task.number in self.begun
        return piece.task == task.number or bool(piece.is_guessed and piece.task) or not is_placed

    def is_at_home(self, value: Value) -> bool:
        """Under a heading, where it has an answer's name, is wanted for one, or leads up to a stated one."""
        own = [match for match in self.matching.by_value[value].values() if match.has(Sign.IN_TASK)]
        is_wanted = any(m.has(Sign.NAMED) or self.matching.is_wanted(m) for m in own)
        answers = [match for match in self.owners.values() if match.value.piece.task == value.piece.task]
        is_above = any(match.authority and match.value.serial > value.serial for match in answers)
        is_beside = any(match.value.runs[0] is value.runs[0] for match in answers)
        return (is_wanted or is_above or is_beside) and not value.piece.is_guessed

    def is_a_repeat(self, value: Value) -> bool:
        """Whether it only says an answer again."""
        is_telling = (value.options or value.is_distinctive) and len(value.text) > 1
        return bool(is_telling) and any(map(value.repeats, self.owners))

    @cached_property
    def loose(self) -> KeysView[Value]:
        """Those that are no answer, no draft or repeat of one, and no given, step or aside."""
        free = (v for v in self.values if v.form is not Form.ABSENT and v not in self.owners)
        own = (v for v in free if Sign.STATED in v.signs or not v.signs & {Sign.GIVEN, Sign.STEP})
        loose = (v for v in own if not (v.signs & ASIDE or self._is_a_draft(v) or self.is_a_repeat(v)))
        return dict.fromkeys(loose).keys()

    @cached_property
    def titles(self) -> set[str]:
        """The words over numbers, and the headings of their rows and columns."""
        numbers = [value for value in self.values if value.is_distinctive]
        settings = filter(None, (value.piece.passage.setting for value in numbers))
        return {v.heading for v in numbers} | {text for s in settings for text in (s.row, s.first, s.column)}

    def _is_a_draft(self, value: Value) -> bool:
        return any(m.has(Sign.OVERRULED) and m.is_plain for m in self.matching.by_value[value].values())


def stands_as_a_given(value: Value, task: Task) -> bool:
    """An answer may equal a given, and a list may be picked from them, but it is no longer than is asked."""
    if Sign.GIVEN not in value.signs or Sign.STATED in value.signs or not value.digits:
        return False
    if not value.runs or Sign.FOREIGN_NAME in value.signs or is_quoted(value.piece, task):
        return True
    most = 2 if value.is_in_a_table else max(2, len(task.items))
    return any(sum(Sign.GIVEN in each.signs for each in run) > most for run in value.runs)
