"""The signs for and against each value of a task being each of its answers."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import lru_cache

from grader.intake.answers.amounts import Amount, amount, rough
from grader.intake.answers.naming import Naming, naming
from grader.intake.answers.order import in_turn, may_be, positions
from grader.intake.answers.pieces import Opener
from grader.intake.answers.sheet import Question, Task
from grader.intake.answers.symbols import Symbol
from grader.intake.answers.values import Form, Value
from grader.intake.answers.weights import Sign
from grader.reading.numbers import unit_of
from problem_bank.accepting.acceptance import accepted
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

RIGHT = {Sign.KEY, Sign.NEAR_KEY}
_NOT_A_RESULT = {Sign.CHECK, Sign.CONDITION, Sign.FOREIGN_NAME, Sign.SPELLED}
_AGAINST = {Sign.NAMED: Sign.OTHER_NAME, Sign.SHARED_NAME: Sign.OTHER_NAME, Sign.ECHOED: Sign.OTHER_NAME}
_FAR = 30


@lru_cache(maxsize=16384)
def _range(key: float, kind: Kind, hand: tuple[float, ...]) -> tuple[float, float, set[float]]:
    found = accepted(Decimal(repr(key)), kind, [Decimal(repr(shift)) for shift in hand])
    return float(found.low), float(found.high), set(map(float, found.points))


def key_signs(value: Value, item: IssuedAnswer) -> set[Sign]:
    """What the number itself says of being this answer."""
    if value.form is not Form.NUMBER or not item.kind.is_numeric:
        return set()
    number = amount(value.text, unit_of(item), item.kind)
    if number is None:
        return {Sign.OTHER_UNIT} if value.amount else set()
    signs = {Sign.OWN_UNIT} if number.has_unit else set()
    if not isinstance(item.value, int | float):
        return signs
    key, found = item.value, number.value
    if item.kind is Kind.PROBABILITY and 1 < found <= 100 and abs(found / 100 - key) < 0.02 * key:
        return {Sign.NEAR_KEY}
    if (item.kind is Kind.PROBABILITY and not 0 <= found <= 1) or (item.kind is Kind.COUNT and found % 1):
        signs.add(Sign.IMPOSSIBLE)
    low, high, points = _range(key, item.kind, tuple(item.hand))
    slips = [slip for slip in item.mistakes.values() if isinstance(slip, int | float)]
    if low - 1e-12 * abs(key) <= found <= high + 1e-12 * abs(key):
        is_telling = number.digits > 2 or (number.digits == 2 and found == key and (found > 12 or found % 1))
        return signs | {Sign.KEY if is_telling else Sign.NEAR_KEY}
    if found in points or (
        item.kind is not Kind.COUNT and abs(found - key) <= min(0.6 * number.step, 0.1 * abs(key))
    ):
        return signs | {Sign.NEAR_KEY}
    if number.digits > 1 and any(map(number.shows, slips + [1 - key] * (item.kind is Kind.PROBABILITY))):
        return signs | {Sign.MISTAKE}
    return signs if abs(key) / _FAR <= abs(found) <= abs(key) * _FAR else signs | {Sign.FAR}


def lacks_a_scale(value: Value, item: IssuedAnswer) -> bool:
    """Whether it is the key but for a factor or a unit, which a paper may name once and anywhere."""
    number, key = value.amount, abs(float(item.key or 0))
    if (
        not number
        or not number.value
        or not key
        or number.digits < 2
        or re.search(r"10 ?[-−^⁻]|\de", value.text)
    ):
        return False
    power = round(math.log10(key / abs(number.value)))
    scales = [10.0**power] * (abs(power) > 1) + [1 / 60, 24, 8760] * (
        item.unit == "h" and not number.has_unit
    )
    return any(number.shows(key / scale) for scale in scales)


def _fits(value: Value, item: IssuedAnswer) -> bool:
    return bool(key_signs(value, item) & {Sign.KEY, Sign.NEAR_KEY, Sign.MISTAKE})


class Evidence:
    def __init__(self, task: Task, values: list[Value]) -> None:
        self._task, self._values = task, values
        self._claims: dict[Value, dict[Question, Sign]] = {}
        self._symbols: dict[Value, Symbol | None] = {}
        self._signs: dict[Value, dict[str, set[Sign]]] = {value: defaultdict(set) for value in values}
        self._suited: dict[tuple[int, Question], float] = {}
        self._free = [value for value in values if Sign.FIELD not in value.signs]
        for value in self._free:
            self._name(value)
        if self._free:
            self._forgive_chance()
            self._echo()
            self._by_labels_and_marks()
            self._by_order()
            for question in task.questions:
                if len(question.items) > 1:
                    self._by_position(question)

    def pairs(self) -> Iterator[tuple[Value, IssuedAnswer, set[Sign]]]:
        for value in self._values:
            if Sign.FIELD in value.signs and value.piece.question:
                yield value, value.piece.question.items[0], set(value.signs)
                continue
            for question in self._task.questions:
                named = self._name_signs(value, question)
                for item in question.items:
                    if item.kind is not Kind.TEXT and may_be(value, item):
                        yield value, item, self._together(value, item, named)

    def _together(self, value: Value, item: IssuedAnswer, named: set[Sign]) -> set[Sign]:
        signs = value.signs | named | self._signs[value][item.label] | key_signs(value, item)
        signs.add(Sign.IN_TASK if value.piece.task == self._task.number else Sign.NO_TASK)
        is_in_words = len(value.text) > 1 and (len(value.options) == 1 or not re.search(r"\d", value.text))
        if (
            item.kind is Kind.CHOICE
            and value.form is Form.OPTION
            and Sign.MENTIONED not in signs
            and is_in_words
        ):
            signs.add(Sign.OPTION)
        shortest, is_in_a_table = min(map(len, value.runs)), value.piece.passage.setting is not None
        is_right = bool(signs & {Sign.KEY, Sign.NEAR_KEY})
        is_plainly_meant = (
            Sign.NAMED in signs
            and shortest == 1
            and (is_right or Sign.STATED in signs or item.kind is Kind.COUNT)
        )
        if signs & {Sign.IN_ORDER, Sign.MARKED} or is_plainly_meant or item.kind is Kind.CHOICE:
            signs -= {Sign.GIVEN, Sign.STEP}
        elif is_in_a_table and shortest > 2 and item.index is None and Sign.NAMED not in signs:
            signs.add(Sign.IN_DATA)
        if signs & {Sign.KEY, Sign.IN_ORDER, Sign.IN_SEQUENCE, Sign.MARKED}:
            signs.discard(Sign.NO_INDEX)
        if (
            len(value.text) == 1
            and value.names
            and not signs & {Sign.NAMED, Sign.IN_ORDER, Sign.MARKED, Sign.LABELLED}
        ):
            signs.add(Sign.IN_PASSING)
        if Sign.SPELLED in signs and item.kind not in (Kind.COUNT, Kind.EXPECTED):
            signs.add(Sign.OTHER_UNIT)
        return signs - {Sign.STEP} if Sign.KEY in signs else signs

    def _name(self, value: Value) -> None:
        task, found = self._task, [naming(*name, self._task) for name in value.names]
        symbol = next((each for each, _ in found if each.is_firm or each.is_foreign), None)
        symbol = symbol or next((each for each, _ in found if each.questions), Naming())
        said = [each for _, each in found] + [
            naming(value.heading, False, task)[1]._replace(is_foreign=False)
        ]
        said = [self._likely(value, each) for each in said]
        words = next((each for each in said if each.questions), said[0])
        words = words._replace(is_firm=False) if words is said[-1] and found and found[0][0].symbol else words
        self._symbols[value], both = symbol.symbol, [q for q in symbol.questions if q in words.questions]
        if symbol.is_foreign and Sign.GIVEN not in value.signs and not self._is_a_step(value):
            symbol = Naming()  # the letter is taken, but the student means something else by it
        if both:
            questions, is_firm = both, symbol.is_firm or words.is_firm
        elif symbol.is_firm:
            questions, is_firm = (
                [*symbol.questions, *(words.questions if words.is_firm and words is said[0] else ())],
                True,
            )
        elif symbol.is_foreign:
            questions, is_firm = [], False
        else:
            questions, is_firm = (
                list(words.questions or symbol.questions),
                words.is_firm and bool(words.questions),
            )
        sign = (Sign.NAMED if len(questions) == 1 else Sign.SHARED_NAME) if is_firm else Sign.HINTED
        self._claims[value] = dict.fromkeys(questions, sign)
        head = value.runs[0][0]
        if not value.names and head in self._claims and head is not value:
            self._claims[value] = {q: sign for q, sign in self._claims[head].items() if len(q.items) > 1}
            value.signs |= head.signs & {Sign.FOREIGN_NAME} if len(value.runs[0]) > len(task.items) else set()
        if value.piece.task != task.number:
            return
        if not questions and value.form is Form.NUMBER:
            value.signs |= (
                {Sign.FOREIGN_NAME} if symbol.is_foreign else {Sign.OTHER_HINT} if words.is_foreign else set()
            )
        if self._is_a_step(value):
            value.signs.add(Sign.STEP)

    def _forgive_chance(self) -> None:
        """One number of a list may equal a given or a step by chance."""
        runs = {id(run): run for value in self._free for run in value.runs}
        for sign in (Sign.GIVEN, Sign.STEP):
            mostly = {
                at for at, run in runs.items() if sum(sign in each.signs for each in run) >= 0.8 * len(run)
            }
            for value in self._free:
                if min(map(len, value.runs)) > 2 and not mostly & set(map(id, value.runs)):
                    value.signs.discard(sign)

    def _is_a_step(self, value: Value) -> bool:
        return bool(value.amount and any(map(value.amount.shows, self._task.background.steps)))

    def _likely(self, value: Value, words: Naming) -> Naming:
        """Words may be about something else nearby, so they name only what the value could well be."""
        signs = {
            q: key_signs(value, q.items[0]) for q in words.questions if any(may_be(value, i) for i in q.items)
        }
        possible = [q for q in signs if not signs[q] & {Sign.OTHER_UNIT, Sign.IMPOSSIBLE}]
        near = [q for q in possible if Sign.FAR not in signs[q] or len(q.items) > 1]
        return words._replace(questions=tuple(near or possible), is_firm=words.is_firm and bool(near))

    def _name_signs(self, value: Value, question: Question) -> set[Sign]:
        claims = self._claims[value]
        if question in claims or not claims:
            return {claims[question]} if claims else set()
        return {_AGAINST.get(next(iter(claims.values())), Sign.OTHER_HINT)}

    def _echo(self) -> None:
        named: dict[str, set[Question]] = defaultdict(set)
        for value in self._free:
            if value.amount and Sign.NAMED in self._claims[value].values() and Sign.GIVEN not in value.signs:
                named[rough(value.amount.value)] |= self._claims[value].keys()
        for value in self._free:
            questions = (
                named.get(rough(value.amount.value), set())
                if _is_telling(value.amount) and value.amount
                else set()
            )
            if (
                len(questions) == 1
                and self._may_echo(value, questions)
                and len(next(iter(questions)).items) == 1
            ):
                self._claims[value] = dict.fromkeys(questions, Sign.ECHOED)

    def _may_echo(self, value: Value, questions: set[Question]) -> bool:
        return all(
            sign is Sign.HINTED or (sign is Sign.SHARED_NAME and questions <= self._claims[value].keys())
            for sign in self._claims[value].values()
        )

    def _tell(self, value: Value, own: Iterable[IssuedAnswer], sign: Sign, other: Sign | None = None) -> None:
        labels = {item.label for item in own}
        for item in self._task.items:
            if chosen := sign if item.label in labels else other:
                self._signs[value][item.label].add(chosen)

    def _by_labels_and_marks(self) -> None:
        ends: dict[object, Value] = {}
        marked: dict[tuple[str, Question | None], dict[int, list[Value]]] = defaultdict(
            lambda: defaultdict(list)
        )
        for value in self._free:
            piece = value.piece
            if not value.signs & _NOT_A_RESULT:
                ends[piece] = value
                if piece.item and piece.item.task == piece.task:
                    marked[piece.item.style + piece.item.opener.name, piece.question][
                        piece.item.number
                    ].append(value)
        for value in self._free:
            if question := value.piece.question:
                head, is_list = value.runs[0][0], len(question.items) > 1
                is_against = head.piece.is_against_label and (is_list or ends.get(value.piece) is value)
                is_tied = (
                    not head.names
                    or self._claims.get(head)
                    or Sign.COMPUTED in head.signs
                    or re.search(r"(?:[:—–-]|рав\w+|\bis) *$", head.names[0][0])
                    or head.names[0][1]
                    or head.piece.style in (":", "cell")
                )
                is_against = is_against and Sign.FIELD not in head.signs and is_tied
                self._tell(
                    value,
                    question.items,
                    Sign.LABELLED if is_against else Sign.UNDER_LABEL,
                    Sign.OTHER_LABEL if is_against else None,
                )
        for (style, question), by_number in marked.items():
            is_a_table = style.startswith("cell")
            lists = [question] if question else self._task.questions
            singly = [[item] for each in lists for item in each.items]
            places = [each.items for each in lists] if 1 < len(lists) >= max(by_number) else singly
            is_whole = max(by_number) == len(places) or (max(by_number) < len(places) and not is_a_table)
            for number, values in by_number.items() if is_whole else ():
                last = [value for value in values if Sign.STATED in value.signs][-1:] or values[-1:]
                run = last if is_a_table else [each for each in last[0].runs[0] if each in values]
                for value in run if not is_a_table or len(values) < 3 else ():
                    self._tell(value, places[number - 1], Sign.MARKED, Sign.OTHER_MARK)

    def _groups(self) -> Iterator[tuple[list[Value], list[Question], bool]]:
        """Values that may stand in the sheet's order, the questions that they would answer, and how surely."""  # noqa: E501
        results = [
            value
            for value in self._free
            if value.piece.task == self._task.number
            and not value.signs & _NOT_A_RESULT
            and not value.is_hedged
        ]
        filled = {value.piece.question for value in self._values if Sign.FIELD in value.signs}
        questions = [q for q in self._task.questions if q not in filled and q.kind is not Kind.TEXT]
        groups: dict[object, list[Value]] = defaultdict(list)
        for value in results:
            is_stated = Sign.STATED in value.signs
            for key in (
                is_stated,
                value.piece,
                (is_stated, value.piece.question),
                *map(id, value.runs),
                None,
                value.form,
            ):
                groups[key].append(value)
        for key, values in groups.items():
            is_one_run = (
                len(values) > 1
                and values == values[0].runs[0]
                and not any(v.names[:1] and v.names[0][1] for v in values)
            )
            is_bare = (is_one_run or not any(v.names for v in values)) and not any(
                Sign.COMPUTED in v.signs for v in values
            )
            is_sure = (
                (is_bare and key is None)
                or (len(values) > 2 and all(v.options for v in values))
                or all(Sign.STATED in v.signs for v in values)
            )
            if isinstance(key, tuple):
                yield from [(values, [key[1]], key[0] or is_bare)] if key[1] and key[1] not in filled else []
            elif key in (True, None) or (len(values) > 1 and key not in (False, Form.NUMBER)):
                yield values, questions, is_sure

    def _by_order(self) -> None:
        for values, questions, is_sure in self._groups():
            sure = {
                v: q
                for v in values
                for q, sign in self._claims[v].items()
                if sign in (Sign.NAMED, Sign.ECHOED)
            }
            sure = {v: q for v, q in sure.items() if Sign.GIVEN not in v.signs or Sign.STATED in v.signs}
            rest, unnamed = (
                [v for v in values if v not in sure],
                [q for q in questions if q not in sure.values()],
            )
            for passed_over in (set(), {Sign.GIVEN}, {Sign.GIVEN, Sign.STEP}):
                kept = [
                    v
                    for v in rest
                    if not v.signs & passed_over and not (Sign.STEP in passed_over and v.is_used)
                ]
                if kept and (order := in_turn(kept, unnamed, _fits)) and (is_sure or passed_over):
                    is_borne_out = len(kept) > 2 and sum(map(_fits, kept, order)) * 2 > len(kept)
                    for value, item in zip(kept, order, strict=True):
                        is_foreign = value.names and value.names[0][1] and not self._claims[value]
                        sign = (
                            Sign.IN_ORDER
                            if (is_sure and not is_foreign) or is_borne_out
                            else Sign.IN_SEQUENCE
                        )
                        self._tell(value, [item], sign)
                    break
        for by_label in self._signs.values():
            for signs in by_label.values():
                signs -= {Sign.IN_SEQUENCE} if signs & {Sign.IN_ORDER, Sign.MARKED} else set()

    def _by_position(self, question: Question) -> None:
        count, first = len(question.items), question.items[0].label
        groups: dict[object, list[Value]] = defaultdict(list)
        for value in self._free:
            if question.kind is Kind.CHOICE and len(value.options) == 1 and len(value.text) > 1:
                continue
            is_named = question in self._claims[value] or Sign.LABELLED in self._signs[value][first]
            run = max(
                value.runs,
                key=lambda run: (
                    (-abs(len(run) - count - 0.5) // 2, self._suits(run, question))
                    if not is_named
                    else (self._suits(run, question), 0)
                ),
            )
            symbol = self._symbols[value]
            own = (
                Sign.STATED in value.signs,
                symbol and symbol.base,
                bool(value.signs & {Sign.CHECK, Sign.GIVEN}),
            )
            groups[id(run) if len(run) > 1 else own if is_named else value].append(value)
        for values in groups.values():
            found = positions(values, [self._symbols[value] for value in values], question, self._task)
            for value, (index, is_said) in zip(values, found, strict=True):
                if index is None:
                    self._tell(value, question.items, Sign.NO_INDEX)
                for at, item in enumerate(question.items) if index is not None else ():
                    if at != index:
                        self._signs[value][item.label].add(Sign.OTHER_INDEX if is_said else Sign.OTHER_TURN)
                    elif is_said and not self._claims[value] and value.piece.opener is not Opener.NUMBER:
                        self._signs[value][item.label].add(Sign.HINTED)

    def _suits(self, run: list[Value], question: Question) -> float:
        """A cell stands in a row and in a column. The list is the one that is named for it throughout."""
        key = id(run), question
        if key not in self._suited:
            named = sum(question in self._claims.get(value, ()) for value in run)
            self._suited[key] = named * (named / len(run)) + sum(map(_fits, run, question.items)) / 10
        return self._suited[key]


def _is_telling(number: Amount | None) -> bool:
    return bool(number and (number.digits > 1 or number.value % 1))
