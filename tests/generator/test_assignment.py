import pytest

from tests.helpers import assignment, issued_from, record_in


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (assignment("stats.survivl"), ["task 1", '"stats.survival"']),
        (assignment("stats.survival", varaints=2), ['unknown key "varaints"', '"variants"']),
        (assignment("stats.mttf", "stats.survival\npionts = 2"), ["task 2", '"points"']),
        (assignment("stats.survival\ngiven = { failde = 2 }"), ["task 1", '"failed"']),
        (assignment('stats.survival\nask = ["PP"]'), ["ask", '"P"']),
        (assignment("stats.survival", subject="textil"), ["subject", '"textile"']),
        (assignment("stats.survival") + '[conventions]\nhazard = "stat"', ["hazard", '"start"']),
        (
            assignment("stats.survival\ngiven = { N = 10, failed = 11 }"),
            ["task 1", "more failures than items"],
        ),
        (
            assignment("stats.mttf-censored\ngiven = { t_end = 500, times = [563] }"),
            ["after the test's end", "563"],
        ),
        (assignment("stats.units-from-survival\ngiven = { P1 = 1.2 }"), ["P1", "between 0 and 1"]),
        (
            assignment("stats.two-periods\ngiven = { N = 100, n = 5000 }"),
            ["no valid variant", "n = 5000", "more failures"],
        ),
        (assignment("stats.survival\ngiven = { N = 2.5 }"), ["N", "whole number"]),
        (assignment('stats.survival\ngiven = { N = "many" }'), ["N", "a number is wanted"]),
        (assignment("stats.survival\ngiven = { t = nan }"), ["t", "outside"]),
        (
            assignment("stats.survival\ngiven = { N = { min = 9, max = 5 } }"),
            ["N", "min must not exceed max"],
        ),
        (assignment("stats.survival\nnumber = 2", "stats.mttf"), ["task 2", "another task has this number"]),
        (assignment("stats.survival\npoints = 1,5"), ["line 5", "decimal point"]),
        ("title = «Задание»", ["line 1", "straight"]),
        (assignment("stats.survival") + "[grading]\nrelative = 0.1\ndigits = 2", ["only one tolerance"]),
        (assignment("stats.hazard") + "[grading.mistakes]\nhazard-strat = 0.5", ['"hazard-start"']),
        (assignment("stats.survival", roster="group.csv"), ["group.csv"]),
        (assignment(), ["tasks", "missing"]),
        (assignment("stats.survival", variants=0), ["variants", "at least 1"]),
        (assignment("stats.survival", variants=1001), ["variants", "at most 1000"]),
        (assignment(*["stats.survival"] * 26, variants=1000), ["25000 tasks"]),
        (assignment("stats.survival\ngiven = { N = [10, 20] }"), ["N", "min = "]),
        (assignment(*["stats.survival"] * 201), ["tasks", "at most 200"]),
        (assignment(f"stats.mttf\ngiven = {{ times = {[1] * 201} }}"), ["times", "over 200"]),
    ],
)
def test_bad_input_gets_one_message_and_nothing_is_written(build, tmp_path, text, words):
    outcome = build(text)
    assert outcome.code == 2
    assert [word for word in ["hw.toml", *words] if word not in outcome.err] == []
    assert len(outcome.err.strip().splitlines()) == 1
    assert not (tmp_path / "out").exists()


def test_the_same_seed_gives_the_same_variants_and_additions_move_nothing():
    tasks = ("stats.two-periods", "stats.life-table")
    small, large = issued_from(assignment(*tasks)), issued_from(assignment(*tasks, "stats.mttf", variants=6))
    assert [variant.tasks for variant in small.variants] == [
        variant.tasks[:2] for variant in large.variants[:3]
    ]
    assert issued_from(assignment(*tasks, seed=2)).variants != small.variants


def test_a_list_of_types_is_shared_out_evenly():
    text = 'variants = 6\n[[tasks]]\ntype = ["stats.survival", "stats.mttf"]'
    types = sorted(variant.tasks[0].type for variant in issued_from(text).variants)
    assert types == ["stats.mttf"] * 3 + ["stats.survival"] * 3


def test_the_record_has_the_public_shape(build, tmp_path):
    given = "given = { N = 200, edges = [0, 10, 30], counts = [3, 8] }"
    build(assignment(f'stats.life-table\nnumber = 14\nask = ["f", "P"]\n{given}', title="ДЗ", seed=2026))
    record = record_in(tmp_path / "out")
    task = record["variants"][0]["tasks"][0]
    assert (record["format"], record["title"], record["seed"], record["variants"][2]["number"]) == (
        1,
        "ДЗ",
        2026,
        3,
    )
    assert (task["type"], task["given"]["N"], task["conventions"]["hazard"]) == (
        "stats.life-table",
        200,
        "mean",
    )
    assert [(a["label"], a["name"], a["index"], a["value"]) for a in task["answers"]] == [
        ("14.1.1", "f", 0, 0.0015),
        ("14.1.2", "f", 1, 0.002),
        ("14.2.1", "P", 0, 0.985),
        ("14.2.2", "P", 1, 0.945),
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_file_saved_by_notepad_gives_the_same_variants(run, tmp_path, encoding):
    text = 'title = "Расчётная работа"\ndue = 2026-03-01\n' + assignment("stats.survival")
    (tmp_path / "hw.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert run("build", "hw.toml", "-o", "out", "--format", "html").code == 0
    assert record_in(tmp_path / "out") == issued_from(text).to_dict()
    assert record_in(tmp_path / "out")["header"] == {"due": "01.03.2026"}
