from random import Random

import pytest

from problem_bank.accepting.key import full_key
from problem_bank.bank import find_problem
from problem_bank.declaring.equipment import EQUIPMENT
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.families.fmeca.modes import MODES
from problem_bank.solving.case import Case
from problem_bank.solving.work import Rerun, solve, solve_again
from problem_bank.text import UserError
from problem_bank.typeset.pages import statement_blocks, statement_scope
from problem_bank.typeset.plain import plain_blocks

RANK, CRITICALITY = find_problem("fmeca.rank"), find_problem("fmeca.criticality")
SCORES = {"occurrence": [2, 7, 3], "effect": [9, 4, 5], "detection": [2, 3, 4]}


def statement(case, language="en"):
    return plain_blocks(statement_blocks(statement_scope(case, list(case.problem.answers), language)))


@pytest.mark.parametrize(
    ("frequency", "ranks"),
    [
        ("frequent", "CAAA"),
        ("probable", "CBAA"),
        ("possible", "DBBA"),
        ("rare", "DCBA"),
        ("improbable", "DCCB"),
    ],
)
def test_each_row_of_the_matrix_is_solved_as_it_is_printed(frequency, ranks):
    case = Case.of(RANK, {"frequency": [frequency] * 4, "severity": [1, 2, 3, 4]})
    assert solve(case)["ranks"] == list(ranks)
    assert [frequency, *ranks] in [line.split() for line in statement(case).splitlines()]


def test_ranks_are_labelled_by_their_letters():
    assert RANK.answers["ranks"].labels == ["A", "B", "C", "D"]


@pytest.mark.parametrize(
    ("problem", "given", "cause"),
    [
        (RANK, {"frequency": ["rare"], "severity": [5]}, "from 1 to 4"),
        (RANK, {"frequency": ["rare"], "severity": [0]}, "above zero"),
        (RANK, {"frequency": ["often"], "severity": [1]}, "unknown value"),
        (RANK, {"frequency": ["rare"], "severity": [1, 2]}, "differ in length"),
        (CRITICALITY, SCORES | {"detection": [2, 11, 4]}, "from 1 to 10"),
        (CRITICALITY, SCORES | {"effect": [2, 1.5, 4]}, "whole number"),
    ],
)
def test_nonsense_is_refused(problem, given, cause):
    with pytest.raises(UserError, match=cause):
        Case.of(problem, given)


def test_every_machine_has_two_modes_of_each_category():
    machines = {noun.en for roles in EQUIPMENT.values() for noun in roles["machine"]}
    assert {name: len(set(modes)) for name, modes in MODES.items()} == dict.fromkeys(machines, 8)


def test_modes_suit_the_machine_and_the_severity():
    case = Case.of(
        CRITICALITY, {"occurrence": [1, 1], "effect": [10, 3], "detection": [1, 1]}, equipment="pump"
    )
    assert 0 < statement(case).index("Burst casing") < statement(case).index("Worn gland packing")


def test_a_long_pinned_list_prints_every_row():
    case = Case.of(RANK, {"frequency": ["rare"] * 30, "severity": [2] * 30})
    assert statement(case).count("Failure of assembly") == 28


def test_a_draw_goes_on_from_a_pinned_list():
    drawn = draw_task(Request(RANK, pinned={"frequency": ["rare"] * 11}), Random(1))
    assert len(drawn.key) == 11


def test_a_tie_goes_to_the_earlier_failure_and_the_sheet_says_so():
    case = Case.of(CRITICALITY, {"occurrence": [1, 2, 6], "effect": [1, 6, 2], "detection": [1, 3, 3]})
    assert solve(case)["worst"] == 2
    assert "equal criticality" in statement(case)
    assert "equal criticality" not in statement(Case.of(CRITICALITY, SCORES))


def test_the_worst_failure_follows_the_students_own_products():
    case = Case.of(CRITICALITY, SCORES)
    assert solve(case)["worst"] == 2
    assert solve_again(case, Rerun(replaced={"C": {2: 600}})).results["worst"] == 3


@pytest.mark.parametrize(
    ("problem", "given", "answer", "mistakes"),
    [
        (CRITICALITY, SCORES, "C", {"scores-added": 13}),
        (CRITICALITY, SCORES, "worst", {"worst-by-effect": 1}),
        (RANK, {"frequency": ["rare"], "severity": [4]}, "ranks", {"severity-reversed": "D"}),
    ],
)
def test_mistakes(problem, given, answer, mistakes):
    first = full_key(solve(Case.of(problem, given)), [answer])[0]
    assert {mistake.id: value for mistake, value in first.mistakes.items()} == mistakes
