"""Choosing a law."""

from problem_bank.families.theory.pool import Closed, Review, option
from problem_bank.text import Text

CLOSED = (
    Closed(
        "fit.histogram",
        Text(
            "Высота каждого столбца гистограммы равна доле наблюдений в интервале, делённой на его длину. "
            "Оценкой чего служит такая гистограмма наработок?",
            "Each bar of a histogram of lives is the share of observations in a bin divided by its width. "
            "What does the histogram estimate?",
        ),
        right=option("density", "плотности распределения", "the probability density"),
        wrong=(
            option("distribution", "функции распределения", "the distribution function"),
            option("hazard", "интенсивности отказов", "the failure rate"),
            option("survival", "вероятности безотказной работы", "the survival probability"),
        ),
        why=Text(
            "Площадь столбца равна доле наблюдений в интервале, а общая площадь — единице, как и под кривой "
            "плотности.",
            "A bar's area is the share of observations in its bin, and the total area is one, as under a "
            "density.",
        ),
    ),
    Closed(
        "fit.cv",
        Text("Как вычисляют коэффициент вариации?", "How is the coefficient of variation found?"),
        right=option(
            "sigma-over-mean",
            "среднее квадратическое отклонение делят на среднее",
            "the standard deviation over the mean",
        ),
        wrong=(
            option(
                "mean-over-sigma",
                "среднее делят на среднее квадратическое отклонение",
                "the mean over the standard deviation",
            ),
            option(
                "variance-over-mean",
                "дисперсию выборки делят на её среднее значение",
                "the sample's variance over its mean",
            ),
            option(
                "range-over-size",
                "размах выборки делят на число наблюдений в ней",
                "the sample's range over its size",
            ),
        ),
        why=Text(
            "Это безразмерная мера разброса: она показывает, какую долю среднего составляет отклонение.",
            "It is a measure of spread with no unit: the deviation as a share of the mean.",
        ),
    ),
    Closed(
        "fit.cv-one",
        Text(
            "Коэффициент вариации большой выборки наработок близок к единице. Какой из этих законов следует "
            "проверить первым?",
            "A large sample of lives has a coefficient of variation near one. Which of these laws should be "
            "tried first?",
        ),
        right=option("exponential", "экспоненциальный закон", "the exponential law"),
        wrong=(
            option("normal", "нормальный закон", "the normal law"),
            option("rayleigh", "закон Рэлея", "the Rayleigh law"),
            option("uniform", "равномерный закон", "the uniform law"),
        ),
        why=Text(
            "У экспоненциального закона среднее квадратическое отклонение равно среднему; у остальных "
            "названных законов наработки оно заметно меньше.",
            "The exponential law's standard deviation equals its mean; for the other lifetime laws named it "
            "is much smaller.",
        ),
    ),
    Closed(
        "fit.moments",
        Text("В чём состоит метод моментов?", "What is the method of moments?"),
        right=option(
            "match-moments",
            "моменты закона приравнивают к выборочным",
            "the law's moments are set equal to the sample's",
        ),
        wrong=(
            option(
                "likelihood", "находят максимум функции правдоподобия", "the likelihood function is maximised"
            ),
            option(
                "least-squares",
                "минимизируют сумму квадратов отклонений",
                "the sum of squared deviations is minimised",
            ),
            option(
                "sort-moments",
                "моменты отказов располагают по возрастанию",
                "the moments of failure are put in order",
            ),
        ),
        why=Text(
            "Из равенства теоретических и выборочных моментов, например среднего и дисперсии, находят "
            "параметры закона.",
            "Equating the law's moments, such as its mean and variance, to the sample's gives its "
            "parameters.",
        ),
    ),
    Closed(
        "fit.dof",
        Text(
            "В критерии Пирсона после объединения осталось 8 интервалов; по той же выборке оценены два "
            "параметра закона. Сколько степеней свободы?",
            "In Pearson's test 8 bins are left after merging, and two parameters were estimated from the "
            "same sample. How many degrees of freedom are there?",
        ),
        right=option("five", "пять", "five"),
        wrong=(
            option("six", "шесть", "six"),
            option("seven", "семь", "seven"),
            option("eight", "восемь", "eight"),
        ),
        why=Text(
            "Из числа интервалов вычитают единицу и число оценённых параметров: 8 − 1 − 2 = 5.",
            "One and the number of estimated parameters are taken from the number of bins: 8 − 1 − 2 = 5.",
        ),
    ),
    Closed(
        "fit.verdict",
        Text(
            "Вычисленное значение `χ^2` оказалось меньше критического. Какой вывод верен?",
            "The computed `χ^2` is below the critical value. Which conclusion is right?",
        ),
        right=option(
            "not-contradicted",
            "данные не противоречат выбранному закону",
            "the data do not contradict the chosen law",
        ),
        wrong=(
            option(
                "proved", "доказано, что другие законы не подходят", "every other law is proved not to fit"
            ),
            option("rejected", "выбранный закон следует отвергнуть", "the chosen law must be rejected"),
            option(
                "too-small",
                "выборка слишком мала для любого вывода",
                "the sample is too small for any conclusion",
            ),
        ),
        why=Text(
            "Оснований отвергнуть гипотезу нет, но она и не доказана: с теми же данными могут согласоваться "
            "и другие законы.",
            "There is no ground to reject the hypothesis, but it is not proved: other laws may fit the same "
            "data.",
        ),
    ),
    Closed(
        "fit.significance",
        Text(
            "Что такое уровень значимости критерия согласия?",
            "What is the significance level of a goodness-of-fit test?",
        ),
        right=option(
            "reject-true",
            "вероятность отвергнуть верную гипотезу",
            "the chance of rejecting a true hypothesis",
        ),
        wrong=(
            option(
                "accept-false",
                "вероятность принять неверную гипотезу",
                "the chance of accepting a false hypothesis",
            ),
            option(
                "reject-false",
                "вероятность отвергнуть неверную гипотезу",
                "the chance of rejecting a false hypothesis",
            ),
            option(
                "is-true", "вероятность того, что гипотеза верна", "the chance that the hypothesis is true"
            ),
        ),
        why=Text(
            "Это вероятность ошибки первого рода: закон выбран правильно, но расхождение случайно превысило "
            "критическое.",
            "It is the chance of a type I error: the law is right, but the discrepancy happens to exceed "
            "the critical value.",
        ),
    ),
    Closed(
        "fit.sparse-bins",
        Text(
            "Как поступают в критерии Пирсона с интервалами, в которые попало очень мало наблюдений?",
            "What is done in Pearson's test with bins that hold very few observations?",
        ),
        right=option("merge", "объединяют с соседними", "they are merged with neighbours"),
        wrong=(
            option("drop", "исключают из выборки", "they are dropped from the sample"),
            option("split", "делят на более узкие", "they are split into narrower ones"),
            option("double", "учитывают с двойным весом", "they are given double weight"),
        ),
        why=Text(
            "При малых частотах статистика критерия плохо следует распределению `χ^2`, а объединение "
            "увеличивает частоты без потери наблюдений.",
            "With small counts the statistic follows the `χ^2` law poorly; merging raises the counts and "
            "loses no observation.",
        ),
    ),
)

REVIEW = (
    Review(
        "fit.procedure",
        Text(
            "Опишите порядок подбора закона распределения по выборке наработок.",
            "Describe how a distribution is chosen for a sample of lives.",
        ),
        model=Text(
            "Наработки группируют по интервалам и строят гистограмму; вычисляют среднее, среднее "
            "квадратическое отклонение и коэффициент вариации. По ним и по физической природе отказов "
            "выбирают закон, оценивают его параметры и проверяют гипотезу критерием согласия. Если она "
            "отвергнута, пробуют другой закон.",
            "Group the lives into bins and draw a histogram; find the mean, the standard deviation and the "
            "coefficient of variation. From these and the physics of the failures choose a law, estimate "
            "its parameters and test the fit. If the hypothesis is rejected, try another law.",
        ),
    ),
    Review(
        "fit.pearson",
        Text(
            "Как проверяют гипотезу о законе распределения по критерию Пирсона?",
            "How is a hypothesis about a distribution checked by Pearson's test?",
        ),
        model=Text(
            "Для каждого интервала находят ожидаемую по закону частоту; малочисленные интервалы объединяют. "
            "Квадраты разностей наблюдаемых и ожидаемых частот делят на ожидаемые и складывают. Число "
            "степеней свободы равно числу интервалов без единицы и без числа оценённых параметров. Гипотезу "
            "отвергают, если сумма больше критического значения для выбранного уровня значимости.",
            "Find each bin's expected count, merging sparse bins. Divide the squared differences of "
            "observed and expected counts by the expected ones, and add. The degrees of freedom are the "
            "bins less one and less the estimated parameters. Reject the hypothesis if the sum exceeds the "
            "critical value at the chosen significance level.",
        ),
    ),
    Review(
        "fit.shape-measures",
        Text(
            "Что характеризуют коэффициент вариации, асимметрия и эксцесс? Как они помогают выбрать закон?",
            "What do the coefficient of variation, skewness and excess kurtosis describe? How do they help "
            "to choose a law?",
        ),
        model=Text(
            "Коэффициент вариации характеризует относительный разброс, асимметрия — скошенность "
            "распределения, эксцесс — тяжесть его хвостов (островершинность) по сравнению с нормальным. "
            "Малый коэффициент вариации при асимметрии и эксцессе около нуля говорит в пользу нормального "
            "закона; близкий к единице при правой асимметрии — в пользу экспоненциального.",
            "They describe the relative spread, the lopsidedness, and the weight of the tails against the "
            "normal law's. A small coefficient of variation with skewness and excess near zero points to "
            "the normal law; one near unity with a skew to the right points to the exponential.",
        ),
    ),
)
