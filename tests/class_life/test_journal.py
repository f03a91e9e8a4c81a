import pytest
from openpyxl import load_workbook

import zadachnik
from tests.class_life.group import IVANOV, PETROVA, PHOTO, SEMYONOV, Group

YUDINA, ABRAMOV = "Юдина Анна Сергеевна", "Абрамов Олег"


@pytest.fixture(scope="module")
def term(tmp_path_factory):
    """Петрова marries and Абрамов joins before the second assignment; the third has no list."""
    folder = tmp_path_factory.mktemp("term")
    first = Group(folder / "1", title="ДЗ 1", group="АТ-21")
    first.send("a.txt", IVANOV, 1)
    first.send("b.txt", PETROVA, 2, a21="0,1234")
    second = Group(folder / "2", title="ДЗ 2", group="АТ-21")
    second.relist([IVANOV, YUDINA, SEMYONOV, ABRAMOV], title="ДЗ 2", group="АТ-21")
    second.send("a.txt", IVANOV, 1, a21="0,5 или 0,6")
    second.send("b.txt", YUDINA, 2)
    second.put(f"{ABRAMOV}.jpg", PHOTO)
    third = Group(folder / "3", (), title="ДЗ 3", variants=2)
    with (third.root / "a.toml").open("a", encoding="utf-8") as file:
        file.write('[grading]\nscale = { "зачёт" = 60, "незачёт" = 0 }')
    third.build()
    third.send("a.txt", "Иванов И.И.", 1)
    third.send("b.txt", "Семенов Петр", 2, a21="0,1234")
    for group in (first, second, third):
        zadachnik.grade(group.folder, group.papers)
    return first, second, third


def test_the_journal_has_each_students_totals_and_debts(term, run):
    assert run("journal", *(group.folder for group in term), "-o", "term.xlsx").code == 0
    scores, grades = load_workbook("term.xlsx").worksheets
    assert [row[:10] for row in scores.values][1:] == [
        (ABRAMOV, "АТ-21", None, "не проверено", "не сдано", 0, 4, 0, "ДЗ 3", "ДЗ 2"),
        (IVANOV, "АТ-21", 2, 1, 2, 5, 6, 83.3, None, "ДЗ 2"),
        (SEMYONOV, "АТ-21", "не сдано", "не сдано", 1, 1, 6, 16.7, "ДЗ 1; ДЗ 2; ДЗ 3", None),
        (YUDINA, "АТ-21", 1, 2, "не сдано", 3, 6, 50, "ДЗ 3", None),
    ]
    assert [row[4] for row in grades.values][1:] == [None, "зачёт", "незачёт", None]


def test_a_run_over_a_late_paper_makes_no_debtors(tmp_path):
    group = Group(tmp_path)
    assert "нет итогов" in zadachnik.journal(group.folder)["notes"][0]
    for file, name, variant in (("a.txt", IVANOV, 1), ("b.txt", PETROVA, 2)):
        group.send(file, name, variant)
        zadachnik.grade(group.folder, group.papers / file)
    students = zadachnik.journal([group.folder])["students"]
    assert [(each["total"], each["marks"][0]["state"], each["owes"]) for each in students] == [
        (2, "earlier", []),
        (2, "graded", []),
        (0, "absent", ["Задание"]),
    ]


def test_namesakes_of_two_groups_keep_their_own_rows(tmp_path):
    groups = [Group(tmp_path / name, [IVANOV], group=name) for name in ("АТ-21", "АТ-22")]
    groups.append(Group(tmp_path / "both", [f"{IVANOV} (АТ-22)", f"{IVANOV} (АТ-21)"]))
    for group in groups:
        group.send("a.txt", IVANOV, 1)
        zadachnik.grade(group.folder, group.papers, group.root / "elsewhere")
    students = zadachnik.journal([group.root / "elsewhere" for group in groups])["students"]
    assert [(each["group"], each["total"], each["max_total"]) for each in students] == [
        ("АТ-21", 2, 4),
        ("АТ-22", 4, 4),
    ]


@pytest.mark.parametrize(
    ("arguments", "cause"), [(["nowhere"], "no such file"), (["x", "-o", "a.toml"], ".xlsx")]
)
def test_a_wrong_folder_or_file_is_refused(run, tmp_path, arguments, cause):
    outcome = run("journal", *arguments)
    assert (outcome.code, cause in outcome.err, list(tmp_path.iterdir())) == (2, True, [])
