"""Students who have the same wrong numbers, with nothing to explain them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from math import comb, log
from typing import Any, NamedTuple

from grader.marking.evidence import Written, listed
from grader.papers import Flag, FlagKind
from problem_bank.numbers import to_decimal
from problem_bank.text import Text
from storage.issued import IssuedTask

# How often a whole class of honest papers may hold such a pair.
_CHANCE = 0.02
# Any two honest students may make the same slip, and then agree in however many digits.
_RAREST_NUMBER = 0.001
# Each paper is compared with this many others that share a number, which keeps the time linear.
_NEIGHBOURS = 12
_MOST_NAMED = 9

_SHARED = Text(
    "те же неверные числа ({labels}) есть в работах: {students}",
    "the same wrong numbers ({labels}) are in the work of: {students}",
)


class Error(NamedTuple):
    label: str
    value: Decimal


def given_numbers(task: IssuedTask) -> frozenset[Decimal]:
    def numbers(value: Any) -> Iterator[Decimal]:
        if isinstance(value, dict | list):
            for item in value.values() if isinstance(value, dict) else value:
                yield from numbers(item)
        elif isinstance(value, int | float):
            yield to_decimal(value)

    return frozenset(numbers(task.given))


def telling_errors(paper: Iterable[Written], givens: Mapping[int, frozenset[Decimal]]) -> dict[Error, float]:
    """Each with the chance of hitting it blindly. Anyone may write 0, 1, 0,5 or one of the givens."""
    errors, seen = {}, set()
    for written in paper:
        value, task = written.finding.value, written.judge.task
        if not (written.finding.is_unexplained and isinstance(value, Decimal)) or value in givens[task]:
            continue
        essence = written.essence
        digits = len(essence.normalize().as_tuple().digits) if isinstance(essence, Decimal) else 0
        if digits > 1 and essence not in seen:
            seen.add(essence)
            errors[Error(written.label, value)] = max(3 * 0.1**digits, _RAREST_NUMBER)
    return errors


class SharedErrors:
    def __init__(self, students: Sequence[str], errors: Sequence[Mapping[Error, float]]) -> None:
        self.students, self.errors = students, errors
        self._holders: dict[Error, list[int]] = defaultdict(list)
        self._earlier: list[list[int]] = []
        for paper, own in enumerate(errors):
            met = Counter(other for error in own for other in self._holders[error][-_NEIGHBOURS:])
            self._earlier.append([other for other, times in met.most_common(_NEIGHBOURS) if times > 1])
            for error in own:
                self._holders[error].append(paper)
        self._holder_sets: dict[Error, frozenset[int]] = {}

    def flags(self) -> dict[int, Flag]:
        """By the paper's position; each paper is flagged once, for the most that it shares."""
        pairs: dict[frozenset[Error], tuple[int, int]] = {}
        for paper, others in enumerate(self._earlier):
            for other in others:
                pairs.setdefault(
                    frozenset(self.errors[paper].keys() & self.errors[other].keys()), (paper, other)
                )
        flags: dict[int, Flag] = {}
        for shared in sorted(pairs, key=len, reverse=True):
            if all(paper in flags for paper in pairs[shared]) or not self._is_beyond_chance(
                shared, pairs[shared]
            ):
                continue
            ring = sorted(self._ring(shared))
            labels = listed([error.label for error in self.errors[ring[0]] if error in shared])
            for paper in ring:
                names = [self.students[other] for other in ring[: _MOST_NAMED + 1] if other != paper]
                text = _SHARED.format(labels=labels, students=listed(names))
                flags.setdefault(paper, Flag(FlagKind.SHARED_ERRORS, text, students=tuple(names)))
        return flags

    def _ring(self, shared: frozenset[Error]) -> frozenset[int]:
        for error in shared - self._holder_sets.keys():
            self._holder_sets[error] = frozenset(self._holders[error])
        smallest, *others = sorted((self._holder_sets[error] for error in shared), key=len)
        return smallest.intersection(*others)

    def _is_beyond_chance(self, shared: frozenset[Error], pair: tuple[int, int]) -> bool:
        one, other = (self.errors[paper] for paper in pair)
        both_wrong = len({error.label for error in one} & {error.label for error in other})
        occasions = log(comb(len(self.errors), 2) * comb(both_wrong, len(shared)))
        if occasions + sum(log(one[error]) for error in shared) > log(_CHANCE):
            return False
        # A number that others have too, without the rest, is a common mistake that has no name.
        ring = len(self._ring(shared))
        common = {error: (len(self._holders[error]) - ring) / len(self.errors) for error in shared}
        return occasions + sum(log(max(one[error], common[error])) for error in shared) <= log(_CHANCE)
