"""What the intake hands to marking: papers with typed answers, and an account of every other file."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from grader.typed import Typed
from problem_bank.text import Text


class FlagKind(StrEnum):
    OTHER_VARIANT = "other-variant"
    SHARED_ERRORS = "shared-errors"
    VARIANT_CONFLICT = "variant-conflict"
    NAME_CONFLICT = "name-conflict"
    NOT_ON_ROSTER = "not-on-roster"
    SEVERAL_FILES = "several-files"
    ORDER_UNKNOWN = "order-unknown"
    DRAFT = "draft"
    TEAM = "team"


class Flag(NamedTuple):
    """Evidence for the instructor; it takes no points off. `variant` is the other variant, if
    one is meant."""

    kind: FlagKind
    text: Text
    variant: int | None = None
    students: tuple[str, ...] = ()
    """Whose papers to compare this one with."""


class Placement(NamedTuple):
    """The instructor's word on a file: whose it is, which variant it answers, and whether it counts."""

    student: str | None = None
    variant: int | None = None
    is_set_aside: bool = False
    """The file is not to be graded, and displaces no other."""
    is_chosen: bool = False
    """It counts even if nothing can be read in it: the instructor will then mark it by eye."""
    corrects: bool = False
    """It is chosen, and the student's other files supply the answers that it lacks."""
    rivals: frozenset[str] | None = None
    """The `Seen.key` of each file that it was chosen over; None where that was not recorded."""


class Outcome(NamedTuple):
    variant: int
    answers: dict[str, Typed]


class Option(NamedTuple):
    label: Text
    placements: dict[str, Placement]
    outcome: Outcome | None = None
    """What would be marked, if the program itself might have picked this."""


class Asks(StrEnum):
    WHOSE = "whose"
    VARIANT = "variant"
    FILE = "file"
    UNREAD = "unread"
    """Whether a file that could not be read replaces the one that could."""
    CHANGED = "changed"
    """Whether a decision still holds for a file that has changed since."""


@dataclass(eq=False)
class Question:
    """A guess about files, put to the instructor. In a paper's question the first option holds for now."""

    asks: Asks
    text: Text
    files: list[str]
    options: list[Option]
    student: str | None = None


@dataclass
class Paper:
    student: str
    variant: int
    file: str
    """The path as the instructor knows it; a file inside an archive is `class.zip/folder/report.docx`."""
    answers: dict[str, Typed]
    """By the labels of the issued record, a list's items each on their own. A blank answer is absent."""
    flags: list[Flag] = field(default_factory=list)
    other_files: list[str] = field(default_factory=list)
    """This student's files that the counted one replaced, or was joined with."""
    participant: str | None = None
    """The participant id in a Moodle download."""
    moodle_name: str | None = None
    """The name on its folder there: the student's, or a team's."""
    teammates: list[str] = field(default_factory=list)
    """They handed it in together with the student, and have the same mark."""
    sent: datetime | None = None
    questions: list[Question] = field(default_factory=list)
    awaits: list[Question] = field(default_factory=list)
    """Questions about files that may turn out to be this student's."""

    @property
    def needs_decision(self) -> bool:
        return bool(self.questions or self.awaits)


@dataclass
class Unread:
    file: str
    reason: Text
    student: str | None = None
    question: Question | None = None
    """Its answers were read, and naming its student or variant would get it graded."""
    answers: dict[str, Typed] = field(default_factory=dict)

    @property
    def placeable(self) -> bool:
        return self.question is not None


class Seen(NamedTuple):
    """What a file held, so that a change in it is noticed."""

    student: str | None
    content: str
    """A digest of its answers."""
    key: str
    """Tells the file and its answers from any other, by whatever path it is named."""
    has_answers: bool


@dataclass
class Intake:
    papers: list[Paper]
    unread: list[Unread]
    seen: dict[str, Seen]
