"""HTML, which is how Moodle hands over an answer typed online."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from lxml import etree

from storage.documents.css import apply_style_sheets, look_of
from storage.documents.equations import mathml_text
from storage.documents.flow import MARKUP_SHARE, PICTURE, Block, Flow, check_length
from storage.documents.numbering import Level, ListCounter, alphabet_of
from storage.looks import Look

_UNSEEN = {"title", "script", "style", "template"}
_OWN_LINE = {"p", "div", "br", "li", "pre", "blockquote", "hr", "dt", "dd", *(f"h{n}" for n in range(1, 7))}
_EMBEDDED_PICTURE = re.compile(r"base64,[A-Za-z0-9+/=]+")


def read(text: str, flow: Flow, keeps_lines: bool = False) -> list[Block]:
    text = _EMBEDDED_PICTURE.sub("", text)
    check_length(len(text) // MARKUP_SHARE)
    root = etree.fromstring(text.encode(), etree.HTMLParser(encoding="utf-8", remove_comments=True))
    if root is not None:
        apply_style_sheets(root)
        look = look_of(root, Look(is_on_colour=root.find(".//link[@rel='stylesheet']") is not None))
        # An editor set to plain text leaves line ends as they were typed.
        _walk(root, flow, look, keeps_lines or len(list(root.iter(*_OWN_LINE))) < 2)
    return flow.blocks()


def _walk(element: Any, flow: Flow, look: Look, keeps_lines: bool) -> None:
    def add(text: str | None) -> None:
        flow.add(text if keeps_lines else re.sub(r"[\n ]+", " ", text or ""), look)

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
            flow.add(counter.next(numbering, 0, int(number) if number.isdecimal() else None), look)
        if isinstance(child.tag, str) and child.tag not in _UNSEEN:
            _element(child, flow, look_of(child, look), keeps_lines)
        if child.tag in _OWN_LINE:
            flow.end_line()
        add(child.tail)


def _element(element: Any, flow: Flow, look: Look, keeps_lines: bool) -> None:
    if element.tag == "table":
        for caption in element.iterchildren("caption"):
            flow.end_line()
            _walk(caption, flow, look_of(caption, look), keeps_lines=False)
        flow.add_table(_rows(element, flow, look))
    elif element.tag == "math":
        flow.add(mathml_text(element), look)
    elif element.tag in ("img", "svg"):
        flow.add("" if look.is_struck else PICTURE)
    else:
        _walk(element, flow, look, keeps_lines or element.tag == "pre")


def _looks_of_rows(holder: Any, outer: Look) -> Iterator[tuple[Any, Look]]:
    for child in holder.iterchildren(etree.Element):
        if child.tag == "tr":
            yield child, look_of(child, outer)
        elif child.tag != "table":
            yield from _looks_of_rows(child, look_of(child, outer))


def _rows(table: Any, flow: Flow, look: Look) -> list[list[Flow]]:
    """A cell that is not seen stays, so that its neighbours keep their columns."""
    rows: list[list[Flow]] = []
    free_from: dict[int, int] = {}  # by column, the first row that no cell above reaches into
    for row, rows_look in _looks_of_rows(table, look):
        if rows_look.is_struck and not flow.keeps_unseen:
            continue
        cells: list[Flow] = []
        for cell in row.iterchildren(etree.Element):
            while free_from.get(len(cells), 0) > len(rows):
                cells.append(Flow())
            across, down = (
                int(n) if (n := cell.get(s, "")[:2]).isdecimal() else 1 for s in ("colspan", "rowspan")
            )
            free_from |= dict.fromkeys(range(len(cells), len(cells) + across), len(rows) + down)
            _walk(cell, own := flow.cell(), look_of(cell, rows_look), keeps_lines=False)
            cells += [own, *(Flow() for _ in range(across - 1))]
        rows.append(cells)
    return rows
