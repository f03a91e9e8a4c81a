"""What a file of any format comes down to: lines, tables and labelled values."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import Enum
from itertools import groupby
from typing import NamedTuple

from problem_bank.text import UserError
from storage.tables import Cell, Sheet

PICTURE = "\ufffc"
"""Stands where a document has an image or an embedded object."""
LONGEST_TEXT = 500_000
MARKUP_SHARE = 10
"""How many times longer than its text an HTML or a JSON file may be."""
LONGEST_LINE = 5_000
"""Far beyond the limit on an answer, so a line that is cut here is still refused as too long."""

_ODD_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000\x0b\x0c]")
_FULL_WIDTH = re.compile("[！-～]")
_FROM_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2064\ufeff\ud800-\udfff]")


class Entry(NamedTuple):
    """Cells that a table, a form field or a JSON key ties to a label, or to a task's number."""

    label: str
    cells: list[Cell]
    unit: str = ""


Block = str | Sheet | Entry


@dataclass
class Document:
    """One student's work: a whole file, or a row of a class table."""

    blocks: list[Block]
    fields: dict[str, str] = field(default_factory=dict)
    """The student, the variant and the code where the format names them, by the field names of the forms."""
    part: str = ""
    """Where in the file it is, if the file holds several."""
    time: float | None = None
    pages: dict[int, int] = field(default_factory=dict)
    """The number of each page, by the position of its first block."""
    sheets: dict[int, str] = field(default_factory=dict)
    """The names of a workbook's sheets, by their positions among the blocks."""
    unfiltered: dict[int, Sheet] = field(default_factory=dict)
    """Those with hidden rows, as if shown. In a class table such rows are students behind a filter."""


class Script(Enum):
    NORMAL = ""
    RAISED = "^"
    LOWERED = "_"


def tidy(text: str) -> str:
    text = text.translate(_FROM_FULL_WIDTH) if _FULL_WIDTH.search(text) else text
    return (text if text.isprintable() else _INVISIBLE.sub("", _ODD_SPACE.sub(" ", text))).strip()


def scripted(text: str, script: Script) -> str:
    core = text.strip()
    if script is Script.NORMAL or core in ("", "*", "∗"):
        return text
    written = core if script is Script.LOWERED and core.isalnum() else f"({core})"
    return f"{script.value}{written}" + " " * text.endswith(" ")


def fraction(numerator: str, denominator: str) -> str:
    """In brackets and set apart, so that 0,001 before a built-up 1/ч does not become 0,0011/ч."""
    parts = [part.strip() for part in (numerator, denominator)]
    return " ({}/{})".format(*(p if re.fullmatch(r"[\d.,]+|[^\W\d]+", p) else f"({p})" for p in parts))


def row_text(row: list[Cell]) -> str:
    return "\t".join(cell.text for cell in row if cell.text)


def check_length(characters: int) -> None:
    if characters > LONGEST_TEXT:
        raise UserError(
            "в файле больше 500 000 знаков. Попросите прислать только решение и ответы",
            "the file has over 500,000 characters. Ask for the solution and the answers alone",
        )


class Flow:
    """Gathers a formatted document's runs into lines."""

    def __init__(self) -> None:
        self._blocks: list[Block] = []
        self._runs: list[tuple[str, Script]] = []

    def add(self, text: str | None, script: Script = Script.NORMAL) -> None:
        if text:
            self._runs.append((text, script))

    def end_line(self) -> None:
        runs = groupby(self._runs, key=lambda run: run[1])
        text = "".join(scripted("".join(part for part, _ in group), script) for script, group in runs)
        self._blocks += text.split("\n") if text.strip() else []
        self._runs = []

    def add_table(self, rows: list[list[Flow]]) -> None:
        self.end_line()
        self._blocks.append([[Cell(cell.text()) for cell in row] for row in rows])

    def blocks(self) -> list[Block]:
        self.end_line()
        return self._blocks

    def text(self) -> str:
        lines = ("\n".join(map(row_text, b)) if isinstance(b, list) else str(b) for b in self.blocks())
        return "\n".join(lines).strip()
