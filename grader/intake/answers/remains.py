"""What is left of a paper once its answers are matched.

It is the last defence against a wrong zero, so its readers lean on headings and names as little as they can.
"""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property

from grader.intake.answers.matching import Matching
from grader.intake.answers.pieces import Piece
from grader.intake.answers.sheet import Task
from grader.intake.answers.values import Form, Value


class Remains:
    """`operands` are the numbers inside calculations, and any others that are no value."""

    def __init__(
        self, pieces: list[Piece], values: list[Value], operands: list[Value], matching: Matching
    ) -> None:
        self._pieces, self._matching = pieces, matching
        self._values, self._operands = values, operands
        self._headed = {piece.task for piece in pieces if not piece.is_guessed}
        self._settled = list(matching.owners.values())
        self.sections: dict[int | None, list[Piece]] = defaultdict(list)
        for piece in pieces:
            self.sections[piece.task].append(piece)

    @cached_property
    def _free(self) -> list[Value]:
        return [v for v in self._values if v.form is not Form.ABSENT and v not in self._matching.owners]

    def _is_begun(self, task: Task) -> bool:
        return any(map(self._matching.settled, task.items))
