"""The normal law whose parameters must first be found: from its limits, or from observed failures."""

from collections.abc import Mapping
from typing import Any

from problem_bank.families.common import BATCHES, ORDERED_TIMES
from problem_bank.families.law.gaussian import (
    BATCH,
    CV,
    CVS,
    LIMIT_FORMS,
    MISSING_PARAMETERS,
    OPPOSITE_QUANTILE,
    SIGMA,
    SPAN,
    Z_ENDS,
    Z,
    bell_curve,
    draw_normal,
    drawn_z,
    form_of,
    normal_survival_step,
    prefer_tabulated,
    say_table,
    sign_slip,
    time_at,
)
from problem_bank.families.law.shared import (
    END,
    FAILURE,
    FAILURE_BETWEEN,
    LIVES,
    MEAN_LIFE,
    START,
    SURVIVAL,
    TIME,
)
from problem_bank.formula.functions import normal_quantile
from problem_bank.kit import (
    Draw,
    Problem,
    Statement,
    Text,
    UserError,
    Work,
    count,
    expected_count,
    hours,
    mistake,
    probability,
    rounded,
    rule,
    z_score,
)
from problem_bank.numbers import to_decimal

RANGE_AS_THREE_SIGMA = mistake(
    "three-and-six-sigma",
    "Перепутаны 3σ и 6σ: от среднего до границы три σ, а между границами — шесть",
    "3σ and 6σ are mixed up: a limit is three σ from the mean and six from the other limit",
)
COUNTED_FROM_ZERO = mistake(
    "counted-from-zero",
    "Найдено число отказов с начала работы, а не на заданном интервале",
    "The failures are counted from the start of work, not over the given interval",
)
SURVIVORS_FOR_BATCH = mistake(
    "survivors-for-batch",
    "Безусловная вероятность отказа умножена на число уцелевших изделий, а не на исходное",
    "The unconditional probability of failure is multiplied by the survivors, not by the whole batch",
)


def refuse_unless_positive(w: Work) -> None:
    if w["mean"] <= 0:
        raise UserError(
            "средняя наработка получается не больше нуля: разброс слишком велик для остальных данных",
            "the mean life comes out as zero or less: the scatter is too large for the other givens",
        )


class ThreeSigma(Problem):
    id = "law.normal-three-sigma"
    title = Text("Нормальный закон и правило трёх сигм", "The normal law and the three-sigma rule")
    given = {
        "low": hours("t_{min}", "наименьшая наработка", "shortest life").or_zero().optional(),
        "high": hours("t_{max}", "наибольшая наработка", "longest life").optional(),
        "mean": MEAN_LIFE.optional(),
        "sigma": SIGMA.optional(),
        "cv": CV.optional(),
        "t": TIME,
    }
    rules = (
        rule("low < high", "нижняя граница должна быть меньше верхней", "the limits must be in order"),
        rule(
            "low < mean",
            "нижняя граница должна быть меньше среднего",
            "the lower limit must be below the mean",
        ),
        rule(
            "mean < high",
            "верхняя граница должна быть больше среднего",
            "the upper limit must exceed the mean",
        ),
        rule(
            "low > 0 and 3*cv < 1",
            "по нижней границе и cv закон определяется, только если она больше нуля, а cv меньше 1/3",
            "the lower limit and cv fix the law only if the limit is above zero and cv is below 1/3",
        ),
    )
    steps = {"z": Z}
    answers = {"mean": MEAN_LIFE, "sigma": SIGMA, "P": SURVIVAL, "Q": FAILURE}
    _MISCOUNTED = {
        "(high - low)/6": "(high - low)/3",
        "(mean - low)/3": "(mean - low)/6",
        "(high - mean)/3": "(high - mean)/6",
        "low + 3*sigma": "low + 6*sigma",
    }

    def validate(self, given: Mapping[str, Any]) -> None:
        if not form_of(given, LIMIT_FORMS):
            raise UserError(
                "задайте либо low и high, либо одну из этих границ и ровно одно из: mean, sigma, cv",
                "give either low and high, or one of them with exactly one of: mean, sigma, cv",
            )

    def draw(self, d: Draw) -> None:
        mean, sigma = draw_normal(d, LIMIT_FORMS)
        prefer_tabulated(d, [d.give("t", time_at(drawn_z(d), mean, sigma))], mean, sigma)

    def state(self, s: Statement) -> None:
        if "low" in s and "high" in s:
            known = Text("и лежит в пределах от {low=} до {high=}.", "and lies between {low=} and {high=}.")
        else:
            known = Text(
                "и практически [[не бывает меньше {low=}]][[не превышает {high=}]]; [[средняя наработка "
                "{mean=}]][[среднее квадратическое отклонение {sigma=}]][[коэффициент вариации {cv=}]].",
                "and is practically never [[below {low=}]][[above {high=}]]; it has [[the mean {mean=}]]"
                "[[the standard deviation {sigma=}]][[the coefficient of variation {cv=}]].",
            )
        s.say(
            f"Наработка {{item.gen}} до отказа распределена по нормальному закону {known.ru} Границы "
            "наработки условны: по правилу трёх сигм они отстоят от среднего на `3σ`, а сам закон не усечён. "
            "{Item} должен проработать {t=}.",
            f"The life of a {{item}} is normal {known.en} The limits are nominal: by the three-sigma rule "
            "they lie `3σ` from the mean, and the law is not truncated. The {item} is to work for {t=}.",
        )

    def solve(self, w: Work) -> None:
        form = form_of(w.case.given, LIMIT_FORMS)
        assert form
        w.say(
            "По правилу трёх сигм $low = mean - 3*sigma$ и $high = mean + 3*sigma$"
            "[[; кроме того, $sigma = cv*mean$, где {cv=}]].",
            "By the three-sigma rule, $low = mean - 3*sigma$ and $high = mean + 3*sigma$"
            "[[; also $sigma = cv*mean$, with {cv=}]].",
        )
        for name, formula in MISSING_PARAMETERS[form].items():
            wrong = self._MISCOUNTED.get(formula)
            w.step(name, formula, slips={RANGE_AS_THREE_SIGMA: wrong} if wrong else None)
        refuse_unless_positive(w)
        w.step("z", "(t - mean)/sigma")
        say_table(w, about="P")
        normal_survival_step(w)
        w.step("Q", "1 - P")
        w.figure(
            bell_curve("t", shaded=("t", f"max(t, {SPAN[1]})")),
            Text("Закрашенная площадь равна `P(t)`", "The shaded area is `P(t)`"),
            about="P",
        )


class FromFailures(Problem):
    id = "law.normal-from-failures"
    title = Text("Нормальный закон по числу отказов", "The normal law from observed failures")
    given = {
        "N": BATCH,
        "t0": hours("t_0", "время наблюдения", "observation time"),
        "n0": count("n_0", "число отказов за время наблюдения", "failures observed"),
        "sigma": SIGMA.optional(),
        "cv": CV.optional(),
        "t1": START,
        "t2": END,
    }
    one_of = (("sigma", "cv"),)
    rules = (
        rule("n0 < N", "отказов должно быть меньше, чем изделий", "there must be fewer failures than items"),
        ORDERED_TIMES,
    )
    steps = {
        "Q0": probability(
            "Q(t_0)", "Вероятность отказа за время `t_0`", "Probability of failure within `t_0`"
        ),
        "z0": z_score("z_0", "Квантиль, отвечающий этой вероятности", "The quantile at this probability"),
        **Z_ENDS,
        "P_between": FAILURE_BETWEEN.named(
            "Вероятность отказа на интервале", "Probability of failure in the interval"
        ),
    }
    answers = {
        "mean": MEAN_LIFE,
        "failed": expected_count(
            "Δn",
            "ожидаемое число отказов в этой партии между моментами `t_1` и `t_2`",
            "failures expected in this batch between `t_1` and `t_2`",
        ),
    }
    wording = Text(
        "Из {N=:item.gen} за первые {t0=} работы {n0?отказал|отказали|отказало} {n0=:item}; примите эту долю "
        "за вероятность отказа. Наработка до отказа распределена по нормальному закону "
        "[[со средним квадратическим отклонением {sigma=}]][[с коэффициентом вариации {cv=}]]. Отказавшие "
        "изделия не заменяют. Нужен прогноз на интервал от {t1=} до {t2=}, считая от начала работы.",
        "Of {N=:item}, {n0=} failed in the first {t0=}; take this share as the probability of failure. The "
        "life is normal, with [[the standard deviation {sigma=}]][[the coefficient of variation {cv=}]]. "
        "Failed items are not replaced. A forecast is wanted for the interval from {t1=} to {t2=} after the "
        "start of work.",
    )

    def draw(self, d: Draw) -> None:
        failures = d.given.get("n0", 0)
        batch = d.pick(
            "N", [n for n in BATCHES[5:] if 0.05 <= (failures / n or 0.2) <= 0.35] or [4 * failures]
        )
        z = float(normal_quantile(to_decimal(d.between("n0", 0.06 * batch, 0.3 * batch) / batch)))
        spread = d.one_of("sigma", "cv")
        cv = d.pick("cv", CVS) if spread == "cv" else d.rng.choice(CVS)
        if d.is_pinned("sigma"):
            guess = d.pick("sigma", LIVES) / cv
        else:
            guess = d.given.get("t1") or d.given.get("t2") or d.rng.choice(LIVES)
        observed = d.give("t0", rounded(guess * (1 + z * cv)))
        sigma = cv * observed / (1 + z * cv)
        sigma = d.give("sigma", rounded(sigma)) if spread == "sigma" else sigma
        mean = observed - z * sigma
        start = d.give("t1", time_at(d.rng.uniform(0.3, 1.3), observed, sigma))
        end = d.give("t2", time_at(d.rng.uniform(0.8, 1.8), start, sigma))
        prefer_tabulated(d, [start, end], mean, sigma)

    def solve(self, w: Work) -> None:
        w.step("Q0", "n0/N")
        say_table(w)
        w.step("z0", "Phi_inv(Q0)", slips={OPPOSITE_QUANTILE: "Phi_inv(1 - Q0)"})
        if "cv" in w:
            equation = "$t0 = mean + z0*cv*mean$"
            if w["z0"] * w["cv"] <= -1:
                raise UserError(
                    "при таком cv доля отказов не может быть столь малой ни при какой средней наработке",
                    "with this cv, no mean life gives so small a share of failures",
                )
        else:
            equation = "$t0 = mean + z0*sigma$"
        w.step(
            "mean",
            "t0/(1 + z0*cv)" if "cv" in w else "t0 - z0*sigma",
            Text(
                f"Из равенства {equation} выражаем среднюю наработку", f"Solve {equation} for the mean life"
            ),
        )
        refuse_unless_positive(w)
        if "cv" in w:
            w.step("sigma", "cv*mean")
        w.step("z1", "(t1 - mean)/sigma")
        w.step("z2", "(t2 - mean)/sigma")
        w.step("P_between", "Phi(z2) - Phi(z1)", slips={COUNTED_FROM_ZERO: "Phi(z2)", **sign_slip(w)})
        w.step("failed", "N*P_between", slips={SURVIVORS_FOR_BATCH: "(N - n0)*P_between"})
        w.figure(
            bell_curve("t0", "t1", "t2", shaded=("t1", "t2")),
            Text("Закрашенная площадь равна $P_between$", "The shaded area is $P_between$"),
            about="failed",
        )
