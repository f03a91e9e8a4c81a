"""Reading tables as people save them: text with any separator, xlsx, xls and ods."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator

from problem_bank.text import UserError
from storage.cells import (
    EMPTY,
    MOST_CELLS,
    Cell,
    CellKind,
    LeftOut,
    Sheet,
    StoredSheet,
    number_text,
    too_many_cells,
    trimmed,
)
from storage.open_document import read_ods
from storage.packages import OLE_MAGIC, ZIP_MAGIC, open_package
from storage.text_files import decode
from storage.xls import read_xls
from storage.xlsx import read_xlsx

__all__ = ["EMPTY", "MOST_CELLS", "Cell", "CellKind", "LeftOut", "Sheet", "StoredSheet", "number_text"]

_QUOTED = re.compile(r'"[^"]*"')
_DECIMAL = re.compile(r"(?<![\d.,])\d+,\d+(?![\d.,]*[.,]\d)(?!\d)")
_NUMBERS_ONLY = re.compile(r"[-+\d.,eE]+( +[-+\d.,eE]+)+")


def read_sheets(data: bytes) -> list[Sheet]:
    """With all that is hidden or struck out."""
    return [sheet.rows for sheet in read_stored_sheets(data)]


def read_stored_sheets(data: bytes) -> list[StoredSheet]:
    """Every sheet that holds anything, hidden ones last. The format is told by content, since names lie."""
    if not data.startswith((ZIP_MAGIC + b"\3\4", OLE_MAGIC)):
        text = decode(data)
        if "\0" in text or text.startswith(("%PDF", "{\\rtf")):
            raise _not_a_table()
        return [StoredSheet("", rows=rows)] if (rows := split_text(text)) else []
    sheets, cells = [], 0
    try:
        for sheet in _workbook(data):
            cells += len(sheet.rows) + sum(map(len, sheet.rows))
            if cells > MOST_CELLS:
                raise too_many_cells()
            sheets += [sheet] if sheet.rows else []
    except (UserError, KeyboardInterrupt):
        raise
    except BaseException:  # a panic in calamine is not an Exception
        raise _not_a_table() from None
    return sorted(sheets, key=lambda sheet: sheet.is_hidden)


def split_text(text: str) -> Sheet:
    if declared := re.match(r'"?sep=(.)"?[;,\t]*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text[:100_000])
    if separator == " ":
        text = re.sub(r"(?m)^ +", "", text)
    try:
        rows = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        return trimmed([Cell(_unwrapped(field.strip())) for field in row] for row in rows)
    except csv.Error:
        raise _not_a_table() from None


def _not_a_table() -> UserError:
    return UserError(
        "таблицу не удалось прочитать: файл повреждён, защищён паролем или это не csv, xlsx, xls или ods",
        "the table cannot be read: the file is damaged, locked, or not csv, xlsx, xls or ods",
    )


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


def _workbook(data: bytes) -> Iterator[StoredSheet]:
    if data.startswith(OLE_MAGIC):
        return read_xls(data)
    package = open_package(data)
    return read_ods(package) if "content.xml" in package.NameToInfo else read_xlsx(package)
