"""Office files as the zips of XML that they are, opened within bounds."""

from __future__ import annotations

import copy
import io
import zipfile
from typing import Any

from problem_bank.text import UserError
from storage.text_files import MEGABYTE

ZIP_MAGIC, OLE_MAGIC = b"PK", b"\xd0\xcf\x11\xe0"
LARGEST_MARKUP = 20 * MEGABYTE

_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".tif", ".tiff", ".emf", ".wmf", ".svg")


def too_much_markup() -> UserError:
    megabytes = LARGEST_MARKUP // MEGABYTE
    return UserError(
        f"текст документа в распакованном виде больше {megabytes} МБ",
        f"the document's text is over {megabytes} MB when unpacked",
    )


def open_package(data: bytes) -> zipfile.ZipFile:
    """An office file as the zip that it is, once its parts are known to be small enough to parse."""
    package = zipfile.ZipFile(io.BytesIO(data))
    for part in package.infolist():  # some Windows programs write a path's backslashes into the zip
        part.filename = part.filename.replace("\\", "/").lstrip("/")
    package.NameToInfo = {part.filename: part for part in package.infolist()}
    parts = [part for part in package.infolist() if not part.filename.lower().endswith(_PICTURES)]
    parts = [part for part in parts if "embeddings/" not in part.filename]
    if sum(part.file_size for part in parts) > LARGEST_MARKUP:
        raise too_much_markup()
    for part in parts:
        if part.flag_bits & 1 or part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile(part.filename)
        read_entry(package, part)
    return package


def read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    """Never unpacks more than the entry declares, and notices when it holds more."""
    probe = copy.copy(entry)
    probe.file_size += 1
    with archive.open(probe) as stream:
        data = stream.read(probe.file_size)
    if len(data) != entry.file_size:
        raise zipfile.BadZipFile(entry.filename)
    return data


def parse_xml(data: bytes) -> Any:
    from lxml import etree

    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True, collect_ids=False)
    return etree.fromstring(data, parser)
