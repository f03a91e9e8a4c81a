"""Which questions each value of a task is named for, when its symbol and its words are taken together."""

from __future__ import annotations

from collections import defaultdict

from grader.intake.answers.keys import key_signs
from grader.intake.answers.naming import Naming, naming
from grader.intake.answers.order import may_be
from grader.intake.answers.sheet import Question, Task
from grader.intake.answers.values import Form, Value
from grader.intake.answers.weights import Sign
from grader.reading.amounts import rough
from grader.reading.symbols import Symbol


class Claims:
    """It also tells each of the task's own values whether it is a given, a step or another quantity."""

    def __init__(self, task: Task, values: list[Value]) -> None:
        self._task, self._values = task, values
        self.of: dict[Value, dict[Question, Sign]] = {}
        self.symbols: dict[Value, Symbol | None] = {}
        self._loose: set[Value] = set()
        for value in values:
            self._name(value)
        self._forgive_chance()
        self._echo()

    def signs(self, value: Value, question: Question) -> set[Sign]:
        claims = self.of[value]
        signs = {Sign.LOOSELY} if value in self._loose and question in claims else set()
        if question in claims:
            return signs | {claims[question]}
        return {Sign.OTHER_HINT if Sign.HINTED in claims.values() else Sign.OTHER_NAME} if claims else signs

    def sure(self, value: Value) -> Question | None:
        return next((q for q, sign in self.of[value].items() if sign in (Sign.NAMED, Sign.ECHOED)), None)

    def _name(self, value: Value) -> None:
        found = [naming(*name, self._task) for name in value.names]
        symbol = next((each for each, _ in found if each.is_firm or each.is_foreign), None)
        symbol = symbol or next((each for each, _ in found if each.questions), Naming())
        self.symbols[value] = symbol.symbol
        if symbol.is_foreign and Sign.GIVEN not in value.signs and not self._is_a_step(value):
            symbol = Naming()  # the letter is taken, but the student means something else by it
        words, is_nearest = self._words(value, found)
        if both := [question for question in symbol.questions if question in words.questions]:
            questions, is_firm = both, symbol.is_firm or words.is_firm
        elif symbol.is_firm:
            questions, is_firm = (
                [*symbol.questions, *(words.questions if words.is_firm and is_nearest else ())],
                True,
            )
        else:
            questions = [] if symbol.is_foreign else list(words.questions or symbol.questions)
            is_firm = words.is_firm and bool(words.questions)
        sign = (Sign.NAMED if len(questions) == 1 else Sign.SHARED_NAME) if is_firm else Sign.HINTED
        self.of[value] = dict.fromkeys(questions, sign)
        if symbol.is_firm and not symbol.is_exact and not (both and words.is_firm):
            self._loose.add(value)
        self._name_after_its_list(value)
        if value.piece.task == self._task.number:
            self._note_the_known(value)
            if not questions and value.form is Form.NUMBER and (symbol.is_foreign or words.is_foreign):
                value.signs.add(Sign.FOREIGN_NAME if symbol.is_foreign else Sign.OTHER_HINT)

    def _words(self, value: Value, found: list[tuple[Naming, Naming]]) -> tuple[Naming, bool]:
        """The first words that name anything, and whether they are the nearest."""
        heading = naming(value.heading, False, self._task)[1]._replace(is_foreign=False)
        said = [self._likely(value, each) for each in (*(words for _, words in found), heading)]
        at = next((at for at, each in enumerate(said) if each.questions), 0)
        if at == len(found) and found and found[0][0].symbol:  # a heading over a value with its own symbol
            return said[at]._replace(is_firm=False), False
        return said[at], at == 0

    def _likely(self, value: Value, words: Naming) -> Naming:
        """Words may be about something else nearby, so they name only what the value could well be."""
        alike = [q for q in words.questions if any(may_be(value, item) for item in q.items)]
        signs = {question: key_signs(value, question.items[0]) for question in alike}
        possible = [q for q in alike if not signs[q] & {Sign.OTHER_UNIT, Sign.IMPOSSIBLE}]
        near = [q for q in possible if Sign.FAR not in signs[q] or len(q.items) > 1]
        return words._replace(questions=tuple(near or possible), is_firm=words.is_firm and bool(near))

    def _name_after_its_list(self, value: Value) -> None:
        head = value.runs[0][0]
        if not value.names and head in self.of and head is not value:
            self.of[value] = {q: s for q, s in self.of[head].items() if len(q.items) > 1 or value.is_hedged}
            if len(value.runs[0]) > len(self._task.items):
                value.signs |= head.signs & {Sign.FOREIGN_NAME}

    def _note_the_known(self, value: Value) -> None:
        givens = self._task.background.givens
        if value.amount and Sign.SCALED in value.signs and any(map(value.amount.shows, givens)):
            value.signs.add(Sign.GIVEN)
        if self._is_a_step(value):
            value.signs.add(Sign.STEP)

    def _is_a_step(self, value: Value) -> bool:
        return bool(value.amount and any(map(value.amount.shows, self._task.background.steps)))

    def _forgive_chance(self) -> None:
        """One number of a list may equal a given or a step by chance."""
        runs = {id(run): run for value in self._values for run in value.runs}
        for sign in (Sign.GIVEN, Sign.STEP):
            mostly = {at for at, run in runs.items() if sum(sign in v.signs for v in run) >= 0.8 * len(run)}
            for value in self._values:
                if value.company > 2 and not mostly & set(map(id, value.runs)):
                    value.signs.discard(sign)

    def _echo(self) -> None:
        """A number that has a name in one place has it in the others too."""
        named: dict[str, set[Question]] = defaultdict(set)
        for value, claims in self.of.items():
            if value.amount and Sign.NAMED in claims.values() and Sign.GIVEN not in value.signs:
                named[rough(value.amount.value)] |= claims.keys()
        for value, claims in self.of.items():
            questions = named[rough(value.amount.value)] if value.amount and value.is_distinctive else set()
            if len(questions) != 1 or len((question := next(iter(questions))).items) > 1:
                continue
            yielding = {Sign.HINTED, Sign.SHARED_NAME} if question in claims else {Sign.HINTED}
            if yielding.issuperset(claims.values()):
                self.of[value] = {question: Sign.ECHOED}
