"""What the types on the normal law share: its parameters in every form, the table of Φ, and its plots."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from problem_bank.families.law.curves import DENSITY_AXIS, LawCurve
from problem_bank.families.law.shared import HAZARD_OVER_FAILURE, LIVES, vanishes
from problem_bank.families.law.tails import far_normal_hazard
from problem_bank.formula.evaluate import evaluate, flattened, itemwise
from problem_bank.formula.syntax import parse
from problem_bank.kit import Draw, Mistake, Text, Work, count, hours, mistake, number, rounded, z_score
from problem_bank.solving.narration import decimals

BATCH = count("N", "число изделий", "number of items")
SIGMA = hours("σ", "среднее квадратическое отклонение наработки", "standard deviation of the life")
CV = number("v", "коэффициент вариации", "coefficient of variation")
Z = z_score("z", "Нормированное отклонение от среднего", "The standardised deviation from the mean")
Z_ENDS = {
    "z1": z_score(
        "z_1", "Нормированное отклонение для начала интервала", "The standardised start of the interval"
    ),
    "z2": z_score(
        "z_2", "Нормированное отклонение для конца интервала", "The standardised end of the interval"
    ),
}
CVS = (0.1, 0.12, 0.15, 0.16, 0.18, 0.2, 0.22, 0.24, 0.25, 0.28, 0.3)

Form = tuple[str, str]
MISSING_PARAMETERS: Mapping[Form, Mapping[str, str]] = {
    ("mean", "sigma"): {},
    ("mean", "cv"): {"sigma": "cv*mean"},
    ("sigma", "cv"): {"mean": "sigma/cv"},
    ("low", "high"): {"mean": "(low + high)/2", "sigma": "(high - low)/6"},
    ("low", "mean"): {"sigma": "(mean - low)/3"},
    ("high", "mean"): {"sigma": "(high - mean)/3"},
    ("low", "sigma"): {"mean": "low + 3*sigma"},
    ("high", "sigma"): {"mean": "high - 3*sigma"},
    ("low", "cv"): {"mean": "low/(1 - 3*cv)", "sigma": "cv*mean"},
    ("high", "cv"): {"mean": "high/(1 + 3*cv)", "sigma": "cv*mean"},
}
"""Each pair of givens that fixes the law, with the formulas of what it leaves out. Limits are mean ∓ 3σ."""
PLAIN_FORMS, LIMIT_FORMS = tuple(MISSING_PARAMETERS)[:3], tuple(MISSING_PARAMETERS)[3:]
_PARAMETERS = {name for form in MISSING_PARAMETERS for name in form}

SPAN = ("max(0, mean - 3.5*sigma)", "mean + 3.5*sigma")
BELL = "phi((t - mean)/sigma)/sigma"

TABLES_MIXED = mistake(
    "laplace-tables-mixed",
    "Перепутаны две таблицы функции Φ: в одной Φ(0) = 0, в другой Φ(0) = 0,5",
    "The two tables of Φ are mixed up: one has Φ(0) = 0, the other Φ(0) = 0.5",
)
SIGN_OF_Z_LOST = mistake(
    "sign-of-z-lost",
    "Значение Φ взято из таблицы без учёта знака аргумента",
    "Φ is read from the table with the sign of its argument ignored",
)
OPPOSITE_QUANTILE = mistake(
    "opposite-quantile",
    "Квантиль взят с обратным знаком: перепутаны вероятности отказа и безотказной работы",
    "The quantile has the wrong sign: the probabilities of failure and survival are mixed up",
)


def form_of(given: Mapping[str, Any], forms: Sequence[Form]) -> Form | None:
    return next((form for form in forms if set(form) == given.keys() & _PARAMETERS), None)


def draw_normal(d: Draw, forms: Sequence[Form], time: str = "t") -> tuple[float, float]:
    """Draw one of the forms and return its mean and σ. The law lies about `time`, if that is pinned."""
    pinned = {name for name in _PARAMETERS if d.is_pinned(name)}
    form = d.rng.choice([form for form in forms if pinned <= set(form)] or forms)
    cv = d.pick("cv", CVS) if "cv" in form else d.rng.choice(CVS)
    times = flattened(d.given.get(time, []))
    centre, shift = (sum(times) / len(times), d.rng.uniform(-1.5, 1.5)) if times else (0, 0)
    if centre and "sigma" in d.given and "cv" not in form:
        cv = 1 / max(centre / d.given["sigma"] + shift, 1 / max(CVS))
    mean = rounded(centre * (1 + cv * shift)) or d.rng.choice(LIVES)
    shares = {"mean": 1, "sigma": cv, "low": 1 - 3 * cv, "high": 1 + 3 * cv}
    for name in sorted((name for name in form if name != "cv"), key=lambda name: name not in pinned):
        is_exact = "cv" in form and name != "mean"  # so that the mean comes out round
        mean = d.give(name, rounded(mean * shares[name], 3 if is_exact else 2)) / shares[name] or mean
    values = {name: decimals(d.given[name]) for name in form}
    for name, formula in MISSING_PARAMETERS[form].items():
        values[name] = evaluate(parse(formula), values)
    return float(values["mean"]), float(values["sigma"])


def time_at(z: float, mean: float, sigma: float) -> float:
    """A round time about z standard deviations from the mean."""
    decade = 10.0 ** math.floor(math.log10(sigma / 4))
    step = 5 * decade if 20 * decade <= sigma else decade
    return max(step, step * round((mean + z * sigma) / step))


def drawn_z(d: Draw, low: float = -2.3, high: float = 2.3) -> float:
    """Clear of 0, where P and Q look alike, and of the tails, where a four-digit table keeps few digits."""
    z = d.rng.uniform(low, high)
    return z if abs(z) > 0.25 else z + (0.5 if z > 0 else -0.5)


def prefer_tabulated(d: Draw, times: Sequence[float], mean: float, sigma: float) -> None:
    d.prefer(all(abs(time - mean) <= 3.5 * sigma for time in times))


def say_table(w: Work, about: str | None = None) -> None:
    if w.conventions.laplace == "centred":
        name, symmetry = Text("функции Лапласа", "the Laplace function"), "`Φ(-z) = -Φ(z)`"
    else:
        name = Text("функции нормального распределения", "the normal distribution function")
        symmetry = "`Φ(-z) = 1 - Φ(z)`"
    w.say(
        f"Пользуемся таблицей {name.ru} `Φ(z)`; для отрицательного аргумента {symmetry}.",
        f"Use the table of {name.en} `Φ(z)`; for a negative argument, {symmetry}.",
        about=about,
    )


def normal_survival_step(w: Work, name: str = "P", z: str = "z") -> None:
    # The formula for one table with a value from the other is off by a half, either way.
    mixed = f"{0.5 if w.conventions.laplace == 'centred' else 1.5} - Phi({z})"
    w.step(name, f"1 - Phi({z})", slips={TABLES_MIXED: mixed})


def sign_slip(w: Work) -> dict[Mistake, str]:
    """Φ(z₂) − Φ(z₁) with the signs dropped, which goes wrong only when the interval holds the mean."""
    holds_mean = w.values["z1"] < 0 < w.values["z2"]
    return {SIGN_OF_Z_LOST: "abs(Phi(z2) - Phi(-z1))"} if holds_mean else {}


def normal_hazard_step(w: Work, scale: str) -> None:
    """`scale` is what φ(z) is divided by in the density."""
    if not any(map(vanishes, flattened(w["P"]))):
        w.step("hazard", "f/P", slips={HAZARD_OVER_FAILURE: "f/(1 - P)"})
        return
    hazards = itemwise(
        lambda z, f, survival, divisor: (
            far_normal_hazard(z) / divisor if vanishes(survival) else f / survival
        ),
        w["z"],
        w["f"],
        w["P"],
        w.compute(scale),
    )
    w.found("hazard", hazards)


def survival_curve(*marks: str) -> LawCurve:
    return LawCurve("1 - Phi((t - mean)/sigma)", ("0", SPAN[1]), marks)


def bell_curve(*marks: str, shaded: tuple[str, str]) -> LawCurve:
    return LawCurve(BELL, SPAN, marks, shaded, DENSITY_AXIS)
