"""An answer as a student wrote it, and where."""

from __future__ import annotations

from typing import Any, NamedTuple

from problem_bank.text import Text


class Place(NamedTuple):
    """A stretch of one of a paper's lines, as `intake.files.lines` numbers them."""

    file: str
    line: int
    """From 1. A table's row is a line."""
    column: int
    """From 1 in a table's row, and 0 in a line of text."""
    start: int
    end: int
    page: int | None = None
    sheet: str | None = None
    cell: str | None = None
    """As a spreadsheet names it: B4."""

    def to_json(self) -> dict[str, Any]:
        return {name: value for name, value in zip(self._fields, self, strict=True) if value is not None}


class Candidate(NamedTuple):
    text: str
    place: Place


class Typed(NamedTuple):
    """`doubt` says why the reader cannot vouch for it, which sends it to review."""

    text: str
    doubt: Text | None = None
    place: Place | None = None
    candidates: tuple[Candidate, ...] = ()
    """What a doubtful answer may be, the likeliest first."""
