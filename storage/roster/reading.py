"""All the lists of a file as one roster."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile
from pathlib import Path

from problem_bank.text import Text, UserError
from storage.roster.entries import (
    LEFT,
    OFFICE,
    OTHER_PEOPLE,
    Likeness,
    entry_of,
    group_named,
    is_plainly_a_name,
    is_surname,
)
from storage.roster.findings import Findings
from storage.roster.headings import Role, name_words
from storage.roster.layout import Panel, bands_of, strips_of
from storage.roster.lines import described
from storage.roster.lists import sections_of
from storage.roster.repeats import Listing, Member, each_once
from storage.roster.sources import grids_of
from storage.roster.students import APART, NO_STUDENT, PassedOver, Roster
from storage.text_files import read_bytes

MOST_STUDENTS = 2000

_SHEET = Text("лист «{name}»", 'sheet "{name}"')
_HIDDEN_SHEET = Text("лист скрыт", "the sheet is hidden")
_OTHER_PEOPLE = Text("по названию это не список учащихся", "by its name it is no list of present students")
_TAKEN = Text(
    "{place}: «{name}» не похоже на имя, но принято за студента",
    '{place}: "{name}" is unlike a name, but is taken for a student',
)
_UNREAD = Text(
    "{place}: «{name}» и другие имена этого столбца в список не вошли",
    '{place}: "{name}" and the other names of its column are left out of the list',
)
_HIDDEN_COLUMN = Text(
    "{place}: «{text}» и другие значения взяты из скрытого столбца",
    '{place}: "{text}" and other values are taken from a hidden column',
)
_TWO_GROUPS = Text(
    "лист «{name}»: в его заголовке названа группа {group}; принята группа по названию листа",
    'sheet "{name}": its title names group {group}; the sheet\'s own name is taken for the group',
)


def read_roster(path: Path) -> Roster:
    return roster_from_bytes(read_bytes(path))


def roster_from_text(text: str) -> Roster:
    return roster_from_bytes(text.encode())


def roster_from_bytes(data: bytes) -> Roster:
    sheets: list[Findings] = []
    passed = []
    for grid in grids_of(data):
        if grid.is_hidden or LEFT.match(grid.name) or OFFICE.match(grid.name):
            reason = _HIDDEN_SHEET if grid.is_hidden else _OTHER_PEOPLE
            passed.append(PassedOver(_SHEET.format(name=grid.name), "", reason))
        elif grid.rows and grid.rows[0]:
            sheets += map(Findings, strips_of(grid))
    lists = _without_strays([each for found in sheets for each in _lists(found)])
    students = each_once(lists)
    if len(students) > MOST_STUDENTS:
        raise UserError(
            f"в списке больше {MOST_STUDENTS} студентов", f"the list has over {MOST_STUDENTS} names"
        )
    if not students:
        raise UserError(
            "в списке нет ни одного имени. Запишите по одному студенту в строке или назовите столбец «ФИО»",
            'the roster has no names. Write one student a row, or head the column "Name"',
        )
    passed += [found.passed[at] for found in sheets for at in sorted(found.passed)]
    doubts = [doubt for found in sheets for doubt in found.doubts]
    for members, panel, found in lists:
        doubts += _hidden_columns([member.line.row for member in members], panel, found)
        odd = (member for member in members if member.line.is_odd)
        doubts += [_TAKEN.format(place=found.place(line.row), name=student.name) for student, line in odd]
    known = {
        word for text in (*(s.name for s in students), *(p.text for p in passed)) for word in name_words(text)
    }
    doubts += [doubt for found in sheets for doubt in _names_unaccounted(found, known)]
    return Roster(tuple(students), tuple(passed), tuple(doubts))


def _hidden_columns(rows: list[int], panel: Panel, found: Findings) -> Iterator[Text]:
    """They are read, since one may be hidden only for printing. But it may as well be last year's."""
    used = {*panel.name, *panel.unheaded, *(c for role, c in panel.roles.items() if role is not Role.ORDINAL)}
    for column in sorted(used & found.grid.hidden_columns):
        for row in [row for row in rows if found.grid.rows[row][column]][:1]:
            yield _HIDDEN_COLUMN.format(place=found.place(row), text=found.grid.rows[row][column])


def _names_unaccounted(found: Findings, known: set[str]) -> Iterator[Text]:
    """Whatever the layout, no column of names is lost in silence, unless it is headed as other people's."""
    for column in zip(*found.grid.rows, strict=True):
        for row, text in enumerate(takewhile(lambda text: not OTHER_PEOPLE.search(text), column)):
            entry = entry_of(text)
            if is_plainly_a_name(entry) and name_words(entry.name)[0] not in known and not text.isascii():
                yield _UNREAD.format(place=found.place(row), name=entry.name)
                break


def _lists(found: Findings) -> list[Listing]:
    grid, lists = found.grid, []
    for rows, panels in bands_of(grid):
        for row in () if panels else rows:
            if not found.take_caption(grid.rows[row]):
                found.pass_over(row, range(len(grid.rows[row])), NO_STUDENT)
        above, band = found.group, []
        for panel in panels:
            found.group = above
            if len(panels) > 1:
                _take_caption_above(panel, found)
            elif rows.start:
                found.take_caption([grid.rows[rows.start - 1][panel.name[0]]])
            for lines in filter(None, sections_of(panel, found)):
                pairs = zip(described(lines, panel, found), lines, strict=True)
                members = [Member(student, line) for student, line in pairs]
                band.append(Listing(members, panel, found))
            above = above or found.group
        lists += _in_numbered_order(band) if len(panels) > 1 else band
    return _with_sheets_group(lists, found)


def _take_caption_above(panel: Panel, found: Findings) -> None:
    """Lists that stand side by side have their captions over their own columns."""
    for row in reversed(found.grid.rows[max(0, panel.rows.start - 4) : panel.rows.start]):
        cells = [row[c] for c in panel.columns]
        if any(entry_of(text).likeness is Likeness.NAME for text in cells) or found.take_caption(cells):
            return


def _in_numbered_order(band: list[Listing]) -> list[Listing]:
    """One list in two columns may be numbered across them."""
    numbers = [member.line.entry.ordinal for each in band for member in each.members]
    if not band or None in numbers or len(set(numbers)) < len(numbers):
        return band
    members = sorted((m for each in band for m in each.members), key=lambda m: m.line.entry.ordinal or 0)
    return [band[0]._replace(members=members)]


def _with_sheets_group(lists: list[Listing], found: Findings) -> list[Listing]:
    """A sheet is often a copy of another with its title left as it was, so its name counts for more."""
    group = group_named(found.grid.name)
    if not group or len(found.captioned) > 1 or not lists:
        return lists
    if any("".join(name_words(group)) in "".join(name_words(other)) for other in found.captioned):
        return lists
    found.doubts += [_TWO_GROUPS.format(name=found.grid.name, group=other) for other in found.captioned]
    for each in lists:
        for position, member in enumerate(each.members):
            if member.student.group == member.line.group:
                each.members[position] = member._replace(student=replace(member.student, group=group))
    return lists


def _without_strays(lists: list[Listing]) -> list[Listing]:
    """Beside a real list, a lone name or a few loose words are a title page's."""
    real = [each for each in lists if _is_real(each)]
    kept = []
    for each in lists:
        named = [line for _, line in each.members if line.entry.likeness is Likeness.NAME]
        if not real or _is_real(each) or (named and _has_a_place(each, real)):
            kept.append(each)
            continue
        for _, line in each.members:
            each.found.pass_over(line.row, each.panel.columns, APART if line in named else NO_STUDENT)
    return kept


def _is_real(listing: Listing) -> bool:
    entries = [line.entry for _, line in listing.members]
    names = sum(entry.likeness is Likeness.NAME for entry in entries)
    is_numbered = any(entry.ordinal for entry in entries)
    is_plain = any(is_plainly_a_name(entry) or is_surname(entry.name) for entry in entries)
    return listing.panel.is_headed or (is_plain and (names > 1 or is_numbered))


def _has_a_place(lone: Listing, real: list[Listing]) -> bool:
    """On its group's own sheet, under a caption of its own, or in the rows of a real list."""
    line = lone.members[0].line
    for other in real:
        first, last = other.members[0].line, other.members[-1].line
        is_below = other.panel is lone.panel and line.row > last.row
        is_placed = is_below or first.row <= line.row <= last.row or line.group not in (None, first.group)
        if other.panel.rows is lone.panel.rows and is_placed:
            return True
    return bool(group_named(lone.found.grid.name))
