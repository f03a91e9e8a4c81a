"""The downloads and worksheets are those of a real Moodle 4.4."""

import csv
import shutil
import zipfile
from datetime import datetime

import pytest

import zadachnik
from grader.dates import days_late
from grader.moodle.grades import MoodleGrades
from grader.papers import Placement
from grader.run import Assessed, Options
from tests.class_life.group import IVANOV, PETROVA, Group
from tests.helpers import CASES

FILES = CASES / "moodle-downloads"
PLAIN = {4: 10, 10: 4.44, 5: 10, 3: 10, 2: 2.22, 1: 10, 8: 10, 6: 7.78}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = shutil.copytree(FILES, tmp_path_factory.mktemp("moodle") / "course")
    text = (folder / "assignment.toml").read_text(encoding="utf-8")
    (folder / "assignment.toml").write_text(f'group = "АТ-21"\ndue = "19.12.2026"\n{text}', encoding="utf-8")
    zadachnik.build(folder / "assignment.toml", folder / "hw", ["html"])
    return folder / "hw"


def uploaded(assessed):
    """The grades that Moodle would store, by participant id."""
    text = MoodleGrades(assessed.moodle, assessed.graded).worksheet().decode("utf-8-sig")
    header, *rows = csv.reader(text.splitlines())
    at = header.index("Grade" if "Grade" in header else "Оценка")
    return {int("".join(filter(str.isdigit, row[0]))): float(row[at]) for row in rows if "." in row[at]}


def assessed(folder, download, worksheet):
    return Assessed(folder, [FILES / f"{download}.zip"], None, Options(worksheet=FILES / f"{worksheet}.csv"))


@pytest.mark.parametrize(
    ("download", "worksheet", "grades", "provisional"),
    [
        ("folders", "plain-ru", PLAIN, ["Студент 08"]),
        ("flat", "plain-en", PLAIN, ["Студент 08"]),
        ("groups", "groups-ru", {79: 10, 80: 10, 81: 4.44, 78: 4.44}, []),
        ("default-group", "default-group-ru", {22: 10, 25: 10, 28: 10}, []),
        ("stale", "stale-ru", {}, ["Студент 01"]),
        ("blind", "blind-ru", {16: 10, 13: 4.44, 15: 10, 14: 2.22, 11: 10, 18: 10, 20: 7.78}, ["Студент 08"]),
        ("folders", "stale-ru", {}, ["Студент 08"]),
        ("groups", "default-group-ru", {22: 10, 25: 10}, ["Студент 02"]),
    ],
)
def test_each_row_gets_its_own_grade_or_none(built, download, worksheet, grades, provisional):
    run = assessed(built, download, worksheet)
    assert uploaded(run) == grades
    waiting = [each for each in run.graded.results if each.provisional]
    assert [each.marked.paper.student for each in waiting] == provisional
    assert all(each.score == 3 for each in waiting if each.marked.paper.student != "Студент 02")


def test_teammates_share_the_mark_in_every_report(built):
    graded = assessed(built, "groups", "groups-ru").graded
    scores = {each.marked.paper.student: each.score for each in graded.everyone if hasattr(each, "score")}
    assert scores == pytest.approx(
        {"Студент 01": 3, "Студент 03": 3, "Студент 02": 4 / 3, "Студент 07": 4 / 3}
    )
    assert not scores.keys() & graded.absent


def test_a_regrade_tells_of_drafts_and_of_the_box_and_returns_feedback(built, tmp_path):
    marks = zadachnik.grade(built, FILES / "folders.zip", tmp_path, worksheet=FILES / "plain-ru-graded.csv")
    assert any("черновики" in note and note.endswith("Студент 06") for note in marks["notes"])
    assert any("флажок" in note for note in marks["notes"])
    with zipfile.ZipFile(tmp_path / "moodle-feedback.zip") as archive:
        assert {int(name.split("_")[1]) for name in archive.namelist()} == PLAIN.keys()
        page = archive.read("Студент 09_6_assignsubmission_file/Отзыв.html")
    assert page == (tmp_path / "feedback" / "Студент 09 (второй).html").read_bytes()
    header, first, *_ = csv.reader(
        (tmp_path / "gradebook.csv").read_text("utf-8-sig").splitlines(), delimiter=";"
    )
    assert list(zip(header, first, strict=True))[-3:] == [
        ("Группа", "АТ-21"),
        ("Дата сдачи", "21.12.2026 03:10"),
        ("Опоздание, дней", "2"),
    ]


@pytest.mark.parametrize(
    ("due", "days"),
    [
        ("21.12.2026", 0),
        ("до 20 декабря 2026 г.", 1),
        ("2026-12-21 03:00", 1),
        ("21.12.26, 3:10", 0),
        ("December 14, 2026, 11:59 PM", 7),
        ("20 декабря", None),
        ("АТ-21: 20.12.2026, АТ-22: 27.12.2026", None),
        ("31.02.2026", None),
    ],
)
def test_lateness_is_counted_only_from_a_plain_date(due, days):
    assert days_late(datetime(2026, 12, 21, 3, 10, 40), due) == days


def test_handout_gives_each_their_own_files_and_guesses_no_namesake(built, run):
    outcome = run("handout", built, "--worksheet", FILES / "scale-ru.csv", "-o", "a.zip")
    assert (outcome.code, "namesakes" in outcome.err) == (0, True)
    with zipfile.ZipFile("a.zip") as archive:
        assert len(archive.namelist()) == 8 * 3
        for name in archive.namelist():
            folder, file = name.split("/")
            assert archive.read(name) == (built / "students" / file).read_bytes()
            assert folder.split("_")[0] in file
        assert "Студент 01_57_assignsubmission_file/variant-01 Студент 01.html" in archive.namelist()
    assert "blind" in run("handout", built, "--worksheet", FILES / "blind-ru.csv").err
    assert ".zip" in run("handout", built, "--worksheet", FILES / "plain-ru.csv", "-o", "a.csv").err


@pytest.mark.parametrize(
    ("roster", "variants"),
    [("plain-ru.csv", {"8": 9, "6": 10}), ("ids.txt", {"8": 2, "6": 1})],
)
def test_ids_tell_namesakes_apart_in_the_handout(tmp_path, roster, variants):
    shutil.copy(FILES / "plain-ru.csv", tmp_path)
    (tmp_path / "ids.txt").write_text("Студент 09 (6)\nСтудент 09", encoding="utf-8")
    group = Group(tmp_path, (), roster=roster)
    (group.folder / "students").mkdir()
    (group.folder / "students" / "booklet.pdf").touch()
    students = zadachnik.handout(group.folder, FILES / "plain-ru.csv")["students"]
    assert {each["participant"]: each["variant"] for each in students}.items() >= variants.items()


def worksheet_of(group, *names):
    rows = [f"Участник{number},{name},,10" for number, name in enumerate(names, 1)]
    path = group.root / "grades.csv"
    path.write_text(
        "\n".join(["Идентификатор,Полное имя,Оценка,Максимальная оценка", *rows]), encoding="utf-8"
    )
    return path


def test_two_participants_on_one_namesakes_form_are_both_asked_about(tmp_path):
    group = Group(tmp_path, [f"{IVANOV} (АТ-21)", f"{IVANOV} (АТ-22)"])
    worksheet = worksheet_of(group, IVANOV, IVANOV)
    for number in (1, 2):
        group.send(f"{IVANOV}_{number}_assignsubmission_file/a.txt", IVANOV, 1)
    assert (list(group.marks(worksheet=worksheet).values()), uploaded(group.assessed)) == (["2?", "2?"], {})
    group.place({f"p/{IVANOV}_2_assignsubmission_file/a.txt": Placement(f"{IVANOV} (АТ-22)", 2)})
    group.assess(worksheet=worksheet)
    assert uploaded(group.assessed) == {1: 10, 2: 0}


def test_a_row_is_joined_by_name_only_to_a_paper_from_outside_moodle(tmp_path):
    group = Group(tmp_path)
    group.send("mail.txt", IVANOV, 1)
    group.send(f"{PETROVA}_3_assignsubmission_file/a.txt", PETROVA, 2)
    group.assess(worksheet=worksheet_of(group, "Иван Иванов", PETROVA, "Семёнов Пётр"))
    assert uploaded(group.assessed) == {1: 10}
