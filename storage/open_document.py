"""OpenDocument's styles, which texts and spreadsheets share, and the sheets of an ods file."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Any
from zipfile import ZipFile

from storage.cells import Cell, CellKind, Run, StoredSheet, number_text, text_cell
from storage.looks import PLAIN, Look, Script
from storage.packages import parse_xml

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_DEEPEST_STYLE = 10
_COLUMNS = 16_384
_SIGNS = {"s": " ", "tab": " ", "line-break": "\n"}


def attribute(element: Any, name: str, default: str = "") -> str:
    """In whatever namespace."""
    return next((str(value) for key, value in element.items() if key.endswith("}" + name)), default)


def styled_parts(package: ZipFile) -> list[Any]:
    """The content comes last."""
    return [parse_xml(package.read(n)) for n in ("styles.xml", "content.xml") if n in package.NameToInfo]


class Styles:
    def __init__(self, roots: list[Any]) -> None:
        self._styles = {attribute(style, "name"): style for root in roots for style in root.iter("{*}style")}
        self.setting, self.look = cache(self._setting), cache(self._look)

    def _setting(self, style: str, name: str) -> str:
        """Set on the style, or on one that it is based on."""
        value, element = "", self._styles.get(style)
        for _ in range(_DEEPEST_STYLE):
            if element is None or (
                value := " ".join(filter(None, (attribute(each, name) for each in element)))
            ):
                break
            element = self._styles.get(attribute(element, "parent-style-name"))
        return value

    def _look(self, style: str, outer: Look) -> Look:
        line = self.setting(style, "text-line-through-style") or self.setting(style, "text-line-through-type")
        look = outer._replace(is_struck=line != "none") if line else outer
        if position := self.setting(style, "text-position"):
            is_lowered = position.startswith(("sub", "-"))
            script = Script.LOWERED if is_lowered else Script.NORMAL if position[0] == "0" else Script.RAISED
            look = look._replace(script=script)
        ink = (
            "auto" if self.setting(style, "use-window-font-color") == "true" else self.setting(style, "color")
        )
        fill = self.setting(style, "fill-color") * (self.setting(style, "fill") == "solid")
        return look.painted(ink, fill, *self.setting(style, "background-color").split())


def read_ods(package: ZipFile) -> Iterator[StoredSheet]:
    roots = styled_parts(package)
    styles = Styles(roots)
    (book,) = roots[-1].iter(_OFFICE + "spreadsheet")
    for table in book.iterfind(_TABLE + "table"):
        is_hidden = styles.setting(attribute(table, "style-name"), "display") == "false"
        sheet = StoredSheet(table.get(_TABLE + "name", ""), is_hidden)
        _fill(sheet, table, styles)
        yield sheet


def _fill(sheet: StoredSheet, table: Any, styles: Styles) -> None:
    column_styles = {}
    for element, columns in _repeated(table.iter(_TABLE + "table-column"), "columns"):
        columns = columns[: max(0, _COLUMNS - columns.start)]
        column_styles.update(dict.fromkeys(columns, element.get(_TABLE + "default-cell-style-name", "")))
        sheet.hidden_columns.update(columns if _is_hidden(element) else ())
    for cells, rows in _repeated(table.iter(_TABLE + "table-row"), "rows"):
        row_style = cells.get(_TABLE + "default-cell-style-name")
        for element, columns in _repeated(iter(cells), "columns"):
            # A merged cell hides those that it covers, though they may keep their text.
            if element.tag != _TABLE + "table-cell":
                continue
            for column in columns:
                style = element.get(_TABLE + "style-name") or row_style or column_styles.get(column, "")
                cell, unstruck = _cell(
                    element, styles, styles.look(style, PLAIN)._replace(script=Script.NORMAL)
                )
                if not cell.text:
                    break
                for row in rows:
                    sheet.put(row, column, cell, unstruck)
        if _is_hidden(cells):
            sheet.hidden_rows.update(range(rows.start, min(rows.stop, len(sheet.rows))))


def _repeated(elements: Iterator[Any], what: str) -> Iterator[tuple[Any, range]]:
    """Rows and cells are stored with repeat counts, and the empty rest of a sheet is stored too."""
    start = 0
    for element in elements:
        repeats = int(element.get(f"{_TABLE}number-{what}-repeated", 1))
        if repeats < 1:
            raise ValueError(repeats)
        yield element, range(start, start + repeats)
        start += repeats


def _is_hidden(element: Any) -> bool:
    return bool(element.get(_TABLE + "visibility", "visible") != "visible")


def _cell(element: Any, styles: Styles, look: Look) -> tuple[Cell, str | None]:
    lines = ([("\n", PLAIN), *_runs(line, styles, look)] for line in element.iterchildren("{*}p"))
    shown, unstruck = text_cell([run for line in lines for run in line])
    stored, formula = element.get(_OFFICE + "value-type"), element.get(_TABLE + "formula")
    if formula and shown.text.startswith(("#", "Err:", "Ошибка:")):
        cell = Cell(shown.text, CellKind.ERROR)
    elif formula and not (stored or len(element)):
        cell = Cell(formula.removeprefix("of:"), CellKind.UNCOMPUTED)
    elif stored in ("float", "currency", "percentage"):
        kind = CellKind.PERCENT if stored == "percentage" else CellKind.NUMBER
        cell = Cell(number_text(float(element.get(_OFFICE + "value"))), kind)
    elif stored in ("date", "time"):
        cell = Cell(element.get(_OFFICE + "date-value", shown.text).removesuffix("T00:00:00"), CellKind.DATE)
    else:
        return shown, unstruck
    return cell, "" if not look.is_seen or unstruck == "" else None


def _runs(element: Any, styles: Styles, look: Look) -> Iterator[Run]:
    yield _SIGNS.get(element.tag.rpartition("}")[2], element.text or ""), look
    for child in element:
        yield from _runs(child, styles, styles.look(attribute(child, "style-name"), look))
        yield child.tail or "", look
