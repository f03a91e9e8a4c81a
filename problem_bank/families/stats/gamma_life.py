"""Gamma-percent life from failures counted interval by interval."""

from decimal import Decimal

from problem_bank.families.classifying import (
    CLASSIFICATION,
    TESTED_BATCH,
    classify,
    state_classifying,
)
from problem_bank.families.common import GAMMA, GAMMA_RULE
from problem_bank.families.common_mistakes import FROM_THE_WRONG_END
from problem_bank.families.stats.life_table import SURVIVAL, GroupedTest, draw_counts
from problem_bank.families.stats.shared import DURABILITY_FORM, FAILURE_ENDS_LIFE
from problem_bank.kit import (
    Draw,
    Intervals,
    Statement,
    Text,
    UserError,
    Work,
    hours,
    mistake,
    probability,
)
from problem_bank.numbers import ONE, denoised

LIVES = hours(
    "T_{γ#}",
    "гамма-процентная наработка до отказа для каждого $gamma$",
    "gamma-percent life for each $gamma$",
).each()
_USEFUL_LIVES = LIVES.named(
    "гамма-процентный ресурс для каждого $gamma$", "gamma-percent useful life for each $gamma$"
)
_METHODS = {
    "nearest": Text(
        "За гамма-процентную наработку примите конец того интервала, для которого вероятность безотказной "
        "работы ближе всего к `γ/100`. Расчёт выполните для {gamma=}.",
        "As the gamma-percent life take the end of the interval whose survival probability is nearest to "
        "`γ/100`, for {gamma=}.",
    ),
    "interpolate": Text(
        "Считайте, что внутри каждого интервала вероятность безотказной работы убывает линейно. Расчёт "
        "выполните для {gamma=}.",
        "Take the survival probability to fall linearly within each interval. Do this for {gamma=}.",
    ),
}

INTERVAL_START = mistake(
    "interval-start", "Взято начало интервала, а не его конец", "The interval's start is taken, not its end"
)
NOT_INTERPOLATED = mistake(
    "not-interpolated",
    "Взят конец интервала, а нужна линейная интерполяция внутри него",
    "The interval's end is taken, with no linear interpolation inside it",
)


class GammaLifeGrouped(GroupedTest):
    id = "stats.gamma-life-grouped"
    title = Text("Гамма-процентная наработка по интервалам", "Gamma-percent life from grouped data")
    given = {**GroupedTest.given, "gamma": GAMMA.written("γ_#").each()}
    rules = [*GroupedTest.rules, GAMMA_RULE]
    steps = {**GroupedTest.steps, "P": SURVIVAL}
    answers = {"T_gamma": LIVES.exact(), **CLASSIFICATION}
    forms = {**GroupedTest.forms, **DURABILITY_FORM}

    def draw(self, d: Draw) -> None:
        shape = [d.rng.uniform(0.6, 1.6) * (1 + i / 4) for i in range(d.rng.randint(7, 9))]
        draw_counts(d, shape, d.rng.uniform(0.45, 0.7))
        d.give("gamma", sorted(d.rng.sample((95, 90, 85, 80, 75, 70, 60), 3), reverse=True))

    def state(self, s: Statement) -> None:
        super().state(s)
        if s.wording == "durability":
            s.say(*FAILURE_ENDS_LIFE)
        s.say(*_METHODS[s.conventions.gamma_life])
        state_classifying(s, TESTED_BATCH)

    def solve(self, w: Work) -> None:
        self.find_survivors(w)
        w.step("P", "left/N")
        w.table(Intervals("edges"), "counts", "left", "P")
        shares = [gamma / 100 for gamma in w["gamma"]]
        if w.slips(FROM_THE_WRONG_END):
            shares = [1 - share for share in shares]
        is_useful_life = w.wording == "durability"
        lives = _USEFUL_LIVES if is_useful_life else LIVES
        if w.conventions.gamma_life == "interpolate":
            w.describe("T_gamma", lives)
            self._interpolate(w, shares)
        else:
            w.describe("T_gamma", lives.exact())
            self._take_nearest(w, shares)
        classify(w, "durability" if is_useful_life else "reliability", TESTED_BATCH)

    @staticmethod
    def _interpolate(w: Work, shares: list[Decimal]) -> None:
        survivals = [ONE, *w["P"]]
        if min(shares) < denoised(survivals[-1]):
            raise UserError(
                "за время испытаний вероятность безотказной работы не снизилась до γ/100",
                "the survival probability did not fall to γ/100 within the test",
            )
        ends = [next(i for i, p in enumerate(survivals) if denoised(p) <= share) for share in shares]
        w.let("levels", shares, probability("p_#").each())
        for side, shift, mark in (("start", 1, Text("н", "s")), ("end", 0, Text("к", "e"))):
            time, survival = (
                Text(f"{letter}_{{{mark.ru} #}}", f"{letter}_{{{mark.en},#}}") for letter in ("t", "P^*")
            )
            w.let(f"t_{side}", [w["edges"][i - shift] for i in ends], hours(time).exact().each())
            w.let(f"P_{side}", [survivals[i - shift] for i in ends], probability(survival).each())
        w.step(
            "T_gamma",
            "t_start + (t_end - t_start)*(P_start - levels)/(P_start - P_end)",
            Text(
                "Для каждого уровня `p_# = γ_#/100` находим интервал от $t_start$ до $t_end$, на котором "
                "вероятность безотказной работы проходит через этот уровень, и интерполируем",
                "For each level `p_# = γ_#/100` find the interval from $t_start$ to $t_end$ in which the "
                "survival probability passes that level, and interpolate",
            ),
            slips={NOT_INTERPOLATED: "t_end"},
        )

    def _take_nearest(self, w: Work, shares: list[Decimal]) -> None:
        nearest = [self._by_distance(w, share)[0][1] for share in shares]
        w.found(
            "T_gamma",
            [w["edges"][i + 1] for i in nearest],
            Text(
                "Для каждого `γ` находим в таблице значение `P^*`, ближайшее к `γ/100`, и берём конец "
                "этого интервала",
                "For each `γ` find the `P^*` in the table that is nearest to `γ/100`, and take that "
                "interval's end",
            ),
            slips={INTERVAL_START: [w["edges"][i] for i in nearest]},
        )

    def is_clear(self, w: Work) -> bool:
        if w.conventions.gamma_life == "interpolate":
            return not set(w["T_gamma"]) & set(w["edges"])
        closest = [self._by_distance(w, gamma / 100)[:2] for gamma in w["gamma"]]
        is_near = all(
            best[0] <= Decimal("0.025") and best[0] * 2 <= rest[-1][0] for best, *rest in closest if rest
        )
        return is_near and len(set(w["T_gamma"])) == len(w["T_gamma"])

    @staticmethod
    def _by_distance(w: Work, share: Decimal) -> list[tuple[Decimal, int]]:
        return sorted((denoised(abs(survival - share)), i) for i, survival in enumerate(w["P"]))
