"""One step of a worked solution: the formula, the numbers put in, the result with its unit."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import zip_longest
from typing import Any

from problem_bank.formula.evaluate import evaluate
from problem_bank.formula.functions import tables_in
from problem_bank.formula.syntax import Call, functions_in, parse
from problem_bank.numbers import denoised
from problem_bank.solving.narration import Step
from problem_bank.text import Text
from problem_bank.typeset.formulas import Typesetter
from problem_bank.typeset.look_ups import look_ups
from problem_bank.typeset.model import Block, Equation, Fenced, Inline, Operator, Paragraph, Row, Run
from problem_bank.typeset.plain import plain_math, plain_text
from problem_bank.typeset.scope import Scope, capitalised

_MOST_ITEMS_WORKED_OUT = 4
_ITEMS_AS_EXAMPLES = 2
_LONGEST_PAIRED = 42
_UNDEFINED = Text(" — значение не определено", ", which is undefined")
_THE_REST = Text("Так же находим остальные значения и получаем:", "Finding the others in the same way gives:")
_BRACKETS = {
    "floor": ("⌊⌋", Text(" — округление вниз до целого", " rounds down to a whole number")),
    "ceil": ("⌈⌉", Text(" — округление вверх до целого", " rounds up to a whole number")),
}


def step_blocks(step: Step, scope: Scope, is_tabled: bool, earlier: Iterable[Step]) -> list[Block]:
    """A long list is worked out for its first items; the rest follow, unless a table will show them."""
    name, value = step.name, scope[step.name]
    opening = capitalised(scope.prose(step.note or scope.narration.quantities[name].name))
    if not scope.symbol(name) and not step.formula:
        return [Paragraph((*opening, ": ", *scope.value(name, value), "."))] if opening else []
    brackets = _brackets_explained(step, scope)
    if brackets and all(_brackets_explained(each, scope) != brackets for each in earlier):
        opening = (*_unpunctuated(opening), " (", *brackets, ")") if opening else brackets
    if opening and not (isinstance(opening[-1], str) and opening[-1].endswith((":", "."))):
        opening = (*opening, ":")
    blocks: list[Block] = [Paragraph(opening, leads=True)] if opening else []
    if not isinstance(value, list):
        return [*blocks, Equation(_worked(step, scope, value, None))]
    if not step.formula:
        return blocks if is_tabled else [*blocks, Equation(scope.prose(f"{{{name}=}}"))]
    if len(value) == 1:
        return [*blocks, Equation(_worked(step, scope, value[0], 0, in_full=True))]
    shown = _items_worked_out(value)
    blocks.append(Equation((_chain([scope.symbol(name), *_in_symbols(step, scope)]),)))
    blocks += _in_pairs([_worked(step, scope, item, index) for index, item in enumerate(value[:shown])])
    if shown < len(value) and not is_tabled:
        blocks += [Paragraph(scope.prose(_THE_REST), leads=True), Equation(scope.prose(f"{{{name}=}}"))]
    return blocks


def table_readings(step: Step, scope: Scope) -> Iterator[Paragraph]:
    """The look-ups that the step's worked-out values need."""
    value = scope[step.name]
    items = _items_worked_out(value) if isinstance(value, list) else _MOST_ITEMS_WORKED_OUT
    for words in look_ups(step.formula, scope, items) if step.formula else ():
        yield Paragraph(scope.prose(words))


def general_formula(step: Step, scope: Scope) -> Row:
    """`symbol = formula`, as a formula sheet prints it."""
    row, brackets = (
        _chain([scope.symbol(step.name), *_in_symbols(step, scope)]),
        _brackets_explained(step, scope),
    )
    words = (node for part in brackets for node in ((Run(part),) if isinstance(part, str) else part))
    return (*row, Run(" ("), *words, Run(")")) if brackets else row


def _items_worked_out(value: list[Any]) -> int:
    return len(value) if len(value) <= _MOST_ITEMS_WORKED_OUT else _ITEMS_AS_EXAMPLES


def _brackets_explained(step: Step, scope: Scope) -> Inline:
    """The font has no such signs, so they stand as a formula, which draws them."""
    called = functions_in(step.formula) if step.formula else ()
    explained: list[Inline] = [
        ("; ", (Fenced((Run("…"),), *signs),), words(scope.language))
        for name, (signs, words) in _BRACKETS.items()
        if name in called
    ]
    return tuple(part for each in explained for part in each)[1:]


def _unpunctuated(words: Inline) -> Inline:
    *before, last = words
    return (*before, last.rstrip(":.") if isinstance(last, str) else last)


def _in_pairs(items: list[Inline]) -> list[Equation]:
    """Short equations stand two to a line."""
    if any(len(plain_text(item)) > _LONGEST_PAIRED for item in items):
        return [Equation(item) for item in items]
    lines = zip_longest(items[::2], items[1::2])
    return [Equation((*left, ";\u2003\u2003", *right) if right else left) for left, right in lines]


def _in_symbols(step: Step, scope: Scope) -> list[Row]:
    return [Typesetter(scope).row(parse(source)) for source in (step.lead, step.formula) if source]


def _worked(step: Step, scope: Scope, value: Any, index: int | None, in_full: bool = False) -> Inline:
    name = step.name
    stages = [scope.symbol(name, index), *(_in_symbols(step, scope) if index is None or in_full else [])]
    formula = parse(step.formula) if step.formula else None
    if formula:
        path = () if index is None else (index,)
        stages.append(Typesetter(scope, True, path).row(formula))
        if tables_in(step.formula):
            stages.append(Typesetter(scope, True, path, looked_up=True).row(formula))
    if value is None:
        return _chain(stages), _UNDEFINED(scope.language)
    result = scope.value(name, value, index)
    if not isinstance(value, Decimal):
        return (*_chain(stages), Operator("=", True)), *result
    assert isinstance(result[0], tuple)
    is_exact = scope.printed(name, value, index) == denoised(value) or bool(scope.quantity(name).fraction)
    if isinstance(formula, Call) and formula.function == "round":
        is_exact = evaluate(formula.arguments[0], scope.values) == scope[name]  # only ≈ shows a rounding
    if len(stages) > 1:
        stages = [stages[0], *(stage for stage in stages[1:] if plain_math(stage) != plain_math(result[0]))]
    return (
        (*_chain(stages), Operator("=" if is_exact else "≈", True), *scope.with_unit(result[0], name, index)),
    )


def _chain(stages: list[Row]) -> Row:
    distinct = {plain_math(stage): stage for stage in stages if stage}
    return tuple(node for stage in distinct.values() for node in (Operator("=", True), *stage))[1:]
