"""Criticality as the product of three scores."""

from bisect import bisect_left

from problem_bank.families.fmeca.severity import CONSEQUENCES
from problem_bank.families.fmeca.worksheet import draw_categories, modes_column
from problem_bank.kit import Cells, Draw, Numbered, Problem, Statement, Text, Work, count, mistake, rule

_SCORES = ("occurrence", "effect", "detection")
_BANDS = ((1, 3), (4, 6), (7, 8), (9, 10))
"""The scales' rows; for the effect they are the four severity categories."""
_OCCURRENCE = (
    Text("отказ маловероятен", "unlikely"),
    Text("отказ возможен время от времени", "occasional"),
    Text("отказы повторяются", "repeated"),
    Text("отказ почти неизбежен", "almost certain"),
)
_DETECTION = (
    Text("почти наверняка будет выявлен", "almost sure to be found"),
    Text("скорее будет выявлен", "likely to be found"),
    Text("скорее будет пропущен", "likely to be missed"),
    Text("выявить практически нельзя", "all but impossible to find"),
)

SCORES_ADDED = mistake(
    "scores-added", "Баллы сложены, а не перемножены", "The scores are added, not multiplied"
)
WORST_BY_EFFECT = mistake(
    "worst-by-effect",
    "Выбран отказ с самыми тяжёлыми последствиями, а не с наибольшей критичностью",
    "The failure with the worst effect is chosen, not the one with the highest criticality",
)


def find_criticality(w: Work) -> None:
    """From the three lists of scores."""
    w.say(
        "На каждой шкале больший балл означает худший случай, поэтому опаснее всех отказ с наибольшим "
        "произведением баллов. Его последствия не обязательно самые тяжёлые.",
        "On every scale a higher score is worse, so the most critical failure is the one with the "
        "largest product. Its effect need not be the gravest.",
    )
    w.step("C", "occurrence*effect*detection", slips={SCORES_ADDED: "occurrence + effect + detection"})
    w.table(Numbered(), *_SCORES, "C")
    w.step("highest", "max(C)")
    w.found(
        "worst",
        w["C"].index(w["highest"]) + 1,
        Text(
            "Номер отказа с этой критичностью; меры против него принимают в первую очередь",
            "The number of the failure that has it, and is to be dealt with first",
        ),
        slips={WORST_BY_EFFECT: w["effect"].index(max(w["effect"])) + 1},
    )


class Criticality(Problem):
    id = "fmeca.criticality"
    title = Text("Балльная оценка критичности отказов", "Criticality of failures from scores")
    equipment = "machine"
    given = {
        "occurrence": count("O_#", "частота", "occurrence").each(),
        "effect": count("S_#", "тяжесть", "severity").each(),
        "detection": count("D_#", "трудность выявления", "difficulty of detection").each(),
    }
    same_length = (_SCORES,)
    rules = tuple(
        rule(f"{score} <= 10", "балл — целое число от 1 до 10", "a score is a whole number from 1 to 10")
        for score in _SCORES
    )
    steps = {"highest": count("C_{max}", "Наибольшая критичность", "The highest criticality")}
    answers = {
        "C": count("C_#", "критичность каждого отказа", "criticality of each failure").each(),
        "worst": count("k", "номер самого критичного отказа", "number of the most critical failure"),
    }

    def draw(self, d: Draw) -> None:
        effects = d.give(
            "effect", [d.grid(*_BANDS[category - 1]) for category in draw_categories(d, *_SCORES)]
        )
        # Grave failures are the rarer ones, and slight ones show themselves.
        d.give("occurrence", [d.grid(max(1, 5 - effect), max(4, 11 - effect)) for effect in effects])
        d.give("detection", [d.grid(1, min(9, 4 + effect)) for effect in effects])

    def is_clear(self, w: Work) -> bool:
        return bool(w["C"].count(w["highest"]) == 1)

    def state(self, s: Statement) -> None:
        s.say(
            "При анализе критичности отказов {item.gen} каждому отказу выставлены три оценки по "
            "десятибалльным шкалам: за частоту $occurrence$, за тяжесть последствий $effect$ и за трудность "
            "заблаговременного выявления $detection$. Критичность отказа равна произведению трёх оценок.",
            "In an analysis of the criticality of a {item}, each failure was given three scores from 1 to "
            "10: for its occurrence $occurrence$, for the severity of its effect $effect$, and for the "
            "difficulty of detecting it in advance $detection$. A failure's criticality is the product of "
            "the three.",
        )
        products = s.compute("occurrence*effect*detection")
        if products.count(max(products)) > 1:
            s.say(
                "Из отказов с равной критичностью более критичным считайте тот, чей номер меньше.",
                "Of failures with equal criticality, take the earlier in the list as the more critical.",
            )
        tops = [top for _, top in _BANDS]
        s.table(
            Numbered(),
            modes_column(s, [bisect_left(tops, effect) + 1 for effect in s["effect"]]),
            *_SCORES,
            across=False,
        )
        s.table(
            Cells(Text("Баллы", "Score"), [f"{low}–{high}" for low, high in _BANDS]),
            Cells(Text("Частота", "Occurrence"), _OCCURRENCE),
            Cells(Text("Тяжесть последствий", "Severity"), CONSEQUENCES),
            Cells(Text("Назревающий отказ", "A coming failure is"), _DETECTION),
            across=False,
            caption=Text("Шкалы оценок", "The scales"),
        )

    def solve(self, w: Work) -> None:
        find_criticality(w)
