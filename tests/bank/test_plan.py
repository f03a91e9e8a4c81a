import math
from decimal import Decimal
from itertools import count
from random import Random

import pytest
from scipy.stats import chi2, poisson

from generator.function_tables import CHI2_DEGREES, CHI2_LEVELS
from problem_bank.accepting.key import full_key
from problem_bank.bank import find_problem
from problem_bank.declaring.givens import plain
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.solving.case import Case
from problem_bank.solving.work import Rerun, solve, solve_again
from problem_bank.text import UserError
from problem_bank.typeset.pages import needed_tables

FIXED, ZERO = "plan.fixed-failures", "plan.zero-failures"
LEVELS = {"alpha": 0.2, "beta": 0.1, "T0": 200}
PLAN = {**LEVELS, "ratio": 1.9}


def planned(type_id, given):
    return solve(Case.of(find_problem(type_id), given))


@pytest.fixture(scope="module")
def drawn_plans():
    return [plain(draw_task(Request(find_problem(FIXED)), Random(seed)).work.results) for seed in range(25)]


@pytest.mark.parametrize(("alpha", "beta", "ratio"), [(0.05, 0.2, 1.5), (0.01, 0.03, 1.02), (0.3, 0.3, 2)])
def test_the_plan_keeps_both_risks_and_a_shorter_one_does_not(alpha, beta, ratio):
    plan = plain(planned(FIXED, {"alpha": alpha, "beta": beta, "T0": 1, "ratio": ratio}).results)
    n, total = plan["n"], plan["total"]
    # A batch is accepted when fewer than n failures come within the total time.
    assert poisson.sf(n - 1, total) == pytest.approx(alpha)
    assert poisson.cdf(n - 1, total * ratio) <= beta
    assert poisson.cdf(n - 2, chi2.ppf(alpha, 2 * n - 2) / 2 * ratio) > beta


def test_one_failure_may_be_enough():
    results = plain(planned(FIXED, {**LEVELS, "ratio": 50}).results)
    assert (results["n"], results["threshold"]) == (1, pytest.approx(-200 * math.log(0.8)))


def test_the_printed_table_gives_the_same_number_of_failures(drawn_plans):
    def tabled(level, n):
        assert f"{level:g}" in CHI2_LEVELS
        assert 2 * n in CHI2_DEGREES
        return float(f"{chi2.ppf(level, 2 * n):.4g}")

    for plan in drawn_plans:
        ratios = (tabled(1 - plan["beta"], n) / tabled(plan["alpha"], n) for n in count(1))
        limit = round(plan["ratio"], 2)
        assert next(n for n, ratio in enumerate(ratios, 1) if round(ratio, 2) <= limit) == plan["n"]


def test_both_forms_are_drawn(drawn_plans):
    assert {"T1" in plan for plan in drawn_plans} == {True, False}


def test_the_table_is_appended_when_only_n_is_asked():
    assert needed_tables(planned(FIXED, PLAN), ["n"]) == {"chi2"}


def test_the_threshold_follows_a_students_own_n():
    rerun = solve_again(planned(FIXED, PLAN).case, Rerun(replaced={"n": {None: Decimal(10)}}))
    assert plain(rerun.results["threshold"]) == pytest.approx(200 * 14.578 / 20, rel=1e-4)


def test_where_mistakes_lead_with_no_failures_allowed():
    [n] = full_key(planned(ZERO, {"alpha": 0.1, "T0": 600, "t": 3}), ["n"])
    values = {mistake.id: value for mistake, value in n.mistakes.items()}
    assert values == {"sample-rounded-up": 22, "risk-for-acceptance": 460, "decimal-logarithm": 9}


def test_a_tiny_risk_keeps_its_digits():
    assert planned(ZERO, {"alpha": 1e-13, "T0": 1e15, "t": 1}).results["n"] == 100


@pytest.mark.parametrize(
    ("type_id", "given", "cause"),
    [
        (FIXED, LEVELS, "exactly one"),
        (FIXED, {**LEVELS, "T1": 200}, "below T0"),
        (FIXED, {**PLAN, "ratio": 0.5}, "below T0"),
        (FIXED, {**PLAN, "ratio": 1.000001}, "too close"),
        (FIXED, {**PLAN, "beta": 0}, "above 0"),
        (FIXED, {**PLAN, "beta": 0.9}, "add up"),
        (ZERO, {"alpha": 1, "T0": 600, "t": 3}, "below 1"),
        (ZERO, {"alpha": 0.1, "T0": 600, "t": 64}, "too long"),
    ],
)
def test_a_senseless_plan_is_refused(type_id, given, cause):
    with pytest.raises(UserError) as refusal:
        planned(type_id, given)
    assert cause in refusal.value.text.en
