"""Finding the files in folders and archives. Nothing is ever unpacked to disk."""

from __future__ import annotations

import datetime as dt
import io
import os
import re
import unicodedata
import zipfile
import zlib
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, NamedTuple

from grader.papers import Unread
from grader.submissions.submission import Stamp
from problem_bank.text import Text, UserError
from storage.packages import ZIP_MAGIC, read_entry
from storage.text_files import LARGEST_FILE, decode, read_bytes, too_large

MOST_UNPACKED_BYTES = 2 * 1024**3
MOST_UNPACKED_FILES = 20_000
DEEPEST_ARCHIVE = 3

_LITTER = re.compile(r"(?i)thumbs\.db|desktop\.ini|\.ds_store|__macosx|(~\$|\._|\.~lock\.).*")
_OFFICE_MARKS = {"[Content_Types].xml", "mimetype"}
_OFFICE_SUFFIXES = (".docx", ".xlsx", ".odt", ".ods")
_BROKEN_ZIP = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    ValueError,
    NotImplementedError,
    OverflowError,
)
_UTF8_NAME, _ENCRYPTED = 0x800, 0x1

_DAMAGED = Text("архив повреждён. Попросите прислать его заново", "the archive is damaged. Ask for it again")
_EMPTY = Text("архив пуст. Попросите прислать работу заново", "the archive is empty. Ask for the work again")
_LOCKED = Text(
    "файл в архиве защищён паролем. Попросите прислать его без пароля",
    "the file in the archive is locked with a password. Ask for it without one",
)
_ODD_METHOD = Text(
    "файл сжат редким способом. Распакуйте архив сами и укажите папку",
    "the file is compressed in an unusual way. Unpack the archive yourself and name the folder",
)
_TOO_DEEP = Text("архивы вложены глубже трёх уровней", "archives are nested more than three deep")
_TOO_MANY = Text("в архиве больше 20 000 файлов", "the archive holds over 20,000 files")
_TOO_MUCH = Text("архив в распакованном виде больше 2 ГБ", "the archive is over 2 GB when unpacked")
_NOT_A_FILE = Text("это не обычный файл или ссылка никуда не ведёт", "not an ordinary file, or a broken link")
_CLOSED_FOLDER = Text("папку не удалось открыть", "the folder cannot be opened")


class Source(NamedTuple):
    file: str
    data: bytes
    stamps: tuple[Stamp, ...]
    """From the file on disk inwards, to this one."""


@dataclass
class _Allowance:
    """What one archive on disk may still unpack, the archives inside it included."""

    size: int = MOST_UNPACKED_BYTES
    files: int = MOST_UNPACKED_FILES
    only: str | None = None
    """The one file that is wanted."""


def find_sources(
    paths: Sequence[Path], skip: Collection[Path], only: str | None = None
) -> Iterator[Source | Unread]:
    for path in paths:
        if not path.exists():
            raise UserError(f"{path}: нет такого файла или папки", f"{path}: no such file or folder")
    given = {path.resolve(): path for path in paths}
    uses = Counter(real.name for real in given)
    seen = {str(path.resolve()) for path in skip} - set(map(str, given))
    for real, path in given.items():
        yield from _walk(real, _printable(real.name if uses[real.name] == 1 else path.as_posix()), seen, only)


def source_named(paths: Sequence[Path], file: str) -> Source | None:
    """One file by its `Paper.file`, with nothing else read or unpacked."""
    found = (each for each in find_sources(paths, (), file) if isinstance(each, Source) and each.file == file)
    return next(found, None)


def _leads_to(name: str, only: str | None) -> bool:
    return only is None or f"{only}/".startswith(f"{name}/")


def _printable(name: str) -> str:
    """A name that an archiver left on disk in cp866 reaches Python as surrogates."""
    return name if name.isascii() else unicodedata.normalize("NFC", decode(os.fsencode(name)))


def _walk(path: Path, file: str, seen: set[str], only: str | None) -> Iterator[Source | Unread]:
    if str(path) in seen or not _leads_to(file, only):
        return
    seen.add(str(path))
    try:
        if path.is_file():
            yield from _on_disk(path, file, _Allowance(only=only))
        elif path.is_dir():
            for entry in sorted(os.scandir(path), key=lambda entry: entry.name):
                if not _LITTER.fullmatch(entry.name):
                    real = Path(os.path.realpath(entry)) if entry.is_symlink() else path / entry.name
                    yield from _walk(real, f"{file}/{_printable(entry.name)}", seen, only)
        else:
            yield Unread(file, _NOT_A_FILE)
    except OSError:
        yield Unread(file, _CLOSED_FOLDER if os.path.isdir(path) else _NOT_A_FILE)  # noqa: PTH112  # never raises
    except UserError as error:
        yield Unread(file, error.text)


def _on_disk(path: Path, file: str, allowance: _Allowance) -> Iterator[Source | Unread]:
    status = path.stat()
    stamps = (Stamp(file, status.st_mtime),)
    if status.st_size > LARGEST_FILE and file.lower().endswith(".zip"):
        with path.open("rb") as stream:
            yield from _unpacked(stream, stamps, allowance)
    else:
        yield from _opened(Source(file, read_bytes(path), stamps), allowance)


def _opened(source: Source, allowance: _Allowance) -> Iterator[Source | Unread]:
    name = source.file.lower()
    is_zip = source.data.startswith((ZIP_MAGIC + b"\3\4", ZIP_MAGIC + b"\5\6"))
    if is_zip and not name.endswith(_OFFICE_SUFFIXES):
        yield from _unpacked(io.BytesIO(source.data), source.stamps, allowance, source)
    elif name.endswith(".zip") and not source.data.startswith((b"Rar!", b"7z")):
        yield Unread(source.file, _DAMAGED)
    else:
        yield source


def _unpacked(
    stream: BinaryIO, stamps: tuple[Stamp, ...], allowance: _Allowance, whole: Source | None = None
) -> Iterator[Source | Unread]:
    file = stamps[-1].file
    try:
        # Folders and litter are entries too, so this only spares reading a list that is far too long.
        if _declared_entries(stream) > 4 * MOST_UNPACKED_FILES:
            yield Unread(file, _TOO_MANY)
            return
        archive = zipfile.ZipFile(stream)
    except _BROKEN_ZIP:
        yield Unread(file, _DAMAGED)
        return
    if whole and _OFFICE_MARKS.intersection(archive.namelist()):
        yield whole
        return
    entries = _entries(archive)
    if refusal := _refusal(list(entries.values()), len(stamps), allowance):
        yield Unread(file, refusal)
        return
    for name, entry in entries.items():
        inner = f"{file}/{name}"
        if not _leads_to(inner, allowance.only):
            continue
        data = _entry_data(archive, entry)
        if isinstance(data, Text):
            yield Unread(inner, data)
        else:
            yield from _opened(Source(inner, data, (*stamps, Stamp(inner, _entry_time(entry)))), allowance)


def _declared_entries(stream: BinaryIO) -> int:
    stream.seek(max(0, stream.seek(0, os.SEEK_END) - 200))
    _, zip64_mark, record = stream.read().rpartition(b"PK\6\6")
    return int.from_bytes(record[28:36], "little") if zip64_mark else 0


def _refusal(entries: list[zipfile.ZipInfo], depth: int, allowance: _Allowance) -> Text | None:
    size = sum(entry.file_size for entry in entries if entry.file_size <= LARGEST_FILE)
    if depth > DEEPEST_ARCHIVE:
        return _TOO_DEEP
    if len(entries) > allowance.files:
        return _TOO_MANY
    if size > allowance.size:
        return _TOO_MUCH
    allowance.files -= len(entries)
    allowance.size -= size
    return None if entries else _EMPTY


def _entries(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    entries = {}
    uses: Counter[str] = Counter()
    for entry in archive.infolist():
        name = unicodedata.normalize("NFC", _entry_name(entry)).replace("\\", "/")
        if not name.endswith("/") and not any(map(_LITTER.fullmatch, name.split("/"))):
            uses[name] += 1
            entries[name if uses[name] == 1 else f"({uses[name]})/{name}"] = entry
    return dict(sorted(entries.items()))


def _entry_name(entry: zipfile.ZipInfo) -> str:
    if entry.flag_bits & _UTF8_NAME:
        return entry.filename
    try:
        raw = entry.filename.encode("cp437")
    except UnicodeEncodeError:  # a newer Python has found the name in an extra field
        return entry.filename
    try:
        return raw.decode()
    except UnicodeDecodeError:
        dos_name = raw.decode("cp866")
        return decode(raw) if re.search("[\u2500-\u25a0]", dos_name) else dos_name


def _entry_time(entry: zipfile.ZipInfo) -> float | None:
    """1980 is what archivers write when they keep no time."""
    try:
        return dt.datetime(*entry.date_time).timestamp() if entry.date_time[0] > 1980 else None
    except ValueError:
        return None


def _entry_data(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes | Text:
    if entry.file_size > LARGEST_FILE:
        return too_large().text
    if entry.flag_bits & _ENCRYPTED:
        return _LOCKED
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return _ODD_METHOD  # the other decompressors cannot be told where to stop
    try:
        return read_entry(archive, entry)
    except _BROKEN_ZIP:
        return _DAMAGED
