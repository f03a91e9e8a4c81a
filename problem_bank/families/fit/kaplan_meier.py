"""The Kaplan–Meier estimate from a test in which some items were taken off unfailed."""

from __future__ import annotations

from bisect import bisect_right
from decimal import Decimal
from typing import TYPE_CHECKING

from problem_bank.families.desk import for_desk, model_answer
from problem_bank.figures.plot import TIME_AXIS, Curve, plot, staircase
from problem_bank.kit import (
    Draw,
    Numbered,
    Problem,
    Statement,
    Text,
    Work,
    count,
    hours,
    mistake,
    probability,
    rounded,
)
from problem_bank.numbers import ONE

if TYPE_CHECKING:
    from problem_bank.figures.drawing import Drawing
    from problem_bank.typeset.scope import Scope

SUSPENDED_DROPPED = mistake(
    "suspended-dropped",
    "Изделия, снятые с испытаний, отброшены совсем, хотя до снятия они тоже могли отказать",
    "The suspended items are dropped altogether, though they too could have failed before they were taken "
    "off",
)
SUSPENDED_KEPT = mistake(
    "suspended-kept-at-risk",
    "Изделия, снятые с испытаний, не исключены из числа наблюдаемых после снятия",
    "The suspended items are still counted as at risk after they were taken off",
)
SUSPENDED_AS_FAILED = mistake(
    "suspended-as-failed",
    "Изделия, снятые с испытаний, посчитаны отказавшими",
    "The suspended items are counted as failed",
)
TIE_LEFT_OUT = mistake(
    "suspended-before-tied-failure",
    "Изделие, снятое в самый момент отказа другого, не включено в число наблюдаемых",
    "An item suspended at the very time of a failure is not counted as at risk",
)
NOT_MULTIPLIED = mistake(
    "factors-not-multiplied",
    "Найдены только условные вероятности для каждого момента: они не перемножены",
    "Only the conditional probabilities at each time are given: they are not multiplied together",
)

_MOMENTS = 5


class KaplanMeier(Problem):
    id = "fit.kaplan-meier"
    title = Text("Оценка Каплана — Мейера", "The Kaplan–Meier estimate")
    lifetime = ("max(times)",)
    given = {
        "times": hours("t_#", "наработки до отказа", "times to failure").each(),
        "suspended": hours("τ_#", "наработки изделий, снятых с испытаний", "times of the suspended items")
        .each()
        .or_empty(),
    }
    steps = {
        "moments": hours("t_#").exact().each(),
        "at_risk": count("n_#").each(),
        "failed": count("d_#").each(),
        "factors": probability(
            "p_#",
            "Условная вероятность пережить момент `t_i`",
            "The conditional probability of surviving the time `t_i`",
        ).each(),
    }
    answers = {
        "P": probability(
            "P^*(t_#)",
            "оценка Каплана — Мейера для вероятности безотказной работы сразу после каждого из различных "
            "моментов отказов, по возрастанию времени",
            "Kaplan–Meier estimate of the survival probability just after each distinct failure time, from "
            "the earliest",
        )
        .or_zero()
        .each(),
        "plot": for_desk("график оценки `P^*(t)` (постройте)", "the plot of the estimate `P^*(t)` (draw it)"),
    }
    step_digits = 4

    def draw(self, d: Draw) -> None:
        """Some failures share a time, so do a suspension and a failure, and some items outlast them all."""
        step = d.rng.choice((20, 50, 100))
        moments = [step * k for k in sorted(d.rng.sample(range(15, 90), _MOMENTS))]
        times = d.give("times", sorted(moments + d.rng.choices(moments, k=d.rng.randint(1, 3))))
        first, last = min(times), max(times)
        between = [rounded(d.rng.uniform(0.6 * first, last)) for _ in range(d.rng.randint(2, 4))]
        outlasting = [rounded(1.15 * last)] * d.rng.randint(1, 6)
        d.give("suspended", sorted([*between, d.rng.choice(times), *outlasting]))

    def state(self, s: Statement) -> None:
        s.let("N", len(s["times"]) + len(s["suspended"]), count("N"))
        s.say(
            "На испытания поставили {N=:item.acc}. Отказы произошли при наработках {times}.",
            "A test began with {N=:item}. Failures came at {times}.",
        )
        if s["suspended"]:
            s.say(
                "Остальные изделия сняли с испытаний работоспособными при наработках {suspended}. Если "
                "изделие снято в момент отказа другого, считайте, что в этот момент оно ещё было под "
                "наблюдением.",
                "The other items were taken off unfailed (suspended) at {suspended}. An item suspended at "
                "the time of a failure is still at risk at that time.",
            )

    def solve(self, w: Work) -> None:
        times, suspended = w["times"], w["suspended"]
        moments = sorted(set(times))
        w.let("moments", moments)
        w.let("failed", [times.count(moment) for moment in moments])
        w.let("at_risk", _at_risk(w, moments))
        w.say(
            "Выписываем различные моменты отказов `t_i`. Для каждого считаем число отказов `d_i` и число "
            "изделий под наблюдением `n_i`, то есть всех, у которых наработка до отказа или до снятия не "
            "меньше `t_i`.",
            "List the distinct failure times `t_i`. At each, count the failures `d_i` and the items at risk "
            "`n_i`: all whose time to failure or to suspension is at least `t_i`.",
        )
        w.step("factors", "1 - failed/at_risk")
        estimates, before = [], ONE
        for index, factor in enumerate(w["factors"]):
            estimates.append(before * factor)
            before = w.carried("P", index, estimates[-1])
        as_failed = [
            1 - Decimal(sum(t <= moment for t in times + suspended)) / len(times + suspended)
            for moment in moments
        ]
        note = Text(
            "Оценка равна произведению этих вероятностей: `P^*(t_i) = P^*(t_{i-1})·p_i`, причём до первого "
            "отказа `P^* = 1`. Сводим расчёт в таблицу",
            "The estimate is the product of these probabilities: `P^*(t_i) = P^*(t_{i-1})·p_i`, and `P^* = "
            "1` before the first failure. In a table",
        )
        w.found("P", estimates, note, slips={NOT_MULTIPLIED: w["factors"], SUSPENDED_AS_FAILED: as_failed})
        w.table(Numbered(Text("`i`", "`i`")), "moments", "at_risk", "failed", "factors", "P")
        caption = Text(
            "Оценка Каплана — Мейера; кружками отмечены снятия с испытаний",
            "The Kaplan–Meier estimate; the circles mark suspensions",
        )
        w.figure(_step_plot, caption if suspended else self.title)
        model_answer(
            w,
            "plot",
            "ступенчатая линия начинается с единицы и опускается только в моменты отказов ({moments}), "
            "между ними она горизонтальна",
            "a step line starts at one and drops only at the failure times ({moments}), and is level "
            "between them",
            of=("P",),
        )


def _at_risk(w: Work, moments: list[Decimal]) -> list[int]:
    suspended = w["suspended"]
    if w.slips(SUSPENDED_DROPPED):
        suspended = []
    if w.slips(SUSPENDED_KEPT):
        suspended = [moments[-1]] * len(suspended)
    is_tie_lost = w.slips(TIE_LEFT_OUT)
    return [
        sum(time >= moment for time in w["times"] + suspended) - is_tie_lost * suspended.count(moment)
        for moment in moments
    ]


def _step_plot(scope: Scope) -> Drawing:
    moments, suspended, levels = scope["moments"], scope["suspended"], [ONE, *scope["P"]]
    steps = staircase([0, *moments, max(moments + suspended)], levels)
    heights = [levels[bisect_right(moments, time)] for time in suspended]
    marks = Curve(suspended, heights, markers=True, joined=False, hollow=True)
    return plot(scope, scope.prose(TIME_AXIS), scope.prose("`P^*(t)`"), steps, marks, width=320, height=160)
