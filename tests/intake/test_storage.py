import pytest

from problem_bank.text import UserError
from storage.roster import read_roster
from storage.tables import read_sheets
from storage.text_files import decode, read_text
from tests.helpers import CASES
from tests.intake.support import workbook, write


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "koi8-r", "cp866"]
)
def test_short_russian_texts_are_decoded(encoding):
    for text in (
        "1.1: 410 ч",
        "1/ч",
        "ФИО",
        "да",
        "Студент 01",
        "ОТВЕТ: 5 ЧАСОВ",
        "принять",
        "Четвёртый",
        "насос",
    ):
        assert decode(text.encode(encoding)) == text


def test_line_ends_and_western_signs():
    assert decode(b"a\r\nb\rc\n") == "a\nb\nc\n"
    assert decode("2×10² café".encode("cp1252")) == "2×10² café"


def test_a_missing_file_or_a_folder(tmp_path):
    for path, words in ((tmp_path / "absent", "no such file"), (tmp_path, "folder")):
        with pytest.raises(UserError, match=words):
            read_text(path)


def saved(folder, content):
    write(folder, {"file": content})
    return folder / "file"


def read_table(path):
    rows = next(iter(read_sheets(path.read_bytes())), [])
    return [[cell.text for cell in row] + [""] * (max(map(len, rows)) - len(row)) for row in rows]


def test_the_printed_table_from_a_russian_excel():
    rows = read_table(CASES / "homework-table.csv")
    assert rows[1:3] == [["№", "N", "t", "dt", "n", "dn"], ["1", "500", "2000", "600", "300", "40"]]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("1;0,5\n\n2; 0,7 \n;\n", [["1", "0,5"], ["", ""], ["2", "0,7"]]),
        ('N,p\n1,"0,5"\n', [["N", "p"], ["1", "0,5"]]),
        ("p\n0,5\n0,7", [["p"], ["0,5"], ["0,7"]]),
        ("sep=,\n1,5", [["1", "5"]]),
        ("N  p\n10 0,5\n20 0,7", [["N", "p"], ["10", "0,5"], ["20", "0,7"]]),
        (workbook([], [[None], [200.0, 0.1 + 0.2, 2.5e-5]]), [["", "", ""], ["200", "0.3", "0.000025"]]),
    ],
    ids=range(6),
)
def test_tables(tmp_path, content, expected):
    assert read_table(saved(tmp_path, content)) == expected


@pytest.mark.parametrize(
    "content",
    [
        "{0} {1}\n{2} {3}\n",
        "Список группы А-21\n\n1. {0} {1}\n\n2) {2}  {3}",
        "Весенний набор\n№;Ф.И.О. студента;Почта\n1;{0} {1};a@example.org\n2;{2} {3};\n;Итого: 2;",
        "First name,Surname,Group\n{1},{0},A-21\n{3},{2},A-21",
        "1\t{0}\t{1}\tА-21\n2\t{2}\t{3}\tА-21",
        "А-21;{0} {1};a@example.org\nА-21;{2} {3};b@example.org",
        "{0}, {1}\n{2}, {3}",
    ],
)
def test_rosters(tmp_path, content):
    text = content.format("Тестов", "Первый", "Примерова", "Вторая")
    students = read_roster(saved(tmp_path, text.encode("cp1251"))).students
    assert [student.name for student in students] == ["Тестов Первый", "Примерова Вторая"]


def test_a_roster_in_a_workbook_with_odd_names(tmp_path):
    names = ["Студент 01", "=1+1", "<b>", "Студент 02"]
    students = read_roster(saved(tmp_path, workbook([["Студент"], *([name] for name in names)]))).students
    assert [student.name for student in students] == names


@pytest.mark.parametrize(
    ("text", "words"),
    [("Студент 01\n\nстудент  01", "rows 1 and 3"), ("ФИО\n", "no names"), ("", "no names")],
)
def test_bad_rosters(tmp_path, text, words):
    with pytest.raises(UserError, match=words):
        read_roster(saved(tmp_path, text))
