"""The settings on which the course books disagree."""

from dataclasses import dataclass, fields
from typing import Any, Literal, get_args

from problem_bank.text import Text, at_place, unknown


@dataclass(frozen=True)
class Conventions:
    hazard: Literal["mean", "start", "end"] = "mean"
    symbol: Literal["P", "R"] = "P"
    laplace: Literal["cdf", "centred"] = "cdf"


def read_conventions(settings: dict[str, Any]) -> Conventions:
    choices = {field.name: get_args(field.type) for field in fields(Conventions)}
    for name, value in settings.items():
        if name not in choices:
            raise unknown(Text("неизвестное соглашение", "unknown convention"), name, choices)
        if value not in choices[name]:
            with at_place(name):
                raise unknown(Text("неизвестное значение", "unknown value"), value, choices[name])
    return Conventions(**settings)
