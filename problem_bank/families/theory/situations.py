"""What the classifying types share: a story made of named parts, and a verdict on each feature."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from problem_bank.kit import Cells, Statement, Text, UserError, Work
from problem_bank.text import at_place, join, unknown

T = TypeVar("T")


class Verdict(NamedTuple):
    """An option's value, and what in the story shows it."""

    value: str
    reason: Text


def part_named(given: Mapping[str, Any], name: str, parts: Mapping[str, T]) -> T:
    value = given[name]
    if isinstance(value, str) and value in parts:
        return parts[value]
    with at_place(name):
        raise unknown(Text("неизвестное значение", "unknown value"), value, parts)


def check_goes_with(given: Mapping[str, Any], name: str, other: str, fitting: Iterable[str]) -> None:
    if given[name] not in (values := list(fitting)):
        valid = ", ".join(values)
        raise UserError(
            f"{name} = {given[name]} не сочетается с {other} = {given[other]}; подходят: {valid}",
            f"{name} = {given[name]} does not go with {other} = {given[other]}; these do: {valid}",
        )


def state_story(s: Statement, heading: Text, *sentences: Text) -> None:
    """In a table, so that a booklet words the task once and adds each variant's story."""
    s.table(Cells(heading, [join(sentences)]), across=False)


def conclude(w: Work, verdicts: Mapping[str, Verdict]) -> None:
    for name, (value, reason) in verdicts.items():
        feature = Text(*(words[0].upper() + words[1:] for words in w.quantity(name).name))
        w.found(name, value, join([reason, feature]))
