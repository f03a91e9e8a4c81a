"""Composing an assignment. Every change is saved at once."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from problem_bank.solving.problem import Problem
from problem_bank.text import Text, UserError
from zadachnik.app.composing import attachments, form
from zadachnik.app.composing.catalogue import catalogue, sample_task
from zadachnik.app.composing.draft import Draft
from zadachnik.app.composing.fields import Field, shown
from zadachnik.app.composing.preview import Preview, preview
from zadachnik.app.composing.saving import AssignmentText, edited, with_new_seed
from zadachnik.app.errors import back
from zadachnik.app.rendering import language, sentence
from zadachnik.app.uploads import uploaded
from zadachnik.app.views.common import go, homework, homework_blueprint
from zadachnik.app.workspace import Undo, workspace

blueprint = homework_blueprint("compose")
_TASK_REMOVED = Text("Задача убрана", "The task is removed")


@contextmanager
def _editing(version: str | None = None) -> Iterator[AssignmentText]:
    with workspace().editing:
        text = AssignmentText(homework())
        if request.method == "POST":
            text.require(version or request.form["version"])
        yield text


def _previewed(draft: Draft, variant: int) -> dict[str, Any]:
    try:
        return {"preview": preview(homework(), draft, variant) if draft.tasks else None, "fault": None}
    except UserError as error:
        return {"preview": None, "fault": error.text}


def _task_forms(draft: Draft, drawn: Preview | None = None) -> list[form.TaskForm]:
    asked = [view.task.asked for view in drawn.tasks] if drawn else [[]] * len(draft.tasks)
    return [form.task_form(homework(), draft, at, language(), names) for at, names in enumerate(asked)]


def _position(draft: Draft, position: int) -> int:
    return position if position < len(draft.tasks) else abort(404)


@blueprint.get("")
@blueprint.get("/<any(group, sheet, grading):part>")
def show(part: str = "tasks") -> ResponseReturnValue:
    with _editing() as text:
        draft = text.draft
        previewed = _previewed(draft, request.args.get("variant", 1, int))
        parts: dict[str, Any] = {
            "tasks": lambda: _task_forms(draft, previewed["preview"]),
            "group": lambda: attachments.GroupList(homework(), draft),
            "sheet": lambda: form.sheet_fields(draft),
            "grading": form.grading_fields,
        }
        context = {"draft": draft, "version": text.version, "form": form, "shown": shown, **previewed}
        return render_template("compose.html", part=part, content=parts[part](), **context)


@blueprint.post("/save")
def save() -> ResponseReturnValue:
    sent = request.get_json()
    with _editing(str(sent["version"])) as text:
        draft, variant = text.draft, request.args.get("variant", 1, int)
        sections = {**form.sheet_fields(draft), **form.grading_fields()}.values()
        fields: list[Field] = [form.TITLE, form.VARIANTS, *(each for section in sections for each in section)]
        fields += [each for task in _task_forms(draft) for each in task.fields]
        by_id = {each.id: each for each in fields}
        entries = {by_id.get(name) or abort(400): inputs for name, inputs in sent["fields"].items()}
        result = edited(homework(), draft, entries, variant)
        text.save(result.draft)
        return {
            "version": text.version,
            "refused": {name: sentence(cause) for name, cause in result.refused.items()},
            "preview": render_template("compose-preview.html", **_previewed(text.draft, variant)),
        }


@blueprint.get("/preview")
def show_preview() -> ResponseReturnValue:
    with _editing() as text:
        return render_template(
            "compose-preview.html", **_previewed(text.draft, request.args.get("variant", 1, int))
        )


@blueprint.post("/seed")
def reseed() -> ResponseReturnValue:
    with _editing() as text:
        text.save(with_new_seed(text.draft))
    return back()


@blueprint.get("/catalogue")
def show_catalogue() -> ResponseReturnValue:
    with _editing() as text:
        return render_template("catalogue.html", families=catalogue(homework()), version=text.version)


def _listed(type_id: str) -> Problem:
    problems = (problem for family in catalogue(homework()).values() for problem in family)
    return next((problem for problem in problems if problem.id == type_id), None) or abort(404)


@blueprint.get("/sample")
def show_sample() -> ResponseReturnValue:
    problem, number = _listed(request.args["type"]), request.args.get("number", 1, int)
    return render_template("catalogue-sample.html", task=sample_task(problem, number, language()))


@blueprint.post("/tasks")
def add_task() -> ResponseReturnValue:
    problem, beside = _listed(request.form["type"]), request.form.get("beside", type=int)
    with _editing() as text:
        if beside is None:
            text.save(text.draft.with_task(problem.id, problem.title(language())))
        else:
            text.save(attachments.with_alternative(text.draft, _position(text.draft, beside), problem.id))
        return go("compose.show", open=len(text.draft.tasks) - 1 if beside is None else beside)


@blueprint.post("/tasks/<int:position>/<any(up, down):way>")
def move_task(position: int, way: str) -> ResponseReturnValue:
    with _editing() as text:
        order = list(range(len(text.draft.tasks)))
        target = max(0, min(position + (1 if way == "down" else -1), len(order) - 1))
        order.insert(target, order.pop(_position(text.draft, position)))
        text.save(text.draft.with_tasks_in(order))
    return go("compose.show", _anchor=f"{way}-{target}")


@blueprint.post("/tasks/<int:position>/remove")
def remove_task(position: int) -> ResponseReturnValue:
    with _editing() as text:
        before, position = text.draft, _position(text.draft, position)
        text.save(before.with_tasks_in([at for at in range(len(before.tasks)) if at != position]))
        undo = Undo(url_for("compose.restore"), {"version": text.version, "text": before.text})
    workspace().tell(_TASK_REMOVED, undo=undo)
    return go("compose.show")


@blueprint.post("/restore")
def restore() -> ResponseReturnValue:
    with _editing() as text:
        text.save(Draft(request.form["text"].replace("\r\n", "\n")))
    return go("compose.show")


@blueprint.post("/tasks/<int:position>/table")
def attach_table(position: int) -> ResponseReturnValue:
    with _editing() as text:
        file = uploaded() if "file" in request.files else None
        attachments.set_table(text, _position(text.draft, position), file)
    return go("compose.show", open=position)


@blueprint.post("/group")
def set_group() -> ResponseReturnValue:
    with _editing() as text:
        if "file" in request.files:
            attachments.take_list_file(text, *uploaded())
        elif "like" in request.form:
            attachments.take_list_of(text, workspace().course.homework(request.form["like"]) or abort(404))
        else:
            attachments.take_typed_list(text, request.form["names"])
    return go("compose.show", part="group")
