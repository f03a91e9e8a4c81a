"""Ready assignments that follow the course books, and the commented file that `new` writes.

Each book is a TOML file here. Its tasks are an assignment's, with one more key that says what each follows.
"""

from __future__ import annotations

import json
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from importlib.resources import files
from typing import Any, NamedTuple

from problem_bank.bank import find_problem
from problem_bank.declaring.conventions import Conventions
from problem_bank.declaring.equipment import SUBJECTS, Subject
from problem_bank.text import Language, Text, join, unknown

_BOOKS = ("oil-gas", "foundations", "textile", "indicators", "lab", "courses")
_FOLLOWS = {
    "task": Text("(в пособии: задача {place})", "(the book's task {place})"),
    "example": Text("(в пособии: пример {place})", "(the book's example {place})"),
    "homework": Text("(в пособии: домашнее задание {place})", "(the book's homework {place})"),
    "lecture": Text("(в пособии: лекция {place})", "(the book's lecture {place})"),
}


class Preset(NamedTuple):
    title: Text
    book: Text
    subject: Subject
    conventions: Conventions
    tasks: Sequence[Mapping[str, Any]]


def _presets_of(book_name: str) -> Iterator[tuple[str, Preset]]:
    book = tomllib.loads((files(__name__) / f"{book_name}.toml").read_text(encoding="utf-8"))
    for name, entry in book["presets"].items():
        conventions = Conventions(**book["conventions"] | entry.get("conventions", {}))
        subject = entry.get("subject", book["subject"])
        yield name, Preset(Text(*entry["title"]), Text(*book["book"]), subject, conventions, entry["tasks"])


PRESETS = {name: preset for book in _BOOKS for name, preset in _presets_of(book)}
HOMEWORK = Preset(
    Text("Домашнее задание 1", "Homework 1"),
    Text("", ""),
    "oil-gas",
    Conventions(),
    [
        {"type": type_id}
        for type_id in (
            "stats.two-periods",
            "stats.life-table",
            "repair.availability",
            "law.exponential",
            "system.redundancy",
        )
    ],
)

_SETTINGS = (
    (
        "variants = 20",
        Text(
            'или roster = "group.csv": по варианту на студента',
            'or roster = "group.csv": a variant a student',
        ),
    ),
    (
        "# seed = 2026",
        Text(
            "без него случайные числа выбираются сами и запоминаются", "left out: one is chosen and recorded"
        ),
    ),
    ('language = "{language}"', Text("ru или en", "ru or en")),
    (
        'subject = "{subject}"',
        Text("техника в условиях: {names}", "the equipment: {names}").format(names=", ".join(SUBJECTS)),
    ),
    (
        "tables = true",
        Text(
            "приложить таблицы Φ, Γ и χ², если они нужны", "append the tables of Φ, Γ and χ² that are needed"
        ),
    ),
    (
        '# layout = "booklet"',
        Text(
            "одно условие и таблица вариантов вместо отдельных листов",
            "one wording and a table of variants, not a sheet each",
        ),
    ),
    ("\n[header]", Text("шапка листа; всё необязательно", "all optional")),
    ('# institution = ""', Text("вуз", "")),
    ('# department = ""', Text("кафедра", "")),
    ('# course = ""', Text("дисциплина", "")),
    ('# group = ""', Text("группа", "")),
    ('# due = ""', Text("срок сдачи", "")),
    ("\n[conventions]", Text("", "")),
    (
        'hazard = "{hazard}"',
        Text(
            "число изделий в знаменателе λ*: mean, start или end",
            "the items in the denominator of λ*: mean, start or end",
        ),
    ),
    (
        'symbol = "{symbol}"',
        Text("вероятность безотказной работы: P или R", "the survival probability: P or R"),
    ),
    (
        'laplace = "{laplace}"',
        Text("cdf: Φ(0) = 0,5; centred: Φ(0) = 0", "cdf: Φ(0) = 0.5; centred: Φ(0) = 0"),
    ),
    ("\n[grading]", Text("можно менять и после раздачи", "may be changed after handing out")),
    (
        "# relative = 0.02",
        Text("свой допуск вместо обычного правила", "your own tolerance in place of the default rule"),
    ),
    (
        '# scale = {{ "5" = 85, "4" = 70, "3" = 50, "2" = 0 }}',
        Text("оценка и наименьший процент для неё", "each grade's least percentage"),
    ),
)
_ABOUT_TASKS = Text(
    """
# Типы задач перечисляет «zadachnik list», имена величин показывает «zadachnik show ТИП».
# У задачи можно указать:
#   ask = ["P2", "f"]                        какие ответы спрашивать
#   form = "totals"                          форма условия, если у типа их несколько
#   note = "Решение оформите в тетради."     ваше указание после условия
#   points = 2                               баллы
#   number = 14                              номер на листе
#   given = { N = 200, t = { min = 100, max = 500 } }    закрепить число или сузить диапазон
#   table = "old-variants.csv"               взять данные вариантов из своей таблицы""",
    """
# "zadachnik list" lists the types, and "zadachnik show TYPE" the names in one. A task may also have:
#   ask = ["P2", "f"]                        the answers to ask for
#   form = "totals"                          the statement's form, where a type has several
#   note = "Show your working."              your own instruction after the statement
#   points = 2
#   number = 14                              the number on the sheet
#   given = { N = 200, t = { min = 100, max = 500 } }    pin a given, or narrow its range
#   table = "old-variants.csv"               each variant's givens from your own table""",
)


def assignment_text(
    preset_name: str | None, language: Language, own_lines: Mapping[str, str] | None = None
) -> str:
    """`own_lines` take the places of the settings that they are keyed by."""
    if preset_name is not None and preset_name not in PRESETS:
        raise unknown(Text("неизвестное готовое задание", "unknown preset"), preset_name, PRESETS)
    preset = PRESETS[preset_name] if preset_name else HOMEWORK
    lines = [f'title = "{preset.title(language)}"']
    for setting, comment in _SETTINGS:
        line = setting.format(language=language, subject=preset.subject, **preset.conventions.recorded())
        own = (own_lines or {}).get(line.removeprefix("# ").partition(" ")[0])
        lines.append(own or _commented(line, comment(language)))
    lines.append(_ABOUT_TASKS(language))
    for task in preset.tasks:
        lines += ["", _commented("[[tasks]]", _about(task)(language))]
        lines += [f"{key} = {_as_toml(value)}" for key, value in task.items() if key not in _FOLLOWS]
    return "\n".join(lines) + "\n"


def _about(task: Mapping[str, Any]) -> Text:
    one_each = Text("каждому варианту достаётся один из типов", "each variant gets one of these")
    title = one_each if isinstance(task["type"], list) else find_problem(task["type"]).title
    return join([title, *(words.format(place=task[key]) for key, words in _FOLLOWS.items() if key in task)])


def _as_toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_as_toml(item)}" for key, item in value.items()) + " }"
    return json.dumps(value)


def _commented(line: str, comment: str) -> str:
    return f"{line:<{26 + line.count(chr(10))}}  # {comment}" if comment else line
