"""The desk: one doubt at a time, with the paper beside it."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from flask import Response, abort, render_template, request
from flask.typing import ResponseReturnValue

from grader.marks import MarkedPaper
from grader.papers import Placement
from grader.review.decisions import Overtaken
from grader.review.sheet_reader import credit_of
from grader.sitting.doubts import Doubts, Order, Spot
from grader.sitting.marks import Sitting
from grader.sitting.matters import FileMatters, Matter
from grader.sitting.pictures import picture
from problem_bank.text import Text, UserError
from zadachnik.app.desk_pages import CANDIDATE_KEYS, Answer, DeskPage, paper_files
from zadachnik.app.shown_files import Highlight, shown_file
from zadachnik.app.uploads import safe_path
from zadachnik.app.views.common import download, go, homework, homework_blueprint
from zadachnik.app.workspace import workspace

blueprint = homework_blueprint("desk", needs_a_build=True)
_FILES_CHANGED = Text(
    "Пока вы решали, файлы или решения о них изменились. Посмотрите ещё раз",
    "The files, or the decisions on them, have changed meanwhile. Look again",
)


def _order() -> Order:
    return "question" if request.values.get("order") == "question" else "student"


def _go(endpoint: str = "desk.show", spot: Spot | None = None, **values: Any) -> ResponseReturnValue:
    order = None if _order() == "student" else _order()
    return go(endpoint, **(spot._asdict() if spot else {}), **values, order=order)


def _render(name: str, sitting: Sitting, doubts: Doubts, matters: FileMatters, **context: Any) -> str:
    left = len(doubts.spots) + len(matters.open)
    context["last"] = _last_decided(sitting)
    return render_template(name, sitting=sitting, left=left, order=_order(), matters=matters, **context)


def _last_decided(sitting: Sitting) -> Answer | None:
    if marked := sitting.paper(request.args.get("after", "")):
        for mark in (each for each in marked.marks if each.answer.label == request.args.get("at")):
            return Answer(sitting, marked, mark, is_waiting=False)
    return None


def _paper(sitting: Sitting, student: str) -> MarkedPaper:
    return sitting.paper(student) or abort(404)


@blueprint.get("")
def show() -> ResponseReturnValue:
    with workspace().sitting(homework()) as sitting:
        doubts, matters = Doubts(sitting.graded, _order()), FileMatters(sitting)
        marked = sitting.paper(request.args["student"]) if "student" in request.args else None
        if marked is None and matters.open:
            return _file_page(sitting, doubts, matters, matters.open[0])
        if marked is None and not doubts.spots:
            return _render("desk-done.html", sitting, doubts, matters)
        label = request.args.get("label") if marked else doubts.spots[0].label
        page = DeskPage(sitting, marked or _paper(sitting, doubts.spots[0].student), label, doubts)
        return _render("desk-answer.html", sitting, doubts, matters, page=page)


@blueprint.post("")
def decide() -> ResponseReturnValue:
    form = request.form
    spot, comment = Spot(form["student"], form["label"]), form.get("comment", "").strip()
    with workspace().sitting(homework()) as sitting:
        marked = sitting.require_unchanged(spot.student, form["state"])
        mark = next((each for each in marked.marks if each.answer.label == spot.label), None) or abort(404)
        waiting = {each.label for each in Doubts(sitting.graded).of(spot.student)}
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
        doubts = Doubts(sitting.graded, _order())
    if spot.label in waiting and spot not in doubts.spots:
        return _go(spot=doubts.after(spot), after=spot.student, at=spot.label)
    return _go(spot=spot)


def _typed_value() -> str:
    if not (value := " ".join(request.form.get("value", "").split())):
        raise UserError("впишите ответ студента", "type the student's answer")
    return value


@blueprint.post("/undo")
def undo() -> ResponseReturnValue:
    with workspace().sitting(homework()) as sitting:
        step = sitting.undo(request.form["revision"])
    if step.marks:
        return _go(spot=Spot(*step.marks[0].subject))
    return _go("desk.show_file", file=step.files[0].file)


def _file_page(sitting: Sitting, doubts: Doubts, matters: FileMatters, matter: Matter) -> str:
    marked = sitting.paper(matter.student or "")
    names = dict.fromkeys([*matter.files, *([marked.paper.file] if marked and matter.options else [])])
    context = {
        "matter": matter,
        "state": matters.state_of(matter),
        "files": [shown_file(sitting, name) for name in names],
        "keys": CANDIDATE_KEYS,
        "later": matters.after(matter),
        "first_doubt": next(iter(doubts.spots), None),
    }
    return _render("desk-file.html", sitting, doubts, matters, **context)


@blueprint.get("/file")
def show_file() -> ResponseReturnValue:
    with workspace().sitting(homework()) as sitting:
        matters = FileMatters(sitting)
        matter = matters.about(request.args["file"]) or abort(404)
        return _file_page(sitting, Doubts(sitting.graded, _order()), matters, matter)


@blueprint.post("/file")
def place() -> ResponseReturnValue:
    form = request.form
    with workspace().sitting(homework()) as sitting:
        matters = FileMatters(sitting)
        matter = matters.about(form["file"])
        if matter is None or matters.state_of(matter) != form["state"]:
            raise Overtaken(*_FILES_CHANGED)
        choices = {str(position): option.placements for position, option in enumerate(matter.options)}
        choices["aside"] = dict.fromkeys(matter.files, Placement(is_set_aside=True))
        sitting.place(choices.get(form["action"]) or matters.given_to(matter, *_named_author(sitting)))
        return _go_on(sitting, matter, matters.after(matter))


def _named_author(sitting: Sitting) -> tuple[str | None, int | None]:
    student, variant = request.form.get("student", "").strip(), request.form.get("variant", type=int)
    if not student and sitting.graded.issued.present:
        raise UserError("укажите, чья это работа", "say whose paper this is")
    if variant is not None and not 1 <= variant <= len(sitting.graded.issued.variants):
        abort(400)
    return student or None, variant


def _go_on(sitting: Sitting, decided: Matter, later: list[Matter]) -> ResponseReturnValue:
    """To the paper's own answers, unless a file that may be its next page is still nobody's."""
    matters, doubts = FileMatters(sitting), Doubts(sitting.graded, _order())
    files = {file for matter in later for file in matter.files} | set(decided.files)
    waiting = [matter for matter in matters.open if matter.files[0] in files]
    seen = sitting.assessed.placed.seen.get(decided.files[0])
    own = doubts.of(seen.student) if seen and seen.student else []
    if waiting and not (own and waiting[0].student):
        return _go("desk.show_file", file=waiting[0].files[0])
    return _go(spot=next(iter(own or doubts.spots), None))


@blueprint.get("/compare")
def compare() -> ResponseReturnValue:
    with workspace().sitting(homework()) as sitting:
        one, other = (_paper(sitting, request.args[side]) for side in ("student", "other"))
        typed = [{mark.answer.label: mark.typed.split() for mark in each.marks} for each in (one, other)]
        same = [label for label, text in typed[0].items() if text and typed[1].get(label) == text]
        sides = []
        for marked in (one, other):
            marks = (mark for mark in marked.marks if mark.answer.label in same)
            highlights = [Highlight(mark.place, "current") for mark in marks if mark.place]
            sides.append((marked, paper_files(sitting, marked, highlights)))
        return render_template("desk-compare.html", sides=sides, same=same)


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
