"""The lifetime laws against scipy.stats, quadrature and hand calculation."""

import math
import subprocess
import sys
from decimal import Decimal
from random import Random

import pytest
from scipy import integrate, special, stats

from problem_bank.accepting.key import asked_names, full_key
from problem_bank.bank import find_problem, problems_of
from problem_bank.declaring.conventions import Conventions
from problem_bank.declaring.draw import Draw
from problem_bank.declaring.givens import plain
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.families.law.derive import parameters_of
from problem_bank.families.law.formula_laws import LAWS
from problem_bank.families.law.symbolic import derived_from
from problem_bank.formula.evaluate import evaluate
from problem_bank.formula.syntax import parse
from problem_bank.solving.case import Case
from problem_bank.solving.work import Rerun, solve, solve_again
from problem_bank.text import UserError
from problem_bank.typeset.pages import solution_blocks, statement_blocks, statement_scope
from problem_bank.typeset.plain import plain_blocks
from tests.bank.cut_normal import CutNormal

PARAMETERS = {"lambda": 2e-4, "lambda_1": 3e-4, "lambda_2": 1e-4, "c": 0.3, "a": 5000, "sigma": 800}


def solved(name, wording="", **given):
    return solve(Case.of(find_problem(f"law.{name}"), given, wording=wording))


def answers(name, **given):
    return plain(solved(name, **given).results)


def key_of(name, **given):
    work = solved(name, **given)
    return {item.name: item for item in full_key(work, asked_names(work, None))}


def near(expected, rel=1e-9):
    return pytest.approx(expected, rel=rel, abs=0)


def proposed(name, times=200):
    draws = [Draw(Random(seed), Conventions(), {}, {}) for seed in range(times)]
    for draw in draws:
        find_problem(f"law.{name}").draw(draw)
    return draws


@pytest.mark.parametrize(
    ("name", "given", "law"),
    [
        ("exponential", {"rate": 1e-12, "t": 3}, stats.expon(scale=1e12)),
        ("exponential", {"rate": 0.01, "t": 50_000}, stats.expon(scale=100)),
        ("weibull", {"shape": 0.7, "rate": 0.002, "t": 900}, stats.weibull_min(0.7, scale=500 ** (1 / 0.7))),
        ("weibull", {"shape": 0.25, "rate": 0.1, "t": 16}, stats.weibull_min(0.25, scale=1e4)),
        ("weibull", {"shape": 3, "rate": 1e-15, "t": 2}, stats.weibull_min(3, scale=1e5)),
        ("rayleigh", {"sigma": 100, "t": 3000}, stats.rayleigh(scale=100)),
        ("lognormal", {"mu": -1, "sigma": 2, "t": 5}, stats.lognorm(2, scale=math.exp(-1))),
        ("lognormal", {"mu": 9, "sigma": 0.3, "t": 20}, stats.lognorm(0.3, scale=math.exp(9))),
        ("weibull", {"shape": 1.6, "scale": 9500, "t": 1000}, stats.weibull_min(1.6, scale=9500)),
        ("gamma", {"shape": 3.8, "rate": 0.0025, "t": 200}, stats.gamma(3.8, scale=400)),
        ("gamma", {"shape": 1.5, "rate": 0.001, "t": 4000}, stats.gamma(1.5, scale=1000)),
        ("gamma", {"shape": 0.4, "rate": 0.001, "t": 100}, stats.gamma(0.4, scale=1000)),
        ("gamma", {"shape": 0.5, "rate": 0.01, "t": 3000}, stats.gamma(0.5, scale=100)),
        ("gamma", {"shape": 250.5, "rate": 0.1, "t": 900}, stats.gamma(250.5, scale=10)),
        ("gamma", {"shape": 1, "rate": 0.002, "t": 700}, stats.gamma(1, scale=500)),
        ("gamma", {"shape": 12, "rate": 1e-6, "t": 1}, stats.gamma(12, scale=1e6)),
        ("gamma", {"shape": 60, "rate": 0.1, "t": 900}, stats.gamma(60, scale=10)),
        ("mixture", {"weights": [1 / 3] * 3, "rates": [1e-12] * 3, "t": 2}, stats.expon(scale=1e12)),
        ("truncated-normal", {"mean": 0, "sigma": 50, "t": 40}, stats.halfnorm(scale=50)),
        (
            "truncated-normal",
            {"mean": 100, "sigma": 10, "low": 200, "t": 201},
            CutNormal(10, math.inf, 100, 10),
        ),
        (
            "truncated-normal",
            {"mean": 1000, "sigma": 50, "high": 1100, "t": 100},
            CutNormal(-20, 2, 1000, 50),
        ),
    ],
)
def test_the_indicators_are_scipys_in_the_middle_and_in_the_tails(name, given, law):
    found, t = answers(name, **given), given["t"]
    expected = {"P": law.sf(t), "Q": law.cdf(t), "f": law.pdf(t), "hazard": law.pdf(t) / law.sf(t)}
    expected |= {"T": law.mean(), "variance": law.var()}
    asked = expected.keys() & find_problem(f"law.{name}").answers.keys()
    assert {name: found[name] for name in asked} == {name: near(expected[name]) for name in asked}


@pytest.mark.parametrize(
    ("name", "given", "answer", "expected"),
    [
        ("weibull", {"shape": 2, "rate": 1, "t": 1e4}, "hazard", 2e4),
        ("rayleigh", {"sigma": 1, "t": 1e4}, "hazard", 1e4),
        ("gamma", {"shape": 2, "rate": 1, "t": 999_999}, "hazard", 0.999999),
        ("gamma", {"shape": 0.5, "rate": 1, "t": 900}, "hazard", 1 / (30 * math.pi**0.5 * special.erfcx(30))),
        ("mixture", {"weights": [0.5, 0.5], "rates": [2, 1], "t": 1e6}, "hazard", 1),
        ("exponential-interval", {"rate": 1, "t1": 1e6, "t2": 1e6 + 1}, "P_cond", math.exp(-1)),
        (
            "normal",
            {"mean": 100, "sigma": 2, "t": [100, 300, 9000]},
            "hazard",
            [math.sqrt(2 / math.pi) / special.erfcx(z / math.sqrt(2)) / 2 for z in (0, 100, 4450)],
        ),
    ],
)
def test_a_ratio_outlives_the_probabilities_in_it(name, given, answer, expected):
    assert answers(name, **given)[answer] == near(expected)


def test_the_ends_of_the_support():
    assert answers("weibull", shape=0.5, rate=0.01, t=0)["hazard"] is None
    assert answers("weibull", shape=1, rate=0.01, t=0)["hazard"] == 0.01
    assert answers("gamma", shape=3, rate=0.01, t=0)["Q"] == 0
    assert answers("gamma", shape=0.5, rate=0.01, t=0)["f"] is None
    assert answers("gamma", shape=2.5, rate=0.01, t=0)["f"] == 0
    cut = {"mean": 800, "sigma": 300, "low": 400, "high": 1300}
    assert answers("truncated-normal", t=400, **cut)["Q"] == 0
    at_the_end = answers("truncated-normal", t=1300, **cut)
    assert (at_the_end["P"], at_the_end["hazard"]) == (0, None)


@pytest.mark.parametrize("shape", [0.4, 0.5, 1, 1.7, 2, 6])
@pytest.mark.parametrize("exponent", [1e-9, 0.4, 5, 29, 80, 3000])
def test_residual_life_agrees_with_quadrature(shape, exponent):
    t, a = 250, 1 / shape
    found = answers("residual-life", shape=shape, rate=exponent / t**shape, t=t)

    # Both integrals are taken over v = λu^α, on a logarithmic scale, where they are smooth.
    def area(start, end, shift=0):
        def integrand(y):
            return a * t * math.exp(a * (y - math.log(exponent)) - (math.exp(y) - shift))

        return integrate.quad(integrand, math.log(start), math.log(end), epsabs=0, epsrel=1e-11, limit=200)[0]

    assert found["T_useful"] == near(area(exponent * 1e-90, min(exponent, 90)), rel=1e-8)
    assert found["T_residual"] == near(area(exponent, exponent + 90, exponent), rel=1e-8)


@pytest.mark.parametrize(
    "form",
    [("low", "high"), *((limit, other) for limit in ("low", "high") for other in ("mean", "sigma", "cv"))],
)
def test_every_three_sigma_form_gives_the_same_law(form):
    law = {"low": 2000, "high": 8000, "mean": 5000, "sigma": 1000, "cv": 0.2}
    found = answers("normal-three-sigma", t=4000, **{name: law[name] for name in form})
    assert (found["mean"], found["sigma"], found["P"]) == near((5000, 1000, stats.norm.cdf(1)))


def test_a_mean_found_from_failures_gives_those_failures_back():
    found = answers("normal-from-failures", N=400, t0=900, n0=36, cv=0.2, t1=1000, t2=1400)
    law = stats.norm(found["mean"], 0.2 * found["mean"])
    assert law.cdf(900) == near(0.09)
    assert found["failed"] == near(400 * (law.cdf(1400) - law.cdf(1000)))


@pytest.mark.parametrize(
    ("name", "forms"),
    [("normal", 3), ("normal-three-sigma", 7), ("normal-from-failures", 2), ("truncated-normal", 4)],
)
def test_every_form_is_drawn(name, forms):
    assert len({frozenset(draw.given) for draw in proposed(name)}) == forms


def test_quantiles_are_also_worded_by_survival():
    assert {draw.wording for draw in proposed("normal-quantile")} == {"", "survival"}
    case = solved("normal-quantile", "survival", mean=2000, sigma=400, Q=[0.15]).case
    assert "0.85" in plain_blocks(statement_blocks(statement_scope(case, ["t"], "en")))


@pytest.mark.parametrize(
    ("name", "pinned"),
    [
        ("exponential", {"t": 8760}),
        ("exponential-interval", {"t2": 500}),
        ("weibull", {"t": 100}),
        ("weibull", {"rate": 1e-4}),
        ("normal", {"t": [800, 1100]}),
        ("normal-three-sigma", {"low": 120}),
        ("normal-from-failures", {"sigma": 40}),
        ("truncated-normal", {"high": 900}),
        ("mixture", {"rates": [0.01, 0.04, 0.09]}),
        ("derive", {"c": 0.1}),
    ],
)
def test_a_good_variant_is_drawn_round_a_pin(name, pinned):
    drawn = draw_task(Request(find_problem(f"law.{name}"), pinned=pinned), Random(1))
    assert not drawn.flaws
    assert pinned.items() <= plain(dict(drawn.case.given)).items()


@pytest.mark.parametrize(
    ("name", "given", "cause"),
    [
        ("exponential-from-survival", {"P": 1, "t": 100}, "below 1"),
        ("exponential-gamma-life", {"T": 100, "gamma": 100}, "below 100"),
        ("exponential-interval", {"rate": 0.1, "t1": 5, "t2": 5}, "end after"),
        ("normal", {"mean": 100, "t": [90]}, "exactly two"),
        ("normal", {"mean": 100, "sigma": 10, "cv": 0.2, "t": [90]}, "exactly two"),
        ("normal-quantile", {"mean": 100, "sigma": 10, "Q": [0.5, 0]}, "above 0"),
        ("normal-quantile", {"mean": 100, "sigma": 90, "Q": [0.01]}, "negative"),
        ("normal-three-sigma", {"mean": 100, "sigma": 10, "t": 90}, "low and high"),
        ("normal-three-sigma", {"low": 200, "mean": 100, "t": 90}, "below the mean"),
        ("normal-three-sigma", {"low": 200, "cv": 0.4, "t": 90}, "1/3"),
        ("normal-three-sigma", {"high": 200, "sigma": 70, "t": 90}, "zero or less"),
        ("normal-from-failures", {"N": 9, "n0": 9, "t0": 5, "sigma": 1, "t1": 6, "t2": 7}, "fewer failures"),
        ("normal-from-failures", {"N": 100, "n0": 1, "t0": 5, "cv": 0.5, "t1": 6, "t2": 7}, "no mean life"),
        ("truncated-normal", {"mean": 100, "sigma": 50, "low": 160, "high": 150, "t": 155}, "in order"),
        ("weibull", {"shape": 2, "rate": 0.1, "scale": 3, "t": 5}, "exactly one of"),
        ("mixture", {"weights": [0.5, 0.4], "rates": [1, 2], "t": 1}, "sum to 1"),
        ("derive", {"law": "rayleigh", "known": "P", "a": 5}, "sigma"),
        ("derive", {"law": "standby", "known": "P", "lambda_1": 1, "lambda_2": 1}, "differ"),
    ],
)
def test_nonsense_is_refused_with_its_cause(name, given, cause):
    with pytest.raises(UserError, match=cause):
        solved(name, **given)


@pytest.mark.parametrize(
    ("name", "given", "answer", "mistake", "expected"),
    [
        ("exponential", {"rate": 0.002, "t": 100}, "P", "exponent-linearised", 0.8),
        (
            "normal-failures",
            {"N": 100, "mean": 600, "cv": 0.1, "t": 720},
            "failed",
            "mean-life-for-batch",
            586.35,
        ),
        ("normal", {"mean": 100, "sigma": 10, "t": [110]}, "P", "laplace-tables-mixed", 1 - 0.3413),
        (
            "normal-interval",
            {"mean": 9, "sigma": 1, "t1": 8, "t2": 11},
            "P_between",
            "sign-of-z-lost",
            0.4772 - 0.3413,
        ),
        ("normal-wear", {"mean": 5, "variance": 0.25, "excess": 5}, "P", "variance-for-sigma", 0.8413),
        ("weibull", {"shape": 2, "rate": 1e-4, "t": 50}, "T", "scale-for-mean", 100),
        ("truncated-normal", {"mean": 100, "sigma": 100, "t": 200}, "P", "cut-not-normalised", 0.1587),
        ("mixture", {"weights": [0.5, 0.5], "rates": [0.1, 0.3], "t": 1}, "T", "rates-averaged", 5),
        ("residual-life", {"shape": 1, "rate": 0.01, "t": 30}, "T_residual", "age-subtracted", 70),
    ],
)
def test_a_mistake_leads_where_it_does_by_hand(name, given, answer, mistake, expected):
    values = {made.id: value for made, value in key_of(name, **given)[answer].mistakes.items()}
    assert float(values[mistake]) == near(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "given", "own", "answer", "expected"),
    [
        ("exponential", {"rate": 0.002, "t": 100}, ("P", "0.9"), "f", 0.0018),
        ("weibull", {"shape": 2, "rate": 1e-4, "t": 50}, ("P", "0.5"), "f", 0.005),
        ("normal-failures", {"N": 100, "mean": 600, "cv": 0.1, "t": 720}, ("sigma", "120"), "failed", 84.13),
        ("normal-three-sigma", {"low": 40, "high": 160, "t": 140}, ("sigma", "40"), "P", 0.1587),
        (
            "residual-life",
            {"shape": 1, "rate": 0.01, "t": 100},
            ("T_useful", "50"),
            "T_residual",
            50 * math.e,
        ),
    ],
)
def test_later_answers_follow_a_students_own_value(name, given, own, answer, expected):
    rerun = Rerun(replaced={own[0]: {None: Decimal(own[1])}})
    assert float(solve_again(solved(name, **given).case, rerun).results[answer]) == near(expected, rel=1e-3)


def test_a_four_digit_table_is_good_enough():
    survival = key_of("normal", mean=2000, sigma=450, t=[3060])["P"]
    assert survival.accepts(1 - Decimal("0.9909"))  # Φ(2.36)
    assert not survival.accepts(1 - Decimal("0.9893"))  # Φ(2.3)


@pytest.mark.parametrize("name", LAWS)
def test_the_derived_formulas_agree_with_quadrature(name):
    law = LAWS[name]
    parameters = {parameter: PARAMETERS[parameter] for parameter in parameters_of(law)}
    derived, key = derived_from(law.survival, law.end), key_of("derive", law=name, known="P", **parameters)

    def function(formula):
        values = {parameter: Decimal(str(value)) for parameter, value in parameters.items()}
        return lambda t: float(evaluate(parse(formula), {**values, "t": Decimal(t)}))

    def area(formula, end):
        # Over √t, which takes the singularity out of Weibull's law of shape 1/2.
        return integrate.quad(lambda root: 2 * root * function(formula)(root**2), 0, math.sqrt(end))[0]

    times = key["f"].quantity.variables["t"]
    assert [function(law.survival)(t) for t in times] == near([0.85, 0.7, 0.5, 0.3, 0.15], rel=0.03)
    for t in times[::2]:
        survival = function(law.survival)(t)
        assert [area(key["f"].value, t), function(derived.Q)(t)] == near([1 - survival] * 2)
        assert [area(key["hazard"].value, t), function(derived.exponent)(t)] == near(
            [-math.log(survival)] * 2
        )
    assert float(key["T"].value) == near(area(law.survival, parameters.get(law.end, 1e9)), rel=1e-7)


@pytest.mark.parametrize("known", ["P", "f", "hazard"])
def test_the_given_function_is_not_asked_and_the_others_are_derived(known):
    assert key_of("derive", law="uniform", known=known, a=100).keys() == {"P", "f", "hazard", "T"} - {known}
    assert len({draw.given["law"] for draw in proposed("derive") if draw.given["known"] == known}) >= 6


def test_the_mean_alone_is_still_derived_through_the_survival():
    work = solved("derive", law="rayleigh", known="hazard", sigma=100)
    assert "H(t)" in plain_blocks(solution_blocks(work, ["T"], "en"))


@pytest.mark.parametrize("problem", problems_of("law").values(), ids=lambda problem: problem.id)
def test_a_statement_shows_every_number_that_is_given(problem):
    drawn = draw_task(Request(problem), Random(3))
    scope = statement_scope(drawn.case, drawn.asked, "ru", symbolic=True)
    statement_blocks(scope)
    shown = {"Q" if name == "P" and drawn.case.wording else name for name in scope.withheld}
    assert shown == drawn.case.given.keys() - {"law", "known"}


def test_the_commonest_laws_need_no_heavy_library():
    script = (
        "import sys, random; from problem_bank import bank; from problem_bank.drawing import variants\n"
        "for name in ('law.exponential', 'law.weibull'):\n"
        "    variants.draw_task(variants.Request(bank.find_problem(name)), random.Random(1))\n"
        "print(sorted({'numpy', 'scipy', 'sympy'} & sys.modules.keys()))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_a_quantile_is_read_rightly_from_the_centred_table():
    given = {"mean": 1000, "sigma": 100, "Q": [0.95]}
    work = solve(Case.of(find_problem("law.normal-quantile"), given, Conventions(laplace="centred")))
    assert "(0.95 − 0.5) ≈ 1.645" in plain_blocks(solution_blocks(work, ["t"], "en"))


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("lognormal", {"mu": 5, "sigma": 1, "t": 0}, [1, 0, 0, 0]),
        ("truncated-normal", {"mean": 100, "sigma": 50, "low": 60, "t": 20}, [1, 0, 0, 0]),
        ("truncated-normal", {"mean": 100, "sigma": 50, "high": 150, "t": 160}, [0, 1, 0, None]),
    ],
)
def test_a_time_where_the_density_is_zero_is_solved(name, given, expected):
    found = answers(name, **given)
    assert [found[answer] for answer in ("P", "Q", "f", "hazard")] == expected


def drawn_with(name, **pinned):
    return [draw_task(Request(find_problem(f"law.{name}"), pinned=pinned), Random(seed)) for seed in range(5)]


def test_a_narrow_normal_law_is_drawn_about_the_pinned_time():
    for drawn in drawn_with("normal-interval", sigma=250, t2=9000):
        assert abs(drawn.case.given["mean"] - 9000) <= 3 * 250
        assert not drawn.flaws


def test_a_pinned_weibull_rate_gets_a_shape_that_gives_a_lifelike_mean():
    assert all(100 < drawn.work.results["T"] < 50_000 for drawn in drawn_with("weibull", rate=1e-4))


def test_a_table_value_that_ends_in_zero_is_printed_once():
    work = solved("normal-wear", mean=3.9, variance=0.34, excess=30)
    assert "Φ(2.007) ≈ 0.97760" in " ".join(plain_blocks(solution_blocks(work, ["P"], "en")).split())
