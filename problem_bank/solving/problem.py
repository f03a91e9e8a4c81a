"""What a problem type is. A subclass with an `id`, anywhere in a family's folder, is in the bank."""

from typing import NamedTuple

from problem_bank.declaring.declaration import Declaration, Rule, rule
from problem_bank.solving.narration import Statement
from problem_bank.solving.work import Work
from problem_bank.text import Text

__all__ = ["Family", "Problem", "Rule", "rule"]


class Family(NamedTuple):
    position: int
    title: Text


class Problem(Declaration[Statement, Work]):
    def state(self, s: Statement) -> None:
        s.say(*self.wording)
