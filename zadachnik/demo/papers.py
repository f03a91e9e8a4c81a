"""The manners in which the demo's students write their homework up. Each gives a suffix and a file."""

from __future__ import annotations

import io
import textwrap

from problem_bank.text import Text
from storage import forms
from templates import font_file
from zadachnik.demo.students import Answered, Homework

_TASK, _RESULTS = Text("Задача", "Problem"), Text("Результаты расчёта", "Results")
_AUTHOR, _GREETING = Text("Выполнил:", "Done by:"), Text("Здравствуйте! Это", "Hello! This is")
_COLUMNS = Text("Величина|Обозначение|Значение|Единица", "Quantity|Symbol|Value|Unit")
_BY_HAND = str.maketrans(" ⁻", "\xa0¯", "_")  # the font has no raised minus


def word_report(work: Homework) -> tuple[str, bytes]:
    from docx import Document

    document, language = Document(), work.language
    document.add_heading(work.title)
    document.add_paragraph(_variant(work))
    document.add_paragraph(f"{_AUTHOR(language)} {work.student}")
    for task in work.tasks:
        document.add_heading(f"{_TASK(language)} {task.number}", 2)
        document.add_paragraph(task.statement)
        document.add_paragraph(f"{forms.ANSWER(language)}: {'; '.join(map(_equality, task.answers))}.")
    buffer = io.BytesIO()
    document.save(buffer)
    return "docx", buffer.getvalue()


def workbook(work: Homework) -> tuple[str, bytes]:
    from xlsxwriter import Workbook

    rows = [[work.student, _variant(work)], [], _COLUMNS(work.language).split("|")]
    for task in work.tasks:
        rows.append([f"{_TASK(work.language)} {task.number}"])
        rows += [[answer.caption, answer.symbol, value, unit] for answer, value, unit in task.answers]
    buffer = io.BytesIO()
    with Workbook(buffer, {"in_memory": True}) as book:
        sheet = book.add_worksheet(_RESULTS(work.language))
        sheet.set_column(0, 0, 60)
        sheet.set_column(1, 3, 14)
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
    return "xlsx", buffer.getvalue()


def notes(work: Homework) -> tuple[str, bytes]:
    lines = [f"# {work.title}", f"{work.student}, {_variant(work).lower()}"]
    for task in work.tasks:
        lines.append(f"## {task.number}.")
        lines += [f"- {each.answer.caption}: {_equality(each)}" for each in task.answers]
    return "md", "\n\n".join(lines).encode()


def message(work: Homework) -> tuple[str, bytes]:
    lines = [f"{_GREETING(work.language)} {work.student}, {_variant(work).lower()}."]
    lines += [f"№{task.number} {', '.join(map(_equality, task.answers))}" for task in work.tasks]
    return "txt", "\n".join(lines).encode()


def form(work: Homework) -> tuple[str, bytes]:
    lines = [
        f"{forms.VARIANT(work.language)}: {work.variant}",
        f"{forms.STUDENT(work.language)}: {work.student}",
    ]
    lines += [f"{each.answer.label}: {each.value}" for task in work.tasks for each in task.answers]
    return "txt", "\n".join(lines).encode()


def photo(work: Homework) -> tuple[str, bytes]:
    """A page of a squared notebook, a little askew."""
    from PIL import Image, ImageDraw, ImageFont

    width, height, square = 1200, 1600, 30
    page = Image.new("RGB", (width, height), "ivory")
    pen, font = ImageDraw.Draw(page), ImageFont.truetype(io.BytesIO(font_file(italic=True).read_bytes()), 40)
    for at in range(0, height, square):
        pen.line([(0, at), (width, at)], "lightsteelblue")
        pen.line([(at, 0), (at, height)], "lightsteelblue")
    lines = [f"{work.student}, {_variant(work).lower()}", ""]
    for task in work.tasks:
        results = ";  ".join(_equality(each).translate(_BY_HAND) for each in task.answers)
        lines += [f"{_TASK(work.language)} {task.number}", *textwrap.wrap(results, 56)]
    for number, line in enumerate(lines, 2):
        pen.text((3 * square, 2 * square * number), line, "navy", font, anchor="ls")
    buffer = io.BytesIO()
    page.rotate(1, Image.Resampling.BICUBIC, fillcolor="tan").save(buffer, "JPEG", quality=70)
    return "jpg", buffer.getvalue()


def _variant(work: Homework) -> str:
    return f"{forms.VARIANT(work.language)} {work.variant}"


def _equality(answered: Answered) -> str:
    answer, value, unit = answered
    return f"{answer.symbol or answer.caption} = {value} {unit}".strip()
