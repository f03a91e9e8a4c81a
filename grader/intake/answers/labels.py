"""What a variant asks, by label, and the ways a label is written."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from problem_bank.declaring.quantities import Kind
from storage.issued import Issued, IssuedAnswer, IssuedVariant

TASK_WORD = r"(?:задача|задание|упражнение|вопрос|пример|problem|task|exercise|question)"
LABEL = r"\d{1,4}(?:\.\d{1,3}){1,2}"


@dataclass(frozen=True, eq=False)
class Question:
    """What one label stands for: an answer, a whole list, or one item of a list."""

    label: str
    task: int
    items: list[IssuedAnswer]

    @property
    def kind(self) -> Kind:
        return self.items[0].kind


@dataclass(frozen=True, eq=False)
class Task:
    number: int
    given: dict[str, Any]
    questions: list[Question]

    @property
    def items(self) -> list[IssuedAnswer]:
        return [item for question in self.questions for item in question.items]

    @property
    def is_numeric(self) -> bool:
        return all(question.kind.is_numeric for question in self.questions)

    def narrowed(self, question: Question) -> Task:
        return Task(self.number, self.given, [question])


class Asked:
    def __init__(self, variant: IssuedVariant) -> None:
        self.tasks: dict[int, Task] = {}
        self.questions: dict[str, Question] = {}
        for task in variant.tasks:
            groups = groupby(task.answers, key=lambda answer: answer.list_label)
            questions = [Question(label, task.number, list(items)) for label, items in groups]
            self.tasks[task.number] = Task(task.number, task.given, questions)
            self.questions |= {item.label: Question(item.label, task.number, [item]) for item in task.answers}
            self.questions |= {question.label: question for question in questions}
            self.questions |= {f"{q.label}.1": q for q in questions if q.items[0].index is None}


def all_labels(issued: Issued) -> set[str]:
    answers = (answer for variant in issued.variants for task in variant.tasks for answer in task.answers)
    labels = {answer.label for answer in answers}
    return labels | {label.rpartition(".")[0] for label in labels if label.count(".") == 2}


def normal_label(written: str) -> str:
    """`01,2` and `1_2` are 1.2."""
    return ".".join(part.lstrip("0") or "0" for part in re.findall(r"\d+", written))
