"""A student as the issued record keeps them."""

from __future__ import annotations

import re
from typing import Annotated

from pydantic import Field

from problem_bank.toml_text.validation import Model

_TAIL = re.compile(r"\s*(?:\(([^()]*)\)|\s(\d{5,}))$")


def split_name(name: str) -> tuple[str, str]:
    """The name as its bearer writes it, and what a list adds to tell namesakes apart: a group, a number."""
    tail = _TAIL.search(name, 1)
    return (name[: tail.start()], tail[1] or tail[2] or "") if tail else (name, "")


class IssuedStudent(Model):
    name: Annotated[str, Field(min_length=1)]
    """No two students of a record have the same: namesakes have their group or number in brackets."""
    variant: int
    group: str = ""
    record_book: str = ""
    moodle_id: str = ""
    former_names: list[str] = []
    """Sheets that were handed out before a renaming bear these."""
    has_left: bool = False
    """They owe nothing, but a paper of theirs is still graded."""
