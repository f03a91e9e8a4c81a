"""The bank's questions, by topic and by book. A file is read only when a task needs it."""

from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any

from problem_bank.kit import Draw, Text, UserError
from problem_bank.questions.question import Question
from problem_bank.questions.tasks import Pool, sampled
from problem_bank.text import at_place, unknown
from problem_bank.toml_text.parsing import parse_toml

TOPICS = {
    "terms": Text("состояния, события и виды отказов", "states, events and kinds of failure"),
    "indicators": Text("свойства и показатели надёжности", "properties and indicators"),
    "stats": Text("испытания невосстанавливаемых изделий", "tests of non-repairable items"),
    "repair": Text("восстанавливаемые изделия", "repairable items"),
    "law": Text("законы распределения наработки", "lifetime distributions"),
    "fit": Text("подбор закона распределения", "choosing a law"),
    "system": Text("структурные схемы и резервирование", "structures and redundancy"),
    "markov": Text("графы состояний", "state graphs"),
    "wear": Text("постепенные отказы", "gradual failures"),
    "plan": Text("планирование испытаний", "test planning"),
    "fmeca": Text(
        "анализ видов, последствий и критичности отказов", "failure modes, effects and criticality"
    ),
    "prob": Text("теория вероятностей", "probability theory"),
}


@cache
def pool_file(*path: str) -> dict[str, Any]:
    return parse_toml(files("problem_bank.families.theory").joinpath("pools", *path).read_text("utf-8"))


@cache
def _of_topic(kind: str, topic: str) -> list[Question]:
    from problem_bank.questions.file import QuestionFile, questions_in

    return questions_in(QuestionFile.model_validate(pool_file(kind, f"{topic}.toml")))


def book_set(name: Any) -> list[str]:
    """The ids of one chapter's control questions, or of a whole book's."""
    books = pool_file("sets.toml")
    sets = {f"{book}-{number}": ids for book, chapters in books.items() for number, ids in chapters.items()}
    sets |= {book: [each for ids in chapters.values() for each in ids] for book, chapters in books.items()}
    if not isinstance(name, str) or name not in sets:
        with at_place("set"):
            raise unknown(Text("неизвестный набор вопросов", "unknown set of questions"), name, sets)
    return list(dict.fromkeys(sets[name]))


class BankPool(Pool):
    """`kind` is the folder of its files. A question's id starts with its topic and a dot."""

    def __init__(self, kind: str) -> None:
        self.kind = kind

    def questions(self, topic: str = "", edition: int | None = None) -> list[Question]:
        closed = pool_file("editions.toml")["editions"]
        sizes = closed[edition - 1][self.kind] if edition and edition <= len(closed) else None
        return [
            question
            for each in ([topic] if topic else TOPICS)
            for question in _of_topic(self.kind, each)[: sizes.get(each, 0) if sizes else None]
        ]

    def find(self, question_id: str) -> Question:
        topic = question_id.partition(".")[0]
        near = self.questions(topic) if topic in TOPICS else []
        return next((each for each in near if each.id == question_id), None) or super().find(question_id)

    def check(self, ids: Sequence[str], given: Mapping[str, Any]) -> None:
        if "topic" in given and not all(each.startswith(f"{given['topic']}.") for each in ids):
            raise UserError(
                f"не все вопросы относятся к теме {given['topic']}",
                f"not all are of the topic {given['topic']}",
            )
        if "set" in given and not set(ids) <= set(book_set(given["set"])):
            raise UserError(
                f"не все вопросы входят в набор {given['set']}", f"not all are of the set {given['set']}"
            )

    def sample(self, d: Draw, usual_count: int) -> Sequence[Question]:
        topic = d.given.get("topic", "")
        edition = self._edition(d, topic)
        if "set" not in d.given:
            where = Text(f"по теме {topic}", f"the topic {topic}") if topic else Text("в банке", "the bank")
            return sampled(d, self.questions(topic, edition), usual_count, where)
        name, d.may_repeat = d.given["set"], True
        listed = [self.find(each) for each in book_set(name) if not topic or each.startswith(f"{topic}.")]
        where = Text(f"в наборе {name}", f"the set {name}")
        return sorted(sampled(d, listed, usual_count, where), key=listed.index)

    def _edition(self, d: Draw, topic: str) -> int:
        """That of the folder which is being built again, while it has questions enough."""
        latest = len(pool_file("editions.toml")["editions"]) + 1
        can_stay = d.given.get("count", 0) <= len(self.questions(topic, d.edition))
        edition: int = d.given.get("edition", d.edition if d.edition and can_stay else latest)
        if edition > latest:
            raise UserError(f"последняя редакция вопросов — {latest}", f"the latest edition is {latest}")
        if edition > 1:  # records of the first edition say nothing of it
            d.give("edition", edition)
        return edition
