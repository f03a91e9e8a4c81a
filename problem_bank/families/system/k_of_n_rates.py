"""A k-out-of-n system of units with a constant failure rate."""

from problem_bank.families.round_values import round_values
from problem_bank.families.system.expansion import LIFE_FROM_ONE_POINT
from problem_bank.families.system.parallel import UNIT_SURVIVAL, KOutOfN, at_least_k_steps
from problem_bank.families.system.shared import MEAN_LIFE, MISSIONS, SURVIVAL_OVER_TIME, TIME, System
from problem_bank.families.system.standby import ONE_WORKING_UNIT
from problem_bank.kit import Draw, Text, Work, mistake, per_hour, rounded

LAST_STAGE_LOST = mistake(
    "last-stage-lost",
    "Не учтено время работы последних k изделий: система отказывает, только когда их остаётся k − 1",
    "The time with the last k units working is left out: the system fails only when k − 1 remain",
)
ALL_STAGES_COUNTED = mistake(
    "life-to-last-unit",
    "Найдено время до отказа всех изделий, а система отказывает, как только их остаётся меньше k",
    "The time until every unit has failed is given, but the system fails once fewer than k remain",
)


class KOfNFromRate(System):
    id = "system.k-of-n-rates"
    title = Text(
        "Система «k из n» с постоянной интенсивностью отказов", "A k-out-of-n system with a failure rate"
    )
    lifetime = ("1/rate",)
    given = {
        "n": KOutOfN.given["n"],
        "k": KOutOfN.given["k"],
        "rate": per_hour("λ", "интенсивность отказов одного изделия", "failure rate of one unit"),
        "t": TIME,
    }
    rules = KOutOfN.rules
    steps = {
        **KOutOfN.steps,
        "p": UNIT_SURVIVAL.named(
            "Вероятность безотказной работы одного изделия за время `t`",
            "One unit's survival probability over the time `t`",
        ),
    }
    answers = {"P": SURVIVAL_OVER_TIME, "T": MEAN_LIFE}
    wording = Text(
        "Система состоит из {n=:item.gen} одного типа и работоспособна, пока работают не менее {k=} из них. "
        "Все они включены одновременно, отказывают независимо и не восстанавливаются. Интенсивность отказов "
        "каждого постоянна и не зависит от числа работающих: {rate=}. Система должна проработать {t=}.",
        "A system of {n=:item} of one type works as long as at least {k=} of them do. They all run at once, "
        "fail independently and are not repaired. Each has the constant failure rate {rate=}, however many "
        "are working. The system must work for {t=}.",
    )
    step_digits = 5

    def draw(self, d: Draw) -> None:
        least = d.given.get("k", 2)
        units = d.between("n", least + 1, least + 4)
        d.between("k", max(min(2, units), units - 2), units - 1)
        d.settle("rate")
        if rate := d.given.get("rate"):
            d.give("t", rounded(d.rng.uniform(0.06, 0.35) / rate))
        time = d.pick("t", MISSIONS[4:])
        d.pick("rate", round_values(0.06 / time, 0.35 / time))

    def is_clear(self, w: Work) -> bool:
        return bool(0.7 < w["P"] < 0.995)

    def solve(self, w: Work) -> None:
        w.step("p", "exp(-rate*t)")
        at_least_k_steps(w)
        note = Text(
            "Пока работают `j` изделий, очередной отказ наступает в среднем через время `1/(jλ)`. Система "
            "проходит все такие этапы от `j = n` до `j = k` включительно, поэтому",
            "While `j` units work, the next failure comes after `1/(jλ)` on average. The system goes through "
            "every such stage from `j = n` down to `j = k`, that one included, so",
        )
        slips = {
            LAST_STAGE_LOST: "sum(1/j, j, k + 1, n)/rate",
            ALL_STAGES_COUNTED: "sum(1/j, j, 1, n)/rate",
            ONE_WORKING_UNIT: "(n - k + 1)/rate",
            LIFE_FROM_ONE_POINT: "-t/ln(P)",
        }
        w.step("T", "1/rate*sum(1/j, j, k, n)", note, slips=slips)
