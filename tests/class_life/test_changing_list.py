import json
import shutil

import pytest

from tests.class_life.group import IVANOV, NAMES, PETROVA, SEMYONOV, Group
from tests.helpers import CASES, assignment, record_in, snapshot

ABRAMOV = "Абрамов Олег"
AS_DEALT = {IVANOV: 1, PETROVA: 2, SEMYONOV: 3}


def numbered(*numbers):
    return [f"Студент {number:02}" for number in numbers]


def test_more_students_than_variants_are_dealt_round_and_not_flagged(tmp_path):
    group = Group(tmp_path, numbered(*range(1, 8)), variants=3)
    assert list(group.variants.values()) == [1, 2, 3, 1, 2, 3, 1]
    assert [variant["student"] for variant in record_in(group.folder)["variants"]] == numbered(1, 2, 3)
    for name, variant in group.variants.items():
        group.send(f"{name}.txt", name, variant)
    assert [(each.score, each.marked.flags) for each in group.assess().results] == [(2, [])] * 7


def test_a_record_with_a_student_a_variant_stays_of_version_1(tmp_path):
    record = record_in(Group(tmp_path).folder)
    assert (record["format"], "students" in record) == (1, False)


@pytest.mark.parametrize(
    ("names", "settings", "expected", "told"),
    [
        ([ABRAMOV, *NAMES], {}, {ABRAMOV: 4}, f"Joined: {ABRAMOV}, variant 4."),
        ([*NAMES, ABRAMOV], {"variants": 3}, {ABRAMOV: 1}, f"Joined: {ABRAMOV}, variant 1."),
        ([*NAMES, ABRAMOV], {"variants": 6}, {ABRAMOV: 4}, "There were 3 variants, and now 6."),
        ([IVANOV, SEMYONOV], {}, {}, f"Left: {PETROVA}, variant 2."),
        ([ABRAMOV, IVANOV, SEMYONOV], {}, {ABRAMOV: 4}, f"Left: {PETROVA}, variant 2."),
        ([ABRAMOV, IVANOV, SEMYONOV], {"variants": 3}, {ABRAMOV: 2}, f"Left: {PETROVA}, variant 2."),
        ([IVANOV, ABRAMOV, SEMYONOV], {}, {ABRAMOV: 2}, f"Joined: {ABRAMOV}, variant 2."),
        ([IVANOV, SEMYONOV, "Юдина Анна Сергеевна"], {}, {"Юдина Анна Сергеевна": 2}, "Renamed: Петрова"),
        ([IVANOV, PETROVA, "Семенов П. И."], {}, {"Семенов П. И.": 3}, "Renamed: Семёнов"),
        (NAMES[::-1], {"due": "1 марта"}, {}, "The header has changed"),
    ],
)
def test_everyone_keeps_their_variant_as_the_list_changes(tmp_path, names, settings, expected, told):
    group = Group(tmp_path)
    before = group.issued
    assert told in " ".join(group.relist(names, **settings))
    assert group.variants == {name: (AS_DEALT | expected)[name] for name in names}
    assert [v.tasks for v in group.issued.variants[:3]] == [v.tasks for v in before.variants]
    assert (group.issued.code, group.relist(names, **settings)) == (before.code, [])


@pytest.mark.parametrize(
    ("old", "new", "is_renamed"),
    [
        ("Петрова Анна", "Юдина Анна", True),
        ("Петрова Анна", "Петрова-Юдина Анна Сергеевна", True),
        ("Петрова Ана", "Петрова Анна", True),
        ("Иванов Иван Иванович", "Иванов Илья Иванович", False),
        ("Иванов Ян", "Иванов Яков", False),
        ("Студент 02", "Студент 12", False),
    ],
)
def test_a_paper_passes_to_a_new_name_only_if_that_is_the_same_student(tmp_path, old, new, is_renamed):
    group = Group(tmp_path, [ABRAMOV, old])
    group.send("a.txt", old, 2)
    group.relist([ABRAMOV, new])
    assert (group.variants[new], group.marks()) == (2, {new if is_renamed else old: 2})


def test_one_who_left_owes_nothing_is_still_graded_and_may_return(tmp_path):
    group = Group(tmp_path)
    group.relist([IVANOV])
    group.send("a.txt", PETROVA, solves=2)
    assert (group.marks(), group.assess().absent) == ({PETROVA: 2}, [IVANOV])
    group.relist([SEMYONOV, ABRAMOV, IVANOV])
    assert group.variants == {SEMYONOV: 3, ABRAMOV: 4, IVANOV: 1}


def test_a_namesake_who_joins_above_takes_nothing_from_the_other(tmp_path):
    group = Group(tmp_path, [f"{IVANOV} (АТ-21)", f"{PETROVA} (АТ-21)"])
    group.relist([f"{IVANOV} (АТ-22)", f"{IVANOV} (АТ-21)", f"{PETROVA} (АТ-21)"])
    assert group.variants == {f"{IVANOV} (АТ-22)": 3, f"{IVANOV} (АТ-21)": 1, PETROVA: 2}


def test_the_lists_own_variants_are_dealt_but_replace_none_that_was_issued(tmp_path):
    rows = ["ФИО;Вариант", f"{IVANOV};3", f"{PETROVA};", f"{SEMYONOV};1"]
    group = Group(tmp_path, rows)
    assert group.variants == {IVANOV: 3, PETROVA: 2, SEMYONOV: 1}
    assert "--force" in group.relist([*rows[:3], f"{SEMYONOV};2"])[0]
    assert group.variants[SEMYONOV] == 1


def test_the_sheets_follow_the_list_and_the_header(build, tmp_path):
    def built(names, **settings):
        (tmp_path / "g.txt").write_text("\n".join(numbered(*names)), encoding="utf-8")
        assert build(assignment("stats.survival", roster="g.txt", **settings)).code == 0
        return {
            name: content.decode(errors="ignore")
            for name, content in snapshot(tmp_path / "out/students").items()
        }

    first, second = built([1, 2]), built([3, 1])
    assert {name for name in first if first[name] != second.get(name)} == {
        "all.html",
        *(f"variant-03{ending}" for ending in (".html", "-answers.txt", "-answers.xlsx")),
    }
    assert "Студент 03" in second["variant-03 Студент 03.html"]
    assert ("Студент 03" in second["all.html"], "Студент 02" in second["all.html"]) == (True, False)
    third = built([3, 1], due="15.03.2027")
    assert all("15.03.2027" in third[name] for name in ("all.html", "variant-01 Студент 01.html"))


def test_force_keeps_the_students_variants_while_the_seed_stays(run, tmp_path):
    group = Group.of_case("roster-insert", tmp_path)
    shutil.copy(group.root / "g2.txt", group.root / "g.txt")
    assert run("build", group.root / "a.toml", "-o", group.folder, "--format", "html", "--force").code == 0
    assert group.marks() == {IVANOV: 2, PETROVA: 2}
    assert (group.folder / "students" / f"variant-04 {ABRAMOV}.html").exists()


def test_a_released_record_with_numbers_in_its_names_keeps_its_students(tmp_path):
    group = Group.of_case("roster-record-book", tmp_path)
    assert group.marks() == {IVANOV: 2, PETROVA: 2}
    record = record_in(group.folder) | {"format": 1, "students": []}
    for variant, name in zip(record["variants"], [f"{IVANOV} 210451", f"{PETROVA} 210452"], strict=True):
        variant["student"] = name
    (group.folder / "instructor" / "issued.json").write_text(json.dumps(record), encoding="utf-8")
    assert group.marks() == {f"{IVANOV} 210451": 2, f"{PETROVA} 210452": 2}
    group.build()
    assert group.variants == {IVANOV: 1, PETROVA: 2}


def test_build_warns_when_variants_repeat(run):
    file = CASES / "class-life" / "too-few-combinations" / "a.toml"
    outcome = run("build", file, "-o", "out", "--format", "html")
    sets = {json.dumps(variant["tasks"][0]["given"]) for variant in record_in("out")["variants"]}
    assert outcome.code == 0
    assert f"20 variants share {len(sets)} sets of givens" in outcome.err
