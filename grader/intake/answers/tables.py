"""What a table says of each of its cells: its headings, its label, and the lists that it runs in."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise, takewhile

from grader.intake.answers import doubts
from grader.intake.answers.grid import ANSWER_TITLE, UNIT_TITLE, Grid, cell_at, column_of
from grader.intake.answers.sheet import Sheet
from grader.intake.files.content import PICTURE
from grader.intake.files.lines import Line
from grader.reading.equalities import UNIT
from grader.reading.patterns import any_of
from grader.reading.vocabulary import TASK_WORD
from problem_bank.text import Text
from storage.tables import EMPTY, Cell, CellKind, number_text

_LONGEST_RUN = 200
_VALUE = any_of(
    r"[≈~=] ?[-−]?\d.*",
    rf"[-−–]?[.,]?\d(?:[^а-яёa-z=]|[eеxх](?=[-−+ \d]))*(?:{UNIT}\.?)?",
    r"[-−–—∞]",
)
_NO_VALUE = re.compile(r"\d{1,3}(?:[.)]|\. .*|\).*)|[\[(]?\d+ ?(?:[-–—…]|\.{2,3}) ?(?:\d{2,}|∞)[\])]?")
_UNIT = re.compile(rf"(?i)\(?{UNIT}\.?\)?")
_TOTAL = re.compile(r"(?i)(?:[Σ∑]|сумма|итого|всего|total|sum)\W*$")
_NUMBERING = re.compile(r"(?i)[№#]|no?\.?$|i$|номер|number|вопрос|question|пункт|элемент|item|label")
_TASKS = re.compile(rf"(?i)(?:[№#] ?|номер )?{TASK_WORD}(?: №| no\.?)?")
_HEADING = re.compile(rf"(?i)(?:{TASK_WORD} ?№?|№|зад\.?) ?\d")
_WORKING = re.compile(r"(?i)формул|подстановк|что найти|what to find|formula")
_STATED = re.compile(r"(?i)(?:.{0,30} )?(?:ответ|получилось|результат|answer|result|відповід)")


@dataclass(slots=True)
class Setting:
    row: str = ""
    column: str = ""
    """The headings."""
    first: str = ""
    """The row's first heading, where it has several: a symbol, say, and then its formula."""
    label: str = ""
    mark: str = ""
    """The number that the cell's row or column has; `is_task` if the table calls it a task's."""
    is_task: bool = False
    is_value: bool = False
    is_stated: bool = False
    unit: str = ""
    doubt: Text | None = None
    runs: tuple[tuple[int, ...], ...] = ()
    """Keys that the cells of one row's list share, and those of one column's."""


Placed = tuple[Line, int, str, Setting]


def cells_of(lines: list[Line], sheet: Sheet) -> Iterator[Placed]:
    """In the order of reading: row by row, except where tasks stand side by side."""
    if lines[0].label:
        for line in lines:
            for column, cell in enumerate(line.cells[1:], 2):
                setting = Setting(label=line.label, unit=line.unit, doubt=doubts.OF_CELLS.get(cell.kind))
                setting.is_stated, setting.runs = True, ((line.number,),)
                yield line, column, _text(cell), setting
        return
    cells = list(_Table(lines, sheet).cells())
    lengths = Counter(run for *_, setting in cells for run in setting.runs)
    order: dict[int, tuple[int, list[int]]] = {}
    for line in lines:
        starts = [at for at, cell in enumerate(line.cells, 1) if _HEADING.match(cell.text)]
        order[line.number] = (line.number, starts[1:]) if starts else order.get(line.number - 1, (0, []))
    is_told = False
    for placed in sorted(cells, key=lambda cell: _band(cell, *order[cell[0].number])):
        line, column, _, setting = placed
        if not _is_in_a_mass(setting, [lengths[run] for run in setting.runs]):
            yield placed
        elif not is_told:  # a mass of data is no answer, but it is work that the instructor may want to see
            is_told = True
            yield line, column, PICTURE, Setting(doubt=doubts.NOT_FOUND)


def _is_in_a_mass(setting: Setting, lengths: list[int]) -> bool:
    """A named result may stand in a long column, but not in a row of many."""
    is_singled_out = (setting.row or setting.label) and min(lengths, default=0) < 3
    return max(lengths, default=0) > _LONGEST_RUN and not is_singled_out


def _band(cell: Placed, first_row: int, starts: list[int]) -> tuple[int, int]:
    return first_row, sum(start <= cell[1] for start in starts)


def _text(cell: Cell) -> str:
    return f"{number_text(Decimal(cell.text) * 100)}%" if cell.kind is CellKind.PERCENT else cell.text


def _is_value(cell: Cell) -> bool:
    if cell.kind is not CellKind.TEXT:
        return True
    is_other = "\n" in cell.text or _UNIT.fullmatch(cell.text) or _NO_VALUE.fullmatch(cell.text)
    return not is_other and bool(_VALUE.fullmatch(cell.text[:80]))


def _counts(texts: list[str]) -> bool:
    """Whether these are the numbers of rows, in any order."""
    numbers = sorted(int(text.rstrip(".)")) for text in texts if re.fullmatch(r"\d{1,3}[.)]?", text))
    return len(numbers) > 1 and numbers[0] <= 1 and all(b == a + 1 for a, b in pairwise(numbers))


class _Row:
    def __init__(self, at: int, line: Line) -> None:
        self.at, self.line, self.cells = at, line, line.cells
        self.filled = {column: cell.text for column, cell in enumerate(line.cells) if cell.text}
        self.values = [column for column in self.filled if _is_value(line.cells[column])]
        self.first = next(iter(self.filled.values()), "")
        self.is_total = bool(_TOTAL.match(self.first))


class _Table:
    """Goes down the rows. One sheet may hold several tables, each under its own header."""

    def __init__(self, lines: list[Line], sheet: Sheet) -> None:
        self.lines, self.rows = lines, [line.cells for line in lines]
        self.labels, self.label_cells = Grid(self.rows, set(sheet.questions)).labelled_cells()
        self.header: dict[int, str] = {}
        self.marks: dict[int, str] = {}
        """By column, where a row numbers the columns."""
        self.header_row, self.has_data, self.are_tasks = 0, False, False
        self.numbered: set[int] = set()

    def cells(self) -> Iterator[Placed]:
        labelled = {at for at, _ in self.labels}
        for row in (_Row(at, line) for at, line in enumerate(self.lines)):
            is_free = row.at not in labelled
            if is_free and self._numbers_the_columns(row):
                self.marks, self.header_row = {column: row.filled[column] for column in row.values}, row.at
                self.header, self.are_tasks = {}, bool(_TASKS.fullmatch(row.first))
                continue
            is_heading = is_free and not row.values and not self._has_worded_answer(row)
            if is_heading or self._breaks_header(row):
                self._begin(row.at, row.filled if is_heading else {})
            self.has_data |= not is_heading
            yield from self._placed(row, is_heading)
            if is_free and row.values:  # a table may begin beside the givens
                beside = [column for column in row.filled if column > row.values[-1] + 1]
                self.header |= {at: row.filled[at] for at in beside if self._has_value(row.at + 1, at)}

    def _has_value(self, at: int, column: int) -> bool:
        return at < len(self.rows) and _is_value(cell_at(self.rows[at], column))

    def _numbers_the_columns(self, row: _Row) -> bool:
        texts = [row.filled[column] for column in row.values]
        if (
            len(texts) < 2
            or texts != [str(n + 1) for n in range(len(texts))]
            or self.marks.keys() & set(row.values)
        ):
            return False
        has_row_below = any(cell.text for below in self.rows[row.at + 1 : row.at + 3] for cell in below)
        is_titled = _NUMBERING.match(row.first) or _TASKS.fullmatch(row.first)
        return has_row_below and bool(is_titled or (len(texts) > 2 and not self.header))

    def _has_worded_answer(self, row: _Row) -> bool:
        return self.has_data and any(ANSWER_TITLE.match(self.header.get(at, "")) for at in row.filled)

    def _breaks_header(self, row: _Row) -> bool:
        """A name stands where the rows above had a number."""
        column = min(row.filled, default=None)
        if column is None or column in row.values or row.is_total or (row.at, column) in self.label_cells:
            return False
        return self.has_data and row.at - 1 != self.header_row and self._has_value(row.at - 1, column)

    def _begin(self, at: int, header: dict[int, str]) -> None:
        if not header and not self.has_data:
            return
        is_second_row = not self.has_data and len(self.header) > 1 and len(header) > 1
        above = self.header if is_second_row else {}
        self.header = above | {c: f"{above.get(c, '')} {text}".strip() for c, text in header.items()}
        self.marks = self.marks if self.header_row == at - 1 and not self.has_data else {}
        self.header_row, self.has_data, self.numbered = at, False, set()

    def _number_column(self, row: _Row) -> int | None:
        """The column that numbers this row, if one does."""
        if len(row.filled) < 2:
            return None
        column = next((c for c in row.filled if _TASKS.fullmatch(self.header.get(c, ""))), min(row.filled))
        if not re.fullmatch(r"\d{1,4}[.)]?", row.filled[column]) or (row.at, column) in self.labels:
            return None
        title = self.header.get(column, "")
        if _TASKS.fullmatch(title) or title[:1] in ("№", "#") or self._counts_down(row.at, column):
            self.numbered.add(column)
        return column if column in self.numbered else None

    def _counts_down(self, at: int, column: int) -> bool:
        if at - self.header_row > 2:
            return False
        below = (cell_at(cells, column).text for cells in self.rows[at : at + _LONGEST_RUN])
        return _counts(list(takewhile(lambda text: not text or text[0].isdigit(), below)))

    def _placed(self, row: _Row, is_heading: bool) -> Iterator[Placed]:
        number = self._number_column(row)
        titles = [Cell(self.header.get(column, "")) for column in range(len(row.cells))]
        unit_column = column_of(titles, UNIT_TITLE)
        mark = row.filled[number].rstrip(".)") if number is not None else ""
        is_task = number is not None and bool(_TASKS.fullmatch(titles[number].text))
        for column, names, start in self._named(row, titles, number):
            cell, title = row.cells[column], "" if is_heading else titles[column].text
            setting = Setting(
                row=" ".join(names)[-200:],
                column="" if row.is_total else title,
                first=names[0] if len(names) > 1 else "",
                label=self.labels.get((row.at, column), ""),
                mark=mark or self.marks.get(column, ""),
                is_task=is_task or (self.are_tasks and column in self.marks),
                is_value=column in row.values,
                doubt=doubts.OF_CELLS.get(cell.kind),
            )
            setting.is_stated = bool(_STATED.match(title) or _STATED.match(setting.row))
            if setting.is_value or not cell.text:
                unit_cells = (unit_column, max(row.values, default=0) + 1, column + 1)
                setting.unit = next(
                    filter(_UNIT.fullmatch, (cell_at(row.cells, c).text for c in unit_cells)), ""
                )
                setting.runs = ((row.line.number, column if row.is_total else start),)
                if not row.is_total and (title or not names):
                    setting.runs += ((row.line.table, -column - 1, self.header_row),)
            yield row.line, column + 1, _text(cell), setting

    def _named(
        self, row: _Row, titles: list[Cell], number: int | None
    ) -> Iterator[tuple[int, list[str], int]]:
        """Each column worth reading, with the words before it and the column where its list starts."""
        values, idle = row.values, self._idle_columns(row, titles, number)
        words = [text for at, text in row.filled.items() if at not in values and not _UNIT.fullmatch(text)]
        is_named_after = len(values) == 1 == len(words) and values[0] == min(row.filled) != number
        names, start, is_after_value = words if is_named_after else [], 0, False
        for column, cell in enumerate(row.cells):
            if column in idle:
                continue
            is_labelled = (row.at, column) in self.labels
            is_a_gap = not cell.text and not is_labelled and titles[column + 1 : column + 2] != [EMPTY]
            if is_after_value and (is_a_gap or (cell.text and column not in values)):
                names, start = [], column
            if cell.text or (is_labelled and values and values[0] < column < values[-1]):
                yield column, names, start
                is_after_value = column in values
                is_a_name = not is_after_value and 0 < len(cell.text) < 120 and "\n" not in cell.text
                names = [*names[-20:], cell.text] if is_a_name else names

    def _idle_columns(self, row: _Row, titles: list[Cell], number: int | None) -> set[int]:
        """Those of labels, units, signs, and the working beside a column of answers."""
        has_answers, unit_column = column_of(titles, ANSWER_TITLE) is not None, column_of(titles, UNIT_TITLE)
        return {
            column
            for column, cell in enumerate(row.cells)
            if (number is not None and column <= number)
            or (row.at, column) in self.label_cells
            or cell.text == "="
            or (column and re.fullmatch(r"\(\d\d?\)", cell.text))
            or (has_answers and _WORKING.match(titles[column].text))
            or (column == unit_column and not re.fullmatch(r"\d[\d.,]*", cell.text))
            or _UNIT.fullmatch(cell.text)
        }
