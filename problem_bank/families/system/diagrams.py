"""Systems that are given by their block diagram."""

from collections.abc import Mapping
from typing import Any

from problem_bank.families.system.shared import (
    ELEMENT_NUMBERS,
    PARALLEL_AS_SERIES,
    SERIES_AS_PARALLEL,
    SURVIVAL_AND_FAILURE,
    SURVIVALS,
    System,
    show,
    survivals,
)
from problem_bank.families.system.structure_syntax import STRUCTURE_SYNTAX
from problem_bank.families.system.structures import PARALLEL, SERIES, Group, made_up, read_structure
from problem_bank.figures.blocks import Block, Parallel, Series, bridge, diagram
from problem_bank.kit import Draw, Statement, Text, Work, mistake, probability, rule, structure
from problem_bank.text import at_place

SITUATION = Text(
    "Элементы отказывают независимо и не восстанавливаются. Система работоспособна, пока от входа схемы "
    "до выхода есть хотя бы один путь через работоспособные элементы. Вероятности в таблице относятся к "
    "одной и той же заданной наработке.",
    "The elements fail independently and are not repaired. The system works while at least one path of "
    "working elements leads from one end of the diagram to the other. The probabilities in the table all "
    "refer to the same required operating time.",
)

GROUP_FAILURE_KEPT = mistake(
    "group-failure-for-survival",
    "Для параллельной группы вероятность отказа не вычтена из единицы",
    "A parallel group's failure probability is not subtracted from one",
)
BRIDGE_IGNORED = mistake(
    "bridge-ignored",
    "Не учтены пути через перемычку — элемент 5",
    "The paths through the cross-link, element 5, are left out",
)
BRIDGE_PERFECT = mistake(
    "bridge-never-fails",
    "Перемычка — элемент 5 — принята безотказной",
    "The cross-link, element 5, is taken never to fail",
)
PATHS_INDEPENDENT = mistake(
    "paths-taken-as-independent",
    "Четыре пути приняты независимыми, хотя у них есть общие элементы",
    "The four paths are treated as independent, though they share elements",
)

_TALLEST_DRAWN = 80


class Diagram(System):
    id = "system.diagram"
    title = Text("Последовательно-параллельная схема", "A series-parallel diagram")
    given = {"structure": structure("структурная схема надёжности", "reliability block diagram")}
    syntax = STRUCTURE_SYNTAX
    answers = SURVIVAL_AND_FAILURE

    def validate(self, given: Mapping[str, Any]) -> None:
        with at_place("structure"):
            read_structure(given["structure"])

    def draw(self, d: Draw) -> None:
        d.give("structure", made_up(d, d.rng.randint(8, 10), SERIES if d.rng.random() < 0.8 else PARALLEL))

    def is_clear(self, w: Work) -> bool:
        whole, _ = read_structure(w["structure"])
        return bool(3 <= whole.level <= 4 and whole.pictured().height <= _TALLEST_DRAWN and w["P"] < 0.999)

    def state(self, s: Statement) -> None:
        whole, elements = read_structure(s["structure"])
        s.let("p", elements, SURVIVALS)
        s.say(
            f"На рисунке показана структурная схема надёжности {{item.gen}}. {SITUATION.ru}",
            f"The figure shows the reliability block diagram of a {{item}}. {SITUATION.en}",
        )
        s.figure(lambda _: diagram(whole.pictured()))
        s.table(ELEMENT_NUMBERS, "p")

    def solve(self, w: Work) -> None:
        whole, elements = read_structure(w["structure"])
        w.let("p", elements, SURVIVALS.exact())
        reduce_diagram(w, whole)


def reduce_diagram(w: Work, whole: Group) -> None:
    """Find P and Q from the elements' `p`."""
    if whole.level > 1:
        w.say(
            "Сворачиваем схему изнутри: каждую группу заменяем одним блоком с той же вероятностью "
            "безотказной работы. Последовательной группе нужны все её части, а параллельная отказывает, "
            "только когда отказали все её ветви.",
            "Reduce the diagram from the inside: replace each group by one block of the same survival "
            "probability. A series group needs all its parts; a parallel one fails only when all its "
            "branches have.",
        )
    else:
        show(w, whole.pictured())
    for level in range(1, whole.level):
        for group in whole.at_level(level):
            _reduce(w, group, _name(group))
        show(w, whole.pictured(level), Text(f"Схема после шага {level}", f"The diagram after step {level}"))
    if whole.parts:
        _reduce(w, whole, "P")
    else:
        w.step("P", "p[1]")
    w.step("Q", "1 - P")


def _name(group: Group) -> str:
    return f"group_{group.first}_{group.last}" if group.parts else f"p[{group.first}]"


def _reduce(w: Work, group: Group, name: str) -> None:
    names = [_name(part) for part in group.parts]
    all_work, all_fail = "*".join(names), "*".join(f"(1 - {each})" for each in names)
    if group.kind == SERIES:
        how = Text("последовательно", "in series")
        formula, slips = all_work, {SERIES_AS_PARALLEL: f"1 - {all_fail}"}
    else:
        how = Text("параллельно", "in parallel")
        formula, slips = f"1 - {all_fail}", {PARALLEL_AS_SERIES: all_work, GROUP_FAILURE_KEPT: all_fail}
    *labels, last = (part.label for part in group.parts)
    note = Text("{what} {labels} и {last} соединены {how}", "{what} {labels} and {last} are {how}").format(
        what=Text("Блоки", "Blocks") if group.level > 1 else Text("Элементы", "Elements"),
        labels=", ".join(labels),
        last=last,
        how=how,
    )
    quantity = None if name == "P" else probability(f"p_{{{group.label}}}")
    w.step(name, formula, note, slips=slips, quantity=quantity)


class Bridge(System):
    id = "system.bridge"
    title = Text("Мостиковая схема", "The bridge")
    given = {"p": SURVIVALS}
    rules = (rule("count(p) = 5", "в мостиковой схеме ровно пять элементов", "a bridge has five elements"),)
    steps = {
        "left": probability(
            "p_{12}",
            "Случай `A`: элемент 5 служит проводником, и элементы 1 и 2 оказываются соединены параллельно",
            "In case `A` element 5 is a plain link, which puts elements 1 and 2 in parallel",
        ),
        "right": probability("p_{34}", "Так же соединены элементы 3 и 4", "The same for elements 3 and 4"),
        "closed": probability("P_A", "Эти две пары соединены последовательно", "The two pairs are in series"),
        "broken": probability(
            "P_B",
            "Случай `B`: на месте элемента 5 разрыв, и остаются две параллельные цепи",
            "In case `B` element 5 is a gap, which leaves two chains in parallel",
        ),
    }
    answers = SURVIVAL_AND_FAILURE

    def draw(self, d: Draw) -> None:
        d.give("p", [*survivals(d, 4, 0.65, 0.95), d.grid(0.55, 0.85, 0.01)])

    def state(self, s: Statement) -> None:
        s.say(
            "Структурная схема надёжности {item.gen} — мостиковая; через элемент 5 путь может проходить в "
            f"обе стороны. {SITUATION.ru}",
            "The reliability block diagram of a {item} is a bridge; a path may cross element 5 in either "
            f"direction. {SITUATION.en}",
        )
        s.figure(lambda _: bridge())
        s.table(ELEMENT_NUMBERS, "p")

    def solve(self, w: Work) -> None:
        w.say(
            "Мостиковая схема не сводится к последовательным и параллельным группам. Поэтому рассматриваем "
            "два случая: элемент 5 работает (`A`) и элемент 5 отказал (`B`).",
            "A bridge does not reduce to series and parallel groups. So take two cases: element 5 works "
            "(`A`), and element 5 has failed (`B`).",
        )
        one, two, three, four = map(Block, "1234")
        closed = Series((Parallel((one, two)), Parallel((three, four))))
        broken = Parallel((Series((one, three)), Series((two, four))))
        show(w, closed, Text("Случай `A`", "Case `A`"))
        show(w, broken, Text("Случай `B`", "Case `B`"))
        w.step("left", "1 - (1 - p[1])*(1 - p[2])")
        w.step("right", "1 - (1 - p[3])*(1 - p[4])")
        w.step("closed", "left*right")
        straight_paths_fail = "(1 - p[1]*p[3])*(1 - p[2]*p[4])"
        w.step("broken", f"1 - {straight_paths_fail}")
        slips = {
            BRIDGE_IGNORED: "broken",
            BRIDGE_PERFECT: "closed",
            PATHS_INDEPENDENT: f"1 - {straight_paths_fail}*(1 - p[1]*p[5]*p[4])*(1 - p[2]*p[5]*p[3])",
        }
        note = Text("По формуле полной вероятности", "By the law of total probability")
        w.step("P", "p[5]*closed + (1 - p[5])*broken", note, slips=slips)
        w.step("Q", "1 - P")
