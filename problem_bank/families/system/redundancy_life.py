"""The mean life of a chain with no spares, doubled as a whole, and doubled element by element."""

import math
from decimal import Decimal
from itertools import combinations

from problem_bank.families.common_mistakes import DECIMAL_LOGARITHM
from problem_bank.families.system.redundancy import WHOLE_FOR_EACH, by_scheme, show_schemes, state_schemes
from problem_bank.families.system.series import FINITE_RATE_RULES
from problem_bank.families.system.shared import (
    CONSTANT_RATES,
    MISSIONS,
    RATES,
    RATES_ADD_UP,
    SURVIVALS,
    SYSTEM_RATE,
    TIME,
    System,
    survivals,
)
from problem_bank.kit import Cells, Draw, Numbered, Statement, Text, Work, hours, mistake, number, per_hour

LIFE_DOUBLED = mistake(
    "life-doubled",
    "Средняя наработка при дублировании удвоена, а это верно только для ненагруженного резерва",
    "Doubling is taken to double the mean life, which holds only for cold standby",
)
_MOST_ELEMENTS_EXPANDED = 4


class RedundancyMeanLife(System):
    id = "system.redundancy-mttf"
    title = Text("Средняя наработка при резервировании", "Mean life with redundancy")
    given = {"p": SURVIVALS, "t": TIME}
    rules = FINITE_RATE_RULES
    steps = {
        "rates": RATES.named(
            "Интенсивности отказов элементов находим из равенства $p = exp(-rates*t)$",
            "The elements' failure rates follow from $p = exp(-rates*t)$",
        ),
        "rate": SYSTEM_RATE,
        "factors": number("c_#").exact().signed().each(),
        "exponents": per_hour("a_#").each(),
        "terms": hours("I_#", "Интеграл от каждого слагаемого", "The integral of each term").signed().each(),
    }
    answers = by_scheme("T", hours("", "средняя наработка до отказа", "mean time to failure"))
    step_digits = 4

    def draw(self, d: Draw) -> None:
        d.give("p", survivals(d, d.rng.choice((2, 3, 3)), 0.8, 0.97))
        d.pick("t", MISSIONS)

    def state(self, s: Statement) -> None:
        state_schemes(
            s,
            len(s["p"]),
            f"{CONSTANT_RATES.ru} Вероятности их безотказной работы за время {{t=}}: {{p=}}.",
            f"{CONSTANT_RATES.en} Their survival probabilities over {{t=}} are {{p=}}.",
        )

    def solve(self, w: Work) -> None:
        show_schemes(w, len(w["p"]), "T")
        w.step("rates", "-ln(p)/t", slips={DECIMAL_LOGARITHM: "-lg(p)/t"})
        w.step("rate", "sum(rates)", RATES_ADD_UP)
        w.step("T_plain", "1/rate")
        note = Text(
            "Средняя наработка равна интегралу от вероятности безотказной работы. При общем резервировании "
            "эта вероятность равна $2*exp(-rate*t) - exp(-2*rate*t)$, поэтому",
            "The mean life is the integral of the survival probability. With the whole chain doubled, that "
            "is $2*exp(-rate*t) - exp(-2*rate*t)$, so",
        )
        slips = {LIFE_DOUBLED: "2*T_plain"}
        w.step("T_whole", "1.5*T_plain", note, lead="2/rate - 1/(2*rate)", slips=slips)
        w.say(
            "При раздельном резервировании перемножаем вероятности безотказной работы пар:",
            "With each element doubled, the pairs' survival probabilities are multiplied:",
            about="T_each",
        )
        w.display("`P(t)` = $prod(2*exp(-rates*t) - exp(-2*rates*t))$", about="T_each")
        if len(w["p"]) <= _MOST_ELEMENTS_EXPANDED:
            self._integrate_term_by_term(w)
            return
        note = Text(
            "Слагаемых в этом произведении слишком много, поэтому интегрируем его численно",
            "The product has too many terms, so it is integrated numerically",
        )
        w.found("T_each", _life_of_pairs(w["rates"]), note, slips={WHOLE_FOR_EACH: w["T_plain"] * 3 / 2})

    def _integrate_term_by_term(self, w: Work) -> None:
        elements = len(w["p"])
        subsets = [chosen for size in range(elements + 1) for chosen in combinations(range(elements), size)]
        w.let("factors", [(-1) ** len(chosen) * 2 ** (elements - len(chosen)) for chosen in subsets])
        note = Text(
            "Раскрыв скобки, получаем слагаемые вида $factors*exp(-exponents*t)$. Каждое число `a_i` — это "
            "$rate$ плюс интенсивности тех элементов, из скобок которых взят второй член (см. таблицу).",
            "Multiplying out gives terms of the form $factors*exp(-exponents*t)$. Each `a_i` is $rate$ plus "
            "the rates of the elements whose brackets gave their second term (see the table).",
        )
        w.found("exponents", [w["rate"] + sum(w["rates"][i] for i in chosen) for chosen in subsets], note)
        w.step("terms", "factors/exponents")
        sums = ["$" + " + ".join(["rate", *(f"rates[{i + 1}]" for i in chosen)]) + "$" for chosen in subsets]
        w.table(
            Numbered(Text("`i`", "`i`")),
            "factors",
            Cells("`a_i`", sums),
            "exponents",
            "terms",
            about="T_each",
        )
        w.step("T_each", "sum(terms)", slips={WHOLE_FOR_EACH: "1.5*T_plain", LIFE_DOUBLED: "2*T_plain"})


def _life_of_pairs(rates: list[Decimal]) -> Decimal:
    from scipy.integrate import quad

    total = sum(rates)
    shares = [float(rate / total) for rate in rates]

    def survival(x: float) -> float:
        return math.prod(1 - math.expm1(-share * x) ** 2 for share in shares)

    return Decimal(quad(survival, 0, math.inf, epsabs=0, epsrel=1e-12)[0]) / total
