"""Finding problem types. A family's folder is imported when one of its types is first wanted."""

from __future__ import annotations

import pkgutil
from functools import cache
from importlib import import_module

from problem_bank import families
from problem_bank.solving.problem import Family, Problem
from problem_bank.text import Text, unknown


@cache
def family_names() -> tuple[str, ...]:
    return tuple(module.name for module in pkgutil.iter_modules(families.__path__) if module.ispkg)


def family(name: str) -> Family:
    found: Family = import_module(f"{families.__name__}.{name}").FAMILY
    return found


@cache
def problems_of(family_name: str) -> dict[str, Problem]:
    package = import_module(f"{families.__name__}.{family_name}")
    modules = [import_module(f"{package.__name__}.{m.name}") for m in pkgutil.iter_modules(package.__path__)]
    types = {
        member.id: member
        for module in modules
        for member in vars(module).values()
        if isinstance(member, type)
        and issubclass(member, Problem)
        and member.id.startswith(f"{family_name}.")
    }
    return {type_id: types[type_id]() for type_id in sorted(types)}


def all_problems() -> list[Problem]:
    ordered = sorted(family_names(), key=lambda name: family(name).position)
    return [problem for name in ordered for problem in problems_of(name).values()]


def find_problem(type_id: str) -> Problem:
    family_name = type_id.partition(".")[0]
    if family_name in family_names() and type_id in problems_of(family_name):
        return problems_of(family_name)[type_id]
    known = [problem.id for problem in all_problems()]
    raise unknown(Text("неизвестный тип задачи", "unknown type"), type_id, known)
