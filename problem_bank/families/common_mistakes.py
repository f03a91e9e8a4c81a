"""Mistakes that students make in several families. An id has one text across the bank."""

from problem_bank.kit import mistake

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
MEAN_OVER_N_LESS_ONE = mistake(
    "mean-over-n-minus-1",
    "Сумма разделена на N − 1: так делят в дисперсии, но не в среднем",
    "The sum is divided by N − 1, which is for the variance and not for the mean",
)
PER_FAILURE = mistake(
    "divided-by-failures",
    "Суммарная наработка разделена на число отказов, а не на число изделий",
    "The total time is divided by the failures, not by the items",
)
FIRST_PERIOD_COUNTED = mistake(
    "first-period-counted",
    "Найдено число отказов за оба периода, а не за второй",
    "The failures of both periods are counted, not those of the second",
)
END_FOR_WIDTH = mistake(
    "end-for-width",
    "Вместо длины интервала взято время его окончания",
    "The interval's end is used in place of its length",
)
FROM_THE_WRONG_END = mistake(
    "gamma-for-failures",
    "Процент γ отнесён к отказавшим изделиям, а не к работоспособным",
    "γ is taken as the share of failed items, not of survivors",
)
DECIMAL_LOGARITHM = mistake(
    "decimal-logarithm",
    "Взят десятичный логарифм вместо натурального",
    "The decimal logarithm is used in place of the natural one",
)
HAZARD_FOR_DENSITY = mistake(
    "hazard-for-density",
    "Вместо частоты отказов найдена интенсивность: потерян множитель — вероятность безотказной работы",
    "The failure rate is given for the density: the survival probability is left out as a factor",
)
LINEARISED = mistake(
    "exponent-linearised",
    "Экспонента заменена приближением 1 − λt, которое годится только при очень малых λt",
    "The exponential is replaced by 1 − λt, which holds only for a very small λt",
)
NO_COMBINATIONS = mistake(
    "bernoulli-without-combinations",
    "В формуле Бернулли пропущено число сочетаний",
    "The binomial coefficient is left out of Bernoulli's formula",
)
UNSCALED_DENSITY = mistake(
    "density-not-scaled",
    "Табличная плотность φ(z) не разделена на σ",
    "The tabulated density φ(z) is not divided by σ",
)
NOT_NORMALISED = mistake(
    "cut-not-normalised",
    "Потерян нормирующий множитель усечённого закона",
    "The truncated law's normalising factor is left out",
)
