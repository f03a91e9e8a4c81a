"""Building an assignment from the app, and knowing first what that would change."""

from __future__ import annotations

from functools import cached_property

from generator.assignment import load_assignment
from generator.build import build, what_would_change
from generator.issuing import digest
from generator.manifest import inputs_digest, read_manifest
from generator.plan import plan_of
from generator.rebuilding import Rebuild
from problem_bank.text import Text, UserError
from storage.text_files import read_bytes
from storage.writing import write_file
from templates.workers import usable_cores
from zadachnik.app.course import Homework
from zadachnik.app.jobs import DRAWING, PRINTING, Job

_NO_TASKS = Text("в нём пока нет ни одной задачи", "no problems have been added to it yet")
_CHANGED_AGAIN = Text(
    "Задание снова изменилось, поэтому варианты не заменены. Посмотрите, что изменится теперь",
    "The assignment has changed again, so nothing is replaced. See what would change now",
)


class Building:
    """The assignment as its files are at this moment."""

    def __init__(self, homework: Homework) -> None:
        self._homework, self._text = homework, read_bytes(homework.assignment_file)
        if homework.data and not homework.data.get("tasks"):
            raise UserError(*_NO_TASKS)
        self.plan = plan_of(homework.checked(load_assignment(homework.assignment_file)))

    @cached_property
    def version(self) -> str:
        """Of all that a rebuild depends on."""
        plan, record = self.plan, self._homework.issued if self._homework.is_built else None
        rows = [task.rows for task in plan.tasks]
        parts = [plan.assignment.file.model_dump(), plan.roster.students, rows, plan.own_problems]
        return digest([parts, record and record.model_dump_json()]).hex()

    def compare(self, job: Job) -> Rebuild | None:
        return what_would_change(self.plan.assignment, self._homework.folder, job.stage(DRAWING))

    def is_needed(self, rebuild: Rebuild) -> bool:
        """False where the files are those that a build would give."""
        folder = self._homework.folder
        manifest = read_manifest(folder)
        return bool(rebuild.needs_force) or not manifest.is_current(
            folder, inputs_digest(self.plan, rebuild.issued, manifest.formats)
        )

    def run(self, job: Job, with_word: bool, replacing: str | None) -> list[Text]:
        """`replacing` is the `version` that the instructor agreed to replace the variants with."""
        if replacing not in (None, self.version):
            raise UserError(*_CHANGED_AGAIN)
        folder = self._homework.folder
        formats = ["pdf", *read_manifest(folder).formats, *["docx"] * with_word]
        built = build(
            self.plan.assignment,
            folder,
            formats,
            force=replacing is not None,
            jobs=usable_cores(),
            progress=job.stage(PRINTING),
            reprint=True,
            on_draw=job.stage(DRAWING),
        )
        write_file(self._homework.as_built, self._text)
        return built.notes
