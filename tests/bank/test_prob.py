import math
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest

from problem_bank.accepting.key import full_key
from problem_bank.bank import find_problem
from problem_bank.declaring.givens import plain
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.solving.case import Case
from problem_bank.solving.work import Rerun, solve, solve_again
from problem_bank.text import UserError
from problem_bank.typeset.pages import solution_blocks

MODES = {"weights": [0.8, 0.2], "q": [0.1, 0.7]}
COINS = {"n": 4, "p": 0.5, "m": 1}
TAILS = ("exactly", "at_most", "at_least")


def worked(name, given):
    return solve(Case.of(find_problem(f"prob.{name}"), given))


@pytest.mark.parametrize(
    ("n", "p", "m"),
    [
        (1, 0.3, 1),
        (5, 0, 0),
        (5, 0, 2),
        (5, 1, 2),
        (30, 1, 15),
        (12, 0.2, 3),
        (12, 0.9, 10),
        (20, 1e-9, 9),
        (60, 1e-6, 10),
        (60, 0.999999, 50),
        (200, 0.5, 3),
        (200, 0.5, 100),
        (300, 0.01, 90),
        (300, 0.99, 200),
    ],
)
def test_bernoulli_against_exact_fractions(n, p, m):
    chance = Fraction(str(p))
    terms = [math.comb(n, k) * chance**k * (1 - chance) ** (n - k) for k in range(n + 1)]
    expected = [float(value) for value in (terms[m], sum(terms[: m + 1]), sum(terms[m:]))]
    work = worked("bernoulli", {"n": n, "p": p, "m": m})
    assert [plain(work.results[name]) for name in TAILS] == pytest.approx(expected, rel=1e-10, abs=0)
    assert solution_blocks(work, TAILS, "ru")


def test_bernoulli_at_the_centre_of_a_huge_symmetric_law():
    results = plain(worked("bernoulli", {"n": 10**9, "p": 0.5, "m": 5 * 10**8}).results)
    peak = math.sqrt(2 / (math.pi * 10**9))
    assert [results[name] for name in TAILS] == pytest.approx(
        [peak, (1 + peak) / 2, (1 + peak) / 2], rel=1e-7
    )


def test_bernoulli_tends_to_poisson():
    results = plain(worked("bernoulli", {"n": 10**12, "p": 2e-12, "m": 1}).results)
    assert results["at_most"] == pytest.approx(3 * math.exp(-2), rel=1e-9)


def test_a_tiny_total_probability_survives_thirds():
    results = worked("total", {"weights": [1 / 3] * 3, "q": [1e-20, 2e-20, 3e-20]}).results
    assert plain(results["Q"]) == pytest.approx(2e-20, rel=1e-12, abs=0)


def test_bayes_rules_out_a_plant_whose_items_never_fail():
    results = plain(worked("bayes", {**MODES, "q": [0, 0.7]}).results)
    assert (results["posterior"], results["Q_next"]) == ([0, 1], 0.7)


def test_the_second_failure_follows_a_students_own_posterior():
    own = Rerun(replaced={"posterior": {0: Decimal("0.5"), 1: Decimal("0.5")}})
    assert solve_again(worked("bayes", MODES).case, own).results["Q_next"] == Decimal("0.4")


@pytest.mark.parametrize(
    ("name", "given", "answer", "mistake", "value"),
    [
        ("total", MODES, "Q", "hypotheses-equally-likely", 0.4),
        ("bayes", MODES, "Q_next", "prior-for-posterior", 0.22),
        ("bernoulli", COINS, "exactly", "bernoulli-without-combinations", 1 / 16),
        ("bernoulli", COINS, "at_most", "boundary-count-lost", 1 / 16),
        ("bernoulli", COINS, "at_least", "boundary-count-lost", 11 / 16),
        ("de-moivre", {"n": 100, "p": 0.5, "m": 55}, "exactly", "density-not-scaled", 0.24197),
    ],
)
def test_what_a_mistake_gives(name, given, answer, mistake, value):
    [item] = full_key(worked(name, given), [answer])
    values = {made.id: plain(wrong) for made, wrong in item.mistakes.items()}
    assert values[mistake] == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "given", "cause"),
    [
        ("total", {**MODES, "weights": [0.8, 0.3]}, "add up to 1"),
        ("total", {**MODES, "q": [0.1]}, "differ in length"),
        ("bayes", {**MODES, "q": [0, 0]}, "impossible"),
        ("bernoulli", {**COINS, "m": 5}, "more failures than items"),
        ("de-moivre", {**COINS, "p": 1}, "below 1"),
        ("de-moivre", {"n": 10, "p": 0.001, "m": 0}, "too small"),
    ],
)
def test_impossible_givens_are_refused(name, given, cause):
    with pytest.raises(UserError) as refusal:
        worked(name, given)
    assert cause in refusal.value.text.en


@pytest.mark.parametrize("pinned", [{"p": 0.001}, {"m": 0}])
def test_a_rare_failure_or_no_failure_can_be_pinned(pinned):
    assert not draw_task(Request(find_problem("prob.bernoulli"), pinned=pinned), Random(0)).flaws
