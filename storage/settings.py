"""Settings that an assignment file states and the issued record keeps: the header and the grading rules."""

from __future__ import annotations

from typing import Annotated, Self, get_args

from pydantic import Field, model_validator

from problem_bank.accepting.acceptance import Tolerance, ToleranceRule
from problem_bank.numbers import to_decimal
from problem_bank.text import UserError
from problem_bank.toml_text.validation import Model

Credit = Annotated[float, Field(ge=0, le=1)]
_TOLERANCES: tuple[ToleranceRule, ...] = get_args(ToleranceRule)


class Header(Model):
    institution: str = ""
    department: str = ""
    course: str = ""
    group: str = ""
    due: str = ""


class Rules(Model):
    """A tolerance and credits. What is left out comes from the task, the assignment or the defaults."""

    relative: Annotated[float, Field(gt=0, lt=1)] | None = None
    absolute: Annotated[float, Field(gt=0)] | None = None
    digits: Annotated[int, Field(ge=1, le=15)] | None = None
    decimals: Annotated[int, Field(ge=0, le=20)] | None = None
    exact: bool | None = None
    coarse: Credit | None = None
    follow_through: Credit | None = None
    mistakes: dict[str, Credit] = {}

    @model_validator(mode="after")
    def _one_tolerance(self) -> Self:
        stated = [name for name in _TOLERANCES if self._states(name)]
        if len(stated) > 1:
            names = ", ".join(stated)
            raise UserError(
                f"допуск может быть только один: {names}", f"only one tolerance may be set: {names}"
            )
        return self

    def _states(self, name: str) -> bool:
        return getattr(self, name) is not None and getattr(self, name) is not False

    @property
    def tolerance(self) -> Tolerance | None:
        for name in _TOLERANCES:
            if self._states(name):
                return Tolerance(name, to_decimal(getattr(self, name)))
        return None

    def refined(self, finer: Rules | None) -> Rules:
        """These rules with whatever `finer` states put over them."""
        if finer is None:
            return self
        measure = finer if any(getattr(finer, name) is not None for name in _TOLERANCES) else self
        return Rules.model_construct(
            **{name: getattr(measure, name) for name in _TOLERANCES},
            coarse=self.coarse if finer.coarse is None else finer.coarse,
            follow_through=self.follow_through if finer.follow_through is None else finer.follow_through,
            mistakes=self.mistakes | finer.mistakes,
        )


DEFAULT_RULES = Rules.model_construct(coarse=0.5, follow_through=0.5, mistakes={})


class TaskGrading(Rules):
    answers: dict[str, Rules] = {}


class Grading(Rules):
    scale: dict[str, Annotated[float, Field(ge=0, le=100)]] = {}
    """Each grade with the least percentage that earns it."""

    @property
    def is_scale_in_fractions(self) -> bool:
        """0.85 for 85 %. A tiny edge among true percentages only tells some work from none."""
        edges = [edge for edge in self.scale.values() if edge]
        return bool(edges) and (max(edges) <= 1 or any(0.2 <= edge < 1 for edge in edges))
