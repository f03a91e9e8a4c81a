"""A paper's answers. Each is settled only if no other reading of the paper is left open."""

from __future__ import annotations

import math

from grader.intake.answers import doubts
from grader.intake.answers.accounting import earning, possible
from grader.intake.answers.essays import essay, essay_pieces
from grader.intake.answers.ledger import Ledger
from grader.intake.answers.rivalry import doubt_about, rivals_of
from grader.intake.answers.sheet import Sheet, Task
from grader.intake.answers.survey import Survey, survey
from grader.intake.answers.unread import unread_writing
from grader.intake.answers.values import Form, Value, whole
from grader.intake.answers.weights import SURE, Sign
from grader.intake.files.content import LONGEST_LINE
from grader.intake.files.lines import Line
from grader.reading.amounts import any_amount
from grader.reading.equalities import chains
from grader.typed import Candidate, Typed
from problem_bank.declaring.quantities import Kind
from problem_bank.text import Text
from storage.issued import IssuedAnswer

_MOST_CANDIDATES = 6


def read_answers(lines: list[Line], sheet: Sheet, file: str) -> dict[str, Typed]:
    return _Paper(survey(lines, sheet), file).answers()


def _text(value: Value) -> str:
    """With its name and its working, if marking reads the same number from it so."""
    if value.form is not Form.NUMBER or not value.amount or value.result == value.text:
        return value.text
    name, _, rest = value.text.partition("=")
    is_only_named = rest.strip() == value.result
    text, number = (f"{name}= 1", 1.0) if is_only_named else (value.text, value.amount.value)  # names recur
    read_whole = any_amount(text)
    return value.text if read_whole and math.isclose(read_whole.value, number) else value.result


class _Paper:
    def __init__(self, found: Survey, file: str) -> None:
        self.sheet, self.ledger, self.file = found.sheet, Ledger(found), file
        self._has_substance = any(match.weight >= SURE - 1 for match in found.matching.chosen.values())

    def answers(self) -> dict[str, Typed]:
        """None at all for a file that only might hold some, such as a lecture or a letter."""
        found = {}
        for task in self.sheet.tasks.values():
            for item in task.items:
                if typed := self._essay(item, task) if item.kind is Kind.TEXT else self._answer(item, task):
                    found[item.label] = typed
            for question in task.questions:  # a list that was not made out may have more items
                typeds = [found.get(item.label) for item in question.items]
                if lost := next((each for each in typeds if each and each.doubt is doubts.NOT_FOUND), None):
                    found |= {item.label: found.get(item.label, lost) for item in question.items}
        return found if self._has_substance or any(not typed.doubt for typed in found.values()) else {}

    def _answer(self, item: IssuedAnswer, task: Task) -> Typed | None:
        ledger = self.ledger
        match = ledger.matching.settled(item)
        is_a_dash = match and match.value.form is Form.ABSENT and not match.has(Sign.FIELD)
        if match and not (is_a_dash and item.value is not None):
            others = rivals_of(match, ledger) + earning(item, task, match, ledger)
            if doubt := doubts.RIVALS if others else doubt_about(match, ledger):
                return self._doubtful([match.value, *others], doubt)
            return self._sure(match.value)
        values = earning(item, task, None, ledger) + possible(item, task, ledger)
        if values := values or unread_writing(item, task, ledger):
            is_chosen = item.label in ledger.matching.chosen
            return self._doubtful(values, doubts.UNCLEAR if is_chosen else doubts.NOT_FOUND)
        return self._sure(match.value) if match else None

    def _essay(self, item: IssuedAnswer, task: Task) -> Typed | None:
        pieces = essay_pieces(self.ledger.sections[task.number], item, task)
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
