import shutil

import openpyxl
import pytest

from tests.helpers import CASES, assignment, filled_form, record_in


def givens(build, tmp_path, type_id, table, more=""):
    (tmp_path / "table.csv").write_text(table, encoding="utf-8")
    outcome = build(assignment(f'{type_id}\ntable = "table.csv"\n{more}', variants=None))
    assert outcome.code == 0, outcome.err
    return [variant["tasks"][0]["given"] for variant in record_in(tmp_path / "out")["variants"]]


@pytest.mark.parametrize("hazard", ["mean", "end"])
def test_a_departments_table_builds_and_grades(build, run, tmp_path, hazard):
    shutil.copy(CASES / "homework-table.csv", tmp_path)
    task = f'stats.two-periods\ntable = "homework-table.csv"\nconventions = {{ hazard = "{hazard}" }}'
    assert build(assignment(task, variants=None)).code == 0
    variants = record_in(tmp_path / "out")["variants"]
    assert variants[19]["tasks"][0]["given"] == {"N": 45, "t": 200, "dt": 100, "n": 5, "dn": 32}
    everything_fails = [answer["value"] for answer in variants[9]["tasks"][0]["answers"]]
    assert everything_fails == [1, 0, 0, 1, 1 / 320, 2 / 320 if hazard == "mean" else None]
    (tmp_path / "papers").mkdir()
    for variant, form in zip(variants, sorted(tmp_path.glob("out/students/*.txt")), strict=True):
        (tmp_path / "papers" / form.name).write_text(filled_form(form.read_text("utf-8"), variant), "utf-8")
    assert [student["score"] for student in run("grade", "out", "papers", "--json").json["students"]] == [
        1
    ] * 20


@pytest.mark.parametrize(
    "table",
    [
        "№;N;t_end;times;;\n1;10;500;120;340,5;\n2;12;800;95;210;480",
        "Вариант;N, шт.;t_end, ч;t1;t2;t3\n2;12;800;95;210;480\n1;10;500;120;340,5;—",
        "№;N;t_end (часов);times;\n2,0;12;800;95; 210 ;480\n1,0;10;500;120;340,5",
        'N,t_end,times\n10,500,"120; 340.5"\n12,800,95 210 480',
        "Таблица 3\n\n№\tN\tt_end\ttimes\tОтвет\n1\t10\t500\t120, "
        "340.5\t1\n2\t12\t8·10^2\t95\t2\n\t\t\t210\n\t\t\t480",
    ],
)
def test_lists_run_across_stand_in_a_cell_or_run_down(build, tmp_path, table):
    assert givens(build, tmp_path, "stats.mttf-censored", table) == [
        {"N": 10, "t_end": 500, "times": [120, 340.5]},
        {"N": 12, "t_end": 800, "times": [95, 210, 480]},
    ]


@pytest.mark.parametrize("table", ["№;intervals\n1;1,5 2 | 3", "№;intervals;\n1;1,5;2\n;3;"])
def test_ragged_rows(build, tmp_path, table):
    assert givens(build, tmp_path, "repair.mtbf-fleet-log", table) == [{"intervals": [[1.5, 2], [3]]}]


def test_a_pin_fills_what_the_table_leaves_out(build, tmp_path):
    found = givens(build, tmp_path, "stats.survival", "№;failed\n1;3\n2;4", "given = { N = 50 }")
    assert found == [{"N": 50, "failed": 3}, {"N": 50, "failed": 4}]


def test_a_workbook_serves_too(build, tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["Задача 2"], ["Вариант", "N", "t", "Δt", "n", "Δn"], [1, 200, 100, 12.5, 25, 7]):
        workbook.active.append(row)
    workbook.save(tmp_path / "table.xlsx")
    assert build(assignment('stats.two-periods\ntable = "table.xlsx"', variants=None)).code == 0
    given = record_in(tmp_path / "out")["variants"][0]["tasks"][0]["given"]
    assert given == {"N": 200, "t": 100, "dt": 12.5, "n": 25, "dn": 7}


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (
            "Задача\n№;N;t_end;times\n1;10;500;120 563\n2;10;500;100\n3;1;500;10 20\n4;;500;10\n5;9;01.май;7",
            ["row 3 (variant 1)", "563", "row 5", "more failures", "row 6", "empty", "row 7", "not a number"],
        ),
        ("№;N;tend_;tims\n1;10;500;120", ["column 4", '"times"']),
        ("№;N;t_end;times\n1;10;500;120\n3;10;500;120", ["no variant 2"]),
        ("№;N;t_end;times\n1;10;5000;1 000 2 000", ["row 2", "semicolons"]),
        ("№;N;t_end, мес.;times\n1;10;5;1", ["column 3", "мес.", "in h"]),
        ("№;N;t_end;times (км)\n1;10;500;120", ["column 4", "cannot be converted"]),
        ("№;N;t_end·10³, ч;times\n1;10;5;1", ["column 3", "cannot be converted"]),
        ("а;б\n1;2", ["no row of headings"]),
    ],
)
def test_everything_impossible_is_reported_together(build, tmp_path, table, words):
    (tmp_path / "table.csv").write_text(table, encoding="utf-8")
    outcome = build(assignment('stats.mttf-censored\ntable = "table.csv"', variants=None))
    assert outcome.code == 2
    assert [word for word in ["table.csv", *words] if word not in outcome.err] == []
    assert "row 4" not in outcome.err


def test_a_table_that_is_too_short_is_refused(build, tmp_path):
    (tmp_path / "table.csv").write_text("N;failed\n10;1")
    assert "has 1 variants, and 3 are wanted" in build(assignment('stats.survival\ntable = "table.csv"')).err
