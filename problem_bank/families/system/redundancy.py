"""A chain with no spares, doubled as a whole, and doubled element by element."""

import math
from decimal import Decimal

from problem_bank.families.desk import for_desk, model_answer
from problem_bank.families.system.shared import (
    FAILURES,
    PARALLEL_AS_SERIES,
    RATES,
    RATES_ADD_UP,
    SURVIVALS,
    SYSTEM_RATE,
    TIME,
    System,
    show,
    state_chain,
    survivals,
)
from problem_bank.figures.blocks import Block, Dots, Parallel, Series, numbered
from problem_bank.kit import (
    Draw,
    Quantity,
    Statement,
    Text,
    Work,
    mistake,
    probability,
)

# Each scheme's subscript, and the words that end the name of its answer.
SCHEMES = {
    "plain": (Text("осн", "plain"), Text("без резервирования", "with no redundancy")),
    "whole": (Text("общ", "whole"), Text("при общем резервировании", "with the whole chain doubled")),
    "each": (Text("разд", "each"), Text("при раздельном резервировании", "with each element doubled")),
}
WHOLE_FOR_EACH = mistake(
    "whole-for-each",
    "Перепутаны общее и раздельное резервирование",
    "Doubling the whole chain is mixed up with doubling each element",
)
FAILURE_HALVED = mistake(
    "failure-halved",
    "Вероятность отказа при дублировании разделена на два, а не возведена в квадрат",
    "Doubling is taken to halve the failure probability, but it squares it",
)
BOTH_CHAINS_FAIL = Text(
    "При общем резервировании система отказывает, только когда отказали обе цепи",
    "With the whole chain doubled, the system fails only when both chains have failed",
)

_SMALL = Decimal("0.005")


def by_scheme(letter: str, quantity: Quantity) -> dict[str, Quantity]:
    """The same indicator for each of the three schemes."""
    return {
        f"{letter}_{scheme}": quantity.written(Text(*(f"{letter}_{{{word}}}" for word in subscript))).named(
            f"{quantity.name.ru} {words.ru}", f"{quantity.name.en} {words.en}"
        )
        for scheme, (subscript, words) in SCHEMES.items()
    }


SURVIVAL_BY_SCHEME = by_scheme("P", probability("", "вероятность безотказной работы", "survival probability"))
FAILURE_BY_SCHEME = by_scheme("Q", probability("", "вероятность отказа", "failure probability"))


DRAWINGS = {
    "diagram_whole": for_desk(
        "структурная схема при общем резервировании (начертите)",
        "the block diagram with the whole chain doubled (draw it)",
    ),
    "diagram_each": for_desk(
        "структурная схема при раздельном резервировании (начертите)",
        "the block diagram with each element doubled (draw it)",
    ),
    "conclusion": for_desk(
        "вывод о том, какое резервирование лучше", "a conclusion on which redundancy is better"
    ),
}


def optional(answers: dict[str, Quantity]) -> dict[str, Quantity]:
    return {name: quantity.optional() for name, quantity in answers.items()}


def state_schemes(s: Statement, elements: int, ru: str, en: str) -> None:
    state_chain(s, elements, ru, en)
    s.say(
        "При общем резервировании параллельно всей цепи элементов включают вторую такую же цепь, при "
        "раздельном — параллельно каждому элементу второй такой же элемент. Резерв нагруженный, отказавшие "
        "элементы не восстанавливают.",
        "The whole chain can be doubled by an identical chain in parallel, or each element by an identical "
        "element in parallel with it. The spares are fully loaded, and nothing is repaired.",
    )


def show_schemes(w: Work, elements: int, letter: str) -> None:
    main = numbered(elements, 5)
    spares = [part if isinstance(part, Dots) else Block(shaded=True) for part in main]
    pairs = [
        pair[0] if isinstance(pair[0], Dots) else Parallel(pair) for pair in zip(main, spares, strict=True)
    ]
    whole = Parallel((Series(main), Series(spares)))
    show(w, Series(main), Text("Без резервирования", "No redundancy"))
    show(w, whole, Text("Общее резервирование", "The whole chain doubled"), f"{letter}_whole")
    show(w, Series(pairs), Text("Раздельное резервирование", "Each element doubled"), f"{letter}_each")
    w.say("Резервные элементы на схемах закрашены.", "The spare elements are shaded.", about=f"{letter}_each")


def compare_schemes(w: Work, elements: int, letter: str) -> None:
    plain, whole, each = (f"{letter}_{scheme}" for scheme in SCHEMES)
    model_answer(
        w,
        "diagram_whole",
        "две одинаковые цепи последовательно соединённых элементов включены параллельно",
        "two like chains of elements in series stand in parallel",
        of=(whole,),
    )
    model_answer(
        w,
        "diagram_each",
        "каждый элемент и его резерв соединены параллельно, а эти пары — последовательно",
        "each element is in parallel with its spare, and the pairs are in series",
        of=(each,),
    )
    verdict = (
        Text(
            "раздельное резервирование лучше общего: при том же числе элементов система переносит по одному "
            "отказу в каждой паре",
            "doubling each element is better than doubling the chain: with as many elements, the system "
            "survives a failure in every pair",
        )
        if elements > 1
        else Text("для одного элемента оба способа совпадают", "for one element the two ways are the same")
    )
    values = f"{{{plain}=}}; {{{whole}=}}; {{{each}=}}"
    model_answer(
        w, "conclusion", f"{verdict.ru} ({values})", f"{verdict.en} ({values})", of=(plain, whole, each)
    )


class Redundancy(System):
    id = "system.redundancy"
    title = Text("Общее и раздельное резервирование", "Doubling a whole chain or each element")
    given = {"p": SURVIVALS}
    steps = {
        "pairs": SURVIVALS.written(Text("p_{п #}", "p_{pair,#}")).named(
            "При раздельном резервировании пара отказывает, только когда отказали оба её элемента",
            "With each element doubled, a pair fails only when both its elements have failed",
        )
    }
    answers = {**SURVIVAL_BY_SCHEME, **optional(FAILURE_BY_SCHEME), **DRAWINGS}

    def draw(self, d: Draw) -> None:
        d.give("p", survivals(d, d.rng.randint(3, 4), 0.75, 0.98))

    def state(self, s: Statement) -> None:
        state_schemes(
            s,
            len(s["p"]),
            "Вероятности безотказной работы элементов за заданную наработку равны {p=}.",
            "The elements' survival probabilities over the required time are {p=}.",
        )

    def solve(self, w: Work) -> None:
        show_schemes(w, len(w["p"]), "P")
        note = Text(
            "Без резервирования должны работать все элементы", "With no spares, every element must work"
        )
        w.step("P_plain", "prod(p)", note)
        whole = "1 - (1 - P_plain)^2"
        slips = {WHOLE_FOR_EACH: "prod(1 - (1 - p)^2)", PARALLEL_AS_SERIES: "P_plain^2"}
        w.step("P_whole", whole, BOTH_CHAINS_FAIL, slips=slips)
        w.step("pairs", "1 - (1 - p)^2")
        note = Text("Пары соединены последовательно", "The pairs are in series")
        w.step("P_each", "prod(pairs)", note, slips={WHOLE_FOR_EACH: whole})
        for scheme in SCHEMES:
            w.step(f"Q_{scheme}", f"1 - P_{scheme}")
        compare_schemes(w, len(w.values["p"]), "P")


class RedundancyFromRates(System):
    id = "system.redundancy-rates"
    title = Text("Резервирование высоконадёжных элементов", "Doubling highly reliable elements")
    given = {"rates": RATES.or_zero(), "t": TIME.or_zero()}
    steps = {
        "rate": SYSTEM_RATE,
        "q": FAILURES.named("Вероятности отказа элементов", "The elements' failure probabilities"),
    }
    answers = {**FAILURE_BY_SCHEME, **optional(SURVIVAL_BY_SCHEME), **DRAWINGS}

    def draw(self, d: Draw) -> None:
        time = d.pick("t", (20, 24, 30, 40, 48, 50, 60, 72, 80, 100, 120, 150))
        scale = 10.0 ** math.floor(math.log10(d.rng.uniform(2e-5, 1e-4) / time))
        d.give("rates", [scale * d.grid(1.1, 9.5, 0.1) for _ in range(d.rng.randint(3, 4))])

    def state(self, s: Statement) -> None:
        state_schemes(
            s,
            len(s["rates"]),
            "Интенсивности отказов элементов постоянны: {rates=}. Система должна проработать {t=}.",
            "The elements' failure rates are constant: {rates=}. The system must work for {t=}.",
        )

    def solve(self, w: Work) -> None:
        show_schemes(w, len(w["rates"]), "Q")
        is_small = sum(w["rates"]) * w["t"] < _SMALL
        if is_small:
            w.say(
                "Вероятности безотказной работы здесь почти равны единице, и округлять их нельзя. Поэтому "
                "считаем вероятности отказа, пользуясь тем, что при малом `x` разность $1 - exp(-x)$ "
                "практически равна `x`.",
                "The survival probabilities here are very nearly one and must not be rounded. So work with "
                "failure probabilities: for a small `x`, $1 - exp(-x)$ is practically `x`.",
            )
        w.step("rate", "sum(rates)", RATES_ADD_UP)
        w.step("Q_plain", "1 - exp(-rate*t)")
        slips = {WHOLE_FOR_EACH: "1 - prod(1 - (1 - exp(-rates*t))^2)", FAILURE_HALVED: "Q_plain/2"}
        w.step("Q_whole", "Q_plain^2", BOTH_CHAINS_FAIL, slips=slips)
        w.step("q", "1 - exp(-rates*t)")
        note = Text(
            "При раздельном резервировании пара отказывает с вероятностью $q^2$, а пары соединены "
            "последовательно",
            "With each element doubled, a pair fails with probability $q^2$, and the pairs are in series",
        )
        slips = {WHOLE_FOR_EACH: "Q_plain^2", FAILURE_HALVED: "Q_plain/2"}
        w.step("Q_each", "1 - prod(1 - q^2)", note, slips=slips)
        if is_small:
            w.say(
                "Калькулятору для такой разности может не хватить разрядов. Те же цифры даёт сумма "
                "вероятностей отказа пар:",
                "A calculator may have too few digits for this difference. The sum of the pairs' failure "
                "probabilities gives the same figures:",
                about="Q_each",
            )
            w.let("approximate", "sum(q^2)", FAILURE_BY_SCHEME["Q_each"])
            w.display("$Q_each$ ≈ $sum(q^2)$ = $$sum(q^2)$$ ≈ {approximate}", about="Q_each")
        for scheme in SCHEMES:
            w.step(f"P_{scheme}", f"1 - Q_{scheme}")
        compare_schemes(w, len(w.values["rates"]), "Q")
