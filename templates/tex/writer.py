"""Mathematics as TeX, which Moodle gives to MathJax."""

from __future__ import annotations

import re
from html import escape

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
)
from problem_bank.typeset.notation import GREEK

_COMMANDS = {letter: f"\\{name} " for name, letter in GREEK.items()} | {
    "φ": r"\varphi ",
    "Δ": r"\Delta ",
    "Φ": r"\Phi ",
    "Γ": r"\Gamma ",
    "Λ": r"\Lambda ",
    "Σ": r"\Sigma ",
    "·": r"\cdot ",
    "−": "-",
    "≈": r"\approx ",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≠": r"\ne ",
    "→": r"\to ",
    "∑": r"\sum ",
    "∏": r"\prod ",
    "∫": r"\int ",
    "∞": r"\infty ",
    "…": r"\dots ",
    "<": r"\lt ",
    ">": r"\gt ",
    "⌊": r"\lfloor ",
    "⌋": r"\rfloor ",
    "⌈": r"\lceil ",
    "⌉": r"\rceil ",
    "–": r"\text{–}",
    "²": "^2",
    "′": "'",
    " ": r"\ ",
    "\u00a0": r"\,",
    "\\": r"\backslash ",
    "^": r"\wedge ",
    "~": r"\sim ",
    **{sign: f"\\{sign}" for sign in "%{}#$&_"},
}
_PIECE = re.compile(r"([A-Za-zА-Яа-яЁё]+)|(?<=\d)(,)(?=\d)|(.)", re.DOTALL)


def tex_html(row: Row) -> str:
    return escape(f"\\({tex(row)}\\)", quote=False) if row else ""


def tex(row: Row) -> str:
    return "".join(map(_node, row))


def _upright(text: str) -> str:
    def piece(match: re.Match[str]) -> str:
        word, comma, sign = match.groups()
        return f"\\text{{{word}}}" if word else "{,}" if comma else _COMMANDS.get(sign, sign)

    return _PIECE.sub(piece, text)


def _scripts(sub: Row, sup: Row) -> str:
    return (f"_{{{tex(sub)}}}" if sub else "") + (f"^{{{tex(sup)}}}" if sup else "")


def _node(node: MathNode) -> str:
    match node:
        case Run(text, italic):
            return text if italic else _upright(text)
        case Operator(sign):
            return _upright(sign)
        case Scripts(base, sub, sup):
            return f"{{{tex(base)}}}{_scripts(sub, sup)}"
        case Fraction(numerator, denominator):
            return f"\\dfrac{{{tex(numerator)}}}{{{tex(denominator)}}}"
        case Root(body):
            return f"\\sqrt{{{tex(body)}}}"
        case Fenced(body, left, right):
            return f"\\left{_upright(left)}{tex(body)}\\right{_upright(right)}"
        case BigOperator(sign, below, above):
            return _upright(sign) + _scripts(below, above)
