"""Jupyter notebooks: Markdown cells, comments and stored outputs. Nothing is run."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import groupby, zip_longest
from typing import Any

from grader.intake.files.content import Document
from storage.documents import html
from storage.documents.flow import MARKUP_SHARE, PICTURE, Block, Flow, check_length
from storage.documents.text_tables import blocks_of
from storage.tables import Cell, Sheet

_TAGS = "a|b|br|center|code|del|div|em|font|h[1-6]|hr|i|img|li|ol|p|s|span|strike|strong|style|sub|sup|u|ul"
_TAG = rf"!--|/?(?:{_TAGS}|table|tbody|thead|t[dhr])(?:\s*/?>|\s+[\w-]+\s*=|\s+hidden)"
_MARKDOWN_PICTURE = re.compile(r"!\[[^\]\n]{0,200}\]\([^()\s]*[^()\n]{0,200}\)")
_COMMENT = re.compile(r"(?m)^[ \t]*#+[ %]*(.*)")
_CODE = re.compile(
    r"[A-Za-z_][\w.,\[\]'\" ]{0,60}[-+*/]?=|[a-z_][\w.]*\(.*\)|[!@]|-\*-"
    r"|(import|from|for|def|if|return) .*[a-z:]$"
)
_HEADING = re.compile(r"(?i)(зада[чн]|завд|task|problem|exercise|question|q|№)\D{0,8}\d|\d+[.)]")
_SETUP = re.compile(r"\s*([!#]|%(pip|conda)|import |from |$)")
_NOISE = re.compile(
    r"\x1b\[[\d;]*[A-Za-z]|\[?<[\w.]+[ :][^<>\n]{0,200}>[\],]?|^Text\(.*|,? ?dtype[=:] ?\w+", re.M
)
_SHORT_KINDS = {"text": "text/plain", "html": "text/html", "latex": "text/latex"}
_SHORT_KINDS |= dict.fromkeys(("png", "jpeg", "svg"), "image/any")
_WRAPPED = re.compile(r"\b(?:np\.\w+|array|mpf|Decimal)\('?([^()']*)'?\)")


def read(text: str) -> Document:
    blocks: list[Block] = []
    length = 0
    notebook = json.loads(text)
    sheets = notebook.get("worksheets", ())
    cells = notebook.get("cells") or [_upgraded(cell) for sheet in sheets for cell in sheet["cells"]]
    for cell, following in zip_longest(cells, cells[1:]):
        for kind, content in _parts(cell, is_last=not following or following["cell_type"] != "code"):
            length += len(content) // (MARKUP_SHARE if kind == "text/html" else 1) + 1
            check_length(length)
            blocks += _READERS[kind](content)
    return Document([*blocks])


def _upgraded(cell: Any) -> Any:
    """A cell of nbformat 3, where an output's kinds stand beside its other keys under short names."""
    outputs = [
        {"name": output.get("stream", "stdout"), "text": output["text"]}
        if output["output_type"] == "stream"
        else {"data": {kind: output[key] for key, kind in _SHORT_KINDS.items() if key in output}}
        for output in cell.get("outputs", ())
    ]
    source = "## " * (cell["cell_type"] == "heading") + "".join(cell.get("input") or cell.get("source", ""))
    return cell | {"source": source, "outputs": outputs}


def _parts(cell: Any, is_last: bool) -> Iterator[tuple[str, str]]:
    """Each with its media type."""
    source = "".join(cell.get("source", ""))
    if cell["cell_type"] != "code":
        yield "text/markdown", _MARKDOWN_PICTURE.sub(PICTURE, source)
        return
    yield "text/markdown", "\n".join(_comments(source))
    if source.strip() and all(map(_SETUP.match, source.split("\n"))):
        return
    if is_last and not cell.get("outputs") and re.search(r"=.*\d", source):
        yield "text/plain", PICTURE  # the answers may be typed as code, which only a person reads
    for is_printed, outputs in groupby(cell.get("outputs", ()), lambda each: each.get("name") == "stdout"):
        if is_printed:  # one line may be stored in pieces
            yield "text/plain", "".join("".join(output["text"]) for output in outputs)
        else:
            yield from (_richest(output["data"]) for output in outputs if output.get("data"))


def _comments(source: str) -> list[str]:
    comments = [text for text in _COMMENT.findall(source) if not _CODE.match(text[:300])]
    # All of a cell's output follows its last comment, so with several headings it would go to the last task.
    if sum(bool(_HEADING.match(text)) for text in comments) > 1 and re.search(r"print|display", source):
        return [text for text in comments if not _HEADING.match(text)]
    return comments


def _richest(data: Any) -> tuple[str, str]:
    """A page with a script is an interactive chart, unless it is a table with Colab's buttons."""
    page = "".join(data.get("text/html", ""))
    if "<table" in page and "dataframe" in page:
        return "text/html", page[page.index("<table") :].rpartition("</table>")[0]
    if page:
        return ("text/plain", PICTURE) if "<script" in page else ("text/html", page)
    for kind in ("text/markdown", "text/latex"):
        if kind in data:
            return kind, _MARKDOWN_PICTURE.sub(PICTURE, "".join(data[kind]))
    is_picture = any(kind.startswith("image/") or "plotly" in kind for kind in data)
    return "text/plain", PICTURE if is_picture else "".join(data.get("text/plain", ""))


def _markdown(text: str) -> list[Block]:
    if not re.search(f"<(?:{_TAG})", text):
        return blocks_of(text.split("\n"))
    blocks: list[Block] = []
    page = html.read(re.sub(f"<(?!{_TAG})", "&lt;", text), Flow(), keeps_lines=True)
    for is_text, group in groupby(page, lambda block: isinstance(block, str)):
        run = list(group)
        blocks += blocks_of(map(str, run)) if is_text else run
    return blocks


def _page(text: str) -> list[Block]:
    return [_without_index(block) if isinstance(block, list) else block for block in html.read(text, Flow())]


def _printed(text: str) -> list[Block]:
    text = _WRAPPED.sub(lambda value: " ".join(value[1].split()), _NOISE.sub("", text))
    lines = [line.rpartition("\r")[2] for line in text.replace("\r\n", "\n").split("\n")]
    blocks: list[Block] = []
    start = at = 0
    while at < len(lines):
        if frame := _printed_frame(lines, at):
            blocks += [*blocks_of(lines[start:at]), _without_index(frame)]
            start = at + len(frame)
        at += len(frame) or 1
    return [*blocks, *blocks_of(lines[start:])]


def _printed_frame(lines: list[str], top: int) -> Sheet:
    """pandas prints lines of one length, aligned to the right, with no heading over the index."""
    end = top + 1
    while lines[top].startswith("  ") and end < len(lines) and len(lines[end]) == len(lines[top]):
        if lines[end].startswith(" "):
            break
        end += 1
    head, *body = lines[top:end]
    edges = [word.end() for word in re.finditer(r"\S+", body[0])] if body else []
    edges = [edge for edge in edges if all(not line[edge : edge + 1].strip() for line in lines[top:end])]
    if len(edges) < 2 or head[: edges[0]].strip():
        return []
    spans = list(zip([0, *edges], edges, strict=False))
    return [[Cell(line[start:stop].strip()) for start, stop in spans] for line in (head, *body)]


def _without_index(table: Sheet) -> Sheet:
    """The 0, 1, 2 that pandas puts before rows are not the student's numbers."""
    index = [row[0].text if row else "" for row in table]
    return [row[1:] for row in table] if index == ["", *map(str, range(len(table) - 1))] else table


_READERS = {"text/markdown": _markdown, "text/latex": _markdown, "text/html": _page, "text/plain": _printed}
