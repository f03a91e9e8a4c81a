"""A paper's lines, joined where a sentence or a formula runs on."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from grader.intake.answers.sheet import Sheet
from grader.intake.answers.tables import Setting, cells_of
from grader.intake.files.content import LONGEST_LINE
from grader.intake.files.lines import Line
from grader.typed import Place
from storage.forms import HINT

_UNFINISHED = re.compile(r"(?:[=≈+*·×/]|[^:] [-−]|[·×*] ?10)$")
_GOES_ON = re.compile(r"[-−(]?\d(?![\d.]{0,8}(?:[:)]|\. |\.$))|[(\[]")
_WRAPPED = re.compile(r"[^\W\d]{2}[,»)]?$| [а-яa]$|\d,?$")
_IN_MID_SENTENCE = re.compile(r"[а-яёa-z]{2,}\b(?! ?[=:]|\()|[а-я] \w")
_PAGE_FURNITURE = re.compile(r"(?i)(?:страница|стр\.|page|лист) \d+(?: \w+ \d+)?|[-–—_=*]{3,}|- \d\d? -")


class Part(NamedTuple):
    """A line of text, or one of the lines of a cell."""

    text: str
    line: Line
    column: int = 0
    start: int = 0
    """In the cell."""


@dataclass(slots=True, eq=False)
class Passage:
    text: str
    parts: list[tuple[int, Part]]
    """Each with its start in the text."""
    follows_a_gap: bool = False
    setting: Setting | None = None

    def place(self, file: str, start: int, end: int) -> Place:
        offset, part = self.parts[bisect_right(self.parts, start, key=lambda each: each[0]) - 1]
        end = min(end - offset, len(part.text))
        return part.line.place(file, part.column, part.start + start - offset, part.start + end)


def passages(lines: list[Line], sheet: Sheet) -> list[Passage]:
    found: list[Passage] = []
    is_a_form = any(line.cells and re.match(r"\d+\.\d[\d.]*:", line.cells[0].text) for line in lines)
    for table, group in groupby(lines, key=lambda line: line.table):
        if not table:
            found += _joined([Part(line.cells[0].text, line) for line in group], None, is_a_form)
            continue
        for line, column, text, setting in cells_of(list(group), sheet):
            parts = [Part(row[0], line, column, row.start()) for row in re.finditer(r"(?m)^.*", text)]
            found += (
                _joined(parts, setting, False) if text else [Passage("", [(0, parts[0])], False, setting)]
            )
    return found


def _joined(parts: list[Part], setting: Setting | None, is_a_form: bool) -> list[Passage]:
    found: list[Passage] = []
    is_after_gap = False
    # Many lone digits are headings or answers, and a few are the numbers of pages.
    has_pages = len({part.text for part in parts if part.text.isdecimal() and len(part.text) == 1}) < 3
    for part in parts:
        text, above = part.text, found[-1].text if found else ""
        is_a_hint = is_a_form and text.startswith(HINT) and not re.search(r"[ :=]\d+[.,]\d+$", text[-30:])
        is_a_page = (
            has_pages and is_after_gap and text.isdecimal() and len(text) < 3 and above[-1:] not in ":="
        )
        if not text or is_a_hint or is_a_page or _PAGE_FURNITURE.fullmatch(text):
            is_after_gap = not is_a_hint
            continue
        gap = _gap(above, text, is_after_gap) if 0 < len(above) < LONGEST_LINE else None
        if gap is None:
            found.append(Passage(text, [(0, part)], is_after_gap, setting))
        else:
            found[-1].parts.append((len(above) + len(gap), part))
            found[-1].text += gap + text
        is_after_gap = False
    return found


def _gap(above: str, below: str, is_after_gap: bool) -> str | None:
    """What joins two lines, if the second goes on with the first."""
    end = above[-8:]
    if end.endswith("10") and _UNFINISHED.search(end):
        return "" if re.match(r"[-−–]\d", below) else None
    if re.match(r"[=≈](?!=)", below) or (_UNFINISHED.search(end) and _GOES_ON.match(below)):
        return " "
    is_prose = (
        len(above) > (50 if re.search(r"\d", end) else 30)
        and not is_after_gap
        and _IN_MID_SENTENCE.match(below)
    )
    return " " if is_prose and _WRAPPED.search(end) else None
