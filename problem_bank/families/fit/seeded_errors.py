"""The errors left in a program, estimated from errors put into it on purpose."""

import math

from problem_bank.kit import (
    Draw,
    Problem,
    Text,
    Work,
    count,
    expected_count,
    mistake,
    rule,
)

SHARE_MULTIPLIED = mistake(
    "multiplied-by-share-found",
    "Число найденных ошибок умножено на долю обнаруженных, а не разделено на неё",
    "The errors found are multiplied by the share that testing finds, not divided by it",
)
SEEDED_COUNTED = mistake(
    "seeded-counted-as-own",
    "К собственным ошибкам программы прибавлены искусственно внесённые",
    "The seeded errors are counted among the program's own",
)
ALL_FOUND_SUBTRACTED = mistake(
    "seeded-found-subtracted",
    "Из числа собственных ошибок вычтены все найденные, в том числе внесённые",
    "All the errors found, the seeded ones included, are subtracted from the program's own",
)


class SeededErrors(Problem):
    id = "fit.seeded-errors"
    title = Text("Число ошибок в программе: модель Миллса", "The errors in a program: Mills's model")
    given = {
        "seeded": count("S", "число внесённых ошибок", "errors seeded"),
        "found_seeded": count("v", "число найденных внесённых ошибок", "seeded errors found").or_zero(),
        "found_own": count("n", "число найденных собственных ошибок", "own errors found").or_zero(),
    }
    rules = (
        rule(
            "found_seeded > 0",
            "если не найдена ни одна внесённая ошибка, оценить число собственных нельзя",
            "with no seeded error found, the program's own cannot be estimated",
        ),
        rule(
            "found_seeded <= seeded",
            "внесённых ошибок найдено больше, чем внесено",
            "more seeded errors are found than were seeded",
        ),
    )
    answers = {
        "N": expected_count(
            "N",
            "оценка числа собственных ошибок в программе до тестирования",
            "estimated number of the program's own errors before the testing",
        ).or_zero(),
        "left": expected_count(
            Text("N_{ост}", "N_{left}"),
            "оценка числа собственных ошибок, оставшихся ненайденными",
            "estimated number of its own errors that are still not found",
        ).or_zero(),
    }
    wording = Text(
        "Чтобы оценить число ошибок в программе управления {item.ins}, в неё намеренно внесли "
        "{seeded=:ошибку|ошибки|ошибок}. При независимом тестировании нашли {found_seeded=} из них и "
        "ещё {found_own=:собственную ошибку|собственные ошибки|собственных ошибок} программы. Внесённые и "
        "собственные ошибки обнаруживаются с одинаковой вероятностью (модель Миллса).",
        "To estimate the errors in the control program of a {item}, {seeded=:error was|errors were} put "
        "into it on purpose. Independent testing found {found_seeded=} of them, and also "
        "{found_own=} of the program's own errors. Seeded and own errors are equally likely to be found "
        "(Mills's model).",
    )
    equipment = "system"

    def draw(self, d: Draw) -> None:
        """The same share of both kinds is found, so that the estimate is a whole number."""
        if found := d.given.get("found_seeded"):
            d.between("seeded", 1.1 * found, 2.5 * found)
        seeded = d.pick("seeded", (10, 12, 15, 16, 18, 20, 24, 25, 30, 32, 36, 40, 45, 50, 60))
        found = d.between("found_seeded", 0.4 * seeded, 0.9 * seeded)
        step = found // math.gcd(found, seeded)
        own = d.between("found_own", 8, 70, step)
        d.prefer(own != found and seeded != 2 * found and own % step == 0)

    def is_clear(self, w: Work) -> bool:
        return bool(w["left"] >= 3 and w["N"] < 100)

    def solve(self, w: Work) -> None:
        note = Text(
            "Тестирование выявляет одну и ту же долю внесённых и собственных ошибок: $found_own/N = "
            "found_seeded/seeded$. Отсюда",
            "The testing finds the same share of the seeded and of the own errors: $found_own/N = "
            "found_seeded/seeded$. So",
        )
        estimate = "found_own*seeded/found_seeded"
        w.step(
            "N",
            estimate,
            note,
            slips={SHARE_MULTIPLIED: "found_own*found_seeded/seeded", SEEDED_COUNTED: f"{estimate} + seeded"},
        )
        note = Text(
            "Вычитаем собственные ошибки, которые уже найдены",
            "Take away the own errors that are already found",
        )
        slips = {
            SEEDED_COUNTED: f"{estimate} + seeded - found_own - found_seeded",
            ALL_FOUND_SUBTRACTED: "N - found_own - found_seeded",
        }
        w.step("left", "N - found_own", note, slips=slips)
