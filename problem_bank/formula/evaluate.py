"""Computing a formula. Lists go item by item; what has no value (1/0, ln 0) is None."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection, Mapping
from decimal import Decimal, localcontext
from functools import lru_cache
from typing import Any

from problem_bank.formula.functions import CONSTANTS, FUNCTIONS, LIST_FUNCTIONS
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
)
from problem_bank.numbers import ARITHMETIC, ONE, SUMS, denoised, is_whole
from problem_bank.text import Text, unknown

MAX_TERMS = 5000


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


def check_call(call: Call) -> None:
    name = call.function
    if name not in FUNCTIONS and name not in LIST_FUNCTIONS:
        known = [*FUNCTIONS, *LIST_FUNCTIONS]
        raise FormulaError(*unknown(Text("неизвестная функция", "unknown function"), name, known).text)
    if name in FUNCTIONS and len(call.arguments) != (arity := FUNCTIONS[name].arity):
        raise FormulaError(f"число аргументов функции {name} — {arity}", f"{name} takes {arity} argument(s)")


def flattened(value: Any) -> list[Any]:
    return [leaf for item in value for leaf in flattened(item)] if isinstance(value, list) else [value]


def itemwise(function: Callable[..., Any], *arguments: Any) -> Any:
    lengths = {len(argument) for argument in arguments if isinstance(argument, list)}
    if len(lengths) > 1:
        raise FormulaError("списки в формуле разной длины", "the formula's lists differ in length")
    if lengths:
        length = lengths.pop()
        columns = [a if isinstance(a, list) else [a] * length for a in arguments]
        return [itemwise(function, *row) for row in zip(*columns, strict=True)]
    return _defined(function, *arguments)


def _defined(function: Callable[..., Any], *arguments: Any) -> Any:
    if any(argument is None for argument in arguments):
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
            case Name(name):
                return self._named(name)
            case Number(value):
                return value
            case Binary(sign, left, right):
                return itemwise(_OPERATORS[sign], self._numeric(left, sign), self._numeric(right, sign))
            case Negation(operand):
                return itemwise(Decimal.copy_negate, self._numeric(operand))
            case Call():
                return self._call(node)
            case Item(name, index):
                return self._item(name, self._numeric(index))
            case Relation(signs, operands):
                sides = [itemwise(denoised, self._numeric(operand)) for operand in operands]
                pairs = zip(signs, sides, sides[1:], strict=False)
                return all(all(flattened(itemwise(_RELATIONS[sign], a, b))) for sign, a, b in pairs)

    def _numeric(self, node: Node, sign: str = "") -> Any:
        value = self.value(node)
        if isinstance(value, bool | str) and sign not in ("and", "or"):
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
        name = call.function
        if name in LIST_FUNCTIONS:
            counter = bound_name(call)
            items = self._series(call, counter) if counter else [self._numeric(a) for a in call.arguments]
            numbers = flattened(items)
            return None if None in numbers else _defined(LIST_FUNCTIONS[name], numbers)
        check_call(call)
        function = FUNCTIONS[name]
        compute = function.by_hand if function.by_hand and name in self.by_hand else function.compute
        return itemwise(compute, *map(self._numeric, call.arguments))

    def _series(self, call: Call, counter: str) -> list[Any]:
        first, last = map(self._numeric, call.arguments[2:])
        if not all(isinstance(limit, Decimal) and is_whole(limit) for limit in (first, last)):
            return [None]
        self.terms_left -= max(last - first + 1, 0)
        if self.terms_left < 0 or max(abs(first), abs(last)) > 10**15:
            raise FormulaError(f"в сумме больше {MAX_TERMS} слагаемых", f"a sum has over {MAX_TERMS} terms")
        outer, terms = self.values, []
        for k in range(int(first), int(last) + 1):
            self.values = {**outer, counter: Decimal(k)}
            terms.append(self._numeric(call.arguments[0]))
        self.values = outer
        return terms
