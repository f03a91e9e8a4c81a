"""OpenDocument text, as it reads with every tracked change accepted."""

from __future__ import annotations

import re
from typing import Any
from zipfile import ZipFile

from storage.cells import Font
from storage.documents.equations import local_name, mathml_text
from storage.documents.flow import PICTURE, Block, Flow, Script
from storage.documents.numbering import BULLET, Level, ListCounter, alphabet_of
from storage.open_document import Styles, attribute, styled_parts
from storage.packages import parse_xml

_UNSEEN = {"tracked-changes", "annotation", "note", "table-of-content", "number", "title", "desc", "forms"}
_SIGNS = {"s": " ", "tab": "\t", "line-break": "\n"}


def read(package: ZipFile) -> list[Block]:
    roots = styled_parts(package)
    reader, flow = _Reader(package, roots), Flow()
    for part in (*roots[0].iterfind(".//{*}master-page/{*}header"), roots[-1].find("{*}body")):
        reader.walk(part, flow, Script.NORMAL)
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
        self._mark, self._font = "", Font()

    def walk(self, element: Any, flow: Flow, script: Script) -> None:
        is_prose = local_name(element) in ("p", "h", "span", "a") or (element.text or "").strip()
        for child in (None, *element):
            if child is not None and local_name(child) not in _UNSEEN and not self._is_hidden(child):
                outer, self._font = self._font, self._styles.font(attribute(child, "style-name"), self._font)
                self._element(child, flow, script)
                self._font = outer
            if is_prose and not self._font.is_struck:
                flow.add(
                    re.sub(r"[\n\t ]+", " ", (element.text if child is None else child.tail) or ""), script
                )

    def _element(self, element: Any, flow: Flow, script: Script) -> None:
        name = local_name(element)
        if name in _SIGNS:
            flow.add(_SIGNS[name], script if name == "s" else Script.NORMAL)
        elif name in ("p", "h"):
            self._paragraph(element, flow)
        elif name == "span":
            self.walk(element, flow, self._script(element) or script)
        elif name == "list":
            self._list(element, flow)
        elif name == "table":
            rows = [
                row for row in element.iter("{*}table-row") if next(row.iterancestors("{*}table")) is element
            ]
            flow.add_table([[self._cell(cell) for cell in row] for row in rows])
        elif name == "frame" and element.find("{*}text-box") is None:
            flow.add("" if self._font.is_struck else self._embedded(element))
        else:
            self.walk(element, flow, script)

    def _cell(self, cell: Any) -> Flow:
        flow = Flow()
        self.walk(cell, flow, Script.NORMAL)
        return flow

    def _paragraph(self, paragraph: Any, flow: Flow) -> None:
        flow.end_line()
        if local_name(paragraph) == "h" and self._outline and not self._open_lists:
            depth = min(int(attribute(paragraph, "outline-level", "1")), 9) - 1
            start = attribute(paragraph, "start-value")
            self._mark = self._headings.next(self._outline, depth, int(start) if start else None)
        flow.add(self._mark)
        self._mark = ""
        self.walk(paragraph, flow, Script.NORMAL)
        flow.end_line()

    def _is_hidden(self, element: Any) -> bool:
        """By its style, as a section, or by a field."""
        display = attribute(element, "display") or self._styles.setting(
            attribute(element, "style-name"), "display"
        )
        fields = element.iter("{*}hidden-paragraph") if local_name(element) in ("p", "h") else ()
        return display == "none" or any(attribute(each, "is-hidden") == "true" for each in (element, *fields))

    def _script(self, span: Any) -> Script | None:
        position = self._styles.setting(attribute(span, "style-name"), "text-position")
        if position.startswith(("sub", "-")):
            return Script.LOWERED
        return None if not position else Script.NORMAL if position.startswith("0") else Script.RAISED

    def _list(self, element: Any, flow: Flow) -> None:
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
            self.walk(item, flow, Script.NORMAL)
        self._open_lists.pop()

    def _embedded(self, frame: Any) -> str:
        embedded = frame.find("{*}object")
        part = "" if embedded is None else attribute(embedded, "href").removeprefix("./") + "/content.xml"
        root = parse_xml(self._package.read(part)) if part in self._package.NameToInfo else frame
        formula = next(root.iter("{*}math"), None)
        return PICTURE if formula is None else mathml_text(formula)
