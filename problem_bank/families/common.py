"""Rules, quantities, mistakes and draws that several families share."""

from problem_bank.kit import Draw, Text, count, hours, mistake, number, rule

EDGES = hours("t_#", "границы интервалов", "interval edges").or_zero().each(first_index=0)
COUNTS = count("Δn_#", "число отказов", "failures").or_zero().each()
MIDPOINTS = hours(Text("t_{ср #}", "t_{m,#}"), "середины интервалов", "interval midpoints").exact().each()
GAMMA = number("γ", "требуемая вероятность", "required probability", "%")

GROUPED_RULES = (
    rule(
        "count(edges) = count(counts) + 1",
        "границ должно быть на одну больше, чем интервалов",
        "there must be one more edge than there are intervals",
    ),
    rule("diff(edges) > 0", "границы интервалов должны возрастать", "the edges must increase"),
)
GAMMA_RULE = rule("gamma < 100", "γ должно быть меньше 100 %", "γ must be below 100 %")
ORDERED_TIMES = rule(
    "t1 < t2", "конец интервала должен быть позже начала", "the interval must end after it starts"
)

BIASED_VARIANCE = mistake(
    "variance-over-n",
    "Дисперсия найдена делением на N, а не на N − 1",
    "The variance is divided by N, not N − 1",
)
VARIANCE_FOR_SIGMA = mistake(
    "variance-for-sigma",
    "Перепутаны дисперсия и среднее квадратическое отклонение",
    "The variance and the standard deviation are mixed up",
)
ENDS_FOR_MIDPOINTS = mistake(
    "ends-for-midpoints",
    "Взяты концы интервалов вместо их середин",
    "The intervals' ends are used for their midpoints",
)
UNWEIGHTED = mistake(
    "unweighted-mean",
    "Середины интервалов усреднены без учёта числа отказов в них",
    "The midpoints are averaged without their counts as weights",
)
PRODUCT_FOR_RATIO = mistake(
    "product-for-ratio",
    "Вероятности перемножены, а условная вероятность равна их отношению",
    "The probabilities are multiplied; a conditional probability is their ratio",
)


def shared_out(d: Draw, total: int, weights: list[float]) -> list[int]:
    """`total` items scattered over bins with these weights."""
    landed = d.rng.choices(range(len(weights)), weights, k=total)
    return [landed.count(position) for position in range(len(weights))]
