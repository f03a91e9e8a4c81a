"""Copying is noticed, and honest work is not taken for it."""

from itertools import permutations
from random import Random

import pytest

from grader.marking import mark_papers
from grader.papers import Paper
from grader.typed import Typed
from tests.marking.classes import Students, homework
from tests.marking.sheets import pinned, record

VARIANTS = range(1, 21)
FIVE_TASKS = ["law.exponential", "repair.availability", "stats.mttf", "stats.two-periods", "law.weibull"]
FEW_ANSWERS = ["stats.survival", "fmeca.rank", "stats.life-stage", "theory.classify-failure"]


@pytest.fixture(scope="module")
def students():
    return Students(homework(FIVE_TASKS), Random(1))


def flags_of(marked):
    return [(flag.kind, flag.variant) for flag in marked.flags]


def test_a_copied_paper_is_always_flagged_and_earns_next_to_nothing(students):
    answers = {variant: students.careful(variant) for variant in VARIANTS}
    pairs = list(permutations(VARIANTS, 2))
    marked = mark_papers(students.issued, [students.paper(own, answers[other]) for own, other in pairs])
    assert [flags_of(paper) for paper in marked] == [[("other-variant", other)] for _, other in pairs]
    assert sum(paper.score / paper.max_score for paper in marked) / len(marked) <= 0.05
    assert all(mark.verdict != "follow-through" for paper in marked for mark in paper.marks)


def test_copied_tasks_are_flagged_by_source_and_take_nothing_from_the_rest(students):
    def tasks(variant, *numbers):
        return {label: typed for label, typed in students.careful(variant).items() if label[0] in numbers}

    answers = tasks(1, "2") | tasks(7, "1", "5") | tasks(12, "3", "4")
    (marked,) = mark_papers(students.issued, [students.paper(1, answers)])
    assert sorted(flags_of(marked)) == [("other-variant", 7), ("other-variant", 12)]
    assert all(mark.credit == 1 for mark in marked.marks if mark.task == 2)


def test_stray_fits_among_right_answers_are_chance(students):
    other = students.careful(5)
    answers = students.careful(1) | {label: other[label] for label in ("1.4", "4.6", "5.5")}
    assert mark_papers(students.issued, [students.paper(1, answers)])[0].flags == []


@pytest.mark.parametrize("types", [FIVE_TASKS, FEW_ANSWERS])
def test_no_honest_paper_is_flagged(types, students):
    students = students if types is FIVE_TASKS else Students(homework(types), Random(1))
    manners = (students.careful, students.careless, students.mistaken, students.partly_blank)
    papers = [students.paper(variant, manner(variant)) for manner in manners * 3 for variant in VARIANTS]
    marked = mark_papers(students.issued, papers)
    assert [paper.flags for paper in marked if paper.flags] == []
    assert all(paper.score == paper.max_score for paper in marked[: len(VARIANTS)])


def survival(*failed):
    given = [{"N": 400, "failed": count} for count in failed]
    return record(*(pinned("stats.survival", each).variants[0].tasks for each in given))


@pytest.mark.parametrize(
    ("failed", "flags", "verdict"),
    [((20, 53), [("other-variant", 2)], "wrong"), ((20, 53, *range(60, 160, 5)), [], "follow-through")],
)
def test_one_number_is_evidence_among_two_variants_and_chance_among_twenty(failed, flags, verdict):
    paper = Paper("Студент 01", 1, "01.txt", {"1.1": Typed("0,868"), "1.2": Typed("0,132")})
    (marked,) = mark_papers(survival(*failed), [paper])
    assert (flags_of(marked), marked.marks[1].verdict) == (flags, verdict)


def class_flags(*papers):
    """Twenty right papers and these, with P1, P2, f and λ = 0.875, 0.84, 0.0035 and 0.00408."""
    given = {"N": 200, "t": 125, "dt": 10, "n": 25, "dn": 7}
    issued = pinned("stats.two-periods", given, ["P1", "Q1", "P2", "f", "hazard"])
    rows = [*papers, *["0,875 0,125 0,84 0,0035 0,00408"] * 20]
    answers = [{f"1.{i}": Typed(text) for i, text in enumerate(row.split(), 1)} for row in rows]
    marked = mark_papers(issued, [Paper(f"Студент {i:02}", 1, "", own) for i, own in enumerate(answers, 1)])
    return [paper.flags for paper in marked if paper.flags]


def test_shared_errors_name_each_other_however_they_are_spelled():
    first, second = class_flags("0,875 0,125 0,84 0,00273 0,00519", "0,875 0,125 0,5 2,73e-3 0,005190")
    assert [flag.kind for flag in first + second] == ["shared-errors"] * 2
    assert "(1.4, 1.5)" in first[0].text.ru
    assert first[0].text.ru.endswith(": Студент 02") and second[0].text.en.endswith(": Студент 01")


def test_a_whole_ring_is_flagged():
    assert len(class_flags(*["0,875 0,125 0,713 0,00273 0,00519"] * 30)) == 30


@pytest.mark.parametrize(
    "row",
    [
        "0 1 1 0 0",
        "0,5 0,3 0,7 0,001 0,02",
        "0,875 0,125 0,84 0,0035 0,00519",  # one number
        "0,713 0,287 0,84 0,0035 0,00408",  # one number and its complement
        "0,875 0,125 0,965 0,035 0,0408",  # named mistakes
        "125 25 200 125 25",  # the givens
    ],
)
def test_a_coincidence_is_no_shared_error(row):
    assert class_flags(row, row) == []
