from itertools import product
from random import Random

import pytest

from generator.record import issued_task
from problem_bank.accepting.key import full_key
from problem_bank.bank import find_problem
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.families.theory.pool import pool_file
from problem_bank.solving.case import Case
from problem_bank.solving.work import solve
from problem_bank.text import UserError
from problem_bank.typeset.model import Figure
from problem_bank.typeset.pages import statement_blocks, statement_scope
from problem_bank.typeset.plain import plain_blocks

QUIZ, OPEN, TIMELINE, FAILURE, INDICATOR = (
    find_problem(f"theory.{name}")
    for name in ("quiz", "open", "life-timeline", "classify-failure", "classify-indicator")
)
RUNS = [[100, 400], [600, 1000], [1000, 1500]]
MARKUP = set("{}`$#")


def drawn(problem, seed=0, **pinned):
    return draw_task(Request(problem, pinned=pinned), Random(seed))


def statement(case, language="en", asked=None):
    return statement_blocks(statement_scope(case, asked or list(case.problem.answers), language))


@pytest.mark.parametrize(
    ("moment", "assigned"),
    [(250, 150), (400, 300), (500, 300), (600, 300), (1000, 700), (1200, 900), (9000, 1200)],
)
def test_lives_wherever_the_assigned_one_ends(moment, assigned):
    work = solve(Case.of(TIMELINE, {"runs": RUNS, "assigned_end": moment}))
    assert [work["life"], work["assigned_life"], work["service_life"]] == [1200, assigned, 1400]


def test_timeline_mistakes():
    key = full_key(solve(Case.of(TIMELINE, {"runs": RUNS, "assigned_end": 1200})), list(TIMELINE.answers))
    assert [{mistake.id: value for mistake, value in item.mistakes.items()} for item in key] == [
        {"idle-time-in-life": 1400},
        {"idle-time-in-life": 1100, "cut-run-lost": 700},
        {"idle-time-left-out": 1200},
    ]


def test_lives_are_marked_exactly():
    task = issued_task(drawn(TIMELINE, runs=RUNS, assigned_end=1200), 1, "ru")
    assert [hours in task.answers[0].accepted() for hours in (1200, 1201)] == [True, False]
    assert {answer.kind for answer in task.answers} == {"exact"}


def test_a_crowded_timeline_stays_inside_its_drawing():
    case = Case.of(TIMELINE, {"runs": [[10 * i, 10 * i + 7] for i in range(60)], "assigned_end": 900})
    [drawing] = [block.drawing for block in statement(case) if isinstance(block, Figure)]
    points = [point for shape in drawing.shapes for point in getattr(shape, "points", None) or [shape.at]]
    assert all(0 <= x <= drawing.width and 0 <= y <= drawing.height for x, y in points)


@pytest.mark.parametrize(
    ("problem", "given", "cause"),
    [
        (TIMELINE, {"runs": [[0, 5, 9]], "assigned_end": 3}, "a pair"),
        (TIMELINE, {"runs": [[5, 5]], "assigned_end": 6}, "end after it starts"),
        (TIMELINE, {"runs": [[0, 5], [4, 9]], "assigned_end": 3}, "overlap"),
        (TIMELINE, {"runs": RUNS, "assigned_end": 100}, "before the first run"),
        (OPEN, {"questions": 3}, "list of question ids"),
        (OPEN, {"questions": ["law.weibul"]}, 'Did you mean "law.weibull"'),
        (OPEN, {"questions": ["law.normal", "law.normal"]}, "twice"),
        (OPEN, {"questions": ["law.normal"], "count": 2}, "count = 2"),
        (OPEN, {"questions": ["law.normal"], "topic": "fit"}, "topic fit"),
        (QUIZ, {"questions": ["fit.dof"], "options": []}, "one list"),
        (QUIZ, {"questions": ["fit.dof"], "options": [["six", "seven"]]}, "its right option"),
        (QUIZ, {"questions": ["fit.dof"], "options": [["five", ["six"]]]}, "its right option"),
        (FAILURE, {"fault": "worn-out", "outcome": "reduced-load", "age": "early"}, "does not go with"),
        (INDICATOR, {"indicator": [1], "origin": "batch-tests"}, "unknown value"),
    ],
)
def test_nonsense_is_refused(problem, given, cause):
    with pytest.raises(UserError, match=cause):
        Case.of(problem, given)


def stories():
    for name, fault in pool_file("failures.toml")["fault"].items():
        for outcome, age in product(fault["goes_with"]["outcome"], fault["goes_with"]["age"]):
            yield FAILURE, {"fault": name, "outcome": outcome, "age": age}
    for name, indicator in pool_file("indicators.toml")["indicator"].items():
        for origin in indicator["goes_with"]["origin"]:
            yield INDICATOR, {"indicator": name, "origin": origin}


def test_the_stories_print_and_reach_every_option_and_no_other():
    reached = set()
    for problem, given in stories():
        work = solve(Case.of(problem, given, equipment="loom"))
        reached |= {(name, work[name]) for name in problem.answers}
        for language in ("ru", "en"):
            assert not MARKUP & set(plain_blocks(statement(work.case, language)))
    answers = {**FAILURE.answers, **INDICATOR.answers}
    assert reached == {(name, each.value) for name, quantity in answers.items() for each in quantity.options}


@pytest.mark.parametrize(
    ("problem", "given", "classes"),
    [
        (
            FAILURE,
            {"fault": "overload", "outcome": "stop-and-fire", "age": "middle"},
            "sudden misuse lasting full evident normal catastrophic",
        ),
        (
            FAILURE,
            {"fault": "worn-out", "outcome": "unnoticed-error", "age": "late"},
            "gradual degradation lasting partial hidden wear-out negligible",
        ),
        (
            INDICATOR,
            {"indicator": "utilisation", "origin": "item-records"},
            "availability complex service item",
        ),
        (INDICATOR, {"indicator": "gamma-life", "origin": "batch-tests"}, "durability single tests batch"),
    ],
)
def test_classes(problem, given, classes):
    work = solve(Case.of(problem, given))
    assert [work[name] for name in problem.answers] == classes.split()


def test_a_failures_story_suits_the_machine_and_the_scale_comes_only_when_asked():
    given = {"fault": "underrated-part", "outcome": "stop-and-delay", "age": "early"}
    pump = plain_blocks(statement(Case.of(FAILURE, given, equipment="pump")))
    server = plain_blocks(statement(Case.of(FAILURE, given, equipment="server"), asked=["cause"]))
    assert ("shaft" in pump, "transistor" in pump, "Severity categories" in pump) == (True, False, True)
    assert ("shaft" in server, "transistor" in server, "Severity categories" in server) == (
        False,
        True,
        False,
    )


@pytest.mark.parametrize("moment", [650, 65_000])
def test_the_runs_are_drawn_around_a_pinned_moment(moment):
    task = drawn(find_problem("theory.life-timeline"), assigned_end=moment)
    runs = task.case.given["runs"]
    assert runs[0][1] < moment < runs[-1][1]
