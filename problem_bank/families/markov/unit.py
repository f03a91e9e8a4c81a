"""One repairable unit."""

from decimal import Decimal

from problem_bank.families.markov.shared import (
    AVAILABILITY,
    FAILURE_RATE,
    MOMENT,
    REPAIR_RATE,
    STEADY_AVAILABILITY,
    STEADY_FOR_TRANSIENT,
    show_graph,
    write_kolmogorov,
)
from problem_bank.figures.drawing import FULL_WIDTH, Drawing
from problem_bank.figures.plot import Curve, plot
from problem_bank.formula.functions import exp
from problem_bank.kit import (
    Draw,
    Problem,
    Statement,
    Text,
    Work,
    mistake,
    number,
    per_hour,
    probability,
    rounded,
)
from problem_bank.typeset.scope import Scope

REPAIR_RATES = (0.04, 0.05, 0.08, 0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5)
_ARROWS = {(0, 1): "λ", (1, 0): "μ"}

REPAIR_LEFT_OUT = mistake(
    "survival-for-availability",
    "Вместо функции готовности найдена вероятность безотказной работы: не учтено восстановление",
    "The survival probability is given in place of the availability: repair is left out",
)
RATE_FOR_FLOW = mistake(
    "rate-for-flow",
    "Параметр потока отказов принят равным интенсивности отказов: не учтено, что в ремонте изделие не "
    "отказывает",
    "The failure frequency is taken to be the failure rate, though an item under repair cannot fail",
)


def draw_rates(d: Draw) -> None:
    """Repair is 6 to 25 times faster than failure."""
    ratio = d.rng.uniform(0.04, 0.16)
    mu = d.give("mu", rounded(d.given["rate"] / ratio)) if "rate" in d.given else d.pick("mu", REPAIR_RATES)
    d.give("rate", rounded(mu * ratio))


def downtime_plot(scope: Scope) -> Drawing:
    total = scope["rate"] + scope["mu"]
    steady, end = scope["rate"] / total, max(4 / total, scope["t"])
    times = [end * Decimal(step) / 60 for step in range(61)]
    return plot(
        scope,
        "t",
        "U",
        Curve(times, [steady * (1 - exp(-total * time)) for time in times]),
        Curve([0, end], [steady, steady], dashed=True),
        Curve([scope["t"]], [scope["U"]], markers=True),
        width=FULL_WIDTH * 0.7,
    )


class Unit(Problem):
    id = "markov.unit"
    title = Text("Готовность восстанавливаемого изделия", "The availability of a repairable unit")
    equipment = "machine"
    lifetime = ("1/rate",)
    given = {"rate": FAILURE_RATE, "mu": REPAIR_RATE, "t": MOMENT}
    steps = {
        "decay": number(
            "E",
            "Множитель, с которым затухает переходный процесс",
            "The factor by which the transient dies away",
        )
    }
    answers = {
        "A": AVAILABILITY,
        "U": probability(
            Text("K_п(t)", "U(t)"),
            "функция простоя (вероятность неработоспособного состояния в момент `t`)",
            "unavailability at the time `t`",
        ).or_zero(),
        "K": STEADY_AVAILABILITY,
        "omega": per_hour(
            "ω(t)", "параметр потока отказов в момент `t`", "failure frequency at the time `t`"
        ),
        "W": number(
            "W(t)", "среднее число отказов за время `t`", "expected number of failures by the time `t`"
        )
        .or_zero()
        .optional(),
    }

    def draw(self, d: Draw) -> None:
        draw_rates(d)
        scale = 1 / (d.given["rate"] + d.given["mu"])
        time = scale * d.rng.uniform(0.7, 2.2)
        d.give("t", rounded(time, 1 if time < 10 else 2))

    def state(self, s: Statement) -> None:
        s.say(
            "{Item} либо работает (состояние `S_0`), либо находится в ремонте (`S_1`). Интенсивности "
            "отказов и восстановления постоянны: {rate=}, {mu=}. В начальный момент {item} работоспособен; "
            "рассматривается момент {t=}.",
            "A {item} is either working (the state `S_0`) or under repair (`S_1`). Its failure and repair "
            "rates are constant: {rate=} and {mu=}. It starts in working order; the moment of interest is "
            "{t=}.",
        )
        show_graph(s, _ARROWS, [1])

    def solve(self, w: Work) -> None:
        write_kolmogorov(w, _ARROWS)
        w.say(
            "Подставив `p_1 = 1 - p_0` в первое уравнение, получим линейное уравнение "
            "`dp_0/dt = μ - (λ + μ)p_0`. Его решение при начальном условии `p_0(0) = 1` и есть функция "
            "готовности:",
            "With `p_1 = 1 - p_0` the first equation becomes the linear one `dp_0/dt = μ - (λ + μ)p_0`. Its "
            "solution with `p_0(0) = 1` is the availability:",
        )
        w.display("$A = mu/(rate + mu) + rate/(rate + mu)*exp(-(rate + mu)*t)$")
        w.step("decay", "exp(-(rate + mu)*t)")
        w.step(
            "A",
            "(mu + rate*decay)/(rate + mu)",
            Text("Функция готовности", "The availability"),
            slips={STEADY_FOR_TRANSIENT: "mu/(rate + mu)", REPAIR_LEFT_OUT: "exp(-rate*t)"},
        )
        w.step("U", "1 - A", Text("Функция простоя", "The unavailability"))
        w.step(
            "K",
            "mu/(rate + mu)",
            Text(
                "Со временем экспонента стремится к нулю, и остаётся стационарный коэффициент готовности",
                "In time the exponential vanishes and leaves the steady-state availability",
            ),
        )
        w.step(
            "omega",
            "rate*A",
            Text(
                "Отказать может только работающее изделие, поэтому параметр потока отказов",
                "Only a working unit can fail, so the failure frequency is",
            ),
            slips={RATE_FOR_FLOW: "rate"},
        )
        w.step(
            "W",
            "rate*K*t + (rate/(rate + mu))^2*(1 - decay)",
            Text(
                "Среднее число отказов — интеграл от параметра потока отказов",
                "The expected number of failures is the integral of their frequency",
            ),
            lead="integral(omega, t, 0, t)",
            slips={RATE_FOR_FLOW: "rate*t"},
        )
        w.figure(
            downtime_plot,
            Text(
                "Функция простоя и её предел $1 - K$; точкой отмечен момент `t`",
                "The unavailability and its limit $1 - K$; the dot marks the time `t`",
            ),
            about="U",
        )
