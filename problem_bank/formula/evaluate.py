"""Computing a formula. Lists go item by item; what has no value (1/0, ln 0) is None."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection, Mapping
from decimal import Decimal, localcontext
from functools import lru_cache
from itertools import compress
from types import NoneType
from typing import Any

from problem_bank.formula.functions import CONSTANTS, FUNCTIONS, LIST_FUNCTIONS
from problem_bank.formula.integrals import integral
from problem_bank.formula.shapes import check_call, is_condition
from problem_bank.formula.syntax import (
    Binary,
    Call,
    FormulaError,
    Item,
    Name,
    Negation,
    Node,
    Number,
    Relation,
    bound_name,
    walk,
)
from problem_bank.numbers import ARITHMETIC, ONE, SUMS, denoised, is_whole
from problem_bank.text import Text, unknown

MAX_TERMS = 5000
_UNEQUAL_LISTS = Text("списки в формуле разной длины", "the formula's lists differ in length")


@lru_cache(maxsize=4096)
def _power(base: Decimal, exponent: Decimal) -> Decimal:
    if not exponent:
        return ONE
    return ARITHMETIC.power(ARITHMETIC.plus(base), denoised(exponent))


_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": SUMS.add,
    "-": SUMS.subtract,
    "*": ARITHMETIC.multiply,
    "/": ARITHMETIC.divide,
    "^": _power,
    "and": lambda a, b: bool(a and b),
    "or": lambda a, b: bool(a or b),
}
_RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}


def evaluate(
    node: Node,
    values: Mapping[str, Any],
    by_hand: Collection[str] = (),
    first_index: Callable[[str], int] = lambda name: 1,
) -> Any:
    """`by_hand` names the functions to take as a student does: from a table, or of a rounded argument."""
    with localcontext(ARITHMETIC):
        return _Evaluation(values, by_hand, first_index).value(node)


def flattened(value: Any) -> list[Any]:
    return [leaf for item in value for leaf in flattened(item)] if isinstance(value, list) else [value]


def _common_length(*values: Any) -> int | None:
    """None if no value is a list."""
    lengths = {len(value) for value in values if isinstance(value, list)}
    if len(lengths) > 1:
        raise FormulaError(*_UNEQUAL_LISTS)
    return lengths.pop() if lengths else None


def itemwise(function: Callable[..., Any], *arguments: Any) -> Any:
    if list not in map(type, arguments):  # drawing spends most of its time here
        return _defined(function, *arguments)
    length = _common_length(*arguments) or 0
    columns = [a if isinstance(a, list) else [a] * length for a in arguments]
    return [itemwise(function, *row) for row in zip(*columns, strict=True)]


def _defined(function: Callable[..., Any], *arguments: Any) -> Any:
    if NoneType in map(type, arguments):
        return None
    try:
        result = function(*arguments)
    except (ArithmeticError, ValueError, IndexError):
        return None
    return None if isinstance(result, Decimal) and not result.is_finite() else result


class _Evaluation:
    def __init__(
        self, values: Mapping[str, Any], by_hand: Collection[str], first_index: Callable[[str], int]
    ) -> None:
        self.values, self.by_hand, self.first_index = values, by_hand, first_index
        self.terms_left = MAX_TERMS

    def value(self, node: Node) -> Any:
        match node:
            case Name():
                return self._named(node.name)
            case Binary():
                sign = node.operator
                left, right = self._numeric(node.left, sign), self._numeric(node.right, sign)
                return itemwise(_OPERATORS[sign], left, right)
            case Number():
                return node.value
            case Negation(operand):
                return itemwise(Decimal.copy_negate, self._numeric(operand))
            case Call():
                return self._call(node)
            case Item(name, index):
                return self._item(name, self._numeric(index))
            case Relation():
                return all(flattened(self._holds(node)))

    def _holds(self, node: Node) -> Any:
        """A condition item by item, where on its own it must hold for every item."""
        match node:
            case Relation(signs, operands):
                sides = [itemwise(denoised, self._numeric(operand)) for operand in operands]
                pairs = zip(signs, sides, sides[1:], strict=False)
                links = [itemwise(_RELATIONS[sign], a, b) for sign, a, b in pairs]
                return itemwise(lambda *held: all(held), *links)
            case Binary("and" | "or" as sign, left, right):
                return itemwise(_OPERATORS[sign], self._holds(left), self._holds(right))
        raise FormulaError("нужно сравнение, например n < N", "a comparison is wanted, such as n < N")

    def _numeric(self, node: Node, sign: str = "") -> Any:
        value = self.value(node)
        if isinstance(value, (bool, str)) and sign not in ("and", "or"):
            raise FormulaError("на месте числа стоит условие или слово", "a condition or a word is no number")
        return value

    def _named(self, name: str) -> Any:
        if name in self.values:
            return self.values[name]
        if name in CONSTANTS:
            return CONSTANTS[name]
        raise FormulaError(*unknown(Text("неизвестная величина", "unknown name"), name, self.values).text)

    def _item(self, name: str, index: Any) -> Any:
        items, first = self._named(name), self.first_index(name)
        is_index = isinstance(index, Decimal) and is_whole(index)
        if not (isinstance(items, list) and is_index and first <= index < first + len(items)):
            raise FormulaError(f"у «{name}» нет элемента {index}", f'"{name}" has no item {index}')
        return items[int(index) - first]

    def _call(self, call: Call) -> Any:
        check_call(call)
        name, counter = call.function, bound_name(call) or ""
        match name, call.arguments:
            case "if", (condition, then, otherwise):
                return self._either(self._holds(condition), then, otherwise)
            case "only", (items, condition):
                return _selected(self._numeric(items), self._holds(condition))
            case "count", (condition,) if is_condition(condition):
                held = flattened(self._holds(condition))
                return None if None in held else Decimal(sum(held))
            case "each", (term, _, items):
                return self._each(term, counter, len(flattened(self._numeric(items))))
            case "integral", (term, _, low, high):
                return self._integral(term, counter, self._limit(low), self._limit(high))
        if name in LIST_FUNCTIONS:
            terms = self._series(call, counter) if counter else [self._numeric(a) for a in call.arguments]
            numbers = flattened(terms)
            return None if None in numbers else _defined(LIST_FUNCTIONS[name], numbers)
        function = FUNCTIONS[name]
        compute = function.by_hand if function.by_hand and name in self.by_hand else function.compute
        return itemwise(compute, *map(self._numeric, call.arguments))

    def _either(self, held: Any, then: Node, otherwise: Node) -> Any:
        """The branch that is not taken may have no value."""
        if not isinstance(held, list):
            return None if held is None else self._numeric(then if held else otherwise)
        branches = {True: self._numeric(then), False: self._numeric(otherwise), None: None}
        _common_length(held, *branches.values())
        return [_item_of(branches[taken], index) for index, taken in enumerate(held)]

    def _with(self, name: str, value: Decimal, term: Node) -> Any:
        outer, self.values = self.values, {**self.values, name: value}
        try:
            return self._numeric(term)
        finally:
            self.values = outer

    def _spend(self, terms: int | Decimal) -> None:
        self.terms_left -= int(min(terms, MAX_TERMS + 1))
        if self.terms_left < 0:
            raise FormulaError(f"в сумме больше {MAX_TERMS} слагаемых", f"a sum has over {MAX_TERMS} terms")

    def _series(self, call: Call, counter: str) -> list[Any]:
        first, last = map(self._numeric, call.arguments[2:])
        if not all(isinstance(limit, Decimal) and is_whole(limit) for limit in (first, last)):
            return [None]
        self._spend(max(last - first + 1, 0) if max(abs(first), abs(last)) <= 10**15 else MAX_TERMS + 1)
        return [self._with(counter, Decimal(k), call.arguments[0]) for k in range(int(first), int(last) + 1)]

    def _each(self, term: Node, counter: str, length: int) -> list[Any]:
        self._spend(length)
        return [_item_of(self._with(counter, Decimal(index + 1), term), index) for index in range(length)]

    def _limit(self, node: Node) -> Any:
        """Arithmetic gives no infinite value, but a limit may be one."""
        return -self._named("infinity") if node == Negation(Name("infinity")) else self._numeric(node)

    def _integral(self, term: Node, variable: str, low: Any, high: Any) -> Any:
        if "integral" in (inner.function for inner in walk(term) if isinstance(inner, Call)):
            raise FormulaError("интеграл под интегралом не вычисляется", "integrals cannot be nested")
        sample = self._with(variable, ONE, term)

        def of_item(index: int) -> Any:
            def integrand(x: Decimal) -> Any:
                inner = _Evaluation({**self.values, variable: x}, (), self.first_index)
                return _item_of(inner._numeric(term), index)

            return _defined(integral, integrand, _item_of(low, index), _item_of(high, index))

        length = _common_length(sample, low, high)
        return of_item(0) if length is None else [of_item(index) for index in range(length)]


def _item_of(value: Any, index: int) -> Any:
    """A single value stands for every item."""
    if isinstance(value, list) and index >= len(value):
        raise FormulaError(*_UNEQUAL_LISTS)
    return value[index] if isinstance(value, list) else value


def _selected(items: Any, held: Any) -> list[Any] | None:
    items, held = flattened(items), flattened(held)
    _common_length(items, held)
    return None if None in held else list(compress(items, held))
