"""All that a paper holds, with the best value for each answer. Nothing is decided here."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from grader.intake.answers.evidence import evidence
from grader.intake.answers.fields import take_field
from grader.intake.answers.matching import Match, Matching
from grader.intake.answers.numbers import NumberFinder
from grader.intake.answers.outline import outline
from grader.intake.answers.passages import Part, Passage, passages
from grader.intake.answers.phrases import add_phrases, note_options
from grader.intake.answers.pieces import Piece, cut
from grader.intake.answers.scopes import pass_down
from grader.intake.answers.sheet import Sheet, Task
from grader.intake.answers.values import Form, Value, Values
from grader.intake.answers.weights import ASIDE, Sign
from grader.intake.files.lines import Line
from grader.reading.amounts import NUMBER, amount, rough
from grader.reading.patterns import without
from problem_bank.declaring.quantities import Kind

_MOST_STRAYS, _MOST_CELLS = 300, 2000
_OPERAND = re.compile(rf"(?:(?<![\d.,]){NUMBER}|(?<![\w.)])\.\d+)(?: ?%)?")


class Survey(NamedTuple):
    sheet: Sheet
    pieces: list[Piece]
    values: list[Value]
    operands: list[Value]
    """The numbers inside calculations, and any others that are no value."""
    matching: Matching


def survey(lines: list[Line], sheet: Sheet) -> Survey:
    pieces = cut(passages(lines, sheet), sheet)
    outline(pieces, sheet)
    pass_down(pieces)
    values, operands = _values_in(pieces, sheet)
    operands += _passed_over(lines, pieces)
    return Survey(sheet, pieces, values, operands, _matching(values, sheet))


def _values_in(pieces: list[Piece], sheet: Sheet) -> tuple[list[Value], list[Value]]:
    """Those that could be answers, and the other numbers."""
    text = " ".join(piece.text for piece in pieces)
    values = Values(
        has_points=bool(re.search(r"\b0\.\d", text)) and not re.search(r"\b0,\d|\d,\d\d?\b", text)
    )
    finder, operands = NumberFinder(values), list[Value]()
    for piece in pieces:
        task, question, first = sheet.tasks.get(piece.task or 0), piece.question, len(values.found)
        if question and question.kind is Kind.TEXT:
            continue
        if not (question and piece.is_against_label and take_field(values, piece, question)):
            first_number = len(values.found)
            finder.take(piece, task)
            for each in sheet.tasks.values() if Sign.CORRECTION in piece.signs else filter(None, [task]):
                note_options(values.found[first_number:], each)
            if task:
                add_phrases(values, first_number, piece, task)
        if not (piece.is_field and all(value.amount for value in values.found[first:])):
            operands += _operands(piece, values.found[first:], first, task)
        for serial in range(first, len(values.found)):
            values.found[serial].serial = serial
    last_uses = {(each.piece.task, rough(each.amount.value)): each.serial for each in operands if each.amount}
    for value in values.found:
        if value.amount and last_uses:
            value.is_used = last_uses.get((value.piece.task, rough(value.amount.value)), -1) > value.serial
    return values.found, operands


def _is_one_number(value: Value) -> bool:
    is_whole = value.form is Form.NUMBER and value.amount and Sign.UNWORKED not in value.signs
    return bool(is_whole) or value.form in (Form.OPTION, Form.ABSENT)


def _operands(piece: Piece, values: list[Value], first: int, task: Task | None) -> Iterator[Value]:
    """What was taken for a mark or for noise is among them, in case it was neither."""
    shift = 0 if piece.question else piece.start - piece.opening
    taken = [(value.start + shift, value.end + shift) for value in values if _is_one_number(value)]
    starts = [value.start for value in values]
    for match in _OPERAND.finditer(without(piece.passage.text[piece.start - shift : piece.end], taken)):
        operand = Value(piece, match.start() - shift, match.end() - shift, match[0], amount=amount(match[0]))
        operand.serial = first + bisect_left(starts, operand.start)
        if task and operand.amount and operand.amount.value in task.background.givens:
            operand.signs.add(Sign.GIVEN)
        yield operand


def _passed_over(lines: list[Line], pieces: list[Piece]) -> Iterator[Value]:
    """The numbers of the cells that were taken for a table's frame or its working, in case they are not."""
    read = {(part.line.number, part.column) for piece in pieces for _, part in piece.passage.parts}
    cells = (
        (line, column, cell) for line in lines if line.table for column, cell in enumerate(line.cells, 1)
    )
    for line, column, cell in islice(cells, _MOST_CELLS):
        if (line.number, column) not in read and len(cell.text) > 3:
            passage = Passage(cell.text, [(0, Part(cell.text, line, column))])
            yield from _operands(Piece(passage, 0, 0, text=cell.text, is_guessed=True), [], 0, None)


def _matching(values: list[Value], sheet: Sheet) -> Matching:
    """Each value is weighed for its own task. The outline may be wrong, so those left are weighed for all."""
    by_task: dict[int | None, list[Value]] = defaultdict(list)
    for value in values:
        by_task[value.piece.task].append(value)
    matches = [Match(*pair) for n, task in sheet.tasks.items() for pair in evidence(task, by_task[n])]
    matching = Matching(matches)
    strays = [value for value in values if _may_have_strayed(value, matching)][-_MOST_STRAYS:]
    for number, task in sheet.tasks.items():
        matches += [Match(*pair) for pair in evidence(task, [v for v in strays if v.piece.task != number])]
    return Matching(matches) if strays else matching


def _may_have_strayed(value: Value, matching: Matching) -> bool:
    piece, owner = value.piece, matching.owners.get(value)
    if piece.task is None or value.may_correct_any_task:
        return value.may_be_a_result
    if piece.is_in_a_form or (owner and (owner.is_right or not piece.is_guessed)):
        return False
    is_a_repeat = any(value.repeats(answer) for answer in matching.owners if answer is not value)
    is_known = is_a_repeat or value.signs & {Sign.GIVEN, Sign.STEP, *ASIDE}
    return not is_known and (value.is_distinctive or value.is_equated or piece.is_guessed)
