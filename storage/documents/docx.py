"""Word documents, as they read with every tracked change accepted."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import Any
from zipfile import ZipFile

from storage.documents.equations import local_name, omml_text, symbol_font_text
from storage.documents.flow import PICTURE, Block, Flow, Script
from storage.documents.numbering import BULLET, Level, ListCounter, alphabet_of
from storage.packages import parse_xml

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_UNSEEN = {"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr", "sectPr", "instrText"}
_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_SCRIPTS = {"superscript": Script.RAISED, "subscript": Script.LOWERED}
_DEEPEST_STYLE = 10


def read(package: ZipFile) -> list[Block]:
    names = package.namelist()
    reader, flow = _Reader(package), Flow()
    headers = [name for name in names if re.fullmatch(r"word/header\d*\.xml", name)]
    body = next(name for name in names if re.fullmatch(r"word/document\d*\.xml", name))
    for name in (*headers, body):
        reader.walk(parse_xml(package.read(name)), flow)
    return flow.blocks()


def _find(element: Any, path: str) -> Any:
    for name in path.split("/"):  # several times faster than lxml's own paths
        element = None if element is None else next(element.iterchildren(_W + name), None)
    return element


def _value(element: Any, path: str, default: str = "") -> str:
    found = _find(element, path)
    return default if found is None else str(found.get(_W + "val", "true"))


def _children(element: Any, name: str) -> Iterator[Any]:
    """Rows and cells may be wrapped in content controls."""
    for child in element:
        if local_name(child) == name:
            yield child
        elif local_name(child) in ("sdt", "sdtContent", "customXml"):
            yield from _children(child, name)


@lru_cache(maxsize=6)
def _definitions(part: bytes, tag: str, key: str) -> dict[str, Any]:
    """They are most of a short report's bytes, and the same in all that were made from one template."""
    return {element.get(_W + key): element for element in parse_xml(part).iter(_W + tag)}


class _Reader:
    def __init__(self, package: ZipFile) -> None:
        def by_id(part: str, tag: str, key: str) -> dict[str, Any]:
            return _definitions(package.read(part), tag, key) if part in package.namelist() else {}

        self._styles = by_id("word/styles.xml", "style", "styleId")
        self._lists = by_id("word/numbering.xml", "num", "numId")
        self._list_designs = by_id("word/numbering.xml", "abstractNum", "abstractNumId")
        self._counters: dict[str, ListCounter] = defaultdict(ListCounter)
        self._paragraph_style = ""
        self._looks: dict[object, tuple[bool, Script, bool]] = {}
        self._begun: set[tuple[str, int]] = set()

    def walk(self, element: Any, flow: Flow) -> None:
        for child in element:
            name = local_name(child)
            if name == "p":
                self._paragraph(child, flow)
            elif name == "r":
                self._run(child, flow)
            elif name == "tbl":
                rows = [row for row in _children(child, "tr") if _find(row, "trPr/del") is None]
                flow.add_table([self._cells(row) for row in rows])
            elif name in ("oMath", "oMathPara"):
                for run in child.iter("{*}r"):
                    run[:] = run[:] if self._look(run)[0] else []
                flow.add(omml_text(child))
            elif name not in _UNSEEN and _find(child, "sdtPr/showingPlcHdr") is None:
                self.walk(child, flow)

    def _cells(self, row: Any) -> list[Flow]:
        cells = []
        for cell in _children(row, "tc"):
            cells.append(Flow())
            self.walk(cell, cells[-1])
            cells += [Flow() for _ in range(min(int(_value(cell, "tcPr/gridSpan", "1")), 64) - 1)]
        return cells

    def _paragraph(self, paragraph: Any, flow: Flow) -> None:
        joins_the_next = _find(paragraph, "pPr/rPr/del") is not None
        if not joins_the_next:
            flow.add(self._list_mark(paragraph))
        outer_style, self._paragraph_style = self._paragraph_style, _value(paragraph, "pPr/pStyle")
        self.walk(paragraph, flow)
        self._paragraph_style = outer_style
        if not joins_the_next:
            flow.end_line()

    def _setting(self, element: Any, style: str, path: str) -> str:
        """Set on the element, or on its style, or on a style which that one is based on."""
        for _ in range(_DEEPEST_STYLE):
            if (value := _value(element, path)) or style not in self._styles:
                break
            element = self._styles[style]
            style = _value(element, "basedOn")
        return value

    def _look(self, run: Any) -> tuple[bool, Script, bool]:
        """Whether it is seen, its script, and whether its font is Symbol. Few runs differ in these."""

        def setting(name: str) -> str:
            own = self._setting(run, _value(run, "rPr/rStyle"), f"rPr/{name}")
            return own or self._setting(None, self._paragraph_style, f"rPr/{name}")

        properties = _find(run, "rPr")
        key = (
            self._paragraph_style,
            tuple((each.tag, *each.values()) for each in (() if properties is None else properties)),
        )
        if key not in self._looks:
            is_lifted = setting("position").isdigit() and int(setting("position")) >= 6
            fonts = _find(properties, "rFonts")
            self._looks[key] = (
                not any(setting(name) in ("true", "1", "on") for name in ("vanish", "strike", "dstrike")),
                _SCRIPTS.get(setting("vertAlign"), Script.RAISED if is_lifted else Script.NORMAL),
                fonts is not None and fonts.get(_W + "ascii") == "Symbol",
            )
        return self._looks[key]

    def _run(self, run: Any, flow: Flow) -> None:
        is_seen, script, is_symbol = self._look(run)
        for child in run if is_seen else ():
            name = local_name(child)
            if name == "t":
                flow.add(symbol_font_text(child.text or "") if is_symbol else child.text, script)
            elif name == "sym":
                flow.add(symbol_font_text(chr(int(child.get(_W + "char"), 16))), script)
            elif name in _SIGNS:
                flow.add(_SIGNS[name], script if name == "noBreakHyphen" else Script.NORMAL)
            elif name in ("drawing", "pict", "object", "AlternateContent"):
                self._drawing(child, flow)

    def _drawing(self, drawing: Any, flow: Flow) -> None:
        shown = drawing[0] if local_name(drawing) == "AlternateContent" else drawing
        boxes = shown.findall(f".//{_W}txbxContent")
        for box in boxes:
            flow.add("\n")
            self.walk(box, flow)
        if not boxes:
            flow.add(PICTURE)

    def _list_mark(self, paragraph: Any) -> str:
        style = _value(paragraph, "pPr/pStyle")
        list_id = self._setting(paragraph, style, "pPr/numPr/numId")
        design_id = _value(self._lists.get(list_id), "abstractNumId")
        if design_id not in self._list_designs:
            return ""
        depth = min(int(self._setting(paragraph, style, "pPr/numPr/ilvl") or 0), 8)
        written = [*self._list_designs[design_id].iter(_W + "lvl"), *self._lists[list_id].iter(_W + "lvl")]
        levels = {int(level.get(_W + "ilvl")): _level(level) for level in written}
        restart = None
        if (list_id, depth) not in self._begun:
            self._begun.add((list_id, depth))
            override = self._lists[list_id].find(f"{_W}lvlOverride[@{_W}ilvl='{depth}']")
            start = _value(override, "startOverride")
            restart = int(start) if start else None
        return self._counters[design_id].next(levels, depth, restart)


def _level(level: Any) -> Level:
    style = _value(level, "numFmt")
    if style == "bullet":
        return BULLET
    return Level(_value(level, "lvlText"), int(_value(level, "start", "0")), alphabet_of(style))
