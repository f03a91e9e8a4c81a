"""Workbooks: xlsx, xls and ods. A sheet's name is read as its heading."""

from __future__ import annotations

import re
from dataclasses import replace

from grader.intake.files.content import Document, tidy
from storage.tables import read_stored_sheets

_NUMBERED = re.compile(r"(?i)(?:зад\.?|з\.?)?[ _№#-]*(\d{1,3})(?:[.)]|\. (\D+))?")


def read(data: bytes) -> Document:
    stored = [sheet for sheet in read_stored_sheets(data) if sheet.shown()]
    document = Document([])
    for sheet in stored:
        if len(stored) > 1:  # the only sheet's «Задание 1» names the whole homework
            numbered = _NUMBERED.fullmatch(tidy(sheet.name))
            document.blocks.append(f"Задача {numbered[1]}" if numbered else f"Лист: {tidy(sheet.name)}")
        document.sheets[len(document.blocks)] = sheet.name
        if sheet.hidden_rows:
            document.unfiltered[len(document.blocks)] = replace(sheet, hidden_rows=set()).shown()
        document.blocks.append(sheet.shown())
    return document
