"""Weibull's law, and Rayleigh's, which is its case of shape 2."""

from problem_bank.families.common_mistakes import HAZARD_FOR_DENSITY
from problem_bank.families.law.curves import SURVIVAL_CAPTION, LawCurve
from problem_bank.families.law.shared import (
    BY_DERIVATIVE,
    DENSITY,
    EXPONENT,
    HAZARD,
    INDICATORS,
    LIVES,
    SCALE_FOR_MEAN,
    TIME,
    hazard_step,
    round_time,
    scale_from_time,
)
from problem_bank.kit import Draw, Problem, Statement, Text, Work, hours, mistake, number, rounded

WEIBULL_GIVEN = {
    "shape": number("α", "параметр формы", "shape parameter"),
    "rate": number("λ_0", "параметр масштаба", "scale parameter"),
    "t": TIME,
}
WEIBULL_SURVIVAL = "exp(-rate*t^shape)"
_SCALED_SURVIVAL = "exp(-((t/scale)^shape))"
_SCALED_STATED = Text(
    f"Наработка {{item.gen}} до отказа распределена по закону Вейбулла $P(t) = {_SCALED_SURVIVAL}$ с "
    "параметром формы {shape=} и параметром масштаба {scale=}.",
    f"The life of a {{item}} follows Weibull's law $P(t) = {_SCALED_SURVIVAL}$ with the shape {{shape=}} "
    "and the scale {scale=}.",
)
WEIBULL_STATED = Text(
    f"Наработка {{item.gen}} до отказа распределена по закону Вейбулла $P(t) = {WEIBULL_SURVIVAL}$ с "
    "параметрами {shape=} и {rate=}; время выражено в часах.",
    f"The life of a {{item}} follows Weibull's law $P(t) = {WEIBULL_SURVIVAL}$ with the parameters "
    "{shape=} and {rate=}; the time is in hours.",
)
_SHAPES = (0.6, 0.7, 0.8, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 2.2, 2.4, 2.5, 2.8, 3)
_EXPONENTS = 0.05, 0.9

RATE_RAISED = mistake(
    "rate-raised-to-shape",
    "В степень возведено всё произведение параметра на время, а не одно только время",
    "The whole product of the parameter and the time is raised to the power, not the time alone",
)
SCALE_NOT_RAISED = mistake(
    "scale-not-raised",
    "В степень возведено одно только время, а не отношение времени к параметру масштаба",
    "The time alone is raised to the power, not the ratio of the time to the scale",
)
SHAPE_FACTOR_LOST = mistake(
    "shape-factor-lost",
    "При дифференцировании степени потерян множитель — параметр формы",
    "The shape parameter is lost as a factor when the power is differentiated",
)
TWO_LOST = mistake(
    "two-lost-in-exponent",
    "В знаменателе показателя экспоненты потеряна двойка",
    "The 2 in the exponent's denominator is lost",
)


def draw_weibull(d: Draw, shapes: tuple[float, ...], low: float, high: float) -> None:
    """`low` and `high` bound the exponent λ₀·t^α."""
    d.settle("rate")
    if "rate" in d.given:
        lifelike = [shape for shape in shapes if min(LIVES) <= d.given["rate"] ** (-1 / shape) <= max(LIVES)]
        shapes = tuple(lifelike) or shapes
    shape = d.pick("shape", shapes)
    shares = low ** (1 / shape), high ** (1 / shape)
    rate = d.give("rate", rounded(scale_from_time(d, "t", *shares) ** -shape))
    scale = rate ** (-1 / shape)
    round_time(d, "t", shares[0] * scale, shares[1] * scale)


def weibull_mean_steps(w: Work) -> None:
    w.step(
        "inverse",
        "1/shape",
        Text(
            "Средняя наработка выражается через гамма-функцию. Сначала находим величину, обратную `α`",
            "The mean life is expressed by the gamma function. First find the reciprocal of `α`",
        ),
        quantity=number("b", "величина, обратная параметру формы", "reciprocal of the shape"),
    )
    # The printed table runs from 1 to 2, and Γ(1 + b) = b·Γ(b) brings a larger argument into it.
    factor = "inverse*Gamma(inverse)" if 1 < 2 * w["shape"] < 2 else "Gamma(1 + inverse)"
    w.step("factor", factor, quantity=number("Γ(1 + b)", "значение гамма-функции", "the gamma function"))
    if "scale" in w:
        w.step("T", "scale*factor", slips={SCALE_FOR_MEAN: "scale"})
    else:
        w.step("T", "factor/rate^inverse", slips={SCALE_FOR_MEAN: "1/rate^inverse"})


class Weibull(Problem):
    id = "law.weibull"
    title = Text("Закон Вейбулла", "Weibull's law")
    lifetime = ("T",)
    given = {
        **WEIBULL_GIVEN,
        "rate": WEIBULL_GIVEN["rate"].optional(),
        "scale": hours("η", "характеристическая наработка", "characteristic life").optional(),
    }
    one_of = (("rate", "scale"),)
    forms = {
        "rate": Text("закон задан параметром λ₀", "the law is given by its rate λ₀"),
        "scale": Text(
            "закон задан характеристической наработкой η", "the law is given by its characteristic life η"
        ),
    }
    steps = {"x": EXPONENT}
    answers = {**INDICATORS, "f": DENSITY.or_undefined(), "hazard": HAZARD.or_undefined()}

    def draw(self, d: Draw) -> None:
        if not d.is_pinned("scale") and (d.form != "scale" or d.is_pinned("rate")):
            draw_weibull(d, _SHAPES, *_EXPONENTS)
            return
        shape = d.pick("shape", _SHAPES)
        low, high = (exponent ** (1 / shape) for exponent in _EXPONENTS)
        scale = d.give("scale", scale_from_time(d, "t", low, high))
        round_time(d, "t", low * scale, high * scale)

    def state(self, s: Statement) -> None:
        law = _SCALED_STATED if "scale" in s else WEIBULL_STATED
        s.say(law.ru + " {Item} должен проработать {t=}.", law.en + " The {item} is to work for {t=}.")

    def solve(self, w: Work) -> None:
        if "scale" in w:
            per_shape = "(t/scale)^(shape - 1)/scale"
            hazard = "shape/scale*(t/scale)^(shape - 1)"
            w.step("x", "(t/scale)^shape", slips={SCALE_NOT_RAISED: "t^shape/scale"})
        else:
            per_shape = "rate*t^(shape - 1)"
            hazard = f"shape*{per_shape}"
            w.step("x", "rate*t^shape", slips={RATE_RAISED: "(rate*t)^shape"})
        w.step("P", "exp(-x)")
        w.step("Q", "1 - P")
        w.step(
            "f",
            f"{hazard}*P",
            BY_DERIVATIVE,
            slips={SHAPE_FACTOR_LOST: f"{per_shape}*P", HAZARD_FOR_DENSITY: hazard},
        )
        hazard_step(w, hazard)
        self._say_trend(w, hazard)
        weibull_mean_steps(w)

    def _say_trend(self, w: Work, hazard: str) -> None:
        shape = w.values["shape"]
        if shape > 1:
            trend = Text(
                "`α > 1` интенсивность растёт: изделие стареет", "`α > 1` the rate grows: the item ages"
            )
        elif shape < 1:
            trend = Text(
                "`α < 1` интенсивность убывает: идёт приработка",
                "`α < 1` the rate falls: the item is running in",
            )
        else:
            trend = Text("`α = 1` интенсивность постоянна", "`α = 1` the rate is constant")
        w.say(
            f"В общем виде $hazard = {hazard}$; при {trend.ru}.",
            f"In general $hazard = {hazard}$; with {trend.en}.",
            about="hazard",
        )


class Rayleigh(Problem):
    id = "law.rayleigh"
    title = Text("Закон Рэлея", "Rayleigh's law")
    lifetime = ("T",)
    given = {"sigma": hours("σ", "параметр закона Рэлея", "Rayleigh parameter"), "t": TIME}
    steps = {"x": EXPONENT}
    answers = INDICATORS
    wording = Text(
        "Наработка {item.gen} до отказа распределена по закону Рэлея $P(t) = exp(-(t^2/(2*sigma^2)))$ с "
        "параметром {sigma=}. {Item} должен проработать {t=}.",
        "The life of a {item} follows Rayleigh's law $P(t) = exp(-(t^2/(2*sigma^2)))$ with the parameter "
        "{sigma=}. The {item} is to work for {t=}.",
    )

    def draw(self, d: Draw) -> None:
        sigma = d.give("sigma", scale_from_time(d, "t", 0.3, 1.6))
        round_time(d, "t", 0.3 * sigma, 1.6 * sigma)

    def solve(self, w: Work) -> None:
        w.step("x", "t^2/(2*sigma^2)", slips={TWO_LOST: "t^2/sigma^2"})
        w.step("P", "exp(-x)")
        w.step("Q", "1 - P")
        w.step(
            "f",
            "t/sigma^2*P",
            BY_DERIVATIVE,
            slips={HAZARD_FOR_DENSITY: "t/sigma^2"},
        )
        hazard_step(w, "t/sigma^2")
        w.say(
            "В общем виде $hazard = t/sigma^2$: интенсивность отказов растёт пропорционально времени.",
            "In general $hazard = t/sigma^2$: the failure rate grows in proportion to the time.",
            about="hazard",
        )
        w.step("T", "sigma*sqrt(pi/2)", slips={SCALE_FOR_MEAN: "sigma"})
        w.figure(LawCurve("exp(-t^2/(2*sigma^2))", ("0", "3*sigma")), SURVIVAL_CAPTION, about="P")
