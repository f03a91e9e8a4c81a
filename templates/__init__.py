"""The page model written in each format, a folder a format, and the font that they share."""

from pathlib import Path
from typing import Literal, NamedTuple

Engine = Literal["auto", "weasyprint", "typst"]
"""What makes PDF. `auto` is WeasyPrint where it loads, and Typst elsewhere."""
ENGINES: tuple[Engine, ...] = ("auto", "weasyprint", "typst")

FONTS = Path(__file__).parent / "fonts"
PAGES = Path(__file__).parent / "html" / "pages"
# Under its own name, WeasyPrint could take glyphs from a system's other version of the font by our numbers.
FONT_FAMILY = "Liberation Serif Bundled"


class Rendered(NamedTuple):
    """What an engine gives: one PDF, and how many of its pages each part took."""

    pdf: bytes
    page_counts: list[int]


def font_file(italic: bool = False, bold: bool = False) -> Path:
    return FONTS / f"LiberationSerif-{'Bold' * bold + 'Italic' * italic or 'Regular'}.ttf"
