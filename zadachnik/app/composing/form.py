"""A task's fields. They come from what its type declares, so a new type needs nothing here."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from generator.old_tables import Column, table_columns
from problem_bank.declaring.conventions import SETTINGS, Conventions
from problem_bank.declaring.quantities import Kind, Quantity
from problem_bank.solving.problem import Problem
from problem_bank.text import Language, Text, UserError, join
from templates.html.writer import inline_html
from zadachnik.app.composing.catalogue import Wording, problem_in, sample
from zadachnik.app.composing.draft import Draft, Key
from zadachnik.app.composing.fields import (
    SKIPPED,
    Columns,
    Field,
    Given,
    Label,
    Number,
    Passage,
    Select,
    Ticks,
    Tolerance,
)
from zadachnik.app.composing.settings import TOLERANCE, TOLERANCES
from zadachnik.app.course import Homework

_INHERITED = Text("как во всём задании", "as in the whole assignment")
_GIVENS = Text("Исходные данные", "Givens")
_AT_RANDOM = Text("случайно", "at random")
_LIST = Text("Значения разделяйте точкой с запятой.", "Part the values with semicolons.")
_TABLE = Text(
    "Значения разделяйте точкой с запятой, строки — знаком |.", "Part values with semicolons, rows with |."
)


@dataclass
class TaskForm:
    position: int
    problems: list[Problem]
    """Empty where the file names a type that there is not."""
    points: Field
    title: Text
    sections: dict[Text, list[Field]] = field(default_factory=dict)
    coded: list[Field] = field(default_factory=list)
    """Givens in the program's own notation, such as a diagram or the ids of questions. Few will open them."""
    columns: Columns | None = None

    @property
    def fields(self) -> list[Field]:
        sections = (each for section in self.sections.values() for each in section)
        return [self.points, *sections, *self.coded, *filter(None, [self.columns])]


def task_form(
    homework: Homework, draft: Draft, position: int, language: Language, asked: Sequence[str] = ()
) -> TaskForm:
    """`asked` is what the task asks when the file does not say."""
    key: Key = ("tasks", position)
    named = draft.get((*key, "type"), [])
    types = list(map(str, named if isinstance(named, list) else [named]))
    form = TaskForm(
        position, [], Number((*key, "points"), Text("Баллы", "Points"), default=1), join(types, " / ")
    )
    try:
        form.problems = [problem_in(homework, name) for name in types]
    except UserError:
        return form
    form.title = join((each.title for each in form.problems), " / ")
    if len(form.problems) == 1:
        (problem,) = form.problems
        wording = Wording(problem, language, draft.get(("conventions", "symbol")))
        form.sections[Text("Что спросить", "What to ask")] = [_answers(draft, key, problem, wording, asked)]
        for name, quantity in problem.given.items():
            given = _given((*key, "given", name), quantity, wording)
            is_coded = name == "edition" or (isinstance(given, Given) and not quantity.kind.is_numeric)
            (form.coded if is_coded else form.sections.setdefault(_GIVENS, [])).append(given)
        if table := draft.get((*key, "table")):
            with suppress(UserError):  # the preview tells why it cannot be read
                form.columns = _columns(
                    key, table_columns(homework.beside(str(table)), problem), problem, wording
                )
    else:
        label = Text("Каждому варианту достаётся одна из этих задач", "Each variant gets one of these")
        form.sections[label] = [Ticks((*key, "type"), label, {each.id: each.title for each in form.problems})]
    form.sections[Text("Оформление и проверка", "Wording and marking")] = list(
        _settings(draft, key, form.problems)
    )
    return form


def _answers(draft: Draft, key: Key, problem: Problem, wording: Wording, asked: Sequence[str]) -> Field:
    ticks = Ticks((*key, "ask"), Text("Что спросить", "What to ask"), default=asked or sample(problem).asked)
    ticked = [name for name in ticks.value(draft) if name in problem.answers]
    in_own_order = iter(ticked)
    names = [next(in_own_order) if name in ticked else name for name in problem.answers]
    return replace(ticks, options={name: wording.label(problem.answers[name]) for name in names})


def _given(key: Key, quantity: Quantity, wording: Wording) -> Field:
    label = wording.label(quantity) or str(key[-1])
    if quantity.kind is Kind.CHOICE and not quantity.depth:
        options = {
            each.value: inline_html(wording.option(each.text)).striptags() for each in quantity.options
        }
        return Select(key, label, {"": _AT_RANDOM, **options})
    return Given(key, label, quantity, hint=("", _LIST, _TABLE)[min(quantity.depth, 2)])


def _columns(key: Key, columns: list[Column], problem: Problem, wording: Wording) -> Columns:
    names: dict[str, Label] = {
        name: wording.label(each).striptags() or name for name, each in problem.given.items()
    }

    def reading(column: Column) -> Label:
        if not column.is_understood:
            return Text("не распознан: выберите", "not recognised: choose")
        if not column.given:
            return column.reading(problem)
        converted = Text("(пересчёт из «{unit}»)", '(converted from "{unit}")').format(unit=column.unit)
        return join(
            [Text("распознан:", "recognised:"), names[column.given], converted if column.factor != 1 else ""]
        )

    options = names | {SKIPPED: Text("не учитывать", "pass it over")}
    return Columns(key, "", options, [(column, reading(column)) for column in columns])


def _settings(draft: Draft, key: Key, problems: list[Problem]) -> Iterator[Field]:
    if len(problems) == 1 and problems[0].forms:
        forms: dict[str, Label] = {"": _AT_RANDOM, **problems[0].forms}
        yield Select((*key, "form"), Text("Вид условия", "The form of the statement"), forms)
    for name, setting in SETTINGS.items():
        if any(each.id in setting.types for each in problems) or draft.get((*key, "conventions", name)):
            usual = setting.options.get(draft.get(("conventions", name), getattr(Conventions, name)), "")
            options = {"": Text("по умолчанию: {it}", "by default: {it}").format(it=usual), **setting.options}
            yield Select((*key, "conventions", name), setting.title, options)
    yield Tolerance((*key, "grading"), TOLERANCE, {"": _INHERITED, **TOLERANCES})
    yield Passage((*key, "note"), Text("Ваше примечание после условия", "Your note under the statement"))
    yield Number(
        (*key, "number"),
        Text("Номер на листе, если не по порядку", "Its number on the sheet, if not in order"),
    )
