"""Reading TOML that someone typed in Notepad."""

from __future__ import annotations

import re
import tomllib
from typing import Any

from problem_bank.text import Text, UserError, join

_HINTS = (
    (r"=\s*[«“”„]", Text('Кавычки должны быть прямыми: "…".', 'Quotes must be straight: "…".')),
    (r"=\s*-?\d+,\d", Text("Дробную часть отделяйте точкой: 0.95.", "Use a decimal point: 0.95.")),
    (r'"[^"]*\\', Text("В путях пишите / вместо \\.", "In a path, write / for \\.")),
    (r"=\s*(?!true|false)[^\W\d]", Text("Текст нужно заключить в кавычки.", "Text needs quotes round it.")),
)


def parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line (\d+)", str(error))
        number = int(place[1]) if place else len(text.rstrip().split("\n"))
        line = text.split("\n")[number - 1].strip()[:100]
        message = Text(
            f"строка {number} не читается: {line} ({error}).",
            f"line {number} cannot be read: {line} ({error}).",
        )
        hints = [hint for pattern, hint in _HINTS if re.search(pattern, line)]
        raise UserError(*join([message, *hints[:1]])) from None
