"""Inverse problems: an indicator is known, and a number of items is sought."""

import math
from collections.abc import Sequence
from fractions import Fraction

from problem_bank.declaring.draw import tidy
from problem_bank.families.common import BATCHES, DURATIONS, ORDERED_TIMES
from problem_bank.families.common_mistakes import END_FOR_WIDTH, FIRST_PERIOD_COUNTED
from problem_bank.families.stats.shared import (
    AT_END,
    DENSITY,
    DURATION,
    FAILED,
    HAZARD,
    TESTED,
    TOO_MANY_FAILURES,
    HazardProblem,
    by_convention,
)
from problem_bank.kit import (
    Draw,
    Problem,
    Text,
    UserError,
    Work,
    count,
    expected_count,
    hours,
    mistake,
    number,
    per_hour,
    probability,
    rounded,
    rule,
)

RATE = per_hour(HAZARD.symbol, *HAZARD.name)
SOME_FAILED = count("Δn", *FAILED.name)
ROUND_RATES = [
    digits * 10.0**power for power in (-6, -5, -4) for digits in (10, 12, 15, 16, 20, 25, 30, 40, 50, 60, 80)
]
LEAST_SHARE, MOST_SHARE = 0.06, 0.4
LONGEST_TEST = 20_000
LARGEST_BATCH = 2000
ALREADY_FAILED = {"start": Fraction(0), "mean": Fraction(1, 2), "end": Fraction(1)}
"""What share of an interval's failures each book leaves out of the denominator."""

SURVIVAL_FOR_FAILURE = mistake(
    "survival-for-failure",
    "Число отказов разделено на вероятность безотказной работы, а не на вероятность отказа",
    "The failures are divided by the survival probability, not by the probability of failure",
)
TIME_LEFT_OUT = mistake("time-left-out", "Не учтена длина интервала", "The interval's length is left out")


def widths_for(d: Draw, rate_name: str, widths: tuple[int, ...] = DURATIONS) -> Sequence[float]:
    """The lengths of an interval in which a fair share of the items fails, if the rate is pinned."""
    d.settle(rate_name)
    if rate_name not in d.given:
        return widths
    rate = d.given[rate_name]
    fitting = [width for width in widths if LEAST_SHARE <= rate * width <= MOST_SHARE]
    return fitting or [min(LONGEST_TEST, rounded(d.rng.uniform(LEAST_SHARE, MOST_SHARE) / rate, 1))]


def draw_failing_share(d: Draw, rate_name: str, duration: float, book: str) -> Fraction:
    """Draw a round rate, and return what share of the items that start the interval fails in it."""
    fitting = [rate for rate in ROUND_RATES if LEAST_SHARE <= rate * duration <= MOST_SHARE]
    rate = d.pick(rate_name, fitting or [rounded(0.2 / duration, 1)])
    product = Fraction(str(rate)) * Fraction(str(duration))
    return product / (1 + product * ALREADY_FAILED[book])


def draw_failures(d: Draw, name: str, share: Fraction) -> None:
    """As many as make that share of a whole batch. A pinned number has too few whole batches to insist."""
    d.prefer(d.is_pinned(name) or share.denominator <= LARGEST_BATCH)
    d.between(name, float(60 * share), float(900 * share), share.numerator)


def refuse_if(is_impossible: bool) -> None:
    if is_impossible:
        raise UserError(
            f"интенсивность слишком велика: {TOO_MANY_FAILURES.ru}",
            f"the rate is too high: it gives {TOO_MANY_FAILURES.en}",
        )


class UnitsForFailures(HazardProblem):
    id = "stats.units-for-failures"
    title = Text("Объём партии по интенсивности отказов", "Batch size from the failure rate")
    lifetime = ("1/rate",)
    given = {"rate": RATE, "t": DURATION.written("Δt"), "failed": SOME_FAILED}
    answers = {
        "N": TESTED.named(
            "число изделий, которое нужно поставить на испытания (округлите вверх)",
            "how many items to put on test (round up)",
        )
    }
    wording = Text(
        "Интенсивность отказов {items.gen} равна {rate=}. Испытания продлятся {t=}, отказавшие изделия "
        "заменять не будут. За это время требуется получить {failed=:отказ|отказа|отказов}.",
        "The failure rate of {items} is {rate=}. A test of {t=} with no replacement is to yield "
        "{failed=:failure|failures}.",
    )

    def draw(self, d: Draw) -> None:
        duration = d.pick("t", widths_for(d, "rate"))
        draw_failures(d, "failed", draw_failing_share(d, "rate", duration, d.conventions.hazard))

    def solve(self, w: Work) -> None:
        refuse_if(Fraction(w["rate"] * w["t"]) * (1 - ALREADY_FAILED[w.conventions.hazard]) > 1)
        by_convention(
            w,
            "N",
            mean="ceil(failed/(rate*t) + failed/2)",
            start="ceil(failed/(rate*t))",
            end="ceil(failed/(rate*t) + failed)",
            note=Text(
                "В начале испытаний работоспособны $N$ изделий, в конце — $N - failed$. Подставляем это в "
                "формулу интенсивности отказов и выражаем $N$",
                "There are $N$ working items at the start and $N - failed$ at the end. Put these into the "
                "formula of the failure rate and solve it for $N$",
            ),
        )


class SurvivorsFromHazard(HazardProblem):
    id = "stats.survivors-from-hazard"
    title = Text("Число уцелевших изделий по интенсивности отказов", "Survivors from the failure rate")
    lifetime = ("1/rate",)
    given = {
        "t1": hours("t_1", "начало интервала", "start of the interval").or_zero(),
        "t2": hours("t_2", "конец интервала", "end of the interval"),
        "rate": RATE,
        "dn": SOME_FAILED,
    }
    rules = (ORDERED_TIMES,)
    steps = {
        "dt": hours("Δt", "Длина интервала", "The interval's length").exact(),
        "left": number(AT_END, "число изделий, работоспособных в конце", "items working at the end").exact(),
    }
    answers = {
        "survivors": count(
            "N(t_2)",
            "число изделий, работоспособных в момент $t2$ (с точностью до целого)",
            "items working at $t2$ (to the nearest whole)",
        ),
        "P_cond": probability(
            "P^*(t_1, t_2)",
            "вероятность безотказной работы от $t1$ до $t2$ для изделия, работоспособного в момент $t1$",
            "probability that an item working at $t1$ survives to $t2$",
        ),
    }
    wording = Text(
        "При испытаниях партии {items.gen} на интервале от {t1=} до {t2=} {dn?отказал|отказали|отказало} "
        "{dn=:item}. Интенсивность отказов на этом интервале составила {rate=}.",
        "In a test of {items}, {dn=} of them failed between {t1=} and {t2=}. The failure rate over that "
        "interval was {rate=}.",
    )

    def draw(self, d: Draw) -> None:
        d.settle("t2")
        widths = widths_for(d, "rate", (20, 25, 40, 50, 100, 150, 200, 250, 400, 500))
        start = d.pick("t1", [time for time in DURATIONS if time < d.given.get("t2", time + 1)] or [0])
        end = d.give("t2", start + d.rng.choice(widths))
        width = abs(tidy(end - start)) or 1
        draw_failures(d, "dn", draw_failing_share(d, "rate", width, d.conventions.hazard))

    def solve(self, w: Work) -> None:
        w.step("dt", "t2 - t1", slips={END_FOR_WIDTH: "t2"})
        by_convention(
            w,
            "left",
            mean="dn/(rate*dt) - dn/2",
            start="dn/(rate*dt) - dn",
            end="dn/(rate*dt)",
            note=Text(
                "В конце интервала работоспособны $left$ изделий, в начале — $left + dn$. Подставляем это в "
                "формулу интенсивности отказов и выражаем $left$",
                "There are $left$ working items at the interval's end and $left + dn$ at its start. Put "
                "these into the formula of the failure rate and solve it for $left$",
            ),
        )
        refuse_if(w["left"] < 0)
        w.step("survivors", "round(left)", Text("Число изделий — целое", "A number of items is whole"))
        # The probability takes the unrounded number, when there is a difference.
        left = "left" if w["left"] % 1 else "survivors"
        w.step("P_cond", f"{left}/({left} + dn)")


class FailuresFromHazard(HazardProblem):
    id = "stats.failures-from-hazard"
    title = Text("Число отказов по интенсивности отказов", "Failures from the failure rate")
    lifetime = ("1/rate",)
    given = {"N": TESTED, "rate": RATE, "t": DURATION.written("Δt")}
    answers = {
        "failed": expected_count(
            "Δn", "ожидаемое число отказов за это время", "failures expected in that time"
        )
    }
    wording = Text(
        "В работу {N?введён|введены|введено} {N=:item} с интенсивностью отказов {rate=}. Время работы — "
        "{t=}; отказавшие изделия не заменяют.",
        "A batch of {N=:item} with a failure rate of {rate=} is to work for {t=} with no replacement.",
    )

    def draw(self, d: Draw) -> None:
        is_bound = d.is_pinned("N") or d.is_pinned("rate")
        share = draw_failing_share(d, "rate", d.pick("t", widths_for(d, "rate")), d.conventions.hazard)
        step = math.lcm(share.denominator, 10)
        # Where pins leave few round batches with whole failures, the expected number may be a fraction.
        is_whole = step <= LARGEST_BATCH / 4
        d.prefer(is_whole or is_bound)
        d.between("N", 100, 1500, step if is_whole else 10)

    def solve(self, w: Work) -> None:
        by_convention(
            w,
            "failed",
            mean="N*rate*t/(1 + rate*t/2)",
            start="N*rate*t",
            end="N*rate*t/(1 + rate*t)",
            note=Text(
                "В начале работоспособны $N$ изделий, в конце — $N - failed$. Подставляем это в формулу "
                "интенсивности отказов и выражаем $failed$",
                "There are $N$ working items at the start and $N - failed$ at the end. Put these into the "
                "formula of the failure rate and solve it for $failed$",
            ),
        )
        refuse_if(w["failed"] > w["N"])


class UnitsFromDensity(Problem):
    id = "stats.units-from-density"
    title = Text("Объём партии по частоте отказов", "Batch size from the failure density")
    lifetime = ("1/f",)
    given = {"f": per_hour(DENSITY.symbol, *DENSITY.name), "t": DURATION, "failed": SOME_FAILED.written("n")}
    rules = (rule("f*t <= 1", *TOO_MANY_FAILURES),)
    answers = {
        "N": TESTED.named("число изделий, поставленных на испытания", "how many items were put on test")
    }
    wording = Text(
        "За первые {t=} испытаний {failed?отказал|отказали|отказало} {failed=:item}. Частота отказов на этом "
        "интервале составила {f=}.",
        "In the first {t=} of a test, {failed=:item} failed. The failure density over that interval was "
        "{f=}.",
    )

    def draw(self, d: Draw) -> None:
        # The density, like the rate by the start of an interval, is a share of the whole batch.
        draw_failures(d, "failed", draw_failing_share(d, "f", d.pick("t", widths_for(d, "f")), "start"))

    def solve(self, w: Work) -> None:
        w.step(
            "N",
            "failed/(f*t)",
            Text(
                "Из формулы частоты отказов $f = failed/(N*t)$ выражаем $N$",
                "Solve $f = failed/(N*t)$ for $N$",
            ),
            slips={TIME_LEFT_OUT: "failed/f"},
        )


class UnitsFromSurvival(Problem):
    id = "stats.units-from-survival"
    title = Text("Объём партии по вероятности безотказной работы", "Batch size from the survival probability")
    lifetime = ("N*t/n",)
    given = {
        "P1": probability(
            "P^*_1", "вероятность безотказной работы за первый период", "survival over the first period"
        ),
        "n": SOME_FAILED.written("n"),
        "P2": probability(
            "P^*_2", "вероятность безотказной работы за оба периода", "survival over both periods"
        ),
        "t": DURATION.optional(),
        "dt": hours("Δt", "длина второго периода", "length of the second period").optional(),
    }
    rules = (
        rule(
            "P1 < 1",
            "были отказы, поэтому P1 должна быть меньше 1",
            "there were failures, so P1 must be below 1",
        ),
        rule(
            "P2 <= P1", "вероятность безотказной работы не может расти", "a survival probability cannot grow"
        ),
    )
    answers = {
        "N": UnitsFromDensity.answers["N"],
        "dn": count("Δn", "число отказов за второй период", "failures in the second period"),
    }
    wording = Text(
        "За первый период испытаний[[ длительностью {t=}]] {n?отказал|отказали|отказало} {n=:item}, и "
        "оценка вероятности безотказной работы составила {P1=}. К концу второго периода[[ длительностью "
        "{dt=}]] оценка, найденная за всё время испытаний, снизилась до {P2=}.",
        "In the first period of a test[[, {t=} long,]] {n=:item} failed, and the survival probability was "
        "estimated as {P1=}. By the end of the second period[[, {dt=} long,]] the estimate for the whole "
        "test had fallen to {P2=}.",
    )

    def draw(self, d: Draw) -> None:
        tested = d.rng.choice([batch for batch in BATCHES if batch % 20 == 0 or batch % 50 == 0])
        step = next(share for share in (0.01, 0.02, 0.05) if round(tested * share, 6) % 1 == 0)
        first = d.between("P1", 0.7, 0.98, step)
        failed = d.give("n", round(tested * (1 - first)))
        second = d.between("P2", first - 0.25, first - step, step)
        batch = failed / (1 - first)
        d.prefer(all(round(items, 6) % 1 == 0 for items in (batch, batch * second)))
        if d.sometimes("t", 0.7) or d.is_pinned("dt"):
            d.pick("t", DURATIONS[7:])
            d.pick("dt", DURATIONS[:8])

    def solve(self, w: Work) -> None:
        w.step(
            "N",
            "n/(1 - P1)",
            Text("Из формулы $P1 = 1 - n/N$ выражаем $N$", "Solve $P1 = 1 - n/N$ for $N$"),
            slips={SURVIVAL_FOR_FAILURE: "n/P1"},
        )
        w.step("dn", "N*(P1 - P2)", slips={FIRST_PERIOD_COUNTED: "N*(1 - P2)"})
