"""Answer forms: plain text, a workbook of text cells, and the lines of a fillable PDF."""

from __future__ import annotations

from generator.sheets import Sheet
from problem_bank.quantities import unit_text
from problem_bank.text import Text
from problem_bank.typeset.model import Inline
from problem_bank.typeset.plain import plain_text
from storage import forms
from storage.issued import IssuedAnswer
from storage.spreadsheets import fit_to_page, put, workbook_bytes
from templates.answers import symbol_of

_HOW_TO_FILL = Text(
    "Пишите ответ после двоеточия, например 0,875 или 2,3e-4. Несколько значений разделяйте точкой с "
    "запятой.",
    "Write each answer after the colon, such as 0.875 or 2.3e-4. Separate a list's values with semicolons.",
)


def text_form(sheet: Sheet) -> bytes:
    issued, language = sheet.issued, sheet.issued.language
    lines = [
        f"{forms.VARIANT(language)}: {sheet.variant.number}",
        f"{forms.STUDENT(language)}: {sheet.student or ''}",
        f"{forms.CODE(language)}: {issued.code}",
        "",
        forms.HINT + issued.title,
        forms.HINT + _HOW_TO_FILL(language),
    ]
    for task in sheet.tasks:
        lines.append("")
        for question in task.questions:
            lines += [forms.HINT + plain_text(hint) for hint in (question.content, *question.options)]
            lines.append(f"{question.label}: ")
    return "".join(" ".join(line.splitlines()).replace("\u00a0", " ") + "\r\n" for line in lines).encode()


def xlsx_form(sheet: Sheet) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

    issued, language = sheet.issued, sheet.issued.language
    rows = [
        [issued.title],
        [forms.VARIANT(language), str(sheet.variant.number)],
        [forms.STUDENT(language), sheet.student or ""],
        [forms.CODE(language), issued.code],
        [],
        [heading(language) for heading in (forms.LABEL, forms.ANSWER, forms.UNIT, forms.QUESTION)],
    ]
    heading_row = len(rows)
    rows += [[a.label, "", unit_text(a.unit)(language), described(a)] for a in sheet.variant.answers]
    workbook = Workbook()
    page = workbook.worksheets[0]
    page.title = Text("Ответы", "Answers")(language)
    bold, wrapped = Font("Calibri", 11, bold=True), Alignment(wrap_text=True, vertical="top")
    thin = Side("thin", color="BBBBBB")
    to_fill, ruled = PatternFill("solid", fgColor="FFFBE6"), Border(thin, thin, thin, thin)
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = put(page, number, column, value)
            if number in (1, heading_row):
                cell.font = bold
            elif number > heading_row:
                cell.alignment = wrapped
            if column == 2 and not value:
                cell.fill, cell.border = to_fill, ruled
    for letter, width in zip("ABCD", (17, 30, 10, 85), strict=True):
        page.column_dimensions[letter].width = width
    fit_to_page(page)
    return workbook_bytes(workbook)


def described(answer: IssuedAnswer) -> str:
    options = [o.label if o.label == o.words[0] else f"{o.label}) {o.words[0]}" for o in answer.options]
    listed = f" [{'; '.join(options)}]" if options else ""
    return " — ".join(filter(None, (answer.symbol, answer.caption))) + listed


def form_lines(sheet: Sheet) -> list[tuple[str, Inline, str]]:
    """A fillable PDF's label, description and field name for each answer."""
    lines: list[tuple[str, Inline, str]] = []
    for answer in sheet.variant.answers:
        unit = unit_text(answer.unit)(sheet.issued.language)
        description = (symbol_of(answer) or answer.caption, f", {unit}" * bool(unit))
        lines.append((answer.label, description, forms.answer_field(answer.label)))
    return lines
