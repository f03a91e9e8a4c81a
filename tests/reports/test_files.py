import errno
import json
from pathlib import Path

import pytest
from lxml import html
from openpyxl import load_workbook
from pypdf import PdfReader

from grader.run import grade
from problem_bank.text import UserError
from tests.reports.course import FIRST, RIGHT, SECOND, UNCLEAR, Course

SWAPPED = RIGHT | {"2.1": "0,2"}


def words(page):
    return " ".join(html.fromstring(page).body.itertext())


def test_json_has_the_stated_fields_and_a_natural_order(course):
    course.send("Студент 10")
    course.send("Студент 2", SWAPPED)
    (course.papers / "photo.jpg").write_bytes(b"\xff\xd8\xff\xe0" + bytes(40))
    result = json.loads(json.dumps(course.grade().to_json()))
    second, tenth = result["students"]
    expected = {"student": "Студент 2", "variant": 1, "file": "papers/Студент 2.txt", "flags": []}
    assert second.items() >= (expected | {"score": 2, "max_score": 5, "grade": "2"}).items()
    swapped = {"label": "2.1", "typed": "0,2", "verdict": "wrong", "credit": 0, "mistake": "p-q-swapped"}
    place = {"file": "papers/Студент 2.txt", "line": 5, "column": 0, "start": 5, "end": 8}
    assert second["answers"][2] == swapped | {"place": place}
    assert [repr(answer["credit"]) for answer in tenth["answers"]] == ["1"] * 3
    assert [each["file"] for each in result["unread"]] == ["papers/photo.jpg"]


def test_the_gradebook_tells_absent_and_unread_from_zero(tmp_path):
    course = Course(tmp_path, roster=[FIRST, SECOND, "Студент 03"])
    course.send(FIRST, UNCLEAR | {"1.2": "0,13"})
    (course.papers / f"{SECOND}.jpg").write_bytes(b"\xff\xd8\xff\xe0" + bytes(40))
    assert course.grade().absent == ["Студент 03"]
    assert [row[:9] for row in course.rows("gradebook.xlsx")[1:]] == [
        (FIRST, 1, 1, 3, 4, 5, 80, 4, "предварительно"),
        (SECOND, 2, *[None] * 6, "файл не прочитан"),
        ("Студент 03", 3, *[None] * 6, "работа не сдана"),
    ]
    assert course.csv_rows()[3][:9] == ["Студент 03", "3", *[""] * 6, "работа не сдана"]


@pytest.mark.parametrize(("language", "delimiter", "total"), [("ru", ";", "4,5"), ("en", ",", "4.5")])
def test_the_csv_suits_the_languages_excel(tmp_path, language, delimiter, total):
    course = Course(tmp_path, language)
    course.send(FIRST, {"1.1": "0.9", "1.2": "0.125", "2.1": "0.8"})
    course.grade()
    assert course.csv_rows(delimiter)[1][4] == total


@pytest.mark.parametrize(
    ("credit", "percent", "earned"), [("1/3", 60, 3), ("0,3333", 59.99, 2), (0.5, 70, 4)]
)
def test_a_grades_edge_is_exact_and_the_percentage_agrees_with_it(course, credit, percent, earned):
    course.send(FIRST, SWAPPED)
    course.grade()
    course.mark(FIRST, "2.1", credit)
    graded = course.grade()
    assert graded.results[0].grade == str(earned)
    assert course.rows("gradebook.xlsx")[1][6:8] == (percent, earned)


def test_odd_names_stay_text(tmp_path):
    course = Course(tmp_path)
    names = ["=1+1", "<b>", "CON", "a/b", "a_b", "A?B", "<r><t>x</r>"]
    for number, name in enumerate(names):
        course.send(name, RIGHT | {"1.1": "<script>x</script>"}, file=f"{number}.txt")
    course.grade()
    for number, name in enumerate(names):
        course.place(f"{number}.txt", f"{name} {number}" if "b" in name.lower() else name)
    students = [marked.paper.student for marked in course.grade().papers]
    assert len(students) == len(names)
    for file in ("gradebook.xlsx", "review.xlsx"):
        sheet = load_workbook(course.out / file).worksheets[0]
        assert {cell.value.strip() for cell in sheet["A"] if cell.value} >= set(students)
        assert all(cell.data_type != "f" for row in sheet.rows for cell in row)
    assert "'=1+1" in [row[0] for row in course.csv_rows()]
    pages = list((course.out / "feedback").iterdir())
    assert len({page.name.casefold() for page in pages}) == len(names)
    assert "_CON.html" in [page.name for page in pages]
    for page in [*pages, course.out / "report.html"]:
        assert "<script" not in page.read_text(encoding="utf-8")
    assert all(student in words(course.text("report.html")) for student in students)
    course.mark("=1+1", "1.1", 1)
    assert course.scores()["=1+1"] == 5


def test_names_that_make_one_file_name_get_a_file_each(tmp_path):
    course = Course(tmp_path, roster=["Студент " * 8 + word for word in ("Первый", "Второй", "Третий")])
    for variant in (1, 2, 3):
        course.send(None, variant=variant, file=f"{variant}.txt")
    students = course.grade().to_json()["students"]
    assert all(each["student"] in course.text(each["feedback"]) for each in students)
    assert len(list((course.out / "feedback").iterdir())) == 3


def test_the_report_puts_decisions_first_and_needs_no_other_file(course):
    course.send(FIRST, UNCLEAR)
    course.send(SECOND, SWAPPED)
    course.send("Студент 03", SWAPPED)
    course.grade()
    page = html.fromstring(course.text("report.html"))
    assert page.xpath("//h2")[0].text == "Требует внимания"
    assert "0,875 или 0,9" in page.find_class("attention")[0].text_content()
    assert not page.xpath("//script | //link | //*[@src]")
    for link in page.xpath("//table[@class='class']//a"):
        assert page.get_element_by_id(link.get("href")[1:]).findtext("h2") == link.text
    # 40 %, 40 % and 80 %; task 1 earns 5 of 6 points and task 2 earns 3 of 9.
    assert [bar.text_content() for bar in page.find_class("spread")[0]] == [
        *[""] * 4,
        "2",
        *[""] * 3,
        "1",
        "",
    ]
    counts = [cell.text.strip() for cell in page.xpath("//td[@class='count']")]
    assert counts == ["83\xa0%", "2", "0", "33\xa0%", "1", "0", "2", "2"]


@pytest.mark.parametrize("reveal", ["nothing", "key", "solution"])
def test_feedback_gives_away_only_what_is_asked(course, reveal):
    for student in (FIRST, SECOND):
        course.send(student, {"1.1": "0,4321", "1.2": "0,2468", "2.1": "0,2"})
    course.grade(reveal=reveal)
    page = course.text(f"feedback/{FIRST}.html")
    assert "противоположного события" in page
    assert SECOND not in page
    assert ("0,875" in page) == (reveal != "nothing")
    assert ("Решение." in page) == (reveal == "solution")


def test_pdf_feedback_replaces_our_files_and_leaves_the_instructors(course):
    course.send(FIRST)
    gone = course.send(SECOND)
    course.grade()
    (course.out / "feedback" / "mine.html").write_text("mine")
    gone.unlink()
    course.grade(feedback="pdf", engine="typst")
    assert {path.name for path in (course.out / "feedback").iterdir()} == {"mine.html", f"{FIRST}.pdf"}
    assert "5 из 5" in PdfReader(course.out / "feedback" / f"{FIRST}.pdf").pages[0].extract_text()


def test_a_rerun_keeps_unchanged_feedback_and_renews_the_rest(course):
    for student in (FIRST, SECOND, "Студент 03"):
        course.send(student)
    course.grade()
    course.send(SECOND, SWAPPED)
    (course.out / "feedback" / "Студент 03.html").unlink()
    course.grade()
    pages = [course.text(f"feedback/Студент 0{number}.html") for number in (1, 2, 3)]
    assert ["5 из 5" in page for page in pages] == [True, False, True]


@pytest.mark.parametrize("out", [None, "papers", "papers/out"])
def test_our_own_files_are_never_taken_for_papers(course, tmp_path, out):
    course.send(FIRST)
    for _ in range(2):
        graded = grade(course.record, [tmp_path], out and tmp_path / out)
        if out != "papers":
            assert (len(graded.papers), graded.unread) == (1, [])
    if out == "papers":
        graded = course.grade(out=course.papers)
        assert (len(graded.papers), graded.unread) == (1, [])
    assert graded.report == (tmp_path / out if out else course.out) / "report.html"


def test_an_empty_folder_gives_an_empty_gradebook(course):
    assert course.grade().papers == []
    assert len(course.csv_rows()) == 1


@pytest.mark.parametrize("fault", [KeyboardInterrupt(), PermissionError(), OSError(errno.ENOSPC, "full")])
def test_a_fault_while_writing_loses_neither_reports_nor_entries(course, monkeypatch, fault):
    course.send(FIRST, UNCLEAR)
    course.grade()
    course.mark(FIRST, "1.1", 0.5)
    before, replace = course.on_disk(), Path.replace

    def failing(path, target):
        if target.name == "gradebook.xlsx" and path.parent.name == "new":
            raise fault
        return replace(path, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", failing)
        with pytest.raises((UserError, KeyboardInterrupt)):
            course.grade()
    assert {path: data for path, data in course.on_disk().items() if path != course.manual} == before
    graded = course.grade()
    assert (graded.papers[0].score, graded.notes, len(graded.changes)) == (4.5, [], 1)
