"""Removing by moving aside, so that it can be undone."""

from __future__ import annotations

import json
import re
import shutil
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from problem_bank.text import UserError
from storage.text_files import read_text
from storage.writing import write_file

_FOLDER = ".zadachnik-removed"
_LIST = "removed.json"


class Removal(NamedTuple):
    id: str
    title: str
    paths: list[str]
    """Where its files were, from the course folder."""
    position: int | None = None
    """Of a task in its assignment's file. Then only the task's text is kept."""


class Trash:
    def __init__(self, root: Path) -> None:
        self._root, self._folder = root, root / _FOLDER

    def remove(self, title: str, paths: Sequence[Path]) -> str:
        paths = [path for path in paths if path.exists()]
        place = self._new_place(title, paths)
        _move([(path, place / str(position)) for position, path in enumerate(paths)])
        return place.name

    def keep_task(self, title: str, file: Path, position: int, text: str) -> str:
        place = self._new_place(title, [file], position=position)
        write_file(place / "0", text.encode())
        return place.name

    def removals(self, within: Path | None = None) -> list[Removal]:
        """Of files, the latest first."""
        return [each for each in self._all(within or self._root) if each.position is None]

    def tasks(self, file: Path) -> list[Removal]:
        return [each for each in self._all(file) if each.position is not None]

    @contextmanager
    def taking_task(self, file: Path, removal_id: str) -> Iterator[tuple[int, str]]:
        """Its position and its text, which stay here until they are safely put back."""
        removal = _find(self.tasks(file), removal_id)
        yield removal.position or 0, read_text(self._folder / removal.id / "0")
        shutil.rmtree(self._folder / removal.id, ignore_errors=True)

    def restore(self, removal_id: str) -> None:
        removal = _find(self.removals(), removal_id)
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

    def _new_place(self, title: str, paths: Sequence[Path], **more: int) -> Path:
        place = next(each for n in count(time.time_ns()) if not (each := self._folder / str(n)).exists())
        listed = {
            "title": title,
            "paths": [path.relative_to(self._root).as_posix() for path in paths],
            **more,
        }
        write_file(place / _LIST, json.dumps(listed, ensure_ascii=False).encode(errors="replace"))
        return place

    def _all(self, within: Path) -> list[Removal]:
        found = []
        for file in sorted(self._folder.glob(f"*/{_LIST}"), reverse=True):
            with suppress(OSError, ValueError, TypeError, IndexError):
                removal = Removal(file.parent.name, **json.loads(file.read_bytes()))
                is_whole = re.fullmatch(r"\d+", removal.id) and any(file.parent.glob("[0-9]*"))
                if is_whole and (self._root / removal.paths[0]).is_relative_to(within):
                    found.append(removal)
        return found


def _find(removals: list[Removal], removal_id: str) -> Removal:
    for removal in (each for each in removals if each.id == removal_id):
        return removal
    raise UserError("возвращать нечего: это уже сделано", "there is nothing to bring back: that is done")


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
