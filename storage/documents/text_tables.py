"""Tables that are drawn in lines of text."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import groupby

from storage.documents.flow import Block
from storage.tables import Cell

_PIPE_RULE = re.compile(r"[|:\s]*-[-|:\s]*")
_BAR = re.compile(r" \| (?!\w{1,3}\))")  # not that of P(H | A)
_HANGING_NUMBER = re.compile(r"^ *\d[\d.]{0,9}[.)]\t")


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
