"""Writing to a disk on which letter case does not tell names apart, as on Windows and macOS."""

from pathlib import Path

import pytest

from problem_bank.text import UserError
from storage.writing import write_files
from tests.helpers import snapshot


@pytest.fixture
def folder(monkeypatch, tmp_path):
    """Any spelling of a name reaches the file that is there, and a file that is moved takes the new one."""

    def stored(path):
        siblings = path.parent.iterdir() if path.parent == tmp_path else ()
        return next((each for each in siblings if each.name.lower() == path.name.lower()), path)

    def by_any_spelling(method):
        return lambda path, *more, **options: method(stored(path), *more, **options)

    def replace(path, target, move=Path.replace):
        move(move(path, stored(target)), target)

    for name in ("is_file", "exists", "unlink"):
        monkeypatch.setattr(Path, name, by_any_spelling(getattr(Path, name)))
    monkeypatch.setattr(Path, "replace", replace)
    monkeypatch.setattr(
        "filecmp.cmp", lambda old, path, shallow: old.read_bytes() == stored(path).read_bytes()
    )
    monkeypatch.setattr(Path, "hardlink_to", lambda copy, path: copy.write_bytes(stored(path).read_bytes()))
    (tmp_path / "иванов.txt").write_bytes(b"old")
    return tmp_path


def test_a_name_that_changes_only_in_case_keeps_its_file(folder):
    write_files(folder, {"Иванов.txt": b"new"}, remove=["иванов.txt"])
    assert snapshot(folder) == {"Иванов.txt": b"new"}


def test_a_failure_brings_back_the_old_name(folder, monkeypatch):
    move = Path.replace

    def failing(path, target):
        if target.name == "second.txt":
            raise PermissionError
        return move(path, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(UserError, match="another program"):
        write_files(folder, {"Иванов.txt": b"new", "second.txt": b""}, remove=["иванов.txt"])
    assert snapshot(folder) == {"иванов.txt": b"old"}


def test_two_new_names_that_would_be_one_file_are_refused(folder):
    with pytest.raises(UserError, match="letter case"):
        write_files(folder, {"Петров.txt": b"1", "ПЕТРОВ.txt": b"2"})
    assert snapshot(folder) == {"иванов.txt": b"old"}
