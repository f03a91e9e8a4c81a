"""How well typed values fit a key. It settles what a paper leaves open, and gives no marks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache

from grader.reading.choices import reader_of
from grader.reading.doubts import Unreadable
from grader.reading.numbers import Wanted, read_number
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

_NEAR = Decimal("0.02")


def near_the_key(written: Iterable[tuple[str, IssuedAnswer]]) -> int:
    """How many of the texts are numbers close to their answers."""
    return sum(_is_near(_value(text, answer), answer) for text, answer in written)


def first_accepted(texts: Iterable[str], answer: IssuedAnswer) -> str | None:
    """The first of the texts that the default rule accepts for this answer."""
    accepted = answer.accepted()
    values = ((text, _value(text, answer)) for text in texts)
    return next(
        (text for text, value in values if accepted and value is not None and value in accepted), None
    )


def out_of_place(texts: Sequence[str], answers: Sequence[IssuedAnswer]) -> list[int]:
    """The positions of the values that miss their own answers and fit one another's."""
    numbers = [_value(text, answer) for text, answer in zip(texts, answers, strict=True)]
    missed = [at for at, answer in enumerate(answers) if not _is_near(numbers[at], answer)]
    strays = [at for at in missed if any(_is_near(numbers[at], answers[other]) for other in missed)]
    return strays if len(strays) == len(missed) > 1 else []


def _value(text: str, answer: IssuedAnswer) -> Decimal | None:
    return _number(text, Wanted(answer.unit, answer.kind)) if answer.kind.is_numeric else None


@lru_cache(maxsize=2048)  # a paper's loose numbers are tried against each of its missing answers
def _number(text: str, wanted: Wanted) -> Decimal | None:
    try:
        return read_number(text, wanted)[0].value
    except Unreadable:
        return None


def _is_near(value: Decimal | None, answer: IssuedAnswer) -> bool:
    key = answer.key if answer.kind.is_numeric else None
    return value is not None and key is not None and abs(value - key) <= _NEAR * abs(key)


def names_an_option(text: str, answers: Iterable[IssuedAnswer]) -> bool:
    for answer in answers:
        if answer.kind is Kind.CHOICE and len(text) < 300:
            try:
                reader_of(answer).read(text)
            except Unreadable:
                continue
            return True
    return False
