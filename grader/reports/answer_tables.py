"""A paper's answers as an HTML table. A class has too many rows for a template's loop."""

from __future__ import annotations

from html import escape
from typing import NamedTuple

from markupsafe import Markup

from grader.marks import AnswerMark, Verdict
from grader.reports.results import Result
from grader.reports.words import TASK, mistake_words, number, out_of, verdict_text
from problem_bank.text import Text
from problem_bank.typeset.model import Inline
from storage import forms
from storage.issued import Issued, IssuedAnswer
from templates.answers import key_inline, symbol_of
from templates.html.writer import inline_html

_LONGEST_SHOWN = 1200
_HEADER = (
    forms.LABEL,
    Text("Величина", "Quantity"),
    forms.ANSWER,
    Text("Верный ответ", "Key"),
    Text("Результат", "Verdict"),
    Text("Баллы", "Points"),
)
_LIKELY = Text("Вероятная ошибка", "Likely mistake")
_COMMENT = Text("Преподаватель", "Instructor")


def shortened(typed: str) -> str:
    return typed if len(typed) <= _LONGEST_SHOWN else f"{typed[:_LONGEST_SHOWN]}…"


class Keys:
    """Each answer's printed key, worked out when it is first wanted."""

    def __init__(self, issued: Issued) -> None:
        self._issued = issued
        self._tasks = {(v.number, task.number): task for v in issued.variants for task in v.tasks}
        self._printed: dict[tuple[int, str], Inline] = {}

    def of(self, variant: int, mark: AnswerMark) -> Inline:
        place = variant, mark.answer.label
        if place not in self._printed:
            tolerance = self._issued.rules(self._tasks[variant, mark.task], mark.answer).tolerance
            self._printed[place] = key_inline(mark.answer, self._issued.language, tolerance, with_unit=True)
        return self._printed[place]


class AnswerRow(NamedTuple):
    """A row's words, for a format other than HTML."""

    label: str
    question: Inline
    typed: str
    key: Inline | None
    verdict: str
    tone: str
    remarks: list[str]
    points: str


class AnswerTables:
    """A student's table has no reasons for review, which are addressed to the instructor."""

    def __init__(self, issued: Issued, shows_key: bool, for_instructor: bool = False) -> None:
        self._issued, self._language, self._for_instructor = issued, issued.language, for_instructor
        self._keys = Keys(issued) if shows_key else None
        self.titles = titles = [
            title(issued.language) for title in _HEADER if shows_key or title is not _HEADER[3]
        ]
        self._head = f'<table class="answers"><thead><tr><th>{"<th>".join(titles)}</thead>'
        self._task_row = f'<tbody><tr class="task"><th colspan="{len(titles) - 1}">{TASK(issued.language)} '
        self._questions: dict[tuple[str, str], str] = {}
        self._fixed_cells: dict[tuple[int, str], tuple[str, str]] = {}
        self._verdict_cells: dict[tuple[object, ...], tuple[str, str]] = {}

    def table(self, result: Result) -> Markup:
        variant, parts = result.marked.paper.variant, [self._head]
        for task in result.tasks:
            parts.append(f"{self._task_row}{task.number}<td>{out_of(task.points, task.most, self._language)}")
            parts += [self._row(variant, mark) for mark in task.marks]
        return Markup("\n".join([*parts, "</table>"]))

    def row(self, variant: int, mark: AnswerMark) -> AnswerRow:
        answer = mark.answer
        return AnswerRow(
            answer.label,
            (symbol_of(answer) if answer.symbol else answer.caption,),
            shortened(mark.typed),
            self._keys.of(variant, mark) if self._keys else None,
            verdict_text(mark)(self._language),
            _tone(mark),
            self._remarks(mark),
            number(mark.weight * mark.credit, self._language),
        )

    def _row(self, variant: int, mark: AnswerMark) -> str:
        place = variant, mark.answer.label
        if place not in self._fixed_cells:
            key = f"<td>{inline_html(self._keys.of(variant, mark))}" if self._keys else ""
            self._fixed_cells[place] = (
                f"<td>{escape(mark.answer.label)}<td>{self._question(mark.answer)}",
                key,
            )
        shares = mark.credit.as_integer_ratio(), mark.weight.as_integer_ratio()
        outcome = mark.verdict, mark.mistake, mark.reason, mark.manual, mark.comment, shares
        if outcome not in self._verdict_cells:
            self._verdict_cells[outcome] = _tone(mark), self._verdict(mark)
        (question, key), (tone, verdict) = self._fixed_cells[place], self._verdict_cells[outcome]
        return f'<tr class="{tone}">{question}<td>{escape(shortened(mark.typed))}{key}{verdict}'

    def _question(self, answer: IssuedAnswer) -> str:
        wording = answer.symbol, answer.caption
        if wording not in self._questions:
            symbol = f"<span>{inline_html((symbol_of(answer),))}</span>" if answer.symbol else ""
            self._questions[wording] = symbol or escape(answer.caption)
        return self._questions[wording]

    def _remarks(self, mark: AnswerMark) -> list[str]:
        language, remarks = self._language, []
        if self._for_instructor and mark.reason and not mark.manual:
            remarks.append(mark.reason(language))
        if mistake := mistake_words(mark, self._issued):
            remarks.append(f"{_LIKELY(language)}: {_after_colon(mistake)}")
        if mark.comment:
            remarks.append(f"{_COMMENT(language)}: {mark.comment}")
        return remarks

    def _verdict(self, mark: AnswerMark) -> str:
        language = self._language
        below = "".join(f"<small>{escape(remark)}</small>" for remark in self._remarks(mark))
        points = number(mark.weight * mark.credit, language)
        return f"<td><b>{verdict_text(mark)(language)}</b>{below}<td>{points}"


def _tone(mark: AnswerMark) -> str:
    if mark.verdict in (Verdict.REVIEW, Verdict.MISSING) and not mark.manual:
        return mark.verdict.value
    return "full" if mark.credit == 1 else "part" if mark.credit else "none"


def _after_colon(sentence: str) -> str:
    """Its first word loses its capital, unless it is a symbol."""
    first = sentence.partition(" ")[0]
    is_word = first.istitle() and first.isalpha() and (len(first) > 1 or first in "ВСКОУA")
    return sentence[0].lower() + sentence[1:] if is_word else sentence
