"""The time worked so far and the life that is left, as areas under a Weibull survival curve."""

from decimal import Decimal

from problem_bank.families.law.curves import LawCurve
from problem_bank.families.law.shared import (
    CONDITION_IGNORED,
    EXPONENT,
    MEAN_LIFE,
    SURVIVAL,
    SURVIVORS_TIME_ONLY,
)
from problem_bank.families.law.tails import weibull_areas
from problem_bank.families.law.weibull import WEIBULL_GIVEN, WEIBULL_STATED, WEIBULL_SURVIVAL, draw_weibull
from problem_bank.kit import Draw, Problem, Statement, Text, Work, hours, mistake, z_score
from problem_bank.numbers import HALF

AGE_SUBTRACTED = mistake(
    "age-subtracted",
    "Из средней наработки вычтено отработанное время; для уцелевшего изделия так считать нельзя",
    "The age is subtracted from the mean life, which does not hold for an item that has survived",
)

_METHODS = {
    HALF: Text(
        "Интегралы берутся по частям после подстановки $x = rate*sqrt(t)$.",
        "Substitute $x = rate*sqrt(t)$ and integrate by parts.",
    ),
    Decimal(1): Text("Интегралы берутся в элементарных функциях.", "The integrals are elementary."),
    Decimal(2): Text(
        "Подстановка $z = t*sqrt(2*rate)$ сводит интегралы к табличной функции `Φ`: "
        "$integral(exp(-(u^2/2)), u, 0, z) = sqrt(2*pi)*(Phi(z) - Phi(0))$.",
        "The substitution $z = t*sqrt(2*rate)$ leads to the tabulated function `Φ`: "
        "$integral(exp(-(u^2/2)), u, 0, z) = sqrt(2*pi)*(Phi(z) - Phi(0))$.",
    ),
}
_NUMERICALLY = Text("Интегралы вычислите численно.", "Evaluate the integrals numerically.")
# Outside these exponents the paper formulas subtract nearly equal numbers.
_PAPER_EXPONENTS = Decimal("1e-6"), Decimal(30)
_AREA_BEFORE = Text(
    "Среднее время работы до момента `t` равно площади под кривой `P(t)` от 0 до `t`",
    "The mean working time up to `t` is the area under the curve `P(t)` from 0 to `t`",
)
_AREA_AFTER = Text(
    "Площадь правее `t` делим на вероятность дожить до этого момента",
    "Divide the area to the right of `t` by the probability of surviving to that moment",
)
_WHOLE_AREA = Text(
    "Вся площадь под кривой `P(t)` — это средняя наработка до отказа",
    "The whole area under the curve `P(t)` is the mean life",
)


class ResidualLife(Problem):
    id = "law.residual-life"
    title = Text("Средняя остаточная наработка", "Mean residual life")
    lifetime = ("T",)
    given = WEIBULL_GIVEN
    steps = {
        "x": EXPONENT,
        "P": SURVIVAL,
        "T": MEAN_LIFE,
        "z": z_score("z", "Верхний предел после подстановки", "The upper limit after the substitution"),
    }
    answers = {
        "T_useful": hours(
            Text("T_п", "T_u"),
            "среднее время, которое новое изделие проработает на интервале от 0 до `t`",
            "mean time that a new item works between 0 and `t`",
        ),
        "T_residual": hours(
            Text("T_{ост}", "T_r"),
            "средняя остаточная наработка изделия, не отказавшего к моменту `t`",
            "mean residual life of an item that has survived to `t`",
        ),
    }
    step_digits = 4

    def draw(self, d: Draw) -> None:
        draw_weibull(d, (0.5, 2, 2), 0.2, 1.2)

    def state(self, s: Statement) -> None:
        method = _METHODS.get(s["shape"], _NUMERICALLY)
        s.say(
            f"{WEIBULL_STATED.ru} Осмотр назначен на момент {{t=}}; отказавшие изделия не восстанавливают. "
            + method.ru,
            f"{WEIBULL_STATED.en} An inspection is due at {{t=}}; failed items are not repaired. "
            + method.en,
        )

    def solve(self, w: Work) -> None:
        w.step("x", "rate*t^shape")
        w.step("P", "exp(-x)")
        if w["shape"] in _METHODS and _PAPER_EXPONENTS[0] < w.results["x"] < _PAPER_EXPONENTS[1]:
            self._on_paper(w)
        else:
            self._numerically(w)
        w.figure(
            LawCurve(WEIBULL_SURVIVAL, ("0", "max(3*T, 1.2*t)"), shaded=("0", "t")),
            Text("Закрашенная площадь равна $T_useful$", "The shaded area is $T_useful$"),
            about="T_useful",
        )

    def _on_paper(self, w: Work) -> None:
        if w["shape"] == 2:
            w.say(
                "Подставляем $u = t*sqrt(2*rate)$. Тогда $rate*t^2 = u^2/2$, а `dt` заменяется на "
                "`du`/$sqrt(2*rate)$, и площадь под кривой `P(t)` от 0 до `t` равна",
                "Substitute $u = t*sqrt(2*rate)$. Then $rate*t^2 = u^2/2$, `dt` becomes `du`/$sqrt(2*rate)$, "
                "and the area under `P(t)` from 0 to `t` is",
            )
            w.display("$1/sqrt(2*rate)*integral(exp(-(u^2/2)), u, 0, z) = sqrt(pi/rate)*(Phi(z) - Phi(0))$")
            w.step("z", "t*sqrt(2*rate)")
            limit = Text("разность $Phi(z) - Phi(0)$ стремится к 0,5", "$Phi(z) - Phi(0)$ tends to 0.5")
            mean, useful = "sqrt(pi/rate)/2", "2*T*(Phi(z) - Phi(0))"
        elif w["shape"] == 1:
            w.say("Площадь под кривой `P(t)` от 0 до `t` равна", "The area under `P(t)` from 0 to `t` is")
            w.display("$integral(exp(-rate*u), u, 0, t) = (1 - exp(-rate*t))/rate$")
            limit = Text("экспонента стремится к нулю", "the exponential tends to zero")
            mean, useful = "1/rate", "T*(1 - P)"
        else:
            w.say(
                "Подставляем $u = rate*sqrt(t)$. Тогда `t = u^2/λ_0^2` и `dt = 2u du/λ_0^2`. Интегрируя по "
                "частям, находим площадь под кривой `P(t)` от 0 до `t`:",
                "Substitute $u = rate*sqrt(t)$. Then `t = u^2/λ_0^2` and `dt = 2u du/λ_0^2`. Integrating by "
                "parts gives the area under `P(t)` from 0 to `t`:",
            )
            w.display(
                "$2/rate^2*integral(u*exp(-u), u, 0, x) = 2/rate^2*(-x*exp(-x) + integral(exp(-u), u, 0, x)) "
                "= 2/rate^2*(1 - (1 + x)*exp(-x))$"
            )
            limit = Text("выражение в скобках стремится к 1", "the bracket tends to 1")
            mean, useful = "2/rate^2", "T*(1 - (1 + x)*P)"
        note = Text(
            f"С ростом `t` {limit.ru}. {_WHOLE_AREA.ru}", f"As `t` grows, {limit.en}. {_WHOLE_AREA.en}"
        )
        w.step("T", mean, note)
        w.step("T_useful", useful, _AREA_BEFORE, slips={SURVIVORS_TIME_ONLY: "t*P"})
        w.step(
            "T_residual",
            "(T - T_useful)/P",
            _AREA_AFTER,
            slips={CONDITION_IGNORED: "T - T_useful", AGE_SUBTRACTED: "T - t"},
        )

    def _numerically(self, w: Work) -> None:
        w.step("T", "Gamma(1 + 1/shape)/rate^(1/shape)", _WHOLE_AREA)
        w.say("Части этой площади находим численно.", "The parts of this area are found numerically.")
        useful, residual = weibull_areas(w["shape"], w["t"], w.results["x"], w.results["T"])
        w.found("T_useful", useful, _AREA_BEFORE, slips={SURVIVORS_TIME_ONLY: w["t"] * w["P"]})
        w.found(
            "T_residual",
            residual,
            _AREA_AFTER,
            slips={CONDITION_IGNORED: residual * w["P"], AGE_SUBTRACTED: w["T"] - w["t"]},
        )
