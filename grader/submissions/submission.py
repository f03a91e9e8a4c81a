"""A file that has been read and placed, and what is known of when it was sent."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from grader.papers import Flag, Outcome, Placement
from grader.typed import Typed

_CLOCK_STEP = 2
"""Seconds: archives and some disks keep time no finer, and files copied together differ by less."""


class Stamp(NamedTuple):
    """A file or an archive round it, and when that was last changed."""

    file: str
    time: float | None


@dataclass
class Identity:
    student: str | None = None
    variant: int | None = None
    participant: str | None = None
    moodle_name: str | None = None
    flags: list[Flag] = field(default_factory=list)
    is_certain: bool = True
    """An uncertain paper never silently replaces another of the same student."""
    claimed_variant: int | None = None
    other_variant: int | None = None
    """The paper names this one, and is marked by another."""
    candidates: list[str] = field(default_factory=list)
    """Whose else it may be; with no `student`, those whom it fits equally well."""
    group: str = ""
    """As the paper names it, where no list does."""

    @property
    def sender(self) -> str | None:
        """The same for all that one participant or team has put in Moodle."""
        return self.participant or self.moodle_name


@dataclass(eq=False)
class Submission:
    file: str
    stamps: tuple[Stamp, ...]
    identity: Identity
    answers: dict[str, Typed]
    placement: Placement | None = None
    is_row: bool = False
    is_by_eye: bool = False
    is_contested: bool = False
    """Another Moodle participant's paper has gone to the same student."""
    as_stated: Outcome | None = None
    """Its answers to the variant that it names, if it is marked by another."""
    key: str = ""
    """As in `Seen`."""
    rank: int = 0
    """How early the instructor placed it."""

    @property
    def outcome(self) -> Outcome:
        return Outcome(self.identity.variant or 0, self.answers)

    @property
    def stated_variant(self) -> int:
        return (self.as_stated or self.outcome).variant

    @property
    def sent(self) -> datetime | None:
        """A form's row and a Moodle archive keep it. Any other file's time may be that of a mere copying."""
        is_kept = self.is_row or (self.identity.sender and len(self.stamps) > 1)
        time = self.stamps[-1].time
        return datetime.fromtimestamp(time) if is_kept and time and time > 0 else None


class Failed(NamedTuple):
    """A file that may hold answers which the program cannot get at."""

    file: str
    stamps: tuple[Stamp, ...]
    key: str
    student: str | None


def order(one: tuple[Stamp, ...], other: tuple[Stamp, ...], step: float = _CLOCK_STEP) -> int:
    """1 if the first is the later, -1 if the second is, 0 if the times are equal, absent or at odds.

    Both the files' own times and those of the archives that they came in are heard.
    """
    outermost = next(((a, b) for a, b in zip(one, other, strict=False) if a.file != b.file), None)
    signs = set()
    for a, b in [outermost, (one[-1], other[-1])] if outermost else ():
        if a.time is not None and b.time is not None and abs(a.time - b.time) >= step:
            signs.add(1 if a.time > b.time else -1)
    return signs.pop() if len(signs) == 1 else 0


def were_sent_together(one: Submission, other: Submission) -> bool:
    """Both are in the student's Moodle folder, or side by side in an archive in different formats."""
    if one.is_row or len(one.stamps) < 2 or one.stamps[:-1] != other.stamps[:-1]:
        return bool(one.identity.sender) and one.file.rpartition("/")[0] == other.file.rpartition("/")[0]
    is_another_kind = one.file.rpartition(".")[2] != other.file.rpartition(".")[2]
    return bool(one.identity.sender) or is_another_kind
