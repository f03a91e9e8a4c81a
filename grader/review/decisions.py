"""`manual-marks.json`: the instructor's decisions, kept beside the issued record and apart from every report.

It is a log that is only added to, so any copy of the review sheet can be compared with what it once showed.
"""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from pydantic import Field

from grader.digests import digest
from problem_bank.text import Text, UserError, at_place, join
from problem_bank.toml_text.validation import Model, validated
from storage.issued import DAMAGED, Issued, IssuedTask
from storage.text_files import read_bytes, read_text
from storage.writing import recover, write_files

MANUAL_MARKS = "manual-marks.json"
FORMAT = 2

_RESTORE = Text(
    "В нём хранятся ваши отметки: восстановите его из копии или уберите из папки, чтобы проверять без него",
    "It holds your manual marks: restore it from a copy, or move it away to grade without it",
)
_OTHER_BUILD = Text(
    "{path}: ручные отметки относятся к прежней сборке задания (код {codes}) и не применены",
    "{path}: the manual marks belong to an earlier build (code {codes}) and are not applied",
)
_OVERTAKEN = Text(
    "{path}: во время проверки приняты новые решения. Чтобы не потерять их, отчёты не обновлены. Повторите "
    "команду",
    "{path}: new decisions were made during the run. To keep them, no report was replaced. Run the command "
    "again",
)


def same_typed(one: str, other: str) -> bool:
    """Another release may cut the same answer with or without its symbol, or the stop after it."""
    if one == other:
        return True
    shorter, longer = sorted((" ".join(text.split()).rstrip(" .;,") for text in (one, other)), key=len)
    before = longer.removesuffix(shorter)
    return shorter == longer or (before != longer and before.rstrip().endswith(("=", "≈")))


def question_of(task: IssuedTask) -> str:
    """Stays the same while the same is asked, whatever becomes of the key, the points or the tolerance."""
    return digest([task.type, task.given, task.conventions, task.asked])


class Questions:
    """The `question_of` each answer's task, worked out once."""

    def __init__(self, issued: Issued) -> None:
        self._issued = issued
        self._by_variant: dict[int, dict[str, str]] = {}

    def of(self, variant: int) -> dict[str, str]:
        """By label."""
        if variant not in self._by_variant:
            asked = ((task, question_of(task)) for task in self._issued.variants[variant - 1].tasks)
            self._by_variant[variant] = {a.label: question for task, question in asked for a in task.answers}
        return self._by_variant[variant]


class Decision(Model):
    revision: int = 0
    """Its batch: an index into `Decisions.revisions`."""
    source: str = ""
    """Where it was made: at the app's desk, or on a sheet that is kept elsewhere and may be edited again."""

    @property
    def subject(self) -> Hashable:
        raise NotImplementedError

    @property
    def entry(self) -> tuple[Any, ...]:
        """What the instructor wrote; empty when the decision is withdrawn."""
        raise NotImplementedError


class ManualMark(Decision):
    student: str
    label: str
    file: str
    question: str
    typed: str
    credit: Annotated[str, Field(pattern=r"^[0-9]{1,20}(/[1-9][0-9]{0,19})?$")] | None = None
    """A fraction, such as 1/2. Without it the comment goes with the automatic mark."""
    comment: str = ""

    @property
    def subject(self) -> tuple[str, str]:
        return self.student, self.label

    @property
    def entry(self) -> tuple[Any, ...]:
        return (self.credit, self.comment) if self.credit or self.comment else ()

    def is_for(self, question: str, typed: str) -> bool:
        return self.question == question and same_typed(self.typed, typed)


class Reading(Decision):
    """What the instructor takes a student's answer to be. The grader marks it as if it had read it."""

    student: str
    label: str
    file: str
    question: str
    typed: str
    """What the program had read there."""
    value: str | None = None
    """Empty for an answer that the student did not give."""

    @property
    def subject(self) -> tuple[str, str]:
        return self.student, self.label

    @property
    def entry(self) -> tuple[Any, ...]:
        return () if self.value is None else (self.value,)


class FileDecision(Decision):
    file: str
    student: str | None = None
    variant: int | None = None
    counts: bool | None = None
    corrects: bool = False
    """It counts, and the student's other files supply the answers that it lacks."""
    rivals: list[str] | None = None
    """The keys of the student's files when this one was chosen. Any other file raises the question again."""
    content: str | None = None
    """A digest of the answers that the file held when the decision was first applied."""

    @property
    def subject(self) -> str:
        return self.file

    @property
    def entry(self) -> tuple[Any, ...]:
        entry = self.student, self.variant, self.counts
        return () if entry == (None, None, None) else (*entry, self.corrects)


D = TypeVar("D", bound=Decision)


def in_force(log: Sequence[D]) -> dict[Any, D]:
    latest = {decision.subject: decision for decision in log}
    return {subject: decision for subject, decision in latest.items() if decision.entry}


class Decisions(Model):
    key: Literal["issued", "corrected"] = "issued"
    revisions: list[str] = []
    marks: list[ManualMark] = []
    files: list[FileDecision] = []
    readings: list[Reading] = []

    @property
    def revision(self) -> str:
        """Names the log as it now is."""
        return self.revisions[-1] if self.revisions else ""

    def add(
        self,
        marks: Sequence[ManualMark] = (),
        files: Sequence[FileDecision] = (),
        readings: Sequence[Reading] = (),
    ) -> None:
        if not (batch := [*marks, *files, *readings]):
            return
        for decision in batch:
            decision.revision = len(self.revisions)
        self.revisions.append(digest([self.revision, [decision.model_dump() for decision in batch]]))
        self.readings += readings
        self.marks += marks
        self.files += files


class _Stored(Model):
    format: int
    assignments: dict[str, Decisions]
    """By the assignment's code, so that building anew over the folder erases nothing."""


class Overtaken(UserError):
    """Another process has stored decisions since these were read."""


class DecisionsFile:
    def __init__(self, path: Path, code: str) -> None:
        self.path = path
        recover(path.parent)
        self._on_disk = _bytes_of(path)
        self._all = _read(path) if path.exists() else {}
        self.decisions = self._all.setdefault(code, Decisions.model_construct())
        self._as_read = self._state()

    @property
    def notes(self) -> list[Text]:
        others = [code for code, each in self._all.items() if each.revisions]
        is_news = others and not self.decisions.revisions
        return [_OTHER_BUILD.format(path=self.path, codes=", ".join(others))] if is_news else []

    def save(self) -> None:
        """Writes only what has changed, so a folder that cannot be written to can still be graded."""
        if self._state() == self._as_read:
            return
        assignments = {code: each.model_dump(exclude_defaults=True) for code, each in self._all.items()}
        # Not indented: that takes the encoder five times as long, and the desk saves at every key.
        text = json.dumps(
            {"format": FORMAT, "assignments": assignments}, ensure_ascii=False, separators=(",\n", ": ")
        )
        content = f"{text}\n".encode(errors="backslashreplace")

        def under_the_lock() -> Iterator[tuple[str, bytes]]:
            if self.is_overtaken:
                raise Overtaken(*_OVERTAKEN.format(path=self.path))
            yield self.path.name, content

        write_files(self.path.parent, under_the_lock())
        self._on_disk, self._as_read = content, self._state()

    @property
    def is_overtaken(self) -> bool:
        return _bytes_of(self.path) != self._on_disk

    def _state(self) -> object:
        files = [(each.content, each.rivals) for each in self.decisions.files]
        return self.decisions.key, self.decisions.revision, files


def _bytes_of(path: Path) -> bytes | None:
    with at_place(str(path)):
        return read_bytes(path) if path.exists() else None


def _read(path: Path) -> dict[str, Decisions]:
    with at_place(str(path)):
        try:
            record = json.loads(read_text(path))
        except (ValueError, RecursionError) as error:
            raise _damaged(str(error)) from None
        if isinstance(record, dict) and isinstance(record.get("format"), int) and record["format"] > FORMAT:
            raise UserError(
                f"отметки записаны более новой версией zadachnik (формат {record['format']}). "
                "Обновите программу",
                f"these marks were written by a newer zadachnik (format {record['format']}). "
                "Upgrade the program",
            )
        try:
            assignments = validated(_Stored, record).assignments
        except UserError as error:
            raise _damaged(error.text) from None
        for mark in (mark for each in assignments.values() for mark in each.marks):
            if Fraction(mark.credit or 0) > 1:
                raise _damaged(f"{mark.student}, {mark.label}: credit = {mark.credit}")
        return assignments


def _damaged(cause: str | Text) -> UserError:
    return UserError(*join([DAMAGED, " (", cause, "). ", _RESTORE], ""))
