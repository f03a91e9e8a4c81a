"""The bank's quiz and control questions."""

from problem_bank.families.theory.pool import TOPICS, BankPool
from problem_bank.kit import Draw, Option, Text, choice, count, structure
from problem_bank.questions.tasks import Questioning, Quiz, Review

_TOPIC = {"topic": choice("тема", "topic", *(Option(*topic) for topic in TOPICS.items())).optional()}
_EDITION = {
    "edition": count(
        "",
        "редакция вопросов; по умолчанию последняя, а в уже собранной папке — прежняя",
        "the edition of the questions: the latest, or the one that a built folder began with",
    ).optional()
}


class FromTheBank(Questioning):
    def draw(self, d: Draw) -> None:
        if d.is_pinned("topic"):
            d.pick("topic", list(TOPICS))
        super().draw(d)


class BankQuiz(FromTheBank, Quiz):
    id = "theory.quiz"
    title = Text("Тест по теории надёжности", "A quiz on reliability theory")
    pool = BankPool("quiz")
    given = {**_TOPIC, **Quiz.given, **_EDITION}


class BankReview(FromTheBank, Review):
    id = "theory.open"
    title = Text("Контрольные вопросы", "Review questions")
    pool = BankPool("open")
    given = {
        **_TOPIC,
        "set": structure(
            "вопросы к одной главе пособия", "the questions on one chapter of a book"
        ).optional(),
        **Review.given,
        **_EDITION,
    }
    syntax = Text(
        'set = "oil-gas-3" берёт вопросы к занятию 3 практикума по нефтегазовому оборудованию (занятия 1–7 '
        'и 9), а set = "foundations-5" — к лекции 5 по математическим основам надёжности (лекции 1–10, '
        "14 и 15). Без номера берутся вопросы ко всему пособию.",
        'set = "oil-gas-3" takes the questions on class 3 of the oil and gas practicum (classes 1–7 and 9), '
        'and set = "foundations-5" those on lecture 5 of the mathematical foundations (lectures 1–10, 14 '
        "and 15). With no number it takes those on the whole book.",
    )
