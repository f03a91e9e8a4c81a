"""Lifetime distributions."""

from problem_bank.families.theory.pool import Closed, Review, option
from problem_bank.text import Text

CLOSED = (
    Closed(
        "law.constant-hazard",
        Text(
            "При каком законе распределения наработки интенсивность отказов постоянна?",
            "Under which lifetime law is the failure rate constant?",
        ),
        right=option("exponential", "экспоненциальном", "exponential"),
        wrong=(
            option("normal", "нормальном", "normal"),
            option("uniform", "равномерном", "uniform"),
            option("lognormal", "логарифмически нормальном", "lognormal"),
        ),
        why=Text(
            "Из постоянства интенсивности следует `P(t) = exp(-λt)`, а это и есть экспоненциальный закон.",
            "A constant rate gives `P(t) = exp(-λt)`, which is the exponential law.",
        ),
    ),
    Closed(
        "law.survive-the-mean",
        Text(
            "Наработка до отказа распределена экспоненциально. Какая примерно доля изделий проработает "
            "дольше средней наработки?",
            "Life is exponential. About what share of items outlives the mean life?",
        ),
        right=option("37-percent", "37 %"),
        wrong=(
            option("50-percent", "50 %"),
            option("63-percent", "63 %"),
            option("90-percent", "90 %"),
        ),
        why=Text(
            "При наработке, равной средней, вероятность безотказной работы составляет `exp(-1)`, то есть "
            "около 0,37.",
            "At the mean life the survival probability is `exp(-1)`, or about 0.37.",
        ),
    ),
    Closed(
        "law.memoryless",
        Text(
            "Наработка до отказа распределена экспоненциально. Изделие уже проработало 1000 ч. Какова для "
            "него вероятность не отказать в следующие 100 ч?",
            "Life is exponential, and an item has already run 1000 h. What is its chance of surviving the "
            "next 100 h?",
        ),
        right=option("as-new", "такая же, как у нового за 100 ч", "the same as a new one's over 100 h"),
        wrong=(
            option("lower", "меньше, чем у нового за 100 ч", "lower than a new one's over 100 h"),
            option("higher", "больше, чем у нового за 100 ч", "higher than a new one's over 100 h"),
            option("as-whole", "такая же, как у нового за 1100 ч", "the same as a new one's over 1100 h"),
        ),
        why=Text(
            "При постоянной интенсивности отказов изделие не стареет, и прошлая наработка на будущее не "
            "влияет.",
            "With a constant failure rate an item does not age, and its past running has no bearing on its "
            "future.",
        ),
    ),
    Closed(
        "law.rate-doubled",
        Text(
            "Постоянная интенсивность отказов выросла вдвое. Как изменилась средняя наработка до отказа?",
            "A constant failure rate is doubled. What happens to the mean time to failure?",
        ),
        right=option("halved", "уменьшилась вдвое", "it is halved"),
        wrong=(
            option("quartered", "уменьшилась вчетверо", "it is quartered"),
            option("doubled", "увеличилась вдвое", "it is doubled"),
            option("unchanged", "осталась прежней", "it stays the same"),
        ),
        why=Text(
            "При экспоненциальном законе средняя наработка равна `1/λ`.",
            "Under the exponential law the mean life is `1/λ`.",
        ),
    ),
    Closed(
        "law.normal-use",
        Text(
            "Для каких отказов обычно применяют нормальный закон распределения наработки?",
            "For which failures is the normal lifetime law usually used?",
        ),
        right=option("wear", "для постепенных, вызванных износом", "gradual ones, due to wear"),
        wrong=(
            option("overload", "для внезапных, вызванных перегрузками", "sudden ones, due to overloads"),
            option("run-in", "для ранних, вызванных дефектами сборки", "early ones, due to faulty assembly"),
            option(
                "noise", "для сбоев, вызванных случайными помехами", "transient ones, due to random noise"
            ),
        ),
        why=Text(
            "Износ складывается из множества малых воздействий, и наработки группируются около среднего "
            "значения.",
            "Wear is the sum of many small effects, and the lives cluster round their mean.",
        ),
    ),
    Closed(
        "law.three-sigma",
        Text(
            "Какая примерно доля значений нормально распределённой величины отстоит от среднего не более "
            "чем на `3σ`?",
            "About what share of a normal variable's values lies within `3σ` of the mean?",
        ),
        right=option("three-sigma", "99,7 %", "99.7 %"),
        wrong=(
            option("two-sigma", "95,4 %", "95.4 %"),
            option("one-sigma", "68,3 %", "68.3 %"),
            option("ninety", "90,0 %", "90.0 %"),
        ),
        why=Text(
            "За эти пределы выходит лишь около 0,27 % значений; в этом и состоит правило трёх сигм.",
            "Only about 0.27 % of values fall outside; this is the three-sigma rule.",
        ),
    ),
    Closed(
        "law.truncation",
        Text(
            "Зачем нормальный закон наработки усекают слева в нуле?",
            "Why is the normal lifetime law truncated at zero?",
        ),
        right=option("no-negative", "чтобы исключить отрицательные наработки", "to rule out negative lives"),
        wrong=(
            option(
                "constant-hazard",
                "чтобы интенсивность отказов стала постоянной",
                "to make the failure rate constant",
            ),
            option(
                "symmetry", "чтобы распределение стало симметричным", "to make the distribution symmetric"
            ),
            option("zero-mean", "чтобы средняя наработка стала равна нулю", "to bring the mean life to zero"),
        ),
        why=Text(
            "Обычный нормальный закон допускает отрицательные значения, и при большом разбросе их "
            "вероятностью нельзя пренебречь.",
            "The plain normal law allows negative values, and with a wide spread their probability is not "
            "negligible.",
        ),
    ),
    Closed(
        "law.weibull-shape",
        Text(
            "Параметр формы закона Вейбулла меньше единицы. Как ведёт себя интенсивность отказов?",
            "The shape parameter of a Weibull law is below one. How does the failure rate behave?",
        ),
        right=option("falls", "всё время убывает", "it keeps falling"),
        wrong=(
            option("rises", "всё время возрастает", "it keeps rising"),
            option("constant", "остаётся постоянной", "it stays constant"),
            option("peaks", "растёт, затем убывает", "it rises, then falls"),
        ),
        why=Text(
            "Интенсивность пропорциональна `t^{b-1}`, где `b` — параметр формы; при `b < 1` показатель "
            "степени отрицателен.",
            "The rate is proportional to `t^{b-1}`, where `b` is the shape; for `b < 1` the exponent is "
            "negative.",
        ),
    ),
    Closed(
        "law.rayleigh",
        Text(
            "Как зависит от наработки интенсивность отказов при законе Рэлея?",
            "How does the failure rate depend on time under the Rayleigh law?",
        ),
        right=option("linear", "растёт линейно", "it grows linearly"),
        wrong=(
            option("quadratic", "растёт квадратично", "it grows as the square"),
            option("decays", "убывает по экспоненте", "it decays exponentially"),
            option("constant", "не зависит от неё", "it does not change"),
        ),
        why=Text(
            "Закон Рэлея — частный случай закона Вейбулла с параметром формы 2, поэтому интенсивность "
            "пропорциональна наработке.",
            "The Rayleigh law is the Weibull law of shape 2, so its rate is proportional to time.",
        ),
    ),
    Closed(
        "law.lognormal",
        Text(
            "Наработка `t` распределена логарифмически нормально. Какая величина имеет нормальное "
            "распределение?",
            "A life `t` is lognormal. Which quantity is normally distributed?",
        ),
        right=option("logarithm", "её логарифм", "its logarithm"),
        wrong=(
            option("exponent", "её экспонента", "its exponential"),
            option("square", "её квадрат", "its square"),
            option("reciprocal", "обратная к ней", "its reciprocal"),
        ),
        why=Text(
            "Таково определение этого закона; его параметры — среднее и среднее квадратическое отклонение "
            "логарифма наработки.",
            "That defines the law; its parameters are the mean and the standard deviation of the logarithm.",
        ),
    ),
    Closed(
        "law.erlang",
        Text(
            "Какому закону подчиняется сумма нескольких независимых наработок, распределённых "
            "экспоненциально с одной и той же интенсивностью?",
            "Which law does the sum of several independent exponential lives of the same rate follow?",
        ),
        right=option("gamma", "закону Эрланга", "the Erlang law"),
        wrong=(
            option("exponential", "экспоненциальному закону", "the exponential law"),
            option("uniform", "равномерному закону", "the uniform law"),
            option("rayleigh", "закону Рэлея", "the Rayleigh law"),
        ),
        why=Text(
            "Закон Эрланга — это гамма-распределение с целым параметром формы, равным числу слагаемых.",
            "The Erlang law is a gamma law whose shape is a whole number, the number of terms.",
        ),
    ),
)

REVIEW = (
    Review(
        "law.exponential",
        Text(
            "Запишите основные формулы экспоненциального закона. Когда он применим, а когда нет?",
            "Write down the main formulas of the exponential law. When does it apply, and when not?",
        ),
        model=Text(
            "Вероятность безотказной работы равна exp(−λt), плотность — λ·exp(−λt), средняя наработка — "
            "1/λ. Интенсивность отказов постоянна, поэтому закон описывает внезапные отказы в период "
            "нормальной эксплуатации. Для приработки и износа он непригоден: там интенсивность зависит от "
            "наработки.",
            "The survival probability is exp(−λt), the density λ·exp(−λt), and the mean life 1/λ. The "
            "failure rate is constant, so the law describes sudden failures in normal operation. It does "
            "not suit run-in or wear-out, where the rate depends on age.",
        ),
    ),
    Review(
        "law.weibull",
        Text(
            "Почему закон Вейбулла подходит для описания разных периодов жизни изделия?",
            "Why can the Weibull law describe different periods of an item's life?",
        ),
        model=Text(
            "Ход интенсивности отказов задаётся параметром формы. Если он меньше единицы, интенсивность "
            "убывает (приработка); если равен единице, она постоянна и закон совпадает с экспоненциальным; "
            "если больше единицы, она растёт (износ и старение).",
            "Its shape parameter sets the course of the failure rate. Below one the rate falls (run-in); at "
            "one it is constant and the law is exponential; above one it rises (wear and ageing).",
        ),
    ),
    Review(
        "law.normal",
        Text(
            "Какие отказы описывают нормальным законом? Каков смысл его параметров и когда его приходится "
            "усекать?",
            "Which failures does the normal law describe? What do its parameters mean, and when must it be "
            "truncated?",
        ),
        model=Text(
            "Постепенные отказы из-за износа и старения. Параметры — средняя наработка и среднее "
            "квадратическое отклонение, мера разброса. Если среднее меньше примерно трёх отклонений, "
            "вероятность отрицательной наработки заметна; тогда закон усекают в нуле и умножают плотность "
            "на нормирующий множитель.",
            "Gradual failures due to wear and ageing. The parameters are the mean life and the standard "
            "deviation, a measure of spread. If the mean is under about three deviations, negative lives "
            "get a noticeable probability; the law is then cut at zero and its density rescaled.",
        ),
    ),
)
