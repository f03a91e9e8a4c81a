"""An own problem as a problem type: the same steps, reruns and draws as a built-in one."""

from __future__ import annotations

from decimal import Decimal
from typing import Any

from problem_bank.declaring.givens import plain
from problem_bank.declaring.quantities import UNITS, Kind
from problem_bank.formula.evaluate import evaluate
from problem_bank.formula.functions import LIST_FUNCTIONS
from problem_bank.formula.syntax import Call, Item, Name, Node, Number, children, parse
from problem_bank.kit import Draw, Mistake, Numbered, Problem, Quantity, Statement, Text, UserError, Work
from problem_bank.numbers import significant
from problem_bank.own.checks import check_formulas, solving_order
from problem_bank.own.schema import Described, GivenEntry, ProblemFile
from problem_bank.solving.narration import decimals
from problem_bank.solving.problem import Rule
from problem_bank.text import as_text, at_place
from problem_bank.typeset.notation import name_as_symbol

_KNOWN_UNITS = {spelling: unit for unit, spellings in UNITS.items() for spelling in spellings}
_DIGITS_OF_A_COMPUTED_GIVEN = 4


class OwnProblem(Problem):
    def __init__(self, type_id: str, source: str, file: ProblemFile) -> None:
        check_formulas(file)
        self.source, self.file = source, file
        self.id, self.title, self.wording = type_id, file.title.text, file.wording.text
        self.equipment, self.step_digits, self.few_answers = (
            file.equipment,
            file.step_digits,
            file.few_answers,
        )
        self.rules = [
            Rule(c, Text(f"не выполнено условие {c}", f"the condition {c} fails")) for c in file.conditions
        ]
        self._order = solving_order(file)
        self._formulas = {name: step.formula for name, step in {**file.steps, **file.answers}.items()}
        lists: set[str] = set()
        for name in (*file.given, *self._order):
            formula = file.given[name].formula if name in file.given else self._formulas[name]
            if _is_list(parse(formula), lists) if formula else file.given[name].length:
                lists.add(name)
        self.given = {name: _given(name, entry, name in lists) for name, entry in file.given.items()}
        self.steps = {name: _quantity(name, entry, name in lists) for name, entry in file.steps.items()}
        answers = {name: _quantity(name, entry, name in lists) for name, entry in file.answers.items()}
        self.answers = {
            name: q.optional() if file.answers[name].optional else q for name, q in answers.items()
        }
        if all(answer.is_optional for answer in self.answers.values()):
            raise UserError("answers: все ответы необязательные", "answers: every answer is optional")

    def draw(self, d: Draw) -> None:
        for name, entry in self.file.given.items():
            with at_place(f"given.{name}"):
                _draw_given(d, name, entry)

    def state(self, s: Statement) -> None:
        s.say(*self.wording)
        unsaid = [name for name, q in self.given.items() if q.depth and f"{{{name}" not in self.wording.ru]
        if unsaid:
            s.table(Numbered(), *unsaid)

    def solve(self, w: Work) -> None:
        for name in self._order:
            mistakes = {key: entry for key, entry in self.file.mistakes.items() if entry.step == name}
            slips = {Mistake(key, entry.text.text): entry.formula for key, entry in mistakes.items()}
            with at_place(f"{'answers' if name in self.answers else 'steps'}.{name}"):
                w.step(name, self._formulas[name], slips=slips)

    def is_clear(self, w: Work) -> bool:
        return all(w.compute(condition) for condition in self.file.good)


def _is_list(node: Node, lists: set[str]) -> bool:
    if isinstance(node, Name):
        return node.name in lists
    if isinstance(node, Call) and node.function in LIST_FUNCTIONS:
        return node.function in ("cumsum", "diff")
    return not isinstance(node, Item) and any(_is_list(child, lists) for child in children(node))


def _quantity(name: str, entry: Described, is_list: bool) -> Quantity:
    symbol = entry.symbol.text if entry.symbol.text.ru else as_text(name_as_symbol(name))
    quantity = Quantity(Kind(entry.kind), symbol, entry.name.text, _KNOWN_UNITS.get(entry.unit, entry.unit))
    if entry.kind != "probability":
        quantity = quantity.signed() if entry.kind in ("number", "exact") else quantity.or_zero()
    return quantity.written(Text(*map(_indexed, symbol))).each() if is_list else quantity


def _given(name: str, entry: GivenEntry, is_list: bool) -> Quantity:
    return _quantity(name, entry, is_list).or_zero()


def _indexed(symbol: str) -> str:
    return symbol if "#" in symbol else f"{symbol}(#)" if "_" in symbol else f"{symbol}_#"


def _draw_given(d: Draw, name: str, entry: GivenEntry) -> None:
    def computed(source: str, is_limit: bool) -> Any:
        value = evaluate(parse(source), {key: decimals(value) for key, value in d.given.items()})
        items = value if isinstance(value, list) and not is_limit else [value]
        if not all(isinstance(item, Decimal) and item.adjusted() < 15 for item in items):
            raise UserError(f"формула «{source}» не даёт числа", f'the formula "{source}" gives no number')
        shown = [
            item if is_limit or entry.kind == "count" else significant(item, _DIGITS_OF_A_COMPUTED_GIVEN)
            for item in items
        ]
        return plain(shown if isinstance(value, list) else shown[0])

    if entry.formula is not None:
        d.give(name, computed(entry.formula, is_limit=False))
    elif entry.min is None or entry.max is None:
        d.pick(name, [d.rng.choices(entry.choices, k=entry.length)] if entry.length else entry.choices)
    else:
        low, high = computed(entry.min, is_limit=True), computed(entry.max, is_limit=True)
        if low > high:
            raise UserError(f"min больше max ({low} > {high})", f"min exceeds max ({low} > {high})")
        steps = int((decimals(high) - decimals(low)) / decimals(entry.step))
        # A limit that is computed is seldom round, so then the values are multiples of the step.
        from_min = isinstance(parse(entry.min.lstrip("-")), Number)

        def one() -> Any:
            return low + d.rng.randint(0, steps) * entry.step if from_min else d.grid(low, high, entry.step)

        d.give(name, [one() for _ in range(entry.length)] if entry.length else one())
