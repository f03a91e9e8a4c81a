"""Each class of failure, with what in a story shows it."""

from problem_bank.families.theory.situations import Verdict
from problem_bank.text import Text

SUDDEN = Verdict(
    "sudden",
    Text("Состояние изменилось скачком, без предвестников.", "The change was a jump, with no warning."),
)
GRADUAL = Verdict(
    "gradual", Text("Параметр приближался к пределу мало-помалу.", "A parameter crept towards its limit.")
)

DESIGN = Verdict("design", Text("Ошибка допущена при проектировании.", "The error was made in the design."))
MANUFACTURING = Verdict(
    "manufacturing", Text("Нарушена технология изготовления.", "The manufacturing process was not followed.")
)
MISUSE = Verdict("misuse", Text("Нарушены правила эксплуатации.", "The operating rules were broken."))
DEGRADATION = Verdict(
    "degradation",
    Text(
        "Правила не нарушались: сказалось естественное старение или изнашивание.",
        "No rule was broken: this is natural ageing or wear.",
    ),
)

LASTING = Verdict(
    "lasting",
    Text("Без ремонта работоспособность не вернулась.", "The failure did not clear without repair."),
)
INTERMITTENT = Verdict(
    "intermittent",
    Text(
        "Один и тот же отказ много раз возникал и исчезал сам.",
        "The same failure came and went by itself many times.",
    ),
)

FULL = Verdict(
    "full",
    Text(
        "При отказе объект не выполнял ни одной из своих функций.",
        "While failed, the item performed none of its functions.",
    ),
)
PARTIAL = Verdict(
    "partial",
    Text(
        "При отказе объект ещё выполнял свои функции, хотя и не в полной мере.",
        "While failed, the item still did part of its work.",
    ),
)

EVIDENT = Verdict(
    "evident",
    Text("Отказ заметили без специальных проверок.", "The failure was noticed with no special check."),
)
HIDDEN = Verdict(
    "hidden",
    Text(
        "Отказ выявило только специальное диагностирование.",
        "Only a special diagnostic check revealed the failure.",
    ),
)

RUN_IN = Verdict("run-in", Text("Интенсивность отказов ещё убывает.", "The failure rate is still falling."))
NORMAL = Verdict("normal", Text("Интенсивность отказов постоянна.", "The failure rate is constant."))
WEAR_OUT = Verdict("wear-out", Text("Интенсивность отказов растёт.", "The failure rate is rising."))

NEGLIGIBLE = Verdict(
    "negligible",
    Text(
        "Пострадало только качество работы: это категория 1.",
        "Only the quality of the work suffered: category 1.",
    ),
)
MARGINAL = Verdict(
    "marginal",
    Text(
        "Худшее из последствий — задержка задания: это категория 2.",
        "The worst effect is a delay: category 2.",
    ),
)
CRITICAL = Verdict(
    "critical",
    Text(
        "Задание сорвано, но людям ничто не угрожало: это категория 3.",
        "The work was lost, but nobody was in danger: category 3.",
    ),
)
CATASTROPHIC = Verdict(
    "catastrophic",
    Text("Под угрозой оказалась жизнь людей: это категория 4.", "People's lives were at risk: category 4."),
)
