"""The keys of an own problem's file."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from problem_bank.declaring.equipment import Role
from problem_bank.questions.file import MAX_OPTIONS
from problem_bank.toml_text.validation import Model
from problem_bank.toml_text.words import NO_WORDS, Illustrated, KeptPicture, Words

MAX_QUANTITIES = 60


Formula = Annotated[
    str, BeforeValidator(lambda value: str(value) if isinstance(value, int | float) else value)
]
NumberKind = Literal["number", "probability", "count", "expected", "exact"]
VERBAL_KINDS = ("yes-no", "choice", "text", "plot")


class Described(Model):
    name: Words = NO_WORDS
    symbol: Words = NO_WORDS
    unit: Annotated[str, Field(max_length=40)] = ""


class GivenEntry(Described):
    """Drawn from `min` to `max` by `step`, picked from `choices`, or computed by `formula` from
    earlier givens."""

    kind: NumberKind = "number"
    min: Formula | None = None
    max: Formula | None = None
    step: Annotated[float, Field(gt=0)] = 1
    choices: list[float] = []
    formula: Formula | None = None
    length: Formula | None = None
    rising: bool = False


class StepEntry(Described):
    kind: NumberKind = "number"
    formula: Formula


class ChoiceEntry(Model):
    text: Words
    when: str | None = None


class AnswerEntry(Described, Illustrated):
    """Its picture is for the worked solution."""

    kind: Literal[NumberKind, "yes-no", "choice", "text", "plot"] = "number"
    formula: Formula | None = None
    options: Annotated[list[ChoiceEntry], Field(max_length=MAX_OPTIONS)] = []
    model: Words = NO_WORDS
    optional: bool = False


class MistakeEntry(Model):
    text: Words
    step: str
    formula: Formula


class ProblemFile(Illustrated):
    format: Literal[1] = 1
    title: Words
    wording: Words
    equipment: Role = "item"
    conditions: list[str] = []
    good: list[str] = []
    step_digits: Annotated[int, Field(ge=3, le=10)] = 3
    few_answers: bool = False
    given: Annotated[dict[str, GivenEntry], Field(min_length=1, max_length=MAX_QUANTITIES)]
    steps: Annotated[dict[str, StepEntry], Field(max_length=MAX_QUANTITIES)] = {}
    answers: Annotated[dict[str, AnswerEntry], Field(min_length=1, max_length=MAX_QUANTITIES)]
    mistakes: Annotated[dict[str, MistakeEntry], Field(max_length=MAX_QUANTITIES)] = {}
    pictures: dict[str, KeptPicture] = {}

    def section_of(self, name: str) -> str:
        return next(section for section, entries in self.sections.items() if name in entries)

    @property
    def verbal(self) -> dict[str, AnswerEntry]:
        return {name: entry for name, entry in self.answers.items() if entry.kind in VERBAL_KINDS}

    @property
    def formulas(self) -> dict[str, str]:
        """Of the answers and the steps that are numbers."""
        answers = {name: entry.formula for name, entry in self.answers.items() if name not in self.verbal}
        steps = {name: entry.formula for name, entry in self.steps.items()}
        return {name: formula for name, formula in (answers | steps).items() if formula is not None}

    @property
    def sections(self) -> dict[str, Mapping[str, Described]]:
        return {"given": self.given, "steps": self.steps, "answers": self.answers}
