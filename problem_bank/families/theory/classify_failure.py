"""Classifying a described failure."""

from collections.abc import Mapping
from typing import Any

from problem_bank.declaring.equipment import EQUIPMENT
from problem_bank.families.fmeca.severity import CATEGORIES, state_severity_scale
from problem_bank.families.theory.pool import option
from problem_bank.families.theory.situations import check_goes_with, conclude, part_named, state_story
from problem_bank.kit import Draw, Option, Problem, Statement, Text, Work, choice, structure


class ClassifyFailure(Problem):
    id = "theory.classify-failure"
    title = Text("Классификация отказа", "Classifying a failure")
    equipment = "machine"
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

    def validate(self, given: Mapping[str, Any]) -> None:
        from problem_bank.families.theory.pools.failure_faults import FAULTS
        from problem_bank.families.theory.pools.failure_outcomes import AGES, OUTCOMES

        fault = part_named(given, "fault", FAULTS)
        part_named(given, "outcome", OUTCOMES)
        part_named(given, "age", AGES)
        check_goes_with(given, "outcome", "fault", fault.outcomes)
        check_goes_with(given, "age", "fault", fault.ages)

    def draw(self, d: Draw) -> None:
        from problem_bank.families.theory.pools.failure_faults import FAULTS

        d.pick("fault", list(FAULTS))
        fault = part_named(d.given, "fault", FAULTS)
        d.pick("outcome", fault.outcomes)
        d.pick("age", fault.ages)

    def state(self, s: Statement) -> None:
        from problem_bank.families.theory.pools.failure_faults import FAULTS
        from problem_bank.families.theory.pools.failure_outcomes import AGES, OUTCOMES

        fault = FAULTS[s["fault"]]
        is_electronic = s.case.noun in EQUIPMENT["electronics"]["machine"]
        s.say(
            "Классифицируйте отказ {item.gen} по его описанию. Для каждого признака укажите номер верного "
            "ответа.",
            "Classify this failure of a {item}. For each feature, give the number of the right option.",
        )
        state_story(
            s,
            Text("Описание отказа", "The failure"),
            OUTCOMES[s["outcome"]].story,
            fault.electronic if is_electronic else fault.mechanical,
            AGES[s["age"]].story,
        )
        if "severity" in s.asked:
            state_severity_scale(s)

    def solve(self, w: Work) -> None:
        from problem_bank.families.theory.pools.failure_faults import FAULTS
        from problem_bank.families.theory.pools.failure_outcomes import AGES, OUTCOMES

        fault, outcome = FAULTS[w["fault"]], OUTCOMES[w["outcome"]]
        conclude(
            w,
            {
                "onset": fault.onset,
                "cause": fault.cause,
                "persistence": outcome.persistence,
                "extent": outcome.extent,
                "evidence": outcome.evidence,
                "period": AGES[w["age"]].period,
                "severity": outcome.severity,
            },
        )
