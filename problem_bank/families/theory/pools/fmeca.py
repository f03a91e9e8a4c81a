"""Failure modes, effects and criticality."""

from problem_bank.families.theory.pool import Closed, Review, option
from problem_bank.text import Text

CLOSED = (
    Closed(
        "fmeca.direction",
        Text(
            "В каком направлении ведут рассуждение при анализе видов и последствий отказов?",
            "In which direction does an analysis of failure modes and effects reason?",
        ),
        right=option(
            "bottom-up",
            "от отказов элементов к последствиям для системы",
            "from failures of elements to effects on the system",
        ),
        wrong=(
            option(
                "top-down",
                "от аварии системы к вызвавшим её отказам элементов",
                "from a system accident to the failures behind it",
            ),
            option(
                "cost-to-spares",
                "от стоимости ремонта к числу запасных частей",
                "from the cost of repair to the number of spares",
            ),
            option(
                "sample-to-law",
                "от выборки наработок к закону их распределения",
                "from a sample of lives to their distribution",
            ),
        ),
        why=Text(
            "Это анализ «снизу вверх»; в обратном направлении, от нежелательного события к причинам, строят "
            "дерево отказов.",
            "It works bottom up; it is a fault tree that goes the other way, from an unwanted event to its "
            "causes.",
        ),
    ),
    Closed(
        "fmeca.rank",
        Text(
            "Какие две характеристики отказа определяют его ранг в матрице критичности?",
            "Which two features of a failure set its rank in a criticality matrix?",
        ),
        right=option("frequency-severity", "частота и тяжесть последствий", "frequency and severity"),
        wrong=(
            option("frequency-repair", "частота и время восстановления", "frequency and repair time"),
            option("severity-price", "тяжесть последствий и цена детали", "severity and the part's price"),
            option("cause-place", "причина и место возникновения", "cause and location"),
        ),
        why=Text(
            "Чем чаще отказ и чем тяжелее его последствия, тем выше ранг.",
            "The more frequent a failure and the graver its effects, the higher its rank.",
        ),
    ),
    Closed(
        "fmeca.score",
        Text(
            "Как из баллов за частоту, тяжесть последствий и трудность выявления получают критичность "
            "отказа?",
            "How is criticality found from the scores for occurrence, severity and detection?",
        ),
        right=option("multiply", "баллы перемножают", "the scores are multiplied"),
        wrong=(
            option("add", "баллы складывают", "the scores are added"),
            option("largest", "берут наибольший балл", "the largest score is taken"),
            option("average", "берут средний балл", "the mean score is taken"),
        ),
        why=Text(
            "Критичность равна произведению трёх баллов и при десятибалльных шкалах лежит в пределах от 1 "
            "до 1000.",
            "Criticality is the product of the three, and on ten-point scales lies between 1 and 1000.",
        ),
    ),
    Closed(
        "fmeca.detection",
        Text(
            "Какому отказу при оценке критичности ставят наибольший балл по шкале выявления?",
            "Which failure gets the highest detection score in an assessment of criticality?",
        ),
        right=option(
            "undetectable",
            "тому, который почти нельзя выявить заранее",
            "one that can hardly be found in advance",
        ),
        wrong=(
            option(
                "obvious", "тому, который выявляется при любом осмотре", "one that any inspection will reveal"
            ),
            option(
                "monitored",
                "тому, о котором предупреждает автоматика",
                "one that automatic monitoring warns of",
            ),
            option(
                "routine",
                "тому, который обычно находят при обслуживании",
                "one that maintenance usually finds",
            ),
        ),
        why=Text(
            "На всех шкалах больший балл означает худший случай, а хуже всего отказ, который нельзя "
            "заметить вовремя.",
            "On every scale a higher score is worse, and the worst failure is one that cannot be noticed in "
            "time.",
        ),
    ),
    Closed(
        "fmeca.catastrophic",
        Text(
            "Какое последствие относит отказ к самой тяжёлой категории?",
            "Which effect puts a failure in the gravest category?",
        ),
        right=option("life-threat", "угроза жизни людей", "a threat to human life"),
        wrong=(
            option("delay", "задержка выполнения задания", "a delay in the work"),
            option("quality", "снижение качества продукции", "a lower quality of output"),
            option("repair", "внеплановый ремонт узла", "an unplanned repair"),
        ),
        why=Text(
            "Отказ, грозящий людям гибелью или тяжёлыми травмами, считают катастрофическим, как бы редок он "
            "ни был.",
            "A failure that may kill or badly injure people is catastrophic, however rare it is.",
        ),
    ),
    Closed(
        "fmeca.when",
        Text(
            "На какой стадии выгоднее всего начинать анализ видов и последствий отказов?",
            "At which stage does it pay best to begin an analysis of failure modes and effects?",
        ),
        right=option("design", "при проектировании", "during design"),
        wrong=(
            option("production", "при серийном выпуске", "in series production"),
            option("accident", "после первой аварии", "after the first accident"),
            option("overhaul", "при капитальном ремонте", "at the first overhaul"),
        ),
        why=Text(
            "Пока изделие существует только в чертежах, устранить слабое место проще и дешевле всего.",
            "While the item exists only in drawings, a weak point is easiest and cheapest to remove.",
        ),
    ),
    Closed(
        "fmeca.monitoring",
        Text(
            "На машину поставили датчик, который заранее предупреждает о назревающем отказе. Какая из "
            "оценок этого отказа снизится в первую очередь?",
            "A machine gets a sensor that warns of a coming failure. Which of that failure's scores falls "
            "first of all?",
        ),
        right=option("detection", "балл за трудность выявления", "the detection score"),
        wrong=(
            option("occurrence", "балл за частоту возникновения", "the occurrence score"),
            option("severity", "балл за тяжесть последствий", "the severity score"),
            option("all-three", "все три балла в равной мере", "all three scores equally"),
        ),
        why=Text(
            "Датчик не устраняет причину и не меняет последствий случившегося отказа, но помогает заметить "
            "его приближение.",
            "The sensor neither removes the cause nor changes the effects of a failure, but helps to see it "
            "coming.",
        ),
    ),
)

REVIEW = (
    Review(
        "fmeca.procedure",
        Text(
            "Для чего и в каком порядке проводят анализ видов, последствий и критичности отказов?",
            "Why, and in what order, is an analysis of failure modes, effects and criticality made?",
        ),
        model=Text(
            "Его цель — заранее найти самые опасные отказы и принять меры. Объект делят на элементы; для "
            "каждого перечисляют виды отказов, их причины, последствия и способы выявления; оценивают "
            "частоту и тяжесть; ранжируют отказы. Для самых критичных назначают меры и повторяют оценку.",
            "Its aim is to find the most dangerous failures in advance and act on them. Divide the item "
            "into elements; list each one's failure modes with their causes, effects and means of "
            "detection; assess frequency and severity; rank the failures. Take measures against the most "
            "critical, and assess again.",
        ),
    ),
    Review(
        "fmeca.scores",
        Text(
            "Как вычисляют критичность отказа в баллах? Почему нельзя полагаться только на это число?",
            "How is a failure's criticality found from scores? Why is that number not enough by itself?",
        ),
        model=Text(
            "Перемножают баллы за частоту, тяжесть последствий и трудность выявления. Баллы назначают "
            "эксперты, а одно и то же произведение получается при разных сочетаниях. У редкого "
            "катастрофического отказа оно может оказаться меньше, чем у частого, но неопасного, поэтому "
            "отказы с самыми тяжёлыми последствиями рассматривают отдельно.",
            "Multiply the scores for occurrence, severity and detection. The scores are judgements, and "
            "different combinations give the same product. A rare catastrophic failure may score less than "
            "a frequent harmless one, so the gravest failures are looked at separately.",
        ),
    ),
)
