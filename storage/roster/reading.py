"""The list of a group's students, as a dean's office or an instructor keeps it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from problem_bank.text import UserError
from storage.roster.students import Roster, Student
from storage.tables import read_sheets
from storage.text_files import read_bytes

_WHOLE_NAME = re.compile(
    r"(ф ?и ?о|фамилия (и )?(имя( (и )?отчество)?|и о|инициалы)|полное имя|full name)"
    r"( (студента|обучающегося|слушателя|полностью))*"
    r"|student( s)?( full)?( name)?|students|студент(ы|ка)?|имя студента|обучающи[йе]ся|слушатель"
)
_NAME_PARTS = (
    re.compile(r"фамилия( студента)?|surname|last ?name|family name"),
    re.compile(r"имя|names?|first ?name|given name"),
    re.compile(r"отчество( при наличии)?|patronymic|middle name"),
)
_HEADER_ROWS = 30
_ORDINAL = re.compile(r"^\d+(?:[.)]\s*|\s+)(?=\D)")
_NOT_A_STUDENT = re.compile(
    r"(список|групп[аы]|ведомость|журнал|курс|кафедра|факультет|институт|университет|дисциплина|семестр"
    r"|итого|всего|преподаватель|декан|подпись|list|group|class|roster|course|total|instructor)\b"
)


def name_words(name: str) -> list[str]:
    """What is left of a name when case, ё and punctuation do not count."""
    plain = unicodedata.normalize("NFKC", name).casefold().replace("ё", "е")
    return re.findall(r"[^\W\d_]+|\d+", plain)


def name_columns(header: Sequence[str]) -> list[int]:
    """The columns that together hold a student's name, the surname first; none if this is no header."""
    titles = [
        re.sub(r"^((введите|укажите|ваш[аеи]?|сво[еию]|enter|your) )+", "", " ".join(name_words(cell[:80])))
        for cell in header
    ]
    whole, surname, *rest = (
        [column for column, title in enumerate(titles) if pattern.fullmatch(title)][:1]
        for pattern in (_WHOLE_NAME, *_NAME_PARTS)
    )
    return whole or [*surname, *(column for found in rest for column in found)]


def read_roster(path: Path) -> Roster:
    return roster_from_bytes(read_bytes(path))


def roster_from_text(text: str) -> Roster:
    return roster_from_bytes(text.encode())


def roster_from_bytes(data: bytes) -> Roster:
    sheet = next(iter(read_sheets(data)), [])
    width = max(map(len, sheet), default=0)
    table = [[cell.text for cell in row] + [""] * (width - len(row)) for row in sheet]
    rows = [(number, row) for number, row in enumerate(table, 1) if any(row)]
    rows, columns = _below_header(rows) or _without_header(rows)
    names: dict[tuple[str, ...], tuple[int, str]] = {}
    for number, row in rows:
        written = unicodedata.normalize("NFC", " ".join(row[column] for column in columns))
        name = _ORDINAL.sub("", " ".join(written.replace("\u200b", "").split()))
        if not name_words(name) or _is_remark(name) or name_columns([name]) or name_columns(row) == columns:
            continue
        first, _ = names.setdefault(tuple(name_words(name)), (number, name))
        if first != number:
            raise UserError(
                f"«{name}» встречается дважды, в строках {first} и {number}. "
                "Удалите повтор или допишите к имени то, что различает тёзок",
                f'"{name}" is listed twice, in rows {first} and {number}. '
                "Remove the repeat, or add to the name something that tells the two apart",
            )
    if not names:
        raise UserError(
            "в списке нет ни одного имени. Запишите по одному студенту в строке или назовите столбец «ФИО»",
            'the roster has no names. Write one student a row, or head the column "Name"',
        )
    return Roster(tuple(Student(name) for _, name in names.values()))


_Rows = list[tuple[int, list[str]]]


def _is_remark(text: str) -> bool:
    """A title above the list, or a total or a signature below it."""
    return text.endswith(":") or text.startswith("#") or bool(_NOT_A_STUDENT.match(text.casefold()))


def _below_header(rows: _Rows) -> tuple[_Rows, list[int]] | None:
    for position, (_, row) in enumerate(rows[:_HEADER_ROWS]):
        if columns := name_columns(row):
            return rows[position + 1 :], columns
    return None


def _without_header(rows: _Rows) -> tuple[_Rows, list[int]]:
    rows = [(number, row) for number, row in rows if not _is_remark(next(filter(None, row)))]
    numbered = [
        (number, row) for number, row in rows if row[0].rstrip(".)").isdigit() or _ORDINAL.match(row[0])
    ]
    if len(numbered) * 2 > len(rows):
        rows = [(number, row) for number, row in rows if number >= numbered[0][0]]
    by_column = list(zip(*(row for _, row in rows), strict=True))
    for first, cells in enumerate(by_column):
        if _holds_names(cells):
            columns = [first]
            if _holds_words(cells):
                while len(columns) < 3 and columns[-1] + 1 < len(by_column):
                    if not _holds_words(by_column[columns[-1] + 1]):
                        break
                    columns.append(columns[-1] + 1)
            return _without_title(rows), columns
    return [], []


def _without_title(rows: _Rows) -> _Rows:
    """A title fills one cell where students fill several, or stands apart from them."""
    filled = [sum(map(bool, row)) for _, row in rows]
    if min(filled[len(filled) // 2 :]) > 1:
        return rows[next(position for position, count in enumerate(filled) if count > 1) :]
    is_apart = len(rows) > 3 and rows[1][0] - rows[0][0] > 1 and rows[-1][0] - rows[1][0] == len(rows) - 2
    return rows[1:] if is_apart else rows


def _holds_names(cells: Sequence[str]) -> bool:
    """Not numbers, addresses, or a group's code on every row."""
    names = [cell for cell in cells if re.search(r"[^\W\d_]{2}", cell) and "@" not in cell]
    codes = [name for name in names if re.fullmatch(r"[^\W\d]{1,5}[-–]?\d\S*", name)]
    return (len(names) - len(codes)) * 2 >= len(cells)


def _holds_words(cells: Sequence[str]) -> bool:
    """One part of a name: a capitalised word or initials."""
    words = [cell for cell in cells if re.fullmatch(r"[^\W\d_]+(-[^\W\d_]+)?|(\w\. ?){1,2}", cell)]
    return sum(word[0].isupper() for word in words) * 2 > len(cells)
