"""Workbooks: xlsx, xls and ods. A sheet's name is read as its heading."""

from __future__ import annotations

import re

from grader.intake.files.content import Document, tidy
from storage.tables import read_named_sheets

_NUMBERED = re.compile(r"(?i)(?:зад\.?|з\.?)?[ _№#-]*(\d{1,3})(?:[.)]|\. (\D+))?")


def read(data: bytes) -> Document:
    sheets, document = read_named_sheets(data), Document([])
    for name, sheet in sheets:
        if len(sheets) > 1:  # the only sheet's «Задание 1» names the whole homework
            numbered = _NUMBERED.fullmatch(tidy(name))
            document.blocks.append(f"Задача {numbered[1]}" if numbered else f"Лист: {tidy(name)}")
        document.sheets[len(document.blocks)] = name
        document.blocks.append(sheet)
    return document
