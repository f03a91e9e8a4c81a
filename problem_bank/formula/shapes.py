"""What a formula's tree tells before it is computed: whether its calls are sound, and what it gives."""

from __future__ import annotations

from collections.abc import Collection

from problem_bank.formula.functions import FUNCTIONS, LIST_FUNCTIONS
from problem_bank.formula.syntax import (
    Binary,
    Call,
    FormulaError,
    Item,
    Name,
    Node,
    Relation,
    bound_name,
    children,
)
from problem_bank.text import Text, unknown

# These look at their arguments before computing them. Each is written as it is shown here.
_FORMS = {
    "if": "if(x > 0, a, b)",
    "only": "only(x, x > 0)",
    "each": "each(x[i] - x[1], i, x)",
    "integral": "integral(f, x, 0, t)",
}
REARRANGING = ("sort", "unique", "only", "index")
_GIVING_LISTS = ("cumsum", "cumprod", "diff", "each", *REARRANGING)


def is_condition(node: Node) -> bool:
    return isinstance(node, Relation) or (isinstance(node, Binary) and node.operator in ("and", "or"))


def is_list(node: Node, lists: Collection[str]) -> bool:
    """`lists` names the quantities that are lists."""
    if isinstance(node, Name):
        return node.name in lists
    if isinstance(node, Call) and node.function in (*LIST_FUNCTIONS, *_GIVING_LISTS):
        return node.function in _GIVING_LISTS
    if isinstance(node, Call) and (bound := bound_name(node)):
        term, _, *limits = node.arguments
        return is_list(term, set(lists) - {bound}) or any(is_list(limit, lists) for limit in limits)
    return not isinstance(node, Item) and any(is_list(child, lists) for child in children(node))


def check_call(call: Call) -> None:
    name, arguments = call.function, call.arguments
    if name in FUNCTIONS:
        if len(arguments) != (arity := FUNCTIONS[name].arity):
            raise FormulaError(
                f"число аргументов функции {name} — {arity}", f"{name} takes {arity} argument(s)"
            )
    elif name in _FORMS:
        if not _is_well_formed(name, arguments) and not bound_name(call):
            raise FormulaError(f"{name} пишется так: {_FORMS[name]}", f"{name} is written as {_FORMS[name]}")
    elif name not in LIST_FUNCTIONS:
        known = [*FUNCTIONS, *LIST_FUNCTIONS, *_FORMS]
        raise FormulaError(*unknown(Text("неизвестная функция", "unknown function"), name, known).text)


def _is_well_formed(name: str, arguments: tuple[Node, ...]) -> bool:
    match name, arguments:
        case ("if", (condition, _, _)) | ("only", (_, condition)):
            return is_condition(condition)
    return False
