"""Gradual failures of a parameter that drifts to a limit."""

from problem_bank.families.theory.pool import Closed, Review, option
from problem_bank.text import Text

CLOSED = (
    Closed(
        "wear.parametric",
        Text("Когда наступает параметрический отказ?", "When does a parametric failure occur?"),
        right=option(
            "crosses-limit",
            "когда параметр выходит за допустимый предел",
            "when the parameter passes its allowed limit",
        ),
        wrong=(
            option(
                "starts-changing",
                "когда параметр начинает изменяться со временем",
                "when the parameter begins to change with time",
            ),
            option(
                "leaves-nominal",
                "когда параметр отклоняется от номинала",
                "when the parameter departs from its nominal value",
            ),
            option(
                "stops-changing", "когда параметр перестаёт изменяться", "when the parameter ceases to change"
            ),
        ),
        why=Text(
            "Пока параметр остаётся в поле допуска, изделие работоспособно, даже если он меняется.",
            "While the parameter is within tolerance the item is fit for work, even if it drifts.",
        ),
    ),
    Closed(
        "wear.at-the-limit",
        Text(
            "Износ распределён нормально, и его среднее значение как раз достигло предельно допустимого. "
            "Какова в этот момент вероятность безотказной работы?",
            "Wear is normally distributed, and its mean has just reached the limit. What is the survival "
            "probability at that moment?",
        ),
        right=option("half", "0,5", "0.5"),
        wrong=(
            option("exponential", "0,37", "0.37"),
            option("one-sigma", "0,68", "0.68"),
            option("three-sigma", "0,997", "0.997"),
        ),
        why=Text(
            "Нормальное распределение симметрично, поэтому у половины изделий износ ещё меньше предельного.",
            "The normal law is symmetric, so half of the items are still below the limit.",
        ),
    ),
    Closed(
        "wear.fan",
        Text(
            "Какая величина случайна в веерной модели изменения параметра, если все прямые выходят из одной "
            "точки?",
            "What is random in the fan model of drift, where all the lines start from one point?",
        ),
        right=option("speed", "скорость изменения параметра", "the speed of the drift"),
        wrong=(
            option("start", "начальное значение параметра", "the parameter's initial value"),
            option("limit", "допустимый предел параметра", "the parameter's allowed limit"),
            option("onset", "момент начала эксплуатации", "the moment when use begins"),
        ),
        why=Text(
            "У каждого экземпляра своя постоянная скорость, поэтому прямые расходятся веером.",
            "Each item has its own constant speed, so the lines spread like a fan.",
        ),
    ),
    Closed(
        "wear.uniform",
        Text(
            "Начальные значения параметра у изделий различны, а скорость его изменения одинакова и "
            "постоянна. Как меняется со временем разброс параметра?",
            "Items differ in a parameter's initial value, but all drift at the same constant speed. How "
            "does its spread change with time?",
        ),
        right=option("constant", "остаётся прежним", "it stays the same"),
        wrong=(
            option("linear", "растёт линейно", "it grows linearly"),
            option("quadratic", "растёт квадратично", "it grows as the square"),
            option("shrinks", "убывает до нуля", "it shrinks to zero"),
        ),
        why=Text(
            "Все реализации — параллельные прямые: распределение сдвигается, не меняя формы.",
            "All the paths are parallel lines: the distribution shifts and keeps its shape.",
        ),
    ),
    Closed(
        "wear.life",
        Text(
            "Износ растёт с постоянной скоростью `v` от начального значения `x_0`. За какое время он "
            "достигнет предела `x_1`?",
            "Wear grows at a constant speed `v` from an initial value `x_0`. How long does it take to reach "
            "the limit `x_1`?",
        ),
        right=option("margin-over-speed", "`(x_1 - x_0)/v`"),
        wrong=(
            option("sum-over-speed", "`(x_1 + x_0)/v`"),
            option("margin-times-speed", "`(x_1 - x_0)·v`"),
            option("speed-over-margin", "`v/(x_1 - x_0)`"),
        ),
        why=Text(
            "Запас до предела делят на скорость, с которой он расходуется.",
            "The margin to the limit is divided by the speed at which it is used up.",
        ),
    ),
    Closed(
        "wear.spread",
        Text(
            "Износ распределён нормально, его среднее меньше предельно допустимого. Разброс износа вырос "
            "при том же среднем. Что стало с вероятностью безотказной работы?",
            "Wear is normal, with a mean below the limit. Its spread grows while the mean stays the same. "
            "What happens to the survival probability?",
        ),
        right=option("falls", "она уменьшилась", "it falls"),
        wrong=(
            option("rises", "она увеличилась", "it rises"),
            option("unchanged", "она не изменилась", "it stays the same"),
            option("zero", "она стала равна нулю", "it drops to zero"),
        ),
        why=Text(
            "Запас до предела, выраженный в средних квадратических отклонениях, сократился, и за предел "
            "выходит больше изделий.",
            "The margin to the limit, counted in standard deviations, has shrunk, so more items lie beyond "
            "it.",
        ),
    ),
    Closed(
        "wear.exponential",
        Text(
            "Параметр растёт со временем по экспоненте. Какое преобразование сводит такую модель к линейной?",
            "A parameter grows exponentially with time. Which change makes the model linear?",
        ),
        right=option("log-parameter", "переход к логарифму параметра", "taking the parameter's logarithm"),
        wrong=(
            option("square-parameter", "переход к квадрату параметра", "taking the parameter's square"),
            option("log-time", "переход к логарифму времени", "taking the logarithm of time"),
            option("centring", "вычитание начального значения", "subtracting the initial value"),
        ),
        why=Text(
            "Логарифм экспоненты — линейная функция времени, и к нему применимы формулы линейной модели.",
            "The logarithm of an exponential is linear in time, so the linear model's formulas apply to it.",
        ),
    ),
)

REVIEW = (
    Review(
        "wear.models",
        Text(
            "Сравните веерную и равномерную модели изменения параметра.",
            "Compare the fan model of drift with the uniform one.",
        ),
        model=Text(
            "В обеих параметр меняется линейно. В веерной случайна скорость: прямые расходятся, и разброс "
            "параметра растёт со временем. В равномерной скорость у всех изделий одна, а случайно начальное "
            "значение: прямые параллельны, разброс постоянен, и при нормальном начальном значении наработка "
            "до отказа тоже нормальна.",
            "In both the parameter changes linearly. In the fan the speed is random: the lines diverge and "
            "the spread grows with time. In the uniform model all items share one speed and the initial "
            "value is random: the lines are parallel, the spread is constant, and a normal initial value "
            "gives a normal life.",
        ),
    ),
    Review(
        "wear.forecast",
        Text(
            "Как найти вероятность безотказной работы, если известно, как меняются среднее значение и "
            "разброс нормально распределённого износа?",
            "How is the survival probability found when the mean and the spread of normally distributed "
            "wear are known over time?",
        ),
        model=Text(
            "Для нужного момента находят среднее и среднее квадратическое отклонение износа. Разность "
            "предела и среднего делят на отклонение. Значение функции стандартного нормального "
            "распределения от этого числа и есть вероятность того, что износ не превысил предела.",
            "Find the mean and the standard deviation of wear at the time in question. Divide the limit "
            "less the mean by the deviation. The standard normal distribution function of that number is "
            "the probability that wear has not passed the limit.",
        ),
    ),
)
