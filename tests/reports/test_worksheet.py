import pytest

from problem_bank.text import UserError
from tests.reports.course import RIGHT, UNCLEAR, notes

RUSSIAN = (
    'Идентификатор,"Полное имя",Оценка,"Максимальная оценка","Оценка может быть изменена",'
    '"Отзыв в виде комментария"\r\n'
    'Участник11,"Студент 01",{grade},"100,00",Да,{comment}\r\n'
    'Участник12,"Студент 02","7,00","100,00",Да,"Было, ""так""\nи осталось"\r\n'
    'Участник13,"Студент 03",,"100,00",Да,\r\n'
)
ENGLISH = (
    "\ufeffIdentifier;Full name;Grade;Maximum Grade;Grade can be changed;Feedback comments\n"
    "Participant 11;Студент 01;{grade};100.00;Yes;{comment}\n"
    "Participant 12;Студент 02;;100.00;Yes;\n"
    "Participant 13;Студент 03;;100.00;Yes;"
)


@pytest.mark.parametrize(
    ("template", "encoding"),
    [(RUSSIAN, "utf-8"), (RUSSIAN, "cp1251"), (ENGLISH, "utf-8"), (ENGLISH, "utf-16-le")],
)
def test_only_the_grade_and_comment_of_settled_papers_change(course, tmp_path, template, encoding):
    for number, answers in ((1, RIGHT | {"2.1": "0,2"}), (2, UNCLEAR), (4, RIGHT)):
        course.send(None, answers, file=f"Студент 0{number}_1{number}_assignsubmission_file/a.txt")
    worksheet, blank = course.papers / "grades.csv", template.format(grade="", comment="").encode(encoding)
    worksheet.write_bytes(blank)
    graded = course.grade(worksheet=worksheet)
    comment = '"Баллы: 2 из 5. 2.1 — неверно. Найдена вероятность противоположного события."'
    filled = template.format(grade="40.00", comment=comment).encode(encoding)
    assert (course.out / "moodle-worksheet.csv").read_bytes() == filled
    assert (worksheet.read_bytes(), graded.unread) == (blank, [])
    for told in ("left out of the Moodle worksheet: Студент 02", "id: Студент 04", "paper: Студент 03"):
        assert told in notes(graded)
    course.send("Студент 05")
    assert "Add --worksheet" in notes(course.grade())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not a Moodle"),
        ("Name,Score\n", "not a Moodle"),
        ("Identifier,Grade,Scale\n", "not on a scale"),
        ("Identifier,Grade,Maximum grade\nParticipant 11,,many\n", 'row 2: the maximum grade "many"'),
    ],
)
def test_a_wrong_worksheet_is_refused_with_nothing_written(course, tmp_path, text, cause):
    course.send(None, file="Студент 01_11_assignsubmission_file/a.txt")
    (tmp_path / "grades.csv").write_text(text)
    with pytest.raises(UserError, match=rf"grades\.csv: .*{cause}"):
        course.grade(worksheet=tmp_path / "grades.csv")
    assert not course.out.exists()
