"""The grammar of formulas and the tree that it gives. No formula is ever run as Python."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from problem_bank.text import UserError

if TYPE_CHECKING:
    from lark import Lark

MAX_LENGTH = 5000
MAX_DEPTH = 120

_GRAMMAR = r"""
?start: either
?either: both | either OR both -> binary
?both: relation | both AND relation -> binary
?relation: sum | sum (RELATION sum)+ -> relation
?sum: product | sum (PLUS | MINUS) product -> binary
?product: signed | product TIMES signed -> binary
?signed: power | MINUS signed -> negation | PLUS signed -> plus
?power: atom | atom POWER signed -> binary
?atom: NUMBER -> number
    | NAME -> name
    | NAME "(" either (_COMMA either)* ")" -> call
    | NAME "[" sum "]" -> item
    | "(" either ")"

OR: "or"
AND: "and"
RELATION: "<=" | ">=" | "!=" | "==" | "<" | ">" | "="
PLUS: "+"
MINUS: "-"
POWER.2: "^" | "**"
TIMES: "*" | "/"
_COMMA: "," | ";"
NUMBER: /([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]{1,4})?/
NAME: /[^\W\d]\w*/
%ignore /\s+/
"""


class FormulaError(UserError):
    """A formula that cannot be read or computed."""


@dataclass(frozen=True, slots=True)
class Number:
    value: Decimal


@dataclass(frozen=True, slots=True)
class Name:
    name: str


@dataclass(frozen=True, slots=True)
class Item:
    """`p[2]`: an item of a list, by its printed index."""

    name: str
    index: Node


@dataclass(frozen=True, slots=True)
class Negation:
    operand: Node


@dataclass(frozen=True, slots=True)
class Binary:
    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, slots=True)
class Relation:
    """`a < b <= c`"""

    operators: tuple[str, ...]
    operands: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Call:
    function: str
    arguments: tuple[Node, ...]


Node = Number | Name | Item | Negation | Binary | Relation | Call


@cache
def _parser() -> Lark:
    from lark import Lark, Transformer

    class Builder(Transformer[Any, Node]):
        def number(self, parts: list[Any]) -> Node:
            return Number(Decimal(str(parts[0])))

        def name(self, parts: list[Any]) -> Node:
            return Name(str(parts[0]))

        def item(self, parts: list[Any]) -> Node:
            return Item(str(parts[0]), parts[1])

        def negation(self, parts: list[Any]) -> Node:
            return Negation(parts[1])

        def plus(self, parts: list[Any]) -> Any:
            return parts[1]

        def binary(self, parts: list[Any]) -> Node:
            return Binary(str(parts[1]).replace("**", "^"), parts[0], parts[2])

        def relation(self, parts: list[Any]) -> Node:
            return Relation(tuple(str(sign).replace("==", "=") for sign in parts[1::2]), tuple(parts[::2]))

        def call(self, parts: list[Any]) -> Node:
            return Call(str(parts[0]), tuple(parts[1:]))

    return Lark(_GRAMMAR, parser="lalr", transformer=Builder())


@lru_cache(maxsize=4096)
def parse(source: str) -> Node:
    from lark import UnexpectedInput, UnexpectedToken

    if len(source) > MAX_LENGTH:
        raise FormulaError(
            f"формула длиннее {MAX_LENGTH} знаков", f"the formula is longer than {MAX_LENGTH} characters"
        )
    try:
        tree: Any = _parser().parse(source)
    except UnexpectedInput as error:
        if isinstance(error, UnexpectedToken) and error.token.type == "$END":
            raise FormulaError(
                f"формула «{source}» оборвана: не хватает скобки или числа",
                f'the formula "{source}" ends too soon: a bracket or a number is missing',
            ) from None
        place = error.pos_in_stream or 0
        rest = source[place : place + 12]
        raise FormulaError(
            f"формула «{source}» не читается со знака {place + 1}: «{rest}»",
            f'the formula "{source}" cannot be read from character {place + 1}: "{rest}"',
        ) from None
    node: Node = tree
    if _depth(node) > MAX_DEPTH:
        raise FormulaError("в формуле слишком много вложенных действий", "the formula is nested too deeply")
    return node


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Binary(_, left, right):
            return left, right
        case Call(_, parts) | Relation(_, parts):
            return parts
        case Negation(inner) | Item(_, inner):
            return (inner,)
    return ()


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node):
        yield from walk(child)


def bound_name(node: Node) -> str | None:
    """The `k` of `sum(term, k, first, last)`, and likewise for a product, an integral or `each`."""
    match node:
        case Call("sum" | "prod" | "integral", (_, Name(name), _, _)) | Call("each", (_, Name(name), _)):
            return name
    return None


def free_names(node: Node) -> frozenset[str]:
    if bound := bound_name(node):
        term, _, *limits = children(node)
        return (free_names(term) - {bound}).union(*map(free_names, limits))
    own = {node.name} if isinstance(node, Name | Item) else set()
    return frozenset(own.union(*map(free_names, children(node))))


@lru_cache(maxsize=4096)
def names_in(source: str) -> frozenset[str]:
    return free_names(parse(source))


@lru_cache(maxsize=4096)
def functions_in(source: str) -> frozenset[str]:
    return frozenset(node.function for node in walk(parse(source)) if isinstance(node, Call))


def _depth(node: Node) -> int:
    depth, level = 0, [node]
    while level:
        depth, level = depth + 1, [child for parent in level for child in children(parent)]
    return depth
