"""Errors become pages and statuses here, and nowhere else."""

from __future__ import annotations

from urllib.parse import urlsplit

from flask import Flask, current_app, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from grader.review.decisions import Overtaken
from problem_bank.text import Text, UserError
from zadachnik.app.jobs import StillWorking
from zadachnik.app.rendering import sentence
from zadachnik.app.uploads import TOO_LARGE
from zadachnik.app.workspace import workspace

_BY_STATUS = {
    403: Text(
        "Доступ закрыт. Откройте адрес, который задачник напечатал при запуске: каждый раз он новый",
        "No access. Open the address that zadachnik printed when it started: it is new each time",
    ),
    404: Text("Такой страницы или файла нет", "There is no such page or file"),
    413: TOO_LARGE,
}
_BAD_REQUEST = Text("Запрос не понят. Обновите страницу", "The request is not understood. Reload the page")
_INTERNAL = Text(
    "Ошибка в самой программе: {error}. Файлы не испорчены",
    "An error in the program itself: {error}. No file is damaged",
)


def cause_of(error: Exception) -> Text:
    if isinstance(error, UserError):
        return error.text
    if isinstance(error, OSError):
        return Text("{file}: {cause}", "{file}: {cause}").format(
            file=error.filename or "", cause=error.strerror
        )
    current_app.logger.error("Unexpected error", exc_info=error)
    return _INTERNAL.format(error=repr(error))


def go_to(address: str) -> ResponseReturnValue:
    """A script is told where to go, so that it can still show a refusal in place."""
    return {"go": address} if _is_script() else redirect(address, 303)


def back() -> ResponseReturnValue:
    """To the page that sent the form."""
    page = urlsplit(request.referrer or "")
    return go_to("/" + page.path.lstrip("/\\") + f"?{page.query}" * bool(page.query))


def install(app: Flask) -> None:
    @app.errorhandler(StillWorking)
    def show_progress(waiting: StillWorking) -> ResponseReturnValue:
        return redirect(url_for("jobs.watch", job=waiting.job.id), 303)

    @app.errorhandler(HTTPException)
    def refuse(error: HTTPException) -> ResponseReturnValue:
        status = error.code or 400
        if status == 403:  # plain text: even the style is behind the token
            return "\n\n".join(_BY_STATUS[403]), 403, {"Content-Type": "text/plain; charset=utf-8"}
        return _page(_BY_STATUS.get(status, _BAD_REQUEST), status)

    @app.errorhandler(Exception)
    def explain(error: Exception) -> ResponseReturnValue:
        if (
            isinstance(error, UserError)
            and request.method == "POST"
            and request.referrer
            and not _is_script()
        ):
            workspace().tell(error.text, is_bad=True)
            return back()
        status = (
            409 if isinstance(error, Overtaken) else 422 if isinstance(error, UserError | OSError) else 500
        )
        return _page(cause_of(error), status)


def _is_script() -> bool:
    return request.headers.get("X-Requested-With") == "fetch"


def _page(cause: Text, status: int) -> ResponseReturnValue:
    if _is_script():
        return {"error": sentence(cause)}, status
    return render_template("error.html", cause=cause), status
