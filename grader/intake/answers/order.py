"""What the order of values says: which answer each is in turn, and which item of a list."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, pairwise
from typing import Any

from grader.intake.answers.keys import fits
from grader.intake.answers.sheet import Question, Task
from grader.intake.answers.values import Form, Value
from grader.reading.amounts import numbers_in
from grader.reading.symbols import Symbol, moments, parse_symbol
from grader.reading.vocabulary import ORDINAL, number_of
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

_NUMBERED = re.compile(
    r"(?i)(?:№|\b(?:вопрос|элемент|интервал|завод|отказ|номер|item|question)\w{0,2}) ?(\d\d?)\b(?![.,]\d)"
    rf"|\b({ORDINAL})"
)
_SEVERAL = re.compile(r"(?:,| и| and| или| or) \d\d?\b(?![.,]\d)")
_AT_THE_START = ("0", "1", "1,0", "1.0", "1,000")


def may_be(value: Value, item: IssuedAnswer) -> bool:
    """Whether it has the answer's form."""
    if value.form in (Form.ABSENT, Form.WORDS):
        return True
    if item.kind is Kind.CHOICE:
        return item.label in value.options
    return value.form is Form.NUMBER or (item.kind is Kind.FORMULA and value.form is Form.FORMULA)


def in_turn(values: list[Value], questions: list[Question]) -> list[IssuedAnswer]:
    """The answer of each value, if there are as many values as answers, or as one list has items."""
    numeric = [question.items for question in questions if question.kind.is_numeric]
    worded = [question.items for question in questions if not question.kind.is_numeric]
    orders = [[item for question in questions for item in question.items], list(chain(*numeric))]
    if len(set(map(len, numeric))) == 1:  # lists may go interval by interval
        orders.append(list(chain(*zip(*numeric, strict=True))))
    orders.append(list(chain(*worded)))
    lists = [question.items for question in questions if len(question.items) == len(values) > 1]

    def hits(order: list[IssuedAnswer]) -> int:
        return sum(map(fits, values, order))

    orders += [items for items in lists if len(lists) == 1 or hits(items) * 2 >= len(items)]
    orders = [order for order in orders if len(order) == len(values) and all(map(may_be, values, order))]
    return max(orders, key=hits, default=[])


def positions(
    values: list[Value], symbols: list[Symbol | None], question: Question, task: Task
) -> list[tuple[int | None, bool]]:
    """Which item of a list each value is, if that is known, and whether the paper says so outright."""
    count = len(question.items)
    said = [_moment(value, symbol) for value, symbol in zip(values, symbols, strict=True)]
    stated = [_index(value, symbol, question) for value, symbol in zip(values, symbols, strict=True)]
    if None in stated:
        axes = list(_axes(task.given, count))
        axis = max(axes, key=lambda axis: sum(moment in axis for moment in said), default=[])
        stated = [axis.index(at) if at in axis else index for at, index in zip(said, stated, strict=True)]
    kept = list(range(len(values)))
    if len(kept) > count:
        kept = [at for at in kept if values[at].form is not Form.ABSENT]
    if len(kept) == count + 1 and (said[kept[0]] == 0 or values[kept[0]].text in _AT_THE_START):
        kept = kept[1:]  # the moment 0
    is_rising = None in said or said == sorted(moment or 0 for moment in said)
    if len(kept) != count or not is_rising or {stated[at] for at in kept} == set(range(count)):
        return [(index if at in kept else -1, index is not None) for at, index in enumerate(stated)]
    return [(kept.index(at), False) if at in kept else (-1, True) for at in range(len(values))]


def _index(value: Value, symbol: Symbol | None, question: Question) -> int | None:
    own = [(each.number if (each := parse_symbol(item.symbol)) else None) for item in question.items]
    if symbol and symbol.number is not None:
        numbers = own if None not in own else list(range(1, len(own) + 1))
        return numbers.index(symbol.number) if symbol.number in numbers else None
    words = list(_NUMBERED.finditer(value.names[0][0])) if value.names else []
    after = words[-1].string[words[-1].end() :] if words else ""
    if _SEVERAL.match(after) or (value.form is Form.OPTION and re.search("[,;]", after)):
        return None  # «ранг B — № 2, ранг C — № 3» gives the number after its option
    number = (int(words[-1][1]) if words[-1][1] else number_of(words[-1][2])) if words else 0
    setting = value.piece.passage.setting
    number = number or (int(setting.mark) if setting and setting.mark and own[0] != 0 else 0)
    return number - 1 if 0 < number <= len(own) else None


def _moment(value: Value, symbol: Symbol | None) -> float | None:
    """When or for what the value holds: its argument, its subscript, or the number that leads up to it."""
    numbers = moments(symbol.argument or symbol.sub, {}) if symbol else []
    if symbol and numbers and (symbol.argument or numbers[0] > 20):  # a small subscript is an index
        return numbers[-1]
    setting = value.piece.passage.setting
    found = list(numbers_in(setting.row if setting else value.names[0][0] if value.names else ""))
    return found[-1].value if found else None


def _axes(given: dict[str, Any], length: int) -> Iterator[list[Any]]:
    """What a list's items may be told by: a given list, or the ends, middles or starts of intervals."""
    for values in given.values():
        if isinstance(values, list) and all(isinstance(value, int | float) for value in values):
            if len(values) == length == len(set(values)):
                yield from (values, [value / 100 for value in values], [value * 100 for value in values])
            elif len(values) == length + 1:
                yield from (values[1:], [(a + b) / 2 for a, b in pairwise(values)], values[:-1])
