"""The indicators that every law is asked for, and the steps that lead from one to another."""

from decimal import Decimal

from problem_bank.kit import Draw, Text, Work, hours, mistake, number, per_hour, probability, rounded

TIME = hours("t", "время работы", "operating time").or_zero()
START = hours("t_1", "начало интервала", "start of the interval").or_zero()
END = hours("t_2", "конец интервала", "end of the interval")
EXPONENT = number("x", "Модуль показателя экспоненты", "The size of the exponent")

SURVIVAL = probability(
    "P(t)", "вероятность безотказной работы за время `t`", "survival probability over the time `t`"
)
FAILURE = probability("Q(t)", "вероятность отказа за время `t`", "probability of failure within the time `t`")
DENSITY = per_hour("f(t)", "частота отказов в момент `t`", "failure density at the time `t`")
HAZARD = per_hour("λ(t)", "интенсивность отказов в момент `t`", "failure rate at the time `t`")
MEAN_LIFE = hours("T", "средняя наработка до отказа", "mean time to failure")
INDICATORS = {"P": SURVIVAL, "Q": FAILURE, "f": DENSITY, "hazard": HAZARD, "T": MEAN_LIFE}
VARIANCE = number("D", "дисперсия наработки до отказа", "variance of the life", "h^2").optional()
BY_DERIVATIVE = Text(
    "Частота отказов — производная `P(t)`, взятая со знаком минус",
    "The failure density is minus the derivative of `P(t)`",
)

SURVIVAL_TO_START = probability(
    "P(t_1)", "вероятность безотказной работы за время `t_1`", "survival probability over the time `t_1`"
)
SURVIVAL_TO_END = probability(
    "P(t_2)", "вероятность безотказной работы за время `t_2`", "survival probability over the time `t_2`"
)
SURVIVAL_ONWARDS = probability(
    "P(t_2|t_1)",
    "вероятность того, что изделие, работоспособное в момент `t_1`, не откажет до момента `t_2`",
    "probability that an item still working at `t_1` lasts until `t_2`",
)
FAILURE_BETWEEN = probability(
    Text("Q(t_1; t_2)", "Q(t_1, t_2)"),
    "безусловная вероятность того, что новое изделие откажет между моментами `t_1` и `t_2`",
    "unconditional probability that a new item fails between `t_1` and `t_2`",
)

HAZARD_OVER_FAILURE = mistake(
    "hazard-over-failure",
    "Частота отказов разделена на вероятность отказа, а не на вероятность безотказной работы",
    "The density is divided by the probability of failure, not by the survival probability",
)
CONDITIONAL_FOR_PLAIN = mistake(
    "conditional-for-unconditional",
    "Найдена условная вероятность отказа на интервале, а нужна безусловная",
    "The conditional probability of failure in the interval is given for the unconditional one",
)
CONDITION_IGNORED = mistake(
    "condition-ignored",
    "Не учтено, что изделие уже проработало без отказа: нет деления на вероятность этого события",
    "The item is known to have survived so far, but the result is not divided by the probability of that",
)
SCALE_FOR_MEAN = mistake(
    "scale-for-mean",
    "За среднюю наработку принят масштаб закона: потерян множитель, зависящий от формы распределения",
    "The law's scale is taken for the mean life: the factor that depends on its shape is lost",
)
SURVIVORS_TIME_ONLY = mistake(
    "survivors-time-only",
    "Время умножено на вероятность безотказной работы: не учтена наработка изделий, отказавших раньше",
    "The time is multiplied by the survival probability: the work of items that failed earlier is left out",
)

_MANTISSAS = (1, 1.2, 1.4, 1.5, 1.6, 1.8, 2, 2.2, 2.4, 2.5, 2.8, 3, 3.2, 3.5, 4, 4.5, 5, 5.5, 6, 7, 7.5, 8, 9)
RATES = [mantissa * 10.0**power for power in (-5, -4) for mantissa in _MANTISSAS]
LIVES = [round(mantissa * 10**power) for power in (2, 3, 4) for mantissa in _MANTISSAS][17:-13]

_TINY = Decimal("1e-6")
_VANISHING = Decimal("1e-900")


def round_time(d: Draw, name: str, low: float, high: float) -> float:
    """A time of two significant digits, from about `low` to about `high`."""
    time: float = d.give(name, rounded(d.rng.uniform(low, high)))
    return time


def scale_from_time(d: Draw, name: str, low: float, high: float) -> float:
    """A life to build a law on: a round one, or one of which the pinned time is a share from low to high."""
    if not d.is_pinned(name):
        return d.rng.choice(LIVES)
    scale: float = rounded(d.pick(name, LIVES) / d.rng.uniform(low, high)) or d.rng.choice(LIVES)
    return scale


def vanishes(survival: Decimal) -> bool:
    """Whether a probability is too near the end of the arithmetic's range to divide by."""
    return survival < _VANISHING


def failure_step(w: Work, direct: str) -> None:
    """Q = 1 − P, or `direct` where P is so near 1 that its own last digits would be all that is left."""
    w.step("Q", direct if abs(1 - w.results["P"]) < _TINY else "1 - P")


def before_any_failure(w: Work) -> None:
    note = Text(
        "До момента `t` включительно плотность равна нулю, то есть отказы невозможны",
        "Up to and at the time `t` the density is zero, so no failure is possible",
    )
    where_density_is_zero(w, 1, note)


def where_density_is_zero(w: Work, survival: int, note: Text) -> None:
    w.found("P", survival, note)
    w.step("Q", "1 - P")
    w.found("f", 0)
    w.step("hazard", "f/P")


def hazard_step(w: Work, far_out: str) -> None:
    """λ = f/P, or `far_out`, the same with the common factor cancelled, where both vanish."""
    formula = far_out if vanishes(w["P"]) else "f/P"
    w.step("hazard", formula, slips={HAZARD_OVER_FAILURE: "f/(1 - P)"})
