"""`1-files` was stored by the first release, and `2` has all that version 2 adds. Never regenerate either."""

import shutil

import zadachnik
from tests.helpers import ROOT, record_in


def stored(name, tmp_path):
    return shutil.copytree(ROOT / "tests" / "formats" / name, tmp_path / name)


def scores(marks):
    assert (marks["pending"], marks["notes"]) == (0, [])
    return {each["student"]: each["score"] for each in marks["students"]}


def test_version_1_keeps_its_choices_of_files_and_its_sheet_can_change_them(tmp_path):
    folder, others = stored("1-files", tmp_path), {"Студент 02": 1, "Студент 03": 0.25}
    assert scores(zadachnik.grade(folder, folder / "papers")) == {"Студент 01": 0.5, **others}
    marks = zadachnik.grade(folder, folder / "papers", review=folder / "review.xlsx")
    assert scores(marks) == {"Студент 01": 1, **others}


def test_version_2_keeps_its_students_a_correction_and_a_reading(tmp_path):
    folder = stored("2", tmp_path)
    marks, record = zadachnik.grade(folder, folder / "p"), record_in(folder)
    assert scores(marks) == {"Студентка 01": 2, "Студент 03 (АТ-22)": 2}
    assert marks["absent"] == ["Студент 03 (АТ-21)"]
    assert zadachnik.build(folder / "a.toml", folder, ["html"]) == record
