"""Wrong answers that are another variant's right ones, more of them than chance would give."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import accumulate
from math import comb, log, prod
from typing import NamedTuple

from grader.marking.evidence import Written, listed
from grader.marking.judge import Judge
from grader.marks import Verdict
from grader.papers import Flag, FlagKind
from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import size_of
from problem_bank.text import Text

# How often an honest paper may fit some variant as well: with some of its answers, with all that are
# written, and with all that were asked.
_CHANCE_OF_SOME, _CHANCE_OF_WRITTEN, _CHANCE_OF_ASKED = 0.0002, 0.002, 0.1
# Givens are round, so keys recur, and no single number is rarer than this.
_RAREST_NUMBER = 0.004
_COMMONEST_NUMBER = 0.2
_CHANCE_OF_FORMULA = 0.05

_FITS = Text(
    "ответы подходят к варианту {variant}: {labels}", "these answers fit variant {variant}: {labels}"
)


class Copy(NamedTuple):
    variant: int
    labels: list[str]

    def flag(self, holders: Iterable[str]) -> Flag:
        text = _FITS.format(variant=self.variant, labels=listed(self.labels))
        return Flag(FlagKind.OTHER_VARIANT, text, self.variant, tuple(holders))


class _Place:
    """The keys that all the variants have under one label."""

    def __init__(self, judges: Mapping[int, Judge]) -> None:
        self.judges = judges
        ranges = [(found, variant) for variant, j in judges.items() if (found := j.answer.accepted())]
        self._ranges = sorted(ranges, key=lambda item: min((item[0].low, *item[0].points)))
        self._lows = [min((found.low, *found.points)) for found, _ in self._ranges]
        self._highs = list(accumulate((max((found.high, *found.points)) for found, _ in self._ranges), max))
        self._fitting: dict[object, frozenset[int]] = {}

    def fitting(self, written: Written) -> frozenset[int]:
        """The variants for which this would be right."""
        value = written.finding.value
        is_number = isinstance(value, Decimal) and written.judge.answer.kind.is_numeric
        entry = value if is_number else written.typed
        if entry not in self._fitting:
            self._fitting[entry] = (
                self._holding(entry) if isinstance(entry, Decimal) else self._judged(written)
            )
        return self._fitting[entry]

    def _holding(self, value: Decimal) -> frozenset[int]:
        found = []
        for place in reversed(range(bisect_right(self._lows, value))):
            if self._highs[place] < value:
                break
            if value in self._ranges[place][0]:
                found.append(self._ranges[place][1])
        return frozenset(found)

    def _judged(self, written: Written) -> frozenset[int]:
        return frozenset(
            variant
            for variant, judge in self.judges.items()
            if judge.answer.kind is written.judge.answer.kind
            and judge.find(written.typed).verdict is Verdict.CORRECT
        )


class OtherVariants:
    def __init__(self, judges: Mapping[int, Sequence[Judge]]) -> None:
        """`judges` holds every answer of every variant."""
        self._others = len(judges) - 1
        self._by_label: dict[str, dict[int, Judge]] = defaultdict(dict)
        for variant, own in judges.items():
            for judge in own:
                self._by_label[judge.answer.label][variant] = judge
        self._places: dict[str, _Place] = {}

    def copies(self, variant: int, paper: Sequence[Written]) -> list[Copy]:
        """The likeliest source first; a paper may have several."""
        read = [written for written in paper if written.finding.value is not None]
        found = []
        while copy := self._likeliest(variant, read, len(paper)):
            found.append(copy)
            read = [written for written in read if written.label not in copy.labels]
        return found

    def best_fitting(self, paper: Sequence[Written]) -> int | None:
        """The one variant for which most of these answers would be right."""
        read = [written for written in paper if written.finding.value is not None]
        counts = Counter(variant for written in read for variant in self._fitting(written))
        (best, most), (_, next_most), *_ = *counts.most_common(2), (0, 0), (0, 0)
        return best if most > max(next_most, 1, len(read) / 2) else None

    def _fitting(self, written: Written) -> frozenset[int]:
        if written.label not in self._places:
            self._places[written.label] = _Place(self._by_label[written.label])
        return self._places[written.label].fitting(written)

    def _likeliest(self, own: int, read: Sequence[Written], asked: int) -> Copy | None:
        # A named mistake or a follow-through has its explanation, so it is no evidence.
        unexplained = [written for written in read if written.finding.is_unexplained]
        matches: dict[int, list[Written]] = defaultdict(list)
        for written in unexplained:
            for variant in self._fitting(written) - {own}:
                matches[variant].append(written)
        wrong = Counter(written.judge.task for written in unexplained)
        odds = {
            variant: self._odds(variant, evidence, wrong)
            for variant, evidence in matches.items()
            if len(evidence) > 1 or len(unexplained) == 1
        }
        for variant in sorted(odds, key=lambda variant: (odds[variant], variant)):
            if odds[variant] > log(_CHANCE_OF_ASKED):
                break
            fitting = self._in_copied_tasks(variant, read)
            evidence = [written for written in fitting if written.finding.is_unexplained]
            chances = {len(read): _CHANCE_OF_WRITTEN, asked: _CHANCE_OF_ASKED}
            if self._odds(variant, evidence, wrong) <= log(chances.get(len(fitting), _CHANCE_OF_SOME)):
                return Copy(variant, [w.label for w in fitting if w.finding.verdict is not Verdict.CORRECT])
        return None

    def _in_copied_tasks(self, variant: int, read: Sequence[Written]) -> list[Written]:
        """The answers that fit, in tasks where half or more do: a stray fit is a coincidence."""
        fitting = [written for written in read if variant in self._fitting(written)]
        fit, total = (Counter(written.judge.task for written in answers) for answers in (fitting, read))
        return [written for written in fitting if 2 * fit[written.judge.task] >= total[written.judge.task]]

    def _odds(self, variant: int, evidence: Sequence[Written], wrong: Counter[int]) -> float:
        """The logarithm of how often some variant would fit an honest paper this well."""
        return log(self._others * _occasions(wrong, evidence)) + self._rarity(variant, evidence, wrong)

    def _rarity(self, variant: int, fitting: Sequence[Written], wrong: Counter[int]) -> float:
        """The logarithm of the chance that all these fit."""
        by_task: dict[int, list[Written]] = defaultdict(list)
        for written in fitting:
            by_task[written.judge.task].append(written)
        rarity = 0.0
        for task, answers in by_task.items():
            facts = {written.essence: log(self._chance(variant, written)) for written in answers}
            # One slip moves several numbers together, but hardly all of them onto another variant's.
            is_whole = len(answers) == wrong[task]
            rarity += sum(facts.values()) if is_whole else (min(facts.values()) + sum(facts.values())) / 2
        return rarity

    def _chance(self, variant: int, written: Written) -> float:
        answer, value = self._by_label[written.label][variant].answer, written.finding.value
        recurrence = (len(self._fitting(written)) - 1) / self._others
        if answer.kind is Kind.CHOICE:
            return max(recurrence, 1 / max(len(answer.options) - 1, 1))
        if answer.key is None or not isinstance(value, Decimal):
            return max(recurrence, _CHANCE_OF_FORMULA)
        size = size_of(answer.key, answer.kind is Kind.PROBABILITY)
        last_digit = Decimal(1).scaleb(int(value.normalize().as_tuple().exponent))
        width = float(max(last_digit, 2 * abs(value - answer.key)) / size) if size else 1
        return max(recurrence, _RAREST_NUMBER, min(width, _COMMONEST_NUMBER))


def _occasions(wrong: Counter[int], fitting: Sequence[Written]) -> int:
    """In how many ways as many of the wrong answers, counted by task, might have been the fitting ones."""
    fit = Counter(written.judge.task for written in fitting)
    return comb(len(wrong), len(fit)) * prod(comb(wrong[task], count) for task, count in fit.items())
