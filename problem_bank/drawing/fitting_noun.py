"""Naming equipment that could have the drawn numbers."""

from dataclasses import replace
from decimal import Decimal

from problem_bank.declaring.equipment import noun_lasting
from problem_bank.formula.syntax import names_in
from problem_bank.solving.work import Work


def fit_noun(work: Work) -> None:
    """The first of the type's `lifetime` formulas that has its names decides."""
    case = work.case
    formula = next((each for each in case.problem.lifetime if names_in(each) <= work.values.keys()), None)
    if formula and isinstance(hours := work.compute(formula), Decimal):
        work.case = replace(case, noun=noun_lasting(float(hours), case.noun))
