"""The steady state of any graph by substitution, step by step as it is done on paper."""

from problem_bank.families.markov.shared import NOT_NORMALISED, sum_of
from problem_bank.figures.states import Transition
from problem_bank.kit import Text, Work, number, per_hour

Names = dict[Transition, str]
"""The name that holds each transition's rate."""


def find_steady_state(w: Work, names: Names) -> None:
    """The last state is eliminated first; then each probability follows from those before it."""
    size = 1 + max(map(max, names))
    w.say(
        "В установившемся режиме производные равны нулю. Решаем систему подстановкой, начиная с последнего "
        "уравнения. Подставить `p_k` в остальные уравнения — всё равно что убрать из графа состояние `S_k`, "
        "а пути через него заменить прямыми стрелками; путь «туда и обратно» при этом сокращается.",
        "In the steady state the derivatives are zero. Solve by substitution, from the last equation back. "
        "Putting `p_k` into the other equations is the same as removing `S_k` from the graph and replacing "
        "the paths through it by direct arrows; a path there and back cancels out.",
        about="states",
    )
    names = dict(names)
    ratios = {state: _eliminate(w, names, state) for state in range(size - 1, 0, -1)}
    w.say(
        "Теперь идём в обратном порядке и выражаем вероятности через `p_0` в виде `p_i = a_{i}p_0`, где "
        "`a_0 = 1`:",
        "Now go the other way and express each probability through `p_0` as `p_i = a_{i}p_0`, with "
        "`a_0 = 1`:",
        about="states",
    )
    for state in range(1, size):
        w.step(f"a{state}", ratios[state], quantity=number(f"a_{state}"))
    w.let("ratios", [1, *(w[f"a{state}"] for state in range(1, size))], number("a_#").each(first_index=0))
    w.step(
        "total",
        "sum(ratios)",
        Text(
            "Сумма вероятностей равна единице, поэтому каждое `a_i` нужно разделить на их сумму",
            "The probabilities add up to one, so each `a_i` must be divided by their sum",
        ),
        quantity=number("s"),
    )
    w.step("states", "ratios/total", slips={NOT_NORMALISED: "ratios"})


def _eliminate(w: Work, names: Names, state: int) -> str:
    """Rewrite `names` without the state, and return the formula of its ratio to state 0."""
    into = {start: names.pop((start, state)) for start in range(state) if (start, state) in names}
    out = {end: names.pop((state, end)) for end in range(state) if (state, end) in names}
    leaving = " + ".join(out.values())
    inflow = sum_of([f"{w.quantity(name).symbol.ru}p_{start}" for start, name in into.items()])
    outflow = f"$({leaving})*p_{state}$"
    bypasses = [(start, end) for start in into for end in out if start != end]
    then = Text(
        " Пути через это состояние дают новые интенсивности:", " The paths through it give new rates:"
    )
    ending = then if bypasses else Text("", "")
    w.say(
        f"Уравнение для `S_{state}`: {outflow} = {inflow}.{ending.ru}",
        f"The equation for `S_{state}`: {outflow} = {inflow}.{ending.en}",
        about="states",
    )
    for start, end in bypasses:
        bypass = into[start] if len(out) == 1 else f"{into[start]}*{out[end]}/({leaving})"
        direct = f"{names[start, end]} + " if (start, end) in names else ""
        names[start, end] = f"rate_{start}{end}_without_{state}"
        w.step(names[start, end], direct + bypass, quantity=per_hour(f"λ_{{{start}{end}}}^{{({state})}}"))
    entering = " + ".join(f"{name}*a{start}" if start else name for start, name in into.items())
    return f"({entering})/({leaving})"
