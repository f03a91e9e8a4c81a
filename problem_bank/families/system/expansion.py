"""What follows from a diagram's P(t) once it is multiplied out into a sum of exponentials."""

import math
from collections.abc import Iterable
from decimal import ROUND_FLOOR, Decimal
from functools import reduce
from itertools import product

from problem_bank.families.common_mistakes import FROM_THE_WRONG_END
from problem_bank.families.system.shared import PARALLEL_AS_SERIES
from problem_bank.families.system.structures import SERIES, Group
from problem_bank.formula.functions import exp
from problem_bank.kit import (
    Cells,
    Numbered,
    Text,
    UserError,
    Work,
    hours,
    mistake,
    number,
    per_hour,
    probability,
)
from problem_bank.numbers import ONE, round_at, significant, to_decimal

Polynomial = dict[tuple[int, ...], int]
"""The sign before each product of the elements' survival probabilities."""

EXPANSION_STEPS = {
    "signs": number("c_#").exact().signed().each(),
    "exponents": per_hour("a_#").exact().each(),
    "areas": hours(
        "I_#",
        "Интеграл от каждой экспоненты по времени от нуля до бесконечности",
        "The integral of each exponential over time from zero to infinity",
    ).each(),
    "slopes": per_hour(
        "f_#",
        "Частота отказов — производная `P(t)` со знаком минус. Для каждой экспоненты она равна",
        "The failure density is minus the derivative of `P(t)`. For each exponential it is",
    ).each(),
    "f": per_hour("f(t)", "Частота отказов системы", "The system's failure density"),
    "tried": hours("t_#").exact().each(),
    "reached": probability("P(t_#)").each(),
    "interpolated": hours("T_γ"),
}

LIFE_FROM_ONE_POINT = mistake(
    "redundant-life-from-survival",
    "Средняя наработка найдена как −t/ln P(t), но у системы с резервом закон не экспоненциальный",
    "The mean life is taken as −t/ln P(t), but the life of a system with spares is not exponential",
)
RATE_TAKEN_AS_CONSTANT = mistake(
    "redundant-rate-constant",
    "Интенсивность отказов системы принята равной 1/T, но у системы с резервом она меняется со временем",
    "The system's failure rate is taken to be 1/T, but with spares it changes over time",
)
DENSITY_FOR_HAZARD = mistake(
    "density-for-hazard",
    "Вместо интенсивности отказов найдена частота: она не разделена на вероятность безотказной работы",
    "The failure density is given for the failure rate: it is not divided by the survival probability",
)

_MOST_TERMS, _MOST_TERMS_SHOWN = 1000, 15
# Below this, the digits that 1 − Π(1 − p) keeps are too few to divide by.
_LEAST_SURVIVAL = Decimal("1e-30")
_HALVINGS = 64


def expanded(group: Group) -> Polynomial:
    def joined(one: Polynomial, other: Polynomial) -> Polynomial:
        if len(one) * len(other) > _MOST_TERMS:
            raise UserError(
                f"в выражении для P(t) больше {_MOST_TERMS} слагаемых: упростите схему",
                f"P(t) has over {_MOST_TERMS} terms: make the diagram simpler",
            )
        both = {a + b: one[a] * other[b] for a, b in product(one, other)}
        return both if group.kind == SERIES else one | other | {term: -sign for term, sign in both.items()}

    return reduce(joined, map(expanded, group.parts)) if group.parts else {(group.first,): 1}


def mean_life_and_hazard_steps(w: Work, whole: Group) -> None:
    """From the steps `rates` and `P`."""
    if w.results["P"] < _LEAST_SURVIVAL:
        raise UserError(
            "время t слишком велико для этих интенсивностей: вероятность безотказной работы меньше 1e-30",
            "the time t is too long for these rates: the survival probability is below 1e-30",
        )
    one_chain = {tuple(range(1, whole.last + 1)): 1}
    polynomial = one_chain if w.slips(PARALLEL_AS_SERIES) else expanded(whole)
    w.let("signs", list(polynomial.values()))
    w.let("exponents", [sum(w["rates"][element - 1] for element in term) for term in polynomial])
    is_short = len(polynomial) <= _MOST_TERMS_SHOWN
    _say_expansion(w, polynomial, is_short)
    each_term = w.step if is_short else w.let

    def total(name: str) -> str:
        items = (f"{name}[{index}]" for index in range(1, len(polynomial) + 1))
        return _signed_sum(items, w["signs"]) if is_short else f"sum(signs*{name})"

    each_term("areas", "1/exponents")
    note = Text(
        "Средняя наработка до отказа равна интегралу от `P(t)`, поэтому интегралы от экспонент складываем с "
        "теми же знаками",
        "The mean life is the integral of `P(t)`, so add up the exponentials' integrals with the same signs",
    )
    w.step("T", total("areas"), note, slips={LIFE_FROM_ONE_POINT: "-t/ln(P)"})
    each_term("slopes", "exponents*exp(-exponents*t)")
    w.step("f", total("slopes"))
    w.step("hazard", "f/P", slips={DENSITY_FOR_HAZARD: "f", RATE_TAKEN_AS_CONSTANT: "1/T"})


def _say_expansion(w: Work, polynomial: Polynomial, is_short: bool) -> None:
    w.say(
        "Запишем вероятность безотказной работы системы через вероятности элементов и раскроем скобки:",
        "Write the system's survival probability through those of its elements, and multiply out:",
        about="exponents",
    )
    if is_short:
        products = _signed_sum((_joined("p", term, "*") for term in polynomial), polynomial.values())
        w.display(f"$P = {products}$", about="exponents")
    else:
        w.display("$P = sum(signs*exp(-exponents*t))$,\u2003`c_i = ±1`", about="exponents")
    w.say(
        "Каждое произведение — экспонента $exp(-exponents*t)$, где `a_i` — сумма интенсивностей отказов "
        "вошедших в него элементов.",
        "Each product is an exponential $exp(-exponents*t)$, where `a_i` is the sum of the failure rates of "
        "its elements.",
        about="exponents",
    )
    if is_short:
        sums = Cells(Text("Сумма", "Sum"), [f"${_joined('rates', term, ' + ')}$" for term in polynomial])
        w.table(Numbered(Text("`i`", "`i`")), sums, "exponents", about="exponents")


def _signed_sum(terms: Iterable[str], signs: Iterable[int | Decimal]) -> str:
    return " ".join(f"{'-' if sign < 0 else '+'} {term}" for term, sign in zip(terms, signs, strict=True))


def _joined(name: str, elements: tuple[int, ...], sign: str) -> str:
    return sign.join(f"{name}[{element}]" for element in elements)


def gamma_life_steps(w: Work, whole: Group) -> None:
    rates = [float(rate) for rate in w["rates"]]
    share = w["gamma"] / 100
    life = _time_to_reach(whole, rates, float(share if w.slips(FROM_THE_WRONG_END) else 1 - share))
    place = life.adjusted() - 1
    start = round_at(life, place, ROUND_FLOOR)
    w.let("tried", [start, start + ONE.scaleb(place)])
    terms = list(zip(w["signs"], w["exponents"], strict=True))
    w.let("reached", [sum(sign * exp(-exponent * time) for sign, exponent in terms) for time in w["tried"]])
    w.say(
        "Гамма-процентная наработка — корень уравнения `P(t) = γ/100`. Подставляя в `P(t)` разные значения "
        "времени, находим два близких, между которыми он лежит:",
        "The gamma-percent life is the root of `P(t) = γ/100`. Try various times in `P(t)` until two close "
        "ones enclose it:",
        about="T_gamma",
    )
    w.table("tried", "reached", across=True, about="T_gamma")
    between = "tried[1] + (tried[2] - tried[1])*((reached[1] - gamma/100)/(reached[1] - reached[2]))"
    note = Text("Между ними интерполируем линейно", "Interpolate linearly between them")
    w.step("interpolated", between, note)
    note = Text("Дальнейшее уточнение корня даёт", "Refining the root further gives")
    if w.slips(RATE_TAKEN_AS_CONSTANT):
        life = -w["T"] * share.ln()
    # The key is the root itself; reading the interpolation keeps it in the solution of this answer alone.
    w.found("T_gamma", life if w["interpolated"] else None, note)


def _failure(group: Group, rates: list[float], time: float) -> float:
    if not group.parts:
        return -math.expm1(-rates[group.first - 1] * time)
    failures = [_failure(part, rates, time) for part in group.parts]
    return reduce(lambda a, b: a + b - a * b, failures) if group.kind == SERIES else math.prod(failures)


def _time_to_reach(whole: Group, rates: list[float], failure: float) -> Decimal:
    low, high = failure / sum(rates), 100 / min(rates)
    for _ in range(_HALVINGS):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if _failure(whole, rates, middle) < failure else (low, middle)
    return significant(to_decimal(high), 13)
