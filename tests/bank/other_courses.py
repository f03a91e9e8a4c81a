"""Small givens that the tests of other courses' types share."""

from problem_bank.bank import find_problem
from problem_bank.declaring.givens import plain
from problem_bank.solving.case import Case
from problem_bank.solving.work import solve

PAIR = {"structure": {"parallel": [0.01, 0.01]}, "t": 10, "gamma": 90}
SHARED_EVENT = {"tree": {"and": [{"or": [1, 2]}, {"or": [1, 3]}]}, "q": [0.1, 0.2, 0.3]}
CENSORED = {"times": [120, 340, 340, 610], "suspended": [200, 610, 1000, 1000]}
BOUNDS = {"total": 1000, "failures": 5, "confidence": 0.9, "stopped": "time"}
STOCK = {"N": 40, "rate": 2e-5, "t": 5000, "confidence": 0.95}
HEATED = {"energy": 0.7, "use_celsius": 40, "test_celsius": 100, "t": 500}
AGEING = {"shape": 2, "scale": 1000, "cost_planned": 100, "cost_failure": 400}


def solved(type_id, given):
    return solve(Case.of(find_problem(type_id), given))


def results(type_id, **given):
    return plain(solved(type_id, given).results)
