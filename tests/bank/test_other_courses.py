"""The types of other courses, each against a simulation or SciPy."""

import math
from itertools import product
from random import Random

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from problem_bank.bank import find_problem
from problem_bank.declaring.givens import plain
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.typeset.pages import solution_blocks, statement_blocks, statement_scope
from problem_bank.typeset.plain import plain_blocks
from tests.bank.other_courses import (
    BOUNDS,
    PAIR,
    STOCK,
    results,
    solved,
)

TRIALS = 200_000


def drawn(type_id, draws=3):
    return [
        plain(draw_task(Request(find_problem(type_id)), Random(seed)).work.results) for seed in range(draws)
    ]


@pytest.fixture
def rng():
    return np.random.default_rng(1)


def simulated(share):
    """Within four standard errors."""
    return pytest.approx(share, abs=4 * math.sqrt(share * (1 - share) / TRIALS))


def lives_of(structure, rng):
    if not isinstance(structure, dict):
        return rng.exponential(1 / structure, TRIALS)
    [(kind, parts)] = structure.items()
    return (np.min if kind == "series" else np.max)([lives_of(part, rng) for part in parts], axis=0)


def test_a_diagram_of_rates_agrees_with_simulated_lives(rng):
    many_terms = {"series": [1e-4, {"parallel": [1e-3, 2e-3, 3e-3]}, {"parallel": [1e-3, 2e-3]}]}
    for found in [
        *drawn("system.diagram-rates", 2),
        results("system.diagram-rates", **PAIR | {"structure": many_terms, "t": 400}),
    ]:
        lives, t = lives_of(found["structure"], rng), found["t"]
        assert (lives > t).mean() == simulated(found["P"])
        assert lives.mean() == pytest.approx(found["T"], rel=0.01)
        assert (lives > found["T_gamma"]).mean() == simulated(found["gamma"] / 100)
        near_t = (abs(lives - t) < t / 10).mean() / (t / 5)
        assert near_t / found["P"] == pytest.approx(found["hazard"], rel=0.06)


def test_k_of_n_fails_with_the_first_unit_it_cannot_spare(rng):
    for found in drawn("system.k-of-n-rates"):
        units = np.sort(rng.exponential(1 / found["rate"], (TRIALS, found["n"])))
        lives = units[:, found["n"] - found["k"]]
        assert (lives > found["t"]).mean() == simulated(found["P"])
        assert lives.mean() == pytest.approx(found["T"], rel=0.01)


def test_a_repairable_series_agrees_with_simulated_cycles(rng):
    for found in drawn("system.repairable-series"):
        lives = rng.exponential(1 / np.array(found["rates"]), (TRIALS, len(found["rates"])))
        up, down = lives.min(axis=1).mean(), np.array(found["repairs"])[lives.argmin(axis=1)].mean()
        assert (up, down) == pytest.approx((found["T"], found["T_repair"]), rel=0.015)
        assert down / (up + down) == pytest.approx(1 - found["K"], rel=0.02)


def test_inspected_availability_is_the_chance_that_a_demand_finds_it_sound(rng):
    for found in drawn("system.inspected"):
        is_sound = rng.exponential(1 / found["rate"], TRIALS) > rng.uniform(0, found["period"], TRIALS)
        assert is_sound.mean() == simulated(found["K"])


def occurs(tree, events):
    if not isinstance(tree, dict):
        return tree in events
    [(kind, inputs)] = tree.items()
    return (all if kind == "and" else any)(occurs(each, events) for each in inputs)


def test_a_fault_tree_agrees_with_a_walk_through_every_state():
    bridge = {"or": [{"and": cut} for cut in ([1, 2], [3, 4], [1, 5, 4], [2, 5, 3])]}
    no_repeat = {"and": [{"or": [1, {"and": [2, 3]}]}, {"or": [4, 5]}]}
    pinned = [
        results("system.fault-tree", tree=tree, q=[0.1, 0.2, 0.3, 0.4, 0.5]) for tree in (bridge, no_repeat)
    ]
    for found in drawn("system.fault-tree", 8) + pinned:
        q = dict(enumerate(found["q"], 1))
        states = [{event for event in q if flags[event - 1]} for flags in product((0, 1), repeat=len(q))]
        failed = [state for state in states if occurs(found["tree"], state)]
        cuts = [state for state in failed if all(state - {event} not in failed for event in state)]
        assert found["cuts"] == len(cuts)
        assert found["Q_cuts"] == pytest.approx(sum(math.prod(q[event] for event in cut) for cut in cuts))
        chances = (math.prod(q[event] if event in state else 1 - q[event] for event in q) for state in failed)
        assert found["Q"] == pytest.approx(sum(chances))


def test_load_exceeds_strength_as_often_as_in_a_simulation(rng):
    for found in drawn("law.load-strength"):
        load, strength = (
            rng.normal(found[name], found[f"{name}_sigma"], TRIALS) for name in ("load", "strength")
        )
        assert (load > strength).mean() == simulated(found["Q"])


def test_kaplan_meier_is_scipys():
    for found in drawn("fit.kaplan-meier", 6):
        curve = stats.ecdf(stats.CensoredData(uncensored=found["times"], right=found["suspended"])).sf
        assert found["P"] == pytest.approx(curve.evaluate(sorted(set(found["times"]))))


def test_the_line_on_weibull_paper_is_scipys():
    for found in drawn("fit.weibull-ranks"):
        times = np.sort(found["times"])
        ranks = (np.arange(len(times)) + 0.7) / (len(times) + 0.4)
        line = stats.linregress(np.log(times), stats.gumbel_l.ppf(ranks))
        assert (found["shape"], found["scale"]) == pytest.approx(
            (line.slope, math.exp(-line.intercept / line.slope))
        )


@pytest.mark.parametrize(("stopped", "most_for_the_lower"), [("time", 5), ("failures", 4)])
def test_each_bound_leaves_its_tail_to_the_poisson_law(stopped, most_for_the_lower):
    found = results("fit.exponential-bounds", **BOUNDS | {"stopped": stopped})
    assert stats.poisson.cdf(most_for_the_lower, 1000 / found["T_low"]) == pytest.approx(0.05)
    assert stats.poisson.sf(4, 1000 / found["T_high"]) == pytest.approx(0.05)


def test_a_test_with_no_failure_has_a_lower_bound_alone():
    found = results("fit.exponential-bounds", **BOUNDS | {"failures": 0})
    assert (found["T"], found["T_low"], found["T_high"]) == (None, pytest.approx(1000 / math.log(20)), None)
    work = solved("fit.exponential-bounds", BOUNDS | {"failures": 0})
    assert "no upper bound" in plain_blocks(solution_blocks(work, ["T", "T_low", "T_high"], "en"))


def test_the_sheet_prints_the_quantiles_of_a_confidence_that_no_table_has():
    case = solved("fit.exponential-bounds", BOUNDS | {"confidence": 0.99}).case
    sheet = plain_blocks(statement_blocks(statement_scope(case, ["T_low", "T_high"], "en")))
    assert all(
        f"{stats.chi2.ppf(level, degrees):.4g}" in sheet for level, degrees in ((0.995, 12), (0.005, 10))
    )


def test_the_growth_model_has_the_greatest_likelihood():
    for found in drawn("fit.growth", 2):
        shares = np.array(found["times"]) / found["total"]

        def unlikelihood(parameters, shares=shares):
            failures, shape = np.exp(parameters)
            return failures - np.log(failures * shape * shares ** (shape - 1)).sum()

        failures, shape = np.exp(optimize.minimize(unlikelihood, [0, 0]).x)
        expected = shape, found["total"] / failures, found["total"] / (failures * shape)
        assert (found["shape"], found["T_mean"], found["T_now"]) == pytest.approx(expected, rel=1e-4)


def test_millss_estimate_makes_what_was_found_the_likeliest():
    for found in drawn("fit.seeded-errors"):
        own = np.arange(found["found_own"], 400)
        finds = found["found_seeded"] + found["found_own"]
        chances = stats.hypergeom.pmf(found["found_seeded"], own + found["seeded"], found["seeded"], finds)
        assert chances[found["left"]] == pytest.approx(chances.max())
        assert own[found["left"]] == found["N"]


def test_a_success_run_is_the_shortest_whose_lower_bound_reaches_the_requirement():
    for found in drawn("plan.success-run", 6):
        shorter, enough = stats.beta.ppf(1 - found["confidence"], [found["n"] - 1, found["n"]], 1)
        assert shorter < found["P"] <= enough
    assert results("plan.success-run", P=0.5, confidence=0.75)["n"] == 2


def test_the_stock_is_the_poisson_quantile():
    extremes = [
        results("plan.spares", **STOCK | {"N": items, "t": t}) for items, t in ((9000, 5000), (1, 10))
    ]
    for found in drawn("plan.spares") + extremes:
        failures = stats.poisson(found["N"] * found["rate"] * found["t"])
        assert found["spares"] == failures.ppf(found["confidence"])
        assert found["P"] == pytest.approx(failures.cdf(found["spares"]))


def test_the_acceleration_factor_follows_from_the_differential_form_of_the_law():
    from scipy.constants import Boltzmann, electron_volt, zero_Celsius

    for found in drawn("plan.arrhenius"):
        kelvins = (found[name] + zero_Celsius for name in ("use_celsius", "test_celsius"))
        factor = math.exp(
            found["energy"] * electron_volt / Boltzmann * integrate.quad(lambda x: x**-2, *kelvins)[0]
        )
        assert (found["factor"], found["t_use"]) == pytest.approx((factor, factor * found["t"]), rel=5e-4)


def test_no_other_period_of_replacement_is_cheaper():
    for found in drawn("plan.replacement"):

        def cost(period, found=found):
            failures = -stats.weibull_min.logsf(period, found["shape"], scale=found["scale"])
            return (found["cost_planned"] + found["cost_failure"] * failures) / period

        best = optimize.minimize_scalar(cost, bounds=(1, 5 * found["scale"]))
        assert (found["period"], found["cost"]) == pytest.approx((best.x, best.fun), rel=1e-5)
