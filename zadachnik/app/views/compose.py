"""Composing an assignment. Every change is saved at once."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from generator.sheets import TaskView
from problem_bank.solving.problem import Problem
from problem_bank.text import Text, UserError, at_place
from storage.text_files import read_text
from zadachnik.app.composing import attachments, form, settings
from zadachnik.app.composing.catalogue import catalogue, sample_task
from zadachnik.app.composing.draft import Changes, Draft
from zadachnik.app.composing.fields import Field, shown, typed_given
from zadachnik.app.composing.preview import Preview, try_preview
from zadachnik.app.composing.saving import AssignmentText, edited, with_new_seed
from zadachnik.app.errors import back
from zadachnik.app.rendering import language, sentence, words
from zadachnik.app.uploads import uploaded
from zadachnik.app.views.common import go, homework, homework_blueprint
from zadachnik.app.workspace import Undo, workspace

blueprint = homework_blueprint("compose")
_MATCH_COLUMNS = Text(
    "Укажите в задаче {n}, что записано в столбцах её таблицы",
    "In problem {n}, say what the columns of its table hold",
)
_RESEEDED = Text("Числа во всех вариантах заменены", "Every variant has other numbers now")
_ALTERNATING = Text(
    "Теперь задачи чередуются по вариантам. Выбор вопросов и исходных данных сброшен",
    "The problems alternate over the variants, each with its usual answers and givens",
)
_AS_BUILT = Text("Правки, сделанные после сборки, отменены", "The edits made since the build are dropped")
_TASK_REMOVED = Text("Задача «{title}» убрана", 'The problem "{title}" is removed')


@contextmanager
def _editing(version: str | None = None) -> Iterator[AssignmentText]:
    with workspace().editing:
        text = AssignmentText(homework())
        if request.method == "POST":
            text.require(version or request.form["version"])
        yield text


def _variant() -> int:
    return request.args.get("variant", 1, int)


def _previewed(draft: Draft, outcome: Preview | UserError | None = None) -> dict[str, Any]:
    outcome = outcome or try_preview(homework(), draft, _variant())
    if isinstance(outcome, Preview):
        return {"preview": outcome, "fault": None}
    unmatched = (task for task in _task_forms(draft) if task.columns and task.columns.has_unmatched(draft))
    fault = next((_MATCH_COLUMNS.format(n=task.position + 1) for task in unmatched), outcome.text)
    return {"preview": None, "fault": fault if draft.tasks else None}


def _task_forms(draft: Draft, drawn: Preview | None = None) -> list[form.TaskForm]:
    asked = [view.task.asked for view in drawn.tasks] if drawn else [[]] * len(draft.tasks)
    return [form.task_form(homework(), draft, at, language(), names) for at, names in enumerate(asked)]


@blueprint.app_template_filter()
def as_typed(value: Any) -> str:
    return shown(value, language())


@blueprint.app_template_filter()
def typed_givens(view: TaskView) -> dict[str, str]:
    quantities = view.work.case.problem.given
    return {name: as_typed(typed_given(quantities[name], value)) for name, value in view.task.given.items()}


def _position(draft: Draft, position: int) -> int:
    return position if position < len(draft.tasks) else abort(404)


@blueprint.get("")
@blueprint.get("/<any(group, sheet, grading):part>")
def show(part: str = "tasks") -> ResponseReturnValue:
    with _editing() as text:
        draft = text.draft
        with at_place(homework().assignment_file.name):
            _ = draft.data
        previewed = _previewed(draft)
        parts: dict[str, Any] = {
            "tasks": lambda: _task_forms(draft, previewed["preview"]),
            "group": lambda: attachments.GroupList(homework(), draft),
            "sheet": lambda: settings.sheet_fields(draft),
            "grading": settings.grading_fields,
        }
        context = {"draft": draft, "version": text.version, "settings": settings, **previewed}
        return render_template("compose.html", part=part, content=parts[part](), **context)


@blueprint.post("/save")
def save() -> ResponseReturnValue:
    sent = request.get_json()
    with _editing(str(sent["version"])) as text:
        draft = text.seeded
        sections = {**settings.sheet_fields(draft), **settings.grading_fields()}.values()
        fields: list[Field] = [
            settings.TITLE,
            settings.VARIANTS,
            *(each for section in sections for each in section),
        ]
        fields += [each for task in _task_forms(draft) for each in task.fields]
        by_id = {each.id: each for each in fields}
        entries = {by_id.get(name) or abort(400): inputs for name, inputs in sent["fields"].items()}
        result = edited(homework(), draft, entries, _variant())
        text.save(result.draft)
        return {
            "version": text.version,
            "refused": {name: sentence(cause) for name, cause in result.refused.items()},
            "preview": render_template("compose-preview.html", **_previewed(text.draft, result.preview)),
        }


@blueprint.get("/preview")
def show_preview() -> ResponseReturnValue:
    with _editing() as text:
        return render_template("compose-preview.html", **_previewed(text.draft))


@blueprint.post("/seed")
def reseed() -> ResponseReturnValue:
    with _editing() as text:
        _save_with_undo(text, with_new_seed(text.draft), _RESEEDED)
    return back()


@blueprint.post("/as-built")
def return_to_build() -> ResponseReturnValue:
    """The students stay as they are now, since they may change with no new variants."""
    with _editing() as text:
        kept: Changes = {("roster",): homework().data.get("roster")} if homework().data else {}
        _save_with_undo(text, Draft(read_text(homework().as_built)).with_values(kept), _AS_BUILT)
    return back()


def _save_with_undo(text: AssignmentText, draft: Draft, said: Text) -> None:
    before = text.draft.text
    text.save(draft)
    workspace().tell(said, undo=Undo(url_for("compose.restore"), {"version": text.version, "text": before}))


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
            text.save(text.seeded.with_task(problem.id, problem.title(language())))
        else:
            draft = attachments.with_alternative(text.draft, _position(text.draft, beside), problem.id)
            _save_with_undo(text, draft, _ALTERNATING)
        return go("compose.show", open=len(text.draft.tasks) - 1 if beside is None else beside)


@blueprint.post("/tasks/<int:position>/<any(up, down):way>")
def move_task(position: int, way: str) -> ResponseReturnValue:
    with _editing() as text:
        order = list(range(len(text.draft.tasks)))
        target = max(0, min(position + (1 if way == "down" else -1), len(order) - 1))
        order.insert(target, order.pop(_position(text.draft, position)))
        text.save(text.draft.with_tasks_in(order))
    return go("compose.show", focus=f"{way}-{target}")


@blueprint.post("/tasks/<int:position>/remove")
def remove_task(position: int) -> ResponseReturnValue:
    with _editing() as text:
        draft, position = text.draft, _position(text.draft, position)
        title = words(form.task_form(homework(), draft, position, language()).title)
        file, own_text = homework().assignment_file, draft.task_text(position)
        removal = workspace().course.trash.keep_task(title, file, position, own_text)
        text.save(draft.with_tasks_in([at for at in range(len(draft.tasks)) if at != position]))
        undo = Undo(url_for("compose.restore_task"), {"version": text.version, "removal": removal})
    workspace().tell(_TASK_REMOVED.format(title=title), undo=undo)
    return go("compose.show", focus=f"remove-{min(position, len(draft.tasks) - 2)}")


@blueprint.post("/tasks/restore")
def restore_task() -> ResponseReturnValue:
    taking = workspace().course.trash.taking_task(homework().assignment_file, request.form["removal"])
    with _editing() as text, taking as (position, own_text):
        text.save(text.draft.with_task_text(own_text, position))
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
