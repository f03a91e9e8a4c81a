"""The people that a row names, and what the cells beside them say."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace

from problem_bank.text import Text, UserError, at_place
from storage.roster.entries import (
    LEFT,
    Entry,
    Likeness,
    entry_of,
    group_named,
    is_code,
    variant_named,
)
from storage.roster.findings import Findings
from storage.roster.headings import Role, role_of
from storage.roster.layout import Panel, participant_of
from storage.roster.sources import UNCOMPUTED
from storage.roster.students import Student

_NO_GROUP = ("группа по умолчанию", "default group", "нет групп", "no groups", "-", "—")
_NUMBERS_UNREAD = Text(
    "{place}: числа рядом с именами не учтены. Если это варианты, поместите их в столбец «Вариант»",
    '{place}: the numbers beside the names are not used. If they are variants, head their column "Variant"',
)


@dataclass
class Line:
    row: int
    entry: Entry
    group: str | None
    """By the caption above."""
    label: str
    """Words that stand before the name, where a student's row has a number."""
    is_odd: bool = False
    """Unlike the names round it."""


def lines_in(row: int, panel: Panel, found: Findings) -> list[Line]:
    """Seldom more than one."""
    cells = found.grid.rows[row]
    parts = [cells[c] for c in panel.name if cells[c].lower() not in ("нет", "отсутствует")]
    with at_place(found.place(row)):
        _require_legible(parts)
    entries = [entry_of(part) for part in re.split(r"[\n,;]", " ".join(parts)) if part.strip()]
    if len(entries) < 2 or any(entry.likeness < Likeness.NAME for entry in entries):
        entries = [entry_of(" ".join(parts))]
    if panel.is_anonymous and re.fullmatch(r"(\w+ )?\S*\d\S*", code := " ".join(parts)):
        entries = [Entry(code, Likeness.NAME)]
    if any(role_of(text) is Role.GROUP for text in cells) and entries[0].likeness < Likeness.NAME:
        return []  # «Факультет | АФ | Группа | АТ-21»
    before = [c for c in panel.unheaded if c < panel.name[0]]
    numbers = [panel.roles[Role.ORDINAL]] if Role.ORDINAL in panel.roles else before
    ordinals = {c: int(n[1]) for c in numbers if (n := re.fullmatch(r"(\d{1,4})(\.0*|\))?", cells[c]))}
    loose = (cells[c] for c in panel.unheaded if c not in ordinals and _is_a_particular(cells[c]))
    beside = entry_of(" ".join(loose), is_beside_a_name=True)
    group = group_named(cells[0].partition(":")[0]) if ":" in cells[0] else None
    return [
        Line(
            row,
            replace(
                entry,
                ordinal=entry.ordinal or next(iter(ordinals.values()), None),
                group=entry.group or beside.group or group,
                codes=entry.codes + beside.codes,
                variant=entry.variant or beside.variant,
                has_left=entry.has_left or any(_says_left(cells[c]) for c in panel.columns),
            ),
            found.group,
            entry.label
            or " ".join(
                cells[c] for c in numbers if re.search(r"[^\W\d]{3}", cells[c]) and not is_code(cells[c])
            ),
        )
        for entry in entries
        if entry.likeness
    ]


def _says_left(text: str) -> bool:
    return len(text) < 100 and bool(LEFT.search(text)) and not re.search("(?i)восстан|выш[её]?ла? из", text)


def _is_a_particular(text: str) -> bool:
    """As a login or a room's number is not."""
    is_login = text.isascii() and text.islower()
    return bool(text.isdecimal() or variant_named(text) or (group_named(text) and not is_login))


def _require_legible(parts: list[str]) -> None:
    if UNCOMPUTED in parts:
        raise UserError(
            "вместо имени стоит формула без значения. Откройте файл в Excel, проверьте её и сохраните",
            "a formula with no value stands for the name. Open the file in Excel, check it and save",
        )
    if re.search(r"\ufffd|\?{3}|(?:[а-яa-zё][А-ЯЁ]\S*){3}", name := " ".join(parts)):
        raise UserError(
            f"в «{name[:60]}» испорчены буквы. Исправьте их и сохраните файл в кодировке UTF-8",
            f'the letters of "{name[:60]}" are damaged. Mend them, and save the file as UTF-8',
        )


def described(lines: list[Line], panel: Panel, found: Findings) -> list[Student]:
    """Groups repeat down a list, and record-book numbers do not."""

    def column(role: Role) -> list[str]:
        return [found.grid.rows[line.row][panel.roles[role]] if role in panel.roles else "" for line in lines]

    counts = Counter(code for line in lines for code in line.entry.codes)
    names = Counter(line.entry.name for line in lines)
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
                    f"{line.entry.name} {line.entry.suffix * (names[line.entry.name] > 1)}".strip(),
                    None if group.lower() in _NO_GROUP else group or named or line.group,
                    _record_book(book) or next(iter(books), None),
                    _variant(variant) or line.entry.variant,
                    participant_of(participant),
                )
            )
    unread = [
        line for line in lines if names[line.entry.name] == 1 and not all(map(is_code, line.entry.codes))
    ]
    if Role.VARIANT not in panel.roles and len(unread) * 2 > len(lines):
        found.doubts.append(_NUMBERS_UNREAD.format(place=found.place(unread[0].row)))
    return students


def _record_book(text: str) -> str | None:
    """A spreadsheet may have dressed the number up as 210 451 or 210451.0."""
    if re.fullmatch(r"\d{1,3}([ ,.]\d{3})+|\d+[.,]0", text):
        return re.sub(r"[.,]0$|\D", "", text)
    return text if re.search(r"\d", text) else None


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
