"""A unit and one spare that is not as reliable as it is."""

from problem_bank.families.common_mistakes import DECIMAL_LOGARITHM
from problem_bank.families.desk import DIAGRAM, for_desk, model_answer
from problem_bank.families.system.shared import ALL_MUST_FAIL, PARALLEL_AS_SERIES, System, show
from problem_bank.families.system.standby import TAKEN_AS_HOT
from problem_bank.figures.blocks import Parallel, numbered
from problem_bank.kit import Draw, Text, Work, number, probability, rule

_HOT = "1 - (1 - main)*(1 - spare)"


class UnequalStandby(System):
    id = "system.unequal-standby"
    title = Text("Резервирование изделием другой надёжности", "A spare unlike the main unit")
    given = {
        "main": probability(
            "p_1", "вероятность безотказной работы основного изделия", "survival probability of the main unit"
        ),
        "spare": probability(
            "p_2", "вероятность безотказной работы резервного изделия", "survival probability of the spare"
        ),
    }
    rules = tuple(
        rule(
            f"0 < {name} < 1",
            "вероятность должна быть больше 0 и меньше 1",
            "the probability must be above 0 and below 1",
        )
        for name in given
    )
    steps = {
        "a1": number(
            "a_1",
            "Из равенства `p = e^{-λt}` находим произведение `a = λt` для основного изделия",
            "From `p = e^{-λt}` find the product `a = λt` for the main unit",
        ),
        "a2": number("a_2", "То же для резервного", "The same for the spare"),
        "rescued": probability(Text("P_р", "P_s")),
    }
    answers = {
        "P_hot": probability(
            Text("P_н", "P_h"),
            "вероятность безотказной работы системы с нагруженным резервом",
            "survival probability of the system with a hot spare",
        ),
        "P_cold": probability(
            Text("P_з", "P_c"),
            "вероятность безотказной работы системы при резервировании замещением",
            "survival probability of the system with a cold spare",
        ),
        "diagram": DIAGRAM.named(
            "структурные схемы для обоих способов (начертите)", "the block diagrams for both ways (draw them)"
        ),
        "conclusion": for_desk(
            "вывод о том, что даёт резерв и какой способ его включения лучше",
            "a conclusion on what the spare gives, and which way of using it is better",
        ),
    }
    wording = Text(
        "Основной {item} безотказно работает заданное время с вероятностью {main=}. Резервный, если он "
        "работает всё это время, не отказывает с вероятностью {spare=}. Интенсивности отказов постоянны, "
        "отказы независимы, восстановления нет. Нагруженный резерв включают одновременно с основным "
        "изделием. При резервировании замещением резерв до включения не отказывает, а после отказа основного "
        "изделия включается мгновенно; переключатель безотказен.",
        "A main {item} survives the required time with probability {main=}. A spare one, if it works for all "
        "that time, survives with probability {spare=}. The failure rates are constant, failures are "
        "independent, and nothing is repaired. A hot spare works from the start. A cold one does not fail "
        "while it waits, and takes over at once when the main unit fails; the switch never fails.",
    )
    # Two differences of close numbers are divided.
    step_digits = 5

    def draw(self, d: Draw) -> None:
        d.prefer(abs(d.between("main", 0.7, 0.95, 0.01) - d.between("spare", 0.7, 0.97, 0.01)) > 0.015)

    def solve(self, w: Work) -> None:
        units = numbered(2, spares_from=2)
        show(w, Parallel(units), Text("Нагруженный резерв (закрашен)", "A hot spare (shaded)"), "P_hot")
        show(w, Parallel(units, True), Text("Резервирование замещением", "A cold spare"), "P_cold")
        w.step("P_hot", _HOT, ALL_MUST_FAIL, slips={PARALLEL_AS_SERIES: "main*spare"})
        w.step("a1", "-ln(main)", slips={DECIMAL_LOGARITHM: "-lg(main)"})
        w.step("a2", "-ln(spare)", slips={DECIMAL_LOGARITHM: "-lg(spare)"})
        w.say(
            "При замещении система работоспособна и тогда, когда основное изделие отказало по истечении доли "
            "`u` заданного времени, а резервное проработало остальное время. Интегрируем по `u`:",
            "With a cold spare the system also survives when the main unit fails after a share `u` of the "
            "required time and the spare works for the rest. Integrate over `u`:",
            about="rescued",
        )
        w.step(
            "rescued",
            "a1*main" if w["main"] == w["spare"] else "a1*(spare - main)/(a1 - a2)",
            lead="integral(a1*exp(-a1*u)*exp(-a2*(1 - u)), u, 0, 1)",
        )
        note = Text(
            "Прибавляем вероятность того, что основное изделие не откажет вовсе",
            "Add the probability that the main unit does not fail at all",
        )
        w.step("P_cold", "main + rescued", note, slips={TAKEN_AS_HOT: _HOT})
        model_answer(
            w,
            "diagram",
            "два изделия соединены параллельно; при замещении резервное подключается через переключатель",
            "the two units are in parallel; a cold spare is connected through a switch",
            of=("P_hot", "P_cold"),
        )
        model_answer(
            w,
            "conclusion",
            "резерв повышает вероятность безотказной работы с {main} до {P_hot}, если он нагружен, и до "
            "{P_cold} при замещении. Замещение лучше, так как в ожидании резерв не отказывает, но оно "
            "требует надёжного переключателя",
            "the spare raises the survival probability from {main} to {P_hot} if it is hot, and to {P_cold} "
            "if it is cold. A cold spare is better, as it cannot fail while it waits, but it needs a "
            "reliable switch",
            of=("P_hot", "P_cold"),
        )
