"""Taking papers in, and seeing whose have come."""

from __future__ import annotations

import io
from pathlib import Path

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.intake.collecting import ON_PAPER
from grader.papers import Placement
from grader.reports import words as report_words
from grader.sitting.matters import WHOSE, named_author
from grader.sitting.queue import Queue
from problem_bank.text import Text, UserError
from storage.text_files import LARGEST_FILE, too_large
from zadachnik.app.rendering import words
from zadachnik.app.uploads import LARGEST_UPLOAD, TOO_LARGE, keep, safe_path
from zadachnik.app.views.common import go, homework, homework_blueprint
from zadachnik.app.workspace import Undo, workspace

blueprint = homework_blueprint("papers", needs_a_build=True)
_REMOVED = Text("Убрано: {name}", "Removed: {name}")
_PASTED = Text("Сообщение добавлено к работам", "The message is added to the papers")
_MESSAGE = Text("сообщение", "message")
_STUB = Text("Работа сдана на бумаге.", "The paper was handed in on paper.")


def _uploads() -> list[Path]:
    folder = homework().papers
    return (
        sorted(path for path in folder.iterdir() if not path.name.startswith("~$")) if folder.is_dir() else []
    )


@blueprint.get("")
def show() -> ResponseReturnValue:
    with workspace().sitting(homework()) as sitting:
        return render_template(
            "papers.html",
            graded=sitting.graded,
            queue=Queue(sitting),
            uploads=_uploads(),
            removals=workspace().course.trash.removals(homework().papers),
            limits={"file": [LARGEST_FILE, too_large().text], "zip": [LARGEST_UPLOAD, TOO_LARGE]},
            report_words=report_words,
        )


@blueprint.post("")
def upload() -> ResponseReturnValue:
    file, modified = request.files["file"], request.form.get("modified", type=float)
    path = homework().papers / safe_path(request.form.get("path") or file.filename or "")
    return {"name": keep(workspace().course.inside(path), file.stream, modified).name}


@blueprint.post("/message")
def paste() -> ResponseReturnValue:
    if not (text := request.form["text"].strip()):
        raise UserError("вставьте текст сообщения", "paste the text of the message")
    name = f"{request.form.get('student', '').strip() or words(_MESSAGE)}.txt"
    keep(homework().papers / safe_path(name).name, io.BytesIO(text.encode(errors="replace")))
    workspace().tell(_PASTED)
    return go("papers.show")


@blueprint.post("/on-paper")
def on_paper() -> ResponseReturnValue:
    """A stub stands for the paper, so that it is placed, marked and removed like any file."""
    issued = homework().issued
    student, variant = named_author(issued, request.form["student"], request.form.get("variant", type=int))
    if student is None:
        raise UserError(*WHOSE)
    if not (variant or issued.present):
        raise UserError("укажите вариант", "name the variant")
    stub = homework().papers / safe_path(student + ON_PAPER).name
    stub = keep(stub, io.BytesIO(f"{student}. {words(_STUB)}\n".encode(errors="replace")))
    with workspace().sitting(homework()) as sitting:
        sitting.place({f"{stub.parent.name}/{stub.name}": Placement(student, variant, is_chosen=True)})
    return go("desk.show", student=student)


@blueprint.post("/remove")
def remove() -> ResponseReturnValue:
    name = request.form["name"]
    path = next((path for path in _uploads() if path.name == name), None) or abort(404)
    with workspace().alone(homework().name):
        removal = workspace().course.trash.remove(name, [path])
    workspace().tell(_REMOVED.format(name=name), undo=Undo(url_for("course.restore"), {"removal": removal}))
    return go("papers.show")
