"""What the screens of one assignment share."""

from __future__ import annotations

import io
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, abort, g, send_file, url_for
from flask.typing import ResponseReturnValue

from zadachnik.app.course import Homework
from zadachnik.app.errors import go_to
from zadachnik.app.guards import INERT_POLICY
from zadachnik.app.workspace import workspace

_SHOWN_IN_THE_BROWSER = {".pdf": "application/pdf", ".html": "text/html"}


def homework_blueprint(name: str, needs_a_build: bool = False) -> Blueprint:
    """Its addresses start with the assignment's name, which its views and their links need not mention."""
    blueprint = Blueprint(name, __name__, url_prefix=f"/a/<homework>/{name}")

    @blueprint.url_value_preprocessor
    def take_name(endpoint: str | None, values: dict[str, Any] | None) -> None:
        g.name = (values or {}).pop("homework")

    @blueprint.url_defaults
    def add_name(endpoint: str, values: dict[str, Any]) -> None:
        values.setdefault("homework", g.get("name"))

    @blueprint.before_request
    def find() -> ResponseReturnValue | None:
        g.homework = workspace().course.homework(g.name) or abort(404)
        return go("handout.show", early=1) if needs_a_build and not homework().is_built else None

    return blueprint


def homework() -> Homework:
    found: Homework = g.homework
    return found


def go(endpoint: str, **values: Any) -> ResponseReturnValue:
    return go_to(url_for(endpoint, **values))


def download(name: str, content: bytes) -> Response:
    response = send_file(
        io.BytesIO(content), "application/octet-stream", as_attachment=True, download_name=name
    )
    response.headers["Content-Security-Policy"] = INERT_POLICY
    return response


def own_file(path: Path, name: str | None = None) -> Response:
    """A file that the program wrote. It is shown if the browser can, unless it has a `name` to save by."""
    if not workspace().course.holds(path) or not path.is_file():
        abort(404)
    if name or path.suffix not in _SHOWN_IN_THE_BROWSER:
        return download(name or path.name, path.read_bytes())
    response = send_file(
        io.BytesIO(path.read_bytes()), _SHOWN_IN_THE_BROWSER[path.suffix], download_name=path.name
    )
    if path.suffix == ".html":
        response.headers["Content-Security-Policy"] = INERT_POLICY
    return response


def zipped(files: dict[str, Path]) -> bytes:
    import zipfile

    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for name, path in files.items():
            archive.write(workspace().course.inside(path), name)
    return buffer.getvalue()
