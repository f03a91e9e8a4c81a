"""Checking a task's givens, and turning them into exact decimals and back."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from problem_bank.declaring.declaration import Declared
from problem_bank.declaring.quantities import Kind, Quantity
from problem_bank.formula.evaluate import evaluate
from problem_bank.formula.functions import CONSTANTS
from problem_bank.formula.syntax import names_in, parse
from problem_bank.numbers import is_whole, to_decimal
from problem_bank.text import Text, UserError, at_place, unknown

MAX_LIST_LENGTH = 200
MAX_NESTING = 12
LARGEST, SMALLEST = Decimal("1e15"), Decimal("1e-30")


def read_givens(problem: Declared, raw: Mapping[str, Any]) -> dict[str, Any]:
    given = {name: read_given(problem, name, value) for name, value in raw.items() if value is not None}
    missing = [name for name, q in problem.given.items() if name not in given and not q.is_optional]
    if missing:
        raise UserError(f"не задано: {', '.join(missing)}", f"not given: {', '.join(missing)}")
    for group in problem.one_of:
        if sum(name in given for name in group) != 1:
            names = ", ".join(group)
            raise UserError(f"нужно задать ровно одно из: {names}", f"give exactly one of: {names}")
    for group in problem.same_length:
        lengths = {name: len(given[name]) for name in group if name in given}
        if len(set(lengths.values())) > 1:
            sizes = ", ".join(f"{name}: {length}" for name, length in lengths.items())
            raise UserError(f"списки должны быть одной длины ({sizes})", f"lists differ in length ({sizes})")
    _check_rules(problem, given)
    problem.validate(given)
    return {name: given[name] for name in problem.given if name in given}


def read_given(problem: Declared, name: str, raw: Any) -> Any:
    quantity = given_quantity(problem, name)
    with at_place(name):
        if quantity.kind is Kind.STRUCTURE:
            return _read_structure(raw, MAX_NESTING)
        if quantity.depth == 1 and not isinstance(raw, list | tuple):
            raw = [raw]
        return _read(quantity, raw, quantity.depth)


def given_quantity(problem: Declared, name: str) -> Quantity:
    if name not in problem.given:
        raise unknown(Text("неизвестная величина", "unknown given"), name, problem.given)
    return problem.given[name]


def plain(value: Any) -> Any:
    """The value for JSON: decimals become ints and floats."""
    if isinstance(value, Decimal):
        return int(value) if is_whole(value) and value.copy_abs() <= LARGEST else float(value)
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, dict):
        return {name: plain(item) for name, item in value.items()}
    return value


def _check_rules(problem: Declared, given: Mapping[str, Any]) -> None:
    for condition, complaint in problem.rules:
        names = names_in(condition) - (CONSTANTS.keys() - problem.given.keys())
        if names <= given.keys() and not evaluate(parse(condition), given):
            shown = ", ".join(f"{name} = {_brief(given[name])}" for name in problem.given if name in names)
            raise UserError(f"{complaint.ru} ({shown})", f"{complaint.en} ({shown})")


def _brief(value: Any) -> str:
    text = str(plain(value))
    return text if len(text) <= 120 else text[:120] + "…"


def _read(quantity: Quantity, raw: Any, depth: int) -> Any:
    if not depth:
        return _read_option(quantity, raw) if quantity.kind is Kind.CHOICE else _read_number(quantity, raw)
    if not isinstance(raw, list | tuple):
        raise UserError(f"нужен список, а не {_brief(raw)}", f"a list is wanted, not {_brief(raw)}")
    if not raw and not quantity.may_be_empty:
        raise UserError("список пуст", "the list is empty")
    return [_read(quantity, item, depth - 1) for item in _limited(raw)]


def _limited(items: Any) -> Any:
    if len(items) > MAX_LIST_LENGTH:
        raise UserError(
            f"в списке больше {MAX_LIST_LENGTH} значений", f"the list has over {MAX_LIST_LENGTH} values"
        )
    return items


def _read_option(quantity: Quantity, raw: Any) -> str:
    values = [option.value for option in quantity.options]
    if str(raw) not in values:
        raise unknown(Text("неизвестное значение", "unknown value"), raw, values)
    return str(raw)


def _decimal(raw: Any) -> Decimal:
    if isinstance(raw, bool) or not isinstance(raw, int | float | Decimal):
        raise UserError(f"нужно число, а не «{_brief(raw)}»", f'a number is wanted, not "{_brief(raw)}"')
    value = to_decimal(raw)
    if not value.is_finite() or (value and not SMALLEST <= value.copy_abs() <= LARGEST):
        raise UserError("число вне пределов от 1e-30 до 1e15", "the number is outside 1e-30 to 1e15")
    # Through plain(), so that the key comes from the very number that the record keeps.
    return to_decimal(plain(value))


def _read_number(quantity: Quantity, raw: Any) -> Decimal:
    value = _decimal(raw)
    if quantity.is_possible(value):
        return value
    if quantity.kind is Kind.PROBABILITY:
        cause = Text("вероятность должна лежать между 0 и 1", "a probability must lie between 0 and 1")
    elif quantity.kind is Kind.COUNT and not is_whole(value):
        cause = Text("нужно целое число", "a whole number is wanted")
    elif quantity.may_be_zero:
        cause = Text("значение не может быть отрицательным", "the value cannot be negative")
    else:
        cause = Text("значение должно быть больше нуля", "the value must be above zero")
    raise UserError(f"{cause.ru}, а задано {plain(value)}", f"{cause.en}, and {plain(value)} is given")


def _read_structure(raw: Any, depth_left: int) -> Any:
    if depth_left < 0:
        raise UserError("слишком глубокая вложенность", "nested too deeply")
    if isinstance(raw, list | tuple):
        return [_read_structure(item, depth_left - 1) for item in _limited(raw)]
    if isinstance(raw, dict):
        return {str(name): _read_structure(item, depth_left - 1) for name, item in _limited(raw).items()}
    return raw if isinstance(raw, str) else _decimal(raw)
