"""Classifying a described failure."""

from problem_bank.declaring.equipment import EQUIPMENT
from problem_bank.families.fmeca.severity import CATEGORIES, state_severity_scale
from problem_bank.families.theory.situations import Classifying
from problem_bank.kit import Option, Statement, Text, choice, structure


def _option(value: str, ru: str, en: str) -> Option:
    return Option(value, Text(ru, en))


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
            _option("sudden", "внезапный", "sudden"),
            _option("gradual", "постепенный", "gradual"),
        ),
        "cause": choice(
            "отказ по причине",
            "the failure by its cause",
            Option("design", Text("конструктивный", "design"), ("конструкционный",)),
            Option("manufacturing", Text("производственный", "manufacturing"), ("технологический",)),
            _option("misuse", "эксплуатационный", "misuse"),
            Option("degradation", Text("деградационный", "degradation"), ("износовый",)),
        ),
        "persistence": choice(
            "отказ по устойчивости",
            "the failure by its persistence",
            _option("lasting", "устойчивый", "lasting"),
            _option("intermittent", "перемежающийся", "intermittent"),
        ),
        "extent": choice(
            "отказ по степени потери работоспособности",
            "the failure by its extent",
            Option("full", Text("полный", "full"), ("complete",)),
            _option("partial", "частичный", "partial"),
        ),
        "evidence": choice(
            "отказ по способу обнаружения",
            "the failure by how it is found",
            _option("evident", "явный", "evident"),
            _option("hidden", "скрытый", "hidden"),
        ),
        "period": choice(
            "период эксплуатации",
            "the period of the item's life",
            _option("run-in", "приработка", "run-in"),
            _option("normal", "нормальная эксплуатация", "normal operation"),
            Option("wear-out", Text("износ и старение", "wear-out"), ("износ", "старение")),
        ),
        "severity": choice("отказ по тяжести последствий", "the failure by its severity", *CATEGORIES),
    }

    def state(self, s: Statement) -> None:
        is_electronic = s.case.noun in EQUIPMENT["electronics"]["machine"]
        s.say(
            "Классифицируйте отказ {item.gen} по его описанию. Для каждого признака выберите верный ответ.",
            "Classify this failure of a {item}. For each feature, choose the right option.",
        )
        telling = "electronic" if is_electronic else "story"
        self.tell(s, Text("Описание отказа", "The failure"), "outcome", "fault", "age", telling=telling)
        if "severity" in s.asked:
            state_severity_scale(s)
