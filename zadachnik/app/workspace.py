"""What the server keeps between requests. None of it is the only copy of anything."""

from __future__ import annotations

import gc
import threading
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

from flask import current_app, request, url_for

from problem_bank.text import Text
from zadachnik.app.course import Course, Homework
from zadachnik.app.jobs import PRINTING, Job

if TYPE_CHECKING:
    from generator.rebuilding import Rebuild
    from grader.run import Options
    from grader.sitting.marks import Sitting

_GRADING = Text("Проверяем работы", "Grading the papers")


class Undo(NamedTuple):
    """The form that takes something back."""

    action: str
    fields: dict[str, str]


class Notice(NamedTuple):
    text: Text
    is_bad: bool = False
    undo: Undo | None = None


class Workspace:
    KEY = "zadachnik"

    def __init__(self, course: Course) -> None:
        self.course = course
        self.jobs: dict[str, Job] = {}
        self._running: dict[tuple[str, Text], Job] = {}
        self.rebuilds: dict[str, tuple[str, Rebuild | None]] = {}
        """What building again would do, by name, and to which version of the assignment."""
        self.report_options: dict[str, Options] = {}
        self._notices: list[Notice] = []
        self._sittings: dict[Homework, Sitting] = {}
        self._locks: dict[str, threading.Lock] = defaultdict(threading.Lock)
        self.editing = threading.Lock()
        """Held from reading an assignment's file until it is saved."""

    def tell(self, text: Text, is_bad: bool = False, undo: Undo | None = None) -> None:
        self._notices.append(Notice(text, is_bad, undo))

    def take_notices(self) -> list[Notice]:
        notices, self._notices = self._notices, []
        return list({notice.text: notice for notice in notices}.values())

    def alone(self, name: str) -> threading.Lock:
        """Held by whatever grades, builds or moves the homework of that name."""
        return self._locks[name]

    def work(self, name: str, title: Text, then: str, back: str, work: Callable[[Job], None]) -> None:
        """Does the work alone on the homework of that name. A second click joins the first."""

        def in_turn(job: Job) -> None:
            with self.alone(name):
                work(job)

        job = self._running.get((name, title))
        if job is None or not job.is_running:
            job = self._running[name, title] = Job(title, then, back, in_turn)
            self.jobs[job.id] = job
        job.then = then
        job.wait()

    @contextmanager
    def sitting(self, homework: Homework, shows_progress: bool = True) -> Iterator[Sitting]:
        """The class as its files are now. A write waits for that, since it cannot be repeated from a link."""
        lock = self.alone(homework.name)

        def load(job: Job) -> None:
            self.current_sitting(homework, job.reading())

        may_leave = shows_progress and request.method == "GET"
        if may_leave and (lock.locked() or not self.kept_sitting(homework).is_current):
            self.work(homework.name, _GRADING, request.full_path, url_for("course.home"), load)
        with lock:
            yield self.current_sitting(homework)

    def current_sitting(self, homework: Homework, progress: Callable[[], None] | None = None) -> Sitting:
        """For one who holds the homework's lock."""
        sitting = self.kept_sitting(homework)
        if not sitting.is_current:
            homework.require_papers_inside()
            sitting.load(progress)
            gc.freeze()  # looking over a large class for garbage would hold a decision up for a second
        return sitting

    def write_reports(self, homework: Homework, job: Job) -> None:
        """For one who holds the homework's lock."""
        from grader.run import Options

        homework.require_papers_inside()
        options = self.report_options.get(homework.name, Options())
        self.kept_sitting(homework).write_reports(options, job.reading(), job.stage(PRINTING))

    def kept_sitting(self, homework: Homework) -> Sitting:
        from grader.sitting.marks import Sitting

        if homework not in self._sittings:
            self._sittings[homework] = Sitting(homework.folder)
        sitting = self._sittings[homework]
        sitting.paths, sitting.worksheet = homework.paper_paths, homework.worksheet_if_any
        return sitting


def workspace() -> Workspace:
    found: Workspace = current_app.extensions[Workspace.KEY]
    return found
