"""From a log of failure moments to counts by interval."""

import math
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import accumulate, pairwise
from typing import Any

from problem_bank.declaring.givens import plain
from problem_bank.families.common import COUNTS, EDGES, GROUPED_RULES, shared_out
from problem_bank.families.desk import for_desk, model_answer
from problem_bank.families.fit.laws import LAWS, density_bars, density_plot
from problem_bank.figures.drawing import HALF_WIDTH, Drawing
from problem_bank.figures.plot import TIME_AXIS, Bars, plot
from problem_bank.formula.evaluate import flattened
from problem_bank.kit import (
    Draw,
    Intervals,
    Numbered,
    Problem,
    Statement,
    Text,
    UserError,
    Work,
    count,
    hours,
    mistake,
    rule,
)
from problem_bank.solving.problem import Rule
from problem_bank.typeset.scope import Scope

WIDTHS = (40, 50, 60, 80, 100, 120, 140, 150, 160, 200, 250, 300)
_FAILURES_PER_MACHINE = 7
_MACHINE = Numbered(Text("Номер изделия", "Item"))

SAMPLE_SIZE = count("N", "объём выборки", "sample size")
BIN_COUNTS = COUNTS.named("число наработок в каждом интервале", "number of times in each interval")

MOMENTS_FOR_GAPS = mistake(
    "moments-for-gaps",
    "Вместо наработок между отказами взяты сами моменты отказов",
    "The moments of the failures are used in place of the times between them",
)
FIRST_GAP_LOST = mistake(
    "first-gap-lost",
    "Не учтена наработка от начала работы до первого отказа",
    "The time from the start to the first failure is left out",
)


def gaps_between(moments: Sequence[Sequence[Any]]) -> list[list[Any]]:
    return [[end - start for start, end in pairwise([0, *row])] for row in moments]


def bins_for(size: int) -> int:
    return max(round(math.sqrt(size)), 2)


def even_edges(d: Draw, bins: int, first: int = 0) -> list[float]:
    """Equal round intervals, the first of which starts `first` widths from 0."""
    width = d.rng.choice(WIDTHS)
    return [width * (first + i) for i in range(bins + 1)]


def weibull_shares(shape: float, edges: Sequence[float]) -> list[float]:
    """A law that leaves about 2 % beyond the last edge."""
    return LAWS["weibull"].shares([shape, 4], [edge / edges[-1] for edge in edges])


def bell_shares(d: Draw, edges: Sequence[float]) -> list[float]:
    span = edges[-1] - edges[0]
    middle = edges[0] + span * d.rng.uniform(0.43, 0.57)
    return LAWS["normal"].shares([middle, span * d.rng.uniform(0.18, 0.23)], edges)


def draw_counts(d: Draw, size: int, shares: list[float]) -> list[int]:
    """The outer intervals are never empty: the sample's range is what they were chosen for."""
    counts = shared_out(d, size - 2, shares)
    counts[0] += 1
    counts[-1] += 1
    return counts


def draw_log(d: Draw, edges: Sequence[float], counts: Sequence[int]) -> None:
    step = min(1, 10 ** math.floor(math.log10(min(end - start for start, end in pairwise(edges)) / 10)))
    gaps = [
        d.grid(start + step, end - step, step)
        for (start, end), inside in zip(pairwise(edges), counts, strict=True)
        for _ in range(inside)
    ]
    d.rng.shuffle(gaps)
    machines = math.ceil(len(gaps) / _FAILURES_PER_MACHINE)
    ends = [round(len(gaps) * i / machines) + d.rng.randint(-1, 1) for i in range(1, machines)]
    d.give("moments", [list(accumulate(gaps[a:b])) for a, b in pairwise([0, *ends, len(gaps)])])


class FailureLog(Problem):
    equipment = "machine"
    given = {
        "moments": hours("τ", "моменты отказов", "moments of failures").or_empty().each().each(),
        "edges": EDGES,
    }
    rules: Sequence[Rule] = (
        rule("count(moments) > 0", "нет ни одного отказа", "there is no failure"),
        rule("count(edges) > 1", "нужны хотя бы две границы", "two edges or more are needed"),
        GROUPED_RULES[1],
    )

    def validate(self, given: Mapping[str, Any]) -> None:
        low, *_, high = given.get("edges", (0, math.inf))
        for row, gaps in enumerate(gaps_between(given["moments"]), 1):
            if any(gap <= 0 for gap in gaps):
                raise UserError(
                    f"moments: в строке {row} моменты отказов должны возрастать",
                    f"moments: the moments in row {row} must increase",
                )
            if outside := [plain(gap) for gap in gaps if not low < gap <= high]:
                span = f"({plain(low)}; {plain(high)}]"
                raise UserError(
                    f"наработка между отказами не попадает в интервалы ({outside[0]} вне {span}, строка "
                    f"{row})",
                    f"a time between failures is in no interval ({outside[0]} is outside {span}, row {row})",
                )

    def draw(self, d: Draw) -> None:
        if "moments" in d.given:
            self.draw_for_log(d)
        else:
            self.draw_sample(d)

    def draw_sample(self, d: Draw) -> None:
        size = d.rng.randint(28, 48)
        edges = self.draw_edges(d, bins_for(size))
        draw_log(d, edges, draw_counts(d, size, weibull_shares(d.rng.uniform(1.3, 2.8), edges)))

    def draw_edges(self, d: Draw, bins: int, first: int = 0) -> list[float]:
        edges: list[float] = d.give("edges", even_edges(d, bins, first))
        return edges

    def draw_for_log(self, d: Draw) -> None:
        gaps = flattened(gaps_between(d.given["moments"]))
        needed = (max(gaps) - min(gaps) or max(gaps)) / bins_for(len(gaps))
        unit = 10 ** math.floor(math.log10(needed / 3))
        width = d.grid(needed, 1.25 * needed, unit)
        start = d.grid(max(min(gaps) - width / 2, 0), min(gaps) - unit, unit)
        edges = d.give(
            "edges", [start + width * i for i in range(math.ceil((max(gaps) - start) / width) + 1)]
        )
        d.prefer(not set(edges) & set(gaps))

    def state(self, s: Statement) -> None:
        s.say(
            "При наблюдении за однотипными {items.ins} записывали моменты отказов — наработку изделия от "
            "начала эксплуатации. После каждого отказа изделие восстанавливали.",
            "{Items} of one type were observed, and the moment of each failure was recorded as the running "
            "time since the start of service. Every failure was repaired.",
        )
        s.table(_MACHINE, "moments", across=False)
        self.state_grouping(s)

    def state_grouping(self, s: Statement) -> None:
        s.say(
            "Объедините в одну выборку наработки между отказами всех изделий, включая наработки до первого "
            "отказа, и сгруппируйте их по интервалам с указанными границами. Правая граница входит в "
            "интервал, левая — нет.",
            "Pool the times between failures of all the items, the times to the first failure included, and "
            "group them into intervals with the edges given. An interval includes its right edge and not "
            "its left.",
        )
        s.table("edges")

    def find_gaps(self, w: Work) -> None:
        gaps = gaps_between(w["moments"])
        w.found(
            "gaps",
            gaps,
            Text(
                "Наработка между отказами — это разность соседних моментов отказов одного изделия; первую "
                "наработку отсчитываем от нуля",
                "A time between failures is the difference of one item's neighbouring moments; the first is "
                "counted from zero",
            ),
            slips={MOMENTS_FOR_GAPS: w["moments"], FIRST_GAP_LOST: [row[1:] for row in gaps]},
            quantity=hours("t").exact().each().each(),
        )
        w.table(_MACHINE, "gaps", caption=Text("Наработки между отказами", "The times between failures"))

    def find_range(self, w: Work) -> None:
        w.found(
            "N",
            len(flattened(w["gaps"])),
            Text(
                "Наработок в выборке столько же, сколько было отказов", "There is one time for each failure"
            ),
        )
        for name, extreme in (("shortest", min), ("longest", max)):
            sample: list[Decimal] = flattened(w["gaps"])
            w.found(name, extreme(sample))

    def find_counts(self, w: Work) -> None:
        edges = w["edges"]
        places = [bisect_left(edges, gap) for gap in flattened(w["gaps"])]
        w.found(
            "counts",
            [places.count(place) for place in range(1, len(edges))],
            Text(
                "Подсчитываем, сколько наработок попало в каждый интервал",
                "Count the times that fall into each interval",
            ),
        )


def count_histogram(scope: Scope) -> Drawing:
    return plot(scope, scope.prose(TIME_AXIS), "counts", Bars(scope["edges"], scope["counts"]))


class Group(FailureLog):
    id = "fit.group"
    title = Text("Группировка наработок между отказами", "Grouping the times between failures")
    lifetime = ("(shortest + longest)/2",)
    answers = {
        "N": SAMPLE_SIZE,
        "shortest": hours("t_{min}", "наименьшая наработка в выборке", "shortest time in the sample").exact(),
        "longest": hours("t_{max}", "наибольшая наработка в выборке", "longest time in the sample").exact(),
        "counts": BIN_COUNTS,
        "plot": for_desk("гистограмма наработок (постройте)", "the histogram of the times (draw it)"),
    }

    def solve(self, w: Work) -> None:
        self.find_gaps(w)
        self.find_range(w)
        self.find_counts(w)
        w.table(Intervals("edges"), "counts", across=True)
        w.say(
            "Проверка: сумма всех `Δn_i` равна объёму выборки. Высота столбца на первой гистограмме равна "
            "`Δn_i`, на второй — оценке плотности распределения `Δn_i/(N·Δt_i)`, где `Δt_i` — длина "
            "интервала.",
            "As a check, the `Δn_i` add up to the sample size. A bar's height is `Δn_i` in the first "
            "histogram; in the second it is the estimated density `Δn_i/(N·Δt_i)`, where `Δt_i` is the "
            "interval's length.",
            about="counts",
        )
        w.figure(count_histogram, about="counts")
        w.figure(lambda scope: density_plot(scope, density_bars(scope), width=HALF_WIDTH), about="counts")
        model_answer(
            w,
            "plot",
            "столбцы стоят на интервалах без промежутков, их высоты пропорциональны числам {counts}",
            "the bars stand on the intervals with no gaps, and their heights are in proportion to {counts}",
            of=("counts",),
        )
