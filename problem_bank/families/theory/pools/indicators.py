"""The properties that make up dependability, and their indicators."""

from problem_bank.families.theory.pool import Closed, Review, option
from problem_bank.text import Text

CLOSED = (
    Closed(
        "indicators.reliability",
        Text(
            "Как называют свойство объекта непрерывно оставаться работоспособным в течение некоторой "
            "наработки?",
            "Which property is an item's ability to keep working without a break for a given time?",
        ),
        right=option("reliability", "безотказность", "reliability"),
        wrong=(
            option("durability", "долговечность", "durability"),
            option("maintainability", "ремонтопригодность", "maintainability"),
            option("storability", "сохраняемость", "storability"),
        ),
        why=Text(
            "Безотказность — это работа без единого отказа; долговечность допускает перерывы на "
            "обслуживание и ремонт.",
            "Reliability is work without a single failure; durability allows breaks for maintenance and "
            "repair.",
        ),
    ),
    Closed(
        "indicators.durability",
        Text(
            "Какой из этих показателей характеризует долговечность?",
            "Which of these indicators measures durability?",
        ),
        right=option("mean-life", "средний срок службы", "mean service life"),
        wrong=(
            option("flow", "параметр потока отказов", "failure intensity"),
            option("availability", "коэффициент готовности", "steady availability"),
            option("repair-time", "среднее время восстановления", "mean time to restore"),
        ),
        why=Text(
            "Долговечность измеряют ресурсом и сроком службы, то есть временем до предельного состояния.",
            "Durability is measured by the operating or calendar time until the limiting state.",
        ),
    ),
    Closed(
        "indicators.maintainability",
        Text(
            "Узлы машины сделали быстросъёмными и открыли к ним удобный доступ. Какое свойство улучшили в "
            "первую очередь?",
            "A machine's assemblies were made quick to remove and easy to reach. Which property gains most?",
        ),
        right=option("maintainability", "ремонтопригодность", "maintainability"),
        wrong=(
            option("reliability", "безотказность", "reliability"),
            option("durability", "долговечность", "durability"),
            option("storability", "сохраняемость", "storability"),
        ),
        why=Text(
            "Отказы не стали реже, но устранять их и обслуживать машину стало проще и быстрее.",
            "Failures are no rarer, but repair and maintenance have become easier and quicker.",
        ),
    ),
    Closed(
        "indicators.storability",
        Text(
            "Прибор три года пролежал выключенным на складе, перенёс перевозку и остался работоспособным. О "
            "каком свойстве это говорит?",
            "An instrument lay unused in a store for three years, was shipped, and still works. Which "
            "property does this show?",
        ),
        right=option("storability", "о сохраняемости", "storability"),
        wrong=(
            option("maintainability", "о ремонтопригодности", "maintainability"),
            option("fault-tolerance", "об отказоустойчивости", "fault tolerance"),
            option("testability", "о контролепригодности", "testability"),
        ),
        why=Text(
            "Сохраняемость — способность выдерживать хранение и транспортирование, не теряя "
            "работоспособности.",
            "Storability is the ability to come through storage and transport fit for work.",
        ),
    ),
    Closed(
        "indicators.life-and-service-life",
        Text("Чем ресурс отличается от срока службы?", "How does operating life differ from service life?"),
        right=option(
            "running-and-calendar",
            "ресурс — это наработка, срок службы — календарное время",
            "the first is running time, the second calendar time",
        ),
        wrong=(
            option(
                "calendar-and-running",
                "ресурс — это календарное время, срок службы — наработка",
                "the first is calendar time, the second running time",
            ),
            option(
                "first-and-last",
                "ресурс считают до первого отказа, срок службы — до второго",
                "the first ends at the first failure, the second at the next",
            ),
            option(
                "work-and-storage",
                "ресурс относится к работе, срок службы — только к хранению",
                "the first concerns work, the second storage alone",
            ),
        ),
        why=Text(
            "И тот и другой отсчитывают до предельного состояния, но в срок службы входят и простои.",
            "Both run to the limiting state, but service life includes idle time.",
        ),
    ),
    Closed(
        "indicators.assigned-life",
        Text(
            "Объект выработал назначенный ресурс, но остаётся работоспособным. Как следует поступить?",
            "An item has used up its assigned life but still works. What is to be done?",
        ),
        right=option(
            "stop-and-decide",
            "прекратить эксплуатацию впредь до особого решения",
            "take it out of use pending a formal decision",
        ),
        wrong=(
            option(
                "run-to-failure",
                "продолжать эксплуатацию, пока не наступит первый отказ",
                "keep it in use until the first failure occurs",
            ),
            option(
                "half-load",
                "продолжать эксплуатацию, снизив нагрузку на него вдвое",
                "keep it in use with the load on it halved",
            ),
            option(
                "restart-count",
                "начать отсчёт ресурса заново, не прерывая эксплуатации",
                "start counting its life anew without a stop",
            ),
        ),
        why=Text(
            "Назначенный ресурс действует независимо от состояния объекта; продлить его можно только особым "
            "решением.",
            "The assigned life applies whatever the item's condition, and only a formal decision can extend "
            "it.",
        ),
    ),
    Closed(
        "indicators.gamma-life",
        Text(
            "Девяностопроцентный ресурс изделий равен 5000 ч. Что это значит?",
            "The 90 per cent life of a product is 5000 h. What does that mean?",
        ),
        right=option(
            "most-survive",
            "в среднем 90 % изделий проработают 5000 ч, не достигнув предельного состояния",
            "on average 90 % of items run 5000 h without reaching the limiting state",
        ),
        wrong=(
            option(
                "most-expire",
                "в среднем 90 % изделий достигнут предельного состояния, не проработав 5000 ч",
                "on average 90 % of items reach the limiting state before running 5000 h",
            ),
            option(
                "share-of-mean",
                "наработка 5000 ч составляет 90 % от среднего ресурса изделий этого типа",
                "5000 h of running is 90 % of the mean life of items of this type",
            ),
            option(
                "share-of-time",
                "в течение первых 5000 ч каждое изделие работоспособно 90 % времени",
                "during the first 5000 h each item is able to work 90 % of the time",
            ),
        ),
        why=Text(
            "Гамма-процентный ресурс — наработка, за которую предельное состояние не наступает с "
            "вероятностью γ, выраженной в процентах.",
            "The gamma-per-cent life is the running time that is survived with a probability of γ per cent.",
        ),
    ),
    Closed(
        "indicators.complex",
        Text(
            "Какой из этих показателей надёжности комплексный?", "Which of these indicators is a complex one?"
        ),
        right=option(
            "utilisation", "коэффициент технического использования", "the technical utilisation factor"
        ),
        wrong=(
            option("survival", "вероятность безотказной работы", "the probability of survival"),
            option("shelf-life", "гамма-процентный срок сохраняемости", "the gamma-per-cent storage life"),
            option("repair-time", "среднее время восстановления", "the mean time to restore"),
        ),
        why=Text(
            "Он зависит сразу от нескольких свойств — безотказности и ремонтопригодности; остальные "
            "характеризуют по одному свойству.",
            "It depends on reliability and maintainability at once; each of the others measures one "
            "property.",
        ),
    ),
    Closed(
        "indicators.hazard-unit",
        Text(
            "Наработку измеряют в часах. В каких единицах выражается интенсивность отказов?",
            "Operating time is measured in hours. What is the unit of the failure rate?",
        ),
        right=option("per-hour", "в обратных часах (1/ч)", "reciprocal hours (1/h)"),
        wrong=(
            option("hours", "в часах (ч)", "hours (h)"),
            option("hours-squared", "в часах в квадрате (ч²)", "square hours (h²)"),
            option("dimensionless", "это безразмерная величина", "it has no unit"),
        ),
        why=Text(
            "Интенсивность отказов — условная вероятность отказа, отнесённая к единице наработки.",
            "The failure rate is a conditional probability of failure per unit of operating time.",
        ),
    ),
    Closed(
        "indicators.bathtub",
        Text(
            "В каком порядке сменяются периоды на типичной кривой интенсивности отказов?",
            "In what order do the periods of the typical failure rate curve follow?",
        ),
        right=option(
            "run-in-first", "приработка, нормальная эксплуатация, износ", "run-in, normal operation, wear-out"
        ),
        wrong=(
            option(
                "normal-first",
                "нормальная эксплуатация, приработка, износ",
                "normal operation, run-in, wear-out",
            ),
            option(
                "wear-second",
                "приработка, износ, нормальная эксплуатация",
                "run-in, wear-out, normal operation",
            ),
            option(
                "run-in-last",
                "нормальная эксплуатация, износ, приработка",
                "normal operation, wear-out, run-in",
            ),
        ),
        why=Text(
            "Сначала выявляются скрытые дефекты, затем отказы редки и случайны, а под конец сказываются "
            "износ и старение.",
            "Latent defects show first, then failures are rare and random, and at last wear and ageing tell.",
        ),
    ),
)

REVIEW = (
    Review(
        "indicators.properties",
        Text(
            "Из каких основных свойств складывается надёжность? Назовите по одному показателю каждого.",
            "Which main properties make up dependability? Name one indicator of each.",
        ),
        model=Text(
            "Безотказность (вероятность безотказной работы, средняя наработка до отказа), долговечность "
            "(средний ресурс, срок службы), ремонтопригодность (среднее время восстановления) и "
            "сохраняемость (средний срок сохраняемости). Кроме того, выделяют готовность (коэффициент "
            "готовности).",
            "Reliability (the probability of survival, the mean time to failure), durability (mean "
            "operating life, service life), maintainability (the mean time to restore) and storability "
            "(mean storage life). Availability, measured by the availability factor, is often added.",
        ),
    ),
    Review(
        "indicators.bathtub",
        Text(
            "Опишите, как обычно меняется интенсивность отказов за время жизни изделия, и объясните причины.",
            "Describe how the failure rate usually changes over an item's life, and explain why.",
        ),
        model=Text(
            "В период приработки она убывает: выходят из строя экземпляры с дефектами изготовления и "
            "монтажа. В период нормальной эксплуатации она почти постоянна: отказы внезапны и вызваны "
            "случайными нагрузками. В период износа она растёт, так как накапливаются износ, усталость и "
            "коррозия.",
            "In run-in it falls, as items with defects of manufacture and installation drop out. In normal "
            "operation it is nearly constant: failures are sudden and due to random loads. In wear-out it "
            "rises, as wear, fatigue and corrosion build up.",
        ),
    ),
    Review(
        "indicators.lives",
        Text(
            "Объясните различие между ресурсом, назначенным ресурсом и сроком службы.",
            "Explain the difference between operating life, assigned life and service life.",
        ),
        model=Text(
            "Ресурс — суммарная наработка до предельного состояния. Срок службы — календарное время до "
            "него, включая простои. Назначенный ресурс — установленная заранее наработка, после которой "
            "эксплуатацию прекращают независимо от состояния объекта.",
            "Operating life is the total running time until the limiting state. Service life is the "
            "calendar time until it, idle periods included. Assigned life is a running time set in advance, "
            "after which use stops whatever the item's condition.",
        ),
    ),
)
