"""Availability: the share of time in which an item is able to work."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from problem_bank.families.repair.figures import timeline
from problem_bank.families.repair.restoration import MEAN_NOTE, TOTAL
from problem_bank.families.repair.shared import (
    AVAILABILITY,
    FAILURE_NUMBERS,
    FAILURES,
    MTBF,
    MTTR,
    ONE_PERIOD_MORE,
    REPAIR_TIMES,
    UPTIME,
    Repairable,
    find_mtbf,
)
from problem_bank.kit import Draw, Statement, Text, UserError, Work, hours, mistake, number, probability, rule

HOURS_A_DAY = 24
MEANS = Text(
    "Средняя наработка {item.gen} на отказ равна {T=}, а среднее время восстановления — {T_repair=}.",
    "A {item} has a mean time between failures of {T=} and a mean repair time of {T_repair=}.",
)
SHARE_NOTE = Text(
    "Работа чередуется с ремонтом, и коэффициент готовности — это доля работы в среднем цикле «работа и "
    "ремонт»",
    "Work alternates with repair, and availability is the share of work in a mean cycle of the two",
)

MTBF_AS_CYCLE = mistake(
    "mtbf-as-cycle",
    "Наработка на отказ принята за весь цикл «работа и ремонт», хотя время ремонта в неё не входит",
    "The time between failures is taken as the whole cycle of work and repair, but it holds no repair time",
)
DOWNTIME_AS_WORK = mistake(
    "downtime-as-work",
    "Из времени наблюдения не вычтено время восстановления",
    "The repair time is not subtracted from the time of observation",
)
READINESS_LEFT_OUT = mistake(
    "availability-left-out",
    "Найдена только вероятность безотказной работы: она не умножена на коэффициент готовности",
    "Only the survival probability was found: it is not multiplied by the availability",
)


def draw_means(d: Draw) -> float:
    repair = d.given.get("T_repair")
    low, high = (8 * repair, 30 * repair) if repair else (80, 900)
    mean: float = d.between("T", low, high, 10)
    d.between("T_repair", 0.025 * mean, 0.13 * mean, 0.5 if mean < 200 else 1)
    return mean


def find_availability(w: Work) -> None:
    w.step("K", "T/(T + T_repair)", SHARE_NOTE, slips={MTBF_AS_CYCLE: "1 - T_repair/T"})


class Availability(Repairable):
    id = "repair.availability"
    title = Text("Коэффициент готовности", "Availability")
    given = {"T": MTBF, "T_repair": MTTR.or_zero()}
    answers = {"K": AVAILABILITY}
    wording = MEANS

    def draw(self, d: Draw) -> None:
        draw_means(d)

    def solve(self, w: Work) -> None:
        find_availability(w)


class MaxRepairTime(Repairable):
    id = "repair.max-repair-time"
    title = Text("Допустимое время восстановления", "The longest allowed repair time")
    given = {"T": MTBF, "K": AVAILABILITY}
    rules = (
        rule("K > 0", "коэффициент готовности должен быть больше нуля", "the availability must be above 0"),
    )
    answers = {
        "T_repair": MTTR.named(
            "наибольшее допустимое среднее время восстановления", "the longest allowed mean repair time"
        )
    }
    wording = Text(
        "Средняя наработка {item.gen} на отказ равна {T=}. По техническим условиям коэффициент готовности "
        "должен быть не ниже {K=}.",
        "A {item} has a mean time between failures of {T=}. Its specification requires an availability of at "
        "least {K=}.",
    )

    def draw(self, d: Draw) -> None:
        d.between("T", 100, 1500, 20)
        d.between("K", 0.9, 0.98, 0.005)

    def solve(self, w: Work) -> None:
        w.say(
            "Чем дольше ремонт, тем ниже готовность, поэтому наибольшее допустимое время обращает требование "
            "в равенство:",
            "The longer the repair, the lower the availability, so the longest allowed time meets the "
            "requirement exactly:",
        )
        w.display("$K = T/(T + T_repair)$")
        note = Text("Выражаем отсюда среднее время восстановления", "Solve this for the mean repair time")
        w.step("T_repair", "T*(1 - K)/K", note, slips={MTBF_AS_CYCLE: "T*(1 - K)"})


class OperationalAvailability(Repairable):
    id = "repair.operational-availability"
    title = Text("Коэффициент оперативной готовности", "Operational availability")
    given = {
        "T": MTBF,
        "T_repair": MTTR.or_zero(),
        "t": hours("t", "длительность задания", "length of the job").or_zero(),
    }
    steps = {
        "P": probability(
            "P(t)",
            "Вероятность безотказной работы за время $t$ при экспоненциальном законе",
            "The survival probability over $t$ under the exponential law",
        )
    }
    answers = {
        "K": AVAILABILITY,
        "K_op": probability(
            Text("K_{ог}", "K_{op}"),
            "коэффициент оперативной готовности для этого задания",
            "operational availability: the probability of being ready for the job and finishing it",
        ),
    }
    wording = Text(
        f"{MEANS.ru} Наработка между отказами распределена по экспоненциальному закону. В произвольный "
        "момент установившейся эксплуатации может поступить задание, которое требует {t=} безотказной "
        "работы.",
        f"{MEANS.en} The time between failures is exponential. At a random moment of steady service a job "
        "may arrive that needs {t=} of work without a failure.",
    )

    def draw(self, d: Draw) -> None:
        mean = draw_means(d)
        d.between("t", 0.04 * mean, 0.4 * mean, 2)

    def solve(self, w: Work) -> None:
        find_availability(w)
        w.step("P", "exp(-(t/T))")
        note = Text(
            "Изделие должно оказаться работоспособным, когда поступит задание, и затем не отказать, поэтому "
            "вероятности перемножаем",
            "The item must be up when the job arrives and must then not fail, so the probabilities are "
            "multiplied",
        )
        w.step("K_op", "K*P", note, slips={READINESS_LEFT_OUT: "P"})


class OutageLog(Repairable):
    id = "repair.outage-log"
    title = Text("Показатели надёжности по журналу простоев", "Reliability from a log of outages")
    given = {
        "horizon": hours(Text("t_н", "t_o"), "время наблюдения", "time of observation"),
        "moments": hours("τ_#", "момент отказа", "moment of failure").or_zero().each(),
        "repairs": REPAIR_TIMES.or_zero(),
    }
    same_length = (("moments", "repairs"),)
    rules = (
        rule(
            "moments + repairs <= horizon",
            "каждое восстановление должно закончиться до конца наблюдения",
            "every repair must end within the time of observation",
        ),
        rule("sum(repairs) < horizon", "не остаётся времени на работу", "no time is left for work"),
    )
    steps = {"n": FAILURES, "downtime": TOTAL, "uptime": UPTIME}
    answers = {"T": MTBF, "T_repair": MTTR, "K": AVAILABILITY}
    days = number("D", "время наблюдения", "time of observation", "day").exact()

    def validate(self, given: Mapping[str, Any]) -> None:
        outages = sorted(zip(given["moments"], given["repairs"], strict=True))
        for (moment, length), (following, _) in pairwise(outages):
            if following < moment + length:
                raise UserError(
                    f"отказ в момент {following} ч приходится на ремонт после предыдущего отказа",
                    f"the failure at {following} h falls within the repair after the one before",
                )

    def draw(self, d: Draw) -> None:
        failures = d.length("moments", "repairs", low=3, high=6)
        least = max(d.given.get("moments", [0])) + sum(d.given.get("repairs", [0])) + HOURS_A_DAY
        horizon = d.between(
            "horizon", max(15 * HOURS_A_DAY, least), max(45 * HOURS_A_DAY, least), HOURS_A_DAY
        )
        slot = horizon / failures
        d.give("moments", [d.grid((i + 0.15) * slot, (i + 0.75) * slot) for i in range(failures)])
        d.give("repairs", [d.grid(0.015 * slot, 0.1 * slot) for _ in range(failures)])

    def state(self, s: Statement) -> None:
        in_days = s["horizon"] % HOURS_A_DAY == 0
        s.let("days", "horizon/24", self.days)
        period = "{days=}" if in_days else "{horizon=}"
        s.say(
            "{Item} работает круглосуточно и останавливается только из-за отказов. Наблюдение длилось "
            f"{period}. В журнале для каждого отказа записано, через сколько суток и часов от начала "
            "наблюдения он произошёл и сколько длилось восстановление.",
            f"A {{item}} works round the clock and stops only when it fails. It was observed for {period}. "
            "For each failure the log shows how many days and hours after the start it came, and how long "
            "the repair took.",
        )
        s.let(
            "day",
            "floor(moments/24)",
            number("d_#", "момент отказа: полные сутки", "moment of failure: whole days").each(),
        )
        s.let(
            "hour",
            "moments - 24*day",
            number("h_#", "момент отказа: часы", "moment of failure: hours").each(),
        )
        s.table(FAILURE_NUMBERS, "day", "hour", "repairs")

    def solve(self, w: Work) -> None:
        horizon, outages = w["horizon"], sorted(zip(w["moments"], w["repairs"], strict=True))
        if horizon % HOURS_A_DAY == 0:
            w.let("days", "horizon/24", self.days)
            w.say("Переводим время наблюдения в часы:", "Turn the time of observation into hours:")
            w.display("$horizon = 24*days$ = $$24*days$$ = {horizon}")
        w.figure(
            lambda scope: timeline(scope, outages, horizon),
            Text(
                "Отказы (стрелки), восстановления (закрашены) и промежутки работы, ч",
                "The failures (arrows), the repairs (shaded) and the working periods, h",
            ),
        )
        w.found("n", len(w["moments"]))
        w.step("downtime", "sum(repairs)")
        note = Text(
            "Всё остальное время изделие работало, поэтому сами моменты отказов для расчёта не нужны",
            "The item worked for all the rest of the time, so the moments of the failures are not needed",
        )
        w.step("uptime", "horizon - downtime", note, slips={DOWNTIME_AS_WORK: "horizon"})
        find_mtbf(w, {ONE_PERIOD_MORE: "uptime/(n + 1)"})
        w.step("T_repair", "downtime/n", MEAN_NOTE)
        find_availability(w)
