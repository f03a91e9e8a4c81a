import hashlib
import shutil
import subprocess
import sys
from collections import Counter
from functools import cache
from random import Random

import pytest

from problem_bank.bank import family_names, find_problem
from problem_bank.declaring.draw import Span
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.families.theory.pool import TOPICS, book_set, pool_file
from problem_bank.text import UserError
from problem_bank.typeset.pages import solution_blocks
from problem_bank.typeset.plain import plain_blocks, plain_text
from problem_bank.typeset.scope import Scope
from tests.bank.guessing import MEASURES, hits
from tests.helpers import ROOT, record_in

QUIZ, OPEN = find_problem("theory.quiz"), find_problem("theory.open")
MARKUP = set("{}`$#")
# Counted in the books: the questions on each class or lecture, less the numerical exercises among them.
CONTROL_QUESTIONS = {
    "oil-gas": {1: 9, 2: 5, 3: 10, 4: 11, 5: 11, 6: 7, 7: 7, 9: 7},
    "foundations": {1: 10, 2: 6, 3: 6, 4: 4, 5: 7, 6: 5, 7: 5, 8: 7, 9: 6, 10: 8, 14: 7, 15: 6},
}


def drawn(problem, seed=0, **pinned):
    return draw_task(Request(problem, pinned=pinned), Random(seed))


@cache
def printed_quiz(language):
    """Each question's text, its options, and the place of the right one among them."""
    scope = Scope(drawn(QUIZ).work, language)
    return [
        (
            plain_text(scope.prose(question.text)),
            [plain_text(scope.prose(option.text)) for option in question.options],
            question.options.index(question.option(question.right)),
        )
        for question in QUIZ.pool.questions()
    ]


@pytest.mark.parametrize("problem", [QUIZ, OPEN])
def test_the_pools_cover_every_family_in_both_languages(problem):
    assert set(family_names()) - {"theory"} <= TOPICS.keys()
    for topic in TOPICS:
        questions = problem.pool.questions(topic)
        assert len(questions) >= 2
        for question in questions:
            assert question.id.startswith(f"{topic}.")
            assert not any("а" <= letter <= "я" for letter in question.text.en + question.answer.en)
            assert question.answer.en


@pytest.mark.parametrize("language", ["ru", "en"])
def test_every_question_prints(language):
    for text, options, _ in printed_quiz(language):
        assert len(set(options)) == 4
        assert not MARKUP & set(text + "".join(options))
    for problem in (QUIZ, OPEN):
        task = drawn(problem, count=len(problem.pool.questions()))
        assert not MARKUP & set(plain_blocks(solution_blocks(task.work, task.asked, language)))


@pytest.mark.parametrize("language", ["ru", "en"])
def test_no_way_of_guessing_beats_chance_by_five_points(language):
    rates = {}
    for name, measure in MEASURES.items():
        highest, lowest = zip(*(hits(measure, *question) for question in printed_quiz(language)), strict=True)
        rates |= {f"most {name}": sum(highest) / len(highest), f"least {name}": sum(lowest) / len(lowest)}
    assert {name: rate for name, rate in rates.items() if rate > 0.30} == {}


def test_the_guesser_sees_through_a_quiz_whose_wrong_options_vary_the_right_one():
    options = ["a red ball", "a red cube", "a blue ball", "one red ball"]
    assert hits(MEASURES["like the others in words"], "", options, 0) == [1, 0]


def test_no_position_beats_chance_by_five_points():
    items = [item for seed in range(6) for item in drawn(QUIZ, seed, count=150).key]
    places = Counter([each.value for each in item.quantity.options].index(item.value) for item in items)
    assert max(places.values()) / len(items) <= 0.30


def test_the_key_follows_the_shuffled_options():
    for seed in range(5):
        task = drawn(QUIZ, seed, questions=["fit.dof"])
        label = [each.text.en for each in task.key[0].quantity.options].index("five") + 1
        assert task.key[0].value == "five"
        assert f"Option {label} is right" in plain_blocks(solution_blocks(task.work, task.asked, "en"))


@pytest.mark.parametrize("problem", [QUIZ, OPEN])
def test_topic_and_count_are_obeyed(problem):
    questions = drawn(problem, topic="law", count=3).case.given["questions"]
    assert [each.partition(".")[0] for each in questions] == ["law"] * 3
    assert len(draw_task(Request(problem, spans={"count": Span(8, 9)}), Random(0)).key) in (8, 9)
    with pytest.raises(UserError, match=r"the topic law has only \d+ questions"):
        drawn(problem, topic="law", count=50)


def test_every_control_question_of_the_books_has_one_of_ours():
    sizes = {
        f"{book}-{n}": size for book, chapters in CONTROL_QUESTIONS.items() for n, size in chapters.items()
    }
    assert sum(sizes.values()) == 144
    for name, size in sizes.items():
        assert drawn(OPEN, set=name, count=size).case.given["questions"] == book_set(name)
    assert set(drawn(OPEN, set="oil-gas", count=40).case.given["questions"]) < set(book_set("oil-gas"))


def test_a_small_set_may_give_two_variants_the_same_questions():
    request = Request(OPEN, pinned={"set": "foundations-4", "count": 4})
    assert draw_task(request, Random(1), [draw_task(request, Random(0))]).flaws == []


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"set": "oil-gas-8"}, "unknown set"),
        ({"set": "oil-gas-2", "count": 6}, "has only 5"),
        ({"set": "oil-gas-9", "questions": ["law.normal"]}, "not all are of the set"),
        ({"edition": 99}, "the latest edition"),
    ],
)
def test_a_selection_that_cannot_be_made_is_refused(given, cause):
    with pytest.raises(UserError, match=cause):
        drawn(OPEN, **given)


def test_the_questions_of_the_first_release_are_as_it_printed_them():
    quiz = [
        (q.id, *q.text, q.right, [(each.value, *each.text) for each in q.options])
        for q in QUIZ.pool.questions(edition=1)
    ]
    control = [(q.id, *q.text) for q in OPEN.pool.questions(edition=1)]
    # The same digest, taken under release 1.0.
    assert hashlib.sha256(repr(quiz + control).encode()).hexdigest()[:16] == "e09e4e67ab0b4e34"


@pytest.mark.parametrize(
    ("old", "new", "flags"),
    [
        ("variants = 2", "variants = 3", []),
        ("variants = 2", "variants = 2\ntables = true", []),
        ("variants = 2", "variants = 3", ["--force"]),
        ('"theory.open"', '"theory.open"\n[[tasks]]\ntype = "theory.quiz"', ["--force"]),
    ],
)
def test_a_folder_of_the_first_release_keeps_its_questions(run, tmp_path, old, new, flags):
    folder = shutil.copytree(ROOT / "tests" / "cases" / "released-questions", tmp_path / "out")
    before, path = record_in(folder), folder / "assignment.toml"
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    assert run("build", path, "-o", folder, "--format", "html", *flags).code == 0
    after = record_in(folder)["variants"]
    assert [variant["tasks"][:3] for variant in after[:2]] == [each["tasks"] for each in before["variants"]]
    assert all(
        task["given"]["edition"] > len(pool_file("editions.toml")["editions"])
        for task in after[0]["tasks"][3:]
    )


def test_listing_the_types_reads_no_pool():
    code = (
        "from problem_bank.bank import problems_of; problems_of('theory');"
        "from problem_bank.families.theory.pool import pool_file; print(pool_file.cache_info().misses)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "0"
