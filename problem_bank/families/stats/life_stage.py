"""The stage of life that a test's failure rates show."""

from decimal import Decimal
from functools import partial
from statistics import median

from problem_bank.families.stats.life_table import (
    HAZARD_PLOT,
    HAZARDS,
    GroupedTest,
    density_or_hazard_plot,
    draw_counts,
)
from problem_bank.families.stats.shared import state_method
from problem_bank.figures.drawing import FULL_WIDTH
from problem_bank.kit import Draw, Intervals, Option, Statement, Text, Work, choice, per_hour
from problem_bank.numbers import denoised

STAGE_FACTOR = Decimal("1.5")


class LifeStage(GroupedTest):
    id = "stats.life-stage"
    title = Text("Период эксплуатации по интенсивности отказов", "The stage of life from the failure rate")
    steps = {
        **GroupedTest.steps,
        "median": per_hour(
            Text("λ_{мед}", "λ_{med}"), "Медиана значений интенсивности", "The median of the rates"
        ).or_undefined(),
        "limit": per_hour(Text("λ_{гр}", "λ_{lim}"), "Граница для сравнения", "The threshold").or_undefined(),
    }
    answers = {
        "hazard": HAZARDS,
        "stage": choice(
            "период, на который указывают испытания",
            "the stage that the test shows",
            Option(
                "run-in", Text("приработка", "run-in"), ("период приработки", "burn-in", "infant mortality")
            ),
            Option(
                "normal",
                Text("нормальная эксплуатация", "normal operation"),
                ("период нормальной эксплуатации", "нормальная работа", "нормальный", "useful life"),
            ),
            Option(
                "wear-out",
                Text("износ", "wear-out"),
                ("период износа", "старение", "износ и старение", "ageing"),
            ),
        ),
        "plot_hazard": HAZARD_PLOT,
    }

    def draw(self, d: Draw) -> None:
        shape = [d.rng.uniform(0.92, 1.08) * 0.95**i for i in range(d.rng.randint(5, 7))]
        if (raised := d.rng.choice((0, -1, None))) is not None:
            shape[raised] *= d.rng.uniform(2.4, 3.5)
        draw_counts(d, shape, d.rng.uniform(0.3, 0.5))

    def state(self, s: Statement) -> None:
        super().state(s)
        state_method(s)
        if "stage" in s.asked:
            s.say(
                "Чтобы определить период эксплуатации, найдите медиану всех значений `λ^*`. Значение "
                "считайте повышенным, если оно превышает медиану более чем в 1,5 раза. Повышенное первое "
                "значение указывает на приработку. Если первое значение обычное, а последнее повышенное, "
                "идёт износ. Если оба они обычные, это период нормальной эксплуатации.",
                "To tell the stage, find the median of all the values of `λ^*`. A value is raised if it "
                "exceeds 1.5 times the median. A raised first value means run-in. An ordinary first value "
                "with a raised last one means wear-out. If both are ordinary, the stage is normal operation.",
            )

    def solve(self, w: Work) -> None:
        self.find_survivors(w)
        self.find_widths(w)
        self.find_hazards(w)
        w.table(Intervals("edges"), "widths", "counts", "left", "hazard")
        w.figure(partial(density_or_hazard_plot, name="hazard", width=FULL_WIDTH * 0.7))
        middle = median(self._rates(w))
        w.found("median", middle if middle.is_finite() else None)
        w.step("limit", f"{STAGE_FACTOR}*median")
        first, last = (self._exceeds(self._rates(w)[end], w["limit"]) for end in (0, -1))
        if first:
            stage, why = (
                "run-in",
                Text("Первое значение выше границы", "The first rate is above the threshold"),
            )
        elif last:
            stage, why = (
                "wear-out",
                Text(
                    "Из крайних значений выше границы только последнее",
                    "Of the two ends, only the last rate is above it",
                ),
            )
        else:
            stage, why = (
                "normal",
                Text("Ни первое, ни последнее значение не выше границы", "Neither end is above it"),
            )
        w.found("stage", stage, Text(f"{why.ru}. Период эксплуатации", f"{why.en}. The stage"))
        self.find_hazard_plot(w)

    def is_clear(self, w: Work) -> bool:
        if not w["median"]:
            return False
        ratios = [rate / w["median"] for rate in self._rates(w)]
        lower, higher = sorted((ratios[0], ratios[-1]))
        return max([lower, *ratios[1:-1]]) < Decimal("1.3") and not Decimal("1.3") <= higher <= Decimal("1.9")

    @staticmethod
    def _rates(w: Work) -> list[Decimal]:
        """Up to the interval in which the last item fails. If its rate is undefined, none is higher."""
        lived = zip(w["hazard"], w["started"], strict=True)
        return [Decimal("inf") if rate is None else rate for rate, started in lived if started]

    @staticmethod
    def _exceeds(rate: Decimal, limit: Decimal | None) -> bool:
        return limit is not None and (rate.is_infinite() or denoised(rate) > denoised(limit))
