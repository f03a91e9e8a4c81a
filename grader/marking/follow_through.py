"""Follow-through: the solver is run again with the student's own earlier values."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from grader.marking.findings import Finding, for_review
from grader.marking.judge import Judge
from grader.marks import Verdict
from problem_bank.accepting.acceptance import accepted
from problem_bank.accepting.key import as_stored
from problem_bank.declaring.quantities import Kind
from problem_bank.formula.syntax import names_in
from problem_bank.numbers import significant, size_of
from problem_bank.solving.hand import by_hand, shortcuts
from problem_bank.solving.work import EXACT, Rerun, Work, result_of, solve_again
from problem_bank.text import Text
from storage.issued import Issued, IssuedTask

_HAND_DIGITS = 3
_LAST_DIGIT_SHARE = Decimal("0.005")
# Hand work is worth a rerun only for a value this near to what follows exactly.
_NEAR_SHARE = Decimal("0.1")
_MOST_CACHED_RUNS = 2000
_SWAPPED = Text(
    "похоже, два верных значения переставлены местами", "two right values seem to have changed places"
)

Own = tuple[tuple[int, Any], ...]
"""Values to put in, each with the position of its answer in the task."""


class FollowThrough:
    """For one task of one variant."""

    def __init__(self, issued: Issued, task: IssuedTask, judges: Sequence[Judge]) -> None:
        self.issued, self.task, self.judges = issued, task, judges
        self.answers = task.answers
        self._runs: dict[tuple[Own, bool], list[Any]] = {}

    def applied(self, findings: list[Finding], copied: Collection[str] = ()) -> list[Finding]:
        """`copied` holds the labels of answers that neither earn follow-through nor give it."""
        wrong = [i for i, f in enumerate(findings) if f.verdict is Verdict.WRONG and f.value is not None]
        if not wrong or len(self.answers) < 2:
            return findings
        revised = list(findings)
        for target in wrong:
            if self.answers[target].label in copied or not self._is_possible(target, findings[target].value):
                continue
            if any(
                self._follows(target, findings[target].value, own)
                for own in self._tries(target, findings, copied)
            ):
                follows = findings[target]._replace(verdict=Verdict.FOLLOW_THROUGH)
                revised[target] = for_review(_SWAPPED) if self._is_swapped(target, findings) else follows
        return revised

    def _is_swapped(self, target: int, findings: list[Finding]) -> bool:
        """Two right values in each other's places may follow from each other by chance. P and Q truly do."""

        def answers(position: int, other: int) -> bool:
            value, right = findings[position].value, self.answers[other].accepted()
            return isinstance(value, Decimal) and right is not None and value in right

        keys = [float(answer.key or 0) for answer in self.answers]
        return any(
            answers(target, source)
            and answers(source, target)
            and abs(keys[target] + keys[source] - 1) > 1e-9
            for source in self._sources[target]
            if findings[source].verdict is Verdict.WRONG
        )

    @cached_property
    def _exact(self) -> Work | None:
        try:
            return solve_again(self.issued.case(self.task), EXACT)
        except Exception:  # the record may outlive its type, and the marks do not depend on the solver
            return None

    @cached_property
    def _exact_results(self) -> list[Any]:
        return self._results(self._exact)

    @cached_property
    def _sources(self) -> list[list[int]]:
        """For each answer, the answers that it may be computed from."""
        behind: dict[str, set[str]] = {}
        held: set[str] = set()  # Python code may keep what it has read for any later step
        for step in self._exact.steps if self._exact else ():
            held |= step.reads - (names_in(step.formula) if step.formula else frozenset())
            direct = held | step.reads
            behind[step.name] = direct.union(*(behind.get(name, ()) for name in direct))
        usable = [
            (i, a.name) for i, a in enumerate(self.answers) if a.kind.is_numeric or a.kind is Kind.CHOICE
        ]
        return [[i for i, name in usable if name in behind.get(answer.name, ())] for answer in self.answers]

    def _is_possible(self, position: int, value: Any) -> bool:
        answer = self.answers[position]
        if self._exact is None or answer.name not in self._exact.quantities or value is None:
            return False
        if not answer.kind.is_numeric:
            return answer.kind is Kind.CHOICE
        try:
            return self._exact.quantity(answer.name, answer.index).is_possible(value)
        except LookupError:
            return False

    def _departs(self, position: int, finding: Finding) -> bool:
        """Wrong, coarse, or accepted though shorter than careful work keeps it."""
        value, answer = finding.value, self.answers[position]
        if finding.verdict is not Verdict.CORRECT:
            return True
        if not isinstance(value, Decimal) or (key := answer.key) is None or value == key:
            return False
        is_probability = answer.kind is Kind.PROBABILITY
        is_short = significant(value, _HAND_DIGITS - 1, is_probability) == value
        return is_short or abs(value - key) > _LAST_DIGIT_SHARE * size_of(key, is_probability)

    def _tries(self, target: int, findings: list[Finding], copied: Collection[str]) -> Iterator[Own]:
        """The student's departures together, then with the right values held too, then name by name."""
        written = tuple(
            (i, findings[i].value)
            for i in self._sources[target]
            if self.answers[i].label not in copied and self._is_possible(i, findings[i].value)
        )
        departed = tuple((i, value) for i, value in written if self._departs(i, findings[i]))
        if not departed:
            return
        names = dict.fromkeys(self.answers[i].name for i, _ in departed)
        singly = [tuple(item for item in departed if self.answers[item[0]].name == name) for name in names]
        yield from dict.fromkeys([departed, written, *singly])

    def _follows(self, target: int, value: Any, own: Own) -> bool:
        follows = self._run(own)[target]
        if follows is None or follows == self._exact_results[target]:
            return False
        if not (isinstance(follows, Decimal) and isinstance(value, Decimal)):
            return bool(follows == value)
        kind, tolerance = self.answers[target].kind, self.judges[target].tolerance
        if value in accepted(follows, kind, (), tolerance):
            return True
        if tolerance or abs(value - follows) > _NEAR_SHARE * size_of(follows, kind is Kind.PROBABILITY):
            return False
        runs = [self._run(own, is_by_hand=True), *(self._run(self._unrounded(own, side)) for side in (1, -1))]
        hand = [run[target] - follows for run in runs if isinstance(run[target], Decimal)]
        return value in accepted(follows, kind, hand)

    def _unrounded(self, own: Own, side: int) -> Own:
        """The student may have gone on with more digits than were written down."""

        def moved(position: int, value: Any) -> Any:
            kind = self.answers[position].kind
            size = (
                size_of(value, kind is Kind.PROBABILITY) if kind in (Kind.NUMBER, Kind.PROBABILITY) else None
            )
            if not size:
                return value
            place = min(size.adjusted() - _HAND_DIGITS + 1, int(value.as_tuple().exponent))
            return value + Decimal(5 * side).scaleb(place - 1)

        return tuple((position, moved(position, value)) for position, value in own)

    def _run(self, own: Own, *, is_by_hand: bool = False) -> list[Any]:
        if (own, is_by_hand) not in self._runs:
            if len(self._runs) > _MOST_CACHED_RUNS:
                self._runs.clear()
            self._runs[own, is_by_hand] = self._results(self._solved(own, is_by_hand))
        return self._runs[own, is_by_hand]

    def _solved(self, own: Own, is_by_hand: bool) -> Work | None:
        if self._exact is None:
            return None
        replaced: dict[str, dict[int | None, Any]] = {}
        for position, value in own:
            replaced.setdefault(self.answers[position].name, {})[self.answers[position].index] = value
        case = self._exact.case
        manner = by_hand(shortcuts(self._exact), case.problem.step_digits) if is_by_hand else Rerun()
        try:
            return solve_again(case, replace(manner, replaced=replaced))
        except Exception:  # no value that a student types may stop the marking
            return None

    def _results(self, work: Work | None) -> list[Any]:
        results = []
        for answer in self.answers:
            is_list = work is not None and isinstance(work.results.get(answer.name), list)
            value = (
                result_of(work, answer.name, answer.index) if is_list == (answer.index is not None) else None
            )
            value = as_stored(value)
            results.append(None if isinstance(value, Decimal) and not value.is_finite() else value)
        return results
