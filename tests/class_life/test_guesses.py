"""A guess that changes a mark makes it provisional, and the instructor is asked."""

from random import Random

import pytest

from grader.papers import Placement
from grader.review.decisions import ManualMark, Reading, question_of
from storage.settings import Grading
from tests.class_life.group import IVANOV, NAMES, PETROVA, PHOTO, SEMYONOV, Group

WRONG = "0,1234"


@pytest.fixture
def group(tmp_path):
    return Group(tmp_path, variants=5)


def test_a_retake_on_a_spare_variant_is_asked_about(tmp_path):
    group = Group.of_case("retake-spare-variant", tmp_path)
    group.date("a.txt", -1)
    group.date("retake.txt", 0)
    assert (group.marks(), group.assess().pending) == ({IVANOV: "0?"}, 1)
    group.answer("Count retake.txt as variant 5")
    assert group.marks() == {IVANOV: 2}


@pytest.mark.parametrize(
    ("stated", "solves", "mark"), [(5, 5, "0?"), (2, 2, "0?"), (None, 5, "0?"), (2, 1, 2), (None, 2, 0)]
)
def test_another_variant_is_asked_about_if_it_may_be_a_retake(group, stated, solves, mark):
    group.send("a.txt", IVANOV, stated, solves)
    assert group.marks() == {IVANOV: mark}
    for variant in (solves, 1) if mark == "0?" else ():
        group.place({"p/a.txt": Placement(variant=variant)})
        assert group.marks() == {IVANOV: 2 * (variant == solves)}


def test_a_later_file_with_only_some_answers_corrects_the_earlier(tmp_path):
    group = Group.of_case("partial-resubmission", tmp_path)
    group.date("a.txt", -1)
    group.date("a2.txt", 0)
    assert group.marks() == {IVANOV: "2?"}
    group.answer("Count a2.txt as a correction")
    assert group.marks() == {IVANOV: 2}


@pytest.mark.parametrize(
    ("earlier", "later", "days", "mark"),
    [
        ({}, {"a21": WRONG}, 1, 1),
        ({}, {"a21": WRONG}, 0, "1?"),
        ({"a21": "0,4321"}, {"a21": WRONG}, 0, 1),
        ({"a21": None}, {"a11": None, "a12": None}, 1, 2),
        ({}, {"a21": None}, 1, 2),
        ({"a11": WRONG, "a21": WRONG}, {"a21": None}, 1, 1),
        ({}, {"a21": "0,5 или 0,6"}, 1, "1?"),
    ],
)
def test_two_files_are_asked_about_only_if_the_choice_is_a_guess_that_matters(
    group, earlier, later, days, mark
):
    group.send("a.txt", IVANOV, 1, **earlier)
    group.send("b.txt", IVANOV, 1, day=days, **later)
    assert group.marks() == {IVANOV: mark}


def test_a_choice_does_not_bury_a_file_that_comes_after_it(group):
    group.send("a.txt", IVANOV, 1, a21=WRONG)
    group.send("b.txt", IVANOV, 1, a11=WRONG)
    group.answer("Count a.txt")
    group.send("c.txt", IVANOV, 1, day=5)
    assert group.marks() == {IVANOV: "1?"}
    group.answer("Count a.txt")
    assert group.marks() == {IVANOV: 1}


@pytest.mark.parametrize(
    ("answer", "mark"), [("Keep the earlier decision", 1), ("Drop the earlier decision", 2)]
)
def test_a_choice_of_a_file_that_now_reads_otherwise_is_asked_again(group, answer, mark):
    group.send("a.txt", IVANOV, 1, a21=WRONG)
    group.send("b.txt", IVANOV, 1, day=1)
    group.assess()
    group.place({"p/a.txt": Placement(is_chosen=True)})
    assert group.marks() == {IVANOV: 1}
    group.send("a.txt", IVANOV, 1, a21="0,4321")
    assert group.marks() == {IVANOV: "2?"}
    group.answer(answer)
    assert group.marks() == {IVANOV: mark}


def test_naming_an_old_files_author_does_not_choose_it_over_a_later_one(group):
    group.send("old.txt", solves=1, a21=WRONG)
    group.send("new.txt", IVANOV, 1, day=1, a11=WRONG)
    assert "the answers fit variant 1" in group.assess().questions[0].text.en
    group.place({"p/old.txt": Placement(IVANOV)})
    assert group.marks() == {IVANOV: "1?"}


def test_namesakes_are_told_apart_by_variant(tmp_path):
    group = Group.of_case("namesakes-roster", tmp_path)
    assert group.marks() == {f"{IVANOV} (АТ-21)": 2, f"{IVANOV} (АТ-22)": 2, "Иванов Илья Игоревич": 2}


@pytest.mark.parametrize(
    ("file", "name", "head"),
    [
        ("a.txt", IVANOV, "Группа: АТ-22\n"),
        ("АТ-22/a.txt", "Иванов И. И.", ""),
        ("a.txt", f"{IVANOV} (ат-22)", ""),
    ],
)
def test_namesakes_on_one_variant_are_told_apart_by_group(tmp_path, file, name, head):
    group = Group(tmp_path, [f"{IVANOV} (АТ-21)", f"{IVANOV} (АТ-22)"], variants=1)
    group.send(file, name, 1, head=head, a21=WRONG)
    assert group.marks() == {f"{IVANOV} (АТ-22)": 1}
    group.send("b.txt", IVANOV, 1)
    assert (group.marks(), group.assess().absent) == ({f"{IVANOV} (АТ-22)": "1?"}, [])
    group.answer(f"The author is {IVANOV} (АТ-21)")
    assert group.marks() == {f"{IVANOV} (АТ-21)": 2, f"{IVANOV} (АТ-22)": 1}


@pytest.mark.parametrize(("variant", "head", "detail"), [(1, "", "1"), (2, "Группа АТ-21\n", "АТ-21")])
def test_with_no_list_another_variant_or_group_may_be_a_namesakes(tmp_path, variant, head, detail):
    group = Group(tmp_path, (), variants=3)
    group.send("a.txt", IVANOV, variant, head=head)
    group.send("b.txt", IVANOV, 2, day=1, head="Группа: АТ-22\n")
    assert group.marks() == {IVANOV: "2?"}
    group.answer("a.txt is a namesake's paper")
    assert group.marks() == {IVANOV: 2, f"{IVANOV} ({detail})": 2}


def test_an_unsigned_paper_on_a_shared_variant_goes_to_nobody(tmp_path):
    group = Group(tmp_path, variants=2)
    group.send("a.txt", None, 1)
    group.send("b.txt", None, 2)
    assert (group.marks(), group.assess().pending) == ({PETROVA: 2}, 1)


@pytest.mark.parametrize(
    ("file", "name", "author"),
    [
        (f"{PETROVA}.txt", IVANOV, PETROVA),
        ("a.txt", "Petrova Anna", PETROVA),
        ("a.txt", "Юдина Анна", PETROVA),
    ],
)
def test_a_doubtful_author_is_asked_about(group, file, name, author):
    group.send(file, name, 2)
    assert list(group.marks().values()) == ["2?"]
    group.answer(f"The author is {author}")
    assert group.marks() == {author: 2}


@pytest.mark.parametrize(
    ("answers", "day", "mark"),
    [({}, 1, 2), ({"a21": WRONG}, 0, 1), ({"a21": WRONG}, 1, "1?"), ({"a21": None}, 0, "1?")],
)
def test_an_unread_file_that_may_raise_a_score_is_asked_about(group, answers, day, mark):
    group.send("a.txt", IVANOV, 1, **answers)
    group.put(f"{IVANOV}.jpg", PHOTO, day)
    assert group.marks() == {IVANOV: mark}


def test_a_hidden_participant_with_two_names_is_asked_about(group):
    folder = "Participant_7_assignsubmission_file"
    group.send(f"{folder}/a.txt", PETROVA, 2)
    group.send(f"{folder}/{PETROVA}.txt", IVANOV, 1)
    assert group.marks() == {IVANOV: "2?", PETROVA: "2?"}


def test_a_released_scale_in_fractions_leaves_every_grade_provisional(group):
    group.issued.grading = Grading(scale={"5": 0.85, "2": 0})
    (group.folder / "instructor" / "issued.json").write_text(group.issued.to_json(), encoding="utf-8")
    group.send("a.txt", IVANOV, 1, a21=WRONG)
    assert (group.marks(), "fractions" in group.assess().notes[0].en) == ({IVANOV: "1?"}, True)


def mark_by_hand(group, student, label, typed, **entry):
    variant = group.issued.variants[group.variants[student] - 1]
    paper = next(each.paper for each in group.assess().papers if each.paper.student == student)
    fields = {"student": student, "label": label, "file": paper.file, "typed": typed}
    fields["question"] = question_of(variant.tasks[int(label[0]) - 1])
    decision = (ManualMark if "credit" in entry else Reading)(**fields, **entry)
    group.assessed.stored.decisions.add(**{"marks" if "credit" in entry else "readings": [decision]})
    group.assessed.stored.save()


def test_photos_make_one_paper_and_one_more_moves_no_mark(group):
    for number, file in enumerate(("b.jpg", "a.jpg")):
        group.put(file, PHOTO + bytes([number]))
        group.assess()
        group.place({f"p/{file}": Placement(IVANOV, is_chosen=True)})
        for mark in () if number else group.assess().papers[0].marks:
            mark_by_hand(group, IVANOV, mark.answer.label, mark.typed, credit="1")
    assert (group.marks(), group.assess().papers[0].paper.other_files) == ({IVANOV: 2}, ["p/a.jpg"])


def test_marks_and_readings_follow_a_renamed_student(group):
    group.send("a.txt", PETROVA, 2, a11=WRONG, a21=WRONG)
    mark_by_hand(group, PETROVA, "2.1", WRONG, credit="1")
    mark_by_hand(group, PETROVA, "1.1", WRONG, value="0,93333")
    group.relist([IVANOV, "Юдина Анна Сергеевна", SEMYONOV], variants=5)
    assert group.marks() == {"Юдина Анна Сергеевна": 2}


@pytest.mark.parametrize(
    ("stored", "mark"), [(f"Кг = {WRONG}.", 2), (f"{WRONG} (по формуле)", "1?"), ("1234", "1?")]
)
def test_a_mark_for_a_text_that_was_cut_otherwise_holds_or_is_asked_again(group, stored, mark):
    group.send("a.txt", IVANOV, 1, a21=WRONG)
    mark_by_hand(group, IVANOV, "2.1", stored, credit="1")
    assert group.marks() == {IVANOV: mark}


def test_a_mark_that_has_lost_its_paper_is_named(group):
    group.send("a.txt", IVANOV, 1, a21=WRONG)
    mark_by_hand(group, IVANOV, "2.1", WRONG, credit="1")
    group.send("a.txt", PETROVA, 2)
    assert f"{IVANOV}, 2.1 (p/a.txt)" in group.assess().notes[0].en


@pytest.mark.parametrize("seed", range(12))
def test_any_answers_to_the_questions_end_them_and_no_file_is_lost(tmp_path, seed):
    rng = Random(seed)
    group = Group(tmp_path, rng.choice([NAMES, NAMES, ()]), variants=rng.choice([2, 4]))
    for number in range(5):
        moodle = f"{rng.choice([IVANOV, 'Участник'])}_{rng.choice([7, 8])}_assignsubmission_file/"
        file = f"{rng.choice(['', '', moodle, f'{PETROVA} '])}{number}"
        if rng.random() < 0.15:
            group.put(f"{file}.jpg", PHOTO + bytes([number]), rng.randrange(3))
            continue
        solves, name = rng.choice([1, 2]), rng.choice([IVANOV, IVANOV, PETROVA, "Иванов И.", None])
        answers = {
            label: rng.choice([WRONG, None]) for label in rng.sample(["a11", "a12", "a21"], rng.randrange(3))
        }
        group.send(
            f"{file}.txt", name, rng.choice([solves, solves, None]), solves, rng.randrange(3), **answers
        )
    for _ in range(12):
        graded = group.assess()
        files = [file for each in graded.papers for file in (each.paper.file, *each.paper.other_files)]
        assert len({*files, *(each.file for each in graded.unread)}) == len(files) + len(graded.unread) == 5
        assert len({each.paper.student for each in graded.papers}) == len(graded.papers)
        if not graded.questions:
            break
        group.place(rng.choice(rng.choice(graded.questions).options).placements)
    assert not graded.questions and not any(each.paper.needs_decision for each in graded.papers)
