"""Long regular expressions, written an alternative a line."""

from __future__ import annotations

import re


def either(*patterns: str) -> str:
    return f"(?:{'|'.join(patterns)})"


def any_of(*patterns: str) -> re.Pattern[str]:
    """In either case of letters."""
    return re.compile(either(*patterns), re.IGNORECASE)


def overwritten(pattern: re.Pattern[str], sign: str, text: str) -> str:
    """Sign for sign, so that positions in the text hold."""
    return pattern.sub(lambda match: sign * len(match[0]), text)


def without(text: str, spans: list[tuple[int, int]]) -> str:
    signs = list(text)
    for start, end in spans:
        signs[start:end] = " " * len(signs[start:end])
    return "".join(signs)
