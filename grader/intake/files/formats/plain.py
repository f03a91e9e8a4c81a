"""Plain text, Markdown, and tables saved as text."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import groupby

from grader.intake.files.content import Block, Document, check_length
from storage.tables import Cell, split_text

_FORM_LINE = re.compile(r"(?mi)^[ \t]{0,20}(\d+\.\d+(\.\d+)? *[:=)]|ответ *:|answer *:) *[^\s;,]")
_QUOTED_FORM_LINE = re.compile(r'(?m)^"\d+\.\d+(\.\d+)? *[:=)]')
_SEPARATOR = re.compile(r"\t|;(?! )|[^\d\s],\S|\d,[^\d\s]|\d\.\d+,\d|,\d+\.\d")
_PIPE_RULE = re.compile(r"[|:\s]*-[-|:\s]*")
_BAR = re.compile(r" \| (?!\w{1,3}\))")  # not that of P(H | A)
_HANGING_NUMBER = re.compile(r"^ *\d[\d.]{0,9}[.)]\t")
_SAMPLE = 20_000


def read(text: str, is_named_a_table: bool) -> Document:
    if _is_table(text[:_SAMPLE], is_named_a_table):
        return Document([split_text(text)])
    check_length(len(text))
    return Document(blocks_of(text.split("\n")) if "\t" in text or "|" in text else list(text.split("\n")))


def blocks_of(lines: Iterable[str]) -> list[Block]:
    """Neighbouring lines that tabs or Markdown's bars cut into cells are a table."""
    blocks: list[Block] = []
    for sign, run in groupby(lines, key=_cell_sign):
        group = list(run)
        if not sign or len(group) == 1:
            blocks += group
        elif sign == "\t":
            blocks.append([[Cell(cell) for cell in line.split(sign)] for line in group])
        else:
            rows = [
                "" if _PIPE_RULE.fullmatch(line[:500]) else line.strip().removeprefix(sign) for line in group
            ]
            blocks.append([[Cell(cell) for cell in row.split(sign)] for row in rows])
    return blocks


def _cell_sign(line: str) -> str:
    core = line.strip()
    if core.startswith("|") or _BAR.search(core) or ("-|" in core and _PIPE_RULE.fullmatch(core[:500])):
        return "|"
    return "\t" if "\t" in _HANGING_NUMBER.sub("", line).lstrip() else ""


def _is_table(sample: str, is_named_a_table: bool) -> bool:
    if _FORM_LINE.search(sample):
        return is_named_a_table and bool(_QUOTED_FORM_LINE.search(sample))
    lines = [re.sub(r"^\s+(?=[^\d\s])", "", line) for line in sample.split("\n") if line.strip()]
    return is_named_a_table or sum(bool(_SEPARATOR.search(line)) for line in lines) * 3 > len(lines) * 2
