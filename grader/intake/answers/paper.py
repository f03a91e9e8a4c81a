"""A paper's answers. One is left out only if nothing unexplained remains that could be it."""

from __future__ import annotations

import math
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice

from grader.intake.answers import doubts
from grader.intake.answers.accounting import Accounting, may_be_a_result
from grader.intake.answers.essays import essay, essay_pieces
from grader.intake.answers.evidence import evidence
from grader.intake.answers.fields import take_field
from grader.intake.answers.keys import key_signs
from grader.intake.answers.matching import Match, Matching
from grader.intake.answers.numbers import NumberFinder
from grader.intake.answers.outline import outline
from grader.intake.answers.passages import Part, Passage, passages
from grader.intake.answers.phrases import add_phrases, note_options
from grader.intake.answers.pieces import Piece, cut
from grader.intake.answers.rivalry import doubt_about
from grader.intake.answers.scopes import pass_down
from grader.intake.answers.sheet import Sheet, Task
from grader.intake.answers.unread import UnreadWords
from grader.intake.answers.values import Form, Value, Values, whole
from grader.intake.answers.weights import RIGHT, SURE, Sign
from grader.intake.files.content import LONGEST_LINE
from grader.intake.files.lines import Line
from grader.reading.amounts import NUMBER, amount, any_amount, rough
from grader.reading.equalities import chains
from grader.reading.patterns import without
from grader.typed import Candidate, Typed
from problem_bank.declaring.quantities import Kind
from problem_bank.text import Text
from storage.issued import IssuedAnswer

_MOST_CANDIDATES = 6
_MOST_STRAYS, _MOST_CELLS = 300, 2000
_OPERAND = re.compile(rf"(?<![\d.,]){NUMBER}(?: ?%)?")


def read_answers(lines: list[Line], sheet: Sheet, file: str) -> dict[str, Typed]:
    pieces = cut(passages(lines, sheet), sheet)
    outline(pieces, sheet)
    pass_down(pieces)
    return _Paper(pieces, _passed_over(lines, pieces), sheet, file).answers()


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


def _text(value: Value) -> str:
    """With its name and its working, if marking reads the same number from it so."""
    if value.form is not Form.NUMBER or not value.amount or value.result == value.text:
        return value.text
    name, _, rest = value.text.partition("=")
    is_only_named = rest.strip() == value.result
    text, number = (f"{name}= 1", 1.0) if is_only_named else (value.text, value.amount.value)  # names recur
    read_whole = any_amount(text)
    return value.text if read_whole and math.isclose(read_whole.value, number) else value.result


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


class _Paper:
    def __init__(self, pieces: list[Piece], aside: Iterable[Value], sheet: Sheet, file: str) -> None:
        self.pieces, self.sheet, self.file = pieces, sheet, file
        self.values, operands = _values_in(pieces, sheet)
        self.matching = Matching(self._matches())
        remains = (pieces, self.values, [*operands, *aside], self.matching)
        self.accounting, self.unread = Accounting(*remains), UnreadWords(*remains)
        self._has_substance = any(match.weight >= SURE - 1 for match in self.matching.chosen.values())

    def _matches(self) -> Iterator[Match]:
        """A value outside any task is weighed for them all, and so is a correction that names none."""
        by_task: dict[int | None, list[Value]] = defaultdict(list)
        for value in self.values:
            by_task[value.piece.task].append(value)
        strays = list(filter(may_be_a_result, by_task[None]))
        strays += [
            v for v in self.values if Sign.CORRECTION in v.signs and v.piece.task and not v.piece.is_headed
        ]
        for number, task in self.sheet.tasks.items():
            for values in (by_task[number], [v for v in strays[:_MOST_STRAYS] if v.piece.task != number]):
                yield from (Match(*pair) for pair in evidence(task, values))

    def answers(self) -> dict[str, Typed]:
        """None at all for a file that only might hold some, such as a lecture or a letter."""
        found = {}
        for task in self.sheet.tasks.values():
            for item in task.items:
                if typed := self._essay(item, task) if item.kind is Kind.TEXT else self._answer(item, task):
                    found[item.label] = typed
        return found if self._has_substance or any(not typed.doubt for typed in found.values()) else {}

    def _answer(self, item: IssuedAnswer, task: Task) -> Typed | None:
        match, accounting = self.matching.settled(item), self.accounting
        is_a_dash = match and match.value.form is Form.ABSENT and not match.has(Sign.FIELD)
        if match and not (is_a_dash and item.value is not None):
            doubt, rivals = doubt_about(match, self.matching)
            others = [rival.value for rival in rivals] + accounting.earning(item, task, match)
            doubt = doubt or (doubts.UNCLEAR if self._is_of_another_task(match) else None)
            if doubt or others:
                return self._doubtful([match.value, *others], doubt or doubts.RIVALS)
            return self._sure(match.value)
        values = accounting.earning(item, task, None) + accounting.possible(item, task)
        if values := values or self.unread.words(item, task):
            return self._doubtful(
                values, doubts.UNCLEAR if item.label in self.matching.chosen else doubts.NOT_FOUND
            )
        return self._sure(match.value) if match else None

    def _is_of_another_task(self, match: Match) -> bool:
        """A wrong answer that is another task's key says more about the outline than about the student."""
        value = match.value
        if match.has(*RIGHT, Sign.FIELD, Sign.LABELLED, Sign.MISTAKE) or value.digits < 3:
            return False
        others = (task for number, task in self.sheet.tasks.items() if number != value.piece.task)
        return any(Sign.KEY in key_signs(value, item) for task in others for item in task.items)

    def _essay(self, item: IssuedAnswer, task: Task) -> Typed | None:
        pieces = essay_pieces(self.accounting.sections[task.number], item, task)
        text = essay(pieces)[:LONGEST_LINE]
        return Typed(text, None, self._candidate(whole(pieces[0])).place) if text else None

    def _candidate(self, value: Value) -> Candidate:
        piece = value.piece
        place = piece.passage.place(self.file, max(0, piece.start + value.start), piece.start + value.end)
        return Candidate(_text(value)[:LONGEST_LINE], place)

    def _sure(self, value: Value) -> Typed | None:
        """A field with several numbers will go to review when it is marked, and they are its candidates."""
        text, place = self._candidate(value)
        if Sign.FIELD in value.signs and value.form is Form.NUMBER and not value.amount:
            numbers = [Value(value.piece, c.last, c.end, text[c.last : c.end]) for c in chains(text)]
            if len(numbers) > 1:
                return Typed(text, None, place, tuple(map(self._candidate, numbers[:_MOST_CANDIDATES])))
        return Typed(text, None, place) if text else None

    def _doubtful(self, values: list[Value], doubt: Text) -> Typed:
        by_amount: dict[object, Value] = {}
        for value in values:
            by_amount.setdefault(value.amount.value if value.amount else value.text, value)
        distinct = list(by_amount.values())[:_MOST_CANDIDATES]
        written = [value for value in distinct if value.doubt is not doubts.IN_PICTURE]
        self._has_substance |= any(
            not value.piece.is_guessed or Sign.STATED in value.signs for value in written
        )
        candidates = tuple(map(self._candidate, distinct))
        text = " | ".join(_text(value) for value in sorted(distinct, key=lambda value: value.serial))
        return Typed(text[:LONGEST_LINE], distinct[0].doubt or doubt, candidates[0].place, candidates)
