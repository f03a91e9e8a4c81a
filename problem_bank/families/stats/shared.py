"""What the types of this family have in common: the test, and the three books' failure rates."""

from collections.abc import Sequence
from typing import NamedTuple

from problem_bank.formula.evaluate import flattened
from problem_bank.kit import (
    Draw,
    Mistake,
    Problem,
    Statement,
    Text,
    Work,
    count,
    hours,
    mistake,
    number,
    per_hour,
    rounded,
    rule,
)

TESTED = count("N", "число испытываемых изделий", "items on test")
DURATION = hours("t", "время испытаний", "test time")
FAILED = count("n", "число отказавших изделий", "failed items").or_zero()
DENSITY = per_hour("f^*", "частота отказов", "failure density").or_zero()
HAZARD = per_hour("λ^*", "интенсивность отказов", "failure rate").or_zero().or_undefined()
MEAN_AT_RISK = number(
    Text("N_{ср}", "N_m"), "среднее число работоспособных изделий", "mean number of working items"
).or_zero()

DURABILITY_FORM = {
    "durability": Text(
        "речь идёт о ресурсе, а не о наработке до отказа", "useful life in place of time to failure"
    )
}
FAILURE_ENDS_LIFE = Text(
    "Отказавшее изделие достигает предельного состояния, поэтому его наработка — это его ресурс.",
    "A failed item has reached its limit state, so its operating time is its useful life.",
)

TOO_MANY_FAILURES = Text("отказов больше, чем изделий", "more failures than items")
FAILED_RULE = rule("failed <= N", *TOO_MANY_FAILURES)
COUNTS_RULE = rule("sum(counts) <= N", *TOO_MANY_FAILURES)

SURVIVORS_FOR_N = mistake(
    "survivors-in-density",
    "В частоте отказов число отказов разделено на число работоспособных изделий, а не всех испытываемых",
    "The failure density is divided by the surviving items, not by all that were tested",
)
EARLIER_FAILURES_LOST = mistake(
    "earlier-failures-lost",
    "Не учтены отказы, случившиеся до начала интервала",
    "The failures before the interval are left out",
)


def draw_batch(d: Draw, batches: Sequence[int], counts: Sequence[str], low: float, high: float) -> int:
    """A round batch, of which the pinned `counts` together make a share from `low` to `high`."""
    items = sum(sum(flattened(d.given.get(name, []))) for name in counts)
    fitting = [batch for batch in batches if not items or low <= items / batch <= high]
    if items and len(fitting) < 3:
        fitting.append(round(rounded(items / d.rng.uniform(low, high))))
    tested: int = d.pick("N", fitting)
    return tested


class Denominator(NamedTuple):
    """One book's B in λ* = Δn/(B·Δt): how a sheet states it, and the mistake of using it
    against the sheet."""

    stated: Text
    mistaken: Mistake


DENOMINATORS = {
    "mean": Denominator(
        Text(
            "`λ^* = Δn/(N_{ср}·Δt)`, где `N_{ср}` — полусумма чисел изделий, работоспособных в начале и в "
            "конце",
            "`λ^* = Δn/(N_m·Δt)`, where `N_m` is the mean of the numbers of items working at the start and "
            "the end of",
        ),
        mistake(
            "hazard-mean",
            "Интенсивность отказов отнесена к среднему числу работоспособных изделий, а в задании указано "
            "иное",
            "The failure rate is divided by the mean number of survivors, which is not the stated method",
        ),
    ),
    "start": Denominator(
        Text(
            "`λ^* = Δn/(N_н·Δt)`, где `N_н` — число изделий, работоспособных в начале",
            "`λ^* = Δn/(N_s·Δt)`, where `N_s` is the number of items working at the start of",
        ),
        mistake(
            "hazard-start",
            "Интенсивность отказов отнесена к числу изделий в начале интервала, а в задании указано иное",
            "The failure rate is divided by the survivors at the interval's start, which is not the stated "
            "method",
        ),
    ),
    "end": Denominator(
        Text(
            "`λ^* = Δn/(N_к·Δt)`, где `N_к` — число изделий, работоспособных в конце",
            "`λ^* = Δn/(N_e·Δt)`, where `N_e` is the number of items working at the end of",
        ),
        mistake(
            "hazard-end",
            "Интенсивность отказов отнесена к числу изделий в конце интервала, а в задании указано иное",
            "The failure rate is divided by the survivors at the interval's end, which is not the stated "
            "method",
        ),
    ),
}
AT_START = Text("N_н", "N_s")
AT_END = Text("N_к", "N_e")


def state_method(s: Statement) -> None:
    method = DENOMINATORS[s.conventions.hazard].stated
    s.say(
        f"Интенсивность отказов оценивается по формуле {method.ru} интервала длиной `Δt`, "
        "а `Δn` — число отказов в нём.",
        f"The failure rate is estimated as {method.en} an interval of length `Δt` with `Δn` failures.",
    )


class HazardProblem(Problem):
    """A type that depends on the `hazard` convention, and says which one is in force."""

    def state(self, s: Statement) -> None:
        super().state(s)
        state_method(s)


def by_convention(w: Work, name: str, *, mean: str, start: str, end: str, note: Text | None = None) -> None:
    """A step with a formula for each book; the other books' formulas are its typical mistakes."""
    formulas = {"mean": mean, "start": start, "end": end}
    right = formulas.pop(w.conventions.hazard)
    w.step(name, right, note, slips={DENOMINATORS[book].mistaken: wrong for book, wrong in formulas.items()})


def hazard_step(
    w: Work, name: str, *, failures: str, width: str, start: str, end: str, index: str = ""
) -> None:
    """λ* for an interval, from the names of its failures, its width and the survivors at its two ends.

    `index` tells the mean number of survivors from that of another interval: a digit, or `#` for a list.
    """
    mean = f"({start} + {end})/2"
    if w.conventions.hazard == "mean":
        symbol = Text(f"N_{{ср {index}}}", f"N_{{m,{index}}}") if index else MEAN_AT_RISK.symbol
        quantity = MEAN_AT_RISK.written(symbol)
        w.step(f"{name}_at_risk", mean, quantity=quantity.each() if index == "#" else quantity)
        mean = f"{name}_at_risk"
    by_convention(
        w,
        name,
        mean=f"{failures}/({mean}*{width})",
        start=f"{failures}/({start}*{width})",
        end=f"{failures}/({end}*{width})",
    )
