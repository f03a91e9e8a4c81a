import math
from decimal import Decimal
from random import Random

import pytest

from problem_bank.bank import find_problem
from problem_bank.declaring.givens import plain
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.solving.case import Case
from problem_bank.solving.work import Rerun, solve, solve_again
from problem_bank.text import UserError
from problem_bank.typeset.pages import solution_blocks, statement_blocks, statement_scope
from problem_bank.typeset.plain import plain_blocks

FLEET = {"uptimes": [100, 300], "failures": [1, 4]}
PERIODS = {"N": 10, "t": 100, "dt": 400, "first": [2, 1], "total": [3, 1, 2, 2]}
LOG = {"horizon": 720, "moments": [12, 84, 444], "repairs": [8, 6, 4]}
SERVICE = {"uptime": 800, "services": 3, "service_time": 50, "repair_time": 50}


def case(name, given, wording=""):
    return Case.of(find_problem(f"repair.{name}"), given, wording=wording)


def draws(name, times=30, **pinned):
    request = Request(find_problem(f"repair.{name}"), pinned=pinned)
    return [draw_task(request, Random(seed)) for seed in range(times)]


def statement(task):
    return " ".join(plain_blocks(statement_blocks(statement_scope(task, task.problem.answers, "ru"))).split())


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("mtbf", {"intervals": [7]}, {"T": 7}),
        ("mtbf-fleet", {**FLEET, "failures": [0, 5]}, {"T": 80, "life": 200}),
        ("mtbf-fleet-log", {"intervals": [[10], [], [20, 60]]}, {"T": 30}),
        ("mtbf-from-moments", {"moments": [30, 200], "t": [0, 100]}, {"T": 100, "P": [1, 1 / math.e]}),
        ("mtbf-from-moments", {"moments": [1e12], "t": [1e-6]}, {"Q": [1e-18]}),
        ("mtbf-meter", {"start": 0, "end": 90, "failures": 1}, {"T": 90}),
        ("mtbf-after-run-in", {"t": 100, "run_in": [0, 20], "failures": [0, 6]}, {"T": 30}),
        ("flow", {"t": 100, "failures": [0, 0]}, {"omega": 0}),
        ("flow-two-periods", PERIODS, {"P1": 0.8, "P2": 0.6, "omega2": 0.0016, "omega_between": 0.00125}),
        ("flow-two-periods", {**PERIODS, "first": []}, {"P1": 1, "omega1": 0, "omega_between": 0.002}),
        ("flow-two-periods", {**PERIODS, "first": [0, 3, 0, 0]}, {"P1": 0.9, "omega1": 0.003}),
        ("flow-two-periods", {**PERIODS, "first": [], "total": []}, {"P2": 1, "omega2": 0}),
        ("restoration", {"T_repair": 1e9, "t": 1e-9}, {"P_repair": 1e-18}),
        ("restoration", {"T_repair": 1e-3, "t": 1e9}, {"P_repair": 1}),
        ("outage-log", {"horizon": 100, "moments": [90, 0], "repairs": [10, 30]}, {"T": 30, "K": 0.6}),
        ("max-repair-time", {"T": 1000, "K": 0.999999999999}, {"T_repair": 1e-9}),
        ("operational-availability", {"T": 90, "T_repair": 10, "t": 0}, {"K_op": 0.9}),
        ("utilisation", {**SERVICE, "services": 0, "repair_time": 200}, {"K_use": 0.8, "K": 0.8}),
        ("utilisation-calendar", {"fund": 100, "service_days": 0.5, "repair_time": 0}, {"K_use": 0.88}),
    ],
)
def test_edge_cases_are_solved_and_printed(name, given, expected):
    work = solve(case(name, given))
    for answer, value in expected.items():
        assert plain(work.results[answer]) == pytest.approx(value, rel=1e-9, abs=0)
    assert statement(work.case)
    assert solution_blocks(work, list(expected), "en")


@pytest.mark.parametrize(
    ("name", "given", "cause"),
    [
        ("mtbf-fleet", {**FLEET, "failures": [0, 0]}, "no failure"),
        ("mtbf-fleet", {**FLEET, "failures": [1]}, "differ in length"),
        ("mtbf-fleet-log", {"intervals": [[], []]}, "no failure"),
        ("mtbf-from-moments", {"moments": [50, 20], "t": [10]}, "increasing order"),
        ("mtbf-meter", {"start": 90, "end": 90, "failures": 1}, "must exceed"),
        ("mtbf-after-run-in", {"t": 100, "run_in": [100], "failures": [1]}, "run-in must end"),
        ("flow-two-periods", {**PERIODS, "N": 3}, "more items than N"),
        ("flow-two-periods", {**PERIODS, "first": [4]}, "cannot have fewer"),
        ("flow-two-periods", {**PERIODS, "first": [1] * 5}, "cannot have fewer"),
        ("outage-log", {**LOG, "moments": [12, 15, 444]}, "within the repair"),
        ("outage-log", {**LOG, "horizon": 445}, "must end within"),
        ("max-repair-time", {"T": 100, "K": 0}, "above 0"),
        ("utilisation-calendar", {"fund": 100, "service_days": 4, "repair_time": 5}, "exceeds"),
    ],
)
def test_nonsense_is_refused_with_its_cause(name, given, cause):
    with pytest.raises(UserError) as refusal:
        solve(case(name, given))
    assert cause in refusal.value.text.en


@pytest.mark.parametrize(
    ("name", "given", "mistake", "answer", "value"),
    [
        ("mtbf-fleet", FLEET, "mean-of-ratios", "T", 87.5),
        ("mtbf-fleet-log", {"intervals": [[10], [20, 60]]}, "mean-of-ratios", "T", 25),
        ("mtbf-from-moments", {"moments": [30, 200], "t": [50]}, "moments-as-intervals", "T", 115),
        ("mtbf-after-run-in", {"t": 100, "run_in": [10, 20], "failures": [2, 6]}, "run-in-kept", "T", 25),
        ("flow-two-periods", PERIODS, "failures-for-failed-items", "P1", 0.7),
        ("flow-two-periods", PERIODS, "flow-of-failed-items", "omega2", 0.004),
        ("outage-log", LOG, "downtime-as-work", "T", 240),
        ("max-repair-time", {"T": 2000, "K": 0.95}, "mtbf-as-cycle", "T_repair", 100),
        ("utilisation", SERVICE, "service-in-availability", "K", 0.8),
    ],
)
def test_where_a_mistake_leads(name, given, mistake, answer, value):
    work = solve(case(name, given))
    [made] = [known for known in work.mistakes if known.id == mistake]
    assert plain(solve_again(work.case, Rerun(mistake=made)).results[answer]) == pytest.approx(value)


@pytest.mark.parametrize(
    ("name", "given", "own", "answer", "value"),
    [
        ("outage-log", LOG, {"T": 54}, "K", 0.9),
        ("mtbf-from-moments", {"moments": [30, 200], "t": [50]}, {"T": 25}, "Q", [1 - math.exp(-2)]),
        ("restoration", {"T_repair": 4, "t": 6}, {"mu": 0.5}, "P_repair", 1 - math.exp(-3)),
        ("operational-availability", {"T": 50, "T_repair": 1, "t": 50}, {"K": 0.5}, "K_op", 0.5 / math.e),
    ],
)
def test_later_answers_follow_a_students_own(name, given, own, answer, value):
    rerun = Rerun(replaced={earlier: {None: Decimal(typed)} for earlier, typed in own.items()})
    assert plain(solve_again(case(name, given), rerun).results[answer]) == pytest.approx(value)


def test_repair_times_are_drawn_in_hours_and_in_whole_minutes():
    cases = [drawn.case for drawn in draws("mttr")]
    assert {task.wording for task in cases} == {"", "minutes"}
    assert all(time * 60 % 3 == 0 for task in cases for time in task.given["times"])


def test_minutes_are_printed_and_the_answer_is_in_hours():
    task = case("mttr", {"times": [0.35, 1.65]}, "minutes")
    assert all(word in statement(task).split() for word in ("мин", "21", "99"))
    assert solve(task).results["T_repair"] == 1


def test_the_outage_log_is_worded_in_days():
    text = statement(case("outage-log", LOG))
    assert "30 сут" in text
    assert "18" in text
    assert "444" not in text


def test_every_form_is_drawn():
    assert {len(drawn.case.given["run_in"]) > 1 for drawn in draws("mtbf-after-run-in")} == {True, False}
    assert {bool(drawn.case.given["first"]) for drawn in draws("flow-two-periods")} == {True, False}


@pytest.mark.parametrize(
    ("name", "pinned"),
    [
        ("flow-two-periods", {"N": 4}),
        ("flow-two-periods", {"total": [43, 34, 50, 49]}),
        ("outage-log", {"moments": [100, 900, 2000]}),
        ("mtbf-after-run-in", {"run_in": [2000]}),
        ("availability", {"T_repair": 200}),
    ],
)
def test_draws_go_on_from_pins(name, pinned):
    assert not any(drawn.flaws for drawn in draws(name, 3, **pinned))


def test_the_logs_of_a_fleet_go_into_a_booklets_table_of_givens():
    scope = statement_scope(case("mtbf-fleet-log", {"intervals": [[5, 7], [9]]}), ["T"], "ru", symbolic=True)
    statement_blocks(scope)
    assert list(scope.withheld) == ["intervals"]
