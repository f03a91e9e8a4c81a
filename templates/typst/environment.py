"""Rendering a page as Typst code. Whatever a template prints is text, unless a filter has made it code."""

from __future__ import annotations

from functools import cache, partial
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from problem_bank.text import Language, Text
from templates.measures import widest
from templates.typst.writer import Code, blocks, inline, scalar, words, wrapped

PAGES = Path(__file__).parent / "pages"


def render(page: str, language: Language, **context: Any) -> str:
    """The names and filters are those of the HTML pages; `lines` is text that keeps its line breaks."""
    return _environment(language).get_template(page).render(context)


def _as_code(value: object) -> str:
    if isinstance(value, bool | int | float):
        return scalar(value)
    return value if isinstance(value, Code) else words(str(value))


@cache
def _environment(language: Language) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(PAGES),
        finalize=_as_code,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.globals.update(language=language, t=lambda ru, en: Text(ru, en)(language))
    environment.filters.update(
        inline=inline,
        lines=partial(inline, keeps_lines=True),
        blocks=blocks,
        wrapped=wrapped,
        widest=widest,
        words=lambda text: text(language),
    )
    return environment
