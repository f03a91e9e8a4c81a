"""A problem with its numbers: everything that fixes one task's text and its key."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from problem_bank.declaring.conventions import Conventions
from problem_bank.declaring.declaration import Declared
from problem_bank.declaring.equipment import Noun, noun_for
from problem_bank.declaring.givens import read_givens


@dataclass(frozen=True)
class Case:
    """`wording` names one of the type's ways to put the same givens; the empty one is the plainest."""

    problem: Declared
    given: Mapping[str, Any]
    conventions: Conventions
    noun: Noun
    wording: str

    @staticmethod
    def of(
        problem: Declared,
        given: Mapping[str, Any],
        conventions: Conventions | None = None,
        equipment: str = "",
        wording: str = "",
    ) -> Case:
        """Raises UserError when the givens make no sense."""
        noun = noun_for(equipment, problem.equipment)
        return Case(problem, read_givens(problem, given), conventions or Conventions(), noun, wording)
