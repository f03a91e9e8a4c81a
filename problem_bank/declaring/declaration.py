"""What a type says of itself. Its givens are checked against this, and its steps are run under it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from problem_bank.declaring.draw import Draw
from problem_bank.declaring.equipment import Role
from problem_bank.declaring.quantities import Quantity
from problem_bank.text import Text

S = TypeVar("S")
W = TypeVar("W")


class Rule(NamedTuple):
    """A condition without which the givens make no sense. It is skipped when a name in it is not given."""

    condition: str
    complaint: Text


def rule(condition: str, ru: str, en: str) -> Rule:
    return Rule(condition, Text(ru, en))


class Declaration(Generic[S, W]):
    """`S` takes down a statement and `W` a solution; `solving.problem.Problem` says what they are."""

    id: str = ""
    title: Text
    equipment: Role = "item"
    lifetime: Sequence[str] = ()
    """Formulas of the equipment's mean time to failure, by which a noun that suits it is chosen."""
    source: str = ""
    """The text of its file, if it is an instructor's own."""

    given: Mapping[str, Quantity] = {}
    steps: Mapping[str, Quantity] = {}
    """What the solution finds on its way, besides the answers."""
    answers: Mapping[str, Quantity] = {}

    one_of: Sequence[tuple[str, ...]] = ()
    """Groups of optional givens, of which exactly one each is given."""
    same_length: Sequence[tuple[str, ...]] = ()
    rules: Sequence[Rule] = ()

    wording: Text
    """The situation alone: the sheet lists what to find. See `typeset.prose` for placeholders."""

    syntax: Text | None = None
    """How to write a given that is no number or list, for `show` and the reference. Plain text; a line that
    starts with `given` is an example."""

    forms: Mapping[str, Text] = {}
    """The ways to put the statement that a task's `form` may choose, each described. See `Case.wording`."""

    step_digits: int = 3
    """How many digits hand work must keep in the steps; the sheet says so when it is more than three."""
    few_answers: bool = False
    """Too few different answers exist for 20 variants to differ."""

    def validate(self, given: Mapping[str, Any]) -> None:
        """Raise UserError for nonsense that `rules` cannot express."""

    def draw(self, d: Draw) -> None:
        raise NotImplementedError

    def state(self, s: S) -> None:
        raise NotImplementedError

    def solve(self, w: W) -> None:
        raise NotImplementedError

    def is_clear(self, w: W) -> bool:
        """Whether a solved draw is a good one, beyond the rules that hold for every type."""
        return True


Declared = Declaration[Any, Any]
