"""Wear at a steady rate, with one thing left to chance: the initial clearance, or the rate within bounds."""

from decimal import Decimal

from problem_bank.families.common_mistakes import NOT_NORMALISED
from problem_bank.families.wear.shared import (
    BAND_CAPTION,
    BELOW_LIMIT,
    KEEPING_TIME,
    LIMIT,
    MARGIN,
    SITUATION,
    SPEED,
    SPEED_SPREAD,
    SPREAD_BELOW_LIMIT,
    SPREAD_LEFT_OUT,
    START,
    START_LEFT_OUT,
    START_SPREAD,
    SURVIVAL,
    TIME,
    band_plot,
    clearance_plot,
    draw_clearances,
    draw_speed,
    has_one_table_line,
    settle_ranges,
)
from problem_bank.figures.drawing import Drawing
from problem_bank.figures.plot import Curve
from problem_bank.kit import (
    Draw,
    Problem,
    Statement,
    Text,
    Work,
    hours,
    mistake,
    number,
    rounded,
    rule,
    z_score,
)
from problem_bank.numbers import significant
from problem_bank.typeset.scope import Scope

SPREAD_NOT_CONVERTED = mistake(
    "spread-not-converted",
    "Разброс зазора не пересчитан в разброс наработки: его нужно разделить на скорость изнашивания",
    "The clearance's spread is not turned into the life's: it must be divided by the wear rate",
)
CUT_IGNORED = mistake(
    "cut-ignored",
    "Скорость принята нормальной без усечения",
    "The rate is taken to be normal without the truncation",
)
BOUNDS_SWAPPED = mistake(
    "life-bounds-swapped",
    "Перепутаны границы: наименьшую наработку даёт наибольшая скорость, и наоборот",
    "The bounds are mixed up: the fastest rate gives the shortest life, and the other way round",
)


class Uniform(Problem):
    id = "wear.uniform"
    title = Text("Равномерная модель изнашивания", "The uniform model of wear")
    equipment = "part"
    given = {
        "x0": START,
        "sigma0": START_SPREAD,
        "speed": SPEED.named("скорость изнашивания", "wear rate"),
        "limit": LIMIT,
        "t": TIME,
    }
    rules = (BELOW_LIMIT, SPREAD_BELOW_LIMIT)
    steps = {"z": MARGIN.named("Нормированный запас по наработке", "The standardised margin in time")}
    answers = {
        "mean": hours("T", "средняя наработка до отказа", "mean time to failure"),
        "sigma": hours(
            "σ_T", "среднее квадратическое отклонение наработки", "standard deviation of the life"
        ),
        "P": SURVIVAL,
        "t_keep": KEEPING_TIME,
    }

    def draw(self, d: Draw) -> None:
        allowance = draw_clearances(d)
        spread = min(allowance / 7, (d.given["x0"] or allowance) / 3.5) * d.rng.uniform(0.7, 1)
        spread = d.give("sigma0", rounded(spread, 1))
        speed = draw_speed(d, allowance)
        d.give("t", rounded((allowance - d.rng.uniform(0.5, 2) * spread) / speed))

    def state(self, s: Statement) -> None:
        s.say(
            f"{SITUATION.ru} Начальный зазор распределён нормально с математическим ожиданием {{x0=}} и "
            "средним квадратическим отклонением {sigma0=}. У всех деталей зазор растёт с одной и той же "
            "постоянной скоростью {speed=}. Заданная наработка {t=}. Время сохранения работоспособности "
            "примите равным средней наработке до отказа за вычетом трёх средних квадратических отклонений "
            "наработки.",
            f"{SITUATION.en} The initial clearance is normal with the mean {{x0=}} and the standard "
            "deviation {sigma0=}. In every part it grows at the same constant rate {speed=}. The running "
            "time is {t=}. The serviceable time is the mean life less three of its standard deviations.",
        )

    def solve(self, w: Work) -> None:
        w.say(
            "Наработка до отказа равна запасу на износ, делённому на скорость. Она линейно зависит от "
            "начального зазора и потому тоже распределена нормально.",
            "The life is the allowance for wear over the rate. It is linear in the initial clearance, and "
            "so it is normal too.",
        )
        w.step("mean", "(limit - x0)/speed", slips={START_LEFT_OUT: "limit/speed"})
        w.step("sigma", "sigma0/speed", slips={SPREAD_NOT_CONVERTED: "sigma0"})
        w.step("z", "(mean - t)/sigma")
        w.step("P", "Phi(z)")
        w.step("t_keep", "mean - 3*sigma", slips={SPREAD_LEFT_OUT: "mean"})
        w.figure(lambda scope: band_plot(scope, scope["mean"], "x0 + speed*t + k*sigma0"), BAND_CAPTION)

    def is_clear(self, w: Work) -> bool:
        return bool(0.3 < w["z"] < 2.3)


def drift_plot(scope: Scope) -> Drawing:
    start, limit, end = scope["x0"], scope["limit"], scope["t_max"] or 3 * scope["t_min"]
    fastest = Curve([0, scope["t_min"]], [start, limit], dashed=True)
    return clearance_plot(
        scope, fastest, Curve([0, end], [start, start + scope["slowest"] * end], dashed=True)
    )


class Drift(Problem):
    id = "wear.drift"
    title = Text("Изнашивание со случайной ограниченной скоростью", "Wear at a random rate within bounds")
    equipment = "part"
    given = {
        "x0": START,
        "limit": LIMIT,
        "speed": SPEED.named("среднее значение скорости до усечения", "mean rate before the truncation"),
        "sigma_speed": SPEED_SPREAD,
        "slowest": number("v_1", "наименьшая скорость", "slowest rate", "mm/h").or_zero(),
        "fastest": number("v_2", "наибольшая скорость", "fastest rate", "mm/h"),
        "t": TIME,
    }
    rules = (
        BELOW_LIMIT,
        rule(
            "slowest < fastest",
            "наименьшая скорость должна быть меньше наибольшей",
            "the slowest rate must be below the fastest",
        ),
        rule(
            "slowest - 30*sigma_speed < speed < fastest + 30*sigma_speed",
            "границы скорости слишком далеки от её среднего значения",
            "the rate's bounds are too far from its mean",
        ),
    )
    steps = {
        "z1": z_score("z_1", "Нормированные границы скорости", "The standardised bounds of the rate"),
        "z2": z_score("z_2"),
        "critical": number(
            "v_t",
            "Наибольшая скорость, при которой деталь не откажет до момента `t`",
            "The highest rate at which a part survives to the time `t`",
            "mm/h",
        ),
        "z": z_score("z_t"),
    }
    answers = {
        "c": number(
            "c", "нормирующий множитель усечённого закона", "normalising factor of the truncated law"
        ),
        "t_min": hours("t_{min}", "наименьшая возможная наработка до отказа", "shortest possible life"),
        "t_max": hours(
            "t_{max}", "наибольшая возможная наработка до отказа", "longest possible life"
        ).or_undefined(),
        "P": SURVIVAL,
    }

    def draw(self, d: Draw) -> None:
        settle_ranges(d)
        if bounds := [d.given[name] for name in ("slowest", "fastest") if d.given.get(name)]:
            middle = (
                sum(bounds) / 2 if len(bounds) > 1 else bounds[0] * (0.7 if "fastest" in d.given else 1.5)
            )
            d.give("speed", rounded(middle))
            if len(bounds) > 1:
                d.give("sigma_speed", rounded((bounds[1] - bounds[0]) / d.rng.uniform(2.6, 3.6)))
        allowance = draw_clearances(d)
        speed = draw_speed(d, allowance)
        spread = d.give("sigma_speed", rounded(speed * d.rng.uniform(0.17, 0.3), 1))
        d.give("slowest", rounded(max(speed - spread * d.rng.uniform(1, 2), 0)))
        d.give("fastest", rounded(speed + spread * d.rng.uniform(1.3, 2.5)))
        d.give("t", rounded(allowance / (speed + spread * d.rng.uniform(0.2, 1.1))))

    def state(self, s: Statement) -> None:
        s.say(
            f"{SITUATION.ru} Начальный зазор равен {{x0=}}. Скорость его роста у каждой детали постоянна, а "
            "в партии подчиняется нормальному закону с параметрами {speed=} и {sigma_speed=}, усечённому с "
            "двух сторон: она лежит в пределах от {slowest=} до {fastest=}. Заданная наработка {t=}.",
            f"{SITUATION.en} The initial clearance is {{x0=}}. It grows at a rate that is constant for one "
            "part, and over the batch follows a normal law with the parameters {speed=} and {sigma_speed=}, "
            "truncated to the range from {slowest=} to {fastest=}. The running time is {t=}.",
        )

    def solve(self, w: Work) -> None:
        allowance = "limit" if w.slips(START_LEFT_OUT) else "(limit - x0)"
        w.step("z1", "(slowest - speed)/sigma_speed")
        w.step("z2", "(fastest - speed)/sigma_speed")
        w.step(
            "c",
            "1/(Phi(z2) - Phi(z1))",
            Text(
                "Площадь под усечённой плотностью должна равняться единице, поэтому нормирующий множитель",
                "The area under the truncated density must be one, so the normalising factor is",
            ),
        )
        w.step(
            "t_min",
            f"{allowance}/fastest",
            Text("Раньше всех откажет деталь с наибольшей скоростью", "The fastest-wearing part fails first"),
            slips={BOUNDS_SWAPPED: f"{allowance}/slowest"},
        )
        w.step(
            "t_max",
            f"{allowance}/slowest",
            Text(
                "Дольше всех прослужит деталь с наименьшей скоростью",
                "The slowest-wearing part lasts longest",
            ),
            slips={BOUNDS_SWAPPED: f"{allowance}/fastest"},
        )
        self._find_survival(w, allowance)
        w.figure(
            drift_plot,
            Text(
                "Рост зазора до предела при наибольшей и наименьшей скорости",
                "The clearance at the fastest and slowest rates",
            ),
        )

    @staticmethod
    def _find_survival(w: Work, allowance: str) -> None:
        if w.compute(f"fastest*t <= {allowance}"):
            w.found("P", 1, Text("При $t <= t_min$ отказ невозможен", "No part can fail while $t <= t_min$"))
        elif w.compute(f"slowest*t >= {allowance}"):
            w.found(
                "P",
                0,
                Text("При $t >= t_max$ отказали все детали", "Every part has failed once $t >= t_max$"),
            )
        else:
            w.step("critical", f"{allowance}/t")
            w.step("z", "(critical - speed)/sigma_speed")
            w.step(
                "P",
                "c*(Phi(z) - Phi(z1))",
                Text(
                    "Вероятность безотказной работы — это вероятность того, что скорость лежит между `v_1` "
                    "и `v_t`",
                    "The survival probability is that of a rate between `v_1` and `v_t`",
                ),
                slips={NOT_NORMALISED: "Phi(z) - Phi(z1)", CUT_IGNORED: "Phi(z)"},
            )

    def is_clear(self, w: Work) -> bool:
        # A smaller c rounds to 1.0, which would let a student who never normalised pass.
        if not (0.55 < w["P"] < 0.93 and w["c"] > 1.055):
            return False
        fourth_digit = abs(significant(w["critical"], 4) - w["critical"])
        rounds_one_way = has_one_table_line(w["c"], Decimal("0.002"))
        return rounds_one_way and has_one_table_line(w["z"], fourth_digit / w["sigma_speed"])
