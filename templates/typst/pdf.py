"""Typst code to PDF. It sees no system font, and no file but the pages' own."""

from __future__ import annotations

import io
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import Any

from templates import FONTS, Rendered
from templates.typst.environment import PAGES

# The last page of each part comes back among the keywords: a query would lay the pages out again.
_OPENING = """#import "/blocks.typ": *
#import "/print.typ": *
#context { set document(keywords: query(metadata).map(end => str(end.location().page()))) }
"""


def to_pdf(pages: Sequence[str], with_fields: bool = False) -> Rendered:
    """Each page's code is numbered on its own. Typst lets other threads run while it works."""
    import typst
    from pypdf import PdfReader

    parts = "".join(f"#{{\nlet part = part.with(<end-{n}>)\n{page}\n}}\n" for n, page in enumerate(pages))
    source = (_OPENING + parts).encode(errors="replace")
    compiler = typst.Compiler(root=PAGES, font_paths=_fonts(), ignore_system_fonts=True)
    pdf = compiler.compile(source, timestamp=0, pdf_tags=False)
    assert isinstance(pdf, bytes)
    information: Any = PdfReader(io.BytesIO(pdf)).metadata
    ends = [0, *map(int, information.keywords.split(","))]
    if with_fields:
        from templates.typst.fields import with_text_fields

        pdf = with_text_fields(pdf)
    return Rendered(pdf, [end - start for start, end in pairwise(ends)])


@cache
def _fonts() -> Any:
    """Typst's own fonts serve for a user's sign that ours lacks."""
    import typst

    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=True, font_paths=[FONTS])
