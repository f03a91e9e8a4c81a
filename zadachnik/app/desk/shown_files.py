"""A student's file on the desk: the lines that the grader read, with places marked, and its pictures."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from grader.intake.collecting import ON_PAPER
from grader.intake.files.content import PICTURE
from grader.intake.files.lines import Line, lines_of
from grader.marks import MarkedPaper
from grader.reports.results import natural_order
from grader.sitting.marks import Sitting
from grader.typed import Place

_MOST_CELLS = 6000


class Highlight(NamedTuple):
    place: Place
    kind: str
    """`current`, `candidate`, or the tone of another answer's mark."""
    tag: str = ""
    """A candidate's key, or another answer's label."""


class Piece(NamedTuple):
    text: str
    highlight: Highlight | None


class Stretch(NamedTuple):
    """Lines of text, each one cell, or the rows of a table."""

    is_table: bool
    page: int | None
    sheet: str | None
    rows: list[list[list[Piece]]]


@dataclass
class ShownFile:
    name: str
    stretches: list[Stretch]
    pictures: int
    is_cut: bool
    is_pdf: bool
    whole: str
    """The file itself, where `name` is a row of it."""
    stamp: str
    """Changes with the file, so that a browser never shows an old picture."""

    @property
    def is_stub(self) -> bool:
        return self.name.endswith(ON_PAPER)


def shown_file(sitting: Sitting, name: str, highlights: Sequence[Highlight] = ()) -> ShownFile:
    """Where `highlights` overlap, the earlier is shown."""
    document = sitting.reader.document(name)
    lines = lines_of(document) if document else []
    by_line: dict[int, list[Highlight]] = defaultdict(list)
    for highlight in (each for each in highlights if each.place.file == name):
        by_line[highlight.place.line].append(highlight)
    near = _around(lines, next(iter(by_line), 1))
    stretches = [
        Stretch(bool(table), page, sheet, [_cells(line, by_line[line.number]) for line in run])
        for (table, page, sheet), run in groupby(near, key=lambda line: (line.table, line.page, line.sheet))
    ]
    has_text = any(cell.text.strip(f" {PICTURE}") for line in near for cell in line.cells)
    whole = name.removesuffix(f":{document.part}") if document and document.part else name
    pictures, stamp = sitting.pictures_in(name)
    is_cut, is_pdf = len(near) < len(lines), any(line.page for line in near)
    return ShownFile(name, stretches * has_text, pictures, is_cut, is_pdf, whole, stamp)


def paper_files(sitting: Sitting, marked: MarkedPaper, highlights: list[Highlight]) -> list[ShownFile]:
    """All that the student has sent. Photos are pages, so they go by their names."""
    paper = marked.paper
    unread = [each.file for each in sitting.graded.unread if each.student == paper.student]
    names = list(dict.fromkeys([paper.file, *paper.other_files, *unread]))
    files = [shown_file(sitting, name, highlights) for name in names]
    return sorted(files, key=lambda file: natural_order("" if file.stretches else file.name)[0])


def side_by_side(sitting: Sitting, papers: Sequence[MarkedPaper]) -> tuple[list[list[ShownFile]], int]:
    """Each paper's files with the answers marked that all have written alike, and how many those are."""
    typed = [
        {(mark.answer.label, *mark.typed.split()) for mark in each.marks if mark.typed} for each in papers
    ]
    same = {label for label, *_ in set.intersection(*typed)}

    def highlights(marked: MarkedPaper) -> list[Highlight]:
        return [Highlight(m.place, "current") for m in marked.marks if m.place and m.answer.label in same]

    return [paper_files(sitting, each, highlights(each)) for each in papers], len(same)


def _around(lines: list[Line], number: int) -> list[Line]:
    """All the lines, unless they are a calculation sheet of thousands of numbers."""
    cells = sum(len(line.cells) for line in lines)
    most = len(lines) if cells <= _MOST_CELLS else max(1, len(lines) * _MOST_CELLS // cells)
    start = max(0, min(number - 1 - most // 2, len(lines) - most))
    return lines[start : start + most]


def _cells(line: Line, highlights: list[Highlight]) -> list[list[Piece]]:
    return [
        list(_pieces(cell.text, [each for each in highlights if max(each.place.column, 1) == column]))
        for column, cell in enumerate(line.cells, 1)
    ]


def _pieces(text: str, highlights: list[Highlight]) -> Iterator[Piece]:
    shown: list[Highlight] = []
    for each in highlights:
        if all(each.place.end <= other.place.start or other.place.end <= each.place.start for other in shown):
            shown.append(each)
    at, text = 0, text.replace(PICTURE, "▨")
    for each in sorted(shown, key=lambda each: each.place.start):
        yield Piece(text[at : each.place.start], None)
        yield Piece(text[each.place.start : each.place.end], each)
        at = each.place.end
    yield Piece(text[at:], None)
