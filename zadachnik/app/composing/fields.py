"""The kinds of field in the form. Each shows some keys of the file, and reads its inputs back into them."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from typing import Any, ClassVar

from generator.old_tables import Column
from generator.typed_givens import given_from_text, item_from_text, list_from_text
from problem_bank.declaring.draw import tidy
from problem_bank.declaring.quantities import Kind, Quantity, number
from problem_bank.text import Language, Text, UserError
from zadachnik.app.composing.draft import Changes, Draft, Key

Inputs = Mapping[str, list[str]]
"""The values of a field's inputs, by their names."""
Label = Text | str
SKIPPED = "-"
_ANY_NUMBER = number("").signed()


def shown(value: Any, language: Language) -> str:
    """As an instructor would type it."""
    if isinstance(value, list) and not any(isinstance(item, dict) for item in value):
        is_table = any(isinstance(item, list) for item in value)
        return (" | " if is_table else "; ").join(shown(item, language) for item in value)
    if isinstance(value, list | dict):
        return json.dumps(value, ensure_ascii=False, default=str)
    if isinstance(value, float):
        digits = f"{Decimal(repr(value)).normalize():f}"
        return digits.replace(".", ",") if language == "ru" else digits
    return "" if value is None else str(value)


def typed_given(quantity: Quantity, value: Any) -> Any:
    """A diagram or a graph is typed as JSON."""
    is_structure = quantity.kind is Kind.STRUCTURE and isinstance(value, list | dict)
    return json.dumps(value, ensure_ascii=False, default=str) if is_structure else value


def _one(inputs: Inputs, name: str = "value") -> str:
    return "".join(inputs.get(name, [])[:1]).strip()


def _number(text: str) -> Any:
    return tidy(item_from_text(_ANY_NUMBER, text.removesuffix("%").strip())) if text else None


def _wanted(value: Any) -> Any:
    if value in (None, "", [], {}):
        raise UserError("впишите значение", "type a value")
    return value


@dataclass(eq=False)
class Field:
    """A line of text. An empty one removes its key."""

    widget: ClassVar[str] = "text"
    key: Key
    label: Label
    _: KW_ONLY
    hint: Label = ""
    default: Any = None

    @property
    def id(self) -> str:
        return ".".join(map(str, self.key))

    def value(self, draft: Draft) -> Any:
        return draft.get(self.key, self.default)

    def read(self, inputs: Inputs) -> Changes:
        return {self.key: _one(inputs) or None}


class Passage(Field):
    widget = "passage"


class Number(Field):
    widget = "number"

    def read(self, inputs: Inputs) -> Changes:
        return {self.key: _number(_one(inputs))}


class Percent(Number):
    """The file holds a share."""

    widget = "percent"

    def value(self, draft: Draft) -> Any:
        share = super().value(draft)
        return tidy(100 * share) if isinstance(share, int | float) else share

    def read(self, inputs: Inputs) -> Changes:
        return {self.key: _share(_one(inputs))}


def _share(text: str) -> Any:
    percent = _number(text)
    if percent is not None and not 0 <= percent <= 100:
        raise UserError("нужно число от 0 до 100", "a number from 0 to 100 is wanted")
    return None if percent is None else tidy(percent / 100)


class Switch(Field):
    widget = "switch"

    def read(self, inputs: Inputs) -> Changes:
        return {self.key: bool(_one(inputs))}


@dataclass(eq=False)
class Select(Field):
    """An option with no name removes the key."""

    widget = "select"
    options: Mapping[str, Label] = field(default_factory=dict)


class Ticks(Select):
    widget = "ticks"

    def value(self, draft: Draft) -> list[str]:
        """In the file's order, which the sheet follows."""
        value = super().value(draft)
        return [value] if isinstance(value, str) else list(value or ())

    def read(self, inputs: Inputs) -> Changes:
        if not (ticked := [name for name in inputs.get("value", []) if name in self.options]):
            raise UserError("отметьте хотя бы один пункт", "tick at least one")
        return {self.key: ticked}


class Tolerance(Select):
    """`key` is the table of grading rules, and the options are the kinds of tolerance."""

    widget = "tolerance"

    def value(self, draft: Draft) -> tuple[str, Any]:
        rule = next(
            (rule for rule in self.options if rule and draft.get((*self.key, rule)) not in (None, False)), ""
        )
        kind = Percent if rule == "relative" else Number
        return rule, kind((*self.key, rule), "").value(draft) if rule not in ("", "exact") else None

    def read(self, inputs: Inputs) -> Changes:
        rule, text = _one(inputs, "mode"), _one(inputs)
        changes: dict[Key, Any] = {(*self.key, each): None for each in self.options if each and each != rule}
        if rule and rule in self.options:
            parse = _share if rule == "relative" else _number
            return {(*self.key, rule): rule == "exact" or _wanted(parse(text)), **changes}
        return changes


class Scale(Field):
    widget = "scale"

    def read(self, inputs: Inputs) -> Changes:
        if not _one(inputs, "mode"):
            return {self.key: None}
        rows = zip(inputs.get("grade", []), inputs.get("least", []), strict=False)
        scale = {grade.strip(): _wanted(_number(least.strip())) for grade, least in rows if grade.strip()}
        return {self.key: _wanted(scale)}


@dataclass(eq=False)
class Given(Field):
    """Drawn freely, fixed, drawn from a range, or drawn from a list."""

    widget = "given"
    quantity: Quantity = _ANY_NUMBER

    @property
    def modes(self) -> Sequence[str]:
        if not self.quantity.kind.is_numeric:
            return ("", "fixed")
        return ("", "fixed", "range") if self.quantity.depth else ("", "fixed", "range", "choices")

    def value(self, draft: Draft) -> tuple[str, dict[str, Any]]:
        value = typed_given(self.quantity, draft.get(self.key))
        if isinstance(value, dict):
            return ("choices" if "choices" in value else "range"), value
        return ("", {}) if value is None else ("fixed", {"value": value})

    def read(self, inputs: Inputs) -> Changes:
        quantity, mode = self.quantity, _one(inputs, "mode")
        if mode == "fixed" and quantity.may_be_empty and not _one(inputs):
            return {self.key: []}
        if mode == "fixed":
            return {self.key: tidy(given_from_text(quantity, _wanted(_one(inputs))))}
        if mode == "choices":
            return {self.key: {"choices": tidy(list_from_text(quantity, _wanted(_one(inputs, "choices"))))}}
        if mode == "range":
            texts = {name: _one(inputs, name) for name in ("min", "max", "step")}
            _wanted(texts["min"] or texts["max"])
            return {self.key: {name: tidy(item_from_text(quantity, t)) for name, t in texts.items() if t}}
        return {self.key: None}


@dataclass(eq=False)
class Columns(Select):
    """What each column of an old table holds. `key` is the task, and the options are its givens."""

    widget = "columns"
    columns: Sequence[tuple[Column, Label]] = ()
    """Each with how it is read if nothing is said."""

    def value(self, draft: Draft) -> list[str]:
        named = {heading: name for name, heading in draft.get((*self.key, "columns"), {}).items()}
        named |= dict.fromkeys(Ticks((*self.key, "skip"), "").value(draft), SKIPPED)
        return [named.get(column.heading, "") for column, _ in self.columns]

    def has_unmatched(self, draft: Draft) -> bool:
        return any(
            not (name or each[0].is_understood)
            for name, each in zip(self.value(draft), self.columns, strict=True)
        )

    def read(self, inputs: Inputs) -> Changes:
        pairs = [
            (name, each[0].heading) for name, each in zip(inputs["value"], self.columns, strict=False) if name
        ]
        named = [pair for pair in pairs if pair[0] != SKIPPED]
        if len(dict(named)) < len(named):
            raise UserError("одна величина указана для двух столбцов", "one given is named for two columns")
        skipped = [heading for name, heading in pairs if name == SKIPPED]
        return {(*self.key, "columns"): dict(named) or None, (*self.key, "skip"): skipped or None}
