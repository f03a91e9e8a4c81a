"""Reading what the instructor has entered in a review sheet, whichever program saved it."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Generic, NamedTuple

from grader.intake.authors.names import Names
from grader.review import layout
from grader.review.decisions import D, FileDecision, ManualMark
from grader.review.layout import Memo, as_read_back
from problem_bank.text import Text, UserError, at_place, unknown
from storage.spreadsheets import xml_safe
from storage.tables import EMPTY, Cell, CellKind, Sheet, read_sheets
from storage.workbook import Column

_CREDIT = re.compile(r"([0-9]{1,6}(?:\.[0-9]{0,17})?|\.[0-9]{1,17})(?:(%)|/([1-9][0-9]{0,9}))?")
_FINEST_CREDIT = 10**6
_YES = {*layout.YES, *layout.CORRECTION, "д", "y", "1", "+", "true"}
_NO = {*layout.NO, "н", "n", "0", "-", "false"}
_HEADER_ROWS = 20

_PLACE = Text("лист «{sheet}», строка {row}", 'sheet "{sheet}", row {row}')
_NOT_OURS = Text(
    "это не лист решений zadachnik или из него удалён скрытый служебный лист. Заполните review.xlsx, который "
    "записала команда grade; испорченный файл уберите из папки",
    "this is not a zadachnik review sheet, or its hidden sheet was removed. Fill in the review.xlsx that "
    "grade wrote; move a spoilt one out of the folder",
)
_NO_HEADER = Text(
    "не найден лист «{sheet}» со столбцами {titles}. Верните его или его заголовки",
    'the sheet "{sheet}" with the columns {titles} is not found. Put it or its headers back',
)
_BAD_CREDIT = Text(
    "доля балла «{text}» не понята. Нужно число от 0 до 1 (0,5), проценты (50 %) или слово «авто»",
    'the credit "{text}" is not understood. Write a number from 0 to 1 (0.5), a percentage (50%) or "auto"',
)
_BAD_CELL = Text(
    "в столбце «{column}» дата, ошибка или невычисленная формула: {text}. Введите значение текстом",
    'the column "{column}" holds a date, an error or a formula with no result: {text}. Type it as text',
)
_BAD_VARIANT = Text("в задании нет варианта «{text}»", 'the assignment has no variant "{text}"')
_BAD_COUNTS = Text(
    "вместо «{text}» напишите «да», «нет» или «исправление»",
    'write "yes" or "no" in place of "{text}", or "correction"',
)


class Row(NamedTuple, Generic[D]):
    place: Text
    decision: D
    is_explicit: bool = False
    """It says "auto", which withdraws even a mark that the sheet did not show."""


class FilledSheet:
    """Its rows are given whether or not they were touched; an empty one may withdraw a decision."""

    def __init__(self, data: bytes) -> None:
        self._sheets = read_sheets(data)
        hidden = (s for s in self._sheets if s[0] and s[0][0].text == layout.MEMO_MARK)
        memo = Memo.from_lines([row[0].text for row in next(hidden, []) if row])
        if memo is None:
            raise UserError(*_NOT_OURS)
        self.memo = memo
        self._students = {as_read_back(student): student for student in memo.papers}

    def marks(self, decided: Collection[tuple[str, str]]) -> Iterator[Row[ManualMark]]:
        """An empty row is given only if its answer is among the `decided`."""
        columns = layout.WHO, layout.LABEL, layout.CREDIT, layout.COMMENT
        for place, (name, label, credit, comment) in self._rows(layout.ANSWERS, columns):
            if not (credit or comment) and (self._students.get(as_read_back(name)), label) not in decided:
                continue
            with at_place(place):
                student, is_auto = self._student(name), credit.casefold() in layout.AUTO
                share = credit_of(credit) if credit and not is_auto else None
                variant, file, typed = self.memo.papers[student]
                labels = _labels(label, typed)
            for each in labels:
                mark = ManualMark(
                    student=student,
                    label=each,
                    file=file,
                    question=self.memo.questions[str(variant)][each.partition(".")[0]],
                    typed=typed[each],
                    credit=share,
                    comment=xml_safe(comment.replace("_x000D_", "").replace("\r", "")).strip(),
                )
                yield Row(place, mark, is_auto)

    def files(self, decided: Collection[str], variants: Collection[int]) -> Iterator[Row[FileDecision]]:
        known = {as_read_back(file): file for group in (*self.memo.files, decided) for file in group}
        columns = layout.WHICH, layout.OWNER, layout.VARIANT, layout.COUNTS
        for place, (name, student, variant, counts) in self._rows(layout.FILES, columns):
            file = known.get(as_read_back(name))
            if not (student or variant or counts) and file not in decided:
                continue
            with at_place(place):
                if file is None:
                    raise unknown(Text("среди проверенных нет файла", "there was no file"), name, known)
                if variant and variant.lstrip("0") not in map(str, variants):
                    raise UserError(*_BAD_VARIANT.format(text=variant))
                if counts and counts.casefold() not in _YES | _NO:
                    raise UserError(*_BAD_COUNTS.format(text=counts))
            decision = FileDecision(
                file=file,
                student=as_read_back(student) or None,
                variant=int(variant.lstrip("0")) if variant else None,
                counts=counts.casefold() in _YES if counts else None,
                corrects=counts.casefold() in layout.CORRECTION,
            )
            yield Row(place, decision)

    @cached_property
    def _names(self) -> Names:
        return Names(self.memo.papers)

    def _student(self, name: str) -> str:
        if student := self._students.get(as_read_back(name)):
            return student
        if len(found := self._names.matching(name)) == 1:
            return found[0]
        what = Text("нет проверенной работы студента", "there is no graded paper of")
        raise unknown(what, name, found or self.memo.papers)

    def _rows(self, name: Text, columns: Sequence[Column]) -> Iterator[tuple[Text, list[str]]]:
        for sheet in self._sheets:
            if header := _header(sheet, columns):
                top, positions = header
                for number, row in enumerate(sheet[top + 1 :], top + 2):
                    place = _PLACE.format(sheet=name, row=number)
                    cells = [row[at] if at < len(row) else EMPTY for at in positions]
                    yield (
                        place,
                        [_text(cell, column, place) for cell, column in zip(cells, columns, strict=True)],
                    )
                return
        titles = Text(*(", ".join(column.title[side] for column in columns) for side in (0, 1)))
        raise UserError(*_NO_HEADER.format(sheet=name, titles=titles))


def _header(sheet: Sheet, columns: Sequence[Column]) -> tuple[int, list[int]] | None:
    for top, row in enumerate(sheet[:_HEADER_ROWS]):
        found = [[at for at, cell in enumerate(row) if cell.text in column.title] for column in columns]
        if all(found):
            return top, [positions[0] for positions in found]
    return None


def _text(cell: Cell, column: Column, place: Text) -> str:
    if cell.kind in (CellKind.DATE, CellKind.ERROR, CellKind.UNCOMPUTED):
        with at_place(place):
            raise UserError(*_BAD_CELL.format(column=column.title, text=cell.text))
    return cell.text


def credit_of(text: str) -> str:
    if found := _CREDIT.fullmatch("".join(text.split()).replace(",", ".")):
        share = Fraction(found[1]) / (100 if found[2] else int(found[3] or 1))
        if share <= 1:
            return str(share.limit_denominator(_FINEST_CREDIT))  # a cell's 0.333333333333333 is a third
    raise UserError(*_BAD_CREDIT.format(text=text))


def _labels(written: str, labels: Collection[str]) -> list[str]:
    """The label of a list stands for all its items."""
    label = written.replace(",", ".").rstrip(".)")
    found = [each for each in labels if each == label or ("." in label and each.startswith(f"{label}."))]
    if not found:
        raise unknown(Text("в этом варианте нет ответа", "this variant has no answer"), written, labels)
    return found
