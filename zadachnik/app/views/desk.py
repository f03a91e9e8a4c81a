"""The desk: one doubt at a time, with the paper beside it."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from flask import Response, abort, render_template, request
from flask.typing import ResponseReturnValue

from grader.digests import digest
from grader.marks import MarkedPaper
from grader.papers import Placement
from grader.review.decisions import Overtaken
from grader.review.sheet_reader import credit_of
from grader.sitting.doubts import Doubts, FileMatters, Matter, Order, Spot
from grader.sitting.marks import Sitting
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
    marked = sitting.paper(request.args.get("after", ""))
    decided = (
        (mark for mark in marked.marks if mark.answer.label == request.args.get("at")) if marked else iter(())
    )
    context["last"] = next((Answer(sitting, marked, mark, False) for mark in decided if marked), None)
    return render_template(name, sitting=sitting, left=left, order=_order(), matters=matters, **context)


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
    return (
        _go(spot=Spot(*step.marks[0].subject))
        if step.marks
        else _go("desk.show_file", file=step.files[0].file)
    )


def _matter(sitting: Sitting, matters: FileMatters, file: str) -> Matter | None:
    """Any file may be opened, to say that it is someone else's or should not count."""
    unread = {each.file: each for each in sitting.graded.unread}
    if matter := next((each for each in matters.open if file in each.files), None):
        return matter
    if file in unread:
        return Matter([file], unread[file].reason, unread[file].student, [])
    seen = sitting.assessed.placed.seen.get(file)
    return Matter([file], Text("", ""), seen.student, []) if seen else None


def _state_of(sitting: Sitting, matter: Matter) -> str:
    placed = sitting.assessed.placed
    files = [(placed.seen.get(file), (placed.placements.get(file) or ())[:4]) for file in matter.files]
    return digest([matter.files, files, [option.label for option in matter.options]])


def _file_page(sitting: Sitting, doubts: Doubts, matters: FileMatters, matter: Matter) -> str:
    marked = sitting.paper(matter.student or "")
    names = dict.fromkeys([*matter.files, *([marked.paper.file] if marked and matter.options else [])])
    later = matters.open[matters.open.index(matter) + 1 :] if matter in matters.open else []
    context = {
        "matter": matter,
        "state": _state_of(sitting, matter),
        "files": [shown_file(sitting, name) for name in names],
        "keys": CANDIDATE_KEYS,
        "later": later,
        "first_doubt": next(iter(doubts.spots), None),
    }
    return _render("desk-file.html", sitting, doubts, matters, **context)


@blueprint.get("/file")
def show_file() -> ResponseReturnValue:
    with workspace().sitting(homework()) as sitting:
        matters = FileMatters(sitting)
        matter = _matter(sitting, matters, request.args["file"]) or abort(404)
        return _file_page(sitting, Doubts(sitting.graded, _order()), matters, matter)


@blueprint.post("/file")
def place() -> ResponseReturnValue:
    form = request.form
    with workspace().sitting(homework()) as sitting:
        matter = _matter(sitting, FileMatters(sitting), form["file"])
        if matter is None or _state_of(sitting, matter) != form["state"]:
            raise Overtaken(*_FILES_CHANGED)
        if form["action"].isdecimal():
            placements = dict(enumerate(matter.options)).get(int(form["action"]), None) or abort(400)
            sitting.place(placements.placements)
        elif form["action"] == "aside":
            sitting.place(dict.fromkeys(matter.files, Placement(is_set_aside=True)))
        else:
            sitting.place(_as_named(sitting, matter))
        student = getattr(sitting.assessed.placed.seen.get(matter.files[0]), "student", None)
        return _go(spot=next(iter(Doubts(sitting.graded).of(student or "")), None))


def _as_named(sitting: Sitting, matter: Matter) -> dict[str, Placement]:
    student, variant = request.form.get("student", "").strip(), request.form.get("variant", type=int)
    if not student and sitting.graded.issued.present:
        raise UserError("укажите, чья это работа", "say whose paper this is")
    if variant is not None and not 1 <= variant <= len(sitting.graded.issued.variants):
        abort(400)
    seen = sitting.assessed.placed.seen
    are_pages = not any(seen[file].has_answers for file in matter.files if file in seen)
    placement = Placement(student or None, variant, is_chosen=are_pages or len(matter.files) == 1)
    return dict.fromkeys(matter.files, placement)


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
