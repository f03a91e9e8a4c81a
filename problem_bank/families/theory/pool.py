"""What a question is, and finding and drawing the questions of a topic."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Generic, TypeVar

from problem_bank.kit import Draw, Option, Text, UserError, choice, count, structure
from problem_bank.text import at_place, unknown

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
SELECTION = {
    "topic": choice("тема", "topic", *(Option(*topic) for topic in TOPICS.items())).optional(),
    "count": count("n", "число вопросов", "number of questions").optional(),
    "questions": structure("обозначения вопросов; выбираются сами", "the questions' ids; drawn for you"),
}


@dataclass(frozen=True)
class Question:
    """`id` starts with the topic and a dot."""

    id: str
    text: Text


@dataclass(frozen=True)
class Closed(Question):
    right: Option
    wrong: tuple[Option, ...]
    why: Text

    @property
    def options(self) -> dict[str, Option]:
        return {option.value: option for option in (self.right, *self.wrong)}


@dataclass(frozen=True)
class Review(Question):
    model: Text


def option(value: str, ru: str, en: str = "") -> Option:
    """A formula or a number that reads the same in both languages is written once."""
    return Option(value, Text(ru, en or ru))


Q = TypeVar("Q", bound=Question)


@dataclass(frozen=True)
class Pool(Generic[Q]):
    """`name` is the list that holds these questions in each topic's module."""

    name: str

    def of_topic(self, topic: str) -> Sequence[Q]:
        questions: Sequence[Q] = getattr(import_module(f"{__package__}.pools.{topic}"), self.name)
        return questions

    def everything(self) -> list[Q]:
        return [question for topic in TOPICS for question in self.of_topic(topic)]

    def find(self, question_id: str) -> Q:
        topic = question_id.partition(".")[0]
        for question in self.of_topic(topic) if topic in TOPICS else ():
            if question.id == question_id:
                return question
        known = [question.id for question in self.everything()]
        raise unknown(Text("неизвестный вопрос", "unknown question"), question_id, known)

    def chosen(self, given: Mapping[str, Any]) -> list[Q]:
        """The questions that the givens name. Raises UserError if they disagree with `topic` or `count`."""
        ids = given["questions"]
        with at_place("questions"):
            if not (isinstance(ids, list) and ids and all(isinstance(each, str) for each in ids)):
                raise UserError("нужен список обозначений вопросов", "a list of question ids is wanted")
            if len(set(ids)) < len(ids):
                raise UserError("вопросы не должны повторяться", "a question is named twice")
            questions = [self.find(each) for each in ids]
            if given.get("count", len(ids)) != len(ids):
                raise UserError(
                    f"названо вопросов: {len(ids)}, а count = {given['count']}",
                    f"{len(ids)} named, but count = {given['count']}",
                )
            if "topic" in given and not all(each.startswith(f"{given['topic']}.") for each in ids):
                raise UserError(
                    f"не все вопросы относятся к теме {given['topic']}",
                    f"not all are of the topic {given['topic']}",
                )
        return questions

    def draw(self, d: Draw, usual_count: int) -> list[Q]:
        topic = d.pick("topic", list(TOPICS)) if d.is_pinned("topic") else None
        if "questions" not in d.given:
            available = self.of_topic(topic) if topic else self.everything()
            wanted = min(usual_count, len(available))
            if d.is_pinned("count"):
                wanted = d.between("count", 1, len(available))
            if wanted > len(available):
                where = (
                    Text(f"по теме {topic}", f"the topic {topic}") if topic else Text("в банке", "the bank")
                )
                raise UserError(
                    f"{where.ru} вопросов всего {len(available)}; уменьшите count",
                    f"{where.en} has only {len(available)} questions; lower count",
                )
            d.give("questions", [question.id for question in d.rng.sample(available, wanted)])
        return self.chosen(d.given)
