"""Repairable items."""

from problem_bank.families.theory.pool import Closed, Review, option
from problem_bank.text import Text

CLOSED = (
    Closed(
        "repair.mtbf",
        Text(
            "Как оценивают среднюю наработку на отказ по наблюдениям за несколькими восстанавливаемыми "
            "изделиями?",
            "How is the mean time between failures estimated from several repairable items?",
        ),
        right=option(
            "uptime-over-failures",
            "суммарную наработку делят на общее число отказов",
            "total running time over the number of failures",
        ),
        wrong=(
            option(
                "uptime-over-items",
                "суммарную наработку делят на число изделий",
                "total running time over the number of items",
            ),
            option(
                "failures-over-uptime",
                "общее число отказов делят на суммарную наработку",
                "the number of failures over total running time",
            ),
            option(
                "repairs-over-failures",
                "суммарное время ремонтов делят на число отказов",
                "total repair time over the number of failures",
            ),
        ),
        why=Text(
            "Этот показатель говорит, сколько часов работы приходится в среднем на один отказ.",
            "The indicator tells how many running hours there are, on average, to one failure.",
        ),
    ),
    Closed(
        "repair.flow",
        Text(
            "Что показывает параметр потока отказов?",
            "What does the failure intensity of a repairable item show?",
        ),
        right=option(
            "failures-per-time",
            "среднее число отказов изделия за единицу наработки",
            "its mean number of failures per unit of running time",
        ),
        wrong=(
            option(
                "down-share",
                "среднюю долю времени, которую изделие проводит в ремонте",
                "the mean share of time that it spends under repair",
            ),
            option(
                "repairs-per-time",
                "среднее число восстановлений за час ремонтных работ",
                "the mean number of restorations per hour of repair",
            ),
            option(
                "first-failure",
                "среднюю наработку изделия до его первого отказа",
                "its mean running time until the first failure",
            ),
        ),
        why=Text(
            "Его оценивают как число отказов, включая повторные, делённое на суммарную наработку изделий.",
            "It is estimated as all failures, repeated ones included, over the items' total running time.",
        ),
    ),
    Closed(
        "repair.availability-formula",
        Text(
            "Средняя наработка на отказ равна `T`, среднее время восстановления — `τ`. Чему равен "
            "коэффициент готовности?",
            "The mean time between failures is `T` and the mean time to restore is `τ`. What is the "
            "availability?",
        ),
        right=option("up-share", "`T/(T + τ)`"),
        wrong=(
            option("down-share", "`τ/(T + τ)`"),
            option("up-over-down", "`T/τ`"),
            option("cycle-over-up", "`(T + τ)/T`"),
        ),
        why=Text(
            "Это доля времени работы в цикле «работа — восстановление».",
            "It is the share of running time in a cycle of work and restoration.",
        ),
    ),
    Closed(
        "repair.availability-meaning",
        Text(
            "Коэффициент готовности равен 0,98. Вероятность какого события он выражает?",
            "An availability is 0.98. Of which event is it the probability?",
        ),
        right=option(
            "up-at-a-moment",
            "объект работоспособен в произвольный момент",
            "the item is up at a moment chosen at random",
        ),
        wrong=(
            option(
                "no-failure",
                "объект ни разу не откажет за весь срок службы",
                "the item never fails in its whole service life",
            ),
            option(
                "repaired-in-time",
                "объект будет восстановлен за отведённое время",
                "the item is restored within the time allowed",
            ),
            option(
                "first-hour",
                "объект проработает без отказа ближайший час",
                "the item runs the next hour without a failure",
            ),
        ),
        why=Text(
            "Коэффициент готовности относится к моменту, а не к интервалу; плановые перерывы в применении "
            "при этом не рассматривают.",
            "Availability concerns a moment, not an interval; planned breaks in use are left out.",
        ),
    ),
    Closed(
        "repair.availability-doubled",
        Text(
            "Среднюю наработку на отказ и среднее время восстановления увеличили вдвое. Что стало с "
            "коэффициентом готовности?",
            "The mean time between failures and the mean time to restore are both doubled. What happens to "
            "the availability?",
        ),
        right=option("unchanged", "не изменился", "it stays the same"),
        wrong=(
            option("doubled", "вырос вдвое", "it is doubled"),
            option("halved", "уменьшился вдвое", "it is halved"),
            option("slightly-up", "немного вырос", "it rises a little"),
        ),
        why=Text(
            "Он зависит только от отношения этих двух величин.", "It depends only on the ratio of the two."
        ),
    ),
    Closed(
        "repair.utilisation",
        Text(
            "Что учтено в коэффициенте технического использования, но не учтено в коэффициенте готовности?",
            "What does the technical utilisation factor count that availability does not?",
        ),
        right=option(
            "planned-service", "простои на плановом обслуживании", "downtime for planned maintenance"
        ),
        wrong=(
            option("repairs", "простои при устранении отказов", "downtime for repairs after failures"),
            option("repair-cost", "стоимость запасных частей", "the cost of spare parts"),
            option("uptime", "время безотказной работы", "the time of failure-free running"),
        ),
        why=Text(
            "В его знаменатель, кроме наработки и времени восстановления, входит время планового "
            "обслуживания и ремонта.",
            "Besides running and restoration time, its denominator holds the time of planned maintenance.",
        ),
    ),
    Closed(
        "repair.operational",
        Text(
            "На что нужно умножить коэффициент готовности, чтобы получить коэффициент оперативной "
            "готовности?",
            "By what is availability multiplied to give operational availability?",
        ),
        right=option(
            "survival",
            "на вероятность безотказной работы за время задания",
            "the probability of no failure during the mission",
        ),
        wrong=(
            option(
                "failure",
                "на вероятность отказа за время выполнения задания",
                "the probability of a failure during the mission",
            ),
            option(
                "restoration",
                "на вероятность восстановления за время задания",
                "the probability of restoration during the mission",
            ),
            option(
                "utilisation",
                "на коэффициент технического использования объекта",
                "the technical utilisation factor of the item",
            ),
        ),
        why=Text(
            "Объект должен оказаться работоспособным в нужный момент и затем не отказать до конца задания.",
            "The item must be up when it is called on, and then not fail until the mission ends.",
        ),
    ),
    Closed(
        "repair.restoration-rate",
        Text(
            "Время восстановления распределено экспоненциально со средним 4 ч. Чему равна интенсивность "
            "восстановления (в 1/ч)?",
            "The time to restore is exponential with a mean of 4 h. What is the restoration rate, in 1/h?",
        ),
        right=option("quarter", "0,25", "0.25"),
        wrong=(
            option("half", "0,5", "0.5"),
            option("three-quarters", "0,75", "0.75"),
            option("two-fifths", "0,4", "0.4"),
        ),
        why=Text(
            "Интенсивность восстановления обратна среднему времени восстановления.",
            "The restoration rate is the reciprocal of the mean time to restore.",
        ),
    ),
    Closed(
        "repair.poisson-flow",
        Text(
            "Какими тремя свойствами обладает простейший поток отказов?",
            "Which three properties does a homogeneous Poisson flow of failures have?",
        ),
        right=option(
            "stationary-orderly-memoryless",
            "стационарность, ординарность, отсутствие последействия",
            "constant intensity, single events, no memory",
        ),
        wrong=(
            option(
                "periodic-orderly-memoryless",
                "периодичность, ординарность, отсутствие последействия",
                "a fixed period, single events, no memory",
            ),
            option(
                "stationary-grouped-memoryless",
                "стационарность, неординарность, отсутствие последействия",
                "constant intensity, grouped events, no memory",
            ),
            option(
                "rising-orderly-memory",
                "нестационарность, ординарность, наличие последействия",
                "varying intensity, single events, a memory",
            ),
        ),
        why=Text(
            "Его параметр постоянен, отказы происходят по одному, а их числа на непересекающихся интервалах "
            "независимы.",
            "Its intensity is constant, failures come one at a time, and their numbers in separate "
            "intervals are independent.",
        ),
    ),
)

REVIEW = (
    Review(
        "repair.availability",
        Text(
            "Что показывает коэффициент готовности и какими путями его можно повысить?",
            "What does availability show, and how can it be raised?",
        ),
        model=Text(
            "Это вероятность застать объект работоспособным в произвольный момент, не считая плановых "
            "перерывов. Он равен отношению средней наработки на отказ к её сумме со средним временем "
            "восстановления. Повысить его можно, сделав отказы реже (надёжные элементы, резерв) или "
            "восстановление быстрее (диагностика, запасные части, доступность узлов).",
            "It is the probability of finding the item up at a random moment, planned breaks aside. It "
            "equals the mean time between failures over the sum of that and the mean time to restore. It is "
            "raised by rarer failures (better parts, redundancy) or quicker restoration (diagnostics, "
            "spares, easy access).",
        ),
    ),
    Review(
        "repair.complex-indicators",
        Text(
            "Сравните коэффициенты готовности, оперативной готовности и технического использования.",
            "Compare availability, operational availability and the technical utilisation factor.",
        ),
        model=Text(
            "Коэффициент готовности учитывает только простои из-за отказов. Коэффициент оперативной "
            "готовности требует ещё и безотказной работы в течение задания, поэтому равен коэффициенту "
            "готовности, умноженному на её вероятность. Коэффициент технического использования учитывает "
            "также плановое обслуживание. Два последних не превышают первого.",
            "Availability counts only downtime due to failures. Operational availability also demands no "
            "failure during a mission, so it is availability times the probability of that. The utilisation "
            "factor counts planned maintenance too. Neither of the last two exceeds the first.",
        ),
    ),
    Review(
        "repair.flow-and-hazard",
        Text(
            "Чем параметр потока отказов отличается от интенсивности отказов? Когда они совпадают?",
            "How does the failure intensity of a repairable item differ from the failure rate? When are "
            "they equal?",
        ),
        model=Text(
            "Интенсивность описывает первый отказ и относится к ещё не отказавшим изделиям. Параметр потока "
            "описывает восстанавливаемые изделия и учитывает все отказы, в том числе повторные. Они "
            "совпадают при простейшем потоке, когда наработка между отказами распределена экспоненциально.",
            "The failure rate describes the first failure, among items that have not yet failed. The "
            "intensity describes repairable items and counts every failure, repeated ones too. They are "
            "equal in a homogeneous Poisson flow, where times between failures are exponential.",
        ),
    ),
)
