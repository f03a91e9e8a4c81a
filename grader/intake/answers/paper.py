"""A paper's answers. One is left out only if nothing unexplained remains that could be it."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator

from grader.intake.answers import doubts, phrases
from grader.intake.answers.accounting import Accounting
from grader.intake.answers.amounts import NUMBER, amount, rough
from grader.intake.answers.evidence import Evidence
from grader.intake.answers.matching import Match, Matching
from grader.intake.answers.outline import outline
from grader.intake.answers.passages import passages
from grader.intake.answers.pieces import Piece, cut
from grader.intake.answers.sheet import Sheet, Task
from grader.intake.answers.values import Finder, Form, Value, whole
from grader.intake.answers.weights import SURE, Sign
from grader.intake.files.content import LONGEST_LINE
from grader.intake.files.lines import Line
from grader.typed import Candidate, Typed
from problem_bank.declaring.quantities import Kind
from problem_bank.text import Text
from storage.issued import IssuedAnswer

_MOST_CANDIDATES = 6
_MOST_STRAYS = 300
_OPERAND = re.compile(rf"(?<![\d.,]){NUMBER}(?: ?%)?")


def read_answers(lines: list[Line], sheet: Sheet, file: str) -> dict[str, Typed]:
    pieces = cut(passages(lines, sheet), sheet)
    outline(pieces, sheet)
    return _Paper(pieces, sheet, file).answers()


class _Paper:
    def __init__(self, pieces: list[Piece], sheet: Sheet, file: str) -> None:
        self.pieces, self.sheet, self.file = pieces, sheet, file
        text = " ".join(piece.text for piece in pieces)
        finder = Finder(
            has_points=bool(re.search(r"\b0\.\d", text)) and not re.search(r"\b0,\d|\d,\d\d?\b", text)
        )
        operands = [operand for piece in pieces for operand in self._find(finder, piece)]
        self.values, self._has_substance = finder.values, False
        last_uses = {
            (each.piece.task, rough(each.amount.value)): each.serial for each in operands if each.amount
        }
        for value in self.values if operands else ():
            value.is_used = (
                bool(value.amount)
                and last_uses.get((value.piece.task, rough(value.amount.value if value.amount else 0)), -1)
                > value.serial
            )
        self.matching = Matching(self._matches())
        self.accounting = Accounting(pieces, self.values, operands, self.matching)

    def _find(self, finder: Finder, piece: Piece) -> list[Value]:
        """Gives the finder a piece's values, and returns its other numbers."""
        task, question, first = self.sheet.tasks.get(piece.task or 0), piece.question, len(finder.values)
        if question and question.kind is Kind.TEXT:
            return []
        if question and piece.is_against_label and phrases.take_field(finder, piece, question):
            finder.values[-1].serial = first
            return []
        finder.numbers(piece, task)
        for each in self.sheet.tasks.values():
            if each is task or Sign.CORRECTION in piece.signs:
                phrases.add_words(finder, first, piece, each, is_own=each is task)
        values = finder.values[first:]
        for serial, value in enumerate(values, first):
            value.serial = serial
        shift = piece.start - piece.opening if not piece.question else 0
        text = piece.passage.text[piece.start - shift : piece.end]
        operands = []
        for match in _OPERAND.finditer(
            phrases.without(text, [(v.start + shift, v.end + shift) for v in values])
        ):
            start, number = match.start() - shift, amount(match[0])
            serial = first + sum(value.start < start for value in values[:50])
            is_given = task and number and number.value in task.background.givens
            operands.append(
                Value(
                    piece,
                    start,
                    match.end() - shift,
                    match[0],
                    amount=number,
                    signs={Sign.GIVEN} if is_given else set(),
                    serial=serial,
                )
            )
        return operands

    def _matches(self) -> Iterator[Match]:
        """A value outside any task is weighed for them all, and so is a correction that names none."""
        by_task: dict[int | None, list[Value]] = defaultdict(list)
        for value in self.values:
            by_task[value.piece.task].append(value)
        strays = [
            v for v in by_task[None] if v.signs & {Sign.STATED, Sign.COMPUTED} or not v.text.isdecimal()
        ]
        strays += [
            v for v in self.values if Sign.CORRECTION in v.signs and not v.piece.is_headed and v.piece.task
        ]
        for number, task in self.sheet.tasks.items():
            for values in (by_task[number], [v for v in strays[:_MOST_STRAYS] if v.piece.task != number]):
                yield from (Match(*pair) for pair in (Evidence(task, values).pairs() if values else ()))

    def answers(self) -> dict[str, Typed]:
        found = {
            item.label: typed
            for task in self.sheet.tasks.values()
            for item in task.items
            if (typed := self._essay(item, task) if item.kind is Kind.TEXT else self._answer(item, task))
        }
        is_a_paper = self._has_substance or any(not typed.doubt for typed in found.values())
        return found if is_a_paper or any(m.weight >= SURE - 1 for m in self.matching.chosen.values()) else {}

    def _answer(self, item: IssuedAnswer, task: Task) -> Typed | None:
        match, accounting = self.matching.chosen.get(item.label), self.accounting
        if (
            match
            and match.weight >= SURE
            and (match.value.form is not Form.ABSENT or Sign.FIELD in match.signs or item.value is None)
        ):
            doubt, rivals = self.matching.doubt(match)
            others = [rival.value for rival in rivals] + accounting.earning(item, task, match)
            return (
                self._doubtful([match.value, *others], doubt or doubts.RIVALS)
                if doubt or others
                else self._sure(match.value)
            )
        values = accounting.earning(item, task, None) + accounting.possible(item, task) or accounting.unread(
            item, task
        )
        if values:
            return self._doubtful(values, doubts.UNCLEAR if match else doubts.NOT_FOUND)
        return self._sure(match.value) if match and match.weight >= SURE else None

    def _essay(self, item: IssuedAnswer, task: Task) -> Typed | None:
        pieces = phrases.essay_pieces(self.accounting.sections[task.number], item, task)
        text = phrases.essay(pieces)[:LONGEST_LINE]
        return Typed(text, None, self._candidate(whole(pieces[0])).place) if text else None

    def _candidate(self, value: Value) -> Candidate:
        piece = value.piece
        place = piece.passage.place(self.file, piece.start + value.start, piece.start + value.end)
        return Candidate(value.text[:LONGEST_LINE], place)

    def _sure(self, value: Value) -> Typed | None:
        text, place = self._candidate(value)
        return Typed(text, None, place) if text else None

    def _doubtful(self, values: list[Value], doubt: Text) -> Typed:
        by_amount: dict[object, Value] = {}
        for value in values:
            by_amount.setdefault(value.amount.value if value.amount else value.text, value)
        distinct = list(by_amount.values())[:_MOST_CANDIDATES]
        self._has_substance |= any(
            value.doubt is not doubts.IN_PICTURE
            and (not value.piece.is_guessed or Sign.STATED in value.signs)
            for value in distinct
        )
        candidates = tuple(map(self._candidate, distinct))
        text = " | ".join(value.text for value in sorted(distinct, key=lambda value: value.serial))
        return Typed(text[:LONGEST_LINE], distinct[0].doubt or doubt, candidates[0].place, candidates)
