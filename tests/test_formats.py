"""What users stored with each version of the formats must open whole. Never regenerate a fixture: add one."""

import shutil

import pytest

from tests.helpers import ROOT, record_in


@pytest.fixture
def version_1(tmp_path):
    return shutil.copytree(ROOT / "tests" / "formats" / "1", tmp_path / "stored")


def test_version_1_grades_with_its_rules_and_the_instructors_decisions(run, version_1):
    marks = run(
        "grade", version_1, version_1 / "papers", "--review", version_1 / "review.xlsx", "--json"
    ).json
    [student] = marks["students"]
    assert [(a["label"], a["verdict"], a["credit"], a.get("comment")) for a in student["answers"][:8]] == [
        ("1.1", "coarse", 0.25, None),
        ("1.2", "wrong", 0.1, None),
        ("1.3", "review", 0.5, "Два ответа"),
        ("1.4", "review", 1, "В процентах"),
        ("1.5", "correct", 1, None),
        ("1.6", "correct", 1, None),
        ("2.1", "wrong", 0, None),
        ("2.2.1", "follow-through", 0.5, None),
    ]
    assert (student["student"], student["grade"], student["max_score"]) == ("Студент 01", "незачёт", 107)
    assert (marks["notes"], marks["key_disagreements"]) == ([], [])


def test_version_1_prints_every_type_again_and_its_record_stays(run, version_1):
    before = record_in(version_1)
    assert run("build", version_1 / "assignment.toml", "-o", version_1, "--format", "html").code == 0
    assert record_in(version_1) == before
    assert "Задача 106" in (version_1 / "instructor" / "solutions.html").read_text(encoding="utf-8")
    assert run("key", version_1, "--format", "moodle").code == 0
