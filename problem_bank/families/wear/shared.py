"""What the wear types have in common: a clearance that grows to its limit."""

import math
from decimal import Decimal

from problem_bank.figures.drawing import FULL_WIDTH, Drawing
from problem_bank.figures.plot import TIME_AXIS, Curve, plot
from problem_bank.formula.evaluate import evaluate
from problem_bank.formula.syntax import parse
from problem_bank.kit import Draw, Text, hours, mistake, number, probability, rounded, rule, z_score
from problem_bank.numbers import round_at
from problem_bank.typeset.scope import Scope

START = number("X_0", "начальный зазор", "initial clearance", "mm").or_zero()
START_SPREAD = number(
    "σ_0",
    "среднее квадратическое отклонение начального зазора",
    "standard deviation of the initial clearance",
    "mm",
)
LIMIT = number(Text("X_{пр}", "X_{lim}"), "предельный зазор", "limiting clearance", "mm")
SPEED = number("v", "средняя скорость изнашивания", "mean wear rate", "mm/h")
SPEED_SPREAD = number(
    "σ_v", "среднее квадратическое отклонение скорости", "standard deviation of the rate", "mm/h"
)
TIME = hours("t", "наработка", "running time").or_zero()
MARGIN = z_score("z", "Нормированный запас до предела", "The standardised margin to the limit")
SURVIVAL = probability("P(t)", "вероятность безотказной работы", "survival probability")
KEEPING_TIME = hours(
    Text("t_с", "t_k"), "время сохранения работоспособности", "time for which the part stays serviceable"
).or_zero()

SITUATION = Text(
    "Из-за износа {item.gen} зазор `X` в сопряжении растёт; отказ наступает, когда зазор достигает "
    "предельного значения {limit=}.",
    "As a {item} wears, the clearance `X` in its fit grows; it fails when the clearance reaches the limit "
    "{limit=}.",
)
BELOW_LIMIT = rule(
    "x0 < limit",
    "начальный зазор должен быть меньше предельного",
    "the initial clearance must be below the limit",
)
SPREAD_BELOW_LIMIT = rule(
    "x0 + 3*sigma0 <= limit",
    "уже в начале работы граница x0 + 3·sigma0 выше предела",
    "the bound x0 + 3·sigma0 is above the limit from the start",
)

START_LEFT_OUT = mistake(
    "initial-value-left-out",
    "Не учтён начальный зазор: запас на износ принят равным предельному значению",
    "The initial clearance is left out: the whole limit is taken as the allowance for wear",
)
SPREAD_LEFT_OUT = mistake(
    "three-sigma-left-out",
    "Время сохранения работоспособности найдено по среднему значению, без запаса в три сигмы",
    "The serviceable time is found from the mean alone, without the margin of three sigmas",
)

_STARTS = (0.06, 0.08, 0.1, 0.12, 0.14, 0.15, 0.16, 0.18, 0.2, 0.25)
_SPEEDS = (4e-5, 5e-5, 8e-5, 1e-4, 1.25e-4, 2e-4, 2.5e-4)


def settle_ranges(d: Draw) -> None:
    d.settle("limit", "sigma0", "sigma_speed", "slowest", "fastest", "t")


def draw_clearances(d: Draw, is_linear: bool = True) -> float:
    """Returns the allowance for wear. Where the rate and the time are pinned, one that suits them."""
    settle_ranges(d)
    if "limit" in d.given:
        d.give("x0", rounded(d.given["limit"] * d.rng.uniform(0.15, 0.4), 1))
    elif 4 * d.given.get("sigma0", 0) > max(_STARTS):
        d.give("x0", rounded(d.given["sigma0"] * d.rng.uniform(4, 6)))
    start = d.pick("x0", _STARTS)
    if worn := d.given.get("speed", 0) * d.given.get("t", 0) * d.rng.uniform(1.1, 1.4):
        d.give("limit", rounded(start + worn if is_linear else start * math.exp(worn)))
    usual = start <= max(_STARTS)
    limit = d.grid(start + 0.2, start + 0.6, 0.05) if usual else rounded(start * d.rng.uniform(1.5, 3))
    return float(d.give("limit", limit) - start)


def draw_speed(d: Draw, allowance: float, usual: tuple[float, ...] = _SPEEDS) -> float:
    """Where the time or the rate's spread is pinned, a rate that suits it."""
    if d.given.get("t"):
        d.give("speed", rounded(allowance / d.given["t"] * d.rng.uniform(0.65, 0.95)))
    elif "sigma_speed" in d.given:
        d.give("speed", rounded(d.given["sigma_speed"] * d.rng.uniform(4, 7)))
    return float(d.pick("speed", usual))


def has_one_table_line(z: Decimal, slack: Decimal) -> bool:
    """Whether z rounds to the same two decimals however the steps before it move it within `slack`."""
    return round_at(z - slack, -2) == round_at(z + slack, -2)


def times_up_to(end: Decimal) -> list[Decimal]:
    return [end * step / 40 for step in range(41)]


def clearance_plot(scope: Scope, *curves: Curve, width: float = FULL_WIDTH * 0.7) -> Drawing:
    """The curves, under a level line at the limit."""
    times = [float(time) for curve in curves for time in curve.xs]
    limit = Curve([min(times), max(times)], [scope["limit"]] * 2)
    headings = scope.prose(TIME_AXIS), scope.prose(Text("`X`, мм", "`X`, mm"))
    return plot(scope, *headings, limit, *curves, width=width)


def band_plot(scope: Scope, end: Decimal, bound: str) -> Drawing:
    """`bound` is the clearance at the time `t`, `k` standard deviations above the middle."""
    times = times_up_to(end)
    curves = [
        Curve(times, evaluate(parse(bound), {**scope.values, "t": times, "k": Decimal(k)}), dashed=bool(k))
        for k in (0, 3, -3)
    ]
    return clearance_plot(scope, *curves)


BAND_CAPTION = Text(
    "Рост зазора, границы трёх сигм (штриховые линии) и предел (горизонталь)",
    "The clearance, its three-sigma bounds (dashed) and the limit (level)",
)
