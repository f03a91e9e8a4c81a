"""Wear whose paths fan out from the start: straight ones, and straight ones for the logarithm."""

import math
from dataclasses import replace
from decimal import Decimal

from problem_bank.families.common_mistakes import DECIMAL_LOGARITHM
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
    draw_clearances,
    draw_speed,
    has_one_table_line,
)
from problem_bank.kit import (
    Draw,
    Problem,
    Statement,
    Text,
    Work,
    hours,
    mistake,
    number,
    per_hour,
    rounded,
)
from problem_bank.numbers import round_at, significant

_GROWTH_RATES = (1e-4, 1.5e-4, 2e-4, 2.5e-4, 3e-4, 4e-4, 5e-4, 6e-4, 8e-4)

_AT_THE_POLE = Text(
    "В начальный момент зазор у всех деталей один и тот же и меньше предельного",
    "At the start every part has the same clearance, which is below the limit",
)

DENSITY_OF_Z = mistake(
    "density-of-z",
    "Вместо плотности наработки дана плотность нормированной величины: не учтена производная z по времени",
    "The standard normal density is given for that of the life: the derivative of z in time is left out",
)
START_SPREAD_LEFT_OUT = mistake(
    "initial-spread-left-out",
    "Не учтён разброс начального зазора",
    "The spread of the initial clearance is left out",
)
LOGARITHM_LEFT_OUT = mistake(
    "logarithm-left-out",
    "Запас на износ найден как разность зазоров, а не их логарифмов",
    "The allowance for wear is taken as the difference of the clearances, not of their logarithms",
)


class FanOfPaths(Problem):
    equipment = "part"
    steps = {"z": MARGIN}
    answers = {
        "alpha": number("α", "относительная средняя скорость изнашивания", "relative mean wear rate"),
        "beta": hours("β", "относительный запас долговечности", "relative reserve of life"),
        "P": SURVIVAL,
        "f": per_hour(
            "f(t)",
            "плотность распределения наработки до отказа в момент `t`",
            "failure density at the time `t`",
        ).or_zero(),
        "t_keep": KEEPING_TIME,
    }

    @staticmethod
    def draw_rate_and_time(d: Draw, allowance: float, speed: float) -> None:
        """The time is one at which the survival probability is neither near a half nor near one."""
        spread = d.give("sigma_speed", rounded(speed / d.rng.choice((4, 5, 6.25, 8))))
        z = d.rng.uniform(0.6, 1.9)
        d.give("t", rounded((allowance - z * d.given.get("sigma0", 0)) / (speed + z * spread)))

    @staticmethod
    def find_survival(w: Work, time: str) -> None:
        """`time` counts from the fan's pole, the point where the paths meet."""
        if not w.compute(time):
            w.found("P", 1, _AT_THE_POLE)
            w.found("f", 0)
            return
        w.step(
            "z",
            f"beta/({time}) - alpha",
            Text(
                "Нормированный запас до предела, выраженный через `α` и `β`",
                "The standardised margin to the limit, in terms of `α` and `β`",
            ),
        )
        w.step("P", "Phi(z)")
        w.step(
            "f",
            f"beta/({time})^2*phi(z)",
            Text(
                "Плотность — производная `P(t)`, взятая со знаком «минус» (`φ` — плотность нормального "
                "закона)",
                "The density is minus the derivative of `P(t)` (`φ` is the standard normal density)",
            ),
            slips={DENSITY_OF_Z: "phi(z)"},
        )

    def is_clear(self, w: Work) -> bool:
        return "z" in w and 0.4 < w["z"] < 2.2 and has_one_table_line(w["z"], Decimal("0.0005"))


class Fan(FanOfPaths):
    id = "wear.fan"
    title = Text("Веерная модель изнашивания", "The fan model of wear")
    given = {
        "x0": START,
        "sigma0": START_SPREAD.or_zero(),
        "speed": SPEED,
        "sigma_speed": SPEED_SPREAD,
        "limit": LIMIT,
        "t": TIME,
    }
    rules = (BELOW_LIMIT, SPREAD_BELOW_LIMIT)

    def draw(self, d: Draw) -> None:
        allowance = draw_clearances(d)
        spread = rounded(min(allowance / 12, (d.given["x0"] or allowance) / 4) * d.rng.uniform(0.6, 1), 1)
        d.pick("sigma0", (0, spread, spread))
        self.draw_rate_and_time(d, allowance, draw_speed(d, allowance))

    def state(self, s: Statement) -> None:
        s.say(
            f"{SITUATION.ru} Зазор распределён нормально; его математическое ожидание и среднее "
            "квадратическое отклонение растут линейно (веерная модель): $m(t) = x0 + speed*t$, "
            "$σ(t) = sigma0 + sigma_speed*t$. Известны {x0=}, {sigma0=}, {speed=}, {sigma_speed=}. Заданная "
            "наработка {t=}.",
            f"{SITUATION.en} The clearance is normal, and its mean and standard deviation grow linearly "
            "(the fan model): $m(t) = x0 + speed*t$ and $σ(t) = sigma0 + sigma_speed*t$, given {x0=}, "
            "{sigma0=}, {speed=} and {sigma_speed=}. The running time is {t=}.",
        )
        s.say(
            "Параметры модели: $alpha = speed/sigma_speed$, "
            "$beta = (limit - x0 + alpha*sigma0)/sigma_speed$. Время сохранения работоспособности — это "
            "наработка, при которой $m(t) + 3*σ(t) = limit$.",
            "The model's parameters are $alpha = speed/sigma_speed$ and "
            "$beta = (limit - x0 + alpha*sigma0)/sigma_speed$. The part stays serviceable until "
            "$m(t) + 3*σ(t) = limit$.",
        )

    def solve(self, w: Work) -> None:
        allowance = "limit" if w.slips(START_LEFT_OUT) else "limit - x0"
        has_spread = bool(w["sigma0"]) and not w.slips(START_SPREAD_LEFT_OUT)
        w.step("alpha", "speed/sigma_speed")
        w.step("beta", f"({allowance}{' + alpha*sigma0' * has_spread})/sigma_speed")
        w.say(
            "Деталь работоспособна, пока зазор меньше предельного, поэтому $P = Phi(z)$, где "
            "$z = (limit - m(t))/σ(t)$.",
            "The part works while the clearance is below the limit, so $P = Phi(z)$ with "
            "$z = (limit - m(t))/σ(t)$.",
            about="z",
        )
        if has_spread:
            w.step(
                "pole",
                "sigma0/sigma_speed",
                Text(
                    "Если продолжить линии веера назад, они сойдутся в полюсе. Время от полюса до начала "
                    "работы",
                    "Drawn backwards, the fan's lines meet in one point, the pole, which precedes the start "
                    "by",
                ),
                quantity=hours("t_0"),
            )
        self.find_survival(w, "t + pole" if has_spread else "t")
        w.step(
            "t_keep",
            f"({allowance}{' - 3*sigma0' * has_spread})/(speed + 3*sigma_speed)",
            Text("Из условия $m(t) + 3*σ(t) = limit$ находим", "The condition $m(t) + 3*σ(t) = limit$ gives"),
            slips={SPREAD_LEFT_OUT: "(limit - x0)/speed"},
        )
        w.figure(
            lambda scope: band_plot(
                scope,
                (scope["limit"] - scope["x0"]) / scope["speed"],
                "x0 + speed*t + k*(sigma0 + sigma_speed*t)",
            ),
            BAND_CAPTION,
        )

    def is_clear(self, w: Work) -> bool:
        """A student who goes through m(t) and σ(t) instead must come to the same line of the table."""
        if not super().is_clear(w):
            return False
        mean, sigma = (significant(w.compute(f), 3) for f in ("x0 + speed*t", "sigma0 + sigma_speed*t"))
        direct: Decimal = (w["limit"] - mean) / sigma
        are_round = all(significant(w[name], 3) == w[name] for name in ("alpha", "beta", "pole") if name in w)
        return are_round and round_at(direct, -2) == round_at(w["z"], -2)


class Exponential(FanOfPaths):
    id = "wear.exponential"
    title = Text("Экспоненциальная модель изнашивания", "The exponential model of wear")
    given = {
        "x0": replace(START, may_be_zero=False),
        "speed": per_hour("v", "средняя скорость роста $ln(X)$", "mean growth rate of $ln(X)$"),
        "sigma_speed": replace(SPEED_SPREAD, unit="1/h"),
        "limit": LIMIT,
        "t": TIME,
    }
    rules = (BELOW_LIMIT,)
    steps = {
        **FanOfPaths.steps,
        "allowance": number(
            "L",
            "Запас до предела по логарифму зазора",
            "The allowance of the clearance's logarithm up to the limit",
        ),
    }
    step_digits = 4

    def draw(self, d: Draw) -> None:
        draw_clearances(d, is_linear=False)
        allowance = math.log(d.given["limit"] / d.given["x0"])
        self.draw_rate_and_time(d, allowance, draw_speed(d, allowance, _GROWTH_RATES))

    def state(self, s: Statement) -> None:
        s.say(
            f"{SITUATION.ru} Износ ускоряется: $X(t) = x0*exp(V*t)$, начальный зазор равен {{x0=}}. "
            "Величина `V` у каждой детали постоянна, а в партии распределена нормально с математическим "
            "ожиданием {speed=} и средним квадратическим отклонением {sigma_speed=}. Заданная наработка "
            "{t=}.",
            f"{SITUATION.en} The wear speeds up: $X(t) = x0*exp(V*t)$, from the initial clearance {{x0=}}. "
            "`V` is constant for one part, and over the batch it is normal with the mean {speed=} and the "
            "standard deviation {sigma_speed=}. The running time is {t=}.",
        )
        s.say(
            "Параметры модели: $alpha = speed/sigma_speed$, $beta = ln(limit/x0)/sigma_speed$. Время "
            "сохранения работоспособности — это наработка до отказа детали, у которой "
            "$V = speed + 3*sigma_speed$.",
            "The model's parameters are $alpha = speed/sigma_speed$ and $beta = ln(limit/x0)/sigma_speed$. "
            "The serviceable time is the life of a part with $V = speed + 3*sigma_speed$.",
        )

    def solve(self, w: Work) -> None:
        w.step("alpha", "speed/sigma_speed")
        w.say(
            "Логарифм зазора растёт линейно, $ln(X) = ln(x0) + V*t$, и к нему применима веерная модель.",
            "The clearance's logarithm grows linearly, $ln(X) = ln(x0) + V*t$, so the fan model applies.",
            about="allowance",
        )
        w.step(
            "allowance",
            "ln(limit/x0)",
            slips={LOGARITHM_LEFT_OUT: "limit - x0", DECIMAL_LOGARITHM: "lg(limit/x0)"},
        )
        w.step("beta", "allowance/sigma_speed")
        w.say(
            "Деталь работоспособна, пока $V*t < allowance$, поэтому $P = Phi(z)$, где "
            "$z = (allowance - speed*t)/(sigma_speed*t)$.",
            "The part works while $V*t < allowance$, so $P = Phi(z)$ with "
            "$z = (allowance - speed*t)/(sigma_speed*t)$.",
            about="z",
        )
        self.find_survival(w, "t")
        w.step("t_keep", "allowance/(speed + 3*sigma_speed)", slips={SPREAD_LEFT_OUT: "allowance/speed"})
        w.figure(
            lambda scope: band_plot(
                scope, scope["t_keep"] * Decimal("1.25"), "x0*exp((speed + k*sigma_speed)*t)"
            ),
            BAND_CAPTION,
        )
