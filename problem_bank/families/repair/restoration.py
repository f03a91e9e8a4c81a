"""Maintainability: how long repairs take."""

import math
from decimal import Decimal

from problem_bank.families.classifying import (
    CLASSIFICATION,
    ITEM_IN_SERVICE,
    classify,
    state_classifying,
)
from problem_bank.families.common_mistakes import MEAN_OVER_N_LESS_ONE
from problem_bank.families.repair.figures import law_plot
from problem_bank.families.repair.shared import (
    FAILURE_NUMBERS,
    MEAN_TIME_AS_RATE,
    MTTR,
    REPAIR_TIMES,
    UPSIDE_DOWN,
    Repairable,
    scattered,
)
from problem_bank.kit import (
    Draw,
    Narration,
    Statement,
    Text,
    Work,
    count,
    hours,
    mistake,
    number,
    per_hour,
    probability,
)
from problem_bank.typeset.symbols import whole_minutes

REPAIRS = count("n", "число восстановлений", "repairs")
TOTAL = hours(Text("t_{вΣ}", "t_{rΣ}"), "суммарное время восстановления", "total repair time")
MINUTES = number(REPAIR_TIMES.symbol, *REPAIR_TIMES.name, unit="min").exact().each()
MEAN_NOTE = Text(
    "Среднее время восстановления — это время, которое приходится на один ремонт",
    "The mean repair time is the total repair time divided by the number of repairs",
)
RESTORED = Text(r"\P_в(t)", r"\P_r(t)")

LINEAR_RESTORATION = mistake(
    "linear-restoration",
    "Вероятность восстановления принята равной μt, а это допустимо лишь при очень малом μt",
    "The probability of repair is taken as μt, which holds only when μt is very small",
)


class Mttr(Repairable):
    id = "repair.mttr"
    title = Text("Среднее время восстановления", "Mean repair time")
    given = {"times": REPAIR_TIMES}
    steps = {"n": REPAIRS, "total": TOTAL}
    answers = {"T_repair": MTTR, **CLASSIFICATION}
    forms = {
        "hours": Text("время в часах", "times in hours"),
        "minutes": Text("время в минутах", "times in minutes"),
    }

    def draw(self, d: Draw) -> None:
        in_minutes = d.worded("", "", "minutes") == "minutes"
        mean, step = (d.rng.uniform(0.5, 2.5), 0.05) if in_minutes else (d.rng.uniform(1.5, 9), 0.1)
        if d.form == "minutes":
            mean, step = mean / 2, 1 / 60
        d.give("times", scattered(d, mean, d.rng.randint(6, 10), step))

    def state(self, s: Statement) -> None:
        s.say(
            "В таблице указано, сколько времени заняло восстановление {item.gen} после каждого отказа.",
            "The table shows how long it took to repair a {item} after each failure.",
        )
        if minutes := self._minutes(s):
            s.let("minutes", minutes, MINUTES)
        s.table(FAILURE_NUMBERS, "minutes" if minutes else "times")
        state_classifying(s, ITEM_IN_SERVICE)

    def solve(self, w: Work) -> None:
        w.found("n", len(w["times"]))
        if minutes := self._minutes(w):
            w.let("minutes", minutes, MINUTES)
            w.step("in_minutes", "sum(minutes)", quantity=number("S", *TOTAL.name, unit="min"))
            w.step("total", "in_minutes/60", Text("Переводим его в часы", "In hours, that is"))
        else:
            w.step("total", "sum(times)")
        w.step("T_repair", "total/n", MEAN_NOTE, slips={MEAN_OVER_N_LESS_ONE: "total/(n - 1)"})
        classify(w, "maintainability", ITEM_IN_SERVICE)

    @staticmethod
    def _minutes(n: Narration) -> list[Decimal]:
        """The times in minutes, if that is the form or hours would print them as endless decimals."""
        times = n["times"]
        if n.wording == "minutes" or any(map(whole_minutes, times)):
            return [whole_minutes(time) or 60 * time for time in times]
        return []


class MttrTotal(Repairable):
    id = "repair.mttr-total"
    title = Text("Среднее время восстановления по общему простою", "Mean repair time from the total downtime")
    given = {"total": TOTAL, "repairs": REPAIRS}
    answers = {"T_repair": MTTR, **CLASSIFICATION}
    wording = Text(
        "За время наблюдения {item} восстанавливали после отказов {repairs=:раз|раза|раз}. Всего на "
        "восстановление затрачено {total=}.",
        "While it was observed, a {item} was repaired after a failure {repairs=:time|times}. "
        "Repair took {total=} in all.",
    )

    def draw(self, d: Draw) -> None:
        repairs = d.between("repairs", 4, 24)
        d.between("total", 1.5 * repairs, 12 * repairs, 0.5)

    def state(self, s: Statement) -> None:
        super().state(s)
        state_classifying(s, ITEM_IN_SERVICE)

    def solve(self, w: Work) -> None:
        w.step("T_repair", "total/repairs", MEAN_NOTE, slips={UPSIDE_DOWN: "repairs/total"})
        classify(w, "maintainability", ITEM_IN_SERVICE)


class Restoration(Repairable):
    id = "repair.restoration"
    title = Text("Вероятность восстановления в заданное время", "Probability of repair in a given time")
    given = {"T_repair": MTTR, "t": hours("t", "время, отведённое на ремонт", "time allowed").or_zero()}
    answers = {
        "mu": per_hour("μ", "интенсивность восстановления", "repair rate"),
        "P_repair": probability(
            RESTORED, "вероятность восстановления за время $t$", "probability of repair within $t$"
        ),
    }
    wording = Text(
        "Время восстановления {item.gen} распределено по экспоненциальному закону со средним значением "
        "{T_repair=}. На устранение отказа отведено {t=}.",
        "The repair time of a {item} is exponential with the mean {T_repair=}. The time allowed for a "
        "repair is {t=}.",
    )

    def draw(self, d: Draw) -> None:
        allowed = d.given.get("t")
        low, high = (allowed / 3, 2 * allowed) if allowed else (1.5, 16)
        mean = d.between("T_repair", low, high, 0.5)
        d.between("t", 0.4 * mean, 3 * mean, 0.5 if mean < 4 else 1)

    def solve(self, w: Work) -> None:
        rate = Text(
            "При экспоненциальном законе интенсивность восстановления постоянна и обратна среднему времени",
            "Under the exponential law the repair rate is constant, and is the reciprocal of the mean time",
        )
        w.step("mu", "1/T_repair", rate)
        in_time = Text(
            "Ремонт уложится в срок, если продлится не дольше $t$. Вероятность этого даёт функция "
            "распределения",
            "A repair is in time if it lasts no longer than $t$. The distribution function gives that "
            "probability",
        )
        slips = {LINEAR_RESTORATION: "mu*t", MEAN_TIME_AS_RATE: "1 - exp(-T_repair/t)"}
        w.step("P_repair", "1 - exp(-mu*t)", in_time, slips=slips)
        w.figure(
            lambda scope: law_plot(
                scope, "$P_repair$", lambda x: -math.expm1(-x), scope["T_repair"], [scope["t"]]
            ),
            Text("Вероятность восстановления", "The probability of repair"),
            about="P_repair",
        )
