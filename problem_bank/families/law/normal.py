"""The normal law with known parameters: probabilities, failures and quantiles."""

from collections.abc import Mapping
from typing import Any

from problem_bank.families.common import BATCHES, ORDERED_TIMES
from problem_bank.families.common_mistakes import PRODUCT_FOR_RATIO, UNSCALED_DENSITY
from problem_bank.families.law.curves import SURVIVAL_CAPTION
from problem_bank.families.law.gaussian import (
    BATCH,
    CV,
    MISSING_PARAMETERS,
    OPPOSITE_QUANTILE,
    PLAIN_FORMS,
    SIGMA,
    SPAN,
    Z_ENDS,
    Z,
    bell_curve,
    draw_normal,
    drawn_z,
    form_of,
    normal_hazard_step,
    normal_survival_step,
    prefer_tabulated,
    say_table,
    sign_slip,
    survival_curve,
    time_at,
)
from problem_bank.families.law.shared import (
    CONDITION_IGNORED,
    CONDITIONAL_FOR_PLAIN,
    END,
    FAILURE,
    FAILURE_BETWEEN,
    MEAN_LIFE,
    START,
    SURVIVAL_ONWARDS,
    SURVIVAL_TO_END,
    SURVIVAL_TO_START,
    TIME,
)
from problem_bank.formula.functions import normal_cdf
from problem_bank.kit import (
    Draw,
    Problem,
    Statement,
    Text,
    UserError,
    Work,
    expected_count,
    hours,
    mistake,
    per_hour,
    probability,
    rule,
    z_score,
)
from problem_bank.numbers import to_decimal

MEAN_AND_SIGMA = PLAIN_FORMS[:1]
NORMAL_STATED = Text(
    "Наработка {item.gen} до отказа распределена по нормальному закону со средним значением {mean=} и "
    "средним квадратическим отклонением {sigma=}.",
    "The life of a {item} is normal, with the mean {mean=} and the standard deviation {sigma=}.",
)

MEAN_FOR_BATCH = mistake(
    "mean-life-for-batch",
    "Вероятность отказа умножена на среднюю наработку, а не на число изделий",
    "The probability of failure is multiplied by the mean life, not by the number of items",
)
SURVIVORS_COUNTED = mistake(
    "survivors-counted",
    "Найдено число работоспособных изделий, а не отказавших",
    "The surviving items are counted, not the failed ones",
)


class Normal(Problem):
    id = "law.normal"
    title = Text("Нормальный закон", "The normal law")
    lifetime = ("mean",)
    given = {
        "mean": MEAN_LIFE.optional(),
        "sigma": SIGMA.optional(),
        "cv": CV.optional(),
        "t": TIME.written("t_#").each(),
    }
    steps = {"z": Z.written("z_#").each()}
    answers = {
        "P": probability("P(t_#)", "вероятность безотказной работы", "survival probability").each(),
        "Q": probability("Q(t_#)", "вероятность отказа", "probability of failure").each(),
        "f": per_hour("f(t_#)", "частота отказов", "failure density").each().optional(),
        "hazard": per_hour("λ(t_#)", "интенсивность отказов", "failure rate").each().optional(),
    }

    def validate(self, given: Mapping[str, Any]) -> None:
        if not form_of(given, PLAIN_FORMS):
            raise UserError(
                "нужно задать ровно два из: mean, sigma, cv", "give exactly two of: mean, sigma, cv"
            )

    def draw(self, d: Draw) -> None:
        mean, sigma = draw_normal(d, PLAIN_FORMS)
        scores = drawn_z(d, -2.4, -1), drawn_z(d, -0.7, 0.7), drawn_z(d, 1, 2.4)
        times = d.give("t", [time_at(z, mean, sigma) for z in scores])
        d.prefer(len(set(times)) == len(times))
        prefer_tabulated(d, times, mean, sigma)

    def state(self, s: Statement) -> None:
        both = "mean" in s and "sigma" in s
        moments = Text("моментов", "times") if len(s["t"]) > 1 else Text("момента", "time")
        s.say(
            "Наработка {item.gen} до отказа распределена по нормальному закону: [[средняя наработка {mean=}, "
            f"]][[среднее квадратическое отклонение {{sigma=}}{'' if both else ', '}]][[коэффициент вариации "
            f"{{cv=}}]]. Показатели надёжности нужны для {moments.ru} {{t=}}.",
            "The life of a {item} is normal, with [[the mean {mean=} and ]]"
            f"[[the standard deviation {{sigma=}}{'' if both else ' and '}]]"
            f"[[the coefficient of variation {{cv=}}]]. Its reliability is wanted at the {moments.en} "
            f"{{t=}}.",
        )

    def solve(self, w: Work) -> None:
        form = form_of(w.case.given, PLAIN_FORMS)
        assert form
        for name, formula in MISSING_PARAMETERS[form].items():
            w.step(name, formula)
        w.step("z", "(t - mean)/sigma")
        say_table(w)
        normal_survival_step(w)
        w.step("Q", "1 - P")
        w.step(
            "f",
            "phi(z)/sigma",
            Text(
                "Частоту отказов находим по таблице плотности `φ(z)`; эта функция чётная",
                "The failure density comes from the table of `φ(z)`, which is an even function",
            ),
            slips={UNSCALED_DENSITY: "phi(z)"},
        )
        normal_hazard_step(w, "sigma")
        w.figure(survival_curve("t"), SURVIVAL_CAPTION, about="P")


class Failures(Problem):
    id = "law.normal-failures"
    title = Text("Ожидаемое число отказов при нормальном законе", "Expected failures under the normal law")
    lifetime = ("mean",)
    given = {"N": BATCH, "mean": MEAN_LIFE, "cv": CV, "t": TIME}
    steps = {"z": Z}
    answers = {
        "sigma": SIGMA,
        "Q": FAILURE,
        "failed": expected_count(
            "n", "ожидаемое число изделий, отказавших за время `t`", "expected failures within the time `t`"
        ),
    }
    wording = Text(
        "В работу {N?введён|введены|введено} {N=:item}. Наработка до отказа распределена по нормальному "
        "закону со средним значением {mean=} и коэффициентом вариации {cv=}. Время работы — {t=}; отказавшие "
        "изделия не заменяют.",
        "A batch of {N=:item} is put to work for {t=} with no replacement. The life is normal, with the mean "
        "{mean=} and the coefficient of variation {cv=}.",
    )

    def draw(self, d: Draw) -> None:
        batch = d.pick("N", BATCHES[5:])
        mean, sigma = draw_normal(d, [("mean", "cv")])
        time = d.give("t", time_at(drawn_z(d, -1.8, 1.8), mean, sigma))
        prefer_tabulated(d, [time], mean, sigma)
        d.prefer(batch * normal_cdf(to_decimal((time - mean) / sigma)) >= 5)

    def solve(self, w: Work) -> None:
        w.step("sigma", "cv*mean")
        w.step("z", "(t - mean)/sigma")
        say_table(w, about="Q")
        w.step("Q", "Phi(z)")
        w.step("failed", "N*Q", slips={MEAN_FOR_BATCH: "mean*Q", SURVIVORS_COUNTED: "N*(1 - Q)"})
        w.figure(
            bell_curve("t", shaded=(f"min(t, {SPAN[0]})", "t")),
            Text("Закрашенная площадь равна `Q(t)`", "The shaded area is `Q(t)`"),
            about="Q",
        )


class Quantile(Problem):
    id = "law.normal-quantile"
    title = Text(
        "Наработка по заданной вероятности при нормальном законе", "Normal life at a given probability"
    )
    lifetime = ("mean",)
    given = {
        "mean": MEAN_LIFE,
        "sigma": SIGMA,
        "Q": probability("Q_#", "вероятность отказа", "probability of failure").each(),
    }
    rules = (
        rule(
            "0 < Q < 1",
            "вероятности должны быть больше 0 и меньше 1",
            "the probabilities must be above 0 and below 1",
        ),
    )
    steps = {"z": z_score("z_#", "квантиль нормального закона", "normal quantile").each()}
    answers = {
        "t": hours(
            "t_#", "наработка, отвечающая заданной вероятности", "time at the given probability"
        ).each()
    }
    forms = {
        "failure": Text("заданы вероятности отказа", "the probabilities of failure are given"),
        "survival": Text("заданы вероятности безотказной работы", "the survival probabilities are given"),
    }
    _SURVIVALS = probability("P_#", "вероятность безотказной работы", "survival probability").each()

    def draw(self, d: Draw) -> None:
        draw_normal(d, MEAN_AND_SIGMA)
        levels = (
            (0.005, 0.01, 0.02, 0.03, 0.05),
            (0.1, 0.15, 0.2, 0.25, 0.3),
            (0.6, 0.7, 0.75, 0.8, 0.9, 0.95),
        )
        d.give("Q", [d.rng.choice(level) for level in levels])
        d.worded("", "survival")

    def state(self, s: Statement) -> None:
        if s.wording == "survival":
            s.let("P", "1 - Q", self._SURVIVALS)
            sought = Text(
                "вероятность безотказной работы снизится до заданного уровня: {P=}.",
                "the survival probability falls to a given level: {P=}.",
            )
        else:
            sought = Text(
                "вероятность отказа достигнет заданного уровня: {Q=}.",
                "the probability of failure reaches a given level: {Q=}.",
            )
        s.say(
            f"{NORMAL_STATED.ru} Нужно узнать, при какой наработке {sought.ru}",
            f"{NORMAL_STATED.en} The question is when {sought.en}",
        )

    def solve(self, w: Work) -> None:
        if w.wording == "survival":
            w.say(
                "Переходим к вероятностям отказа `Q_# = 1 - P_#`: {Q=}.",
                "The probabilities of failure are `Q_# = 1 - P_#`: {Q=}.",
            )
        say_table(w)
        note = Text(
            "Квантиль — аргумент, которому в таблице отвечает нужное значение `Φ`",
            "The quantile is the argument at which the table has the required value of `Φ`",
        )
        w.step("z", "Phi_inv(Q)", note, slips={OPPOSITE_QUANTILE: "Phi_inv(1 - Q)"})
        w.step(
            "t",
            "mean + z*sigma",
            Text(
                "Из равенства $z = (t - mean)/sigma$ выражаем наработку",
                "Solve $z = (t - mean)/sigma$ for $t$",
            ),
        )
        if min(w["t"]) < 0:
            raise UserError(
                "наработка получается отрицательной: Q слишком мала для таких mean и sigma",
                "the time comes out negative: Q is too small for this mean and sigma",
            )
        w.figure(survival_curve("t"), SURVIVAL_CAPTION)


class Interval(Problem):
    id = "law.normal-interval"
    title = Text("Нормальный закон на интервале времени", "The normal law over an interval")
    lifetime = ("mean",)
    given = {"mean": MEAN_LIFE, "sigma": SIGMA, "t1": START, "t2": END}
    rules = (ORDERED_TIMES,)
    steps = {**Z_ENDS, "P2": SURVIVAL_TO_END}
    answers = {"P1": SURVIVAL_TO_START, "P_between": FAILURE_BETWEEN, "P_cond": SURVIVAL_ONWARDS}
    wording = Text(
        NORMAL_STATED.ru + " Рассматриваются моменты {t1=} и {t2=}, считая от начала работы.",
        NORMAL_STATED.en + " The moments of interest are {t1=} and {t2=} after it starts work.",
    )

    def draw(self, d: Draw) -> None:
        mean, sigma = draw_normal(d, MEAN_AND_SIGMA, "t1" if d.is_pinned("t1") else "t2")
        last = (d.given["t2"] - mean) / sigma if "t2" in d.given else 1.1
        start = d.give("t1", time_at(drawn_z(d, last - 2.6, last - 0.5), mean, sigma))
        end = d.give("t2", time_at(d.rng.uniform(0.6, 1.6), start, sigma))
        prefer_tabulated(d, [start, end], mean, sigma)

    def solve(self, w: Work) -> None:
        w.step("z1", "(t1 - mean)/sigma")
        w.step("z2", "(t2 - mean)/sigma")
        say_table(w)
        w.step("P1", "1 - Phi(z1)")
        w.step("P2", "1 - Phi(z2)")
        slips = {CONDITIONAL_FOR_PLAIN: "1 - P2/P1", **sign_slip(w)}
        w.step("P_between", "P1 - P2", slips=slips)
        w.step("P_cond", "P2/P1", slips={PRODUCT_FOR_RATIO: "P2*P1", CONDITION_IGNORED: "P2"})
        w.figure(
            bell_curve("t1", "t2", shaded=("t1", "t2")),
            Text("Закрашенная площадь равна $P_between$", "The shaded area is $P_between$"),
            about="P_between",
        )
