"""Any state graph."""

from collections.abc import Iterable, Mapping
from typing import Any

from problem_bank.families.markov.chains import probabilities_at, times_to_failure
from problem_bank.families.markov.shared import (
    AVAILABILITY,
    BETWEEN_FAILURES,
    BETWEEN_FOR_FIRST,
    KEEP_DIGITS,
    MOMENT,
    ONLY_FIRST_STATE_UP,
    STEADY_AVAILABILITY,
    STEADY_FOR_TRANSIENT,
    SYSTEM_FLOW,
    TO_FIRST_FAILURE,
    Arrows,
    show_graph,
    write_first_failure,
    write_kolmogorov,
)
from problem_bank.families.markov.steady import find_steady_state
from problem_bank.families.markov.transitions import LAYOUTS, check_graph, rates_of
from problem_bank.figures.states import Transition
from problem_bank.kit import (
    Cells,
    Draw,
    Narration,
    Problem,
    Statement,
    Text,
    Work,
    count,
    hours,
    mistake,
    per_hour,
    probability,
    rounded,
    structure,
)
from problem_bank.solving.narration import decimals

_FAILURE_RATES = (0.01, 0.012, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05)
_REPAIR_RATES = (0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5)

RATES_NOT_WEIGHTED = mistake(
    "flow-without-probabilities",
    "В параметре потока отказов интенсивности не умножены на вероятности состояний",
    "In the failure frequency, the rates are not multiplied by the probabilities of their states",
)
CYCLE_FOR_UP_TIME = mistake(
    "cycle-for-up-time",
    "В наработку между отказами включено время простоя: величина 1/ω не умножена на коэффициент готовности",
    "The time between failures includes the down time: 1/ω is not multiplied by the availability",
    subtle=True,
)


def _named_rates(narration: Narration) -> dict[Transition, str]:
    return {
        (start, end): f"rate_{start}{end}" for start, end in rates_of(narration.case.given["transitions"])
    }


def _arrows(narration: Narration) -> Arrows:
    return {(start, end): f"λ_{{{start}{end}}}" for start, end in _named_rates(narration)}


def _up_and_down(narration: Narration) -> tuple[list[int], list[int]]:
    up = sorted(map(int, narration.case.given["up"]))
    return up, sorted({start for start, _ in _named_rates(narration)} - set(up))


def _one_less(name: str, states: Iterable[int]) -> str:
    return f"1 - ({' + '.join(f'{name}[{state}]' for state in states)})"


class Graph(Problem):
    id = "markov.graph"
    title = Text("Расчёт надёжности по графу состояний", "Reliability from a state graph")
    equipment = "system"
    lifetime = ("T",)
    given = {
        "transitions": structure(
            "переходы: [[откуда, куда, интенсивность в 1/ч], …]", "transitions: [[from, to, rate in 1/h], …]"
        ),
        "up": count(Text("i_р", "i_w"), "номера работоспособных состояний", "working states")
        .or_zero()
        .each(),
        "t": MOMENT,
    }
    answers = {
        "states": probability(
            "p_#",
            "стационарные вероятности состояний, начиная с `S_0`",
            "steady-state probabilities of the states in order, from `S_0` on",
        ).each(first_index=0),
        "K": STEADY_AVAILABILITY,
        "omega": SYSTEM_FLOW,
        "T": BETWEEN_FAILURES,
        "T_first": TO_FIRST_FAILURE.or_zero().optional(),
        "A": AVAILABILITY.optional(),
    }
    step_digits = 4

    def validate(self, given: Mapping[str, Any]) -> None:
        check_graph(given["transitions"], given["up"])

    def draw(self, d: Draw) -> None:
        if "transitions" in d.given:
            check_graph(decimals(d.given["transitions"]), [])
        else:
            self._draw_graph(d)
        rates = rates_of(d.given["transitions"])
        d.give("up", list(range(max(map(max, rates)))))
        time = d.rng.uniform(1.5, 4) / float(max(rates.values()))
        d.give("t", rounded(time, 1))

    @staticmethod
    def _draw_graph(d: Draw) -> None:
        up = d.given.get("up", [])
        same = [layout for layout in LAYOUTS if list(layout.up) == sorted(up)]
        roomy = [layout for layout in LAYOUTS if layout.size > max([len(up), *up])]
        layout = d.rng.choice(same or roomy or LAYOUTS)
        kinds = ((layout.failures, _FAILURE_RATES), (layout.repairs, _REPAIR_RATES))
        drawn = [[*map(int, pair), d.rng.choice(rates)] for pairs, rates in kinds for pair in pairs.split()]
        d.give("transitions", sorted(drawn))
        d.give("up", layout.up)

    def state(self, s: Statement) -> None:
        s.say(
            "{Item} — восстанавливаемая система, состояния которой показаны на графе. Переход из `S_i` в "
            "`S_j` происходит с постоянной интенсивностью `λ_{ij}`. Номера работоспособных состояний: {up}. "
            "Отказом системы считается переход из работоспособного состояния в неработоспособное. Работа "
            "начинается в состоянии `S_0`.",
            "A {item} is a repairable system with the states shown in the graph. It passes from `S_i` to "
            "`S_j` at a constant rate `λ_{ij}`. The numbers of the working states: {up}. A system failure "
            "is a transition from a working state to a failed one. It starts in `S_0`.",
        )
        arrows = _arrows(s)
        show_graph(s, arrows, _up_and_down(s)[1])
        s.let("rates", list(rates_of(s["transitions"]).values()), per_hour("λ_{ij}").each())
        s.table(
            Cells(Text("Переход `i → j`", "Transition `i → j`"), [f"`{i} → {j}`" for i, j in arrows]), "rates"
        )
        if "K" in s.asked:
            s.say(*KEEP_DIGITS)
        if "A" in s.asked:
            s.say(
                "Чтобы найти функцию готовности в момент {t=}, решите уравнения Колмогорова на компьютере.",
                "For the availability at {t=}, solve Kolmogorov's equations on a computer.",
            )

    def solve(self, w: Work) -> None:
        names, arrows, (up, down) = _named_rates(w), _arrows(w), _up_and_down(w)
        for transition, rate in rates_of(w["transitions"]).items():
            w.let(names[transition], rate, per_hour(arrows[transition]).exact())
        write_kolmogorov(w, arrows)
        find_steady_state(w, names)
        w.step(
            "K",
            _one_less("states", down),
            Text(
                "Коэффициент готовности находим, вычитая из единицы вероятности неработоспособных состояний",
                "The availability is one less the probabilities of the failed states",
            ),
            slips={ONLY_FIRST_STATE_UP: "states[0]"} if 0 in up and len(up) > 1 else {},
        )
        failures = [(start, name) for (start, end), name in names.items() if start in up and end in down]
        w.step(
            "omega",
            " + ".join(f"{name}*states[{start}]" for start, name in failures),
            Text(
                "Параметр потока отказов — сумма потоков по стрелкам из работоспособных состояний в "
                "неработоспособные",
                "The failure frequency is the total flow along the arrows from working states to failed ones",
            ),
            slips={RATES_NOT_WEIGHTED: " + ".join(name for _, name in failures)},
        )
        w.step("T", "K/omega", slips={CYCLE_FOR_UP_TIME: "1/omega"})
        self._find_first_failure(w, up)
        self._find_availability(w, down)

    @staticmethod
    def _find_first_failure(w: Work, up: list[int]) -> None:
        if 0 not in up:
            w.found(
                "T_first", 0, Text("Система неработоспособна с самого начала", "The system starts failed")
            )
            return
        write_first_failure(w, _arrows(w), up)
        times = times_to_failure(rates_of(w["transitions"]), up)
        for state in up:
            w.let(f"tau{state}", times[state], hours(f"τ_{state}"))
        solution = ", ".join(f"{{tau{state}=}}" for state in up)
        w.found(
            "T_first",
            w["tau0"],
            Text(
                f"Решая подстановкой, находим {solution}. Работа начинается в состоянии `S_0`, поэтому",
                f"Substitution gives {solution}. The system starts in `S_0`, so",
            ),
            slips={BETWEEN_FOR_FIRST: w.values["T"]} if len(up) > 1 else {},
        )

    @staticmethod
    def _find_availability(w: Work, down: list[int]) -> None:
        w.found(
            "transient",
            probabilities_at(rates_of(w["transitions"]), w["t"]),
            Text(
                "Интегрируя уравнения Колмогорова численно до {t=} с начальными условиями `p_0(0) = 1` и "
                "`p_i(0) = 0` для остальных состояний, получаем",
                "Integrating Kolmogorov's equations numerically up to {t=}, from `p_0(0) = 1` and "
                "`p_i(0) = 0` for the other states, gives",
            ),
            slips={STEADY_FOR_TRANSIENT: w.values["states"]},
            quantity=probability("p_#(t)").each(first_index=0),
        )
        w.step("A", _one_less("transient", down), Text("Функция готовности", "The availability"))
