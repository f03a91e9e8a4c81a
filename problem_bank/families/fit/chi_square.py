"""Testing a stated law."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from problem_bank.families.common import COUNTS, EDGES, GROUPED_RULES
from problem_bank.families.fit.group import SAMPLE_SIZE, WIDTHS, draw_counts
from problem_bank.families.fit.laws import LAWS, fitted_histogram
from problem_bank.families.fit.p_value import P_VALUE, find_p_value, state_p_value
from problem_bank.families.fit.pearson import (
    LEVELS,
    SIGNIFICANCE,
    SIGNIFICANCE_RULE,
    TEST_ANSWERS,
    TEST_METHOD,
    TEST_STEPS,
    find_verdict,
    is_clear_test,
    misfitted,
    needs_merging,
)
from problem_bank.formula.weibull import exact_shape
from problem_bank.kit import (
    Draw,
    Intervals,
    Problem,
    Statement,
    Text,
    UserError,
    Work,
    choice,
    count,
    number,
    rounded,
    rule,
)
from problem_bank.numbers import to_decimal

_LARGEST_LIKELY_SHAPE = 15
_MISFIT_CHANCE = 0.4
# Draws of the two-parameter laws are turned down more often.
_LAWS_TO_DRAW = ["exponential", "normal", "normal", "normal", "weibull", "weibull"]


def _matching(law: str, mean: float, sigma: float) -> list[float]:
    """Round parameters of the law with about these moments."""
    if law == "exponential":
        return [rounded(1 / mean)]
    if law == "normal":
        return [rounded(mean, 3), rounded(sigma, 3)]
    shape = rounded(float(exact_shape(to_decimal(sigma / mean))))
    return [shape, rounded((math.gamma(1 + 1 / shape) / mean) ** shape, 3)]


def _moments(edges: Sequence[float], counts: Sequence[float]) -> tuple[float, float]:
    weighted = [
        ((start + end) / 2, n / sum(counts)) for (start, end), n in zip(pairwise(edges), counts, strict=True)
    ]
    mean = sum(share * middle for middle, share in weighted)
    return mean, math.sqrt(sum(share * (middle - mean) ** 2 for middle, share in weighted))


def _possible_laws(given: Mapping[str, Any]) -> list[str]:
    if "parameters" not in given:
        return _LAWS_TO_DRAW[1:] if given.get("estimated", 0) > 1 else _LAWS_TO_DRAW
    first, *rest = given["parameters"]
    return ["exponential" if not rest else "normal" if first > _LARGEST_LIKELY_SHAPE else "weibull"]


def _draw_edges(d: Draw, law: str, bins: int) -> list[float]:
    width, first = d.rng.choice(WIDTHS), d.rng.randint(1, 5) if law == "normal" else 0
    if parameters := d.given.get("parameters"):
        if law == "normal":
            width = rounded(5 * parameters[1] / bins, 1)
            first = max(round(parameters[0] / width - bins / 2), 0)
        else:
            width = rounded(
                (3.2 / parameters[-1]) ** (1 / parameters[0] if law == "weibull" else 1) / bins, 1
            )
    edges: list[float] = d.give("edges", [width * (first + i) for i in range(bins + 1)])
    return edges


def _nominal(d: Draw, law: str, edges: Sequence[float]) -> list[float]:
    """Parameters of a law that about fills the intervals."""
    span = edges[-1] - edges[0]
    if law == "normal":
        return [
            rounded(edges[0] + span * d.rng.uniform(0.45, 0.55)),
            rounded(span * d.rng.uniform(0.19, 0.23)),
        ]
    shape = d.grid(1.3, 2.5, 0.1) if law == "weibull" else 1
    rate = rounded(d.rng.uniform(2.8, 3.6) / edges[-1] ** shape)
    return [shape, rate] if law == "weibull" else [rate]


class ChiSquare(Problem):
    id = "fit.chi-square"
    title = Text("Проверка гипотезы по критерию Пирсона", "Pearson's test of a law")
    lifetime = ("(min(edges) + max(edges))/2",)
    given = {
        "edges": EDGES,
        "counts": COUNTS,
        "law": choice("закон распределения", "the law", *(law.option for law in LAWS.values())),
        "parameters": number("θ_#", "параметры закона", "the law's parameters").each(),
        "estimated": count(
            "r", "число параметров, оценённых по выборке", "parameters estimated from the sample"
        ).or_zero(),
        "significance": SIGNIFICANCE,
    }
    rules = (
        *GROUPED_RULES,
        SIGNIFICANCE_RULE,
        rule(
            "estimated <= count(parameters)",
            "оценённых параметров больше, чем их есть у закона",
            "more parameters are estimated than the law has",
        ),
    )
    steps = {"N": SAMPLE_SIZE, **TEST_STEPS}
    answers = {**TEST_ANSWERS, "p_value": P_VALUE}
    step_digits = 4

    def validate(self, given: Mapping[str, Any]) -> None:
        law = given["law"]
        if len(given["parameters"]) != len(LAWS[law].parameters):
            wanted = {"exponential": "[rate]", "normal": "[mean, sigma]", "weibull": "[shape, rate]"}[law]
            raise UserError(
                f"parameters: для закона {law} нужен список {wanted}",
                f"parameters: the {law} law takes {wanted}",
            )

    def draw(self, d: Draw) -> None:
        law = d.pick("law", _possible_laws(d.given))
        d.pick("significance", LEVELS)
        estimated = d.pick("estimated", (0, *[len(LAWS[law].parameters)] * 2))
        edges = _draw_edges(d, law, d.length("counts", low=6, high=11))
        nominal = d.given.get("parameters") or _nominal(d, law, edges)
        shares = LAWS[law].shares(nominal, edges)
        if d.rng.random() < _MISFIT_CHANCE:
            shares = misfitted(d, shares)
        is_own_sample = d.is_pinned("counts")
        counts = d.give("counts", draw_counts(d, d.grid(9 * len(shares), 18 * len(shares), 10), shares))
        d.prefer(is_own_sample or needs_merging(counts))
        d.give(
            "parameters", _matching(law, *_moments(edges, counts)) if estimated or is_own_sample else nominal
        )

    def state(self, s: Statement) -> None:
        law = LAWS[s["law"]]
        for (name, quantity), value in zip(law.parameters.items(), s["parameters"], strict=True):
            s.let(name, value, quantity)
        s.say(
            "Партию {items.gen} испытывали до отказа всех изделий; наработки сгруппированы по интервалам.",
            "A batch of {items} was tested until every one had failed, and the lives were grouped into "
            "intervals.",
        )
        s.table(Intervals("edges"), "counts")
        values = ", ".join(f"{{{name}=}}" for name in law.parameters)
        words = (
            Text("параметрами", "parameters") if len(law.parameters) > 1 else Text("параметром", "parameter")
        )
        named, function = law.option.text, f"$F(t) = {law.failure}$"
        s.say(
            "Проверьте по критерию `χ^2` Пирсона при уровне значимости {significance=} гипотезу о том, что "
            f"наработку описывает {named.ru} с функцией распределения {function} и {words.ru} {values}; "
            "время `t` — в часах. Число параметров закона, оценённых по этой же выборке, — "
            "{estimated=}.",
            "Use Pearson's `χ^2` test at the significance level {significance=} on the hypothesis that the "
            f"life follows {named.en} with the distribution function {function} and the {words.en} {values}; "
            "`t` is in hours. The number of its parameters that were estimated from this same sample is "
            "{estimated=}.",
        )
        s.say(*TEST_METHOD)
        state_p_value(s)

    def solve(self, w: Work) -> None:
        w.step("N", "sum(counts)")
        find_verdict(w)
        find_p_value(w)
        w.figure(
            fitted_histogram,
            Text(
                "Гистограмма и плотность проверяемого закона",
                "The histogram and the density of the law tested",
            ),
        )

    def is_clear(self, w: Work) -> bool:
        return is_clear_test(w)
