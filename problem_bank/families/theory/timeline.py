"""Operating life and service life, read from an item's history."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from problem_bank.kit import (
    Draw,
    Numbered,
    Problem,
    Statement,
    Text,
    UserError,
    Work,
    hours,
    mistake,
    rounded,
)
from problem_bank.text import join

_STARTS = hours(Text("t_{н #}", "t_{s,#}"), "начало работы", "start of the run").or_zero().each()
_ENDS = hours(Text("t_{к #}", "t_{e,#}"), "конец работы", "end of the run").each()

_HISTORY = Text(
    "В таблице и на рисунке показаны в календарном времени все периоды работы {item.gen}; между ними он "
    "простаивал или находился в ремонте. Эксплуатация началась с первого периода, а в конце последнего "
    "наступило предельное состояние.",
    "The table and the figure show every run of a {item} in calendar time; between runs it stood idle or "
    "was under repair. Its service began with the first run, and it reached its limiting state at the end "
    "of the last.",
)
_EXTENDED = Text(
    "В момент {assigned_end=} истёк назначенный ресурс, но после обследования эксплуатацию разрешили "
    "продолжить.",
    "Its assigned life ran out at the moment {assigned_end=}, but after an inspection it was allowed to "
    "stay in service.",
)
_NOT_EXTENDED = Text(
    "Назначенным ресурсом считайте наработку к моменту {assigned_end=}.",
    "Take its assigned life to be the running time up to the moment {assigned_end=}.",
)
_EXACTLY = Text("Ответы не округляйте.", "Do not round the answers.")

IDLE_TIME_COUNTED = mistake(
    "idle-time-in-life",
    "В ресурс включены простои, хотя он складывается только из наработки",
    "Idle time is counted in an operating life, which is running time alone",
)
IDLE_TIME_LEFT_OUT = mistake(
    "idle-time-left-out",
    "Из срока службы исключены простои, хотя это календарное время",
    "Idle time is left out of the service life, which is calendar time",
)
CUT_RUN_LOST = mistake(
    "cut-run-lost",
    "Не учтена часть периода работы, во время которого истёк назначенный ресурс",
    "The part of the run during which the assigned life ended is left out",
)


class LifeTimeline(Problem):
    id = "theory.life-timeline"
    title = Text(
        "Ресурс и срок службы по истории эксплуатации", "Operating life and service life from a history"
    )
    equipment = "machine"
    given = {
        "runs": hours("t", "начало и конец каждого периода работы", "start and end of each run")
        .or_zero()
        .each()
        .each(),
        "assigned_end": hours(
            Text("t_{назн}", "t_a"),
            "момент, когда истекает назначенный ресурс",
            "the moment when the assigned life ends",
        ),
    }
    steps = {
        "starts": _STARTS,
        "ends": _ENDS,
        "lengths": hours("τ_#", "Наработка в каждом периоде работы", "The running time of each run")
        .exact()
        .each(),
        "part": hours(
            "Δτ",
            "Наработка от начала периода, на который пришёлся момент $assigned_end$, до этого момента",
            "The running time from the start of the run that $assigned_end$ falls in, up to that moment",
        ).exact(),
    }
    answers = {
        "life": hours(Text("T_р", "T_{op}"), "технический ресурс", "operating life").added_up(),
        "assigned_life": hours(
            Text("T_{р.н}", "T_a"), "назначенный ресурс", "assigned operating life"
        ).added_up(),
        "service_life": hours(Text("T_{сл}", "T_s"), "срок службы", "service life").added_up(),
    }

    def validate(self, given: Mapping[str, Any]) -> None:
        runs = given["runs"]
        if any(len(run) != 2 or run[0] >= run[1] for run in runs):
            raise UserError(
                "runs: период работы — это пара [начало, конец], и конец должен быть позже начала",
                "runs: a run is a pair [start, end], and must end after it starts",
            )
        if any(later[0] < earlier[1] for earlier, later in pairwise(runs)):
            raise UserError(
                "runs: периоды работы должны идти по порядку и не перекрываться",
                "runs: the runs must be in order and must not overlap",
            )
        if given["assigned_end"] <= runs[0][0]:
            raise UserError(
                "assigned_end: назначенный ресурс не может истечь до начала работы",
                "assigned_end: the assigned life cannot end before the first run starts",
            )

    def draw(self, d: Draw) -> None:
        d.settle("assigned_end")
        unit = rounded(d.given.get("assigned_end", 15_000) / 150, 1)
        history, start = [], 0
        for _ in range(d.rng.randint(4, 6)):
            end = start + unit * d.grid(20, 50)
            history.append([start, end])
            start = end + unit * d.grid(4, 12)
        start, end = d.rng.choice(d.give("runs", history)[-2:])
        margin = (end - start) / 4
        moment = d.between("assigned_end", start + margin, end - margin, 100 if margin >= 100 else margin)
        d.prefer(moment < d.given["runs"][-1][1])

    def state(self, s: Statement) -> None:
        from problem_bank.figures.timeline import timeline

        s.let("starts", [start for start, _ in s["runs"]])
        s.let("ends", [end for _, end in s["runs"]])
        s.say(*join([_HISTORY, _EXTENDED if s["assigned_end"] < s["ends"][-1] else _NOT_EXTENDED, _EXACTLY]))
        s.table(Numbered(Text("Период", "Run")), "starts", "ends")
        s.figure(lambda scope: timeline(scope, s["runs"], s["assigned_end"], (scope.symbol("assigned_end"),)))

    def solve(self, w: Work) -> None:
        runs, moment = w["runs"], w["assigned_end"]
        w.let("starts", [start for start, _ in runs])
        w.let("ends", [end for _, end in runs])
        calendar = f"ends[{len(runs)}] - starts[1]"
        w.step("lengths", "ends - starts")
        w.table(Numbered(Text("Период", "Run")), "starts", "ends", "lengths", across=True, about="lengths")
        w.step(
            "life",
            "sum(lengths)",
            Text(
                "Ресурс — это суммарная наработка до предельного состояния; простои в него не входят",
                "Operating life is all the running time until the limiting state, with no idle time",
            ),
            slips={IDLE_TIME_COUNTED: calendar},
        )
        whole = [f"lengths[{number}]" for number, (_, end) in enumerate(runs, 1) if end <= moment]
        is_cut = any(start < moment < end for start, end in runs)
        if is_cut:
            w.step("part", f"assigned_end - starts[{len(whole) + 1}]")
        w.step(
            "assigned_life",
            " + ".join([*whole, "part"] if is_cut else whole),
            Text(
                "Назначенный ресурс — тоже наработка, но только до момента $assigned_end$",
                "The assigned life is running time too, but only up to $assigned_end$",
            ),
            slips={IDLE_TIME_COUNTED: "assigned_end - starts[1]", CUT_RUN_LOST: " + ".join(whole) or "0"},
        )
        w.step(
            "service_life",
            calendar,
            Text(
                "Срок службы — календарное время от начала эксплуатации до предельного состояния, вместе с "
                "простоями",
                "Service life is the calendar time from the start of service to the limiting state, idle "
                "time included",
            ),
            slips={IDLE_TIME_LEFT_OUT: "sum(lengths)"},
        )
