"""What a value's place says: the label or the mark that it stands by, its turn, its position in a list."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from grader.intake.answers.claims import Claims
from grader.intake.answers.keys import fits, is_right
from grader.intake.answers.openers import Opener
from grader.intake.answers.order import in_turn, positions
from grader.intake.answers.pieces import CELL, COLON
from grader.intake.answers.sheet import Question, Task
from grader.intake.answers.values import Form, Value
from grader.intake.answers.weights import Sign
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

_NOT_A_RESULT = {Sign.CHECK, Sign.CONDITION, Sign.FOREIGN_NAME, Sign.SPELLED, Sign.LISTED}
_TIED = re.compile(r"(?:[:—–-]|рав\w+|\bis) *$")


class Placing:
    """`filled` are the questions that have their answers against their labels, outside these values."""

    def __init__(self, task: Task, values: list[Value], claims: Claims, filled: set[Question | None]) -> None:
        self._task, self._values, self._claims, self._filled = task, values, claims, filled
        self._results = [v for v in values if not (v.signs & _NOT_A_RESULT or v.is_an_alternative)]
        self._suited: dict[tuple[int, Question], float] = {}
        self.signs: dict[tuple[Value, str], set[Sign]] = defaultdict(set)
        self._by_labels()
        self._by_marks()
        for group in self._groups():
            self._by_order(*group)
        for question in task.questions:
            if len(question.items) > 1:
                self._by_position(question)

    def _tell(self, value: Value, own: Iterable[IssuedAnswer], sign: Sign, other: Sign | None = None) -> None:
        labels = {item.label for item in own}
        for item in self._task.items:
            if chosen := sign if item.label in labels else other:
                self.signs[value, item.label].add(chosen)

    def _by_labels(self) -> None:
        ends = {value.piece: value for value in self._results}
        for value in self._values:
            if question := value.piece.question:
                is_last = len(question.items) > 1 or ends.get(value.piece) is value
                if is_last and self._is_against_its_label(value.runs[0][0]):
                    self._tell(value, question.items, Sign.LABELLED, Sign.OTHER_LABEL)
                else:
                    self._tell(value, question.items, Sign.UNDER_LABEL)

    def _is_against_its_label(self, head: Value) -> bool:
        """Words after a label may be a title, or a remark with a number in it."""
        if not head.piece.is_against_label or Sign.FIELD in head.signs:
            return False
        is_plain = not head.names or head.is_equated or head.piece.style in (COLON, CELL)
        return bool(
            is_plain
            or self._claims.of.get(head)
            or Sign.COMPUTED in head.signs
            or _TIED.search(head.names[0][0])
        )

    def _by_marks(self) -> None:
        marked: dict[tuple[str, Opener, Question | None], dict[int, list[Value]]] = defaultdict(dict)
        for value in self._results:
            if (item := value.piece.item) and item.task == value.piece.task:
                marked[item.style, item.opener, value.piece.question].setdefault(item.number, []).append(
                    value
                )
        for (style, _, question), by_number in marked.items():
            questions, count = [question] if question else self._task.questions, max(by_number)
            places = [each.items for each in questions]
            if len(places) == 1 or len(places) < count:
                places = [[item] for items in places for item in items]
            if count == len(places) or (count < len(places) and style != CELL):
                for number, values in by_number.items():
                    for value in _ends_of_an_item(values, style == CELL):
                        self._tell(value, places[number - 1], Sign.MARKED, Sign.OTHER_MARK)

    def _groups(self) -> Iterator[tuple[list[Value], list[Question], bool]]:
        """Values that may stand in the sheet's order, the questions that they answer, and how surely."""
        questions = [q for q in self._task.questions if q not in self._filled and q.kind is not Kind.TEXT]
        groups: dict[object, list[Value]] = defaultdict(list)
        labelled: dict[tuple[Question, bool], list[Value]] = defaultdict(list)
        for value in self._results:
            piece, is_stated = value.piece, Sign.STATED in value.signs
            if piece.task != self._task.number or (value.form is Form.WORDS and not is_stated):
                continue
            form = () if value.form is Form.NUMBER else (value.form,)
            for key in ("all", *["stated"] * is_stated, piece, *map(id, value.runs), *form):
                groups[key].append(value)
            if piece.question and piece.question not in self._filled:
                labelled[piece.question, is_stated].append(value)
        for (question, is_stated), values in labelled.items():
            yield values, [question], is_stated or _are_bare(values)
        for name, values in groups.items():
            if name in ("all", "stated") or len(values) > 1:
                are_choices = len(values) > 2 and all(value.options for value in values)
                are_stated = all(Sign.STATED in value.signs for value in values)
                yield values, questions, are_choices or are_stated or (name == "all" and _are_bare(values))

    def _by_order(self, values: list[Value], questions: list[Question], is_sure: bool) -> None:
        """Named values keep their answers, and the others take the rest in turn."""
        meant = [value for value in values if Sign.GIVEN not in value.signs or Sign.STATED in value.signs]
        named = {value: question for value in meant if (question := self._claims.sure(value))}
        values = [value for value in values if value not in named]
        questions = [question for question in questions if question not in named.values()]
        not_given = [value for value in values if Sign.GIVEN not in value.signs]
        final = [value for value in not_given if Sign.STEP not in value.signs and not value.is_used]
        for kept in ([values] if is_sure else []) + [not_given, final]:
            if order := in_turn(kept, questions):
                is_borne_out = len(kept) > 2 and sum(map(is_right, kept, order)) * 2 > len(kept)
                for value, item in zip(kept, order, strict=True):
                    is_foreign = value.is_equated and not self._claims.of[value] and not value.options
                    is_plain = is_borne_out or (is_sure and not is_foreign)
                    self._tell(value, [item], Sign.IN_ORDER if is_plain else Sign.IN_SEQUENCE)
                return

    def _by_position(self, question: Question) -> None:
        for group in self._lists(question):
            values = [value for value in group if not value.is_an_alternative] or group
            found = positions(values, [self._claims.symbols[value] for value in values], question, self._task)
            items = {
                v: question.items[at]
                for v, (at, _) in zip(values, found, strict=True)
                if at is not None and at >= 0
            }
            is_borne_out = sum(map(is_right, items, items.values())) > max(2, len(question.items) / 2)
            for value, (index, is_said) in zip(values, found, strict=True):
                if index is None:
                    self._tell(value, question.items, Sign.NO_INDEX)
                    continue
                own = [items[value]] if value in items else []
                others = [item for at, item in enumerate(question.items) if at != index]
                self._tell(value, others, Sign.OTHER_INDEX if is_said else Sign.OTHER_TURN)
                if is_borne_out:
                    self._tell(value, own, Sign.IN_ORDER)
                if is_said and not self._claims.of[value] and value.piece.opener is not Opener.NUMBER:
                    self._tell(value, own, Sign.HINTED)

    def _lists(self, question: Question) -> Iterable[list[Value]]:
        """The values in groups, each of which may be the question's whole list."""
        groups: dict[object, list[Value]] = defaultdict(list)
        for value in self._values:
            if question.kind is Kind.CHOICE and len(value.options) == 1 and len(value.text) > 1:
                continue  # its words say which question it answers
            is_labelled = Sign.LABELLED in self.signs[value, question.items[0].label]
            is_named = is_labelled or question in self._claims.of[value]
            run, symbol = self._likeliest_run(value, question, is_named), self._claims.symbols[value]
            kin = (
                Sign.STATED in value.signs,
                symbol and symbol.base,
                not value.signs & {Sign.CHECK, Sign.GIVEN},
            )
            groups[id(run) if len(run) > 1 else kin if is_named else value].append(value)
        return groups.values()

    def _likeliest_run(self, value: Value, question: Question, is_named: bool) -> list[Value]:
        """A cell stands in a row and in a column. The list is the one that is named for it throughout."""

        def rank(run: list[Value]) -> tuple[float, float]:
            if (id(run), question) not in self._suited:
                named = sum(question in self._claims.of.get(each, ()) for each in run)
                self._suited[id(run), question] = (
                    named**2 / len(run) + sum(map(fits, run, question.items)) / 10
                )
            by_length = 0 if is_named else -abs(len(run) - len(question.items) - 0.5) // 2
            return by_length, self._suited[id(run), question]

        return max(value.runs, key=rank)


def _ends_of_an_item(values: list[Value], is_a_row: bool) -> list[Value]:
    """An item's result is the last value that it states, or else its last; a list there counts whole."""
    last = ([value for value in values if Sign.STATED in value.signs] or values)[-1]
    if is_a_row:
        return [last] if len(values) < 3 else []
    own = set(values)
    return [value for value in last.runs[0] if value in own]


def _are_bare(values: list[Value]) -> bool:
    """Whether they are a plain list, with no names of their own and no working."""
    is_one_run = len(values) > 1 and values == values[0].runs[0] and not any(v.is_equated for v in values)
    is_unnamed = is_one_run or not any(value.names for value in values)
    return is_unnamed and not any(Sign.COMPUTED in value.signs for value in values)
