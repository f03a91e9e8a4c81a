"""The gamma law: Erlang's sum where the shape is whole, and a series where it is not."""

from decimal import Decimal

from problem_bank.families.law.curves import SURVIVAL_CAPTION, LawCurve
from problem_bank.families.law.shared import (
    DENSITY,
    EXPONENT,
    HAZARD,
    HAZARD_OVER_FAILURE,
    INDICATORS,
    SCALE_FOR_MEAN,
    TIME,
    VARIANCE,
    failure_step,
    hazard_step,
    round_time,
    scale_from_time,
)
from problem_bank.families.law.tails import gamma_law
from problem_bank.kit import Draw, Problem, Statement, Text, Work, mistake, number, per_hour, rounded, rule
from problem_bank.numbers import is_whole

ONE_TERM_MORE = mistake(
    "one-term-more",
    "В сумме лишнее слагаемое: показатели степени должны идти от 0 до k − 1",
    "The sum has a term too many: the powers must run from 0 to k − 1",
)
GAMMA_OF_SHAPE = mistake(
    "gamma-argument-off-by-one",
    "Вместо Γ(k + 1) взято Γ(k): потерян множитель k",
    "Γ(k) is used for Γ(k + 1): the factor k is lost",
)
_LARGEST_SHAPE = 1000
_TAIL_TERMS = 200
_LARGEST_PAPER_SHAPE = 8
_LEAST_PAPER_SURVIVAL = Decimal("0.01")
_LAST_TERM_SHOWN = Decimal("1e-4")
_SERIES = Text(
    "Вероятность отказа найдите с помощью ряда `Q(t) = x^k·e^{-x}·S/Γ(k + 1)`, где $x = rate*t$, "
    "`S = 1 + a_1 + a_2 + …`, `a_j = a_{j-1}·x/(k + j)` и `a_0 = 1`.",
    "Find the probability of failure from the series `Q(t) = x^k·e^{-x}·S/Γ(k + 1)`, where $x = rate*t$, "
    "`S = 1 + a_1 + a_2 + …`, `a_j = a_{j-1}·x/(k + j)` and `a_0 = 1`.",
)


class Gamma(Problem):
    id = "law.gamma"
    title = Text("Гамма-распределение", "The gamma law")
    lifetime = ("T",)
    given = {
        "shape": number("k", "параметр формы", "shape parameter"),
        "rate": per_hour("λ_0", "параметр масштаба", "rate parameter"),
        "t": TIME,
    }
    rules = (
        rule(
            f"shape <= {_LARGEST_SHAPE}",
            f"параметр формы не должен превышать {_LARGEST_SHAPE}",
            f"the shape must not exceed {_LARGEST_SHAPE}",
        ),
    )
    steps = {
        "x": EXPONENT,
        "series": number("S", "сумма первых `k` членов ряда для `e^x`", "the first `k` terms of `e^x`"),
    }
    answers = {
        **INDICATORS,
        "f": DENSITY.or_undefined(),
        "hazard": HAZARD.or_undefined(),
        "variance": VARIANCE,
    }
    forms = {
        "whole": Text("параметр формы целый", "the shape is a whole number"),
        "fractional": Text("параметр формы дробный", "the shape is a fraction"),
    }

    def state(self, s: Statement) -> None:
        s.say(
            "Наработка {item.gen} до отказа имеет гамма-распределение с плотностью",
            "The life of a {item} has the gamma density",
        )
        divisor = "fact(shape - 1)" if is_whole(s["shape"]) else "Gamma(shape)"
        s.display(f"$f(t) = rate*(rate*t)^(shape - 1)/{divisor}*exp(-rate*t)$")
        s.say(
            "и параметрами {shape=} и {rate=}. {Item} должен проработать {t=}.",
            "with the parameters {shape=} and {rate=}. The {item} is to work for {t=}.",
        )
        if not is_whole(s["shape"]):
            s.say(*_SERIES)

    def draw(self, d: Draw) -> None:
        shape = d.pick(
            "shape", (1.2, 1.5, 1.8, 2.2, 2.5, 2.8, 3.5) if d.form == "fractional" else (2, 3, 3, 4)
        )
        rate = d.give("rate", rounded(shape / scale_from_time(d, "t", 0.45, 1.3)))
        round_time(d, "t", 0.45 * shape / rate, 1.3 * shape / rate)

    def solve(self, w: Work) -> None:
        shape, x = w.values["shape"], w.compute("rate*t")
        if is_whole(shape):
            self._by_poisson(w)
        elif x and shape < _LARGEST_PAPER_SHAPE and gamma_law(shape, x).survival > _LEAST_PAPER_SURVIVAL:
            self._by_series(w)
        else:
            self._numerically(w)
        w.step("T", "shape/rate", slips={SCALE_FOR_MEAN: "1/rate"})
        w.step("variance", "shape/rate^2")
        curve = LawCurve(
            lambda t: gamma_law(shape, w.values["rate"] * t).survival, ("0", "(shape + 3*sqrt(shape))/rate")
        )
        w.figure(curve, SURVIVAL_CAPTION, about="P")

    @staticmethod
    def _by_poisson(w: Work) -> None:
        term, last = "x^j/fact(j)", "x^(shape - 1)/fact(shape - 1)"
        w.step(
            "x",
            "rate*t",
            Text(
                "При целом `k` (закон Эрланга) отказ наступает после `k` повреждений, образующих простейший "
                "поток с интенсивностью `λ_0`. Среднее число повреждений за время `t`",
                "With a whole `k` (Erlang's law) failure comes with the `k`-th shock of a Poisson flow of "
                "the rate `λ_0`. The mean number of shocks in the time `t`",
            ),
        )
        w.step(
            "series",
            f"sum({term}, j, 0, shape - 1)",
            Text(
                "Изделие работоспособно, пока повреждений меньше `k`. Их вероятности даёт закон Пуассона; "
                "выносим общий множитель $exp(-x)$ и складываем",
                "The item works while there are fewer than `k` shocks. Their probabilities are Poisson; take "
                "out the common factor $exp(-x)$ and add",
            ),
            slips={ONE_TERM_MORE: f"sum({term}, j, 0, shape)"},
        )
        w.step("P", "series*exp(-x)")
        failure_step(w, f"exp(-x)*sum({term}, j, shape, shape + {_TAIL_TERMS})")
        w.step("f", f"rate*({last})*exp(-x)")
        hazard_step(w, f"rate*({last})/series")

    @staticmethod
    def _by_series(w: Work) -> None:
        w.step("x", "rate*t")
        whole = int(w["shape"])
        factors = ["shape", *(f"(shape - {j})" for j in range(1, whole))][:whole]
        tabled = (
            f"Gamma(shape - {whole - 1})" if whole > 1 else "Gamma(shape)" if whole else "Gamma(shape + 1)"
        )
        factorial = "*".join([*factors, tabled])
        w.step(
            "factorial",
            factorial,
            Text(
                "Таблица гамма-функции охватывает аргументы от 1 до 2; больший аргумент уменьшаем по "
                "формуле `Γ(y + 1) = y·Γ(y)`",
                "The table of the gamma function runs from 1 to 2; a larger argument is brought down by "
                "`Γ(y + 1) = y·Γ(y)`",
            ),
            slips={GAMMA_OF_SHAPE: f"{factorial}/shape"},
            quantity=number("Γ(k + 1)"),
        )
        terms = [w["x"] / (w["shape"] + 1)]
        for j in range(2, _TAIL_TERMS):
            terms.append(terms[-1] * w["x"] / (w["shape"] + j))
        shown = next(j for j, term in enumerate(terms, 1) if term < _LAST_TERM_SHOWN)
        w.found(
            "terms",
            terms[:shown],
            Text(
                "Члены ряда `a_j = a_{j-1}·x/(k + j)` находим один за другим, пока они не станут малы",
                "Find the terms `a_j = a_{j-1}·x/(k + j)` one after another, until they are small",
            ),
            quantity=number("a_#").each(),
        )
        total = 1 + sum(w["terms"]) + sum(terms[shown:])
        w.found("series", total, Text("Складываем их с `a_0 = 1`", "Add them to `a_0 = 1`"))
        w.step("Q", "x^shape*exp(-x)*series/factorial")
        w.step("P", "1 - Q")
        w.step(
            "f",
            "rate*shape*x^(shape - 1)*exp(-x)/factorial",
            Text(
                "Так как `Γ(k) = Γ(k + 1)/k`, частота отказов равна",
                "As `Γ(k) = Γ(k + 1)/k`, the failure density is",
            ),
        )
        w.step("hazard", "f/P", slips={HAZARD_OVER_FAILURE: "f/Q"})

    @staticmethod
    def _numerically(w: Work) -> None:
        w.step("x", "rate*t")
        w.say(
            "При таких данных ряд неудобен для ручного счёта, и показатели находим численно.",
            "With these givens the series is unfit for hand work, so the indicators are found numerically.",
        )
        law = gamma_law(w["shape"], w["x"])
        w.found("P", law.survival)
        w.step("Q", "1 - P")
        hazard = None if law.hazard is None else w["rate"] * law.hazard
        w.found("hazard", hazard)
        w.step("f", "hazard*P")
