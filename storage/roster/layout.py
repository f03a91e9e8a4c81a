"""Where the lists stand in a grid: one under another, and side by side."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

from problem_bank.text import UserError
from storage.roster.entries import (
    OFFICE,
    PATRONYMIC,
    Likeness,
    entry_of,
    group_named,
    is_plainly_a_name,
    variant_named,
)
from storage.roster.headings import NAME_PARTS, Role, role_of
from storage.roster.sources import Grid

_Roles = list[Role | None]
_NAMING = {Role.NAME, *NAME_PARTS}


@dataclass
class Panel:
    """One list: the rows under one header, and the columns round one column of names."""

    rows: range
    columns: range
    name: list[int]
    """The surname first."""
    roles: dict[Role, int] = field(default_factory=dict)
    unheaded: list[int] = field(default_factory=list)
    is_headed: bool = False
    is_anonymous: bool = False
    """Under its heading, the students go by codes."""


def bands_of(grid: Grid) -> Iterator[tuple[range, list[Panel]]]:
    """The rows from each header to the next, with the lists in them."""
    start, titles = 0, [""] * len(grid.rows[0])
    roles: _Roles = [None] * len(titles)
    for at, row in enumerate(grid.rows):
        if at >= start and (found := _header_roles(row)) and not _is_students_row(row, found, roles):
            yield range(start, at), _panels(grid, range(start, at), titles, roles)
            start, titles, roles = _whole_header(grid, at, found)
    yield range(start, len(grid.rows)), _panels(grid, range(start, len(grid.rows)), titles, roles)


def _header_roles(row: list[str]) -> _Roles | None:
    """«(Ф. И. О.)» under a signature heads nothing, and nor does «Вариант 3»."""
    roles = [None if text.startswith("(") or _gives_a_variant(text) else role_of(text) for text in row]
    found = set(roles) - {None, Role.GROUP, Role.PATRONYMIC}
    if found & _NAMING:
        return roles
    is_caption = found == {Role.ORDINAL} and any(map(group_named, row))
    return roles if found and sum(map(bool, row)) > 1 and not is_caption else None


def _gives_a_variant(text: str) -> bool:
    entry = entry_of(text)
    return bool(entry.variant) and (not entry.name or entry.likeness >= Likeness.WORD)


def _is_students_row(row: list[str], roles: _Roles, earlier: _Roles) -> bool:
    """A student's role or mark may read like a heading: «студент», «зач»."""
    if len(set(roles) - {None}) > 1:
        return False
    others = {c: entry_of(text) for c, text in enumerate(row) if not roles[c]}
    if any(entry.likeness >= Likeness.WORD and earlier[c] in _NAMING for c, entry in others.items()):
        return True
    is_headless = not _NAMING & {*roles}
    return any(
        is_plainly_a_name(entry) or (is_headless and entry.likeness is Likeness.NAME)
        for entry in others.values()
    )


def _whole_header(grid: Grid, at: int, roles: _Roles) -> tuple[int, list[str], _Roles]:
    """A header may take two rows, either of which names the students' column."""
    titles = list(grid.rows[at])
    for column, text in enumerate(grid.rows[at - 1] if at else ()):
        if not titles[column] and role_of(text) in (Role.GROUP, Role.ORDINAL):
            titles[column], roles[column] = text, role_of(text)
    if at + 1 == len(grid.rows):
        return at + 1, titles, roles
    below = grid.rows[at + 1]
    both = [f"{top} {text}".strip() for top, text in zip(titles, below, strict=True)]
    lower = [
        role_of(text) or role_of(whole) if text else None for text, whole in zip(below, both, strict=True)
    ]
    is_named = any(text and not lower[c] and roles[c] in _NAMING for c, text in enumerate(below))
    is_caption = any(variant_named(text) or group_named(text) for text in below)
    if not any(lower) or is_named or is_caption or _is_students_row(below, lower, roles):
        return at + 1, titles, roles
    return at + 2, both, [role or upper for role, upper in zip(lower, roles, strict=True)]


def _panels(grid: Grid, rows: range, titles: list[str], roles: _Roles) -> list[Panel]:
    cells = [[row[c] for row in grid.rows[rows.start : rows.stop]] for c in range(len(titles))]
    headed = _headed_names(titles, roles, cells)
    if (
        not headed
        and Role.PARTICIPANT in roles
        and any(map(participant_of, cells[roles.index(Role.PARTICIPANT)]))
    ):
        raise UserError(
            "в ведомости Moodle нет имён: в задании включено оценивание вслепую. Возьмите список участников "
            "курса или ведомость другого задания",
            "Moodle's worksheet has no names, since the assignment is marked blind. Take the course's "
            "list of participants, or another assignment's worksheet",
        )
    names = headed or _names_by_content(cells, titles, [c for c, role in enumerate(roles) if not role])
    if not names:
        return []
    first = min(names[0])
    lead = first - next(
        c for c in range(first + 1) if c == first or titles[c] or _is_full(cells[c], cells[first])
    )
    cuts = [0, *(max(min(right) - lead, max(left) + 1) for left, right in pairwise(names)), len(titles)]
    panels = []
    for name, (left, right) in zip(names, pairwise(cuts), strict=True):
        own = [c for c in range(left, right) if c not in name]
        variants = [titles[c] for c in own if roles[c] is Role.VARIANT and any(cells[c])]
        if len(variants) > 1:
            raise UserError(
                f"столбцов с вариантом несколько: {', '.join(variants)}. Оставьте один",
                f"several columns give a variant: {', '.join(variants)}. Keep one",
            )
        found = {role: c for c in reversed(own) if (role := roles[c]) and any(cells[c])}
        unheaded = [c for c in own if not titles[c]]
        is_anonymous = bool(headed) and not any(entry_of(text).likeness for text in cells[name[0]])
        panels.append(
            Panel(
                rows,
                range(left, right),
                name,
                found,
                unheaded,
                bool({*roles} - {None, Role.ORDINAL}),
                is_anonymous,
            )
        )
    return panels


def participant_of(text: str) -> str | None:
    found = re.fullmatch(r"(?i)(?:участник|participant) ?(\d+)", text)
    return found[1] if found else None


def _is_full(cells: list[str], names: list[str]) -> bool:
    return sum(map(bool, cells)) * 2 > sum(map(bool, names))


def _headed_names(titles: list[str], roles: _Roles, cells: list[list[str]]) -> list[list[int]]:
    """A heading that is repeated starts another list. One that is merged may cover all three parts."""
    whole = [c for c, role in enumerate(roles) if role is Role.NAME]
    parts = [[c for c, role in enumerate(roles) if role is part] for part in NAME_PARTS]
    choices = [[[c] for c in whole if titles[c][:2] == title] for title in {titles[c][:2]: 0 for c in whole}]
    choices.append(
        [[found[k] for found in parts if k < len(found)] for k in range(len(parts[0]) or len(parts[1]))]
    )
    for names in choices:
        if any(entry_of(text).likeness for name in names for text in cells[name[0]]):
            unheaded = [c for c, title in enumerate(titles) if not title]
            return [name if len(name) > 1 else _with_other_parts(name[0], cells, unheaded) for name in names]
    return next(filter(None, choices)) if whole or parts[0] else []


def _names_by_content(cells: list[list[str]], titles: list[str], free: list[int]) -> list[list[int]]:
    runs: list[list[int]] = []
    for column in free:
        if not (runs and column in runs[-1]) and _names_in(cells[column]):
            runs.append(_with_other_parts(column, cells, free))
    names = [[" ".join(parts) for parts in zip(*(cells[c] for c in run), strict=True)] for run in runs]
    full = [_names_in(texts, Likeness.NAME) for texts in names]
    if not any(full):
        captioned = [run for run in runs if any(map(group_named, cells[run[0]][:5]))]
        loose = [[c] for c in free if _are_short(_names_in(cells[c], Likeness.ODD))]
        return captioned or runs[:1] or loose[:1]
    plain = [any(is_plainly_a_name(entry_of(name)) for name in found) for found in full]
    return [
        run
        for run, found, is_plain in zip(runs, full, plain, strict=True)
        if found and (is_plain or not any(plain) or not titles[run[0]] or group_named(titles[run[0]]))
    ]


def _are_short(names: list[str]) -> bool:
    return sum(bool(re.fullmatch(r"[\w.'-]+( [\w.'-]+){0,2}", name)) for name in names) * 2 > len(names)


def _names_in(cells: list[str], least: Likeness = Likeness.WORD) -> list[str]:
    """None, unless they are the column's usual content and differ, as towns and supervisors do not."""
    entries = [entry for entry in map(entry_of, cells) if entry.likeness]
    names = [f"{entry.name} {entry.suffix}".strip() for entry in entries if entry.likeness >= least]
    is_varied = len(set(names)) * 2 > len(names) or len(names) < 3
    return names if is_varied and len(names) * 3 >= len(entries) else []


def _with_other_parts(first: int, cells: list[list[str]], free: list[int]) -> list[int]:
    """The surname's column, and those to its right that hold the rest of the name."""
    columns = [first]
    rows = [r for r, text in enumerate(cells[first]) if entry_of(text).likeness and not OFFICE.match(text)]
    while rows and (column := columns[-1] + 1) in free:
        words = median(len(entry_of(" ".join(cells[c][r] for c in columns)).name.split()) for r in rows)
        filled = [text for r in rows if (text := cells[column][r])]
        if any(map(group_named, cells[column][: rows[0]])) or not filled:
            break
        if words < 2:
            fitting = [t for t in filled if re.fullmatch(r"[^\W\d_][^\d@]*", t) and entry_of(t).likeness]
            is_part = len(fitting) * 2 > len(rows) and median(len(t.split()) for t in fitting) < 3
        else:
            is_part = words < 3 and sum(bool(PATRONYMIC.fullmatch(t)) for t in filled) * 2 >= len(filled)
        if not is_part:
            break
        columns.append(column)
    return columns
