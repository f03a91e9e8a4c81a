"""Building the variants, and the files to print, send and upload."""

from __future__ import annotations

from pathlib import Path

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from generator.exports import EXTENSIONS, export_key
from generator.manifest import read_manifest
from generator.rebuilding import Rebuild
from grader.moodle.handout import handout
from problem_bank.text import Text, UserError
from storage.issued import STUDENTS_FOLDER
from storage.writing import safe_name
from zadachnik.app.building import Building
from zadachnik.app.composing.saving import AssignmentText
from zadachnik.app.errors import back
from zadachnik.app.jobs import Job
from zadachnik.app.uploads import keep_worksheet, uploaded
from zadachnik.app.views.common import download, go, homework, homework_blueprint, own_file, zipped
from zadachnik.app.workspace import workspace

blueprint = homework_blueprint("handout")
_BUILDING = Text("Собираем варианты", "Building the variants")
_COMPARING = Text("Сравниваем задание с собранным", "Comparing the assignment with the build")


def _pending(building: Building) -> Rebuild | None:
    name, known = homework().name, workspace().rebuilds

    def compare(job: Job) -> None:
        known[name] = building.version, building.compare(job)

    if known.get(name, ("",))[0] != building.version:
        workspace().work(name, _COMPARING, request.full_path, url_for("course.home"), compare)
    rebuild = known[name][1]
    return rebuild if rebuild and building.is_needed(rebuild) else None


def _moodle_trial() -> tuple[bool, list[Text]]:
    """Whether the zip can be made, and who would be left out."""
    try:
        return True, handout(homework().folder, homework().worksheet).notes
    except UserError as error:
        return False, [error.text]


@blueprint.get("")
def show() -> ResponseReturnValue:
    issued, manifest = homework().issued if homework().is_built else None, read_manifest(homework().folder)
    building, fault, pending = None, None, None
    try:
        if homework().file:
            building = Building(homework())
            pending = _pending(building) if issued else None
    except UserError as error:
        fault = error.text
    can_return = (fault or (pending and pending.needs_force)) and homework().as_built.is_file()
    return render_template(
        "handout.html",
        issued=issued,
        manifest=manifest,
        building=building,
        fault=fault,
        pending=pending,
        moodle=_moodle_trial() if issued and issued.present and homework().worksheet_if_any else (False, []),
        text_version=AssignmentText(homework()).version if can_return else None,
    )


@blueprint.post("")
def build() -> ResponseReturnValue:
    building, space, form = Building(homework()), workspace(), request.form

    def make(job: Job) -> None:
        for note in building.run(job, "word" in form, form.get("replace")):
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
        keep_worksheet(homework().worksheet, *uploaded())
    else:
        workspace().course.trash.remove(homework().worksheet.name, [homework().worksheet])
    return back()


@blueprint.get("/moodle.zip")
def for_moodle() -> ResponseReturnValue:
    return download("moodle-handout.zip", handout(homework().folder, homework().worksheet).content)
