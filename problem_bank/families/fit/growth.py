"""The growth of reliability while a prototype is tested and improved."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from problem_bank.families.common_mistakes import DECIMAL_LOGARITHM
from problem_bank.families.desk import for_desk, model_answer
from problem_bank.families.repair.shared import UPSIDE_DOWN
from problem_bank.families.round_values import round_values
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
    number,
    rounded,
    rule,
)

if TYPE_CHECKING:
    from problem_bank.figures.drawing import Drawing
    from problem_bank.typeset.scope import Scope

ENDED_AT_LAST_FAILURE = mistake(
    "last-failure-for-end",
    "За конец испытаний принят момент последнего отказа",
    "The last failure is taken for the end of the test",
)
BIAS_CORRECTED = mistake(
    "growth-bias-corrected",
    "В оценке параметра формы взято n − 1, а в задаче требуется оценка без поправки на смещение",
    "The shape is estimated with n − 1, and the task asks for no correction of the bias",
)
SHAPE_MULTIPLIED = mistake(
    "growth-shape-multiplied",
    "Средняя за испытания наработка на отказ умножена на параметр формы, а не разделена на него",
    "The cumulative time between failures is multiplied by the shape, not divided by it",
)

_GROWS = Text(
    "`β < 1`, то есть отказы становятся всё реже и надёжность растёт",
    "`β < 1`, so failures come ever more rarely and the reliability grows",
)
_STALLS = Text(
    "`β ≥ 1`, то есть отказы не становятся реже и роста надёжности нет",
    "`β ≥ 1`, so failures come no more rarely and the reliability does not grow",
)
_FAILURES, _SEGMENTS = 7, 40


class Growth(Problem):
    id = "fit.growth"
    title = Text("Рост надёжности при отработке: модель Кроу", "Reliability growth: the Crow–AMSAA model")
    equipment = "machine"
    lifetime = ("T_now",)
    given = {
        "times": hours("t_#", "наработка от начала испытаний", "time from the start of the test").each(),
        "total": hours("t_Σ", "продолжительность испытаний", "length of the test"),
    }
    rules = (
        rule(
            "diff(times) >= 0",
            "моменты отказов отсчитывают от начала испытаний, и они не могут убывать",
            "the failure times count from the start of the test and cannot decrease",
        ),
        rule(
            "times <= total",
            "отказ не может произойти после конца испытаний",
            "no failure can come after the test ends",
        ),
        rule(
            "min(times) < total",
            "хотя бы один отказ должен произойти до конца испытаний",
            "at least one failure must come before the end of the test",
        ),
    )
    steps = {
        "n": count("n"),
        "logs": number("l_#", "Для каждого отказа находим логарифм", "For each failure, take the logarithm")
        .or_zero()
        .each(),
    }
    answers = {
        "shape": number("β", "параметр формы", "shape parameter"),
        "T_mean": hours(
            Text("T_{ср}", "T_c"),
            "наработка на отказ в среднем за всё время испытаний",
            "cumulative mean time between failures, over the whole test",
        ),
        "T_now": hours(
            Text("T_{тек}", "T_{inst}"),
            "текущая наработка на отказ, достигнутая к концу испытаний",
            "instantaneous mean time between failures, reached at the end of the test",
        ),
        "conclusion": for_desk(
            "вывод: растёт ли надёжность в ходе доработок",
            "a conclusion: whether the improvements make the reliability grow",
        ),
    }

    def draw(self, d: Draw) -> None:
        if times := d.given.get("times"):
            d.give("total", rounded(max(times) * d.rng.uniform(1.1, 1.4)))
        total, shape = d.pick("total", round_values(1000, 6000)), d.rng.uniform(0.4, 0.75)
        shares = [(rank + d.rng.uniform(0.2, 0.8)) / (_FAILURES + 0.3) for rank in range(_FAILURES)]
        d.give("times", [math.ceil(rounded(total * share ** (1 / shape))) for share in shares])

    def is_clear(self, w: Work) -> bool:
        return bool(w["shape"] < 0.85 and min(w["times"]) >= w["total"] / 500)

    def state(self, s: Statement) -> None:
        s.say(
            "{Item} новой модели испытывали в течение {total=} и после каждого отказа дорабатывали. "
            "Моменты отказов приведены в таблице. По модели Кроу (AMSAA) среднее число отказов за время `t` "
            "равно `at^β`. Оцените параметр формы методом максимального правдоподобия, без поправки на "
            "смещение.",
            "A {item} of a new design was tested for {total=}, and was improved after every failure. The "
            "table has the times of the failures. In the Crow–AMSAA model the mean number of failures by "
            "the time `t` is `at^β`. Estimate the shape by maximum likelihood, with no correction of the "
            "bias.",
        )
        s.table(Numbered(Text("Номер отказа", "Failure")), "times")

    def solve(self, w: Work) -> None:
        w.let("n", "count(times)")
        end = "max(times)" if w.slips(ENDED_AT_LAST_FAILURE) else "total"
        w.step("logs", f"ln({end}/times)", slips={DECIMAL_LOGARITHM: "lg(total/times)"})
        w.table(Numbered(Text("`i`", "`i`")), "times", "logs", across=True, about="logs")
        note = Text(
            "Оценка максимального правдоподобия по `n` отказам",
            "The maximum likelihood estimate from `n` failures",
        )
        w.step(
            "shape",
            "n/sum(logs)",
            note,
            slips={BIAS_CORRECTED: "(n - 1)/sum(logs)", UPSIDE_DOWN: "sum(logs)/n"},
        )
        trend = _GROWS if w.values["shape"] < 1 else _STALLS
        w.say(f"Получилось {trend.ru}.", f"Here {trend.en}.", about="shape")
        w.step("T_mean", f"{end}/n")
        note = Text(
            "Параметр потока отказов — производная от `at^β`; в конце испытаний он равен `βn/t_Σ`. Текущая "
            "наработка на отказ обратна ему",
            "The failure intensity is the derivative of `at^β`, which is `βn/t_Σ` at the end of the test. "
            "The instantaneous time between failures is its reciprocal",
        )
        w.step("T_now", "T_mean/shape", note, slips={SHAPE_MULTIPLIED: "T_mean*shape"})
        caption = Text(
            "Число отказов с начала испытаний: опытное и по модели (штриховая линия)",
            "The failures since the start: as observed, and by the model (dashed)",
        )
        w.figure(_growth_plot, caption, about="shape")
        model_answer(
            w,
            "conclusion",
            f"{trend.ru}; наработка на отказ к концу испытаний равна {{T_now}} против {{T_mean}} в среднем",
            f"{trend.en}; the time between failures is {{T_now}} at the end of the test, against {{T_mean}} "
            "on average",
            of=("T_now",),
        )


def _growth_plot(scope: Scope) -> Drawing:
    times, total, shape = scope["times"], float(scope["total"]), float(scope["shape"])
    shares = [(step / _SEGMENTS) ** 2 for step in range(_SEGMENTS + 1)]
    model = Curve(
        [total * share for share in shares], [len(times) * share**shape for share in shares], dashed=True
    )
    observed = staircase([0, *times, total], range(len(times) + 1))
    return plot(scope, scope.prose(TIME_AXIS), scope.prose("`n(t)`"), observed, model, width=300)
