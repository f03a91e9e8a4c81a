import datetime as dt
import io
import json

import pytest

from grader.papers import Placement
from tests.intake.support import CODE, FILES, HOMEWORK, collected, only_paper, typed, values, workbook

ANSWERS = {"1.1": "0.875", "2.1.1": "0.95", "2.1.2": "0.91", "2.1.3": "0.89", "3.1": "410"}
HEAD = [["Домашнее задание 1"], [], ["Вариант", 7], ["ФИО", "Студент 07"], ["Код задания", CODE], []]
LAYOUTS = {
    "down": [*HEAD, *ANSWERS.items()],
    "form": [*HEAD, ["№", "Ответ", "Единица", "Что найти"], ["1.3", None, "1/ч", "интенсивность"]]
    + [[label, value, "ч" * (label == "3.1"), "величина за 100 ч"] for label, value in ANSWERS.items()],
    "list in a cell": [*HEAD, ["1.1", "0.875"], ["2.1", "0.95; 0.91; 0.89"], ["3.1", "410"]],
    "list across": [*HEAD, ["No.", "Answer"], [1.1, 0.875], [2.1, 0.95, 0.91, 0.89], [3.1, 410]],
    "list down": [*HEAD, [1.1, 0.875], [2.1, 0.95], [None, 0.91], [None, 0.89], [3.1, 410]],
    "described": [
        *HEAD,
        [1, "1.1", "P", 0.875],
        [2, "2.1", "вероятности", 0.95, 0.91, 0.89],
        [3, "3.1", "T", 410, "ч"],
    ],
    "across": [*HEAD, list(ANSWERS), list(ANSWERS.values())],
    "across, titled": [*HEAD, ["№", *ANSWERS], ["Ответ", *ANSWERS.values()]],
    "one row": [["Student", "Variant", *ANSWERS], ["Студент 07", 7, *ANSWERS.values()]],
    "a row an answer": [
        ["ФИО", "Вариант", "№", "Ответ"],
        *(["Студент 07", 7, *pair] for pair in ANSWERS.items()),
    ],
}


def as_text(rows, separator):
    def written(cell):
        text = "" if cell is None else str(cell)
        return f'"{text}"' if separator in text else text

    return "\r\n".join(separator.join(map(written, row)) for row in rows)


def as_xls(rows):
    import xlwt

    book, buffer = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("1")
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            sheet.write(number, column, value)
    book.save(buffer)
    return buffer.getvalue()


WRITERS = {
    "a.xlsx": lambda rows: workbook([], rows),
    "a.xls": as_xls,
    "semicolons.csv": lambda rows: as_text(rows, ";").encode("cp1251"),
    "commas.csv": lambda rows: as_text(rows, ",").encode("utf-8-sig"),
    "declared.csv": lambda rows: "sep=|\n" + as_text(rows, "|"),
    "tabs.txt": lambda rows: as_text(rows, "\t").encode("utf-16"),
    "semicolons.txt": lambda rows: as_text(rows, ";"),
}


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_in_every_format(layout, name):
    paper = only_paper(WRITERS[name](LAYOUTS[layout]), name, HOMEWORK)
    assert (paper.student, paper.variant, paper.file, typed(paper)) == (
        "Студент 07",
        7,
        f"in/{name}",
        ANSWERS,
    )


def test_cells_that_a_spreadsheet_changed():
    rows = [
        ["1.1", 0.875],
        ["1.2", dt.date(2026, 5, 1)],
        ["1.3", 5.45e-9],
        [dt.date(2026, 1, 3), 0.1 + 0.2],
        ["4.1", "=1-25/200"],
        ["4.2", "#DIV/0!"],
    ]
    assert typed(only_paper(workbook(rows, formats={"B1": "0.0%"}), "a.xlsx")) == {
        "1.1": "87.5%",
        "1.2": "?2026-05-01",
        "1.3": "0.00000000545",
        "3.1": "0.3",
        "4.1": "?=1-25/200",
        "4.2": "?#DIV/0!",
    }


def test_a_superscript_in_a_cell():
    from openpyxl.cell.rich_text import CellRichText, TextBlock
    from openpyxl.cell.text import InlineFont

    cell = CellRichText("2·10", TextBlock(InlineFont(vertAlign="superscript"), "5"))
    assert typed(only_paper(workbook([["3.1", cell]]), "a.xlsx")) == {"3.1": "2·10^(5)"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ответ;№\n0,875;1.1\n410;3.1", {"1.1": "0,875", "3.1": "410"}),
        ("ФИО;１.１;3.1\nСтудент 01;1;2\nИтого;1;2", {"1.1": "1", "3.1": "2"}),
        ("1,1;0,875\n1,2;0,125", {"1.1": "0,875", "1.2": "0,125"}),
        ("01.янв;0,875\n02.01.2003;0,89", {"1.1": "0,875", "2.1.3": "0,89"}),
        ("1.1;1.2\n1.2;1.3\n3.1;4.1", {"1.1": "1.2", "1.2": "1.3", "3.1": "4.1"}),
        ("1.1: 0,875\n// раз, два\n// три, четыре\n", {"1.1": "0,875"}),
        ("№;Ответ;Единица\n3.1;108;мин\n1.3;0,1;1/ч", {"3.1": "108 мин", "1.3": "0,1"}),
        ("№;Ответ;Единица\n3.1;108 мин;ч", {"3.1": "108 мин"}),
        ("3.1;108;мин\n1.1;не знаю", {"3.1": "108 мин", "1.1": "?не знаю"}),
        ("№,Ответ\n1.1,0,875", {"1.1": "?0 | 875"}),
        ("№,Ответ,Единица\n1.1,0,875,", {"1.1": "?0 | 875"}),
        ("2.1;0,9;;0,7\n1.1;1", {"2.1.1": "0,9", "2.1.3": "0,7", "1.1": "1"}),
        ("Задача;Ответ\n3;410\n4;P1 = 0,9", {"3.1": "410", "4.1": "P1 = 0,9"}),
    ],
)
def test_odd_text_tables(text, expected):
    assert typed(only_paper(text, "a.csv")) == expected


CLASS = [
    [
        "Отметка времени",
        "Адрес электронной почты",
        "Ваши фамилия и имя",
        "Номер варианта",
        "Баллы",
        "1.1. Вероятность за 1.5 ч",
        "1.1. Вероятность за 1.5 ч [Баллы]",
        "Задача 2.1 (через точку с запятой)",
    ],
    ["01.03.2026 12:00:00", "a@example.org", "Студент 01", "1", "", "0,5", "0", "1; 2; 3"],
    [],
    ["01.03.2026 12:05:00", "b@example.org", "Студент 02", "Вариант 2", "", "0,7", "0", ""],
    ["01.03.2026 12:06:00", "c@example.org", "Студент 03", "", "", "0,8", "0", ""],
    ["01.03.2026 12:07:00", "d@example.org", "Студент 04", "4", "", "", "0", ""],
    ["02.03.2026 9:00:00", "a@example.org", "студент 01", "1", "", "0,6", "0", ""],
]


@pytest.mark.parametrize("name", ["a.xlsx", "commas.csv", "semicolons.csv", "tabs.txt"])
def test_a_class_table_gives_a_paper_a_row(name):
    files, kept = {name: WRITERS[name](CLASS)}, {"2.1.1": "1", "2.1.2": "2", "2.1.3": "3"}
    intake = collected(files)
    assert [(p.student, p.variant, p.file, p.other_files, typed(p)) for p in intake.papers] == [
        ("Студент 01", 1, f"in/{name}:7", [f"in/{name}:2"], {"1.1": "0,6"} | kept),
        ("Студент 02", 2, f"in/{name}:4", [], {"1.1": "0,7"}),
    ]
    assert [(u.file, u.student, u.placeable) for u in intake.unread] == [
        (f"in/{name}:5", "Студент 03", True),
        (f"in/{name}:6", "Студент 04", False),
    ]
    placed = collected(files, placements={f"in/{name}:5": Placement(variant=3)})
    assert ("Студент 03", 3) in [(paper.student, paper.variant) for paper in placed.papers]


def test_a_class_with_a_column_a_student():
    intake = collected({"a.csv": "ФИО;Студент 01;Студент 02\nВариант;1;2\n1.1;0,5;0,6\n1.2;0,5;0,4"})
    assert [(p.student, p.variant, typed(p)["1.2"]) for p in intake.papers] == [
        ("Студент 01", 1, "0,5"),
        ("Студент 02", 2, "0,4"),
    ]


def test_a_row_shifted_by_a_decimal_comma_is_not_trusted():
    paper = only_paper("Name,Variant,1.1,1.2\nСтудент 01,1,0,875,0,125", "a.csv")
    assert values(paper) == {"1.1": "?", "1.2": "?"}


LIST = [0.95, 0.91, 0.89]


@pytest.mark.parametrize(
    "body",
    [
        {"answers": {"1.1": "0.875", "1.2": None, "2.1": LIST, "3.1": 410}},
        ANSWERS,
        {"Ответы": {"answer_1_1": 0.875, "2.1": "0.95; 0.91; 0.89", "3.1": [410]}},
        {"answers": [{"label": label, "value": value} for label, value in ANSWERS.items()]},
        {"answers": [list(pair) for pair in ANSWERS.items()]},
        {"answers": {"1": {"1": 0.875}, "2": {"1": LIST}, "3": 410}},
        {"answers": {"task 1": {"P1": 0.875}, "task 2": {"P": LIST}, "task 3": {"T": 410}}},
        {"answers": {"1.1": {"value": 0.875}, "2.1": {"values": LIST}, "3.1": {"value": 410, "unit": "h"}}},
        {
            "tasks": [
                {"number": 3, "answers": [410]},
                {"number": 1, "answers": {"1.1": 0.875}},
                {"number": 2, "answers": [LIST]},
            ]
        },
    ],
)
def test_json_of_any_natural_shape(body):
    paper = only_paper(json.dumps({"variant": 7, "student": "Студент 07", **body}), "a.json", HOMEWORK)
    assert (paper.student, paper.variant, values(paper)) == ("Студент 07", 7, ANSWERS)


def test_json_keeps_digits_repeats_gaps_and_units():
    text = (
        '{"1.1": 0.90, "1.2": 1, "1.2": 2, "2.1": [1, null, 3], "2.2": [1, 2], '
        '"3.1": {"value": 5, "unit": "мин"}}'
    )
    assert values(only_paper(text, "a.json")) == {
        "1.1": "0.90",
        "1.2": "?",
        "2.1.1": "1",
        "2.1.3": "3",
        "3.1": "5 мин",
        **dict.fromkeys(["2.2.1", "2.2.2", "2.2.3"], "?"),
    }


def test_json_with_several_students():
    papers = [{"ФИО": f"Студент 0{n}", "вариант": n, "1.1": n} for n in (1, 2)]
    intake = collected({"a.json": json.dumps({"students": papers})})
    assert [(p.file, p.variant, typed(p)) for p in intake.papers] == [
        ("in/a.json:1", 1, {"1.1": "1"}),
        ("in/a.json:2", 2, {"1.1": "2"}),
    ]


def test_an_error_and_an_uncomputed_formula_in_xls_go_to_review():
    import xlwt

    book, buffer = xlwt.Workbook(), io.BytesIO()
    book.add_sheet("empty")
    sheet = book.add_sheet("answers")
    for row, label in enumerate(["1.1", "1.2", "1.3"]):
        sheet.write(row, 0, label)
    sheet.write(0, 1, 0.5)
    sheet.write(1, 1, xlwt.Formula("1-B1"))
    sheet.row(2).set_cell_error(1, 7)
    book.save(buffer)
    assert typed(only_paper(buffer.getvalue(), "a.xls")) == {"1.1": "0.5", "1.2": "?=…", "1.3": "?#DIV/0!"}


def test_a_formula_that_gave_an_error_in_a_small_xls():
    assert "?#DIV/0!" in typed(only_paper((FILES / "cells.xls").read_bytes(), "a.xls")).values()


def test_json_by_the_names_of_answers_and_of_students():
    paper = {"variant": 1, "answers": {"1": {"Q1": 0.125, "P1": 0.875}}}
    papers = collected({"a.json": json.dumps({"Студент 01": paper, "Студент 02": paper})}).papers
    assert {each.student: values(each) for each in papers} == {
        name: {"1.1": "0.875", "1.2": "0.125"} for name in ("Студент 01", "Студент 02")
    }


def test_labels_with_a_letter_in_a_class_table():
    assert values(only_paper("student;Q1.1;Q1.2\nСтудент 01;0,9;0,1", "a.csv")) == {
        "1.1": "0,9",
        "1.2": "0,1",
    }


def test_two_tables_may_stand_side_by_side():
    rows = [
        ["№", "Ответ", None, "№", "Ответ"],
        ["1.1", 0.9, None, "4.1", 0.8],
        ["1.2", 0.1, None, "4.2", 0.7],
    ]
    paper = only_paper(workbook(rows), "work.xlsx")
    assert typed(paper) == {"1.1": "0.9", "1.2": "0.1", "4.1": "0.8", "4.2": "0.7"}


@pytest.mark.parametrize("pattern", ["Задача {}", "Задание №{}", "зад{}", "Task {}", "№ {}", "{}"])
@pytest.mark.parametrize("sign", ["", " ="])
def test_a_sheets_name_may_be_its_tasks_heading(pattern, sign):
    first = [["1.1", 0.9], ["1.2", 0.1]]
    third = [[f"T*{sign}", 410, "ч"]]
    fourth = [[f"P*(t){sign}", 0.8], [f"P*(t + Δt){sign}", 0.7]]
    draft = [["P*(t)", 0.5]]
    names = [*map(pattern.format, (1, 3, 4)), "Черновик"]
    paper = only_paper(workbook(first, third, fourth, draft, names=names), "work.xlsx")
    sure = {label: text for label, text in typed(paper).items() if text != "?0.5"}
    assert sure == {"1.1": "0.9", "1.2": "0.1", "3.1": "410 ч", "4.1": "0.8", "4.2": "0.7"}


def test_the_only_sheets_name_is_no_heading():
    rows = [["Ответ: 410"], ["4.1", 0.8]]
    paper = only_paper(workbook(rows, names=["Задание 3"]), "work.xlsx")
    assert typed(paper)["3.1"].startswith("?")


@pytest.mark.parametrize(
    "rows",
    [
        [["4.1", "P*(t) =", 0.8], ["4.2", "P*(t + Δt) =", 0.7]],
        [["Задача", "Величина", "Значение"], [4, "P*(t)", 0.8], [None, "P*(t + Δt)", 0.7]],
        [["Задача 4"], [*[None] * 4, "P*(t)", 0.8], [*[None] * 4, "P*(t + Δt)", 0.7]],
        [["Задача 4"], ["t", 100, None, "P*(t)", 0.8], ["Δt", 10, None, "P*(t + Δt)", 0.7]],
    ],
    ids=["an equals sign", "a merged task cell", "far from the edge", "beside the givens"],
)
def test_a_calculation_sheet(rows):
    assert typed(only_paper(workbook(rows), "work.xlsx")) == {"4.1": "0.8", "4.2": "0.7"}
