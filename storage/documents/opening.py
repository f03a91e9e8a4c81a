"""Telling a word processor's file by its content, since names lie."""

from __future__ import annotations

import codecs
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from json import JSONDecodeError
from zipfile import BadZipFile

from problem_bank.text import UserError
from storage.documents.faults import DAMAGED, LOCKED
from storage.documents.flow import Block, Flow
from storage.packages import ZIP_MAGIC, open_package


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def has_stream(old_office: bytes, name: str) -> bool:
    return f"{name}\0".encode("utf-16-le") in old_office


def read_processed(data: bytes, flow: Flow) -> list[Block] | None:
    """A docx, odt or rtf file; None for any other."""
    if data[:100].removeprefix(codecs.BOM_UTF8).lstrip().startswith(rb"{\rtf"):
        from storage.documents import rtf

        return rtf.read(data[data.index(b"{") :], flow)
    if not data.startswith(ZIP_MAGIC + b"\3\4"):
        return None
    from storage.documents import docx, odt

    package = open_package(data)
    names = package.namelist()
    if "META-INF/manifest.xml" in names and b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise UserError(*LOCKED)
    if "mimetype" in names and b"opendocument.text" in package.read("mimetype"):
        return odt.read(package, flow)
    return docx.read(package, flow) if any(name.startswith("word/") for name in names) else None


@contextmanager
def naming_damage() -> Iterator[None]:
    """Only what a parser says of a broken file. Any other error may be the program's own."""
    try:
        yield
    except (BadZipFile, zlib.error, EOFError, SyntaxError, JSONDecodeError, RecursionError):
        raise UserError(*DAMAGED) from None
