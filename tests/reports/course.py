"""A small course on disk, whose keys are easy to work out by hand."""

import csv
import io
import json
from functools import cache

from openpyxl import load_workbook

from grader.run import Options, grade
from tests.helpers import issued_from

# 25 of 200 items fail by t and 15 more in the next 100 h: P = 0.875, Q = 0.125, and later P = 0.8.
_TASK = """
[[tasks]]
type = "stats.two-periods"
given = {{ N = 200, t = 1000, n = 25, dt = 100, dn = 15 }}
ask = {ask}
points = {points}
"""
RIGHT = {"1.1": "0,875", "1.2": "0,125", "2.1": "0,8"}
UNCLEAR = RIGHT | {"1.1": "0,875 или 0,9"}
FIRST, SECOND = "Студент 01", "Студент 02"


@cache
def _record(language):
    tasks = _TASK.format(ask='["P1", "Q1"]', points=2) + _TASK.format(ask='["P2"]', points=3)
    scale = '[grading]\nscale = { "5" = 90, "4" = 70, "3" = 60, "2" = 0 }\n'
    return issued_from(f'variants = 3\nseed = 1\nlanguage = "{language}"\n{scale}{tasks}').to_json()


class Course:
    def __init__(self, folder, language="ru", roster=()):
        self.folder, self.papers, self.out = folder / "build", folder / "papers", folder / "build" / "marks"
        self.record = self.folder / "instructor" / "issued.json"
        self.manual, self.sheet = self.record.with_name("manual-marks.json"), self.out / "review.xlsx"
        self.record.parent.mkdir(parents=True)
        self.papers.mkdir()
        record = json.loads(_record(language))
        for variant, student in zip(record["variants"], roster, strict=False):
            variant["student"] = student
        self.record.write_text(json.dumps(record))

    def edit_record(self, change):
        record = json.loads(self.record.read_text())
        change(record)
        self.record.write_text(json.dumps(record))

    def send(self, student, answers=RIGHT, variant=1, file=None):
        path = self.papers / (file or f"{student}.txt")
        path.parent.mkdir(exist_ok=True)
        lines = {"Вариант": variant, "ФИО": student, **answers}
        path.write_text("".join(f"{k}: {v}\n" for k, v in lines.items() if v), encoding="utf-8")
        return path

    def grade(self, paths=None, out=None, **options):
        return grade(self.folder, paths or [self.papers], out, Options(**options))

    def scores(self, *arguments, **options):
        return scores(self.grade(*arguments, **options))

    def mark(self, student, label, credit, comment=None, sheet=None):
        """Fills in the answer's row, or adds one."""
        self._enter(sheet, 0, (student, label), {6: credit, 7: comment})

    def place(self, file, student=None, variant=None, counts=None):
        self._enter(None, 1, (f"papers/{file}",), {3: student, 4: variant, 5: counts})

    def _enter(self, path, position, first_cells, entries):
        book = load_workbook(path or self.sheet)
        sheet = book.worksheets[position]
        rows = [row[: len(first_cells)] for row in sheet.values]
        number = rows.index(first_cells) + 1 if first_cells in rows else len(rows) + 1
        for column, value in (dict(enumerate(first_cells, 1)) | entries).items():
            sheet.cell(number, column).value = value
            if isinstance(value, str):
                sheet.cell(number, column).data_type = "s"
        book.save(path or self.sheet)

    def rows(self, name, position=0):
        return list(load_workbook(self.out / name).worksheets[position].values)

    def csv_rows(self, delimiter=";"):
        return list(csv.reader(io.StringIO(self.text("gradebook.csv").lstrip("\ufeff")), delimiter=delimiter))

    def text(self, name):
        return (self.out / name).read_text(encoding="utf-8")

    def on_disk(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}


def scores(graded):
    return {each["student"]: each["score"] for each in graded.to_json()["students"]}


def notes(graded):
    return "\n".join(note.en for note in graded.notes)
