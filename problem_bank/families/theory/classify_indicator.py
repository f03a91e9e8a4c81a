"""Classifying a reliability indicator."""

from problem_bank.families.classifying import FEATURES
from problem_bank.families.theory.situations import Classifying
from problem_bank.kit import Statement, Text, structure


class ClassifyIndicator(Classifying):
    id = "theory.classify-indicator"
    title = Text("Классификация показателя надёжности", "Classifying a reliability indicator")
    stories = "indicators.toml"
    given = {
        "indicator": structure("показатель; выбирается сам", "the indicator; drawn for you"),
        "origin": structure("как он получен; выбирается само", "how it was obtained; drawn for you"),
    }
    answers = FEATURES

    def state(self, s: Statement) -> None:
        s.say(
            "Классифицируйте показатель надёжности, о котором идёт речь. Для каждого признака выберите "
            "верный ответ.",
            "Classify the indicator described here. For each feature, choose the right option.",
        )
        self.tell(s, Text("Как получен показатель", "How the indicator was found"), "origin", "indicator")
