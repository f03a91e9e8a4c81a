"""The probability of a χ² as large as the observed one, by formulas that a calculator can follow."""

from typing import NamedTuple

from problem_bank.kit import Statement, Text, Work, number, probability

P_VALUE = probability(
    r"\P(χ^2)",
    "вероятность получить случайно значение критерия больше наблюдаемого (p-значение)",
    "probability that chance alone gives a larger statistic (the p-value)",
).optional()

_ARGUMENT = number("y").or_zero()
_SERIES = number("S").or_zero()


class _Parity(NamedTuple):
    words: Text
    argument: str
    series: str
    probability: str


_BY_PARITY = (
    _Parity(
        Text("При чётном числе степеней свободы", "For even degrees of freedom"),
        "chi2/2",
        "sum(y^j/fact(j), j, 0, dof/2 - 1)",
        "series*e^(-y)",
    ),
    _Parity(
        Text("При нечётном числе степеней свободы", "For odd degrees of freedom"),
        "sqrt(chi2)",
        "sum(2^j*fact(j)*y^(2*j - 1)/fact(2*j), j, 1, (dof - 1)/2)",
        "2*(1 - Phi(y) + series*phi(y))",
    ),
)


def state_p_value(s: Statement) -> None:
    """Both formulas, since one of them would give away the degrees of freedom."""
    if "p_value" in s.asked:
        s.describe("series", _SERIES)
        for words, argument, series, formula in _BY_PARITY:
            s.say(
                f"{words.ru} $dof$ вероятность $p_value$ найдите по формулам",
                f"{words.en} $dof$, find $p_value$ from",
            )
            s.display(f"$p_value = {formula}$; $y = {argument}$; $series = {series}$.")


def find_p_value(w: Work) -> None:
    """From `chi2` and `dof`."""
    words, argument, series, formula = _BY_PARITY[int(w["dof"]) % 2]
    w.step("y", argument, words, quantity=_ARGUMENT)
    w.step("series", series, quantity=_SERIES)
    w.step("p_value", formula)
    w.say(
        "Гипотезу отвергают, если эта вероятность меньше уровня значимости {significance=}.",
        "The hypothesis is rejected if this probability is below the significance level {significance=}.",
        about="p_value",
    )
