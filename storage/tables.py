"""Reading tables as people save them: text with any separator, xlsx, xls and ods."""

from __future__ import annotations

import csv
import datetime as dt
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from decimal import Decimal
from enum import Enum, auto
from pathlib import Path
from typing import Any, NamedTuple

from problem_bank.text import UserError
from storage.packages import OLE_MAGIC, ZIP_MAGIC, open_package, parse_xml
from storage.text_files import decode, read_bytes
from storage.xls_records import valueless_cells

MOST_CELLS = 1_000_000

_QUOTED = re.compile(r'"[^"]*"')
_DECIMAL = re.compile(r"(?<![\d.,])\d+,\d+(?![\d.,]*[.,]\d)(?!\d)")
_NUMBERS_ONLY = re.compile(r"[-+\d.,eE]+( +[-+\d.,eE]+)+")
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


class CellKind(Enum):
    TEXT = auto()
    NUMBER = auto()
    PERCENT = auto()  # the text is the stored fraction: 0.875 for a cell that shows 87.5%
    DATE = auto()  # the text is in ISO form
    UNCOMPUTED = auto()  # the text is a formula that has no stored result
    ERROR = auto()


class Cell(NamedTuple):
    text: str
    kind: CellKind = CellKind.TEXT


Sheet = list[list[Cell]]
NamedSheet = tuple[str, Sheet]
EMPTY = Cell("")


def read_table(path: Path) -> list[list[str]]:
    """The first sheet that holds anything, as rows of one length. Empty rows stay, so row numbers hold."""
    sheets = read_sheets(read_bytes(path))
    rows = sheets[0] if sheets else []
    width = max(map(len, rows), default=0)
    if width * len(rows) > MOST_CELLS:
        raise _too_many_cells()
    return [[cell.text for cell in row] + [""] * (width - len(row)) for row in rows]


def read_sheets(data: bytes) -> list[Sheet]:
    return [sheet for _, sheet in read_named_sheets(data)]


def read_named_sheets(data: bytes) -> list[NamedSheet]:
    """Every sheet that holds anything. The format is told by the content, since names lie."""
    if not data.startswith((ZIP_MAGIC + b"\3\4", OLE_MAGIC)):
        text = decode(data)
        if "\0" in text or text.startswith("%PDF"):
            raise _not_a_table()
        return [("", sheet)] if (sheet := split_text(text)) else []
    try:
        with warnings.catch_warnings(action="ignore"):
            return [(name, sheet) for name, sheet in _workbook(data) if sheet]
    except (UserError, KeyboardInterrupt):
        raise
    except BaseException:  # a panic in calamine is not an Exception
        raise _not_a_table() from None


def split_text(text: str) -> Sheet:
    if declared := re.match(r'"?sep=(.)"?[;,\t]*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text[:100_000])
    if separator == " ":
        text = re.sub(r"(?m)^ +", "", text)
    try:
        rows = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        return _trimmed([Cell(_unwrapped(field.strip())) for field in row] for row in rows)
    except csv.Error:
        raise _not_a_table() from None


def number_text(value: float | Decimal) -> str:
    """A point and no grouping; 15 digits, as spreadsheets keep, so that 0.1 + 0.2 is 0.3."""
    number = Decimal(f"{value:.15g}" if isinstance(value, float) else value)
    return f"{number.normalize():f}" if abs(number.adjusted()) < 20 else f"{number:e}"


def _not_a_table() -> UserError:
    return UserError(
        "таблицу не удалось прочитать: файл повреждён, защищён паролем или это не csv, xlsx, xls или ods",
        "the table cannot be read: the file is damaged, locked, or not csv, xlsx, xls or ods",
    )


def _too_many_cells() -> UserError:
    return UserError("в таблице больше миллиона ячеек", "the table has over a million cells")


def _separator(sample: str) -> str:
    """The sign that splits the most lines. A comma that may be a decimal one is no evidence."""
    lines = [line for line in _DECIMAL.sub("0", _QUOTED.sub("", sample)).split("\n") if line.strip()]
    votes = {sign: sum(sign in line for line in lines) for sign in "\t;|,"}
    best = max(votes, key=votes.__getitem__)
    if sum(bool(_NUMBERS_ONLY.fullmatch(line.strip())) for line in lines) > max(votes[best], len(lines) // 3):
        return " "
    return best


def _unwrapped(field: str) -> str:
    """Exports write `="007"` to keep Excel from reading a number."""
    return field[2:-1] if re.fullmatch(r'="[^"]*"', field) else field


def _trimmed(rows: Iterable[list[Cell]]) -> Sheet:
    sheet: Sheet = []
    cells = filled = 0
    for row in rows:
        cells += len(row)
        while row and not row[-1].text:
            row.pop()
        sheet.append(row)
        filled = len(sheet) if row else filled
        if cells > MOST_CELLS or len(sheet) > 2 * MOST_CELLS:
            raise _too_many_cells()
    return sheet[:filled]


def _workbook(data: bytes) -> list[NamedSheet]:
    if data.startswith(OLE_MAGIC):
        return _xls(data)
    package = open_package(data)
    if "content.xml" not in package.namelist():
        return _xlsx(data, is_streamed=not _has_inline_superscripts(package))
    return _ods(parse_xml(package.read("content.xml")))


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Cell(number_text(value), CellKind.NUMBER)
    if isinstance(value, dt.date | dt.time | dt.timedelta):
        return Cell(str(value).removesuffix(" 00:00:00"), CellKind.DATE)
    return EMPTY if value is None else Cell(str(value).strip())


def _xls(data: bytes) -> list[NamedSheet]:
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [book.get_sheet_by_name(name) for name in book.sheet_names]
    if sum(sheet.total_height * sheet.total_width for sheet in sheets) > MOST_CELLS:
        raise _too_many_cells()
    grids = [[list(map(_cell, row)) for row in sheet.to_python(skip_empty_area=False)] for sheet in sheets]
    for (sheet, row, column), error in valueless_cells(data).items():
        if (row + 1) * (column + 1) > MOST_CELLS:
            raise _too_many_cells()
        rows = grids[sheet]
        rows += ([] for _ in range(row + 1 - len(rows)))
        rows[row] += [EMPTY] * (column + 1 - len(rows[row]))
        rows[row][column] = Cell(error, CellKind.ERROR) if error else Cell("=…", CellKind.UNCOMPUTED)
    return list(zip(book.sheet_names, map(_trimmed, grids), strict=True))


def _has_inline_superscripts(package: zipfile.ZipFile) -> bool:
    """Streaming flattens these. But a sheet that is loaded whole has its merged ranges filled in."""
    sheets = b"".join(package.read(name) for name in package.namelist() if "worksheets/sheet" in name)
    return b"superscript" in sheets and not re.search(rb':[A-Z]+\d{4,}"', sheets)


def _xlsx(data: bytes, is_streamed: bool) -> list[NamedSheet]:
    from openpyxl import load_workbook

    def sheets(data_only: bool) -> Iterator[Any]:
        book: Any = load_workbook(
            io.BytesIO(data), read_only=is_streamed, data_only=data_only, keep_links=False, rich_text=True
        )
        for sheet in sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible"):
            if is_streamed:
                sheet.reset_dimensions()
            yield sheet

    written = [
        (sheet.title, _trimmed(list(map(_xlsx_cell, row)) for row in sheet.iter_rows()))
        for sheet in sheets(False)
    ]
    if any(cell.kind is CellKind.UNCOMPUTED for _, sheet in written for row in sheet for cell in row):
        for (_, sheet), results in zip(written, sheets(True), strict=True):
            for row, stored in zip(sheet, results.iter_rows(), strict=False):
                for column, result in enumerate(stored[: len(row)]):
                    if result.value is not None or result.data_type == "str":
                        row[column] = _xlsx_cell(result)
    return written


def _xlsx_cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return EMPTY
    if cell.data_type in ("f", "e"):
        kind = CellKind.UNCOMPUTED if cell.data_type == "f" else CellKind.ERROR
        return Cell(str(getattr(value, "text", value)), kind)
    if isinstance(value, list):
        return Cell("".join(map(_rich_run, value)).strip())
    plain = _cell(value)
    if plain.kind is CellKind.NUMBER and "%" in _QUOTED.sub("", cell.number_format).replace("\\%", ""):
        return plain._replace(kind=CellKind.PERCENT)
    return plain


def _rich_run(run: Any) -> str:
    is_raised = not isinstance(run, str) and run.font.vertAlign == "superscript"
    return f"^({run})" if is_raised else str(run)


def _ods(content: Any) -> list[NamedSheet]:
    positions = content.xpath("//@*[local-name()='text-position']")
    raised = {
        name
        for at in positions
        if re.match("super|[1-9]", at)
        for name in at.getparent().getparent().values()
    }
    for span in content.iter("{*}span"):
        if raised.intersection(span.values()):
            span.text = f"^({span.text})"
    (book,) = content.iter(_OFFICE + "spreadsheet")
    return [
        (table.get(_TABLE + "name", ""), _trimmed(_ods_rows(table))) for table in book.iter(_TABLE + "table")
    ]


def _ods_rows(table: Any) -> Iterator[list[Cell]]:
    """Rows and cells are stored with repeat counts, and the empty rest of a sheet is stored too."""
    for row in table.iter(_TABLE + "table-row"):
        cells: list[Cell] = []
        column = 0
        for element in row:
            repeats = int(element.get(_TABLE + "number-columns-repeated", 1))
            column += repeats
            if (cell := _ods_cell(element)).text:
                if column > MOST_CELLS:
                    raise _too_many_cells()
                cells += [EMPTY] * (column - repeats - len(cells)) + [cell] * repeats
            elif not repeats > 0:
                raise _not_a_table()
        repeats = int(row.get(_TABLE + "number-rows-repeated", 1))
        for _ in range(repeats if cells else min(repeats, 1000)):
            yield cells.copy()


def _ods_cell(element: Any) -> Cell:
    stored = element.get(_OFFICE + "value-type")
    shown = "\n".join(_ods_text(part) for part in element if part.tag.endswith("}p")).strip()
    formula = element.get(_TABLE + "formula")
    if formula and (shown.startswith(("#", "Err:", "Ошибка:")) or not (stored or len(element))):
        return (
            Cell(shown, CellKind.ERROR) if shown else Cell(formula.removeprefix("of:"), CellKind.UNCOMPUTED)
        )
    if stored in ("float", "currency", "percentage"):
        kind = CellKind.PERCENT if stored == "percentage" else CellKind.NUMBER
        return Cell(number_text(float(element.get(_OFFICE + "value"))), kind)
    if stored in ("date", "time"):
        return Cell(element.get(_OFFICE + "date-value", shown).removesuffix("T00:00:00"), CellKind.DATE)
    return Cell(shown)


def _ods_text(element: Any) -> str:
    if element.tag.endswith(("}s", "}tab")):
        return " "
    return (element.text or "") + "".join(_ods_text(child) + (child.tail or "") for child in element)
