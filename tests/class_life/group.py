"""A group with one assignment, built and graded with no page or report written."""

import os
import shutil

from generator.assignment import load_assignment
from generator.build import what_would_change
from generator.issuing import issue
from grader.review.choosing import place
from grader.run import Assessed, Options
from storage.issued import load_issued
from tests.helpers import CASES, assignment

IVANOV, PETROVA, SEMYONOV = NAMES = "Иванов Иван Иванович", "Петрова Анна Сергеевна", "Семёнов Пётр Ильич"
PHOTO = b"\xff\xd8\xff\xe0"
DAY = 86_400


class Group:
    """A paper is worth 2: half a point each for 1.1 and 1.2, and one for 2.1."""

    def __init__(self, folder, names=NAMES, **settings):
        self.root, self.folder, self.papers = folder, folder / "o", folder / "p"
        self.papers.mkdir(parents=True, exist_ok=True)
        self.changes = self.relist(names, **settings) if names is not None else []

    @classmethod
    def of_case(cls, name, folder):
        group = cls(shutil.copytree(CASES / "class-life" / name, folder / name), None)
        group.build()
        return group

    def relist(self, names, **settings):
        (self.root / "g.txt").write_text("\n".join(names), encoding="utf-8")
        settings = {"variants": None, "roster": "g.txt" if names else None} | settings
        text = assignment("stats.survival", "repair.availability", **settings)
        (self.root / "a.toml").write_text(text, encoding="utf-8")
        return self.build()

    def build(self):
        file = load_assignment(self.root / "a.toml")
        rebuild = what_would_change(file, self.folder)
        assert not (rebuild and rebuild.needs_force)
        record = self.folder / "instructor" / "issued.json"
        record.parent.mkdir(parents=True, exist_ok=True)
        record.write_text((rebuild.issued if rebuild else issue(file)).to_json(), encoding="utf-8")
        self.issued = load_issued(self.folder)
        return [change.en for change in [*rebuild.changes, *rebuild.notes]] if rebuild else []

    @property
    def variants(self):
        return {student.name: student.variant for student in self.issued.present}

    def send(self, file, student=None, variant=None, solves=None, day=0, head="", **answers):
        """Right for the variant that it `solves`, but for the `answers` given as a11, a12, a21."""
        keys = self.issued.variants[(solves or variant) - 1].answers
        typed = {a.label: answers.get(f"a{a.label.replace('.', '')}", f"{a.value:.5g}") for a in keys}
        lines = {"Вариант": variant, "ФИО": student, **typed}
        self.put(file, (head + "".join(f"{k}: {v}\n" for k, v in lines.items() if v)).encode(), day)

    def put(self, file, content, day=0):
        path = self.papers / file
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content)
        self.date(file, day)

    def date(self, file, day):
        os.utime(self.papers / file, (1.8e9 + day * DAY,) * 2)

    def assess(self, **options):
        self.assessed = Assessed(self.folder, [self.papers], None, Options(**options))
        self.assessed.stored.save()
        return self.assessed.graded

    def marks(self, **options):
        """Scores by student; a provisional one is text that ends in a question mark."""
        return {
            each.marked.paper.student: f"{float(each.score):g}?" if each.provisional else each.score
            for each in self.assess(**options).results
        }

    def answer(self, label):
        options = [option for question in self.assess().questions for option in question.options]
        self.place(next(option for option in options if option.label.en == label).placements)

    def place(self, placements):
        place(self.assessed.stored.decisions, placements, self.assessed.placed)
        self.assessed.stored.save()
