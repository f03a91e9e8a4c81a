"""The whole study of a failure log: grouping, moments, a law, and its test."""

from decimal import Decimal
from functools import partial
from itertools import accumulate

from problem_bank.families.desk import for_desk, model_answer
from problem_bank.families.fit.estimates import find_weibull_rate, find_weibull_shape, state_shape_table
from problem_bank.families.fit.group import (
    BIN_COUNTS,
    FailureLog,
    bell_shares,
    bins_for,
    draw_counts,
    draw_log,
    weibull_shares,
)
from problem_bank.families.fit.laws import LAWS, SHAPE, WEIBULL_RATE, fitted_histogram, law_curve
from problem_bank.families.fit.moments import (
    CV,
    MEAN,
    MOMENT_STEPS,
    MOMENTS_METHOD,
    SIGMA,
    VARIANCE,
    find_moments,
)
from problem_bank.families.fit.pearson import (
    LEVELS,
    SIGNIFICANCE,
    SIGNIFICANCE_RULE,
    TEST_ANSWERS,
    TEST_METHOD,
    TEST_STEPS,
    find_verdict,
    is_clear_test,
    misfitted,
    needs_merging,
)
from problem_bank.figures.drawing import Drawing
from problem_bank.figures.plot import TIME_AXIS, Curve, plot
from problem_bank.kit import Draw, Statement, Text, Work, choice, count, number
from problem_bank.numbers import HALF, denoised, round_at
from problem_bank.solving.work import solve
from problem_bank.typeset.scope import Scope

# Misfits and bell-shaped samples are turned down more often, so about half of those kept are of each kind.
_MISFIT_CHANCE = 0.55
_BELL_CHANCE = 0.6
_SHAPE_SLACKS = (Decimal("-0.001"), Decimal("0.001"))

# Worded alike for both laws, or the sheet would give the choice away.
_PARAMETERS = (
    number(
        "θ_1",
        "первый параметр, `m` или `b` (число без единиц)",
        "the first parameter, `m` or `b` (number only)",
    ),
    number(
        "θ_2",
        "второй параметр, `σ` или `λ` (число без единиц)",
        "the second parameter, `σ` or `λ` (number only)",
    ),
)


def probability_plot(scope: Scope, name: str) -> Drawing:
    failure = LAWS[scope["law"]].failure
    shares = [failed / scope["N"] for failed in accumulate(scope["counts"], initial=0)]
    if name == "P":
        failure, shares = f"1 - ({failure})", [1 - share for share in shares]
    observed = Curve(scope["edges"], shares, markers=True, dashed=True)
    return plot(
        scope,
        scope.prose(TIME_AXIS),
        scope.prose(f"`{name}(t)`"),
        law_curve(scope, failure),
        observed,
        x_ticks=scope["edges"],
    )


class Study(FailureLog):
    id = "fit.study"
    title = Text(
        "Выбор и проверка закона по журналу отказов", "Choosing and testing a law from a failure log"
    )
    lifetime = ("mean",)
    given = {**FailureLog.given, "significance": SIGNIFICANCE}
    rules = (*FailureLog.rules, SIGNIFICANCE_RULE)
    steps = {**MOMENT_STEPS, "variance": VARIANCE, "estimated": count("r"), **TEST_STEPS}
    answers = {
        "counts": BIN_COUNTS,
        "mean": MEAN,
        "sigma": SIGMA,
        "cv": CV,
        "law": choice("выбранный закон", "the law chosen", LAWS["normal"].option, LAWS["weibull"].option),
        "parameters": number("θ_#", "параметры закона", "the law's parameters").each(),
        **TEST_ANSWERS,
        "plot": for_desk(
            "графики `f(t)`, `P(t)` и `Q(t)` выбранного закона вместе с опытными данными (постройте)",
            "the plots of the chosen law's `f(t)`, `P(t)` and `Q(t)` with the sample's estimates (draw them)",
        ),
    }
    step_digits = 4

    def draw(self, d: Draw) -> None:
        d.pick("significance", LEVELS)
        super().draw(d)

    def draw_sample(self, d: Draw) -> None:
        size, is_bell = d.rng.randint(60, 80), d.rng.random() < _BELL_CHANCE
        edges = self.draw_edges(d, bins_for(size), d.rng.randint(3, 5) if is_bell else 0)
        shares = bell_shares(d, edges) if is_bell else weibull_shares(d.rng.uniform(1.2, 1.6), edges)
        if d.rng.random() < _MISFIT_CHANCE:
            shares = misfitted(d, shares)
        counts = draw_counts(d, size, shares)
        d.prefer(needs_merging(counts))
        draw_log(d, edges, counts)

    def state(self, s: Statement) -> None:
        super().state(s)
        s.describe("b", SHAPE)
        s.describe("lam", WEIBULL_RATE)
        s.say(*MOMENTS_METHOD)
        s.say(
            "Если коэффициент вариации больше 0,5, выберите закон Вейбулла $P(t) = exp(-lam*t^b)$, иначе — "
            "нормальный закон с параметрами `m` и `σ`; время — в часах. Оба параметра оцените методом "
            "моментов; параметр формы `b` можно найти по таблице линейной интерполяцией.",
            "If the coefficient of variation is above 0.5, choose the Weibull law $P(t) = exp(-lam*t^b)$, "
            "otherwise the normal law with the parameters `m` and `σ`; time is in hours. Estimate both "
            "parameters by the method of moments; the shape `b` may be interpolated linearly in the table.",
        )
        solved = solve(s.case)
        state_shape_table(s, solved["cv"] if solved["law"] == "weibull" else None)
        s.say(
            "Проверьте гипотезу о выбранном законе по критерию `χ^2` Пирсона при уровне значимости "
            f"{{significance=}}. {TEST_METHOD.ru}",
            "Use Pearson's `χ^2` test on the chosen law at the significance level "
            f"{{significance=}}. {TEST_METHOD.en}",
        )

    def solve(self, w: Work) -> None:
        self.find_gaps(w)
        self.find_counts(w)
        w.display("{counts}", about="counts")
        self.find_law(w)
        self.show_law(w)

    def find_law(self, w: Work) -> None:
        find_moments(w)
        law, reason = ("weibull", "$cv > 0.5$") if denoised(w["cv"]) > HALF else ("normal", "$cv <= 0.5$")
        w.found("law", law, Text(f"Так как {reason}, выдвигаем гипотезу", f"As {reason}, the hypothesis is"))
        self._find_parameters(w)
        w.let("estimated", len(_PARAMETERS))
        find_verdict(w)

    @staticmethod
    def show_law(w: Work) -> None:
        w.figure(
            fitted_histogram,
            Text(
                "Гистограмма и плотность выбранного закона", "The histogram and the density of the chosen law"
            ),
            about="parameters",
        )
        w.say(
            "На графиках вероятностей безотказной работы и отказа сплошная линия — выбранный закон, точки — "
            "оценки по выборке.",
            "In the plots of the probabilities of survival and of failure, the solid line is the chosen law "
            "and the dots are the sample's estimates.",
            about="parameters",
        )
        for name in "PQ":
            w.figure(partial(probability_plot, name=name), about="parameters")
        model_answer(
            w,
            "plot",
            "кривая плотности наложена на гистограмму, а кривые `P(t)` и `Q(t)` — на опытные точки; кривые "
            "задаёт {law}",
            "the density is drawn over the histogram, and `P(t)` and `Q(t)` over the sample's points; the "
            "curves are those of {law}",
            of=("parameters",),
        )

    @staticmethod
    def _find_parameters(w: Work) -> None:
        if w["law"] == "weibull":
            find_weibull_shape(w)
            find_weibull_rate(w)
            w.let("parameters", [w["shape"], w["rate"]], _PARAMETERS)
            return
        w.say(
            "Его параметры равны выборочным моментам: `m` = {mean}, `σ` = {sigma}.",
            "Its parameters are the sample's moments: `m` = {mean} and `σ` = {sigma}.",
            about="parameters",
        )
        w.let("parameters", [w["mean"], w["sigma"]], _PARAMETERS)

    def is_clear(self, w: Work) -> bool:
        """A shape on the verge of rounding the other way would move the rate by several percent."""
        if "shape" in w and len({round_at(w["shape"] + slack, -2) for slack in _SHAPE_SLACKS}) > 1:
            return False
        return (w["cv"] < 0.35 or 0.55 < w["cv"] < 0.95) and is_clear_test(w)
