"""Review questions, closed and open."""

from collections.abc import Mapping
from typing import Any

from problem_bank.families.theory.pool import SELECTION, Closed, Pool, Review
from problem_bank.kit import Draw, Problem, Text, UserError, Work, choice, essay, structure
from problem_bank.text import join

CLOSED = Pool[Closed]("CLOSED")
REVIEW = Pool[Review]("REVIEW")


class Quiz(Problem):
    id = "theory.quiz"
    title = Text("Тест по теории надёжности", "A quiz on reliability theory")
    given = {
        **SELECTION,
        "options": structure(
            "порядок ответов в каждом вопросе; выбирается сам",
            "the order of each question's options; drawn for you",
        ),
    }
    answers = {"choices": choice("ответы на вопросы", "answers to the questions").each()}
    wording = Text(
        "В каждом вопросе верен ровно один ответ. Укажите его номер.",
        "Exactly one option of each question is right. Give its number.",
    )

    def validate(self, given: Mapping[str, Any]) -> None:
        questions, orders = CLOSED.chosen(given), given["options"]
        if not isinstance(orders, list) or len(orders) != len(questions):
            raise UserError(
                "options: нужно по одному списку ответов на каждый вопрос",
                "options: one list is wanted for each question",
            )
        for question, order in zip(questions, orders, strict=True):
            if not _is_order_of(question, order):
                valid = ", ".join(sorted(question.options))
                raise UserError(
                    f"options: для вопроса {question.id} нужны верный ответ и хотя бы один неверный, "
                    f"без повторов; допустимы: {valid}",
                    f"options: {question.id} needs its right option and one wrong or more, each once; "
                    f"valid: {valid}",
                )

    def draw(self, d: Draw) -> None:
        questions = CLOSED.draw(d, usual_count=6)
        d.give(
            "options", [d.rng.sample(list(question.options), len(question.options)) for question in questions]
        )

    def solve(self, w: Work) -> None:
        questions = [CLOSED.find(question_id) for question_id in w["questions"]]
        asked = [
            choice(*question.text, *(question.options[value] for value in order))
            for question, order in zip(questions, w["options"], strict=True)
        ]
        w.let("choices", [question.right.value for question in questions], asked)
        verdict = Text("Верен ответ {label}: «{right}».", "Option {label} is right: “{right}”.")
        for number, (question, order) in enumerate(zip(questions, w["options"], strict=True), 1):
            right = verdict.format(label=order.index(question.right.value) + 1, right=question.right.text)
            w.say(*join([f"{number}.", question.text, right, question.why]))


def _is_order_of(question: Closed, order: Any) -> bool:
    """A part of the options will do, so that a question may gain a wrong one after a record was issued."""
    return (
        isinstance(order, list)
        and all(isinstance(value, str) and value in question.options for value in order)
        and 1 < len(set(order)) == len(order)
        and question.right.value in order
    )


class Open(Problem):
    id = "theory.open"
    title = Text("Контрольные вопросы", "Review questions")
    given = SELECTION
    answers = {"text": essay("ответы своими словами", "answers in your own words").each()}
    wording = Text(
        "Ответьте на каждый вопрос своими словами, в нескольких предложениях.",
        "Answer each question in your own words, in a few sentences.",
    )

    def validate(self, given: Mapping[str, Any]) -> None:
        REVIEW.chosen(given)

    def draw(self, d: Draw) -> None:
        REVIEW.draw(d, usual_count=2)

    def solve(self, w: Work) -> None:
        questions = [REVIEW.find(question_id) for question_id in w["questions"]]
        w.let(
            "text",
            [question.model for question in questions],
            [essay(*question.text) for question in questions],
        )
        for number, question in enumerate(questions, 1):
            w.say(*join([f"{number}.", question.text]))
            w.say(*join([Text("Образец ответа.", "A model answer."), question.model]))
