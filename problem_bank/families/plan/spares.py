"""The stock of spares that covers a Poisson flow of failures."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from itertools import accumulate, islice
from itertools import count as counting
from typing import TYPE_CHECKING

from problem_bank.families.confidence import CONFIDENCE, CONFIDENCE_RULE
from problem_bank.families.round_values import round_values
from problem_bank.families.system.standby import ONE_WORKING_UNIT
from problem_bank.figures.plot import Curve, plot
from problem_bank.formula.functions import exp
from problem_bank.kit import (
    Draw,
    Problem,
    Text,
    UserError,
    Work,
    count,
    hours,
    mistake,
    number,
    per_hour,
    probability,
)

if TYPE_CHECKING:
    from problem_bank.figures.drawing import Drawing
    from problem_bank.typeset.scope import Scope

MEAN_FOR_STOCK = mistake(
    "mean-for-stock",
    "Запас принят равным среднему числу отказов, но отказов часто бывает больше среднего",
    "The stock is taken as the mean number of failures, but there are often more than the mean",
)
ONE_SHORT = mistake(
    "stock-one-short",
    "Взят последний запас, при котором требуемая вероятность ещё не достигнута",
    "The last stock that still falls short of the required probability is taken",
)
TERMS_COUNTED = mistake(
    "terms-for-stock",
    "За запас принято число слагаемых, но первое из них отвечает нулю отказов",
    "The number of terms is taken for the stock, but the first of them stands for no failure",
)
EXACTLY_THE_STOCK = mistake(
    "exactly-stock-failures",
    "Найдена вероятность того, что отказов будет ровно столько, сколько запасных изделий, а не «не больше»",
    "The probability is that of exactly as many failures as spares, not of at most as many",
)

_MOST_EXPECTED, _MOST_ROWS = 2000, 25
_PERIODS = (2000, 2500, 3000, 4000, 4380, 5000, 6000, 8000, 8760)


class Spares(Problem):
    id = "plan.spares"
    title = Text("Число запасных изделий", "The stock of spares")
    lifetime = ("1/rate",)
    given = {
        "N": count("N", "число работающих изделий", "number of items in service"),
        "rate": per_hour("λ", "интенсивность отказов одного изделия", "failure rate of one item"),
        "t": hours("t", "период между пополнениями запаса", "time between restockings"),
        "confidence": CONFIDENCE.named(
            "требуемая вероятность достаточности запаса", "required probability that the stock suffices"
        ),
    }
    rules = (CONFIDENCE_RULE,)
    steps = {
        "k": count("k").or_zero().each(first_index=0),
        "none": probability(
            r"\P_0",
            "Число отказов за период распределено по закону Пуассона. Вероятность того, что отказов не будет",
            "The number of failures in the period is Poisson. The probability of none is",
        ),
    }
    answers = {
        "expected": number("a", "среднее число отказов за период", "mean number of failures in the period"),
        "spares": count(
            "m", "наименьшее достаточное число запасных изделий", "the least stock that is enough"
        ).or_zero(),
        "P": probability(
            Text(r"\P_{дост}", r"\P_{stock}"),
            "вероятность того, что наименьшего достаточного запаса хватит на весь период",
            "probability that the least sufficient stock lasts the whole period",
        ),
    }
    wording = Text(
        "В эксплуатации одновременно {N?находится|находятся|находятся} {N=:item}. Отказы независимы, "
        "интенсивность отказов каждого изделия постоянна: {rate=}. Отказавшее изделие сразу заменяют "
        "запасным; при хранении запасные изделия не отказывают. Запас пополняют с периодом {t=}, и его "
        "должно хватить на весь период с вероятностью не ниже {confidence=}.",
        "A plant keeps {N=:item} in service. Failures are independent, and each item has the constant "
        "failure rate {rate=}. A failed item is replaced by a spare at once, and spares do not fail in "
        "store. The stock is refilled every {t=}, and it must last the whole period with a probability of "
        "at least {confidence=}.",
    )
    step_digits = 4

    def draw(self, d: Draw) -> None:
        d.settle("rate", "N")
        d.pick("confidence", (0.8, 0.85, 0.9, 0.95))
        time, rate = d.pick("t", _PERIODS), d.given.get("rate")
        items = (
            d.between("N", 1.2 / (rate * time), 4.5 / (rate * time)) if rate else d.between("N", 10, 120, 5)
        )
        d.pick("rate", round_values(1.2 / (items * time), 4.5 / (items * time)))

    def solve(self, w: Work) -> None:
        w.step("expected", "N*rate*t", slips={ONE_WORKING_UNIT: "rate*t"})
        if not 0 < w["expected"] <= _MOST_EXPECTED:
            raise UserError(
                f"среднее число отказов N·rate·t должно быть не больше {_MOST_EXPECTED}",
                f"the mean number of failures N·rate·t must be at most {_MOST_EXPECTED}",
            )
        w.step("none", "exp(-expected)")
        self._tabulate(w)
        least = min(k for k, total in zip(w["k"], w["sums"], strict=True) if total >= w["confidence"])
        note = Text(
            "Запаса из `m` изделий хватит, если отказов будет не больше `m`. Наименьший запас, при котором "
            "сумма достигает {confidence=}",
            "A stock of `m` lasts if there are at most `m` failures. The least stock at which the sum "
            "reaches {confidence=} is",
        )
        slips = {
            MEAN_FOR_STOCK: w.compute("ceil(expected)"),
            ONE_SHORT: max(least - 1, 0),
            TERMS_COUNTED: least + 1,
        }
        w.found("spares", least, note, slips=slips)
        terms = list(
            islice(_poisson(w["expected"], w["none"]), min(int(w["spares"]), 3 * _MOST_EXPECTED) + 1)
        )
        note = Text(
            "Вероятность достаточности такого запаса — это сумма `S_m`",
            "The probability that it lasts is the sum `S_m`",
        )
        w.found("P", sum(terms), note, slips={EXACTLY_THE_STOCK: terms[-1]})
        caption = Text(
            "Вероятность достаточности запаса; штриховая линия — требуемый уровень",
            "The probability that a stock lasts; the dashed line is the required level",
        )
        w.figure(_sufficiency_plot, caption, about="spares")

    def _tabulate(self, w: Work) -> None:
        """The table goes one row past the stock that is enough, and a long one keeps only its last rows."""
        exact = accumulate(_poisson(w["expected"], exp(-w["expected"])))
        last = 1 + next(k for k, total in enumerate(exact) if total >= w["confidence"])
        first = max(0, last + 1 - _MOST_ROWS)
        terms = list(islice(_poisson(w["expected"], w["none"]), last + 1))
        w.say(
            "Вероятности `k` отказов находим одну за другой и складываем, пока сумма `S_k` не достигнет "
            "требуемой вероятности:",
            "Find the probabilities of `k` failures one after another, and add them up until the sum `S_k` "
            "reaches the required probability:",
            about="sums",
        )
        w.display(r"`\P_k` = $expected^k/fact(k)*exp(-expected)$ = $expected/k$·`\P_{k-1}`", about="sums")
        w.let("k", range(first, last + 1))
        w.let("terms", terms[first:], probability(r"\P_k").each())
        w.let("sums", list(accumulate(terms))[first:], probability("S_k").each())
        w.table("k", "terms", "sums", across=True, about="sums")


def _poisson(mean: Decimal, none: Decimal) -> Iterator[Decimal]:
    return accumulate(counting(1), lambda term, k: term * mean / k, initial=none)


def _sufficiency_plot(scope: Scope) -> Drawing:
    stocks = scope["k"]
    level = Curve([stocks[0], stocks[-1]], [scope["confidence"]] * 2, dashed=True)
    sums = Curve(stocks, scope["sums"], markers=True, joined=False)
    return plot(scope, scope.prose("`m`"), scope.prose("`S_m`"), level, sums, x_ticks=stocks, width=280)
