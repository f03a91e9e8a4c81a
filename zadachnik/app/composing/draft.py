"""Editing an assignment's text so that comments, order and unknown keys stay as they were typed."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import tomlkit
from tomlkit.items import InlineTable

from problem_bank.text import UserError
from problem_bank.toml_text.parsing import parse_toml

Key = tuple[str | int, ...]
Changes = Mapping[Key, Any]
"""None removes a key."""

_OPENING = re.compile(
    r"(?m)^(?:[ \t]*#.*\n)*[ \t]*\[\[?[ \t]*([\w-]+)[ \t]*(\.[^\]\n]+)?\]\]?[ \t]*(?:#.*)?$"
)
_COMMENT = re.compile(r"""(?:"(?:\\.|[^"\\])*"|'[^']*'|[^"'#])*+(#.*)""")


@dataclass(frozen=True)
class Draft:
    text: str

    @cached_property
    def data(self) -> dict[str, Any]:
        return parse_toml(self.text)

    @property
    def tasks(self) -> list[dict[str, Any]]:
        tasks = self.data.get("tasks", [])
        return tasks if isinstance(tasks, list) and all(isinstance(task, dict) for task in tasks) else []

    def get(self, key: Key, default: Any = None) -> Any:
        value: Any = self.data
        try:
            for part in key:
                value = value[part]
        except (LookupError, TypeError):
            return default
        return value

    def with_values(self, changes: Changes) -> Draft:
        draft = self
        for key, value in changes.items():
            if draft.get(key) != value:
                draft = draft._with_value(key, value)
        return draft

    def with_task(self, type_id: str, title: str) -> Draft:
        entry = f"[[tasks]]  # {' '.join(title.split())}\n{tomlkit.dumps({'type': type_id})}"
        return self.with_task_text(entry, len(self.tasks))

    def task_text(self, position: int) -> str:
        """With its comments."""
        if not self._pieces:
            return tomlkit.dumps({"tasks": [self.tasks[position]]})
        pieces, places = self._pieces
        return pieces[places[position]]

    def with_task_text(self, text: str, position: int) -> Draft:
        if self.tasks and not self._pieces:
            longer = self.with_values({("tasks",): [*self.tasks, *Draft(text).tasks]})
        else:
            start = self if self.tasks else self.with_values({("tasks",): None})
            longer = Draft(f"{start.text.rstrip()}\n\n{text}")
        order = list(range(len(self.tasks)))
        order.insert(position, len(order))
        return longer.with_tasks_in(order) if position < len(self.tasks) else longer

    def with_tasks_in(self, order: Sequence[int]) -> Draft:
        """A task that `order` leaves out is removed. Each takes its comments with it."""
        if not self._pieces:
            return self.with_values({("tasks",): [self.tasks[position] for position in order]})
        pieces, places = self._pieces
        blocks = iter([f"{pieces[places[position]].rstrip()}\n\n" for position in order])
        text = "".join(next(blocks, "") if at in places else piece for at, piece in enumerate(pieces))
        return Draft(f"{text.rstrip()}\n")

    def _with_value(self, key: Key, value: Any) -> Draft:
        if key[0] != "tasks" or len(key) == 1 or not self._pieces:
            return self._edited(lambda document: _put(document, key, value))
        # By itself, since to tomlkit the comment above a task is the end of the one before.
        pieces, places = self._pieces
        at = places[int(key[1])]
        block = Draft(pieces[at])._edited(lambda document: _put(document, ("tasks", 0, *key[2:]), value))
        return Draft("".join([*pieces[:at], block.text, *pieces[at + 1 :]]))

    def _edited(self, edit: Callable[[Any], object]) -> Draft:
        document = tomlkit.parse(self.text)
        edit(document)
        return Draft(_with_comments_of(self.text, tomlkit.dumps(document)))

    @cached_property
    def _pieces(self) -> tuple[list[str], list[int]] | None:
        """The text cut at its tables, and which pieces are tasks. None where tasks are written otherwise."""
        cuts = [found for found in _OPENING.finditer(self.text) if not (found[1] == "tasks" and found[2])]
        edges = [0, *(found.start() for found in cuts), len(self.text)]
        pieces = [self.text[start:end] for start, end in pairwise(edges)]
        places = [at for at, found in enumerate(cuts, 1) if found[1] == "tasks"]
        try:
            is_true = [parse_toml(pieces[at]) for at in places] == [{"tasks": [task]} for task in self.tasks]
        except UserError:
            is_true = False
        return (pieces, places) if places and is_true else None


def _put(document: Any, key: Key, value: Any) -> None:
    table, (*outer, last) = document, key
    for depth, part in enumerate(outer):
        if isinstance(part, str) and part not in table:
            table[part] = tomlkit.inline_table() if depth else tomlkit.table()
        table = table[part]
    if value is not None:
        table[last] = _item(value)
        return
    del table[last]
    if not table and isinstance(table, InlineTable):
        _put(document, tuple(outer), None)


def _item(value: Any) -> Any:
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({name: _item(item) for name, item in value.items()})
        return table
    if isinstance(value, list):
        array = tomlkit.array()
        array.extend(map(_item, value))
        return array
    return value


def _with_comments_of(old: str, new: str) -> str:
    """A line that has gone with its comment stays, commented out."""
    before, after = old.splitlines(keepends=True), new.splitlines(keepends=True)
    lines: list[str] = []
    for tag, start, end, new_start, new_end in difflib.SequenceMatcher(None, before, after).get_opcodes():
        now = "".join(after[new_start:new_end])
        for line in before[start:end] if tag != "equal" else ():
            if (comment := _COMMENT.match(line)) and comment[1] not in now:
                lines.append(f"{'' if line.lstrip().startswith('#') else '# '}{line.rstrip()}\n")
        lines.append(now)
    return "".join(lines)
