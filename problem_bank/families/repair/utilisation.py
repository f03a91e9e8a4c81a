"""Technical utilisation: the share of work when planned service counts as downtime too."""

from problem_bank.families.classifying import (
    CLASSIFICATION,
    ITEM_IN_SERVICE,
    classify,
    state_classifying,
)
from problem_bank.families.repair.shared import AVAILABILITY, Repairable
from problem_bank.kit import Draw, Statement, Text, Work, count, hours, mistake, number, probability, rule

UTILISATION = probability(
    Text("K_{ти}", "K_u"), "коэффициент технического использования", "technical utilisation factor"
)
REPAIR_TIME = hours(Text("t_в", "t_r"), "суммарное время восстановления", "total repair time").or_zero()
PLANNED = hours(
    Text("t_{то}", "t_m"), "Суммарное время планового обслуживания", "Total time of planned service"
)

ONE_SERVICE = mistake(
    "one-service-only",
    "Учтено только одно техническое обслуживание, а не все",
    "Only one planned service is counted, not all of them",
)
SERVICE_LEFT_OUT = mistake(
    "service-left-out",
    "В коэффициенте технического использования не учтено плановое обслуживание",
    "Planned service is left out of the utilisation factor",
)
SERVICE_IN_AVAILABILITY = mistake(
    "service-in-availability",
    "В коэффициенте готовности учтено плановое обслуживание, а оно в него не входит",
    "Planned service is counted in the availability, which leaves it out",
)
DAYS_AS_HOURS = mistake("days-as-hours", "Сутки не переведены в часы", "Days are not turned into hours")


class Utilisation(Repairable):
    id = "repair.utilisation"
    title = Text("Коэффициенты технического использования и готовности", "Utilisation and availability")
    given = {
        "uptime": hours(Text("t_р", "t_w"), "наработка", "operating time"),
        "services": count("m", "число плановых обслуживаний", "planned services").or_zero(),
        "service_time": hours("τ", "длительность одного обслуживания", "length of one service").or_zero(),
        "repair_time": REPAIR_TIME,
    }
    steps = {"planned": PLANNED}
    answers = {"K_use": UTILISATION, "K": AVAILABILITY, **CLASSIFICATION}
    wording = Text(
        "За период эксплуатации {item} проработал {uptime=}. Кроме того, его {services=:раз|раза|раз} "
        "останавливали на плановое техническое обслуживание; каждое обслуживание длилось {service_time=}. "
        "Восстановление после отказов заняло в общей сложности {repair_time=}. Других простоев не было.",
        "Over a period of service a {item} worked for {uptime=}. It was also stopped {services=:time|times} "
        "for a planned service; each service took {service_time=}. Repairs after failures took "
        "{repair_time=} in all. There was no other downtime.",
    )

    def draw(self, d: Draw) -> None:
        uptime = d.between("uptime", 2000, 8000, 100)
        services = max(1, d.between("services", 3, 8))
        d.between("service_time", 0.02 * uptime / services, 0.08 * uptime / services, 2)
        d.between("repair_time", 0.015 * uptime, 0.1 * uptime, 10)

    def state(self, s: Statement) -> None:
        super().state(s)
        state_classifying(s, ITEM_IN_SERVICE)

    def solve(self, w: Work) -> None:
        w.step("planned", "services*service_time", slips={ONE_SERVICE: "service_time"})
        with_service, without = "uptime/(uptime + planned + repair_time)", "uptime/(uptime + repair_time)"
        all_stops = Text(
            "Коэффициент технического использования учитывает все простои — и плановые, и вызванные отказами",
            "The utilisation factor counts all the downtime, planned or caused by failures",
        )
        w.step("K_use", with_service, all_stops, slips={SERVICE_LEFT_OUT: without})
        failures_only = Text(
            "В коэффициенте готовности плановые простои не учитывают",
            "Availability leaves planned downtime out",
        )
        w.step("K", without, failures_only, slips={SERVICE_IN_AVAILABILITY: with_service})
        classify(w, "availability", ITEM_IN_SERVICE)


class UtilisationCalendar(Repairable):
    id = "repair.utilisation-calendar"
    title = Text("Техническое использование по фонду времени", "Utilisation from the calendar time")
    given = {
        "fund": hours(Text("t_ф", "t_c"), "фонд времени", "calendar time"),
        "service_days": number(
            "D", "время планового обслуживания", "time of planned service", "day"
        ).or_zero(),
        "repair_time": REPAIR_TIME,
    }
    rules = (
        rule(
            "24*service_days + repair_time <= fund",
            "простои превышают фонд времени",
            "the downtime exceeds the calendar time",
        ),
    )
    steps = {"planned": PLANNED.named("Время планового обслуживания в часах", "The planned service in hours")}
    answers = {"K_use": UTILISATION, **CLASSIFICATION}
    wording = Text(
        "{Item} эксплуатируется круглосуточно; календарный фонд времени равен {fund=}. Из этого времени "
        "плановое техническое обслуживание заняло {service_days=}, а восстановление после отказов — "
        "{repair_time=}. Всё остальное время {item} работал.",
        "A {item} is in service round the clock for a calendar time of {fund=}. Of that time, planned "
        "service took {service_days=} and repairs after failures took {repair_time=}. It worked for all the "
        "rest.",
    )

    def draw(self, d: Draw) -> None:
        fund = d.pick("fund", (2160, 4320, 4380, 8760, 8760, 17520))
        d.between("service_days", 0.02 * fund / 24, 0.12 * fund / 24)
        d.between("repair_time", 0.004 * fund, 0.04 * fund, 5)

    def state(self, s: Statement) -> None:
        super().state(s)
        state_classifying(s, ITEM_IN_SERVICE)

    def solve(self, w: Work) -> None:
        w.step("planned", "24*service_days", slips={DAYS_AS_HOURS: "service_days"})
        note = Text(
            "Коэффициент технического использования — это доля фонда времени, которая остаётся после всех "
            "простоев",
            "The utilisation factor is the share of the calendar time that is left after all the downtime",
        )
        w.step(
            "K_use",
            "1 - (planned + repair_time)/fund",
            note,
            slips={SERVICE_LEFT_OUT: "1 - repair_time/fund"},
        )
        classify(w, "availability", ITEM_IN_SERVICE)
