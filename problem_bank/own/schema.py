"""The keys of an own problem's file."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from problem_bank.declaring.equipment import Role
from problem_bank.declaring.givens import MAX_LIST_LENGTH
from problem_bank.text import Text
from problem_bank.toml_text.validation import Model

MAX_QUANTITIES = 60


class Bilingual(Model):
    ru: Annotated[str, Field(max_length=10_000)] = ""
    en: Annotated[str, Field(max_length=10_000)] = ""

    @property
    def text(self) -> Text:
        ru, en = (" ".join(words.split()) for words in (self.ru or self.en, self.en or self.ru))
        return Text(ru, en)


def _one_language(value: Any) -> Any:
    return {"ru": value} if isinstance(value, str) else value


Words = Annotated[Bilingual, BeforeValidator(_one_language)]
Formula = Annotated[
    str, BeforeValidator(lambda value: str(value) if isinstance(value, int | float) else value)
]
_NO_WORDS = Bilingual.model_construct()


class Described(Model):
    name: Words = _NO_WORDS
    symbol: Words = _NO_WORDS
    unit: Annotated[str, Field(max_length=40)] = ""
    kind: Literal["number", "probability", "count", "expected", "exact"] = "number"


class GivenEntry(Described):
    """Drawn from `min` to `max` by `step`, picked from `choices`, or computed by `formula` from
    earlier givens."""

    min: Formula | None = None
    max: Formula | None = None
    step: Annotated[float, Field(gt=0)] = 1
    choices: list[float] = []
    formula: Formula | None = None
    length: Annotated[int, Field(ge=1, le=MAX_LIST_LENGTH)] | None = None


class StepEntry(Described):
    formula: Formula


class AnswerEntry(StepEntry):
    optional: bool = False


class MistakeEntry(Model):
    text: Words
    step: str
    formula: Formula


class ProblemFile(Model):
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

    @property
    def sections(self) -> dict[str, Mapping[str, Described]]:
        return {"given": self.given, "steps": self.steps, "answers": self.answers}
