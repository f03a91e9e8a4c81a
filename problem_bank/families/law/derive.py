"""One of P(t), f(t), λ(t) is given as a formula; the other two and the mean life are derived from it."""

import re
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from typing import Any

from problem_bank.declaring.mistakes import SWAPPED
from problem_bank.families.common_mistakes import HAZARD_FOR_DENSITY
from problem_bank.families.law.curves import LawCurve
from problem_bank.families.law.formula_laws import LAWS, Law
from problem_bank.families.law.shared import BY_DERIVATIVE, HAZARD_OVER_FAILURE, LIVES, MEAN_LIFE, RATES
from problem_bank.families.law.symbolic import Derived, derived_from
from problem_bank.formula.evaluate import evaluate
from problem_bank.formula.syntax import names_in, parse
from problem_bank.kit import (
    Draw,
    Option,
    Problem,
    Statement,
    Text,
    UserError,
    Work,
    choice,
    formula,
    hours,
    mistake,
    number,
    per_hour,
    rounded,
    rule,
)
from problem_bank.numbers import significant

PARAMETERS = {
    "c": number("c", "доля первой составляющей", "share of the first component"),
    "lambda": per_hour("λ", "параметр закона", "parameter of the law"),
    "lambda_1": per_hour("λ_1", "первый параметр закона", "first parameter of the law"),
    "lambda_2": per_hour("λ_2", "второй параметр закона", "second parameter of the law"),
    "a": hours("a", "параметр закона", "parameter of the law"),
    "sigma": hours("σ", "параметр закона", "parameter of the law"),
}
FUNCTIONS = {
    "P": formula("P(t)", "вероятность безотказной работы", "survival probability", {}),
    "f": formula("f(t)", "частота отказов", "failure density", {}),
    "hazard": formula("λ(t)", "интенсивность отказов", "failure rate", {}),
}

MINUS_LOST = mistake(
    "derivative-sign-lost",
    "Потерян минус перед производной: частота отказов не бывает отрицательной",
    "The minus before the derivative is lost: a failure density is never negative",
)
RATE_NOT_INTEGRATED = mistake(
    "hazard-not-integrated",
    "Интенсивность отказов умножена на время; переменную интенсивность нужно интегрировать",
    "The failure rate is multiplied by the time; a rate that varies must be integrated",
)

# The exponential law is far easier than the rest, so it comes only when the instructor names it.
_DRAWN_LAWS = [name for name in LAWS if name != "exponential"]
_COMPARED_SURVIVALS = tuple(map(Decimal, ("0.85", "0.7", "0.5", "0.3", "0.15")))
_HALVINGS = 14
_SAMPLE = "sqrt(t)*exp(−2*t)/(1+t^3)"
_MEAN_MARKED = Text(
    "Вероятность безотказной работы; отмечена средняя наработка",
    "Survival probability, with the mean life marked",
)


def parameters_of(law: Law) -> list[str]:
    return [name for name in PARAMETERS if name in names_in(law.survival)]


@lru_cache(maxsize=256)
def comparison_times(law: Law, values: tuple[Decimal, ...]) -> tuple[float, ...]:
    """The times at which P(t) passes a few levels well away from 0 and 1."""
    parameters = dict(zip(parameters_of(law), values, strict=True))
    mean = evaluate(parse(derived_from(law.survival, law.end).T), parameters)

    def time_at(level: Decimal) -> float:
        # P(t) ≤ T/t for every law, which bounds the search where the support does not.
        early, late = mean.scaleb(-9), parameters[law.end] if law.end else mean / level
        for _ in range(_HALVINGS):
            middle = (early * late).sqrt()
            is_early = evaluate(parse(law.survival), {**parameters, "t": middle}) > level
            early, late = (middle, late) if is_early else (early, middle)
        return float(significant(early, 3))

    return tuple(map(time_at, _COMPARED_SURVIVALS))


def integral_to_t(function: str) -> str:
    integrand = re.sub(r"\bt\b", "u", function)
    return f"integral({integrand}, u, 0, t)"


def rests_on(w: Work, *names: str) -> list[str]:
    """Read the functions that the next step uses, so that a solution keeps their derivation when unasked."""
    return [w[name] for name in names if name in w]


class Derive(Problem):
    id = "law.derive"
    title = Text("Вывод показателей надёжности по одному из них", "Deriving the indicators from one of them")
    lifetime = ("T",)
    given = {
        "law": choice("закон", "law", *(Option(name, law.name) for name, law in LAWS.items())),
        "known": choice(
            "заданная функция", "given function", *(Option(name, q.name) for name, q in FUNCTIONS.items())
        ),
        **{name: quantity.optional() for name, quantity in PARAMETERS.items()},
    }
    rules = (
        rule("c < 1", "доля c должна быть меньше 1", "the share c must be below 1"),
        rule("lambda_1 != lambda_2", "параметры должны различаться", "the parameters must differ"),
    )
    steps = {"infinity": number("∞")}
    answers = {
        **FUNCTIONS,
        "T": MEAN_LIFE.named("средняя наработка до отказа (число)", "mean time to failure (a number)"),
    }

    def validate(self, given: Mapping[str, Any]) -> None:
        wanted = parameters_of(LAWS[given["law"]])
        if given.keys() & PARAMETERS.keys() != set(wanted):
            names = ", ".join(wanted)
            raise UserError(
                f"для закона {given['law']} нужно задать эти параметры и никаких других: {names}",
                f"the law {given['law']} takes these parameters and no others: {names}",
            )

    def draw(self, d: Draw) -> None:
        pinned = set(filter(d.is_pinned, PARAMETERS))
        fitting = [name for name in _DRAWN_LAWS if pinned <= set(parameters_of(LAWS[name]))]
        law = LAWS[d.give("law", d.rng.choice(fitting or _DRAWN_LAWS))]
        d.give("known", d.rng.choice(list(FUNCTIONS)))
        for name in parameters_of(law):
            if name == "c":
                d.pick(name, (0.2, 0.25, 0.3, 0.4, 0.6, 0.7, 0.75, 0.8))
            elif name == "lambda_2":
                d.give(name, rounded(d.given["lambda_1"] * d.rng.uniform(2.2, 5)))
            else:
                d.pick(name, LIVES if PARAMETERS[name].unit == "h" else RATES)

    def state(self, s: Statement) -> None:
        law, known = LAWS[s["law"]], s["known"]
        name = FUNCTIONS[known].name
        support = f"$0 <= t < {law.end}$" if law.end else "$t >= 0$"
        s.say(
            f"{name.ru.capitalize()} {{item.gen}} при {support} выражается формулой",
            f"For {support}, the {name.en} of a {{item}} is",
        )
        function = law.survival if known == "P" else getattr(derived_from(law.survival, law.end), known)
        s.display(f"${known} = {function}$")
        parameters = parameters_of(law)
        values = "; ".join(f"{{{parameter}=}}" for parameter in parameters)
        called = Text("параметрами", "parameters") if parameters[1:] else Text("параметром", "parameter")
        ending = Text("", "")
        if law.end:
            ending = Text(
                f" К моменту ${law.end}$ отказывают все изделия.", f" Every item fails by ${law.end}$."
            )
        s.say(f"с {called.ru} {values}.{ending.ru}", f"with the {called.en} {values}.{ending.en}")
        if FUNCTIONS.keys() & set(s.asked):
            s.say(
                "Формулы нужны для тех же значений `t`; параметры можно оставить буквами или заменить "
                f"числами. Записывайте формулы в строку, например: {_SAMPLE}.",
                "The formulas are wanted for the same range of `t`; parameters may stay as letters or be "
                f"replaced by numbers. Write a formula on one line, like {_SAMPLE}.",
            )

    def solve(self, w: Work) -> None:
        law, known = LAWS[w["law"]], w["known"]
        derived = derived_from(law.survival, law.end)
        parameters = {name: w.values[name] for name in parameters_of(law)}
        times = comparison_times(law, tuple(parameters.values()))
        variables = {"t": times, **{name: (float(value),) for name, value in parameters.items()}}
        for name, quantity in FUNCTIONS.items():
            w.describe(name, replace(quantity, variables=variables))
        if known == "hazard":
            self._from_hazard(w, law, derived)
        else:
            self._from_survival_or_density(w, law, derived)
        rests_on(w, "P")
        w.step(
            "T",
            derived.T,
            Text(
                f"Средняя наработка равна площади под кривой `P(t)`. {law.survival_hint.ru}",
                f"The mean life is the area under the curve `P(t)`. {law.survival_hint.en}",
            ),
            lead=f"integral({law.survival}, t, 0, {law.end or 'infinity'})",
        )
        w.figure(LawCurve(law.survival, ("0", law.end or "3*T"), ("T",)), _MEAN_MARKED, about="T")

    def _from_survival_or_density(self, w: Work, law: Law, derived: Derived) -> None:
        if w["known"] == "P":
            note = Text(
                f"{BY_DERIVATIVE.ru}: `f(t) = -P′(t)`. Дифференцируем и упрощаем",
                f"{BY_DERIVATIVE.en}: `f(t) = -P′(t)`. Differentiate and simplify",
            )
            w.found("f", derived.f, note, slips={MINUS_LOST: f"-({derived.f})"})
        else:
            w.say(
                f"Вероятность отказа — интеграл от частоты отказов. {law.density_hint.ru}:",
                f"The probability of failure is the integral of the density. {law.density_hint.en}:",
                about="P",
            )
            w.display(f"$Q(t) = {integral_to_t(derived.f)} = {derived.Q}$", about="P")
            note = Text("Вычитаем её из единицы", "Subtract it from one")
            w.found("P", law.survival, note, slips={SWAPPED: derived.Q})
        ratio = f"({derived.f})/({law.survival})"
        note = Text(
            "Интенсивность отказов — отношение `f(t)/P(t)`", "The failure rate is the ratio `f(t)/P(t)`"
        )
        if ratio != derived.hazard:
            w.say(f"{note.ru}:", f"{note.en}:", about="hazard")
            w.display(f"$hazard = {ratio}$", about="hazard")
            note = Text("После упрощения", "Simplified")
        rests_on(w, "P", "f")
        w.found("hazard", derived.hazard, note, slips={HAZARD_OVER_FAILURE: f"({derived.f})/({derived.Q})"})

    def _from_hazard(self, w: Work, law: Law, derived: Derived) -> None:
        w.say(
            "Вероятность безотказной работы равна $exp(-H(t))$, где `H(t)` — интеграл от интенсивности "
            f"отказов. {law.hazard_hint.ru}:",
            "The survival probability is $exp(-H(t))$, where `H(t)` is the integral of the failure rate. "
            f"{law.hazard_hint.en}:",
            about="P",
        )
        w.display(f"$H(t) = {integral_to_t(derived.hazard)} = {derived.exponent}$", about="P")
        varies = "t" in names_in(derived.hazard)
        w.found(
            "P",
            law.survival,
            Text("Подставляем `H(t)` в показатель экспоненты", "Put `H(t)` into the exponent"),
            slips={RATE_NOT_INTEGRATED: f"exp(-({derived.hazard})*t)"} if varies else None,
        )
        rests_on(w, "P")
        w.found(
            "f",
            derived.f,
            Text(
                "Частота отказов равна произведению `λ(t)·P(t)`",
                "The failure density is the product `λ(t)·P(t)`",
            ),
            slips={HAZARD_FOR_DENSITY: derived.hazard},
        )
