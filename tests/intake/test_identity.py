import pytest

from grader.papers import Placement
from tests.intake.support import (
    CODE,
    HOMEWORK,
    ONE_VARIANT,
    collected,
    form,
    only_paper,
    record,
    typed,
    zipped,
)

FULL = "Студентов Четвёртый Тестович"
GROUP = record(["Студент 01", "Студент 02", "Студентов Первый Тестович", FULL, "Примерова Пятая Тестовна"])


def summary(intake):
    return [(paper.student, paper.variant, *(flag.kind for flag in paper.flags)) for paper in intake.papers]


@pytest.mark.parametrize(
    "head",
    [
        "Вариант: 7\nФИО: Примеров П.Т.",
        "variant = 07\nName: Примеров П.Т.",
        "Вариант №7, Ф.И.О. Примеров П.Т.",
        "Студент: Примеров П.Т.   Группа: А-21\n7 вариант",
        "Фамилия: Примеров\nИмя: П.Т.\nВар. 7",
        "Лабораторная работа № 2\nВариант 7\nВыполнил: студент 3 курса группы А-21 Примеров П.Т.\n"
        "Проверил: Тестов Т.Т.",
        "Выполнила:\nст. гр. А-21\nПримеров П.Т.\nПринял:\nТестов Т.Т.\n**Вариант 7**",
        "Примеров П.Т., вариант 7",
        "ФИО\tПримеров П.Т.\tПримечание\nВариант\t7",
        "| ФИО | Примеров П.Т. |\n|-|-|\n| Вариант | 7 |",
    ],
)
def test_name_and_variant_in_the_content(head):
    paper = only_paper(f"{head}\n1.1: 0,875", issued=HOMEWORK)
    assert (paper.student, paper.variant, paper.flags) == ("Примеров П.Т.", 7, [])


def test_the_instructor_is_not_the_author():
    assert only_paper("Выполнил: ____\nПроверил:\nТестов Т.Т.\n1.1: 1").student == "work"


@pytest.mark.parametrize(
    ("name", "student"),
    [
        ("a.txt", "студентов четвертый тестович"),
        ("a.txt", "Четвёртый Студентов"),
        ("a.txt", "Студентов Ч.Т."),
        ("a.txt", "Ч. Cтудентов"),
        ("a.txt", "Студентов Ч.Т., А-21"),
        ("ДЗ1_Студентов_Четвертый.txt", None),
        ("СтудентовЧТ.txt", None),
        ("Студентов Ч/ответы.txt", None),
        ("Четвёртый Студентов_17_assignsubmission_file_/a.txt", None),
    ],
)
def test_the_roster_knows_a_name_however_it_is_written(name, student):
    assert summary(collected({name: form(student, None)}, GROUP)) == [(FULL, 4)]


@pytest.mark.parametrize(
    ("name", "student", "variant", "expected"),
    [
        ("a.txt", "Студент 02", 1, ("Студент 02", 2, "variant-conflict")),
        ("a.txt", "Студент 03", 1, ("Студент 03", 1, "not-on-roster")),
        ("a.txt", "Студентов Шестой", 3, ("Студентов Шестой", 3, "not-on-roster")),
        ("Студентов Шестой.txt", "Примеров", 3, ("Примеров", 3, "not-on-roster")),
        ("a.txt", None, 2, ("Студент 02", 2)),
        ("a.txt", "Студентов", 4, (FULL, 4)),
        ("a.txt", "Студентоф Четвёртый", 4, (FULL, 4, "name-conflict")),
        ("Студент 01.txt", "Студент 02", 2, ("Студент 02", 2, "name-conflict")),
        ("Студент 01.txt", "Студент 02", 1, ("Студент 01", 1, "name-conflict")),
        (
            "Студент 01_5_assignsubmission_file_a.txt",
            "Студент 02",
            2,
            ("Студент 01", 1, "name-conflict", "variant-conflict"),
        ),
    ],
)
def test_conflicts_with_the_roster(name, student, variant, expected):
    assert summary(collected({name: form(student, variant)}, GROUP)) == [expected]


def test_a_short_heading_is_the_variant_when_the_answers_bear_it_out():
    assert summary(collected({"a.txt": "В-2\nФИО: Студент 01\n3.1: 1"}, HOMEWORK)) == [("Студент 01", 2)]


@pytest.mark.parametrize(
    ("issued", "name", "text", "cause"),
    [
        (HOMEWORK, "a.txt", "В-2\n3.1: 410", "no variant is given"),
        (GROUP, "a.txt", form("Студентов", None), "several students"),
        (HOMEWORK, "отчёт_v2.txt", form(variant=None), "no variant is given"),
        (HOMEWORK, "a.txt", form(variant=77), "no variant 77"),
    ],
)
def test_an_unplaced_file_waits_for_the_instructor(issued, name, text, cause):
    (unread,) = collected({name: text}, issued).unread
    assert unread.placeable and cause in unread.reason.en
    placed = collected({name: text}, issued, placements={unread.file: Placement("Студент 02", 2)})
    assert summary(placed) == [("Студент 02", 2)]


def test_without_a_roster():
    files = {
        "a.txt": form("Студент 01", 3),
        "b.txt": form("Студент 02", 3),
        "c_вариант_5.txt": form(None, None),
        "d вар 6.txt": form("Студент 04", 7),
        "x/ответы.txt": form(None, 1),
        "y/ответы.txt": form(None, 1),
    }
    assert summary(collected(files)) == [
        ("Студент 01", 3),
        ("Студент 02", 3),
        ("c_вариант_5", 5),
        ("Студент 04", 7, "variant-conflict"),
        ("in/x/ответы.txt", 1),
        ("in/y/ответы.txt", 1),
    ]


def test_initials_join_a_full_name_only_when_nothing_speaks_against_it():
    names = [(FULL, 1), ("Студентов Ч.Т.", 1), ("Студентов Ч.", 2), ("Студентов Т.Ч.", 1)]
    intake = collected({f"{n}.txt": form(*each) for n, each in enumerate(names)})
    assert [(p.student, len(p.other_files)) for p in intake.papers] == [
        (FULL, 1),
        ("Студентов Ч.", 0),
        ("Студентов Т.Ч.", 0),
    ]


def test_moodle_gives_the_participant_and_tells_namesakes_apart():
    download = {
        "Студент 01_11_assignsubmission_file/a.txt": form(None, 1),
        "Студент 01_12_assignsubmission_onlinetext_/onlinetext.html": "<p>Вариант 2</p>"
        "<p>1.3: 2·10<sup>-3</sup></p>",
        "Студент 03_13_assignsubmission_file/a.jpg": b"\xff\xd8\xff",
    }
    intake = collected({"moodle.zip": zipped(download)})
    assert [(p.student, p.participant, p.variant) for p in intake.papers] == [
        ("Студент 01 (11)", "11", 1),
        ("Студент 01 (12)", "12", 2),
    ]
    assert typed(intake.papers[1]) == {"1.3": "2·10^(-3)"}
    assert intake.unread[0].student == "Студент 03"


def test_another_assignments_form():
    text = "Код задания: {}\n1.1: 1"
    (unread,) = collected({"a.txt": text.format("AAAA-2222")}, ONE_VARIANT).unread
    assert "AAAA-2222" in unread.reason.en and CODE in unread.reason.ru
    assert only_paper(text.format("к7qм 3xpa")).variant == 1


OLD, NEW = form(answers="1.1: 0,5\n1.2: 0,5"), form(answers="1.1: 0,9\n1.2: 0,1")
NEW_ANSWERS = {"1.1": "0,9", "1.2": "0,1"}


@pytest.mark.parametrize(
    ("files", "times", "counted"),
    [
        ({"a.txt": NEW, "b.txt": OLD}, {"a.txt": 60}, "in/a.txt"),
        ({"c.zip": zipped({"a.txt": NEW, "b.txt": OLD}, {"a.txt": 5})}, {}, "in/c.zip/a.txt"),
        ({"1.zip": zipped({"a.txt": NEW}), "2.zip": zipped({"a.txt": OLD})}, {"1.zip": 60}, "in/1.zip/a.txt"),
    ],
)
def test_the_later_file_counts_and_both_are_listed(files, times, counted):
    (paper,) = collected(files, times=times).papers
    assert (paper.file, len(paper.other_files), typed(paper)) == (counted, 1, NEW_ANSWERS)
    assert not paper.needs_decision and [flag.kind for flag in paper.flags] == ["several-files"]


@pytest.mark.parametrize(
    ("files", "times"),
    [
        ({"a.txt": NEW, "b.txt": OLD}, {"b.txt": 0.3}),
        ({"c.zip": zipped({"a.txt": NEW, "b.txt": OLD})}, {}),
        ({"1.zip": zipped({"a.txt": NEW}, {"a.txt": 5}), "2.zip": zipped({"a.txt": OLD})}, {"2.zip": 60}),
    ],
)
def test_equal_or_contrary_times_ask_the_instructor(files, times):
    (paper,) = collected(files, times=times).papers
    assert paper.needs_decision and [flag.kind for flag in paper.flags] == ["order-unknown"]
    (chosen,) = collected(
        files, times=times, placements={paper.other_files[0]: Placement(is_chosen=True)}
    ).papers
    assert (chosen.file, chosen.needs_decision, typed(chosen)) == (
        paper.other_files[0],
        False,
        NEW_ANSWERS,
    )


def test_a_copy_with_a_friends_name_does_not_replace_the_friends_paper():
    files = {"Студент 01.txt": OLD, "Студент 02.txt": NEW}
    (paper,) = collected(files, GROUP, {"Студент 02.txt": 60}).papers
    assert (paper.file, paper.needs_decision) == ("in/Студент 01.txt", True)


def test_files_that_complete_each_other_count_together():
    files = {
        "отчёт.md": "ФИО: Студент 01\nЗадача 3\nОтвет: T = 410 ч",
        "бланк.txt": form(answers="1.1: 0,9\n3.1: 410"),
    }
    (paper,) = collected({"a.zip": zipped(files, {"отчёт.md": 9})}).papers
    assert typed(paper) == {"1.1": "0,9", "3.1": "T = 410 ч"}
    assert not paper.needs_decision and paper.other_files == ["in/a.zip/бланк.txt"]


def test_the_same_file_twice_needs_no_decision():
    (paper,) = collected({"a.txt": NEW, "a (1).txt": NEW}).papers
    assert not paper.needs_decision and len(paper.other_files) == 1
