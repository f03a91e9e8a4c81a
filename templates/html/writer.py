"""The page model as HTML."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import groupby

from markupsafe import Markup, escape

from problem_bank.figures.drawing import Drawing
from problem_bank.typeset.model import Block, Equation, Figure, Inline, Paragraph, Row, Table
from problem_bank.typeset.plain import plain_text
from templates.html.mathematics import formula_html, row_html
from templates.measures import (
    CELL_PADDING,
    TABLE_ROOM,
    column_widths,
    keeps_next_band,
    may_break,
    wordy_columns,
)
from templates.pictures.svg import svg

_LONGEST_UNBROKEN_EQUATION = 72


@dataclass(frozen=True)
class HtmlWriter:
    """Pages that bring `blocks.css` take the defaults; Moodle needs formulas, pictures and
    tables of its own."""

    formula: Callable[[Row], str] = formula_html
    unbroken: Callable[[Row], str] = row_html
    """For a formula that surely fits its line, and so needs no marks of where to break."""
    picture: Callable[[Drawing], str] = svg
    table_attributes: str = ""

    def inline(self, content: Inline) -> Markup:
        return Markup(
            "".join(escape(part) if isinstance(part, str) else self.formula(part) for part in content)
        )

    def blocks(self, blocks: Iterable[Block]) -> Markup:
        parts = []
        for are_figures, run in groupby(blocks, key=lambda block: isinstance(block, Figure)):
            html = "".join(map(self._block, run))
            parts.append(f'<div class="figures">{html}</div>' if are_figures else html)
        return Markup("\n".join(parts))

    def _block(self, block: Block) -> str:
        match block:
            case Paragraph(content, leads):
                return f"""<p{' class="leads"' * leads}>{self.inline(content)}</p>"""
            case Equation(content):
                if len(plain_text(content)) > _LONGEST_UNBROKEN_EQUATION:
                    return f'<p class="equation">{self.inline(content)}</p>'
                return f'<p class="equation whole">{replace(self, formula=self.unbroken).inline(content)}</p>'
            case Figure(drawing, caption):
                below = f"<figcaption>{self.inline(caption)}</figcaption>" if caption else ""
                return f"<figure>{self.picture(drawing)}{below}</figure>"
            case Table():
                return self._table(block)

    def _table(self, table: Table) -> str:
        wordy = wordy_columns(table)

        def cell(content: Inline, row: int, column: int) -> str:
            if (column if table.across else row) == 0:
                return f"<th>{self.inline(content)}</th>"
            return f"""<td{' class="words"' * wordy[column]}>{self.inline(content)}</td>"""

        rows = [
            f"<tr>{''.join(cell(c, i, j) for j, c in enumerate(row))}</tr>"
            for i, row in enumerate(table.rows)
        ]
        caption = f'<p class="caption">{self.inline(table.caption)}</p>' if table.caption else ""
        opening = f"{caption}<table{self.table_attributes}"
        if table.across:
            widths = column_widths(table.band_of, TABLE_ROOM, CELL_PADDING)
            columns = "".join(f'<col style="width: {each:.2f}em">' for each in widths)
            classes = "across" + " leads" * keeps_next_band(table)
            return f'{opening} class="{classes}">{columns}{"".join(rows)}</table>'
        opening += ' class="long"' * may_break(table)
        return f"{opening}><thead>{rows[0]}</thead><tbody>{''.join(rows[1:])}</tbody></table>"


inline_html = HtmlWriter().inline
blocks_html = HtmlWriter().blocks
