"""Classifying a reliability indicator."""

from problem_bank.families.theory.situations import Classifying, option
from problem_bank.kit import Option, Statement, Text, choice, structure


class ClassifyIndicator(Classifying):
    id = "theory.classify-indicator"
    title = Text("Классификация показателя надёжности", "Classifying a reliability indicator")
    stories = "indicators.toml"
    given = {
        "indicator": structure("показатель; выбирается сам", "the indicator; drawn for you"),
        "origin": structure("как он получен; выбирается само", "how it was obtained; drawn for you"),
    }
    answers = {
        "property": choice(
            "характеризуемое свойство",
            "the property measured",
            option("reliability", "безотказность", "reliability"),
            option("durability", "долговечность", "durability"),
            option("maintainability", "ремонтопригодность", "maintainability"),
            option("storability", "сохраняемость", "storability"),
            Option(
                "availability",
                Text("безотказность и ремонтопригодность вместе", "reliability and maintainability together"),
                ("готовность",),
            ),
        ),
        "breadth": choice(
            "показатель по числу свойств",
            "the indicator by the number of properties",
            option("single", "единичный", "single"),
            option("complex", "комплексный", "complex"),
        ),
        "source": choice(
            "показатель по способу получения",
            "the indicator by its source",
            option("tests", "экспериментальный", "experimental"),
            option("service", "эксплуатационный", "observed in service"),
            option("calculation", "расчётный", "calculated"),
        ),
        "scope": choice(
            "показатель по охвату изделий",
            "the indicator by what it describes",
            Option("batch", Text("групповой (для партии)", "of a batch"), ("групповой",)),
            Option("item", Text("индивидуальный (для одного изделия)", "of one item"), ("индивидуальный",)),
        ),
    }

    def state(self, s: Statement) -> None:
        s.say(
            "Классифицируйте показатель надёжности, о котором идёт речь. Для каждого признака укажите номер "
            "верного ответа.",
            "Classify the indicator described here. For each feature, give the number of the right option.",
        )
        self.tell(s, Text("Как получен показатель", "How the indicator was found"), "origin", "indicator")
