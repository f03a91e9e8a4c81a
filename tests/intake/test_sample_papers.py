"""Papers written in many manners, against the verdicts that a plain form of the same answers gets.

To keep the tests short, `benchmarks/papers.py` alone grades them all.
"""

import pytest

from benchmarks.habits import score_with
from benchmarks.papers import SETS, score


def test_the_first_set_is_nearly_all_decided():
    found = score(SETS[0])
    assert found.faults == []
    assert found.answers >= 0.9 and found.blanks >= 0.8


@pytest.mark.parametrize("folder", SETS[4::4], ids=lambda folder: folder.name)
def test_no_final_mark_is_wrong(folder):
    found = score(folder)
    assert found.faults == []
    assert found.answers >= 0.65


def test_nor_is_any_on_the_hard_papers_of_the_other_sets():
    found = score(*(folder for folder in SETS if folder not in SETS[::4]), only_hard=True)
    assert found.faults == [] and found.answers > 0.5


@pytest.mark.parametrize("habit", ["no headings", "some headings unknown", "narrow lines"])
def test_an_unknown_habit_costs_questions_and_no_marks(habit):
    assert score_with(habit, SETS[0]).faults == []
