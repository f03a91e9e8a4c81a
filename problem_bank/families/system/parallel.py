"""Units that all work at once, of which one or several are enough."""

from dataclasses import replace

from problem_bank.families.common_mistakes import NO_COMBINATIONS
from problem_bank.families.desk import DIAGRAM, model_answer
from problem_bank.families.system.shared import (
    ALL_MUST_FAIL,
    FAILURES,
    MAIN_NOT_COUNTED,
    PARALLEL_AS_SERIES,
    SPARES,
    SURVIVAL,
    SURVIVAL_AND_FAILURE,
    SURVIVALS,
    System,
    show,
    show_spares,
    survivals,
)
from problem_bank.figures.blocks import Parallel, Series, Voter, numbered
from problem_bank.kit import (
    Draw,
    Numbered,
    Statement,
    Text,
    Work,
    count,
    mistake,
    number,
    probability,
    rule,
)

UNITS = count("n", "число изделий", "number of units")
UNIT_SURVIVAL = probability("p", "вероятность безотказной работы изделия", "survival probability of a unit")
UNIT_FAILURE = probability("q", "вероятность отказа одного изделия", "failure probability of one unit")

SPARES_ROUNDED_DOWN = mistake(
    "units-rounded-down",
    "Число изделий округлено вниз, и требуемая вероятность не достигается",
    "The number of units is rounded down, so the required probability is not reached",
)
EXACTLY_K = mistake(
    "exactly-k-working",
    "Учтён только случай, когда работает ровно k изделий, а их может работать и больше",
    "Only the case of exactly k working units is counted, but more of them may work",
)
TOTAL_OVER_NEEDED = mistake(
    "multiplicity-of-all-units",
    "В кратности резервирования взято число всех изделий, а не только резервных",
    "The redundancy ratio counts all the units, not only the spare ones",
)

_MOST_TERMS_SHOWN = 6


class ParallelUnits(System):
    id = "system.parallel"
    title = Text("Параллельное соединение элементов", "Elements in parallel")
    given = {"p": SURVIVALS}
    steps = {"q": FAILURES.named("Вероятности отказа изделий", "The units' failure probabilities")}
    answers = {**SURVIVAL_AND_FAILURE, "diagram": DIAGRAM}

    def draw(self, d: Draw) -> None:
        d.give("p", survivals(d, d.rng.randint(2, 4), 0.6, 0.95))

    def state(self, s: Statement) -> None:
        s.let("n", len(s["p"]), UNITS)
        s.say(
            "Система состоит из {n=:item.gen} и работоспособна, пока работает хотя бы один из них. Все они "
            "включены одновременно, отказывают независимо и не восстанавливаются. Вероятности в таблице "
            "относятся к одной и той же заданной наработке.",
            "A system of {n=:item} works as long as at least one of them does. They all run at once, fail "
            "independently and are not repaired. The probabilities in the table all refer to the same "
            "required operating time.",
        )
        s.table(Numbered(Text("{Item}", "{Item}")), "p")

    def solve(self, w: Work) -> None:
        show(w, Parallel(numbered(len(w["p"]), 5)), Text("Параллельное соединение", "The units in parallel"))
        w.step("q", "1 - p")
        w.step("P", "1 - prod(q)", ALL_MUST_FAIL, slips={PARALLEL_AS_SERIES: "prod(p)"})
        w.step("Q", "1 - P")
        model_answer(w, "diagram", "все изделия соединены параллельно", "all the units are in parallel")


class SparesNeeded(System):
    id = "system.spares-needed"
    title = Text("Необходимое число резервных изделий", "The number of spares needed")
    given = {
        "p": UNIT_SURVIVAL.optional(),
        "q": UNIT_FAILURE.optional(),
        "target": probability(Text("P_{тр}", "P_{req}"), "требуемая вероятность", "required probability"),
    }
    one_of = (("p", "q"),)
    rules = (
        *(
            rule(
                condition,
                "изделие отказывает наверняка, и резерв не поможет",
                "the unit is sure to fail, and no spares will help",
            )
            for condition in ("p > 0", "q < 1")
        ),
        rule(
            "target < 1",
            "требуемая вероятность должна быть меньше 1: единицы не даёт никакой резерв",
            "the required probability must be below 1, which no number of spares reaches",
        ),
    )
    answers = {
        "spares": SPARES.named(
            "наименьшее число резервных изделий, не считая основного",
            "the fewest spares, not counting the main unit",
        ),
        "P": SURVIVAL.named(
            "вероятность безотказной работы системы с таким резервом",
            "survival probability of the system with that many spares",
        ),
    }

    def draw(self, d: Draw) -> None:
        if d.one_of("p", "q") == "p":
            failure = 1 - d.between("p", 0.6, 0.97, 0.01)
        else:
            failure = d.between("q", 0.03, 0.4, 0.01)
        targets = (0.95, 0.98, 0.99, 0.995, 0.998, 0.999, 0.9995, 0.9999, 0.99999, 0.999999)
        d.pick("target", [target for target in targets if failure**6 < 1 - target < failure / 2] or targets)

    def state(self, s: Statement) -> None:
        known = (
            Text(
                "безотказно работает заданное время с вероятностью {p=}",
                "survives the required time with probability {p=}",
            )
            if "p" in s
            else Text(
                "отказывает за заданное время с вероятностью {q=}",
                "fails within the required time with probability {q=}",
            )
        )
        s.say(
            f"{{Item}} {known.ru}. Параллельно ему включают такие же резервные {{items}}. Резерв "
            "нагруженный, отказы независимы, восстановления нет. Вероятность безотказной работы системы за "
            "то же время должна быть не ниже {target=}.",
            f"A {{item}} {known.en}. Identical spares are put in parallel with it. They are fully loaded, "
            "failures are independent, and nothing is repaired. The system must survive the same time with a "
            "probability of at least {target=}.",
        )

    def solve(self, w: Work) -> None:
        if "p" in w:
            w.step("q", "1 - p")
        if w["q"] <= 1 - w["target"]:
            note = Text(
                "Одно изделие уже отвечает требованию, и резерв не нужен",
                "One unit already meets the requirement, and no spare is needed",
            )
            w.found("spares", 0, note)
        else:
            note = Text(
                "Система отказывает, только когда отказали основное и все резервные изделия, поэтому нужно, "
                "чтобы $q^(spares + 1) <= 1 - target$. Логарифмируем (знак неравенства меняется, так как "
                "$ln(q) < 0$) и получаем $spares + 1 >= bound$, где",
                "The system fails only when the main unit and all the spares have, so we need "
                "$q^(spares + 1) <= 1 - target$. Taking logarithms (the inequality turns, as $ln(q) < 0$) "
                "gives $spares + 1 >= bound$, where",
            )
            w.step("bound", "ln(1 - target)/ln(q)", note, quantity=number("x"))
            note = Text(
                "Берём наименьшее подходящее целое число и вычитаем основное изделие",
                "Take the least whole number that will do, less the main unit",
            )
            slips = {MAIN_NOT_COUNTED: "ceil(bound)", SPARES_ROUNDED_DOWN: "floor(bound) - 1"}
            w.step("spares", "ceil(bound) - 1", note, slips=slips)
        show_spares(w, w.results["spares"])
        w.step("P", "1 - q^(spares + 1)")


def at_least_k_steps(w: Work) -> None:
    """Find P from `n`, `k` and a unit's `p`."""
    units, needed = int(w["n"]), int(w["k"])
    caption = Text("Должны работать не менее {k} из {n}", "At least {k} of the {n} must work")
    show(w, Series((Parallel(numbered(units, 5)), Voter(f"{needed}/{units}"))), caption)
    w.step("q", "1 - p")
    term = "binom(n, i)*p^i*q^(n - i)"
    slips = {EXACTLY_K: "binom(n, k)*p^k*q^(n - k)", NO_COMBINATIONS: "sum(p^i*q^(n - i), i, k, n)"}
    note = Text(
        "Система работоспособна при любом числе работающих изделий от $k$ до $n$; эти случаи "
        "несовместны, и их вероятности складываются",
        "The system works with any number of working units from $k$ to $n$; these cases exclude one "
        "another, so their probabilities add up",
    )
    if units - needed < _MOST_TERMS_SHOWN:
        w.let("i", range(needed, units + 1), count("#").each(first_index=needed))
        exactly = probability(
            r"\P_#",
            "Вероятность того, что работают ровно `i` изделий (формула Бернулли)",
            "The probability that exactly `i` units work (Bernoulli's formula)",
        )
        w.step("terms", term, quantity=exactly.each(first_index=needed))
        w.step("P", "sum(terms)", note, slips=slips)
    else:
        w.step("P", f"sum({term}, i, k, n)", note, slips=slips)


class KOutOfN(System):
    id = "system.k-of-n"
    title = Text("Резервирование с дробной кратностью: «k из n»", "A k-out-of-n system")
    given = {
        "n": UNITS,
        "k": count("k", "необходимое число работающих изделий", "number of units needed"),
        "p": UNIT_SURVIVAL,
    }
    rules = (
        rule("k <= n", "нужно больше изделий, чем есть в системе", "more units are needed than there are"),
        rule("n <= 1000", "изделий должно быть не больше 1000", "there must be no more than 1000 units"),
    )
    steps = {"q": UNIT_FAILURE}
    answers = {
        "P": SURVIVAL,
        "multiplicity": replace(
            number(
                "m",
                "кратность резервирования (отношение числа резервных изделий к числу необходимых)",
                "redundancy ratio (spare units over the units needed)",
            ).or_zero(),
            fraction=("n - k", "k"),
        ),
    }
    step_digits = 5

    def draw(self, d: Draw) -> None:
        least = d.given.get("k", 2)
        units = d.between("n", least + 1, least + 6)
        d.between("k", max(min(2, units), units - 3), units - 1)
        d.between("p", 0.7, 0.96, 0.01)

    def is_clear(self, w: Work) -> bool:
        return bool(0.6 < w["P"] < 0.998)

    def state(self, s: Statement) -> None:
        s.say(
            "Система состоит из {n=:item.gen}. Все они одного типа; система работоспособна, пока работают не "
            "менее {k=} из них. Изделия включены одновременно, отказывают независимо и не восстанавливаются. "
            "Каждое безотказно работает заданное время с вероятностью {p=}.",
            "A system of {n=:item} of one type works as long as at least {k=} of them do. They all run at "
            "once, fail independently and are not repaired. Each survives the required operating time with "
            "probability {p=}.",
        )

    def solve(self, w: Work) -> None:
        at_least_k_steps(w)
        note = Text(
            "Кратность резервирования записывают дробью и не сокращают, чтобы было видно, сколько изделий в "
            "резерве и сколько необходимо",
            "The redundancy ratio is written as an unreduced fraction, which shows how many units are spare "
            "and how many needed",
        )
        w.step("multiplicity", "(n - k)/k", note, slips={TOTAL_OVER_NEEDED: "n/k"})
