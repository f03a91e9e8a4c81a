"""Failures listed by the moments at which they were found."""

from problem_bank.families.classifying import (
    BATCH_IN_SERVICE,
    CLASSIFICATION,
    classify,
    state_classifying,
)
from problem_bank.families.common import BATCHES, COUNTS, ORDERED_TIMES, shared_out
from problem_bank.families.common_mistakes import END_FOR_WIDTH
from problem_bank.families.stats.mean_life import MEAN_LIFE, SURVIVORS_LEFT_OUT, say_lower_bound
from problem_bank.families.stats.shared import (
    AT_END,
    AT_START,
    COUNTS_RULE,
    DURABILITY_FORM,
    EARLIER_FAILURES_LOST,
    FAILURE_ENDS_LIFE,
    HAZARD,
    TESTED,
    draw_batch,
    hazard_step,
    state_method,
)
from problem_bank.kit import Draw, Problem, Statement, Text, Work, count, hours, rounded

MOMENTS = hours("t_#", "наработка", "time").each()
FAILURES = COUNTS.written("n_#")


def draw_log(d: Draw, failing: float, spacing: float = 0) -> list[float]:
    tested = draw_batch(d, BATCHES[5:], ["counts"], 0.1, 0.85)
    entries = d.length("times", "counts", low=6, high=8)
    spacing = spacing or d.rng.choice((40, 50, 60, 80, 100, 120, 160, 200, 300, 400, 500))
    times: list[float] = d.give("times", [spacing * (i + 1) for i in range(entries)])
    d.prefer(len(set(times)) == len(times))
    weights = [d.rng.uniform(1, 2) + i / 3 for i in range(entries)]
    d.prefer(min(d.give("counts", shared_out(d, round(failing * tested), weights))) > 0)
    return times


class HazardFromLog(Problem):
    id = "stats.hazard-from-log"
    title = Text("Интенсивность отказов по журналу испытаний", "Failure rate from a test log")
    lifetime = ("N*max(times)/sum(counts)",)
    given = {
        "N": TESTED,
        "t1": hours(Text("t_н", "t_s"), "начало интервала", "start of the interval").or_zero(),
        "t2": hours(Text("t_к", "t_e"), "конец интервала", "end of the interval"),
        "times": MOMENTS,
        "counts": FAILURES,
    }
    same_length = (("times", "counts"),)
    rules = (ORDERED_TIMES, COUNTS_RULE)
    steps = {
        "before": count("n", "Число отказов до начала интервала", "Failures before the interval"),
        "dn": count("Δn", "Число отказов внутри интервала", "Failures inside the interval"),
        "dt": hours("Δt", "Длина интервала", "The interval's length").exact(),
        "started": count(
            AT_START, "Число изделий, работоспособных в начале интервала", "Items working at its start"
        ),
        "left": count(AT_END, "Число изделий, работоспособных в конце интервала", "Items working at its end"),
    }
    answers = {
        "hazard": HAZARD.named(
            "интенсивность отказов на интервале от $t1$ до $t2$", "failure rate from $t1$ to $t2$"
        )
    }

    def draw(self, d: Draw) -> None:
        d.settle("t1", "t2")
        # A pinned interval must lie inside the log.
        spacing = d.given.get("t2", 0) / d.rng.uniform(3, 6) or d.given.get("t1", 0) / d.rng.uniform(1, 4)
        times = sorted(draw_log(d, d.rng.uniform(0.25, 0.6), rounded(spacing, 1)))
        first = d.rng.randint(1, min(3, len(times) - 2))
        last = d.rng.randint(first + 1, max(first + 1, len(times) - 2))
        start = d.give("t1", (times[first - 1] + times[first]) / 2)
        end = d.give("t2", times[last] + (times[last] - times[last - 1]) / 2)
        d.prefer(start not in times and end not in times and any(start < time < end for time in times))
        d.prefer(end < times[-1])

    def state(self, s: Statement) -> None:
        s.say(
            "На испытания {N?поставлен|поставлены|поставлено} {N=:item}. В журнале записаны все отказы с "
            "начала испытаний: наработка и число изделий, отказавших при этой наработке. Рассматривается "
            "интервал от {t1=} до {t2=}.",
            "A batch of {N=:item} was put on test. The log lists every failure since the start: the time, "
            "and how many items failed at that time. Consider the interval from {t1=} to {t2=}.",
        )
        if s["t1"] in s["times"] or s["t2"] in s["times"]:
            s.say(
                "Отказы в момент $t1$ в интервал не входят, а в момент $t2$ — входят.",
                "Failures at $t1$ are outside the interval, and those at $t2$ are inside.",
            )
        s.table("times", "counts")
        state_method(s)

    def solve(self, w: Work) -> None:
        log = list(enumerate(w["times"], 1))
        before = [f"counts[{i}]" for i, time in log if time <= w["t1"]]
        inside = [f"counts[{i}]" for i, time in log if w["t1"] < time <= w["t2"]]
        w.step("before", " + ".join(before) or "0")
        w.step("dn", " + ".join(inside) or "0")
        w.step("dt", "t2 - t1", slips={END_FOR_WIDTH: "t2"})
        w.step("started", "N - before", slips={EARLIER_FAILURES_LOST: "N"})
        w.step("left", "started - dn")
        hazard_step(w, "hazard", failures="dn", width="dt", start="started", end="left")


class MeanLifeInspections(Problem):
    id = "stats.mean-life-inspections"
    title = Text("Средняя наработка по результатам осмотров", "Mean life from inspections")
    lifetime = ("N*T/sum(counts)",)
    given = {"N": TESTED, "times": MOMENTS, "counts": FAILURES}
    same_length = (("times", "counts"),)
    rules = (COUNTS_RULE,)
    steps = {
        "last": hours(Text("t_к", "t_e")),
        "left": count(
            AT_END,
            "Число изделий, не отказавших к последнему осмотру",
            "Items still working at the last inspection",
        ),
        "lived": hours("S", "Суммарная наработка отказавших изделий", "Total life of the failed items"),
    }
    answers = {"T": MEAN_LIFE, **CLASSIFICATION}
    forms = DURABILITY_FORM

    def draw(self, d: Draw) -> None:
        draw_log(d, d.rng.uniform(0.35, 0.85))

    def state(self, s: Statement) -> None:
        s.say(
            "Партию из {N=:item.gen} периодически осматривали. В таблице указаны наработка к моменту осмотра "
            "и число новых отказов, найденных при нём. Считайте, что отказ происходит в момент осмотра, а "
            "наработка неотказавших изделий равна наработке при последнем осмотре.",
            "A batch of {N=:item} was inspected from time to time. The table shows the time of each "
            "inspection and the new failures that it found. Take a failure to occur at its inspection, and "
            "the life of each survivor to be the time of the last inspection.",
        )
        s.table("times", "counts")
        if s.wording == "durability":
            s.say(*FAILURE_ENDS_LIFE)
        state_classifying(s, BATCH_IN_SERVICE)

    def solve(self, w: Work) -> None:
        is_useful_life = w.wording == "durability"
        if is_useful_life:
            w.describe("T", hours(Text("T_р", "T_L"), "средний ресурс", "mean useful life"))
        w.let("last", "max(times)")
        w.step("left", "N - sum(counts)")
        w.step("lived", "sum(counts*times)")
        w.step("T", "(lived + left*last)/N", slips={SURVIVORS_LEFT_OUT: "lived/(N - left)"})
        say_lower_bound(w)
        classify(w, "durability" if is_useful_life else "reliability", BATCH_IN_SERVICE)
