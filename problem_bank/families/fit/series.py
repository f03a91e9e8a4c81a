"""The statistical series in full: the student lays out the intervals and tabulates every estimate."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from itertools import pairwise

from problem_bank.families.common import EDGES
from problem_bank.families.desk import for_desk, model_answer
from problem_bank.families.fit.group import FailureLog, Group, even_edges, gaps_between
from problem_bank.figures.drawing import Drawing
from problem_bank.figures.plot import TIME_AXIS, Bars, Curve, plot
from problem_bank.formula.evaluate import flattened
from problem_bank.kit import (
    Draw,
    Intervals,
    Statement,
    Text,
    Work,
    count,
    hours,
    mistake,
    per_hour,
    probability,
)
from problem_bank.typeset.scope import Scope

AT_MIDDLE = Text("(t_{ср #})", "(t_{m,#})")
_LEAST_UNITS_IN_A_WIDTH = 4

WHOLE_INTERVAL_COUNTED = mistake(
    "estimate-at-the-end",
    "Оценка найдена для конца интервала, а не для его середины",
    "The estimate is for the interval's end, not for its middle",
)
CUMULATIVE_DENSITY = mistake(
    "density-from-totals",
    "В оценке плотности взято накопленное число отказов, а не число отказов в интервале",
    "The density is estimated from the running total, not from the interval's own count",
)


def at_middle(letter: str) -> Text:
    return Text(*(letter + argument for argument in AT_MIDDLE))


SERIES_ANSWERS = {
    **{name: Group.answers[name] for name in ("N", "shortest", "longest")},
    "intervals": count("K", "число интервалов", "number of intervals"),
    "width": hours("Δt", "длина интервала", "length of an interval").exact(),
    "counts": Group.answers["counts"],
    "frequencies": probability("w_#", "частость", "relative frequency").or_zero().each(),
    "cumulative": probability("W_#", "накопленная частость", "cumulative frequency").or_zero().each(),
    "Q": probability(
        at_middle("Q^*"),
        "вероятность отказа к середине интервала",
        "probability of failure by the interval's middle",
    )
    .or_zero()
    .each(),
    "P": probability(
        at_middle("P^*"),
        "вероятность безотказной работы к середине интервала",
        "survival at the interval's middle",
    )
    .or_zero()
    .each(),
    "f": per_hour("f^*_#", "частота отказов на интервале", "failure density in the interval")
    .or_zero()
    .each(),
    "plot_series": for_desk(
        "гистограммы частости и накопленной частости, графики `P^*(t)` и `Q^*(t)` (постройте)",
        "the histograms of both frequencies, and the plots of `P^*(t)` and `Q^*(t)` (draw them)",
    ),
}


def _rounding_unit(moments: Sequence[Sequence[Decimal]]) -> Decimal:
    """The power of ten that the edges are multiples of."""
    gaps: list[Decimal] = flattened(gaps_between(moments))
    width = (max(gaps) - min(gaps) or max(gaps)) / Decimal(len(gaps)).sqrt()
    return Decimal(1).scaleb((width / _LEAST_UNITS_IN_A_WIDTH).adjusted())


def _histogram(scope: Scope, name: str) -> Drawing:
    return plot(scope, scope.prose(TIME_AXIS), name, Bars(scope["edges"], scope[name]))


def _estimate_plot(scope: Scope, name: str) -> Drawing:
    middles = [(start + end) / 2 for start, end in pairwise(scope["edges"])]
    curve = Curve(middles, scope[name], markers=True)
    return plot(scope, scope.prose(TIME_AXIS), scope.prose(f"`{name}^*(t)`"), curve, x_ticks=scope["edges"])


class OwnIntervals(FailureLog):
    """The edges follow from a stated rule, unless the instructor gives them."""

    given = {**FailureLog.given, "edges": EDGES.optional()}

    def draw_edges(self, d: Draw, bins: int, first: int = 0) -> list[float]:
        return super().draw_edges(d, bins, first) if d.is_pinned("edges") else even_edges(d, bins, first)

    def draw_for_log(self, d: Draw) -> None:
        """A pinned log needs no more."""

    def state_grouping(self, s: Statement) -> None:
        if "edges" in s:
            super().state_grouping(s)
        else:
            s.let("unit", _rounding_unit(s["moments"]), hours("h", "шаг округления", "rounding step"))
            s.say(
                "Объедините в одну выборку наработки между отказами всех изделий, включая наработки до "
                "первого отказа, и разбейте её на `K` интервалов равной длины. За `K` примите $sqrt(N)$, "
                "округлённый до целого, где $N$ — объём выборки. Границы должны быть кратны {unit=}: первый "
                "интервал начните с ближайшего такого числа, которое меньше $shortest$, а длину $width$ "
                "возьмите наименьшей, при которой интервалы охватят всю выборку. Правая граница входит в "
                "интервал, левая — нет.",
                "Pool the times between failures of all the items, the times to the first failure included, "
                "and divide them into `K` equal intervals. Take `K` to be $sqrt(N)$ rounded to a whole "
                "number, where $N$ is the sample size. The edges are to be multiples of {unit=}: start the "
                "first interval at the nearest such number below $shortest$, and take the least length "
                "$width$ at which the intervals cover the sample. An interval includes its right edge and "
                "not its left.",
            )
        if not {"P", "Q", "plot_series"}.isdisjoint(s.asked):
            s.say(
                "Оценивая вероятности, считайте, что к середине интервала произошла половина его отказов.",
                "For the probabilities, take half of an interval's failures to have occurred by its middle.",
            )

    def find_series(self, w: Work) -> None:
        self.find_gaps(w)
        self.find_range(w)
        if "edges" not in w:
            self._find_edges(w)
        self.find_counts(w)
        w.display("{counts}", about="counts")
        w.step("frequencies", "counts/N")
        w.step("cumulative", "cumsum(counts)/N")
        w.step("Q", "(cumsum(counts) - counts/2)/N", slips={WHOLE_INTERVAL_COUNTED: "cumsum(counts)/N"})
        w.step("P", "1 - Q")
        w.let("widths", "diff(edges)", hours("Δt_#").exact().each())
        w.step("f", "counts/(N*widths)", slips={CUMULATIVE_DENSITY: "cumsum(counts)/(N*widths)"})
        caption = Text("Статистический ряд", "The statistical series")
        w.table(Intervals("edges"), "counts", "frequencies", "cumulative", "Q", "P", "f", caption=caption)
        for name in ("frequencies", "cumulative"):
            w.figure(partial(_histogram, name=name), about=name)
        for name in "PQ":
            w.figure(partial(_estimate_plot, name=name), about=name)
        model_answer(
            w,
            "plot_series",
            "столбцы гистограмм стоят на интервалах без промежутков, накопленная частость растёт до 1; точки "
            "`P^*` и `Q^*` поставлены в серединах интервалов, `P^*` убывает, `Q^*` растёт",
            "the bars stand on the intervals with no gaps, and the cumulative frequency rises to 1; the "
            "points of `P^*` and `Q^*` are at the intervals' middles, `P^*` falls and `Q^*` rises",
            of=("frequencies", "cumulative", "P", "Q"),
        )

    @staticmethod
    def _find_edges(w: Work) -> None:
        w.let("unit", _rounding_unit(w.values["moments"]), hours("h").exact())
        w.step("intervals", "round(sqrt(N))")
        note = Text("Начало первого интервала", "The start of the first interval")
        w.step("start", "unit*(ceil(shortest/unit) - 1)", note, quantity=hours("t_0").or_zero().exact())
        w.step("width", "unit*ceil((longest - start)/(intervals*unit))")
        edges = [w["start"] + k * w["width"] for k in range(int(w["intervals"]) + 1)]
        w.let("edges", edges, EDGES.exact())
        w.say("Границы интервалов: {edges}.", "The edges of the intervals are {edges}.", about="edges")

    def is_clear(self, w: Work) -> bool:
        """No time lies on an edge, and the rounding leaves no interval beyond the sample."""
        return bool(w["counts"][-1]) and set(w["edges"]).isdisjoint(flattened(w["gaps"]))


class StatisticalSeries(OwnIntervals):
    id = "fit.statistical-series"
    title = Text("Статистический ряд и эмпирические функции", "The statistical series and its estimates")
    lifetime = Group.lifetime
    answers = SERIES_ANSWERS

    def solve(self, w: Work) -> None:
        self.find_series(w)
