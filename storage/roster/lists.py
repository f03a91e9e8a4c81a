"""The rows of one list: which are students, and what is known of each."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from problem_bank.text import Text, UserError, at_place
from storage.roster.entries import (
    LEFT,
    OFFICE,
    Entry,
    Likeness,
    entry_of,
    group_named,
    is_code,
    is_surname,
    variant_named,
)
from storage.roster.headings import Role
from storage.roster.layout import Panel, participant_of
from storage.roster.sources import UNCOMPUTED, Grid
from storage.roster.students import NO_STUDENT, SIGNATURE, PassedOver, Student

_HAS_LEFT = Text("отчислен, переведён или в отпуске", "has left, or is on leave")
_CROSSED = Text("зачёркнуто", "struck through")
_HIDDEN = Text("строка скрыта", "the row is hidden")
_TEACHER = Text("преподаватель", "a teacher")
APART = Text("похоже на имя, но стоит вне списка", "looks like a name, but stands outside the list")
_TAKEN = Text(
    "{place}: «{name}» не похоже на имя, но принято за студента",
    '{place}: "{name}" is unlike a name, but is taken for a student',
)
_NUMBERS_UNREAD = Text(
    "{place}: числа рядом с именами не учтены. Если это варианты, поместите их в столбец «Вариант»",
    '{place}: the numbers beside the names are not used. If they are variants, head their column "Variant"',
)
_STAFF = re.compile(r"(?i)преподаватель|учитель|ассистент|управляющий|(non-editing )?teacher|manager")
_NO_GROUP = ("группа по умолчанию", "default group", "нет групп", "no groups", "-", "—")


@dataclass
class Line:
    row: int
    entry: Entry
    group: str | None


@dataclass
class Findings:
    """What one grid has given so far."""

    grid: Grid
    group: str | None = None
    """Of the last caption."""
    captioned: set[str] = field(default_factory=set)
    passed: dict[tuple[int, int], PassedOver] = field(default_factory=dict)
    doubts: list[Text] = field(default_factory=list)

    def place(self, row: int) -> Text:
        sheet = Text("лист «{name}», ", 'sheet "{name}", ').format(name=self.grid.name)
        line = Text("{sheet}строка {n}", "{sheet}row {n}")
        return line.format(sheet=sheet if self.grid.name else "", n=row + 1)

    def pass_over(self, row: int, columns: range, reason: Text) -> None:
        text = " ".join(" ".join(self.grid.rows[row][c] for c in columns).split())
        if re.search(r"\w", text):
            self.passed[row, columns.start] = PassedOver(self.place(row), text[:100], reason)


def caption_group(cells: list[str]) -> str | None:
    return next(filter(None, map(group_named, [" ".join(filter(None, cells)), *cells])), None)


def sections_of(panel: Panel, found: Findings) -> Iterator[list[Line]]:
    """The students between one caption and the next."""
    lines: list[Line] = []
    variant, has_left, is_closed = None, False, False
    for row in panel.rows:
        cells = [found.grid.rows[row][c] for c in panel.columns]
        entries = _entries(panel, found, row)
        text = " ".join(filter(None, cells))
        if not re.search(r"\w", text):
            continue
        is_signed = any(OFFICE.match(cell) for cell in cells[: panel.name[0] - panel.columns.start])
        if entries and any(map(_STAFF.fullmatch, cells[panel.name[0] - panel.columns.start :])):
            found.pass_over(row, panel.columns, _TEACHER)
            continue
        if entries and not (is_signed and entries[0].ordinal is None):
            for entry in entries:
                entry = replace(entry, variant=entry.variant or variant, has_left=entry.has_left or has_left)
                if is_closed and entry.ordinal is None:
                    found.pass_over(row, panel.columns, APART)
                else:
                    lines.append(Line(row, entry, found.group))
            continue
        is_office = is_signed or any(map(OFFICE.match, cells))
        group = None if is_office else caption_group(cells)
        if (
            group
            or variant_named(text)
            or LEFT.match(text)
            or (re.search(r"(?i)групп|бригад|group", text) and not is_office)
        ):
            yield _students(lines, panel, found)
            lines, variant, has_left, is_closed = [], variant_named(text), bool(LEFT.match(text)), False
            found.group = group or found.group
            found.captioned |= {group} if group else set()
        elif is_office:
            is_closed = bool(lines) and not re.match("(?i)староста", text)
        if not group and not variant_named(text):
            is_name = any(entry_of(cell).likeness is Likeness.NAME for cell in cells)
            found.pass_over(row, panel.columns, SIGNATURE if is_office else APART if is_name else NO_STUDENT)
    yield _students(lines, panel, found)


def _entries(panel: Panel, found: Findings, row: int) -> list[Entry]:
    """The people named in a row: seldom more than one."""
    cells = found.grid.rows[row]
    parts = [cells[c] for c in panel.name if cells[c].lower() not in ("нет", "отсутствует")]
    if UNCOMPUTED in parts:
        with at_place(found.place(row)):
            raise UserError(
                "вместо имени стоит формула без значения. Откройте файл в Excel, проверьте её и сохраните",
                "a formula with no value stands for the name. Open the file in Excel, check it and save",
            )
    entries = [entry_of(part) for part in re.split(r"[\n,;]", " ".join(parts)) if part.strip()]
    if len(entries) < 2 or any(entry.likeness < Likeness.NAME for entry in entries):
        entries = [entry_of(" ".join(parts))]
    before = [c for c in panel.unheaded if c < panel.name[0]]
    numbers = [panel.roles[Role.ORDINAL]] if Role.ORDINAL in panel.roles else before
    ordinal = next((int(n[1]) for c in numbers if (n := re.fullmatch(r"(\d{1,4})[.)]?", cells[c]))), None)
    beside = [cells[c] for c in panel.columns if c not in panel.name]
    has_left = any(LEFT.match(text) for text in beside)
    loose = [
        cells[c]
        for c in panel.unheaded
        if c not in numbers or not cells[c].rstrip(".)").isdecimal() or len(cells[c]) > 4
    ]
    said = entry_of(" ".join(["Имя Имя", *loose]))
    return [
        replace(
            entry,
            ordinal=entry.ordinal or ordinal,
            group=entry.group or said.group,
            codes=entry.codes + said.codes,
            variant=entry.variant or said.variant,
            has_left=entry.has_left or has_left,
        )
        for entry in entries
        if entry.likeness
    ]


def _students(lines: list[Line], panel: Panel, found: Findings) -> list[Line]:
    """A line that is unlike the rest is a student only if it is numbered or stands among students."""
    for is_cased in (str.isupper, str.islower):
        if sum(is_cased(line.entry.name) for line in lines) * 2 > len(lines):
            for line in lines:
                line.entry = replace(line.entry, likeness=entry_of(line.entry.name.title()).likeness)
    usual = Counter(line.entry.likeness for line in lines)
    least = next((like for like in reversed(Likeness) if usual[like] * 3 > len(lines)), Likeness.ODD)
    is_numbered = sum(line.entry.ordinal is not None for line in lines) * 2 > len(lines)
    signers = [line for line in lines if re.match(r"\w\.", line.entry.name)]

    def is_sure(line: Line) -> bool:
        entry = line.entry
        if entry.ordinal is not None:
            return True
        if line in signers and len(signers) * 2 < len(lines):
            return False
        return entry.likeness >= least or (entry.likeness is Likeness.WORD and is_surname(entry.name))

    sure = [line.row for line in lines if is_sure(line)]
    numbered = [line.row for line in lines if line.entry.ordinal is not None]
    students = []
    for line in lines:
        cells = found.grid.rows[line.row]
        has_particulars = any(cells[c] for role, c in panel.roles.items() if role is not Role.ORDINAL)
        is_inside = bool(sure) and sure[0] < line.row < sure[-1] and not is_numbered
        is_above = is_numbered and line.row < numbered[0]
        if not has_particulars and (is_above or not (is_sure(line) or is_inside)):
            found.pass_over(
                line.row, panel.columns, APART if line.entry.likeness > Likeness.ODD else NO_STUDENT
            )
        elif reason := _why_left_out(line, panel, found.grid):
            found.pass_over(line.row, panel.columns, reason)
        else:
            students.append(line)
            if line.entry.likeness < least and not is_surname(line.entry.name):
                found.doubts.append(_TAKEN.format(place=found.place(line.row), name=line.entry.name))
    return students


def _why_left_out(line: Line, panel: Panel, grid: Grid) -> Text | None:
    if line.entry.has_left:
        return _HAS_LEFT
    if (line.row, panel.name[0]) in grid.crossed:
        return _CROSSED
    return _HIDDEN if line.row in grid.hidden_rows else None


def described(lines: list[Line], panel: Panel, found: Findings) -> list[Student]:
    """Groups repeat down a list, and record-book numbers do not."""

    def column(role: Role) -> list[str]:
        return [found.grid.rows[line.row][panel.roles[role]] if role in panel.roles else "" for line in lines]

    counts = Counter(code for line in lines for code in line.entry.codes)
    groups = [" ".join(text.split()) for text in column(Role.GROUP)]
    is_merged = bool(groups[0]) and len(set(groups) - {""}) == sum(map(bool, groups))
    students: list[Student] = []
    for line, group, book, variant, participant in zip(
        lines, groups, column(Role.RECORD_BOOK), column(Role.VARIANT), column(Role.PARTICIPANT), strict=True
    ):
        codes = [code for code in line.entry.codes if is_code(code)]
        books = [code for code in codes if counts[code] == 1 and re.search(r"\d{4}|(\d\D?){5}", code)]
        group = group or (students[-1].group or "" if is_merged else "")
        named = line.entry.group or next((code for code in codes if code not in books), None)
        with at_place(found.place(line.row)):
            students.append(
                Student(
                    line.entry.name,
                    None if group.lower() in _NO_GROUP else group or named or line.group,
                    book if re.search(r"\d", book) else next(iter(books), None),
                    _variant(variant) or line.entry.variant,
                    participant_of(participant),
                )
            )
    if Role.VARIANT not in panel.roles and sum(
        n for code, n in counts.items() if not is_code(code)
    ) * 2 > len(lines):
        found.doubts.append(_NUMBERS_UNREAD.format(place=found.place(lines[0].row)))
    return students


def _variant(text: str) -> int | None:
    if not re.search(r"[\w…]", text):
        return None
    found = re.fullmatch(r"(?i)(?:[вbv]\W*|№ ?)?(\d{1,4})(?:[.,]0*)?", text)
    if number := int(found[1]) if found else variant_named(text):
        return number
    raise UserError(
        f"вариант «{text}» не понят: нужен номер от 1 или пустая ячейка",
        f'the variant "{text}" is not understood: a number from 1 is wanted, or an empty cell',
    )
