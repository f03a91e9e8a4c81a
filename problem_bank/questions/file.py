"""A file of questions. The bank's own pools are written as an instructor's are."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from problem_bank.declaring.givens import MAX_LIST_LENGTH
from problem_bank.declaring.quantities import Option
from problem_bank.questions.pictures import illustration
from problem_bank.questions.question import Question
from problem_bank.text import Text, UserError, at_place
from problem_bank.toml_text.validation import Model
from problem_bank.toml_text.words import NO_WORDS, Bilingual, Illustrated, KeptPicture, Words, one_language

MAX_OPTIONS = 10


class OptionEntry(Bilingual):
    id: str = ""

    @property
    def option(self) -> Option:
        return Option(self.id or self.text.ru, self.text)


OptionWords = Annotated[OptionEntry, BeforeValidator(one_language)]


def _as_list(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


class QuestionEntry(Illustrated):
    id: str = ""
    text: Words
    right: OptionWords | None = None
    wrong: Annotated[list[OptionWords], BeforeValidator(_as_list), Field(max_length=MAX_OPTIONS - 1)] = []
    why: Words = NO_WORDS
    model: Words = NO_WORDS


class QuestionFile(Model):
    format: Literal[1] = 1
    title: Words
    count: Annotated[int, Field(ge=1, le=MAX_LIST_LENGTH)] | None = None
    questions: Annotated[list[QuestionEntry], Field(min_length=1, max_length=2000)]
    pictures: dict[str, KeptPicture] = {}


def questions_in(file: QuestionFile) -> list[Question]:
    """With no `id`, a question is recorded by its number and text, so that a change in either is noticed."""
    found: dict[str, Question] = {}
    for number, entry in enumerate(file.questions, 1):
        with at_place(f"questions[{number}]"):
            question = _question(entry.id or f"{number}. {entry.text.text.ru}", entry, file)
            if found.setdefault(question.id, question) is not question:
                raise UserError(f"id «{question.id}» уже занят", f'the id "{question.id}" is taken')
            if bool(question.options) != bool(file.questions[0].right):
                raise UserError(
                    "в одном файле должны быть либо вопросы с вариантами ответа (right и wrong), либо "
                    "вопросы без них; заведите для них два файла",
                    "a file holds either questions with options (right and wrong) or questions without; "
                    "make two files of them",
                )
    return list(found.values())


def _question(question_id: str, entry: QuestionEntry, file: QuestionFile) -> Question:
    text, picture = entry.text.text, illustration(entry, file.pictures)
    if not text.ru:
        raise UserError("text: текст пуст", "text: the text is empty")
    if entry.right is None and not entry.wrong and not entry.why.text.ru:
        if not entry.model.text.ru:
            raise UserError(
                "укажите либо образец ответа (model), либо верный и неверные ответы (right и wrong)",
                "give either a model answer (model), or the right and the wrong options (right and wrong)",
            )
        return Question(question_id, text, entry.model.text, illustration=picture)
    if entry.right is None or not entry.wrong or entry.model.text.ru:
        raise UserError(
            "вопросу теста нужны right и wrong, а пояснение к нему пишут в why, не в model",
            "a quiz question needs right and wrong, and is explained in why, not in model",
        )
    options = [each.option for each in (entry.right, *entry.wrong)]
    check_distinct(options)
    if not entry.right.id:
        # Then a key that is mended later moves no option on the sheets.
        options.sort(key=lambda option: option.value)
    return Question(question_id, text, entry.why.text, tuple(options), entry.right.option.value, picture)


def check_distinct(options: list[Option]) -> None:
    """The grader tells options apart by their words in either language, whatever the case."""
    owners: dict[str, Option] = {}
    for option in options:
        for words in (option.value, *option.text):
            if not words:
                raise UserError("один из ответов пуст", "an option is empty")
            if owners.setdefault(words.casefold(), option) is not option:
                raise UserError(
                    *Text("ответ «{w}» повторяется", 'the option "{w}" is repeated').format(w=words)
                )
