"""Rich Text Format, as it reads with every tracked change accepted."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from lxml import etree

from storage.documents.equations import OMML, omml_text, symbol_font_text
from storage.documents.flow import PICTURE, Block, Flow
from storage.documents.rtf_syntax import Group, Word, parse
from storage.looks import Look, Script

_UNSEEN = {
    *("fonttbl", "stylesheet", "info", "listtable", "revtbl", "footnote", "nonshppict"),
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
_PAINTS = {"cf": "ink", "cbpat": "paragraph_ground"} | dict.fromkeys(("cb", "chcbpat", "highlight"), "ground")
_SCRIPT_SHIFT = 6
_SYMBOL_FIELD = re.compile(r'\s*SYMBOL (\d{1,3}) .{0,20}"Symbol"')


@dataclass(frozen=True)
class _Look:
    concealed_by: frozenset[str] = frozenset()
    script: Script = Script.NORMAL
    is_in_table: bool = False
    ink: int = 0
    """A number in the table of colours, as are the grounds of the letters and of the paragraph."""
    ground: int = 0
    paragraph_ground: int = 0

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
        if name in _PAINTS:
            return replace(self, **{_PAINTS[name]: number or 0})  # type: ignore[arg-type]
        if name == "intbl":
            return replace(self, is_in_table=True)
        if name == "pard":
            return replace(self, is_in_table=False, paragraph_ground=0)
        if name == "plain":
            return _Look(is_in_table=self.is_in_table, paragraph_ground=self.paragraph_ground)
        return self


def read(data: bytes, flow: Flow) -> list[Block]:
    reader = _Reader(flow)
    reader.walk(parse(data), _Look())
    return reader.document()


def _name(group: Group) -> str:
    return next((item.name for item in group[:2] if isinstance(item, Word) and item.name != "*"), "")


def _text(group: Group) -> str:
    return "".join(_text(i) if isinstance(i, list) else i if isinstance(i, str) else "" for i in group)


def _colours(table: Group) -> Iterator[str]:
    """Each ends with a semicolon, and the first is usually left empty."""
    colour = ""
    for item in table:
        if isinstance(item, Word) and item.name in ("red", "green", "blue"):
            colour += f"{item.number or 0:02x}"
        for _ in range(item.count(";") if isinstance(item, str) else 0):
            yield colour
            colour = ""


class _Reader:
    def __init__(self, flow: Flow) -> None:
        self._flow, self._cell = flow, flow.cell()
        self._runs: list[tuple[str, Look]] = []
        self._colours: dict[int, str] = {}
        self._row_grounds: list[int] = []
        self._shapes = 0
        """How many are open. The text in one may lie on any colour, as may all text if the page has one."""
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
        if "deleted" not in look.concealed_by:
            self._runs.append((text, self._seen_as(look)))

    def _seen_as(self, look: _Look) -> Look:
        grounds = (look.ground, look.paragraph_ground, *(self._row_grounds if look.is_in_table else ()))
        plain = Look(look.script, bool(look.concealed_by), is_on_colour=self._shapes > 0)
        return plain.painted(*(self._colours.get(number, "") for number in (look.ink, *grounds)))

    def _group(self, group: Group, look: _Look) -> None:
        name = _name(group)
        if name in _PICTURES or (name == "sp" and _text(group).startswith("pib")):
            self._add(PICTURE, replace(look, ink=0))
        elif name == "colortbl":
            self._colours = dict(enumerate(_colours(group)))
        elif name == "background":
            self._shapes += 1
        elif name in ("mmath", "moMath", "moMathPara"):
            self._add(omml_text(self._equation(group, etree.Element("equation"), look)), replace(look, ink=0))
            self.walk([item for item in group if item in (Word("par"), Word("cell"))], look)
        elif name in ("listtext", "pntext"):
            mark = _text(group).strip()
            self._add(f"{mark} " if re.search(r"[\d.)]", mark) else "• ", look)
        elif name == "field" and (symbol := _SYMBOL_FIELD.match(_text(group))):
            self._add(symbol_font_text(chr(int(symbol[1]))), look)
        elif name not in _UNSEEN and name != "sp" and (group[:1] != [Word("*")] or name in _WANTED_EXTRAS):
            self._shapes += name == "shptxt"
            self.walk([item for item in group if name != "nesttableprops" or item == Word("nestrow")], look)
            self._shapes -= name == "shptxt"
            if name.startswith(("header", "shptxt")):
                self._end_paragraph(look.is_in_table)

    def _equation(self, group: Group, parent: Any, look: _Look) -> Any:
        """An equation is Word's OMML with `m` before each name."""
        for item in group:
            if isinstance(item, Word):
                look = look.after(item)
            elif isinstance(item, str):
                etree.SubElement(parent, OMML + "t").text = item if self._seen_as(look).is_seen else ""
            elif (name := _name(item)).endswith(("Chr", "chr")):
                etree.SubElement(parent, OMML + name[1:], {OMML + "val": _text(item)})
            elif name == "mmathPict" or name in _PICTURES or look.concealed_by:
                continue
            elif not name.startswith("m"):
                self._equation(item, parent, look)
            elif not parent.tag.endswith("Pr"):
                self._equation(item, etree.SubElement(parent, OMML + name[1:]), look)
        return parent

    def _word(self, word: Word, look: _Look) -> None:
        if word.name in _SIGNS:
            self._add(_SIGNS[word.name], look)
        elif word.name in ("par", "sect", "page", "column") and "deleted" not in look.concealed_by:
            self._end_paragraph(look.is_in_table)
        elif word.name == "cell":
            self._end_paragraph(is_in_table=True)
            self._cells.append(self._cell)
            self._cell = self._flow.cell()
        elif word.name == "trowd":
            self._edges, self._row_grounds = [], []
        elif word.name in ("clcbpat", "clcbpatraw", "trcbpat"):
            self._row_grounds.append(word.number or 0)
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
