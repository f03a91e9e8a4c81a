"""Pieces of a typeset formula, and how they are put together: brackets, dots, powers, long sums."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from enum import IntEnum
from typing import NamedTuple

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
from problem_bank.typeset.plain import plain_math

_LINE_OF_TERMS = 64


class Binding(IntEnum):
    """How tightly a piece holds together; a looser one needs brackets inside a tighter."""

    SUM = 1
    NEGATIVE = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


class Piece(NamedTuple):
    row: Row
    binding: Binding = Binding.ATOM

    def within(self, binding: Binding) -> Row:
        if self.binding >= binding:
            return self.row
        has_brackets = any(isinstance(node, Fenced) and node.left == "(" for node in self.row)
        return (Fenced(self.row, "[", "]") if has_brackets else Fenced(self.row),)


def signed(row: Row, value: Decimal) -> Piece:
    return Piece(row, Binding.NEGATIVE if value < 0 else Binding.PRODUCT if len(row) > 1 else Binding.ATOM)


def later_factor(piece: Piece) -> Row:
    """3·(5·10⁻⁴), since 3·5·10⁻⁴ hides which numbers were put in."""
    first = piece.row[0] if piece.row else None
    has_power_of_ten = isinstance(first, Run) and len(first.text) > 1 and first.text.endswith("·")
    return piece.within(Binding.ATOM if has_power_of_ten else Binding.PRODUCT)


def ends_raised(row: Row) -> bool:
    return bool(row) and isinstance(row[-1], Scripts) and bool(row[-1].sup)


def raised(base: Piece, power: Row) -> Piece:
    row = base.within(Binding.ATOM)
    if row and isinstance(row[-1], Scripts):
        return Piece((*row[:-1], replace(row[-1], sup=power)), Binding.POWER)
    return Piece((Scripts(row, sup=power),), Binding.POWER)


def tight(row: Row) -> Row:
    return tuple(
        Run(node.sign)
        if isinstance(node, Operator)
        else replace(node, body=tight(node.body))
        if isinstance(node, Fenced)
        else node
        for node in row
    )


def over_j(row: Row) -> Row:
    def renamed(node: MathNode) -> MathNode:
        if isinstance(node, Scripts):
            return replace(node, sub=over_j(node.sub))
        if isinstance(node, Fenced | Root):
            return replace(node, body=over_j(node.body))
        if isinstance(node, Fraction):
            return Fraction(over_j(node.numerator), over_j(node.denominator))
        return Run("j", italic=True) if node == Run("i", italic=True) else node

    return tuple(map(renamed, row))


def joined(rows: Sequence[Row], between: MathNode) -> Row:
    return tuple(node for row in rows for node in (between, *row))[1:]


def elided(terms: list[Piece]) -> list[Piece]:
    """Keep a long sum to one line: its first terms, dots, and its last."""
    widths = [len(plain_math(term.row)) + 2 for term in terms]
    if len(terms) <= 4 or sum(widths) <= _LINE_OF_TERMS:
        return terms
    return [*terms[: 3 if sum(widths[:4]) <= _LINE_OF_TERMS // 2 else 2], Piece((Run("…"),)), terms[-1]]


def reads_as_product(left: Row, right: Row) -> bool:
    """Whether λt or 2(1 − P) is as clear without a dot."""
    before, after = plain_math(left), plain_math(right)
    if any(isinstance(node, BigOperator) for node in left) or "/" in before or is_tall(right[:1]):
        return False
    if after[:1].isdigit() or after.startswith(("Δ", "exp", "ln", "lg")):
        return before.isdigit() and not after[:1].isdigit()
    if NO_BREAK_SPACE in before or "Δ" in before or "*" in before or isinstance(left[-1], Root):
        return False
    return not after.startswith(("(", "[")) or before.isdigit() or isinstance(left[-1], Fenced)
