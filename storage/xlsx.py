"""An xlsx file's sheets, read in one pass. openpyxl streams no hidden rows, and is several times slower."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from typing import Any, NamedTuple
from zipfile import ZipFile

from storage.cells import EMPTY, Cell, CellKind, StoredSheet, cell_of, text_cell
from storage.looks import PLAIN, Look, Script
from storage.packages import parse_xml

_YES = ("1", "true")
_COLUMNS = 16_384
_BUILT_IN_FORMATS = {"9": "%", "10": "%"} | {
    str(number): "d" for number in (*range(14, 23), *range(27, 37), 45, 46, 47)
}
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]')
_PAINTERS = ("conditionalFormatting", "tableParts", "picture")
_ESCAPED = re.compile("_x(00[0-9A-F]{2})_")


class _Style(NamedTuple):
    look: Look = PLAIN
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
        self._texts: dict[tuple[str, Look], tuple[Cell, str | None]] = {}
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
        may_be_painted = any(root.find("{*}" + tag) is not None for tag in _PAINTERS)
        for cells in root.iterfind("{*}sheetData/{*}row"):
            row, column = int(cells.get("r", row + 2)) - 1, -1
            if _is_hidden(cells, "ht"):
                sheet.hidden_rows.add(row)
            for cell in cells:
                column = _column(address) if (address := cell.get("r")) else column + 1
                if len(cell):
                    sheet.put(row, column, *self._cell(cell, may_be_painted))

    def _shared(self, kind: str) -> Any:
        """A part that a workbook may lack."""
        try:
            return self.parsed(dict(self.parts.values())[kind])
        except KeyError:
            return parse_xml(b"<none/>")

    def _cell(self, element: Any, may_be_painted: bool) -> tuple[Cell, str | None]:
        parts = {child.tag.rpartition("}")[2]: child for child in element}
        stored, style = element.get("t", "n"), self._styles.get(element.get("s", "0"), _Style())
        look = style.look._replace(is_on_colour=True) if may_be_painted else style.look
        value = parts["v"].text if "v" in parts else None
        if "is" in parts:
            return _text(parts["is"], look)
        if value and stored == "s":
            if (value, look) not in self._texts:
                self._texts[value, look] = _text(self._strings[int(value)], look)
            return self._texts[value, look]
        if value:
            cell = self._value(value, stored, style.kind)
        elif "f" in parts and stored != "str":
            cell = Cell("=" + (parts["f"].text or "…"), CellKind.UNCOMPUTED)
        else:
            cell = EMPTY
        return cell, None if look.is_seen else ""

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


def _look(font: Any, ground: Look) -> Look:
    settings = {child.tag.rpartition("}")[2]: child.get("val", "1") for child in font}
    script = Script.RAISED if settings.get("vertAlign") == "superscript" else Script.NORMAL
    look = Look(script, settings.get("strike") in _YES, is_on_colour=ground.is_on_colour)
    return look.painted(_colour(font.find("{*}color")))


def _colour(element: Any) -> str:
    """A theme's first colour is its paper."""
    if element is None:
        return ""
    is_paper = element.get("theme") == "0" and not float(element.get("tint", 0))
    return "white" if is_paper or element.get("indexed") in ("1", "9") else str(element.get("rgb", "other"))


def _ground(fill: Any) -> Look:
    pattern = fill.find("{*}patternFill")
    kind = "gradient" if pattern is None else pattern.get("patternType", "")
    return PLAIN.painted("", _colour(pattern.find("{*}fgColor")) or kind if kind == "solid" else kind)


def _styles(root: Any) -> dict[str, _Style]:
    fonts = {str(at): font for at, font in enumerate(root.iterfind("{*}fonts/*"))}
    grounds = {str(at): _ground(fill) for at, fill in enumerate(root.iterfind("{*}fills/*"))}
    own_formats = {each.get("numFmtId"): each.get("formatCode", "") for each in root.iterfind("{*}numFmts/*")}
    styles = {}
    for at, style in enumerate(root.iterfind("{*}cellXfs/*")):
        font, ground = fonts.get(style.get("fontId")), grounds.get(style.get("fillId"), PLAIN)
        code = own_formats.get(style.get("numFmtId"), _BUILT_IN_FORMATS.get(style.get("numFmtId"), ""))
        look = ground if font is None else _look(font, ground)._replace(script=Script.NORMAL)
        styles[str(at)] = _Style(look._replace(is_struck=True) if code == ";;;" else look, _kind(code))
    return styles


def _kind(number_format: str) -> CellKind:
    signs = _LITERAL.sub("", number_format[:255]).partition(";")[0]
    if re.search("(?i)[dmyhs]", signs):
        return CellKind.DATE
    return CellKind.PERCENT if "%" in signs else CellKind.NUMBER


def _text(string: Any, cell_look: Look) -> tuple[Cell, str | None]:
    """A run that has no font of its own is in the cell's."""
    runs = []
    for run in (string, *string.iterfind("{*}r")):
        own = run.find("{*}rPr")
        runs.append(
            (_unescaped(run.findtext("{*}t") or ""), cell_look if own is None else _look(own, cell_look))
        )
    return text_cell(runs)


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text)
