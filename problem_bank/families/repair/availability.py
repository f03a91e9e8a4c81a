"""Availability: the share of time in which an item is able to work."""

from problem_bank.families.classifying import (
    CLASSIFICATION,
    ITEM_IN_SERVICE,
    classify,
    state_classifying,
)
from problem_bank.families.repair.shared import (
    AVAILABILITY,
    MTBF,
    MTTR,
    Repairable,
)
from problem_bank.kit import Draw, Statement, Text, Work, hours, mistake, probability, rule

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
    answers = {"K": AVAILABILITY, **CLASSIFICATION}
    wording = MEANS

    def draw(self, d: Draw) -> None:
        draw_means(d)

    def state(self, s: Statement) -> None:
        super().state(s)
        state_classifying(s, ITEM_IN_SERVICE)

    def solve(self, w: Work) -> None:
        find_availability(w)
        classify(w, "availability", ITEM_IN_SERVICE)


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
