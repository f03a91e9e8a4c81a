"""What the intake hands to marking: papers with typed answers, and an account of every other file."""

from __future__ import annotations

from dataclasses import dataclass, field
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


class Flag(NamedTuple):
    """Evidence for the instructor; it takes no points off. `variant` is the other variant, if
    one is meant."""

    kind: FlagKind
    text: Text
    variant: int | None = None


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
    """This student's files that the counted one replaced."""
    participant: str | None = None
    """The participant id in a Moodle download."""
    needs_decision: bool = False
    """The instructor must say which of the student's files counts."""


@dataclass
class Unread:
    file: str
    reason: Text
    placeable: bool = False
    """Its answers were read, and naming its student or variant would get it graded."""
    student: str | None = None
    answers: dict[str, Typed] = field(default_factory=dict)
    """What a file that was set aside holds, so that a change in it is noticed."""


class Placement(NamedTuple):
    """The instructor's word on a file: whose it is and which variant. A placed file is the one
    that counts."""

    student: str | None = None
    variant: int | None = None
    is_set_aside: bool = False
    """The file is not to be graded, and displaces no other."""
    is_chosen: bool = False
    """It counts even if nothing can be read in it: the instructor will then mark it by eye."""


@dataclass
class Intake:
    papers: list[Paper]
    unread: list[Unread]
