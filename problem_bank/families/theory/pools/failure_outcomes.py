"""How a failure showed itself, and at what age. Each part of a story alone settles its own features."""

from typing import NamedTuple

from problem_bank.families.theory.pools import failure_verdicts as kinds
from problem_bank.families.theory.situations import Verdict
from problem_bank.text import Text


class Outcome(NamedTuple):
    persistence: Verdict
    extent: Verdict
    evidence: Verdict
    severity: Verdict
    story: Text


class Age(NamedTuple):
    period: Verdict
    story: Text


OUTCOMES = {
    "rough-running": Outcome(
        kinds.LASTING,
        kinds.PARTIAL,
        kinds.EVIDENT,
        kinds.NEGLIGIBLE,
        Text(
            "Штатные приборы показали, что {item} не выдерживает заданный режим с требуемой точностью. Так "
            "он и работал до ремонта. Задание выполнили в срок, хотя и с худшим качеством; ущерба и "
            "опасности не было.",
            "The ordinary instruments showed that the {item} was not holding its setting as closely as "
            "required. It ran like that until it was repaired. The work was done on time, though less well; "
            "there was no damage or danger.",
        ),
    ),
    "reduced-load": Outcome(
        kinds.LASTING,
        kinds.PARTIAL,
        kinds.EVIDENT,
        kinds.MARGINAL,
        Text(
            "Оператор увидел, что {item} выдерживает лишь половину номинальной нагрузки; так продолжалось "
            "до ремонта. Задание выполнили на двое суток позже срока; другого ущерба и опасности не было.",
            "The operator saw that the {item} could carry only half its rated load, and so it stayed until "
            "it was repaired. The work was finished two days late; there was no other damage or danger.",
        ),
    ),
    "stop-and-delay": Outcome(
        kinds.LASTING,
        kinds.FULL,
        kinds.EVIDENT,
        kinds.MARGINAL,
        Text(
            "Оператор сразу заметил, что {item} перестал работать; запустить его удалось только после "
            "ремонта. Задание выполнили на смену позже срока; другого ущерба и опасности не было.",
            "The operator saw at once that the {item} had stopped working; it could be started only after a "
            "repair. The work was finished a shift late; there was no other damage or danger.",
        ),
    ),
    "stop-and-loss": Outcome(
        kinds.LASTING,
        kinds.FULL,
        kinds.EVIDENT,
        kinds.CRITICAL,
        Text(
            "Сработала аварийная сигнализация: {item} перестал работать и потребовал долгого ремонта. "
            "Задание сорвано, серьёзно повреждено смежное оборудование. Людям ничто не угрожало.",
            "The alarm went off: the {item} had stopped working and needed a long repair. The work was "
            "lost, and adjoining equipment was badly damaged. Nobody was in danger.",
        ),
    ),
    "stop-and-fire": Outcome(
        kinds.LASTING,
        kinds.FULL,
        kinds.EVIDENT,
        kinds.CATASTROPHIC,
        Text(
            "Персонал сразу заметил, что {item} перестал работать; восстановить его удалось только при "
            "капитальном ремонте. Отказ вызвал аварию с пожаром, и люди едва успели спастись.",
            "The staff saw at once that the {item} had stopped working; only an overhaul brought it back. "
            "The failure led to an accident and a fire, from which people barely escaped with their lives.",
        ),
    ),
    "unnoticed-error": Outcome(
        kinds.LASTING,
        kinds.PARTIAL,
        kinds.HIDDEN,
        kinds.NEGLIGIBLE,
        Text(
            "{Item} работал, осмотры и штатные приборы ничего не показывали. Лишь специальное "
            "диагностирование выявило, что один из режимов постоянно выдерживается с недопустимой "
            "погрешностью; потребовался ремонт. Задания выполнялись в срок, хотя и с худшим качеством; "
            "ущерба и опасности не было.",
            "The {item} was running, and neither inspections nor the ordinary instruments showed anything. "
            "Only special diagnostics revealed that one of its modes was always out of tolerance; a repair "
            "put that right. The work had been done on time, though less well; there was no damage or "
            "danger.",
        ),
    ),
    "unnoticed-loss": Outcome(
        kinds.LASTING,
        kinds.PARTIAL,
        kinds.HIDDEN,
        kinds.CRITICAL,
        Text(
            "{Item} работал, осмотры и штатные приборы ничего не показывали. Лишь специальное "
            "диагностирование выявило, что один из режимов постоянно выдерживается с недопустимой "
            "погрешностью; потребовался ремонт. Результаты месяца работы пришлось забраковать, и задание "
            "было сорвано. Людям ничто не угрожало.",
            "The {item} was running, and neither inspections nor the ordinary instruments showed anything. "
            "Only special diagnostics revealed that one of its modes was always out of tolerance; a repair "
            "put that right. A month's results had to be scrapped, and the work was lost. Nobody was in "
            "danger.",
        ),
    ),
    "repeated-stops": Outcome(
        kinds.INTERMITTENT,
        kinds.FULL,
        kinds.EVIDENT,
        kinds.MARGINAL,
        Text(
            "По нескольку раз за смену оператор замечал, что {item} полностью останавливается, а через "
            "минуту сам возобновляет работу. Задание выполнили на сутки позже срока; другого ущерба и "
            "опасности не было.",
            "Several times a shift the operator saw the {item} stop altogether, and a minute later go on by "
            "itself. The work was finished a day late; there was no other damage or danger.",
        ),
    ),
    "repeated-dips": Outcome(
        kinds.INTERMITTENT,
        kinds.PARTIAL,
        kinds.EVIDENT,
        kinds.NEGLIGIBLE,
        Text(
            "Штатные приборы много раз показывали одно и то же: {item}, продолжая работать, ненадолго "
            "выходил из допустимого режима и сам в него возвращался. Задание выполнили в срок, хотя и с "
            "худшим качеством; ущерба и опасности не было.",
            "The ordinary instruments showed the same thing many times: the {item}, still running, briefly "
            "left its allowed range and came back by itself. The work was done on time, though less well; "
            "there was no damage or danger.",
        ),
    ),
}

AGES = {
    "early": Age(
        kinds.RUN_IN,
        Text(
            "При такой наработке интенсивность отказов однотипных {items.gen} ещё снижается.",
            "At this age the failure rate of {items} of the same type is still falling.",
        ),
    ),
    "middle": Age(
        kinds.NORMAL,
        Text(
            "При такой наработке интенсивность отказов однотипных {items.gen} держится на одном уровне.",
            "At this age the failure rate of {items} of the same type stays level.",
        ),
    ),
    "late": Age(
        kinds.WEAR_OUT,
        Text(
            "При такой наработке интенсивность отказов однотипных {items.gen} уже растёт.",
            "At this age the failure rate of {items} of the same type is already rising.",
        ),
    ),
}
