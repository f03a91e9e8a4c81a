"""The class that the desk keeps in memory, against a run of `grade` that remembers nothing."""

from fractions import Fraction
from random import Random

import pytest

from grader.papers import Placement
from grader.run import Assessed
from grader.sitting.marks import Sitting
from grader.sitting.matters import FileMatters
from tests.app.support import FIRST, RIGHT, SECOND, STUDENTS, THIRD, UNCLEAR, paper, photo

ODD = {"1.1": "0,3172", "1.2": "0,5719", "2.1": "0,4481"}
FILES = {
    "a.txt": paper(FIRST, UNCLEAR),
    "b.txt": paper(FIRST, {"Вариант": 2, "2.1": "0,1"}),
    "c.txt": paper(SECOND, ODD),
    "nobody.txt": b"1.1: 0,875\n1.2: 0,125\n",
    "class.csv": f"ФИО;1.1;1.2;2.1\n{THIRD};{';'.join(ODD.values())}\nСтудент 77;0,875;0,1;0,8\n".encode(),
    f"{SECOND}.jpg": photo(),
    "IMG_1.jpg": photo(colour="red"),
    f"{THIRD}_7_assignsubmission_file/d.txt": paper(FIRST, RIGHT),
}


def everything(assessed):
    graded = assessed.graded
    questions = [(each.text, each.files, each.options) for each in graded.questions]
    return graded.to_json(), questions, graded.outdated.keys(), assessed.placed.seen


def decide_something(sitting, rng):
    matters, marked = FileMatters(sitting), rng.choice(sitting.graded.papers)
    options = [option for matter in matters.open for option in matter.options]
    file, mark = rng.choice(sorted(sitting.assessed.placed.seen)), rng.choice(marked.marks)
    match rng.choice(["option", "option", "author", "aside", "credit", "read", "undo"]):
        case "option" if options:
            sitting.place(rng.choice(options).placements)
        case "author":
            sitting.place(matters.given_to(matters.about(file), rng.choice(STUDENTS), rng.choice([None, 1])))
        case "aside":
            sitting.place({file: Placement(is_set_aside=True)})
        case "undo" if sitting.last_step:
            sitting.undo(sitting.decisions.revision)
        case "read":
            sitting.read_as(marked, mark, rng.choice([RIGHT, ODD])[mark.answer.label], "")
        case _:
            sitting.credit(marked, [(mark, Fraction(1, 2), "")])


@pytest.mark.parametrize("seed", range(3))
def test_after_any_decision_the_marks_are_those_of_a_fresh_run(instructor, seed):
    for name, content in FILES.items():
        instructor.upload(name, content, modified=1_700_000_000)
    place, rng = (instructor.folder, [instructor.folder / "papers"]), Random(seed)
    sitting = Sitting(*place)
    for _ in range(15):
        decide_something(sitting, rng)
        assert everything(sitting.assessed) == everything(Assessed(*place))


def test_a_decision_reads_only_its_own_file_again(instructor, monkeypatch):
    for name, content in FILES.items():
        instructor.upload(name, content)
    sitting, read = Sitting(instructor.folder, [instructor.folder / "papers"]), []
    documents = sitting.reader.documents
    monkeypatch.setattr(
        sitting.reader, "documents", lambda data, file: read.append(file) or documents(data, file)
    )
    sitting.place({"papers/nobody.txt": Placement(THIRD)})
    assert read == ["papers/nobody.txt"]
