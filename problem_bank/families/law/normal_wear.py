"""Wear that is normally distributed, against its limit."""

from problem_bank.families.common_mistakes import VARIANCE_FOR_SIGMA
from problem_bank.families.law.curves import LawCurve
from problem_bank.families.law.gaussian import (
    BELL,
    SPAN,
    Z,
    prefer_tabulated,
)
from problem_bank.kit import (
    Draw,
    Problem,
    Text,
    Work,
    mistake,
    number,
    probability,
    rounded,
)

TWO_SIDED = mistake(
    "two-sided-tolerance",
    "Найдена вероятность отклонения в обе стороны от среднего, а ограничен только рост износа",
    "Deviations on both sides of the mean are counted, though only an excess of wear is limited",
)


class Wear(Problem):
    id = "law.normal-wear"
    title = Text("Вероятность допустимого износа", "Probability that the wear is acceptable")
    equipment = "part"
    given = {
        "mean": number("m", "средний износ", "mean wear", "mm"),
        "variance": number("D", "дисперсия износа", "variance of the wear", "mm^2"),
        "excess": number(
            "δ", "допустимое превышение среднего", "allowed excess over the mean", "%"
        ).or_zero(),
    }
    steps = {
        "sigma": number(
            "σ", "Среднее квадратическое отклонение износа", "Standard deviation of the wear", "mm"
        ),
        "margin": number(
            "Δ", "Допустимое превышение в миллиметрах", "The allowed excess in millimetres", "mm"
        ),
        "z": Z,
    }
    answers = {
        "P": probability(
            "P",
            "вероятность того, что износ не превысит предельного",
            "probability that the wear does not exceed the limit",
        )
    }
    wording = Text(
        "Износ {item.gen} за межремонтный период распределён по нормальному закону со средним значением "
        "{mean=} и дисперсией {variance=}. Предельный износ больше среднего на {excess=}.",
        "The wear of a {item} between overhauls is normal, with the mean {mean=} and the variance "
        "{variance=}. The wear limit is {excess=} above the mean.",
    )

    def draw(self, d: Draw) -> None:
        excess = d.pick("excess", (5, 6, 8, 10, 12, 15, 18, 20, 25, 30))
        z = d.rng.uniform(0.6, 2.5)
        if d.is_pinned("variance"):
            sigma = d.between("variance", 0.001, 0.1, 0.001) ** 0.5
            mean = d.give("mean", rounded(100 * z * sigma / excess))
        else:
            mean = d.between("mean", 0.5, 4, 0.1)
            sigma = d.give("variance", rounded((mean * excess / 100 / z) ** 2)) ** 0.5
        prefer_tabulated(d, [mean * (1 + excess / 100)], mean, sigma)

    def solve(self, w: Work) -> None:
        w.step("sigma", "sqrt(variance)", slips={VARIANCE_FOR_SIGMA: "variance"})
        w.step("margin", "mean*excess/100")
        w.step("z", "margin/sigma")
        w.step("P", "Phi(z)", slips={TWO_SIDED: "2*Phi(z) - 1"})
        w.figure(
            LawCurve(
                BELL,
                SPAN,
                ("mean + margin",),
                (SPAN[0], "mean + margin"),
                Text("`f(x)`, 1/мм", "`f(x)`, 1/mm"),
                Text("износ `x`, мм", "wear `x`, mm"),
            ),
            Text("Закрашенная площадь равна `P`", "The shaded area is `P`"),
        )
