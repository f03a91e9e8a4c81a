import math
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from random import Random

import numpy as np
import pytest

from problem_bank.accepting.key import asked_names, full_key
from problem_bank.bank import find_problem, problems_of
from problem_bank.declaring.givens import plain
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.families.system.structures import read_structure
from problem_bank.figures.blocks import diagram
from problem_bank.figures.drawing import Label, Polygon
from problem_bank.solving.case import Case
from problem_bank.solving.work import Rerun, solve, solve_again
from problem_bank.text import UserError
from problem_bank.typeset.model import Figure
from problem_bank.typeset.pages import solution_blocks, statement_blocks, statement_scope

TRIALS = 200_000
SIGMAS = 4
NESTED = {"series": [0.9, {"parallel": [0.6, {"series": [0.8, {"parallel": [0.5, 0.7, 0.3]}]}]}, 0.95]}


def worked(name, **given):
    return solve(Case.of(find_problem(f"system.{name}"), given))


def solved(name, **given):
    return plain(worked(name, **given).results)


def drawn(name, seed, **pinned):
    return draw_task(Request(find_problem(f"system.{name}"), pinned=pinned), Random(seed))


def closely(expected):
    return pytest.approx(expected, rel=1e-9, abs=0)


@pytest.fixture
def rng():
    return np.random.default_rng(2026)


def states(rng, survivals):
    """A row for each trial, a column for each element: True where it works."""
    return rng.random((TRIALS, len(survivals))) < survivals


def lives(rng, rates):
    return rng.exponential(1 / np.array(rates), (TRIALS, len(rates)))


def mean_of(sample):
    """Four standard errors: under 0.005 for a probability, under 1 % for a mean life."""
    return pytest.approx(sample.mean(), abs=SIGMAS * sample.std() / math.sqrt(len(sample)))


def doubled(first, second):
    """The three schemes' lives, or states, from those of the main and the spare elements."""
    return {
        "plain": first.min(axis=1),
        "whole": np.maximum(first.min(axis=1), second.min(axis=1)),
        "each": np.maximum(first, second).min(axis=1),
    }


def standby_lives(rng, working, rate, spares, idle_rate=0):
    """Follow each trial from failure to failure; a spare that has failed in waiting is passed over."""
    ends, trials = lives(rng, [rate] * working), np.arange(TRIALS)
    for _ in range(spares):
        place = ends.argmin(axis=1)
        is_sound = rng.exponential(1 / idle_rate, TRIALS) > ends[trials, place] if idle_rate else True
        ends[trials, place] += is_sound * rng.exponential(1 / rate, TRIALS)
    return ends.min(axis=1)


class TestAgainstSimulation:
    @pytest.mark.parametrize("given", [{"p": [0.9, 0.7, 0.85]}, {"q": [0.1, 0.3, 0.15]}])
    def test_series(self, rng, given):
        works, key = states(rng, [0.9, 0.7, 0.85]).all(axis=1), solved("series", **given)
        assert (key["P"], key["Q"]) == (mean_of(works), mean_of(~works))

    def test_identical_series(self, rng):
        assert solved("series-identical", n=12, p=0.93)["P"] == mean_of(states(rng, [0.93] * 12).all(axis=1))

    def test_series_mean_life(self, rng):
        life = lives(rng, [1 / 300, 1 / 800, 1 / 450]).min(axis=1)
        assert solved("series-mttf", means=[300, 800, 450])["T"] == mean_of(life)

    def test_series_from_survival(self, rng):
        # A life with P(t) = p is t·ln U/ln p for a uniform U.
        life = (200 * np.log(rng.random((TRIALS, 3))) / np.log([0.8, 0.9, 0.7])).min(axis=1)
        key = solved("series-from-survival", p=[0.8, 0.9, 0.7], t=200)
        assert (key["P"], key["T"]) == (mean_of(life > 200), mean_of(life))

    def test_parts_count(self, rng):
        life = lives(rng, [2e-4] * 3 + [5e-5] * 6).min(axis=1)
        key = solved("parts-count", counts=[3, 6], rates=[2e-4, 5e-5], t=900, t0=400)
        assert key["T"] == mean_of(life)
        assert (key["P"], key["P0"]) == (mean_of(life > 900), mean_of(life > 400))
        assert key["P_cond"] == mean_of(life[life > 400] > 900)
        assert key["f"] == mean_of((abs(life - 900) < 100) / 200)

    def test_equally_allocated_elements_meet_the_requirement(self, rng):
        key = solved("allocate-equal", n=7, P=0.7, t=300)
        life = lives(rng, [key["rate"]] * 7)
        assert mean_of(life.min(axis=1) > 300) == 0.7
        assert (key["p"], key["T"]) == (mean_of(life[:, 0] > 300), mean_of(life[:, 0]))

    @pytest.mark.parametrize(
        ("name", "trend", "future"),
        [
            ("allocate-analogues", {}, [1, 5, 2]),
            ("allocate-trend", {"decline": [0, math.log(5) / 4, math.log(2) / 2], "years": 4}, [1, 1, 0.5]),
        ],
    )
    def test_allocated_elements_meet_it_and_fail_as_their_analogues_do(self, rng, name, trend, future):
        life = lives(rng, solved(name, analogues=[1e-4, 5e-4, 2e-4], P=0.7, t=300, **trend)["rates"])
        assert mean_of(life.min(axis=1) > 300) == 0.7
        for element, rate in enumerate(future):
            assert mean_of(life.argmin(axis=1) == element) == rate / sum(future)

    def test_parallel(self, rng):
        assert solved("parallel", p=[0.3, 0.6, 0.5])["P"] == mean_of(states(rng, [0.3, 0.6, 0.5]).any(axis=1))

    def test_redundancy(self, rng):
        p = [0.7, 0.85, 0.6]
        key = solved("redundancy", p=p)
        for scheme, works in doubled(states(rng, p), states(rng, p)).items():
            assert (key[f"P_{scheme}"], key[f"Q_{scheme}"]) == (mean_of(works), mean_of(~works))

    def test_redundancy_from_rates(self, rng):
        rates = [2e-3, 5e-4, 3e-3]
        key = solved("redundancy-rates", rates=rates, t=150)
        for scheme, life in doubled(lives(rng, rates), lives(rng, rates)).items():
            assert (key[f"P_{scheme}"], key[f"Q_{scheme}"]) == (mean_of(life > 150), mean_of(life <= 150))

    @pytest.mark.parametrize("p", [[0.9], [0.9, 0.6, 0.8, 0.95], [0.9, 0.6, 0.8, 0.95, 0.7, 0.99]])
    def test_redundancy_mean_life(self, rng, p):
        key, rates = solved("redundancy-mttf", p=p, t=100), -np.log(p) / 100
        for scheme, life in doubled(lives(rng, rates), lives(rng, rates)).items():
            assert key[f"T_{scheme}"] == mean_of(life)

    def test_the_spares_needed_are_enough_and_one_fewer_is_not(self, rng):
        key = solved("spares-needed", p=0.45, target=0.93)
        works = states(rng, [0.45] * (key["spares"] + 1))
        assert key["P"] == mean_of(works.any(axis=1))
        assert works[:, 1:].any(axis=1).mean() < 0.93 < works.any(axis=1).mean()

    @pytest.mark.parametrize(("n", "k", "p"), [(6, 4, 0.7), (15, 6, 0.45), (3, 3, 0.8), (3, 1, 0.4)])
    def test_k_of_n(self, rng, n, k, p):
        assert solved("k-of-n", n=n, k=k, p=p)["P"] == mean_of(states(rng, [p] * n).sum(axis=1) >= k)

    @pytest.mark.parametrize("spares", [0, 1, 3])
    @pytest.mark.parametrize(
        ("name", "more", "working", "idle_rate"),
        [
            ("cold-standby", {}, 1, 0),
            ("warm-standby", {"idle_rate": 7e-4}, 1, 7e-4),
            ("warm-standby", {"idle_rate": 0}, 1, 0),
            ("sliding-standby", {"n": 3}, 3, 0),
        ],
    )
    def test_switched_standby(self, rng, spares, name, more, working, idle_rate):
        life = standby_lives(rng, working, 2e-3, spares, idle_rate)
        key = solved(name, rate=2e-3, spares=spares, t=800, **more)
        assert (key["P"], key["T"]) == (mean_of(life > 800), mean_of(life))

    @pytest.mark.parametrize(("name", "more"), [("hot-standby", {}), ("warm-standby", {"idle_rate": 2e-3})])
    def test_hot_standby(self, rng, name, more):
        life, key = lives(rng, [2e-3] * 4).max(axis=1), solved(name, rate=2e-3, spares=3, t=800, **more)
        assert (key["P"], key["T"]) == (mean_of(life > 800), mean_of(life))

    @pytest.mark.parametrize("seed", [None, 1, 2, 3])
    def test_diagram(self, rng, seed):
        def works(node):
            if not isinstance(node, dict):
                return rng.random(TRIALS) < node
            [(kind, members)] = node.items()
            return {"series": np.all, "parallel": np.any}[kind]([works(each) for each in members], axis=0)

        structure = plain(drawn("diagram", seed).case.given["structure"]) if seed else NESTED
        assert solved("diagram", structure=structure)["P"] == mean_of(works(structure))

    def test_bridge(self, rng):
        p = [0.9, 0.3, 0.4, 0.8, 0.6]
        one, two, three, four, five = states(rng, p).T
        works = one & three | two & four | one & five & four | two & five & three
        assert solved("bridge", p=p)["P"] == mean_of(works)


def test_numerical_integration_keeps_nine_digits():
    p = [0.9, 0.5, 0.999, 0.8, 0.95, 0.7, 0.99]
    rates = [-math.log(each) / 100 for each in p]
    expanded = math.fsum(
        (-1) ** size * 2 ** (len(p) - size) / (sum(rates) + sum(chosen))
        for size in range(len(p) + 1)
        for chosen in combinations(rates, size)
    )
    assert solved("redundancy-mttf", p=p, t=100)["T_each"] == closely(expanded)


def test_tiny_failure_probabilities_keep_their_digits():
    key = solved("redundancy-rates", rates=[3e-13, 4e-13], t=10)
    assert [key["Q_plain"], key["Q_whole"], key["Q_each"]] == closely([7e-12, 49e-24, 25e-24])
    assert solved("series", q=[1e-15, 2e-15])["Q"] == closely(3e-15)
    assert solved("parallel", p=[0.999999] * 4)["Q"] == closely(1e-24)
    assert solved("bridge", p=[0.99999999999] * 5)["Q"] == closely(2e-22)


@pytest.mark.parametrize("seed", range(10))
def test_three_digit_hand_work_with_the_small_number_shortcuts_is_accepted(seed):
    def written(value):
        return Decimal(f"{value:.3g}")

    task = drawn("redundancy-rates", seed)
    rates, t = task.case.given["rates"], task.case.given["t"]
    plain_failure = written(written(sum(rates)) * t)
    each = sum(written(written(rate * t) ** 2) for rate in rates)
    for item, value in zip(task.key, (plain_failure, plain_failure**2, each), strict=True):
        assert item.accepts(written(value)), item.name


@pytest.mark.parametrize("failure", ["0.1", "0.2", "0.3", "0.05", "0.07", "0.5"])
@pytest.mark.parametrize("units", [1, 2, 3, 5])
def test_spares_at_a_boundary_and_just_past_it(failure, units):
    reached = 1 - Fraction(failure) ** units
    for known in ({"q": float(failure)}, {"p": float(1 - Fraction(failure))}):
        assert solved("spares-needed", target=float(reached), **known)["spares"] == units - 1
        assert solved("spares-needed", target=float(reached) + 1e-14, **known)["spares"] == units


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("series", {"p": [1, 0]}, {"P": 0, "Q": 1}),
        ("series-from-survival", {"p": [1, 0.5], "t": 1}, {"rate": math.log(2)}),
        ("parts-count", {"counts": [9], "rates": [1], "t": 1e6, "t0": 999_999}, {"P_cond": math.exp(-9)}),
        ("redundancy-mttf", {"p": [1, 0.5], "t": 1}, {"T_each": 1.5 / math.log(2)}),
        ("spares-needed", {"p": 1, "target": 0.999}, {"spares": 0, "P": 1}),
        ("spares-needed", {"q": 0.5, "target": 0}, {"spares": 0, "P": 0.5}),
        ("k-of-n", {"n": 4, "k": 4, "p": 1}, {"P": 1, "multiplicity": 0}),
        ("k-of-n", {"n": 301, "k": 151, "p": 0.5}, {"P": 0.5}),
        ("cold-standby", {"rate": 0.01, "spares": 2, "t": 0}, {"P": 1, "T": 300}),
        (
            "warm-standby",
            {"rate": 1, "idle_rate": 1, "spares": 90, "t": 5},
            {"P": 1 - (1 - math.exp(-5)) ** 91},
        ),
        ("sliding-standby", {"n": 20, "rate": 0.01, "spares": 0, "t": 5}, {"P": math.exp(-1), "T": 5}),
        ("diagram", {"structure": 0.9}, {"P": 0.9}),
        ("diagram", {"structure": {"series": [{"parallel": [0.9]}, {"series": [0.5, 0.4]}]}}, {"P": 0.18}),
        ("diagram", {"structure": {"parallel": [0.01] * 100}}, {"Q": 0.99**100}),
    ],
)
def test_edge_cases_are_solved_and_drawn(name, given, expected):
    work = worked(name, **given)
    assert {answer: plain(work.results[answer]) for answer in expected} == closely(expected)
    assert any(isinstance(block, Figure) for block in solution_blocks(work, asked_names(work, None), "ru"))


@pytest.mark.parametrize(
    ("name", "given", "cause"),
    [
        ("series", {"p": [0.9], "q": [0.1]}, "exactly one"),
        ("series-from-survival", {"p": [1, 1], "t": 10}, "infinite"),
        ("redundancy-mttf", {"p": [0.9, 0], "t": 10}, "above zero"),
        ("parts-count", {"counts": [1, 2], "rates": [1e-5], "t": 10}, "differ in length"),
        ("parts-count", {"counts": [1], "rates": [1e-5], "t": 10, "t0": 20}, "later"),
        ("parts-count", {"counts": [0], "rates": [1e-5], "t": 10}, "no element"),
        ("allocate-equal", {"n": 3, "P": 1, "t": 10}, "below 1"),
        ("spares-needed", {"p": 0.9, "target": 1}, "below 1"),
        ("spares-needed", {"q": 1, "target": 0.9}, "sure to fail"),
        ("k-of-n", {"n": 3, "k": 4, "p": 0.9}, "more units are needed"),
        ("warm-standby", {"rate": 1e-4, "idle_rate": 1e-3, "spares": 1, "t": 10}, "more often"),
        ("bridge", {"p": [0.9] * 4}, "five elements"),
        ("diagram", {"structure": {"serial": [0.9, 0.8]}}, 'Did you mean "series"'),
        ("diagram", {"structure": {"series": [0.9], "parallel": [0.8]}}, "exactly one key"),
        ("diagram", {"structure": {"series": []}}, "one element or more"),
        ("diagram", {"structure": {"series": [0.9, 1.2]}}, "from 0 to 1"),
        ("diagram", {"structure": [0.9, 0.8]}, "series or parallel group"),
        ("diagram", {"structure": {"series": [0.9] * 101}}, "over 100"),
    ],
)
def test_nonsense_is_refused_with_its_cause(name, given, cause):
    with pytest.raises(UserError, match=cause):
        worked(name, **given)


@pytest.mark.parametrize(
    ("name", "given", "answer", "mistake", "value"),
    [
        ("series", {"q": [0.2, 0.1]}, "Q", "failure-probabilities-added", 0.3),
        ("series-mttf", {"means": [100, 300]}, "T", "lives-averaged", 200),
        ("redundancy", {"p": [0.9, 0.9]}, "P_whole", "whole-for-each", 0.9801),
        ("redundancy", {"p": [0.9, 0.9]}, "P_each", "whole-for-each", 0.9639),
        ("spares-needed", {"p": 0.9, "target": 0.99}, "spares", "spares-and-total-mixed", 2),
        ("k-of-n", {"n": 3, "k": 2, "p": 0.9}, "P", "exactly-k-working", 0.243),
        ("hot-standby", {"rate": 0.01, "spares": 1, "t": 50}, "T", "standby-taken-as-cold", 200),
        ("cold-standby", {"rate": 0.01, "spares": 1, "t": 50}, "T", "standby-taken-as-hot", 150),
        ("sliding-standby", {"n": 4, "rate": 0.01, "spares": 1, "t": 5}, "T", "one-working-unit", 200),
        (
            "diagram",
            {"structure": {"series": [0.5, {"parallel": [0.8, 0.9]}]}},
            "P",
            "parallel-as-series",
            0.36,
        ),
        ("bridge", {"p": [0.5] * 5}, "P", "bridge-ignored", 0.4375),
    ],
)
def test_a_mistake_leads_to_its_value(name, given, answer, mistake, value):
    [item] = full_key(worked(name, **given), [answer])
    assert {made.id: float(wrong) for made, wrong in item.mistakes.items()}[mistake] == closely(value)


@pytest.mark.parametrize(
    ("name", "given", "own", "later", "value"),
    [
        ("series-mttf", {"means": [400, 200]}, {"rate": "0.008"}, "T", 125),
        ("redundancy", {"p": [0.9, 0.9]}, {"P_plain": "0.8"}, "P_whole", 0.96),
        ("redundancy-rates", {"rates": [1e-6], "t": 10}, {"Q_plain": "2e-5"}, "Q_whole", 4e-10),
        ("redundancy-mttf", {"p": [0.9, 0.9], "t": 10}, {"T_plain": "100"}, "T_whole", 150),
        ("spares-needed", {"p": 0.9, "target": 0.99}, {"spares": "2"}, "P", 0.999),
        (
            "allocate-analogues",
            {"analogues": [1, 3], "P": 0.9, "t": 10},
            {"rate": "0.04"},
            "rates",
            [0.01, 0.03],
        ),
    ],
)
def test_a_later_answer_follows_the_students_own(name, given, own, later, value):
    replaced = {answer: {None: Decimal(typed)} for answer, typed in own.items()}
    rerun = solve_again(worked(name, **given).case, Rerun(replaced=replaced))
    assert plain(rerun.results[later]) == closely(value)


def test_every_form_is_drawn():
    def givens(name):
        return [drawn(name, seed).case.given for seed in range(20)]

    for name in ("series", "spares-needed"):
        assert {"p" in given for given in givens(name)} == {True, False}
    assert len({(len(given["counts"]) > 1, "t0" in given) for given in givens("parts-count")}) == 4


@pytest.mark.parametrize("name", [type_id.removeprefix("system.") for type_id in problems_of("system")])
def test_solutions_show_a_diagram_and_sheets_only_where_it_is_the_given(name):
    task = drawn(name, 0)
    solution = solution_blocks(task.work, task.asked, "ru")
    assert any(isinstance(block, Figure) for block in solution) or name == "fault-tree"
    statement = statement_blocks(statement_scope(task.case, task.asked, "ru"))
    is_given = name in ("diagram", "diagram-rates", "bridge", "fault-tree")
    assert any(isinstance(block, Figure) for block in statement) == is_given


def test_diagrams_differ_in_shape_and_their_blocks_stay_apart():
    wholes = [read_structure(drawn("diagram", seed).case.given["structure"])[0] for seed in range(20)]
    assert len(set(wholes)) == 20
    for whole in wholes:
        drawing = diagram(whole.pictured())
        labels = [shape.content[0] for shape in drawing.shapes if isinstance(shape, Label)]
        assert labels == [str(number) for number in range(1, whole.last + 1)]
        corners = [np.array(shape.points[::2]) for shape in drawing.shapes if isinstance(shape, Polygon)]
        assert all(
            (low > 0).all() and (high < (drawing.width, drawing.height)).all() for low, high in corners
        )
        assert all((a[1] < b[0]).any() or (b[1] < a[0]).any() for a, b in combinations(corners, 2))
