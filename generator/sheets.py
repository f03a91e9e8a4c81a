"""A variant's sheet and solutions, ready for any format to write."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

from generator.questions import Question, counted, questions_of
from generator.record import issued_task
from problem_bank.declaring.quantities import Kind
from problem_bank.drawing.variants import Drawn
from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.solving.work import Work, solve
from problem_bank.text import Language, Text
from problem_bank.typeset.model import Block, Inline, Operator, Paragraph
from problem_bank.typeset.pages import solution_blocks, statement_blocks, statement_scope
from problem_bank.typeset.plain import plain_text
from problem_bank.typeset.scope import Scope
from storage import forms
from storage.issued import FORMAT, Issued, IssuedAnswer, IssuedTask, IssuedVariant
from storage.students import IssuedStudent
from templates.answers import key_inline
from templates.measures import PAGE_HEIGHT, height

TASK = Text("Задача", "Problem")
_POINTS = Text("балл|балла|баллов", "point|points|points")
_MORE_DIGITS = Text(
    "В промежуточных результатах этой задачи сохраняйте не менее {digits} значащих цифр.",
    "In this problem, keep at least {digits} significant digits in intermediate results.",
)
_IN_WORDS = {4: Text("четырёх", "four"), 5: Text("пяти", "five"), 6: Text("шести", "six")}
_TALLEST_KEPT_TOGETHER = PAGE_HEIGHT / 5


@dataclass(frozen=True)
class TaskView:
    issued: Issued
    task: IssuedTask

    @cached_property
    def work(self) -> Work:
        return solve(self.issued.case(self.task))

    @cached_property
    def scope(self) -> Scope:
        return Scope(self.work, self.issued.language)

    @property
    def heading(self) -> str:
        return f"{TASK(self.issued.language)} {self.task.number}"

    @property
    def title(self) -> str:
        return self.work.case.problem.title(self.issued.language)

    @property
    def points(self) -> str:
        """Empty when every task is worth one point."""
        are_plain = all(task.points == 1 for task in self.issued.variants[0].tasks)
        return "" if are_plain else counted(self.task.points, _POINTS, self.issued.language)

    @cached_property
    def statement(self) -> list[Block]:
        scope = statement_scope(self.work.case, self.task.asked, self.issued.language)
        return statement_blocks(scope) + self.instructions

    @property
    def instructions(self) -> list[Block]:
        """The task's `note`: a blank line in it starts a paragraph, and nothing in it is markup."""
        paragraphs = [" ".join(words.split()) for words in re.split(r"\n\s*\n", self.task.note)]
        return [Paragraph((words,)) for words in paragraphs if words]

    @property
    def prompt(self) -> str:
        is_in_words = all(a.kind in (Kind.CHOICE, Kind.TEXT) and not a.symbol for a in self.task.answers)
        return (Text("Вопросы:", "Questions:") if is_in_words else Text("Найти:", "Find:"))(
            self.issued.language
        )

    @cached_property
    def questions(self) -> list[Question]:
        return questions_of(self.issued, self.task, self.scope)

    @property
    def note(self) -> str:
        digits = self.work.case.problem.step_digits
        words = _MORE_DIGITS.format(digits=_IN_WORDS.get(digits, digits))
        return words(self.issued.language) if digits > 3 else ""

    @property
    def is_long(self) -> bool:
        return is_long(self.statement, self.questions)

    @property
    def solution(self) -> list[Block]:
        return solution_blocks(self.work, self.task.asked, self.issued.language)

    @property
    def result(self) -> Inline:
        """The closing line of the solution."""
        parts: list[Inline] = []
        for question in self.questions:
            parts.append((f"{question.label}){NO_BREAK_SPACE}", *self._values(question.answers)))
        has_lists = any(len(question.answers) > 1 for question in self.questions)
        between = ";\u2003" if has_lists else "; "
        line = tuple(piece for part in parts for piece in (between, *part))[1:]
        return line if plain_text(line[-1:]).endswith(".") else (*line, ".")

    def _values(self, answers: list[IssuedAnswer]) -> Inline:
        first, language = answers[0], self.issued.language
        if first.kind is Kind.TEXT:
            return (Text("см. выше", "see above")(language),)
        symbol = self.scope.symbol(first.name, first.index if len(answers) == 1 else None)
        values = [self._value(answer, with_unit=answer is answers[-1]) for answer in answers]
        listed = tuple(part for value in values for part in (self.scope.separator, *value))[1:]
        return ((*symbol, Operator("=")), *listed) if symbol else listed

    def _value(self, answer: IssuedAnswer, with_unit: bool) -> Inline:
        if answer.options:
            return self.scope.value(answer.name, answer.value, answer.index)
        if self.scope.quantity(answer.name, answer.index).fraction:
            return self.scope.value(answer.name, self.work[answer.name])
        return key_inline(
            answer, self.issued.language, self.issued.rules(self.task, answer).tolerance, with_unit
        )


@dataclass(frozen=True)
class Sheet:
    """A variant as the instructor sees it, with the names of all who hold it."""

    issued: Issued
    variant: IssuedVariant

    @property
    def heading(self) -> str:
        return f"{forms.VARIANT(self.issued.language)} {self.variant.number}"

    @property
    def number(self) -> int:
        return self.variant.number

    @property
    def student(self) -> str | None:
        return ", ".join(student.name for student in self.issued.holders(self.number)) or None

    @cached_property
    def tasks(self) -> list[TaskView]:
        return [TaskView(self.issued, task) for task in self.variant.tasks]


@dataclass(frozen=True)
class OwnSheet(Sheet):
    """What one student is handed; with no `holder`, a spare."""

    holder: IssuedStudent | None
    stem: str
    common: Sheet

    @property
    def student(self) -> str | None:
        return self.holder.name if self.holder else None

    @property
    def particulars(self) -> list[str]:
        group = (self.holder and self.holder.group) or self.issued.header.group
        return particulars(self.issued, self.student or "_" * 34, group or "_" * 10)

    @cached_property
    def tasks(self) -> list[TaskView]:
        return self.common.tasks


def is_long(statement: list[Block], questions: list[Question]) -> bool:
    """Too long to move to the next page whole: it would leave a gap behind."""
    lines = [Paragraph(line) for question in questions for line in (question.content, *question.options)]
    return height([*statement, *lines]) > _TALLEST_KEPT_TOGETHER


def particulars(issued: Issued, student: str = "", group: str = "") -> list[str]:
    lines = [
        (Text("Студент", "Student"), student),
        (Text("Группа", "Group"), group or issued.header.group),
        (Text("Срок сдачи", "Due"), issued.header.due),
    ]
    return [f"{name(issued.language)}: {value}" for name, value in lines if value]


def sample_view(drawn: Drawn, language: Language) -> TaskView:
    """A drawn task on its own, outside any assignment."""
    task, problem = issued_task(drawn, 1, language), drawn.case.problem
    own = {problem.id: problem.source} if problem.source else {}
    variants = [IssuedVariant(number=1, tasks=[task])]
    return TaskView(
        Issued(format=FORMAT, title="", seed=0, code="", language=language, problems=own, variants=variants),
        task,
    )


def code_line(issued: Issued) -> str:
    return f"{forms.CODE(issued.language)}: {issued.code}"
