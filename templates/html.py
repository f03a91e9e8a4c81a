"""The page model as HTML. WeasyPrint has no MathML, so formulas are spans that `blocks.css` arranges."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby

from markupsafe import Markup, escape

from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.typeset.model import (
    BigOperator,
    Block,
    Equation,
    Fenced,
    Figure,
    Fraction,
    Inline,
    MathNode,
    Operator,
    Paragraph,
    Root,
    Row,
    Run,
    Scripts,
    Table,
    is_tall,
)
from problem_bank.typeset.plain import plain_text
from templates.svg import svg

# The font has no floor and ceiling brackets, so borders draw them.
_RULED_FENCES = {"⌊": "floor", "⌈": "ceiling", "|": "bars"}
_LONGEST_CENTRED_CELL = 22


def inline_html(content: Inline) -> Markup:
    return Markup("".join(escape(part) if isinstance(part, str) else _formula(part) for part in content))


def blocks_html(blocks: Iterable[Block]) -> Markup:
    parts = []
    for are_figures, run in groupby(blocks, key=lambda block: isinstance(block, Figure)):
        html = "".join(map(_block, run))
        parts.append(f'<div class="figures">{html}</div>' if are_figures else html)
    return Markup("\n".join(parts))


def _block(block: Block) -> str:
    match block:
        case Paragraph(content, leads):
            return f"""<p{' class="leads"' * leads}>{inline_html(content)}</p>"""
        case Equation(content):
            return f'<p class="equation">{inline_html(content)}</p>'
        case Figure(drawing, caption):
            below = f"<figcaption>{inline_html(caption)}</figcaption>" if caption else ""
            return f"<figure>{svg(drawing)}{below}</figure>"
        case Table():
            return _table(block)


def _table(table: Table) -> str:
    body = table.rows if table.across else table.rows[1:]
    wordy = [
        any(len(plain_text(cell)) > _LONGEST_CENTRED_CELL for cell in column)
        for column in zip(*body, strict=True)
    ]

    def cell(content: Inline, row: int, column: int) -> str:
        if (column if table.across else row) == 0:
            return f"<th>{inline_html(content)}</th>"
        return f"""<td{' class="words"' * wordy[column]}>{inline_html(content)}</td>"""

    rows = [
        f"<tr>{''.join(cell(c, i, j) for j, c in enumerate(row))}</tr>" for i, row in enumerate(table.rows)
    ]
    caption = f'<p class="caption">{inline_html(table.caption)}</p>' if table.caption else ""
    if table.across:
        return f'{caption}<table class="across">{"".join(rows)}</table>'
    return f"{caption}<table><thead>{rows[0]}</thead><tbody>{''.join(rows[1:])}</tbody></table>"


def _formula(row: Row) -> str:
    """Lines break after a breakable sign and nowhere else."""
    pieces: list[list[MathNode]] = [[]]
    for node in row:
        pieces[-1].append(node)
        if isinstance(node, Operator) and node.breakable:
            pieces.append([])
    return " ".join(_unbroken(_row(tuple(piece)).removesuffix(" ")) for piece in pieces if piece) + (
        "" if pieces[-1] or not row else " "
    )


def _unbroken(html: str) -> str:
    words = html.replace("</", "<")
    could_break = "<span" in words or any(sign in words for sign in "/–|…!")
    is_long_sum = html.count(f"{NO_BREAK_SPACE}+ ") > 2
    return f'<span class="whole">{html}</span>' if could_break and not is_long_sum else html


def _row(row: Row) -> str:
    html = "".join(map(_node, row)).replace("</i><i>", "")
    return html.replace("f</i>(", "f</i>\u200a(").replace("f</i>*", "f</i>\u200a*")  # an italic f overhangs


def _node(node: MathNode) -> str:
    match node:
        case Run(text, italic):
            return f"<i>{escape(text)}</i>" if italic else str(escape(text))
        case Operator(sign, breakable):
            return f"{NO_BREAK_SPACE}{escape(sign)}{' ' if breakable else NO_BREAK_SPACE}"
        case Scripts(base, sub, sup):
            return _row(base) + _scripts(sub, sup)
        case Fraction(numerator, denominator):
            return f'<span class="fraction"><span>{_row(numerator)}</span><span>{_row(denominator)}</span></span>'
        case Root(body):
            return f'<span class="root">{_row(body)}</span>'
        case Fenced():
            return _fenced(node)
        case BigOperator(sign, below, above):
            if not below:
                return f"{sign}{NO_BREAK_SPACE}"
            limits = f"<small>{_row(above)}</small><big>{sign}</big><small>{_row(below)}</small>"
            return f'<span class="limits">{limits}</span>'


def _scripts(sub: Row, sup: Row) -> str:
    lowered = f"<sub>{_row(sub)}</sub>" if sub else ""
    if sup == (Run("*"),):  # the font's asterisk is raised already
        return lowered + "*"
    if sub and sup:
        return f'<span class="scripts"><span>{_row(sup)}</span><span>{_row(sub)}</span></span>'
    return lowered or f"<sup>{_row(sup)}</sup>"


def _fenced(node: Fenced) -> str:
    body = _row(node.body)
    if node.left in _RULED_FENCES:
        return f'<span class="{_RULED_FENCES[node.left]}">{body}</span>'
    if is_tall(node.body):
        return f'<span class="tall">{node.left}</span>{body}<span class="tall">{node.right}</span>'
    return node.left + body + node.right
