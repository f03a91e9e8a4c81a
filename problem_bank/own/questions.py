"""An instructor's file of questions as a problem type."""

from __future__ import annotations

from problem_bank.own.wording import check_words
from problem_bank.questions.file import QuestionFile, questions_in
from problem_bank.questions.tasks import FilePool, Questioning, Quiz, Review
from problem_bank.text import UserError, at_place


def own_questions(type_id: str, source: str, file: QuestionFile) -> Questioning:
    questions = questions_in(file)
    problem = Quiz() if questions[0].options else Review()
    problem.id, problem.source, problem.title = type_id, source, file.title.text
    problem.pool, problem.usual_count = FilePool(questions), file.count or problem.usual_count
    problem.few_answers = True
    if file.count and file.count > len(questions):
        raise UserError(
            f"count: вопросов в файле всего {len(questions)}",
            f"count: the file has only {len(questions)} questions",
        )
    for number, (question, entry) in enumerate(zip(questions, file.questions, strict=True), 1):
        with at_place(f"questions[{number}]"):
            for words in (
                question.text,
                question.answer,
                entry.caption.text,
                *(o.text for o in question.options),
            ):
                check_words(problem, words, {})
    return problem
