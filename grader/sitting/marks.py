"""Decisions one at a time. Each is on disk before it is shown, with the marks that `grade` would give."""

from __future__ import annotations

import hashlib
import os
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal

from grader.digests import digest
from grader.intake.files.sources import source_named
from grader.marks import AnswerMark, MarkedPaper
from grader.papers import Paper, Placement
from grader.reports.results import MARKS_FOLDER, Graded
from grader.review.choosing import place
from grader.review.decisions import (
    Decisions,
    ManualMark,
    Overtaken,
    Reading,
    in_force,
)
from grader.review.layout import REVIEW_SHEET
from grader.run import Assessed, Options, write_reports
from grader.sitting import steps
from grader.sitting.pictures import count_pictures
from grader.sitting.remembering import RememberingReader
from problem_bank.text import Text
from storage.issued import Issued, IssuedTask, record_path

_CHANGED_MEANWHILE = Text(
    "Эта работа только что изменилась в другом окне или другой программой, поэтому решение не записано. "
    "Посмотрите на неё ещё раз",
    "This paper has just been changed in another window or program, so the decision is not stored. "
    "Look at it again",
)
_NOTHING_TO_UNDO = Text(
    "Отмена не выполнена: после этого решения приняты другие", "Not undone: other decisions were made since"
)

Stamps = dict[str, tuple[int, int]]


class Sitting:
    """Not for two threads at once."""

    def __init__(self, folder: Path, paths: Sequence[Path] = (), worksheet: Path | None = None) -> None:
        self.folder, self.paths, self.worksheet = folder, paths, worksheet
        self._assessed: Assessed | None = None
        self._latest: Assessed | None = None
        """Its marks may be out of date, and its record is the one in `_files_seen`."""
        self._reader: RememberingReader | None = None
        self._files_seen: Stamps = {}
        self._reported: tuple[Options, object, str] | None = None
        self._pictures: dict[str, tuple[int, str]] = {}

    @property
    def is_current(self) -> bool:
        assessed = self._assessed
        return bool(assessed and not assessed.stored.is_overtaken and self._files_seen == self._files())

    def load(self, progress: Callable[[], None] | None = None) -> None:
        record, files = str(record_path(self.folder)), self._files()
        earlier = self._latest if files.get(record) == self._files_seen.get(record) else None
        self._assessed, self._latest, self._files_seen, self._pictures = None, earlier, files, {}
        options = Options(worksheet=self.worksheet)
        assessed = Assessed(self.folder, self.paths, None, options, progress, self._reader_of, earlier)
        assessed.stored.save()
        self._assessed = self._latest = assessed

    def write_reports(
        self, options: Options, on_file: Callable[[], None], on_page: Callable[[int, int], None]
    ) -> None:
        """As `grade` would, unless that has been done since the last change."""
        if self.is_current and self._reported == (options, self._files_seen, self.decisions.revision):
            return
        self.load(on_file)
        write_reports(self.assessed, replace(options, worksheet=self.worksheet), on_page)
        self._files_seen = {**self._files_seen, **_stamps(self._sheet)}
        self._reported = options, self._files_seen, self.decisions.revision

    @property
    def are_reports_behind(self) -> bool:
        if self._reported is not None:
            return self._reported[1:] != (self._files_seen, self.decisions.revision)
        last_run = self.assessed.last_run
        return last_run.revision != self.decisions.revision or bool(last_run.changes(self.graded))

    @property
    def assessed(self) -> Assessed:
        if self._assessed is None:
            self.load()
        assert self._assessed is not None
        return self._assessed

    @property
    def graded(self) -> Graded:
        return self.assessed.graded

    @property
    def decisions(self) -> Decisions:
        return self.assessed.stored.decisions

    @property
    def reader(self) -> RememberingReader:
        return self._reader_of(self.graded.issued)

    def paper(self, student: str) -> MarkedPaper | None:
        """A team's paper is found by any of its names."""
        return next((m for m in self.graded.papers if student in (m.paper.student, *m.paper.teammates)), None)

    def content(self, file: str) -> bytes | None:
        source = source_named(self.paths, file)
        return source.data if source else None

    def pictures_in(self, file: str) -> tuple[int, str]:
        """How many there are, and a digest of the file."""
        if file not in self._pictures:
            content = self.content(file) or b""
            self._pictures[file] = count_pictures(content), hashlib.sha256(content).hexdigest()[:12]
        return self._pictures[file]

    def is_by_eye(self, file: str) -> bool:
        seen = self.assessed.placed.seen.get(self.assessed.placed.logged_name(file))
        return not (seen and seen.has_answers)

    def task(self, marked: MarkedPaper, mark: AnswerMark) -> IssuedTask:
        tasks = self.graded.issued.variants[marked.paper.variant - 1].tasks
        return next(task for task in tasks if task.number == mark.task)

    def as_read(self, student: str) -> Paper:
        """With none of the instructor's readings."""
        return next(paper for paper in self.assessed.placed.papers if paper.student == student)

    def state_of(self, marked: MarkedPaper) -> str:
        """A decision names the state that it was made on, so it never overwrites one that it has not seen."""
        marks = [(mark.typed, str(mark.credit), mark.manual, mark.comment) for mark in marked.marks]
        return digest([self.graded.issued.code, marked.paper.variant, marked.paper.file, marks])

    def require_unchanged(self, student: str, state: str) -> MarkedPaper:
        marked = self.paper(student)
        if marked is None or self.state_of(marked) != state:
            raise Overtaken(*_CHANGED_MEANWHILE)
        return marked

    def comments(self, label: str) -> list[str]:
        """Those given to this answer come first, and then the commonest."""
        given = [mark for mark in in_force(self.decisions.marks).values() if mark.comment]
        uses, here = Counter(m.comment for m in given), {m.comment for m in given if m.label == label}
        return sorted(uses, key=lambda comment: (comment not in here, -uses[comment]))

    def credit(self, marked: MarkedPaper, credits: Sequence[tuple[AnswerMark, Fraction | None, str]]) -> None:
        """Each answer with its credit, or None for the automatic one, and its comment."""
        marks = [
            ManualMark(
                **self._about(marked, mark),
                typed=mark.typed,
                credit=None if credit is None else str(credit),
                comment=comment,
            )
            for mark, credit, comment in credits
        ]
        self._enter(lambda log: log.add(marks))

    def read_as(self, marked: MarkedPaper, mark: AnswerMark, value: str | None, comment: str) -> None:
        """The grader marks `value` in place of what it had read. None gives the answer back to it."""
        found = self.as_read(marked.paper.student).answers.get(mark.answer.label)
        about, typed = self._about(marked, mark), found.text if found else ""
        note = ManualMark(**about, typed=typed if value is None else value, comment=comment)
        self._enter(lambda log: log.add([note], readings=[Reading(**about, typed=typed, value=value)]))

    def place(self, placements: Mapping[str, Placement]) -> None:
        placed = self.assessed.placed
        self._enter(lambda log: place(log, placements, placed))

    def choose_key(self, key: Literal["issued", "corrected"]) -> None:
        stored = self.assessed.stored
        self._assessed, self._latest, self._reported = None, None, None
        stored.decisions.key = key
        stored.save()

    @property
    def last_step(self) -> steps.Step | None:
        return steps.last_step(self.decisions)

    def undo(self, revision: str) -> steps.Step:
        """Takes back the last decision, if the log is still as it was at `revision`."""
        step = self.last_step
        if step is None or revision != self.decisions.revision:
            raise Overtaken(*_NOTHING_TO_UNDO)
        self._store(lambda log: steps.take_back(log, step))
        return step

    def _about(self, marked: MarkedPaper, mark: AnswerMark) -> dict[str, Any]:
        paper, label = marked.paper, mark.answer.label
        question = self.assessed.questions.of(paper.variant)[label]
        return {"student": paper.student, "label": label, "file": paper.file, "question": question}

    def _enter(self, add: Callable[[Decisions], None]) -> None:
        self._store(lambda log: steps.enter(log, add))

    def _store(self, add: Callable[[Decisions], None]) -> None:
        assessed = self.assessed
        self._assessed = None  # until the log in memory is the one on disk
        add(assessed.stored.decisions)
        assessed.update()
        assessed.stored.save()
        self._assessed = assessed

    def _reader_of(self, issued: Issued) -> RememberingReader:
        if self._reader is None or (self._reader.issued is not issued and self._reader.issued != issued):
            self._reader = RememberingReader(issued)
        self._reader.issued = issued
        return self._reader

    @property
    def _sheet(self) -> Path:
        return self.folder / MARKS_FOLDER / REVIEW_SHEET

    def _files(self) -> Stamps:
        worksheet = [self.worksheet] if self.worksheet else []
        return _stamps(record_path(self.folder), self._sheet, *worksheet, *self.paths)


def mark_at(marked: MarkedPaper, label: str) -> AnswerMark | None:
    return next((mark for mark in marked.marks if mark.answer.label == label), None)


def _stamps(*paths: Path) -> Stamps:
    """Of these files, and of all that is in these folders."""
    stamps: Stamps = {}

    def note(entry: Path | os.DirEntry[str]) -> None:
        with suppress(OSError):
            if entry.is_dir() and (isinstance(entry, Path) or not entry.is_symlink()):
                for inner in list(os.scandir(entry)):
                    note(inner)
            else:
                status = entry.stat()
                stamps[os.fspath(entry)] = status.st_mtime_ns, status.st_size

    for path in paths:
        note(path)
    return stamps
