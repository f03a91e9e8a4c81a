"""`i` in an own problem's formula, unless the file gives that name to something else."""

from __future__ import annotations

from collections.abc import Collection

from problem_bank.formula.functions import LIST_FUNCTIONS
from problem_bank.formula.shapes import is_list
from problem_bank.formula.syntax import Call, Item, Name, free_names, names_in, parse, walk
from problem_bank.text import UserError

ITEM_NUMBER = "i"


def item_by_item(formula: str, lists: Collection[str]) -> str:
    """A formula with `i` in it gives a list as long as the first one that `i` numbers."""
    if ITEM_NUMBER not in names_in(formula):
        return formula
    nodes = list(walk(parse(formula)))
    with_number = [node for node in nodes if ITEM_NUMBER in free_names(node)]
    numbered = [node.name for node in with_number if isinstance(node, Item)]
    for node in with_number:
        match node:
            # sum(x[i]) is surely meant to run over i, and would silently give a list of single terms.
            case Call(name, (term,)) if name in LIST_FUNCTIONS and not (numbered and is_list(term, lists)):
                raise UserError(
                    f"в формуле «{formula}» внутри {name} пишите список целиком: x вместо x[i], "
                    "index(x) вместо i",
                    f'inside {name} in "{formula}" write whole lists: x for x[i], and index(x) for i',
                )
    found = numbered or [node.name for node in nodes if isinstance(node, Name) and node.name in lists]
    if not found:
        raise UserError(
            f"в формуле «{formula}» неясно, в каком списке i — номер; напишите index(список) вместо i",
            f'in "{formula}" it is unclear which list i numbers; write index(list) for i',
        )
    return f"each({formula}, {ITEM_NUMBER}, {found[0]})"
