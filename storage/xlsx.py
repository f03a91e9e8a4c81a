"""An xlsx file's sheets, read in one pass. openpyxl streams no hidden rows, and is several times slower."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from typing import Any, NamedTuple
from zipfile import ZipFile

from storage.cells import EMPTY, Cell, CellKind, Font, StoredSheet, cell_of, text_cell
from storage.packages import parse_xml

_YES = ("1", "true")
_COLUMNS = 16_384
_BUILT_IN_FORMATS = {"9": "%", "10": "%"} | {
    str(number): "d" for number in (*range(14, 23), *range(27, 37), 45, 46, 47)
}
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]')
_ESCAPED = re.compile("_x(00[0-9A-F]{2})_")


class _Style(NamedTuple):
    font: Font = Font()
    kind: CellKind = CellKind.NUMBER


def read_xlsx(package: ZipFile) -> Iterator[StoredSheet]:
    book = _Book(package)
    for entry in book.root.iterfind("{*}sheets/{*}sheet"):
        kind, part = book.parts[next(value for key, value in entry.items() if key.endswith("}id"))]
        if kind == "worksheet":
            sheet = StoredSheet(entry.get("name", ""), entry.get("state", "visible") != "visible")
            book.fill(sheet, book.parsed(part))
            yield sheet


class _Book:
    def __init__(self, package: ZipFile) -> None:
        self._package, self._names = package, {name.lower(): name for name in package.namelist()}
        self.root = self.parsed("xl/workbook.xml")
        self.parts = {
            link.get("Id"): (link.get("Type").rpartition("/")[2], posixpath.join("/xl", link.get("Target")))
            for link in self.parsed("xl/_rels/workbook.xml.rels")
        }
        self._strings = list(self._shared("sharedStrings").iterfind("{*}si"))
        self._styles = _styles(self._shared("styles"))
        self._texts: dict[tuple[str, Font], tuple[Cell, str | None]] = {}
        self._counts_from_1904 = any(each.get("date1904") in _YES for each in self.root)

    def parsed(self, part: str) -> Any:
        name = posixpath.normpath(part.replace("\\", "/")).lstrip("/").lower()
        return parse_xml(self._package.read(self._names[name]))

    def fill(self, sheet: StoredSheet, root: Any) -> None:
        for columns in root.findall("{*}cols/{*}col")[:_COLUMNS]:
            if _is_hidden(columns, "width"):
                last = min(int(columns.get("max")), _COLUMNS)
                sheet.hidden_columns.update(range(max(int(columns.get("min")) - 1, 0), last))
        row = -1
        for cells in root.iterfind("{*}sheetData/{*}row"):
            row, column = int(cells.get("r", row + 2)) - 1, -1
            if _is_hidden(cells, "ht"):
                sheet.hidden_rows.add(row)
            for cell in cells:
                column = _column(address) if (address := cell.get("r")) else column + 1
                if len(cell):
                    sheet.put(row, column, *self._cell(cell))

    def _shared(self, kind: str) -> Any:
        """A part that a workbook may lack."""
        try:
            return self.parsed(dict(self.parts.values())[kind])
        except KeyError:
            return parse_xml(b"<none/>")

    def _cell(self, element: Any) -> tuple[Cell, str | None]:
        parts = {child.tag.rpartition("}")[2]: child for child in element}
        stored, style = element.get("t", "n"), self._styles.get(element.get("s", "0"), _Style())
        value = parts["v"].text if "v" in parts else None
        if "is" in parts:
            return _text(parts["is"], style.font)
        if value and stored == "s":
            if (value, style.font) not in self._texts:
                self._texts[value, style.font] = _text(self._strings[int(value)], style.font)
            return self._texts[value, style.font]
        if value:
            cell = self._value(value, stored, style.kind)
        elif "f" in parts and stored != "str":
            cell = Cell("=" + (parts["f"].text or "…"), CellKind.UNCOMPUTED)
        else:
            cell = EMPTY
        return cell, "" if style.font.is_struck else None

    def _value(self, value: str, stored: str, kind: CellKind) -> Cell:
        if stored == "b":
            return cell_of(value in _YES)
        if stored == "d":
            return Cell(value.replace("T", " ").removesuffix("Z").removesuffix(" 00:00:00"), CellKind.DATE)
        if stored != "n":
            return Cell(_unescaped(value).strip(), CellKind.ERROR if stored == "e" else CellKind.TEXT)
        if kind is not CellKind.DATE:
            return Cell(cell_of(int(value) if value.isdecimal() else float(value)).text, kind)
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        try:
            return cell_of(from_excel(float(value), MAC_EPOCH if self._counts_from_1904 else WINDOWS_EPOCH))
        except (OverflowError, ValueError):
            return Cell("#VALUE!", CellKind.ERROR)


def _is_hidden(element: Any, size: str) -> bool:
    return element.get("hidden") in _YES or float(element.get(size) or 1) == 0


def _column(address: str) -> int:
    number = 0
    for letter in address.rstrip("0123456789").upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _font(element: Any) -> Font:
    settings = {child.tag.rpartition("}")[2]: child.get("val", "1") for child in element}
    return Font(settings.get("strike") in _YES, settings.get("vertAlign") == "superscript")


def _styles(root: Any) -> dict[str, _Style]:
    fonts = {str(at): Font(_font(font).is_struck) for at, font in enumerate(root.iterfind("{*}fonts/*"))}
    own_formats = {each.get("numFmtId"): each.get("formatCode", "") for each in root.iterfind("{*}numFmts/*")}
    kinds = {number: _kind(code) for number, code in (_BUILT_IN_FORMATS | own_formats).items()}
    return {
        str(at): _Style(fonts.get(each.get("fontId"), Font()), kinds.get(each.get("numFmtId"), _Style().kind))
        for at, each in enumerate(root.iterfind("{*}cellXfs/*"))
    }


def _kind(number_format: str) -> CellKind:
    signs = _LITERAL.sub("", number_format[:255]).partition(";")[0]
    if re.search("(?i)[dmyhs]", signs):
        return CellKind.DATE
    return CellKind.PERCENT if "%" in signs else CellKind.NUMBER


def _text(string: Any, cell_font: Font) -> tuple[Cell, str | None]:
    """A run that has no font of its own is in the cell's."""
    runs = []
    for run in (string, *string.iterfind("{*}r")):
        own = run.find("{*}rPr")
        runs.append((_unescaped(run.findtext("{*}t") or ""), cell_font if own is None else _font(own)))
    return text_cell(runs)


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text)
