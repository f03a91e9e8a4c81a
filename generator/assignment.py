"""The assignment file: its keys, its limits, and reading it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, StrictInt

from problem_bank.declaring.equipment import Subject
from problem_bank.text import Language, Text, at_place
from problem_bank.toml_text.causes import BACKSLASH
from problem_bank.toml_text.parsing import parse_typed_toml
from problem_bank.toml_text.validation import Invalid, Model, Refusal, misplaced, validated
from storage.settings import Grading, Header, TaskGrading
from storage.text_files import read_text
from templates import Engine

MAX_VARIANTS = 1000
MAX_TASKS = 200
MAX_TASKS_IN_ALL = 25_000
DEFAULT_VARIANTS = 20

_FRACTIONS = Text(
    'пороги задаются в процентах, а не в долях: { "5" = 85 }, а не 0.85',
    'the thresholds are percentages, not fractions: { "5" = 85 }, not 0.85',
)


def _without_escapes(path: str) -> str:
    """TOML reads the `\\r` of `new\\roster.txt` as a carriage return."""
    if any(sign < " " for sign in path):
        raise Refusal(BACKSLASH)
    return path


_ONE_OR_MORE = BeforeValidator(lambda value: [value] if isinstance(value, str) else value)
Names = Annotated[list[str], _ONE_OR_MORE]
FileName = Annotated[str, AfterValidator(_without_escapes)]


class TaskEntry(Model):
    type: Annotated[list[FileName], _ONE_OR_MORE, Field(min_length=1)]
    ask: Names | None = None
    form: str = ""
    note: Annotated[str, Field(max_length=5000)] = ""
    points: Annotated[float, Field(ge=0, le=1000)] = 1
    number: Annotated[StrictInt, Field(ge=1, le=9999)] | None = None
    given: dict[str, Any] = {}
    table: FileName | None = None
    columns: dict[str, str] = {}
    skip: Names = []
    conventions: dict[str, str] = {}
    grading: TaskGrading | None = None


class AssignmentFile(Model):
    title: Annotated[str, Field(max_length=300)] = ""
    variants: Annotated[StrictInt, Field(ge=1, le=MAX_VARIANTS)] | None = None
    roster: FileName | None = None
    seed: StrictInt | None = None
    language: Language = "ru"
    subject: Subject = "general"
    layout: Literal["sheets", "booklet"] = "sheets"
    title_page: bool = False
    formula_sheet: bool = False
    tables: bool = False
    pdf_form: bool = False
    compact: bool = False
    duplex: bool = False
    engine: Engine = "auto"
    templates: FileName | None = None
    header: Header = Header.model_construct()
    conventions: dict[str, str] = {}
    grading: Grading = Grading.model_construct()
    tasks: Annotated[list[TaskEntry], Field(min_length=1, max_length=MAX_TASKS)]


@dataclass(frozen=True)
class Assignment:
    path: Path
    file: AssignmentFile

    def beside(self, name: str) -> Path:
        """A file that the assignment names; Windows slashes work everywhere."""
        return self.path.parent / name.replace("\\", "/")

    def with_engine(self, engine: Engine | None) -> Assignment:
        """None keeps the file's own."""
        return replace(self, file=self.file.model_copy(update={"engine": engine or self.file.engine}))


def load_assignment(
    path: Path, on_language: Callable[[Language], None] = lambda language: None
) -> Assignment:
    """`on_language` hears the file's language before any complaint about the rest of it."""
    with at_place(str(path)):
        data = parse_typed_toml(read_text(path))
        on_language("en" if data.get("language") == "en" else "ru")
        return assignment_from(data, path)


def assignment_from(data: dict[str, Any], path: Path) -> Assignment:
    """The files that `data` names are looked for beside `path`, which need not exist."""
    _refuse_strays(data)
    file = validated(AssignmentFile, _with_header(data))
    if file.grading.is_scale_in_fractions:
        raise Invalid(["grading", "scale"], _FRACTIONS)
    return Assignment(path, file)


def _refuse_strays(data: dict[str, Any]) -> None:
    """These sections take any key, so `variants = 25` typed below the scale would become a grade."""
    for location in (["conventions"], ["grading", "scale"]):
        section: Any = data
        for name in location:
            section = section.get(name) if isinstance(section, dict) else None
        for key in section if isinstance(section, dict) else ():
            if cause := misplaced(key, AssignmentFile):
                raise Invalid([*location], cause)


def _with_header(data: dict[str, Any]) -> dict[str, Any]:
    """The header's keys may stand at the top, too, and may be typed without quotes."""
    header = data.get("header", {})
    if not isinstance(header, dict):
        return data
    lines = {name: value for name, value in data.items() if name in Header.model_fields} | header
    date_format = "%Y-%m-%d" if data.get("language") == "en" else "%d.%m.%Y"
    for name, value in lines.items():
        if isinstance(value, date | int):
            lines[name] = value.strftime(date_format) if isinstance(value, date) else str(value)
    return {name: value for name, value in data.items() if name not in Header.model_fields} | {
        "header": lines
    }
