import shutil

import pytest

import zadachnik
from tests.app.support import ASSIGNMENT, STUDENTS, Instructor


@pytest.fixture(autouse=True)
def one_process_and_no_progress(monkeypatch):
    monkeypatch.setattr("templates.workers.MOST_JOBS", 1)
    monkeypatch.setattr("zadachnik.app.jobs._PATIENCE", 120)


def write_course(root):
    (root / "hw.toml").write_text(ASSIGNMENT, encoding="utf-8")
    (root / "group.txt").write_text("\n".join(STUDENTS), encoding="utf-8")


@pytest.fixture(scope="session")
def built_course(tmp_path_factory):
    root = tmp_path_factory.mktemp("course")
    write_course(root)
    zadachnik.build(root / "hw.toml", root / "hw", ["html"])
    return root


@pytest.fixture
def author(tmp_path):
    """Has an assignment that is not built yet."""
    (tmp_path / "course").mkdir()
    write_course(tmp_path / "course")
    return Instructor(tmp_path / "course")


@pytest.fixture
def instructor(built_course, tmp_path):
    return Instructor(shutil.copytree(built_course, tmp_path / "course"))
