"""Weibull's parameters from a straight line through the median ranks."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from problem_bank.families.common_mistakes import DECIMAL_LOGARITHM
from problem_bank.families.desk import for_desk, model_answer
from problem_bank.families.round_values import round_values
from problem_bank.families.stats.mean_life import UNSORTED
from problem_bank.figures.weibull_paper import weibull_paper
from problem_bank.kit import (
    Draw,
    Problem,
    Statement,
    Text,
    Work,
    count,
    hours,
    mistake,
    number,
    probability,
    rounded,
    rule,
)

if TYPE_CHECKING:
    from problem_bank.figures.drawing import Drawing
    from problem_bank.typeset.scope import Scope

MEAN_RANKS = mistake(
    "mean-ranks-for-median",
    "Вероятности отказа оценены как i/(n + 1), а не по формуле медианных рангов",
    "The failure probabilities are estimated as i/(n + 1), not by the median ranks",
)
REGRESSION_REVERSED = mistake(
    "regression-reversed",
    "Построена регрессия x на y, а в задаче требуется регрессия y на x",
    "x is regressed on y, and the task says to regress y on x",
    subtle=True,
)
MEAN_FOR_SCALE = mistake(
    "mean-for-scale",
    "За параметр масштаба принята средняя наработка",
    "The mean life is taken for the scale parameter",
)
SLOPE_LEFT_OUT = mistake(
    "intercept-not-divided",
    "При нахождении масштаба среднее значение y не разделено на параметр формы",
    "In finding the scale, the mean of y is not divided by the shape",
)

_SAMPLE = 6


class WeibullRanks(Problem):
    id = "fit.weibull-ranks"
    title = Text(
        "Параметры закона Вейбулла по вероятностной бумаге", "Weibull's parameters from probability paper"
    )
    lifetime = ("scale",)
    given = {"times": hours("t_#", "наработки до отказа", "times to failure").each()}
    rules = (
        rule(
            "min(times) < max(times)",
            "нужны хотя бы две различные наработки",
            "two different times or more are needed",
        ),
    )
    steps = {
        "n": count("n"),
        "i": count("i").each(),
        "ordered": hours("t_#").exact().each(),
        "F": probability(
            "F_#",
            "Располагаем наработки по возрастанию и находим медианные ранги",
            "Put the times in increasing order and find their median ranks",
        ).each(),
        "x": number("x_#", "Абсциссы точек", "The points' abscissas").signed().each(),
        "y": number("y_#", "Ординаты точек", "The points' ordinates").signed().each(),
        "x_mean": number(
            Text("x_{ср}", "x_m"), "Средние значения координат", "The means of the coordinates"
        ).signed(),
        "y_mean": number(Text("y_{ср}", "y_m")).signed(),
        "u": number("u_#").signed().each(),
        "v": number("v_#").signed().each(),
        "squares": number("u_#^2").each(),
        "products": number("u_#v_#").signed().each(),
        "S_xx": number("S_{xx}", "Суммы двух последних столбцов", "The sums of the last two columns"),
        "S_xy": number("S_{xy}").signed(),
    }
    answers = {
        "shape": number("β", "параметр формы", "shape parameter"),
        "scale": hours("η", "параметр масштаба", "scale parameter"),
        "plot": for_desk(
            "точки и прямая в координатах вероятностной бумаги (постройте)",
            "the points and the line in the coordinates of probability paper (draw them)",
        ),
    }
    step_digits = 4

    def draw(self, d: Draw) -> None:
        """One time from each of as many equally likely ranges, so that the points lie near a line."""
        shape, scale = d.rng.uniform(0.9, 3.2), d.rng.choice(round_values(2000, 12000))
        shares = [(rank + d.rng.uniform(0.15, 0.85)) / _SAMPLE for rank in range(_SAMPLE)]
        times = [rounded(scale * (-math.log1p(-share)) ** (1 / shape)) for share in shares]
        d.prefer(len(set(times)) == len(times))
        d.give("times", d.rng.sample(times, len(times)))

    def state(self, s: Statement) -> None:
        s.let("n", len(s["times"]))
        s.say(
            "До отказа испытали {n=:item.acc} и получили наработки {times}. Наработка подчиняется закону "
            "Вейбулла `P(t) = exp(-(t/η)^β)`.",
            "A test ran {n=:item} to failure, and their lives were {times}. The life follows Weibull's law "
            "`P(t) = exp(-(t/η)^β)`.",
        )
        s.say(
            "Вероятность отказа при `i`-й по возрастанию наработке оцените медианным рангом `F_i = (i - "
            "0,3)/(n + 0,4)`. В координатах вероятностной бумаги `x` = $ln(t)$, `y = ln(-ln(1 - F))` "
            "проведите прямую методом наименьших квадратов (регрессия `y` на `x`).",
            "Estimate the failure probability at the `i`-th shortest life by the median rank "
            "`F_i = (i - 0.3)/(n + 0.4)`. In the coordinates of probability paper, `x` = $ln(t)$ and "
            "`y = ln(-ln(1 - F))`, fit a straight line by least squares (regress `y` on `x`).",
        )

    def solve(self, w: Work) -> None:
        w.say(
            "Дважды логарифмируя закон Вейбулла, получаем прямую `y = β(x - ln η)`: её наклон равен "
            "параметру формы, а ось `x` она пересекает в точке $ln(scale)$.",
            "Taking the logarithm of Weibull's law twice gives the line `y = β(x - ln η)`: its slope is the "
            "shape, and it crosses the `x` axis at $ln(scale)$.",
        )
        w.let("n", "count(times)")
        w.let("i", range(1, len(w["times"]) + 1))
        w.let("ordered", w["times"] if w.slips(UNSORTED) else sorted(w["times"]))
        w.step("F", "(i - 0.3)/(n + 0.4)", slips={MEAN_RANKS: "i/(n + 1)"})
        w.step("x", "ln(ordered)", slips={DECIMAL_LOGARITHM: "lg(ordered)"})
        w.step("y", "ln(-ln(1 - F))")
        w.step("x_mean", "sum(x)/n")
        w.step("y_mean", "sum(y)/n")
        w.let("u", "x - x_mean")
        w.let("v", "y - y_mean")
        w.let("squares", "u^2")
        w.let("products", "u*v")
        w.say(
            "Отклонения от средних обозначим $u = x - x_mean$ и $v = y - y_mean$ и сведём расчёт в таблицу:",
            "Write the deviations from the means as $u = x - x_mean$ and $v = y - y_mean$, and tabulate:",
        )
        w.table("i", "ordered", "F", "x", "y", "u", "v", "squares", "products")
        w.step("S_xx", "sum(squares)")
        w.step("S_xy", "sum(products)")
        note = Text("Параметр формы — наклон прямой", "The shape is the slope of the line")
        w.step("shape", "S_xy/S_xx", note, slips={REGRESSION_REVERSED: "sum(v^2)/S_xy"})
        note = Text(
            "Прямая проходит через точку со средними координатами, отсюда параметр масштаба",
            "The line passes through the point of the two means, which gives the scale",
        )
        slips = {
            MEAN_FOR_SCALE: "sum(times)/n",
            SLOPE_LEFT_OUT: "exp(x_mean - y_mean)",
            DECIMAL_LOGARITHM: "10^(x_mean - y_mean/shape)",
        }
        w.step("scale", "exp(x_mean - y_mean/shape)", note, slips=slips)
        caption = Text(
            "Точки и прямая на вероятностной бумаге; уровню 63,2 % отвечает наработка `η`",
            "The points and the line on probability paper; the level of 63.2 % is reached at `η`",
        )
        w.figure(_on_paper, caption, about="shape")
        model_answer(
            w,
            "plot",
            "все точки выборки и прямая с наклоном {shape=}, которая достигает уровня `y = 0` (63,2 %) при "
            "наработке {scale=}",
            "every point of the sample, and a line of the slope {shape=} that reaches `y = 0` (63.2 %) at "
            "{scale=}",
            of=("shape", "scale"),
        )


def _on_paper(scope: Scope) -> Drawing:
    return weibull_paper(scope, scope["ordered"], scope["F"], float(scope["shape"]), float(scope["scale"]))
