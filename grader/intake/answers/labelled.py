"""Placing what is written against a label: a line's text, or a row's cells."""

from __future__ import annotations

import re
from decimal import Decimal

from grader.intake.answers import findings, values
from grader.intake.answers.arranging import place
from grader.intake.answers.findings import Findings
from grader.intake.answers.labels import Question, Task
from grader.intake.answers.likeness import names_an_option
from grader.intake.answers.statements import ITEM_MARK, pieces_of
from grader.intake.answers.symbols import naming, parse_symbol, without_unit
from grader.intake.answers.values import EQUALS
from grader.intake.files.content import LONGEST_LINE, Entry, tidy
from problem_bank.declaring.quantities import Kind, unit_text
from problem_bank.text import Text
from storage.tables import Cell, CellKind, number_text

_CELL_DOUBTS = {
    CellKind.DATE: Text("таблица превратила значение в дату", "the spreadsheet turned the value into a date"),
    CellKind.UNCOMPUTED: Text(
        "в ячейке формула, результат которой не сохранён", "the cell has a formula with no stored result"
    ),
    CellKind.ERROR: Text(
        "в ячейке ошибка или значения сдвинуты", "the cell holds an error, or the values are shifted"
    ),
}
REMARK = re.compile(r"\((?=[^()]{0,200}[^\W\d]{6})[^()]{0,200}\)")
_FULL_STOP = re.compile(r"(?<=\d)\.$")
_SEVERAL_CELLS = Text("ответ занимает несколько ячеек", "the answer takes up several cells")


def place_text(text: str, question: Question, task: Task, found: Findings) -> None:
    items = question.items
    if len(items) == 1:
        found.add(
            items[0].label, text if question.kind is Kind.TEXT else _FULL_STOP.sub("", text.rstrip(";, "))
        )
    elif not text.strip(" ;,"):
        return
    elif question.kind.is_numeric and (
        len(EQUALS.findall(text)) > 1 or re.match(r"[^\W\d]\S*\d\S* ?[=≈]", text) or ITEM_MARK.match(text)
    ):
        place(pieces_of(text, task.narrowed(question)), task.narrowed(question), found)
    else:
        parts = _parts(text, question)
        if len(parts) == len(items):
            for item, part in zip(items, parts, strict=True):
                found.add(item.label, part)
        else:
            found.add_doubt(items, text, findings.WRONG_COUNT.format(found=len(parts), wanted=len(items)))


def _parts(text: str, question: Question) -> list[str]:
    wanted = len(question.items)
    if question.kind is Kind.TEXT:
        parts = re.split(r"(?:^|\n)(?=\d{1,2}[.)] )", text)[1:]
    else:
        parts = values.split_list(text, wanted, question.kind in (Kind.COUNT, Kind.CHOICE))
    if question.kind is Kind.CHOICE and len(parts) == 1 and all(len(word) == 1 for word in text.split()):
        return text.split()
    if question.kind is Kind.CHOICE and len(text) == wanted and _are_letters_of_options(text, question):
        return list(text)
    marks = [ITEM_MARK.match(part) for part in parts]
    if not question.kind.is_numeric and [m and m[1] for m in marks] == [str(n) for n in range(1, wanted + 1)]:
        return [ITEM_MARK.sub("", part, count=1) for part in parts]
    return parts


def _are_letters_of_options(text: str, question: Question) -> bool:
    """«CABB», but not a word."""
    is_each = all(names_an_option(sign, [item]) for sign, item in zip(text, question.items, strict=True))
    return is_each and not names_an_option(text, question.items)


def without_question(text: str, question: Question) -> str:
    """A student may answer on the sheet itself, after the words of the question."""
    first = question.items[0]
    symbol = parse_symbol(without_unit(text)[0]) if len(text) < 40 and question.kind.is_numeric else None
    if symbol and symbol == parse_symbol(first.symbol):
        return ""
    caption = " ".join(first.caption.split())
    before, found, after = text.partition(caption) if len(caption) > 8 else (text, "", "")
    if not found or EQUALS.search(before):
        return text
    after = re.sub(r"^, [^\s:=]{1,8}(?= |$)", "", after).strip()
    remark = REMARK.match(after)
    return re.sub(r"^[:=?.]\s*|^[—–-] ", "", after[remark.end() if remark else 0 :].strip())


def cell_text(cell: Cell) -> str:
    if cell.kind is CellKind.PERCENT:
        return f"{number_text(Decimal(cell.text) * 100)}%"
    return tidy(cell.text[:LONGEST_LINE])


def cell_doubt(cell: Cell) -> Text | None:
    return _CELL_DOUBTS.get(cell.kind)


def place_entry(entry: Entry, question: Question, task: Task, found: Findings) -> None:
    items = question.items
    cells, unit = _value_cells(entry, question, task)
    filled = [cell for cell in cells if cell.text]
    texts = [values.with_unit(cell_text(cell), unit) for cell in filled]
    if len(filled) > len(items) or (len(filled) == len(items) > 1) or len(cells) != len(items):
        cells = filled
    if len(cells) == len(items) and (
        len(filled) != 1 or len(items) == 1 or len(values.split_list(texts[0], len(items))) == 1
    ):
        for item, cell in zip(items, cells, strict=True):
            found.add(item.label, values.with_unit(cell_text(cell), unit), cell_doubt(cell))
    elif doubt := next(filter(None, map(cell_doubt, filled)), _SEVERAL_CELLS if len(items) == 1 else None):
        found.add_doubt(items, "; ".join(texts), doubt)
    else:
        place_text("; ".join(texts), question, task, found)


def _value_cells(entry: Entry, question: Question, task: Task) -> tuple[list[Cell], str]:
    """The cells without those that describe the answer, and its unit if that is not the sheet's own."""
    first, unit = question.items[0], entry.unit
    cells = [cell for cell in entry.cells if not cell.text or without_question(cell.text, question)]
    if not question.kind.is_numeric:
        return cells, ""
    if sum(bool(cell.text) for cell in entry.cells) > 1:
        units = [
            cell.text for cell in cells if values.is_unit(cell.text) and not naming(cell.text, task).questions
        ]
        unit = unit or next(iter(units), "")
        cells = [cell for cell in cells if not cell.text or _may_be_a_value(cell)]
    return cells, "" if unit in unit_text(first.unit) else unit


def _may_be_a_value(cell: Cell) -> bool:
    text = cell.text[:300]
    is_number = values.STARTS_AS_VALUE.match(text) and not values.is_unit(text)
    is_equation = EQUALS.search(text) and not text.endswith("=")
    return bool(
        cell.kind is not CellKind.TEXT or is_number or values.UNDEFINED.fullmatch(text) or is_equation
    )
