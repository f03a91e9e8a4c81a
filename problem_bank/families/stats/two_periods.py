"""A test with counts at two moments."""

from problem_bank.families.classifying import (
    CLASSIFICATION,
    TESTED_BATCH,
    classify,
    state_classifying,
)
from problem_bank.families.common import BATCHES, DURATIONS
from problem_bank.families.common_mistakes import PRODUCT_FOR_RATIO
from problem_bank.families.stats.shared import (
    DENSITY,
    DURATION,
    EARLIER_FAILURES_LOST,
    FAILED,
    HAZARD,
    SURVIVORS_FOR_N,
    TESTED,
    TOO_MANY_FAILURES,
    draw_batch,
    hazard_step,
    state_method,
)
from problem_bank.kit import Draw, Problem, Statement, Text, Work, count, hours, probability, rule

SURVIVAL_1 = probability(
    "P^*(t)", "вероятность безотказной работы за время $t$", "survival probability at $t$"
)
SURVIVAL_2 = probability(
    "P^*(t + Δt)", "вероятность безотказной работы за время $t + dt$", "survival probability at $t + dt$"
)
_TOTAL = FAILED.written("n(t + Δt)")


class TwoCounts(Problem):
    given = {
        "N": TESTED,
        "t": DURATION.or_zero(),
        "dt": hours("Δt", "длина следующего интервала", "length of the next interval"),
        "n": FAILED,
        "dn": FAILED.written("Δn").named(
            "число отказов в следующем интервале", "failures in the next interval"
        ),
    }
    rules = (rule("n + dn <= N", *TOO_MANY_FAILURES),)
    wording = Text(
        "На испытания {N?поставлен|поставлены|поставлено} {N=:item}. За первые {t=} "
        "{n?отказал|отказали|отказало} {n=:item}, а за следующие {dt=} — ещё {dn=}.",
        "A batch of {N=:item} was put on test. In the first {t=}, {n=} of them failed, "
        "and in the next {dt=} another {dn=} did.",
    )

    forms = {
        "increments": Text("отказы за каждый из двух периодов", "the failures of each of the two periods"),
        "totals": Text("отказы с начала испытаний, нарастающим итогом", "running totals from the start"),
    }

    def state(self, s: Statement) -> None:
        if s.wording != "totals":
            super().state(s)
            return
        s.let("total", "n + dn", _TOTAL)
        s.say(
            "На испытания {N?поставлен|поставлены|поставлено} {N=:item}. За первые {t=} "
            "{n?отказал|отказали|отказало} {n=:item}, а ещё через {dt=} общее число отказов достигло "
            "{total=}.",
            "A batch of {N=:item} was put on test. In the first {t=}, {n=} of them failed, and after another "
            "{dt=} the failures had reached {total=} in all.",
        )

    def draw(self, d: Draw) -> None:
        d.settle("n", "dn")
        tested = draw_batch(d, BATCHES, ["n", "dn"], 0.04, 0.35)
        first = d.pick("t", DURATIONS) or d.rng.choice(DURATIONS)
        d.pick(
            "dt",
            [step for step in (20, 25, 40, 50, *DURATIONS) if first / 10 <= step <= first / 2] or [first],
        )
        failed = d.between("n", 0.05 * tested, 0.35 * tested)
        left = max(tested - failed, 0)
        d.between("dn", 0.04 * left, 0.2 * left)

    def find_survival_2(self, w: Work) -> None:
        if w.wording == "totals":
            w.let("total", "n + dn", _TOTAL)
            w.say("Число отказов за второй период:", "The failures of the second period:")
            w.display("$dn = total - n$ = $$total - n$$ = {dn}")
        w.step("P2", "1 - (n + dn)/N", slips={EARLIER_FAILURES_LOST: "1 - dn/N"})


class TwoPeriods(TwoCounts):
    id = "stats.two-periods"
    title = Text("Показатели безотказности за два периода", "Indicators over two periods of a test")
    lifetime = ("N*(t + dt)/(n + dn)",)
    steps = {
        "left_1": count("N(t)", "Число изделий, работоспособных в момент $t$", "Items working at $t$"),
        "left_2": count(
            "N(t + Δt)", "Число изделий, работоспособных в момент $t + dt$", "Items working at $t + dt$"
        ),
    }
    answers = {
        "P1": SURVIVAL_1,
        "Q1": probability("Q^*(t)", "вероятность отказа за время $t$", "probability of failure by $t$"),
        "P2": SURVIVAL_2,
        "Q2": probability(
            "Q^*(t + Δt)", "вероятность отказа за время $t + dt$", "probability of failure by $t + dt$"
        ),
        "f": DENSITY.named(
            "частота отказов на интервале от $t$ до $t + dt$", "failure density from $t$ to $t + dt$"
        ),
        "hazard": HAZARD.named(
            "интенсивность отказов на интервале от $t$ до $t + dt$", "failure rate from $t$ to $t + dt$"
        ),
        "hazard_first": HAZARD.written("λ^*_1")
        .named("интенсивность отказов на интервале от 0 до $t$", "failure rate from 0 to $t$")
        .optional(),
        **CLASSIFICATION,
    }

    def state(self, s: Statement) -> None:
        super().state(s)
        if "hazard" in s.asked or "hazard_first" in s.asked:
            state_method(s)
        state_classifying(s, TESTED_BATCH)

    def solve(self, w: Work) -> None:
        w.step("P1", "1 - n/N")
        w.step("Q1", "1 - P1")
        self.find_survival_2(w)
        w.step("Q2", "1 - P2")
        w.step("f", "dn/(N*dt)", slips={SURVIVORS_FOR_N: "dn/((N - n)*dt)"})
        w.step("left_1", "N - n")
        w.step("left_2", "left_1 - dn")
        hazard_step(w, "hazard", failures="dn", width="dt", start="left_1", end="left_2")
        hazard_step(w, "hazard_first", failures="n", width="t", start="N", end="left_1", index="1")
        classify(w, "reliability", TESTED_BATCH)


class IntervalSurvival(TwoCounts):
    id = "stats.interval-survival"
    title = Text("Вероятность безотказной работы на интервале", "Survival over an interval")
    lifetime = ("N*(t + dt)/(n + dn)",)
    answers = {
        "P1": SURVIVAL_1,
        "P2": SURVIVAL_2,
        "P_cond": probability(
            "P^*(t, t + Δt)",
            "вероятность безотказной работы от $t$ до $t + dt$ для изделия, работоспособного в момент $t$",
            "probability that an item working at $t$ survives to $t + dt$",
        ).or_undefined(),
    }

    def solve(self, w: Work) -> None:
        w.step("P1", "1 - n/N")
        self.find_survival_2(w)
        w.step("P_cond", "P2/P1", slips={PRODUCT_FOR_RATIO: "P2*P1"})
