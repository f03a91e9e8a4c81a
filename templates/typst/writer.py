"""The page model as Typst code, which calls the functions of `pages/blocks.typ`.

Text is written only as string literals, in which nothing is markup.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby, starmap

from problem_bank.figures.drawing import FULL_WIDTH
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
from problem_bank.typeset.plain import plain_math
from templates.lines import SCRIPT_SIGNS, WIDEST_LINE, inside, unbreakable, unbroken_pieces, with_scripts
from templates.measures import (
    CELL_PADDING,
    SCRIPT_SCALE,
    TABLE_ROOM,
    column_widths,
    keeps_next_band,
    may_break,
    width,
    wordy_columns,
)
from templates.pictures.svg import svg

_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n"}
_SPECIAL = re.compile(r'[\\"\x00-\x1f\x7f-\x9f]')
_SPACES = re.compile(r"[ \t\r\n]{2,}|[\t\r\n]")
_COULD_BREAK = re.compile(r"[/–|…!−+]|[)\]][(\[]| \S")
_RAISE, _RAISE_HIGH, _LOWER = -0.56, -1.5, 0.28
_DEEPEST_DRAWN = 6  # Typst refuses boxes that are nested very deep
_ITALIC_F = Run("f", italic=True)
_LONG_WORD = re.compile(r"\S{12}(?=\S{4})")
_RANGE_OF_LABELS = re.compile(r"\b(\d+\.\d+\.1–[\d.]+)")
_RULED_FENCES = {"⌊": "floor", "⌈": "ceiling", "|": "bars"}


class Code(str):
    """A Typst expression. Any other string is text."""


class _Box(Code):
    """A line could break on either side of it."""


def literal(text: str) -> Code:
    """A control character becomes a space."""
    escaped = _SPECIAL.sub(lambda sign: _ESCAPES.get(sign[0], " "), text)
    return Code(f'"{escaped}"')


def scalar(value: float) -> Code:
    """A number, true or false."""
    return Code(str(value).lower())


def words(text: str) -> Code:
    """As in HTML, a line's end is a space."""
    return inline((text,))


def wrapped(text: str) -> Code:
    """What a student typed, which may have no space to break at."""
    return words(_LONG_WORD.sub("\\g<0>\u200b", text))


def inline(content: Inline, keeps_lines: bool = False) -> Code:
    parts: list[str] = []
    for part in content:
        if isinstance(part, str):
            parts += _text(part if keeps_lines else _SPACES.sub(" ", part))
        else:
            parts += _formula(part)
    return _joined(parts)


def blocks(content: Sequence[Block], leads: bool = False) -> Code:
    """Blocks that lead keep their last line on one page with what follows."""
    calls = []
    for are_figures, run in groupby(content, key=lambda block: isinstance(block, Figure)):
        written = list(map(_block, run))
        calls += [f"figures({','.join(written)})"] if are_figures else written
    if leads and content and isinstance(content[-1], Paragraph | Equation):
        calls[-1] = f"leading(above:0.3em,{calls[-1]})"
    return Code("{\n" + "\n".join(calls) + "\n}")


def _joined(parts: Iterable[str]) -> Code:
    """Neighbouring texts become one literal."""
    terms: list[str] = []
    text = ""
    for part in parts:
        if isinstance(part, Code):
            terms += (literal(text), part) if text else (part,)
            text = ""
        else:
            text += part
    terms += [literal(text)] if text else []
    return Code(terms[0] if len(terms) == 1 else "{" + ";".join(terms) + "}" if terms else '""')


def _block(block: Block) -> str:
    match block:
        case Paragraph(content, leads):
            return f"{'leading' if leads else 'par'}({inline(content)})"
        case Equation(content):
            if width(content) > WIDEST_LINE:
                return f"equation({inline(content)})"
            parts = (_text(part) if isinstance(part, str) else _nodes(part) for part in content)
            return f"equation({_joined(piece for part in parts for piece in part)})"
        case Figure(drawing, caption):
            return (
                f"picture({literal(svg(drawing))},{min(drawing.width, FULL_WIDTH):.0f}pt,{inline(caption)})"
            )
        case Table():
            return _table(block)


def _table(table: Table) -> str:
    widths = column_widths(table.band_of or table.rows, TABLE_ROOM, CELL_PADDING)
    cells = [",".join(inline(cell, keeps_lines=True) for cell in row) for row in table.rows]
    if not table.across:
        cells[0] = f"headings({cells[0]})"
    return (
        f"data(({''.join(f'{each:.2f}em,' for each in widths)}),"
        f"({''.join('left,' if wordy else 'center,' for wordy in wordy_columns(table))}),"
        f"{min(1, TABLE_ROOM / sum(widths)):.2f},{scalar(may_break(table))},"
        f"{scalar(keeps_next_band(table))},{inline(table.caption)},\n" + ",\n".join(cells) + ")"
    )


@lru_cache(maxsize=4096)
def _formula(row: Row) -> tuple[str, ...]:
    parts: list[str] = []
    for piece in unbroken_pieces(row):
        written = list(_nodes(piece))
        could_break = any(isinstance(part, _Box) for part in written) or _COULD_BREAK.search(
            "".join(part for part in written if not isinstance(part, Code))
        )
        if could_break and width((piece,)) <= WIDEST_LINE:
            last = written.pop() if isinstance(piece[-1], Operator) else ""  # it holds on to what follows
            written = [Code(f"box({_joined(written)})"), last]
        parts += [" ", *written]
    return tuple(parts[1:])


@lru_cache(maxsize=4096)
def _text(text: str, italic: bool = False) -> tuple[str, ...]:
    if SCRIPT_SIGNS.search(text):
        return tuple(_nodes(with_scripts(text, italic)))
    if italic:
        return (Code(f"i({literal(text)})"),)
    pieces = _RANGE_OF_LABELS.split(text)
    return tuple(Code(f"box({literal(each)})") if n % 2 else each for n, each in enumerate(pieces))


def _row(row: Row, shift: float = 0) -> Code:
    return _joined(_nodes(row, shift))


def _nodes(row: Row, shift: float = 0) -> list[str]:
    """`shift` is how far below the line's own baseline the row stands, in its ems."""
    parts: list[str] = []
    for after, node in enumerate(row, 1):
        parts += _written(node, shift)
        if node == _ITALIC_F and plain_math(row[after : after + 1]).startswith("("):
            parts.append("\u202f")  # it overhangs
    return parts


@lru_cache(maxsize=4096)
def _written(node: MathNode, shift: float) -> tuple[str, ...]:
    """The same symbols come again in every step and variant."""
    return tuple(_node(node, shift))


def _node(node: MathNode, shift: float) -> Iterator[str]:
    match node:
        case Run(text, italic):
            yield from _text(text, italic)
        case Operator(sign, breakable):
            yield f"{NO_BREAK_SPACE}{sign}{' ' if breakable else NO_BREAK_SPACE}"
        case Scripts():
            yield from _scripts(node, shift)
        case Fraction(numerator, denominator):
            yield _Box(f"fraction({_row(numerator)},{_row(denominator)},{scalar(is_tall(denominator))})")
        case Root(body) if _nesting(body) > _DEEPEST_DRAWN:
            yield from ("√(", *_nodes(body, shift), ")")
        case Root(body):
            yield _drawn(f"root({_row(body)},{scalar(is_tall(body))})", shift)
        case Fenced():
            yield from _fenced(node, shift)
        case BigOperator(sign, below, above):
            limits = _drawn(f"limits({literal(sign)},{_row(below)},{_row(above)})", shift)
            yield limits if below else sign + NO_BREAK_SPACE


def _fenced(node: Fenced, shift: float) -> Iterator[str]:
    if node.left in _RULED_FENCES and _nesting(node.body) <= _DEEPEST_DRAWN:
        yield _drawn(f"{_RULED_FENCES[node.left]}({_row(inside(node))})", shift)
    elif is_tall(node.body):
        yield from (_Box(f"tall({literal(node.left)})"), *_nodes(inside(node)))
        yield _Box(f"tall({literal(node.right)})")
    else:
        yield from (node.left, *_nodes(inside(node), shift), node.right)


def _nesting(row: Row) -> int:
    return max((1 + _nesting(node.body) for node in row if isinstance(node, Root | Fenced)), default=0)


def _drawn(call: str, shift: float) -> _Box:
    """Typst shifts only the letters of a script, so a box with rules in it is shifted whole."""
    return _Box(f"box(baseline:{shift:.2f}em,text(baseline:0pt,{call}))" if shift else call)


def _scripts(node: Scripts, shift: float) -> Iterator[str]:
    def script(row: Row, by: float) -> Code:
        offset = shift / SCRIPT_SCALE + by
        return Code(f"script(baseline:{offset:.2f}em,{_row(unbreakable(row), offset)})")

    yield from _nodes(node.base, shift)
    if node.sup == (Run("*"),):  # the font's asterisk is raised already
        yield script(node.sub, _LOWER) if node.sub else "\u202f" * (node.base == (_ITALIC_F,))
        yield "*"
    elif node.sub and node.sup:
        both = sorted([(node.sub, _LOWER), (node.sup, _RAISE)], key=lambda each: width((each[0],)))
        yield _Box(f"scripts({','.join(starmap(script, both))})")
    elif node.sub:
        yield script(node.sub, _LOWER)
    elif node.sup:
        yield script(node.sup, _RAISE_HIGH if is_tall(node.base) else _RAISE)
