"""The course: its assignments, starting one, removing one, and the journal."""

from __future__ import annotations

import shutil
from typing import TYPE_CHECKING

from flask import Blueprint, abort, g, make_response, render_template, request, url_for
from flask.typing import ResponseReturnValue

from problem_bank.text import Text
from storage.text_files import read_text
from storage.writing import write_file
from zadachnik.app.course import Homework
from zadachnik.app.errors import back
from zadachnik.app.jobs import Cancelled, Job
from zadachnik.app.rendering import LANGUAGE_COOKIE, language, words
from zadachnik.app.views.common import go
from zadachnik.app.workspace import Undo, workspace

if TYPE_CHECKING:
    from zadachnik.presets import Preset

blueprint = Blueprint("course", __name__)
_YEAR = 365 * 24 * 3600
_REMOVED = Text("Задание «{title}» убрано", 'The assignment "{title}" is removed')
_BLANK = Text("Задание", "Assignment")
_DEMO, _MAKING_DEMO = Text("Пример", "Demo"), Text("Готовим пример", "Making the demo")


def _homework(name: str) -> Homework:
    return workspace().course.homework(name) or abort(404)


@blueprint.get("/")
def home() -> ResponseReturnValue:
    course = workspace().course
    homeworks, removals = course.homeworks(), course.trash.removals()
    if not homeworks:
        return render_template("new.html", is_first=True, books=_presets(), removals=removals)
    return render_template("course.html", homeworks=homeworks, removals=removals)


@blueprint.get("/state/<name>")
def state(name: str) -> ResponseReturnValue:
    """Asked for once the course is on screen, since it takes reading the papers."""
    from grader.sitting.queue import Queue

    g.name = name
    with workspace().sitting(_homework(name), shows_progress=False) as sitting:
        return render_template("course-state.html", sitting=sitting, left=len(Queue(sitting).stops))


@blueprint.get("/new")
def new() -> ResponseReturnValue:
    return render_template("new.html", is_first=False, books=_presets(), removals=[])


def _presets() -> dict[Text, dict[str, Preset]]:
    from zadachnik.presets import PRESETS

    books: dict[Text, dict[str, Preset]] = {}
    for name, preset in PRESETS.items():
        books.setdefault(preset.book, {})[name] = preset
    return books


@blueprint.post("/new")
def create() -> ResponseReturnValue:
    from zadachnik.app.composing.draft import Draft
    from zadachnik.app.composing.saving import with_new_seed
    from zadachnik.presets import assignment_text

    preset, course = request.form.get("preset") or None, workspace().course
    draft = with_new_seed(Draft(assignment_text(preset, language()))).with_values({("variants",): None})
    with workspace().editing:
        name = course.free_name(words(_BLANK))
        if preset is None:
            draft = draft.with_tasks_in([]).with_values({("title",): name, ("subject",): "general"})
        write_file(course.root / f"{name}.toml", draft.text.encode())
    return go("compose.show", homework=name)


@blueprint.post("/demo")
def demo() -> ResponseReturnValue:
    from zadachnik.app.building import Building
    from zadachnik.app.composing.draft import Draft
    from zadachnik.demo import write_assignment, write_papers

    course, chosen = workspace().course, language()
    name = course.free_name(words(_DEMO))

    def make(job: Job) -> None:
        folder = course.root / name
        file = write_assignment(folder, chosen)
        quicker = Draft(read_text(file)).with_values({("engine",): "typst"})
        write_file(file, quicker.text.encode())
        homework = Homework(course, name, file, folder)
        try:
            Building(homework).run(job, with_word=False, replacing=None)
        except Cancelled:
            shutil.rmtree(folder)
            raise
        write_papers(homework.issued, folder)

    workspace().work(name, _MAKING_DEMO, url_for("papers.show", homework=name), url_for("course.home"), make)
    return go("papers.show", homework=name)


@blueprint.post("/remove/<name>")
def remove(name: str) -> ResponseReturnValue:
    homework = _homework(name)
    title = homework.title
    with workspace().alone(name):
        removal = workspace().course.trash.remove(title, homework.own_paths)
    workspace().tell(_REMOVED.format(title=title), undo=Undo(url_for("course.restore"), {"removal": removal}))
    return go("course.home")


@blueprint.post("/restore")
def restore() -> ResponseReturnValue:
    workspace().course.trash.restore(request.form["removal"])
    return back()


@blueprint.post("/language")
def choose_language() -> ResponseReturnValue:
    response = make_response(back())
    response.set_cookie(LANGUAGE_COOKIE, "en" if language() == "ru" else "ru", _YEAR, samesite="Strict")
    return response
