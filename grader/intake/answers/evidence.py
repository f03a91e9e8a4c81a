"""The signs for and against each value of a task being each of its answers."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.intake.answers.claims import Claims
from grader.intake.answers.keys import key_signs
from grader.intake.answers.order import may_be
from grader.intake.answers.placing import Placing
from grader.intake.answers.sheet import Task
from grader.intake.answers.values import Form, Value
from grader.intake.answers.weights import RIGHT, Sign
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

_BY_PLACE = {Sign.IN_ORDER, Sign.MARKED}
_TICK_BEFORE = re.compile(r"(?i)(?:[(\[][xхv+*][)\]]|[✓✔☑☒✅+]) ?$")


def evidence(task: Task, values: list[Value]) -> Iterator[tuple[Value, IssuedAnswer, set[Sign]]]:
    fields = {value: value.piece.question for value in values if Sign.FIELD in value.signs}
    for value, question in fields.items():
        for item in question.items[:1] if question else ():
            yield value, item, value.signs | (key_signs(value, item) & RIGHT)
    if not (values := [value for value in values if value not in fields]):
        return
    claims = Claims(task, values)
    for item in task.items:
        _note_listed_options(values, item)
    placing = Placing(task, values, claims, set(fields.values()))
    for value in values:
        own = value.signs | _place(value, task)
        for question in task.questions:
            named = own | claims.signs(value, question)
            for item in question.items:
                if item.kind is not Kind.TEXT and may_be(value, item):
                    signs = named | placing.signs.get((value, item.label), set()) | key_signs(value, item)
                    yield value, item, _together(value, item, signs)


def _place(value: Value, task: Task) -> set[Sign]:
    if value.piece.task == task.number:
        return {Sign.IN_TASK}
    is_adrift = value.piece.is_guessed or value.may_correct_any_task
    return {Sign.NO_TASK} if is_adrift else {Sign.NO_TASK, Sign.OTHER_TASK}


def _together(value: Value, item: IssuedAnswer, signs: set[Sign]) -> set[Sign]:
    """Some signs follow from others, and some give way to others."""
    is_a_choice, is_named = item.kind is Kind.CHOICE, Sign.NAMED in signs
    is_in_words = len(value.text) > 1 and (len(value.options) == 1 or not re.search(r"\d", value.text))
    if is_a_choice and value.form is Form.OPTION and is_in_words and Sign.MENTIONED not in signs:
        signs.add(Sign.OPTION)
    is_meant = is_named and value.company == 1 and (signs & {*RIGHT, Sign.STATED} or item.kind is Kind.COUNT)
    if is_meant or is_a_choice or signs & _BY_PLACE:
        signs -= {Sign.GIVEN, Sign.STEP}
    elif value.is_in_a_table and value.company > 2 and item.index is None:
        signs |= set() if is_named or Sign.STATED in signs else {Sign.IN_DATA}
    if signs & {*_BY_PLACE, Sign.KEY, Sign.IN_SEQUENCE}:
        signs.discard(Sign.NO_INDEX)
    if signs & _BY_PLACE:
        signs.discard(Sign.IN_SEQUENCE)
    if len(value.text) == 1 and value.names and not _is_singled_out(value, signs):
        signs.add(Sign.IN_PASSING)
    if Sign.SPELLED in signs and item.kind not in (Kind.COUNT, Kind.EXPECTED):
        signs.add(Sign.OTHER_UNIT)
    return signs - {Sign.STEP} if Sign.KEY in signs else signs


def _is_singled_out(value: Value, signs: set[Sign]) -> bool:
    item = value.piece.item
    is_by_its_mark = Sign.MARKED in signs and item and item.passage is value.piece.passage
    return bool(is_by_its_mark or signs & {Sign.NAMED, Sign.IN_ORDER, Sign.LABELLED})


def _note_listed_options(values: list[Value], item: IssuedAnswer) -> None:
    """A student may copy all the options from the sheet, and tick one."""
    printed = [(option.label, option.value) for option in item.options]
    written = {
        value: (str(value.piece.item.number), value.options[item.label])
        for value in values
        if item.label in value.options and value.piece.item and len(value.text) > 1
    }
    named, pairs = list(written), list(written.values())
    for at in range(len(named)):
        if pairs[at : at + len(printed)] == printed:
            for value in named[at : at + len(printed)]:
                value.signs.add(Sign.STATED if _is_ticked(value) else Sign.LISTED)


def _is_ticked(option: Value) -> bool:
    piece = option.piece
    return bool(
        _TICK_BEFORE.search(piece.passage.text[: piece.opening]) or re.search(r"[+✓✔✅]$", piece.text)
    )
