"""Jinja2 pages, their CSS and fonts, and the page model written as HTML."""

from pathlib import Path

FONTS = Path(__file__).parent / "fonts"
PAGES = Path(__file__).parent / "html" / "pages"
# Under its own name, WeasyPrint could take glyphs from a system's other version of the font by our numbers.
FONT_FAMILY = "Liberation Serif Bundled"


def font_file(italic: bool = False, bold: bool = False) -> Path:
    return FONTS / f"LiberationSerif-{'Bold' * bold + 'Italic' * italic or 'Regular'}.ttf"
