"""Talking to the terminal: in the user's language, on any code page, with progress only where it is seen."""

from __future__ import annotations

import codecs
import io
import json
import os
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from problem_bank.text import Language, Text, as_text

LANGUAGE_VARIABLE = "ZADACHNIK_LANG"
_STAND_INS = {
    **dict(zip("−–—·×«»≈…→⌊⌋⌈⌉\u2003\u202f\u00a0⁻", '---*x""~.>[][]   -', strict=True)),
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "√": "sqrt",
    "∑": "sum ",
    "∏": "prod ",
    "∫": "int ",
    "∞": "inf",
    "№": "No.",
}


class _Console:
    def __init__(self) -> None:
        chosen = os.environ.get(LANGUAGE_VARIABLE, "").lower()[:2]
        self._chosen: Language | None = "en" if chosen == "en" else "ru" if chosen == "ru" else None
        self._of_assignment: Language = "ru"
        self.escapes_json = False
        """A program that reads the output in the system's code page still reads JSON right."""

    @property
    def language(self) -> Language:
        """The user's own choice, else the assignment's, else Russian."""
        return self._chosen or self._of_assignment

    def choose(self, language: Language | None) -> None:
        self._chosen = language or self._chosen

    def follow(self, language: Language) -> None:
        self._of_assignment = language

    def say(self, text: str | Text, **fields: object) -> None:
        print(self._words(text, fields))

    def warn(self, text: str | Text, **fields: object) -> None:
        print(self._words(text, fields), file=sys.stderr)

    def json(self, data: Any, indent: int | None = 1) -> None:
        print(json.dumps(data, ensure_ascii=self.escapes_json, indent=indent))

    def _words(self, text: str | Text, fields: dict[str, object]) -> str:
        words = (as_text(text).format(**fields) if fields else as_text(text))(self.language)
        # A student's name must not be able to move the cursor or recolour the terminal.
        return "".join(" " if unicodedata.category(c) == "Cc" and c != "\n" else c for c in words)


console = _Console()


def tolerate_any_code_page() -> None:
    """A cp866 or cp1251 console has no λ or ⁻³; they are spelt out, and nothing fails.

    A code page with no Russian, which a pipe gets on a Western Windows, gives way to UTF-8.
    """
    codecs.register_error("spell", _spelt)
    console.escapes_json = codecs.lookup(sys.stdout.encoding or "ascii").name != "utf-8"
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            has_russian = "я".encode(stream.encoding, "ignore")
            stream.reconfigure(encoding=stream.encoding if has_russian else "utf-8", errors="spell")


def _spelt(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    sign, before = error.object[error.start], error.object[error.start - 1 : error.start]
    name = unicodedata.name(sign, "")
    spelt = (
        _STAND_INS.get(sign) or unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode() or "?"
    )
    if name.startswith("GREEK"):
        letter = name.split()[-1].replace("LAMDA", "LAMBDA")
        spelt = letter.capitalize() if "CAPITAL" in name else letter.lower()
    if name.startswith("SUPERSCRIPT") and not (
        before and unicodedata.name(before, "").startswith("SUPERSCRIPT")
    ):
        spelt = f"^{spelt}"
    return spelt, error.start + 1


@contextmanager
def progress_bar(title: Text) -> Iterator[Callable[[int, int | None], None]]:
    """Gives a function that takes how much is done, and of how much."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as progress:
        task = progress.add_task(title(console.language), total=None)
        yield lambda done, total: progress.update(task, completed=done, total=total)
