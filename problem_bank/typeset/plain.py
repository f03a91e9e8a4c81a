"""The page model as plain text: for the terminal, text forms, spreadsheets and the issued record."""

from __future__ import annotations

from collections.abc import Iterable

from problem_bank.typeset.model import (
    BigOperator,
    Block,
    Equation,
    Fenced,
    Figure,
    Fraction,
    Inline,
    Operator,
    Paragraph,
    Root,
    Row,
    Run,
    Scripts,
    Table,
)

_RAISED = str.maketrans("−0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def plain_math(row: Row) -> str:
    return "".join([node.text if isinstance(node, Run) else _node(node) for node in row])


def plain_text(content: Inline) -> str:
    return "".join(part if isinstance(part, str) else plain_math(part) for part in content)


def plain_blocks(blocks: Iterable[Block]) -> str:
    return "\n".join(filter(None, map(_block, blocks)))


def _grouped(row: Row, text: str = "") -> str:
    text = text or plain_math(row)
    is_single = len(row) == 1 and not any(sign in text for sign in "·/−")
    return text if is_single or text.isalnum() else f"({text})"


def _divisor(row: Row) -> str:
    """n/(Nt), since n/Nt reads two ways."""
    is_product = len(row) > 1 + (row[:1] == (Run("Δ"),))
    return f"({plain_math(row)})" if is_product else _grouped(row)


def _scripts(sub: Row, sup: Row) -> str:
    raised = plain_math(sup)
    lowered = f"_{_grouped(sub)}" if sub else ""
    if raised in ("", "*"):
        return raised + lowered
    as_digits = raised.translate(_RAISED)
    return lowered + (as_digits if not set(as_digits) & set(raised) else f"^{_grouped(sup, raised)}")


def _node(node: Operator | Scripts | Fraction | Root | Fenced | BigOperator) -> str:
    match node:
        case Operator(sign):
            return f" {sign} "
        case Scripts(base, sub, sup):
            return plain_math(base) + _scripts(sub, sup)
        case Fraction(numerator, denominator):
            return f"{_grouped(numerator)}/{_divisor(denominator)}"
        case Root(body):
            return f"√{_divisor(body)}"
        case Fenced(body, left, right):
            return left + plain_math(body) + right
        case BigOperator(sign, below, above):
            return sign + (f"[{plain_math(below)}…{plain_math(above)}] " if below else "")


def _block(block: Block) -> str:
    match block:
        case Paragraph(content):
            return plain_text(content)
        case Equation(content):
            return "    " + plain_text(content)
        case Figure(_, caption):
            return f"[{plain_text(caption)}]" if caption else ""
        case Table(rows, _, caption):
            cells = [[plain_text(cell) for cell in row] for row in rows]
            widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
            lines = ["    " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
            return "\n".join([plain_text(caption), *lines] if caption else lines)
