"""Systems that are put back to work: after every failure, or only when an inspection finds it."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from problem_bank.families.repair.shared import AVAILABILITY, MTBF, MTTR
from problem_bank.families.round_values import round_values
from problem_bank.families.system.series import LIVES_ADDED, LIVES_AVERAGED
from problem_bank.families.system.shared import (
    ELEMENT_NUMBERS,
    RATES,
    RATES_ADD_UP,
    SYSTEM_RATE,
    System,
    show_chain,
    state_chain,
)
from problem_bank.figures.plot import TIME_AXIS, Curve, plot
from problem_bank.kit import (
    Draw,
    Problem,
    Statement,
    Text,
    Work,
    hours,
    mistake,
    number,
    per_hour,
    probability,
)

if TYPE_CHECKING:
    from problem_bank.figures.drawing import Drawing
    from problem_bank.typeset.scope import Scope

REPAIRS_UNWEIGHTED = mistake(
    "repairs-not-weighted",
    "Времена восстановления усреднены без учёта того, как часто отказывает каждый элемент",
    "The repair times are averaged with no regard to how often each element fails",
)
REPAIRS_ADDED = mistake(
    "repairs-added",
    "Времена восстановления сложены, хотя после отказа ремонтируют только один элемент",
    "The repair times are added up, though only one element is repaired after a failure",
)
END_FOR_MEAN = mistake(
    "period-end-for-mean",
    "Найдена вероятность работоспособности в конце периода, а не её среднее значение за период",
    "The probability of being up at the period's end is given, not its mean over the period",
)
HALF_PERIOD_APPROXIMATION = mistake(
    "half-period-approximation",
    "Взято приближение 1 − λτ/2, которое годится только при малых λτ",
    "The approximation 1 − λτ/2 is used, which holds only for a small λτ",
)
WHOLE_PERIOD_DOWN = mistake(
    "whole-period-down",
    "За время простоя после отказа принят весь период между проверками",
    "The whole period between inspections is taken as the down time after a failure",
)

_REPAIR_HOURS = (1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 16, 18, 20, 24, 30, 36, 48)
_PERIODS = (240, 300, 360, 400, 480, 500, 600, 720, 800, 1000, 1200, 1440, 1500, 2000, 2160, 2500, 3000)
_PERIODS_PLOTTED, _SEGMENTS = 3, 16


class RepairableSeries(System):
    id = "system.repairable-series"
    title = Text("Восстанавливаемая система без резерва", "A repairable series system")
    lifetime = ("T",)
    given = {
        "rates": RATES,
        "repairs": MTTR.written(Text("T_{в #}", "T_{r,#}")).each(),
    }
    same_length = (("rates", "repairs"),)
    steps = {
        "rate": SYSTEM_RATE,
        "shares": number(
            "w_#",
            "Доля отказов системы, которая приходится на каждый элемент",
            "The share of the system's failures that is due to each element",
        ).each(),
    }
    answers = {
        "T": MTBF.named("средняя наработка системы на отказ", "mean time between failures of the system"),
        "T_repair": MTTR.named("среднее время восстановления системы", "mean repair time of the system"),
        "K": AVAILABILITY.named("коэффициент готовности системы", "availability of the system"),
    }

    def draw(self, d: Draw) -> None:
        elements = d.length("rates", "repairs", low=4, high=4)
        d.give("rates", d.rng.choices(round_values(5e-5, 9e-4), k=elements))
        d.give("repairs", d.rng.choices(_REPAIR_HOURS, k=elements))

    def state(self, s: Statement) -> None:
        state_chain(
            s,
            len(s["rates"]),
            "Отказавший элемент сразу начинают восстанавливать; на это время систему выключают, и остальные "
            "элементы не отказывают. Интенсивности отказов постоянны.",
            "The repair of a failed element starts at once; the system is switched off meanwhile, and the "
            "other elements do not fail. The failure rates are constant.",
        )
        s.table(ELEMENT_NUMBERS, "rates", "repairs")

    def solve(self, w: Work) -> None:
        show_chain(w, len(w["rates"]))
        w.step("rate", "sum(rates)", RATES_ADD_UP)
        w.step(
            "T", "1/rate", slips={LIVES_ADDED: "sum(1/rates)", LIVES_AVERAGED: "sum(1/rates)/count(rates)"}
        )
        w.step("shares", "rates/rate")
        note = Text(
            "Чем чаще отказывает элемент, тем чаще ремонтируют именно его, поэтому времена восстановления "
            "усредняем с этими весами",
            "The more often an element fails, the more often it is the one under repair, so the repair times "
            "are averaged with these weights",
        )
        slips = {REPAIRS_UNWEIGHTED: "sum(repairs)/count(repairs)", REPAIRS_ADDED: "sum(repairs)"}
        w.step("T_repair", "sum(shares*repairs)", note, slips=slips)
        w.step("K", "T/(T + T_repair)")


class Inspected(Problem):
    id = "system.inspected"
    title = Text("Готовность при периодических проверках", "Availability with periodic inspections")
    equipment = "machine"
    lifetime = ("1/rate",)
    given = {
        "rate": per_hour("λ", "интенсивность скрытых отказов", "rate of hidden failures"),
        "period": hours("τ", "период между проверками", "time between inspections"),
    }
    steps = {
        "x": number("x", "Показатель экспоненты в конце периода", "The exponent at the end of a period"),
        "uptime": hours(
            Text("T_р", "T_u"),
            "Среднее время работоспособного состояния за период — интеграл от `P(t)` в пределах от 0 до `τ`",
            "The mean up time in one period is the integral of `P(t)` from 0 to `τ`",
        ),
        "sound": probability(
            "P(τ)",
            "Вероятность того, что к очередной проверке отказа не будет",
            "The probability of no failure by the next inspection",
        ),
    }
    answers = {
        "K": AVAILABILITY.named(
            "средний за период коэффициент готовности (без приближения для малых `λτ`)",
            "mean availability over a period (with no approximation for a small `λτ`)",
        )
    }
    wording = Text(
        "Резервный {item} постоянно находится в режиме ожидания. В этом режиме он отказывает с постоянной "
        "интенсивностью {rate=}, причём отказы скрытые: их обнаруживают только при проверках, которые "
        "проводят с периодом {period=}. Проверка выявляет любой отказ, и его сразу устраняют; временем "
        "проверки и ремонта можно пренебречь.",
        "A standby {item} is kept waiting. While it waits it fails at the constant rate {rate=}, and the "
        "failures are hidden: they are found only at the inspections, which come every {period=}. An "
        "inspection finds any failure, which is mended at once; inspection and repair take negligible time.",
    )
    step_digits = 4

    def draw(self, d: Draw) -> None:
        d.settle("rate")
        if rate := d.given.get("rate"):
            d.pick("period", round_values(0.12 / rate, 0.9 / rate))
        period = d.pick("period", _PERIODS)
        d.pick("rate", round_values(0.12 / period, 0.9 / period))

    def solve(self, w: Work) -> None:
        w.say(
            "После каждой проверки изделие работоспособно. Через время `t` после неё оно работоспособно с "
            "вероятностью `P(t)` = $exp(-rate*t)$, и так в каждом периоде.",
            "The item is up after every inspection. A time `t` later it is still up with probability `P(t)` "
            "= $exp(-rate*t)$, and so in every period.",
        )
        w.step("x", "rate*period")
        w.step("sound", "exp(-x)")
        w.step("uptime", "(1 - sound)/rate")
        note = Text(
            "Коэффициент готовности — доля этого времени в периоде",
            "The availability is its share of the period",
        )
        slips = {END_FOR_MEAN: "sound", HALF_PERIOD_APPROXIMATION: "1 - x/2", WHOLE_PERIOD_DOWN: "1/(1 + x)"}
        w.step("K", "uptime/period", note, slips=slips)
        caption = Text(
            "Вероятность работоспособного состояния и её среднее значение (штриховая линия)",
            "The probability of being up, and its mean (dashed)",
        )
        w.figure(_sawtooth, caption)


def _sawtooth(scope: Scope) -> Drawing:
    period, exponent = float(scope["period"]), float(scope["x"])
    shares = [step / _SEGMENTS for step in range(_SEGMENTS + 1)]
    teeth = Curve(
        [period * (passed + share) for passed in range(_PERIODS_PLOTTED) for share in shares],
        [math.exp(-exponent * share) for share in shares] * _PERIODS_PLOTTED,
    )
    inspections = [scope["period"] * passed for passed in range(_PERIODS_PLOTTED + 1)]
    mean = Curve([0, inspections[-1]], [scope["K"]] * 2, dashed=True)
    heading = scope.prose(Text("`K_г(t)`", "`K_a(t)`"))
    return plot(scope, scope.prose(TIME_AXIS), heading, teeth, mean, x_ticks=inspections, width=300)
