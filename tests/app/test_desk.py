import io
import json
import zipfile
from pathlib import Path

import pytest
from PIL import Image

import zadachnik
from tests.app.support import FIRST, RIGHT, SECOND, THIRD, UNCLEAR, Instructor, paper, photo
from tests.reports.course import Course

BOTH_UNCLEAR = UNCLEAR | {"2.1": "0,8 или 0,7"}


def graded_by_the_command(instructor, **options):
    students = zadachnik.grade(instructor.folder, instructor.folder / "papers", **options)["students"]
    return {each["student"]: each for each in students}


def hand_in(instructor, **papers):
    for student, answers in zip((FIRST, SECOND, THIRD), papers.values(), strict=False):
        instructor.upload(f"{student}.txt", paper(student, answers))


@pytest.mark.parametrize(
    ("order", "spots"),
    [
        ("student", [(FIRST, "1.1"), (FIRST, "2.1"), (SECOND, "1.1"), (SECOND, "2.1")]),
        ("question", [(FIRST, "1.1"), (SECOND, "1.1"), (FIRST, "2.1"), (SECOND, "2.1")]),
    ],
)
def test_the_queue_keeps_its_order_and_counts_down(instructor, order, spots):
    hand_in(instructor, first=BOTH_UNCLEAR, second=BOTH_UNCLEAR)
    page = instructor.desk(order=order)
    for left, spot in zip((4, 3, 2, 1), spots, strict=True):
        assert (page.spot, page.of("left")) == (spot, f"Осталось: {left}")
        page = instructor.decide(page, "credit:1/2")
    assert "Всё проверено" in page.of("done")
    assert instructor.gradebook() == {FIRST: 0.5 + 1 + 1.5, SECOND: 3, THIRD: None}


def test_a_skipped_doubt_comes_round_again(instructor):
    hand_in(instructor, first=UNCLEAR, second=UNCLEAR, third=UNCLEAR)
    page = instructor.decide(instructor.desk(SECOND), "credit:1")
    assert page.spot == (THIRD, "1.1")
    assert instructor.decide(page, "credit:1").spot == (FIRST, "1.1")


def test_skipping_goes_round_the_files_and_the_answers_alike(instructor):
    hand_in(instructor, first=UNCLEAR)
    instructor.upload("IMG_1.jpg", photo())
    page, seen = instructor.desk(), []
    for _ in range(3):
        seen.append(page.spot[1])
        page = instructor.page(page.tree.xpath("//a[@data-keys='ArrowRight']/@href")[0])
    assert seen == [None, "1.1", None]


@pytest.mark.parametrize(("name", "cause"), [("Студ", "нет имени «Студ»"), (" ", "чья это работа")])
def test_half_a_name_makes_no_new_student(instructor, name, cause):
    instructor.upload("IMG_1.jpg", photo())
    fields = instructor.desk().fields("//form[@id='decision']")
    assert cause in instructor.send("/a/hw/desk/file", **fields, action="named", student=name).json["error"]
    assert cause in instructor.send("/a/hw/papers/on-paper", student=name).json["error"]
    assert instructor.do("/a/hw/papers/on-paper", student="студент 2").spot == (SECOND, "1.1")


def test_a_typed_value_goes_through_the_grader_with_follow_through_and_mistakes(instructor):
    hand_in(instructor, first=UNCLEAR | {"1.2": "0,6"}, second=UNCLEAR)
    page = instructor.decide(instructor.desk(), "read", value="0,4")
    instructor.decide(page, "read", value="0,125")
    marks = graded_by_the_command(instructor)
    assert [each["verdict"] for each in marks[FIRST]["answers"]] == ["wrong", "follow-through", "correct"]
    assert marks[SECOND]["answers"][0]["mistake"] == "p-q-swapped"
    assert instructor.desk(FIRST).of("score") == "3,5"


def test_a_value_that_cannot_be_read_stays_on_the_desk(instructor):
    hand_in(instructor, first=UNCLEAR, second=UNCLEAR)
    page = instructor.decide(instructor.desk(), "read", value="около того")
    assert (page.spot, page.of("left")) == ((FIRST, "1.1"), "Осталось: 2")


def test_a_reading_is_asked_again_when_the_paper_changes(instructor):
    hand_in(instructor, first=UNCLEAR)
    instructor.decide(instructor.desk(), "read:0,875")
    (instructor.folder / "papers" / f"{FIRST}.txt").write_bytes(paper(FIRST, RIGHT | {"1.1": "0,3 или 0,4"}))
    assert "вы прочли этот ответ как «0,875»" in instructor.desk().of("verdict")


def test_undo_goes_back_step_by_step_even_after_a_restart(instructor):
    hand_in(instructor, first=BOTH_UNCLEAR)
    page = instructor.decide(instructor.desk(), "read:0,875", comment="Выберите одно")
    page = instructor.decide(page, "credit:1")
    page = instructor.decide(instructor.desk(FIRST, "1.1"), "credit", share="25 %")
    assert page.of("score") == "4,25"
    for spot, score, left in (("1.1", "5", 0), ("2.1", "2", 1), ("1.1", "1", 2)):
        page = Instructor(instructor.root).undo(page)
        assert (page.spot, page.of("score"), page.of("left")) == ((FIRST, spot), score, f"Осталось: {left}")
    assert "comment" not in graded_by_the_command(instructor)[FIRST]["answers"][0]


def test_an_automatic_mark_can_be_overruled_and_given_back(instructor):
    hand_in(instructor, first=RIGHT, second=UNCLEAR)
    page = instructor.decide(instructor.desk(FIRST, "2.1"), "credit:0", comment="Нет решения")
    assert (page.spot, page.of("score")) == ((FIRST, "2.1"), "2")
    assert instructor.desk(SECOND).tree.xpath("//@data-comment") == ["Нет решения"]
    assert instructor.decide(page, "auto").of("score") == "5"


def test_a_second_tab_overwrites_nothing(instructor):
    hand_in(instructor, first=UNCLEAR)
    one, other = instructor.desk(), instructor.desk()
    after = instructor.decide(one, "credit:1")
    stale = instructor.send("/a/hw/desk", **other.fields("//form[@id='decision']"), action="credit:0")
    assert stale.status_code == 409
    instructor.decide(instructor.desk(FIRST, "2.1"), "credit:1/2")
    assert (
        instructor.send("/a/hw/desk/undo", **after.fields("//form[contains(@action, 'undo')]")).status_code
        == 409
    )
    assert instructor.gradebook()[FIRST] == 3.5


def test_a_decision_is_on_disk_at_once(instructor):
    hand_in(instructor, first=UNCLEAR)
    instructor.decide(instructor.desk(), "credit:1/2")
    assert Instructor(instructor.root).desk(FIRST).of("score") == "4,5"


def test_the_desk_and_the_review_sheet_take_in_each_others_decisions(instructor):
    hand_in(instructor, first=UNCLEAR, second=UNCLEAR)
    graded_by_the_command(instructor)
    instructor.decide(instructor.desk(FIRST), "credit:1/2")
    sheet = instructor.folder / "marks" / "review.xlsx"
    Course._enter(None, sheet, 0, (SECOND, "1.1"), {6: 1})
    assert instructor.desk().of("left") == "Осталось: 0"
    assert instructor.gradebook() == {FIRST: 4.5, SECOND: 5, THIRD: None}
    assert [each["score"] for each in graded_by_the_command(instructor).values()] == [4.5, 5]


def test_a_decision_made_during_a_run_of_grade_survives_it(instructor):
    from grader.run import Assessed, Options, write_reports

    hand_in(instructor, first=UNCLEAR, second=UNCLEAR)
    graded_by_the_command(instructor)
    running = Assessed(instructor.folder, [instructor.folder / "papers"], options=Options(key="corrected"))
    instructor.decide(instructor.desk(FIRST), "credit:1/2")
    with pytest.raises(zadachnik.UserError, match="new decisions were made"):
        write_reports(running, Options())
    assert graded_by_the_command(instructor)[FIRST]["score"] == 4.5


def test_several_photos_make_one_paper_to_tick_or_type_down(instructor):
    instructor.upload(f"{FIRST}/стр. 2.png", photo(format="PNG"))
    instructor.upload(f"{FIRST}/стр. 1.jpg", photo())
    page = instructor.decide(instructor.desk(), "named", student=FIRST)
    assert page.tree.xpath("//img/@alt") == ["стр. 1.jpg, 1", "стр. 2.png, 1"]
    page = instructor.decide(page, "task:1")
    assert page.spot == (FIRST, "2.1")
    instructor.decide(page, "read", value="80 %")
    marks = graded_by_the_command(instructor)[FIRST]
    assert (marks["score"], marks["provisional"]) == (5, False)


def test_unnamed_photos_are_all_given_an_author_before_any_is_marked(instructor):
    instructor.upload("IMG_1.jpg", photo())
    instructor.upload("IMG_2.heic", (Path(__file__).parent / "phone.heic").read_bytes())
    page = instructor.decide(instructor.desk(), "named", student=SECOND)
    assert page.of("last") == f"Записано: IMG_1.jpg — {SECOND}, вариант 2"
    page = instructor.decide(page, "next-page")
    assert (page.spot, page.of("left")) == ((SECOND, "1.1"), "Осталось: 3")
    pictures = [Image.open(io.BytesIO(instructor.get(each).data)) for each in page.tree.xpath("//img/@src")]
    assert [each.size for each in pictures] == [(60, 40), (64, 96)]


def test_a_retake_on_a_spare_variant_can_be_counted(author):
    author.edit({"variants": "4"})
    zadachnik.build(author.root / "hw.toml", author.folder, ["html"])
    author.upload("а.txt", paper(FIRST, RIGHT | {"2.1": "0,1"}), modified=1_700_000_000)
    author.upload("б.txt", paper(FIRST, {"Вариант": 4, **RIGHT}), modified=1_700_090_000)
    page = author.page("/a/hw/desk/file", file="papers/б.txt")
    author.decide(page, "named", student=FIRST, variant=4)
    assert (author.gradebook("Вариант")[FIRST], author.gradebook()[FIRST]) == (4, 5)


def test_a_key_that_the_solver_disputes_can_be_corrected(instructor):
    record = instructor.record
    record["variants"][0]["tasks"][1]["answers"][0]["value"] = 0.5
    (instructor.folder / "instructor" / "issued.json").write_text(json.dumps(record), encoding="utf-8")
    hand_in(instructor, first=RIGHT)
    assert "Решение не показано" in instructor.desk(FIRST, "2.1").of("worked")
    assert instructor.gradebook()[FIRST] == 2
    instructor.do("/a/hw/results/key", **instructor.page("/a/hw/results").fields("//*[@id='key']"))
    assert instructor.gradebook()[FIRST] == 5


def test_a_paper_with_no_file_is_marked_the_same_way(instructor):
    page = instructor.do("/a/hw/papers/on-paper", student=THIRD)
    for action in ("credit:1", "blank", "credit:1/2"):
        page = instructor.decide(page, action)
    marks = graded_by_the_command(instructor)[THIRD]
    assert (marks["score"], marks["variant"], marks["answers"][1]["verdict"]) == (2.5, 3, "missing")


def test_a_file_is_placed_set_aside_and_brought_back(instructor):
    instructor.upload("работа.txt", b"1.1: 0,875\n1.2: 0,125\n")
    page = instructor.decide(instructor.desk(), "aside")
    assert (page.of("left"), page.of("last")) == ("Осталось: 0", "Записано: работа.txt — не проверяется")
    page = instructor.decide(instructor.undo(page), "named", student=SECOND)
    assert page.of("left") == "Осталось: 0"
    assert instructor.gradebook()[SECOND] == 2


def test_a_question_about_files_is_answered_by_its_options(instructor):
    instructor.upload("a.txt", paper(FIRST), modified=1_700_000_000)
    instructor.upload("b.txt", paper(FIRST, RIGHT | {"2.1": "0,1"}), modified=1_700_000_000)
    page = instructor.desk()
    (option,) = page.tree.xpath("//button[@class='option'][contains(., 'Засчитать a.txt')]/@value")
    assert instructor.decide(page, option).of("left") == "Осталось: 0"
    assert instructor.gradebook()[FIRST] == 5


def test_two_papers_are_shown_side_by_side(instructor):
    hand_in(instructor, first=RIGHT, second=RIGHT | {"2.1": "0,1"})
    page = instructor.page("/a/hw/desk/compare", student=FIRST, other=SECOND)
    assert "одинаково записанных ответов: 2" in page.text("//h1")
    assert len(page.tree.xpath("//*[@class='leaf']")) == 2


def scanned_pdf():
    buffer, pages = io.BytesIO(), [Image.new("RGB", (40, 60)), Image.new("RGB", (60, 40))]
    pages[0].save(buffer, "PDF", save_all=True, append_images=pages[1:])
    return buffer.getvalue()


def word_with_a_photo():
    from docx import Document

    document, buffer = Document(), io.BytesIO()
    document.add_picture(io.BytesIO(photo()))
    document.save(buffer)
    return buffer.getvalue()


def turned_by_the_camera():
    exif = Image.Exif()
    exif[0x0112] = 6
    return photo(exif=exif)


@pytest.mark.parametrize(
    ("name", "content", "are_upright"),
    [
        ("scan.pdf", scanned_pdf, [True, False]),
        ("pasted.docx", word_with_a_photo, [False]),
        ("phone.jpg", turned_by_the_camera, [True]),
    ],
)
def test_pictures_are_shown_from_inside_an_archive(instructor, name, content, are_upright):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as packed:
        packed.writestr(f"{FIRST}/{name}", content())
    instructor.upload("class.zip", archive.getvalue())
    addresses = instructor.desk().tree.xpath("//img/@src")
    pictures = [Image.open(io.BytesIO(instructor.get(address).data)) for address in addresses]
    assert [each.height > each.width for each in pictures] == are_upright
