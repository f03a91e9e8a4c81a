"""Where the lists stand in a grid: one under another, and side by side."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from problem_bank.text import Text, UserError
from storage.roster.columns import headed_names, names_by_content
from storage.roster.entries import (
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
_BLIND = Text(
    "в ведомости Moodle нет имён: в задании включено оценивание вслепую. Возьмите список участников курса "
    "или ведомость другого задания",
    "Moodle's worksheet has no names, since the assignment is marked blind. Take the course's list of "
    "participants, or another assignment's worksheet",
)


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


def strips_of(grid: Grid) -> list[Grid]:
    """Lists side by side whose headers are not level are read apart, each with the other blanked."""
    levels: dict[int, set[int]] = {}
    for at, row in enumerate(grid.rows):
        roles = _header_roles(row) or []
        for column in (c for c, role in enumerate(roles) if role in (Role.NAME, Role.SURNAME)):
            levels.setdefault(column, set()).add(at)
        if (
            Role.NAME in roles
            and sum(is_plainly_a_name(entry_of(text)) for text in row) > 1
            and len(set(roles)) == 2
        ):
            raise UserError(
                f"в строке {at + 1} студенты записаны слева направо. Запишите их в столбец",
                f"the students in row {at + 1} run from left to right. Write them in a column",
            )
    cuts = [0]
    for left, right in pairwise(sorted(levels)):
        gaps = [c for c in range(left, right) if not any(row[c] for row in grid.rows[min(levels[left]) :])]
        cuts += gaps[-1:] if levels[left] != levels[right] else []
    return [
        replace(grid, rows=[[text * (left <= c < right) for c, text in enumerate(row)] for row in grid.rows])
        for left, right in pairwise([*cuts, len(grid.rows[0])])
    ]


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
    headed = headed_names(titles, roles, cells)
    ids = cells[roles.index(Role.PARTICIPANT)] if Role.PARTICIPANT in roles else []
    if not headed and any(map(participant_of, ids)):
        raise UserError(*_BLIND)
    names = headed or names_by_content(cells, titles, [c for c, role in enumerate(roles) if not role])
    if not names:
        return []
    first = min(names[0])
    lead = first - next(
        c for c in range(first + 1) if c == first or titles[c] or _is_full(cells[c], cells[first])
    )
    cuts = [0, *(max(min(right) - lead, max(left) + 1) for left, right in pairwise(names)), len(titles)]
    panels, is_headed = [], bool({*roles} - {None, Role.ORDINAL})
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
        panels.append(Panel(rows, range(left, right), name, found, unheaded, is_headed, is_anonymous))
    return panels


def participant_of(text: str) -> str | None:
    found = re.fullmatch(r"(?i)(?:участник|participant) ?(\d+)", text)
    return found[1] if found else None


def _is_full(cells: list[str], names: list[str]) -> bool:
    return sum(map(bool, cells)) * 2 > sum(map(bool, names))
