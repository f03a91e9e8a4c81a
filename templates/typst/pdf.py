"""Typst code to PDF. It sees no system font, and no file but the pages' own."""

from __future__ import annotations

import io
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import typst
from pypdf import PdfReader

from templates import FONTS, Rendered
from templates.measures import barely_spills
from templates.typst.environment import PAGES
from templates.typst.fields import with_text_fields
from templates.typst.writer import scalar

# Where each part ends comes back among the keywords: a query would lay the pages out again.
_OPENING = """#import "/blocks.typ": *
#import "/print.typ": *
#let place-of(end) = str(end.location().page()) + " " + str(end.location().position().y.pt())
#context { set document(keywords: query(metadata).map(place-of)) }
"""
# Typst keeps the layouts of its last ten runs in memory. Empty runs push the old ones out.
_EMPTY_RUNS = 4


def to_pdf(pages: Sequence[str], with_fields: bool = False) -> Rendered:
    """Each page's code is numbered on its own. Typst lets other threads run while it works."""
    rendered, ends = _compiled(pages, [False] * len(pages))
    if any(spilling := list(map(barely_spills, rendered.page_counts, ends))):
        rendered, _ = _compiled(pages, spilling)
    if with_fields:
        return rendered._replace(pdf=with_text_fields(rendered.pdf))
    return rendered


def _compiled(pages: Sequence[str], tight: list[bool]) -> tuple[Rendered, list[float]]:
    parts = "".join(
        f"#{{\nlet part = part.with(<end-{n}>, tight: {scalar(tight[n])})\n{page}\n}}\n"
        for n, page in enumerate(pages)
    )
    compiler = typst.Compiler(root=PAGES, font_paths=_fonts(), ignore_system_fonts=True)
    pdf = compiler.compile((_OPENING + parts).encode(errors="replace"), timestamp=0, pdf_tags=False)
    assert isinstance(pdf, bytes)
    for _ in range(_EMPTY_RUNS):
        compiler.compile(b"", format="svg")
    information: Any = PdfReader(io.BytesIO(pdf)).metadata
    places = [place.split() for place in information.keywords.split(",")]
    last_pages = [0, *(int(page) for page, _ in places)]
    counts = [last - before for before, last in pairwise(last_pages)]
    return Rendered(pdf, counts), [float(end) for _, end in places]


@cache
def _fonts() -> typst.Fonts:
    """Typst's own fonts serve for a user's sign that ours lacks."""
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=True, font_paths=[FONTS])
