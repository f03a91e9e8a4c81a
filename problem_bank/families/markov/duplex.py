"""Two repairable units, of which one must work."""

from problem_bank.families.markov.shared import (
    BETWEEN_FAILURES,
    BETWEEN_FOR_FIRST,
    FAILURE_RATE,
    KEEP_DIGITS,
    NOT_NORMALISED,
    ONLY_FIRST_STATE_UP,
    REPAIR_RATE,
    STEADY_AVAILABILITY,
    SYSTEM_FLOW,
    TO_FIRST_FAILURE,
    Arrows,
    show_graph,
    write_first_failure,
    write_kolmogorov,
)
from problem_bank.families.markov.unit import draw_rates
from problem_bank.kit import (
    Draw,
    Narration,
    Option,
    Problem,
    Statement,
    Text,
    Work,
    choice,
    count,
    mistake,
    number,
    probability,
)

_STANDBY = {
    "hot": Text(
        "Резерв нагруженный: оба изделия работают и отказывают независимо, каждое с интенсивностью {rate=}.",
        "The standby is hot: both units run and fail independently, each at the rate {rate=}.",
    ),
    "cold": Text(
        "Резерв ненагруженный: работает одно изделие, интенсивность его отказов {rate=}; резервное в "
        "ожидании не отказывает и включается мгновенно и безотказно.",
        "The standby is cold: one unit runs and fails at the rate {rate=}; the spare cannot fail while it "
        "waits, and is switched in at once and without fault.",
    ),
}

OTHER_STANDBY = mistake(
    "other-standby-mode",
    "Перепутаны нагруженный и ненагруженный резерв: неверна интенсивность первого отказа",
    "Hot and cold standby are mixed up: the rate of the first failure is wrong",
)
OTHER_CREWS = mistake(
    "other-crew-count",
    "Неверно учтено число ремонтных бригад в состоянии, где отказали оба изделия",
    "The number of repair crews is wrong in the state where both units are down",
)


def _arrows(narration: Narration) -> Arrows:
    given = narration.case.given
    first_failure = "2λ" if given["standby"] == "hot" else "λ"
    return {(0, 1): first_failure, (1, 0): "μ", (1, 2): "λ", (2, 1): "2μ" if given["crews"] > 1 else "μ"}


class Duplex(Problem):
    id = "markov.duplex"
    title = Text("Дублированная система с восстановлением", "A duplicated system with repair")
    equipment = "machine"
    lifetime = ("1/rate",)
    given = {
        "rate": FAILURE_RATE,
        "mu": REPAIR_RATE,
        "crews": count("r", "число ремонтных бригад", "repair crews"),
        "standby": choice(
            "резерв",
            "standby",
            Option("hot", Text("нагруженный", "hot")),
            Option("cold", Text("ненагруженный", "cold")),
        ),
    }
    steps = {
        "a1": number("a_1", "Из первого уравнения", "From the first equation"),
        "a2": number("a_2", "Из последнего уравнения", "From the last equation"),
        "p0": probability(
            "p_0",
            "Из условия, что сумма вероятностей равна единице",
            "From the probabilities adding up to one",
        ),
        "p1": probability("p_1"),
        "p2": probability("p_2"),
        "omega": SYSTEM_FLOW.named(
            "Параметр потока отказов системы, то есть переходов из `S_1` в `S_2`",
            "The frequency of system failures, the transitions from `S_1` to `S_2`",
        ),
    }
    answers = {"K": STEADY_AVAILABILITY, "T": BETWEEN_FAILURES, "T_first": TO_FIRST_FAILURE}

    def draw(self, d: Draw) -> None:
        draw_rates(d)
        d.pick("crews", (1, 2))
        d.pick("standby", list(_STANDBY))

    def state(self, s: Statement) -> None:
        standby = _STANDBY[s["standby"]]
        s.say(
            "Система состоит из двух одинаковых {items.gen} и работоспособна, пока работоспособен хотя бы "
            f"один из них. {standby.ru} Число ремонтных бригад {{crews=}}. Каждое отказавшее изделие "
            "ремонтирует одна бригада с интенсивностью восстановления {mu=}; если свободной бригады нет, оно "
            "ждёт очереди. Интенсивности постоянны.",
            f"A system of two identical {{items}} works while at least one of them does. {standby.en} The "
            "number of repair crews is {crews=}; one crew repairs one unit at a time, at the rate {mu=}, and "
            "a unit waits if no crew is free. The rates are constant.",
        )
        advice = KEEP_DIGITS if "K" in s.asked else Text("", "")
        s.say(
            "Номер состояния на графе равен числу отказавших изделий; вначале оба работоспособны. "
            f"{advice.ru}",
            "A state's number in the graph is the number of failed units; at the start neither has failed. "
            f"{advice.en}",
        )
        # One graph serves for one crew and for two, so a booklet prints it once.
        show_graph(s, {**_arrows(s), (2, 1): "rμ" if s["crews"] <= 2 else "2μ"}, [2])

    def solve(self, w: Work) -> None:
        first = "2*rate" if (w["standby"] == "hot") != w.slips(OTHER_STANDBY) else "rate"
        last = "(2*mu)" if (w["crews"] > 1) != w.slips(OTHER_CREWS) else "mu"
        write_kolmogorov(w, _arrows(w))
        w.say(
            "В установившемся режиме производные равны нулю. Выразим вероятности через `p_0`: "
            "`p_1 = a_1p_0`, `p_2 = a_2p_0`.",
            "In the steady state the derivatives are zero. Express the probabilities through `p_0`: "
            "`p_1 = a_1p_0` and `p_2 = a_2p_0`.",
            about="a1",
        )
        w.step("a1", f"{first}/mu")
        w.step("a2", f"a1*rate/{last}")
        w.step("p0", "1/(1 + a1 + a2)", slips={NOT_NORMALISED: "1"})
        w.step("p1", "a1*p0")
        w.step("p2", "a2*p0")
        w.step(
            "K",
            "1 - p2",
            Text(
                "Система неработоспособна только в состоянии `S_2`, поэтому",
                "Only `S_2` is a failed state, so",
            ),
            slips={ONLY_FIRST_STATE_UP: "p0"},
        )
        w.step("omega", "rate*p1")
        w.step("T", "K/omega")
        write_first_failure(w, _arrows(w), [0, 1])
        running = "3*rate" if first == "2*rate" else "2*rate"
        w.step(
            "T_first",
            f"({running} + mu)/({first}^2)",
            Text(
                "Выразив `τ_1` из первого уравнения и подставив во второе, найдём `τ_0` — наработку до "
                "первого отказа",
                "Take `τ_1` from the first equation and put it into the second; `τ_0` is the time to the "
                "first failure",
            ),
            slips={BETWEEN_FOR_FIRST: "T"},
        )
