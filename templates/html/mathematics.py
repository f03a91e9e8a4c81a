"""Mathematics as HTML. WeasyPrint has no MathML, so formulas are spans that `blocks.css` arranges."""

from __future__ import annotations

from markupsafe import escape

from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.typeset.model import (
    BigOperator,
    Fenced,
    Fraction,
    MathNode,
    Operator,
    Root,
    Row,
    Run,
    Scripts,
    is_tall,
)
from templates.lines import inside, unbreakable, unbroken_pieces

# The font has no floor and ceiling brackets, so borders draw them.
_RULED_FENCES = {"⌊": "floor", "⌈": "ceiling", "|": "bars"}


def formula_html(row: Row) -> str:
    """Lines break after a breakable sign and nowhere else."""
    pieces = unbroken_pieces(row)
    if len(pieces) == 1 and any(isinstance(node, Operator) and node.breakable for node in row[:-1]):
        return f'<span class="whole">{row_html(row)}</span>'
    return " ".join(_unbroken(row_html(piece)) for piece in pieces)


def _unbroken(html: str) -> str:
    words = html.replace("</", "<")
    could_break = "<span" in words or any(sign in words for sign in "/–|…!")
    is_long_sum = html.count(f"{NO_BREAK_SPACE}+ ") > 2
    return f'<span class="whole">{html}</span>' if could_break and not is_long_sum else html


def row_html(row: Row) -> str:
    html = "".join(map(_node, row)).replace("</i><i>", "")
    return html.replace("f</i>(", "f</i>\u202f(").replace("f</i>*", "f</i>\u202f*")  # an italic f overhangs


def _node(node: MathNode) -> str:
    match node:
        case Run(text, italic):
            return f"<i>{escape(text)}</i>" if italic else str(escape(text))
        case Operator(sign, breakable):
            return f"{NO_BREAK_SPACE}{escape(sign)}{' ' if breakable else NO_BREAK_SPACE}"
        case Scripts(base, sub, sup):
            scripts = _scripts(unbreakable(sub), unbreakable(sup))
            return row_html(base) + (
                scripts.replace("<sup>", '<sup class="high">', 1) if is_tall(base) else scripts
            )
        case Fraction(numerator, denominator):
            parts = f"<span>{row_html(numerator)}</span><span>{row_html(denominator)}</span>"
            return f'<span class="fraction">{parts}</span>'
        case Root(body):
            return f'<span class="root">{row_html(body)}</span>'
        case Fenced():
            return _fenced(node)
        case BigOperator(sign, below, above):
            if not below:
                return f"{sign}{NO_BREAK_SPACE}"
            limits = f"<small>{row_html(above)}</small><big>{sign}</big><small>{row_html(below)}</small>"
            return f'<span class="limits">{limits}</span>'


def _scripts(sub: Row, sup: Row) -> str:
    lowered = f"<sub>{row_html(sub)}</sub>" if sub else ""
    if sup == (Run("*"),):  # the font's asterisk is raised already
        return lowered + "*"
    if sub and sup:
        return f'<span class="scripts"><span>{row_html(sup)}</span><span>{row_html(sub)}</span></span>'
    return lowered or f"<sup>{row_html(sup)}</sup>"


def _fenced(node: Fenced) -> str:
    body = row_html(inside(node))
    if node.left in _RULED_FENCES:
        return f'<span class="{_RULED_FENCES[node.left]}">{body}</span>'
    if is_tall(node.body):
        return f'<span class="tall">{node.left}</span>{body}<span class="tall">{node.right}</span>'
    return node.left + body + node.right
