"""The laws whose functions a student can derive on paper, each with the way its integrals are taken."""

from typing import NamedTuple

from problem_bank.kit import Text

_STANDARD = Text("Интеграл сводится к табличным", "The integral reduces to standard ones")
_BY_PARTS = Text("Интегрируем по частям", "Integrate by parts")
_LOGARITHMIC = Text(
    "С точностью до множителя числитель равен производной знаменателя, поэтому первообразная — логарифм",
    "Up to a factor, the numerator is the derivative of the denominator, so the antiderivative is a "
    "logarithm",
)


def _substituting(change: str) -> Text:
    return Text(f"Делаем подстановку ${change}$", f"Substitute ${change}$")


class Law(NamedTuple):
    """The three hints say how to integrate f, λ and P. `end` is the parameter at which all have failed."""

    name: Text
    survival: str
    density_hint: Text = _STANDARD
    hazard_hint: Text = _STANDARD
    survival_hint: Text = _STANDARD
    end: str | None = None


LAWS = {
    "exponential": Law(Text("экспоненциальный закон", "the exponential law"), "exp(-lambda*t)"),
    "rayleigh": Law(
        Text("закон Рэлея", "Rayleigh's law"),
        "exp(-(t^2/(2*sigma^2)))",
        density_hint=_substituting("x = u^2/(2*sigma^2)"),
        survival_hint=Text(
            "Подстановка $x = t/sigma$ даёт интеграл Пуассона "
            "$integral(exp(-(x^2/2)), x, 0, infinity) = sqrt(2*pi)/2$",
            "The substitution $x = t/sigma$ gives the Gaussian integral "
            "$integral(exp(-(x^2/2)), x, 0, infinity) = sqrt(2*pi)/2$",
        ),
    ),
    "weibull-half": Law(
        Text("закон Вейбулла с параметром формы 1/2", "Weibull's law of shape 1/2"),
        "exp(-sqrt(lambda*t))",
        density_hint=_substituting("x = sqrt(lambda*u)"),
        survival_hint=Text(
            "Делаем подстановку $x = sqrt(lambda*t)$ и интегрируем по частям",
            "Substitute $x = sqrt(lambda*t)$ and integrate by parts",
        ),
    ),
    "erlang": Law(
        Text("закон Эрланга второго порядка", "Erlang's law of order two"),
        "(1 + lambda*t)*exp(-lambda*t)",
        density_hint=_BY_PARTS,
        hazard_hint=Text(
            "Выделяем целую часть дроби: $lambda - lambda/(1 + lambda*u)$",
            "Split the fraction into $lambda - lambda/(1 + lambda*u)$",
        ),
        survival_hint=_BY_PARTS,
    ),
    "parallel": Law(
        Text("нагруженное дублирование", "two elements in parallel"),
        "2*exp(-lambda*t) - exp(-2*lambda*t)",
        hazard_hint=Text(
            "Умножаем числитель и знаменатель на $exp(-lambda*u)$. " + _LOGARITHMIC.ru,
            "Multiply the numerator and the denominator by $exp(-lambda*u)$. " + _LOGARITHMIC.en,
        ),
    ),
    "standby": Law(
        Text("ненагруженное дублирование", "an element with a cold spare"),
        "(lambda_2*exp(-lambda_1*t) - lambda_1*exp(-lambda_2*t))/(lambda_2 - lambda_1)",
        hazard_hint=_LOGARITHMIC,
    ),
    "mixture": Law(
        Text("смесь двух экспоненциальных законов", "a mixture of two exponential laws"),
        "c*exp(-lambda_1*t) + (1 - c)*exp(-lambda_2*t)",
        hazard_hint=_LOGARITHMIC,
    ),
    "pareto": Law(
        Text("закон Парето второго рода", "Pareto's law of the second kind"),
        "a^3/(a + t)^3",
        _substituting("x = a + u"),
        _LOGARITHMIC,
        _substituting("x = a + t"),
    ),
    "uniform": Law(
        Text("равномерный закон", "the uniform law"), "1 - t/a", hazard_hint=_LOGARITHMIC, end="a"
    ),
    "falling": Law(
        Text("линейно убывающая плотность", "a linearly falling density"),
        "(1 - t/a)^2",
        hazard_hint=_LOGARITHMIC,
        survival_hint=_substituting("x = 1 - t/a"),
        end="a",
    ),
    "rising": Law(
        Text("линейно растущая плотность", "a linearly rising density"),
        "1 - t^2/a^2",
        hazard_hint=_LOGARITHMIC,
        end="a",
    ),
}
