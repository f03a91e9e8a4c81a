"""Systems that fail with their first element."""

from problem_bank.families.common_mistakes import DECIMAL_LOGARITHM
from problem_bank.families.desk import DIAGRAM, model_answer
from problem_bank.families.system.shared import (
    ALL_MUST_WORK,
    CONSTANT_RATES,
    ELEMENT_NUMBERS,
    ELEMENT_SURVIVAL,
    ELEMENTS,
    FAILURES,
    MEAN_LIFE,
    MISSIONS,
    RATES,
    RATES_ADD_UP,
    ROUND_MANTISSAS,
    SERIES_AS_PARALLEL,
    SURVIVAL_AND_FAILURE,
    SURVIVAL_OVER_TIME,
    SURVIVALS,
    SYSTEM_RATE,
    TIME,
    System,
    show_chain,
    state_chain,
    survivals,
)
from problem_bank.kit import Draw, Statement, Text, Work, hours, mistake, rounded, rule

FINITE_RATE_RULES = (
    rule(
        "p > 0",
        "при экспоненциальном законе вероятность безотказной работы больше нуля",
        "under the exponential law a survival probability is above zero",
    ),
    rule(
        "min(p) < 1",
        "ни один элемент не отказывает, и средняя наработка бесконечна",
        "no element ever fails, so the mean life is infinite",
    ),
)

FAILURES_ADDED = mistake(
    "failure-probabilities-added",
    "Вероятности отказа элементов сложены, а это допустимо, только когда их сумма очень мала",
    "The elements' failure probabilities are added, which holds only when their sum is very small",
)
WEAKEST_ONLY = mistake(
    "weakest-element-only",
    "Учтён только наименее надёжный элемент, а система менее надёжна, чем любой из них",
    "Only the weakest element is counted; the system is less reliable than any of them",
)
LIVES_AVERAGED = mistake(
    "lives-averaged",
    "Усреднены наработки элементов, а нужно сложить их интенсивности отказов",
    "The elements' mean lives are averaged; it is their failure rates that must be added",
)
LIVES_ADDED = mistake(
    "lives-added",
    "Сложены наработки элементов, а не их интенсивности отказов",
    "The elements' mean lives are added, not their failure rates",
)


class Chain(System):
    id = "system.series"
    title = Text("Последовательное соединение элементов", "Elements in series")
    given = {"p": SURVIVALS.optional(), "q": FAILURES.optional()}
    one_of = (("p", "q"),)
    answers = {**SURVIVAL_AND_FAILURE, "diagram": DIAGRAM}

    def draw(self, d: Draw) -> None:
        elements = d.rng.randint(3, 6)
        if d.one_of("p", "q") == "p":
            d.give("p", survivals(d, elements, 0.85, 0.99))
        else:
            d.give("q", [1 - p for p in survivals(d, elements, 0.8, 0.98)])

    def state(self, s: Statement) -> None:
        known = "p" if "p" in s else "q"
        state_chain(
            s,
            len(s[known]),
            "Вероятности в таблице относятся к одной и той же заданной наработке.",
            "The probabilities in the table all refer to the same required operating time.",
        )
        s.table(ELEMENT_NUMBERS, known)

    def solve(self, w: Work) -> None:
        show_chain(w, len(w["p" if "p" in w else "q"]))
        if "q" in w:
            note = Text("Вероятности безотказной работы элементов", "The elements' survival probabilities")
            w.step("p", "1 - q", note)
        slips = {SERIES_AS_PARALLEL: "1 - prod(1 - p)", FAILURES_ADDED: "1 - sum(1 - p)"}
        w.step("P", "prod(p)", ALL_MUST_WORK, slips={**slips, WEAKEST_ONLY: "min(p)"})
        w.step("Q", "1 - P")
        model_answer(w, "diagram", "все элементы соединены последовательно", "all the elements are in series")


class IdenticalChain(System):
    id = "system.series-identical"
    title = Text("Последовательное соединение одинаковых элементов", "Identical elements in series")
    given = {"n": ELEMENTS, "p": ELEMENT_SURVIVAL}
    answers = SURVIVAL_AND_FAILURE

    def draw(self, d: Draw) -> None:
        sizes = [round(mantissa * scale) for scale in (10, 100) for mantissa in ROUND_MANTISSAS]
        elements = d.pick("n", sizes)
        d.give("p", 1 - min(rounded(d.rng.uniform(0.12, 1.3) / elements, d.rng.choice((1, 2))), 0.3))

    def state(self, s: Statement) -> None:
        state_chain(
            s,
            s["n"],
            "Каждый элемент безотказно работает заданное время с вероятностью {p=}.",
            "Each element survives the required operating time with probability {p=}.",
        )

    def solve(self, w: Work) -> None:
        show_chain(w, w["n"])
        w.step("P", "p^n", ALL_MUST_WORK, slips={FAILURES_ADDED: "1 - n*(1 - p)"})
        w.step("Q", "1 - P")


class ChainMeanLife(System):
    id = "system.series-mttf"
    title = Text("Средняя наработка последовательной системы", "Mean life of a series system")
    given = {"means": hours("T_#", "средняя наработка до отказа", "mean time to failure").each()}
    steps = {
        "rates": RATES.named(
            "Постоянная интенсивность отказов элемента обратна его средней наработке",
            "An element's constant failure rate is the reciprocal of its mean life",
        )
    }
    answers = {"rate": SYSTEM_RATE, "T": MEAN_LIFE}

    def draw(self, d: Draw) -> None:
        scale = d.rng.choice((100, 200, 500, 1000, 2000))
        d.give("means", [scale * mantissa for mantissa in d.rng.sample(ROUND_MANTISSAS, d.rng.randint(3, 5))])

    def state(self, s: Statement) -> None:
        state_chain(s, len(s["means"]), *CONSTANT_RATES)
        s.table(ELEMENT_NUMBERS, "means")

    def solve(self, w: Work) -> None:
        show_chain(w, len(w["means"]))
        w.step("rates", "1/means")
        w.step("rate", "sum(rates)", RATES_ADD_UP)
        slips = {LIVES_AVERAGED: "sum(means)/count(means)", LIVES_ADDED: "sum(means)"}
        w.step("T", "1/rate", slips={**slips, WEAKEST_ONLY: "min(means)"})


class ChainFromSurvival(System):
    id = "system.series-from-survival"
    title = Text(
        "Интенсивность отказов системы по надёжности элементов",
        "A system's failure rate from its elements' survival",
    )
    given = {"p": SURVIVALS, "t": TIME}
    rules = FINITE_RATE_RULES
    answers = {"P": SURVIVAL_OVER_TIME, "rate": SYSTEM_RATE, "T": MEAN_LIFE}

    def draw(self, d: Draw) -> None:
        d.give("p", survivals(d, d.rng.randint(3, 5), 0.88, 0.99))
        d.pick("t", MISSIONS)

    def state(self, s: Statement) -> None:
        state_chain(
            s,
            len(s["p"]),
            f"{CONSTANT_RATES.ru} Вероятности в таблице относятся к наработке {{t=}}.",
            f"{CONSTANT_RATES.en} The probabilities in the table refer to an operating time of {{t=}}.",
        )
        s.table(ELEMENT_NUMBERS, "p")

    def solve(self, w: Work) -> None:
        show_chain(w, len(w["p"]))
        w.step("P", "prod(p)", ALL_MUST_WORK, slips={FAILURES_ADDED: "1 - sum(1 - p)"})
        note = Text(
            "Система тоже подчиняется экспоненциальному закону: $P = exp(-rate*t)$. Отсюда",
            "The system follows the exponential law too: $P = exp(-rate*t)$. Hence",
        )
        w.step("rate", "-ln(P)/t", note, slips={DECIMAL_LOGARITHM: "-lg(P)/t"})
        w.step("T", "1/rate")
