"""What the types on systems share: quantities, assumptions, mistakes and the plainest diagrams."""

from collections.abc import Sequence
from decimal import Decimal

from problem_bank.figures.blocks import Block, Parallel, Part, Series, diagram, numbered
from problem_bank.kit import (
    Draw,
    Numbered,
    Problem,
    Statement,
    Text,
    Work,
    count,
    hours,
    mistake,
    per_hour,
    probability,
)

TIME = hours("t", "время работы", "operating time")
ELEMENTS = count("n", "число элементов", "number of elements")
ELEMENT_NUMBERS = Numbered(Text("Элемент", "Element"))
ELEMENT_SURVIVAL = probability(
    "p", "вероятность безотказной работы элемента", "survival probability of an element"
)
ELEMENT_RATE = per_hour("λ", "интенсивность отказов элемента", "failure rate of an element")
SURVIVALS = probability("p_#", "вероятность безотказной работы", "survival probability").each()
FAILURES = probability("q_#", "вероятность отказа", "failure probability").each()
RATES = per_hour("λ_#", "интенсивность отказов", "failure rate").each()

SURVIVAL = probability("P", "вероятность безотказной работы системы", "survival probability of the system")
FAILURE = probability("Q", "вероятность отказа системы", "failure probability of the system")
SURVIVAL_AND_FAILURE = {"P": SURVIVAL, "Q": FAILURE}
SURVIVAL_OVER_TIME = probability(
    "P(t)",
    "вероятность безотказной работы системы за время `t`",
    "survival probability of the system over the time `t`",
)
SYSTEM_RATE = per_hour(Text("λ_с", "λ_s"), "интенсивность отказов системы", "failure rate of the system")
MEAN_LIFE = hours("T", "средняя наработка системы до отказа", "mean time to failure of the system")
SPARES = count("m", "число резервных изделий", "number of spares").or_zero()

CONSTANT_RATES = Text(
    "Интенсивности отказов элементов постоянны (экспоненциальный закон).",
    "The elements' failure rates are constant (the exponential law).",
)
BLOCK_DIAGRAM = Text("Структурная схема надёжности", "Reliability block diagram")
RATES_ADD_UP = Text(
    "При последовательном соединении интенсивности отказов элементов складываются",
    "In series, the elements' failure rates add up",
)
ALL_MUST_WORK = Text(
    "Система работает, только пока работают все элементы, а отказы независимы, поэтому вероятности "
    "перемножаем",
    "The system works only while every element does, and failures are independent, so the probabilities are "
    "multiplied",
)
ALL_MUST_FAIL = Text(
    "Система отказывает, только когда отказали все изделия, поэтому перемножаем вероятности их отказа и "
    "вычитаем результат из единицы",
    "The system fails only when every unit has, so multiply their failure probabilities and take the result "
    "from one",
)

SERIES_AS_PARALLEL = mistake(
    "series-as-parallel",
    "Последовательное соединение рассчитано как параллельное: перемножены вероятности отказа",
    "Elements in series are treated as parallel: their failure probabilities are multiplied",
)
PARALLEL_AS_SERIES = mistake(
    "parallel-as-series",
    "Параллельное соединение рассчитано как последовательное: перемножены вероятности безотказной работы",
    "Parallel elements are treated as a series: their survival probabilities are multiplied",
)
MAIN_NOT_COUNTED = mistake(
    "spares-and-total-mixed",
    "Перепутаны число резервных изделий и число всех изделий вместе с основным",
    "The number of spares is mixed up with the number of all units, the main one included",
)

ROUND_MANTISSAS = (1, 1.2, 1.5, 1.6, 1.8, 2, 2.4, 2.5, 3, 3.2, 3.5, 4, 4.5, 5, 6, 7, 7.5, 8)
MISSIONS = (50, 80, 100, 120, 150, 200, 240, 250, 300, 400, 500, 600, 720, 800, 1000, 1500, 2000)


class System(Problem):
    equipment = "system"
    lifetime: Sequence[str] = ("1/rate",)


def survivals(d: Draw, elements: int, low: float, high: float) -> list[float]:
    return [d.grid(low, high, 0.01) for _ in range(elements)]


def state_chain(s: Statement, elements: Decimal | int, ru: str, en: str) -> None:
    """The opening of every problem on a series system, and then the problem's own sentences."""
    if "n" not in s:
        s.let("n", elements, ELEMENTS)
    s.say(
        "{Item} представляет собой систему из {n=:элемента|элементов|элементов}. Элементы отказывают "
        f"независимо, и отказ любого из них приводит к отказу системы. {ru}",
        "A {item} is a system of {n=:element|elements}. The elements fail independently, and the failure of "
        f"any one of them stops the system. {en}",
    )


def show(w: Work, whole: Part, caption: Text = BLOCK_DIAGRAM, about: str | None = None) -> None:
    w.figure(lambda _: diagram(whole), caption, about=about)


def show_chain(w: Work, elements: Decimal | int) -> None:
    caption = Text("Последовательное соединение элементов", "The elements in series")
    show(w, Series(numbered(int(elements), 8)), caption)


def show_spares(w: Work, spares: Decimal, switched: bool = False) -> None:
    caption = Text("Основное изделие и резерв (закрашен)", "The main unit and its spares (shaded)")
    show(
        w, Parallel(numbered(int(spares) + 1, 5, spares_from=2), switched) if spares else Block("1"), caption
    )
