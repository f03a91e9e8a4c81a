"""A sample assignment and a simulated class. Its papers are real files, for the real reader and grader."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from problem_bank.text import Language, Text, UserError
from storage.issued import Issued
from storage.writing import write_files
from zadachnik.demo import papers
from zadachnik.demo.students import homework
from zadachnik.presets import assignment_text

_STUDENTS = 20
_STUDENT = Text("Студент {n:02}", "Student {n:02}")
_SENDS_A_PHOTO, _SENDS_NOTHING = 17, 20
_MANNERS = (
    papers.word_report,
    papers.form,
    papers.message,
    papers.workbook,
    papers.notes,
    papers.word_report,
)
_OWN_LINES = {
    "variants": 'roster = "group.txt"',
    "seed": "seed = 2026",
    "tables": "tables = false",
    "scale": 'scale = { "5" = 85, "4" = 70, "3" = 50, "2" = 0 }',
}


def write_assignment(folder: Path, language: Language) -> Path:
    text = assignment_text(None, language, _OWN_LINES)
    roster = "".join(f"{_STUDENT.format(n=number)(language)}\n" for number in range(1, _STUDENTS + 1))
    files = {"assignment.toml": text.encode(), "group.txt": roster.encode()}
    for name, content in files.items():
        if (folder / name).is_file() and (folder / name).read_bytes() != content:
            raise UserError(
                f"{folder / name}: здесь уже есть другой файл. Укажите для примера другую папку",
                f"{folder / name}: another file is here already. Name another folder for the demo",
            )
    write_files(folder, files)
    return folder / "assignment.toml"


def write_papers(issued: Issued, folder: Path) -> Path:
    write_files(folder / "papers", _papers(issued))
    return folder / "papers"


def _papers(issued: Issued) -> Iterator[tuple[str, bytes]]:
    for variant in issued.variants:
        if variant.number != _SENDS_NOTHING:
            write = (
                papers.photo if variant.number == _SENDS_A_PHOTO else _MANNERS[variant.number % len(_MANNERS)]
            )
            suffix, content = write(homework(issued, variant))
            yield f"{variant.student}.{suffix}", content
