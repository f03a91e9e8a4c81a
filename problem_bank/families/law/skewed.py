"""The lognormal law, and a mixture of exponential laws."""

import math

from problem_bank.families.common_mistakes import DECIMAL_LOGARITHM
from problem_bank.families.law.curves import DENSITY_AXIS, LawCurve
from problem_bank.families.law.gaussian import Z, drawn_z, normal_hazard_step, normal_survival_step, say_table
from problem_bank.families.law.shared import (
    INDICATORS,
    TIME,
    VARIANCE,
    before_any_failure,
    failure_step,
    hazard_step,
    round_time,
    scale_from_time,
)
from problem_bank.kit import (
    Draw,
    Problem,
    Statement,
    Text,
    Work,
    mistake,
    number,
    per_hour,
    probability,
    rounded,
    rule,
)

MEDIAN_FOR_MEAN = mistake(
    "median-for-mean",
    "Вместо средней наработки найдена медиана: в показателе экспоненты потеряно слагаемое σ²/2",
    "The median is given for the mean life: the term σ²/2 is missing from the exponent",
)
LOG_DENSITY = mistake(
    "density-of-logarithm",
    "Найдена плотность логарифма наработки: результат не разделён на время",
    "The density of the life's logarithm is given: the result is not divided by the time",
)
RATES_AVERAGED = mistake(
    "rates-averaged",
    "Смесь заменена одним экспоненциальным законом со средней интенсивностью отказов",
    "The mixture is replaced by one exponential law with the mean failure rate",
)


class Lognormal(Problem):
    id = "law.lognormal"
    title = Text("Логарифмически нормальный закон", "The lognormal law")
    lifetime = ("T",)
    given = {
        "mu": number("μ", "среднее значение логарифма", "mean of the logarithm").signed(),
        "sigma": number(
            "σ", "среднее квадратическое отклонение логарифма", "standard deviation of the logarithm"
        ),
        "t": TIME,
    }
    steps = {"y": number("y", "Логарифм времени работы", "The logarithm of the time").signed(), "z": Z}
    answers = {**INDICATORS, "variance": VARIANCE}
    wording = Text(
        "Наработка {item.gen} до отказа распределена по логарифмически нормальному закону: натуральный "
        "логарифм наработки, выраженной в часах, имеет среднее значение {mu=} и среднее квадратическое "
        "отклонение {sigma=}. {Item} должен проработать {t=}.",
        "The life of a {item} is lognormal: the natural logarithm of the life in hours has the mean {mu=} "
        "and the standard deviation {sigma=}. The {item} is to work for {t=}.",
    )

    def draw(self, d: Draw) -> None:
        sigma = d.between("sigma", 0.3, 0.9, 0.05)
        median = scale_from_time(d, "t", math.exp(-1.5 * sigma), math.exp(sigma))
        mu = d.give("mu", round(math.log(median if d.is_pinned("t") else median / 2), 1))
        time = d.give("t", rounded(math.exp(mu + sigma * drawn_z(d, -1.8, 1))))
        d.prefer(not time or abs(math.log(time) - mu) <= 3.5 * sigma)

    def solve(self, w: Work) -> None:
        if w["t"]:
            self._at_the_time(w)
        else:
            before_any_failure(w)
        w.step("T", "exp(mu + sigma^2/2)", slips={MEDIAN_FOR_MEAN: "exp(mu)"})
        w.step("variance", "T^2*(exp(sigma^2) - 1)")
        end = "max(t, exp(mu + 2.2*sigma))"
        w.figure(
            LawCurve("phi((ln(t) - mu)/sigma)/(sigma*t)", ("0", end), ("t",), ("t", end), DENSITY_AXIS),
            Text("Площадь под кривой правее `t` равна `P(t)`", "The area to the right of `t` is `P(t)`"),
            about="P",
        )

    @staticmethod
    def _at_the_time(w: Work) -> None:
        w.step("y", "ln(t)", slips={DECIMAL_LOGARITHM: "lg(t)"})
        w.step("z", "(y - mu)/sigma")
        say_table(w, about="P")
        normal_survival_step(w)
        w.step("Q", "1 - P")
        w.step("f", "phi(z)/(sigma*t)", slips={LOG_DENSITY: "phi(z)/sigma"})
        normal_hazard_step(w, "sigma*t")


class Mixture(Problem):
    id = "law.mixture"
    title = Text("Смесь экспоненциальных законов", "A mixture of exponential laws")
    lifetime = ("T",)
    given = {
        "weights": probability("c_#", "доля в смеси", "share in the mixture").each(),
        "rates": per_hour("λ_#", "интенсивность отказов", "failure rate").each(),
        "t": TIME,
    }
    same_length = (("weights", "rates"),)
    rules = (
        rule("abs(sum(weights) - 1) < 1e-9", "сумма долей должна быть равна 1", "the weights must sum to 1"),
    )
    steps = {
        "parts": probability("p_#", "вероятность безотказной работы в группе", "survival in a group").each()
    }
    answers = INDICATORS

    def draw(self, d: Draw) -> None:
        parts = d.length("weights", "rates", low=2, high=2 + (d.rng.random() < 0.4))
        minor = [
            d.grid(0.15 / (parts - 1), 0.45 / (parts - 1), 0.05 if parts < 5 else 0.001)
            for _ in range(1, parts)
        ]
        d.give("weights", [1 - sum(minor), *minor])
        slowest = 1 / scale_from_time(d, "t", 0.08, 0.3)
        factors = sorted(d.rng.uniform(2.5 + 3 * i, 5 + 3 * i) for i in range(parts - 1))
        rates = d.give("rates", [rounded(slowest * factor) for factor in (1, *factors)])
        round_time(d, "t", 0.5 / max(rates), 1.8 / max(rates))

    def state(self, s: Statement) -> None:
        terms = [f"weights[{i}]*rates[{i}]*exp(-rates[{i}]*t)" for i in range(1, len(s["rates"]) + 1)]
        s.say(
            "Партия {items.gen} неоднородна, и плотность распределения наработки до отказа имеет вид",
            "A batch of {items} is not uniform, and the density of the life is",
        )
        s.display(f"$f(t) = {' + '.join(terms) if len(terms) <= 4 else 'sum(weights*rates*exp(-rates*t))'}$")
        s.say(
            "с коэффициентами {weights=} и интенсивностями {rates=}. Взятый наугад {item} должен "
            "проработать {t=}.",
            "with the weights {weights=} and the rates {rates=}. A {item} taken at random is to work for "
            "{t=}.",
        )

    def solve(self, w: Work) -> None:
        w.step(
            "parts",
            "exp(-rates*t)",
            Text(
                "Доля `c_#` изделий отказывает по экспоненциальному закону с интенсивностью `λ_#`. "
                "Вероятность безотказной работы в каждой группе",
                "A share `c_#` of the items fails exponentially at the rate `λ_#`. The survival probability "
                "in each group",
            ),
        )
        averaged = "sum(weights*rates)"
        w.step("P", "sum(weights*parts)", slips={RATES_AVERAGED: f"exp(-{averaged}*t)"})
        failure_step(w, "sum(weights*(1 - parts))")
        w.step("f", "sum(weights*rates*parts)", slips={RATES_AVERAGED: f"{averaged}*P"})
        left = "weights*exp((min(rates) - rates)*t)"
        hazard_step(w, f"sum(rates*{left})/sum({left})")
        w.step("T", "sum(weights/rates)", slips={RATES_AVERAGED: f"1/{averaged}"})
        if len(set(w.values["rates"])) > 1:
            w.figure(
                LawCurve(
                    "sum(weights*rates*exp(-rates*t))/sum(weights*exp(-rates*t))",
                    ("0", "5/max(rates)"),
                    y_axis=Text("`λ(t)`, 1/ч", "`λ(t)`, 1/h"),
                ),
                Text(
                    "Интенсивность отказов убывает: слабые изделия выбывают первыми",
                    "The failure rate falls: the weak items drop out first",
                ),
                about="hazard",
            )
