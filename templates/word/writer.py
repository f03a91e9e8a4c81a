"""The page model as a Word document."""

from __future__ import annotations

import io
from collections.abc import Iterable
from itertools import groupby
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from docx import Document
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
from problem_bank.typeset.plain import plain_text
from storage.spreadsheets import TIMELESS, xml_safe
from templates.pictures.png import png
from templates.word.equations import equation, needs_equation

CENTRE, JUSTIFY = WD_ALIGN_PARAGRAPH.CENTER, WD_ALIGN_PARAGRAPH.JUSTIFY
_FONT = "Times New Roman"
_TEXT_WIDTH_MM = 171
_MM_PER_CHARACTER, _CELL_MARGINS_MM = 1.9, 4.5
_LONGEST_WORDS_ON_ONE_LINE = 40


class WordWriter:
    def __init__(self, title: str, language: Language, footer: str) -> None:
        self.document = Document()
        self._starts_page = False
        section = self.document.sections[0]
        section.page_width, section.page_height = Mm(210), Mm(297)
        section.left_margin, section.right_margin = Mm(22), Mm(17)
        section.top_margin, section.bottom_margin = Mm(17), Mm(20)
        section.footer.paragraphs[0].add_run(xml_safe(footer)).font.size = Pt(9)
        for name, size, before in (
            ("Normal", 12, 0),
            ("Heading 1", 15, 4),
            ("Heading 2", 13, 0),
            ("Heading 3", 12, 10),
        ):
            _restyle(self.document.styles[name], size, before, language)
        properties = self.document.core_properties
        properties.title, properties.author, properties.comments = xml_safe(title)[:255], "", ""
        properties.last_modified_by = ""
        properties.created = properties.modified = TIMELESS

    def new_page(self) -> None:
        self._starts_page = True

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
                    picture.add_picture(io.BytesIO(png(drawing)), width=Pt(min(drawing.width, FULL_WIDTH)))
                    if caption:
                        self.paragraph(caption, align=CENTRE)

    def to_bytes(self) -> bytes:
        buffer = io.BytesIO()
        self.document.save(buffer)
        return _timeless_zip(buffer.getvalue())

    def _table(self, table: Table) -> None:
        if table.caption:
            self.paragraph(table.caption, align=CENTRE, keep=True)
        widths = _column_widths(table)
        grid = self.document.add_table(0, len(widths), "Table Grid")
        grid.alignment, grid.autofit = WD_TABLE_ALIGNMENT.CENTER, False
        for column, width in zip(grid.columns, widths, strict=True):
            column.width = Mm(width)
        longest = [max(len(plain_text(cell)) for cell in column) for column in zip(*table.rows, strict=True)]
        alignments = [CENTRE if length <= _LONGEST_WORDS_ON_ONE_LINE else None for length in longest]
        for row in table.rows:
            for cell, content, align in zip(grid.add_row().cells, row, alignments, strict=True):
                paragraph = cell.paragraphs[0]
                paragraph.alignment = align
                paragraph.paragraph_format.keep_with_next = row is not table.rows[-1]
                _fill(paragraph, content, Pt(10.5))
        self.paragraph(()).paragraph_format.line_spacing = Pt(4)  # or Word would join it to the next table


def _timeless_zip(content: bytes) -> bytes:
    """Without the times of its members, the same content gives the same bytes."""
    buffer = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as source, ZipFile(buffer, "w") as target:
        for name in source.namelist():
            target.writestr(ZipInfo(name), source.read(name), ZIP_DEFLATED)
    return buffer.getvalue()


def _column_widths(table: Table) -> list[float]:
    """Columns of numbers get what they need, and columns of words share the rest."""
    columns = [[plain_text(cell) for cell in column] for column in zip(*table.rows, strict=True)]

    def needed(pieces: Iterable[str]) -> float:
        return max(map(len, pieces), default=0) * _MM_PER_CHARACTER + _CELL_MARGINS_MM

    widest = [needed(line for cell in column for line in cell.split("\n")) for column in columns]
    least = [
        needed(word for cell in column for word in cell.replace("\n", " ").split(" ")) for column in columns
    ]
    if sum(widest) <= _TEXT_WIDTH_MM or sum(widest) == sum(least):
        return widest
    share = max(0, _TEXT_WIDTH_MM - sum(least)) / (sum(widest) - sum(least))
    return [low + (high - low) * share for low, high in zip(least, widest, strict=True)]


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
            yield f"{NO_BREAK_SPACE}{node.sign}{' ' if node.breakable else NO_BREAK_SPACE}", False, script
        elif isinstance(node, Fenced):
            yield from _pieces((Run(node.left), *node.body, Run(node.right)), script)
        elif isinstance(node, Scripts):
            yield from _pieces(node.base, script)
            yield from _pieces(node.sub, "subscript")
            yield from _pieces(node.sup, "" if node.sup == (Run("*"),) else "superscript")
