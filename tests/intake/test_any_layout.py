"""However a paper is laid out, a right answer never gets a final zero, nor a wrong one credit."""

from random import Random

import pytest

from grader.intake.answers.forms import plain_form
from grader.intake.answers.paper import read_answers
from grader.intake.answers.sheet import Sheet
from grader.intake.files.content import Document
from grader.intake.files.lines import lines_of
from grader.intake.reader import Reader
from grader.marking.class_marks import mark_task
from tests.helpers import issued_from

ISSUED = issued_from("""
variants = 1
tasks = [
  {type = "law.exponential", given = {rate = 2.5e-4, t = 1000}},
  {type = "repair.operational-availability", given = {T = 400, T_repair = 8, t = 50}},
  {type = "stats.survival", given = {N = 160, t = 4000, failed = 30}},
  {type = "stats.life-table", ask = ["P"], given = {N = 80, edges = [0, 50, 100, 150], counts = [7, 18, 26]}},
]
""")
# By hand: each answer's symbol and value, and a wrong value that follows from no other here.
BY_HAND = {
    1: [
        ("P", "0,7788", "0,6413"),
        ("Q", "0,2212", "0,1537"),
        ("f", "1,947e-4", "3,16e-4"),
        ("T", "4000", "5730"),
    ],
    2: [("Kг", "0,9804", "0,9317"), ("Kог", "0,8652", "0,7046")],
    3: [("P", "0,8125", "0,5731"), ("Q", "0,1875", "0,3092")],
    4: [("P1", "0,9125", "0,8473"), ("P2", "0,6875", "0,5218"), ("P3", "0,3625", "0,2764")],
}
HEADINGS = (
    "Задача {n}", "Задание №{n}.", "{n})", "{n}.", "№{n}", "## {n}", "Problem {n}:", "{roman}.", "-- {n} --",
    "{n}-я задача", "§ {n}", "Часть {n}", "[{n}]", "Далее", "* * *", "",
)  # fmt: skip
OPENINGS = ("", "", "Ответ: ", "Ответ:\n", "Получилось ", "Итого ", "=> ")
TIES = (" = ", "=", " ≈ ", ": ", " — ", " - ", " ", " равно ", "\t", "  =  ")
SEPARATORS = ("; ", ", ", ";", "\n", "\n\n", " ", "   ", "\t", " | ", " / ", " и ", ". ", " – ")


def paper(rng):
    """Its text, and for each label whether the answer written is right; a skipped one is left out."""
    heading, opening, tie, separator = map(rng.choice, (HEADINGS, OPENINGS, TIES, SEPARATORS))
    is_named, gap, mark = rng.random() < 0.7, rng.choice(("\n", "\n\n", " ")), rng.choice(",,.")
    parts, truth = [], {}
    for number in rng.sample(sorted(BY_HAND), 4) if rng.random() < 0.4 else BY_HAND:
        written = []
        for answer, (symbol, right, wrong) in zip(
            ISSUED.variants[0].tasks[number - 1].answers, BY_HAND[number], strict=True
        ):
            if not is_named or rng.random() < 0.9:
                truth[answer.label] = rng.random() < 0.7
                value = (right if truth[answer.label] else wrong).replace(",", mark)
                written.append(f"{symbol}{tie}{value}" if is_named else value)
        if is_named and rng.random() < 0.5:
            rng.shuffle(written)
        title = heading.format(n=number, roman=("I", "II", "III", "IV")[number - 1])
        parts.append(f"{title}{gap}{opening}{separator.join(written)}")
    return rng.choice(("\n", "\n\n")).join(parts), truth


def verdicts(text):
    reader = Reader(ISSUED)
    answers = reader.answers(reader.documents(text.encode(), "work.txt")[0], 1, "work.txt")
    marks = [mark for task in ISSUED.variants[0].tasks for mark in mark_task(ISSUED, task, answers)]
    return {mark.answer.label: mark.verdict if answers else "review" for mark in marks}


@pytest.mark.parametrize("seed", range(4))
def test_no_layout_loses_a_right_answer_or_credits_a_wrong_one(seed):
    rng, decided, total = Random(seed), 0, 0
    for _ in range(150):
        text, truth = paper(rng)
        for label, verdict in verdicts(text).items():
            allowed = ("correct", "review") if truth.get(label) else ("wrong", "missing", "review")
            assert verdict in allowed, f"{label} in\n{text}"
            decided, total = decided + (verdict != "review"), total + 1
    assert decided > 0.75 * total


def test_the_shortcut_for_plain_forms_finds_what_the_whole_reader_does():
    rng, sheet = Random(1), Sheet(ISSUED, ISSUED.variants[0])
    numbers = [value for answers in BY_HAND.values() for _, *values in answers for value in values]
    for _ in range(100):
        rows = ["Вариант: 1", "ФИО: Студент 01", "// Пишите ответ после двоеточия."]
        for question in (each for task in sheet.tasks.values() for each in task.questions):
            count = len(question.items) * (rng.random() < 0.8)
            rows.append(f"{question.label}: {'; '.join(rng.choices([*numbers, '0', '-3', '1'], k=count))}")
        lines = lines_of(Document(rows))
        assert plain_form(lines, sheet, "form.txt") == read_answers(lines, sheet, "form.txt"), rows
