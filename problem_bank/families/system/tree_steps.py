"""Solving a fault tree: its minimal cut sets, and the exact probability of its top event."""

from __future__ import annotations

import math
from decimal import Decimal

from problem_bank.families.system.trees import (
    AND,
    OR,
    Cut,
    Gate,
    Tree,
    gates,
    knowing,
    leaves,
    minimal,
    products,
    repeated,
    with_gates_swapped,
)
from problem_bank.kit import (
    Cells,
    Numbered,
    Text,
    Work,
    mistake,
    probability,
)
from problem_bank.text import join

GATES_SWAPPED = mistake(
    "gates-swapped", "Перепутаны логические знаки И и ИЛИ", "The AND and OR gates are mixed up"
)
NOT_ABSORBED = mistake(
    "cuts-not-minimal",
    "Оставлены неминимальные сечения: те, что целиком содержат другое сечение",
    "Cut sets that are not minimal are kept: those that contain another cut set",
)
REPEAT_IGNORED = mistake(
    "repeated-event-independent",
    "Событие, которое входит в дерево несколько раз, принято за несколько независимых событий",
    "An event that appears in the tree more than once is treated as several independent events",
)
SUM_FOR_EXACT = mistake(
    "cut-sum-for-exact",
    "Вместо точной вероятности взята сумма по сечениям, но сечения могут наступить одновременно",
    "The sum over the cut sets is given for the exact probability, but cut sets can occur together",
)
CUTS_INDEPENDENT = mistake(
    "cuts-taken-as-independent",
    "Сечения приняты независимыми, хотя у них есть общие события",
    "The cut sets are treated as independent, though they share events",
    subtle=True,
)

GATE_WORDS = {AND: Text("И", "AND"), OR: Text("ИЛИ", "OR")}
_MOST_TERMS_SHOWN = 20


def solve_tree(w: Work, top: Gate) -> None:
    top = with_gates_swapped(top) if w.slips(GATES_SWAPPED) else top
    _cut_steps(w, top)
    if w.slips(SUM_FOR_EXACT):
        w.step("Q", "Q_cuts")
    elif w.slips(CUTS_INDEPENDENT):
        w.step("Q", "1 - prod(1 - chances)")
    elif repeated(top) and not w.slips(REPEAT_IGNORED):
        _decomposition_steps(w, top, "Q", ())
    else:
        _gate_steps(w, top)


def _logical(tree: Tree) -> str:
    """As a formula: a product for AND, a sum for OR."""
    if not isinstance(tree, Gate):
        return f"x_{tree}"
    return "(" + ("*" if tree.kind == AND else " + ").join(map(_logical, tree.inputs)) + ")"


def _product(cut: Cut, factor: str = "x_{}") -> str:
    return "*".join(map(factor.format, cut))


def _cut_steps(w: Work, top: Gate) -> None:
    every = products(top)
    cuts = every if w.slips(NOT_ABSORBED) else minimal(every)
    w.let("sets", cuts)
    is_short = len(every) <= _MOST_TERMS_SHOWN
    forms = [_logical(top), *([" + ".join(map(_product, every))] if is_short else [])]
    w.say(
        "Запишем отказ системы `X` через базовые события: знаку И отвечает произведение, знаку ИЛИ — сумма. "
        "Раскроем скобки, учитывая, что `xx = x` и `x + x = x`:",
        "Write the system's failure `X` through the basic events, with a product for AND and a sum for OR. "
        "Multiply out, remembering that `xx = x` and `x + x = x`:",
        about="sets",
    )
    w.display(f"`X` = ${' = '.join(forms)}$", about="sets")
    if len(cuts) < len(every):
        w.say(
            "Слагаемое, в которое целиком входит другое, лишнее: `x + xy = x`. Остаются такие слагаемые:",
            "A term that contains another is redundant, since `x + xy = x`. That leaves:",
            about="sets",
        )
        w.display("`X` = " + " + ".join(f"${_product(cut)}$" for cut in cuts), about="sets")
    note = Text(
        "Каждое слагаемое — минимальное сечение; их число", "Each term is a minimal cut set; their number is"
    )
    w.found("cuts", len(w["sets"]), note)
    w.found(
        "chances",
        [math.prod((w["q"][int(event) - 1] for event in cut), start=Decimal(1)) for cut in w["sets"]],
    )
    w.table(
        Numbered(Text("`i`", "`i`")),
        Cells(Text("Сечение", "Cut set"), [f"${_product(cut)}$" for cut in cuts]),
        Cells(Text("Произведение", "Product"), [f"$${_product(cut, 'q[{}]')}$$" for cut in cuts]),
        "chances",
        about="chances",
    )
    note = Text(
        "Сечения могут наступить одновременно, поэтому сумма их вероятностей оценивает вероятность отказа "
        "системы сверху",
        "Cut sets can occur together, so the sum of their probabilities bounds the failure probability from "
        "above",
    )
    w.step("Q_cuts", "sum(chances)", note)


def _through_gate(kind: str, inputs: list[str]) -> str:
    return "*".join(inputs) if kind == AND else "(1 - " + "*".join(f"(1 - {each})" for each in inputs) + ")"


def _probability(tree: Tree) -> str:
    """Right only if no event repeats."""
    if not isinstance(tree, Gate):
        return f"q[{tree}]"
    return _through_gate(tree.kind, [_probability(each) for each in tree.inputs])


def _gate_steps(w: Work, top: Gate) -> None:
    w.say(
        "Ни одно событие не повторяется, поэтому входные события каждого знака независимы, и точное "
        "значение находим, двигаясь по дереву снизу вверх.",
        "No event repeats, so the inputs of each gate are independent, and the exact value is found by "
        "working up the tree.",
        about="Q",
    )
    names: dict[Tree, str] = {event: f"q[{event}]" for event in leaves(top)}
    for position, gate in enumerate(gates(top), 1):
        formula = _through_gate(gate.kind, [names[each] for each in gate.inputs])
        if gate is top:
            w.step("Q", formula)
        else:
            names[gate] = f"gate_{position}"
            note = Text("Событие `G_{{{n}}}`, знак {word}", "The event `G_{{{n}}}`, an {word} gate")
            quantity = probability(f"Q(G_{{{position}}})")
            w.step(
                names[gate], formula, note.format(n=position, word=GATE_WORDS[gate.kind]), quantity=quantity
            )


def _decomposition_steps(w: Work, tree: Tree, name: str, known: tuple[str, ...]) -> None:
    """`known` holds the conditions so far, such as `x_2 = 1`."""
    event = repeated(tree)[0]
    w.say(
        f"Событие `x_{{{event}}}` повторяется, поэтому ветви дерева зависимы. Рассмотрим два случая: оно "
        f"наступило (`x_{{{event}}} = 1`) и не наступило (`x_{{{event}}} = 0`).",
        f"The event `x_{{{event}}}` repeats, so the tree's branches are dependent. Take two cases: it "
        f"has occurred (`x_{{{event}}} = 1`), and it has not (`x_{{{event}}} = 0`).",
        about="Q",
    )
    for value in (1, 0):
        case, conditions = f"{name}_{value}", (*known, f"x_{{{event}}} = {value}")
        w.describe(case, probability(f"Q({', '.join(conditions)})").or_zero())
        left = knowing(tree, event, bool(value))
        opening = Text("При `{given}`", "With `{given}`").format(given=", ".join(conditions))
        if left is None:
            settled = (
                Text("система отказала", "the system has failed")
                if value
                else Text("отказ системы невозможен", "the system cannot fail")
            )
            w.found(case, value, join([opening, settled]))
            continue
        remains = join([opening, Text("остаётся", "there remains"), f"`X` = ${_logical(left)}$"])
        if repeated(left):
            w.say(f"{remains.ru}.", f"{remains.en}.", about="Q")
            _decomposition_steps(w, left, case, conditions)
        else:
            w.step(case, _probability(left), join([remains, Text("откуда", "so")], ", "))
    note = Text("По формуле полной вероятности", "By the law of total probability")
    w.step(name, f"q[{event}]*{name}_1 + (1 - q[{event}])*{name}_0", note)
