"""Tables of Φ, φ, Γ, χ² and Student's t, computed here, so that an assignment can be solved on paper."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import NamedTuple

from generator.sheets import Sheet
from problem_bank.formula.functions import chi2_quantile, gamma, normal_cdf, normal_density, student_quantile
from problem_bank.numbers import HALF, round_at, significant
from problem_bank.text import Language, Text
from problem_bank.typeset.model import Block, Inline, Paragraph, Table
from problem_bank.typeset.notation import notation
from problem_bank.typeset.pages import needed_tables

CHI2_LEVELS = ("0.01", "0.025", "0.05", "0.1", "0.2", "0.8", "0.9", "0.95", "0.975", "0.99")
STUDENT_LEVELS = ("0.8", "0.9", "0.95", "0.975", "0.99", "0.995")
STUDENT_DEGREES = (*range(1, 31), 35, 40, 50, 60, 120)
CHI2_DEGREES = (*range(1, 21), *range(22, 61, 2))


class Section(NamedTuple):
    title: str
    blocks: list[Block]


def appendix_for(sheets: Iterable[Sheet], language: Language) -> list[Section]:
    """The tables that any variant needs. Every sheet gets the same ones, so that they hint at nothing."""
    needed = {
        (name, task.work.conventions.laplace if name == "normal" else "")
        for sheet in sheets
        for task in sheet.tasks
        for name in needed_tables(task.work, task.task.asked)
    }
    sections = {
        ("normal", "cdf"): _normal_cdf,
        ("normal", "centred"): _normal_centred,
        ("density", ""): _density,
        ("gamma", ""): _gamma,
        ("chi2", ""): _chi2,
        ("student", ""): _student,
    }
    return [section(language) for table, section in sections.items() if table in needed]


def _normal_cdf(language: Language) -> Section:
    title = Text("Функция нормального распределения Φ(z)", "The normal distribution function Φ(z)")
    return _by_hundredths(title, "Φ(-z) = 1 - Φ(z)", "z", range(36), normal_cdf, language)


def _normal_centred(language: Language) -> Section:
    title = Text("Функция Лапласа Φ(z)", "The Laplace function Φ(z)")
    return _by_hundredths(title, "Φ(-z) = -Φ(z)", "z", range(36), lambda z: normal_cdf(z) - HALF, language)


def _density(language: Language) -> Section:
    title = Text("Плотность нормального распределения φ(z)", "The normal density φ(z)")
    return _by_hundredths(title, "φ(-z) = φ(z)", "z", range(36), normal_density, language)


def _gamma(language: Language) -> Section:
    title = Text("Гамма-функция Γ(x)", "The gamma function Γ(x)")
    return _by_hundredths(title, "Γ(x + 1) = x·Γ(x)", "x", range(10, 20), gamma, language)


def _chi2(language: Language) -> Section:
    title = Text("Квантили распределения χ²(p; k)", "Quantiles of the χ² distribution, χ²(p, k)")
    return _quantiles(title, chi2_quantile, CHI2_LEVELS, CHI2_DEGREES, language)


def _student(language: Language) -> Section:
    title = Text("Квантили распределения Стьюдента t(p; k)", "Quantiles of Student's distribution, t(p, k)")
    return _quantiles(title, student_quantile, STUDENT_LEVELS, STUDENT_DEGREES, language)


def _quantiles(
    title: Text,
    quantile: Callable[[Decimal, Decimal], Decimal],
    probabilities: Iterable[str],
    degrees: Iterable[int],
    language: Language,
) -> Section:
    levels = [Decimal(level) for level in probabilities]
    rows = [
        (
            _cell(Decimal(k), language),
            *(_cell(significant(quantile(p, Decimal(k)), 4), language) for p in levels),
        )
        for k in degrees
    ]
    note = Text(
        "Строка — число степеней свободы k, столбец — вероятность p того, что величина меньше квантиля.",
        "A row is the degrees of freedom k; a column is the probability p of a value below the quantile.",
    )
    heading = ((notation("k"),), *(_cell(p, language) for p in levels))
    return Section(title(language), [Paragraph((note(language),), leads=True), Table((heading, *rows))])


def _by_hundredths(
    title: Text,
    identity: str,
    argument: str,
    tenths: range,
    function: Callable[[Decimal], Decimal],
    language: Language,
) -> Section:
    columns = [Decimal(hundredth).scaleb(-2) for hundredth in range(10)]
    rows = [
        (_cell(start, language), *(_cell(round_at(function(start + step), -4), language) for step in columns))
        for start in (Decimal(tenth).scaleb(-1) for tenth in tenths)
    ]
    note = Text(
        "Строка — целые и десятые, столбец — сотые; ", "A row is units and tenths, a column hundredths; "
    )
    heading: tuple[Inline, ...] = ((notation(argument),), *((str(hundredth),) for hundredth in range(10)))
    return Section(
        title(language),
        [Paragraph((note(language), notation(identity), "."), leads=True), Table((heading, *rows))],
    )


def _cell(value: Decimal, language: Language) -> Inline:
    return (f"{value:f}".replace(".", "," if language == "ru" else "."),)
