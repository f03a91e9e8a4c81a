"""Givens as an instructor types them in a table's cell or on the command line."""

from __future__ import annotations

import json
import re
from typing import Any

from problem_bank.declaring.quantities import Kind, Quantity
from problem_bank.text import UserError

_SIGNS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−–—еЕ\u00a0\u202f\u2009", "-0123456789---ee   ")
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_NUMBER = re.compile(
    r"(?P<mantissa>-?(?:\d{1,3}(?: \d{3})+|\d*)(?:[.,]\d+)?)"
    r"(?:[eE](?P<exponent>[-+]?\d{1,3})|\s*[·*×xх⋅∙]\s*10(?:\^\(?|(?=-))(?P<power>-?\d{1,3})\)?)?"
    r"\s*(?P<percent>%)?"
)
_LABEL = re.compile(r"[^\W\d_]+_?\{?([0-9]{1,3})\}?\s*=")
_ROWS = re.compile(r"\s*[|\n]\s*")


def given_from_text(quantity: Quantity, text: str) -> Any:
    """A list's items are parted by semicolons or spaces, the rows of a table by | or by lines;
    JSON works too."""
    text = text.strip()
    if text[:1] in "[{" and text:
        try:
            return json.loads(text)
        except (ValueError, RecursionError):
            if quantity.kind is Kind.STRUCTURE or quantity.depth != 1:
                raise UserError(f"«{text[:60]}» — не JSON", f'"{text[:60]}" is not JSON') from None
            text = text.strip("[]")
    if quantity.depth == 2:
        return [list_from_text(quantity, row) for row in _ROWS.split(text)]
    return list_from_text(quantity, text) if quantity.depth else item_from_text(quantity, text)


def list_from_text(quantity: Quantity, text: str) -> list[Any]:
    return [item_from_text(quantity, item) for item in _items(text.strip(" ;,"), quantity.kind) if item]


def item_from_text(quantity: Quantity, text: str) -> Any:
    if not quantity.kind.is_numeric:
        by_word = {word.lower(): option.value for option in quantity.options for word in option.text}
        return by_word.get(text.lower(), text)
    marked = re.sub(r"10(?=[⁻⁰¹²³⁴-⁹])", "10^", text).translate(_SIGNS).strip()
    match = _NUMBER.fullmatch(f"1·{marked}" if marked.startswith("10^") else marked)
    takes_percent = quantity.kind is Kind.PROBABILITY or quantity.unit == "%"
    if not match or not match["mantissa"].strip("-") or (match["percent"] and not takes_percent):
        raise UserError(f"«{text[:60]}» — не число", f'"{text[:60]}" is not a number')
    exponent = int(match["exponent"] or match["power"] or 0) - 2 * bool(
        match["percent"] and quantity.unit != "%"
    )
    return float(f"{match['mantissa'].replace(' ', '').replace(',', '.')}e{exponent}")


def _items(text: str, kind: Kind) -> list[str]:
    if kind.is_numeric and _LABEL.match(text := text.translate(_LOWERED)):
        _, *parts = _LABEL.split(text)
        if [int(index) for index in parts[::2]] != list(range(1, len(parts) // 2 + 1)):
            raise UserError(
                f"в «{text[:60]}» номера должны идти подряд от 1",
                f'in "{text[:60]}" the indices must run from 1 with no gap',
            )
        return [item.strip(" ,;\n") or "?" for item in parts[1::2]]
    if ";" in text:
        return [item.strip() for item in re.split(r"[;\n]", text)]
    if re.search(r",\s", text):
        return re.split(r",\s+|\n", text)
    is_unclear = re.search(r"\s0\d", text)
    if len(text.split()) == 1 and "," in text:
        if text.count(",") > 1 or "." in text or kind is Kind.COUNT or not kind.is_numeric:
            return text.split(",")
        is_unclear = re.fullmatch(r"[1-9]\d+,\d{2,}", text)
    if is_unclear:
        raise UserError(
            f"в «{text[:60]}» неясно, где кончается число: разделите значения точкой с запятой",
            f'in "{text[:60]}" it is unclear where a number ends: part the values with semicolons',
        )
    return text.split()
