"""The normal law cut to the lives that are possible."""

import math

from problem_bank.families.common_mistakes import NOT_NORMALISED, UNSCALED_DENSITY
from problem_bank.families.law.curves import DENSITY_AXIS, LawCurve
from problem_bank.families.law.gaussian import BELL, Z, prefer_tabulated, say_table, time_at
from problem_bank.families.law.shared import (
    DENSITY,
    FAILURE,
    HAZARD,
    HAZARD_OVER_FAILURE,
    LIVES,
    SURVIVAL,
    TIME,
    before_any_failure,
    failure_step,
    scale_from_time,
    where_density_is_zero,
)
from problem_bank.kit import (
    Draw,
    Problem,
    Statement,
    Text,
    Work,
    hours,
    mistake,
    number,
    rounded,
    rule,
    z_score,
)

FACTOR_INVERTED = mistake(
    "normaliser-inverted",
    "За нормирующий множитель принята вероятность попадания в интервал, а не обратная ей величина",
    "The probability of the interval is taken for the normalising factor, which is its reciprocal",
)
_ALL_FAILED = Text(
    "Момент `t` лежит правее верхней границы, поэтому к нему откажут все изделия",
    "The time `t` is beyond the upper limit, so every item has failed by then",
)


class TruncatedNormal(Problem):
    id = "law.truncated-normal"
    title = Text("Усечённый нормальный закон", "The truncated normal law")
    lifetime = ("mean",)
    given = {
        "mean": hours("m_0", "среднее до усечения", "mean before truncation").signed(),
        "sigma": hours(
            "σ_0", "среднее квадратическое отклонение до усечения", "standard deviation before truncation"
        ),
        "t": TIME,
        "low": hours("a", "нижняя граница", "lower limit").or_zero().optional(),
        "high": hours("b", "верхняя граница", "upper limit").optional(),
    }
    rules = (rule("low < high", "нижняя граница должна быть меньше верхней", "the limits must be in order"),)
    steps = {
        "z_low": z_score("z_1", "Нормированная нижняя граница", "The standardised lower limit"),
        "z_high": z_score("z_2", "Нормированная верхняя граница", "The standardised upper limit"),
        "z": Z.named("Нормированное время работы", "The standardised operating time"),
    }
    answers = {
        "c": number("c", "нормирующий множитель плотности", "normalising factor of the density"),
        "P": SURVIVAL,
        "Q": FAILURE,
        "f": DENSITY,
        "hazard": HAZARD.or_undefined(),
    }
    step_digits = 4

    def draw(self, d: Draw) -> None:
        has_low, has_high = d.sometimes("low", 0.4), d.sometimes("high", 0.4)
        shares = (0.25, 0.45) if has_low else (0.6, 1)
        if d.is_pinned("sigma"):
            scale = rounded(d.pick("sigma", LIVES) / d.rng.uniform(*shares))
        elif d.is_pinned("low"):
            scale = scale_from_time(d, "low", 0.45, 0.7)
        elif d.is_pinned("high"):
            scale = scale_from_time(d, "high", 1.4, 2.2)
        else:
            scale = scale_from_time(d, "t", 0.7, 1.3)
        mean = d.give("mean", scale)
        sigma = d.give("sigma", rounded((abs(mean) or scale) * d.rng.uniform(*shares)))
        low = d.give("low", time_at(d.rng.uniform(-1.6, -0.9), mean, sigma)) if has_low else 0
        high = d.give("high", time_at(d.rng.uniform(1.1, 2.2), mean, sigma)) if has_high else mean + 2 * sigma
        time = d.give("t", time_at(0, low + (high - low) * d.rng.uniform(0.2, 0.7), sigma))
        prefer_tabulated(d, [low, time, high], mean, sigma)
        d.prefer(low < time < d.given.get("high", math.inf) and time != mean)

    def state(self, s: Statement) -> None:
        low = "{low=}" if "low" in s else "0"
        high = Text("{high=}", "{high=}") if "high" in s else Text("бесконечности", "infinity")
        s.say(
            "Наработка {item.gen} до отказа распределена по усечённому нормальному закону. Исходный закон "
            "имеет среднее значение {mean=} и среднее квадратическое отклонение {sigma=}. На интервале "
            f"от {low} до {high.ru} его плотность умножена на нормирующий множитель, а вне интервала равна "
            "нулю. {Item} должен проработать {t=}.",
            "The life of a {item} follows a truncated normal law. Before truncation its mean is {mean=} and "
            f"its standard deviation {{sigma=}}. From {low} to {high.en} the density is multiplied by a "
            "normalising factor, and elsewhere it is zero. The {item} is to work for {t=}.",
        )

    def solve(self, w: Work) -> None:
        low = "low" if "low" in w else "0"
        w.step("z_low", f"({low} - mean)/sigma")
        if "high" in w:
            w.step("z_high", "(high - mean)/sigma")
        top = "Phi(z_high)" if "high" in w else "1"
        say_table(w)
        w.step(
            "c",
            f"1/({top} - Phi(z_low))",
            Text(
                "Нормирующий множитель выбирают так, чтобы площадь под усечённой плотностью была равна "
                "единице",
                "The normalising factor makes the area under the truncated density equal to one",
            ),
            slips={FACTOR_INVERTED: f"{top} - Phi(z_low)"},
        )
        if w["t"] < w.compute(low):
            before_any_failure(w)
        elif "high" in w and w["t"] > w["high"]:
            where_density_is_zero(w, 0, _ALL_FAILED)
        else:
            self._within_limits(w, low, top)

    @staticmethod
    def _within_limits(w: Work, low: str, top: str) -> None:
        w.step("z", "(t - mean)/sigma")
        factor = "1" if w.slips(NOT_NORMALISED) else "c"
        w.step("P", f"{factor}*({top} - Phi(z))")
        failure_step(w, "c*(Phi(z) - Phi(z_low))")
        w.step("f", f"{factor}*phi(z)/sigma", slips={UNSCALED_DENSITY: "c*phi(z)"})
        w.step("hazard", "f/P", slips={HAZARD_OVER_FAILURE: "f/Q"})
        end = "high" if "high" in w else "max(mean, t) + 3*sigma"
        w.figure(
            LawCurve(
                f"c*{BELL}", (low, end), ("t", low, *(["high"] * ("high" in w))), ("t", end), DENSITY_AXIS
            ),
            Text("Закрашенная площадь равна `P(t)`", "The shaded area is `P(t)`"),
            about="P",
        )
