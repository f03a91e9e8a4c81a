"""Failures counted interval by interval."""

from decimal import Decimal
from functools import partial
from itertools import accumulate, pairwise
from statistics import median

from problem_bank.families.common import COUNTS, EDGES, GROUPED_RULES, shared_out
from problem_bank.families.common_mistakes import END_FOR_WIDTH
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
from problem_bank.figures.drawing import FULL_WIDTH, HALF_WIDTH, Drawing
from problem_bank.figures.plot import TIME_AXIS, Bars, Curve, plot
from problem_bank.kit import (
    Draw,
    Intervals,
    Option,
    Problem,
    Statement,
    Text,
    Work,
    choice,
    count,
    hours,
    per_hour,
    probability,
)
from problem_bank.numbers import denoised
from problem_bank.typeset.scope import Scope

WIDTHS = (20, 25, 40, 50, 60, 80, 100, 120, 150, 200, 250, 300, 400, 500, 1000)
LARGE_BATCHES = (200, 250, 300, 400, 500, 600, 800, 1000)
STAGE_FACTOR = Decimal("1.5")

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
    return plot(scope, scope.prose(TIME_AXIS), scope.prose(f"`{name}^*(t)`"), curve)


class GroupedTest(Problem):
    given = {"N": TESTED, "edges": EDGES, "counts": COUNTS}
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
        if s.wording == "totals":
            s.let("ends", s["edges"][1:], hours("t_#", "наработка", "time").each())
            s.let("totals", "cumsum(counts)", count("n(t_#)", "всего отказов", "failures so far").each())
            s.say(
                "В таблице указано, сколько всего изделий отказало от начала испытаний до конца каждого "
                "интервала.",
                "The table shows how many had failed in all, from the start to the end of each interval.",
            )
            s.table("ends", "totals")
        else:
            s.say(
                "В таблице указано число отказов в каждом интервале.",
                "The table shows the failures in each interval.",
            )
            s.table(Intervals("edges"), "counts")

    def find_survivors(self, w: Work) -> None:
        if w.wording == "totals":
            w.say(
                "Число отказов в интервале равно разности соседних накопленных чисел: {counts}.",
                "The failures in an interval are the difference of neighbouring totals: {counts}.",
            )
        w.step("left", "N - cumsum(counts)", slips={EARLIER_FAILURES_LOST: "N - counts"})

    def find_widths(self, w: Work) -> None:
        edges = w["edges"]
        w.let(
            "widths", edges[1:] if w.slips(END_FOR_WIDTH) else [end - start for start, end in pairwise(edges)]
        )

    def find_hazards(self, w: Work) -> None:
        w.let("started", "left + counts")
        hazard_step(w, "hazard", failures="counts", width="widths", start="started", end="left", index="#")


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
    }

    def draw(self, d: Draw) -> None:
        middle = [d.rng.uniform(1, 2) for _ in range(d.rng.randint(2, 4))]
        shape = [d.rng.uniform(1.5, 4), *middle, d.rng.uniform(2, 4), d.rng.uniform(3, 7)]
        everything_fails = d.rng.random() < 0.2
        draw_counts(d, shape, 1 if everything_fails else d.rng.uniform(0.4, 0.9), uneven=d.rng.random() < 0.4)
        d.worded("", *([] if d.given["edges"][0] else ["totals"]))

    def state(self, s: Statement) -> None:
        super().state(s)
        if "hazard" in s.asked:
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


class LifeStage(GroupedTest):
    id = "stats.life-stage"
    title = Text("Период эксплуатации по интенсивности отказов", "The stage of life from the failure rate")
    steps = {
        **GroupedTest.steps,
        "median": per_hour(
            Text("λ_{мед}", "λ_{med}"), "Медиана значений интенсивности", "The median of the rates"
        ).or_undefined(),
        "limit": per_hour(Text("λ_{гр}", "λ_{lim}"), "Граница для сравнения", "The threshold").or_undefined(),
    }
    answers = {
        "hazard": HAZARDS,
        "stage": choice(
            "период, на который указывают испытания",
            "the stage that the test shows",
            Option(
                "run-in", Text("приработка", "run-in"), ("период приработки", "burn-in", "infant mortality")
            ),
            Option(
                "normal",
                Text("нормальная эксплуатация", "normal operation"),
                ("период нормальной эксплуатации", "нормальная работа", "нормальный", "useful life"),
            ),
            Option(
                "wear-out",
                Text("износ", "wear-out"),
                ("период износа", "старение", "износ и старение", "ageing"),
            ),
        ),
    }

    def draw(self, d: Draw) -> None:
        shape = [d.rng.uniform(0.92, 1.08) * 0.95**i for i in range(d.rng.randint(5, 7))]
        if (raised := d.rng.choice((0, -1, None))) is not None:
            shape[raised] *= d.rng.uniform(2.4, 3.5)
        draw_counts(d, shape, d.rng.uniform(0.3, 0.5))

    def state(self, s: Statement) -> None:
        super().state(s)
        state_method(s)
        if "stage" in s.asked:
            s.say(
                "Считайте, что идёт приработка, если интенсивность на первом интервале более чем в 1,5 раза "
                "превышает медиану всех её значений; иначе — износ, если это верно для последнего интервала; "
                "в остальных случаях — нормальная эксплуатация.",
                "The stage is run-in if the first interval's rate exceeds 1.5 times the median of all the "
                "rates; "
                "otherwise wear-out if the last one does; otherwise normal operation.",
            )

    def solve(self, w: Work) -> None:
        self.find_survivors(w)
        self.find_widths(w)
        self.find_hazards(w)
        w.table(Intervals("edges"), "widths", "counts", "left", "hazard")
        w.figure(partial(density_or_hazard_plot, name="hazard", width=FULL_WIDTH * 0.7))
        middle = median(self._rates(w))
        w.found("median", middle if middle.is_finite() else None)
        w.step("limit", f"{STAGE_FACTOR}*median")
        first, last = (self._exceeds(self._rates(w)[end], w["limit"]) for end in (0, -1))
        if first:
            stage, why = (
                "run-in",
                Text("Первое значение выше границы", "The first rate is above the threshold"),
            )
        elif last:
            stage, why = (
                "wear-out",
                Text(
                    "Из крайних значений выше границы только последнее",
                    "Of the two ends, only the last rate is above it",
                ),
            )
        else:
            stage, why = (
                "normal",
                Text("Ни первое, ни последнее значение не выше границы", "Neither end is above it"),
            )
        w.found("stage", stage, Text(f"{why.ru}. Период эксплуатации", f"{why.en}. The stage"))

    def is_clear(self, w: Work) -> bool:
        if not w["median"]:
            return False
        ratios = [rate / w["median"] for rate in self._rates(w)]
        lower, higher = sorted((ratios[0], ratios[-1]))
        return max([lower, *ratios[1:-1]]) < Decimal("1.3") and not Decimal("1.3") <= higher <= Decimal("1.9")

    @staticmethod
    def _rates(w: Work) -> list[Decimal]:
        """Up to the interval in which the last item fails. If its rate is undefined, none is higher."""
        lived = zip(w["hazard"], w["started"], strict=True)
        return [Decimal("inf") if rate is None else rate for rate, started in lived if started]

    @staticmethod
    def _exceeds(rate: Decimal, limit: Decimal | None) -> bool:
        return limit is not None and (rate.is_infinite() or denoised(rate) > denoised(limit))
