"""The moments of a grouped sample."""

from itertools import pairwise

from problem_bank.families.common import COUNTS, EDGES, GROUPED_RULES, MIDPOINTS
from problem_bank.families.common_mistakes import ENDS_FOR_MIDPOINTS, UNWEIGHTED, VARIANCE_FOR_SIGMA
from problem_bank.families.fit.group import SAMPLE_SIZE, bins_for, draw_counts, even_edges, weibull_shares
from problem_bank.kit import Draw, Intervals, Problem, Statement, Text, Work, hours, mistake, number, rule

MEAN = hours("T^*", "средняя наработка", "mean life")
VARIANCE = number("D^*", "дисперсия наработки", "variance of the life", "h^2").or_zero()
SIGMA = hours(
    "σ^*", "среднее квадратическое отклонение наработки", "standard deviation of the life"
).or_zero()
CV = number("v", "коэффициент вариации", "coefficient of variation").or_zero()

MOMENT_STEPS = {
    "N": SAMPLE_SIZE,
    "midpoints": MIDPOINTS.named(
        "Каждую наработку заменяем серединой её интервала", "Replace each time by the middle of its interval"
    ),
}
MOMENTS_METHOD = Text(
    "Выборочные моменты вычисляйте по серединам интервалов; суммы делите на объём выборки `N`, а не на "
    "`N - 1`.",
    "Compute the sample moments from the intervals' midpoints, and divide by the sample size `N`, not "
    "`N - 1`.",
)

CORRECTED_VARIANCE = mistake(
    "variance-over-n-minus-1",
    "Дисперсия найдена делением на N − 1, а в задании указано делить на N",
    "The variance is divided by N − 1, and the task says to divide by N",
    subtle=True,
)
INVERTED_CV = mistake(
    "cv-inverted",
    "В коэффициенте вариации среднее разделено на отклонение, а не наоборот",
    "The coefficient of variation is taken as the mean over the deviation",
)
THREE_NOT_SUBTRACTED = mistake(
    "kurtosis-not-excess",
    "При вычислении эксцесса не вычтена тройка",
    "3 is not subtracted from the kurtosis",
)


def find_moments(w: Work) -> None:
    midpoints = [(start + end) / 2 for start, end in pairwise(w["edges"])]
    w.found("midpoints", midpoints, slips={ENDS_FOR_MIDPOINTS: w["edges"][1:]})
    w.table(Intervals("edges"), "midpoints", "counts", across=True, about="midpoints")
    if "N" not in w:
        w.step("N", "sum(counts)")
    w.step("mean", "sum(counts*midpoints)/N", slips={UNWEIGHTED: "sum(midpoints)/count(midpoints)"})
    squares = "sum(counts*(midpoints - mean)^2)"
    w.step("variance", f"{squares}/N", slips={CORRECTED_VARIANCE: f"{squares}/(N - 1)"})
    w.step("sigma", "sqrt(variance)", slips={VARIANCE_FOR_SIGMA: "variance"})
    w.step("cv", "sigma/mean", slips={INVERTED_CV: "mean/sigma"})


class Moments(Problem):
    id = "fit.moments"
    title = Text("Числовые характеристики сгруппированной выборки", "The moments of a grouped sample")
    lifetime = ("mean",)
    given = {"edges": EDGES, "counts": COUNTS}
    rules = (*GROUPED_RULES, rule("sum(counts) > 0", "нет ни одного отказа", "there is no failure"))
    steps = {
        **MOMENT_STEPS,
        "third": number("μ_3", "Третий центральный момент", "The third central moment", "h^3").signed(),
        "fourth": number("μ_4", "Четвёртый центральный момент", "The fourth central moment", "h^4").or_zero(),
    }
    answers = {
        "mean": MEAN,
        "variance": VARIANCE,
        "sigma": SIGMA,
        "cv": CV,
        "skewness": number("A_s", "коэффициент асимметрии", "skewness").signed().or_undefined().optional(),
        "kurtosis": number(
            "E_k", "эксцесс (у нормального закона он равен нулю)", "excess kurtosis (zero for the normal law)"
        )
        .signed()
        .or_undefined()
        .optional(),
    }
    step_digits = 4

    def draw(self, d: Draw) -> None:
        size = d.rng.choice((40, 50, 60, 75, 80, 100))
        bins = len(d.given["counts"]) if "counts" in d.given else min(bins_for(size), 8)
        edges = d.give("edges", even_edges(d, bins))
        shares = weibull_shares(d.rng.uniform(1.3, 2.8), edges)
        d.prefer(min(d.give("counts", draw_counts(d, size, shares))) > 0)

    def state(self, s: Statement) -> None:
        s.say(
            "Наработки {items.gen} до отказа сгруппированы по интервалам.",
            "The lives of a batch of {items} are grouped into intervals.",
        )
        s.table(Intervals("edges"), "counts")
        s.say(*MOMENTS_METHOD)

    def solve(self, w: Work) -> None:
        find_moments(w)
        w.step("third", "sum(counts*(midpoints - mean)^3)/N")
        w.step("skewness", "third/sigma^3")
        w.step("fourth", "sum(counts*(midpoints - mean)^4)/N")
        w.step("kurtosis", "fourth/sigma^4 - 3", slips={THREE_NOT_SUBTRACTED: "fourth/sigma^4"})

    def is_clear(self, w: Work) -> bool:
        """Near zero, the last digits of the steps decide these two."""
        return all(w[name] is not None and abs(w[name]) > 0.2 for name in ("skewness", "kurtosis"))
