"""The normal law whose parameters must first be found from its limits."""

from collections.abc import Mapping
from typing import Any

from problem_bank.families.law.gaussian import (
    CV,
    LIMIT_FORMS,
    MISSING_PARAMETERS,
    SIGMA,
    SPAN,
    Z,
    bell_curve,
    draw_normal,
    drawn_z,
    form_of,
    normal_survival_step,
    prefer_tabulated,
    say_table,
    time_at,
)
from problem_bank.families.law.shared import (
    FAILURE,
    MEAN_LIFE,
    SURVIVAL,
    TIME,
)
from problem_bank.kit import (
    Draw,
    Problem,
    Statement,
    Text,
    UserError,
    Work,
    hours,
    mistake,
    rule,
)

RANGE_AS_THREE_SIGMA = mistake(
    "three-and-six-sigma",
    "Перепутаны 3σ и 6σ: от среднего до границы три σ, а между границами — шесть",
    "3σ and 6σ are mixed up: a limit is three σ from the mean and six from the other limit",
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
    lifetime = ("mean",)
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
