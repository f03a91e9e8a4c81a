"""Rich Text Format, as it reads with every tracked change accepted."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

from lxml import etree

from storage.documents.equations import OMML, omml_text, symbol_font_text
from storage.documents.flow import PICTURE, Block, Flow, Script
from storage.documents.rtf_syntax import Group, Word, parse

_UNSEEN = {
    *("fonttbl", "colortbl", "stylesheet", "info", "listtable", "revtbl", "footnote", "nonshppict"),
    *("footer", "footerl", "footerr", "footerf", "nonesttables", "shprslt", "xe", "tc", "pn"),
}
_PICTURES = {"pict", "shppict", "object"}
_WANTED_EXTRAS = {"shpinst", "do", "nesttableprops"}
"""Of the groups that open with a star, which a reader may pass over."""
_SIGNS = {
    "tab": "\t",
    "line": "\n",
    "nestcell": "\t",
    "nestrow": "\n",
    "bullet": "•",
    "emdash": "—",
    "endash": "–",
    "emspace": " ",
    "enspace": " ",
    "qmspace": " ",
    "lquote": "‘",
    "rquote": "’",
    "ldblquote": "“",
    "rdblquote": "”",
}
_CONCEALING = {"v", "strike", "striked", "deleted"}
_SCRIPTS = {"super": Script.RAISED, "sub": Script.LOWERED, "nosupersub": Script.NORMAL}
_SCRIPT_SHIFT = 6
_SYMBOL_FIELD = re.compile(r'\s*SYMBOL (\d{1,3}) .{0,20}"Symbol"')


@dataclass(frozen=True)
class _Look:
    concealed_by: frozenset[str] = frozenset()
    script: Script = Script.NORMAL
    is_in_table: bool = False

    def after(self, word: Word) -> _Look:
        name, number = word
        if name in _CONCEALING:
            others = self.concealed_by - {name}
            return replace(self, concealed_by=others if number == 0 else others | {name})
        if name in _SCRIPTS:
            return replace(self, script=Script.NORMAL if number == 0 else _SCRIPTS[name])
        if name in ("up", "dn"):
            script = Script.RAISED if name == "up" else Script.LOWERED
            return replace(
                self, script=script if number is None or number >= _SCRIPT_SHIFT else Script.NORMAL
            )
        if name in ("pard", "intbl"):
            return replace(self, is_in_table=name == "intbl")
        return _Look(is_in_table=self.is_in_table) if name == "plain" else self


def read(data: bytes) -> list[Block]:
    reader = _Reader()
    reader.walk(parse(data), _Look())
    return reader.document()


def _name(group: Group) -> str:
    return next((item.name for item in group[:2] if isinstance(item, Word) and item.name != "*"), "")


def _text(group: Group) -> str:
    return "".join(_text(i) if isinstance(i, list) else i if isinstance(i, str) else "" for i in group)


def _equation(group: Group, parent: Any) -> Any:
    """An equation is Word's OMML with `m` before each name."""
    look = _Look()
    for item in group:
        if isinstance(item, Word):
            look = look.after(item)
        elif isinstance(item, str):
            etree.SubElement(parent, OMML + "t").text = "" if look.concealed_by else item
        elif (name := _name(item)).endswith(("Chr", "chr")):
            etree.SubElement(parent, OMML + name[1:], {OMML + "val": _text(item)})
        elif name == "mmathPict" or name in _PICTURES or look.concealed_by:
            continue
        elif not name.startswith("m"):
            _equation(item, parent)
        elif not parent.tag.endswith("Pr"):
            _equation(item, etree.SubElement(parent, OMML + name[1:]))
    return parent


class _Reader:
    def __init__(self) -> None:
        self._flow, self._cell = Flow(), Flow()
        self._runs: list[tuple[str, Script]] = []
        self._cells: list[Flow] = []
        self._edges: list[int] = []
        self._rows: list[tuple[list[Flow], list[int]]] = []

    def walk(self, group: Group, look: _Look) -> None:
        for item in group:
            if isinstance(item, str):
                self._add(item, look)
            elif isinstance(item, list):
                self._group(item, look)
            else:
                look = look.after(item)
                self._word(item, look)

    def document(self) -> list[Block]:
        if self._cells or self._cell.blocks():  # a row that was never ended
            self._rows.append(([*self._cells, self._cell], []))
        self._end_paragraph(is_in_table=False)
        return self._flow.blocks()

    def _end_paragraph(self, is_in_table: bool) -> None:
        if not is_in_table:
            self._end_table()
        flow = self._cell if is_in_table else self._flow
        for run in self._runs:
            flow.add(*run)
        flow.end_line()
        self._runs = []

    def _add(self, text: str, look: _Look) -> None:
        if not look.concealed_by:
            self._runs.append((text, Script.NORMAL if text in ("\t", "\n") else look.script))

    def _group(self, group: Group, look: _Look) -> None:
        name = _name(group)
        if name in _PICTURES or (name == "sp" and _text(group).startswith("pib")):
            self._add(PICTURE, look)
        elif name in ("mmath", "moMath", "moMathPara"):
            self._add(omml_text(_equation(group, etree.Element("equation"))), look)
        elif name in ("listtext", "pntext"):
            self._add(_text(group).strip() + " ", look)
        elif name == "field" and (symbol := _SYMBOL_FIELD.match(_text(group))):
            self._add(symbol_font_text(chr(int(symbol[1]))), look)
        elif name not in _UNSEEN and name != "sp" and (group[:1] != [Word("*")] or name in _WANTED_EXTRAS):
            self.walk([item for item in group if name != "nesttableprops" or item == Word("nestrow")], look)
            if name.startswith(("header", "shptxt")):
                self._end_paragraph(look.is_in_table)

    def _word(self, word: Word, look: _Look) -> None:
        if word.name in _SIGNS:
            self._add(_SIGNS[word.name], look)
        elif word.name in ("par", "sect", "page") and "deleted" not in look.concealed_by:
            self._end_paragraph(look.is_in_table)
        elif word.name == "cell":
            self._end_paragraph(is_in_table=True)
            self._cells.append(self._cell)
            self._cell = Flow()
        elif word.name == "trowd":
            self._edges = []
        elif word.name == "cellx":
            self._edges.append(word.number or 0)
        elif word.name == "row":
            self._rows.append((self._cells, self._edges[: len(self._cells)]))
            self._cells = []

    def _end_table(self) -> None:
        """A merged cell is only wider, so it is padded to the columns of the row that has the most."""
        grid = max((edges for _, edges in self._rows), key=len, default=[])
        rows = []
        for cells, edges in self._rows:
            row: list[Flow] = []
            for at, cell in enumerate(cells):
                row.append(cell)
                if at < len(edges) < len(grid) <= 64 and edges[at] in grid:
                    row += [Flow() for _ in range(grid.index(edges[at]) + 1 - len(row))]
            rows.append(row)
        if rows:
            self._flow.add_table(rows)
        self._rows = []
