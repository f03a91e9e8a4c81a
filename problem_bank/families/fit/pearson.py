"""Pearson's χ² test of a law against a grouped sample."""

import math
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from problem_bank.families.fit.laws import LAWS, Law
from problem_bank.kit import (
    Cells,
    Draw,
    Option,
    Text,
    UserError,
    Work,
    choice,
    count,
    hours,
    mistake,
    number,
    probability,
    rule,
    z_score,
)
from problem_bank.numbers import numeral, round_at, significant
from problem_bank.text import Language

FEWEST_IN_A_BIN = 5
LEVELS = (0.01, 0.025, 0.05, 0.1)

SIGNIFICANCE = probability("α", "уровень значимости", "significance level")
SIGNIFICANCE_RULE = rule(
    "0 < significance < 1",
    "уровень значимости должен быть больше 0 и меньше 1",
    "the significance level must be above 0 and below 1",
)
TEST_METHOD = Text(
    "Интервалы объединяйте слева направо, пока наблюдаемое число отказов в объединённом интервале не "
    "достигнет пяти; остаток, в котором меньше пяти отказов, присоедините к последнему из полученных "
    "интервалов. При вычислении вероятностей отнесите к первому интервалу все наработки, не превышающие его "
    "правой границы, а к последнему — все наработки больше его левой границы.",
    "Merge intervals from left to right until the observed count in the merged one reaches five; a remainder "
    "with fewer than five joins the last interval so formed. For the probabilities, let the first interval "
    "take every time up to its right edge, and the last every time above its left edge.",
)
TEST_STEPS = {
    "observed": count("n_#").each(),
    "z": z_score("z_#", "Нормируем правые границы интервалов", "Standardise the right edges").each(),
    "x": number(
        "x_#", "Показатель экспоненты для правых границ интервалов", "The exponent at the right edges"
    ).each(),
    "F": probability(
        "F(t_#)",
        "Функция распределения на правых границах `t_i` всех интервалов, кроме последнего",
        "The distribution function at the right edge `t_i` of every interval but the last",
    ).each(),
    "F_end": probability("F(t_#)").each(),
    "F_start": probability("F(t_{#-1})").each(),
    "p": probability(
        "p_#",
        "Вероятности попадания в интервалы (в начале первого `F = 0`, в конце последнего `F = 1`)",
        "The probability of each interval (`F = 0` at the start of the first and `F = 1` at the end of the "
        "last)",
    ).each(),
    "expected": number("n′_#", "Ожидаемые числа отказов", "The expected counts").each(),
    "terms": number("u_#", "Вклад каждого интервала в статистику", "Each interval's term").or_zero().each(),
    "bins": count("l"),
}
TEST_ANSWERS = {
    "chi2": number("χ^2", "наблюдаемое значение критерия", "observed value of the statistic"),
    "dof": count("k", "число степеней свободы", "degrees of freedom"),
    "critical": number(Text("χ^2_{кр}", "χ^2_{cr}"), "критическое значение", "critical value"),
    "verdict": choice(
        "вывод о гипотезе",
        "the decision on the hypothesis",
        Option(
            "accept",
            Text("принимается", "accepted"),
            (
                *("гипотеза принимается", "принять", "принимаем", "принята", "гипотеза принята", "да"),
                *("не отвергается", "гипотеза не отвергается", "не отвергаем", "не отклоняется"),
                *("нет оснований отвергнуть", "согласуется", "подтверждается", "не противоречит"),
                *("not rejected", "do not reject", "fail to reject", "yes"),
            ),
        ),
        Option(
            "reject",
            Text("отвергается", "rejected"),
            (
                *(
                    "гипотеза отвергается",
                    "отвергнуть",
                    "отвергаем",
                    "отвергнута",
                    "гипотеза отвергнута",
                    "нет",
                ),
                *("отклоняется", "отклонить", "не принимается", "гипотеза не принимается", "не принимаем"),
                *("не согласуется", "не подтверждается", "противоречит", "not accepted", "no"),
            ),
        ),
    ),
}

UNMERGED = mistake(
    "bins-unmerged",
    "Не объединены интервалы, в которых меньше пяти отказов",
    "The intervals with fewer than five failures are not merged",
)
TAILS_LOST = mistake(
    "tails-lost",
    "Наработки за крайними границами не отнесены к крайним интервалам, и сумма вероятностей меньше единицы",
    "The times beyond the outer edges are left out, so the probabilities add up to less than one",
)
ESTIMATES_IGNORED = mistake(
    "dof-ignores-estimates",
    "Число степеней свободы не уменьшено на число параметров, оценённых по выборке",
    "The degrees of freedom are not reduced by the number of estimated parameters",
)
WRONG_TAIL = mistake(
    "chi2-wrong-tail",
    "Критическое значение взято для вероятности α, а не 1 − α",
    "The critical value is taken at the probability α, not 1 − α",
)


def merged_cuts(counts: Sequence[Decimal] | Sequence[int]) -> list[int]:
    """The positions of the edges that are left once the intervals are merged."""
    cuts = [0]
    for end in range(1, len(counts) + 1):
        if sum(counts[cuts[-1] : end]) >= FEWEST_IN_A_BIN:
            cuts.append(end)
    return [0, *cuts[1:-1], len(counts)]


def misfitted(d: Draw, shares: list[float]) -> list[float]:
    """Shares with humps and dips that no law here has."""
    phase, period = d.rng.uniform(0, math.tau), d.rng.uniform(2.8, 4)
    return [share * (1 + 0.65 * math.cos(phase + math.tau * i / period)) for i, share in enumerate(shares)]


def needs_merging(counts: Sequence[int]) -> bool:
    return min(counts) < FEWEST_IN_A_BIN


def is_clear_test(w: Work) -> bool:
    """Far from the critical value, and from zero, where rounding decides."""
    ratio = w["chi2"] / w["critical"]
    is_decided = (ratio < 0.8 and w["chi2"] > 2.5) or 1.25 < ratio < 4
    # −1.00496 leads to the table's line −1.00, but to −1.01 once it is written down as −1.005.
    if "z" in w and any(round_at(significant(z, 4), -2) != round_at(z, -2) for z in w["z"]):
        return False
    return bool(is_decided and w["dof"] > 1 and min(w["expected"]) > 3)


def find_verdict(w: Work) -> None:
    """From `edges`, `counts`, `N`, `law`, `parameters`, `estimated` and `significance`."""
    law = LAWS[w["law"]]
    for place, (name, quantity) in enumerate(law.parameters.items(), 1):
        w.let(name, f"parameters[{place}]", quantity)
    cuts = _merge(w)
    _find_probabilities(w, law)
    w.step("expected", "N*p")
    w.step("terms", "(observed - expected)^2/expected")
    w.table(_merged_intervals(w, cuts), "observed", "F_end", "p", "expected", "terms", about="chi2")
    w.step("chi2", "sum(terms)")
    w.step(
        "dof",
        "bins - 1 - estimated",
        Text(
            "Число степеней свободы при числе интервалов {bins=} и числе оценённых параметров {estimated=}",
            "The degrees of freedom, for {bins=} intervals and "
            "{estimated=:estimated parameter|estimated parameters}",
        ),
        slips={ESTIMATES_IGNORED: "bins - 1"},
    )
    w.step(
        "critical",
        "chi2(1 - significance, dof)",
        Text(
            "Критическое значение — квантиль распределения `χ^2` уровня `1 - α`",
            "The critical value is the `1 - α` quantile of the `χ^2` distribution",
        ),
        slips={WRONG_TAIL: "chi2(significance, dof)"},
    )
    if w["chi2"] <= w["critical"]:
        verdict, why = (
            "accept",
            Text(
                "Так как $chi2 <= critical$, расхождение можно объяснить случайностью. Вывод о гипотезе",
                "As $chi2 <= critical$, chance can explain the difference. The decision",
            ),
        )
    else:
        verdict, why = (
            "reject",
            Text(
                "Так как $chi2 > critical$, расхождение слишком велико для случайного. Вывод о гипотезе",
                "As $chi2 > critical$, the difference is too large for chance. The decision",
            ),
        )
    w.found("verdict", verdict, why)


def _merge(w: Work) -> list[int]:
    counts = w["counts"]
    cuts = list(range(len(counts) + 1)) if w.slips(UNMERGED) else merged_cuts(counts)
    w.let("observed", [sum(counts[start:end]) for start, end in pairwise(cuts)])
    w.let("bins", "count(observed)")
    if w.values["bins"] < w.values["estimated"] + 2:
        left, needed = len(cuts) - 1, w.values["estimated"] + 2
        raise UserError(
            f"для критерия χ² не остаётся степеней свободы (интервалов после объединения: {left}, нужно "
            f"{needed})",
            f"the χ² test has no degree of freedom left (intervals after merging: {left}, needed: {needed})",
        )
    w.let("t", [w["edges"][cut] for cut in cuts[1:-1]], hours("t_#").exact().each())
    if len(cuts) <= len(counts):
        w.say(
            "Объединяем интервалы так, чтобы в каждом было не меньше пяти отказов. Остаются внутренние "
            "границы {t}; числа отказов `n_i` в новых интервалах: {observed}.",
            "Merge the intervals so that each holds five failures or more. The inner edges left are {t}, "
            "and the new counts `n_i` are {observed}.",
            about="observed",
        )
    else:
        w.say(
            "В каждом интервале число отказов `n_i` не меньше пяти, поэтому объединять интервалы не нужно.",
            "Every count `n_i` is five or more, so no intervals are merged.",
            about="observed",
        )
    return cuts


def _find_probabilities(w: Work, law: Law) -> None:
    if law is LAWS["normal"]:
        w.step("z", "(t - m)/s")
        w.step("F", "Phi(z)")
    else:
        w.step("x", "lam*t^b" if law is LAWS["weibull"] else "lam*t")
        w.step("F", "1 - e^(-x)")
    first, last = 0, 1
    if w.slips(TAILS_LOST):
        first, last = law.at(law.failure, w["parameters"], [w["edges"][0], w["edges"][-1]])
    w.let("F_start", [first, *w["F"]])
    w.let("F_end", [*w["F"], last])
    w.step("p", "F_end - F_start")
    if not all(w["p"]):
        raise UserError(
            "по этому закону отказы в одном из интервалов невозможны; проверьте его параметры",
            "this law allows no failure in one of the intervals; check its parameters",
        )


def _merged_intervals(w: Work, cuts: list[int]) -> Cells:
    def spans(language: Language, below: str, above: str) -> list[str]:
        inner = [str(numeral(w.values["edges"][cut], language)) for cut in cuts[1:-1]]
        return [f"{below} {inner[0]}", *map("–".join, pairwise(inner)), f"{above} {inner[-1]}"]

    cells = map(Text, spans("ru", "до", "свыше"), spans("en", "up to", "over"))
    return Cells(Text("Интервал, ч", "Interval, h"), list(cells))
