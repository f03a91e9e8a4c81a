"""Pydantic's complaints as one plain message: the place, the cause, the nearest valid choice."""

from __future__ import annotations

import re
from typing import Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, ConfigDict, ValidationError

from problem_bank.text import Text, UserError, join, unknown

M = TypeVar("M", bound=BaseModel)

_WANTED = {
    "int": Text("целое число", "a whole number"),
    "float": Text("число", "a number"),
    "finite": Text("число", "a number"),
    "string": Text("текст в кавычках", "text in quotes"),
    "bool": Text("true или false", "true or false"),
    "list": Text("список в квадратных скобках", "a list in square brackets"),
    "dict": Text("таблица «ключ = значение»", "a table of key = value"),
    "model": Text("таблица «ключ = значение»", "a table of key = value"),
}
_BOUNDS = {
    "greater_than": Text("значение должно быть больше {gt}", "the value must be above {gt}"),
    "greater_than_equal": Text("значение должно быть не меньше {ge}", "the value must be at least {ge}"),
    "less_than": Text("значение должно быть меньше {lt}", "the value must be below {lt}"),
    "less_than_equal": Text("значение должно быть не больше {le}", "the value must be at most {le}"),
    "too_short": Text("нужно не меньше {min_length}", "at least {min_length} wanted"),
    "too_long": Text("допускается не больше {max_length}", "at most {max_length} allowed"),
    "string_too_short": Text("текст пуст", "the text is empty"),
    "string_too_long": Text("текст длиннее {max_length} знаков", "the text is over {max_length} characters"),
    "missing": Text("обязательный ключ не указан", "a required key is missing"),
}
_BELONGS_ON_TOP = Text(
    "ключ «{key}» относится ко всему файлу. Перенесите его в начало, выше [[tasks]] и других строк в "
    "квадратных скобках",
    'the key "{key}" is for the whole file. Move it to the top, above [[tasks]] and any other line in square '
    "brackets",
)
_BELONGS_UNDER = Text(
    "ключ «{key}» стоит не в своём разделе. Перенесите его под строку {heading}",
    'the key "{key}" is in the wrong section. Move it under the line {heading}',
)
_ONE_BRACKET = Text("нужны двойные скобки: [[{name}]]", "double brackets are wanted: [[{name}]]")


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, defer_build=True)


class Refusal(ValueError):
    """For a field's validator to raise, so that its cause is told with the field's place."""

    def __init__(self, cause: Text) -> None:
        self.cause = cause


class Invalid(UserError):
    """A value that its model refuses. A form can show the `cause` beside the field at `location`."""

    def __init__(self, location: list[int | str], cause: Text) -> None:
        super().__init__(*join([*_place(location), cause], ": "))
        self.location, self.cause = tuple(location), cause


def validated(model: type[M], data: Any) -> M:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        # A misspelt key also makes the right one missing, and the misspelling is the cause.
        complaint = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
    location, kind = list(complaint["loc"]), complaint["type"]
    if kind == "extra_forbidden":
        key = location.pop()
        unknown_key = unknown(Text("неизвестный ключ", "unknown key"), key, _keys_at(model, location)).text
        cause = misplaced(str(key), model) or unknown_key
    elif isinstance(refusal := complaint.get("ctx", {}).get("error"), Refusal):
        cause = refusal.cause
    elif kind == "list_type" and isinstance(complaint["input"], dict) and len(location) == 1:
        cause = _ONE_BRACKET.format(name=location[0])
    elif kind == "literal_error":
        choices = re.findall(r"'([^']*)'", complaint["ctx"]["expected"])
        cause = unknown(Text("неизвестное значение", "unknown value"), complaint["input"], choices).text
    elif kind in _BOUNDS:
        cause = _BOUNDS[kind].format(**complaint.get("ctx", {}))
    elif wanted := _WANTED.get(kind.partition("_")[0]):
        found = str(complaint["input"])[:60]
        cause = Text(f"ожидается {wanted.ru}, а не «{found}»", f'{wanted.en} is wanted, not "{found}"')
    else:
        cause = Text(f"недопустимое значение ({complaint['msg']})", complaint["msg"])
    raise Invalid(location, cause)


def misplaced(key: str, model: type[BaseModel]) -> Text | None:
    """All that follows a line in square brackets belongs to it, which nobody expects."""
    if key in model.model_fields and not _model_in(model.model_fields[key].annotation):
        return _BELONGS_ON_TOP.format(key=key)
    for name, field in model.model_fields.items():
        section = _model_in(field.annotation)
        if section and key in section.model_fields and get_origin(field.annotation) is not dict:
            heading = f"[[{name}]]" if get_origin(field.annotation) is list else f"[{name}]"
            return _BELONGS_UNDER.format(key=key, heading=heading)
    return None


def _place(location: list[int | str]) -> list[str | Text]:
    place: list[str | Text] = []
    if len(location) > 1 and location[0] == "tasks" and isinstance(location[1], int):
        place.append(Text("задача {n}", "task {n}").format(n=location[1] + 1))
        location = location[2:]
    # Pydantic also lists which member of a union it tried, such as "str" or "list[str]".
    path = [part for part in location if not re.fullmatch(r"str|int|float|bool|.*\[.*", str(part))]
    words = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)
    return [*place, words.removeprefix(".")]


def _keys_at(model: type[BaseModel], location: list[int | str]) -> list[str]:
    for part in location:
        if part in model.model_fields:
            model = _model_in(model.model_fields[str(part)].annotation) or model
    return [field.alias or name for name, field in model.model_fields.items()]


def _model_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model_in, get_args(annotation))), None)
