"""The mean time between failures of a group of items."""

from problem_bank.families.classifying import (
    BATCH_IN_SERVICE,
    CLASSIFICATION,
    classify,
    find_feature,
    state_classifying,
)
from problem_bank.families.common import COUNTS, EDGES
from problem_bank.families.common_mistakes import PER_FAILURE
from problem_bank.families.repair.shared import (
    ALL_FAILURES,
    FAILURES,
    FAILURES_EACH,
    ITEM_NUMBERS,
    ITEMS,
    MEAN_OF_RATIOS,
    MTBF,
    NO_FAILURE,
    PER_ITEM,
    UPTIME,
    Repairable,
    find_mtbf,
    scattered,
)
from problem_bank.families.stats import mean_life
from problem_bank.kit import Draw, Intervals, Statement, Text, Work, hours, mistake, rule

UPTIMES = hours("t_#", "наработка", "operating time").each()
RUN_IN = hours(Text("t_{пр}", "t_0"), "время приработки", "run-in time").or_zero()
SOME_FAILURE = rule("sum(failures) > 0", *NO_FAILURE)

RUN_IN_KEPT = mistake(
    "run-in-kept",
    "Из наработки не вычтено время приработки",
    "The run-in time is not subtracted from the operating time",
)


def pool(w: Work, uptimes: str, failures: str) -> None:
    """T from the names of two lists, with a value for each item."""
    w.say(
        "Изделия однотипны, поэтому их наработки и отказы объединяем. Усреднять наработки на отказ отдельных "
        "изделий нельзя: они найдены по разному числу отказов.",
        "The items are of one type, so their times and failures are pooled. Averaging the items' own means "
        "would be wrong: they rest on different numbers of failures.",
        about="T",
    )
    w.step("uptime", f"sum({uptimes})")
    w.step("n", f"sum({failures})")
    items = f"count({failures})"
    find_mtbf(w, {MEAN_OF_RATIOS: f"sum({uptimes}/{failures})/{items}", PER_ITEM: f"uptime/{items}"})


class MtbfFleet(Repairable):
    id = "repair.mtbf-fleet"
    title = Text(
        "Наработка на отказ и ресурс группы изделий", "Mean time between failures and life of a fleet"
    )
    given = {"uptimes": UPTIMES, "failures": FAILURES_EACH}
    same_length = (("uptimes", "failures"),)
    rules = (SOME_FAILURE,)
    steps = {"uptime": UPTIME, "n": ALL_FAILURES, "N": ITEMS}
    answers = {
        "T": MTBF,
        "life": hours(Text("T_р", "T_L"), "средний ресурс", "mean useful life"),
        **CLASSIFICATION,
        "property": CLASSIFICATION["property"].named(
            "свойство, которое характеризует $T$", "the property that $T$ measures"
        ),
        "life_property": CLASSIFICATION["property"].named(
            "свойство, которое характеризует $life$", "the property that $life$ measures"
        ),
    }

    def draw(self, d: Draw) -> None:
        items = range(d.length("uptimes", "failures", low=3, high=6))
        life, failures = d.rng.uniform(2000, 12000), d.rng.uniform(12, 50)
        d.give("uptimes", [d.grid(0.75 * life, 1.25 * life, 50) for _ in items])
        d.give("failures", [d.grid(0.4 * failures, 1.6 * failures) for _ in items])

    def state(self, s: Statement) -> None:
        is_to_limit = "life" in s.asked or "life_property" in s.asked
        until = Text(" до предельного состояния", " until its limit state") if is_to_limit else Text("", "")
        s.say(
            f"Группу однотипных {{items.gen}} эксплуатировали{until.ru}, восстанавливая после отказов. "
            "В таблице указаны наработка и число отказов каждого изделия за всё это время.",
            f"Each {{item}} in a fleet of one type was run{until.en}, and was repaired after every failure. "
            "The table shows each item's operating time and failures over all that time.",
        )
        s.table(ITEM_NUMBERS, "uptimes", "failures")
        state_classifying(s, BATCH_IN_SERVICE)

    def solve(self, w: Work) -> None:
        pool(w, "uptimes", "failures")
        w.found("N", len(w["uptimes"]))
        note = Text(
            "Ресурс — это наработка до предельного состояния, поэтому суммарную наработку делим на число "
            "изделий",
            "Useful life is the operating time to the limit state, so the total is divided by the items",
        )
        w.step("life", "uptime/N", note, slips={PER_FAILURE: "uptime/n"})
        classify(w, "reliability", BATCH_IN_SERVICE)
        find_feature(w, "life_property", "durability")


class MtbfFleetLog(Repairable):
    id = "repair.mtbf-fleet-log"
    title = Text(
        "Наработка на отказ по журналам группы изделий", "Mean time between failures from a fleet's logs"
    )
    given = {
        "intervals": hours("t_{ij}", "наработки между отказами", "times between failures")
        .or_empty()
        .each()
        .each()
    }
    rules = (rule("count(intervals) > 0", *NO_FAILURE),)
    steps = {"uptimes": UPTIMES, "failures": FAILURES_EACH, "uptime": UPTIME, "n": ALL_FAILURES}
    answers = {"T": MTBF}

    def draw(self, d: Draw) -> None:
        mean = 20 * 20 ** d.rng.random()
        lengths = d.rng.sample(range(3, 9), d.rng.randint(3, 4))
        step = 0.1 if mean < 50 else 1
        d.give("intervals", [scattered(d, mean * d.rng.uniform(0.6, 1.4), n, step) for n in lengths])

    def state(self, s: Statement) -> None:
        s.say(
            "Наблюдали за группой однотипных {items.gen}, которые после отказов восстанавливали. В таблице "
            "для каждого изделия перечислены наработки между отказами; каждая из них закончилась отказом. "
            "Оценка нужна для группы в целом.",
            "A fleet of {items} of one type was observed, and each was repaired after every failure. The "
            "table lists each item's times between failures; every one of them ended in a failure. The "
            "estimate is wanted for the fleet as a whole.",
        )
        s.table(ITEM_NUMBERS, "intervals", across=False)

    def solve(self, w: Work) -> None:
        note = Text(
            "Для каждого изделия находим сумму наработок и их число, равное числу отказов",
            "For each item, add its times and count them, which gives the number of its failures",
        )
        w.let("failures", [len(row) for row in w["intervals"]])
        w.found("uptimes", [sum(row) for row in w["intervals"]], note)
        w.table(ITEM_NUMBERS, "uptimes", "failures", across=True)
        pool(w, "uptimes", "failures")


class MtbfAfterRunIn(Repairable):
    id = "repair.mtbf-after-run-in"
    title = Text("Наработка на отказ после приработки", "Mean time between failures after run-in")
    given = {
        "t": hours("t", "наработка вместе с приработкой", "operating time, run-in included"),
        "run_in": RUN_IN.written(Text("t_{пр #}", "t_{0,#}")).each(),
        "failures": FAILURES_EACH.named("число отказов после приработки", "failures after run-in"),
    }
    same_length = (("run_in", "failures"),)
    rules = (
        SOME_FAILURE,
        rule("run_in < t", "приработка должна закончиться раньше наблюдения", "run-in must end before t"),
    )
    steps = {
        "uptimes": UPTIMES.named("Наработка после приработки", "Operating time after run-in"),
        "uptime": UPTIME,
        "n": ALL_FAILURES,
    }
    answers = {
        "T": MTBF.named(
            "средняя наработка на отказ после приработки", "mean time between failures after run-in"
        )
    }
    forms = {"one-item": Text("одно изделие", "one item"), "fleet": Text("группа изделий", "a fleet")}

    def draw(self, d: Draw) -> None:
        several = d.form == "fleet" if d.form else d.rng.random() < 0.6
        items = range(d.length("run_in", "failures", low=3 if several else 1, high=5 if several else 1))
        least = 4 * max(d.given.get("run_in", [0]))
        total = d.between("t", max(720, least), max(4800, least), 120)
        step = 10 if total > 500 else total / 100
        run_in = d.give("run_in", [d.grid(0.05 * total, 0.2 * total, step) for _ in items])
        d.prefer(max(run_in) <= total / 3)
        d.give("failures", [d.grid(4, 30) for _ in items])

    def state(self, s: Statement) -> None:
        if len(s["failures"]) > 1:
            s.say(
                "Наблюдали за группой однотипных {items.gen}; каждый проработал {t=}, включая приработку. "
                "После отказов изделия восстанавливали. Оценка нужна для группы в целом.",
                "Each {item} in a fleet of one type ran for {t=}, run-in included, and was repaired after "
                "every failure. The estimate is wanted for the fleet as a whole.",
            )
            s.table(ITEM_NUMBERS, "run_in", "failures")
            return
        s.let("own_run_in", "run_in[1]", RUN_IN)
        s.let("n", "failures[1]", FAILURES)
        s.say(
            "{Item} проработал {t=}, из которых первые {own_run_in=} пришлись на приработку. После "
            "приработки {n?произошёл|произошли|произошло} {n=:отказ|отказа|отказов}.",
            "A {item} ran for {t=}, of which the first {own_run_in=} were run-in. After run-in there "
            "{n?was|were} {n=:failure|failures}.",
        )

    def solve(self, w: Work) -> None:
        w.say(
            "Отказы считали только после приработки, поэтому её время в наработку не включаем.",
            "Failures were counted only after run-in, so its time is left out of the operating time.",
        )
        if len(w["failures"]) > 1:
            w.step("uptimes", "t - run_in", slips={RUN_IN_KEPT: "t + 0*run_in"})
            w.table(ITEM_NUMBERS, "uptimes", "failures", across=True)
            pool(w, "uptimes", "failures")
            return
        w.let("own_run_in", "run_in[1]", RUN_IN)
        w.let("n", "failures[1]")
        w.step("uptime", "t - own_run_in", self.steps["uptimes"].name, slips={RUN_IN_KEPT: "t"})
        find_mtbf(w, {})


class MtbfGrouped(mean_life.MttfGrouped):
    id = "repair.mtbf-grouped"
    title = Text(
        "Наработка на отказ по сгруппированным данным", "Mean time between failures from grouped data"
    )
    equipment = "machine"
    given = {"edges": EDGES, "counts": COUNTS.named("число наработок", "number of times")}
    steps = {**mean_life.MttfGrouped.steps, "N": ALL_FAILURES}
    answers = {"T": MTBF}

    def state(self, s: Statement) -> None:
        s.say(
            "Наблюдали за группой однотипных {items.gen}, которые после отказов восстанавливали. Наработки "
            "между отказами всех изделий объединили и сгруппировали по интервалам. Каждую наработку считайте "
            "равной середине её интервала.",
            "A fleet of {items} of one type was observed, and each was repaired after every failure. The "
            "times between failures of all items were pooled and grouped into intervals. Take each time to "
            "be the middle of its interval.",
        )
        s.table(Intervals("edges"), "counts")
