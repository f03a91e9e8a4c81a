"""One answer as a blank of a Moodle cloze question. The first alternative that matches wins."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from html import escape

from problem_bank.accepting.acceptance import Accepted, accepted, coarse_values
from problem_bank.declaring.mistakes import POWER_OF_TEN, general_mistakes
from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import SUMS, round_at, significant, to_decimal
from problem_bank.text import Text
from storage.issued import Issued, IssuedAnswer, IssuedTask
from templates.answers import printed_key

_TOO_SHORT = Text("Ответ округлён слишком грубо", "The answer is rounded too coarsely")
_POWERS_NAMED_WITHOUT_CREDIT = 2


def has_blank(answer: IssuedAnswer) -> bool:
    return answer.key is not None or bool(answer.options)


def blank(issued: Issued, task: IssuedTask, answer: IssuedAnswer, weight: int) -> str:
    if answer.options:
        return f"{{{weight}:MULTICHOICE:{'~'.join(_choices(issued, task, answer))}}}"
    return f"{{{weight}:NUMERICAL:{'~'.join(_numbers(issued, task, answer))}}}"


def _choices(issued: Issued, task: IssuedTask, answer: IssuedAnswer) -> Iterator[str]:
    credits = issued.rules(task, answer).mistakes
    for option in answer.options:
        words = _inert(option.words[0])
        mistake = next((name for name, value in answer.mistakes.items() if value == option.value), None)
        if option.value == answer.value:
            yield f"={words}"
        else:
            yield (
                _percent(credits.get(mistake or "", 0))
                + words
                + _feedback(issued.mistakes.get(mistake or "", ""))
            )


def _numbers(issued: Issued, task: IssuedTask, answer: IssuedAnswer) -> Iterator[str]:
    rules, key = issued.rules(task, answer), answer.key
    right = answer.accepted(rules.tolerance)
    assert key is not None
    assert right is not None
    shown = printed_key(answer, rules.tolerance) or key  # Moodle shows the first alternative as the answer
    yield from (f"={value}" for value in dict.fromkeys([f"{_number(shown)}:0", *_ranges(right)]))
    for value in coarse_values(key, answer.kind):
        if value not in right:
            yield f"{_percent(rules.coarse or 0)}{_number(value)}:0{_feedback(_TOO_SHORT(issued.language))}"
    wrong = [
        (name, to_decimal(value)) for name, value in answer.mistakes.items() if isinstance(value, int | float)
    ]
    for mistake, value in general_mistakes(key, answer.kind, answer.unit):
        is_near = abs(value.adjusted() - key.adjusted()) <= _POWERS_NAMED_WITHOUT_CREDIT
        if mistake is not POWER_OF_TEN or is_near or rules.mistakes.get(mistake.id):
            wrong.append((mistake.id, value))
    for name, value in wrong:
        kind = Kind.NUMBER if answer.kind is Kind.PROBABILITY and not 0 <= value <= 1 else answer.kind
        credit, near = rules.mistakes.get(name, 0), accepted(value, kind, tolerance=rules.tolerance)
        for alternative in _ranges(near, digits=6 if credit else 2):
            yield _percent(credit) + alternative + _feedback(issued.mistakes.get(name, ""))


def _ranges(values: Accepted, digits: int = 6) -> Iterator[str]:
    """Moodle's tolerance is symmetric and its box is as wide as the longest answer: a
    midpoint, kept short."""
    low, high = values.low, values.high
    if low != high:
        place = (high - low).adjusted() - digits
        low, high = round_at(low, place, ROUND_CEILING), round_at(high, place, ROUND_FLOOR)
    yield f"{_number((low + high) / 2)}:{_number((high - low) / 2)}"
    yield from (f"{_number(point)}:0" for point in values.points)


def _number(value: Decimal) -> str:
    shortest = significant(value, 17).normalize(SUMS)
    return (
        f"{shortest:f}" if not shortest or -5 < shortest.adjusted() < 15 else f"{shortest:e}".replace("+", "")
    )


def _percent(credit: float) -> str:
    return f"%{round_at(to_decimal(credit) * 100, 0):f}%"


def _feedback(text: str) -> str:
    return f"#{_inert(text)}" if text else ""


def _inert(text: str) -> str:
    escaped = escape(text, quote=False).replace("\\", "∖").replace("~", "∼")
    return escaped.replace("}", "\\}").replace("#", "\\#") + " " * text.endswith("&")
