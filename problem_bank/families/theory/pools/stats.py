"""Estimates from tests of non-repairable items."""

from problem_bank.families.theory.pool import Closed, Review, option
from problem_bank.text import Text

CLOSED = (
    Closed(
        "stats.survival-estimate",
        Text(
            "Из `N` испытываемых изделий к моменту `t` отказало `m`. Как оценивают вероятность безотказной "
            "работы за это время?",
            "Of `N` items on test, `m` have failed by time `t`. What estimates the probability of surviving "
            "that long?",
        ),
        right=option("survivors-share", "`(N - m)/N`"),
        wrong=(
            option("failed-share", "`m/N`"),
            option("odds", "`m/(N - m)`"),
            option("inverse-odds", "`(N - m)/m`"),
        ),
        why=Text(
            "Оценкой вероятности служит доля изделий, оставшихся работоспособными.",
            "The probability is estimated by the share of items that still work.",
        ),
    ),
    Closed(
        "stats.survival-trend",
        Text(
            "Как может меняться вероятность безотказной работы `P(t)` с ростом наработки?",
            "How can the survival probability `P(t)` change as time goes on?",
        ),
        right=option("never-rises", "она не возрастает ни на одном участке", "it never rises at any age"),
        wrong=(
            option("never-falls", "она не убывает ни на одном участке", "it never falls at any age"),
            option("rises-in-run-in", "она растёт в период приработки", "it rises during run-in"),
            option("rises-in-wear", "она растёт в период износа", "it rises during wear-out"),
        ),
        why=Text(
            "Чтобы проработать без отказа дольше, нужно сначала проработать меньшее время, поэтому "
            "вероятность расти не может.",
            "To survive a longer time an item must first survive a shorter one, so the probability cannot "
            "rise.",
        ),
    ),
    Closed(
        "stats.density-and-hazard",
        Text(
            "При оценке плотности распределения наработки и интенсивности отказов число отказов за интервал "
            "делят на его длину и на число изделий. На какое?",
            "To estimate the failure density and the failure rate, an interval's failures are divided by "
            "its length and by a number of items. Which number?",
        ),
        right=option(
            "initial-then-working",
            "для плотности — на исходное, для интенсивности — на число работоспособных",
            "the initial one for the density, those still working for the rate",
        ),
        wrong=(
            option(
                "working-then-initial",
                "для плотности — на число работоспособных, для интенсивности — на исходное",
                "those still working for the density, the initial one for the rate",
            ),
            option(
                "both-initial",
                "и для плотности, и для интенсивности — на исходное число изделий",
                "the initial number for both the density and the rate",
            ),
            option(
                "both-failed",
                "и для плотности, и для интенсивности — на число уже отказавших",
                "those already failed for both the density and the rate",
            ),
        ),
        why=Text(
            "Интенсивность — условная характеристика: она относится только к изделиям, которые ещё не "
            "отказали.",
            "The rate is conditional: it concerns only the items that have not yet failed.",
        ),
    ),
    Closed(
        "stats.hazard-formula",
        Text(
            "Как интенсивность отказов `λ(t)` выражается через плотность `f(t)` и вероятность безотказной "
            "работы `P(t)`?",
            "How is the failure rate `λ(t)` found from the density `f(t)` and the survival probability "
            "`P(t)`?",
        ),
        right=option("density-over-survival", "`f(t)/P(t)`"),
        wrong=(
            option("survival-over-density", "`P(t)/f(t)`"),
            option("product", "`f(t)·P(t)`"),
            option("density-over-failure", "`f(t)/(1 - P(t))`"),
        ),
        why=Text(
            "Интенсивность — это плотность вероятности отказа при условии, что изделие дожило до момента "
            "`t`.",
            "The rate is the density of failure given that the item has survived to `t`.",
        ),
    ),
    Closed(
        "stats.area",
        Text(
            "Чему равна площадь под всей кривой вероятности безотказной работы `P(t)`?",
            "What does the area under the whole survival curve `P(t)` equal?",
        ),
        right=option("mean-life", "средней наработке до отказа", "the mean time to failure"),
        wrong=(
            option("unity", "единице при любом законе", "one, whatever the law"),
            option("variance", "дисперсии наработки до отказа", "the variance of the life"),
            option("mean-hazard", "средней интенсивности отказов", "the mean failure rate"),
        ),
        why=Text(
            "Интеграл от `P(t)` по всей оси наработки равен её математическому ожиданию; единице равна "
            "площадь под плотностью.",
            "The integral of `P(t)` over all time is the expected life; it is the area under the density "
            "that is one.",
        ),
    ),
    Closed(
        "stats.censored",
        Text(
            "Испытания прекратили, когда часть изделий ещё работала, и время испытаний приняли за их "
            "наработку до отказа. Каким получится среднее по сравнению с результатом испытаний до отказа "
            "всех изделий?",
            "A test was stopped while some items still worked, and its length was taken as their life. How "
            "does the mean compare with that of a test run until all have failed?",
        ),
        right=option("too-low", "заниженным", "it is lower"),
        wrong=(
            option("too-high", "завышенным", "it is higher"),
            option("same", "точно таким же", "it is just the same"),
            option("either", "может быть и больше, и меньше", "it may be higher or lower"),
        ),
        why=Text(
            "Неотказавшие изделия проработали бы дольше, чем им засчитано.",
            "The survivors would have run longer than they are credited with.",
        ),
    ),
    Closed(
        "stats.conditional",
        Text(
            "Изделие проработало без отказа до момента `t_1`. Какова вероятность, что оно не откажет и до "
            "более позднего момента `t_2`?",
            "An item has survived to `t_1`. What is the probability that it also survives to a later time "
            "`t_2`?",
        ),
        right=option("later-over-earlier", "`P(t_2)/P(t_1)`"),
        wrong=(
            option("earlier-over-later", "`P(t_1)/P(t_2)`"),
            option("product", "`P(t_1)·P(t_2)`"),
            option("difference", "`P(t_1) - P(t_2)`"),
        ),
        why=Text(
            "Условная вероятность равна вероятности дожить до `t_2`, делённой на вероятность условия — "
            "дожить до `t_1`.",
            "It is the probability of reaching `t_2` divided by that of the condition, reaching `t_1`.",
        ),
    ),
    Closed(
        "stats.grouped-mean",
        Text(
            "Известно только, сколько изделий отказало в каждом интервале наработки. Что обычно принимают "
            "за наработку этих изделий при вычислении средней?",
            "Only the number of failures in each interval is known. What life is usually credited to those "
            "items in finding the mean?",
        ),
        right=option("midpoint", "середину интервала", "the interval's midpoint"),
        wrong=(
            option("start", "начало интервала", "the interval's start"),
            option("end", "конец интервала", "the interval's end"),
            option("width", "длину интервала", "the interval's length"),
        ),
        why=Text(
            "Отказы считают распределёнными внутри интервала равномерно, и тогда их средняя наработка "
            "приходится на его середину.",
            "Failures are taken to be spread evenly over the interval, so their mean lies at its middle.",
        ),
    ),
    Closed(
        "stats.falling-hazard",
        Text(
            "На испытаниях новой партии интенсивность отказов от интервала к интервалу заметно убывает. "
            "Какому периоду это свойственно?",
            "In a test of a new batch the failure rate falls clearly from one interval to the next. Which "
            "period is this typical of?",
        ),
        right=option("run-in", "приработке", "run-in"),
        wrong=(
            option("normal", "нормальной эксплуатации", "normal operation"),
            option("wear", "интенсивному износу", "heavy wear"),
            option("ageing", "старению материалов", "ageing of materials"),
        ),
        why=Text(
            "Дефектные экземпляры отказывают первыми, и оставшаяся часть партии оказывается надёжнее.",
            "Defective items fail first, and what is left of the batch is more reliable.",
        ),
    ),
)

REVIEW = (
    Review(
        "stats.density-and-hazard",
        Text(
            "Чем интенсивность отказов отличается от плотности распределения наработки до отказа? Как их "
            "оценивают по результатам испытаний?",
            "How does the failure rate differ from the density of the time to failure? How is each "
            "estimated from a test?",
        ),
        model=Text(
            "Плотность оценивают как число отказов за интервал, делённое на его длину и на исходное число "
            "изделий. Для интенсивности вместо исходного числа берут число ещё работоспособных изделий, то "
            "есть это условная плотность. Интенсивность равна плотности, делённой на вероятность "
            "безотказной работы.",
            "The density is estimated as an interval's failures divided by its length and by the initial "
            "number of items. The rate uses the number still working instead, so it is a conditional "
            "density. The rate equals the density divided by the survival probability.",
        ),
    ),
    Review(
        "stats.survival",
        Text(
            "Что такое вероятность безотказной работы? Перечислите её свойства и укажите, как её оценивают.",
            "What is the survival probability? List its properties and say how it is estimated.",
        ),
        model=Text(
            "Это вероятность того, что за заданную наработку отказ не возникнет. Она равна единице в начале "
            "работы, не возрастает и стремится к нулю; в сумме с вероятностью отказа даёт единицу. Её "
            "оценка — доля испытываемых изделий, не отказавших к данному моменту.",
            "It is the probability that no failure occurs within a given operating time. It starts at one, "
            "never rises and tends to zero; with the probability of failure it sums to one. It is estimated "
            "by the share of tested items that have not failed by that time.",
        ),
    ),
    Review(
        "stats.mean-life",
        Text(
            "Как оценить среднюю наработку до отказа, если отказали все испытываемые изделия? Что меняется, "
            "если испытания прекращены раньше?",
            "How is the mean time to failure estimated when all tested items have failed? What changes if "
            "the test is stopped sooner?",
        ),
        model=Text(
            "Если отказали все, берут среднее арифметическое наработок. При досрочном прекращении о части "
            "изделий известно лишь, что их наработка больше времени испытаний. Засчитав им это время, "
            "получают заниженную оценку; для более точной нужно предположение о законе распределения.",
            "If all have failed, take the mean of their lives. If the test is stopped, some lives are known "
            "only to exceed its length. Crediting them with that length gives too low an estimate; a better "
            "one needs an assumed law.",
        ),
    ),
)
