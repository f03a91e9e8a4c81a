"""Sharing a system's required reliability among its elements."""

import math

from problem_bank.families.common_mistakes import DECIMAL_LOGARITHM
from problem_bank.families.system.shared import (
    CONSTANT_RATES,
    ELEMENT_NUMBERS,
    ELEMENT_RATE,
    ELEMENTS,
    MISSIONS,
    RATES,
    ROUND_MANTISSAS,
    SURVIVAL_OVER_TIME,
    SYSTEM_RATE,
    TIME,
    System,
    show_chain,
    state_chain,
)
from problem_bank.kit import Draw, Statement, Text, Work, hours, mistake, number, per_hour, probability, rule

REQUIREMENT = Text(
    "Вероятность безотказной работы системы за время {t=} должна составлять {P=}.",
    "The system must survive {t=} with probability {P=}.",
)
NO_SHORTCUTS = Text("Приближёнными формулами не пользуйтесь.", "Do not use approximate formulas.")
ANALOGUES = per_hour(
    Text("λ_{а #}", "λ_{a,#}"), "интенсивность отказов аналога", "failure rate of the analogue"
).each()

NOT_SHARED = mistake(
    "requirement-not-shared",
    "Требование ко всей системе предъявлено к одному элементу",
    "The requirement on the whole system is put on one element",
)
SHARED_EQUALLY = mistake(
    "shared-equally",
    "Интенсивность отказов разделена поровну, а не пропорционально интенсивностям аналогов",
    "The failure rate is shared equally, not in proportion to the analogues' rates",
)
LOGARITHM_LINEARISED = mistake(
    "logarithm-linearised",
    "Использована приближённая формула: логарифм вероятности заменён вероятностью отказа",
    "An approximation is used: the failure probability stands in for the logarithm of the survival one",
    subtle=True,
)
TREND_IGNORED = mistake(
    "trend-ignored",
    "Не учтено, что интенсивности отказов аналогов снижаются с годами",
    "The yearly fall of the analogues' failure rates is left out",
)
TREND_REVERSED = mistake(
    "trend-reversed",
    "В прогнозе потерян минус в показателе экспоненты: интенсивности отказов выросли, а не снизились",
    "The forecast has lost the minus in its exponent: the failure rates rise instead of falling",
)


class Allocation(System):
    rules = (
        rule(
            "0 < P < 1",
            "требуемая вероятность должна быть больше 0 и меньше 1",
            "the required probability must be above 0 and below 1",
        ),
    )

    def draw_requirement(self, d: Draw) -> float:
        """Returns the failure rate that it allows the system."""
        return float(-math.log(d.between("P", 0.85, 0.99, 0.01)) / d.pick("t", MISSIONS))


class EqualAllocation(Allocation):
    id = "system.allocate-equal"
    title = Text("Нормы надёжности равнонадёжных элементов", "Equal allocation of reliability")
    lifetime = ("T/n",)
    given = {"n": ELEMENTS, "P": SURVIVAL_OVER_TIME, "t": TIME}
    answers = {
        "p": probability(
            "p(t)",
            "требуемая вероятность безотказной работы элемента за время `t`",
            "survival probability required of an element over the time `t`",
        ),
        "rate": ELEMENT_RATE.named(
            "допустимая интенсивность отказов элемента", "failure rate allowed to an element"
        ),
        "T": hours(
            "T",
            "требуемая средняя наработка элемента до отказа",
            "mean time to failure required of an element",
        ),
    }

    def draw(self, d: Draw) -> None:
        d.pick("n", (5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 80, 100, 120, 150, 200))
        self.draw_requirement(d)

    def state(self, s: Statement) -> None:
        state_chain(
            s,
            s["n"],
            f"{CONSTANT_RATES.ru} {REQUIREMENT.ru} Все элементы должны быть равнонадёжными. "
            f"{NO_SHORTCUTS.ru}",
            f"{CONSTANT_RATES.en} {REQUIREMENT.en} All elements are to be equally reliable. "
            f"{NO_SHORTCUTS.en}",
        )

    def solve(self, w: Work) -> None:
        show_chain(w, w["n"])
        note = Text(
            "Элементы соединены последовательно, поэтому $P = p^n$. Отсюда",
            "The elements are in series, so $P = p^n$. Hence",
        )
        w.step("p", "P^(1/n)", note, slips={LOGARITHM_LINEARISED: "1 - (1 - P)/n"})
        note = Text(
            "Для элемента $p = exp(-rate*t)$, поэтому его интенсивность отказов не должна превышать",
            "For an element $p = exp(-rate*t)$, so its failure rate must not exceed",
        )
        w.step("rate", "-ln(p)/t", note, slips={DECIMAL_LOGARITHM: "-lg(p)/t", NOT_SHARED: "-ln(P)/t"})
        w.step("T", "1/rate")


class AnalogueAllocation(Allocation):
    id = "system.allocate-analogues"
    title = Text("Нормы надёжности по аналогам", "Allocation of reliability by analogues")
    given = {"analogues": ANALOGUES, "P": SURVIVAL_OVER_TIME, "t": TIME}
    steps = {
        "total": per_hour("Λ", "Сумма интенсивностей отказов аналогов", "The sum of the analogues' rates"),
        "shares": number(
            "k_#", "Доля каждого элемента в этой сумме", "Each element's share of the sum"
        ).each(),
    }
    answers = {
        "rate": SYSTEM_RATE.named(
            "допустимая интенсивность отказов системы", "failure rate allowed to the system"
        ),
        "rates": RATES.named(
            "допустимые интенсивности отказов элементов", "failure rates allowed to the elements"
        ),
    }

    def draw(self, d: Draw) -> None:
        self.draw_analogues(d, d.rng.randint(3, 4))

    def draw_analogues(self, d: Draw, elements: int) -> None:
        """The analogues together fail more often than the system may: it has to be made better."""
        allowed = self.draw_requirement(d)
        scale = 10.0 ** math.ceil(math.log10(allowed / 8))
        analogues = d.give("analogues", [scale * d.rng.choice(ROUND_MANTISSAS) for _ in range(elements)])
        d.prefer(sum(analogues) > allowed)

    def state(self, s: Statement) -> None:
        self.state_method(s, "интенсивностям отказов их аналогов.", "the failure rates of their analogues.")
        s.table(ELEMENT_NUMBERS, "analogues")

    def state_method(self, s: Statement, ru: str, en: str) -> None:
        state_chain(
            s,
            len(s["analogues"]),
            f"{CONSTANT_RATES.ru} {REQUIREMENT.ru} Допустимую интенсивность отказов системы распределяют "
            f"между элементами пропорционально {ru} {NO_SHORTCUTS.ru}",
            f"{CONSTANT_RATES.en} {REQUIREMENT.en} The failure rate allowed to the system is shared among "
            f"the elements in proportion to {en} {NO_SHORTCUTS.en}",
        )

    def solve(self, w: Work) -> None:
        show_chain(w, len(w["analogues"]))
        note = Text(
            "Допустимую интенсивность отказов системы находим из равенства $P = exp(-rate*t)$",
            "The failure rate allowed to the system follows from $P = exp(-rate*t)$",
        )
        slips = {DECIMAL_LOGARITHM: "-lg(P)/t", LOGARITHM_LINEARISED: "(1 - P)/t"}
        w.step("rate", "-ln(P)/t", note, slips=slips)
        weights = self.find_weights(w)
        w.step("total", f"sum({weights})")
        w.step("shares", f"{weights}/total", slips={SHARED_EQUALLY: f"1/count({weights}) + 0*{weights}"})
        note = Text(
            "Каждому элементу отводим такую же долю допустимой интенсивности отказов системы",
            "Each element gets the same share of the rate allowed to the system",
        )
        w.step("rates", "shares*rate", note)

    def find_weights(self, w: Work) -> str:
        """The name of the list that the shares are in proportion to."""
        return "analogues"


class TrendAllocation(AnalogueAllocation):
    id = "system.allocate-trend"
    title = Text(
        "Нормы надёжности с учётом совершенствования элементов", "Allocation of reliability with a forecast"
    )
    given = {
        "analogues": ANALOGUES,
        "decline": number("ν_#", "темп снижения", "rate of decline", "1/year").or_zero().each(),
        "years": number("L", "срок прогноза в годах", "years ahead").or_zero(),
        "P": SURVIVAL_OVER_TIME,
        "t": TIME,
    }
    same_length = (("analogues", "decline"),)
    steps = {
        **AnalogueAllocation.steps,
        "forecast": per_hour(
            Text("λ_{пр #}", "λ_{f,#}"),
            "Прогноз интенсивностей отказов аналогов",
            "The forecast of the analogues' failure rates",
        ).each(),
    }

    def draw(self, d: Draw) -> None:
        elements = d.length("analogues", "decline", low=3, high=4)
        self.draw_analogues(d, elements)
        d.give("decline", [d.grid(0.02, 0.16, 0.01) for _ in range(elements)])
        d.between("years", 4, 12)

    def state(self, s: Statement) -> None:
        self.state_method(
            s,
            "интенсивностям отказов, которые их аналоги будут иметь через {years=:год|года|лет}. В таблице "
            "даны нынешние значения; за этот срок каждое из них умножится на $exp(-decline*years)$.",
            "the failure rates that their analogues will have in {years=:year|years}. The table gives "
            "today's rates; by then each will be multiplied by $exp(-decline*years)$.",
        )
        s.table(ELEMENT_NUMBERS, "analogues", "decline")

    def find_weights(self, w: Work) -> str:
        slips = {TREND_IGNORED: "analogues", TREND_REVERSED: "analogues*exp(decline*years)"}
        w.step("forecast", "analogues*exp(-decline*years)", slips=slips)
        return "forecast"
