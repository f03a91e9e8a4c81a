"""An own problem's answers that are no numbers: a yes or no, a choice, words or a plot."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from problem_bank.declaring.mistakes import Mistake
from problem_bank.declaring.quantities import Option, Quantity, choice, essay
from problem_bank.own.schema import AnswerEntry
from problem_bank.questions.file import check_distinct
from problem_bank.questions.tasks import labelled
from problem_bank.solving.work import Work
from problem_bank.text import Text, UserError, join

_YES, _NO = Option("yes", Text("да", "yes")), Option("no", Text("нет", "no"))
_HOLDS = Text("Условие ${c}$ выполнено: $${c}$$.", "The condition ${c}$ holds: $${c}$$.")
_FAILS = Text(
    "Условие ${c}$ не выполнено: неверно, что $${c}$$.",
    "The condition ${c}$ fails: it is false that $${c}$$.",
)
_NONE_FITS = Text(
    "не подходит ни один из вариантов ответа; оставьте один из них без when",
    "none of the options fits; leave one of them with no when",
)


def verbal_quantity(entry: AnswerEntry) -> Quantity:
    if entry.model.text.ru:
        return replace(essay(*entry.name.text), is_for_desk=entry.kind == "plot")
    options = [Option(each.text.text.ru, each.text.text) for each in entry.options] or [_YES, _NO]
    check_distinct(options)
    return choice(*entry.name.text, *labelled(options))


def decide(w: Work, name: str, entry: AnswerEntry, slips: Mapping[Mistake, str]) -> None:
    """The first option whose condition holds is the answer, or else the one that has none."""
    if entry.formula is None:
        conditions = {each.text.text.ru: each.when for each in entry.options}
    else:
        made = [condition for mistake, condition in slips.items() if w.slips(mistake)]
        conditions = {_YES.value: [*made, entry.formula][0], _NO.value: None}
    chosen = next((value for value, condition in conditions.items() if condition is None), None)
    for value, condition in conditions.items():
        if condition is None:
            continue
        w.let(f"{name}: {value}", condition)
        holds = w[f"{name}: {value}"]
        w.say(*(_HOLDS if holds else _FAILS).format(c=condition), about=name)
        if holds:
            chosen = value
            break
    if chosen is None:
        raise UserError(*_NONE_FITS)
    w.found(name, chosen)


def put_in_words(w: Work, name: str, entry: AnswerEntry) -> None:
    model = entry.model.text
    w.read(*re.findall(r"\w+", " ".join(re.findall(r"\{\w+|\$[^$]+\$", " ".join(model)))))
    w.let(name, model)
    w.say(*join([Text("Образец ответа.", "A model answer."), model]), about=name)
