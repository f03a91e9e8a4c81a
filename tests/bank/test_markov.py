from decimal import Decimal
from itertools import combinations, permutations
from random import Random

import numpy as np
import pytest
from scipy.linalg import expm, null_space

from problem_bank.accepting.key import full_key
from problem_bank.bank import find_problem
from problem_bank.declaring.givens import plain
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.families.markov.transitions import LAYOUTS
from problem_bank.figures.drawing import Circle, Label, Line
from problem_bank.figures.states import state_graph
from problem_bank.solving.case import Case
from problem_bank.solving.work import Rerun, solve, solve_again
from problem_bank.text import UserError
from problem_bank.typeset.notation import notation
from templates.pictures.labels import placed_runs

RUNS = 200_000
# Three standard errors or more for every estimate below.
SIMULATED = 0.012

TANGLE = [
    [0, 1, 0.3],
    [0, 2, 0.2],
    [1, 0, 0.5],
    [1, 3, 0.4],
    [2, 1, 0.3],
    [2, 4, 0.3],
    [3, 4, 0.6],
    [3, 2, 0.5],
]
TANGLE += [[4, 0, 0.4], [4, 1, 0.3]]


def solved(type_id, **given):
    return solve(Case.of(find_problem(type_id), given))


def results(type_id, **given):
    return plain(solved(type_id, **given).results)


def simulated(step, is_up, start, t, warm_up):
    """`step` gives each run's stay and next state. Steady figures come from the time after `warm_up`."""
    rng, end = np.random.default_rng(7), 4 * warm_up
    states, now = np.full(RUNS, start), np.zeros(RUNS)
    at_t, first = states.copy(), np.full(RUNS, np.inf)
    time_in, failures, early_failures = np.zeros(8), 0, 0
    runs = np.arange(RUNS)
    while len(runs):
        stay, following = step(states, rng)
        later, fails = now + stay, is_up(states) & ~is_up(following)
        at_t[runs[now <= t]] = states[now <= t]
        time_in += np.bincount(states, later.clip(warm_up, end) - now.clip(warm_up, end), 8)
        failures += (fails & (warm_up < later) & (later <= end)).sum()
        early_failures += (fails & (later <= t)).sum()
        first[runs[fails]] = np.minimum(first[runs[fails]], later[fails])
        going = (later < end) | np.isinf(first[runs])
        runs, states, now = runs[going], following[going], later[going]
    up_time = time_in[is_up(np.arange(8))].sum()
    return {
        "states": time_in / time_in.sum(),
        "K": up_time / time_in.sum(),
        "omega": failures / time_in.sum(),
        "T": up_time / failures,
        "T_first": first.mean(),
        "A": is_up(at_t).mean(),
        "W": early_failures / RUNS,
    }


def race(rates, rng):
    """Independent exponential clocks, a column each: when the first rings, and which."""
    with np.errstate(divide="ignore"):
        clocks = rng.exponential(size=rates.shape) / rates
    return clocks.min(axis=1), clocks.argmin(axis=1)


def matrix_of(transitions):
    rates = np.zeros([1 + max(start for start, _, _ in transitions)] * 2)
    for start, end, rate in transitions:
        rates[start, end] = rate
    return rates


def assert_alike(found, observed, names):
    for name in names:
        assert found[name] == pytest.approx(observed[name], rel=SIMULATED), name
    assert 1 - found["K"] == pytest.approx(1 - observed["K"], rel=SIMULATED)


def test_simulation_confirms_one_unit():
    rates = np.array([[0, 0.4], [0.7, 0]])
    observed = simulated(lambda s, rng: race(rates[s], rng), lambda s: s == 0, 0, t=1.5, warm_up=6)
    found = results("markov.unit", rate=0.4, mu=0.7, t=1.5)
    assert_alike(found, observed, ["A", "W"])
    assert found["U"] == pytest.approx(1 - observed["A"], rel=SIMULATED)
    before, after = (results("markov.unit", rate=0.4, mu=0.7, t=t)["W"] for t in (1.4999, 1.5001))
    assert found["omega"] == pytest.approx((after - before) / 0.0002)


@pytest.mark.parametrize("crews", [1, 2])
@pytest.mark.parametrize("standby", ["hot", "cold"])
def test_simulation_of_two_units_and_their_crews_confirms_the_duplex(standby, crews):
    def step(down, rng):
        running = [down < 2, (down == 0) & (standby == "hot")]
        repairing = [down > 0, (down == 2) & (crews == 2)]
        stay, clock = race(np.column_stack([*running, *repairing]) * [0.5, 0.5, 0.6, 0.6], rng)
        return stay, down + np.where(clock < 2, 1, -1)

    observed = simulated(step, lambda down: down < 2, 0, t=0, warm_up=8)
    assert_alike(
        results("markov.duplex", rate=0.5, mu=0.6, crews=crews, standby=standby), observed, ["T", "T_first"]
    )


def test_simulation_confirms_a_tangled_graph():
    rates = matrix_of(TANGLE)
    observed = simulated(lambda s, rng: race(rates[s], rng), lambda s: s < 3, 0, t=3, warm_up=9)
    found = results("markov.graph", transitions=TANGLE, up=[2, 0, 1], t=3)
    assert_alike(found, observed, ["omega", "T", "T_first", "A"])
    assert found["states"] == pytest.approx(observed["states"][:5], rel=SIMULATED)


@pytest.mark.parametrize("seed", range(20))
def test_random_graphs_agree_with_linear_algebra(seed):
    rng = Random(seed)
    size = rng.randint(2, 8)
    cycle = rng.sample(range(size), size)
    pairs = {*zip(cycle, cycle[1:] + cycle[:1], strict=True)}
    pairs |= {pair for pair in permutations(range(size), 2) if rng.random() < 0.3}
    transitions = [[*pair, round(10 ** rng.uniform(-2, 0), 3)] for pair in pairs]
    up = [0, *rng.sample(range(1, size), rng.randrange(size - 1))]
    rates = matrix_of(transitions)
    generator = rates - np.diag(rates.sum(axis=1))
    steady = null_space(generator.T)[:, 0]
    found = results("markov.graph", transitions=transitions, up=up, t=7)
    assert found["states"] == pytest.approx(steady / steady.sum(), rel=1e-9)
    assert found["A"] == pytest.approx(expm(7 * generator)[0, up].sum(), rel=1e-9)
    assert found["T_first"] == pytest.approx(np.linalg.inv(-generator[np.ix_(up, up)])[0].sum(), rel=1e-9)


def test_stiff_rates_keep_their_digits():
    rate, mu = 1e-9, 1e3
    chain = [[0, 1, 2 * rate], [1, 0, mu], [1, 2, rate], [2, 1, mu]]
    late, early = (solved("markov.graph", transitions=chain, up=[0, 1], t=t).results for t in (1e12, 1e-12))
    downtimes = [float(1 - value) for value in (late["K"], late["A"], early["A"])]
    assert downtimes == pytest.approx([2e-24, 2e-24, (rate * 1e-12) ** 2], rel=1e-6, abs=0)
    assert float(late["T_first"]) == pytest.approx((3 * rate + mu) / (2 * rate**2), rel=1e-14)


def test_the_start_is_certain():
    assert results("markov.unit", rate=0.03, mu=0.7, t=0)["U"] == 0
    found = results("markov.graph", transitions=[[0, 1, 3], [1, 0, 1]], up=[1], t=0)
    assert (found["A"], found["T_first"], found["K"], found["T"]) == (0, 0, 0.75, 1)


def test_a_third_crew_is_idle():
    two, three = (results("markov.duplex", rate=0.1, mu=1, crews=crews, standby="hot") for crews in (2, 3))
    assert two["K"] == three["K"] == pytest.approx(1 - 1 / 11**2)


def test_the_duplex_mistakes_have_their_values():
    work = solved("markov.duplex", rate=0.01, mu=0.2, crews=1, standby="hot")
    wrong = {mistake.id: value for mistake, value in full_key(work, ["T_first"])[0].mistakes.items()}
    assert wrong == {"other-standby-mode": 2200, "between-for-first-failure": 1100}


def test_wrong_state_probabilities_are_followed_through():
    work = solved("markov.graph", transitions=[[0, 1, 0.02], [1, 0, 0.5]], up=[0], t=1)
    own = solve_again(work.case, Rerun(replaced={"states": {0: Decimal("0.8"), 1: Decimal("0.2")}}))
    assert [plain(own.results[name]) for name in ("K", "omega", "T")] == [0.8, 0.016, 50]


def test_every_form_is_drawn():
    def givens(type_id):
        return [draw_task(Request(find_problem(type_id)), Random(seed)).case.given for seed in range(16)]

    assert len({(given["crews"], given["standby"]) for given in givens("markov.duplex")}) == 4
    assert {len(matrix_of(plain(given["transitions"]))) for given in givens("markov.graph")} == {3, 4, 5}


@pytest.mark.parametrize(
    ("transitions", "up", "cause"),
    [
        ([[0, 1, 1], [1, 0, 1], [1, 2, 1]], [0], "no way back from state 2"),
        ([[0, 1, 1], [1, 0, 1], [2, 1, 1]], [0], "state 2 cannot be reached"),
        ([[0, 2, 1], [2, 0, 1]], [0], "state 1 cannot be reached"),
        ([[0, 1, 1], [1, 0, 1], [0, 1, 2]], [0], "already given"),
        ([[0, 0, 1]], [0], "another state"),
        ([[0, 1, 0], [1, 0, 1]], [0], "above zero"),
        ([[0, 1.5, 1]], [0], "whole number"),
        ([[0, 10, 1]], [0], "from 0 to 9"),
        ([[0, 1]], [0], "three numbers"),
        ([[0, 1, "fast"]], [0], "three numbers"),
        ("0-1", [0], "list of transitions"),
        ([[0, 1, 1], [1, 0, 1]], [0, 1], "must be a failed one"),
        ([[0, 1, 1], [1, 0, 1]], [4], "no state 4"),
        ([[0, 1, 1], [1, 0, 1]], [0, 0], "twice"),
    ],
)
def test_a_graph_that_makes_no_sense_is_refused(transitions, up, cause):
    with pytest.raises(UserError, match=cause):
        solved("markov.graph", transitions=transitions, up=up, t=1)


GRAPHS = [[tuple(map(int, pair)) for pair in f"{each.failures} {each.repairs}".split()] for each in LAYOUTS]
GRAPHS += [list(permutations(range(size), 2)) for size in (2, 4, 5, 7)]
GRAPHS += [[(state, (state + 3) % 10) for state in range(10)]]


@pytest.mark.parametrize("arrows", GRAPHS)
def test_no_label_touches_another_or_an_arrow(arrows):
    drawing = state_graph({(i, j): (notation(f"λ_{{{i}{j}}}"),) for i, j in arrows}, [1])
    lines, circles, labels = (
        [s for s in drawing.shapes if isinstance(s, kind)] for kind in (Line, Circle, Label)
    )
    runs = [(placed_runs(label), label.at[1]) for label in labels]
    boxes = [(np.array([placed[0].x, y - 5]), np.array([placed[-1].end, y + 5])) for placed, y in runs]
    ink = np.concatenate([np.linspace(*line.points, 400) for line in lines])
    assert len(lines) == len(arrows) == len(labels) - len(circles)
    assert sum(circle.fill != "white" for circle in circles) == 1
    for low, high in boxes:
        assert not ((low < ink) & (ink < high)).all(axis=1).any()
        assert (low >= 0).all() and (high <= (drawing.width, drawing.height)).all()
    assert not any((a[0] < b[1]).all() and (b[0] < a[1]).all() for a, b in combinations(boxes, 2))
    assert all(np.hypot(*(ink - circle.centre).T).min() >= circle.radius for circle in circles)
