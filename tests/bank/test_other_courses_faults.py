"""The types of other courses when something is wrong: mistakes, follow-through, refusals."""

from decimal import Decimal

import pytest
from scipy import stats

from grader.marking import mark_task
from grader.typed import Typed
from problem_bank.accepting.key import full_key
from problem_bank.declaring.givens import plain
from problem_bank.solving.work import Rerun, solve_again
from problem_bank.text import UserError
from problem_bank.typeset.pages import solution_blocks
from problem_bank.typeset.plain import plain_blocks
from tests.bank.other_courses import AGEING, BOUNDS, CENSORED, HEATED, PAIR, SHARED_EVENT, STOCK, solved
from tests.marking.sheets import pinned


@pytest.mark.parametrize(
    ("type_id", "given", "answer", "expected"),
    [
        (
            "system.diagram-rates",
            PAIR,
            "T",
            {"parallel-as-series": 50, "redundant-life-from-survival": 1099.24},
        ),
        ("system.fault-tree", SHARED_EVENT, "cuts", {"cuts-not-minimal": 4}),
        (
            "system.fault-tree",
            SHARED_EVENT,
            "Q",
            {"gates-swapped": 0.044, "repeated-event-independent": 0.28 * 0.37, "cut-sum-for-exact": 0.16},
        ),
        (
            "fit.kaplan-meier",
            CENSORED,
            "P",
            {
                "suspended-kept-at-risk": 0.5,
                "suspended-as-failed": 0.25,
                "suspended-before-tied-failure": 7 / 8 * 4 / 6 * 2 / 3,
                "factors-not-multiplied": 0.75,
                "suspended-dropped": 0,
            },
        ),
        (
            "fit.exponential-bounds",
            BOUNDS,
            "T_low",
            {"other-stopping-rule": 2000 / 18.307, "one-sided-levels": 2000 / 18.549},
        ),
        ("plan.spares", STOCK, "spares", {"mean-for-stock": 4, "stock-one-short": 7, "terms-for-stock": 9}),
        ("plan.replacement", AGEING, "period", {"costs-swapped": 2000, "root-not-taken": 250}),
    ],
)
def test_where_mistakes_lead(type_id, given, answer, expected):
    last = full_key(solved(type_id, given), [answer])[-1]
    values = {mistake.id: float(value) for mistake, value in last.mistakes.items()}
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("type_id", "given", "own", "answer", "expected"),
    [
        ("fit.kaplan-meier", CENSORED, {"P": {1: Decimal("0.6")}}, "P", [7 / 8, 7 / 12, 0.45]),
        ("plan.spares", STOCK, {"expected": {None: Decimal(1)}}, "spares", 3),
        ("plan.spares", STOCK, {"spares": {None: Decimal(12)}}, "P", stats.poisson.cdf(12, 4)),
        ("plan.replacement", AGEING, {"period": {None: Decimal(1000)}}, "cost", 0.5),
        ("plan.arrhenius", HEATED, {"factor": {None: Decimal(10)}}, "t_use", 5000),
    ],
)
def test_an_answer_follows_a_students_own_value(type_id, given, own, answer, expected):
    rerun = solve_again(solved(type_id, given).case, Rerun(replaced=own))
    assert plain(rerun.results[answer]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("type_id", "given", "answer", "shown", "left_out"),
    [
        ("system.diagram-rates", PAIR, "T_gamma", "multiply out", "derivative"),
        ("system.fault-tree", SHARED_EVENT, "Q_cuts", "Multiply out", "total probability"),
        ("system.fault-tree", SHARED_EVENT, "Q", "total probability", "Multiply out"),
    ],
)
def test_the_solution_of_one_answer_has_its_steps_alone(type_id, given, answer, shown, left_out):
    solution = plain_blocks(solution_blocks(solved(type_id, given), [answer], "en"))
    assert shown in solution
    assert left_out not in solution


@pytest.mark.parametrize(
    ("type_id", "given", "cause"),
    [
        ("system.diagram-rates", PAIR | {"structure": {"series": [0, 0.1]}}, "failure rate above zero"),
        ("system.diagram-rates", PAIR | {"structure": {"parallel": [0.1] * 14}}, "1000 terms"),
        ("system.diagram-rates", PAIR | {"t": 10_000}, "too long"),
        ("system.k-of-n-rates", {"n": 2, "k": 3, "rate": 0.1, "t": 1}, "more units are needed"),
        ("system.repairable-series", {"rates": [0.1, 0.2], "repairs": [1]}, "differ in length"),
        ("system.fault-tree", SHARED_EVENT | {"q": [0.1, 0.2]}, "from 1 to 2"),
        ("system.fault-tree", SHARED_EVENT | {"q": [0.1] * 4}, "not in the tree: 4"),
        ("system.fault-tree", SHARED_EVENT | {"tree": {"xor": [1, 2, 3]}}, "unknown gate"),
        ("system.fault-tree", {"tree": 1, "q": [0.1]}, "at least one"),
        (
            "law.load-strength",
            {"load": 1, "load_sigma": 0, "strength": 2, "strength_sigma": 0},
            "at least one",
        ),
        ("fit.weibull-ranks", {"times": [5, 5]}, "two different"),
        ("fit.exponential-bounds", BOUNDS | {"failures": 0, "stopped": "failures"}, "no failure"),
        ("fit.growth", {"times": [10, 200], "total": 100}, "after the test"),
        ("fit.growth", {"times": [50, 20], "total": 100}, "cannot decrease"),
        ("fit.seeded-errors", {"seeded": 5, "found_seeded": 6, "found_own": 1}, "more seeded errors"),
        ("fit.seeded-errors", {"seeded": 5, "found_seeded": 0, "found_own": 1}, "no seeded error"),
        ("plan.success-run", {"P": 1, "confidence": 0.9}, "below 1"),
        ("plan.spares", STOCK | {"rate": 2}, "at most 2000"),
        ("plan.arrhenius", HEATED | {"test_celsius": 30}, "hotter"),
        ("plan.arrhenius", HEATED | {"energy": 67}, "electronvolts"),
        ("plan.replacement", AGEING | {"shape": 1}, "does not age"),
    ],
)
def test_impossible_givens_are_refused(type_id, given, cause):
    with pytest.raises(UserError) as refusal:
        solved(type_id, given)
    assert cause in refusal.value.text.en


def test_a_slip_in_one_kaplan_meier_value_is_not_paid_for_again():
    issued = pinned("fit.kaplan-meier", CENSORED | {"times": [120, 340, 340, 610, 700]})
    task = issued.variants[0].tasks[0]
    # The factors are 8/9, 5/7, 4/5 and 2/3; the second value is wrong, and so is the last factor.
    typed = dict(
        zip(
            (answer.label for answer in task.answers),
            map(Typed, ["0,889", "0,7", "0,56", "0,2"]),
            strict=True,
        )
    )
    verdicts = [mark.verdict for mark in mark_task(issued, task, typed)]
    assert verdicts == ["correct", "wrong", "follow-through", "wrong"]
