import shutil

import pytest

import zadachnik
from tests.helpers import EXAMPLES, assignment, record_in

CIRCUIT = "voltage-divider.toml\ngiven = { E = 24, r = 4, R = [10, 20, 46] }"
SOURCE = (EXAMPLES / "voltage-divider.toml").read_text(encoding="utf-8")


def test_an_own_problem_is_solved():
    answers = zadachnik.solve(str(EXAMPLES / "voltage-divider.toml"), {"E": 24, "r": 4, "R": [10, 20, 46]})
    assert answers == {"I": 0.3, "U": [3, 6, 13.8]}


def test_a_unit_is_printed_in_russian_and_read_in_either_language(build, run, tmp_path):
    shutil.copy(EXAMPLES / "voltage-divider.toml", tmp_path)
    build(assignment(CIRCUIT, variants=1))
    assert "4\u00a0Ом" in (tmp_path / "out" / "students" / "all.html").read_text(encoding="utf-8")
    (tmp_path / "paper.txt").write_text("Вариант: 1\n1.1: 0,3 А\n1.2: 3 В; 6 V; 13,8 Ом", encoding="utf-8")
    answers = run("grade", "out", "paper.txt", "--json").json["students"][0]["answers"]
    assert [answer["verdict"] for answer in answers] == ["correct", "correct", "correct", "review"]


@pytest.mark.parametrize("fate", ["lost", "edited"])
def test_grading_needs_the_file_no_more(build, run, tmp_path, fate):
    own = shutil.copy(EXAMPLES / "voltage-divider.toml", tmp_path)
    assert build(assignment(CIRCUIT, variants=1)).code == 0
    (tmp_path / own).unlink()
    if fate == "edited":
        (tmp_path / own).write_text(SOURCE.replace("I*R", "2*I*R"), encoding="utf-8")
    (tmp_path / "paper.txt").write_text("Вариант: 1\n1.1: 0,316 A\n1.2: 3,16; 6; 99", encoding="utf-8")
    answers = run("grade", "out", "paper.txt", "--json").json["students"][0]["answers"]
    assert [answer["verdict"] for answer in answers] == ["wrong", "follow-through", "correct", "wrong"]
    assert answers[0]["mistake"] == "internal-resistance-lost"
    assert run("key", "out", "--format", "moodle").code == 0


def test_givens_keep_to_their_ranges_and_conditions(build, tmp_path):
    (tmp_path / "own.toml").write_text("""
        title = "t"
        wording = "{N=}, {n=}, {share=}"
        conditions = ["n != 3"]
        given.N = { kind = "count", min = 15, max = 35, step = 10 }
        given.n = { kind = "count", min = 1, max = "N/5" }
        given.share = { formula = "n/N" }
        answers.y = { formula = "share*N" }
    """)
    assert build(assignment("own.toml", variants=12)).code == 0
    for given in (variant["tasks"][0]["given"] for variant in record_in(tmp_path / "out")["variants"]):
        assert given["N"] in (15, 25, 35)
        assert 1 <= given["n"] <= given["N"] / 5
        assert given["n"] != 3
        assert given["share"] == float(f"{given['n'] / given['N']:.4g}")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"I*R"', '"I*RR"', ["answers.U.formula", '"I*RR"', 'unknown name "RR"', 'mean "R"']),
        ('"I*R"', '"I*/R"', ["answers.U.formula", "character 3"]),
        ('"I*R"', "\"__import__('os').system('x')\"", ["answers.U.formula", "cannot be read"]),
        ('"I*R"', '"open(I)"', ["answers.U.formula", 'unknown function "open"']),
        ('"I*R"', '"U = I*R"', ["answers.U.formula", "right side"]),
        ('"I*R"', '"I/(E - E)"', ["answers.U", "I/(E - E)", "cannot be computed"]),
        ('"I*R"', '"9^9^9^9"', ["answers.U", "cannot be computed"]),
        ('"I*R"', '"10^400"', ["U", "too large"]),
        ('"E/(r + sum(R))"', '"sum(U)"', ["circle", "U"]),
        ('step = "I"', 'step = "J"', ["mistakes.internal-resistance-lost.step", '"J"']),
        ("{E=} и", "{EE=} и", ["wording", '"EE="']),
        ("{E=} и", "24 В и", ["wording", "{E}"]),
        ("max = 48\n", "", ["given.E", "min and max"]),
        ("length = 3", "lenght = 3", ["given.R", '"length"']),
    ],
)
def test_an_error_names_the_formula_and_the_place(build, tmp_path, old, new, words):
    assert old in SOURCE
    (tmp_path / "own.toml").write_text(SOURCE.replace(old, new), encoding="utf-8")
    outcome = build(assignment("own.toml"))
    assert outcome.code == 2
    assert [word for word in ["own.toml", *words] if word not in outcome.err] == []


def test_a_mended_formula_leaves_the_issued_key_until_the_instructor_chooses(build, run, tmp_path):
    own = tmp_path / "voltage-divider.toml"
    own.write_text(SOURCE.replace("I*R", "2*I*R"), encoding="utf-8")
    build(assignment(CIRCUIT, variants=1))
    own.write_text(SOURCE, encoding="utf-8")
    assert "--key corrected" in build(assignment(CIRCUIT, variants=1)).err
    (tmp_path / "paper.txt").write_text("Вариант: 1\n1.1: 0,3\n1.2: 3; 6; 13,8", encoding="utf-8")
    runs = [run("grade", "out", "paper.txt", "--json", *more) for more in ([], ["--key", "corrected"])]
    assert [outcome.json["students"][0]["score"] for outcome in runs] == [0.5, 1]
