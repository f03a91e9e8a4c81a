"""The normal law whose parameters must first be found from observed failures."""

from collections.abc import Mapping
from typing import Any

from problem_bank.families.common import BATCHES, ORDERED_TIMES
from problem_bank.families.law.gaussian import (
    BATCH,
    CV,
    CVS,
    OPPOSITE_QUANTILE,
    SIGMA,
    Z_ENDS,
    bell_curve,
    prefer_tabulated,
    say_table,
    sign_slip,
    time_at,
)
from problem_bank.families.law.normal_limits import refuse_unless_positive
from problem_bank.families.law.shared import (
    END,
    FAILURE_BETWEEN,
    LIVES,
    MEAN_LIFE,
    START,
)
from problem_bank.families.stats.shared import EARLIER_FAILURES_LOST
from problem_bank.formula.functions import normal_cdf, normal_quantile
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


class FromFailures(Problem):
    id = "law.normal-from-failures"
    title = Text("Нормальный закон по числу отказов", "The normal law from observed failures")
    lifetime = ("mean",)
    given = {
        "N": BATCH,
        "t0": hours("t_0", "время наблюдения", "observation time"),
        "n0": count("n_0", "число отказов за время наблюдения", "failures observed"),
        "sigma": SIGMA.optional(),
        "cv": CV.optional(),
        "t1": START,
        "t2": END,
        "t_next": hours("t′_0", "время второго наблюдения", "time of the second observation").optional(),
        "n_next": count(
            "n′_0", "число отказов между наблюдениями", "failures between the observations"
        ).optional(),
    }
    forms = {
        "one": Text("одно наблюдение, разброс задан", "one observation, with the scatter given"),
        "checked": Text(
            "разброс задан, второе наблюдение служит для проверки",
            "the scatter is given, and a second observation checks the law",
        ),
        "two": Text(
            "оба параметра находят по двум наблюдениям", "both parameters follow from two observations"
        ),
    }
    rules = (
        rule("n0 < N", "отказов должно быть меньше, чем изделий", "there must be fewer failures than items"),
        rule(
            "n0 + n_next < N",
            "отказов должно быть меньше, чем изделий",
            "there must be fewer failures than items",
        ),
        rule(
            "t0 < t_next",
            "второе наблюдение должно быть позже первого",
            "the second observation must come after the first",
        ),
        ORDERED_TIMES,
    )
    steps = {
        "Q0": probability(
            "Q(t_0)", "Вероятность отказа за время `t_0`", "Probability of failure within `t_0`"
        ),
        "z0": z_score("z_0", "Квантиль, отвечающий этой вероятности", "The quantile at this probability"),
        "Q_next": probability(
            "Q(t′_0)", "Вероятность отказа за время `t′_0`", "Probability of failure within `t′_0`"
        ),
        "z_next": z_score("z′_0"),
        **Z_ENDS,
        "P_between": FAILURE_BETWEEN.named(
            "Вероятность отказа на интервале", "Probability of failure in the interval"
        ),
    }
    answers = {
        "mean": MEAN_LIFE,
        "deviation": SIGMA,
        "failed_next": expected_count(
            "Δn′",
            "ожидаемое по этому закону число отказов между наблюдениями",
            "failures that this law expects between the observations",
        ),
        "failed": expected_count(
            "Δn",
            "ожидаемое число отказов в этой партии между моментами `t_1` и `t_2`",
            "failures expected in this batch between `t_1` and `t_2`",
        ),
    }

    def validate(self, given: Mapping[str, Any]) -> None:
        spreads = sum(name in given for name in ("sigma", "cv"))
        if ("t_next" in given) != ("n_next" in given):
            raise UserError("t_next и n_next задаются вместе", "t_next and n_next are given together")
        if spreads > 1 or not (spreads or "t_next" in given):
            raise UserError(
                "нужно задать ровно одно из: sigma, cv — или второе наблюдение: t_next и n_next",
                "give exactly one of: sigma, cv; or a second observation: t_next and n_next",
            )

    def state(self, s: Statement) -> None:
        if "t_next" not in s:
            method = Text(
                "Примите долю отказавших изделий за вероятность отказа.",
                "Take the share that failed as the probability of failure.",
            )
        elif "sigma" in s or "cv" in s:
            method = Text(
                "Закон подберите по первому наблюдению, приняв долю отказавших изделий за вероятность "
                "отказа; второе наблюдение служит для проверки.",
                "Fit the law to the first observation, taking the share that failed as the probability of "
                "failure; the second is a check.",
            )
        else:
            method = Text(
                "Закон подберите по обоим наблюдениям, приняв долю изделий, отказавших к каждому из них, за "
                "вероятность отказа.",
                "Fit the law to both observations, taking the share that had failed by each as the "
                "probability of failure.",
            )
        s.say(
            "Из {N=:item.gen} за первые {t0=} работы {n0?отказал|отказали|отказало} {n0=:item}[[, а к "
            "моменту {t_next=} — ещё {n_next=}]]. Отказавшие изделия не заменяют. Наработка до отказа "
            "распределена по нормальному закону[[ со средним квадратическим отклонением {sigma=}]][[ с "
            f"коэффициентом вариации {{cv=}}]]. {method.ru} Нужен прогноз на интервал от {{t1=}} до {{t2=}}, "
            "считая от начала работы.",
            "Of {N=:item}, {n0=} failed in the first {t0=}[[, and another {n_next=} by {t_next=}]]. Failed "
            "items are not replaced. The life is normal[[, with the standard deviation {sigma=}]][[, with "
            f"the coefficient of variation {{cv=}}]]. {method.en} A forecast is wanted for the interval from "
            "{t1=} to {t2=} after the start of work.",
        )

    def draw(self, d: Draw) -> None:
        failures = d.given.get("n0", 0)
        batch = d.pick(
            "N", [n for n in BATCHES[5:] if 0.05 <= (failures / n or 0.2) <= 0.35] or [4 * failures]
        )
        z = float(normal_quantile(to_decimal(d.between("n0", 0.06 * batch, 0.3 * batch) / batch)))
        spread = "" if d.form == "two" else d.one_of("sigma", "cv")
        cv = d.pick("cv", CVS) if spread == "cv" else d.rng.choice(CVS)
        if d.is_pinned("sigma"):
            guess = d.pick("sigma", LIVES) / cv
        else:
            guess = d.given.get("t1") or d.given.get("t2") or d.rng.choice(LIVES)
        observed = d.give("t0", rounded(guess * (1 + z * cv)))
        sigma = cv * observed / (1 + z * cv)
        sigma = d.give("sigma", rounded(sigma)) if spread == "sigma" else sigma
        mean = observed - z * sigma
        if d.form in ("checked", "two") or d.is_pinned("t_next") or d.is_pinned("n_next"):
            later = d.give("t_next", time_at(d.rng.uniform(0.9, 1.4), observed, sigma))
            share = float(normal_cdf(to_decimal((later - mean) / sigma)))
            d.give("n_next", round((batch * share - d.given["n0"]) * d.rng.uniform(0.85, 1.15)))
        start = d.give("t1", time_at(d.rng.uniform(0.3, 1.3), observed, sigma))
        end = d.give("t2", time_at(d.rng.uniform(0.8, 1.8), start, sigma))
        prefer_tabulated(d, [start, end], mean, sigma)

    def solve(self, w: Work) -> None:
        w.step("Q0", "n0/N")
        say_table(w)
        w.step("z0", "Phi_inv(Q0)", slips={OPPOSITE_QUANTILE: "Phi_inv(1 - Q0)"})
        if "sigma" in w or "cv" in w:
            self._from_the_spread(w)
        else:
            self._from_two_observations(w)
        w.step("z1", "(t1 - mean)/sigma")
        w.step("z2", "(t2 - mean)/sigma")
        w.step("P_between", "Phi(z2) - Phi(z1)", slips={COUNTED_FROM_ZERO: "Phi(z2)", **sign_slip(w)})
        w.step("failed", "N*P_between", slips={SURVIVORS_FOR_BATCH: "(N - n0)*P_between"})
        w.figure(
            bell_curve("t0", "t1", "t2", shaded=("t1", "t2")),
            Text("Закрашенная площадь равна $P_between$", "The shaded area is $P_between$"),
            about="failed",
        )

    @staticmethod
    def _from_the_spread(w: Work) -> None:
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
        if "t_next" in w:
            w.step(
                "z_next",
                "(t_next - mean)/sigma",
                Text("Проверяем закон по второму наблюдению", "Check the law against the second observation"),
            )
            w.step("failed_next", "N*Phi(z_next) - n0")
            w.say(
                "На деле за это время отказов было {n_next}.",
                "In fact there were {n_next} in that time.",
                about="failed_next",
            )

    @staticmethod
    def _from_two_observations(w: Work) -> None:
        w.step("Q_next", "(n0 + n_next)/N", slips={EARLIER_FAILURES_LOST: "n_next/N"})
        w.step(
            "z_next",
            "Phi_inv(Q_next)",
            w.quantity("z0").name,
            slips={OPPOSITE_QUANTILE: "Phi_inv(1 - Q_next)"},
        )
        note = Text(
            "Вычитаем равенство $t0 = mean + z0*sigma$ из равенства $t_next = mean + z_next*sigma$",
            "Subtract $t0 = mean + z0*sigma$ from $t_next = mean + z_next*sigma$",
        )
        w.step("deviation", "(t_next - t0)/(z_next - z0)", note)
        w.let("sigma", "deviation")
        w.step("mean", "t0 - z0*sigma")
        refuse_unless_positive(w)
