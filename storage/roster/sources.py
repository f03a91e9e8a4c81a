"""A group list's file as grids of text, whatever program saved it."""

from __future__ import annotations

import re
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from problem_bank.text import UserError
from storage.packages import OLE_MAGIC, ZIP_MAGIC, open_package, parse_xml
from storage.tables import Cell, CellKind, read_stored_sheets, split_text
from storage.text_files import decode

UNCOMPUTED = "=…"
"""Stands for a cell whose formula has failed or has no stored result."""

_WIDEST = 300
_MOST_CELLS = 200_000
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060"))
_MARKUP = re.compile(r"(?i)<(html|table|!doctype html|body|ol|workbook)\b")
_NO_LISTS = {
    b"%PDF": "PDF",
    b"{\\rtf": "RTF",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"Rar!": "RAR",
    b"MIME-Version": "MHT",
    b"MOXCEL": "MXL",
}
_LINES = {"p", "h", "h1", "h2", "h3", "h4", "h5", "h6", "li", "div", "caption", "center"}
_ROWS = {"tr", "table-row", "row"}
_CELLS = {"td", "th", "tc", "table-cell", "covered-table-cell", "cell"}
_BREAKS = {"br": "\n", "line-break": "\n", "tab": "\t", "s": " ", "nobreakhyphen": "-"}
_UNSEEN = {"head", "style", "script", "ppr", "instrtext", "deltext", "movefrom", "fallback", "comment"}
_UNSEEN |= {"annotation", "tracked-changes", "note", "documentproperties", "worksheetoptions"}
_CROSSED = "\u0336"


@dataclass
class Grid:
    name: str
    rows: list[list[str]]
    """All of one length."""
    crossed: set[tuple[int, int]] = field(default_factory=set)
    """The cells that are struck through."""
    hidden_rows: set[int] = field(default_factory=set)
    is_hidden: bool = False


def grids_of(data: bytes) -> list[Grid]:
    for magic, kind in _NO_LISTS.items():
        if data.startswith(magic):
            raise _not_read(kind)
    if data.startswith(OLE_MAGIC) and "WordDocument".encode("utf-16-le") in data:
        raise _not_read("DOC")
    if data.startswith(ZIP_MAGIC + b"\3\4"):
        return _package(data)
    if data.startswith(OLE_MAGIC):
        return _sheets(data)
    text = _east_asian(data) or decode(data)
    return _page(text) if _MARKUP.search(text) else _sheets(re.sub("[│║]", "|", text).encode())


def _east_asian(data: bytes) -> str | None:
    """A list typed on a foreign student's computer: these code pages have Russian letters too."""
    for encoding in ("gbk", "cp932", "cp949"):
        text = data.decode(encoding, "replace")
        russian = sum(map(len, re.findall("[А-яЁё]{3,}", text)))
        if "\ufffd" not in text and russian * 2 > sum(not sign.isascii() for sign in text):
            return text
    return None


def _not_read(kind: str) -> UserError:
    return UserError(
        f"список в формате {kind} не читается. Скопируйте его в Excel, Word (docx) или Блокнот",
        f"a list cannot be read from {kind}. Copy it to Excel, Word (docx) or Notepad",
    )


def _grid(name: str, rows: Iterable[list[str]]) -> Grid:
    cut = [row[:_WIDEST] for row in rows]
    width = max(map(len, cut), default=0)
    if width * len(cut) > _MOST_CELLS:
        raise UserError(
            "таблица слишком велика для списка группы. Скопируйте студентов в отдельный файл",
            "the table is too large for a group list. Copy the students to a file of their own",
        )
    crossed = {(r, c) for r, row in enumerate(cut) for c, text in enumerate(row) if _is_crossed(text)}
    return Grid(name.strip(), [[*map(_cleaned, row), *[""] * (width - len(row))] for row in cut], crossed)


def _is_crossed(text: str) -> bool:
    return _CROSSED in text and not re.search(r"[^\W\d_]{2}", re.sub(f".{_CROSSED}", "", text))


def _cleaned(text: str) -> str:
    """Of a cell that is struck through in part, the rest is its text."""
    text = re.sub(_CROSSED if _is_crossed(text) else f".{_CROSSED}", "", text)
    text = re.sub(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1b]", "", text)
    lines = unicodedata.normalize("NFC", text[:2000].translate(_INVISIBLE)).split("\n")
    return "\n".join(filter(None, (" ".join(line.split()) for line in lines)))


def _sheets(data: bytes) -> list[Grid]:
    grids = []
    for sheet in read_stored_sheets(data):
        rows = [list(map(_shown, row)) for row in sheet.rows]
        for (row, column), rest in sheet.struck.items():
            rows[row][column] = rest if re.search(r"\w", rest) else _struck(rows[row][column])
        grids.append(
            replace(_grid(sheet.name, rows), hidden_rows=sheet.hidden_rows, is_hidden=sheet.is_hidden)
        )
    return grids


def _struck(text: str) -> str:
    """As Unicode strikes text through: with a mark after each letter."""
    return re.sub(r"(\S)", rf"\1{_CROSSED}", text.replace(_CROSSED, ""))


def _shown(cell: Cell) -> str:
    is_reference = cell.kind is CellKind.UNCOMPUTED and re.search(r"[A-Z(…]", cell.text)
    return UNCOMPUTED if is_reference or cell.kind is CellKind.ERROR else cell.text


def _package(data: bytes) -> list[Grid]:
    from lxml.etree import XMLSyntaxError

    try:
        package = open_package(data)
        names = package.namelist()
        if "word/document.xml" in names:
            return [_grid("", _rows(parse_xml(package.read("word/document.xml"))))]
        if "mimetype" in names and package.read("mimetype").endswith(b".text"):
            return [_grid("", _rows(_open_document_body(parse_xml(package.read("content.xml")))))]
    except (zipfile.BadZipFile, XMLSyntaxError, KeyError):
        pass  # the reader of tables names the damage
    return _sheets(data)


def _open_document_body(content: Any) -> Any:
    """With its named styles that strike text through turned into HTML's own."""
    struck = {
        _attribute(properties.getparent(), "name")
        for properties in content.iter("{*}text-properties")
        if _attribute(properties, "text-line-through-style") not in ("", "none")
    }
    for element in content.iter("{*}span", "{*}p"):
        if _attribute(element, "style-name") in struck:
            element.set("style", "line-through")
    return next(content.iter("{*}body"), content)


def _page(text: str) -> list[Grid]:
    """HTML, or Excel's XML: accounting programs save both under the name of xls."""
    from lxml import etree

    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    root = etree.fromstring(text.encode(), parser)
    if root is None:
        return []
    sheets = [element for element in root.iter() if _tag(element) == "worksheet"]
    if not sheets:
        for element in root.iter():  # a page's own line ends are only spaces
            element.text, element.tail = (re.sub(r"\s+", " ", s or "") for s in (element.text, element.tail))
    return [_grid(_attribute(sheet, "name"), _rows(sheet)) for sheet in sheets or [root]]


def _tag(element: Any) -> str:
    return re.sub(r".*[}:]", "", str(element.tag)).lower()


def _attribute(element: Any, *names: str) -> str:
    found = (value for name, value in element.items() if re.sub(r".*[}:]", "", name).lower() in names)
    return next(found, "")


def _rows(element: Any) -> Iterator[list[str]]:
    """Word, OpenDocument and HTML alike: a row of a table, or a line outside the tables."""
    tag = _tag(element)
    inner = {_tag(each) for each in element.iterdescendants()}
    if tag in _UNSEEN:
        return
    if tag in _ROWS and not inner & _ROWS:
        yield _cells(element)
    elif inner & (_ROWS | _LINES):
        yield from _lines(element.text or "")
        for child in element:
            yield from _rows(child)
            yield from _lines(child.tail or "")
    else:
        yield from _lines(_text(element))


def _lines(text: str) -> list[list[str]]:
    if "\t" in text:
        return [list(filter(str.strip, line.split("\t"))) for line in text.split("\n")]
    return [[cell.text for cell in row] for row in split_text(f"sep=;\n{text}")]


def _cells(row: Any) -> list[str]:
    cells: list[str] = []
    for cell in row.iterdescendants():
        if _tag(cell) == "gridbefore":
            cells += [""] * _count(_attribute(cell, "val"))
        if _tag(cell) not in _CELLS:
            continue
        span = cell.find("{*}tcPr/{*}gridSpan")
        width = _count(_attribute(cell, "colspan") if span is None else _attribute(span, "val"))
        cells += [""] * (_count(_attribute(cell, "index")) - 1 - len(cells))
        cells += [""] * _spanned_from_above(row, len(cells))
        cells += [_text(cell)] * max(1, _count(_attribute(cell, "number-columns-repeated")))
        cells += [""] * (max(1, width) - 1 + _count(_attribute(cell, "mergeacross")))
        if down := _count(_attribute(cell, "rowspan")):
            for _, below in zip(range(down - 1), row.itersiblings(), strict=False):
                taken = range(len(cells) - max(1, width), len(cells))
                below.set("taken", " ".join([below.get("taken", ""), *map(str, taken)]))
    return cells


def _spanned_from_above(row: Any, column: int) -> int:
    taken = row.get("taken", "").split()
    return next(count for count in range(len(taken) + 1) if str(column + count) not in taken)


def _count(text: str) -> int:
    return min(int(text), _WIDEST) if re.fullmatch(r"[0-9]{1,9}", text) else 0


def _text(element: Any) -> str:
    tag = _tag(element)
    if tag in _UNSEEN or _is_set(element, "vanish"):
        return ""
    text = (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
    if not text and tag in _BREAKS:
        return _BREAKS[tag]
    is_struck = tag in ("s", "del", "strike") or "line-through" in element.get("style", "")
    if is_struck or _is_set(element, "strike") or _is_set(element, "dstrike"):
        text = _struck(text)
    return f"{text}\n" if tag in _LINES else text


def _is_set(run: Any, name: str) -> bool:
    switch = run.find(f"{{*}}rPr/{{*}}{name}")
    return switch is not None and _attribute(switch, "val") not in ("0", "false")
