"""What a formatted document comes down to: lines and tables, with its scripts and fractions spelled out."""

from __future__ import annotations

import re
from enum import Enum
from itertools import groupby

from problem_bank.text import UserError
from storage.tables import Cell, Sheet

PICTURE = "\ufffc"
"""Stands where a document has an image or an embedded object."""
LONGEST_TEXT = 500_000
MARKUP_SHARE = 10
"""How many times longer than its text an HTML or a JSON file may be."""

Block = str | Sheet


class Script(Enum):
    NORMAL = ""
    RAISED = "^"
    LOWERED = "_"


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
