"""Building the variants, and the files to print, send and upload."""

from __future__ import annotations

from pathlib import Path
from tempfile import TemporaryDirectory

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from generator.assignment import Assignment, load_assignment
from generator.build import build as build_assignment
from generator.build import what_would_change
from generator.exports import EXTENSIONS, export_key
from generator.issuing import digest
from generator.manifest import inputs_digest, read_manifest
from generator.plan import Plan, plan_of
from generator.rebuilding import Rebuild
from grader.moodle.handout import handout
from grader.moodle.worksheet import Worksheet
from problem_bank.text import Text, UserError
from storage.issued import STUDENTS_FOLDER
from storage.text_files import read_bytes
from storage.writing import safe_name, write_file
from templates.workers import usable_cores
from zadachnik.app.composing.saving import AssignmentText
from zadachnik.app.errors import back
from zadachnik.app.jobs import Job
from zadachnik.app.uploads import uploaded
from zadachnik.app.views.common import download, go, homework, homework_blueprint, own_file, zipped
from zadachnik.app.workspace import workspace

blueprint = homework_blueprint("handout")
_BUILDING = Text("Собираем варианты", "Building the variants")
_COMPARING = Text("Сравниваем задание с собранным", "Comparing the assignment with the build")
_NO_TASKS = Text("в нём пока нет ни одной задачи", "it has no problem yet")
_CHANGED_AGAIN = Text(
    "Задание снова изменилось, поэтому варианты не заменены. Посмотрите, что изменится теперь",
    "The assignment has changed again, so nothing is replaced. See what would change now",
)


def _assignment() -> Assignment:
    assignment_file = homework().assignment_file
    if homework().data and not homework().data.get("tasks"):
        raise UserError(*_NO_TASKS)
    return homework().checked(load_assignment(assignment_file))


def _version(plan: Plan) -> str:
    """Of all that a rebuild depends on."""
    rows, record = [task.rows for task in plan.tasks], homework().issued if homework().is_built else None
    parts = [plan.assignment.file.model_dump(), plan.roster.students, rows, plan.own_problems]
    return digest([parts, record and record.model_dump_json()]).hex()


def _pending(plan: Plan, version: str) -> Rebuild | None:
    """None where the files are those that a build would give."""
    folder, known = homework().folder, workspace().rebuilds

    def compare(job: Job) -> None:
        known[folder] = version, what_would_change(plan.assignment, folder)

    if known.get(folder, ("",))[0] != version:
        workspace().work(homework().name, _COMPARING, request.full_path, url_for("course.home"), compare)
    rebuild, manifest = known[folder][1], read_manifest(folder)
    if rebuild is None or rebuild.needs_force:
        return rebuild
    return (
        None
        if manifest.is_current(folder, inputs_digest(plan, rebuild.issued, manifest.formats))
        else rebuild
    )


def _moodle_trial() -> tuple[bool, list[Text]]:
    """Whether the zip can be made, and who would be left out."""
    try:
        return True, handout(homework().folder, homework().worksheet).notes
    except UserError as error:
        return False, [error.text]


@blueprint.get("")
def show() -> ResponseReturnValue:
    issued, manifest = homework().issued if homework().is_built else None, read_manifest(homework().folder)
    plan, fault, pending, version = None, None, None, ""
    try:
        if homework().file:
            plan = plan_of(_assignment())
            version = _version(plan)
            pending = _pending(plan, version) if issued else None
    except UserError as error:
        fault = error.text
    moodle = _moodle_trial() if issued and issued.present and homework().worksheet_if_any else (False, [])
    state = {
        "moodle": moodle,
        "issued": issued,
        "plan": plan,
        "fault": fault,
        "pending": pending,
        "version": version,
    }
    can_return = pending and pending.needs_force and homework().as_built.is_file()
    state["text_version"] = AssignmentText(homework()).version if can_return else None
    return render_template("handout.html", files=set(manifest.files), formats=manifest.formats, **state)


@blueprint.post("")
def build() -> ResponseReturnValue:
    assignment, folder, space = _assignment(), homework().folder, workspace()
    copy, text = homework().as_built, read_bytes(homework().assignment_file)
    is_replacing = "replace" in request.form
    if is_replacing and request.form["replace"] != _version(plan_of(assignment)):
        raise UserError(*_CHANGED_AGAIN)
    formats = ["pdf", *read_manifest(folder).formats, *["docx"] * ("word" in request.form)]

    def make(job: Job) -> None:
        built = build_assignment(
            assignment, folder, formats, is_replacing, usable_cores(), job.report, reprint=True
        )
        write_file(copy, text)
        for note in built.notes:
            space.tell(note)

    space.work(homework().name, _BUILDING, url_for("handout.show"), url_for("handout.show"), make)
    return go("handout.show")


def _built_files() -> dict[str, Path]:
    return {name: homework().folder / name for name in read_manifest(homework().folder).files}


@blueprint.get("/files/<path:name>")
def file(name: str) -> ResponseReturnValue:
    return own_file(_built_files().get(name) or abort(404))


@blueprint.get("/sheets.zip")
def archive() -> ResponseReturnValue:
    files = {path.name: path for path in _built_files().values() if path.parent.name == STUDENTS_FOLDER}
    return download(f"{safe_name(homework().title)}.zip", zipped(files))


@blueprint.get("/key/<any(xlsx, moodle):name>")
def export(name: str) -> ResponseReturnValue:
    exported = export_key(homework().issued, name)
    for note in exported.notes:
        workspace().tell(note)
    return download(f"{safe_name(homework().title)}.{EXTENSIONS[name]}", exported.content)


@blueprint.post("/worksheet")
def set_worksheet() -> ResponseReturnValue:
    if "file" in request.files:
        name, data = uploaded()
        with TemporaryDirectory() as folder:  # so that a wrong file never takes the place of the right one
            write_file(Path(folder, name), data)
            try:
                Worksheet(Path(folder, name))
            except UserError as error:
                raise UserError(
                    *(said.replace(str(Path(folder, name)), name) for said in error.text)
                ) from None
        write_file(homework().worksheet, data)
    else:
        workspace().course.trash.remove(homework().worksheet.name, [homework().worksheet])
    return back()


@blueprint.get("/moodle.zip")
def for_moodle() -> ResponseReturnValue:
    return download("moodle-handout.zip", handout(homework().folder, homework().worksheet).content)
