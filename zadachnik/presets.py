"""Ready assignments that follow five course books, and the commented file that `new` writes."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import NamedTuple

from problem_bank.bank import find_problem
from problem_bank.declaring.equipment import Subject
from problem_bank.text import Language, Text, unknown


class Preset(NamedTuple):
    title: Text
    subject: Subject
    hazard: str
    types: str
    """Tasks are parted by spaces; types joined by | make one task, of which each variant gets one."""


def _oil_gas(ru: str, en: str, types: str) -> Preset:
    return Preset(Text(ru, en), "oil-gas", "end", types)


def _textile(ru: str, en: str, types: str) -> Preset:
    return Preset(Text(ru, en), "textile", "mean", types)


PRESETS = {
    "oil-gas-estimates": _oil_gas(
        "Оценка показателей безотказности по результатам испытаний",
        "Estimating reliability from tests",
        "stats.survival stats.mttf-censored stats.two-periods stats.mttf",
    ),
    "oil-gas-life-table": _oil_gas(
        "Изменение показателей безотказности во времени", "Reliability over time", "stats.life-table"
    ),
    "oil-gas-repair": _oil_gas(
        "Долговечность, ремонтопригодность и комплексные показатели",
        "Durability, maintainability and availability",
        "repair.mtbf-fleet stats.gamma-life-grouped stats.mean-life-inspections repair.mttr "
        "repair.mttr-total "
        "repair.restoration repair.availability repair.max-repair-time repair.operational-availability "
        "repair.utilisation repair.utilisation-calendar repair.mtbf-from-moments",
    ),
    "oil-gas-laws": _oil_gas(
        "Законы распределения наработки",
        "Lifetime distributions",
        "law.normal law.normal-failures law.normal-quantile law.normal-three-sigma law.normal-wear "
        "law.normal-from-failures law.exponential law.exponential-from-survival law.exponential-from-mean "
        "law.weibull",
    ),
    "oil-gas-fitting": _oil_gas(
        "Выбор закона распределения по опытным данным",
        "Choosing a law for field data",
        "fit.group fit.moments fit.weibull-moments fit.chi-square fit.study",
    ),
    "oil-gas-series": _oil_gas(
        "Надёжность систем с последовательным соединением элементов",
        "Series systems",
        "system.series system.series-identical system.series-mttf system.series-from-survival "
        "system.parts-count "
        "system.allocate-equal",
    ),
    "oil-gas-fmeca": _oil_gas(
        "Анализ видов, последствий и критичности отказов",
        "Failure modes, effects and criticality",
        "fmeca.rank fmeca.criticality",
    ),
    "oil-gas-redundancy": _oil_gas(
        "Резервирование",
        "Redundancy",
        "system.redundancy system.redundancy-rates system.spares-needed system.redundancy-mttf",
    ),
    "oil-gas-test-plans": _oil_gas(
        "Планирование контрольных испытаний",
        "Planning reliability tests",
        "plan.fixed-failures plan.zero-failures",
    ),
    "foundations-test": Preset(
        Text(
            "Контрольная работа по математическим основам надёжности",
            "A test on the mathematics of reliability",
        ),
        "general",
        "start",
        "theory.quiz theory.life-timeline prob.total|prob.bayes prob.bernoulli|prob.de-moivre "
        "system.series|system.parallel law.derive|law.residual-life fit.chi-square|fit.lognormal "
        "law.normal-interval|law.truncated-normal "
        "law.exponential-interval|law.rayleigh|law.lognormal|law.gamma "
        "system.k-of-n|system.diagram|system.bridge "
        "system.hot-standby|system.cold-standby|system.warm-standby|system.sliding-standby "
        "system.parts-count|system.allocate-analogues|system.allocate-trend "
        "markov.unit|markov.duplex|markov.graph "
        "wear.sections|wear.fan|wear.exponential|wear.uniform|wear.drift",
    ),
    "textile-classwork": _textile(
        "Единичные показатели безотказности: работа в аудитории",
        "Indicators of failure-free operation: classwork",
        "stats.survival stats.hazard repair.flow-two-periods stats.gamma-life-sample repair.mtbf "
        "stats.mttf-grouped "
        "repair.mtbf-after-run-in repair.mtbf-fleet",
    ),
    "textile-failure-rates": _textile(
        "Вероятность безотказной работы, интенсивность и поток отказов",
        "Survival, failure rate and failure flow",
        "stats.two-periods repair.flow repair.flow-two-periods",
    ),
    "textile-mean-life": _textile(
        "Средняя и гамма-процентная наработка",
        "Mean and gamma-percent life",
        "stats.mttf stats.mttf-grouped repair.mtbf-fleet-log stats.gamma-life-sample",
    ),
    "indicators-practicum": Preset(
        Text("Практикум: количественные показатели надёжности", "A practicum on reliability indicators"),
        "electronics",
        "start",
        "stats.survival|stats.survivors stats.interval-survival stats.two-periods stats.units-for-failures "
        "stats.survivors-from-hazard stats.life-stage stats.units-from-density stats.hazard-from-log "
        "stats.units-from-survival stats.failures-from-hazard repair.mtbf-meter repair.outage-log "
        "law.exponential-gamma-life law.mixture",
    ),
    "estimates-lab": Preset(
        Text("Лабораторная работа: статистические оценки безотказности", "A lab on statistical estimates"),
        "general",
        "mean",
        "stats.survival stats.two-periods stats.mttf stats.life-table",
    ),
}
HOMEWORK = Preset(
    Text("Домашнее задание 1", "Homework 1"),
    "oil-gas",
    "mean",
    "stats.two-periods stats.life-table repair.availability law.exponential system.redundancy",
)

_SETTINGS = (
    (
        "variants = 20",
        Text(
            'или roster = "group.csv": по варианту на студента',
            'or roster = "group.csv": a variant a student',
        ),
    ),
    (
        "# seed = 2026",
        Text(
            "без него случайные числа выбираются сами и запоминаются", "left out: one is chosen and recorded"
        ),
    ),
    ('language = "{language}"', Text("ru или en", "ru or en")),
    (
        'subject = "{subject}"',
        Text(
            "техника в условиях: general, oil-gas, textile, electronics",
            "the equipment: general, oil-gas, textile, electronics",
        ),
    ),
    (
        "tables = true",
        Text(
            "приложить таблицы Φ, Γ и χ², если они нужны", "append the tables of Φ, Γ and χ² that are needed"
        ),
    ),
    (
        '# layout = "booklet"',
        Text(
            "одно условие и таблица вариантов вместо отдельных листов",
            "one wording and a table of variants, not a sheet each",
        ),
    ),
    ("\n[header]", Text("шапка листа; всё необязательно", "all optional")),
    ('# institution = ""', Text("вуз", "")),
    ('# department = ""', Text("кафедра", "")),
    ('# course = ""', Text("дисциплина", "")),
    ('# group = ""', Text("группа", "")),
    ('# due = ""', Text("срок сдачи", "")),
    ("\n[conventions]", Text("", "")),
    (
        'hazard = "{hazard}"',
        Text(
            "число изделий в знаменателе λ*: mean, start или end",
            "the items in the denominator of λ*: mean, start or end",
        ),
    ),
    ('symbol = "P"', Text("вероятность безотказной работы: P или R", "the survival probability: P or R")),
    ('laplace = "cdf"', Text("cdf: Φ(0) = 0,5; centred: Φ(0) = 0", "cdf: Φ(0) = 0.5; centred: Φ(0) = 0")),
    ("\n[grading]", Text("можно менять и после раздачи", "may be changed after handing out")),
    (
        "# relative = 0.02",
        Text("свой допуск вместо обычного правила", "your own tolerance in place of the default rule"),
    ),
    (
        '# scale = {{ "5" = 85, "4" = 70, "3" = 50, "2" = 0 }}',
        Text("оценка и наименьший процент для неё", "each grade's least percentage"),
    ),
)
_ABOUT_TASKS = Text(
    """
# Типы задач перечисляет «zadachnik list», имена величин показывает «zadachnik show ТИП».
# У задачи можно указать:
#   ask = ["P2", "f"]                        какие ответы спрашивать
#   points = 2                               баллы
#   number = 14                              номер на листе
#   given = { N = 200, t = { min = 100, max = 500 } }    закрепить число или сузить диапазон
#   table = "old-variants.csv"               взять данные вариантов из своей таблицы""",
    """
# "zadachnik list" lists the types, and "zadachnik show TYPE" the names in one. A task may also have:
#   ask = ["P2", "f"]                        the answers to ask for
#   points = 2
#   number = 14                              the number on the sheet
#   given = { N = 200, t = { min = 100, max = 500 } }    pin a given, or narrow its range
#   table = "old-variants.csv"               each variant's givens from your own table""",
)


def assignment_text(
    preset_name: str | None, language: Language, own_lines: Mapping[str, str] | None = None
) -> str:
    """`own_lines` take the places of the settings that they are keyed by."""
    if preset_name is not None and preset_name not in PRESETS:
        raise unknown(Text("неизвестное готовое задание", "unknown preset"), preset_name, PRESETS)
    preset = PRESETS[preset_name] if preset_name else HOMEWORK
    lines = [f'title = "{preset.title(language)}"']
    for setting, comment in _SETTINGS:
        line = setting.format(language=language, subject=preset.subject, hazard=preset.hazard)
        own = (own_lines or {}).get(line.removeprefix("# ").partition(" ")[0])
        lines.append(own or _commented(line, comment(language)))
    lines.append(_ABOUT_TASKS(language))
    for types in (task.split("|") for task in preset.types.split()):
        one_each = Text("каждому варианту достаётся один из типов", "each variant gets one of these")
        comment = find_problem(types[0]).title if len(types) == 1 else one_each
        lines += [
            "",
            _commented("[[tasks]]", comment(language)),
            f"type = {json.dumps(types if types[1:] else types[0])}",
        ]
    return "\n".join(lines) + "\n"


def _commented(line: str, comment: str) -> str:
    return f"{line:<{26 + line.count(chr(10))}}  # {comment}" if comment else line
