"""Probability theory."""

from problem_bank.families.theory.pool import Closed, Review, option
from problem_bank.text import Text

CLOSED = (
    Closed(
        "prob.independent",
        Text(
            "Чему равна вероятность того, что произойдут оба независимых события?",
            "What is the probability that two independent events both occur?",
        ),
        right=option("product", "произведению их вероятностей", "the product of their probabilities"),
        wrong=(
            option("sum", "сумме их вероятностей", "the sum of their probabilities"),
            option("smaller", "меньшей из их вероятностей", "the smaller of their probabilities"),
            option("half-sum", "полусумме их вероятностей", "the mean of their probabilities"),
        ),
        why=Text(
            "Появление одного из независимых событий не меняет вероятности другого, поэтому вероятности "
            "перемножаются.",
            "Neither event changes the probability of the other, so the probabilities are multiplied.",
        ),
    ),
    Closed(
        "prob.addition",
        Text(
            "Для каких двух событий вероятность появления хотя бы одного всегда равна сумме их вероятностей?",
            "For which two events is the probability of at least one always the sum of their probabilities?",
        ),
        right=option("exclusive", "для несовместных", "mutually exclusive ones"),
        wrong=(
            option("independent", "для независимых", "independent ones"),
            option("equally-likely", "для равновероятных", "equally likely ones"),
            option("dependent", "для зависимых", "dependent ones"),
        ),
        why=Text(
            "В общем случае из суммы вычитают вероятность совместного появления, а у несовместных событий "
            "она равна нулю.",
            "In general the probability of both is subtracted from the sum, and for exclusive events it is "
            "zero.",
        ),
    ),
    Closed(
        "prob.at-least-one",
        Text(
            "Каждое из `n` изделий независимо от других отказывает с вероятностью `q`. Какова вероятность "
            "хотя бы одного отказа?",
            "Each of `n` items fails independently with probability `q`. What is the probability of at "
            "least one failure?",
        ),
        right=option("not-none", "`1 - (1 - q)^n`"),
        wrong=(
            option("not-all", "`1 - q^n`"),
            option("none", "`(1 - q)^n`"),
            option("exactly-one", "`nq(1 - q)^{n-1}`"),
        ),
        why=Text(
            "Противоположное событие — не отказало ни одно изделие — имеет вероятность `(1 - q)^n`.",
            "The opposite event, that no item fails, has probability `(1 - q)^n`.",
        ),
    ),
    Closed(
        "prob.hypotheses",
        Text(
            "Какими должны быть гипотезы в формуле полной вероятности?",
            "What must the hypotheses in the formula of total probability be?",
        ),
        right=option(
            "partition", "несовместными и исчерпывающими все случаи", "exclusive, and covering every case"
        ),
        wrong=(
            option(
                "independent",
                "независимыми и исчерпывающими все случаи",
                "independent, and covering every case",
            ),
            option(
                "equal-exclusive",
                "несовместными и обязательно равновероятными",
                "exclusive, and always equally likely",
            ),
            option(
                "equal-independent",
                "независимыми и обязательно равновероятными",
                "independent, and always equally likely",
            ),
        ),
        why=Text(
            "Должна осуществиться ровно одна из гипотез; вероятности их могут быть разными.",
            "Exactly one of the hypotheses must hold; their probabilities may differ.",
        ),
    ),
    Closed(
        "prob.bayes",
        Text("Что находят по формуле Байеса?", "What does Bayes' formula give?"),
        right=option(
            "posterior",
            "вероятность гипотезы с учётом исхода опыта",
            "a hypothesis's probability, given the outcome",
        ),
        wrong=(
            option(
                "prior",
                "вероятность гипотезы до проведения опыта",
                "a hypothesis's probability before the trial",
            ),
            option(
                "successes",
                "вероятность заданного числа отказов в серии",
                "the probability of so many failures in a series",
            ),
            option(
                "mean",
                "среднее число опытов до первого отказа",
                "the mean number of trials to the first failure",
            ),
        ),
        why=Text(
            "Она пересчитывает исходные вероятности гипотез, когда стало известно, что событие, например "
            "отказ, произошло.",
            "It revises the hypotheses' initial probabilities once an event, such as a failure, is known to "
            "have occurred.",
        ),
    ),
    Closed(
        "prob.bernoulli",
        Text(
            "При каком условии вероятность заданного числа отказов в серии опытов находят по формуле "
            "Бернулли?",
            "When does Bernoulli's formula give the probability of a number of failures in a series of "
            "trials?",
        ),
        right=option(
            "independent-same",
            "опыты независимы, вероятность отказа в них одинакова",
            "the trials are independent, with equal chances of failure",
        ),
        wrong=(
            option(
                "independent-rising",
                "опыты независимы, вероятность отказа в них растёт",
                "the trials are independent, with a rising chance of failure",
            ),
            option(
                "dependent-same",
                "опыты зависимы, вероятность отказа в них одинакова",
                "the trials are dependent, with equal chances of failure",
            ),
            option(
                "until-failure",
                "опыты прекращают сразу после первого же отказа",
                "the trials are stopped as soon as one ends in failure",
            ),
        ),
        why=Text(
            "Схема Бернулли — это заданное число независимых опытов с двумя исходами и неизменной "
            "вероятностью каждого.",
            "Bernoulli trials are fixed in number and independent, with two outcomes of unchanging "
            "probability.",
        ),
    ),
    Closed(
        "prob.de-moivre",
        Text(
            "Каким распределением приближают биномиальное по локальной теореме Муавра — Лапласа?",
            "With which distribution does the local de Moivre–Laplace theorem replace the binomial?",
        ),
        right=option("normal", "нормальным", "the normal"),
        wrong=(
            option("poisson", "пуассоновским", "the Poisson"),
            option("exponential", "экспоненциальным", "the exponential"),
            option("uniform", "равномерным", "the uniform"),
        ),
        why=Text(
            "При большом числе опытов биномиальные вероятности близки к значениям нормальной плотности с "
            "теми же средним и дисперсией.",
            "With many trials, binomial probabilities are close to the normal density of the same mean and "
            "variance.",
        ),
    ),
)

REVIEW = (
    Review(
        "prob.total-and-bayes",
        Text(
            "Какие задачи надёжности решают по формуле полной вероятности, а какие — по формуле Байеса? "
            "Приведите примеры.",
            "Which reliability problems call for total probability, and which for Bayes' formula? Give "
            "examples.",
        ),
        model=Text(
            "По формуле полной вероятности находят вероятность события, возможного при нескольких "
            "несовместных гипотезах: например, вероятность отказа изделия, которое может работать в разных "
            "режимах. По формуле Байеса после события уточняют вероятности гипотез: например, выясняют, в "
            "каком режиме вероятнее всего работало отказавшее изделие.",
            "Total probability gives the chance of an event that may occur under several exclusive "
            "hypotheses: the failure of an item that may work in different modes, say. Bayes' formula "
            "revises the hypotheses after the event: it tells in which mode the failed item most probably "
            "worked.",
        ),
    ),
    Review(
        "prob.bernoulli",
        Text(
            "Опишите схему Бернулли. Какими приближениями пользуются при большом числе опытов?",
            "Describe Bernoulli trials. Which approximations are used when the trials are many?",
        ),
        model=Text(
            "Проводят заданное число независимых опытов с одной и той же вероятностью события; число его "
            "появлений распределено биномиально. Если опытов много и дисперсия этого числа велика, "
            "применяют нормальное приближение Муавра — Лапласа; если опытов много, а событие редкое, — "
            "приближение Пуассона.",
            "A fixed number of independent trials is made, each with the same probability of an event; the "
            "number of occurrences is binomial. With many trials and a large variance of that number, the "
            "normal approximation of de Moivre and Laplace is used; with many trials and a rare event, "
            "Poisson's.",
        ),
    ),
)
