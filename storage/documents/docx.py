"""Word documents, as they read with every tracked change accepted."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import Any
from zipfile import ZipFile

from problem_bank.text import UserError
from storage.documents.equations import local_name, omml_text, symbol_font_text
from storage.documents.faults import DAMAGED
from storage.documents.flow import PICTURE, Block, Flow
from storage.documents.numbering import BULLET, Level, ListCounter, alphabet_of
from storage.looks import PLAIN, Look, Script
from storage.packages import parse_xml

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_UNSEEN = {"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr", "sectPr", "instrText"}
_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_SCRIPTS = {"superscript": Script.RAISED, "subscript": Script.LOWERED}
_YES = ("true", "1", "on")
_DEEPEST_STYLE, _WIDEST_TABLE = 10, 64


def read(package: ZipFile, flow: Flow) -> list[Block]:
    names = package.namelist()
    headers = [name for name in names if re.fullmatch(r"word/header\d*\.xml", name)]
    bodies = [name for name in names if re.fullmatch(r"word/document\d*\.xml", name)]
    if not bodies:
        raise UserError(*DAMAGED)
    reader, roots = _Reader(package), [parse_xml(package.read(name)) for name in (*headers, bodies[0])]
    page = _find(roots[-1], "background")
    for root in roots:
        reader.walk(root, flow, PLAIN.painted("", "" if page is None else page.get(_W + "color", "")))
    return flow.blocks()


def _find(element: Any, path: str) -> Any:
    for name in path.split("/"):  # several times faster than lxml's own paths
        element = None if element is None else next(element.iterchildren(_W + name), None)
    return element


def _value(element: Any, path: str = "", default: str = "") -> str:
    found = _find(element, path) if path else element
    return default if found is None else str(found.get(_W + "val", "true"))


def _shading(element: Any) -> str:
    """The colour of a `shd`: its pattern's if that is solid, and else its fill."""
    if element is None:
        return ""
    return str(element.get(_W + ("color" if element.get(_W + "val") == "solid" else "fill"), ""))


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
    """The `ground` that is passed down says what is painted behind the text."""

    def __init__(self, package: ZipFile) -> None:
        def by_id(part: str, tag: str, key: str) -> dict[str, Any]:
            return _definitions(package.read(part), tag, key) if part in package.namelist() else {}

        self._styles = by_id("word/styles.xml", "style", "styleId")
        self._lists = by_id("word/numbering.xml", "num", "numId")
        self._list_designs = by_id("word/numbering.xml", "abstractNum", "abstractNumId")
        self._counters: dict[str, ListCounter] = defaultdict(ListCounter)
        self._paragraph_style = ""
        self._looks: dict[object, tuple[Look, bool]] = {}
        self._begun: set[tuple[str, int]] = set()

    def walk(self, element: Any, flow: Flow, ground: Look) -> None:
        for child in element:
            name = local_name(child)
            if name == "p":
                self._paragraph(child, flow, ground)
            elif name == "r":
                self._run(child, flow, ground)
            elif name == "tbl":
                self._table(child, flow, ground)
            elif name in ("oMath", "oMathPara"):
                for run in child.iter("{*}r"):
                    run[:] = run[:] if self._look(run, ground)[0].is_seen else []
                flow.add(omml_text(child))
            elif name not in _UNSEEN and _find(child, "sdtPr/showingPlcHdr") is None:
                self.walk(child, flow, ground)

    def _table(self, table: Any, flow: Flow, ground: Look) -> None:
        """Its style may shade any of its cells."""
        style = self._styles.get(_value(table, "tblPr/tblStyle"))
        shades = [_find(table, "tblPr/shd"), *(() if style is None else style.iter(_W + "shd"))]
        ground = ground.painted("", *map(_shading, shades))
        rows = [row for row in _children(table, "tr") if _find(row, "trPr/del") is None]
        flow.add_table([self._cells(row, flow, ground) for row in rows])

    def _cells(self, row: Any, flow: Flow, ground: Look) -> list[Flow]:
        cells = [Flow() for _ in range(min(int(_value(row, "trPr/gridBefore", "0")), _WIDEST_TABLE))]
        for cell in _children(row, "tc"):
            cells.append(flow.cell())
            self.walk(cell, cells[-1], ground.painted("", _shading(_find(cell, "tcPr/shd"))))
            cells += [Flow() for _ in range(min(int(_value(cell, "tcPr/gridSpan", "1")), _WIDEST_TABLE) - 1)]
        return cells

    def _paragraph(self, paragraph: Any, flow: Flow, ground: Look) -> None:
        joins_the_next = _find(paragraph, "pPr/rPr/del") is not None
        outer_style, self._paragraph_style = self._paragraph_style, _value(paragraph, "pPr/pStyle")
        if not joins_the_next:
            flow.add(self._list_mark(paragraph))
        shading = self._inherited(paragraph, self._paragraph_style, "pPr/shd")
        self.walk(paragraph, flow, ground if shading is None else ground.painted("", _shading(shading)))
        self._paragraph_style = outer_style
        if not joins_the_next:
            flow.end_line()

    def _inherited(self, element: Any, style: str, path: str) -> Any:
        """Found in the element, or in its style, or in a style which that one is based on."""
        for _ in range(_DEEPEST_STYLE):
            if (found := _find(element, path)) is not None or style not in self._styles:
                break
            element = self._styles[style]
            style = _value(element, "basedOn")
        return found

    def _look(self, run: Any, ground: Look) -> tuple[Look, bool]:
        """And whether its font is Symbol. Few runs differ in these."""

        def found(name: str) -> Any:
            own = self._inherited(run, _value(run, "rPr/rStyle"), f"rPr/{name}")
            return self._inherited(None, self._paragraph_style, f"rPr/{name}") if own is None else own

        def setting(name: str) -> str:
            return _value(found(name))

        properties = _find(run, "rPr")
        written = tuple((each.tag, *each.values()) for each in (() if properties is None else properties))
        if (key := (self._paragraph_style, ground, written)) not in self._looks:
            is_lifted = setting("position").isdigit() and int(setting("position")) >= 6
            look = ground._replace(
                script=_SCRIPTS.get(setting("vertAlign"), Script.RAISED if is_lifted else Script.NORMAL),
                is_struck=any(setting(name) in _YES for name in ("vanish", "strike", "dstrike")),
            )
            fonts = _find(properties, "rFonts")
            self._looks[key] = (
                look.painted(setting("color"), setting("highlight"), _shading(found("shd"))),
                fonts is not None and fonts.get(_W + "ascii") == "Symbol",
            )
        return self._looks[key]

    def _run(self, run: Any, flow: Flow, ground: Look) -> None:
        look, is_symbol = self._look(run, ground)
        for child in run:
            name = local_name(child)
            if name == "t":
                flow.add(symbol_font_text(child.text or "") if is_symbol else child.text, look)
            elif name == "sym":
                flow.add(symbol_font_text(chr(int(child.get(_W + "char"), 16))), look)
            elif name in _SIGNS:
                flow.add(_SIGNS[name], look)
            elif name in ("drawing", "pict", "object", "AlternateContent") and not look.is_struck:
                self._drawing(child, flow)

    def _drawing(self, drawing: Any, flow: Flow) -> None:
        shown = drawing[0] if local_name(drawing) == "AlternateContent" else drawing
        boxes = shown.findall(f".//{_W}txbxContent")
        for box in boxes:
            flow.add("\n")
            self.walk(box, flow, Look(is_on_colour=True))
        if not boxes:
            flow.add(PICTURE)

    def _list_mark(self, paragraph: Any) -> str:
        style = self._paragraph_style
        list_id = _value(self._inherited(paragraph, style, "pPr/numPr/numId"))
        design_id = _value(self._lists.get(list_id), "abstractNumId")
        if design_id not in self._list_designs:
            return ""
        depth = min(int(_value(self._inherited(paragraph, style, "pPr/numPr/ilvl")) or 0), 8)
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
