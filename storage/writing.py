"""Writing files so that a failure, Ctrl-C or a kill never leaves one half written or a set half replaced."""

from __future__ import annotations

import errno
import filecmp
import json
import os
import re
import secrets
import shutil
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from problem_bank.text import Text, UserError, join
from storage.interrupts import stop_if_interrupted

_WORKING_FOLDER = ".zadachnik-unfinished"
_JOURNAL = "journal.json"
_LONGEST_NAME = 60
_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\..*)?", re.IGNORECASE)


def safe_name(name: str, longest: int = _LONGEST_NAME) -> str:
    """A user's text as part of a file name that every system takes."""
    printable = "".join(c if c.isprintable() else " " for c in unicodedata.normalize("NFC", name))
    cleaned = " ".join(re.sub(r'[<>:"/\\|?*]', "_", printable).split())[:longest].strip(". ")
    return f"_{cleaned}" if not cleaned or _RESERVED_ON_WINDOWS.fullmatch(cleaned) else cleaned


def write_file(path: Path, content: bytes) -> None:
    unfinished = path.with_name(f"{_WORKING_FOLDER}-{secrets.token_hex(4)}")
    try:
        with _explained(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            unfinished.write_bytes(content)
            stop_if_interrupted()
            unfinished.replace(path)
    finally:
        with suppress(OSError):
            unfinished.unlink()


def write_files(
    folder: Path, files: Mapping[str, bytes] | Iterable[tuple[str, bytes]], remove: Iterable[str] = ()
) -> None:
    """Write all of `files` under `folder` or none, and with them delete those of `remove` that are not new.

    `files` may be produced lazily: `remove` is read, and `folder` changed, only when the last is on disk.
    """
    created = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        with _working_in(folder) as working:
            names: list[str] = []
            spellings: dict[str, str] = {}
            for name, content in files.items() if isinstance(files, Mapping) else files:
                if (twin := spellings.setdefault(_as_systems_compare(name), name)) != name:
                    raise UserError(
                        f"имена файлов «{twin}» и «{name}» различаются только регистром букв",
                        f'the file names "{twin}" and "{name}" differ only in letter case',
                    )
                with _explained(folder / name):
                    (working / "new" / str(len(names))).write_bytes(content)
                names.append(name)
                stop_if_interrupted()
            _replace(folder, names, sorted(set(remove) - set(names)))
    except BaseException:
        with suppress(OSError):
            for path in created:
                path.rmdir()
        raise


def _as_systems_compare(name: str) -> str:
    return unicodedata.normalize("NFC", name).lower()


def recover(folder: Path) -> None:
    """Put back what was there before a write that was killed. One that is still going on is left alone."""
    if (folder / _WORKING_FOLDER).is_dir():
        with suppress(_Busy), _working_in(folder):
            pass


class _Busy(UserError):
    pass


@contextmanager
def _working_in(folder: Path) -> Iterator[Path]:
    """An empty working folder that no other process uses. An unfinished write is undone before and after."""
    from filelock import FileLock, Timeout

    working = folder / _WORKING_FOLDER
    lock = FileLock(working / "lock")
    with _explained(folder):
        working.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            raise _Busy(
                f"{folder}: в эту папку сейчас пишет другая команда. Дождитесь её завершения",
                f"{folder}: another command is writing here. Wait until it ends",
            ) from None
    try:
        with _explained(folder):
            _undo(folder)
            for name in ("old", "new"):
                shutil.rmtree(working / name, ignore_errors=True)
                (working / name).mkdir()
        yield working
    finally:
        with suppress(OSError):
            _undo(folder)
        lock.release()
        if not (working / _JOURNAL).exists():  # else the next command must try again
            shutil.rmtree(working, ignore_errors=True)


def _undo(folder: Path) -> None:
    working = folder / _WORKING_FOLDER
    if not (working / _JOURNAL).is_file():
        return
    for position, (name, existed) in reversed([*enumerate(json.loads((working / _JOURNAL).read_bytes()))]):
        path, old = folder / name, working / "old" / str(position)
        if ".." in Path(name).parts or Path(name).anchor:
            continue  # no journal of ours leads out of its folder
        if not existed:
            path.unlink(missing_ok=True)
            with suppress(OSError):  # it stays if anything else is in it
                path.parent.rmdir()
        elif old.exists() and not (path.exists() and filecmp.cmp(old, path, shallow=False)):
            path.unlink(missing_ok=True)  # or its name may keep the new letter case
            old.replace(path)
    (working / _JOURNAL).unlink()


def _replace(folder: Path, written: list[str], removed: list[str]) -> None:
    working = folder / _WORKING_FOLDER
    journal = [(name, (folder / name).is_file()) for name in (*written, *removed)]
    for position, (name, existed) in enumerate(journal):
        with _explained(folder / name):
            if (folder / name).is_dir():
                raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
            if existed:
                _keep_a_copy(folder / name, working / "old" / str(position))
    with _explained(folder):
        (working / "journal.new").write_text(json.dumps(journal))
        (working / "journal.new").replace(working / _JOURNAL)
    # The old go first: on Windows and macOS a name that differs only in letter case is the same file.
    for name in removed:
        with _explained(folder / name):
            (folder / name).unlink(missing_ok=True)
    for position, name in enumerate(written):
        with _explained(folder / name):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (working / "new" / str(position)).replace(folder / name)
    (working / _JOURNAL).unlink()


def _keep_a_copy(path: Path, copy: Path) -> None:
    try:
        copy.hardlink_to(path)
    except OSError:  # a flash drive has no links
        shutil.copy2(path, copy)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            cause = Text("на диске нет места", "the disk is full")
        elif isinstance(error, PermissionError):
            cause = Text(
                "файл открыт в другой программе (например, в Excel) или защищён от записи",
                "it is open in another program (Excel, say) or is write-protected",
            )
        else:
            cause = Text(str(error.strerror), str(error.strerror))
        message = Text("{path}: не удалось записать: {cause}.", "{path}: cannot write: {cause}.")
        intact = Text("Прежние файлы не изменены.", "Earlier files are unchanged.")
        raise UserError(*join([message.format(path=path, cause=cause), intact])) from error
