"""HTML, which is how Moodle hands over an answer typed online."""

from __future__ import annotations

import re
from typing import Any

from lxml import etree

from grader.intake.files.content import MARKUP_SHARE, PICTURE, Document, Flow, Script, check_length
from grader.intake.files.formats.equations import mathml_text
from grader.intake.files.formats.numbering import Level, ListCounter, alphabet_of

_UNSEEN = {"head", "script", "style", "del", "s", "strike", "template"}
_OWN_LINE = {
    "p",
    "div",
    "br",
    "li",
    "pre",
    "blockquote",
    "hr",
    "dt",
    "dd",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
}
_SCRIPTS = {"sup": Script.RAISED, "sub": Script.LOWERED}
_EMBEDDED_PICTURE = re.compile(r"base64,[A-Za-z0-9+/=]+")


def read(text: str) -> Document:
    text = _EMBEDDED_PICTURE.sub("", text)
    check_length(len(text) // MARKUP_SHARE)
    root = etree.fromstring(text.encode(), etree.HTMLParser(encoding="utf-8", remove_comments=True))
    flow = Flow()
    if root is not None:
        # An editor set to plain text leaves line ends as they were typed.
        _walk(root, flow, Script.NORMAL, keeps_lines=len(list(root.iter(*_OWN_LINE))) < 2)
    return Document(flow.blocks())


def _walk(element: Any, flow: Flow, script: Script, keeps_lines: bool) -> None:
    def add(text: str | None) -> None:
        flow.add(text if keeps_lines else re.sub(r"[\n ]+", " ", text or ""), script)

    counter = ListCounter()
    start = element.get("start", "")
    numbering = {
        0: Level("%1.", int(start) if start.isdecimal() else 1, alphabet_of(element.get("type", "")))
    }
    add(element.text)
    for child in element:
        if child.tag in _OWN_LINE and not (element.tag == "li" and child is element[0] and child.tag == "p"):
            flow.end_line()
        if child.tag == "li" and element.tag == "ol":
            number = child.get("value", "")
            flow.add(counter.next(numbering, 0, int(number) if number.isdecimal() else None))
        _element(child, flow, script, keeps_lines)
        if child.tag in _OWN_LINE:
            flow.end_line()
        add(child.tail)


def _element(element: Any, flow: Flow, script: Script, keeps_lines: bool) -> None:
    style = element.get("style", "").replace(" ", "")
    if element.tag in _UNSEEN or "line-through" in style or not isinstance(element.tag, str):
        return
    if element.tag == "table":
        rows = [row for row in element.iter("tr") if next(row.iterancestors("table")) is element]
        flow.add_table([[_cell(cell) for cell in row] for row in rows])
    elif element.tag in ("img", "svg", "math"):
        flow.add(mathml_text(element) if element.tag == "math" else PICTURE)
    else:
        script = Script.RAISED if "vertical-align:super" in style else _SCRIPTS.get(element.tag, script)
        _walk(element, flow, script, keeps_lines or element.tag == "pre")


def _cell(cell: Any) -> Flow:
    flow = Flow()
    _walk(cell, flow, Script.NORMAL, keeps_lines=False)
    return flow
