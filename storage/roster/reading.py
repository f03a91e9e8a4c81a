"""All the lists of a file as one roster."""

from __future__ import annotations

import re
from dataclasses import asdict, replace
from pathlib import Path
from typing import NamedTuple

from problem_bank.text import Text, UserError, join
from storage.roster.entries import LEFT, OFFICE, Likeness, group_named, is_surname
from storage.roster.headings import name_words
from storage.roster.layout import Panel, bands_of
from storage.roster.lists import APART, Findings, Line, caption_group, described, sections_of
from storage.roster.sources import grids_of
from storage.roster.students import NO_STUDENT, REPEAT, PassedOver, Roster, Student
from storage.text_files import read_bytes

MOST_STUDENTS = 2000

_SHEET = Text("лист «{name}»", 'sheet "{name}"')
_HIDDEN_SHEET = Text("лист скрыт", "the sheet is hidden")
_OTHER_PEOPLE = Text("по названию это не список учащихся", "by its name it is no list of present students")
_TWO_GROUPS = Text(
    "лист «{name}»: в его заголовке названа группа {group}; принята группа по названию листа",
    'sheet "{name}": its title names group {group}; the sheet\'s own name is taken for the group',
)


class _Listed(NamedTuple):
    student: Student
    place: Text
    line: Line


class _List(NamedTuple):
    members: list[_Listed]
    panel: Panel
    found: Findings


def read_roster(path: Path) -> Roster:
    return roster_from_bytes(read_bytes(path))


def roster_from_text(text: str) -> Roster:
    return roster_from_bytes(text.encode())


def roster_from_bytes(data: bytes) -> Roster:
    sheets, passed = [], []
    for grid in grids_of(data):
        if grid.is_hidden or LEFT.match(grid.name) or OFFICE.match(grid.name):
            reason = _HIDDEN_SHEET if grid.is_hidden else _OTHER_PEOPLE
            passed.append(PassedOver(_SHEET.format(name=grid.name), "", reason))
        elif grid.rows and grid.rows[0]:
            sheets.append(Findings(grid))
    lists = _without_strays([each for found in sheets for each in _lists(found)])
    if sum(len(each.members) for each in lists) > MOST_STUDENTS:
        raise UserError(
            f"в списке больше {MOST_STUDENTS} строк с именами", f"the list has over {MOST_STUDENTS} names"
        )
    students = _each_once(lists)
    if not students:
        raise UserError(
            "в списке нет ни одного имени. Запишите по одному студенту в строке или назовите столбец «ФИО»",
            'the roster has no names. Write one student a row, or head the column "Name"',
        )
    passed += [found.passed[at] for found in sheets for at in sorted(found.passed)]
    return Roster(tuple(students), tuple(passed), tuple(doubt for found in sheets for doubt in found.doubts))


def _lists(found: Findings) -> list[_List]:
    grid, lists = found.grid, []
    for rows, panels in bands_of(grid):
        if not panels:
            for row in rows:
                found.group = caption_group(grid.rows[row]) or found.group
                found.captioned |= {found.group} if found.group else set()
                found.pass_over(row, range(len(grid.rows[row])), NO_STUDENT)
        above, band = found.group, []
        for panel in panels:
            found.group = _group_above(panel, found) or above if len(panels) > 1 else above
            for lines in filter(None, sections_of(panel, found)):
                pairs = zip(described(lines, panel, found), lines, strict=True)
                band.append(
                    _List([_Listed(s, found.place(line.row), line) for s, line in pairs], panel, found)
                )
        lists += _in_numbered_order(band) if len(panels) > 1 else band
    return _with_sheets_group(lists, found)


def _group_above(panel: Panel, found: Findings) -> str | None:
    """Lists that stand side by side have their captions over their own columns."""
    for row in reversed(found.grid.rows[max(0, panel.rows.start - 4) : panel.rows.start]):
        cells = [row[c] for c in panel.columns]
        if not any(re.fullmatch(r"\d+\.?", cell) for cell in cells[:1]) and (group := caption_group(cells)):
            found.captioned.add(group)
            return group
    return None


def _in_numbered_order(band: list[_List]) -> list[_List]:
    """One list in two columns may be numbered across them."""
    numbers = [member.line.entry.ordinal for each in band for member in each.members]
    if not band or None in numbers or len(set(numbers)) < len(numbers):
        return band
    members = sorted((m for each in band for m in each.members), key=lambda m: m.line.entry.ordinal or 0)
    return [band[0]._replace(members=members)]


def _with_sheets_group(lists: list[_List], found: Findings) -> list[_List]:
    """A sheet is often a copy of another with its title left as it was, so its name counts for more."""
    group = group_named(found.grid.name)
    if not group or len(found.captioned) > 1 or not lists:
        return lists
    if any(
        name_words(group)[-1] == name_words(other)[-1] and name_words(group)[0] in name_words(other)
        for other in found.captioned
    ):
        return lists
    found.doubts += [_TWO_GROUPS.format(name=found.grid.name, group=other) for other in found.captioned]
    for each in lists:
        for position, member in enumerate(each.members):
            if member.student.group == member.line.group:
                each.members[position] = member._replace(student=replace(member.student, group=group))
    return lists


def _without_strays(lists: list[_List]) -> list[_List]:
    """Beside a real list, a lone name or a few loose words are a title page's."""

    def is_real(each: _List) -> bool:
        entries = [member.line.entry for member in each.members]
        names = sum(entry.likeness is Likeness.NAME for entry in entries)
        is_numbered = any(entry.ordinal for entry in entries)
        has_surname = any(is_surname(entry.name) for entry in entries)
        return each.panel.is_headed or names + is_numbered + has_surname > 1

    real = [each for each in lists if is_real(each)]
    kept = []
    for each in lists:
        is_named = any(m.line.entry.likeness is Likeness.NAME for m in each.members)
        is_sibling = is_named and any(other.panel.rows is each.panel.rows for other in real)
        if not real or is_real(each) or is_sibling or (is_named and group_named(each.found.grid.name)):
            kept.append(each)
            continue
        for member in each.members:
            is_name = member.line.entry.likeness is Likeness.NAME
            each.found.pass_over(member.line.row, each.panel.columns, APART if is_name else NO_STUDENT)
    return kept


def _each_once(lists: list[_List]) -> list[Student]:
    """A later sheet or table may list the same people again, for attendance or marks."""
    students: list[Student] = []
    for each in lists:
        _refuse_twins(each.members)
        earlier: dict[str, list[int]] = {}
        for position, student in enumerate(students):
            earlier.setdefault(name_words(student.name)[0], []).append(position)
        namesakes = [
            [
                at
                for at in earlier.get(name_words(m.student.name)[0], [])
                if _is_one_name(students[at], m.student)
            ]
            for m in each.members
        ]
        is_copy = sum(map(bool, namesakes)) > max(1, len(namesakes) / 2)
        for member, found in zip(each.members, namesakes, strict=True):
            same = [at for at in found if not _differ(students[at], member.student)] or (
                found if is_copy else []
            )
            if not same or not (
                is_copy or name_words(students[same[0]].name) == name_words(member.student.name)
            ):
                students.append(member.student)
                continue
            known = {key: value for key, value in asdict(students[same[0]]).items() if value}
            if (
                member.student.variant
                and known.get("variant", member.student.variant) != member.student.variant
            ):
                raise UserError(*join([member.place, _OTHER_VARIANT.format(name=member.student.name)], ": "))
            students[same[0]] = replace(member.student, **known)
            each.found.pass_over(member.line.row, each.panel.columns, REPEAT)
    return students


_OTHER_VARIANT = Text(
    "у студента «{name}» выше указан другой вариант. Оставьте в файле один список",
    '"{name}" has another variant above. Keep one list in the file',
)


def _is_one_name(one: Student, other: Student) -> bool:
    """Initials stand for their words."""
    pairs = zip(name_words(one.name), name_words(other.name), strict=False)
    return all(a == b or (a.isalpha() and (a == b[0] or b == a[0])) for a, b in pairs)


def _differ(one: Student, other: Student) -> bool:
    pairs = zip(list(asdict(one).values())[1:], list(asdict(other).values())[1:], strict=True)
    return any(a and b and a != b for a, b in pairs)


def _refuse_twins(members: list[_Listed]) -> None:
    seen: dict[tuple[str, ...], list[_Listed]] = {}
    for member in members:
        namesakes = seen.setdefault(tuple(name_words(member.student.name)), [])
        for other in namesakes:
            if not _differ(member.student, other.student):
                rows = other.line.row + 1, member.line.row + 1
                raise UserError(
                    f"«{member.student.name}» встречается дважды, в строках {rows[0]} и {rows[1]}. "
                    "Удалите повтор, а если это тёзки, укажите их группы или номера зачётных книжек",
                    f'"{member.student.name}" is listed twice, in rows {rows[0]} and {rows[1]}. '
                    "Remove the repeat, or give the namesakes their groups or record-book numbers",
                )
        namesakes.append(member)
