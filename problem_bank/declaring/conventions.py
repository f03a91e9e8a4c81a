"""The settings on which the course books disagree."""

from dataclasses import dataclass, fields
from typing import Any, Literal, NamedTuple, get_args

from problem_bank.text import Text, at_place, unknown


@dataclass(frozen=True)
class Conventions:
    hazard: Literal["mean", "start", "end"] = "mean"
    symbol: Literal["P", "R"] = "P"
    laplace: Literal["cdf", "centred"] = "cdf"
    gamma_life: Literal["nearest", "interpolate"] = "nearest"

    def recorded(self) -> dict[str, str]:
        """A record always names the first three, and a later one only where it is not the default."""
        return {
            field.name: getattr(self, field.name)
            for position, field in enumerate(fields(self))
            if position < 3 or getattr(self, field.name) != field.default
        }


class Setting(NamedTuple):
    """A convention in an instructor's words. One that names no `types` concerns the whole assignment."""

    title: Text
    options: dict[str, Text]
    types: tuple[str, ...] = ()


SETTINGS = {
    "hazard": Setting(
        Text(
            "Число изделий в знаменателе интенсивности отказов λ*",
            "The items that divide the failure rate λ*",
        ),
        {
            "mean": Text("среднее за интервал", "the mean over the interval"),
            "start": Text("в начале интервала", "those at the interval's start"),
            "end": Text("в конце интервала", "those at the interval's end"),
        },
    ),
    "symbol": Setting(
        Text("Обозначение вероятности безотказной работы", "The symbol of the survival probability"),
        {"P": Text("P(t)", "P(t)"), "R": Text("R(t)", "R(t)")},
    ),
    "laplace": Setting(
        Text("Таблица нормального закона", "The table of the normal law"),
        {
            "cdf": Text("функция распределения, Φ(0) = 0,5", "the distribution function, Φ(0) = 0.5"),
            "centred": Text("функция Лапласа, Φ(0) = 0", "the Laplace function, Φ(0) = 0"),
        },
    ),
    "gamma_life": Setting(
        Text("Гамма-процентная наработка по интервалам", "Gamma-percent life from grouped data"),
        {
            "nearest": Text("ближайший конец интервала", "the nearest end of an interval"),
            "interpolate": Text("линейная интерполяция", "linear interpolation"),
        },
        ("stats.gamma-life-grouped",),
    ),
}


def read_conventions(settings: dict[str, Any]) -> Conventions:
    choices = {field.name: get_args(field.type) for field in fields(Conventions)}
    for name, value in settings.items():
        if name not in choices:
            raise unknown(Text("неизвестное соглашение", "unknown convention"), name, choices)
        if value not in choices[name]:
            with at_place(name):
                raise unknown(Text("неизвестное значение", "unknown value"), value, choices[name])
    return Conventions(**settings)
