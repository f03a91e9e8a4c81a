"""The whole laboratory work: the student's own intervals, every estimate, a law, its test and its table."""

from problem_bank.families.common_mistakes import UNSCALED_DENSITY
from problem_bank.families.fit.series import SERIES_ANSWERS, OwnIntervals, at_middle
from problem_bank.families.fit.study import Study
from problem_bank.kit import Text, Work, number, per_hour, probability, z_score


class FullStudy(OwnIntervals, Study):
    id = "fit.full-study"
    title = Text(
        "Полное исследование журнала отказов",
        "The full study of a failure log, from intervals to the law's table",
    )
    given = {**OwnIntervals.given, "significance": Study.given["significance"]}
    answers = {
        **SERIES_ANSWERS,
        **Study.answers,
        "P_law": probability(
            at_middle("P"),
            "вероятность безотказной работы по выбранному закону в серединах интервалов",
            "survival probability by the chosen law at the intervals' middles",
        ).each(),
        "Q_law": probability(
            at_middle("Q"),
            "вероятность отказа по выбранному закону",
            "probability of failure by the chosen law",
        ).each(),
        "f_law": per_hour(
            at_middle("f"), "частота отказов по выбранному закону", "failure density by the chosen law"
        ).each(),
    }

    def solve(self, w: Work) -> None:
        self.find_series(w)
        self.find_law(w)
        if w["law"] == "normal":
            note = Text("Нормируем середины интервалов", "Standardise the intervals' middles")
            w.step("scores", "(midpoints - m)/s", note, quantity=z_score(Text("z_{ср #}", "z_{m,#}")).each())
            w.step("P_law", "1 - Phi(scores)")
            w.step("f_law", "phi(scores)/s", slips={UNSCALED_DENSITY: "phi(scores)"})
        else:
            note = Text(
                "Показатель экспоненты для середин интервалов", "The exponent at the intervals' middles"
            )
            w.step("powers", "lam*midpoints^b", note, quantity=number(Text("x_{ср #}", "x_{m,#}")).each())
            w.step("P_law", "e^(-powers)")
            w.step("f_law", "b*powers*P_law/midpoints")
        w.step("Q_law", "1 - P_law")
        caption = Text("Показатели по выбранному закону", "The indicators by the chosen law")
        w.table("midpoints", "P_law", "Q_law", "f_law", caption=caption, about="P_law")
        self.show_law(w)

    def is_clear(self, w: Work) -> bool:
        return OwnIntervals.is_clear(self, w) and Study.is_clear(self, w)
