"""What a grid has given so far, besides its students."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from problem_bank.text import Text
from storage.roster.entries import group_named
from storage.roster.sources import Grid
from storage.roster.students import PassedOver


@dataclass
class Findings:
    grid: Grid
    group: str | None = None
    """Of the last caption."""
    captioned: set[str] = field(default_factory=set)
    passed: dict[tuple[int, int], PassedOver] = field(default_factory=dict)
    doubts: list[Text] = field(default_factory=list)

    def place(self, row: int) -> Text:
        sheet = Text("лист «{name}», ", 'sheet "{name}", ').format(name=self.grid.name)
        line = Text("{sheet}строка {n}", "{sheet}row {n}")
        return line.format(sheet=sheet if self.grid.name else "", n=row + 1)

    def take_caption(self, cells: list[str]) -> bool:
        """Whether the cells name a group, which then holds for the students below."""
        group = next(filter(None, map(group_named, [" ".join(filter(None, cells)), *cells])), None)
        if group:
            self.group = group
            self.captioned.add(group)
        return bool(group)

    def pass_over(self, row: int, columns: range, reason: Text) -> None:
        text = " ".join(" ".join(self.grid.rows[row][c] for c in columns).split())
        if re.search(r"\w", text):
            self.passed[row, columns.start] = PassedOver(self.place(row), text[:100], reason)
