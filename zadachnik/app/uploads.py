"""Keeping a file that the browser has sent: under its own name, and never over another."""

from __future__ import annotations

import filecmp
import os
import re
import secrets
import shutil
from contextlib import suppress
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from flask import request

from problem_bank.text import Text, UserError
from storage.text_files import LARGEST_FILE, MEGABYTE, too_large
from storage.writing import safe_name, write_file

LARGEST_UPLOAD = 500 * MEGABYTE
"""Of an archive. Any other file has the grader's own limit."""
TOO_LARGE = Text(
    "файл больше 500 МБ. Распакуйте архив и перетащите сюда папку",
    "the file is over 500 MB. Unpack the archive and drop the folder here",
)
_LONGEST_NAME = 110
_DEEPEST = 6


def uploaded() -> tuple[str, bytes]:
    """The name and the content of a small file, such as a list or a table."""
    file = request.files["file"]
    if len(data := file.read(LARGEST_FILE + 1)) > LARGEST_FILE:
        raise too_large()
    return safe_path(file.filename or "").name, data


def safe_path(name: str) -> Path:
    """Its folders are kept, since they may say whose the file is."""
    *folders, last = [part for part in re.split(r"[/\\]", name) if part.strip(". ")][-_DEEPEST:] or ["_"]
    stem = re.sub(r"(?s)(?<=.)\.[A-Za-z0-9-]{1,8}\Z", "", last)
    suffix = last.removeprefix(stem)
    return Path(
        *(safe_name(part, _LONGEST_NAME) for part in folders), safe_name(stem, _LONGEST_NAME) + suffix
    )


def keep(path: Path, content: IO[bytes], modified: float | None = None) -> Path:
    """`modified` is kept, since of a student's two files the later counts."""
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f"~${secrets.token_hex(4)}")  # the grader passes over such names
    try:
        with unfinished.open("wb") as file:
            shutil.copyfileobj(content, file)
        if unfinished.stat().st_size > LARGEST_FILE and path.suffix.lower() != ".zip":
            raise too_large()
        if not unfinished.stat().st_size:
            raise UserError("файл пуст", "the file is empty")
        with suppress(OSError, OverflowError, ValueError):
            if modified:
                os.utime(unfinished, (modified, modified))
        names = (path.with_stem(f"{path.stem} ({n})") if n > 1 else path for n in count(1))
        free = next(n for n in names if not os.path.lexists(n) or filecmp.cmp(n, unfinished, shallow=False))
        if not free.exists():
            unfinished.rename(free)
        return free
    finally:
        unfinished.unlink(missing_ok=True)


def keep_worksheet(path: Path, name: str, content: bytes) -> None:
    """It is tried first, so that a wrong file never takes the place of the right one."""
    from grader.moodle.worksheet import Worksheet

    with TemporaryDirectory() as folder:
        write_file(trial := Path(folder, name), content)
        try:
            Worksheet(trial)
        except UserError as error:
            raise UserError(*(said.replace(str(trial), name) for said in error.text)) from None
    write_file(path, content)
