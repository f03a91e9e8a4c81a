"""JSON of any natural shape: flat or nested, by label or by task, one paper or a list of them."""

from __future__ import annotations

import json
import re
from typing import Any

from grader.intake.authors.particulars import field_named
from grader.intake.files.content import Document, Entry
from problem_bank.text import UserError
from storage.documents.flow import MARKUP_SHARE, check_length
from storage.forms import STUDENT_FIELD
from storage.tables import Cell, CellKind

_PLACE = re.compile(
    r"(?i)(?:(?:answer|task|problem|q|ответ|задача|задание)[ _№]*)?(\d{1,4}(?:[._]\d{1,4}){0,2})[.:)]?"
)
_LABEL_KEYS = ("label", "№", "no", "id", "number", "номер", "метка", "task", "задача", "question", "вопрос")
_VALUE_KEYS = ("answer", "ответ", "value", "values", "значение", "значения", "typed", "result", "text")
_UNIT_KEYS = ("unit", "units", "единица")
_WRAPPERS = ("answers", "ответы", "tasks", "задачи", "results", *_VALUE_KEYS)


class _Object(list[tuple[str, Any]]):
    """Keeps a repeated key, which a dict would lose."""

    def first(self, keys: tuple[str, ...]) -> Any:
        return next((value for key in keys for name, value in self if name.lower() == key), None)


def read(text: str) -> list[Document]:
    check_length(len(text) // MARKUP_SHARE)
    text = re.sub(r"(?m)^```.*", "", text)  # copied from a chat with its fence
    try:
        # Numbers stay as they were typed: their trailing zeros tell how they were rounded.
        root = json.loads(text, object_pairs_hook=_Object, parse_float=str, parse_int=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise UserError(
            f"ошибка в записи JSON, строка {error.lineno}. Попросите прислать исправленный файл",
            f"the JSON is malformed at line {error.lineno}. Ask for a corrected file",
        ) from None
    lists = [value for _, value in root] if isinstance(root, _Object) else [root]
    is_by_name = (
        isinstance(root, _Object) and _is_class(lists) and all(_may_be_a_name(key) for key, _ in root)
    )
    papers = lists if is_by_name else next(filter(_is_class, lists), [root])
    documents = [Document([], part=str(number) * (len(papers) > 1)) for number in range(1, len(papers) + 1)]
    for (name, _), document in zip(root, documents, strict=True) if is_by_name else ():
        document.fields[STUDENT_FIELD] = name
    for paper, document in zip(papers, documents, strict=True):
        _gather(paper, "", document)
    return documents


def _may_be_a_name(key: str) -> bool:
    return not (key.lower() in _WRAPPERS or field_named(key) or _PLACE.fullmatch(key))


def _is_class(node: Any) -> bool:
    def is_paper(item: Any) -> bool:
        if not isinstance(item, _Object) or item.first(_VALUE_KEYS) is not None:
            return False
        return any(field_named(key) for key, _ in item)

    return type(node) is list and bool(node) and all(map(is_paper, node))


def _cell(value: Any) -> Cell:
    if isinstance(value, list):
        return Cell(json.dumps(value, ensure_ascii=False), CellKind.ERROR)
    return Cell("" if value is None else str(value))


def _within(place: str, key: Any) -> str | None:
    """The label that a key names: a whole one, or the next part of the one that it stands under."""
    match = _PLACE.fullmatch(key.strip()) if isinstance(key, str) else None
    if not match or (place and re.fullmatch(r"(?i)q_?\d+", key)):  # within a task, Q1 is a symbol
        return None
    label = match[1].replace("_", ".")
    return label if "." in label or not place else f"{place}.{label}"


def _gather(node: Any, place: str, document: Document, unit: str = "") -> None:
    if isinstance(node, _Object):
        _gather_object(node, place, document)
    elif not isinstance(node, list):
        document.blocks.append(Entry(place, [_cell(node)], unit) if place else str(node or ""))
    elif place and not any(isinstance(item, list) for item in node):
        document.blocks.append(Entry(place, list(map(_cell, node)), unit))
    else:
        for position, item in enumerate(node, 1):
            if type(item) is list and len(item) == 2 and not place and _within("", item[0]):
                _gather(item[1], _within("", item[0]) or "", document)
            elif isinstance(item, _Object) and _within(place, item.first(_LABEL_KEYS)):
                _gather(item, place, document)
            else:
                _gather(item, f"{place}.{position}".lstrip("."), document)


def _gather_object(node: _Object, place: str, document: Document) -> None:
    own_place = _within(place, node.first(_LABEL_KEYS)) if node.first(_WRAPPERS) is not None else None
    if own_place and (
        place or not any(field_named(key) == STUDENT_FIELD for key, _ in node) or "." in own_place
    ):
        place = own_place
    if place and (value := node.first(_WRAPPERS)) is not None:
        _gather(value, place, document, _cell(node.first(_UNIT_KEYS)).text)
        return
    for key, value in node:
        if label := _within(place, key):
            _gather(value, label, document)
        elif place and not isinstance(value, _Object):
            values = value if isinstance(value, list) else [value]
            if key.lower() not in _LABEL_KEYS and value not in (None, ""):
                document.blocks.append(
                    Entry(place, [Cell(f"{key} = {'; '.join(_cell(v).text for v in values)}")])
                )
        elif isinstance(value, _Object) or (isinstance(value, list) and key.lower() in _WRAPPERS):
            _gather(value, place, document)
        elif (field := field_named(key)) and isinstance(value, str):
            document.fields[field] = value
        elif isinstance(value, str):
            document.blocks.append(f"{key}: {value}")
