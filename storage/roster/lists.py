"""Going down one list: which of its rows are students, and which are captions, titles or signatures."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from problem_bank.text import Text
from storage.roster.entries import (
    LEFT,
    MONITOR,
    OFFICE,
    PATRONYMIC,
    Likeness,
    entry_of,
    is_surname,
    variant_named,
)
from storage.roster.findings import Findings
from storage.roster.headings import Role, name_words
from storage.roster.layout import Panel
from storage.roster.lines import Line, lines_in
from storage.roster.students import APART, NO_STUDENT, SIGNATURE

_HAS_LEFT = Text("отчислен, переведён или в отпуске", "has left, or is on leave")
_CROSSED = Text("зачёркнуто или не видно", "struck through or not seen")
_HIDDEN = Text("строка скрыта", "the row is hidden")
_TEACHER = Text("преподаватель", "a teacher")
_STAFF = re.compile(
    r"(?i)(ст\.|старший)? ?преподаватель|учитель|ассистент|доцент|профессор|управляющий"
    r"|(non-editing )?teacher|manager"
)
_STAFF_CAPTION = re.compile(r"(?i)(члены |состав )?(комисси[ия]|преподаватели|экзаменаторы|подписи)\W*")
_PART_CAPTION = re.compile(r"(?i)групп|бригад|group")


def sections_of(panel: Panel, found: Findings) -> Iterator[list[Line]]:
    """The students between one caption and the next."""
    lines: list[Line] = []
    caption, is_signed = "", False
    for row in panel.rows:
        cells = [found.grid.rows[row][c] for c in panel.columns]
        text = " ".join(filter(None, cells))
        named = lines_in(row, panel, found)
        for line in named:
            line.entry = replace(line.entry, variant=line.entry.variant or variant_named(caption))
            if reason := _why_not_a_student(line, caption, is_signed, panel, found):
                found.pass_over(row, panel.columns, reason)
            else:
                lines.append(line)
        if named or not re.search(r"\w", text):
            continue
        is_office = any(map(OFFICE.match, cells))
        is_plain_caption = found.take_caption([*takewhile(_is_no_office, cells)]) or variant_named(text)
        if not is_plain_caption:
            found.pass_over(row, panel.columns, SIGNATURE if is_office else _reason_for_words(cells))
        if (
            is_plain_caption
            or LEFT.match(text)
            or _STAFF_CAPTION.fullmatch(text)
            or (_PART_CAPTION.search(text) and not is_office)
        ):
            yield _students(lines, panel, found)
            lines, caption, is_signed = [], text, False
        elif is_office and lines:
            is_signed = True
    yield _students(lines, panel, found)


def _is_no_office(text: str) -> bool:
    return not OFFICE.match(text)


def _reason_for_words(cells: list[str]) -> Text:
    """A numbered row of capitalised words may be a student whose name reads like a title."""
    entries = [entry_of(text) for text in (*cells, " ".join(cells))]
    is_name = any(
        e.likeness is Likeness.NAME or (e.ordinal and e.name.istitle() and " " in e.name) for e in entries
    )
    return APART if is_name else NO_STUDENT


def _why_not_a_student(
    line: Line, caption: str, is_signed: bool, panel: Panel, found: Findings
) -> Text | None:
    """What can be told without the rest of the list."""
    cells, is_unnumbered = found.grid.rows[line.row], line.entry.ordinal is None
    before = [line.label, *(cells[c] for c in panel.columns if c < panel.name[0])]
    if is_unnumbered and any(OFFICE.match(text) and not MONITOR.match(text) for text in before):
        return SIGNATURE
    if _STAFF_CAPTION.fullmatch(caption) or any(
        _STAFF.fullmatch(cells[c]) for c in panel.columns if c > panel.name[0]
    ):
        return _TEACHER
    if is_unnumbered and is_signed:
        return SIGNATURE if line.label else APART
    if line.entry.has_left or LEFT.match(caption):
        return _HAS_LEFT
    if (line.row, panel.name[0]) in found.grid.crossed:
        return _CROSSED
    return _HIDDEN if line.row in found.grid.hidden_rows else None


def _students(lines: list[Line], panel: Panel, found: Findings) -> list[Line]:
    """A line that is unlike the rest is a student only if it is numbered or stands among students."""
    lines = _unwrapped(lines)
    for is_cased in (str.isupper, str.islower):
        if sum(is_cased(line.entry.name) for line in lines) * 2 > len(lines):
            for line in lines:
                line.entry = replace(line.entry, likeness=entry_of(line.entry.name.title()).likeness)
    counts = Counter(line.entry.likeness for line in lines)
    usual = next((like for like in reversed(Likeness) if counts[like] * 3 > len(lines)), Likeness.ODD)
    numbered = [line.row for line in lines if line.entry.ordinal is not None]
    is_numbered = len(numbered) * 2 >= len(lines) and len(numbered) > 1
    signers = _signers(lines, is_numbered, found)
    sure = [line.row for line in lines if line.row not in signers and _is_like(line, usual)]
    students = []
    for line in lines:
        cells = found.grid.rows[line.row]
        has_particulars = any(cells[c] for role, c in panel.roles.items() if role is not Role.ORDINAL)
        if is_numbered:
            belongs = line.row in numbered or (line.row in sure and line.row > numbered[0])
        else:
            belongs = line.row in numbered or (bool(sure) and sure[0] <= line.row <= sure[-1])
        if line.row in signers and not has_particulars:
            found.pass_over(line.row, panel.columns, SIGNATURE if line.label else APART)
        elif belongs or has_particulars:
            students.append(replace(line, is_odd=not _is_like(line, usual)))
        else:
            found.pass_over(line.row, panel.columns, APART if line.entry.name.istitle() else NO_STUDENT)
    return students


def _is_like(line: Line, usual: Likeness) -> bool:
    return line.entry.likeness >= usual or is_surname(line.entry.name)


def _unwrapped(lines: list[Line]) -> list[Line]:
    """A printed list may carry a patronymic over to the next row."""
    whole: list[Line] = []
    for line in lines:
        is_rest = (
            line.entry.ordinal is None
            and " " not in line.entry.name
            and PATRONYMIC.fullmatch(line.entry.name)
        )
        if is_rest and whole and whole[-1].entry.ordinal and whole[-1].entry.name.count(" ") == 1:
            whole[-1].entry = replace(whole[-1].entry, name=f"{whole[-1].entry.name} {line.entry.name}")
        else:
            whole.append(line)
    return whole


def _signers(lines: list[Line], is_numbered: bool, found: Findings) -> set[int]:
    """The rows of those who have no number and only sign the list. Its monitor may be on it as well."""
    surnames = Counter(word for line in lines for word in name_words(line.entry.name)[:1])
    forms = Counter(_form_of(line.entry.name) for line in lines)
    rows = {line.row for line in lines}

    def signs(line: Line) -> bool:
        if line.label:
            is_listed = any(surnames[word] > 1 for word in name_words(line.entry.name)[:1])
            return is_numbered or is_listed or len(lines) == 1
        above = found.grid.rows[line.row - 1] if line.row else []
        is_titled = any(OFFICE.fullmatch(text.rstrip(":")) for text in above)
        form = _form_of(line.entry.name)
        is_unusual = any(form) and forms[form] * 2 < len(lines)
        if not {line.row - 1, line.row + 1} & rows and len(lines) > 1:
            return is_titled or is_unusual or is_numbered
        return is_unusual and form[0]

    return {line.row for line in lines if line.entry.ordinal is None and signs(line)}


def _form_of(name: str) -> tuple[bool, bool]:
    """Whether it starts with initials, and whether it ends with them."""
    return name[1:2] == ".", name.endswith(".")
