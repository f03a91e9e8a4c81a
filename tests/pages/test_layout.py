"""Where pages and lines break, and what stands on them."""

import re
from pathlib import Path

import docx
import pytest
from docx.enum.section import WD_SECTION

from generator.documents import Documents, Layout
from generator.key_tables import KeyCell, KeyTable
from problem_bank.typeset.model import Operator, Run
from problem_bank.typeset.plain import plain_math, plain_text
from problem_bank.typeset.tables import banded
from templates.html import writer as html_writer
from templates.lines import unbroken_pieces
from templates.measures import keeps_next_band
from templates.printer import Printer
from templates.typst import writer as typst_writer
from tests.helpers import assignment, issued_from, pdf_pages, record_in
from tests.reports.course import FIRST, RIGHT, Course

CASES = Path(__file__).parent / "cases"
FIVE = ("law.exponential", "repair.availability", "system.redundancy", "stats.two-periods", "law.weibull")


@pytest.fixture
def pages_of(tmp_path, engine):
    def pages(name, text, **layout):
        documents = Documents(issued_from(text), Layout(**layout))
        [document] = [each for each in documents.printed() if each.name.endswith(name)]
        with Printer(engine=engine) as printer:
            (tmp_path / "a.pdf").write_bytes(next(printer.print([document.pdf], "ru"))[1])
        return pdf_pages(tmp_path / "a.pdf")

    return pages


def test_each_heading_of_the_key_stands_over_its_own_table(pages_of):
    pages = pages_of("key", (CASES / "key-blank-page.toml").read_text(encoding="utf-8"))
    tables = [re.findall(r"Задача (\d)\.(?:(?!Задача).)*?Вар\. (\d)\.", page) for page in pages]
    assert all("Вар." in page for page in pages)
    assert [pair for page in tables for pair in page] == [(number, number) for number in "1234567"]


def test_a_folded_table_is_read_down_and_then_across():
    table = KeyTable([("1.1",)], [(number, [KeyCell()]) for number in range(1, 6)], 54, folds=2)
    assert [[number for number, _ in line] for line in table.lines] == [[1, 4], [2, 5], [3, ""]]


def test_the_short_key_of_thirty_variants_is_one_page_of_values(pages_of):
    pinned = "stats.survival\ngiven = { N = 1000, t = 100, failed = 223 }"
    [page] = pages_of("key-short", assignment(pinned, *["stats.survival"] * 8, variants=30))
    assert (page.count(" 0,777 0,223 ") >= 30, "9.2" in page, "…" in page) == (True, True, False)


@pytest.mark.parametrize("name", ["all", "solutions"])
def test_in_two_sided_print_each_variant_starts_on_a_front(pages_of, name):
    pages = pages_of(name, assignment("stats.survival", variants=2), duplex=True)
    assert [re.findall(r"Вариант (\d)", page)[:1] for page in pages] == [["1"], [], ["2"]]


def test_the_compact_layout_fits_five_tasks_on_a_page(pages_of):
    [page] = pages_of("all", assignment(*FIVE, variants=1), compact=True)
    assert all(label in page for label in ("1.1", "4.6", "5.5"))


def test_a_sheet_that_spills_a_few_lines_is_tightened_onto_its_page(pages_of):
    """A page has room for five of these tasks under its header."""
    [page] = pages_of("all", assignment(*["stats.survival"] * 6, variants=1))
    assert "6.2" in page


def test_a_booklets_long_table_runs_over_the_page_under_its_headings(pages_of):
    text = assignment("stats.mttf", variants=50)
    cover, *pages = pages_of("booklet", text, booklet=True, title_page=True)
    assert ("Задача" in cover, "Задача 1" in pages[0], len(pages) > 1) == (False, True, True)
    assert all("Вариант " in page for page in pages)


def test_two_sided_word_sheets_start_on_odd_pages(build, tmp_path):
    build(assignment("stats.survival", duplex=True, compact=True), formats="docx")
    sections = docx.Document(tmp_path / "out" / "students" / "all.docx").sections
    assert [section.start_type for section in sections][1:] == [WD_SECTION.ODD_PAGE] * 2


@pytest.mark.parametrize(("term", "last"), [("b" * 20, "b" * 20 + " ≈ 0,5"), ("b" * 80, "≈ 0,5")])
def test_a_result_never_opens_a_line_alone(term, last):
    row = (Run("x"), Operator("=", True), Run("a"), Operator("+", True), Run(term))
    pieces = unbroken_pieces((*row, Operator("≈", True), Run("0,5")))
    assert [" ".join(plain_math(piece).split()) for piece in pieces][:: len(pieces) - 1] == ["x =", last]


def test_a_long_equality_breaks_between_its_sides():
    side = (Run("1"), Operator("−", True), Run("b" * 40))
    pieces = unbroken_pieces((Run("x"), Operator("=", True), *side, Operator("=", True), *side))
    assert ["".join(plain_math(piece).split()) for piece in pieces[1:]] == [
        start + "1−" + "b" * 40 for start in ("", "=")
    ]


def test_the_bands_of_a_table_have_the_same_columns_and_stay_together():
    first, second = banded([("t",)], [[(str(10**n),)] for n in range(11)])
    assert [plain_text(cell) for cell in second.rows[0]] == ["t", *(str(10**n) for n in range(6, 11)), ""]
    for written in (html_writer.blocks_html, typst_writer.blocks):
        widths = [re.findall(r"([\d.]+)em", written([band])) for band in (first, second)]
        assert (len(widths[0]), widths[0]) == (7, widths[1])
    assert (keeps_next_band(first), keeps_next_band(second)) == (True, False)


@pytest.mark.parametrize(
    ("task", "words", "times"),
    [
        ("fit.statistical-series", "округление вверх до целого", 1),
        ("plan.replacement", "руб. При отказе", 1),
        ("plan.replacement", "..", 0),
        ("fit.exponential-bounds\ngiven = { failures = 18, confidence = 0.95 }", "<td>51,00</td>", 1),
    ],
)
def test_a_solution_reads_as_an_editor_would_have_it(task, words, times):
    [view] = Documents(issued_from(assignment(task, variants=1)), Layout()).sheets[0].tasks
    assert html_writer.blocks_html([*view.statement, *view.solution]).count(words) == times


def test_a_units_stop_also_ends_the_answer(build, tmp_path):
    own = 'title = "T"\nwording = "{x=}."\ngiven.x.choices = [5]\n'
    own += 'answers.y = { name = "y", formula = "2*x", unit = "rub" }'
    (tmp_path / "own.toml").write_text(own, encoding="utf-8")
    build(assignment("own.toml", variants=1))
    page = (tmp_path / "out" / "instructor" / "solutions.html").read_text(encoding="utf-8")
    assert re.findall(r"руб\.*", page.partition("Ответ:")[2]) == ["руб."]


@pytest.mark.parametrize(("layout", "name"), [("sheets", "all"), ("booklet", "booklet")])
def test_every_format_says_how_to_hand_answers_in(build, tmp_path, layout, name):
    build(assignment("theory.quiz", variants=1, layout=layout, language="en"), formats="pdf,html,docx")
    stem = tmp_path / "out" / "students" / name
    texts = [
        pdf_pages(stem.with_suffix(".pdf"))[0],
        stem.with_suffix(".html").read_text(encoding="utf-8"),
        " ".join(paragraph.text for paragraph in docx.Document(stem.with_suffix(".docx")).paragraphs),
    ]
    assert ["Hand in a file" in text for text in texts] == [True] * 3


def test_students_who_share_a_variant_have_their_own_sheets_and_one_solution(build, tmp_path):
    (tmp_path / "group.txt").write_text("Студент 01\nСтудент 02\nСтудент 03\n", encoding="utf-8")
    build(assignment("stats.survival", variants=2, roster="group.txt"), formats="pdf")
    out = tmp_path / "out"
    assert [student["variant"] for student in record_in(out)["students"]] == [1, 2, 1]
    named = [re.findall(r"Студент 0(\d)", page) for page in pdf_pages(out / "students" / "all.pdf")]
    assert named == [["1"], ["3"], ["2"]]
    form = (out / "students" / "variant-01 Студент 03-answers.txt").read_text(encoding="utf-8")
    assert ("Студент 03" in form, "Студент 01" in form) == (True, False)
    first, _ = pdf_pages(out / "instructor" / "solutions.pdf")
    assert "Студент 01, Студент 03" in first


def test_pdf_feedback_has_the_marks_the_key_and_the_solution(tmp_path, engine):
    course = Course(tmp_path)
    course.send(FIRST, RIGHT | {"2.1": '#panic() "' + "я" * 90})
    course.grade(feedback="pdf", reveal="solution", engine=engine)
    text = " ".join(pdf_pages(course.out / "feedback" / f"{FIRST}.pdf"))
    assert all(words in text for words in (FIRST, "Верный ответ", "0,875", '#panic() "', "Решение."))
    assert text.count("я") >= 90
