"""Which fields the form has. A task's come from what its type declares, so a new type needs nothing here."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from generator.assignment import DEFAULT_VARIANTS
from generator.old_tables import Column, table_columns
from problem_bank.declaring.conventions import SETTINGS, Conventions
from problem_bank.declaring.equipment import SUBJECTS
from problem_bank.declaring.quantities import Kind, Quantity
from problem_bank.solving.problem import Problem
from problem_bank.text import Language, Text, UserError, join
from storage.settings import DEFAULT_RULES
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
    Percent,
    Scale,
    Select,
    Switch,
    Ticks,
    Tolerance,
)
from zadachnik.app.course import Homework

TITLE = Field(("title",), Text("Название", "Title"))
VARIANTS = Number(
    ("variants",),
    Text("Число вариантов", "Number of variants"),
    hint=Text(
        "Если не указано, у каждого студента свой вариант, а без списка вариантов {n}. Если студентов "
        "больше, варианты повторяются по кругу.",
        "Left empty, each student has a variant of their own, and with no list there are {n}. With more "
        "students than variants, they are dealt round.",
    ).format(n=DEFAULT_VARIANTS),
)
_HEADER = {
    "institution": Text("Вуз", "Institution"),
    "department": Text("Кафедра", "Department"),
    "course": Text("Дисциплина", "Course"),
    "group": Text("Группа", "Group"),
    "due": Text("Срок сдачи", "Due"),
}
_SWITCHES = {
    "tables": Text(
        "Приложить нужные таблицы функций (Φ, Γ, χ²)", "Append the tables of Φ, Γ and χ² that are needed"
    ),
    "formula_sheet": Text("Приложить сводку формул", "Append a sheet of formulas"),
    "compact": Text("Плотный набор, чтобы сберечь бумагу", "Set the text tightly, to save paper"),
    "duplex": Text(
        "Двусторонняя печать: каждый вариант с нового листа", "Two-sided: each variant starts a leaf"
    ),
    "title_page": Text("Титульный лист у методички", "A title page for the booklet"),
    "pdf_form": Text("Бланк ответов в PDF с полями для ввода", "An answer form as a fillable PDF"),
}
_LAYOUTS = {
    "sheets": Text("отдельный лист на каждый вариант", "a sheet for each variant"),
    "booklet": Text(
        "методичка: общее условие и таблица вариантов", "a booklet: one wording and a table of variants"
    ),
}
_ENGINES = {
    "auto": Text("выбрать автоматически", "choose automatically"),
    "typst": Text("Typst (быстрее)", "Typst (quicker)"),
    "weasyprint": Text("WeasyPrint", "WeasyPrint"),
}
_TOLERANCES = {
    "relative": Text("погрешность не больше, %", "an error of at most, %"),
    "absolute": Text("погрешность не больше, в единицах ответа", "an error of at most, in the answer's unit"),
    "digits": Text("верных значащих цифр не меньше", "right significant digits, at least"),
    "decimals": Text("верных знаков после запятой не меньше", "right decimal places, at least"),
    "exact": Text("только точное значение", "the exact value only"),
}
_TOLERANCE = Text("Когда число считается верным", "When a number counts as right")
_USUAL_RULE = Text(
    "Обычное правило: погрешность до 1 %, верное округление до двух значащих цифр или аккуратный "
    "ручной счёт.",
    "The usual rule: an error of up to 1 %, a true rounding to two digits, or careful hand work.",
)
_INHERITED = Text("как во всём задании", "as in the whole assignment")
_EXAMPLE = Text("Например: {it}", "For example: {it}")
_AT_RANDOM = Text("случайно", "at random")
_LIST = Text("Значения разделяйте точкой с запятой.", "Part the values with semicolons.")
_TABLE = Text(
    "Значения разделяйте точкой с запятой, строки — знаком |.", "Part values with semicolons, rows with |."
)


def sheet_fields(draft: Draft) -> dict[Text, list[Field]]:
    return {
        Text("Шапка", "Header"): [
            Field((name,) if name in draft.data else ("header", name), label)
            for name, label in _HEADER.items()
        ],
        Text("Условия", "Wording"): [
            Select(
                ("subject",),
                Text("Техника в условиях", "The equipment"),
                {str(name): words for name, words in SUBJECTS.items()},
                default="general",
            ),
            Select(
                ("language",),
                Text("Язык листов", "Language"),
                {"ru": "русский", "en": "English"},
                default="ru",
            ),
        ],
        Text("Печать", "Printing"): [
            Select(("layout",), Text("Что раздать", "What to hand out"), _LAYOUTS, default="sheets"),
            *(Switch((name,), label) for name, label in _SWITCHES.items()),
            Select(("engine",), Text("Чем делать PDF", "What makes the PDF"), _ENGINES, default="auto"),
        ],
    }


def grading_fields() -> dict[Text, list[Field]]:
    usual = {"": Text("по обычному правилу", "by the usual rule")}
    return {
        Text("Метод: как в вашем учебнике", "The method: as in your textbook"): [
            Select(("conventions", name), each.title, each.options, default=getattr(Conventions, name))
            for name, each in SETTINGS.items()
            if not each.types
        ],
        Text("Проверка", "Marking"): [
            Tolerance(("grading",), _TOLERANCE, usual | _TOLERANCES, hint=_USUAL_RULE),
            Percent(
                ("grading", "coarse"),
                Text("Доля балла за слишком грубое округление", "Credit for rounding too coarsely"),
                default=DEFAULT_RULES.coarse,
            ),
            Percent(
                ("grading", "follow_through"),
                Text(
                    "Доля балла за верный расчёт с прежней ошибкой",
                    "Credit for right work on an earlier error",
                ),
                default=DEFAULT_RULES.follow_through,
            ),
            Scale(("grading", "scale"), Text("Выставлять оценки по шкале", "Give grades on a scale")),
        ],
    }


@dataclass
class TaskForm:
    position: int
    problems: list[Problem]
    """Empty where the file names a type that there is not."""
    points: Field
    sections: dict[Text, list[Field]] = field(default_factory=dict)

    columns: Columns | None = None

    @property
    def fields(self) -> list[Field]:
        sections = (each for section in self.sections.values() for each in section)
        return [self.points, *sections, *filter(None, [self.columns])]


def task_form(
    homework: Homework, draft: Draft, position: int, language: Language, asked: Sequence[str] = ()
) -> TaskForm:
    """`asked` is what the task asks when the file does not say."""
    key: Key = ("tasks", position)
    form = TaskForm(position, [], Number((*key, "points"), Text("Баллы", "Points"), default=1))
    types = draft.get((*key, "type"), [])
    try:
        form.problems = [
            problem_in(homework, str(name)) for name in (types if isinstance(types, list) else [types])
        ]
    except UserError:
        return form
    if len(form.problems) == 1:
        (problem,) = form.problems
        wording = Wording(problem, language, draft.get(("conventions", "symbol")))
        form.sections[Text("Что спросить", "What to ask")] = [_answers(draft, key, problem, wording, asked)]
        givens = [_given((*key, "given", name), each, wording) for name, each in problem.given.items()]
        form.sections[Text("Исходные данные", "Givens")] = givens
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
    if quantity.kind is Kind.STRUCTURE:
        return Given(key, label, quantity, hint=_EXAMPLE.format(it=wording.example(str(key[-1]))))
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
    yield Tolerance((*key, "grading"), _TOLERANCE, {"": _INHERITED, **_TOLERANCES})
    yield Passage((*key, "note"), Text("Ваше примечание под условием", "Your note under the statement"))
    yield Number(
        (*key, "number"),
        Text("Номер на листе, если не по порядку", "Its number on the sheet, if not in order"),
    )
