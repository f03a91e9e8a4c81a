from decimal import Decimal
from random import Random

import pytest

import zadachnik
from problem_bank.bank import find_problem
from problem_bank.declaring.conventions import Conventions
from problem_bank.declaring.draw import Span
from problem_bank.declaring.givens import plain
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.solving.work import Rerun, solve_again
from problem_bank.text import UserError

BOOKS = ("mean", "start", "end")


def drawn(type_id, seed=0, **request):
    return draw_task(Request(find_problem(type_id), **request), Random(seed))


@pytest.mark.parametrize(("hazard", "at_risk"), [("mean", 90), ("start", 100), ("end", 80)])
def test_each_books_denominator_and_its_inverse_problems(hazard, at_risk):
    def answers(type_id, **given):
        return zadachnik.solve(f"stats.{type_id}", given, {"hazard": hazard})

    assert answers("hazard", N=100, t=50, failed=20)["hazard"] == pytest.approx(20 / at_risk / 50)
    duration = 2000 / at_risk * 9  # makes the rate round
    rate = round(20 / at_risk / duration, 15)
    assert answers("failures-from-hazard", N=100, rate=rate, t=duration)["failed"] == pytest.approx(20)
    assert answers("survivors-from-hazard", t1=5, t2=5 + duration, rate=rate, dn=20)["survivors"] == 80


@pytest.mark.parametrize(("hazard", "batch"), [("mean", 115), ("start", 100), ("end", 130)])
def test_a_batch_is_not_rounded_up_at_an_exact_boundary(hazard, batch):
    given = {"rate": 0.003, "t": 100, "failed": 30}
    assert zadachnik.solve("stats.units-for-failures", given, {"hazard": hazard}) == {"N": batch}


@pytest.mark.parametrize("hazard", BOOKS)
def test_inverse_problems_are_drawn_from_whole_situations(hazard):
    for seed in range(10):
        failed = drawn("stats.failures-from-hazard", seed, conventions=Conventions(hazard)).key[0].value
        assert failed == round(failed)


def test_a_life_table_is_drawn_in_every_form():
    cases = [drawn("stats.life-table", seed).case for seed in range(25)]
    assert {case.wording for case in cases} == {"", "totals"}
    assert {sum(case.given["counts"]) == case.given["N"] for case in cases} == {True, False}
    assert {
        case.given["edges"][1] * len(case.given["counts"]) == case.given["edges"][-1] for case in cases
    } == {True, False}


def test_every_stage_is_drawn():
    assert {drawn("stats.life-stage", seed).key[-1].value for seed in range(15)} == {
        "run-in",
        "normal",
        "wear-out",
    }


def test_mistakes_give_the_books_own_misprints():
    given = {"N": 200, "edges": [0, 10, 30, 50], "counts": [3, 8, 64]}
    last = drawn("stats.life-table", pinned=given, ask=["f"]).key[-1]
    by_id = {mistake.id: plain(value) for mistake, value in last.mistakes.items()}
    assert by_id["survivors-in-density"] == pytest.approx(64 / (189 * 20))


def test_a_rerun_carries_a_students_value_into_later_steps():
    case = drawn("stats.two-periods", pinned={"N": 200, "t": 100, "dt": 10, "n": 25, "dn": 7}).case
    results = solve_again(case, Rerun(replaced={"P2": {None: Decimal("0.965")}})).results
    assert (results["P2"], results["Q2"]) == (Decimal("0.84"), Decimal("0.035"))


def test_a_draw_goes_on_from_a_pin():
    for seed in range(10):
        task = drawn("stats.two-periods", seed, pinned={"N": 37})
        assert task.case.given["N"] == 37
        assert not task.flaws


def test_a_pin_need_only_make_sense():
    assert [item.value for item in drawn("stats.survival", pinned={"failed": 0}).key] == [1, 0]


@pytest.mark.parametrize(
    ("span", "allowed"),
    [
        (Span(100, 130), {100, 120, 125}),
        (Span(5000, 5020, 10), {5000, 5010, 5020}),
        (Span(choices=(33, 44)), {33, 44}),
    ],
)
def test_a_range_is_narrowed_or_moved(span, allowed):
    assert {drawn("stats.survival", seed, spans={"N": span}).case.given["N"] for seed in range(25)} == allowed


def test_a_batch_whose_failures_are_sought_is_round():
    assert all(drawn("stats.failures-from-hazard", seed).case.given["N"] % 10 == 0 for seed in range(10))


@pytest.mark.parametrize(
    ("type_id", "name", "value"),
    [("survival", "failed", 1500), ("survivors", "survivors", 4000), ("two-periods", "n", 1200)],
)
def test_a_pinned_count_gets_a_batch_that_holds_it(type_id, name, value):
    task = drawn(f"stats.{type_id}", pinned={name: value})
    assert task.case.given["N"] > value
    assert not task.flaws


def test_a_pinned_rate_gets_a_test_that_most_items_survive():
    for seed in range(10):
        assert drawn("stats.units-for-failures", seed, pinned={"rate": 0.003}).case.given["t"] <= 150


def test_a_pinned_interval_lies_inside_the_log():
    for seed in range(10):
        assert max(drawn("stats.hazard-from-log", seed, pinned={"t2": 2600}).case.given["times"]) > 2600


def test_a_log_narrowed_to_a_range_stays_in_order():
    for seed in range(5):
        times = drawn("stats.mean-life-inspections", seed, spans={"times": Span(1400, 3100)}).case.given[
            "times"
        ]
        assert times == sorted(set(times))


def test_intervals_after_the_last_failure_do_not_hide_wear_out():
    given = {"N": 10, "edges": [0, 1, 2, 3, 4], "counts": [1, 1, 8, 0]}
    for hazard in BOOKS:
        assert zadachnik.solve("stats.life-stage", given, {"hazard": hazard})["stage"] == "wear-out"


def test_a_rate_of_exactly_one_and_a_half_medians_is_normal():
    # The rates are 30/(90·7), 12/(60·6.3) and 0: the first is 1/21, and the median is 2/63.
    given = {"N": 90, "edges": [0, 7, 13.3, 20], "counts": [30, 12, 0]}
    assert zadachnik.solve("stats.life-stage", given, {"hazard": "start"})["stage"] == "normal"


def test_an_interval_may_start_at_zero():
    found = zadachnik.solve("stats.interval-survival", {"N": 10, "t": 0, "dt": 5, "n": 0, "dn": 6})
    assert found == {"P1": 1, "P2": 0.4, "P_cond": 0.4}


def test_gamma_life_is_interpolated_by_convention():
    given = {"N": 50, "edges": [0, 100, 200, 300, 400], "counts": [20, 0, 20, 5], "gamma": [90, 60, 50]}
    linear = Conventions(gamma_life="interpolate")
    work = drawn("stats.gamma-life-grouped", pinned=given, conventions=linear).work
    assert plain(work["T_gamma"]) == [25, 100, 225]
    with pytest.raises(UserError, match="did not fall"):
        drawn("stats.gamma-life-grouped", pinned={**given, "gamma": [5]}, conventions=linear)
