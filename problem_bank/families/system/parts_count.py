"""A system's indicators from the numbers of its parts and their failure rates."""

from problem_bank.families.common_mistakes import HAZARD_FOR_DENSITY, LINEARISED, PRODUCT_FOR_RATIO
from problem_bank.families.law.shared import vanishes
from problem_bank.families.system.shared import (
    CONSTANT_RATES,
    ELEMENT_RATE,
    ELEMENTS,
    MEAN_LIFE,
    RATES,
    RATES_ADD_UP,
    ROUND_MANTISSAS,
    SURVIVAL_OVER_TIME,
    SYSTEM_RATE,
    TIME,
    System,
    show,
    show_chain,
    state_chain,
)
from problem_bank.figures.blocks import Series, numbered
from problem_bank.kit import (
    Draw,
    Numbered,
    Statement,
    Text,
    Work,
    count,
    hours,
    mistake,
    per_hour,
    probability,
    rounded,
    rule,
)
from problem_bank.text import join

COUNTS_IGNORED = mistake(
    "part-counts-ignored",
    "Интенсивности отказов не умножены на число элементов",
    "The failure rates are not multiplied by the numbers of elements",
)
GROUPS = Numbered(Text("Группа", "Group"))


class PartsCount(System):
    id = "system.parts-count"
    title = Text("Расчёт надёжности по составу элементов", "Parts-count prediction")
    given = {
        "counts": count("n_#", "число элементов", "number of elements").or_zero().each(),
        "rates": RATES.named("интенсивность отказов элемента", "failure rate of one element").or_zero(),
        "t": TIME.or_zero(),
        "t0": hours("t_0", "более ранний момент", "an earlier moment").or_zero().optional(),
    }
    same_length = (("counts", "rates"),)
    rules = (
        rule("sum(counts*rates) > 0", "в системе нет отказывающих элементов", "no element can fail"),
        rule("t0 <= t", "момент t0 не может быть позже t", "t0 cannot be later than t"),
    )
    answers = {
        "rate": SYSTEM_RATE,
        "T": MEAN_LIFE,
        "P": SURVIVAL_OVER_TIME,
        "Q": probability(
            "Q(t)", "вероятность отказа системы за время `t`", "probability that the system fails within `t`"
        ),
        "f": per_hour("f(t)", "частота отказов системы в момент `t`", "failure density of the system at `t`"),
        "P0": probability(
            "P(t_0)",
            "вероятность безотказной работы системы за время `t_0`",
            "survival probability of the system over the time `t_0`",
        ),
        "P_cond": probability(
            "P(t|t_0)",
            "вероятность того, что система, работоспособная в момент `t_0`, не откажет до момента `t`",
            "probability that a system still working at `t_0` lasts until `t`",
        ),
    }
    forms = {
        "one-group": Text("все элементы одинаковы", "all the elements are alike"),
        "groups": Text("несколько групп однотипных элементов", "several groups of like elements"),
    }

    def draw(self, d: Draw) -> None:
        several = d.form == "groups" if d.form else d.rng.random() < 0.7
        groups = range(d.length("counts", "rates", low=3 if several else 1, high=5 if several else 1))
        if len(groups) > 1:
            counts = d.give("counts", [d.grid(4, 60) for _ in groups])
        else:
            counts = d.give("counts", [d.grid(400, 9000, 100)])
        scale = 1e-6 if len(groups) > 1 else 1e-7
        rates = d.give("rates", [scale * d.rng.choice(ROUND_MANTISSAS) for _ in groups])
        life = 1 / sum(number * rate for number, rate in zip(counts, rates, strict=True))
        earliest = 1.5 * d.given.get("t0", 0)
        time = d.give("t", rounded(max(life * d.rng.uniform(0.1, 0.9), earliest), d.rng.choice((1, 2))))
        if d.sometimes("t0"):
            earlier = d.give("t0", rounded(time * d.rng.uniform(0.15, 0.6), 1))
            d.prefer(2 * earlier != time)  # or P0 and P_cond would be one number

    def state(self, s: Statement) -> None:
        mission = Text("Система должна проработать {t=}.", "The system must work for {t=}.")
        if "P0" in s.asked or "P_cond" in s.asked:
            earlier = Text(
                "Рассматривается также более ранний момент {t0=}.",
                "An earlier moment, {t0=}, is also of interest.",
            )
            mission = join([mission, earlier])
        if len(s["counts"]) == 1:
            s.let("own_rate", "rates[1]", ELEMENT_RATE)
            state_chain(
                s,
                s["counts"][0],
                f"Интенсивность отказов каждого элемента постоянна: {{own_rate=}}. {mission.ru}",
                f"Each element has a constant failure rate, {{own_rate=}}. {mission.en}",
            )
            return
        state_chain(
            s,
            sum(s["counts"]),
            f"{CONSTANT_RATES.ru} В таблице однотипные элементы объединены в группы. {mission.ru}",
            f"{CONSTANT_RATES.en} The table groups the elements by type. {mission.en}",
        )
        s.table(GROUPS, "counts", "rates")

    def solve(self, w: Work) -> None:
        if len(w["counts"]) > 1:
            caption = Text(
                "Группы соединены последовательно, как и элементы внутри каждой из них",
                "The groups are in series, as are the elements within each",
            )
            show(w, Series(numbered(len(w["counts"]), 8)), caption)
            formula = "sum(counts*rates)"
        else:
            show_chain(w, w["counts"][0])
            w.let("n", "counts[1]", ELEMENTS)
            w.let("own_rate", "rates[1]", ELEMENT_RATE)
            formula = "n*own_rate"
        w.step("rate", formula, RATES_ADD_UP, slips={COUNTS_IGNORED: "sum(rates)"})
        w.step("T", "1/rate")
        note = Text(
            "Интенсивность отказов системы постоянна, поэтому закон экспоненциальный",
            "The system's failure rate is constant, so the law is exponential",
        )
        w.step("P", "exp(-rate*t)", note, slips={LINEARISED: "1 - rate*t"})
        w.step("Q", "1 - P")
        w.step("f", "rate*P", slips={HAZARD_FOR_DENSITY: "rate"})
        if "t0" in w:
            w.step("P0", "exp(-rate*t0)")
            formula = "exp(-rate*(t - t0))" if vanishes(w["P"]) else "P/P0"
            w.step("P_cond", formula, slips={PRODUCT_FOR_RATIO: "P*P0"})
