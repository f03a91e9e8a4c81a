"""Typesetting a formula: in symbols, or with the numbers put in."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from problem_bank.formula.evaluate import evaluate
from problem_bank.formula.functions import FUNCTIONS
from problem_bank.formula.shapes import REARRANGING
from problem_bank.formula.syntax import (
    Binary,
    Call,
    Item,
    Name,
    Negation,
    Node,
    Number,
    Relation,
    bound_name,
    free_names,
)
from problem_bank.numbers import MINUS, NO_BREAK_SPACE, ONE, ZERO, for_print, is_whole
from problem_bank.text import Text
from problem_bank.typeset.laplace import centred
from problem_bank.typeset.model import (
    BigOperator,
    Fenced,
    Fraction,
    Operator,
    Root,
    Row,
    Run,
    Scripts,
)
from problem_bank.typeset.notation import name_as_symbol
from problem_bank.typeset.pieces import (
    Binding,
    Piece,
    elided,
    ends_raised,
    joined,
    later_factor,
    over_j,
    raised,
    reads_as_product,
    signed,
    tight,
)
from problem_bank.typeset.plain import plain_math
from problem_bank.typeset.symbols import Symbols, number_row

_RELATION_SIGNS = {"<=": "≤", ">=": "≥", "!=": "≠"}
_FUNCTION_NAMES = {
    "Phi": "Φ",
    "phi": "φ",
    "Gamma": "Γ",
    "Phi_inv": "Φ^{-1}",
    "chi2": "χ^2",
    "median": "Ме",
    "student": "t",
}
_WORDS = {
    "and": Text("и", "and"),
    "or": Text("или", "or"),
    "if": Text(", если ", " if "),
    "else": Text("; иначе ", ", else "),
    "count": Text("число", "count"),
    "sort": Text("по возрастанию", "sorted"),
    "unique": Text("различные", "distinct"),
    "only": Text("отбор", "only"),
}
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_DOT = Run("·")


@dataclass(frozen=True)
class Typesetter:
    """`path` picks the item of each list; `looked_up` puts in the values of tabulated functions too."""

    scope: Symbols
    with_numbers: bool = False
    path: tuple[int, ...] = ()
    looked_up: bool = False
    flat: bool = False
    counters: dict[str, Decimal] = field(default_factory=dict)
    variable: str = ""
    """Of the integral that this stands under: it has no one value."""
    whole_lists: bool = False
    """A list stands for all its items, so it is numbered by j, apart from the item i that is being found."""

    def row(self, node: Node) -> Row:
        return self.piece(centred(node) if self.scope.conventions.laplace == "centred" else node).row

    def piece(self, node: Node) -> Piece:
        match node:
            case Number(value):
                return signed(self.scope.number(value), value)
            case Name(name):
                return self._name(name, self.path)
            case Item(name, index):
                return self._item(name, index)
            case Negation(operand):
                return Piece((Run(MINUS), *self.piece(operand).within(Binding.PRODUCT)), Binding.NEGATIVE)
            case Relation(signs, operands):
                row = self.piece(operands[0]).row
                for sign, operand in zip(signs, operands[1:], strict=True):
                    row += (Operator(_RELATION_SIGNS.get(sign, sign), True), *self.piece(operand).row)
                return Piece(row, Binding.SUM)
            case Binary():
                return self._binary(node)
            case Call():
                return self._call(node)

    def _value(self, node: Node) -> Any:
        values = {**self.scope.values, **self.counters}
        return evaluate(node, values, first_index=self.scope.narration.first_index)

    def _name(self, name: str, path: tuple[int, ...]) -> Piece:
        if name in self.counters:
            return Piece(self.scope.number(self.counters[name]))
        value = None if name == self.variable else _at(self.scope.values.get(name), path)
        index = path[0] if path and isinstance(self.scope.values.get(name), list) else None
        if self.with_numbers and isinstance(value, Decimal):
            return signed(self.scope.numeral(name, value, index), value)
        symbol = self.scope.symbol(name, index)
        if self.whole_lists and isinstance(value, list):
            symbol = over_j(symbol)
        if any(isinstance(node, Operator) for node in symbol) and symbol[-1] != Run(")"):
            return Piece(symbol, Binding.SUM)
        return Piece(symbol, Binding.POWER if ends_raised(symbol) else Binding.ATOM)

    def _item(self, name: str, index: Node) -> Piece:
        if name in self.scope.narration.quantities and (self.with_numbers or isinstance(index, Number)):
            return self._name(name, (int(self._value(index)) - self.scope.narration.first_index(name),))
        first = (self.scope.symbol(name) or self.scope.notation(name_as_symbol(name)))[0]
        return Piece((Scripts(first.base if isinstance(first, Scripts) else (first,), self._script(index)),))

    def _script(self, node: Node) -> Row:
        return tight(replace(self, flat=True).piece(node).row)

    def _binary(self, node: Binary) -> Piece:
        if node.operator in ("and", "or"):
            return self._connected(node)
        if node.operator == "^":
            return raised(self.piece(node.left), self._script(node.right))
        if node.operator == "/" and not self.flat:
            inner = replace(self, flat=True)
            return Piece((Fraction(inner.piece(node.left).row, inner.piece(node.right).row),), Binding.POWER)
        is_of_counters = self.with_numbers and set() < free_names(node) <= self.counters.keys()
        if (
            is_of_counters
            and node.operator in ("+", "-", "*")
            and isinstance(value := self._value(node), Decimal)
            and is_whole(value)
        ):
            return signed(self.scope.number(value), value)
        if node.operator in ("+", "-") and self._counts_to_zero(node.right):
            return self.piece(node.left)
        left, right = self.piece(node.left), self.piece(node.right)
        binding = Binding.NEGATIVE if left.binding is Binding.NEGATIVE else Binding.PRODUCT
        if node.operator == "/":
            return Piece((*left.within(Binding.NEGATIVE), Run("/"), *right.within(Binding.POWER)), binding)
        if node.operator == "*":
            first, second = left.within(Binding.NEGATIVE), later_factor(right)
            between = () if reads_as_product(first, second) and not self.with_numbers else (_DOT,)
            return Piece((*first, *between, *second), binding)
        needs_brackets = right.binding is Binding.NEGATIVE or node.operator == "-"
        second = right.within(Binding.PRODUCT) if needs_brackets else right.row
        return Piece((*left.row, Operator(node.operator.replace("-", MINUS), True), *second), Binding.SUM)

    def _counts_to_zero(self, node: Node) -> bool:
        """The first term of a sum reads λ, not λ + 0·μ."""
        if isinstance(node, Binary) and node.operator == "*":
            return self._counts_to_zero(node.left) or self._counts_to_zero(node.right)
        return isinstance(node, Name) and self.counters.get(node.name) == 0

    def _connected(self, node: Binary) -> Piece:
        left, right = (
            (Fenced(self.piece(side).row),)
            if isinstance(side, Binary) and side.operator != node.operator
            else self.piece(side).row
            for side in (node.left, node.right)
        )
        return Piece((*left, Operator(_WORDS[node.operator](self.scope.language), True), *right), Binding.SUM)

    def _either(self, condition: Node, then: Node, otherwise: Node) -> Piece:
        """With the numbers put in, only the branch that is taken."""
        if self.with_numbers and self.variable not in free_names(condition):
            taken = self._value(Call("if", (condition, Number(ONE), Number(ZERO))))
            return self.piece(then if _at(taken, self.path) else otherwise)
        when, if_not = (
            Run(_WORDS[word](self.scope.language).replace(" ", NO_BREAK_SPACE)) for word in ("if", "else")
        )
        rows = [self.piece(node).row for node in (then, condition, otherwise)]
        return Piece((*rows[0], when, *rows[1], if_not, *rows[2]), Binding.SUM)

    def _over_a_list(self, call: Call) -> Piece:
        if call.function == "each":
            item = {bound_name(call) or "": Decimal(self.path[0] + 1)} if self.path else {}
            return replace(self, counters={**self.counters, **item}).piece(call.arguments[0])
        if self.with_numbers:
            return self._result(call)
        if call.function == "index":
            return Piece(self.scope.notation("i"))
        return self._applied(call.function, replace(self, whole_lists=True)._arguments(call))

    def _call(self, call: Call) -> Piece:
        name, arguments = call.function, call.arguments
        if name == "if" and len(arguments) == 3:
            return self._either(*arguments)
        if name in ("each", "count", *REARRANGING):
            return self._over_a_list(call)
        if name in ("sum", "prod", "cumsum", "cumprod", "integral") and (
            len(arguments) == 1 or bound_name(call)
        ):
            return self._written_out(call) if self.with_numbers else self._big_operator(call)
        is_looked_up = self.looked_up and name in FUNCTIONS and FUNCTIONS[name].table
        if self.with_numbers and (is_looked_up or name in ("diff", "median")):
            return self._result(call)
        if name == "exp":
            power = self._script(arguments[0])
            is_short = len(plain_math(power)) <= 16 and not any(ends_raised((node,)) for node in power)
            if is_short and "/" not in plain_math(power):
                return Piece((Scripts((Run("e", italic=True),), sup=power),), Binding.POWER)
        if name == "binom" and len(arguments) == 2:
            lower, upper = map(self._script, arguments)
            return Piece((Scripts((Run("C", italic=True),), lower, upper),), Binding.POWER)
        return self._applied(name, self._arguments(call))

    def _arguments(self, call: Call) -> list[Piece]:
        if self.with_numbers and call.function in ("min", "max") and len(call.arguments) == 1:
            return elided(self._terms(call))
        return [self.piece(argument) for argument in call.arguments]

    def _applied(self, name: str, arguments: list[Piece]) -> Piece:
        first = arguments[0]
        if name == "sqrt":
            return Piece((Root(first.row),), Binding.POWER)
        if name in _FENCES:
            return Piece((Fenced(first.row, *_FENCES[name]),))
        if name == "fact":
            return Piece((*first.within(Binding.ATOM), Run("!")), Binding.POWER)
        if name == "diff":
            return Piece((Run("Δ"), *first.within(Binding.ATOM)))
        if name == "round":
            return first
        if name in ("ln", "lg") and first.binding is Binding.ATOM and not isinstance(first.row[0], Fenced):
            return Piece((Run(name + NO_BREAK_SPACE), *first.row), Binding.POWER)
        inside = joined(
            [piece.row for piece in arguments], Run(self.scope.separator.replace(" ", NO_BREAK_SPACE))
        )
        if name in _FUNCTION_NAMES:
            return Piece((*self.scope.notation(_FUNCTION_NAMES[name]), Fenced(inside)))
        if name in _WORDS:
            return Piece((Run(_WORDS[name](self.scope.language)), Fenced(inside)))
        is_word = name in FUNCTIONS or name in ("min", "max", "sum", "prod")
        return Piece(
            (*((Run(name),) if is_word else self.scope.notation(name_as_symbol(name))), Fenced(inside))
        )

    def _result(self, call: Call) -> Piece:
        computed = call
        if call.function == "Phi_inv" and self.scope.conventions.laplace == "centred":
            # The printed argument is that of the centred table, a half less than the probability.
            computed = replace(call, arguments=(Binary("+", call.arguments[0], Number(Decimal("0.5"))),))
        value = _at(self._value(computed), self.path)
        if not isinstance(value, Decimal):
            return self._applied(call.function, self._arguments(call))
        value = for_print(value, call.function == "Phi", self.scope.digits)
        if call.function == "Phi" and self.scope.conventions.laplace == "centred":
            value -= Decimal("0.5")
            return signed(self.scope.number(value), value)
        return signed(number_row(value, self.scope.language), value)

    def _big_operator(self, call: Call) -> Piece:
        sign = {"prod": "∏", "cumprod": "∏", "integral": "∫"}.get(call.function, "∑")
        counter = bound_name(call)
        inside = (
            replace(self, variable=counter or "", looked_up=False) if sign == "∫" else replace(self, path=())
        )
        term = inside.piece(call.arguments[0]).within(Binding.PRODUCT)
        if counter is None:
            if call.function not in ("cumsum", "cumprod"):
                return Piece((BigOperator(sign), *term), Binding.PRODUCT)
            running = BigOperator(sign, tight(self.scope.notation("j=1")), self.scope.notation("i"))
            return Piece((running, *over_j(term)), Binding.PRODUCT)
        symbol, (first, last) = self.scope.symbol(counter), map(self._script, call.arguments[2:])
        if call.function == "integral":
            differential = (Run(NO_BREAK_SPACE), Run("d", italic=True), *symbol)
            return Piece((BigOperator(sign, first, last), *term, *differential), Binding.PRODUCT)
        return Piece((BigOperator(sign, (*symbol, Run("="), *first), last), *term), Binding.PRODUCT)

    def _terms(self, call: Call) -> list[Piece]:
        term, counter = call.arguments[0], bound_name(call)
        if counter:
            first, last = (int(self._value(limit)) for limit in call.arguments[2:])
            counters = [{**self.counters, counter: Decimal(k)} for k in range(first, last + 1)]
            return [replace(self, counters=each).piece(term) for each in counters]
        paths = _paths(self._value(term))
        if call.function in ("cumsum", "cumprod") and self.path:
            paths = paths[: self.path[0] + 1]
        return [replace(self, path=path).piece(term) for path in paths]

    def _written_out(self, call: Call) -> Piece:
        if call.function == "integral":
            return self._big_operator(call)
        terms = elided(self._terms(call))
        if len(terms) <= 1:
            return terms[0] if terms else Piece((Run("1" if call.function == "prod" else "0"),))
        if call.function in ("prod", "cumprod"):
            factors = [terms[0].within(Binding.PRODUCT), *map(later_factor, terms[1:])]
            return Piece(joined(factors, _DOT), Binding.PRODUCT)
        rows = [
            term.within(Binding.PRODUCT) if term.binding <= Binding.NEGATIVE else term.row for term in terms
        ]
        return Piece(joined(rows, Operator("+", True)), Binding.SUM)


def _at(value: Any, path: tuple[int, ...]) -> Any:
    for index in path:
        value = value[index] if isinstance(value, list) and index < len(value) else value
    return value


def _paths(value: Any) -> list[tuple[int, ...]]:
    if not isinstance(value, list):
        return [()]
    return [(index, *rest) for index, item in enumerate(value) for rest in _paths(item)]
