"""Removing by moving aside, so that it can be undone."""

from __future__ import annotations

import json
import re
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from problem_bank.text import UserError
from storage.writing import write_file

_FOLDER = ".zadachnik-removed"
_LIST = "removed.json"


class Removal(NamedTuple):
    id: str
    title: str
    paths: list[str]
    """Where its files were, from the course folder."""


class Trash:
    def __init__(self, root: Path) -> None:
        self._root, self._folder = root, root / _FOLDER

    def remove(self, title: str, paths: Sequence[Path]) -> str:
        paths = [path for path in paths if path.exists()]
        place = self._folder / str(time.time_ns())
        listed = {"title": title, "paths": [path.relative_to(self._root).as_posix() for path in paths]}
        write_file(place / _LIST, json.dumps(listed, ensure_ascii=False).encode(errors="replace"))
        _move([(path, place / str(position)) for position, path in enumerate(paths)])
        return place.name

    def removals(self) -> list[Removal]:
        """The latest first."""
        found = []
        for file in sorted(self._folder.glob(f"*/{_LIST}"), reverse=True):
            with suppress(OSError, ValueError, TypeError):
                if re.fullmatch(r"\d+", file.parent.name) and any(file.parent.glob("[0-9]*")):
                    found.append(Removal(file.parent.name, **json.loads(file.read_bytes())))
        return found

    def restore(self, removal_id: str) -> None:
        removal = next((each for each in self.removals() if each.id == removal_id), None)
        if removal is None:
            raise UserError(
                "возвращать нечего: это уже сделано", "there is nothing to bring back: that is done"
            )
        place = self._folder / removal.id
        moves = [(place / str(position), self._root / name) for position, name in enumerate(removal.paths)]
        moves = [(kept, path) for kept, path in moves if kept.exists()]
        for _, path in moves:
            if path.exists() or not path.parent.resolve().is_relative_to(self._root):
                raise UserError(
                    f"вернуть нельзя: имя «{path.name}» уже занято. Сначала уберите то, что так называется",
                    f'it cannot be brought back: the name "{path.name}" is taken. Remove what has it first',
                )
        _move(moves)
        with suppress(OSError):
            (place / _LIST).unlink()
            place.rmdir()


def _move(moves: Sequence[tuple[Path, Path]]) -> None:
    """All or none."""
    for done, (old, new) in enumerate(moves):
        try:
            new.parent.mkdir(parents=True, exist_ok=True)
            old.rename(new)
        except OSError:
            for back, moved in reversed(moves[:done]):
                moved.rename(back)
            raise UserError(
                f"«{old.name}»: файл открыт в другой программе или защищён от записи. Ничего не изменено",
                f'"{old.name}": a file is open in another program or write-protected. Nothing has changed',
            ) from None
