"""The page of progress."""

from __future__ import annotations

from flask import Blueprint, abort, redirect, render_template
from flask.typing import ResponseReturnValue

from problem_bank.text import Text
from zadachnik.app.errors import cause_of
from zadachnik.app.jobs import Job
from zadachnik.app.rendering import words
from zadachnik.app.views.common import go
from zadachnik.app.workspace import workspace

blueprint = Blueprint("jobs", __name__, url_prefix="/jobs/<job>")
_CANCELLED = Text("Отменено. Прежние файлы не изменены", "Cancelled. Earlier files are unchanged")


def _job(name: str) -> Job:
    return workspace().jobs.get(name) or abort(404)


@blueprint.get("")
def watch(job: str) -> ResponseReturnValue:
    found = _job(job)
    if found.is_running:
        return render_template("progress.html", job=found)
    if found.error or found.is_cancelled:
        workspace().tell(cause_of(found.error) if found.error else _CANCELLED, is_bad=bool(found.error))
        return redirect(found.back, 303)
    return redirect(found.then, 303)


@blueprint.get("/state")
def state(job: str) -> ResponseReturnValue:
    found = _job(job)
    stage, done, total = found.progress
    return {"running": found.is_running, "stage": words(stage), "done": done, "total": total}


@blueprint.post("/cancel")
def cancel(job: str) -> ResponseReturnValue:
    found = _job(job)
    found.is_cancelled = found.is_running
    return go("jobs.watch", job=job)
