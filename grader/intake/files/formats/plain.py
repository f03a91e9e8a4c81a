"""Plain text, Markdown, and tables saved as text."""

from __future__ import annotations

import re

from grader.intake.files.content import Document
from storage.documents.flow import check_length
from storage.documents.text_tables import blocks_of
from storage.tables import split_text

_FORM_LINE = re.compile(r"(?mi)^[ \t]{0,20}(\d+\.\d+(\.\d+)? *[:=)]|ответ *:|answer *:) *[^\s;,]")
_QUOTED_FORM_LINE = re.compile(r'(?m)^"\d+\.\d+(\.\d+)? *[:=)]')
_SEPARATOR = re.compile(r"\t|;(?! )|[^\d\s],\S|\d,[^\d\s]|\d\.\d+,\d|,\d+\.\d")
_SAMPLE = 20_000


def read(text: str, is_named_a_table: bool) -> Document:
    if _is_table(text[:_SAMPLE], is_named_a_table):
        return Document([split_text(text)])
    check_length(len(text))
    lines = text.split("\n")
    return Document([*(blocks_of(lines) if "\t" in text or "|" in text else lines)])


def _is_table(sample: str, is_named_a_table: bool) -> bool:
    if _FORM_LINE.search(sample):
        return is_named_a_table and bool(_QUOTED_FORM_LINE.search(sample))
    lines = [re.sub(r"^\s+(?=[^\d\s])", "", line) for line in sample.split("\n") if line.strip()]
    return is_named_a_table or sum(bool(_SEPARATOR.search(line)) for line in lines) * 3 > len(lines) * 2
