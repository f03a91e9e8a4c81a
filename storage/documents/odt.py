"""OpenDocument text, as it reads with every tracked change accepted."""

from __future__ import annotations

import re
from typing import Any
from zipfile import ZipFile

from problem_bank.text import UserError
from storage.documents.equations import local_name, mathml_text
from storage.documents.faults import DAMAGED
from storage.documents.flow import PICTURE, Block, Flow
from storage.documents.numbering import BULLET, Level, ListCounter, alphabet_of
from storage.looks import PLAIN, Look
from storage.open_document import Styles, attribute, styled_parts
from storage.packages import parse_xml

_UNSEEN = {"tracked-changes", "annotation", "note", "table-of-content", "number", "title", "desc", "forms"}
_SHAPES = {"text-box", "custom-shape", "rect"}
_WIDEST_TABLE = 64
_SIGNS = {"s": " ", "tab": "\t", "line-break": "\n"}


def read(package: ZipFile, flow: Flow) -> list[Block]:
    roots = styled_parts(package)
    if not roots:
        raise UserError(*DAMAGED)
    pages = [attribute(page, "background-color") for page in roots[0].iter("{*}page-layout-properties")]
    reader = _Reader(package, roots)
    for part in (*roots[0].iterfind(".//{*}master-page/{*}header"), *roots[-1].iterfind("{*}body")):
        reader.walk(part, flow, PLAIN.painted("", *pages))
    return flow.blocks()


def _levels(style: Any) -> dict[int, Level]:
    levels = {}
    for element in style:
        depth, number_format = int(attribute(element, "level", "1")), attribute(element, "num-format")
        shown = range(max(1, depth - int(attribute(element, "display-levels", "1")) + 1), min(depth, 9) + 1)
        pattern = (
            attribute(element, "num-prefix")
            + ".".join(f"%{n}" for n in shown)
            + attribute(element, "num-suffix")
        )
        level = Level(pattern, int(attribute(element, "start-value", "1")), alphabet_of(number_format))
        levels[depth - 1] = level if number_format else Level("") if "outline" in style.tag else BULLET
    return levels


class _Reader:
    def __init__(self, package: ZipFile, roots: list[Any]) -> None:
        def named(*tags: str) -> dict[str, Any]:
            return {attribute(element, "name"): element for root in roots for element in root.iter(*tags)}

        self._package = package
        self._styles = Styles(roots)
        self._list_styles = {name: _levels(style) for name, style in named("{*}list-style").items()}
        self._outline = next(map(_levels, named("{*}outline-style").values()), {})
        self._headings = ListCounter()
        self._counters: dict[str, ListCounter] = {}
        self._open_lists: list[tuple[dict[int, Level], ListCounter]] = []
        self._mark = ""

    def walk(self, element: Any, flow: Flow, look: Look) -> None:
        is_prose = local_name(element) in ("p", "h", "span", "a") or (element.text or "").strip()
        for child in (None, *element):
            if child is not None and local_name(child) not in _UNSEEN and not self._is_hidden(child):
                self._element(child, flow, self._look(child, look))
            if is_prose:
                flow.add(
                    re.sub(r"[\n\t ]+", " ", (element.text if child is None else child.tail) or ""), look
                )

    def _look(self, element: Any, outer: Look) -> Look:
        look = self._styles.look(attribute(element, "style-name"), outer)
        return look._replace(is_on_colour=True) if local_name(element) in _SHAPES else look

    def _element(self, element: Any, flow: Flow, look: Look) -> None:
        name = local_name(element)
        if name in _SIGNS:
            flow.add(_SIGNS[name], look._replace(is_struck=False))
        elif name in ("p", "h"):
            self._paragraph(element, flow, look)
        elif name == "list":
            self._list(element, flow, look)
        elif name == "table":
            rows = (
                row for row in element.iter("{*}table-row") if next(row.iterancestors("{*}table")) is element
            )
            flow.add_table([self._cells(row, flow, self._look(row, look)) for row in rows])
        elif name == "frame" and element.find("{*}text-box") is None:
            flow.add("" if look.is_struck else self._embedded(element))
        else:
            self.walk(element, flow, look)

    def _cells(self, row: Any, flow: Flow, look: Look) -> list[Flow]:
        cells: list[Flow] = []
        for cell in row:
            self.walk(cell, own := flow.cell(), self._look(cell, look))
            cells += [own] * min(int(attribute(cell, "number-columns-repeated", "1")), _WIDEST_TABLE)
        return cells

    def _paragraph(self, paragraph: Any, flow: Flow, look: Look) -> None:
        flow.end_line()
        if local_name(paragraph) == "h" and self._outline and not self._open_lists:
            depth = min(int(attribute(paragraph, "outline-level", "1")), 9) - 1
            start = attribute(paragraph, "start-value")
            self._mark = self._headings.next(self._outline, depth, int(start) if start else None)
        flow.add(self._mark)
        self._mark = ""
        self.walk(paragraph, flow, look)
        flow.end_line()

    def _is_hidden(self, element: Any) -> bool:
        """By its style, as a section, or by a field."""
        display = attribute(element, "display") or self._styles.setting(
            attribute(element, "style-name"), "display"
        )
        fields = element.iter("{*}hidden-paragraph") if local_name(element) in ("p", "h") else ()
        return display == "none" or any(attribute(each, "is-hidden") == "true" for each in (element, *fields))

    def _list(self, element: Any, flow: Flow, look: Look) -> None:
        if self._open_lists:
            levels, counter = self._open_lists[-1]
        else:
            style = attribute(element, "style-name")
            continued = style if attribute(element, "continue-numbering") == "true" else None
            counter = (
                self._counters.get(attribute(element, "continue-list") or continued or "#") or ListCounter()
            )
            levels = self._list_styles.get(style, {})
            self._counters[style] = self._counters[attribute(element, "id")] = counter
        self._open_lists.append((levels, counter))
        for item in element:
            if local_name(item) == "list-item" and len(item) and local_name(item[0]) != "list":
                start = attribute(item, "start-value")
                self._mark = counter.next(levels, len(self._open_lists) - 1, int(start) if start else None)
            self._element(item, flow, look)
        self._open_lists.pop()

    def _embedded(self, frame: Any) -> str:
        embedded = frame.find("{*}object")
        part = "" if embedded is None else attribute(embedded, "href").removeprefix("./") + "/content.xml"
        root = parse_xml(self._package.read(part)) if part in self._package.NameToInfo else frame
        formula = next(root.iter("{*}math"), None)
        return PICTURE if formula is None else mathml_text(formula)
