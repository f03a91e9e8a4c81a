"""Whose name is taken from a title page, a letter or a chat, and when a variant in prose is doubted."""

import re

import pytest

from grader.intake.authors.particulars import read_particulars
from grader.intake.files.formats import read_documents
from grader.papers import Asks
from storage.issued import Issued
from tests.intake.support import FILES, NUMERIC, collected, record

ANSWERS = "1.1: 0,875\n1.2: 0,125"


def test_nobody_is_misnamed():
    """The rows are model-written: the surname that is due, and the text, with ¶ and → for line ends and tabs.

    A dash stands for no name, and a question mark lets the paper stay unnamed. The answers stand at the @.
    """
    faults = []
    for row in (FILES / "authors.txt").read_text(encoding="utf-8").splitlines():
        due, text = row.split(" | ", 1)
        lines = text.replace("→", "\t").split("¶")
        lines = [ANSWERS if line == "@" else line for line in (lines if "@" in lines else [*lines, "@"])]
        name = read_particulars(read_documents("\n".join(lines).encode(), "txt")[0]).student
        if not (re.search(rf"(?i)\b{due.lstrip('?')}\b", name) and due != "-" if name else due[0] in "-?"):
            faults.append((row, name))
    assert faults == []


@pytest.mark.parametrize(
    ("head", "student", "others"),
    [
        ("Выполнили:\nСизов Олег\nКотова Инна\nВариант 2", "Котова Инна", set()),
        ("Сизов Олег дал формулы\nВариант 2", "Сизов Олег", {"Котова Инна"}),
        ("Делал по записям Сизова\nВариант 2", "Котова Инна", set()),
    ],
)
def test_a_listed_name_that_is_only_spoken_of_is_asked_about(head, student, others):
    (paper,) = collected({"a.txt": f"{head}\n{ANSWERS}"}, record(["Сизов Олег", "Котова Инна"])).papers
    offered = {each.student for q in paper.questions for o in q.options for each in o.placements.values()}
    assert (paper.student, offered - {student, None}) == (student, others)


@pytest.mark.parametrize(
    ("name", "head", "asked"),
    [("a.txt", "Считал как в варианте 1", [1, 2]), ("v1.txt", "", [1, 2]), ("a.txt", "У меня вариант 2", [])],
)
def test_a_variant_in_prose_is_asked_about_when_the_givens_are_anothers(name, head, asked):
    issued = record([None, None], NUMERIC[:1]).model_dump(mode="json")
    issued["variants"][1]["tasks"][0]["given"] = {"N": 450, "t": 320, "dt": 40}
    text = f"{head}\nЗадача 1. Дано: N = 450, t = 320, Δt = 40\n{ANSWERS}"
    (paper,) = collected({name: text}, Issued.model_validate(issued)).papers
    assert [o.outcome.variant for q in paper.questions if q.asks is Asks.VARIANT for o in q.options] == asked
