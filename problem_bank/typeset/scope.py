"""All that a page or a figure prints of one task: its symbols, and its words with the values put in."""

from __future__ import annotations

from typing import Any

from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.solving.case import Case
from problem_bank.solving.narration import Narration
from problem_bank.solving.problem import Problem
from problem_bank.text import Language, Text, as_text
from problem_bank.typeset.model import Inline, Row
from problem_bank.typeset.prose import DASH, prose, value_in_words
from problem_bank.typeset.symbols import Symbols, number_row

__all__ = ["DASH", "Scope", "capitalised", "formula_row", "number_row"]

_NO_PROBLEM = Problem()


class Scope(Symbols):
    def prose(self, text: str | Text) -> Inline:
        return prose(as_text(text)(self.language), self)

    def value(self, name: str, value: Any, index: int | None = None) -> Inline:
        """One of `name`'s values or a list of them, without the unit."""
        return value_in_words(name, value, index, self)

    def heading(self, name: str, in_words: bool = False) -> Inline:
        """For a column or an axis: "symbol, unit", after the quantity's name if `in_words`."""
        symbol, unit = self.symbol(name), self.unit(name)
        words = capitalised(self.prose(self.quantity(name).name)) if in_words or not symbol else ()
        parts: Inline = (*words, *([" "] if words and symbol else []), *([symbol] if symbol else []))
        return (*parts, f",{NO_BREAK_SPACE}{unit}") if unit else parts


def formula_row(source: str, language: Language) -> Row:
    """A formula outside any task, its names printed as their own symbols."""
    row = Scope(Narration(Case.of(_NO_PROBLEM, {})), language).prose(f"${source}$")[0]
    assert isinstance(row, tuple)
    return row


def capitalised(content: Inline) -> Inline:
    if content and isinstance(content[0], str) and not "α" <= content[0][:1] <= "ω":
        return (content[0][:1].upper() + content[0][1:], *content[1:])
    return content
