"""HTML, which is how Moodle hands over an answer typed online."""

from __future__ import annotations

import re
from typing import Any

from lxml import etree

from storage.documents.css import apply_style_sheets, is_unseen, settings
from storage.documents.equations import mathml_text
from storage.documents.flow import MARKUP_SHARE, PICTURE, Block, Flow, Script, check_length
from storage.documents.numbering import Level, ListCounter, alphabet_of

_UNSEEN = {"title", "script", "style", "del", "s", "strike", "template"}
_OWN_LINE = {"p", "div", "br", "li", "pre", "blockquote", "hr", "dt", "dd", *(f"h{n}" for n in range(1, 7))}
_SCRIPTS = {"sup": Script.RAISED, "super": Script.RAISED, "sub": Script.LOWERED}
_EMBEDDED_PICTURE = re.compile(r"base64,[A-Za-z0-9+/=]+")


def read(text: str, keeps_lines: bool = False) -> list[Block]:
    text = _EMBEDDED_PICTURE.sub("", text)
    check_length(len(text) // MARKUP_SHARE)
    root = etree.fromstring(text.encode(), etree.HTMLParser(encoding="utf-8", remove_comments=True))
    flow = Flow()
    if root is not None:
        apply_style_sheets(root)
        _drop_unseen(root)
        # An editor set to plain text leaves line ends as they were typed.
        _walk(root, flow, Script.NORMAL, keeps_lines or len(list(root.iter(*_OWN_LINE))) < 2)
    return flow.blocks()


def _drop_unseen(root: Any) -> None:
    """A cell stays, empty, so that its neighbours keep their columns."""
    for element in list(root.iterdescendants(etree.Element)):
        if element.tag in _UNSEEN or (element.attrib and element.tag != "body" and is_unseen(element)):
            element.text, element[:] = None, []
            element.tag = element.tag if element.tag in ("td", "th", *_OWN_LINE) else "span"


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
    if not isinstance(element.tag, str):
        return
    if element.tag == "table":
        for caption in element.iterchildren("caption"):
            flow.add(f"\n{_cell(caption).text()}")
        flow.add_table(_rows(element))
    elif element.tag in ("img", "svg", "math"):
        flow.add(mathml_text(element) if element.tag == "math" else PICTURE)
    else:
        script = _SCRIPTS.get(element.tag) or _SCRIPTS.get(
            settings(element).get("vertical-align", ""), script
        )
        _walk(element, flow, script, keeps_lines or element.tag == "pre")


def _rows(table: Any) -> list[list[Flow]]:
    rows: list[list[Flow]] = []
    free_from: dict[int, int] = {}  # by column, the first row that no cell above reaches into
    for row in (row for row in table.iter("tr") if next(row.iterancestors("table")) is table):
        cells: list[Flow] = []
        for cell in row:
            while free_from.get(len(cells), 0) > len(rows):
                cells.append(Flow())
            across, down = (
                int(n) if (n := cell.get(s, "")[:2]).isdecimal() else 1 for s in ("colspan", "rowspan")
            )
            free_from |= dict.fromkeys(range(len(cells), len(cells) + across), len(rows) + down)
            cells += [_cell(cell), *(Flow() for _ in range(across - 1))]
        rows.append(cells)
    return rows


def _cell(cell: Any) -> Flow:
    flow = Flow()
    _walk(cell, flow, Script.NORMAL, keeps_lines=False)
    return flow
