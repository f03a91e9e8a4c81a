"""Mean and gamma-percent life from the lives of tested items."""

import math
from itertools import pairwise

from problem_bank.declaring.givens import MAX_LIST_LENGTH
from problem_bank.families.classifying import (
    CLASSIFICATION,
    TESTED_BATCH,
    classify,
    state_classifying,
)
from problem_bank.families.common import (
    COUNTS,
    DURATIONS,
    EDGES,
    GAMMA,
    GAMMA_RULE,
    GROUPED_RULES,
    MIDPOINTS,
    shared_out,
)
from problem_bank.families.common_mistakes import (
    BIASED_VARIANCE,
    ENDS_FOR_MIDPOINTS,
    FROM_THE_WRONG_END,
    MEAN_OVER_N_LESS_ONE,
    PER_FAILURE,
    UNWEIGHTED,
    VARIANCE_FOR_SIGMA,
)
from problem_bank.families.stats.shared import AT_END, TESTED, TOO_MANY_FAILURES
from problem_bank.kit import (
    Draw,
    Intervals,
    Numbered,
    Problem,
    Statement,
    Text,
    Work,
    count,
    hours,
    mistake,
    number,
    rule,
)

LIVES = hours("t_#", "наработка до отказа", "time to failure").each()
MEAN_LIFE = hours("T^*", "средняя наработка до отказа", "mean time to failure")

SURVIVORS_LEFT_OUT = mistake(
    "survivors-left-out",
    "Среднее найдено только по отказавшим изделиям: не учтены те, что проработали до конца испытаний",
    "The mean covers the failed items only: the survivors are left out",
)
UNSORTED = mistake(
    "unsorted", "Наработки не упорядочены по возрастанию", "The lives are not put in increasing order"
)


def draw_lives(d: Draw, items: int) -> list[float]:
    scale = d.rng.uniform(150, 3000)
    step = 10 if scale > 900 else 5 if scale > 400 else 1
    lives: list[float] = d.give(
        "times", [step * max(1, round(d.rng.weibullvariate(scale, 3) / step)) for _ in range(items)]
    )
    return lives


def say_lower_bound(w: Work) -> None:
    if w.values["left"]:
        w.say(
            "Это оценка снизу: неотказавшие изделия могли бы проработать и дольше.",
            "This is a lower bound: the survivors would have worked longer.",
        )


class CompleteTest(Problem):
    def state(self, s: Statement) -> None:
        s.say(
            "Партию {items.gen} испытывали до отказа всех изделий. Их наработки приведены в таблице.",
            "A batch of {items} was tested until every one had failed. The table shows their lives.",
        )
        s.table(Numbered(Text("Номер изделия", "Item")), "times")

    def count_items(self, w: Work) -> None:
        w.found("N", len(w["times"]), quantity=TESTED)


class Mttf(CompleteTest):
    id = "stats.mttf"
    title = Text("Средняя наработка до отказа", "Mean time to failure")
    lifetime = ("T",)
    given = {"times": LIVES}
    answers = {
        "T": MEAN_LIFE,
        "variance": number(
            "D^*", "несмещённая оценка дисперсии наработки", "unbiased variance of the life", "h^2"
        )
        .or_undefined()
        .optional(),
        "sigma": hours(
            "σ^*",
            "среднее квадратическое отклонение наработки (по несмещённой оценке дисперсии)",
            "standard deviation of the life (from the unbiased variance)",
        )
        .or_undefined()
        .optional(),
        **CLASSIFICATION,
    }

    def draw(self, d: Draw) -> None:
        draw_lives(d, d.rng.randint(6, 10))

    def state(self, s: Statement) -> None:
        super().state(s)
        state_classifying(s, TESTED_BATCH)

    def solve(self, w: Work) -> None:
        self.count_items(w)
        w.step("T", "sum(times)/N", slips={MEAN_OVER_N_LESS_ONE: "sum(times)/(N - 1)"})
        w.step("variance", "sum((times - T)^2)/(N - 1)", slips={BIASED_VARIANCE: "sum((times - T)^2)/N"})
        w.step("sigma", "sqrt(variance)", slips={VARIANCE_FOR_SIGMA: "variance"})
        classify(w, "reliability", TESTED_BATCH)


class MttfCensored(Problem):
    id = "stats.mttf-censored"
    title = Text(
        "Средняя наработка при ограниченном времени испытаний", "Mean life from a test stopped early"
    )
    lifetime = ("N*T/failed",)
    given = {
        "N": TESTED,
        "t_end": hours(Text("t_и", "t_e"), "время испытаний", "test time"),
        "times": LIVES.or_empty(),
    }
    rules = (
        rule("count(times) <= N", *TOO_MANY_FAILURES),
        rule(
            "times <= t_end",
            "отказ произошёл после окончания испытаний",
            "a failure lies after the test's end",
        ),
    )
    steps = {
        "failed": count("n", "Число отказавших изделий", "Failed items"),
        "left": count(
            AT_END, "Число изделий, проработавших до конца испытаний", "Items that lasted to the end"
        ),
        "lived": hours("S", "Суммарная наработка отказавших изделий", "Total life of the failed items"),
    }
    answers = {"T": MEAN_LIFE, **CLASSIFICATION}

    def draw(self, d: Draw) -> None:
        failures = d.length("times", low=4, high=8)
        tested = d.between("N", failures + 3, 4 * failures)
        latest = max(d.given.get("times", [0]) or [0])
        end = d.pick("t_end", [time for time in DURATIONS[3:] if time > latest] or [2 * latest])
        step = 10 if end >= 1000 else 5 if end >= 100 else end / 100
        d.give("times", [d.grid(0.15 * end, 0.97 * end, step) for _ in range(min(failures, tested))])

    def state(self, s: Statement) -> None:
        s.say(
            "Испытания {N=:item.gen} прекратили через {t_end=}. Наработки изделий, отказавших за это время, "
            "приведены в таблице. Для остальных изделий примите наработку равной времени испытаний."
            if s["times"]
            else "Испытания {N=:item.gen} прекратили через {t_end=}; отказов не было. Примите наработку "
            "каждого изделия равной времени испытаний.",
            "A test of {N=:item} was stopped after {t_end=}. "
            + ("The table shows the lives of those that had failed. " if s["times"] else "None had failed. ")
            + "Take the life of each survivor to be the test time.",
        )
        if s["times"]:
            s.table(Numbered(Text("Номер отказа", "Failure")), "times")
        state_classifying(s, TESTED_BATCH)

    def solve(self, w: Work) -> None:
        w.found("failed", len(w["times"]))
        w.step("left", "N - failed")
        w.step("lived", "sum(times)")
        w.step(
            "T",
            "(lived + left*t_end)/N",
            slips={SURVIVORS_LEFT_OUT: "lived/failed", PER_FAILURE: "(lived + left*t_end)/failed"},
        )
        say_lower_bound(w)
        classify(w, "reliability", TESTED_BATCH)


class MttfGrouped(Problem):
    id = "stats.mttf-grouped"
    title = Text("Средняя наработка по сгруппированным данным", "Mean life from grouped data")
    lifetime = ("T",)
    given = {"edges": EDGES, "counts": COUNTS}
    rules = (*GROUPED_RULES, rule("sum(counts) > 0", "нет ни одного отказа", "there is no failure"))
    steps = {"N": TESTED, "midpoints": MIDPOINTS}
    answers = {"T": MEAN_LIFE}

    def draw(self, d: Draw) -> None:
        intervals = len(d.given["edges"]) - 1 if "edges" in d.given else d.length("counts", low=5, high=8)
        width = d.rng.choice((10, 20, 30, 40, 50, 60, 80, 100, 120, 150, 200, 250, 300, 400, 500))
        d.give("edges", [width * i for i in range(intervals + 1)])
        decay = d.rng.uniform(0.5, 0.8)
        counts = d.give("counts", shared_out(d, d.grid(80, 300, 10), [decay**i for i in range(intervals)]))
        d.prefer(min(counts) > 0)

    def state(self, s: Statement) -> None:
        s.say(
            "Партию {items.gen} испытывали до отказа всех изделий. В таблице указано число отказов в каждом "
            "интервале. Считайте, что отказы происходят в серединах интервалов.",
            "A batch of {items} was tested until every one had failed. The table shows the failures in each "
            "interval. Take each failure to occur at the middle of its interval.",
        )
        s.table(Intervals("edges"), "counts")

    def solve(self, w: Work) -> None:
        w.step("N", "sum(counts)")
        midpoints = [(start + end) / 2 for start, end in pairwise(w["edges"])]
        w.found("midpoints", midpoints, slips={ENDS_FOR_MIDPOINTS: w["edges"][1:]})
        w.table(Intervals("edges"), "midpoints", "counts", across=True)
        w.step("T", "sum(counts*midpoints)/N", slips={UNWEIGHTED: "sum(midpoints)/count(midpoints)"})


class GammaLifeSample(CompleteTest):
    id = "stats.gamma-life-sample"
    title = Text("Гамма-процентная наработка по выборке", "Gamma-percent life from a sample")
    lifetime = ("sum(times)/N",)
    given = {"times": LIVES, "gamma": GAMMA}
    rules = (
        GAMMA_RULE,
        rule(
            "count(times)*(100 - gamma) >= 100",
            "выборка слишком мала для такого γ",
            "the sample is too small for this γ",
        ),
    )
    steps = {
        "ordered": LIVES.written("τ_#")
        .named("Наработки по возрастанию", "The lives in increasing order")
        .exact(),
        "k": count("k", "Допустимое число отказов", "The number of failures allowed"),
    }
    answers = {"T_gamma": hours("T_γ", "гамма-процентная наработка до отказа", "gamma-percent life").exact()}

    def draw(self, d: Draw) -> None:
        gamma = d.pick("gamma", (70, 75, 80, 85, 90))
        least = math.ceil(200 / (100 - gamma))
        draw_lives(d, d.rng.randint(12, 20) if least <= 20 else min(least, MAX_LIST_LENGTH))

    def state(self, s: Statement) -> None:
        super().state(s)
        s.say(
            "За гамма-процентную наработку при {gamma=} примите `k`-ю по возрастанию наработку, где `k` — "
            "целая часть числа `N(100 - γ)/100`, а `N` — число изделий.",
            "As the gamma-percent life for {gamma=} take the `k`-th shortest life, where `k` is the whole "
            "part of `N(100 - γ)/100` and `N` is the number of items.",
        )

    def solve(self, w: Work) -> None:
        self.count_items(w)
        w.found("ordered", sorted(w["times"]), slips={UNSORTED: w["times"]})
        w.table(Numbered(), "ordered", across=True)
        w.step("k", "floor(N*(100 - gamma)/100)", slips={FROM_THE_WRONG_END: "floor(N*gamma/100)"})
        w.step("T_gamma", "ordered[k]")

    def is_clear(self, w: Work) -> bool:
        """The shortest life, or the one that already stands k-th, would be found without the method."""
        times, k = w["times"], int(w["k"])
        return bool(k > 1 and times.count(w["T_gamma"]) == 1 and times[k - 1] != w["T_gamma"])
