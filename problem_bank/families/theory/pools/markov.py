"""State graphs."""

from problem_bank.families.theory.pool import Closed, Review, option
from problem_bank.text import Text

CLOSED = (
    Closed(
        "markov.property",
        Text(
            "Известна вся история марковского процесса с постоянными интенсивностями переходов. От чего "
            "зависят вероятности его будущих состояний?",
            "The whole history of a Markov process with constant rates is known. What do the probabilities "
            "of its future states depend on?",
        ),
        right=option("present", "только от состояния в настоящий момент", "only on its present state"),
        wrong=(
            option("initial", "только от состояния в начальный момент", "only on its initial state"),
            option("path", "от порядка всех пройденных состояний", "on the order of all its past states"),
            option("jumps", "от числа уже совершённых переходов", "on the number of jumps made so far"),
        ),
        why=Text(
            "В этом и состоит марковское свойство: при известном настоящем будущее не зависит от прошлого.",
            "That is the Markov property: given the present, the future does not depend on the past.",
        ),
    ),
    Closed(
        "markov.holding-time",
        Text(
            "Интенсивности переходов в графе состояний постоянны. Как распределено время пребывания в "
            "состоянии, из которого есть выход?",
            "A state graph has constant transition rates. How is the time spent in a state that can be left "
            "distributed?",
        ),
        right=option("exponential", "по экспоненциальному закону", "exponentially"),
        wrong=(
            option("normal", "по нормальному закону", "normally"),
            option("uniform", "по равномерному закону", "uniformly"),
            option("lognormal", "по логнормальному закону", "lognormally"),
        ),
        why=Text(
            "Постоянной суммарной интенсивности выхода отвечает только экспоненциальный закон.",
            "Only the exponential law has a constant total rate of leaving.",
        ),
    ),
    Closed(
        "markov.arrows",
        Text(
            "Что надписывают у стрелок графа состояний процесса с непрерывным временем?",
            "What is written on the arrows of a continuous-time state graph?",
        ),
        right=option("rates", "интенсивности переходов", "transition rates"),
        wrong=(
            option("probabilities", "вероятности состояний", "state probabilities"),
            option("counts", "числа работающих элементов", "numbers of working elements"),
            option("availabilities", "коэффициенты готовности", "availability factors"),
        ),
        why=Text(
            "Вершины графа — состояния, а стрелки — переходы, например отказы и восстановления, со своими "
            "интенсивностями.",
            "The nodes are states, and the arrows are transitions, such as failures and repairs, each with "
            "its rate.",
        ),
    ),
    Closed(
        "markov.kolmogorov",
        Text(
            "Чему равна производная вероятности состояния в уравнении Колмогорова?",
            "What does the derivative of a state's probability equal in Kolmogorov's equation?",
        ),
        right=option(
            "in-less-out",
            "входящим потокам вероятности за вычетом выходящих",
            "the probability flows in, less the flows out",
        ),
        wrong=(
            option(
                "out-less-in",
                "выходящим потокам вероятности за вычетом входящих",
                "the probability flows out, less the flows in",
            ),
            option(
                "in-plus-out",
                "сумме входящих и выходящих потоков вероятности",
                "the sum of the probability flows in and out",
            ),
            option(
                "in-over-out",
                "отношению входящих потоков вероятности к выходящим",
                "the ratio of the probability flows in to those out",
            ),
        ),
        why=Text(
            "Каждый поток равен интенсивности перехода, умноженной на вероятность исходного состояния; "
            "входящие увеличивают вероятность, выходящие уменьшают.",
            "Each flow is a rate times the probability of the state it leaves; flows in raise the "
            "probability and flows out lower it.",
        ),
    ),
    Closed(
        "markov.steady",
        Text(
            "Как из уравнений Колмогорова получить установившиеся вероятности состояний?",
            "How are steady-state probabilities found from Kolmogorov's equations?",
        ),
        right=option(
            "zero-derivatives",
            "приравнять производные нулю, а сумму вероятностей — единице",
            "set the derivatives to zero and the probabilities' sum to one",
        ),
        wrong=(
            option(
                "unit-derivatives",
                "приравнять производные единице, а сумму вероятностей — нулю",
                "set the derivatives to one and the probabilities' sum to zero",
            ),
            option(
                "initial-values",
                "подставить в уравнения начальные вероятности состояний",
                "put the states' initial probabilities into the equations",
            ),
            option(
                "equal-rates",
                "приравнять интенсивности отказов и восстановлений друг другу",
                "set the failure and repair rates equal to each other",
            ),
        ),
        why=Text(
            "В установившемся режиме вероятности не меняются, а условие нормировки заменяет одно из "
            "зависимых уравнений.",
            "In the steady state the probabilities do not change, and their sum replaces one of the "
            "dependent equations.",
        ),
    ),
    Closed(
        "markov.unit",
        Text(
            "Элемент отказывает с интенсивностью `λ` и восстанавливается с интенсивностью `μ`. К чему "
            "стремится вероятность застать его работоспособным?",
            "An element fails at rate `λ` and is restored at rate `μ`. What does the probability of finding "
            "it up tend to?",
        ),
        right=option("repair-share", "`μ/(λ + μ)`"),
        wrong=(
            option("failure-share", "`λ/(λ + μ)`"),
            option("failure-over-repair", "`λ/μ`"),
            option("repair-over-failure", "`μ/λ`"),
        ),
        why=Text(
            "В установившемся режиме потоки отказов и восстановлений равны: `λK = μ(1 - K)`, где `K` — "
            "искомая вероятность.",
            "In the steady state the flows of failure and repair balance: `λK = μ(1 - K)`, where `K` is "
            "that probability.",
        ),
    ),
    Closed(
        "markov.availability",
        Text(
            "Как найти коэффициент готовности системы по установившимся вероятностям её состояний?",
            "How is a system's availability found from its steady-state probabilities?",
        ),
        right=option(
            "add-up-states", "сложить вероятности работоспособных состояний", "add those of the up states"
        ),
        wrong=(
            option(
                "multiply-up-states",
                "перемножить вероятности работоспособных состояний",
                "multiply those of the up states",
            ),
            option(
                "add-down-states",
                "сложить вероятности неработоспособных состояний",
                "add those of the down states",
            ),
            option(
                "average-all",
                "усреднить вероятности всех возможных состояний",
                "average those of all the states",
            ),
        ),
        why=Text(
            "Состояния несовместны, поэтому вероятность оказаться в одном из работоспособных равна сумме их "
            "вероятностей.",
            "The states exclude one another, so the chance of being in some up state is the sum of their "
            "probabilities.",
        ),
    ),
    Closed(
        "markov.absorbing",
        Text(
            "Как изменяют граф состояний, чтобы найти среднюю наработку системы до первого отказа?",
            "How is a state graph changed to find the mean time to the system's first failure?",
        ),
        right=option(
            "no-exit-from-down",
            "убирают выходы из неработоспособных состояний",
            "arrows out of the down states are removed",
        ),
        wrong=(
            option(
                "no-entry-to-down",
                "убирают входы в неработоспособные состояния",
                "arrows into the down states are removed",
            ),
            option(
                "no-exit-from-start",
                "убирают выходы из начального состояния",
                "arrows out of the initial state are removed",
            ),
            option(
                "reverse",
                "меняют направление всех стрелок на обратное",
                "the direction of every arrow is reversed",
            ),
        ),
        why=Text(
            "Неработоспособные состояния делают поглощающими: то, что происходит после первого отказа "
            "системы, уже не важно.",
            "The down states are made absorbing: what happens after the first system failure no longer "
            "matters.",
        ),
    ),
)

REVIEW = (
    Review(
        "markov.equations",
        Text(
            "Как по графу состояний составить уравнения Колмогорова и найти коэффициент готовности?",
            "How are Kolmogorov's equations written from a state graph, and availability found from them?",
        ),
        model=Text(
            "Производная вероятности каждого состояния равна сумме входящих потоков за вычетом выходящих; "
            "поток — это интенсивность перехода, умноженная на вероятность исходного состояния. Для "
            "установившегося режима производные приравнивают нулю и добавляют условие нормировки. "
            "Коэффициент готовности равен сумме вероятностей работоспособных состояний.",
            "The derivative of each state's probability is the flows in less the flows out, a flow being a "
            "rate times the probability of the state it leaves. For the steady state, set the derivatives "
            "to zero and make the probabilities sum to one. Availability is the sum over the up states.",
        ),
    ),
    Review(
        "markov.assumptions",
        Text(
            "При каких допущениях восстанавливаемую систему можно описать марковским процессом с "
            "постоянными интенсивностями? Когда они нарушаются?",
            "Under what assumptions is a repairable system a Markov process with constant rates? When do "
            "they fail?",
        ),
        model=Text(
            "Система имеет конечное или счётное число состояний, а её будущее зависит только от текущего "
            "состояния. Для этого наработки и времена восстановления должны быть независимы и распределены "
            "экспоненциально. Допущения нарушаются, например, при износе элементов или при почти постоянной "
            "длительности ремонта.",
            "The system has a finite or countable set of states, and its future depends only on the present "
            "one. For that, lives and repair times must be independent and exponential. This fails when "
            "elements wear out, say, or when repairs take a nearly fixed time.",
        ),
    ),
)
