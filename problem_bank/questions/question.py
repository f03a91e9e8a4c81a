"""What a question is."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from problem_bank.declaring.quantities import Option
from problem_bank.solving.narration import Narration
from problem_bank.text import Text
from problem_bank.typeset.model import Drawing


class Illustration(NamedTuple):
    drawing: Drawing
    caption: Text | None

    def show(self, narration: Narration, about: str | None = None) -> None:
        narration.figure(lambda scope: self.drawing, self.caption, about=about)


@dataclass(frozen=True)
class Question:
    """`answer` is a control question's model answer, or why a quiz question's right option is right."""

    id: str
    text: Text
    answer: Text
    options: tuple[Option, ...] = ()
    right: str = ""
    """The value of the right option."""
    illustration: Illustration | None = None

    def option(self, value: str) -> Option:
        return next(option for option in self.options if option.value == value)
