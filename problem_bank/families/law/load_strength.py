"""A part whose stress and strength are both normal."""

from __future__ import annotations

import math
from statistics import NormalDist
from typing import TYPE_CHECKING

from problem_bank.families.common_mistakes import VARIANCE_FOR_SIGMA
from problem_bank.families.law.gaussian import TABLES_MIXED, say_table
from problem_bank.figures.plot import Curve, plot
from problem_bank.kit import Draw, Problem, Text, Work, mistake, number, probability, rounded, rule, z_score

if TYPE_CHECKING:
    from problem_bank.figures.drawing import Drawing
    from problem_bank.typeset.scope import Scope

SIGMAS_ADDED = mistake(
    "sigmas-added",
    "Сложены средние квадратические отклонения, а складываются дисперсии",
    "The standard deviations are added; it is the variances that add up",
)
VARIANCES_SUBTRACTED = mistake(
    "variances-subtracted",
    "Дисперсии вычтены, но у разности независимых величин они складываются",
    "The variances are subtracted, but for a difference of independent quantities they add up",
)
LOAD_TAKEN_AS_FIXED = mistake(
    "load-scatter-ignored",
    "Не учтён разброс действующего напряжения",
    "The scatter of the stress is left out",
)

_REACH, _SEGMENTS = 3.5, 48


class LoadAndStrength(Problem):
    id = "law.load-strength"
    title = Text("Модель «нагрузка — прочность»", "Load against strength")
    equipment = "part"
    given = {
        "load": number(Text("m_н", "m_L"), "среднее действующее напряжение", "mean stress", "MPa"),
        "load_sigma": number(
            Text("σ_н", "σ_L"),
            "среднее квадратическое отклонение напряжения",
            "standard deviation of the stress",
            "MPa",
        ).or_zero(),
        "strength": number(Text("m_п", "m_S"), "средний предел прочности", "mean strength", "MPa"),
        "strength_sigma": number(
            Text("σ_п", "σ_S"),
            "среднее квадратическое отклонение предела прочности",
            "standard deviation of the strength",
            "MPa",
        ).or_zero(),
    }
    rules = (
        rule(
            "load_sigma + strength_sigma > 0",
            "хотя бы одно из средних квадратических отклонений должно быть больше нуля",
            "at least one of the standard deviations must be above zero",
        ),
    )
    steps = {
        "margin": number(
            "m",
            "Резерв прочности — разность предела прочности и напряжения — тоже распределён нормально. Его "
            "среднее значение",
            "The margin, the strength less the stress, is normal too, with the mean",
            "MPa",
        )
        .exact()
        .signed(),
        "sigma": number(
            "σ",
            "Дисперсия разности независимых величин равна сумме их дисперсий, поэтому среднее "
            "квадратическое отклонение резерва",
            "The variance of a difference of independent quantities is the sum of theirs, so the margin's "
            "deviation is",
            "MPa",
        ),
    }
    answers = {
        "z": z_score(
            "z",
            "индекс надёжности: отношение средней разности прочности и напряжения к её среднему "
            "квадратическому отклонению",
            "reliability index: the mean of the strength less the stress, over its standard deviation",
        ),
        "P": probability("P", "вероятность безотказной работы", "survival probability"),
        "Q": probability("Q", "вероятность разрушения", "probability of fracture"),
    }
    wording = Text(
        "Наибольшее напряжение в опасном сечении {item.gen} распределено нормально со средним {load=} и "
        "средним квадратическим отклонением {load_sigma=}. Предел прочности материала не зависит от "
        "напряжения и тоже распределён нормально: {strength=}, {strength_sigma=}. Деталь разрушается, если "
        "напряжение превышает предел прочности.",
        "The peak stress in the critical section of a {item} is normal, with the mean {load=} and the "
        "standard deviation {load_sigma=}. The strength of the material is independent of it, and is normal "
        "too: {strength=}, {strength_sigma=}. The part breaks if the stress exceeds the strength.",
    )

    def draw(self, d: Draw) -> None:
        d.settle("load")
        if load := d.given.get("load"):
            d.give("strength", rounded(load * d.rng.uniform(1.25, 1.6)))
        strength = d.between("strength", 320, 780, 10)
        strength_sigma = d.give("strength_sigma", rounded(strength * d.rng.uniform(0.05, 0.1)))
        load_sigma = d.give("load_sigma", rounded(strength * d.rng.uniform(0.06, 0.13)))
        margin = d.rng.uniform(1.2, 2.6) * math.hypot(load_sigma, strength_sigma)
        d.give("load", rounded(strength - margin))

    def is_clear(self, w: Work) -> bool:
        """Further out, a table of four decimals keeps too few digits of Q."""
        return bool(1.1 < w["z"] < 2.6 and w["load_sigma"] != w["strength_sigma"])

    def solve(self, w: Work) -> None:
        w.figure(
            _densities,
            Text(
                "Плотности напряжения (1) и предела прочности (2)",
                "The densities of the stress (1) and the strength (2)",
            ),
        )
        w.step("margin", "strength - load")
        slips = {
            SIGMAS_ADDED: "strength_sigma + load_sigma",
            VARIANCES_SUBTRACTED: "sqrt(abs(strength_sigma^2 - load_sigma^2))",
            VARIANCE_FOR_SIGMA: "strength_sigma^2 + load_sigma^2",
            LOAD_TAKEN_AS_FIXED: "strength_sigma",
        }
        w.step("sigma", "sqrt(strength_sigma^2 + load_sigma^2)", slips=slips)
        w.step("z", "margin/sigma", Text("Индекс надёжности", "The reliability index"))
        say_table(w, about="P")
        note = Text(
            "Деталь не разрушится, если резерв прочности положителен; вероятность этого",
            "The part holds if the margin is positive, which has the probability",
        )
        off_by_half = "Phi(z) - 0.5" if w.conventions.laplace == "centred" else "Phi(z) + 0.5"
        w.step("P", "Phi(z)", note, slips={TABLES_MIXED: off_by_half})
        w.step("Q", "1 - P")


def _densities(scope: Scope) -> Drawing:
    """A quantity with no scatter is a dashed upright."""
    laws = [NormalDist(float(scope[name]), float(scope[f"{name}_sigma"])) for name in ("load", "strength")]
    highest = max(law.pdf(law.mean) for law in laws if law.stdev)
    series = []
    for label, law in zip("12", laws, strict=True):
        peak = law.pdf(law.mean) if law.stdev else highest
        series.append(Curve([law.mean] * 2, [0, peak], dashed=True, label=(label,)))
        if law.stdev:
            stresses = [
                law.mean + law.stdev * _REACH * (2 * step / _SEGMENTS - 1) for step in range(_SEGMENTS + 1)
            ]
            series.append(Curve(stresses, [law.pdf(stress) for stress in stresses]))
    x_heading, y_heading = Text("`x`, МПа", "`x`, MPa"), Text("`f(x)`, 1/МПа", "`f(x)`, 1/MPa")
    return plot(scope, scope.prose(x_heading), scope.prose(y_heading), *series, width=320)
