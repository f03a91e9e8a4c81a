"""What a formatted document comes down to: lines and tables, with its scripts and fractions spelled out."""

from __future__ import annotations

import re
from itertools import groupby

from problem_bank.text import UserError
from storage.looks import PLAIN, Look, Script
from storage.tables import Cell, Sheet

PICTURE = "\ufffc"
"""Stands where a document has an image or an embedded object."""
CROSSED = "\u0336"
LONGEST_TEXT = 500_000
MARKUP_SHARE = 10
"""How many times longer than its text an HTML or a JSON file may be."""

Block = str | Sheet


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


def crossed(text: str) -> str:
    """As Unicode strikes text through: with a mark after each letter."""
    return re.sub(r"(\S)", rf"\1{CROSSED}", text.replace(CROSSED, ""))


class Flow:
    """Gathers a formatted document's runs into lines. What is not seen is left out, or else kept crossed."""

    def __init__(self, keeps_unseen: bool = False) -> None:
        self.keeps_unseen = keeps_unseen
        self._blocks: list[Block] = []
        self._runs: list[tuple[str, Script]] = []

    def cell(self) -> Flow:
        return Flow(self.keeps_unseen)

    def add(self, text: str | None, look: Look = PLAIN) -> None:
        if text and not look.is_seen:  # white letters still take room
            gap = "" if look.is_struck else re.sub(r"[^\t\n]+", " ", text)
            text = crossed(text) if self.keeps_unseen else gap
        if text:
            self._runs.append((text, Script.NORMAL if text in ("\t", "\n") else look.script))

    def end_line(self) -> None:
        runs = groupby(self._runs, key=lambda run: run[1])
        text = "".join(scripted("".join(part for part, _ in group), script) for script, group in runs)
        self._blocks += text.split("\n") if text.strip() else []
        self._runs = []

    def add_table(self, rows: list[list[Flow]]) -> None:
        """A row that holds other tables only lays the page out."""
        self.end_line()
        for is_layout, run in groupby(rows, key=lambda row: any(cell._has_tables() for cell in row)):
            if is_layout:
                self._blocks += [block for row in run for cell in row for block in cell.blocks()]
            else:
                self._blocks.append(
                    [[Cell("\n".join(map(str, c.blocks())).strip()) for c in row] for row in run]
                )

    def blocks(self) -> list[Block]:
        self.end_line()
        return self._blocks

    def _has_tables(self) -> bool:
        return any(isinstance(block, list) for block in self._blocks)
