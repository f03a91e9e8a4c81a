"""Classifying an indicator: its features, and the optional questions on one that was just computed."""

from typing import NamedTuple

from problem_bank.kit import Option, Statement, Text, Work, choice
from problem_bank.text import join

FEATURES = {
    "property": choice(
        "характеризуемое свойство",
        "the property measured",
        Option("reliability", Text("безотказность", "reliability")),
        Option("durability", Text("долговечность", "durability")),
        Option("maintainability", Text("ремонтопригодность", "maintainability")),
        Option("storability", Text("сохраняемость", "storability")),
        Option(
            "availability",
            Text("безотказность и ремонтопригодность вместе", "reliability and maintainability together"),
            ("готовность",),
        ),
    ),
    "breadth": choice(
        "показатель по числу свойств",
        "the indicator by the number of properties",
        Option("single", Text("единичный", "single")),
        Option("complex", Text("комплексный", "complex")),
    ),
    "source": choice(
        "показатель по способу получения",
        "the indicator by its source",
        Option("tests", Text("экспериментальный", "experimental")),
        Option("service", Text("эксплуатационный", "observed in service")),
        Option("calculation", Text("расчётный", "calculated")),
    ),
    "scope": choice(
        "показатель по охвату изделий",
        "the indicator by what it describes",
        Option("batch", Text("групповой (для партии)", "of a batch"), ("групповой",)),
        Option("item", Text("индивидуальный (для одного изделия)", "of one item"), ("индивидуальный",)),
    ),
}
CLASSIFICATION = {name: quantity.optional() for name, quantity in FEATURES.items()}


class Origin(NamedTuple):
    """`stated` is added to a statement that would leave the source or the scope open."""

    source: str
    scope: str
    stated: Text = Text("", "")


TESTED_BATCH = Origin("tests", "batch")
BATCH_IN_SERVICE = Origin(
    "service",
    "batch",
    Text(
        "Данные собраны у потребителя, при обычной работе изделий.",
        "The data come from the user's ordinary work.",
    ),
)
ITEM_IN_SERVICE = Origin(
    "service",
    "item",
    Text(
        "Данные собраны у потребителя, при обычной работе именно этого изделия.",
        "The data come from the user's ordinary work with this very item.",
    ),
)

_REASONS = {
    "reliability": Text("Речь идёт о работе без отказов.", "This is about work without failure."),
    "durability": Text(
        "Речь идёт о работе до предельного состояния.", "This is about work to the limit state."
    ),
    "maintainability": Text("Речь идёт о длительности ремонта.", "This is about how long a repair takes."),
    "availability": Text(
        "Результат зависит и от того, как часто изделие отказывает, и от того, как долго оно простаивает.",
        "The result depends both on how often the item fails and on how long it stands idle.",
    ),
    "single": Text("Свойство одно.", "There is one property."),
    "complex": Text("Свойств несколько.", "There are several properties."),
    "tests": Text("Данные получены на испытаниях.", "The data come from a test."),
    "service": Text("Данные получены в эксплуатации.", "The data come from service."),
    "batch": Text("Наблюдали за несколькими изделиями.", "Several items were observed."),
    "item": Text("Наблюдали за одним изделием.", "One item was observed."),
}


def state_classifying(s: Statement, origin: Origin) -> None:
    if not CLASSIFICATION.keys().isdisjoint(s.asked):
        request = Text("Найденные показатели классифицируйте.", "Also classify what you find.")
        s.say(*join([origin.stated, request]))


def classify(w: Work, measured: str, origin: Origin) -> None:
    breadth = "complex" if measured == "availability" else "single"
    for name, value in zip(FEATURES, (measured, breadth, origin.source, origin.scope), strict=True):
        find_feature(w, name, value)


def find_feature(w: Work, name: str, value: str) -> None:
    feature = Text(*(words[0].upper() + words[1:] for words in w.quantity(name).name))
    w.found(name, value, join([_REASONS[value], feature]))
