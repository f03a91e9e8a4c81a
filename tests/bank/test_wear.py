from decimal import Decimal
from random import Random

import numpy as np
import pytest
from scipy import stats

from problem_bank.accepting.key import full_key
from problem_bank.bank import find_problem
from problem_bank.declaring.draw import Span
from problem_bank.declaring.givens import plain
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.solving.case import Case
from problem_bank.solving.work import Rerun, solve, solve_again
from problem_bank.text import UserError
from tests.bank.cut_normal import CutNormal

PARTS = 1_000_000
THREE_SIGMA_TAIL = 0.00135

FAN = {"x0": 0.12, "sigma0": 0.03, "speed": 1e-4, "sigma_speed": 1.6e-5, "limit": 0.6, "t": 4000}
EXPONENTIAL = {"x0": 0.15, "speed": 3e-4, "sigma_speed": 5e-5, "limit": 0.7, "t": 4500}
UNIFORM = {"x0": 0.15, "sigma0": 0.04, "speed": 5e-5, "limit": 0.55, "t": 7200}
DRIFT = {
    "x0": 0.1,
    "limit": 0.5,
    "speed": 1e-4,
    "sigma_speed": 3e-5,
    "slowest": 7e-5,
    "fastest": 1.5e-4,
    "t": 3400,
}
SECTIONS = {
    "times": [3000, 4000, 4500],
    "means": [0.42, 0.52, 0.57],
    "sigmas": [0.078, 0.094, 0.102],
    "limit": 0.6,
}


def solved(type_id, **given):
    return solve(Case.of(find_problem(type_id), given))


def results(type_id, **given):
    return plain(solved(type_id, **given).results)


@pytest.fixture(scope="module")
def luck():
    """Each part's own standard normal deviate."""
    return np.random.default_rng(11).standard_normal(PARTS)


def assert_confirmed(found, clearances, given):
    """`clearances(t)` gives every part's; the tolerances are about four standard errors."""

    def failed(t):
        return (clearances(t) >= given["limit"]).mean()

    t, half_window = given["t"], given["t"] / 50
    assert found["P"] == pytest.approx(1 - failed(t), abs=0.0016)
    assert failed(found["t_keep"]) == pytest.approx(THREE_SIGMA_TAIL, rel=0.11)
    if "f" in found:
        density = (failed(t + half_window) - failed(t - half_window)) / (2 * half_window)
        assert found["f"] == pytest.approx(density, rel=0.018)


@pytest.mark.parametrize("sigma0", [0, 0.03])
def test_simulation_confirms_the_fan(luck, sigma0):
    starts, speeds = 0.12 + sigma0 * luck, 1e-4 + 1.6e-5 * luck
    assert_confirmed(results("wear.fan", **{**FAN, "sigma0": sigma0}), lambda t: starts + speeds * t, FAN)


def test_simulation_confirms_exponential_wear(luck):
    found = results("wear.exponential", **EXPONENTIAL)
    assert_confirmed(found, lambda t: 0.15 * np.exp((3e-4 + 5e-5 * luck) * t), EXPONENTIAL)


def test_simulation_confirms_uniform_wear(luck):
    starts, found = 0.15 + 0.04 * luck, results("wear.uniform", **UNIFORM)
    assert_confirmed(found, lambda t: starts + 5e-5 * t, UNIFORM)
    lives = (0.55 - starts) / 5e-5
    assert [found["mean"], found["sigma"]] == pytest.approx([lives.mean(), lives.std()], rel=0.003)


def test_simulation_confirms_a_bounded_drift(luck):
    speeds = 1e-4 + 3e-5 * luck
    lives = 0.4 / speeds[(speeds > 7e-5) & (speeds < 1.5e-4)]
    found = results("wear.drift", **DRIFT)
    observed = [PARTS / len(lives), lives.min(), lives.max(), (lives > 3400).mean()]
    assert [found[name] for name in ("c", "t_min", "t_max", "P")] == pytest.approx(observed, rel=0.0025)


def test_simulation_confirms_the_sections_of_a_fan(luck):
    lives = (0.6 - 0.12 - 0.03 * luck) / (1e-4 + 1.6e-5 * luck)
    found = results("wear.sections", **SECTIONS)
    assert found["P"] == pytest.approx([(lives > t).mean() for t in SECTIONS["times"]], abs=0.002)
    failures, edges = np.histogram(lives, SECTIONS["times"])
    assert found["f"] == pytest.approx(failures / PARTS / np.diff(edges), rel=0.01)


def test_far_tails_keep_their_digits():
    found = results("wear.sections", times=[0, 100], means=[0, 1], sigmas=[1, 1], limit=10)
    assert found["f"] == pytest.approx([(stats.norm.sf(9) - stats.norm.sf(10)) / 100], rel=1e-9, abs=0)
    found = results("wear.drift", **{**DRIFT, "sigma_speed": 1e-6, "slowest": 1.1e-4, "t": 3630})
    assert found["P"] == pytest.approx(CutNormal(10, 50, 1e-4, 1e-6).cdf(0.4 / 3630), rel=1e-9)


@pytest.mark.parametrize(("t", "survival"), [(0, 1), (2000, 1), (4000, 0), (9000, 0)])
def test_a_bounded_drift_is_certain_outside_its_lives(t, survival):
    assert results("wear.drift", **{**DRIFT, "slowest": 1e-4, "fastest": 2e-4, "t": t})["P"] == survival


def test_a_part_that_may_not_wear_has_no_longest_life():
    assert results("wear.drift", **{**DRIFT, "slowest": 0})["t_max"] is None


def test_a_wrong_parameter_of_the_fan_is_followed_through():
    work = solved("wear.fan", **{**FAN, "sigma0": 0})
    own = solve_again(work.case, Rerun(replaced={"beta": {None: Decimal(29000)}}))
    assert plain(own.results["P"]) == pytest.approx(0.8413, abs=1e-4)  # z = 29000/4000 − 6.25 = 1


def test_the_mistakes_of_the_fan_have_their_values():
    item = full_key(solved("wear.fan", **FAN), ["t_keep"])[0]
    assert {mistake.id: float(value) for mistake, value in item.mistakes.items()} == pytest.approx(
        {
            "initial-value-left-out": 0.51 / 1.48e-4,
            "initial-spread-left-out": 0.48 / 1.48e-4,
            "three-sigma-left-out": 4800,
        }
    )


def test_the_fan_is_drawn_with_and_without_an_initial_spread():
    tasks = [draw_task(Request(find_problem("wear.fan")), Random(seed)) for seed in range(12)]
    assert {bool(task.case.given["sigma0"]) for task in tasks} == {True, False}


@pytest.mark.parametrize(
    ("type_id", "given", "cause"),
    [
        ("wear.fan", {**FAN, "x0": 0.6}, "below the limit"),
        ("wear.fan", {**FAN, "sigma0": 0.2}, "from the start"),
        ("wear.exponential", {**EXPONENTIAL, "x0": 0}, "above zero"),
        ("wear.uniform", {**UNIFORM, "sigma0": 0}, "above zero"),
        ("wear.drift", {**DRIFT, "slowest": 1.5e-4}, "below the fastest"),
        ("wear.sections", {**SECTIONS, "times": [3, 2, 5]}, "must increase"),
        ("wear.sections", {**SECTIONS, "means": [0.1, 0.2]}, "differ in length"),
    ],
)
def test_nonsense_is_refused_with_its_cause(type_id, given, cause):
    with pytest.raises(UserError, match=cause):
        solved(type_id, **given)


@pytest.mark.parametrize(
    ("type_id", "given"), [("wear.fan", {**FAN, "sigma0": 0}), ("wear.exponential", EXPONENTIAL)]
)
def test_nothing_fails_at_the_start_of_a_fan_without_spread(type_id, given):
    found = results(type_id, **{**given, "t": 0})
    assert (found["P"], found["f"]) == (1, 0)


@pytest.mark.parametrize(
    ("type_id", "name", "low", "high"),
    [
        ("wear.drift", "slowest", 0.0016, 0.0024),
        ("wear.drift", "t", 300, 500),
        ("wear.exponential", "t", 180, 360),
        ("wear.uniform", "sigma0", 0.3, 0.6),
    ],
)
def test_the_other_givens_follow_an_unusual_range(type_id, name, low, high):
    task = draw_task(Request(find_problem(type_id), spans={name: Span(low, high)}), Random(1))
    assert low <= plain(task.case.given[name]) <= high
    assert not task.flaws


def test_a_drawn_normalising_factor_does_not_round_to_one():
    for seed in range(15):
        factor = draw_task(Request(find_problem("wear.drift")), Random(seed)).key[0]
        assert factor.name == "c"
        assert not factor.accepts(Decimal("1.0"))


@pytest.mark.parametrize(
    ("type_id", "pinned"),
    [
        ("wear.drift", {"speed": 0.004, "t": 420}),
        ("wear.drift", {"slowest": 0.002, "fastest": 0.0065}),
        ("wear.exponential", {"speed": 0.002, "t": 1500}),
        ("wear.sections", {"means": [0.3, 0.38, 0.46], "limit": 0.5}),
    ],
)
def test_the_other_givens_follow_a_pinned_pair(type_id, pinned):
    assert not draw_task(Request(find_problem(type_id), pinned=pinned), Random(1)).flaws
