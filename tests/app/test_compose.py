import io
import json
import shutil
import tomllib

import pytest

from generator.assignment import AssignmentFile, TaskEntry, load_assignment
from generator.issuing import issue
from problem_bank.bank import all_problems
from tests.app.support import ASSIGNMENT, STUDENTS, Instructor
from tests.helpers import EXAMPLES
from zadachnik.app.composing.draft import Draft

BY_HAND = """\
# Весенний семестр
title = "ДЗ #1"   # на листе
variants = 3      # по числу парт
seed = 1
group = "АТ-21"

# первая задача
[[tasks]]
type = "stats.survival"  # из лекции
[tasks.given]
N = 200  # как в книге

# вторая задача
[[tasks]]
type = "stats.mttf"
grading.answers.mttf = { relative = 0.03 }

[grading]
mistakes = { power-of-ten = 0.5 }  # жалеем

# третья задача
[[tasks]]
type = "repair.availability"
"""


def comments(text):
    return {line[line.rindex("# ") :] for line in text.splitlines() if "# " in line}


@pytest.fixture
def by_hand(author):
    (author.root / "hw.toml").write_bytes(BY_HAND.replace("\n", "\r\n").encode("cp1251"))
    return author


def test_an_edit_changes_its_own_keys_and_keeps_comments_and_the_rest(by_hand):
    edits = {
        "title": "ДЗ #2",
        "variants": "",
        "group": "АТ-22",
        "header.due": "1 марта",
        "tasks.0.points": "2,5",
    }
    edits |= {"tasks.0.given.N": {"mode": ""}, "tasks.1.grading": {"mode": "relative", "value": "2 %"}}
    assert by_hand.edit(edits).json["refused"] == {}
    expected = tomllib.loads(BY_HAND) | {"title": "ДЗ #2", "group": "АТ-22", "header": {"due": "1 марта"}}
    del expected["variants"]
    expected["tasks"][0] |= {"points": 2.5, "given": {}}
    expected["tasks"][1]["grading"]["relative"] = 0.02
    assert tomllib.loads(by_hand.source) == expected
    assert comments(by_hand.source) == comments(BY_HAND)


def test_tasks_move_go_and_come_back_with_their_own_comments(by_hand):
    by_hand.do("/a/hw/compose/tasks/2/up", version=by_hand.version())
    by_hand.do("/a/hw/compose/tasks/0/remove", version=by_hand.version())
    assert (
        '# третья задача\n[[tasks]]\ntype = "repair.availability"\n\n# вторая задача\n[[tasks]]'
        in by_hand.source
    )
    assert comments(BY_HAND) - comments(by_hand.source) == {"# первая задача", "# из лекции", "# как в книге"}
    restarted = Instructor(by_hand.root)
    restarted.edit({"title": "Другое"})
    removed = "//form[contains(@action, 'tasks/restore')]"
    page = restarted.do("/a/hw/compose/tasks/restore", **restarted.page("/a/hw/compose").fields(removed))
    assert not page.tree.xpath(removed)
    types = [task["type"] for task in tomllib.loads(by_hand.source)["tasks"]]
    assert types == ["stats.survival", "repair.availability", "stats.mttf"]
    assert comments(by_hand.source) == comments(BY_HAND)


@pytest.mark.parametrize(
    "text",
    [
        'tasks = [{ type = "a" }, { type = "b" }]  # в строку\n',
        '[[tasks]]\ntype = "a"\nnote = """\n[[tasks]]\n"""\n[[tasks]]\ntype = "b"\n',
    ],
)
def test_tasks_written_otherwise_are_edited_too(text):
    draft = Draft(text).with_task("c", "C").with_tasks_in([2, 0]).with_values({("tasks", 1, "points"): 2})
    assert draft.tasks == [{"type": "c"}, tomllib.loads(text)["tasks"][0] | {"points": 2}]
    assert (
        Draft(text).with_tasks_in([1]).with_task_text(Draft(text).task_text(0), 0).tasks == Draft(text).tasks
    )


@pytest.mark.parametrize(
    ("field", "inputs", "cause"),
    [
        ("tasks.0.points", "много", "«много» — не число."),
        ("variants", "0", "Значение должно быть не меньше 1."),
        ("grading.coarse", "150", "Нужно число от 0 до 100."),
        ("tasks.0.ask", {"value": []}, "Отметьте хотя бы один пункт."),
        ("tasks.0.given.N", {"mode": "fixed", "value": "10,5"}, "Нужно целое число, а задано 10.5."),
        (
            "tasks.0.given.dt",
            {"mode": "range", "min": "9", "max": "1"},
            "Нижний предел не должен превышать верхний",
        ),
        ("tasks.0.given.dn", {"mode": "fixed", "value": "900"}, "Δn = 900"),
    ],
)
def test_a_bad_value_is_explained_beside_its_field_and_the_rest_is_saved(author, field, inputs, cause):
    answer = author.edit({field: inputs, "title": "Новое"}).json
    assert list(answer["refused"]) == [field] and cause in answer["refused"][field]
    assert author.source == ASSIGNMENT.replace("ДЗ 1", "Новое")


def test_values_that_make_sense_only_together_are_saved(author):
    fixed = {"n": "500", "N": "1 000"}
    assert not author.edit(
        {f"tasks.0.given.{n}": {"mode": "fixed", "value": v} for n, v in fixed.items()}
    ).json["refused"]
    assert "N = 1000, t = 1000, n = 500" in author.source


def test_the_form_takes_the_sheets_symbol(author):
    author.edit({"conventions.symbol": "R"})
    assert author.page("/a/hw/compose").text("//*[@data-field='tasks.0.ask']").startswith("R*(t)")


def test_notepad_is_never_overwritten(author):
    version = author.version()
    (author.root / "hw.toml").write_text(ASSIGNMENT + "# из Блокнота\n", encoding="utf-8")
    assert author.edit({"title": "Другое"}, version=version).status_code == 409
    assert author.send("/a/hw/compose/tasks/0/remove", version=version).status_code == 409
    assert author.source == ASSIGNMENT + "# из Блокнота\n"


def test_a_mistyped_file_is_listed_and_its_cause_is_told(author):
    (author.root / "hw.toml").write_text(ASSIGNMENT.replace('"ДЗ 1"', "ДЗ 1"), encoding="utf-8")
    assert "hw" in author.page("/").text("//h2")
    assert "строка 1" in author.page("/a/hw/compose").text("//main").lower()


def test_every_type_can_be_added_and_previewed(tmp_path):
    author = Instructor(tmp_path)
    listed = author.do("/new").tree.xpath("//a[contains(@href, 'catalogue')]/@href")[0]
    assert set(author.page(listed).tree.xpath("//input[@name='type']/@value")) == {
        p.id for p in all_problems()
    }
    version = None
    for problem in all_problems():
        (tmp_path / "hw.toml").write_text("seed = 1\n", encoding="utf-8")
        version = version or author.version()
        assert "Решение" in author.page("/a/hw/compose/sample", type=problem.id).text("//article"), problem.id
        page = author.do("/a/hw/compose/tasks", type=problem.id, version=version)
        assert "Задача 1" in page.of("preview"), problem.id
        fields = set(page.tree.xpath("//@data-field"))
        assert fields >= {f"tasks.0.given.{name}" for name in problem.given}, problem.id


def test_the_form_shows_every_key_but_those_for_experts(author):
    pages = [author.page(f"/a/hw/compose{part}") for part in ("", "/group", "/sheet", "/grading")]
    shown = {
        part for page in pages for field in page.tree.xpath("//@data-field") for part in field.split(".")
    }
    by_other_controls = {"roster", "seed", "type", "table", "columns", "skip", "form"}
    assert {*AssignmentFile.model_fields, *TaskEntry.model_fields} - shown - by_other_controls == {
        "templates"
    }


def test_the_preview_has_the_numbers_that_the_build_gives(author):
    (author.root / "hw.toml").write_text('variants = 3\n[[tasks]]\ntype = "stats.mttf"\n', encoding="utf-8")
    author.edit({"title": "ДЗ"})
    shown = author.page("/a/hw/compose/preview", variant=3).text("//section").replace(" ", "")
    author.do("/a/hw/handout")
    times = author.record["variants"][2]["tasks"][0]["given"]["times"]
    assert "".join(map(str, times)) in shown


def test_a_late_variant_is_shown_at_once_and_says_so_until_its_numbers_are_sure(author, monkeypatch):
    # With so few values to draw from, a variant often has to give way to an earlier one.
    task = 'type = "stats.survival"\ngiven = { N = 100, failed = { min = 1, max = 9 } }'
    (author.root / "hw.toml").write_text(f"seed = 4\nvariants = 8\n[[tasks]]\n{task}\n", encoding="utf-8")
    for patience, is_sure in ((0, False), (120, True)):
        monkeypatch.setattr("zadachnik.app.composing.preview._PATIENCE", patience)
        page = author.page("/a/hw/compose/preview", variant=8)
        assert "Задача 1" in page.text("//section") and bool(page.of("settling")) != is_sure
    issued = issue(load_assignment(author.root / "hw.toml")).variants[7].tasks[0].given
    assert json.loads(page.tree.xpath("//@data-given")[0])["failed"] == str(issued["failed"])


def test_a_pasted_list_is_read_and_a_bad_one_changes_nothing(author):
    names = "№\tФИО\tГруппа\n1\tСтудент 11\tАТ-21\n2\tСтудент 12\tАТ-22"
    page = author.do("/a/hw/compose/group", names=names, version=author.version())
    assert page.text("//ol") == "Студент 11 АТ-21 Студент 12 АТ-22"
    refused = author.send(
        "/a/hw/compose/group", file=(io.BytesIO(b"\x89PNG\r\n"), "a.png"), version=author.version()
    )
    assert refused.status_code == 422
    assert "Студент 12" in author.page("/a/hw/compose/group").text("//ol")
    assert (author.root / "group.txt").read_text(encoding="utf-8").splitlines() == STUDENTS


def test_a_name_can_be_added_to_a_dropped_list(author):
    table = "ФИО,Группа,Зачётка,Вариант\nСтудент 11,АТ-21,210451,2\nСтудент 12,АТ-22,210452,1\n".encode()
    page = author.do("/a/hw/compose/group", file=(io.BytesIO(table), "Список.csv"), version=author.version())
    names = page.tree.xpath("//textarea")[0].text + "\nСтудент 13; АТ-21"
    page = author.do("/a/hw/compose/group", names=names, version=author.version())
    assert (
        page.text("//ol")
        == "Студент 11 АТ-21, 210451, вариант 2 Студент 12 АТ-22, 210452, вариант 1 Студент 13 АТ-21"
    )


def test_an_old_tables_columns_are_matched_by_hand(author):
    (author.root / "hw.toml").write_text('seed = 1\n[[tasks]]\ntype = "stats.survival"\n', encoding="utf-8")
    table = io.BytesIO("Вариант;Было;Сломалось;Шифр\n1;120;6;17\n2;80;4;18\n".encode())
    page = author.do("/a/hw/compose/tasks/0/table", file=(table, "старая.csv"), version=author.version())
    assert "что записано в столбцах" in page.of("preview")
    answer = author.edit({"tasks.0": {"value": ["", "N", "failed", "-"]}}).json
    assert not answer["refused"] and "120" in answer["preview"]
    task = tomllib.loads(author.source)["tasks"][0]
    assert (task["columns"], task["skip"]) == ({"N": "Было", "failed": "Сломалось"}, ["Шифр"])


def test_an_own_problem_is_in_the_catalogue_and_may_alternate_with_another(author):
    shutil.copy(EXAMPLES / "burn-in.toml", author.root)
    assert "burn-in" not in author.page("/").text()
    assert (
        author.page("/a/hw/compose/catalogue").tree.xpath("//input[@name='type']/@value")[0] == "burn-in.toml"
    )
    page = author.do("/a/hw/compose/tasks", type="burn-in.toml", beside=1, version=author.version())
    assert tomllib.loads(author.source)["tasks"][1] == {
        "type": ["stats.two-periods", "burn-in.toml"],
        "points": 3,
    }
    assert "Задача 2" in page.of("preview")
