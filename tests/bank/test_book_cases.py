"""The course books' exercises, against answers that a separate solver computed at 40 digits."""

import pytest

from problem_bank.bank import find_problem
from problem_bank.declaring.conventions import read_conventions
from problem_bank.declaring.givens import plain
from problem_bank.solving.case import Case
from problem_bank.solving.work import solve
from problem_bank.typeset.pages import solution_blocks, statement_blocks, statement_scope
from problem_bank.typeset.plain import plain_blocks
from tests.helpers import read_cases

pytestmark = pytest.mark.parametrize(
    "exercise",
    read_cases("bank.jsonl") + read_cases("other-courses.jsonl"),
    ids=lambda exercise: f"{exercise['type']} {exercise['source']}",
)


def solved(exercise):
    conventions = read_conventions(exercise["conventions"])
    return solve(Case.of(find_problem(exercise["type"]), exercise["given"], conventions))


def nearly(expected):
    if isinstance(expected, list):
        return [nearly(item) for item in expected]
    return pytest.approx(expected, rel=1e-9, abs=0) if isinstance(expected, float) else expected


def test_the_key_is_the_books(exercise):
    results = solved(exercise).results
    for name, expected in exercise["answers"].items():
        assert plain(results[name]) == nearly(expected), name


@pytest.mark.parametrize("language", ["ru", "en"])
def test_the_books_numbers_can_be_printed(exercise, language):
    work = solved(exercise)
    asked = [name for name in exercise["answers"] if name not in exercise["given"]]
    statement = plain_blocks(statement_blocks(statement_scope(work.case, asked, language)))
    solution = plain_blocks(solution_blocks(work, asked, language))
    assert statement
    assert solution
    assert not set("{}`$#") & set(statement + solution)
