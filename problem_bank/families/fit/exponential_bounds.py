"""Confidence bounds on the mean time between failures."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from problem_bank.families.confidence import CONFIDENCE, CONFIDENCE_RULE
from problem_bank.families.plan.fixed_failures import HALF_THE_DEGREES
from problem_bank.families.repair.shared import MTBF
from problem_bank.formula.functions import chi2_quantile
from problem_bank.kit import (
    Cells,
    Draw,
    Option,
    Problem,
    Statement,
    Text,
    UserError,
    Work,
    choice,
    count,
    hours,
    mistake,
    probability,
    rounded,
    rule,
)
from problem_bank.numbers import numeral, significant

ONE_SIDED = mistake(
    "one-sided-levels",
    "Взяты квантили для односторонней границы: вероятность 1 − γ не разделена пополам",
    "The quantiles are those of a one-sided bound: the probability 1 − γ is not halved",
)
OTHER_STOPPING_RULE = mistake(
    "other-stopping-rule",
    "Перепутаны планы испытаний: две степени свободы добавляют только при остановке по времени и только для "
    "нижней границы",
    "The test plans are mixed up: two degrees are added only for a test stopped by time, and only to the "
    "lower bound",
)
TIME_NOT_DOUBLED = mistake(
    "total-not-doubled",
    "Суммарная наработка не умножена на 2",
    "The total operating time is not multiplied by 2",
)
BOUNDS_SWAPPED = mistake(
    "bounds-swapped",
    "Перепутаны квантили: нижней границе отвечает больший из них, верхней — меньший",
    "The quantiles are swapped: the lower bound takes the larger one, and the upper bound the smaller",
)

_STOPS = {
    "failures": Text(
        "в момент отказа, номер которого был задан заранее", "at a failure whose number was set in advance"
    ),
    "time": Text("по истечении заранее заданного времени", "at a time that was set in advance"),
}
_QUANTILES = Text(
    "Квантили `χ^2(p; k)`; `p` — вероятность значения меньше квантиля",
    "The quantiles `χ^2(p, k)`; `p` is the probability of a value below the quantile",
)


class ExponentialBounds(Problem):
    id = "fit.exponential-bounds"
    title = Text("Доверительные границы наработки на отказ", "Confidence bounds on the time between failures")
    equipment = "machine"
    lifetime = ("total/max(failures, 1)",)
    given = {
        "total": hours("t_Σ", "суммарная наработка", "total operating time"),
        "failures": count("r", "число отказов", "number of failures").or_zero(),
        "confidence": CONFIDENCE,
        "stopped": choice(
            "когда прекращены испытания",
            "when the test was stopped",
            *(Option(*stop) for stop in _STOPS.items()),
        ),
    }
    rules = (
        CONFIDENCE_RULE,
        rule(
            "confidence >= 0.01",
            "вероятность γ должна быть не меньше 0,01",
            "the probability γ must be at least 0.01",
        ),
    )
    steps = {
        "level_low": probability(
            "p_1",
            "Интервал двусторонний, поэтому вероятность ошибки делим между границами поровну. Уровни "
            "квантилей",
            "The interval is two-sided, so the chance of error is shared equally by its ends. The "
            "quantiles' levels are",
        ).exact(),
        "level_high": probability("p_2").exact(),
        "degrees_low": count("k_1"),
        "degrees_high": count(
            "k_2", "Число степеней свободы для верхней границы", "The degrees of freedom for the upper bound"
        ).or_zero(),
    }
    answers = {
        "T": MTBF.named(
            "точечная оценка средней наработки на отказ", "point estimate of the mean time between failures"
        ).or_undefined(),
        "T_low": hours(Text("T_н", "T_L"), "нижняя доверительная граница", "lower confidence bound"),
        "T_high": hours(
            Text("T_в", "T_U"), "верхняя доверительная граница", "upper confidence bound"
        ).or_undefined(),
    }
    wording = Text(
        "Группу {items.gen} испытывали на надёжность, восстанавливая отказавшие изделия. Испытания "
        "прекратили {stopped}. Суммарная наработка составила {total=}, число отказов {failures=}. Наработка "
        "между отказами распределена по экспоненциальному закону. Требуется двусторонний доверительный "
        "интервал для средней наработки на отказ с доверительной вероятностью {confidence=}; вероятности "
        "выхода за каждую из границ одинаковы.",
        "A group of {items} was tested, and those that failed were repaired. The test was stopped "
        "{stopped}. The total operating time was {total=}, and the number of failures {failures=}. The time "
        "between failures is exponential. A two-sided interval for its mean is wanted, with equal tails and "
        "the confidence {confidence=}.",
    )

    def validate(self, given: Mapping[str, Any]) -> None:
        if given["stopped"] == "failures" and not given["failures"]:
            raise UserError(
                "испытания без отказов не могли закончиться отказом: при failures = 0 нужно stopped = time",
                "a test with no failure cannot have ended at one: failures = 0 needs stopped = time",
            )

    def draw(self, d: Draw) -> None:
        failures = d.between("failures", 4, 18)
        d.give("total", rounded(max(failures, 1) * d.rng.uniform(400, 4000), 3))
        d.pick("confidence", (0.8, 0.9, 0.95))
        d.pick("stopped", tuple(_STOPS))

    def state(self, s: Statement) -> None:
        s.say(*self.wording)
        s.table(*_quantiles_around(s["failures"], s["confidence"]), across=False, caption=_QUANTILES)

    def solve(self, w: Work) -> None:
        w.step("T", "total/failures")
        w.say(
            "Границы выражаются через квантили $chi2(p, k)$ распределения `χ^2`: `p` — вероятность того, "
            "что величина меньше квантиля, `k` — число степеней свободы.",
            "The bounds come from the quantiles $chi2(p, k)$ of the `χ^2` law, where `p` is the probability "
            "of a value below the quantile and `k` is the degrees of freedom.",
            about="level_low",
        )
        w.step("level_low", "(1 + confidence)/2", slips={ONE_SIDED: "confidence"})
        w.step("level_high", "1 - level_low")
        is_timed = w["stopped"] == "time"
        note = (
            Text(
                "Испытания остановлены по времени, и следующий отказ мог наступить сразу после остановки. "
                "Поэтому для нижней границы число степеней свободы на два больше удвоенного числа отказов",
                "The test was stopped by time, and the next failure might have come right after. So the "
                "lower bound takes two degrees of freedom more than twice the failures",
            )
            if is_timed
            else Text(
                "Испытания остановлены в момент отказа, поэтому для нижней границы число степеней свободы "
                "равно удвоенному числу отказов",
                "The test was stopped at a failure, so the lower bound takes twice as many degrees of "
                "freedom as there were failures",
            )
        )
        each = "failures" if w.slips(HALF_THE_DEGREES) else "2*failures"
        w.step("degrees_low", each + " + 2" * (is_timed != w.slips(OTHER_STOPPING_RULE)), note)
        w.step("degrees_high", each)
        low, high = "chi2(level_low, degrees_low)", "chi2(level_high, degrees_high)"
        w.step(
            "T_low",
            f"2*total/{low}",
            slips={TIME_NOT_DOUBLED: f"total/{low}", BOUNDS_SWAPPED: f"2*total/{high}"},
        )
        if not w.values["failures"]:
            note = Text(
                "Без отказов средняя наработка может быть сколь угодно большой, и верхней границы нет",
                "With no failure the mean time may be as long as one likes, so there is no upper bound",
            )
            w.found("T_high", None, note)
            return
        w.step(
            "T_high",
            f"2*total/{high}",
            slips={TIME_NOT_DOUBLED: f"total/{high}", BOUNDS_SWAPPED: f"2*total/{low}"},
        )


def _quantiles_around(failures: Decimal, confidence: Decimal) -> list[Cells]:
    """A piece of the table, with the rows and columns beside the right ones, so that the choice is left."""
    degrees = [k for k in (2 * (failures + shift) for shift in (-1, 0, 1, 2)) if k > 0]
    levels = sorted({(1 - confidence) / 2, 1 - confidence, confidence, (1 + confidence) / 2})
    return [
        Cells("`k`", degrees),
        *(
            Cells(f"`p` = ${level:f}$", [_as_tabled(chi2_quantile(level, k)) for k in degrees])
            for level in levels
        ),
    ]


def _as_tabled(quantile: Decimal) -> Text:
    """With its closing zeros: 51,00."""
    rounded = significant(quantile, 4)
    return Text(str(numeral(rounded, "ru")), str(numeral(rounded, "en")))
