"""What the state-graph types have in common: quantities, the graph, and Kolmogorov's equations."""

from collections.abc import Collection, Mapping

from problem_bank.figures.drawing import Drawing
from problem_bank.figures.states import Transition, state_graph
from problem_bank.kit import Narration, Text, Work, hours, mistake, per_hour, probability
from problem_bank.typeset.scope import Scope

Arrows = Mapping[Transition, str]
"""Each transition's rate, as a symbol."""

FAILURE_RATE = per_hour("λ", "интенсивность отказов", "failure rate")
REPAIR_RATE = per_hour("μ", "интенсивность восстановления", "repair rate")
MOMENT = hours("t", "момент времени", "time").or_zero()
STEADY_AVAILABILITY = probability(
    Text("K_г", "K"), "стационарный коэффициент готовности", "steady-state availability"
)
AVAILABILITY = probability(
    Text("K_г(t)", "A(t)"),
    "функция готовности (вероятность работоспособного состояния в момент `t`)",
    "availability at the time `t`",
).or_zero()
SYSTEM_FLOW = per_hour(
    "ω", "стационарный параметр потока отказов системы", "steady-state frequency of system failures"
)
BETWEEN_FAILURES = hours(
    Text("T_о", "T"),
    "средняя наработка системы между отказами в установившемся режиме",
    "mean up time between system failures in the steady state",
)
TO_FIRST_FAILURE = hours(
    "T_1", "средняя наработка системы до первого отказа", "mean time to the first system failure"
)

KEEP_DIGITS = Text(
    "Чтобы не потерять точность, коэффициент готовности вычисляйте через вероятность противоположного "
    "события.",
    "To keep its digits, find the availability from the probability of the opposite event.",
)

STEADY_FOR_TRANSIENT = mistake(
    "steady-for-transient",
    "Вместо готовности в заданный момент взят стационарный коэффициент готовности",
    "The steady-state availability is given in place of the availability at the stated time",
)
ONLY_FIRST_STATE_UP = mistake(
    "only-first-state-up",
    "В коэффициенте готовности учтено только исходное состояние, а не все работоспособные",
    "The availability counts the initial state alone, not every working state",
)
NOT_NORMALISED = mistake(
    "states-not-normalised",
    "Не использовано условие нормировки: сумма вероятностей состояний должна равняться единице",
    "The state probabilities are not normalised: they must add up to one",
)
BETWEEN_FOR_FIRST = mistake(
    "between-for-first-failure",
    "Вместо наработки до первого отказа взята наработка между отказами",
    "The time between failures is given in place of the time to the first failure",
)


def show_graph(narration: Narration, arrows: Arrows, failed: Collection[int]) -> None:
    def drawing(scope: Scope) -> Drawing:
        return state_graph({arrow: (scope.notation(symbol),) for arrow, symbol in arrows.items()}, failed)

    narration.figure(
        drawing,
        Text("Граф состояний; неработоспособные закрашены", "The state graph; failed states are shaded"),
    )


def rate_of_leaving(arrows: Arrows, state: int) -> str:
    symbols = [symbol for (start, _), symbol in arrows.items() if start == state]
    return symbols[0] if len(symbols) == 1 else f"({' + '.join(symbols)})"


def sum_of(terms: Collection[str]) -> str:
    """Term by term, so that a long line can break."""
    return " + ".join(f"`{term}`" for term in terms)


def write_kolmogorov(w: Work, arrows: Arrows) -> None:
    w.say(
        "Пусть `p_i` — вероятность состояния `S_i`. Составим уравнения Колмогорова: каждая стрелка даёт "
        "произведение своей интенсивности на вероятность состояния, из которого она выходит; выходящие "
        "стрелки берём со знаком «минус», входящие — со знаком «плюс»:",
        "Let `p_i` be the probability of the state `S_i`. In Kolmogorov's equations each arrow gives its "
        "rate times the probability of the state that it leaves, with a minus if it goes out and a plus if "
        "it comes in:",
    )
    for state in sorted({start for start, _ in arrows}):
        inflow = [f"{symbol}p_{start}" for (start, end), symbol in arrows.items() if end == state]
        outflow = f"−`{rate_of_leaving(arrows, state)}p_{state}`"
        w.display(f"`dp_{state}/dt` = {outflow} + {sum_of(inflow)}")


def write_first_failure(w: Work, arrows: Arrows, up: Collection[int]) -> None:
    w.say(
        "Пусть `τ_i` — среднее время от попадания в состояние `S_i` до первого отказа системы (для "
        "неработоспособных состояний `τ_i = 0`). Оно равно сумме среднего времени пребывания в `S_i` и "
        "среднего времени, остающегося после перехода. Умножив это равенство на сумму интенсивностей "
        "выхода, получим:",
        "Let `τ_i` be the mean time from entering `S_i` to the first system failure; it is zero for a "
        "failed state. It is the mean stay in `S_i` plus the time left after the transition. Multiplied by "
        "the total rate of leaving, this reads:",
        about="T_first",
    )
    for state in sorted(up):
        onward = [
            f"{symbol}τ_{end}" for (start, end), symbol in arrows.items() if start == state and end in up
        ]
        w.display(f"`{rate_of_leaving(arrows, state)}τ_{state}` = {sum_of(['1', *onward])}", about="T_first")
