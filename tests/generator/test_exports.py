import base64
import csv
import html
import io
import json
import re
from xml.etree import ElementTree

import openpyxl
import pytest

import zadachnik
from generator.exports import export_key
from generator.sheets import Sheet
from grader.marking import mark_task
from grader.typed import Typed
from templates.answers import symbol_of
from tests.generator.moodle_rules import blanks_in
from tests.helpers import assignment, issued_from, pdf_pages, record_in

PINNED = "stats.two-periods\ngiven = { N = 200, t = 100, dt = 10, n = 25, dn = 7 }"
MIXED = assignment(PINNED, "stats.life-stage", "system.diagram", "law.derive", "theory.open", title="=ДЗ 1/2")


@pytest.fixture(scope="module")
def issued():
    return issued_from(MIXED)


def cloze_questions(issued):
    quiz = ElementTree.fromstring(export_key(issued, "moodle").content)
    return {q.findtext("name/text"): q for q in quiz if q.get("type") == "cloze"}


def test_the_json_key_is_the_record(build, run, tmp_path):
    build(assignment(PINNED))
    assert run("key", "out", "--format", "json", "-o", "key.json").code == 0
    assert json.loads((tmp_path / "key.json").read_bytes()) == record_in(tmp_path / "out")
    assert run("key", "out", "--format", "json", "-o", "out/instructor/issued.json").code == 2


def test_the_key_comes_from_the_record_and_not_from_the_solver(build, run, tmp_path):
    build(assignment(PINNED))
    record = tmp_path / "out" / "instructor" / "issued.json"
    record.write_text(record.read_text("utf-8").replace('"value": 0.875', '"value": 0.777'), "utf-8")
    assert run("key", "out", "-o", "key.pdf").code == 0
    assert "0,777 0,7748…0,7792" in pdf_pages(tmp_path / "key.pdf")[0]


def test_the_workbook_has_real_numbers_ranges_and_givens(issued):
    key, givens = openpyxl.load_workbook(io.BytesIO(export_key(issued, "xlsx").content))
    rows = {(row[0], row[1]): row for row in key.iter_rows(min_row=2, values_only=True)}
    answers = {(variant.number, a.label): a for variant in issued.variants for a in variant.answers}
    assert rows.keys() == answers.keys()
    for place, answer in answers.items():
        if answer.key is not None:
            assert rows[place][4] == pytest.approx(answer.value, rel=1e-15)
            assert rows[place][6] <= answer.value <= rows[place][7]
    assert rows[1, "1.5"][4:8] == (0.0035, "1/ч", 0.003465, 0.003535)
    assert rows[1, "1.1"][8] == "0,87; 0,88"
    counts = next(row for row in givens.iter_rows(values_only=True) if row[3] == "counts")
    assert list(filter(None, counts[5:])) == issued.variants[0].tasks[1].given["counts"]


def test_the_csv_agrees_with_the_record(issued):
    rows = list(
        csv.reader(io.StringIO(export_key(issued, "csv").content.decode("utf-8-sig")), delimiter=";")
    )[1:]
    answers = [answer for variant in issued.variants for answer in variant.answers]
    assert [row[1] for row in rows] == [answer.label for answer in answers]
    for row, answer in zip(rows, answers, strict=True):
        if answer.key is not None:
            assert float(row[4].replace(",", ".")) == answer.value


def test_moodle_gets_a_category_per_task_and_a_question_per_variant(issued):
    quiz = ElementTree.fromstring(export_key(issued, "moodle").content)
    assert [question.get("type") for question in quiz][:8] == ["category", "cloze", "cloze", "cloze"] * 2
    assert quiz[0].findtext("category/text") == f"$course$/top/=ДЗ 1//2 ({issued.code})/Задача 1"
    assert r"\dfrac{\Delta n}{N\cdot \Delta t}" in quiz[1].findtext("generalfeedback/text")


def test_moodles_pictures_are_in_the_file(issued):
    field = cloze_questions(issued)["Задача 3. Вариант 1"].find("questiontext")
    [name] = re.findall(r'@@PLUGINFILE@@/([^"]+)', field.findtext("text"))
    assert base64.b64decode(field.find(f"file[@name='{name}']").text).startswith(b"\x89PNG")


def test_what_moodle_cannot_mark_is_named(issued):
    notes = " ".join(note.en for note in export_key(issued, "moodle").notes)
    assert all(
        words in notes for words in ("4.1", "a formula", "5.1", "in words", "Problem 5 is not exported")
    )


@pytest.mark.parametrize(
    ("position", "response", "percent", "feedback"),
    [
        (0, 0.875, 100, ""),
        (0, 0.87625, 100, ""),
        (0, 0.8763, 0, ""),
        (0, 0.88, 100, ""),
        (0, 0.9, 50, "грубо"),
        (0, 0.125, 0, "противоположного"),
        (5, 0.004, 50, "грубо"),
        (5, 0.00417, 25, "в конце интервала"),
    ],
)
def test_moodle_marks_as_we_do(position, response, percent, feedback):
    issued = issued_from(assignment(PINNED) + "[grading.mistakes]\nhazard-end = 0.25")
    blank = blanks_in(cloze_questions(issued)["Задача 1. Вариант 1"].findtext("questiontext/text"))[position]
    assert blank.mark(response)[0] == percent
    assert feedback in blank.mark(response)[1]


def test_moodle_shows_the_key_itself_and_credits_any_power_of_ten():
    issued = issued_from(assignment(PINNED, variants=1) + "[grading.mistakes]\npower-of-ten = 0.2")
    text = cloze_questions(issued)["Задача 1. Вариант 1"].findtext("questiontext/text")
    hazard = blanks_in(text)[5]
    assert hazard.alternatives[0][:2] == (100, "0.004082:0")  # 7 / (171.5 · 10)
    assert [hazard.mark(response)[0] for response in (40.82, 4.082e-8, 7)] == [20, 20, 0]
    assert "*}" not in text.replace("^{*}", "")


def test_moodle_gets_the_tables_that_a_task_needs():
    questions = cloze_questions(issued_from(assignment(PINNED, "law.normal", variants=1, tables=True)))
    plain, normal = (question.findtext("questiontext/text") for question in questions.values())
    assert "<details>" not in plain
    assert "0,8413" in normal.partition("<details>")[2]  # Φ(1)


def test_moodle_and_the_grader_agree_on_every_type():
    issued = issued_from(assignment(*(entry["type"] for entry in zadachnik.list_types()), variants=1))
    questions = cloze_questions(issued)
    for task in issued.variants[0].tasks:
        answers = [answer for answer in task.answers if answer.key is not None or answer.options]
        if not answers:
            continue
        text = questions[f"Задача {task.number}. Вариант 1"].findtext("questiontext/text")
        blanks = blanks_in(text)
        assert (
            len({blank.weight / task.weights()[a.label] for blank, a in zip(blanks, answers, strict=True)})
            == 1
        )
        for blank, answer in zip(blanks, answers, strict=True):
            for option in answer.options:
                percent, _ = blank.mark(html.escape(option.words[0], quote=False))
                assert (percent == 100) == (option.value == answer.value)
            for factor in (1, 0.9937, 1.0213, 0.81) if answer.key is not None else ():
                response = float(f"{answer.value * factor:.15g}")
                marks = mark_task(issued, task, {answer.label: Typed(repr(response))})
                [credit] = [mark.credit for mark in marks if mark.answer is answer]
                assert blank.mark(response)[0] == 100 * credit, (task.type, answer.name, response)


def test_the_record_gives_back_every_symbol_as_the_sheet_prints_it():
    text = assignment(*(entry["type"] for entry in zadachnik.list_types()), variants=1)
    issued = issued_from(text + '[conventions]\nsymbol = "R"')
    for view in Sheet(issued, issued.variants[0]).tasks:
        for answer in view.task.answers:
            assert symbol_of(answer) == view.scope.symbol(answer.name, answer.index), view.task.type
