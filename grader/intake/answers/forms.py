"""A shortcut for the commonest paper: a form that holds nothing but plain numbers, each against its label."""

from __future__ import annotations

import re

from grader.intake.answers.sheet import Sheet
from grader.intake.files.lines import Line
from grader.typed import Typed
from storage.forms import HINT

_NUMBER = re.compile(r"-?\d{1,15}(?:[.,]\d{1,20})?(?:e[-+]?\d\d?)?")
_FIELD = re.compile(rf"(\d+(?:\.\d+){{1,2}}):(?: ({_NUMBER.pattern}(?:; {_NUMBER.pattern})*))?")
_NO_ANSWER = re.compile(
    r"|(?:Вариант|Variant): \d+|(?:Код задания|Assignment code): \w{4}-\w{4}|(?:ФИО|Name):[\w .-]{0,80}"
    rf"|{HINT}.*(?<!\d)"
)


def plain_form(lines: list[Line], sheet: Sheet, file: str) -> dict[str, Typed] | None:
    """What the whole reader would find, or None if the paper has anything that needs weighing."""
    answers, labels = {}, set[str]()
    for line in lines:
        if line.table:
            return None
        text = line.cells[0].text
        if not (field := _FIELD.fullmatch(text)):
            if _NO_ANSWER.fullmatch(text):
                continue
            return None
        question, numbers = sheet.questions.get(field[1]), list(_NUMBER.finditer(text, field.end(1)))
        if not question or not labels.isdisjoint(item.label for item in question.items):
            return None
        if numbers and (len(numbers) != len(question.items) or not question.kind.is_numeric):
            return None
        labels.update(item.label for item in question.items)
        for item, number in zip(question.items, numbers, strict=False):
            answers[item.label] = Typed(number[0], None, line.place(file, 0, *number.span()))
    return answers
