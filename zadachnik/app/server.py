"""Putting the app together, and serving it to this machine alone."""

from __future__ import annotations

import logging
import secrets
from pathlib import Path
from typing import Any, cast

from flask import Flask
from waitress.server import create_server

from problem_bank.text import Language, UserError
from zadachnik.app import errors, guards, rendering
from zadachnik.app.course import Course
from zadachnik.app.uploads import LARGEST_UPLOAD
from zadachnik.app.views import BLUEPRINTS
from zadachnik.app.workspace import Workspace

HOST = "127.0.0.1"


def create_app(folder: Path, token: str, language: Language = "ru") -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config.update(MAX_CONTENT_LENGTH=LARGEST_UPLOAD, MAX_FORM_MEMORY_SIZE=2_000_000)
    app.extensions[Workspace.KEY] = Workspace(Course(folder))
    guards.install(app, token)
    rendering.install(app, language)
    errors.install(app)
    for blueprint in BLUEPRINTS:
        app.register_blueprint(blueprint)
    return app


class Server:
    def __init__(self, folder: Path, port: int = 0, language: Language = "ru") -> None:
        if folder.exists() and not folder.is_dir():
            raise UserError(
                f"{folder}: это файл, а нужна папка", f"{folder}: this is a file, and a folder is wanted"
            )
        folder.mkdir(parents=True, exist_ok=True)
        token = secrets.token_urlsafe(24)
        app = create_app(folder, token, language)
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        try:
            self._waitress = create_server(
                app, host=HOST, port=port, threads=6, max_request_body_size=LARGEST_UPLOAD
            )
        except OSError:
            raise UserError(
                f"порт {port} занят или закрыт. Укажите другой или не указывайте никакого",
                f"port {port} is taken or closed. Name another, or none",
            ) from None
        self.address = f"http://{HOST}:{cast(Any, self._waitress).effective_port}/?token={token}"

    def run(self) -> None:
        self._waitress.run()
