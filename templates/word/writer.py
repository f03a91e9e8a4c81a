"""The page model as a Word document."""

from __future__ import annotations

import io
from collections.abc import Iterable
from itertools import groupby
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from docx import Document
from docx.enum.section import WD_SECTION
from docx.enum.table import WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from problem_bank.figures.drawing import FULL_WIDTH
from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.text import Language
from problem_bank.typeset.model import (
    Block,
    Equation,
    Fenced,
    Figure,
    Inline,
    Operator,
    Paragraph,
    Row,
    Run,
    Scripts,
    Table,
)
from storage.spreadsheets import TIMELESS, xml_safe
from templates.measures import PAGE_WIDTH, column_widths, keeps_next_band, may_break, wordy_columns
from templates.pictures.png import png
from templates.word.equations import equation, needs_equation

CENTRE, JUSTIFY = WD_ALIGN_PARAGRAPH.CENTER, WD_ALIGN_PARAGRAPH.JUSTIFY
_FONT = "Times New Roman"
_TABLE_SCALE, _CELL_PADDING = 0.875, 1.3


class WordWriter:
    def __init__(self, title: str, language: Language, footer: str, compact: bool = False) -> None:
        self.is_compact, self.size = compact, 10 if compact else 12
        self.document = Document()
        self._starts_page = False
        section = self.document.sections[0]
        section.page_width, section.page_height = Mm(210), Mm(297)
        margins = map(Mm, (10, 12, 15, 16) if compact else (17, 17, 20, 22))
        section.top_margin, section.right_margin, section.bottom_margin, section.left_margin = margins
        section.footer_distance = Mm(8)
        section.footer.paragraphs[0].add_run(xml_safe(footer)).font.size = Pt(9)
        for name, larger, before in (
            ("Normal", 0, 0),
            ("Heading 1", 3, 4),
            ("Heading 2", 1, 0),
            ("Heading 3", 0, 10),
        ):
            _restyle(self.document.styles[name], self.size + larger, before, language)
        properties = self.document.core_properties
        properties.title, properties.author, properties.comments = xml_safe(title)[:255], "", ""
        properties.last_modified_by = ""
        properties.created = properties.modified = TIMELESS

    def new_page(self) -> None:
        self._starts_page = True

    def new_leaf(self) -> None:
        """In two-sided print, what follows starts on a front side."""
        self.document.add_section(WD_SECTION.ODD_PAGE)

    def paragraph(
        self, content: Inline, style: str | None = None, align: Any = None, keep: bool = False
    ) -> Any:
        paragraph = self.document.add_paragraph(style=style)
        paragraph.alignment = align
        paragraph.paragraph_format.keep_with_next = keep or None
        paragraph.paragraph_format.page_break_before = self._starts_page or None
        self._starts_page = False
        _fill(paragraph, content)
        return paragraph

    def blocks(self, blocks: Iterable[Block]) -> None:
        for block in blocks:
            match block:
                case Paragraph(content, leads):
                    self.paragraph(content, align=JUSTIFY, keep=leads)
                case Equation(content):
                    self.paragraph(content).paragraph_format.left_indent = Mm(8)
                case Table():
                    self._table(block)
                case Figure(drawing, caption):
                    picture = self.paragraph((), align=CENTRE, keep=bool(caption)).add_run()
                    image = drawing.picture.content if drawing.picture else png(drawing)
                    picture.add_picture(io.BytesIO(image), width=Pt(min(drawing.width, FULL_WIDTH)))
                    if caption:
                        self.paragraph(caption, align=CENTRE)

    def to_bytes(self) -> bytes:
        buffer = io.BytesIO()
        self.document.save(buffer)
        return _timeless_zip(buffer.getvalue())

    def _table(self, table: Table) -> None:
        if table.caption:
            self.paragraph(table.caption, align=CENTRE, keep=True)
        size = round(self.size * _TABLE_SCALE * 2) / 2
        widths = column_widths(table.band_of or table.rows, PAGE_WIDTH / size, _CELL_PADDING)
        grid = self.document.add_table(0, len(widths), "Table Grid")
        grid.alignment, grid.autofit = WD_TABLE_ALIGNMENT.CENTER, False
        for column, width in zip(grid.columns, widths, strict=True):
            column.width = Pt(width * size)
        alignments = [None if is_wordy else CENTRE for is_wordy in wordy_columns(table)]
        is_whole, leads = not may_break(table), keeps_next_band(table)
        for row in table.rows:
            for cell, content, align in zip(grid.add_row().cells, row, alignments, strict=True):
                paragraph = cell.paragraphs[0]
                paragraph.alignment = align
                paragraph.paragraph_format.keep_with_next = row is table.rows[0] or (
                    is_whole and (leads or row is not table.rows[-1])
                )
                _fill(paragraph, content, Pt(size))
        if not is_whole:
            grid.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
        # Or Word would join it to the next table.
        self.paragraph((), keep=leads).paragraph_format.line_spacing = Pt(4)


def _timeless_zip(content: bytes) -> bytes:
    """Without the times of its members, the same content gives the same bytes."""
    buffer = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as source, ZipFile(buffer, "w") as target:
        for name in source.namelist():
            target.writestr(ZipInfo(name), source.read(name), ZIP_DEFLATED)
    return buffer.getvalue()


def _restyle(style: Any, size: float, space_before: float, language: Language) -> None:
    properties = style.element.get_or_add_rPr()
    for themed in properties.findall(qn("w:rFonts")):
        properties.remove(themed)
    style.font.name, style.font.size, style.font.color.rgb = _FONT, Pt(size), RGBColor(0, 0, 0)
    properties.append(OxmlElement("w:lang", {qn("w:val"): "ru-RU" if language == "ru" else "en-GB"}))
    layout = style.paragraph_format
    layout.space_before, layout.space_after, layout.line_spacing = Pt(space_before), Pt(3), 1


def _fill(paragraph: Any, content: Inline, size: Pt | None = None) -> None:
    for are_equations, parts in groupby(
        content, key=lambda part: isinstance(part, tuple) and needs_equation(part)
    ):
        row = tuple(node for part in parts for node in ((Run(part),) if isinstance(part, str) else part))
        if are_equations:
            paragraph._p.append(equation(row))
            continue
        for (italic, script), pieces in groupby(_pieces(row, ""), key=lambda piece: piece[1:]):
            run = paragraph.add_run(xml_safe("".join(piece[0] for piece in pieces)))
            run.italic, run.font.size = italic or None, size
            if script:
                setattr(run.font, script, True)


def _pieces(row: Row, script: str) -> Iterable[tuple[str, bool, str]]:
    """Each piece of text, whether it is italic, and whether it is a subscript or a superscript."""
    for node in row:
        if isinstance(node, Run):
            yield node.text, node.italic, script
        elif isinstance(node, Operator):
            after = " " if node.breakable and node.sign != "≈" else NO_BREAK_SPACE
            yield f"{NO_BREAK_SPACE}{node.sign}{after}", False, script
        elif isinstance(node, Fenced):
            yield from _pieces((Run(node.left), *node.body, Run(node.right)), script)
        elif isinstance(node, Scripts):
            yield from _pieces(node.base, script)
            yield from _pieces(node.sub, "subscript")
            yield from _pieces(node.sup, "" if node.sup == (Run("*"),) else "superscript")
