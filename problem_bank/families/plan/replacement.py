"""The cheapest period of planned replacement, when a failure between them gets a minimal repair."""

from __future__ import annotations

from typing import TYPE_CHECKING

from problem_bank.families.desk import for_desk, model_answer
from problem_bank.families.round_values import round_values
from problem_bank.figures.plot import Curve, plot
from problem_bank.kit import Draw, Problem, Text, Work, hours, mistake, number, rule

if TYPE_CHECKING:
    from problem_bank.figures.drawing import Drawing
    from problem_bank.typeset.scope import Scope

COSTS_SWAPPED = mistake(
    "costs-swapped",
    "Перепутаны затраты на плановую замену и на устранение отказа",
    "The costs of a planned replacement and of a failure are swapped",
)
SHAPE_FOR_LESS_ONE = mistake(
    "shape-not-less-one",
    "В условии минимума стоит множитель β, а не β − 1: затраты не разделены на период до дифференцирования",
    "The condition for the minimum has β for β − 1: the cost is not divided by the period before it is "
    "differentiated",
)
ROOT_NOT_TAKEN = mistake(
    "root-not-taken",
    "При нахождении периода не извлечён корень степени β",
    "The β-th root is not taken in finding the period",
)
FAILURES_COST_NOTHING = mistake(
    "failure-cost-left-out",
    "В затратах учтены только плановые замены, без устранения отказов",
    "The cost counts the planned replacements alone, and not the failures",
)

_SEGMENTS = 40


class Replacement(Problem):
    id = "plan.replacement"
    title = Text("Оптимальный период плановых замен", "The optimal period of planned replacement")
    equipment = "machine"
    given = {
        "shape": number("β", "параметр формы", "shape parameter"),
        "scale": hours("η", "параметр масштаба", "scale parameter"),
        "cost_planned": number(
            Text("C_п", "C_p"), "затраты на плановую замену", "cost of a planned replacement", "rub"
        ),
        "cost_failure": number(Text("C_о", "C_f"), "затраты на один отказ", "cost of one failure", "rub"),
    }
    rules = (
        rule(
            "shape > 1",
            "при параметре формы не больше 1 изделие не стареет, и плановые замены невыгодны при любом "
            "периоде",
            "with a shape of 1 or less the item does not age, and planned replacement pays at no period",
        ),
    )
    steps = {
        "best": number(
            "H_0",
            "Приравняв нулю производную `c(τ)`, получаем $(shape - 1)*cost_failure*H = cost_planned$. "
            "Значит, в точке минимума среднее число отказов за период равно",
            "Setting the derivative of `c(τ)` to zero gives $(shape - 1)*cost_failure*H = cost_planned$. So "
            "at the minimum the mean number of failures in a period is",
        ),
    }
    answers = {
        "period": hours(
            "τ_0",
            "период замен, при котором средние затраты на час работы наименьшие",
            "replacement period that makes the mean cost of an hour's work least",
        ),
        "cost": number(
            "c_{min}",
            "наименьшие средние затраты на час работы",
            "least mean cost of an hour's work",
            "rub/h",
        ),
        "plot": for_desk(
            "график затрат на час работы в зависимости от периода замен (постройте)",
            "the plot of the cost of an hour's work against the period (draw it)",
        ),
    }
    wording = Text(
        "Наработка сменного узла {item.gen} до отказа распределена по закону Вейбулла `P(t) = "
        "exp(-(t/η)^β)` с параметрами {shape=} и {scale=}. Через равные промежутки наработки узел заменяют "
        "новым; затраты на замену {cost_planned=}. При отказе между заменами выполняют минимальный ремонт: "
        "узел снова работает, но его интенсивность отказов остаётся такой же, как перед отказом. Каждый "
        "отказ вместе с потерями от простоя обходится в {cost_failure=}. Временем замен и ремонтов можно "
        "пренебречь.",
        "The life of a replaceable unit of a {item} follows Weibull's law `P(t) = exp(-(t/η)^β)` "
        "with {shape=} and {scale=}. The unit is replaced by a new one at equal periods of work, at the "
        "cost {cost_planned=}. A failure between replacements gets a minimal repair: the unit works again, "
        "with the same failure rate as just before. Each failure costs {cost_failure=}, the lost work "
        "included. Replacements and repairs take negligible time.",
    )

    def draw(self, d: Draw) -> None:
        d.pick("shape", (1.5, 1.6, 1.8, 2.2, 2.4, 2.5, 2.8, 3, 3.2, 3.5))
        d.pick("scale", round_values(1500, 12000))
        d.settle("cost_failure")
        if failure := d.given.get("cost_failure"):
            d.pick("cost_planned", round_values(failure / 8, failure / 2.5))
        planned = d.pick("cost_planned", round_values(4000, 40000))
        d.pick("cost_failure", round_values(2.5 * planned, 8 * planned))

    def solve(self, w: Work) -> None:
        w.say(
            "Минимальный ремонт не меняет интенсивности отказов, поэтому среднее число отказов за период "
            "`τ` равно интегралу от неё: `H = (τ/η)^β`. Средние затраты на час работы:",
            "A minimal repair leaves the failure rate as it was, so the mean number of failures in a period "
            "`τ` is its integral, `H = (τ/η)^β`. The mean cost of an hour's work is:",
        )
        w.display("`c(τ)` = $(cost_planned + cost_failure*H)/tau$")
        slips = {
            COSTS_SWAPPED: "cost_failure/((shape - 1)*cost_planned)",
            SHAPE_FOR_LESS_ONE: "cost_planned/(shape*cost_failure)",
        }
        w.step("best", "cost_planned/((shape - 1)*cost_failure)", slips=slips)
        note = Text("Отсюда оптимальный период", "Hence the optimal period")
        w.step("period", "scale*best^(1/shape)", note, slips={ROOT_NOT_TAKEN: "scale*best"})
        slips = {
            COSTS_SWAPPED: "(cost_failure + cost_planned*best)/period",
            FAILURES_COST_NOTHING: "cost_planned/period",
        }
        note = Text("Затраты на час работы при этом периоде", "The cost of an hour's work with that period")
        w.step("cost", "(cost_planned + cost_failure*(period/scale)^shape)/period", note, slips=slips)
        caption = Text(
            "Затраты на час работы: на замены (1), на отказы (2) и общие (3)",
            "The cost of an hour's work: of replacements (1), of failures (2), and in all (3)",
        )
        w.figure(_cost_plot, caption)
        model_answer(
            w,
            "plot",
            "затраты убывают до {cost=} при {period=}, а затем растут",
            "the cost falls to {cost=} at {period=}, and then rises",
            of=("period", "cost"),
        )


def _cost_plot(scope: Scope) -> Drawing:
    """From a third of the best period to where the failures alone cost half as much again as the least."""
    best, least, shape = float(scope["period"]), float(scope["cost"]), float(scope["shape"])
    last = min(2.5, (1.5 * shape) ** (1 / (shape - 1)) if shape > 2 else 2.5)
    shares = [1 / 3 + (last - 1 / 3) * step / _SEGMENTS for step in range(_SEGMENTS + 1)]
    periods = [best * share for share in shares]
    planned = [least * (1 - 1 / shape) / share for share in shares]
    failures = [least / shape * share ** (shape - 1) for share in shares]
    series = [
        Curve(periods, planned, dashed=True, label=("1",)),
        Curve(periods[::-1], failures[::-1], dashed=True, label=("2",)),
        Curve(periods, [a + b for a, b in zip(planned, failures, strict=True)], label=("3",)),
        Curve([best, best], [0, least], dashed=True),
        Curve([best], [least], markers=True),
    ]
    x_heading, y_heading = Text("`τ`, ч", "`τ`, h"), Text("`c`, руб./ч", "`c`, RUB/h")
    return plot(scope, scope.prose(x_heading), scope.prose(y_heading), *series, width=300, height=170)
