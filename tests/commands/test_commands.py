import json

import pytest

import zadachnik
from tests.helpers import CASES, assignment, filled_form, read_cases, record_in

TYPES = [entry["type"] for entry in zadachnik.list_types()]


def test_list_prints_every_type(run):
    listed = run("list", "--json").json
    assert {"type": "stats.mttf", "title": "Mean time to failure"}.items() <= listed[
        TYPES.index("stats.mttf")
    ].items()
    assert all(type_id in run("list").out for type_id in TYPES[::10])


def test_show_prints_givens_answers_and_a_solved_sample(run):
    shown = run("show", "stats.two-periods", "--lang", "ru").out
    assert all(
        words in shown for words in ("dn", "hazard_first?", "survivors-in-density", "Решение.", "Ответ:")
    )


@pytest.mark.parametrize(
    ("arguments", "answer"),
    [
        (["stats.hazard", "N=100", "t=50", "failed=20", "hazard=end"], {"hazard": 0.005}),
        (["stats.mttf-grouped", "edges=0,10,20", "counts=1,3"], {"T": 12.5}),
        (["stats.mttf-grouped", "edges=0;0,5;1", "counts=[1, 1]"], {"T": 0.5}),
        (["stats.failures-from-hazard", "N=1 000", "rate=2·10⁻⁶", "t=1e3", "hazard=start"], {"failed": 2}),
        (["system.diagram", 'structure={"parallel": [0.5, 0.5]}'], {"P": 0.75, "Q": 0.25}),
    ],
)
def test_solve_takes_numbers_as_people_type_them(run, arguments, answer):
    assert run("solve", *arguments, "--json").json == {"answers": answer}


def test_solve_shows_its_steps(run):
    assert "1 − n/N = 1 − 6/60 = 0.9" in run("solve", "stats.survival", "N=60", "failed=6").out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve", "stats.survival", "N=5", "failed=6"], "more failures than items"),
        (["solve", "stats.survival", "N=5"], "not given: failed"),
        (["solve", "stats.survival", "N", "5"], "name=value"),
        (["solve", "stats.mttf", "times=1000,2000"], "semicolons"),
        (["solve", "--batch", "none.jsonl"], "none.jsonl"),
        (["solve"], "--batch"),
        (["show", "law.weibul"], '"law.weibull"'),
        (["check", "stat.mttf"], '"stats.mttf"'),
        (["new", "hw.toml", "--preset", "oil-gas-law"], '"oil-gas-laws"'),
        (["build", "none.toml", "-o", "out"], "none.toml"),
        (["key", "none", "--format", "csv"], "issued.json"),
        (["grade", "none", "papers"], "issued.json"),
    ],
)
def test_a_users_mistake_exits_with_2(run, arguments, words):
    outcome = run(*arguments)
    assert (outcome.code, outcome.out, words in outcome.err) == (2, "", True), outcome.err


def test_a_batch_answers_each_line_and_a_bad_one_stops_nothing(run, tmp_path):
    good = json.dumps({"type": "stats.mttf", "given": {"times": [1, 3]}})
    bad = ["{", "[]", '{"type": 5}', '{"type": "stats.mttf", "given": {"times": [NaN]}}', '{"type": "x"}']
    (tmp_path / "batch.jsonl").write_text("\n".join([*bad, "", good]))
    outcome = run("solve", "--batch", "batch.jsonl")
    *errors, last = map(json.loads, outcome.out.splitlines())
    assert (outcome.code, [list(error) for error in errors]) == (0, [["error"]] * len(bad))
    assert last == {"answers": {"T": 2, "variance": 2, "sigma": pytest.approx(2**0.5)}}


def test_a_batch_of_the_books_exercises_has_every_answer(run):
    results = map(json.loads, run("solve", "--batch", CASES / "bank.jsonl").out.splitlines())
    for exercise, result in zip(read_cases("bank.jsonl"), results, strict=True):
        assert exercise["answers"].keys() <= result["answers"].keys()


def test_new_never_overwrites(run, tmp_path):
    assert run("new", "hw.toml").code == 0
    assert run("new", "hw.toml").code == 2


@pytest.mark.parametrize(
    ("types", "variants", "language"),
    [([name for name in TYPES if name.startswith("stats.")], 20, "ru"), (TYPES, 2, "ru"), (TYPES, 1, "en")],
    ids=["stats", "all-ru", "all-en"],
)
def test_each_variants_own_key_earns_full_marks(build, run, tmp_path, types, variants, language):
    marked = [name for name in types if name != "theory.open"]
    assert build(assignment(*marked, variants=variants, language=language)).code == 0
    (tmp_path / "papers").mkdir()
    forms = sorted(tmp_path.glob("out/students/*-answers.txt"))
    for variant, form in zip(record_in(tmp_path / "out")["variants"], forms, strict=True):
        (tmp_path / "papers" / form.name).write_text(filled_form(form.read_text("utf-8"), variant), "utf-8")
    students = run("grade", "out", "papers", "--json").json["students"]
    assert [a for student in students for a in student["answers"] if a["verdict"] != "correct"] == []
    assert [(s["score"], s["max_score"], s["flags"]) for s in students] == [
        (len(marked), len(marked), [])
    ] * variants


def test_the_demo_grades_a_class_with_every_kind_of_outcome(run, tmp_path):
    outcome = run("demo", "sample")
    assert outcome.code == 0
    named = [word.strip(":") for word in outcome.out.split() if word.startswith("sample")]
    assert len(named) >= 6
    assert all((tmp_path / path).exists() for path in named)
    marks = run("grade", "sample", "sample/papers", "--json").json
    verdicts = {answer["verdict"] for student in marks["students"] for answer in student["answers"]}
    assert verdicts == {"correct", "coarse", "follow-through", "wrong", "missing", "review"}
    assert [s["student"] for s in marks["students"] if "other-variant" in s["flags"]] == ["Student 12"]
    assert any(student["score"] == student["max_score"] for student in marks["students"])
    assert len(marks["unread"]) == 1
