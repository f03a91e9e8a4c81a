"""A law's parameters from a sample."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from problem_bank.families.common_mistakes import BIASED_VARIANCE, DECIMAL_LOGARITHM, VARIANCE_FOR_SIGMA
from problem_bank.families.fit.group import SAMPLE_SIZE
from problem_bank.families.fit.laws import LAWS, SHAPE, WEIBULL_RATE, density_plot, times_across
from problem_bank.families.fit.moments import CV, MEAN
from problem_bank.figures.drawing import Drawing
from problem_bank.figures.plot import Curve
from problem_bank.formula.weibull import exact_shape, interpolated_shape, tabled_cv, tabled_shapes_around
from problem_bank.kit import (
    Cells,
    Draw,
    Numbered,
    Problem,
    Statement,
    Text,
    UserError,
    Work,
    hours,
    mistake,
    number,
    rounded,
    rule,
)
from problem_bank.numbers import numeral, significant
from problem_bank.typeset.scope import Scope

_USUAL_SHAPES = [Decimal(tenths).scaleb(-1) for tenths in range(10, 26)]
_LOWEST_STORABLE_POWER = 290

GAMMA_LEFT_OUT = mistake(
    "rate-without-gamma",
    "Параметр λ найден без гамма-функции: средняя наработка принята за масштаб закона",
    "λ is found without the gamma function: the mean life is taken for the law's scale",
)
POWER_LEFT_OUT = mistake(
    "rate-without-power",
    "При вычислении параметра λ дробь не возведена в степень b",
    "The fraction that gives λ is not raised to the power b",
)
LOG_OF_MEAN = mistake(
    "log-of-mean",
    "Найден логарифм средней наработки, а нужно среднее логарифмов",
    "The logarithm of the mean is taken in place of the mean of the logarithms",
)


def _in_full(value: Decimal) -> Text:
    return Text(str(numeral(value, "ru")), str(numeral(value, "en")))


def state_shape_table(s: Statement, cv: Decimal | None) -> None:
    """The same table in every variant, with two more columns for a `cv` that lies outside it."""
    shapes = sorted({*_USUAL_SHAPES, *(tabled_shapes_around(cv) if cv else ())})
    s.table(
        Cells("`b`", [_in_full(shape) for shape in shapes]),
        Cells("`v`", [_in_full(tabled_cv(shape)) for shape in shapes]),
        caption=Text(
            "Параметр формы `b` и коэффициент вариации `v` закона Вейбулла",
            "The Weibull law's shape `b` and coefficient of variation `v`",
        ),
    )


def find_weibull_shape(w: Work) -> None:
    for place, shape in enumerate(tabled_shapes_around(w["cv"]), 1):
        w.let(f"b{place}", shape, number(f"b_{place}"))
        w.let(f"v{place}", tabled_cv(shape), number(f"v_{place}"))
    w.let("interpolated", significant(interpolated_shape(w["cv"]), 3), SHAPE)
    w.say(
        "Коэффициент вариации закона Вейбулла зависит только от параметра формы:",
        "The Weibull law's coefficient of variation depends on its shape alone:",
        about="shape",
    )
    w.display("$cv = sqrt(Gamma(1 + 2/shape)/Gamma(1 + 1/shape)^2 - 1)$", about="shape")
    w.say(
        "Ближайшие значения в таблице: {v1=} при {b1=} и {v2=} при {b2=}. Интерполируем между ними:",
        "The nearest values in the table are {v1=} at {b1=} and {v2=} at {b2=}. Interpolate between them:",
        about="shape",
    )
    between = "b1 + (b2 - b1)*((v1 - cv)/(v1 - v2))"
    w.display(f"`b` ≈ ${between}$ = $${between}$$ ≈ {{interpolated}}", about="shape")
    w.let("root", "weibull_shape(cv)")
    w.found(
        "shape",
        w["root"],
        Text(
            "Для ручного счёта этого достаточно. Точнее",
            "That is enough for hand work. More closely",
        ),
        quantity=SHAPE,
    )


def find_weibull_rate(w: Work) -> None:
    w.step(
        "factor",
        "Gamma(1 + 1/shape)",
        Text("Значение гамма-функции", "The value of the gamma function"),
        quantity=number("g"),
    )
    w.step(
        "rate",
        "(factor/mean)^shape",
        Text(
            "Приравняв математическое ожидание закона $factor/rate^(1/shape)$ к средней наработке, получаем",
            "Setting the law's mean $factor/rate^(1/shape)$ equal to the mean life gives",
        ),
        slips={GAMMA_LEFT_OUT: "(1/mean)^shape", POWER_LEFT_OUT: "factor/mean"},
        quantity=WEIBULL_RATE,
    )


def weibull_plot(scope: Scope) -> Drawing:
    law, times = LAWS["weibull"], times_across(Decimal(0), scope["mean"] * (1 + 3 * scope["cv"]))
    return density_plot(scope, Curve(times, law.at(law.density, [scope["shape"], scope["rate"]], times)))


class WeibullMoments(Problem):
    id = "fit.weibull-moments"
    title = Text(
        "Параметры закона Вейбулла по методу моментов", "Weibull parameters by the method of moments"
    )
    lifetime = ("mean",)
    given = {"mean": MEAN, "cv": CV}
    rules = (
        rule(
            "0.01 <= cv <= 100",
            "коэффициент вариации должен лежать между 0,01 и 100",
            "the coefficient of variation must lie between 0.01 and 100",
        ),
    )
    answers = {
        "shape": SHAPE,
        "rate": WEIBULL_RATE.named("параметр масштаба (`t` в часах)", "rate (`t` in hours)"),
    }

    def validate(self, given: Mapping[str, Any]) -> None:
        if abs(exact_shape(given["cv"]) * given["mean"].log10()) > _LOWEST_STORABLE_POWER:
            raise UserError(
                "при столь малом cv параметр λ выходит за пределы вычислений",
                "with so small a cv, λ is beyond the range of the arithmetic",
            )

    def draw(self, d: Draw) -> None:
        d.between("mean", 120, 1500, 10)
        d.between("cv", 0.44, 0.82, 0.01)

    def state(self, s: Statement) -> None:
        s.describe("b", SHAPE)
        s.describe("lam", WEIBULL_RATE)
        s.say(
            "По результатам испытаний {items.gen} найдены средняя наработка до отказа {mean=} и коэффициент "
            "вариации {cv=}. Подберите закон Вейбулла $P(t) = exp(-lam*t^b)$ с такими же математическим "
            "ожиданием и коэффициентом вариации. Параметр формы можно найти по таблице линейной "
            "интерполяцией.",
            "A test of {items} gave a mean life {mean=} and a coefficient of variation {cv=}. Find the "
            "Weibull law $P(t) = exp(-lam*t^b)$ with the same mean and coefficient of variation. The shape "
            "may be interpolated linearly in the table.",
        )
        state_shape_table(s, s["cv"])

    def solve(self, w: Work) -> None:
        find_weibull_shape(w)
        find_weibull_rate(w)
        w.figure(weibull_plot, Text("Плотность найденного закона", "The density of this law"), about="rate")


class Lognormal(Problem):
    id = "fit.lognormal"
    title = Text("Параметры логарифмически нормального закона", "The parameters of a lognormal law")
    lifetime = ("exp(mu)",)
    given = {"times": hours("t_#", "наработка до отказа", "time to failure").each()}
    rules = (rule("count(times) > 1", "нужны хотя бы две наработки", "two lives or more are needed"),)
    steps = {
        "N": SAMPLE_SIZE,
        "logs": number(
            "y_#",
            "Логарифмы наработок (именно они подчиняются нормальному закону)",
            "The logarithms of the lives (it is they that are normal)",
        )
        .signed()
        .each(),
        "variance": number(
            "D_y", "Несмещённая оценка дисперсии логарифма", "The unbiased variance of the logarithm"
        ).or_zero(),
    }
    answers = {
        "mu": number("μ", "математическое ожидание $ln(t)$", "mean of $ln(t)$").signed(),
        "sigma": number(
            "σ", "среднее квадратическое отклонение $ln(t)$", "standard deviation of $ln(t)$"
        ).or_zero(),
    }

    def draw(self, d: Draw) -> None:
        mu, sigma = d.rng.uniform(5.5, 8), d.rng.uniform(0.45, 0.8)
        lives = sorted(rounded(d.rng.lognormvariate(mu, sigma)) for _ in range(d.rng.randint(6, 9)))
        d.prefer(len(set(d.give("times", lives))) == len(lives))

    def state(self, s: Statement) -> None:
        s.say(
            "Наработка {item.gen} до отказа подчиняется логарифмически нормальному закону: натуральный "
            "логарифм наработки, выраженной в часах, распределён нормально. Оцените параметры закона по "
            "результатам испытаний; для дисперсии используйте несмещённую оценку (с делением на `N - 1`, "
            "где `N` — число изделий).",
            "The life of a {item} is lognormal: the natural logarithm of the life in hours is normal. "
            "Estimate the law's parameters from the test results, with the unbiased variance (divide by "
            "`N - 1` for `N` items).",
        )
        s.table(Numbered(Text("Номер изделия", "Item")), "times")

    def solve(self, w: Work) -> None:
        w.found("N", len(w["times"]))
        w.step("logs", "ln(times)", slips={DECIMAL_LOGARITHM: "lg(times)"})
        w.table("times", "logs", across=True)
        w.step("mu", "sum(logs)/N", slips={LOG_OF_MEAN: "ln(sum(times)/N)"})
        w.step("variance", "sum((logs - mu)^2)/(N - 1)", slips={BIASED_VARIANCE: "sum((logs - mu)^2)/N"})
        w.step("sigma", "sqrt(variance)", slips={VARIANCE_FOR_SIGMA: "variance"})
