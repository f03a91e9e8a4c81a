"""The review sheet's columns and its hidden memo, on which its writer and its reader must agree."""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from grader.papers import Seen
from grader.reports.words import FILE, STUDENT, number, rounded
from problem_bank.text import Language, Text
from storage import forms
from storage.spreadsheets import xml_safe
from storage.workbook import Column

REVIEW_SHEET = "review.xlsx"
ANSWERS, FILES = Text("Ответы", "Answers"), Text("Файлы", "Files")
AUTO, YES, NO = Text("авто", "auto"), Text("да", "yes"), Text("нет", "no")
CORRECTION = Text("исправление", "correction")

WHO = Column(STUDENT, 26)
LABEL = Column(Text("№ ответа", "Label"), 11)
CREDIT = Column(Text("Доля балла (0…1)", "Credit (0…1)"), 13, is_entry=True)
COMMENT = Column(Text("Комментарий", "Comment"), 30, is_entry=True)
ANSWER_COLUMNS = (
    WHO,
    LABEL,
    Column(Text("Ответ студента", "Typed"), 24),
    Column(Text("Верный ответ", "Key"), 18),
    Column(Text("Итог проверки", "Verdict"), 40),
    CREDIT,
    COMMENT,
)

WHICH = Column(FILE, 40)
OWNER = Column(STUDENT, 26, is_entry=True)
VARIANT = Column(forms.VARIANT, 11, is_entry=True)
COUNTS = Column(Text("Засчитать (да, нет)", "Counts (yes, no)"), 13, is_entry=True)
FILE_COLUMNS = (WHICH, Column(Text("Сейчас", "Now"), 70), OWNER, VARIANT, COUNTS)

MEMO_MARK = "zadachnik-review-1"
_CELL_LENGTH = 30_000
_LARGEST_MEMO = 200 * 1024**2


class Memo(NamedTuple):
    """What was so when the sheet was written. It lets rows be sorted, deleted and added freely."""

    code: str
    revision: str
    questions: dict[str, dict[str, str]]
    """By variant and task number."""
    papers: dict[str, tuple[int, str, dict[str, str]]]
    """By student: the variant, the file, and the text typed under each label."""
    files: list[list[str]]
    """Every file, together with the same student's others."""
    suspended: list[str]
    """Files that had changed since the decision on them."""
    seen: dict[str, Seen] | None = None
    """Version 1 did not keep it."""

    def seen_files(self) -> dict[str, Seen]:
        if self.seen is not None:
            return {file: Seen(*fields) for file, fields in self.seen.items()}
        students = {file: student for student, (_, file, _) in self.papers.items()}
        return {file: Seen(students.get(own[0], own[0]), "", "", True) for own in self.files for file in own}

    def to_lines(self) -> list[str]:
        packed = base64.b64encode(zlib.compress(json.dumps(self).encode(), 1)).decode()
        return [
            MEMO_MARK,
            *(f"m{packed[at : at + _CELL_LENGTH]}" for at in range(0, len(packed), _CELL_LENGTH)),
        ]

    @staticmethod
    def from_lines(lines: Sequence[str]) -> Memo | None:
        try:
            packed = base64.b64decode("".join(line[1:] for line in lines[1:]))
            return Memo(*json.loads(zlib.decompressobj().decompress(packed, _LARGEST_MEMO)))
        except (ValueError, TypeError, zlib.error):
            return None


def as_read_back(text: str) -> str:
    """What is sure to be left of a text that has been through a spreadsheet."""
    return " ".join(xml_safe(text).split())


def written_credit(credit: str | None, language: Language) -> str:
    if credit is None:
        return ""
    share = Fraction(credit)
    return number(share, language, 6) if rounded(share, 6) == share else credit
