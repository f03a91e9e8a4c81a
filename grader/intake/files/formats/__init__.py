"""One reader per format. A file's format is told by its content, since names lie."""

from __future__ import annotations

import re

from grader.intake.files.content import Document
from grader.intake.files.formats import plain, workbook
from problem_bank.text import Text, UserError, join
from storage.documents.faults import DAMAGED, LOCKED
from storage.documents.flow import Flow
from storage.documents.opening import has_stream, is_pdf, naming_damage, read_processed
from storage.packages import OLE_MAGIC, ZIP_MAGIC
from storage.text_files import decode

ASK_FOR_TEXT = Text(
    "Попросите прислать заполненный бланк или отчёт, набранный текстом",
    "Ask for the filled answer form, or for a typed report",
)
_EMPTY = Text("файл пуст. Попросите прислать его заново", "the file is empty. Ask for it again")
_PHOTO = join([Text("это фотография или рисунок.", "this is a photo or a picture."), ASK_FOR_TEXT])
_UNKNOWN = join(
    [Text("файлы этого формата не читаются.", "files of this format are not read."), ASK_FOR_TEXT]
)
_OLD_WORD = Text(
    "формат doc не читается. Сохраните файл как docx или попросите об этом студента",
    "doc files are not read. Save the file as docx, or ask the student to",
)
_OTHER_ARCHIVE = Text(
    "из архивов читается только zip. Распакуйте архив сами или попросите прислать zip",
    "zip is the only archive that is read. Unpack this one yourself, or ask for a zip",
)
_REFUSED = (
    (
        re.compile(rb"\xff\xd8\xff|\x89PNG|GIF8|II\*\0|MM\0\*|BM....\0\0|RIFF....WEBP|AT&TFORM", re.DOTALL),
        _PHOTO,
    ),
    (re.compile(rb"....ftyp(hei|mif|avif)", re.DOTALL), _PHOTO),
    (re.compile(rb"Rar!|7z\xbc\xaf|\x1f\x8b|\xfd7zXZ|BZh\d1AY|.{257}ustar", re.DOTALL), _OTHER_ARCHIVE),
)
_NOT_TEXT = {
    **dict.fromkeys(("jpg", "jpeg", "png", "gif", "bmp", "tif", "tiff", "heic", "webp", "svg"), _PHOTO),
    **dict.fromkeys(("docx", "odt", "xlsx", "ods", "pdf"), DAMAGED),
    **dict.fromkeys(("rar", "7z"), _OTHER_ARCHIVE),
    **dict.fromkeys(("xml", "xmcd", "sm", "fodt", "fods", "eml", "mht"), _UNKNOWN),
}
_SAMPLE = 16_000
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_HTML = re.compile(r"(?i)\s*(<\?xml[^>]{0,99}>\s*)?<(!doctype html|html|body|meta|p|div|table)[\s>]")


@naming_damage()
def read_documents(data: bytes, suffix: str) -> list[Document]:
    """`suffix` is in lower case and has no point."""
    if not data:
        raise UserError(*_EMPTY)
    for signature, reason in _REFUSED:
        if signature.match(data):
            raise UserError(*reason)
    if (blocks := read_processed(data, Flow())) is not None:
        return [Document([*blocks])]
    if data.startswith((ZIP_MAGIC + b"\3\4", OLE_MAGIC)):
        return [_workbook(data)]
    if is_pdf(data):
        from grader.intake.files.formats import pdf

        return [pdf.read(data)]
    if suffix in _NOT_TEXT:
        raise UserError(*_NOT_TEXT[suffix])
    return _text(data, suffix)


def _text(data: bytes, suffix: str) -> list[Document]:
    text = decode(data[:_SAMPLE])
    if len(_CONTROL.findall(text)) > 5:
        raise UserError(*(DAMAGED if suffix in ("txt", "csv", "md", "json", "xls", "doc") else _UNKNOWN))
    if text.startswith("{\\rtf"):  # saved again by a text editor, in an encoding that RTF does not have
        raise UserError(*DAMAGED)
    text = decode(data) if len(data) > _SAMPLE else text
    if suffix in ("html", "htm") or _HTML.match(text):
        from storage.documents import html

        return [Document([*html.read(text, Flow())])]
    if suffix == "ipynb" or (text.lstrip().startswith("{") and '"cell_type"' in text and '"cells"' in text):
        from grader.intake.files.formats import ipynb

        return [ipynb.read(text)]
    if suffix == "json" or re.match(r'\s*(\[\s*)?\{\s*"', text):
        from grader.intake.files.formats import json

        return json.read(text)
    return [plain.read(text, is_named_a_table=suffix in ("csv", "tsv", "xls"))]


def _workbook(data: bytes) -> Document:
    if not data.startswith(OLE_MAGIC):
        if not re.search(rb"xl[/\\]workbook\.xml|content\.xml", data):
            raise UserError(*_UNKNOWN)
    elif has_stream(data, "EncryptedPackage"):
        raise UserError(*LOCKED)
    elif has_stream(data, "WordDocument"):
        raise UserError(*_OLD_WORD)
    return workbook.read(data)
