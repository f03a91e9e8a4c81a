"""Survival from the clearances measured at several times."""

from itertools import pairwise

from problem_bank.families.wear.shared import LIMIT, MARGIN, SITUATION, SURVIVAL, clearance_plot
from problem_bank.figures.drawing import HALF_WIDTH, Drawing
from problem_bank.figures.plot import TIME_AXIS, Curve, plot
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
    rule,
)
from problem_bank.typeset.scope import Scope

FALL_NOT_DIVIDED = mistake(
    "fall-for-density",
    "Убыль вероятности не разделена на длину интервала",
    "The fall in probability is not divided by the interval's length",
)
FROM_THE_START = mistake(
    "density-from-the-start",
    "Плотность найдена за всё время с начала работы, а не между соседними сечениями",
    "The density is taken over all the time from the start, not between neighbouring sections",
)


def measured_plot(scope: Scope) -> Drawing:
    sections = list(zip(scope["means"], scope["sigmas"], strict=True))
    curves = [
        Curve(scope["times"], [max(mean + k * sigma, 0) for mean, sigma in sections], not k, bool(k))
        for k in (0, 3, -3)
    ]
    return clearance_plot(scope, *curves, width=HALF_WIDTH)


def survival_plot(scope: Scope) -> Drawing:
    headings = scope.prose(TIME_AXIS), scope.prose("`P(t)`")
    return plot(scope, *headings, Curve(scope["times"], scope["P"], markers=True))


class Sections(Problem):
    id = "wear.sections"
    title = Text("Безотказность по сечениям процесса изнашивания", "Survival from sections of a wear process")
    equipment = "part"
    given = {
        "times": hours("t_#", "наработка", "running time").or_zero().each(),
        "means": number("m_#", "средний зазор", "mean clearance", "mm").or_zero().each(),
        "sigmas": number("σ_#", "среднее квадратическое отклонение", "standard deviation", "mm").each(),
        "limit": LIMIT,
    }
    same_length = (("times", "means", "sigmas"),)
    rules = (
        rule("count(times) > 1", "нужны хотя бы два сечения", "two sections or more are needed"),
        rule("diff(times) > 0", "моменты измерений должны возрастать", "the times must increase"),
    )
    steps = {
        "z": MARGIN.written("z_#").each(),
        "before": SURVIVAL.written("P(t_#)").each(),
        "after": SURVIVAL.written("P(t_{#+1})").each(),
        "starts": hours("t_#").exact().each(),
        "ends": hours("t_{#+1}").exact().each(),
    }
    answers = {
        "P": SURVIVAL.written("P(t_#)")
        .named("вероятность безотказной работы в каждом сечении", "survival probability at each section")
        .each(),
        "f": per_hour(
            "f_#",
            "средняя плотность распределения наработки до отказа между соседними сечениями",
            "mean failure density between neighbouring sections",
        )
        .signed()
        .each(),
    }

    def draw(self, d: Draw) -> None:
        sections = d.length("times", "means", "sigmas", low=3, high=4)
        interval, first = d.rng.choice((200, 250, 400, 500, 1000)), d.rng.randint(2, 4)
        d.give("times", [interval * (first + i) for i in range(sections)])
        if "means" in d.given:
            d.give("limit", rounded(max(d.given["means"]) * d.rng.uniform(1.05, 1.15)))
        limit = d.between("limit", 0.3, 0.9, 0.05)
        high, low = d.rng.uniform(1.9, 2.4), d.rng.uniform(0.2, 0.8)
        margins = [high + (low - high) * i / max(sections - 1, 1) for i in range(sections)]
        spread = limit * d.rng.uniform(0.07, 0.11)
        if "means" in d.given:
            spread = max(spread, (limit - d.given["means"][0]) / high)
        sigmas = d.give("sigmas", [rounded(spread * (1 + 0.12 * i)) for i in range(sections)])
        d.give("means", [rounded(limit - z * sigma) for z, sigma in zip(margins, sigmas, strict=False)])

    def state(self, s: Statement) -> None:
        s.say(
            f"{SITUATION.ru} Зазоры в партии измеряли при нескольких значениях наработки — в сечениях "
            "процесса изнашивания. В каждом сечении зазор распределён нормально; его параметры даны в "
            "таблице.",
            f"{SITUATION.en} The clearances of a batch were measured at several running times, the sections "
            "of the wear process. At each section the clearance is normal, with the parameters in the table.",
        )
        s.table("times", "means", "sigmas")

    def solve(self, w: Work) -> None:
        w.step("z", "(limit - means)/sigmas")
        w.step(
            "P",
            "Phi(z)",
            Text(
                "Деталь работоспособна, пока зазор меньше предельного; вероятность этого",
                "The part works while the clearance is below the limit, which has the probability",
            ),
        )
        w.let("before", w["P"][:-1])
        w.let("after", w["P"][1:])
        w.let("starts", w["times"][:-1])
        w.let("ends", w["times"][1:])
        w.step(
            "f",
            "(before - after)/(ends - starts)",
            Text(
                "Средняя плотность — это убыль вероятности безотказной работы за один час",
                "The mean density is the fall of the survival probability per hour",
            ),
            slips={FALL_NOT_DIVIDED: "before - after", FROM_THE_START: "(1 - after)/ends"},
        )
        w.figure(
            measured_plot,
            Text("Зазор, границы трёх сигм и предел", "The mean, its three-sigma bounds, the limit"),
        )
        w.figure(survival_plot, Text("Вероятность безотказной работы", "The survival probability"))

    def is_clear(self, w: Work) -> bool:
        return all(earlier - later > 0.2 for earlier, later in pairwise(w["z"])) and w["z"][0] < 2.6
