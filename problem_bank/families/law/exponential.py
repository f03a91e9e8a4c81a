"""The exponential law: a constant failure rate."""

from problem_bank.families.common import DURATIONS, GAMMA, GAMMA_RULE, ORDERED_TIMES
from problem_bank.families.common_mistakes import (
    DECIMAL_LOGARITHM,
    FROM_THE_WRONG_END,
    HAZARD_FOR_DENSITY,
    LINEARISED,
    PRODUCT_FOR_RATIO,
)
from problem_bank.families.law.curves import LawCurve
from problem_bank.families.law.shared import (
    CONDITION_IGNORED,
    CONDITIONAL_FOR_PLAIN,
    DENSITY,
    END,
    FAILURE,
    FAILURE_BETWEEN,
    LIVES,
    MEAN_LIFE,
    RATES,
    START,
    SURVIVAL,
    SURVIVAL_ONWARDS,
    SURVIVAL_TO_END,
    SURVIVAL_TO_START,
    SURVIVORS_TIME_ONLY,
    TIME,
    round_time,
    scale_from_time,
    vanishes,
)
from problem_bank.kit import Draw, Problem, Text, Work, hours, number, per_hour, rounded, rule

RATE = per_hour("λ", "интенсивность отказов", "failure rate")


def draw_rate(d: Draw, time: str, low: float, high: float) -> float:
    """A round rate; where the time is pinned, one that puts λt between low and high."""
    is_free = not d.is_pinned(time)
    rate: float = d.pick("rate", RATES if is_free else [rounded(1 / scale_from_time(d, time, low, high))])
    return rate


def survival_step(w: Work) -> None:
    w.step("P", "exp(-rate*t)", slips={LINEARISED: "1 - rate*t"})


def density_step(w: Work) -> None:
    w.step("f", "rate*P", slips={HAZARD_FOR_DENSITY: "rate"})


class Exponential(Problem):
    id = "law.exponential"
    title = Text("Экспоненциальный закон", "The exponential law")
    lifetime = ("T",)
    given = {"rate": RATE, "t": TIME}
    answers = {"P": SURVIVAL, "Q": FAILURE, "f": DENSITY, "T": MEAN_LIFE}
    wording = Text(
        "Наработка {item.gen} до отказа распределена по экспоненциальному закону с интенсивностью отказов "
        "{rate=}. {Item} должен проработать {t=}.",
        "The life of a {item} is exponential, with the failure rate {rate=}. The {item} is to work for {t=}.",
    )

    def draw(self, d: Draw) -> None:
        rate = draw_rate(d, "t", 0.05, 0.6)
        round_time(d, "t", 0.05 / rate, 0.6 / rate)

    def solve(self, w: Work) -> None:
        survival_step(w)
        w.step("Q", "1 - P")
        density_step(w)
        w.step("T", "1/rate")


class FromMean(Problem):
    id = "law.exponential-from-mean"
    title = Text("Экспоненциальный закон по средней наработке", "The exponential law from the mean life")
    lifetime = ("T",)
    given = {"T": MEAN_LIFE, "t": TIME}
    answers = {"rate": RATE, "P": SURVIVAL, "f": DENSITY}
    wording = Text(
        "Средняя наработка {item.gen} до отказа равна {T=}, закон распределения наработки — "
        "экспоненциальный. {Item} должен проработать {t=}.",
        "The life of a {item} is exponential, with the mean {T=}. The {item} is to work for {t=}.",
    )

    def draw(self, d: Draw) -> None:
        mean = d.give("T", scale_from_time(d, "t", 0.06, 0.6))
        round_time(d, "t", 0.06 * mean, 0.6 * mean)

    def solve(self, w: Work) -> None:
        w.step(
            "rate",
            "1/T",
            Text(
                "При экспоненциальном законе интенсивность отказов постоянна и обратна средней наработке",
                "Under the exponential law the failure rate is constant, the reciprocal of the mean life",
            ),
        )
        survival_step(w)
        density_step(w)


class FromSurvival(Problem):
    id = "law.exponential-from-survival"
    title = Text(
        "Экспоненциальный закон по вероятности безотказной работы",
        "The exponential law from a survival probability",
    )
    lifetime = ("T",)
    given = {"P": SURVIVAL, "t": hours(TIME.symbol, *TIME.name)}
    rules = (
        rule(
            "0 < P < 1",
            "вероятность должна быть больше 0 и меньше 1",
            "the probability must be above 0 and below 1",
        ),
    )
    answers = {"rate": RATE, "T": MEAN_LIFE}
    wording = Text(
        "Вероятность безотказной работы {item.gen} в течение {t=} составляет {P=}. Наработка до отказа "
        "распределена по экспоненциальному закону.",
        "A {item} works for {t=} without failure with the probability {P=}. Its life is exponential.",
    )

    def draw(self, d: Draw) -> None:
        d.between("P", 0.7, 0.96, 0.01)
        d.pick("t", DURATIONS)

    def solve(self, w: Work) -> None:
        w.step(
            "rate",
            "-(ln(P)/t)",
            Text(
                "Логарифмируем равенство $P = exp(-rate*t)$ и выражаем интенсивность отказов",
                "Take the logarithm of $P = exp(-rate*t)$ and solve for the failure rate",
            ),
            slips={DECIMAL_LOGARITHM: "-lg(P)/t", LINEARISED: "(1 - P)/t"},
        )
        w.step("T", "1/rate")


class GammaLife(Problem):
    id = "law.exponential-gamma-life"
    title = Text(
        "Гамма-процентная наработка при экспоненциальном законе", "Gamma-percent life of the exponential law"
    )
    lifetime = ("T",)
    given = {"T": MEAN_LIFE, "gamma": GAMMA}
    rules = (GAMMA_RULE,)
    steps = {"share": number("x", "отношение `T_γ/T`", "the ratio `T_γ/T`")}
    answers = {"T_gamma": hours("T_γ", "гамма-процентная наработка до отказа", "gamma-percent life")}
    wording = Text(
        "Наработка {item.gen} до отказа распределена по экспоненциальному закону со средним значением {T=}. "
        "Нужно назначить наработку, в течение которой {item} не откажет с вероятностью {gamma=}.",
        "The life of a {item} is exponential, with the mean {T=}. An operating time is to be set that the "
        "{item} survives with the probability {gamma=}.",
    )

    def draw(self, d: Draw) -> None:
        d.pick("T", LIVES)
        d.pick("gamma", (75, 80, 85, 90, 92, 95, 96, 97, 98, 99))

    def solve(self, w: Work) -> None:
        w.step(
            "share",
            "-ln(gamma/100)",
            Text(
                "Искомая наработка удовлетворяет условию $exp(-share) = gamma/100$, где `x = T_γ/T`. "
                "Логарифмируем",
                "The time that is sought satisfies $exp(-share) = gamma/100$, where `x = T_γ/T`. Take the "
                "logarithm",
            ),
            slips={DECIMAL_LOGARITHM: "-lg(gamma/100)", FROM_THE_WRONG_END: "-ln(1 - gamma/100)"},
        )
        w.step("T_gamma", "share*T")
        w.figure(
            LawCurve("exp(-t/T)", ("0", "2*T"), ("T_gamma",)),
            Text(
                "К моменту `T_γ` вероятность безотказной работы снижается до {gamma}",
                "By the time `T_γ` the survival probability has fallen to {gamma}",
            ),
        )


class Interval(Problem):
    id = "law.exponential-interval"
    title = Text("Экспоненциальный закон на интервале времени", "The exponential law over an interval")
    lifetime = ("1/rate",)
    given = {"rate": RATE, "t1": START, "t2": END}
    rules = (ORDERED_TIMES,)
    steps = {"P1": SURVIVAL_TO_START}
    answers = {
        "P2": SURVIVAL_TO_END,
        "P_cond": SURVIVAL_ONWARDS,
        "P_between": FAILURE_BETWEEN,
        "T_useful": hours(
            Text("T_п", "T_u"),
            "среднее время, которое новое изделие проработает на интервале от 0 до `t_2`",
            "mean time that a new item works between 0 and `t_2`",
        ),
    }
    wording = Text(
        "Интенсивность отказов {item.gen} постоянна и равна {rate=}. После отказа {item} не "
        "восстанавливают и не заменяют. Рассматриваются моменты {t1=} и {t2=}, считая от начала работы.",
        "A {item} has the constant failure rate {rate=}. It is neither repaired nor replaced. The "
        "moments of interest are {t1=} and {t2=} after it starts work.",
    )

    def draw(self, d: Draw) -> None:
        if d.is_pinned("t2"):
            draw_rate(d, "t2", 0.3, 1.2)
            end = d.pick("t2", LIVES)
            round_time(d, "t1", 0.25 * end, 0.6 * end)
        else:
            rate = draw_rate(d, "t1", 0.1, 0.45)
            start = round_time(d, "t1", 0.1 / rate, 0.45 / rate)
            round_time(d, "t2", 1.1 * start + 0.15 / rate, 1.1 * start + 0.6 / rate)

    def solve(self, w: Work) -> None:
        w.step("P2", "exp(-rate*t2)", slips={LINEARISED: "1 - rate*t2"})
        w.step("P1", "exp(-rate*t1)", slips={LINEARISED: "1 - rate*t1"})
        w.step(
            "P_cond",
            "exp(-rate*(t2 - t1))" if vanishes(w["P2"]) else "P2/P1",
            slips={PRODUCT_FOR_RATIO: "P2*P1", CONDITION_IGNORED: "P2"},
        )
        w.say(
            "Она равна $exp(-rate*(t2 - t1))$, то есть зависит только от длины интервала: при постоянной "
            "интенсивности отказов изделие не стареет.",
            "It equals $exp(-rate*(t2 - t1))$ and depends on the interval's length alone: with a constant "
            "failure rate an item does not age.",
            about="P_cond",
        )
        w.step("P_between", "P1 - P2", slips={CONDITIONAL_FOR_PLAIN: "1 - P2/P1"})
        w.step(
            "T_useful",
            "(1 - P2)/rate",
            Text(
                "Среднее время работы на интервале от 0 до `t_2` равно площади под кривой `P(t)`",
                "The mean working time between 0 and `t_2` is the area under the curve `P(t)`",
            ),
            lead="integral(exp(-rate*t), t, 0, t2)",
            slips={SURVIVORS_TIME_ONLY: "t2*P2"},
        )
        w.figure(
            LawCurve("exp(-rate*t)", ("0", "1.5*t2"), ("t1", "t2"), shaded=("0", "t2")),
            Text("Закрашенная площадь равна $T_useful$", "The shaded area is $T_useful$"),
            about="T_useful",
        )
