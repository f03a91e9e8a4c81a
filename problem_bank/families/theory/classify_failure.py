"""Classifying a described failure."""

from problem_bank.declaring.equipment import EQUIPMENT
from problem_bank.families.fmeca.severity import CATEGORIES, state_severity_scale
from problem_bank.families.theory.situations import Classifying, option
from problem_bank.kit import Option, Statement, Text, choice, structure


class ClassifyFailure(Classifying):
    id = "theory.classify-failure"
    title = Text("Классификация отказа", "Classifying a failure")
    stories = "failures.toml"
    given = {
        "fault": structure("что произошло и почему; выбирается само", "what happened and why; drawn for you"),
        "outcome": structure("как отказ проявился; выбирается само", "how the failure showed; drawn for you"),
        "age": structure("когда он произошёл; выбирается само", "when it happened; drawn for you"),
    }
    answers = {
        "onset": choice(
            "отказ по характеру возникновения",
            "the failure by its onset",
            option("sudden", "внезапный", "sudden"),
            option("gradual", "постепенный", "gradual"),
        ),
        "cause": choice(
            "отказ по причине",
            "the failure by its cause",
            Option("design", Text("конструктивный", "design"), ("конструкционный",)),
            Option("manufacturing", Text("производственный", "manufacturing"), ("технологический",)),
            option("misuse", "эксплуатационный", "misuse"),
            Option("degradation", Text("деградационный", "degradation"), ("износовый",)),
        ),
        "persistence": choice(
            "отказ по устойчивости",
            "the failure by its persistence",
            option("lasting", "устойчивый", "lasting"),
            option("intermittent", "перемежающийся", "intermittent"),
        ),
        "extent": choice(
            "отказ по степени потери работоспособности",
            "the failure by its extent",
            Option("full", Text("полный", "full"), ("complete",)),
            option("partial", "частичный", "partial"),
        ),
        "evidence": choice(
            "отказ по способу обнаружения",
            "the failure by how it is found",
            option("evident", "явный", "evident"),
            option("hidden", "скрытый", "hidden"),
        ),
        "period": choice(
            "период эксплуатации",
            "the period of the item's life",
            option("run-in", "приработка", "run-in"),
            option("normal", "нормальная эксплуатация", "normal operation"),
            Option("wear-out", Text("износ и старение", "wear-out"), ("износ", "старение")),
        ),
        "severity": choice("отказ по тяжести последствий", "the failure by its severity", *CATEGORIES),
    }

    def state(self, s: Statement) -> None:
        is_electronic = s.case.noun in EQUIPMENT["electronics"]["machine"]
        s.say(
            "Классифицируйте отказ {item.gen} по его описанию. Для каждого признака укажите номер верного "
            "ответа.",
            "Classify this failure of a {item}. For each feature, give the number of the right option.",
        )
        telling = "electronic" if is_electronic else "story"
        self.tell(s, Text("Описание отказа", "The failure"), "outcome", "fault", "age", telling=telling)
        if "severity" in s.asked:
            state_severity_scale(s)
