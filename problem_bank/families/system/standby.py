"""A unit with spares that wait loaded, unloaded or partly loaded, and spares shared by several units."""

from collections.abc import Sequence

from problem_bank.families.system.shared import (
    ALL_MUST_FAIL,
    MAIN_NOT_COUNTED,
    MEAN_LIFE,
    MISSIONS,
    ROUND_MANTISSAS,
    SPARES,
    SURVIVAL_OVER_TIME,
    TIME,
    System,
    show_spares,
)
from problem_bank.figures.blocks import numbered, shared_spares
from problem_bank.kit import (
    Draw,
    Statement,
    Text,
    Work,
    count,
    mistake,
    number,
    per_hour,
    probability,
    rounded,
    rule,
)
from problem_bank.solving.problem import Rule
from problem_bank.text import join

UNIT_RATE = per_hour("λ", "интенсивность отказов работающего изделия", "failure rate of a working unit")
UNLOADED = Text(
    "Резерв ненагруженный: до включения резервные изделия не отказывают.",
    "The spares are cold: they do not fail while they wait.",
)
PERFECT_SWITCH = Text(
    "Отказавшее изделие мгновенно заменяется резервным; переключатель безотказен.",
    "A spare replaces a failed unit at once, and the switch never fails.",
)
MISSION = Text(
    "Отказы независимы, восстановления нет. Система должна проработать {t=}.",
    "Failures are independent, and nothing is repaired. The system must work for {t=}.",
)

TAKEN_AS_HOT = mistake(
    "standby-taken-as-hot",
    "Резерв рассчитан как нагруженный, хотя до включения он не несёт полной нагрузки",
    "The spares are treated as hot, though they carry no full load while they wait",
)
TAKEN_AS_COLD = mistake(
    "standby-taken-as-cold",
    "Резерв рассчитан как ненагруженный, хотя резервные изделия отказывают и до замены основного",
    "The spares are treated as cold, though they can fail before they take over",
)
FACTORIALS_LOST = mistake(
    "factorials-lost", "В слагаемых суммы пропущены факториалы", "The factorials are left out of the sum"
)
ONE_WORKING_UNIT = mistake(
    "one-working-unit",
    "Взята интенсивность отказов одного изделия, а не всех работающих вместе",
    "The failure rate of one unit is taken for that of all the working units together",
)

# The other modes' results, which the mistakes lead to.
_HOT_SURVIVAL, _HOT_LIFE = "1 - (1 - exp(-rate*t))^(spares + 1)", "1/rate*sum(1/i, i, 1, spares + 1)"
_COLD_SURVIVAL, _COLD_LIFE = "exp(-rate*t)*sum((rate*t)^i/fact(i), i, 0, spares)", "(spares + 1)/rate"
_RATES = [
    mantissa * scale for scale in (1e-4, 1e-3) for mantissa in ROUND_MANTISSAS if mantissa * scale < 4e-3
]


def spares_up_to(most: int) -> Rule:
    return rule(
        f"spares <= {most}",
        f"резервных изделий должно быть не больше {most}",
        f"there must be at most {most} spares",
    )


class Standby(System):
    given = {"rate": UNIT_RATE, "spares": SPARES, "t": TIME.or_zero()}
    rules: Sequence[Rule] = (spares_up_to(500),)
    steps = {
        "none_fail": probability(
            "P_0",
            "Вероятность того, что за время $t$ не понадобится ни одной замены",
            "The probability that no replacement is needed within $t$",
        )
    }
    answers = {"P": SURVIVAL_OVER_TIME, "T": MEAN_LIFE}
    # P is a product that comes close to one, so its factors need spare digits.
    step_digits = 5
    mode: Text

    def draw(self, d: Draw) -> None:
        self.draw_load(d, working=1)

    def draw_load(self, d: Draw, working: int) -> float:
        """Long enough a time for the spares to matter. Returns the failure rate."""
        spares = d.between("spares", 1, 3)
        failures = (spares + 1) * d.rng.uniform(0.15, 0.5)
        if d.is_pinned("t") and not d.is_pinned("rate"):
            d.give("rate", rounded(failures / working / d.pick("t", MISSIONS)))
        rate: float = d.pick("rate", _RATES)
        time = d.give("t", rounded(failures / working / rate, d.rng.choice((1, 2))))
        d.prefer(rounded(working * rate * time, 3) == rounded(working * rate * time, 9))
        return rate

    def is_clear(self, w: Work) -> bool:
        return bool(0.5 < w["P"] < 0.998)

    def state(self, s: Statement) -> None:
        opening = Text(
            "Основной {item} резервируют такими же изделиями; число резервных изделий {spares=}. "
            "Интенсивность отказов работающего изделия постоянна: {rate=}.",
            "A system consists of a main {item} and {spares=:identical spare|identical spares}. A working "
            "unit has a constant failure rate, {rate=}.",
        )
        s.say(*join([opening, self.mode, MISSION]))


class HotStandby(Standby):
    id = "system.hot-standby"
    title = Text("Нагруженный резерв", "Hot standby")
    steps = {
        "q": probability(
            "q(t)",
            "Вероятность отказа одного изделия за время $t$",
            "The chance that one unit fails within $t$",
        )
    }
    step_digits = 3
    mode = Text(
        "Резерв нагруженный: все изделия работают с самого начала, а системе достаточно одного из них.",
        "The spares are hot: all the units work from the start, and one of them is enough for the system.",
    )

    def solve(self, w: Work) -> None:
        show_spares(w, w["spares"])
        w.step("q", "1 - exp(-rate*t)")
        slips = {TAKEN_AS_COLD: _COLD_SURVIVAL, MAIN_NOT_COUNTED: "1 - q^spares"}
        w.step("P", "1 - q^(spares + 1)", ALL_MUST_FAIL, slips=slips)
        note = Text(
            "Пока работают `i` изделий, до очередного отказа проходит в среднем `1/(iλ)`. Складываем эти "
            "промежутки",
            "While `i` units work, the next failure takes `1/(iλ)` on average. These spells add up",
        )
        slips = {TAKEN_AS_COLD: _COLD_LIFE, MAIN_NOT_COUNTED: "sum(1/i, i, 1, spares)/rate"}
        w.step("T", _HOT_LIFE, note, slips=slips)


def find_cold_standby(w: Work, rate: str = "rate") -> None:
    """P and T when failures come at the constant rate named `rate` until the spares run out."""
    is_single = "n" not in w
    note = Text(
        "Отказы следуют один за другим с постоянной интенсивностью, поэтому их число за время $t$ "
        "подчиняется закону Пуассона со средним",
        "Failures follow one another at a constant rate, so their number within $t$ follows Poisson's law "
        "with the mean",
    )
    w.step("a", f"{rate}*t", note, quantity=number("a"))
    w.step("none_fail", "exp(-a)")
    note = Text(
        "Система работоспособна, пока число отказов не больше числа резервных изделий. Складываем "
        "вероятности этих случаев, вынеся $none_fail$ за скобки; в скобках остаётся",
        "The system works while there are no more failures than spares. Add the probabilities of these "
        "cases with $none_fail$ taken out as a factor, which leaves",
    )
    slips = {
        FACTORIALS_LOST: "sum(a^i, i, 0, spares)",
        MAIN_NOT_COUNTED: "sum(a^i/fact(i), i, 0, spares - 1)",
    }
    w.step("series", "sum(a^i/fact(i), i, 0, spares)", note, slips=slips, quantity=number("S"))
    w.step("P", "none_fail*series", slips={TAKEN_AS_HOT: _HOT_SURVIVAL} if is_single else {})
    note = Text(
        "Систему останавливает отказ с номером $spares + 1$, а от отказа до отказа проходит "
        f"в среднем 1/${rate}$",
        f"Failure number $spares + 1$ stops the system, and failures are 1/${rate}$ apart on average",
    )
    slips = {TAKEN_AS_HOT: _HOT_LIFE} if is_single else {}
    w.step("T", f"(spares + 1)/{rate}", note, slips={**slips, MAIN_NOT_COUNTED: f"spares/{rate}"})


class ColdStandby(Standby):
    id = "system.cold-standby"
    title = Text("Ненагруженный резерв", "Cold standby")
    mode = join([UNLOADED, PERFECT_SWITCH])

    def solve(self, w: Work) -> None:
        show_spares(w, w["spares"], switched=True)
        find_cold_standby(w)


class WarmStandby(Standby):
    id = "system.warm-standby"
    title = Text("Облегчённый резерв", "Warm standby")
    given = {
        "rate": UNIT_RATE,
        "idle_rate": per_hour(
            Text("λ_р", "λ_w"), "интенсивность отказов изделия в резерве", "failure rate of a waiting spare"
        ).or_zero(),
        "spares": SPARES,
        "t": TIME.or_zero(),
    }
    rules = (
        spares_up_to(90),  # its sum of products has about spares²/2 terms
        rule(
            "idle_rate <= rate",
            "в облегчённом резерве изделие не может отказывать чаще, чем в работе",
            "a warm spare cannot fail more often than a working unit",
        ),
    )
    steps = {
        **Standby.steps,
        "ratio": number("b", "Отношение интенсивностей отказов", "The ratio of the failure rates"),
        "idle_failure": probability(
            Text("q_р", "q_w"),
            "Вероятность того, что изделие откажет за время $t$, находясь в резерве",
            "The probability that a unit fails within $t$ while it waits",
        ),
        "series": number(
            "S",
            "Множитель в формуле облегчённого резерва $P = none_fail*series$ (каждое резервное изделие "
            "добавляет в него одно слагаемое)",
            "The factor in the warm standby formula $P = none_fail*series$ (each spare adds one term to it)",
        ),
    }
    mode = join(
        [
            Text(
                "Резерв облегчённый: до включения резервные изделия отказывают с постоянной интенсивностью "
                "{idle_rate=}.",
                "The spares are warm: while they wait, they fail at a constant rate, {idle_rate=}.",
            ),
            PERFECT_SWITCH,
        ]
    )

    def draw(self, d: Draw) -> None:
        ratio = d.rng.choice((2, 2.5, 4, 5, 8, 10))
        if d.is_pinned("idle_rate"):
            d.give("rate", rounded(ratio * d.pick("idle_rate", _RATES)) or d.rng.choice(_RATES))
        d.give("idle_rate", rounded(self.draw_load(d, working=1) / ratio))
        exponent = d.given["idle_rate"] * d.given["t"]
        d.prefer(rounded(exponent, 3) == rounded(exponent, 9))

    def solve(self, w: Work) -> None:
        show_spares(w, w["spares"], switched=True)
        if not w["idle_rate"]:
            w.say(
                "В резерве изделия не отказывают, то есть резерв ненагруженный.",
                "The spares do not fail while they wait, so they are cold.",
            )
            find_cold_standby(w)
            return
        w.step("none_fail", "exp(-rate*t)")
        w.step("idle_failure", "1 - exp(-idle_rate*t)")
        w.step("ratio", "rate/idle_rate")
        w.step("series", "1 + sum(idle_failure^i/fact(i)*prod(ratio + j, j, 0, i - 1), i, 1, spares)")
        w.step("P", "none_fail*series", slips={TAKEN_AS_HOT: _HOT_SURVIVAL, TAKEN_AS_COLD: _COLD_SURVIVAL})
        note = Text(
            "Пока в резерве остаётся `i` изделий, отказы происходят с интенсивностью $rate + i*idle_rate$. "
            "Складываем средние промежутки между ними",
            "While `i` spares are left, failures come at the rate $rate + i*idle_rate$. The mean spells "
            "between them add up",
        )
        slips = {TAKEN_AS_HOT: _HOT_LIFE, TAKEN_AS_COLD: _COLD_LIFE}
        w.step("T", "sum(1/(rate + i*idle_rate), i, 0, spares)", note, slips=slips)


class SlidingStandby(Standby):
    id = "system.sliding-standby"
    title = Text("Скользящее резервирование", "Spares shared by several units")
    given = {"n": count("n", "число работающих изделий", "number of working units"), **Standby.given}
    steps = {
        **Standby.steps,
        "total": per_hour(
            "Λ",
            "Суммарная интенсивность отказов (пока хватает резерва, работают ровно $n$ изделий)",
            "The total failure rate (while the spares last, exactly $n$ units work)",
        ),
    }

    def draw(self, d: Draw) -> None:
        self.draw_load(d, working=d.between("n", 3, 8))

    def state(self, s: Statement) -> None:
        opening = Text(
            "Для работы системы {n?нужен|нужны|нужно} {n=:item}; все они одного типа. Их резервируют такими "
            "же изделиями, причём резервное изделие может заменить любое основное; число резервных изделий "
            "{spares=}. Интенсивность отказов работающего изделия постоянна: {rate=}.",
            "A system needs {n=:item} of one type at work. It also has {spares=:identical spare|identical "
            "spares}; a spare can replace any of the working units. A working unit has a constant failure "
            "rate, {rate=}.",
        )
        s.say(*join([opening, UNLOADED, PERFECT_SWITCH, MISSION]))

    def solve(self, w: Work) -> None:
        working, spares = numbered(int(w["n"]), 8), numbered(int(w["spares"]), 5, spares_from=1)
        caption = Text(
            "Резервное изделие (закрашено) может занять место любого основного",
            "A spare (shaded) can take the place of any working unit",
        )
        w.figure(lambda _: shared_spares(working, spares), caption)
        w.step("total", "n*rate", slips={ONE_WORKING_UNIT: "rate"})
        find_cold_standby(w, "total")
