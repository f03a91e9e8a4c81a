"""Planning reliability tests."""

from problem_bank.families.theory.pool import Closed, Review, option
from problem_bank.text import Text

CLOSED = (
    Closed(
        "plan.producer-risk",
        Text(
            "Что такое риск поставщика при контрольных испытаниях?",
            "What is the producer's risk in a compliance test?",
        ),
        right=option(
            "reject-good",
            "вероятность забраковать партию с приемлемой надёжностью",
            "the chance of rejecting a batch of acceptable reliability",
        ),
        wrong=(
            option(
                "accept-bad",
                "вероятность принять партию с недопустимой надёжностью",
                "the chance of accepting a batch of unacceptable reliability",
            ),
            option(
                "reject-bad",
                "вероятность забраковать партию с недопустимой надёжностью",
                "the chance of rejecting a batch of unacceptable reliability",
            ),
            option(
                "accept-good",
                "вероятность принять партию с приемлемой надёжностью",
                "the chance of accepting a batch of acceptable reliability",
            ),
        ),
        why=Text(
            "Поставщик несёт потери, когда хорошую партию бракуют из-за неудачной выборки; это ошибка "
            "первого рода.",
            "The producer loses when a good batch is rejected through an unlucky sample; this is a type I "
            "error.",
        ),
    ),
    Closed(
        "plan.consumer-risk",
        Text(
            "По результатам выборочных испытаний приняли партию, надёжность которой на самом деле ниже "
            "браковочного уровня. Как называют вероятность такой ошибки?",
            "A sample test passed a batch whose true reliability is below the rejectable level. What is the "
            "probability of this error called?",
        ),
        right=option("consumer", "риск потребителя", "the consumer's risk"),
        wrong=(
            option("producer", "риск поставщика", "the producer's risk"),
            option("confidence", "доверительная вероятность", "the confidence level"),
            option("power", "мощность критерия", "the power of the test"),
        ),
        why=Text(
            "От приёмки плохой партии страдает потребитель; это ошибка второго рода.",
            "It is the consumer who suffers when a bad batch is accepted; this is a type II error.",
        ),
    ),
    Closed(
        "plan.closer-levels",
        Text(
            "Приёмочный и браковочный уровни средней наработки сблизили, сохранив оба риска. Как изменится "
            "нужный объём испытаний?",
            "The acceptable and the rejectable mean lives are brought closer, with both risks kept. What "
            "happens to the amount of testing needed?",
        ),
        right=option("grows", "увеличится", "it grows"),
        wrong=(
            option("shrinks", "уменьшится", "it shrinks"),
            option("unchanged", "не изменится", "it stays the same"),
            option("vanishes", "станет нулевым", "it drops to zero"),
        ),
        why=Text(
            "Чем ближе уровни, тем труднее их различить и тем больше отказов нужно наблюдать.",
            "The closer the levels, the harder they are to tell apart, and the more failures must be seen.",
        ),
    ),
    Closed(
        "plan.purpose",
        Text(
            "Какова цель определительных испытаний на надёжность?",
            "What is the aim of a reliability determination test?",
        ),
        right=option(
            "estimate", "оценить значения показателей надёжности", "to estimate the values of the indicators"
        ),
        wrong=(
            option(
                "screen", "отсеять изделия со скрытыми дефектами", "to weed out items with latent defects"
            ),
            option("run-in", "приработать изделия перед отправкой", "to run the items in before shipping"),
            option("restore", "восстановить ресурс изношенных изделий", "to restore the life of worn items"),
        ),
        why=Text(
            "Определительные испытания дают числовые оценки, а контрольные лишь отвечают, выполнены ли "
            "требования.",
            "A determination test gives numerical estimates; a compliance test only tells whether "
            "requirements are met.",
        ),
    ),
    Closed(
        "plan.trade-off",
        Text(
            "Наработка распределена экспоненциально; план требует определённой суммарной наработки без "
            "отказов. Время испытаний сократили вдвое. Сколько теперь нужно изделий?",
            "Life is exponential, and a plan demands a certain total running time with no failure. The test "
            "is made half as long. How many items are now needed?",
        ),
        right=option("twice", "вдвое больше", "twice as many"),
        wrong=(
            option("four-times", "вчетверо больше", "four times as many"),
            option("half", "вдвое меньше", "half as many"),
            option("same", "столько же", "just as many"),
        ),
        why=Text(
            "При постоянной интенсивности отказов важно только произведение числа изделий на время "
            "испытаний.",
            "With a constant failure rate only the product of the number of items and the test time matters.",
        ),
    ),
    Closed(
        "plan.sequential",
        Text(
            "Чем отличается последовательный метод контроля надёжности?",
            "What sets a sequential reliability test apart?",
        ),
        right=option(
            "open-ended",
            "объём испытаний зависит от получаемых результатов",
            "its length depends on the results as they come",
        ),
        wrong=(
            option(
                "series-circuit",
                "изделия соединяют в одну последовательную цепь",
                "the items are joined in a single series chain",
            ),
            option(
                "rising-load",
                "нагрузку на изделия повышают ступень за ступенью",
                "the load on the items is raised step by step",
            ),
            option(
                "whole-batch",
                "одно за другим проверяют все изделия партии",
                "every item of the batch is tested in its turn",
            ),
        ),
        why=Text(
            "На каждом шаге партию принимают, бракуют или продолжают испытания, поэтому их объём заранее не "
            "известен.",
            "At each step the batch is accepted, rejected or tested further, so the length is not known in "
            "advance.",
        ),
    ),
    Closed(
        "plan.accelerated",
        Text(
            "Какое условие обязательно для испытаний, ускоренных повышением нагрузки?",
            "What must hold in a test that is accelerated by raising the load?",
        ),
        right=option(
            "same-mechanism",
            "механизм отказов тот же, что в эксплуатации",
            "items fail by the same mechanism as in service",
        ),
        wrong=(
            option(
                "no-failures",
                "ни одно изделие не отказывает до их конца",
                "no item fails before the end of the test",
            ),
            option(
                "same-duration",
                "они длятся столько же, сколько эксплуатация",
                "the test lasts as long as service does",
            ),
            option(
                "whole-batch",
                "в них участвуют все выпущенные изделия",
                "every item produced takes part in the test",
            ),
        ),
        why=Text(
            "Если нагрузка вызывает отказы другой природы, результаты нельзя пересчитать на обычные условия.",
            "If the load brings failures of another nature, the results cannot be carried over to normal "
            "conditions.",
        ),
    ),
)

REVIEW = (
    Review(
        "plan.risks",
        Text(
            "Что такое риск поставщика и риск потребителя? Как они связаны с объёмом испытаний?",
            "What are the producer's and the consumer's risks? How are they linked to the amount of testing?",
        ),
        model=Text(
            "Риск поставщика — вероятность забраковать партию, надёжность которой отвечает приёмочному "
            "уровню. Риск потребителя — вероятность принять партию с браковочным уровнем надёжности. При "
            "неизменном объёме испытаний снижение одного риска повышает другой; чтобы снизить оба, объём "
            "нужно увеличить.",
            "The producer's risk is the chance of rejecting a batch of the acceptable reliability. The "
            "consumer's risk is the chance of accepting one of the rejectable reliability. With a fixed "
            "amount of testing, lowering one raises the other; lowering both takes more testing.",
        ),
    ),
    Review(
        "plan.kinds",
        Text(
            "Чем определительные испытания на надёжность отличаются от контрольных? Что указывают в плане "
            "испытаний?",
            "How does a determination test differ from a compliance test? What does a test plan state?",
        ),
        model=Text(
            "Определительные испытания дают оценки показателей надёжности, контрольные — решение о "
            "соответствии требованиям. В плане указывают число изделий, порядок действий с отказавшими "
            "(заменяют, восстанавливают или нет), условие окончания (время или число отказов), а для "
            "контрольных — ещё и правило приёмки.",
            "The first gives estimates of the indicators, the second a decision on whether requirements are "
            "met. A plan states the number of items, whether failed ones are replaced or repaired, when to "
            "stop (a time or a number of failures) and, for a compliance test, the rule for acceptance.",
        ),
    ),
)
