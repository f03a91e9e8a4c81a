"""A typed formula in the project's grammar, with the answer's own names for its symbols."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache

from grader.reading.chains import last_value
from grader.reading.doubts import LONGEST_ANSWER, TOO_LONG, Unreadable
from grader.reading.expressions import ARITHMETIC_WORDS, computed, translations
from grader.reading.numbers import unit_splits
from grader.reading.spelling import GREEK, plain_spelling
from problem_bank.accepting.key import as_stored
from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import denoised, to_decimal
from problem_bank.text import Language

_OTHER_SPELLINGS = {
    "alpha": ("альфа",),
    "beta": ("бета",),
    "gamma": ("гамма",),
    "lambda": ("лямбда", "ламбда", "лямда", "lamda", "л", "Λ", "ƛ"),
    "mu": ("мю",),
    "sigma": ("сигма", "Ϭ"),
    "tau": ("тау",),
    "theta": ("тета", "ϑ"),
}
_FUNCTIONS = {"Γ": "Gamma", "Г": "Gamma", "Gamma": "Gamma", "sin": "sin", "cos": "cos", "abs": "abs"}
_CONDITION = re.compile(
    r"[,;]? \(?(?:где|при|для|where|for|with) .*|(?:[,;] ?\(?| \()(?:0 ?[<≤]=? ?)?t ?[<>≤≥].*"
)
_CATALOGUE_UNITS = ("h", "1/h")


def formula_units(unit: str) -> tuple[str, ...]:
    """A formula that states no unit is, like all else, in hours or per hour."""
    return (unit,) if unit else _CATALOGUE_UNITS


def points_of(variables: Mapping[str, Sequence[float]]) -> list[dict[str, Decimal]]:
    """Where a formula is compared with its key. A name with one value has it at every point."""
    columns = {name: values for name, values in variables.items() if values}
    return [
        {name: to_decimal(values[row % len(values)]) for name, values in columns.items()}
        for row in range(max(map(len, columns.values()), default=1))
    ]


def constant_of(source: str, points: Sequence[Mapping[str, Decimal]]) -> float | None:
    """A mean life or a constant rate has one value at all the points."""
    values = (computed(source, point) for point in points)
    distinct = {as_stored(denoised(value)) for value in values if value is not None}
    return float(distinct.pop()) if len(distinct) == 1 else None


@lru_cache(maxsize=4096)
def read_formula(
    text: str, names: tuple[str, ...], unit: str = "", language: Language = "ru"
) -> tuple[str, ...]:
    """Every formula that the text may mean. Raises Unreadable, and nothing else."""
    if len(text) > LONGEST_ANSWER:
        raise Unreadable(TOO_LONG)
    last = last_value(_CONDITION.sub("", plain_spelling(text)))
    words = _words(names)
    try:
        return tuple(translations(last, words, language, is_formula=True))
    except Unreadable:
        splits = (
            split for wanted in formula_units(unit) for split in unit_splits(last, wanted, Kind.FORMULA)
        )
        for formula in (formula for formula, scale in splits if scale == 1):
            with suppress(Unreadable):
                return tuple(translations(formula, words, language, is_formula=True))
        raise


def _words(names: Iterable[str]) -> dict[str, str]:
    words = ARITHMETIC_WORDS | _FUNCTIONS
    for name in names:
        base = re.sub(r"(?<=.)(?:_.*|\d+)$", "", name)
        index = name[len(base) :].lstrip("_")
        spelled = (base, *_OTHER_SPELLINGS.get(base, ()))
        letters = [*spelled, GREEK.get(base, base), *(word.capitalize() for word in spelled if len(word) > 2)]
        endings = (index, f"_{index}", f"_({index})", f" _{index}") if index else ("",)
        words |= {letter + ending: name for letter in letters for ending in endings}
    return words | {name: name for name in names}
