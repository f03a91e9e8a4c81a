"""Reading TOML that someone typed in Notepad."""

from __future__ import annotations

import re
import tomllib
from typing import Any

from problem_bank.text import Text, UserError, join
from problem_bank.toml_text.causes import cause_of

_STRING_OR_COMMENT = re.compile(
    r'(?s)"""(?:\\.|.)*?"""|\'\'\'.*?\'\'\'|"(?:\\.|[^"\\\n])*"|\'[^\'\n]*\'|#[^\n]*'
)
_NUMBERS = re.compile(r"\[([-\d\s,]+)\]")
_COMMAS = Text(
    "строка {n}: в списке {shown} запятые похожи на десятичные. Дробную часть отделяйте точкой: "
    "[120.5, 340.5]. Если все числа целые, поставьте пробел после каждой запятой",
    "line {n}: the commas in {shown} look like decimal ones. Use a decimal point: [120.5, 340.5]. If all the "
    "numbers are whole, put a space after each comma",
)


def parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line (\d+), column (\d+)", str(error))
        number = int(place[1]) if place else len(text.rstrip().split("\n"))
        line = text.split("\n")[number - 1]
        message = Text("строка {n} не читается: {line}.", "line {n} cannot be read: {line}.")
        cause = cause_of(line, int(place[2]) - 1 if place else len(line), str(error))
        raise UserError(*join([message.format(n=number, line=line.strip()[:100]), cause])) from None


def parse_typed_toml(text: str) -> dict[str, Any]:
    """Also refuses what is valid, but surely not what was meant. A stored text is not held to that."""
    data = parse_toml(text)
    bare = _STRING_OR_COMMENT.sub(
        lambda found: '"' * (found[0][0] != "#") + "\n" * found[0].count("\n"), text
    )
    for found in _NUMBERS.finditer(bare):
        if _has_decimal_commas(found[1].strip().rstrip(",")):
            line = bare.count("\n", 0, found.start()) + 1
            raise UserError(*_COMMAS.format(n=line, shown=" ".join(found[0].split())[:60]))
    return data


def _has_decimal_commas(items: str) -> bool:
    """Some commas have a space after them and some have none, or every other number is one digit."""
    spaced = re.split(r"\s+,\s*|,\s+", items)
    if len(spaced) > 1:
        return max(item.count(",") for item in spaced) == 1
    return bool(re.fullmatch(r"(-?\d\d+,[1-9],)+|(0,\d+,){2,}", f"{items},"))
