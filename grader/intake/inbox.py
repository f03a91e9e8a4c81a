"""The files that were handed in. They are read once, and again only where the instructor places one anew."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType

from grader.intake.authors.identity import Identifier, Teams
from grader.intake.collecting import Collector
from grader.intake.files.sources import Source, find_sources
from grader.intake.reader import Reader
from grader.papers import Intake, Placement, Unread
from storage.issued import Issued


class Inbox:
    def __init__(
        self,
        issued: Issued,
        paths: Sequence[Path],
        skip: Collection[Path] = (),
        reader: Reader | None = None,
        teams: Teams = MappingProxyType({}),
    ) -> None:
        self._issued, self.paths, self._skip = issued, paths, skip
        self._reader, self._identifier = reader or Reader(issued), Identifier(issued, teams)
        self._files: list[tuple[str, Collector]] | None = None

    def collect(
        self, placements: Mapping[str, Placement], on_file: Callable[[], None] | None = None
    ) -> Intake:
        """`placements` are by `Paper.file` and `Unread.file`, the earliest first; a row is `class.csv:5`."""
        placements = dict(placements)

        def collector() -> Collector:
            return Collector(self._issued, placements, self._reader, self._identifier)

        def taken(found: Source | Unread) -> tuple[str, Collector]:
            (own := collector()).take(found)
            if on_file:
                on_file()
            return found.file, own

        if self._files is None:
            self._files = list(map(taken, find_sources(self.paths, self._skip)))
        for position, (file, own) in enumerate(self._files):
            if not own.holds_for(placements):
                again = (each for each in find_sources(self.paths, self._skip, file) if each.file == file)
                self._files[position] = next(map(taken, again), (file, collector()))
        whole = collector()
        for _, own in self._files:
            whole.absorb(own)
        return whole.finish()


def collect(
    issued: Issued,
    paths: Sequence[Path],
    placements: Mapping[str, Placement] = MappingProxyType({}),
    skip: Collection[Path] = (),
) -> Intake:
    return Inbox(issued, paths, skip).collect(placements)
