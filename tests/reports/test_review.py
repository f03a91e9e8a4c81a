import json
import shutil
import subprocess

import pytest
from openpyxl import load_workbook

from grader.run import grade
from problem_bank.text import UserError
from tests.reports.course import FIRST, RIGHT, SECOND, UNCLEAR, Course, notes, scores


@pytest.fixture
def course(tmp_path):
    """The first student has 4 points and one answer in doubt; the second has all 5."""
    course = Course(tmp_path)
    course.send(FIRST, UNCLEAR)
    course.send(SECOND)
    assert course.grade().pending == 1
    return course


@pytest.fixture
def copy(course, tmp_path):
    return shutil.copy(course.sheet, tmp_path / "copy.xlsx")


@pytest.mark.parametrize("credit", [0.5, "0.5", "0,5", "50 %", "50%", "1/2", ",5"])
def test_a_credit_is_read_however_it_is_spelt(course, credit):
    assert course.rows("review.xlsx")[2][:3] == (FIRST, "1.1", UNCLEAR["1.1"])
    course.mark(FIRST, "1.1", credit, "Выберите <одно>")
    graded = course.grade()
    assert (scores(graded)[FIRST], graded.pending, graded.papers[0].provisional) == (4.5, 0, False)
    assert "Выберите &lt;одно&gt;" in course.text(f"feedback/{FIRST}.html")


def test_zero_is_a_decision_and_a_comment_alone_is_not(course):
    course.mark(FIRST, "1.1", None, "?")
    course.mark(SECOND, "2.1", 0)
    graded = course.grade()
    assert (scores(graded), graded.pending) == ({FIRST: 4, SECOND: 2}, 1)


@pytest.mark.parametrize(
    ("student", "label", "credit", "cause"),
    [
        (FIRST, "1.1", "50", 'row 3: the credit "50"'),
        (FIRST, "1.1", -1, 'row 3: the credit "-1"'),
        (FIRST, "1.1", "half", 'row 3: the credit "half"'),
        (FIRST, "7.7", 1, 'row 29: this variant has no answer "7.7"'),
        ("Студент 07", "1.1", 1, 'row 29: there is no graded paper of "Студент 07"'),
    ],
)
def test_a_bad_entry_is_named_and_nothing_is_written(course, student, label, credit, cause):
    course.mark(SECOND, "1.1", 0)
    course.mark(student, label, credit)
    before = course.on_disk()
    with pytest.raises(UserError, match=f'review.xlsx: sheet "Answers", {cause}'):
        course.grade()
    assert course.on_disk() == before


def test_two_rows_may_not_contradict_each_other(course):
    course.mark(FIRST, "1.1", 1)
    course.mark(FIRST.upper(), "1,1", 0)
    with pytest.raises(UserError, match=r"row 29: this contradicts .*row 3"):
        course.grade()


def test_marks_survive_a_lost_or_other_folder_and_a_partial_run(course, tmp_path):
    course.mark(FIRST, "1.1", 1)
    assert course.scores([course.papers / f"{SECOND}.txt"]) == {SECOND: 5}
    shutil.rmtree(course.out)
    assert course.scores()[FIRST] == course.scores(out=tmp_path / "other")[FIRST] == 5


@pytest.mark.parametrize("entry", [None, "авто"])
def test_a_mark_can_be_withdrawn(course, entry):
    course.mark(FIRST, "1.1", 1)
    course.grade()
    course.mark(FIRST, "1.1", entry)
    assert course.grade().pending == 1


def test_deleting_rows_withdraws_nothing(course):
    course.mark(FIRST, "1.1", 1)
    course.grade()
    book = load_workbook(course.sheet)
    book.worksheets[0].delete_rows(3, 6)
    book.save(course.sheet)
    assert course.scores()[FIRST] == 5


@pytest.mark.parametrize("is_stored_first", [True, False])
def test_a_mark_for_a_changed_answer_is_shown_again(course, is_stored_first):
    course.mark(FIRST, "1.1", 1)
    if is_stored_first:
        course.grade()
    course.send(FIRST, RIGHT | {"1.1": "0,3"})
    for _ in range(2):
        graded = course.grade()
        assert (scores(graded)[FIRST], graded.pending) == (4, 1)
        row = course.rows("review.xlsx")[2]
        assert (row[2], row[5]) == ("0,3", None)
        assert UNCLEAR["1.1"] in row[4]
        assert UNCLEAR["1.1"] in course.text("report.html")
        course.mark(SECOND, "1.1", None, "saved again")
    course.mark(FIRST, "1.1", "auto")
    assert course.grade().pending == 0


def test_a_mark_is_tied_to_its_question_and_its_assignment(course):
    course.mark(FIRST, "1.1", 1)
    course.grade()
    course.edit_record(lambda record: record["variants"][0]["tasks"][0]["given"].update(t=900))
    assert course.scores()[FIRST] == 4
    course.edit_record(lambda record: record.update(code="AAAA-BBBB"))
    assert "earlier build" in notes(course.grade())


def test_a_mark_follows_a_name_that_is_spelt_anew(course):
    course.mark(FIRST, "1.1", 1)
    course.grade()
    course.send("студент 1", UNCLEAR, file=f"{FIRST}.txt")
    assert course.scores()["студент 1"] == 5


@pytest.mark.parametrize("old_entry", [None, 0.5, 0.25])
def test_a_stale_copy_undoes_nothing(course, copy, old_entry):
    course.mark(FIRST, "1.1", 0.5)
    course.grade()
    course.mark(FIRST, "1.1", 1)
    course.grade()
    course.mark(FIRST, "1.1", old_entry, sheet=copy)
    course.mark(SECOND, "2.1", 0, sheet=copy)
    shutil.copy(copy, course.sheet)
    graded = course.grade()
    assert scores(graded) == {FIRST: 5, SECOND: 2}
    assert ('sheet "Answers", row 3' in notes(graded)) == (old_entry is not None)
    kept = [path.read_bytes() for path in course.out.glob("review-kept-*.xlsx")]
    assert kept == [copy.read_bytes()] * (old_entry == 0.25)


def test_a_sheet_kept_elsewhere_can_be_edited_again_until_another_overrules_it(course, copy):
    for credit in (0.5, 1, 0.5):
        course.mark(FIRST, "1.1", credit, sheet=copy)
        assert course.scores(review=copy)[FIRST] == 4 + credit
    course.mark(FIRST, "1.1", None)
    assert course.scores(review=copy)[FIRST] == course.scores(review=copy)[FIRST] == 4


def test_another_assignments_sheet_is_refused_or_kept(course, copy):
    course.mark(FIRST, "1.1", 1)
    course.edit_record(lambda record: record.update(code="AAAA-BBBB"))
    with pytest.raises(UserError, match="another assignment"):
        course.grade(review=copy)
    assert course.scores()[FIRST] == 4
    assert course.rows("review-kept-1.xlsx")[2][5] == 1


def test_a_damaged_sheet_is_not_overwritten(course):
    course.sheet.write_bytes(course.sheet.read_bytes()[:2000])
    with pytest.raises(UserError, match=r"review\.xlsx: the table cannot be read"):
        course.grade()


def test_a_sheet_saved_during_the_run_is_not_overwritten(course):
    with pytest.raises(UserError, match="saved during the run"):
        grade(course.folder, [course.papers], progress=lambda: course.mark(FIRST, "1.1", 1))
    assert course.scores()[FIRST] == 5


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text[:50], "damaged"),
        (lambda text: "[]", "damaged"),
        (lambda text: text.replace('"1/2"', '"3/2"'), "damaged"),
        (lambda text: json.dumps(json.loads(text) | {"format": 3}), "newer"),
    ],
)
def test_a_spoilt_file_of_marks_is_an_error(course, spoil, message):
    course.mark(FIRST, "1.1", 0.5)
    course.grade()
    course.manual.write_text(spoil(course.manual.read_text(encoding="utf-8")), encoding="utf-8")
    before = course.on_disk()
    with pytest.raises(UserError, match=rf"manual-marks\.json: .*{message}"):
        course.grade()
    assert course.on_disk() == before


def test_a_lost_file_of_marks_is_refilled_from_the_sheet(course):
    course.mark(FIRST, "1.1", 0.5)
    course.grade()
    course.manual.unlink()
    assert course.scores()[FIRST] == 4.5


def test_in_a_huge_class_any_answer_can_be_added(course, monkeypatch):
    monkeypatch.setattr("grader.review.sheet_writer.MOST_LISTED", 5)
    course.grade()
    assert [row[:2] for row in course.rows("review.xlsx")[2:] if row[0]] == [(FIRST, "1.1")]
    course.mark(SECOND, 2.1, 0.5)
    assert course.scores()[SECOND] == 3.5


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_sheet_saved_by_libreoffice_is_applied(course, tmp_path):
    course.mark(FIRST, "1.1", "0,5", "Две\nстроки")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path, course.sheet]
    subprocess.run(command, check=True, capture_output=True)
    shutil.copy(tmp_path / "review.xlsx", course.sheet)
    mark = course.grade().papers[0].marks[0]
    assert (mark.credit, mark.comment) == (0.5, "Две\nстроки")
