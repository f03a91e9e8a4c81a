"""Failures counted interval by interval."""

from functools import partial
from itertools import accumulate, pairwise
from typing import NamedTuple

from problem_bank.families.common import COUNTS, EDGES, GROUPED_RULES, shared_out
from problem_bank.families.common_mistakes import END_FOR_WIDTH
from problem_bank.families.desk import for_desk, model_answer
from problem_bank.families.stats.shared import (
    COUNTS_RULE,
    DENSITY,
    EARLIER_FAILURES_LOST,
    HAZARD,
    SURVIVORS_FOR_N,
    TESTED,
    draw_batch,
    hazard_step,
    state_method,
)
from problem_bank.figures.drawing import HALF_WIDTH, Drawing
from problem_bank.figures.plot import TIME_AXIS, Bars, Curve, plot
from problem_bank.kit import (
    Draw,
    Intervals,
    Problem,
    Quantity,
    Statement,
    Text,
    Work,
    count,
    hours,
    probability,
)
from problem_bank.typeset.scope import Scope

WIDTHS = (20, 25, 40, 50, 60, 80, 100, 120, 150, 200, 250, 300, 400, 500, 1000)
LARGE_BATCHES = (200, 250, 300, 400, 500, 600, 800, 1000)

SURVIVAL = (
    probability(
        "P^*(t_#)", "вероятность безотказной работы к концу интервала", "survival at the interval's end"
    )
    .or_zero()
    .each()
)
HAZARDS = (
    HAZARD.written("λ^*_#").named("интенсивность отказов на интервале", "failure rate in the interval").each()
)


class _ByMoments(NamedTuple):
    """A table that gives a number at each interval's end, in place of the interval's failures."""

    formula: str
    quantity: Quantity
    stated: Text


_BY_MOMENTS = {
    "totals": _ByMoments(
        "cumsum(counts)",
        count("n(t_#)", "всего отказов", "failures so far"),
        Text(
            "В таблице указано, сколько всего изделий отказало от начала испытаний до конца каждого "
            "интервала.",
            "The table shows how many had failed in all, from the start to the end of each interval.",
        ),
    ),
    "survivors": _ByMoments(
        "N - cumsum(counts)",
        count("N_#", "работоспособных изделий", "items working"),
        Text(
            "В таблице указано, сколько изделий оставалось работоспособными к концу каждого интервала.",
            "The table shows how many were still working at the end of each interval.",
        ),
    ),
}
HAZARD_PLOT = for_desk("график `λ^*(t)` (постройте)", "the plot of `λ^*(t)` (draw it)")
_HAZARD_SHOWN = Text(
    "`λ^*` постоянна внутри каждого интервала; наибольшее значение {highest} приходится на интервал от "
    "{peak_start} до {peak_end}",
    "`λ^*` is constant within each interval; it is highest, {highest}, from {peak_start} to {peak_end}",
)


def draw_counts(d: Draw, shape: list[float], failing: float, uneven: bool = False) -> None:
    """`shape` is stretched over the intervals, and a `failing` share of the batch is scattered by it."""
    tested = draw_batch(d, LARGE_BATCHES, ["counts"], 0.1, 1)
    intervals = len(d.given["edges"]) - 1 if "edges" in d.given else len(d.given.get("counts", shape))
    width = d.rng.choice(WIDTHS)
    multiples = sorted(d.rng.choice((1, 1, 2)) if uneven else 1 for _ in range(intervals))
    d.give("edges", [0, *accumulate(width * multiple for multiple in multiples)])
    weights = [shape[round(i * (len(shape) - 1) / max(intervals - 1, 1))] for i in range(intervals)]
    d.prefer(min(d.give("counts", shared_out(d, round(failing * tested), weights))) > 0)


def density_or_hazard_plot(scope: Scope, name: str, width: float = HALF_WIDTH) -> Drawing:
    return plot(scope, scope.prose(TIME_AXIS), name, Bars(scope["edges"], scope[name]), width=width)


def probability_plot(scope: Scope, name: str, at_start: int) -> Drawing:
    curve = Curve(scope["edges"], [at_start, *scope[name]], markers=True)
    return plot(scope, scope.prose(TIME_AXIS), scope.prose(f"`{name}^*(t)`"), curve, x_ticks=scope["edges"])


class GroupedTest(Problem):
    given = {"N": TESTED, "edges": EDGES, "counts": COUNTS}
    lifetime = ("N*max(edges)/sum(counts)",)
    forms = {
        "increments": Text("отказы в каждом интервале", "the failures in each interval"),
        "totals": Text("отказы нарастающим итогом", "running totals of the failures"),
        "survivors": Text("числа работоспособных изделий", "the numbers of items still working"),
    }
    rules = [*GROUPED_RULES, COUNTS_RULE]
    steps = {
        "widths": hours("Δt_#", "Длины интервалов", "Interval lengths").exact().each(),
        "left": count(
            "N_#", "Число изделий, работоспособных к концу интервала", "Items working at an interval's end"
        )
        .or_zero()
        .each(),
        "started": count("N_{#-1}").each(),
    }

    def state(self, s: Statement) -> None:
        s.say(
            "На испытания {N?поставлен|поставлены|поставлено} {N=:item}; отказавшие изделия не заменяли.",
            "A batch of {N=:item} was put on test with no replacement.",
        )
        if s.wording not in _BY_MOMENTS:
            s.say(
                "В таблице указано число отказов в каждом интервале.",
                "The table shows the failures in each interval.",
            )
            s.table(Intervals("edges"), "counts")
            return
        form = _BY_MOMENTS[s.wording]
        s.let("ends", s["edges"][1:], hours("t_#", "наработка", "time").each())
        s.let(s.wording, form.formula, form.quantity.each())
        s.say(*form.stated)
        if s["edges"][0]:
            s.let(
                "start", "edges[0]", hours("t_0", "начало первого интервала", "start of the first interval")
            )
            s.say(
                "Первый интервал начинается в момент {start=}; до него отказов не было.",
                "The first interval starts at {start=}, with no failure before it.",
            )
        s.table("ends", s.wording)

    def find_survivors(self, w: Work) -> None:
        if w.wording in _BY_MOMENTS:
            w.say(
                "Число отказов `Δn_i` в интервале находим как разность соседних чисел таблицы: {counts}.",
                "The failures `Δn_i` in an interval are the difference of the table's neighbours: {counts}.",
            )
        if w.wording == "survivors":
            w.let("left", "N - cumsum(counts)")
        else:
            w.step("left", "N - cumsum(counts)", slips={EARLIER_FAILURES_LOST: "N - counts"})

    def find_widths(self, w: Work) -> None:
        edges = w["edges"]
        w.let(
            "widths", edges[1:] if w.slips(END_FOR_WIDTH) else [end - start for start, end in pairwise(edges)]
        )

    def find_hazards(self, w: Work) -> None:
        w.let("started", "left + counts")
        hazard_step(w, "hazard", failures="counts", width="widths", start="started", end="left", index="#")

    def find_hazard_plot(self, w: Work) -> None:
        rates, edges = [rate or 0 for rate in w.values["hazard"]], w.values["edges"]
        peak = rates.index(max(rates))
        w.let("highest", rates[peak], HAZARD)
        for name, edge in (("peak_start", edges[peak]), ("peak_end", edges[peak + 1])):
            w.let(name, edge, hours("t").exact())
        model_answer(w, "plot_hazard", *_HAZARD_SHOWN, of=("hazard",))


class LifeTable(GroupedTest):
    id = "stats.life-table"
    title = Text("Показатели безотказности по интервалам", "The life table")
    answers = {
        "P": SURVIVAL,
        "Q": probability(
            "Q^*(t_#)", "вероятность отказа к концу интервала", "probability of failure by the interval's end"
        )
        .or_zero()
        .each(),
        "f": DENSITY.written("f^*_#")
        .named("частота отказов на интервале", "failure density in the interval")
        .each(),
        "hazard": HAZARDS,
        "plot": for_desk(
            "графики `P^*(t)`, `Q^*(t)`, `f^*(t)` и `λ^*(t)` (постройте)",
            "the plots of `P^*(t)`, `Q^*(t)`, `f^*(t)` and `λ^*(t)` (draw them)",
        ),
        "plot_P": for_desk("график `P^*(t)` (постройте)", "the plot of `P^*(t)` (draw it)"),
        "plot_hazard": HAZARD_PLOT,
    }

    def draw(self, d: Draw) -> None:
        middle = [d.rng.uniform(1, 2) for _ in range(d.rng.randint(2, 4))]
        shape = [d.rng.uniform(1.5, 4), *middle, d.rng.uniform(2, 4), d.rng.uniform(3, 7)]
        everything_fails = d.rng.random() < 0.2
        draw_counts(d, shape, 1 if everything_fails else d.rng.uniform(0.4, 0.9), uneven=d.rng.random() < 0.4)
        d.worded("", *([] if d.given["edges"][0] else ["totals"]))

    def state(self, s: Statement) -> None:
        super().state(s)
        if not {"hazard", "plot", "plot_hazard"}.isdisjoint(s.asked):
            state_method(s)

    def solve(self, w: Work) -> None:
        self.find_survivors(w)
        w.step("P", "left/N")
        w.step("Q", "1 - P")
        self.find_widths(w)
        w.step("f", "counts/(N*widths)", slips={SURVIVORS_FOR_N: "counts/((left + counts)*widths)"})
        self.find_hazards(w)
        w.say("Результаты для всех интервалов:", "The results for every interval:")
        w.table(Intervals("edges"), "widths", "counts", "left", "P", "Q", "f", "hazard")
        for name, at_start in (("P", 1), ("Q", 0)):
            w.figure(partial(probability_plot, name=name, at_start=at_start), about=name)
        for name in ("f", "hazard"):
            w.figure(partial(density_or_hazard_plot, name=name), about=name)
        self.find_hazard_plot(w)
        last = len(w.values["counts"])
        falls = Text(f"`P^*` убывает от 1 до $$P[{last}]$$", f"`P^*` falls from 1 to $$P[{last}]$$")
        model_answer(w, "plot_P", *falls, of=("P",))
        model_answer(
            w,
            "plot",
            f"{falls.ru}, `Q^*` растёт от 0 до $$Q[{last}]$$; график `f^*` — ступенчатый; {_HAZARD_SHOWN.ru}",
            f"{falls.en}, `Q^*` rises from 0 to $$Q[{last}]$$; `f^*` is a step plot; {_HAZARD_SHOWN.en}",
            of=("P", "Q", "f", "hazard"),
        )
