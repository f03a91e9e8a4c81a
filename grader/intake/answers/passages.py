"""A paper's lines, joined where a sentence or a formula runs on."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from grader.intake.answers.sheet import Sheet
from grader.intake.answers.tables import Setting, cells_of
from grader.intake.files.content import LONGEST_LINE
from grader.intake.files.lines import Line
from grader.typed import Place
from storage.forms import HINT

_UNFINISHED = re.compile(r"(?:[=≈+*·×/]|[^:] [-−]|[·×*] ?10)$")
_GOES_ON = re.compile(r"[-−(]?\d(?![\d.]{0,8}(?:[:)]|\. |\.$))|[(\[]")
_WRAPPED = re.compile(r"[^\W\d]{2}[,»)]?$|\d,?$")
_PAGE_FURNITURE = re.compile(r"(?i)(?:страница|стр\.|page|лист) \d+(?: \w+ \d+)?|[-–—_=*]{3,}|- \d\d? -")


@dataclass(slots=True, eq=False)
class Passage:
    text: str
    parts: list[tuple[int, Line, int, int]]
    """Where each line starts in the text, with the line, its column and its start in the cell."""
    follows_a_gap: bool = False
    setting: Setting | None = None

    def place(self, file: str, start: int, end: int) -> Place:
        at = bisect_right(self.parts, start, key=lambda part: part[0])
        offset, line, column, inside = self.parts[at - 1]
        end = min(end, self.parts[at][0] - 1) if at < len(self.parts) else end
        return line.place(file, column, start - offset + inside, end - offset + inside)


def passages(lines: list[Line], sheet: Sheet) -> list[Passage]:
    found: list[Passage] = []
    for table, group in groupby(lines, key=lambda line: line.table):
        if not table:
            found += _joined([(line.cells[0].text, line, 0, 0) for line in group], None)
        for line, column, text, setting in cells_of(list(group), sheet) if table else ():
            starts = [0, *(match.end() for match in re.finditer("\n", text))]
            rows = [(row, line, column, start) for row, start in zip(text.split("\n"), starts, strict=True)]
            found += _joined(rows, setting) if text else [Passage("", [(0, line, column, 0)], False, setting)]
    return found


def _joined(rows: list[tuple[str, Line, int, int]], setting: Setting | None) -> Iterator[Passage]:
    passage, is_after_gap = None, False
    for text, *where in rows:
        is_a_hint = text.startswith(HINT.strip()) and not re.search(r"[ :=]\d+[.,]\d+$", text[-30:])
        is_a_page = (
            is_after_gap and text.isdecimal() and len(text) < 3 and passage and passage.text[-1] not in ":="
        )
        if not text or is_a_hint or is_a_page or _PAGE_FURNITURE.fullmatch(text):
            is_after_gap = not is_a_hint
            continue
        if (
            passage
            and len(passage.text) < LONGEST_LINE
            and (gap := _gap(passage.text, text, is_after_gap)) is not None
        ):
            passage.parts.append((len(passage.text + gap), *where))  # type: ignore[arg-type]
            passage.text += gap + text
        else:
            yield from [passage] if passage else []
            passage = Passage(text, [(0, *where)], is_after_gap, setting)  # type: ignore[list-item]
        is_after_gap = False
    yield from [passage] if passage else []


def _gap(above: str, below: str, is_after_gap: bool) -> str | None:
    """What joins two lines, if the second goes on with the first."""
    end = above[-8:]
    if end.endswith("10") and _UNFINISHED.search(end):
        return "" if re.match(r"[-−–]\d", below) else None
    if re.match(r"[=≈](?!=)", below) or (_UNFINISHED.search(end) and _GOES_ON.match(below)):
        return " "
    is_prose = (
        len(above) > 50 and not is_after_gap and re.match(r"[а-яёa-z]{2,}\b(?! ?[=:(])|[а-я] \w", below)
    )
    return " " if is_prose and _WRAPPED.search(end) else None
