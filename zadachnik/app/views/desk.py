"""The desk: one doubt at a time, with the paper beside it."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from flask import Response, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.marks import MarkedPaper
from grader.papers import Placement
from grader.review.decisions import Overtaken
from grader.review.sheet_reader import credit_of
from grader.sitting.marks import Sitting, mark_at
from grader.sitting.matters import FileMatters, Matter, named_author
from grader.sitting.pictures import picture
from grader.sitting.queue import Queue, Spot, Stop
from problem_bank.text import Text, UserError
from zadachnik.app.desk.answer_page import CANDIDATE_KEYS, AnswerPage
from zadachnik.app.desk.file_page import FilePage
from zadachnik.app.desk.receipt import receipt
from zadachnik.app.desk.shown_files import side_by_side
from zadachnik.app.errors import go_to
from zadachnik.app.uploads import safe_path
from zadachnik.app.views.common import download, homework, homework_blueprint
from zadachnik.app.workspace import workspace

blueprint = homework_blueprint("desk", needs_a_build=True)
_FILES_CHANGED = Text(
    "Пока вы решали, файлы или решения о них изменились. Посмотрите ещё раз",
    "The files, or the decisions on them, have changed meanwhile. Look again",
)


def _queue(sitting: Sitting) -> Queue:
    return Queue(sitting, "question" if request.values.get("order") == "question" else "student")


@blueprint.app_template_global()
def desk_address(stop: Stop | None, **values: Any) -> str:
    """The queue's order is kept, unless another is named."""
    values.setdefault("order", request.values.get("order"))
    values["order"] = "question" if values["order"] == "question" else None
    if isinstance(stop, Matter):
        return url_for("desk.show_file", file=stop.files[0], **values)
    return url_for("desk.show", **(stop._asdict() if stop else {}), **values)


def _render(sitting: Sitting, queue: Queue, page: AnswerPage | FilePage | None) -> str:
    name = "done" if page is None else "file" if isinstance(page, FilePage) else "answer"
    saved = receipt(sitting) if request.args.get("last") == "saved" else None
    context = {"sitting": sitting, "queue": queue, "page": page, "saved": saved, "keys": CANDIDATE_KEYS}
    return render_template(f"desk-{name}.html", **context)


def _paper(sitting: Sitting, student: str) -> MarkedPaper:
    return sitting.paper(student) or abort(404)


@blueprint.get("")
def show() -> ResponseReturnValue:
    with workspace().sitting(homework()) as sitting:
        queue = _queue(sitting)
        if marked := sitting.paper(request.args.get("student", "")):
            return _render(sitting, queue, AnswerPage(sitting, marked, request.args.get("label"), queue))
        match queue.stops:
            case [Spot(student, label), *_]:
                return _render(sitting, queue, AnswerPage(sitting, _paper(sitting, student), label, queue))
            case [Matter() as matter, *_]:
                return _render(sitting, queue, FilePage(sitting, matter, queue))
        return _render(sitting, queue, None)


@blueprint.post("")
def decide() -> ResponseReturnValue:
    form = request.form
    spot, comment = Spot(form["student"], form["label"]), form.get("comment", "").strip()
    with workspace().sitting(homework()) as sitting:
        marked = sitting.require_unchanged(spot.student, form["state"])
        mark = mark_at(marked, spot.label) or abort(404)
        waiting = {each.label for each in Queue(sitting).of(spot.student)}
        match form["action"].partition(":"):
            case "credit", _, share:
                sitting.credit(marked, [(mark, Fraction(credit_of(share or form["share"])), comment)])
            case "task", _, share:
                rest = [m for m in marked.marks if m.task == mark.task and m.answer.label in waiting]
                credit = Fraction(credit_of(share))
                sitting.credit(marked, [(m, credit, comment if m is mark else m.comment) for m in rest])
            case "comment", _, _:
                sitting.credit(marked, [(mark, mark.credit if mark.manual else None, comment)])
            case "read", _, value:
                sitting.read_as(marked, mark, value or _typed_value(), comment)
            case "blank" | "auto" as action, _, _:
                sitting.read_as(marked, mark, "" if action == "blank" else None, comment)
            case _:
                abort(400)
        queue = _queue(sitting)
    if spot in queue.spots:
        return go_to(desk_address(spot))
    return go_to(desk_address(queue.after(spot) if spot.label in waiting else spot, last="saved"))


def _typed_value() -> str:
    if not (value := " ".join(request.form.get("value", "").split())):
        raise UserError("впишите ответ студента", "type the student's answer")
    return value


@blueprint.post("/undo")
def undo() -> ResponseReturnValue:
    with workspace().sitting(homework()) as sitting:
        step = sitting.undo(request.form["revision"])
        stop = Spot(*step.marks[0].subject) if step.marks else FileMatters(sitting).about(step.files[0].file)
    return go_to(desk_address(stop, last="undone"))


@blueprint.get("/file")
def show_file() -> ResponseReturnValue:
    with workspace().sitting(homework()) as sitting:
        queue = _queue(sitting)
        matter = queue.matters.about(request.args["file"]) or abort(404)
        return _render(sitting, queue, FilePage(sitting, matter, queue))


@blueprint.post("/file")
def place() -> ResponseReturnValue:
    form = request.form
    with workspace().sitting(homework()) as sitting:
        queue = _queue(sitting)
        matters = queue.matters
        matter = matters.about(form["file"])
        if matter is None or matters.state_of(matter) != form["state"]:
            raise Overtaken(*_FILES_CHANGED)
        choices = {str(position): option.placements for position, option in enumerate(matter.options)}
        choices["aside"] = dict.fromkeys(matter.files, Placement(is_set_aside=True))
        side = "last_" if form["action"] == "next-page" else ""
        author = form.get(f"{side}student", ""), form.get(f"{side}variant", type=int)
        sitting.place(
            choices.get(form["action"])
            or matters.given_to(matter, *named_author(sitting.graded.issued, *author))
        )
        return go_to(desk_address(_queue(sitting).after_placing(matter, queue), last="saved"))


@blueprint.get("/compare")
def compare() -> ResponseReturnValue:
    with workspace().sitting(homework()) as sitting:
        papers = [_paper(sitting, request.args[side]) for side in ("student", "other")]
        files, same = side_by_side(sitting, papers)
        return render_template("desk-compare.html", sides=list(zip(papers, files, strict=True)), same=same)


def _content() -> tuple[str, bytes]:
    with workspace().sitting(homework(), shows_progress=False) as sitting:
        return request.args["file"], sitting.content(request.args["file"]) or abort(404)


@blueprint.get("/picture/<int:index>")
def show_picture(index: int) -> ResponseReturnValue:
    headers = {"Cache-Control": "private, max-age=3600"}  # its address changes with the file
    return Response(picture(_content()[1], index), mimetype="image/jpeg", headers=headers)


@blueprint.get("/original")
def original() -> ResponseReturnValue:
    file, content = _content()
    return download(safe_path(file).name, content)
