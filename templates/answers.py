"""An issued answer as keys and reports print it: its value, and what is accepted."""

from __future__ import annotations

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from problem_bank.accepting.acceptance import Accepted, Tolerance
from problem_bank.declaring.quantities import Kind, unit_text
from problem_bank.numbers import NO_BREAK_SPACE, SUMS, for_print, round_at, size_of
from problem_bank.text import Language, Text
from problem_bank.typeset.model import Inline, Row, Run
from problem_bank.typeset.notation import notation
from problem_bank.typeset.plain import plain_text
from problem_bank.typeset.scope import DASH, formula_row, number_row
from storage.issued import IssuedAnswer

_ALSO = Text("и", "and")


def symbol_of(answer: IssuedAnswer) -> Row:
    return notation(answer.notation or answer.symbol)


def printed_key(answer: IssuedAnswer, tolerance: Tolerance | None = None) -> Decimal | None:
    """A numeric key with as few digits as a key usually has, but enough to be accepted itself."""
    key, accepted = answer.key, answer.accepted(tolerance)
    if key is None or accepted is None:
        return None
    shortened = (for_print(key, answer.kind is Kind.PROBABILITY, digits) for digits in range(4, 17))
    return next((value for value in shortened if value in accepted), key)


def key_inline(
    answer: IssuedAnswer, language: Language, tolerance: Tolerance | None = None, with_unit: bool = False
) -> Inline:
    if (key := printed_key(answer, tolerance)) is not None:
        unit = unit_text(answer.unit)(language) if with_unit else ""
        return ((*number_row(key, language, answer.unit), *([Run(NO_BREAK_SPACE + unit)] if unit else [])),)
    if answer.value is None:
        return (DASH,)
    if answer.kind is Kind.FORMULA:
        return (formula_row(str(answer.value), language),)
    for option in answer.options:
        if option.value == answer.value:
            word = option.words[0]
            return (word if word == option.label else f"{option.label}){NO_BREAK_SPACE}{word}",)
    return (str(answer.value),)


def key_as_typed(answer: IssuedAnswer, language: Language, tolerance: Tolerance | None = None) -> str:
    """The printed key as someone would copy it into a form."""
    if answer.kind is Kind.FORMULA:
        return str(answer.value)
    return plain_text(key_inline(answer, language, tolerance, with_unit=True))


def printed_range(answer: IssuedAnswer, tolerance: Tolerance | None = None) -> Accepted | None:
    """What is accepted, with its edges rounded inwards so that each printed number is itself accepted."""
    key, accepted = answer.key, answer.accepted(tolerance)
    if key is None or accepted is None or accepted.low == accepted.high:
        return accepted
    size = size_of(key, answer.kind is Kind.PROBABILITY) or accepted.high - accepted.low
    place = min(size.adjusted() - 3, (accepted.high - accepted.low).adjusted() - 1)
    low, high = round_at(accepted.low, place, ROUND_CEILING), round_at(accepted.high, place, ROUND_FLOOR)
    return Accepted(low.normalize(SUMS), high.normalize(SUMS), accepted.points)


def accepted_inline(answer: IssuedAnswer, language: Language, tolerance: Tolerance | None = None) -> Inline:
    """Empty where the key alone is accepted."""
    accepted = printed_range(answer, tolerance)
    if accepted is None or (accepted.low == accepted.high and not accepted.points):
        return ()

    def shown(value: Decimal) -> Row:
        return number_row(value.normalize(SUMS), language, answer.unit)

    low, high = shown(accepted.low), shown(accepted.high)
    if len(low) > 1 and low[1:] == high[1:]:
        mantissas = [plain_text(((edge[0],),)).removesuffix("·") for edge in (low, high)]
        span: Inline = ((Run(f"({'…'.join(mantissas)})·"), *low[1:]),)
    else:
        span = (low,) if low == high else (low, "…", high)
    others = [
        part for point in accepted.points for part in (f" {_ALSO(language)}{NO_BREAK_SPACE}", shown(point))
    ]
    return (*span, *others)
