"""Criticality when the scores must first be assigned from described scales."""

from bisect import bisect_left
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from problem_bank.families.fmeca.criticality import Criticality, find_criticality
from problem_bank.families.fmeca.severity import CONSEQUENCES, SEVERITY, SEVERITY_RULE
from problem_bank.families.fmeca.worksheet import draw_categories, modes_column
from problem_bank.kit import Cells, Draw, Numbered, Problem, Statement, Text, Work, mistake, probability
from problem_bank.numbers import numeral
from problem_bank.text import Language

_CHANCE_EDGES = tuple(
    map(Decimal, ("5e-5", "2e-4", "5e-4", "0.001", "0.002", "0.005", "0.01", "0.05", "0.1"))
)
_FINDING_EDGES = tuple(map(Decimal, ("0.1", "0.25", "0.35", "0.45", "0.6", "0.7", "0.85", "0.9", "0.95")))
_CHANCE = Text("Вероятность отказа", "Failure probability")
_EFFECT_SCORES = (2, 5, 8, 10)
# None lies on an edge. Grave failures are the rarer ones, and slight ones show themselves.
_CHANCES = (2e-5, 1e-4, 3e-4, 4e-4, 8e-4, 0.0015, 0.003, 0.004, 0.008, 0.02, 0.03, 0.07, 0.15)
_FINDINGS = (0.98, 0.93, 0.88, 0.8, 0.75, 0.65, 0.55, 0.5, 0.4, 0.3, 0.2)

DETECTION_REVERSED = mistake(
    "detection-reversed",
    "Шкала выявления прочитана наоборот: чем легче выявить отказ, тем ниже должен быть балл",
    "The scale of detection is read backwards: the easier a failure is to find, the lower its score",
)


def _in_full(value: Decimal, language: Language) -> str:
    """With no power of ten, so that a probability is easy to place on its scale."""
    return str(numeral(value, language, smallest_plain=Decimal(0)))


def _bands(edges: Sequence[Decimal]) -> list[Text]:
    """The rows of a scale, in rising order."""

    def rows(language: Language, up_to: str, over: str) -> list[str]:
        printed = [_in_full(edge, language) for edge in edges]
        inner = [f"{over} {low} {up_to} {high}" for low, high in pairwise(printed)]
        return [f"{up_to} {printed[0]}", *inner, f"{over} {printed[-1]}"]

    return list(map(Text, rows("ru", "до", "свыше"), rows("en", "up to", "over")))


class Scores(Problem):
    id = "fmeca.scores"
    title = Text("Выставление баллов критичности по шкалам", "Assigning criticality scores from scales")
    equipment = "machine"
    given = {
        "chance": probability("", "вероятность отказа", "failure probability").each(),
        "severity": SEVERITY,
        "finding": probability("", "вероятность выявления", "detection probability").each(),
    }
    same_length = (("chance", "severity", "finding"),)
    rules = (SEVERITY_RULE,)
    steps = Criticality.steps
    answers = {
        "occurrence": Criticality.given["occurrence"].named("балл за частоту", "score for occurrence"),
        "effect": Criticality.given["effect"].named("балл за тяжесть последствий", "score for severity"),
        "detection": Criticality.given["detection"].named(
            "балл за трудность выявления", "score for detection"
        ),
        **Criticality.answers,
    }

    def draw(self, d: Draw) -> None:
        categories = d.give("severity", draw_categories(d, *self.given))
        d.give("chance", [d.rng.choice(_CHANCES[max(0, 8 - 2 * c) :][:7]) for c in categories])
        d.give("finding", [d.rng.choice(_FINDINGS[: 3 + 2 * c]) for c in categories])

    def is_clear(self, w: Work) -> bool:
        return bool(w["C"].count(w["highest"]) == 1)

    def state(self, s: Statement) -> None:
        s.say(
            "Для каждого отказа {item.gen} известны его последствие, вероятность за срок службы и "
            "вероятность того, что назревающий отказ выявят заранее. Выставьте по шкалам три балла: за "
            "частоту $occurrence$, за тяжесть последствий $effect$ и за трудность выявления $detection$. "
            "Критичность отказа равна их произведению; при равной критичности опаснее считайте отказ с "
            "меньшим номером.",
            "Each failure of a {item} has a known effect, a probability over the service life, and a "
            "probability of being found in advance. Assign three scores from the scales: for its occurrence "
            "$occurrence$, its severity $effect$ and the difficulty of detection $detection$. Its "
            "criticality is their product; in a tie, the failure with the lower number comes first.",
        )
        chances = Cells(_CHANCE, [Text(_in_full(p, "ru"), _in_full(p, "en")) for p in s["chance"]])
        s.table(
            Numbered(), modes_column(s, [int(c) for c in s["severity"]]), chances, "finding", across=False
        )
        s.table(
            Numbered(Text("Балл", "Score")),
            Cells(_CHANCE, _bands(_CHANCE_EDGES)),
            Cells(Text("Вероятность выявления", "Detection probability"), _bands(_FINDING_EDGES)[::-1]),
            across=False,
            caption=Text("Шкалы частоты и трудности выявления", "The scales of occurrence and detection"),
        )
        s.table(
            Cells(Text("Балл", "Score"), _EFFECT_SCORES),
            Cells(Text("Самое тяжёлое из последствий", "The worst of its effects"), CONSEQUENCES),
            across=False,
            caption=Text("Шкала тяжести последствий", "The scale of severity"),
        )

    def solve(self, w: Work) -> None:
        w.found(
            "occurrence",
            [1 + bisect_left(_CHANCE_EDGES, chance) for chance in w["chance"]],
            Text(
                "Балл за частоту берём из строки шкалы, в которую попадает вероятность отказа.",
                "The score for occurrence is that of the scale's row that holds the failure's probability.",
            ),
        )
        w.found(
            "effect",
            [_EFFECT_SCORES[int(category) - 1] for category in w["severity"]],
            Text(
                "Балл за тяжесть определяет самое тяжёлое из названных последствий.",
                "The score for severity follows from the worst effect that is named.",
            ),
        )
        rows = [bisect_left(_FINDING_EDGES, finding) for finding in w["finding"]]
        w.found(
            "detection",
            [len(_FINDING_EDGES) + 1 - row for row in rows],
            Text(
                "Балл за трудность выявления тем выше, чем меньше вероятность выявить отказ.",
                "The less likely a failure is to be found, the higher its score for detection.",
            ),
            slips={DETECTION_REVERSED: [row + 1 for row in rows]},
        )
        find_criticality(w)
