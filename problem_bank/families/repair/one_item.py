"""The mean time between failures of one item."""

import math
from decimal import Decimal
from itertools import accumulate

from problem_bank.families.common_mistakes import MEAN_OVER_N_LESS_ONE
from problem_bank.families.repair.figures import law_plot, timeline
from problem_bank.families.repair.shared import (
    FAILURE_NUMBERS,
    FAILURES,
    MEAN_TIME_AS_RATE,
    MTBF,
    ONE_PERIOD_MORE,
    UPTIME,
    Repairable,
    find_mtbf,
    scattered,
)
from problem_bank.kit import Draw, Statement, Text, Work, hours, mistake, probability, rounded, rule

MOMENTS_AS_INTERVALS = mistake(
    "moments-as-intervals",
    "Усреднены моменты отказов, а не наработки между отказами",
    "The moments of the failures are averaged, not the times between them",
)
READING_FOR_UPTIME = mistake(
    "first-reading-kept",
    "Из конечного показания счётчика не вычтено начальное",
    "The meter's first reading is not subtracted from the last",
)


def show_failures(w: Work, moments: list[Decimal]) -> None:
    w.figure(
        lambda scope: timeline(scope, [(moment, Decimal(0)) for moment in moments], moments[-1]),
        Text(
            "Отказы (стрелки) и наработки между ними, ч",
            "The failures (arrows) and the operating times between them, h",
        ),
    )


class Mtbf(Repairable):
    id = "repair.mtbf"
    title = Text("Средняя наработка на отказ", "Mean time between failures")
    given = {"intervals": hours("t_#", "наработка", "operating time").each()}
    steps = {"n": FAILURES, "uptime": UPTIME}
    answers = {"T": MTBF}

    def draw(self, d: Draw) -> None:
        mean = 15 * 40 ** d.rng.random()
        d.give("intervals", scattered(d, mean, d.rng.randint(6, 10), 0.1 if mean < 50 else 1))

    def state(self, s: Statement) -> None:
        s.say(
            "После каждого отказа {item} восстанавливали и снова пускали в работу. В таблице для каждого "
            "отказа указана наработка от предыдущего пуска до этого отказа.",
            "After each failure a {item} was repaired and started again. For each failure the table shows "
            "the operating time since the last start.",
        )
        s.table(FAILURE_NUMBERS, "intervals")

    def solve(self, w: Work) -> None:
        show_failures(w, list(accumulate(w["intervals"])))
        w.found("n", len(w["intervals"]))
        w.step("uptime", "sum(intervals)")
        find_mtbf(w, {MEAN_OVER_N_LESS_ONE: "uptime/(n - 1)"})


class MtbfFromMoments(Repairable):
    id = "repair.mtbf-from-moments"
    title = Text("Показатели безотказности по моментам отказов", "Reliability from the moments of failures")
    given = {
        "moments": hours("τ_#", "момент отказа", "moment of failure").each(),
        "t": hours("t_#", "заданная наработка", "required operating time").or_zero().each(),
    }
    rules = (
        rule(
            "diff(moments) >= 0",
            "моменты отказов должны идти по возрастанию",
            "the moments of the failures must be in increasing order",
        ),
    )
    steps = {
        "n": FAILURES,
        "uptime": UPTIME.exact(),
    }
    answers = {
        "T": MTBF,
        "P": probability(
            "P(t_#)", "вероятность безотказной работы за наработку `t_#`", "survival probability over `t_#`"
        ).each(),
        "Q": probability(
            "Q(t_#)", "вероятность отказа за наработку `t_#`", "probability of failure within `t_#`"
        ).each(),
    }

    def draw(self, d: Draw) -> None:
        gaps = scattered(d, d.rng.uniform(80, 600), d.rng.randint(5, 8), 1)
        moments = d.give("moments", list(accumulate(gaps)))
        mean = max(moments) / len(moments)
        shares = (d.rng.uniform(0.15, 0.6), d.rng.uniform(0.9, 2.2))
        d.give("t", [rounded(share * mean) for share in shares])

    def state(self, s: Statement) -> None:
        s.say(
            "В таблице указаны моменты отказов {item.gen}: его наработка от начала эксплуатации до каждого "
            "отказа. После отказа {item} восстанавливали; на последнем отказе наблюдение закончили. "
            "Наработка между отказами распределена по экспоненциальному закону. Безотказность требуется "
            "оценить для наработки {t=}.",
            "The table shows when a {item} failed: its operating time from the start of service to each "
            "failure. It was repaired each time, and observation ended at the last failure. The time "
            "between failures is exponential. Reliability is to be estimated for {t=}.",
        )
        s.table(FAILURE_NUMBERS, "moments")

    def solve(self, w: Work) -> None:
        show_failures(w, w["moments"])
        w.found("n", len(w["moments"]))
        last = Text(
            "Моменты отсчитаны от начала эксплуатации, поэтому вся наработка равна последнему из них",
            "The moments are counted from the start of service, so the last one is the whole operating time",
        )
        w.step("uptime", f"moments[{len(w['moments'])}]", last)
        find_mtbf(w, {MOMENTS_AS_INTERVALS: "sum(moments)/n"})
        note = Text(
            "Вероятность безотказной работы при экспоненциальном законе",
            "The survival probability under the exponential law",
        )
        w.step("P", "exp(-(t/T))", note, slips={MEAN_TIME_AS_RATE: "exp(-T/t)"})
        w.step("Q", "1 - P", Text("Вероятность отказа", "The probability of failure"))
        w.figure(
            lambda scope: law_plot(scope, "`P(t)`", lambda x: math.exp(-x), scope["T"], scope["t"]),
            Text("Вероятность безотказной работы", "The survival probability"),
            about="P",
        )


class MtbfMeter(Repairable):
    id = "repair.mtbf-meter"
    title = Text("Наработка на отказ по счётчику", "Mean time between failures from an hour meter")
    given = {
        "start": hours(Text("t_н", "t_s"), "начальное показание счётчика", "first meter reading").or_zero(),
        "end": hours(Text("t_к", "t_e"), "конечное показание счётчика", "last meter reading"),
        "failures": FAILURES,
    }
    rules = (
        rule(
            "start < end",
            "конечное показание счётчика должно быть больше начального",
            "the last meter reading must exceed the first",
        ),
    )
    steps = {"uptime": UPTIME.named("наработка за время наблюдения", "operating time under observation")}
    answers = {"T": MTBF}
    wording = Text(
        "В начале наблюдения счётчик наработки {item.gen} показывал {start=}, а в конце — {end=}. За время "
        "наблюдения {failures?произошёл|произошли|произошло} {failures=:отказ|отказа|отказов}. На время "
        "ремонта счётчик останавливается.",
        "The hour meter of a {item} read {start=} when observation began and {end=} when it ended. In "
        "between there {failures?was|were} {failures=:failure|failures}. The meter stops during repairs.",
    )

    def draw(self, d: Draw) -> None:
        latest = d.given.get("end", 2400)
        start = d.between("start", latest / 20, latest / 2)
        d.between("end", start + 600, start + 4000)
        d.between("failures", 4, 20)

    def solve(self, w: Work) -> None:
        note = Text(
            "Отказы считали только во время наблюдения, поэтому и наработку берём только за это время",
            "Failures were counted only during the observation, so only its operating time counts",
        )
        w.step("uptime", "end - start", note, slips={READING_FOR_UPTIME: "end"})
        find_mtbf(w, {ONE_PERIOD_MORE: "uptime/(failures + 1)"}, "failures")
