"""Tasks that put a few questions from a pool to each variant."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from problem_bank.declaring.draw import Draw
from problem_bank.declaring.givens import MAX_LIST_LENGTH
from problem_bank.declaring.quantities import Option, choice, count, essay, structure
from problem_bank.questions.question import Question
from problem_bank.solving.narration import Statement
from problem_bank.solving.problem import Problem
from problem_bank.solving.work import Work
from problem_bank.text import Text, UserError, at_place, join, unknown

SELECTION = {
    "count": count("n", "число вопросов", "number of questions").optional(),
    "questions": structure("обозначения вопросов; выбираются сами", "the questions' ids; drawn for you"),
}
OPTION_ORDERS = {
    "options": structure(
        "порядок ответов в каждом вопросе; выбирается сам",
        "the order of each question's options; drawn for you",
    )
}
_IN_ROMAN = Text("Римский номер пишите римскими цифрами.", "Write a Roman number in Roman numerals.")
_ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


def labelled(options: Sequence[Option]) -> list[Option]:
    """Where an option is itself a small number, labels are Roman, so that a typed 2 has one meaning."""
    numbers = {str(position) for position in range(1, len(options) + 1)}
    if not any(words.strip("`$ .") in numbers for option in options for words in option.text):
        return list(options)
    return [replace(option, label=label) for option, label in zip(options, _ROMAN, strict=False)]


class Pool:
    def questions(self) -> Sequence[Question]:
        raise NotImplementedError

    def find(self, question_id: str) -> Question:
        for question in self.questions():
            if question.id == question_id:
                return question
        known = [question.id for question in self.questions()]
        raise unknown(Text("неизвестный вопрос", "unknown question"), question_id, known)

    def check(self, ids: Sequence[str], given: Mapping[str, Any]) -> None:
        """Raise UserError if the other givens rule out one of these questions."""

    def sample(self, d: Draw, usual_count: int) -> Sequence[Question]:
        raise NotImplementedError


class FilePool(Pool):
    def __init__(self, questions: Sequence[Question]) -> None:
        self._questions = questions

    def questions(self) -> Sequence[Question]:
        return self._questions

    def find(self, question_id: str) -> Question:
        """By its id, or else by its number in the file."""
        numbered = {str(number): question for number, question in enumerate(self._questions, 1)}
        named = numbered | {question.id: question for question in self._questions}
        if question_id.isdigit() and question_id not in named:
            raise UserError(f"в файле нет вопроса {question_id}", f"the file has no question {question_id}")
        return named.get(question_id) or super().find(question_id)

    def sample(self, d: Draw, usual_count: int) -> Sequence[Question]:
        return sampled(d, self._questions, usual_count, Text("в файле", "the file"))


def sampled(d: Draw, available: Sequence[Question], usual_count: int, where: Text) -> list[Question]:
    wanted = min(usual_count, len(available))
    if d.is_pinned("count"):
        wanted = d.between("count", 1, min(len(available), MAX_LIST_LENGTH))
    if wanted > len(available):
        raise UserError(
            f"{where.ru} вопросов всего {len(available)}; уменьшите count",
            f"{where.en} has only {len(available)} questions; lower count",
        )
    return d.rng.sample(available, wanted)


class Questioning(Problem):
    pool: Pool
    usual_count: int

    def chosen(self, given: Mapping[str, Any]) -> list[Question]:
        """Raises UserError if the questions that the givens name disagree with the rest of them."""
        named = given["questions"]
        with at_place("questions"):
            if not (isinstance(named, list) and named) or any(isinstance(e, list | dict) for e in named):
                raise UserError("нужен список обозначений вопросов", "a list of question ids is wanted")
            questions = [self.pool.find(str(each)) for each in named]
            ids = [question.id for question in questions]
            if len(set(ids)) < len(ids):
                raise UserError("вопросы не должны повторяться", "a question is named twice")
            if given.get("count", len(ids)) != len(ids):
                raise UserError(
                    f"названо вопросов: {len(ids)}, а count = {given['count']}",
                    f"{len(ids)} named, but count = {given['count']}",
                )
            self.pool.check(ids, given)
        return questions

    def validate(self, given: Mapping[str, Any]) -> None:
        self.chosen(given)

    def draw(self, d: Draw) -> None:
        if "questions" not in d.given:
            d.give("questions", [question.id for question in self.pool.sample(d, self.usual_count)])

    def instructions(self, given: Mapping[str, Any]) -> Text:
        return self.wording

    def state(self, s: Statement) -> None:
        s.say(*self.instructions(s.values))
        for number, question in enumerate(self.chosen(s.values), 1):
            if picture := question.illustration:
                place = Text("К вопросу {n}", "For question {n}").format(n=number)
                picture._replace(caption=join([place, picture.caption or ""], ". ")).show(s)


class Quiz(Questioning):
    usual_count = 6
    given = {**SELECTION, **OPTION_ORDERS}
    answers = {"choices": choice("ответы на вопросы", "answers to the questions").each()}
    wording = Text(
        "В каждом вопросе верен ровно один ответ. Укажите его номер.",
        "Exactly one option of each question is right. Give its number.",
    )

    def validate(self, given: Mapping[str, Any]) -> None:
        questions, orders = self.chosen(given), given["options"]
        if not isinstance(orders, list) or len(orders) != len(questions):
            raise UserError(
                "options: нужно по одному списку ответов на каждый вопрос",
                "options: one list is wanted for each question",
            )
        for question, order in zip(questions, orders, strict=True):
            if not _is_order_of(question, order):
                valid = ", ".join(sorted(option.value for option in question.options))
                raise UserError(
                    f"options: для вопроса {question.id} нужны верный ответ и хотя бы один неверный, "
                    f"без повторов; допустимы: {valid}",
                    f"options: {question.id} needs its right option and one wrong or more, each once; "
                    f"valid: {valid}",
                )

    def instructions(self, given: Mapping[str, Any]) -> Text:
        has_roman = any(labelled(question.options)[0].label for question in self.chosen(given))
        return join([self.wording, _IN_ROMAN if has_roman else ""])

    def draw(self, d: Draw) -> None:
        super().draw(d)
        shuffled = [d.rng.sample(each.options, len(each.options)) for each in self.chosen(d.given)]
        d.give("options", [[option.value for option in options] for options in shuffled])

    def solve(self, w: Work) -> None:
        questions = self.chosen(w.values)
        asked = [
            choice(*question.text, *labelled([question.option(value) for value in order]))
            for question, order in zip(questions, w["options"], strict=True)
        ]
        w.let("choices", [question.right for question in questions], asked)
        verdict = Text("Верен ответ {label}: «{right}».", "Option {label} is right: “{right}”.")
        for index, (question, order) in enumerate(zip(questions, w["options"], strict=True)):
            label = asked[index].labels[order.index(question.right)]
            right = verdict.format(label=label, right=question.option(question.right).text)
            w.say(*join([f"{index + 1}.", question.text, right, question.answer]))


def _is_order_of(question: Question, order: Any) -> bool:
    """A part of the options will do, so that a question may gain a wrong one after a record was issued."""
    values = [option.value for option in question.options]
    return (
        isinstance(order, list)
        and all(value in values for value in order)
        and 1 < len(set(order)) == len(order)
        and question.right in order
    )


class Review(Questioning):
    usual_count = 2
    given = SELECTION
    answers = {"text": essay("ответы своими словами", "answers in your own words").each()}
    wording = Text(
        "Ответьте на каждый вопрос своими словами, в нескольких предложениях.",
        "Answer each question in your own words, in a few sentences.",
    )

    def solve(self, w: Work) -> None:
        questions = self.chosen(w.values)
        w.let("text", [each.answer for each in questions], [essay(*each.text) for each in questions])
        for number, question in enumerate(questions, 1):
            w.say(*join([f"{number}.", question.text]))
            w.say(*join([Text("Образец ответа.", "A model answer."), question.answer]))
