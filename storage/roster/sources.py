"""A group list's file as grids of text, whatever program saved it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from problem_bank.text import Text, UserError
from storage.documents.flow import CROSSED, PICTURE, Block, Flow, crossed
from storage.documents.opening import has_stream, is_pdf, naming_damage, read_processed
from storage.packages import OLE_MAGIC, ZIP_MAGIC
from storage.roster.entries import group_named
from storage.tables import Cell, CellKind, read_stored_sheets, split_text
from storage.text_files import decode

UNCOMPUTED = "=…"
"""Stands for a cell whose formula has failed or has no stored result."""

_WIDEST = 300
_MOST_CELLS = 200_000
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060" + PICTURE))
_MARKUP = re.compile(r"(?i)<(html|table|!doctype html|body|ol|workbook)\b")
_NO_LISTS = {
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"Rar!": "RAR",
    b"MIME-Version": "MHT",
    b"MOXCEL": "MXL",
}
_SCAN = Text(
    "в PDF нет текста: это скан или фотография. Наберите список в Excel, Word или Блокноте",
    "the PDF has no text: it is a scan or a photo. Type the list in Excel, Word or Notepad",
)
_UNEVEN = Text(
    "в таблице PDF есть пустые ячейки или переносы строк, и её столбцы не восстановить. Возьмите исходный "
    "файл или скопируйте список в Excel",
    "the PDF's table has empty cells or wrapped lines, so its columns cannot be told. Take the original "
    "file, or copy the list to Excel",
)


@dataclass
class Grid:
    name: str
    rows: list[list[str]]
    """All of one length."""
    crossed: set[tuple[int, int]] = field(default_factory=set)
    """The cells that are struck through, white or hidden."""
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    is_hidden: bool = False


@naming_damage()
def grids_of(data: bytes) -> list[Grid]:
    for magic, kind in _NO_LISTS.items():
        if data.startswith(magic):
            raise _not_read(kind)
    if data.startswith(OLE_MAGIC) and has_stream(data, "WordDocument"):
        raise _not_read("DOC")
    if (blocks := read_processed(data, Flow(keeps_unseen=True))) is not None:
        return [_page(blocks)]
    if data.startswith((ZIP_MAGIC + b"\3\4", OLE_MAGIC)):
        return _sheets(data)
    if is_pdf(data):
        return [_printed(data)]
    text = decode(data)
    if not _MARKUP.search(text):
        return _sheets(re.sub("[│║]", "|", text).encode())
    from storage.documents import html

    return list(_xml_sheets(text)) or [_page(html.read(text, Flow(keeps_unseen=True)))]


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
    struck = {(r, c) for r, row in enumerate(cut) for c, text in enumerate(row) if _is_crossed(text)}
    return Grid(name.strip(), [[*map(_cleaned, row), *[""] * (width - len(row))] for row in cut], struck)


def _is_crossed(text: str) -> bool:
    return CROSSED in text and not re.search(r"[^\W\d_]{2}", re.sub(f".{CROSSED}", "", text))


def _cleaned(text: str) -> str:
    """Of a cell that is struck through in part, the rest is its text. A note's raised mark goes too."""
    text = re.sub(CROSSED if _is_crossed(text) else f".{CROSSED}", "", text)
    text = re.sub(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1b]|\^\([^()]*\)", "", text)
    lines = unicodedata.normalize("NFC", text[:2000].translate(_INVISIBLE)).split("\n")
    return "\n".join(filter(None, (" ".join(line.split()) for line in lines)))


def _sheets(data: bytes) -> list[Grid]:
    grids = []
    for sheet in read_stored_sheets(data):
        rows = [list(map(_shown, row)) for row in sheet.rows]
        for (row, column), rest in sheet.struck.items():
            rows[row][column] = rest if re.search(r"\w", rest) else crossed(rows[row][column])
        grid = _grid(sheet.name, rows)
        grid.hidden_rows, grid.hidden_columns = sheet.hidden_rows, sheet.hidden_columns
        grids.append(replace(grid, is_hidden=sheet.is_hidden))
    return grids


def _shown(cell: Cell) -> str:
    is_reference = cell.kind is CellKind.UNCOMPUTED and re.search(r"[A-Z(…]", cell.text)
    return UNCOMPUTED if is_reference or cell.kind is CellKind.ERROR else cell.text


def _page(blocks: list[Block]) -> Grid:
    """A row for each row of a table, and for each line outside the tables."""
    rows: list[list[str]] = []
    for block in blocks:
        if isinstance(block, str) and "\t" in block:
            rows.append(list(filter(str.strip, block.split("\t"))))
        else:
            table = split_text(f"sep=;\n{block}") if isinstance(block, str) else block
            rows += [[cell.text for cell in row] for row in table]
    return _grid("", rows)


def _printed(data: bytes) -> Grid:
    """A PDF keeps no cells, so only a table with none empty or wrapped can be put together again."""
    from storage.documents import pdf

    blocks = pdf.read(data).blocks
    if all(block == PICTURE for block in blocks):
        raise UserError(*_SCAN)
    grid = _page(blocks)
    rows = [row for row in grid.rows if not group_named(" ".join(row).strip())]
    widths = [sum(map(bool, row)) for row in rows]
    full = [at for at, row in enumerate(rows) if widths[at] > 1 and row[0][:1].isdigit()]
    full = full or [at for at, width in enumerate(widths) if width == max(widths) > 1]
    if full and len({*widths[full[0] : full[-1] + 1]}) > 1:
        raise UserError(*_UNEVEN)
    return grid


def _xml_sheets(text: str) -> Iterator[Grid]:
    """Excel's XML, which accounting programs save under the name of xls. It is often not well formed."""
    from lxml import etree

    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    root = etree.fromstring(re.sub(r"(?<=[< /])ss:", "", text).encode(), parser)
    for sheet in () if root is None else root.iter("worksheet"):
        yield _grid(sheet.get("name", ""), map(_xml_cells, sheet.iter("row")))


def _xml_cells(row: Any) -> list[str]:
    cells: list[str] = []
    for cell in row.iter("cell"):
        cells += [""] * (_count(cell.get("index", "")) - 1 - len(cells))
        cells += [cell.xpath("string(data)"), *[""] * _count(cell.get("mergeacross", ""))]
    return cells


def _count(text: str) -> int:
    return min(int(text), _WIDEST) if re.fullmatch(r"[0-9]{1,9}", text) else 0
