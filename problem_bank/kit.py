"""Everything that a problem type is written with, to import from one place."""

from problem_bank.declaring.draw import Draw, rounded
from problem_bank.declaring.mistakes import Mistake, mistake
from problem_bank.declaring.quantities import (
    Option,
    Quantity,
    choice,
    count,
    essay,
    expected_count,
    formula,
    hours,
    number,
    per_hour,
    probability,
    structure,
    z_score,
)
from problem_bank.solving.narration import Cells, Intervals, Narration, Numbered, Statement
from problem_bank.solving.problem import Problem, rule
from problem_bank.solving.work import Work
from problem_bank.text import Text, UserError

__all__ = [
    "Cells",
    "Draw",
    "Intervals",
    "Mistake",
    "Narration",
    "Numbered",
    "Option",
    "Problem",
    "Quantity",
    "Statement",
    "Text",
    "UserError",
    "Work",
    "choice",
    "count",
    "essay",
    "expected_count",
    "formula",
    "hours",
    "mistake",
    "number",
    "per_hour",
    "probability",
    "rounded",
    "rule",
    "structure",
    "z_score",
]
