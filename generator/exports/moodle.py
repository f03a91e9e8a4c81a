"""The assignment as Moodle XML: a category per task, a cloze question per variant."""

from __future__ import annotations

import base64
import math
from collections import defaultdict
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from generator.exports.cloze import blank, has_blank
from generator.function_tables import Section, appendix_for
from generator.questions import Question, precision_wanted
from generator.sheets import Sheet, TaskView
from problem_bank.declaring.quantities import Kind, unit_text
from problem_bank.figures.drawing import FULL_WIDTH, Drawing
from problem_bank.text import Text
from storage.issued import Issued, IssuedAnswer
from storage.spreadsheets import xml_safe
from templates.answers import symbol_of
from templates.html.writer import HtmlWriter
from templates.pictures.png import png
from templates.tex.writer import tex_html

_HOW_TO_TYPE = Text(
    "Вводите числа с точкой и без единиц: 0.95, 2.5e-4. Запись 2,5·10^-4 будет прочитана неверно.",
    "Type numbers with a point and no unit: 0.95, 2.5e-4. A form such as 2,5·10^-4 will be misread.",
)
_NOT_HERE = Text("в тесте не оценивается", "not marked in this quiz")
_WHY_NO_BLANK = {
    Kind.FORMULA: Text("ответ — формула", "the answer is a formula"),
    Kind.TEXT: Text("ответ даётся словами", "the answer is in words"),
}
_UNDEFINED = Text("значение не определено", "the value is undefined")
_LEFT_OUT = Text(
    "Moodle не проверит ответы {labels} ({why}) в вариантах: {variants}.",
    "Moodle cannot mark {labels} ({why}) in variants: {variants}.",
)
_NO_QUESTION = Text(
    "Задача {number} не выгружена: в ней нет ответов, которые Moodle может проверить.",
    "Problem {number} is not exported: it has no answer that Moodle can mark.",
)
_NO_FOLLOW_THROUGH = Text(
    "Moodle проверяет каждое поле отдельно, поэтому баллов за верный ход после ошибки в нём нет.",
    "Moodle marks each blank alone, so it gives no credit for follow-through.",
)
_TABLE = ' border="1" cellpadding="4" style="border-collapse: collapse; margin: 0.5em 0"'
_PIXELS_PER_POINT = 1.5


def moodle_xml(issued: Issued) -> tuple[bytes, tuple[Text, ...]]:
    """The file, and a note on all that Moodle cannot mark."""
    quiz, notes = Element("quiz"), []
    sheets = [Sheet(issued, variant) for variant in issued.variants]
    for position, first in enumerate(sheets[0].tasks):
        views = {sheet.heading: sheet.tasks[position] for sheet in sheets}
        markable = {
            heading: view for heading, view in views.items() if any(map(has_blank, view.task.answers))
        }
        notes += _left_out(issued, position)
        if not markable:
            notes.append(_NO_QUESTION.format(number=first.task.number))
            continue
        parts = (f"{issued.title} ({issued.code})", first.heading)
        path = "/".join(part.strip("/ ").replace("/", "//") for part in parts)
        _text(SubElement(SubElement(quiz, "question", type="category"), "category"), f"$course$/top/{path}")
        tables = _function_tables(issued, position)
        for heading, view in markable.items():
            quiz.append(_question(f"{view.heading}. {heading}", view, tables))
    indent(quiz)
    return tostring(quiz, "UTF-8", xml_declaration=True), (*notes, _NO_FOLLOW_THROUGH)


def _function_tables(issued: Issued, position: int) -> list[Section]:
    if not issued.tables:
        return []
    alone = (variant.model_copy(update={"tasks": [variant.tasks[position]]}) for variant in issued.variants)
    return appendix_for((Sheet(issued, variant) for variant in alone), issued.language)


def _left_out(issued: Issued, position: int) -> list[Text]:
    found: dict[Text, list[tuple[str, int]]] = defaultdict(list)
    for variant in issued.variants:
        for answer in variant.tasks[position].answers:
            if not has_blank(answer):
                found[_WHY_NO_BLANK.get(answer.kind, _UNDEFINED)].append((answer.label, variant.number))
    notes = []
    for why, places in found.items():
        labels, variants = (
            ", ".join(map(str, dict.fromkeys(column))) for column in zip(*places, strict=True)
        )
        notes.append(_LEFT_OUT.format(labels=labels, why=why, variants=variants))
    return notes


def _text(parent: Element, text: str) -> None:
    SubElement(parent, "text").text = xml_safe(text)


class _Field:
    """A text of a question, with the pictures that it shows."""

    def __init__(self, question: Element, tag: str) -> None:
        self._element = SubElement(question, tag, format="html")
        self._text = SubElement(self._element, "text")
        self.writer = HtmlWriter(tex_html, tex_html, self._picture, _TABLE)

    def write(self, *html: str) -> None:
        self._text.text = xml_safe("\n".join(html))

    def _picture(self, drawing: Drawing) -> str:
        name = f"figure-{len(self._element)}.png"
        file = SubElement(self._element, "file", name=name, path="/", encoding="base64")
        file.text = base64.b64encode(png(drawing)).decode()
        width = round(min(drawing.width, FULL_WIDTH) * _PIXELS_PER_POINT)
        return f'<img src="@@PLUGINFILE@@/{name}" width="{width}" alt="">'


def _question(name: str, view: TaskView, tables: list[Section]) -> Element:
    language = view.issued.language
    question = Element("question", type="cloze")
    _text(SubElement(question, "name"), name)
    field = _Field(question, "questiontext")
    has_numbers = any(answer.key is not None for answer in view.task.answers)
    notes = [precision_wanted(view.issued), view.note, _HOW_TO_TYPE(language)] if has_numbers else []
    weights = _whole_weights(view)
    field.write(
        field.writer.blocks(view.statement),
        f"<p><em>{view.prompt}</em></p>",
        *(_asked(view, each, weights, field.writer) for each in view.questions),
        *([f"<p><small>{escape(' '.join(filter(None, notes)))}</small></p>"] if notes else []),
        *(
            f"<details><summary>{escape(table.title)}</summary>{field.writer.blocks(table.blocks)}</details>"
            for table in tables
        ),
    )
    feedback = _Field(question, "generalfeedback")
    feedback.write(feedback.writer.blocks(view.solution))
    return question


def _whole_weights(view: TaskView) -> dict[str, int]:
    """The least whole numbers in the proportion of the answers' points."""
    shares = view.task.model_copy(update={"points": 1}).weights()
    scale = math.lcm(*(share.denominator for share in shares.values()))
    return {label: int(share * scale) for label, share in shares.items()}


def _asked(view: TaskView, question: Question, weights: dict[str, int], writer: HtmlWriter) -> str:
    def field(answer: IssuedAnswer) -> str:
        if not has_blank(answer):
            return f"<em>({_NOT_HERE(view.issued.language)})</em>"
        unit = escape(unit_text(answer.unit)(view.issued.language))
        return f"{blank(view.issued, view.task, answer, weights[answer.label])} {unit}"

    opening = f"{question.label}. {writer.inline(question.content)}"
    if len(question.answers) == 1:
        return f"<p>{opening}<br>{field(question.answers[0])}</p>"
    items = [
        f"<br>{answer.label}. {tex_html(symbol_of(answer))} {field(answer)}" for answer in question.answers
    ]
    return f"<p>{opening}{''.join(items)}</p>"
