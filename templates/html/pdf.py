"""HTML to PDF with WeasyPrint: the bundled font, and nothing fetched from outside the templates' folder."""

from __future__ import annotations

import contextlib
import io
import logging
import os
import re
import sys
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from problem_bank.text import Text, UserError, join
from templates import FONT_FAMILY, FONTS, Rendered, font_file
from templates.lines import SCRIPT_SIGNS, as_ordinary
from templates.measures import barely_spills

_INSTALL_PANGO = {
    "win32": Text(
        "Установите MSYS2 (msys2.org) и выполните в нём: pacman -S mingw-w64-x86_64-pango",
        "Install MSYS2 (msys2.org) and run in it: pacman -S mingw-w64-x86_64-pango",
    ),
    "darwin": Text("Установите её: brew install pango", "Install it: brew install pango"),
    "linux": Text(
        "Установите её: sudo apt install libpango-1.0-0 libpangoft2-1.0-0",
        "Install it: sudo apt install libpango-1.0-0 libpangoft2-1.0-0",
    ),
}
_POINTS_IN_A_PIXEL = 0.75
_PARAGRAPH = re.compile(r"<p[ >].*?</p>", re.DOTALL)
_SPACE_AFTER_LONG_TEXT = re.compile(r"(?<=[^<>]{24}) (?:(<i>)|(?=<[a-z]))")
_BETWEEN_TAGS = re.compile(r">[^<>]+<")
_STYLE = re.compile(r"<style>(.*?)</style>", re.DOTALL)


class NoPango(UserError):
    """WeasyPrint does not load on this machine."""


def to_pdf(pages: Sequence[str], own_folder: Path | None = None, with_fields: bool = False) -> Rendered:
    """Each HTML page is numbered on its own. They share one PDF, because cutting its fonts is
    the slow part."""
    documents = [_laid_out(page, own_folder, with_fields) for page in pages]
    whole = documents[0].copy([page for document in documents for page in document.pages])
    return Rendered(whole.write_pdf(pdf_forms=with_fields), [len(document.pages) for document in documents])


def _laid_out(page: str, own_folder: Path | None, with_fields: bool) -> Any:
    base = f"{(own_folder or FONTS).as_uri()}/"
    # Every page carries the same CSS, so it is parsed once and not with each of them.
    style = _STYLE.search(page)
    sheets = [_stylesheet(style[1], base, own_folder)] if style else []
    body = _with_safe_spaces(_with_scripts(_STYLE.sub("", page, 1)))

    def rendered(source: str) -> Any:
        html = load_weasyprint().HTML(string=source, base_url=base, url_fetcher=_fetcher(own_folder))
        return html.render(_fonts(), stylesheets=sheets, pdf_forms=with_fields, cache=_images())

    document = rendered(body.replace("</body>", '<div id="end"></div></body>'))
    end = document.pages[-1].anchors.get("end")
    if end and barely_spills(len(document.pages), end[1] * _POINTS_IN_A_PIXEL):
        return rendered(body.replace("<html", '<html class="tight"', 1))
    return document


@cache
def load_weasyprint() -> Any:
    os.environ.setdefault("SOURCE_DATE_EPOCH", "0")  # fontTools otherwise stamps each font with the time
    for noisy in ("weasyprint", "fontTools"):
        logging.getLogger(noisy).setLevel(logging.CRITICAL)
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except Exception as error:  # an old or foreign Pango fails in ways of its own
        cause = Text(
            "Для WeasyPrint нужна библиотека Pango, а её нет.",
            "WeasyPrint needs the Pango library, which is missing.",
        )
        raise NoPango(*join([cause, _INSTALL_PANGO.get(sys.platform, _INSTALL_PANGO["linux"])])) from error
    logging.getLogger("weasyprint").setLevel(logging.CRITICAL)
    return weasyprint


def _with_scripts(page: str) -> str:
    def script(signs: re.Match[str]) -> str:
        return "<{0}>{1}</{0}>".format("sup" if signs[1] else "sub", as_ordinary(signs[0]))

    if not SCRIPT_SIGNS.search(page):
        return page
    return _BETWEEN_TAGS.sub(lambda text: SCRIPT_SIGNS.sub(script, text[0]), page)


def _with_safe_spaces(page: str) -> str:
    """When a text fills its line and only its last space does not, WeasyPrint breaks after its first word."""

    def moved(space: re.Match[str]) -> str:
        return "<i> " if space[1] else "<span> </span>"

    return _PARAGRAPH.sub(lambda paragraph: _SPACE_AFTER_LONG_TEXT.sub(moved, paragraph[0]), page)


@cache
def _images() -> dict[str, Any]:
    return {}


@cache
def _fonts() -> Any:
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration

    faces = "".join(
        f'@font-face {{ font-family: "{FONT_FAMILY}"; src: url("{font_file(italic, bold).as_uri()}");'
        f" font-style: {'italic' if italic else 'normal'}; font-weight: {'bold' if bold else 'normal'} }}"
        for italic in (False, True)
        for bold in (False, True)
    )
    fonts = FontConfiguration()
    CSS(string=faces, font_config=fonts, url_fetcher=_fetcher(None))
    return fonts


@lru_cache(maxsize=8)
def _stylesheet(css: str, base: str, own_folder: Path | None) -> Any:
    from weasyprint import CSS

    return CSS(string=css, base_url=base, font_config=_fonts(), url_fetcher=_fetcher(own_folder))


def may_fetch(url: str, own_folder: Path | None) -> bool:
    parts = urlsplit(url)
    if parts.scheme != "file" or parts.netloc:
        return parts.scheme == "data"
    path = Path(url2pathname(parts.path)).resolve()
    return any(path.is_relative_to(folder.resolve()) for folder in (FONTS, own_folder) if folder)


@cache
def _fetcher(own_folder: Path | None) -> Any:
    from weasyprint.urls import URLFetcher

    class LocalFetcher(URLFetcher):  # type: ignore[misc]  # WeasyPrint has no annotations
        def fetch(self, url: str, headers: Any = None) -> Any:
            if not may_fetch(url, own_folder):
                raise ValueError(f"{url} is outside the templates' folder")
            return super().fetch(url, headers)

    return LocalFetcher(allowed_protocols=("file", "data"))
