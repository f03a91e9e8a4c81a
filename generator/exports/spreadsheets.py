"""The key as a workbook or CSV: real numbers, with givens, units and accepted ranges."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any

from problem_bank.declaring.quantities import unit_text
from problem_bank.numbers import numeral, to_decimal
from problem_bank.text import Language, Text
from storage.issued import Issued, IssuedAnswer, IssuedTask
from storage.spreadsheets import CellValue, csv_bytes
from storage.workbook import ANY_NUMBER, Column, Workbook

_VARIANT, _STUDENT, _TASK = Text("Вариант", "Variant"), Text("Студент", "Student"), Text("Задача", "Problem")
_TYPE, _NAME, _UNIT = Text("Тип", "Type"), Text("Имя", "Name"), Text("Единица", "Unit")
_KEY_COLUMNS = (
    Column(_VARIANT, 10, ANY_NUMBER),
    Column(Text("Номер ответа", "Label"), 10),
    Column(_NAME, 14),
    Column(Text("Обозначение", "Symbol"), 16),
    Column(Text("Ответ", "Value"), 24, ANY_NUMBER),
    Column(_UNIT, 10),
    Column(Text("Засчитывается от", "Accepted from"), 22, ANY_NUMBER),
    Column(Text("Засчитывается до", "Accepted to"), 22, ANY_NUMBER),
    Column(Text("Засчитывается также", "Also accepted"), 18),
    Column(Text("Баллы", "Points"), 9, "0.00"),
    Column(Text("Что найти", "What to find"), 60),
    Column(_TYPE, 32),
    Column(_STUDENT, 24),
)
_GIVEN_COLUMNS = (
    Column(_VARIANT, 10, ANY_NUMBER),
    Column(_TASK, 9, ANY_NUMBER),
    Column(_TYPE, 32),
    Column(_NAME, 16),
    Column(_UNIT, 10),
)


def key_csv(issued: Issued) -> bytes:
    language = issued.language
    headings = [*(column.title(language) for column in _KEY_COLUMNS), Text("Дано", "Givens")(language)]
    rows = [[*row, _givens_in_words(task, language)] for task, row in _key_rows(issued)]
    return csv_bytes([headings, *rows], language)


def key_xlsx(issued: Issued) -> bytes:
    givens = list(_given_rows(issued))
    width = max(map(len, givens))
    value = Text("Значение {n}", "Value {n}")
    values = [Column(value.format(n=n + 1), 13, ANY_NUMBER) for n in range(width - len(_GIVEN_COLUMNS))]
    workbook = Workbook(issued.language)
    workbook.add_table(Text("Ответы", "Key"), _KEY_COLUMNS, (row for _, row in _key_rows(issued)))
    padded = (row + [None] * (width - len(row)) for row in givens)
    workbook.add_table(Text("Исходные данные", "Givens"), [*_GIVEN_COLUMNS, *values], padded)
    return workbook.to_bytes()


def _key_rows(issued: Issued) -> Iterator[tuple[IssuedTask, list[CellValue]]]:
    language = issued.language
    for variant in issued.variants:
        students = ", ".join(student.name for student in issued.holders(variant.number)) or None
        for task in variant.tasks:
            weights = task.weights()
            for answer in task.answers:
                accepted = answer.accepted(issued.rules(task, answer).tolerance)
                edges = [float(accepted.low), float(accepted.high)] if accepted else [None, None]
                also = "; ".join(_written(point, language) for point in accepted.points) if accepted else ""
                value, unit = _value(answer), unit_text(answer.unit)(language)
                row = [variant.number, answer.label, answer.name, answer.symbol, value, unit, *edges, also]
                yield task, [*row, float(weights[answer.label]), answer.caption, task.type, students]


def _value(answer: IssuedAnswer) -> CellValue:
    for option in answer.options:
        if option.value == answer.value and option.label != answer.value:
            return f"{option.label}) {option.words[0]}"
    return "—" if answer.value is None else answer.value


def _given_rows(issued: Issued) -> Iterator[list[CellValue]]:
    """A list runs across the columns, and a list of lists takes a row for each."""
    for variant in issued.variants:
        for task in variant.tasks:
            quantities = issued.problem(task.type).given
            for name, value in task.given.items():
                unit = unit_text(quantities[name].unit)(issued.language)
                items = value if isinstance(value, list) else [value]
                is_ragged = bool(items) and all(isinstance(item, list) for item in items)
                for position, line in enumerate(items if is_ragged else [items], 1):
                    cells = [json.dumps(item) if isinstance(item, dict | list) else item for item in line]
                    yield [
                        variant.number,
                        task.number,
                        task.type,
                        f"{name}[{position}]" if is_ragged else name,
                        unit,
                        *cells,
                    ]


def _givens_in_words(task: IssuedTask, language: Language) -> str:
    return "; ".join(f"{name} = {_written(value, language)}" for name, value in task.given.items())


def _written(value: Any, language: Language) -> str:
    if isinstance(value, list):
        return f"[{'; '.join(_written(item, language) for item in value)}]"
    if isinstance(value, dict | str):
        return value if isinstance(value, str) else json.dumps(value)
    return str(numeral(to_decimal(value).normalize(), language))
