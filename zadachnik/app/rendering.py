"""What every page can use: the language, the page model's writers, and the app's own files."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction
from functools import partial
from pathlib import Path

from flask import Flask, Response, abort, current_app, request, send_file
from jinja2 import ChoiceLoader, FileSystemLoader, PrefixLoader, StrictUndefined
from markupsafe import Markup, escape

from generator.questions import counted
from grader.intake.collecting import ON_PAPER
from grader.reports.words import number
from problem_bank.text import Language, Text, as_text
from templates import FONTS, PAGES
from templates.html.writer import blocks_html, inline_html
from templates.measures import widest
from zadachnik.app.messages import for_the_app
from zadachnik.app.workspace import workspace

LANGUAGE_COOKIE = "zadachnik-language"
# Windows takes types from its registry, where they may be wrong.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".ttf": "font/ttf", ".svg": "image/svg+xml"}
_SUBSCRIPT = re.compile(r"(?<!\w)([^\W\d_]\*?)_([^\W_]{1,4})(?!\w)")
_NO_FILE = Text("работа на бумаге", "handed in on paper")


def language() -> Language:
    chosen = request.cookies.get(LANGUAGE_COOKIE, current_app.config["LANGUAGE"])
    return "en" if chosen == "en" else "ru"


def words(text: str | Text) -> str:
    return as_text(text)(language())


def sentence(text: str | Text) -> str:
    return for_the_app(words(text), workspace().course.root)


def _file_name(file: str) -> str:
    return words(_NO_FILE) if file.endswith(ON_PAPER) else file.rpartition("/")[2]


def _subscripted(text: str) -> Markup:
    """A student's text, escaped. The reader keeps a subscript as `T_в`."""
    return Markup(_SUBSCRIPT.sub(r"\1<sub>\2</sub>", str(escape(text))))


def _number(value: Fraction | Decimal | float | str, decimals: int = 2) -> str:
    return number(value if isinstance(value, Decimal) else Fraction(value), language(), decimals)


def _counted(count: int, ru: str, en: str) -> str:
    """`ru` holds the forms for one, few and many."""
    return counted(count, Text(ru, f"{en}|{en}s|{en}s"), language())


def install(app: Flask, default_language: Language) -> None:
    app.config["LANGUAGE"] = default_language
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(
        file_name=_file_name,
        subscripted=_subscripted,
        words=words,
        sentence=sentence,
        number=_number,
        counted=_counted,
        problems=partial(_counted, ru="задача|задачи|задач", en="problem"),
        inline=inline_html,
        blocks=blocks_html,
        widest=widest,
    )
    app.jinja_env.globals.update(t=lambda ru, en: words(Text(ru, en)), language=language, workspace=workspace)
    app.jinja_loader = ChoiceLoader(
        [
            FileSystemLoader(Path(__file__).with_name("pages")),
            PrefixLoader({"print": FileSystemLoader(PAGES)}),
        ]
    )
    own = Path(__file__).with_name("static")
    files = {path.name: path for path in (*own.iterdir(), *FONTS.glob("*.ttf"), PAGES / "blocks.css")}

    @app.get("/static/<name>")
    def static(name: str) -> Response:
        path = files.get(name) or abort(404)
        return send_file(path, _TYPES[path.suffix], max_age=3600 * (path.suffix == ".ttf"))
