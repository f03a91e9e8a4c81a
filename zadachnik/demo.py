"""A sample assignment and a simulated class. Its papers are real files, for the real reader and grader."""

from __future__ import annotations

import io
from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby
from pathlib import Path
from random import Random
from typing import Any

from problem_bank.accepting.careful_student import careful_answers
from problem_bank.accepting.key import as_stored
from problem_bank.declaring.quantities import Kind, unit_text
from problem_bank.numbers import numeral, significant
from problem_bank.solving.work import Rerun, result_of, solve, solve_again
from problem_bank.text import Language, Text, UserError
from storage import forms
from storage.issued import Issued, IssuedAnswer, IssuedTask, IssuedVariant
from storage.spreadsheets import csv_bytes
from storage.writing import write_files
from zadachnik.presets import assignment_text

_STUDENTS = 20
_STUDENT = Text("Студент {n:02}", "Student {n:02}")
_SENDS_A_PHOTO, _SENDS_NOTHING, _COPIES, _CANNOT_DECIDE = 17, 20, 12, 6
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
        rng, name = Random(variant.number), str(variant.student)
        solved = issued.variants[variant.number - 2] if variant.number == _COPIES else variant
        slip_chance = rng.choice((0, 0, 0.25, 0.5, 0.8))
        typed = {
            label: text for task in solved.tasks for label, text in _typed(issued, task, slip_chance, rng)
        }
        if variant.number == _CANNOT_DECIDE:
            first, second = list(typed)[:2]
            typed[first] += Text(" или ", " or ")(issued.language) + typed[second]
        if variant.number == _SENDS_A_PHOTO:
            yield f"{name}.jpg", _photo()
        elif variant.number % 5 == 4:
            yield f"{name}.docx", _report(issued, variant, typed)
        elif variant.number % 5 == 3:
            yield f"{name}.csv", csv_bytes([*_heading(issued, variant), *typed.items()], issued.language)
        elif variant.number != _SENDS_NOTHING:
            lines = (f"{label}: {text}\n" for label, text in (*_heading(issued, variant), *typed.items()))
            yield f"{name}.txt", "".join(lines).encode()


def _heading(issued: Issued, variant: IssuedVariant) -> list[tuple[str, str]]:
    return [
        (forms.VARIANT(issued.language), str(variant.number)),
        (forms.STUDENT(issued.language), str(variant.student)),
    ]


def _typed(issued: Issued, task: IssuedTask, slip_chance: float, rng: Random) -> Iterator[tuple[str, str]]:
    """Careful hand work, or one of the type's mistakes, or rounding too short, or a task left undone."""
    work = solve(issued.case(task))
    places = [(answer.name, answer.index) for answer in task.answers]
    values, digits = careful_answers(work, places, rng), 4
    if rng.random() < slip_chance:
        fate = rng.random()
        if fate < 0.12:
            return
        if fate < 0.3 or not work.mistakes:
            digits = 1
        else:
            mistaken = solve_again(work.case, Rerun(mistake=rng.choice(list(work.mistakes))))
            values, digits = [as_stored(result_of(mistaken, *place)) for place in places], 3
    with_units = rng.random() < 0.5
    for label, pairs in groupby(zip(task.answers, values, strict=True), key=lambda pair: pair[0].list_label):
        yield (
            label,
            "; ".join(
                _written(answer, value, digits, with_units, issued.language) for answer, value in pairs
            ),
        )


def _written(answer: IssuedAnswer, value: Any, digits: int, with_unit: bool, language: Language) -> str:
    if not isinstance(value, Decimal):
        return "—" if value is None else str(value)
    shown = numeral(significant(value, digits, answer.kind is Kind.PROBABILITY).normalize(), language)
    return f"{shown} {unit_text(answer.unit)(language) * with_unit}".strip()


def _report(issued: Issued, variant: IssuedVariant, typed: dict[str, str]) -> bytes:
    from docx import Document

    document, language = Document(), issued.language
    document.add_heading(issued.title)
    for name, value in _heading(issued, variant):
        document.add_paragraph(f"{name}: {value}")
    for number, answers in groupby(typed.items(), key=lambda pair: pair[0].partition(".")[0]):
        document.add_heading(f"{Text('Задача', 'Problem')(language)} {number}", 2)
        document.add_paragraph(f"{forms.ANSWER(language)}: {'; '.join(text for _, text in answers)}")
    buffer = io.BytesIO()
    document.save(buffer)
    return buffer.getvalue()


def _photo() -> bytes:
    from PIL import Image

    buffer = io.BytesIO()
    Image.new("RGB", (300, 400), "ivory").save(buffer, "JPEG")
    return buffer.getvalue()
