import tomllib

import pytest

from tests.helpers import issued_from, read_cases
from zadachnik.presets import PRESETS, assignment_text

BOOKS = {"A": "oil-gas", "B": "foundations", "C": "textile", "D": "indicators", "E": "estimates"}
# The presets set these exercises through the fuller types that follow them more closely.
SET_AS = {
    "A": dict.fromkeys(
        ("fit.group", "fit.moments", "fit.weibull-moments", "fit.chi-square", "fit.study"), "fit.full-study"
    )
    | {"fmeca.criticality": "fmeca.scores"},
    "C": {"stats.mttf-grouped": "repair.mtbf-grouped"},
}


def written(name):
    return tomllib.loads(assignment_text(name, "en"))


def types_of(task):
    return task["type"] if isinstance(task["type"], list) else [task["type"]]


@pytest.mark.parametrize("name", [None, *PRESETS])
def test_a_preset_is_a_valid_assignment(name):
    text = assignment_text(name, "ru").replace("variants = 20", "variants = 1")
    assert len(issued_from(text).variants[0].tasks) == text.count("[[tasks]]")


@pytest.mark.parametrize("book", BOOKS)
def test_a_books_presets_set_its_exercises_with_its_conventions(book):
    files = [written(name) for name in PRESETS if name.startswith(BOOKS[book])]
    covered = {(t, f["conventions"]["hazard"]) for f in files for task in f["tasks"] for t in types_of(task)}
    exercises = [case for case in read_cases("bank.jsonl") if case["source"].startswith(book)]
    renamed = SET_AS.get(book, {})
    assert exercises
    assert {(renamed.get(c["type"], c["type"]), c["conventions"]["hazard"]) for c in exercises} <= covered


def test_the_presets_keep_the_books_particulars():
    table = written("oil-gas-life-table")
    assert table["conventions"]["symbol"] == "R"
    assert table["tasks"][0]["given"]["edges"] == list(range(0, 1001, 100))
    assert table["tasks"][-1]["given"]["set"] == "oil-gas-2"
    assert written("foundations-test")["conventions"]["laplace"] == "centred"
    assert len(written("indicators-practicum")["tasks"]) == 36
    assert "hazard_first" in written("textile-failure-rates")["tasks"][0]["ask"]
