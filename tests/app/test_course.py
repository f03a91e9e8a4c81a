import io
import threading
import zipfile

import pytest

import zadachnik
from tests.app.support import (
    ASSIGNMENT,
    FIRST,
    ORIGIN,
    RIGHT,
    SECOND,
    STUDENTS,
    THIRD,
    UNCLEAR,
    Instructor,
    Page,
    paper,
)
from tests.helpers import pdf_pages, snapshot

WORKSHEET = "Идентификатор,Полное имя,Статус,Оценка,Максимальная оценка,Отзыв в виде комментария\n" + "".join(
    f'Участник{number},{name},Ответы для оценки,,"10,00",\n' for number, name in enumerate(STUDENTS, 11)
)


def names_in(response):
    return sorted(zipfile.ZipFile(io.BytesIO(response.data)).namelist())


def test_what_the_commands_made_is_found(instructor):
    root = instructor.root
    (root / "second.toml").write_text(ASSIGNMENT.replace("ДЗ 1", "ДЗ 2"), encoding="utf-8")
    zadachnik.build(root / "second.toml", root / "out", ["html"])
    (root / "работы").mkdir()
    (root / "работы" / "a.txt").write_bytes(paper(FIRST, UNCLEAR))
    zadachnik.grade(root / "out", root / "работы")
    (root / "hw.toml").unlink()
    assert instructor.page("/").text("//h2") == "ДЗ 2 ДЗ 1"
    assert "Вопросов к вам: 1" in instructor.page("/state/second").text(".")
    assert instructor.page("/a/hw/handout").status == 200


def test_looking_at_the_results_spoils_no_report_on_papers_from_elsewhere(instructor, tmp_path):
    (tmp_path / "b.txt").write_bytes(paper(SECOND))
    zadachnik.grade(instructor.folder, tmp_path / "b.txt")
    instructor.upload("a.txt", paper(FIRST))
    before = snapshot(instructor.folder / "marks")
    assert "вне папки курса" in instructor.page("/a/hw/results").text("//main")
    assert instructor.page("/journal").status == 200
    assert snapshot(instructor.folder / "marks") == before


def test_removing_an_assignment_or_a_paper_can_be_undone(instructor):
    instructor.upload("a.txt", paper(FIRST))
    before = snapshot(instructor.root)
    for address, data in (("/remove/hw", {}), ("/a/hw/papers/remove", {"name": "a.txt"})):
        instructor.do(address, **data)
        assert not (instructor.folder / "papers" / "a.txt").exists()
        later = Instructor(instructor.root)
        later.do("/restore", **later.page("/").fields("//form[@action='/restore']"))
        assert snapshot(instructor.root) == before


def test_a_new_assignment_leaves_a_removed_one_its_name(author):
    author.do("/new")
    undo = author.do("/remove/Задание 1").fields("//*[@id='notices']//form")
    author.do("/new")
    assert author.do("/restore", **undo).text("//h2") == "ДЗ 1 Задание 1 Задание 2"


def test_an_upload_never_replaces_a_file_and_the_later_one_counts(instructor):
    instructor.upload("Работа.txt", paper(FIRST), modified=1_700_000_100)
    instructor.upload("Работа.txt", paper(FIRST), modified=1_700_000_100)
    instructor.upload("Работа.txt", paper(FIRST, RIGHT | {"2.1": "0,1"}), modified=1_700_000_000)
    assert set(snapshot(instructor.folder / "papers")) == {"Работа.txt", "Работа (2).txt"}
    assert instructor.gradebook()[FIRST] == 5
    assert instructor.upload("пусто.txt", b"").json == {"error": "Файл пуст."}


def test_a_pasted_message_is_graded(instructor):
    page = instructor.do("/a/hw/papers/message", student=SECOND, text="Здравствуйте!\n1.1: 0,875\n2.1: 0,8")
    assert "4 из 5" in page.text(f"//tr[contains(., '{SECOND}')]")


def test_a_late_joiner_and_new_points_need_no_replacing(instructor):
    issued = instructor.record["variants"]
    instructor.do(
        "/a/hw/compose/group", names="\n".join(["Студент 00", *STUDENTS]), version=instructor.version()
    )
    instructor.edit({"tasks.1.points": "7"})
    assert "Добавлен в список: Студент 00, вариант 4" in instructor.page("/a/hw/handout").of("update")
    page = instructor.do("/a/hw/handout")
    assert not page.of("update") and "4 Студент 00" in page.text("//table").replace("4С", "4 С")
    assert [each["student"] for each in instructor.record["variants"][:3]] == [
        each["student"] for each in issued
    ]
    assert "7 баллов" in pdf_pages(instructor.folder / "students" / "all.pdf")[0]
    assert len([name for name in names_in(instructor.get("/a/hw/handout/sheets.zip")) if ".txt" in name]) == 4


def test_replacing_says_what_would_change_and_holds_for_that_alone(instructor):
    before = instructor.record
    instructor.edit({"tasks.1.given.N": {"mode": "fixed", "value": "300"}})
    page = instructor.page("/a/hw/handout")
    assert "Изменилась задача 2" in page.of("replace")
    assert instructor.send("/a/hw/handout").status_code == 422
    instructor.edit({"tasks.0.given.N": {"mode": "fixed", "value": "300"}})
    assert instructor.send("/a/hw/handout", **page.fields("//*[@id='replace']")).status_code == 422
    assert instructor.record == before
    instructor.do("/a/hw/handout", **instructor.page("/a/hw/handout").fields("//*[@id='replace']"))
    assert instructor.record["variants"][0]["tasks"][0]["given"]["N"] == 300

    built = instructor.source
    instructor.edit({"title": "Другое"})
    fields = instructor.page("/a/hw/handout").fields("//*[@id='replace']")
    instructor.do("/a/hw/compose/as-built", **fields)
    assert instructor.source == built


@pytest.mark.parametrize(
    ("ask", "title", "stage", "total"),
    [
        (lambda who: who.send("/a/hw/handout"), "Собираем варианты", "Подбираем числа", 8),
        (lambda who: who.client.get("/a/hw/handout", base_url=ORIGIN), "Сравниваем", "Подбираем числа", 8),
        (lambda who: who.client.get("/a/hw/papers", base_url=ORIGIN), "Проверяем", "Прочитано файлов", 0),
        (
            lambda who: who.client.get("/a/hw/results/gradebook.csv", base_url=ORIGIN),
            "Готовим",
            "Готовим файлы",
            1,
        ),
        (lambda who: who.send("/demo"), "Готовим пример", "Подбираем числа", 100),
    ],
)
def test_long_work_shows_progress_and_changes_nothing_if_cancelled(
    instructor, monkeypatch, ask, title, stage, total
):
    from zadachnik.app.jobs import Job

    report, started, may_go_on = Job.report, threading.Event(), threading.Event()

    def slow_report(job, name, *counts):
        report(job, name, *counts)
        if name.ru == stage:
            started.set()
            may_go_on.wait(60)
            report(job, name, *counts)

    instructor.upload("a.txt", paper(FIRST))
    instructor.edit({"variants": "4"})
    before = snapshot(instructor.root)
    monkeypatch.setattr(Job, "report", slow_report)
    monkeypatch.setattr("zadachnik.app.jobs._PATIENCE", 0)
    address = ask(instructor).location
    started.wait(60)
    assert title in instructor.page(address).text("//h1")
    assert instructor.get(f"{address}/state").json == {
        "running": True,
        "stage": stage,
        "done": 1,
        "total": total,
    }
    instructor.send(f"{address}/cancel")
    may_go_on.set()
    while instructor.get(f"{address}/state").json["running"]:
        may_go_on.wait()
    monkeypatch.setattr("zadachnik.app.jobs._PATIENCE", 120)
    monkeypatch.setattr(Job, "report", report)
    assert "Отменено" in instructor.page(address).of("notices")
    assert snapshot(instructor.root) == before


def test_moodle_both_ways(instructor):
    wrong = instructor.send("/a/hw/handout/worksheet", file=(io.BytesIO(b"a;b\n1;2\n"), "не то.csv"))
    assert wrong.json["error"].lower().startswith("не то.csv: ")
    instructor.do("/a/hw/handout/worksheet", file=(io.BytesIO(WORKSHEET.encode()), "Оценки.csv"))
    sheets = names_in(instructor.get("/a/hw/handout/moodle.zip"))
    assert f"{SECOND}_12_assignsubmission_file/variant-02 {SECOND}.html" in sheets
    instructor.upload(f"{SECOND}_12_assignsubmission_file_/ответы.txt", b"1.1: 0,875\n1.2: 0,125\n")
    assert f"{SECOND},Ответы для оценки,4.00," in instructor.get("/a/hw/results/moodle-worksheet.csv").text


def test_feedback_gives_away_what_is_chosen(instructor):
    instructor.upload("a.txt", paper(FIRST, RIGHT | {"1.1": "0,1"}))
    for reveal, has_key in (("key", True), ("nothing", False)):
        archive = zipfile.ZipFile(
            io.BytesIO(instructor.get("/a/hw/results/feedback.zip", reveal=reveal).data)
        )
        assert ("0,875" in archive.read(f"{FIRST}.html").decode()) == has_key


def test_a_provisional_grade_is_not_counted_among_the_grades(instructor):
    instructor.edit({"grading.scale": {"mode": "on", "grade": ["зачёт", "незачёт"], "least": ["90", "0"]}})
    instructor.do("/a/hw/handout")
    instructor.upload("a.txt", paper(FIRST))
    instructor.upload("b.txt", paper(SECOND, UNCLEAR))
    assert instructor.page("/a/hw/results").text("//dl").endswith("на «зачёт»1 на «незачёт»0")


def test_the_journal_follows_the_desk(instructor):
    instructor.upload("a.txt", paper(FIRST, UNCLEAR))
    assert "4предварительно" in instructor.page("/journal").text(f"//tr[td='{FIRST}']")
    instructor.decide(instructor.desk(), "credit:1/2")
    page = instructor.page("/journal")
    assert "4,5 из 5" in page.text(f"//tr[td='{FIRST}']") and "не сдано" in page.text(f"//tr[td='{THIRD}']")


@pytest.mark.parametrize("screen", ["papers", "desk", "results"])
def test_grading_waits_for_a_build(author, screen):
    assert "сначала соберите варианты" in Page(author.get(f"/a/hw/{screen}")).text("//main")
