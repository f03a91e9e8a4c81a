"""What the reader can show for its reading: the variant, the name, and each answer's place and candidates."""

import io

import pytest
from openpyxl import load_workbook

from tests.helpers import issued_from
from tests.intake.support import HOMEWORK, collected, only_paper, typed, workbook
from tests.intake.test_marked_reports import homework


@pytest.mark.parametrize(
    "line",
    ["2 вар.", "вариант второй", "Второй вариант", "В-т 2", "вар№2", "Вариант II", "Homework 1 Variant two"],
)
def test_the_variant_however_it_is_spelled(line):
    assert only_paper(f"{line}\n1.1: 0,5", issued=HOMEWORK).variant == 2


def test_the_variant_is_found_from_the_givens_and_never_from_the_answers():
    issued = issued_from('variants = 6\nseed = 3\n[[tasks]]\ntype = "stats.mttf"\n')
    task = issued.variants[3].tasks[0]
    (times,) = (given for given in task.given.values() if isinstance(given, list))
    answer = f"Задача 1\nОтвет: T = {task.answers[0].value:.1f} ч"
    assert only_paper(f"Дано: {'; '.join(map(str, times))}\n{answer}", issued=issued).variant == 4
    assert collected({"work.txt": answer}, issued).papers == []


@pytest.mark.parametrize(
    ("head", "student"),
    [
        ("Выполнил: Иванов И. И.\nПроверил: Петров П. П.\nТверь 2026", "Иванов И. И."),
        ("Проверил: доцент Петров П. П.\nТверь 2026", "work"),
        ("Кафедра Прикладной Механики\nТверь 2026", "work"),
        ("Уважаемая Анна Петровна!", "work"),
        ("Работа студентки группы ТМ-22 Ивановой Анны", "Иванова Анна"),
        ("Работа студента Иванова Петра", "Иванов Пётр"),
        ("[12.10.2026 21:14] Анна Иванова: здравствуйте", "Анна Иванова"),
    ],
)
def test_only_the_author_is_taken_for_the_student(head, student):
    assert only_paper(f"{head}\n1.1: 0,5").student == student


def test_an_answer_has_its_place_and_a_doubtful_one_its_candidates():
    answers = only_paper("Задача 1\nОтвет: P = 0,9753; Q = 0,02 или 0,0247", issued=homework()).answers
    assert answers["1.1"].place.to_json() == {
        "file": "in/work.txt",
        "line": 2,
        "column": 0,
        "start": 11,
        "end": 17,
    }
    candidates = {(each.text, each.place.start, each.place.end) for each in answers["1.2"].candidates}
    assert candidates == {("Q = 0,02", 23, 27), ("0,0247", 32, 38)}


def test_a_place_in_a_workbook_is_a_cell():
    content = workbook([["Задача 1"], ["P", None, 0.9753]], names=["Расчёт"])
    place = only_paper(content, "work.xlsx", homework()).answers["1.1"].place
    assert (place.sheet, place.cell) == ("Расчёт", "C2")


def test_the_answers_beside_a_calculation_of_40000_numbers():
    data = [[row * 0.37 + column for column in range(20)] for row in range(2000)]
    content = workbook([["Задача 1"], ["P", 0.9753], ["Q", 0.0247]], data, names=["Ответы", "Данные"])
    found = typed(only_paper(content, "work.xlsx", homework()))
    assert (found["1.1"], found["1.2"]) == ("0.9753", "0.0247")


def test_a_filter_on_a_class_table_hides_no_student():
    rows = [["ФИО", "Вариант", "1.1", "1.2"], *([f"Студент 0{n}", n, 0.5, 0.25] for n in (1, 2, 3))]
    book, buffer = load_workbook(io.BytesIO(workbook(rows))), io.BytesIO()
    book.worksheets[1].row_dimensions[3].hidden = True
    book.save(buffer)
    papers = collected({"class.xlsx": buffer.getvalue()}).papers
    assert [paper.student for paper in papers] == ["Студент 01", "Студент 02", "Студент 03"]
