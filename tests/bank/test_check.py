"""The short, seeded form of `zadachnik check`, and proof that each of its checks can fail."""

import pytest

import zadachnik
from tests.helpers import EXAMPLES, ROOT
from zadachnik.reference import reference_page

TYPES = [entry["type"] for entry in zadachnik.list_types()]
OWN = """
title = "t"
wording = "{x=}"
[given.x]
%s
[answers.y]
formula = "%s"
%s
"""


def test_the_bank_has_the_whole_catalogue():
    assert len(TYPES) == 123


@pytest.mark.parametrize("position", range(len(TYPES)), ids=TYPES)
def test_a_type_is_clean(position):
    [checked] = zadachnik.check(TYPES[position], draws=10, seed=position, language="en")
    assert checked["faults"] == []


@pytest.mark.parametrize("name", ["burn-in.toml", "voltage-divider.toml"])
def test_an_example_is_clean(name):
    assert zadachnik.check(str(EXAMPLES / name), draws=40)[0]["faults"] == []


@pytest.mark.parametrize(
    ("given", "formula", "more", "fault"),
    [
        ("min = 1\nmax = 900", "1/(x - x)", "", "a failed draw"),
        ("min = 1\nmax = 900", "x/x", 'kind = "probability"', "a degenerate answer"),
        ("choices = [1, 2]", "x", "", "fit another variant"),
        (
            "min = 1\nmax = 900",
            "x",
            '[mistakes.m]\ntext = "m"\nstep = "y"\nformula = "1.001*x"',
            "passes as correct",
        ),
        ("min = 1\nmax = 900", "x", 'name = "a stray ` mark"', "left unfilled"),
        ("min = 1\nmax = 900", "s - x", '[steps.s]\nformula = "x + 0.0001"', "hand work moves"),
        ("min = 1\nmax = 900", "s - x", '[steps.s]\nformula = "x + 0.0001"', "careful student loses"),
    ],
)
def test_a_fault_is_reported(run, tmp_path, given, formula, more, fault):
    (tmp_path / "own.toml").write_text(OWN % (given, formula, more))
    outcome = run("check", "own.toml", "--draws", 3)
    assert outcome.code == 1
    assert fault in outcome.out


def test_an_assignments_tasks_are_checked_as_they_stand(run):
    outcome = run("check", EXAMPLES / "course.toml", "--draws", 3, "--json")
    assert [entry["type"] for entry in outcome.json][1:3] == ["2. stats.two-periods", "3. burn-in.toml"]


def test_the_reference_of_types_is_current():
    assert (ROOT / "docs" / "types.md").read_text(encoding="utf-8") == reference_page(), "run `make docs`"
