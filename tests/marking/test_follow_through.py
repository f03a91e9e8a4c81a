"""Answers that are right given the student's own earlier ones."""

from fractions import Fraction

import pytest

from grader.marking import mark_task
from grader.typed import Typed
from problem_bank.bank import find_problem
from storage.settings import Grading
from tests.marking.classes import homework
from tests.marking.sheets import marks_by_name, pinned

COUNTS = {"N": 200, "t": 100, "dt": 10, "n": 25, "dn": 7}
PERIODS = ("stats.two-periods", COUNTS)
INTERVAL = ("stats.interval-survival", COUNTS)  # P1 = 0.875, P2 = 0.84, P_cond = 0.96
FROM_MEAN = ("law.exponential-from-mean", {"T": 750, "t": 3000})  # rate = 0.001333, P = 0.01832
CHI_SQUARE = (
    "fit.chi-square",  # 39.3, 23.9, 14.5 and 22.3 are expected: chi2 = 0.15 against 5.99
    {
        "edges": [0, 100, 200, 300, 400],
        "counts": [40, 25, 14, 21],
        "law": "exponential",
        "parameters": [0.005],
        "estimated": 1,
        "significance": 0.05,
    },
)


@pytest.mark.parametrize(
    ("task", "typed", "verdict"),
    [
        (INTERVAL, {"P1": "0,8", "P2": "0,6", "P_cond": "0,75"}, "follow-through"),
        (INTERVAL, {"P1": "0,8", "P2": "0,6", "P_cond": "0,686"}, "follow-through"),  # from P2 alone
        (INTERVAL, {"P2": "0,6", "P_cond": "0,686"}, "follow-through"),
        (INTERVAL, {"P1": "0,9", "P2": "0,84", "P_cond": "0,933"}, "follow-through"),  # from a coarse one
        (INTERVAL, {"P1": "0,88", "P2": "0,84", "P_cond": "0,9545"}, "follow-through"),  # from a short one
        (INTERVAL, {"P1": "0,8", "P2": "0,6", "P_cond": "0,96"}, "correct"),
        (INTERVAL, {"P1": "0,8", "P2": "0,6", "P_cond": "0,72"}, "wrong"),
        (INTERVAL, {"P1": "0,7", "P2": "0,84", "P_cond": "1,2"}, "wrong"),  # it follows, but is impossible
        (INTERVAL, {"P1": "1,2", "P2": "0,84", "P_cond": "0,7"}, "wrong"),
        (INTERVAL, {"P1": "0", "P2": "0,84", "P_cond": "0,7"}, "wrong"),
        (INTERVAL, {"P1": "0,8 или 0,9", "P2": "0,84", "P_cond": "0,933"}, "wrong"),
        (PERIODS, {"P1": "0,7", "Q2": "0,3"}, "wrong"),
        (PERIODS, {"Q1": "0,3", "P1": "0,7"}, "wrong"),  # one slip earns follow-through once
        (FROM_MEAN, {"rate": "0,0013", "P": "0,0202"}, "follow-through"),
        (FROM_MEAN, {"rate": "0,00117", "P": "0,0296"}, "follow-through"),  # went on with 0.001173
        (FROM_MEAN, {"rate": "0,00117", "P": "0,0285"}, "wrong"),
        (CHI_SQUARE, {"chi2": "14,9", "verdict": "отвергается"}, "follow-through"),
        (CHI_SQUARE, {"chi2": "1,9", "verdict": "отвергается"}, "wrong"),
        (CHI_SQUARE, {"dof": "3", "critical": "7,81"}, "follow-through"),
    ],
)
def test_the_last_answer_is_judged_by_the_earlier_ones(task, typed, verdict):
    assert marks_by_name(pinned(*task), **typed)[list(typed)[-1]].verdict == verdict


def test_follow_through_has_its_own_credit_and_names_no_mistake():
    marks = marks_by_name(pinned(*PERIODS, grading=Grading(follow_through=0.8)), P2="0,965", Q2="0,035")
    assert marks["P2"].mistake is not None
    assert (marks["Q2"].credit, marks["Q2"].mistake) == (Fraction(4, 5), None)


def test_credit_for_a_mistake_reaches_what_follows_from_it():
    mistake = marks_by_name(pinned(*PERIODS), P2="0,965")["P2"].mistake
    marks = marks_by_name(pinned(*PERIODS, grading=Grading(mistakes={mistake: 1})), P2="0,965", Q2="0,035")
    assert [(marks[name].verdict, marks[name].credit) for name in ("P2", "Q2")] == [
        ("wrong", 1),
        ("follow-through", 1),
    ]


def test_the_records_key_counts_whatever_the_solver_says():
    issued = pinned(*PERIODS, ["P2", "Q2"])
    issued.variants[0].tasks[0].answers[1].value = 0.25
    assert marks_by_name(issued, P2="0,84", Q2="0,25")["Q2"].verdict == "correct"
    assert marks_by_name(issued, P2="0,84", Q2="0,16")["Q2"].verdict == "wrong"


@pytest.mark.parametrize("fault", ["unknown type", "strange givens", "broken solver"])
def test_marking_goes_on_without_the_solver(fault, monkeypatch):
    issued = pinned(*PERIODS, ["P1", "P2", "Q2"])
    task = issued.variants[0].tasks[0]
    if fault == "unknown type":
        task.type = "stats.withdrawn"
    elif fault == "strange givens":
        task.given = {"N": "many"}
    else:
        monkeypatch.setattr(type(find_problem(task.type)), "solve", lambda self, w: w.no_such_method())
    marks = marks_by_name(issued, P1="0,875", P2="0,965", Q2="0,035")
    assert [mark.verdict for mark in marks.values()] == ["correct", "wrong", "wrong"]


def test_numbers_follow_from_a_wrong_choice():
    """A normal law's parameters are the sample's mean and deviation, which a Weibull law's are not."""
    issued = homework(["fit.study"], variants=6)
    task = next(
        task
        for variant in issued.variants
        for task in variant.tasks
        if any(answer.value == "weibull" for answer in task.answers)
    )
    key = {answer.name: str(answer.value) for answer in task.answers}
    law, first, second = (answer.label for answer in task.answers if answer.name in ("law", "parameters"))
    typed = {law: Typed("нормальный"), first: Typed(key["mean"]), second: Typed(key["sigma"])}
    verdicts = {mark.answer.label: mark.verdict for mark in mark_task(issued, task, typed)}
    assert [verdicts[label] for label in typed] == ["wrong", "follow-through", "follow-through"]


def test_two_right_values_in_each_others_places_go_to_review():
    """1 − 0.2861 + 0.1956 = 0.9095, so the second would follow from the first by chance."""
    issued = pinned("prob.bernoulli", {"n": 7, "p": 0.27, "m": 3})
    marks = marks_by_name(issued, exactly="0,1956", at_most="0,2861", at_least="0,9095")
    assert [mark.verdict for mark in marks.values()] == ["correct", "wrong", "review"]
