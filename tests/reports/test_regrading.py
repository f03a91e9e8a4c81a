from tests.reports.course import FIRST, RIGHT, SECOND, notes, scores


def spoil_key(record):
    record["variants"][0]["tasks"][1]["answers"][0].update(value=0.7, mistakes={}, hand=[])


def test_a_rerun_lists_what_changed(course):
    course.send(FIRST, RIGHT | {"2.1": "0,81"})
    gone = course.send(SECOND)
    assert course.grade().changes == course.grade().changes == []
    gone.unlink()
    course.send("Студент 03")
    course.edit_record(lambda record: record["grading"].update(absolute=0.01))
    assert [change.text.en for change in course.grade().changes] == [
        f"{FIRST}: score 2 → 5; grade 2 → 5; 2.1: wrong → correct",
        "Студент 03: a new paper, scoring 5",
        f"{SECOND}: the paper is no longer among the files",
    ]
    assert "2.1: неверно → верно" in course.text("report.html")


def test_a_damaged_record_of_the_last_run_costs_only_the_changes(course):
    course.send(FIRST)
    course.grade()
    (course.out / ".zadachnik-last-run.json").write_text('{"format": 1}')
    graded = course.grade()
    assert scores(graded) == {FIRST: 5}
    assert "no changes are listed" in notes(graded)


def test_the_issued_key_stands_until_the_corrected_one_is_chosen(course, tmp_path):
    course.send(FIRST)
    assert course.grade().notes == []
    course.edit_record(spoil_key)
    record = course.record.read_bytes()
    graded = course.grade(reveal="solution")
    assert scores(graded) == {FIRST: 2}
    assert graded.to_json()["key_disagreements"] == [
        {"variant": 1, "label": "2.1", "issued": 0.7, "corrected": 0.8}
    ]
    assert "--key corrected" in notes(graded)
    assert "--key corrected" in course.text("report.html")
    assert course.text(f"feedback/{FIRST}.html").count("Решение.") == 1
    assert course.scores(key="corrected") == course.scores(out=tmp_path / "other") == {FIRST: 5}
    assert course.scores(key="issued") == course.scores() == {FIRST: 2}
    assert course.record.read_bytes() == record


def test_a_corrected_key_brings_its_own_mistakes(course):
    course.send(FIRST, RIGHT | {"2.1": "0,925"})  # 1 − 15/200: the first 25 failures are forgotten
    course.edit_record(spoil_key)
    assert course.grade().papers[0].marks[2].mistake is None
    assert course.grade(key="corrected").papers[0].marks[2].mistake == "earlier-failures-lost"


def test_a_type_that_is_gone_is_a_note(course):
    course.send(FIRST)
    course.edit_record(lambda record: record["variants"][0]["tasks"][0].update(type="stats.gone"))
    graded = course.grade(reveal="solution", key="corrected")
    assert scores(graded) == {FIRST: 5}
    assert "stats.gone" in notes(graded)
