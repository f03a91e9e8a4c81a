"""An item's indicators from the log of its outages."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from problem_bank.families.repair.availability import find_availability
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
from problem_bank.kit import Draw, Statement, Text, UserError, Work, hours, mistake, number, rule

HOURS_A_DAY = 24

DOWNTIME_AS_WORK = mistake(
    "downtime-as-work",
    "Из времени наблюдения не вычтено время восстановления",
    "The repair time is not subtracted from the time of observation",
)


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
    forms = {
        "moments": Text("моменты отказов от начала наблюдения", "the moments of the failures from the start"),
        "gaps": Text("промежутки между соседними отказами", "the gaps between neighbouring failures"),
    }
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
        moments, repairs = s["moments"], s["repairs"]
        since = Text("от начала наблюдения он произошёл", "after the start it came")
        when = Text("момент отказа", "moment of failure")
        if s.wording == "gaps":
            moments, repairs = zip(*sorted(zip(moments, repairs, strict=True)), strict=True)
            moments = [later - earlier for earlier, later in pairwise([0, *moments])]
            since = Text(
                "после предыдущего отказа он произошёл (для первого — после начала наблюдения)",
                "after the failure before it came (after the start, for the first)",
            )
            when = Text("промежуток", "gap")
        s.say(
            "{Item} работает круглосуточно и останавливается только из-за отказов. Наблюдение длилось "
            f"{period}. В журнале для каждого отказа записано, через сколько суток и часов {since.ru} и "
            "сколько длилось восстановление.",
            f"A {{item}} works round the clock and stops only when it fails. It was observed for {period}. "
            f"For each failure the log shows how many days and hours {since.en}, and how long the repair "
            "took.",
        )
        days, rest = zip(*(divmod(moment, HOURS_A_DAY) for moment in moments), strict=True)
        s.let("day", days, number("d_#", f"{when.ru}: полные сутки", f"{when.en}: whole days").each())
        s.let("hour", rest, number("h_#", f"{when.ru}: часы", f"{when.en}: hours").each())
        s.let("repairs", repairs)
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
