import os

import pytest

from problem_bank.text import UserError
from tests.reports.course import FIRST, RIGHT, SECOND, notes, scores

WORSE = RIGHT | {"2.1": "0,3"}


def send_two(course, student=FIRST, variant=1):
    """At the same moment, so that neither is the later."""
    for file, answers in (("a.txt", RIGHT), ("b.txt", WORSE)):
        os.utime(course.send(student, answers, variant, file), (10**9, 10**9))


def test_an_unplaced_file_is_graded_once_placed_even_in_a_run_of_its_own(course):
    file = course.send(None, variant=None, file="x.txt")
    assert course.grade().pending == 1
    course.place("x.txt", FIRST, 2)
    assert course.scores() == course.scores([file]) == {FIRST: 5}
    course.place("x.txt")
    assert course.scores() == {}


def test_a_placement_does_not_pass_to_other_answers_under_the_same_name(course):
    course.send(None, variant=None, file="x.txt")
    course.grade()
    course.place("x.txt", FIRST, 2)
    course.grade()
    course.send(None, WORSE, None, "x.txt")
    graded = course.grade()
    assert (graded.papers, graded.pending) == ([], 1)
    assert "have changed" in notes(graded)
    course.place("x.txt", FIRST, 2)
    assert course.scores() == {FIRST: 2}


def test_a_photo_that_the_instructor_chooses_is_marked_by_eye(course):
    photo = course.papers / "x.jpg"
    photo.write_bytes(b"\xff\xd8\xff\xe0 one")
    assert len(course.grade().unread) == 1
    course.place("x.jpg", FIRST, counts="да")
    [unread] = course.grade().unread
    assert (unread.placeable, unread.reason.en) == (True, "no variant is given")
    course.place("x.jpg", FIRST, 2, "да")
    graded = course.grade()
    assert (graded.unread, graded.pending, graded.results[0].provisional) == ([], 3, True)
    for label, credit in (("1.1", 1), ("1.2", 0), ("2.1", 0.5)):
        course.mark(FIRST, label, credit)
    graded = course.grade()
    assert (scores(graded), graded.pending) == ({FIRST: 2.5}, 0)
    photo.write_bytes(b"\xff\xd8\xff\xe0 another")
    graded = course.grade()
    assert (graded.papers, len(graded.unread)) == ([], 1)
    assert "have changed" in notes(graded)


@pytest.mark.parametrize(
    ("file", "entry", "cause"),
    [
        ("a.txt", {"variant": 9}, 'no variant "9"'),
        ("a.txt", {"counts": "maybe"}, '"yes" or "no"'),
        ("c.txt", {"variant": 1}, "no file"),
        ("a.txt", {"counts": "да"}, "two files"),
    ],
)
def test_a_bad_placement_is_named(course, file, entry, cause):
    send_two(course)
    course.grade()
    course.place("b.txt", counts="да")
    course.place(file, **entry)
    with pytest.raises(UserError, match=f'sheet "Files", row .*{cause}'):
        course.grade()


@pytest.mark.parametrize("named", [{}, {"student": FIRST, "variant": 1}])
def test_the_chosen_file_counts_and_the_choice_can_change(course, named):
    send_two(course, *([None, None] if named else []))
    course.grade()
    for file in ("a.txt", "b.txt"):
        course.place(file, **named)
    assert course.grade().pending == 1
    for file, score in (("b.txt", 2), ("a.txt", 5), ("b.txt", 2)):
        course.place(file, counts="да", **named)
        graded = course.grade()
        assert (scores(graded), graded.pending, graded.notes) == ({FIRST: score}, 0, [])


def test_a_file_that_is_set_aside_is_still_accounted_for(course):
    send_two(course)
    course.grade()
    course.place("a.txt", counts="нет")
    graded = course.grade()
    assert (scores(graded), graded.pending) == ({FIRST: 2}, 0)
    assert [(each.file, each.reason.en) for each in graded.unread] == [
        ("papers/a.txt", "set aside, as you decided")
    ]


def test_marks_go_with_a_file_to_its_real_author(course):
    course.send(FIRST, WORSE)
    course.grade()
    course.mark(FIRST, "2.1", 1)
    course.place(f"{FIRST}.txt", SECOND)
    assert course.scores() == {SECOND: 5}


def test_a_file_that_was_set_aside_comes_back_when_it_changes(course):
    course.send(FIRST, WORSE, 1, "a.txt")
    course.grade()
    course.place("a.txt", counts="нет")
    assert course.scores() == {}
    course.send(FIRST, RIGHT, 1, "a.txt")
    assert course.scores() == {FIRST: 5}


def test_the_sheet_takes_a_correction_and_shows_it_again(course):
    course.send(FIRST, WORSE, 1, "a.txt")
    course.send(FIRST, {"2.1": RIGHT["2.1"]}, 1, "b.txt")
    assert course.grade().pending == 1
    course.place("b.txt", counts="Исправление")
    graded = course.grade()
    assert (scores(graded), graded.pending) == ({FIRST: 5}, 0)
    assert course.rows("review.xlsx", 1)[2][::4] == ("papers/b.txt", "исправление")
