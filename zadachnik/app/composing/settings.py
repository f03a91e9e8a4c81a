"""The fields that hold for the whole assignment."""

from __future__ import annotations

from generator.assignment import DEFAULT_VARIANTS
from problem_bank.declaring.conventions import SETTINGS, Conventions
from problem_bank.declaring.equipment import SUBJECTS
from problem_bank.text import Text
from storage.settings import DEFAULT_RULES
from zadachnik.app.composing.draft import Draft
from zadachnik.app.composing.fields import (
    Field,
    Number,
    Percent,
    Scale,
    Select,
    Switch,
    Tolerance,
)

TITLE = Field(("title",), Text("Название", "Title"))
VARIANTS = Number(
    ("variants",),
    Text("Число вариантов", "Number of variants"),
    hint=Text(
        "Оставьте поле пустым, и каждый студент из списка получит свой вариант. Если списка нет, будет {n} "
        "вариантов. Если студентов больше, чем вариантов, варианты повторяются по кругу.",
        "Leave it empty, and each student on the list gets a variant of their own. With no list there are "
        "{n}. With more students than variants, the variants go round again.",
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
    "title_page": Text("Добавить в методичку титульный лист", "A title page for the booklet"),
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
TOLERANCES = {
    "relative": Text("погрешность не больше, %", "an error of at most, %"),
    "absolute": Text("погрешность не больше, в единицах ответа", "an error of at most, in the answer's unit"),
    "digits": Text("верных значащих цифр не меньше", "right significant digits, at least"),
    "decimals": Text("верных знаков после запятой не меньше", "right decimal places, at least"),
    "exact": Text("только точное значение", "the exact value only"),
}
TOLERANCE = Text("Когда число считается верным", "When a number counts as right")
_USUAL_RULE = Text(
    "Обычное правило: погрешность до 1 %, верное округление до двух значащих цифр или аккуратный "
    "ручной счёт.",
    "The usual rule: an error of up to 1 %, a true rounding to two digits, or careful hand work.",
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
            Select(
                ("engine",),
                Text("Программа вёрстки PDF", "The program that lays out the PDF"),
                _ENGINES,
                default="auto",
            ),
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
            Tolerance(("grading",), TOLERANCE, usual | TOLERANCES, hint=_USUAL_RULE),
            Percent(
                ("grading", "coarse"),
                Text("Доля балла за слишком грубое округление", "Credit for rounding too coarsely"),
                default=DEFAULT_RULES.coarse,
            ),
            Percent(
                ("grading", "follow_through"),
                Text(
                    "Доля балла за ответ, который следует из прежней ошибки",
                    "Credit for right work on an earlier error",
                ),
                default=DEFAULT_RULES.follow_through,
            ),
            Scale(("grading", "scale"), Text("Выставлять оценки по шкале", "Give grades on a scale")),
        ],
    }
