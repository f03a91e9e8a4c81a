"""Classifying a reliability indicator."""

from collections.abc import Mapping
from typing import Any

from problem_bank.families.theory.pool import option
from problem_bank.families.theory.situations import check_goes_with, conclude, part_named, state_story
from problem_bank.kit import Draw, Option, Problem, Statement, Text, Work, choice, structure


class ClassifyIndicator(Problem):
    id = "theory.classify-indicator"
    title = Text("Классификация показателя надёжности", "Classifying a reliability indicator")
    equipment = "machine"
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

    def validate(self, given: Mapping[str, Any]) -> None:
        from problem_bank.families.theory.pools.indicator_stories import INDICATORS, ORIGINS

        indicator = part_named(given, "indicator", INDICATORS)
        part_named(given, "origin", ORIGINS)
        check_goes_with(given, "origin", "indicator", indicator.origins)

    def draw(self, d: Draw) -> None:
        from problem_bank.families.theory.pools.indicator_stories import INDICATORS

        d.pick("indicator", list(INDICATORS))
        d.pick("origin", part_named(d.given, "indicator", INDICATORS).origins)

    def state(self, s: Statement) -> None:
        from problem_bank.families.theory.pools.indicator_stories import INDICATORS, ORIGINS

        s.say(
            "Классифицируйте показатель надёжности, о котором идёт речь. Для каждого признака укажите номер "
            "верного ответа.",
            "Classify the indicator described here. For each feature, give the number of the right option.",
        )
        state_story(
            s,
            Text("Как получен показатель", "How the indicator was found"),
            ORIGINS[s["origin"]].story,
            INDICATORS[s["indicator"]].story,
        )

    def solve(self, w: Work) -> None:
        from problem_bank.families.theory.pools.indicator_stories import INDICATORS, ORIGINS

        indicator, origin = INDICATORS[w["indicator"]], ORIGINS[w["origin"]]
        conclude(
            w,
            {
                "property": indicator.measures,
                "breadth": indicator.breadth,
                "source": origin.source,
                "scope": origin.scope,
            },
        )
