"""What the types of this family have in common."""

from collections.abc import Mapping, Sequence

from problem_bank.declaring.equipment import Role
from problem_bank.kit import Draw, Mistake, Numbered, Problem, Text, Work, count, hours, mistake, probability

ITEMS = count("N", "число изделий под наблюдением", "items observed")
FAILURES = count("n", "число отказов", "failures")
ALL_FAILURES = FAILURES.named("Общее число отказов", "Failures in all")
FAILURES_EACH = FAILURES.written("n_#").or_zero().each()
UPTIME = hours("t_Σ", "Суммарная наработка", "Total operating time")
MTBF = hours(Text("T_о", "T"), "средняя наработка на отказ", "mean time between failures")
MTTR = hours(Text("T_в", "T_r"), "среднее время восстановления", "mean repair time")
REPAIR_TIMES = hours(Text("t_{в #}", "t_{r,#}"), "время восстановления", "repair time").each()
AVAILABILITY = probability(Text("K_г", "K_a"), "коэффициент готовности", "availability")

ITEM_NUMBERS = Numbered(Text("Номер изделия", "Item"))
FAILURE_NUMBERS = Numbered(Text("Номер отказа", "Failure"))
NO_FAILURE = Text("нет ни одного отказа", "there is no failure")

MEAN_OF_RATIOS = mistake(
    "mean-of-ratios",
    "Усреднены наработки на отказ отдельных изделий, а нужно разделить общую наработку на общее число "
    "отказов",
    "The items' own means are averaged; the total time must be divided by the total number of failures",
)
PER_ITEM = mistake(
    "divided-by-items",
    "Суммарная наработка разделена на число изделий, а не на число отказов",
    "The total time is divided by the items, not by the failures",
)
ONE_PERIOD_MORE = mistake(
    "periods-for-failures",
    "Наработка разделена на число промежутков работы, а оно на единицу больше числа отказов",
    "The time is divided by the number of working periods, which is one more than the number of failures",
)
UPSIDE_DOWN = mistake(
    "ratio-upside-down",
    "Найдена обратная величина: числитель и знаменатель переставлены",
    "The reciprocal was found: the numerator and the denominator are swapped",
)
MEAN_TIME_AS_RATE = mistake(
    "mean-time-in-exponent",
    "В показателе экспоненты время и среднее время поменялись местами",
    "The time and the mean time are swapped in the exponent",
)


class Repairable(Problem):
    equipment: Role = "machine"
    lifetime: Sequence[str] = ("T",)


def find_mtbf(w: Work, slips: Mapping[Mistake, str], failures: str = "n") -> None:
    """From the step `uptime` and the number of failures."""
    note = Text(
        "Средняя наработка на отказ — это отношение наработки к числу отказов за эту наработку",
        "The mean time between failures is the operating time divided by the failures in that time",
    )
    w.step("T", f"uptime/{failures}", note, slips=slips)


def scattered(d: Draw, mean: float, length: int, step: float) -> list[float]:
    """Positive multiples of `step` that scatter about `mean` as times between failures do."""
    return [step * max(1, round(d.rng.gammavariate(3, mean / 3) / step)) for _ in range(length)]
