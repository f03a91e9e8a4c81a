"""Answer forms: plain text, a workbook of text cells, and the lines of a fillable PDF."""

from __future__ import annotations

from generator.sheets import Sheet
from problem_bank.declaring.quantities import unit_text
from problem_bank.text import Language, Text, as_text
from problem_bank.typeset.model import Inline
from problem_bank.typeset.plain import plain_text
from storage import forms
from storage.issued import IssuedAnswer
from storage.workbook import Column, Workbook
from templates.answers import symbol_of

_HOW_TO_FILL = Text(
    "Пишите ответ после двоеточия, например 0,875 или 2,3e-4. Несколько значений разделяйте точкой с "
    "запятой.",
    "Write each answer after the colon, such as 0.875 or 2.3e-4. Separate a list's values with semicolons.",
)
HOW_TO_FILL_PDF = Text(
    "Вводите только числа, например 0,875 или 2,3e-4, а в вопросах с выбором — номер ответа. Заполненный "
    "бланк сохраните, а не печатайте в PDF.",
    "Type numbers only, such as 0.875 or 2.3e-4, and for a choice its number. Save the filled form; do not "
    "print it to PDF.",
)
_FOR_THE_DESK = Text("впишите или приложите к работе", "type it here or attach it to your paper")
_COLUMNS = (
    Column(forms.LABEL, 17),
    Column(forms.ANSWER, 30, is_entry=True),
    Column(forms.UNIT, 10),
    Column(forms.QUESTION, 85),
)


def text_form(sheet: Sheet) -> bytes:
    issued, language = sheet.issued, sheet.issued.language
    lines = [
        *(f"{name}: {value}" for name, value in _particulars(sheet)),
        "",
        forms.HINT + issued.title,
        forms.HINT + _HOW_TO_FILL(language),
    ]
    for task in sheet.tasks:
        lines.append("")
        for question in task.questions:
            lines += [forms.HINT + plain_text(hint) for hint in (question.content, *question.options)]
            lines += [forms.HINT + _FOR_THE_DESK(language)] * question.answers[0].desk
            lines.append(f"{question.label}: ")
    return "".join(" ".join(line.splitlines()).replace("\u00a0", " ") + "\r\n" for line in lines).encode()


def xlsx_form(sheet: Sheet) -> bytes:
    language = sheet.issued.language
    rows = [
        [a.label, "", unit_text(a.unit)(language), described(a) + _hint(a, language)]
        for a in sheet.variant.answers
    ]
    workbook = Workbook(language)
    workbook.add_table(
        Text("Ответы", "Answers"),
        _COLUMNS,
        rows,
        advice=as_text(sheet.issued.title),
        particulars=_particulars(sheet),
    )
    return workbook.to_bytes()


def _hint(answer: IssuedAnswer, language: Language) -> str:
    return f" ({_FOR_THE_DESK(language)})" * answer.desk


def _particulars(sheet: Sheet) -> list[tuple[str, str]]:
    lines = {
        forms.VARIANT: str(sheet.number),
        forms.STUDENT: sheet.student or "",
        forms.CODE: sheet.issued.code,
    }
    return [(name(sheet.issued.language), value) for name, value in lines.items()]


def described(answer: IssuedAnswer) -> str:
    options = [o.label if o.label == o.words[0] else f"{o.label}) {o.words[0]}" for o in answer.options]
    listed = f" [{'; '.join(options)}]" if options else ""
    return " — ".join(filter(None, (answer.symbol, answer.caption))) + listed


def form_lines(sheet: Sheet) -> list[tuple[str, Inline, str]]:
    """A fillable PDF's label, description and field name for each answer."""
    lines: list[tuple[str, Inline, str]] = []
    for answer in sheet.variant.answers:
        unit = unit_text(answer.unit)(sheet.issued.language)
        description = (
            symbol_of(answer) or answer.caption,
            f", {unit}" * bool(unit),
            _hint(answer, sheet.issued.language),
        )
        lines.append((answer.label, description, forms.answer_field(answer.label)))
    return lines
