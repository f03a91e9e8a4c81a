"""A test with one count at its end."""

from problem_bank.families.classifying import (
    CLASSIFICATION,
    TESTED_BATCH,
    classify,
    state_classifying,
)
from problem_bank.families.common import BATCHES, DURATIONS
from problem_bank.families.stats.shared import (
    AT_END,
    AT_START,
    DURATION,
    FAILED,
    FAILED_RULE,
    HAZARD,
    TESTED,
    HazardProblem,
    draw_batch,
    hazard_step,
)
from problem_bank.kit import Draw, Problem, Statement, Text, Work, count, mistake, probability, rule

SURVIVAL = probability(
    "P^*", "вероятность безотказной работы за время испытаний", "survival probability over the test"
)
FAILURE = probability("Q^*", "вероятность отказа за время испытаний", "probability of failure over the test")
WORKING = count(Text("N_р", "N_w"), "число работоспособных изделий", "surviving items").or_zero()

ODDS_FOR_SHARE = mistake(
    "odds-for-share",
    "Число отказавших изделий разделено на число работоспособных, а не всех испытываемых",
    "The failed items are divided by the survivors, not by all that were tested",
)


class Survival(Problem):
    id = "stats.survival"
    title = Text("Вероятность безотказной работы по числу отказов", "Survival probability from the failures")
    lifetime = ("N*t/failed",)
    given = {"N": TESTED, "t": DURATION.or_zero().optional(), "failed": FAILED}
    answers = {"P": SURVIVAL, "Q": FAILURE, **CLASSIFICATION}
    rules = (FAILED_RULE,)
    wording = Text(
        "На испытания {N?поставлен|поставлены|поставлено} {N=:item}. За время испытаний[[ {t=}]] "
        "{failed?отказал|отказали|отказало} {failed=:item}.",
        "A batch of {N=:item} was put on test[[ for {t=}]], and {failed=} of them failed.",
    )

    def draw(self, d: Draw) -> None:
        d.settle("failed")
        tested = draw_batch(d, BATCHES, ["failed"], 0.02, 0.4)
        if d.sometimes("t", 0.8):
            d.pick("t", DURATIONS)
        d.between("failed", 0.02 * tested, 0.4 * tested)

    def state(self, s: Statement) -> None:
        super().state(s)
        state_classifying(s, TESTED_BATCH)

    def solve(self, w: Work) -> None:
        w.step("P", "1 - failed/N", slips={ODDS_FOR_SHARE: "1 - failed/(N - failed)"})
        w.step("Q", "1 - P")
        classify(w, "reliability", TESTED_BATCH)


class Survivors(Problem):
    id = "stats.survivors"
    title = Text(
        "Вероятность безотказной работы по числу уцелевших", "Survival probability from the survivors"
    )
    lifetime = ("N*t/(N - survivors)",)
    given = {"N": TESTED, "t": DURATION.or_zero().optional(), "survivors": WORKING}
    answers = {"P": SURVIVAL, "Q": FAILURE}
    rules = (rule("survivors <= N", "работоспособных изделий больше, чем всех", "more survivors than items"),)
    wording = Text(
        "Испытывалась партия из {N=:item.gen}. К концу испытаний[[, длившихся {t=},]] работоспособность "
        "{survivors?сохранил|сохранили|сохранили} {survivors=:item}.",
        "A batch of {N=:item} was tested[[ for {t=}]]. At the end {survivors=} of them "
        "{survivors?was|were} still working.",
    )

    def draw(self, d: Draw) -> None:
        d.settle("survivors")
        tested = draw_batch(d, BATCHES, ["survivors"], 0.6, 0.98)
        if d.sometimes("t", 0.8):
            d.pick("t", DURATIONS)
        d.between("survivors", 0.6 * tested, 0.98 * tested)

    def solve(self, w: Work) -> None:
        w.step("P", "survivors/N", slips={ODDS_FOR_SHARE: "1 - (N - survivors)/survivors"})
        w.step("Q", "1 - P")


class Hazard(HazardProblem):
    id = "stats.hazard"
    title = Text("Интенсивность отказов на одном интервале", "Failure rate over one interval")
    lifetime = ("1/hazard",)
    given = {"N": TESTED, "t": DURATION.written("Δt"), "failed": FAILED.written("Δn")}
    steps = {
        "started": WORKING.written(AT_START).named(
            "число изделий, работоспособных в начале испытаний", "items working at the start"
        ),
        "left": WORKING.written(AT_END).named(
            "число изделий, работоспособных в конце испытаний", "items working at the end"
        ),
    }
    answers = {
        "hazard": HAZARD.named("интенсивность отказов за время испытаний", "failure rate over the test")
    }
    rules = (FAILED_RULE,)
    wording = Text(
        "Партию из {N=:item.gen} испытывали в течение {t=}; отказавшие изделия не заменяли. За это время "
        "{failed?отказал|отказали|отказало} {failed=:item}.",
        "A batch of {N=:item} was tested for {t=} with no replacement, and {failed=} of them failed.",
    )

    def draw(self, d: Draw) -> None:
        d.settle("failed")
        tested = draw_batch(d, BATCHES, ["failed"], 0.06, 0.35)
        d.pick("t", DURATIONS)
        d.between("failed", 0.06 * tested, 0.35 * tested)

    def solve(self, w: Work) -> None:
        w.step(
            "started",
            "N",
            Text("В начале испытаний работоспособны все изделия", "All items work at the start"),
        )
        w.step("left", "N - failed")
        hazard_step(w, "hazard", failures="failed", width="t", start="started", end="left")
