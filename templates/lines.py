"""What every format decides alike within a line: where a formula may break, and which signs are scripts."""

from __future__ import annotations

import re
import unicodedata
from itertools import pairwise

from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.typeset.model import Fenced, MathNode, Operator, Row, Run, Scripts
from problem_bank.typeset.plain import plain_math
from templates.measures import width

_LONGEST_KEPT_WHOLE = 24
WIDEST_LINE = 36
"""In ems: what surely fits a line of an equation."""
# A run of raised or of lowered signs, of which the bundled font lacks at least one.
SCRIPT_SIGNS = re.compile("([¹²³⁴-⁹ⁿ]*[⁰ⁱ⁺-⁾][⁰¹²³ⁱ⁴-ⁿ]*)|([₀-₉ₐ-ₔ]*[₊-₎ₕ-ₜ][₀-ₜ]*)")


def unbroken_pieces(row: Row) -> list[Row]:
    """A space stands between the pieces, and a line breaks only there.

    A result never opens a line alone: it takes along what it equals or, if that fills a line, its sign.
    """
    breaks = [i for i, node in enumerate(row[:-1]) if isinstance(node, Operator) and node.breakable]
    if breaks and width((row,)) > WIDEST_LINE:
        breaks = _outside_short_sides(row, breaks)
    if not breaks or len(plain_math(row)) <= _LONGEST_KEPT_WHOLE:
        return [row]
    pieces = [row[: breaks[0]]]
    for at, end in zip(breaks, [*breaks[1:], len(row)], strict=True):
        sign, following = plain_math(row[at : at + 1]).strip(), row[at + 1 : end]
        if sign != "≈" and (sign != "=" or end < len(row)):
            pieces[-1:] = (*pieces[-1], Run(NO_BREAK_SPACE + sign)), following
        elif width((pieces[-1] + following,)) < WIDEST_LINE:
            pieces[-1] += (Operator(sign), *following)
        else:
            pieces.append((Run(sign + NO_BREAK_SPACE), *following))
    return pieces


def _outside_short_sides(row: Row, breaks: list[int]) -> list[int]:
    """A long equality breaks at its «=», and within a side only if that side alone overfills a line."""
    equals = [at for at in breaks if plain_math(row[at : at + 1]).strip() in ("=", "≈")]
    sides = pairwise([-1, *equals, len(row)])
    long = [range(start, end) for start, end in sides if width((row[start + 1 : end],)) > WIDEST_LINE]
    return [at for at in breaks if at in equals or any(at in side for side in long)]


def inside(node: Fenced) -> Row:
    """No line breaks within short brackets."""
    is_short = len(plain_math(node.body)) <= _LONGEST_KEPT_WHOLE // 2
    return tuple(Operator(n.sign) if is_short and isinstance(n, Operator) else n for n in node.body)


def unbreakable(script: Row) -> Row:
    return tuple(
        Run(n.text.replace(" ", NO_BREAK_SPACE), n.italic) if isinstance(n, Run) else n for n in script
    )


def with_scripts(text: str, italic: bool = False) -> Row:
    """10⁻⁴ as someone types it, with a script in place of the signs that the font cannot print."""
    nodes: list[MathNode] = []
    start = 0
    for signs in SCRIPT_SIGNS.finditer(text):
        base, script = (Run(text[start : signs.start()], italic),), (Run(as_ordinary(signs[0])),)
        nodes.append(Scripts(base, sup=script) if signs[1] else Scripts(base, sub=script))
        start = signs.end()
    return (*nodes, Run(text[start:], italic))


def as_ordinary(signs: str) -> str:
    return unicodedata.normalize("NFKC", signs)
