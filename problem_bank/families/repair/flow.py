"""The failure flow: failures of repairable items per item and per hour."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from problem_bank.families.common_mistakes import END_FOR_WIDTH, FIRST_PERIOD_COUNTED
from problem_bank.families.repair.shared import (
    ALL_FAILURES,
    FAILURES_EACH,
    ITEM_NUMBERS,
    ITEMS,
    UPSIDE_DOWN,
    Repairable,
)
from problem_bank.kit import (
    Draw,
    Mistake,
    Statement,
    Text,
    UserError,
    Work,
    count,
    hours,
    mistake,
    per_hour,
    probability,
)

OPERATING_TIME = hours("t", "наработка каждого изделия", "operating time of each item")
TIMES = (240, 300, 360, 400, 480, 500, 600, 720, 800, 960, 1000, 1200, 1500, 1800, 2000)
FLOW_NOTE = Text(
    "Параметр потока отказов — это среднее число отказов одного изделия за час работы. Отказавшие изделия "
    "восстанавливают, поэтому в знаменателе стоят все $N$ изделий",
    "The failure flow is the mean number of failures of one item in an hour of work. Failed items are "
    "repaired, so all $N$ of them are in the denominator",
)
_COUNTED_FROM_THE_START = Text(
    "Отказы подсчитали дважды, оба раза с начала наблюдения: при наработке каждого изделия {t=} и ещё через "
    "{dt=} работы.",
    "Failures were counted twice, both times from the start: when each item had run for {t=}, and after "
    "another {dt=} of work.",
)
_COUNTED_BY_PERIODS = Text(
    "Отказы подсчитали отдельно за первые {t=} работы каждого изделия и за следующие {dt=}.",
    "Failures were counted apart for each item's first {t=} of work and for the next {dt=}.",
)

FLOW_OF_THE_FLEET = mistake(
    "flow-not-per-item",
    "Число отказов не разделено на число изделий",
    "The failures are not divided by the number of items",
)
FAILED_ITEMS_ONLY = mistake(
    "flow-of-failed-items",
    "Отказы отнесены только к отказывавшим изделиям, а не ко всем наблюдаемым",
    "The failures are divided by the items that failed, not by all that were observed",
)
FAILURES_FOR_ITEMS = mistake(
    "failures-for-failed-items",
    "Вместо числа отказавших изделий взято число отказов",
    "The number of failures is used for the number of items that failed",
)


class Flow(Repairable):
    id = "repair.flow"
    title = Text("Параметр потока отказов", "Failure flow")
    lifetime = ("1/omega",)
    given = {"t": OPERATING_TIME, "failures": FAILURES_EACH}
    steps = {"N": ITEMS, "n": ALL_FAILURES}
    answers = {
        "omega": per_hour(
            "ω^*", "параметр потока отказов (на одно изделие)", "failure flow (failure intensity of one item)"
        )
    }

    def draw(self, d: Draw) -> None:
        d.pick("t", TIMES)
        mean = d.rng.uniform(5, 25)
        d.give("failures", [d.grid(0.6 * mean, 1.4 * mean) for _ in range(d.rng.randint(3, 7))])

    def state(self, s: Statement) -> None:
        s.say(
            "Наблюдали за группой однотипных {items.gen}; каждый проработал {t=}. После отказов изделия "
            "восстанавливали; время ремонта в наработку не входит. Число отказов каждого изделия указано в "
            "таблице.",
            "Each {item} in a fleet of one type ran for {t=}. Failed items were repaired, and repairs do not "
            "count as operating time. The table shows each item's failures.",
        )
        s.table(ITEM_NUMBERS, "failures")

    def solve(self, w: Work) -> None:
        w.found("N", len(w["failures"]))
        w.step("n", "sum(failures)")
        w.step("omega", "n/(N*t)", FLOW_NOTE, slips={FLOW_OF_THE_FLEET: "n/t", UPSIDE_DOWN: "N*t/n"})


def item_by_item(first: list[Decimal], total: list[Decimal]) -> tuple[list[Decimal], list[Decimal]]:
    """The two lists at one length. If they do not name the items in one order, the largest are paired."""
    length = max(len(first), len(total))
    first, total = (counts + [Decimal(0)] * (length - len(counts)) for counts in (first, total))
    if all(early <= late for early, late in zip(first, total, strict=True)):
        return first, total
    return sorted(first, reverse=True), sorted(total, reverse=True)


class FlowTwoPeriods(Repairable):
    id = "repair.flow-two-periods"
    title = Text("Поток отказов за два периода", "Failure flow over two periods")
    lifetime = ("1/omega2",)
    given = {
        "N": ITEMS,
        "t": OPERATING_TIME,
        "dt": hours("Δt", "длина следующего интервала", "length of the next interval"),
        "first": FAILURES_EACH.written("n_#(t)").or_empty(),
        "total": FAILURES_EACH.written("n_#(t + Δt)").or_empty(),
    }
    steps = {
        "failed_1": count(
            "m(t)",
            "Число изделий, отказавших хотя бы раз за наработку $t$",
            "Items that failed at least once by $t$",
        ),
        "failed_2": count(
            "m(t + Δt)",
            "Число изделий, отказавших хотя бы раз за наработку $t + dt$",
            "Items that failed at least once by $t + dt$",
        ),
        "n1": count("n(t)", "Общее число отказов за наработку $t$", "All the failures by $t$"),
        "n2": count("n(t + Δt)", "Общее число отказов за наработку $t + dt$", "All the failures by $t + dt$"),
    }
    answers = {
        "P1": probability(
            "P^*(t)", "вероятность безотказной работы за наработку $t$", "probability of no failure by $t$"
        ).or_zero(),
        "P2": probability(
            "P^*(t + Δt)",
            "вероятность безотказной работы за наработку $t + dt$",
            "probability of no failure by $t + dt$",
        ).or_zero(),
        "omega1": per_hour(
            "ω^*_1", "параметр потока отказов на интервале от 0 до $t$", "failure flow from 0 to $t$"
        ).or_zero(),
        "omega2": per_hour(
            "ω^*_2",
            "параметр потока отказов на интервале от 0 до $t + dt$",
            "failure flow from 0 to $t + dt$",
        ),
        "omega_between": per_hour(
            "ω^*_{12}",
            "параметр потока отказов на интервале от $t$ до $t + dt$",
            "failure flow from $t$ to $t + dt$",
        ),
    }

    forms = {
        "totals": Text("отказы с начала наблюдения, нарастающим итогом", "running totals from the start"),
        "increments": Text("отказы за каждый из двух периодов", "the failures of each of the two periods"),
    }

    def validate(self, given: Mapping[str, Any]) -> None:
        first, total = item_by_item(given["first"], given["total"])
        if len(total) > given["N"]:
            raise UserError(
                f"в списках отказов больше изделий, чем N = {given['N']}",
                f"the lists of failures hold more items than N = {given['N']}",
            )
        if any(early > late for early, late in zip(first, total, strict=True)):
            raise UserError(
                "total — это отказы с самого начала: у изделия их не может быть меньше, чем в first",
                "total counts from the very start: an item cannot have fewer failures there than in first",
            )

    def draw(self, d: Draw) -> None:
        listed = max(len(d.given.get(name, ())) for name in ("first", "total"))
        items = d.between("N", max(5, listed), max(16, 2 * listed))
        period = d.pick("t", TIMES)
        d.pick("dt", [time for time in TIMES if period / 2 <= time <= 2 * period] or [period])
        failed = max(listed, 1, min(items - 1, d.rng.randint(3, 8)))
        if "total" in d.given:
            d.give("first", [d.rng.randint(0, late) for late in d.given["total"]])
            return
        early = 0 if d.rng.random() < 0.15 else d.rng.randint(min(2, failed), max(min(2, failed), failed - 1))
        first = d.give("first", [d.rng.randint(1, 4) for _ in range(early)])
        d.give("total", [n + d.rng.randint(1, 5) for n in first + [0] * (failed - len(first))])

    def state(self, s: Statement) -> None:
        by_periods = s.wording == "increments"
        counted = _COUNTED_BY_PERIODS if by_periods else _COUNTED_FROM_THE_START
        s.say(
            "Под наблюдением {N?находился|находились|находилось} {N=:item}; отказавшие изделия "
            f"восстанавливали. {counted.ru}",
            f"A fleet of {{N=:item}} was observed, and failed items were repaired. {counted.en}",
        )
        first, total = item_by_item(s["first"], s["total"])
        if not total:
            s.say("Отказов не было.", "There were no failures.")
            return
        s.say(
            "В таблице числа отказов указаны отдельно для каждого изделия. Изделия, которых в ней нет, не "
            "отказали ни разу.",
            "The table shows the failures item by item. An item that is not in it never failed.",
        )
        s.let("first", first)
        s.let("total", total)
        s.let("added", "total - first", FAILURES_EACH.written("n_#(Δt)"))
        s.table(ITEM_NUMBERS, "first", "added" if by_periods else "total")

    def solve(self, w: Work) -> None:
        w.say(
            "Безотказно работали только те изделия, у которых не было ни одного отказа. Поэтому для "
            "вероятностей считаем отказавшие изделия, а для потока отказов — сами отказы, включая повторные.",
            "Only an item with no failure at all has survived. So the probabilities count the items that "
            "failed, and the failure flow counts the failures themselves, repeated ones included.",
        )
        if w.wording == "increments" and w.values["total"]:
            w.let("summed", item_by_item(w.values["first"], w.values["total"])[1], self.given["total"])
            w.say(
                "Складываем отказы каждого изделия за оба периода и получаем `n_i(t + Δt)`: {summed}.",
                "Add each item's failures of the two periods, which gives `n_i(t + Δt)`: {summed}.",
            )
        for period, name in enumerate(("first", "total"), 1):
            w.found(f"failed_{period}", sum(failures > 0 for failures in w[name]))
            w.step(f"P{period}", f"1 - failed_{period}/N", slips={FAILURES_FOR_ITEMS: f"1 - sum({name})/N"})
        w.step("n1", "sum(first)")
        w.step("omega1", "n1/(N*t)", FLOW_NOTE, slips=self._miscounted("n1", "failed_1", "t"))
        w.step("n2", "sum(total)")
        w.step("omega2", "n2/(N*(t + dt))", slips=self._miscounted("n2", "failed_2", "(t + dt)"))
        w.step(
            "omega_between",
            "(n2 - n1)/(N*dt)",
            slips={
                **self._miscounted("(n2 - n1)", "failed_2", "dt"),
                FIRST_PERIOD_COUNTED: "n2/(N*dt)",
                END_FOR_WIDTH: "(n2 - n1)/(N*(t + dt))",
            },
        )

    def is_clear(self, w: Work) -> bool:
        """With one flow in both periods, all three answers are one number."""
        return bool(w["n1"] * (w["t"] + w["dt"]) != w["n2"] * w["t"])

    @staticmethod
    def _miscounted(failures: str, failed: str, time: str) -> dict[Mistake, str]:
        return {FLOW_OF_THE_FLEET: f"{failures}/{time}", FAILED_ITEMS_ONLY: f"{failures}/({failed}*{time})"}
