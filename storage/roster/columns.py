"""Which columns hold the students' names: by their headings, or by what is in them."""

from __future__ import annotations

import re
from statistics import median

from storage.roster.entries import (
    OFFICE,
    OTHER_PEOPLE,
    PATRONYMIC,
    Likeness,
    entry_of,
    group_named,
    is_plainly_a_name,
)
from storage.roster.headings import NAME_PARTS, Role

_Columns = list[list[str]]


def headed_names(titles: list[str], roles: list[Role | None], cells: _Columns) -> list[list[int]]:
    """The columns of each list's names. A heading that is merged may cover all three parts."""
    parts = [[c for c, role in enumerate(roles) if role is part] for part in NAME_PARTS]
    wholes = [[c] for c, role in enumerate(roles) if role is Role.NAME]
    headed = wholes + [
        [found[k] for found in parts if k < len(found)] for k in range(len(parts[0] or parts[1]))
    ]
    filled = [name for name in headed if any(entry_of(text).likeness for text in cells[name[0]])]

    def is_another_list(one: list[int], other: list[int]) -> bool:
        """And not the same people's names in short, or in Latin letters."""
        between = range(min(max(one), max(other)) + 1, max(min(one), min(other)))
        is_parted = any(roles[c] is Role.ORDINAL or not (titles[c] or any(cells[c])) for c in between)
        is_repeated = titles[one[0]][:4] == titles[other[0]][:4] and roles[one[0]] is roles[other[0]]
        return is_parted or is_repeated

    names: list[list[int]] = []
    for name in filled:
        if all(is_another_list(name, other) for other in names):
            names.append(name)
    unheaded = [c for c, title in enumerate(titles) if not title]
    names = [name if len(name) > 1 else _with_other_parts(name[0], cells, unheaded) for name in sorted(names)]
    return names or (headed[:1] if wholes or parts[0] else [])


def names_by_content(cells: _Columns, titles: list[str], free: list[int]) -> list[list[int]]:
    free = [column for column in free if not _is_of_other_people(column, titles, cells)]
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
        if found and (is_plain or not any(plain) or re.search(r"(?i)^$|групп|\d", titles[run[0]]))
    ]


def _is_of_other_people(column: int, titles: list[str], cells: _Columns) -> bool:
    """By its heading, even in a row that is not known for a header."""
    rows = [titles, *zip(*cells, strict=True)]
    top = next((row for row in rows if row[column]), titles)
    is_header = sum(map(bool, top)) > 1 and not any(is_plainly_a_name(entry_of(text)) for text in top)
    return is_header and ":" not in top[column] and bool(OTHER_PEOPLE.search(top[column]))


def _are_short(names: list[str]) -> bool:
    return sum(bool(re.fullmatch(r"[\w.'-]+( [\w.'-]+){0,2}", name)) for name in names) * 2 > len(names)


def _names_in(cells: list[str], least: Likeness = Likeness.WORD) -> list[str]:
    """None, unless they are the column's usual content and differ, as towns and supervisors do not."""
    entries = [entry for entry in map(entry_of, cells) if entry.likeness]
    names = [f"{entry.name} {entry.suffix}".strip() for entry in entries if entry.likeness >= least]
    is_varied = len(set(names)) * 2 > len(names) or len(names) < 3
    return names if is_varied and len(names) * 3 >= len(entries) else []


def _with_other_parts(first: int, cells: _Columns, free: list[int]) -> list[int]:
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
