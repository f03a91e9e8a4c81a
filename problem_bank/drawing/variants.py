"""Drawing a task again and again until it is a good one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any

from problem_bank.accepting.key import KeyItem, asked_names, bare_key, full_key
from problem_bank.declaring.conventions import Conventions
from problem_bank.declaring.draw import Draw, Span
from problem_bank.declaring.givens import plain, read_given
from problem_bank.drawing.fitting_noun import fit_noun
from problem_bank.drawing.quality import Fault, Flaw, fit_each_other, rerun_flaws, value_flaws, weight
from problem_bank.solving.case import Case
from problem_bank.solving.problem import Problem
from problem_bank.solving.work import Work, solve
from problem_bank.text import Text, UserError, join

ATTEMPTS = 300
# Pins or a narrow `ask` may rule out a perfect draw, and every variant must not pay for finding that again.
ATTEMPTS_TO_BEAT_THE_LAST = 30
NEIGHBOURS = 29
"""A variant is kept apart from this many before it: any 30 in a row differ, and time stays linear."""


@dataclass(frozen=True)
class Request:
    """What the instructor asks of a task."""

    problem: Problem
    conventions: Conventions = field(default_factory=Conventions)
    ask: Sequence[str] | None = None
    pinned: Mapping[str, Any] = field(default_factory=dict)
    spans: Mapping[str, Span] = field(default_factory=dict)
    equipment: str = ""
    form: str = ""
    edition: int | None = None
    """Of the question pools, if it is not to be the latest."""


@dataclass(frozen=True)
class Drawn:
    work: Work
    key: list[KeyItem]
    flaws: list[Flaw]

    @property
    def case(self) -> Case:
        return self.work.case

    @property
    def asked(self) -> list[str]:
        return list(dict.fromkeys(item.name for item in self.key))


def draw_task(request: Request, rng: Random, earlier: Sequence[Drawn] = ()) -> Drawn:
    """`earlier` holds the same task in the variants before. Raises UserError if no draw makes sense."""
    problem = request.problem
    pinned = {name: plain(read_given(problem, name, value)) for name, value in request.pinned.items()}
    if whole := _pinned_whole(request, pinned):
        work = solve(whole)
        fit_noun(work)
        return Drawn(work, full_key(work, asked_names(work, request.ask)), [])
    alike = [drawn for drawn in earlier[-NEIGHBOURS:] if drawn.case.problem is problem]
    rivals = [] if problem.few_answers else [drawn.key for drawn in alike]
    return _Search(request, pinned, rivals).best_draw(rng, weight(alike[-1].flaws) if alike else 0)


def _pinned_whole(request: Request, pinned: Mapping[str, Any]) -> Case | None:
    if request.spans or not pinned:
        return None
    try:
        return Case.of(request.problem, pinned, request.conventions, request.equipment, request.form)
    except UserError:
        if pinned.keys() == request.problem.given.keys():
            raise
        return None


def _repeats(key: list[KeyItem], rivals: list[list[KeyItem]]) -> list[Flaw]:
    return [Flaw(Fault.REPEATED)] if any(fit_each_other(key, rival) for rival in rivals) else []


class _Search:
    def __init__(self, request: Request, pinned: Mapping[str, Any], rivals: list[list[KeyItem]]) -> None:
        self.request, self.pinned, self.rivals = request, pinned, rivals
        self.best: Drawn | None = None
        self.refusals: list[Text] = []

    def best_draw(self, rng: Random, last_weight: int) -> Drawn:
        for attempt in range(ATTEMPTS):
            good_enough = last_weight if attempt >= ATTEMPTS_TO_BEAT_THE_LAST else 0
            if self.best and weight(self.best.flaws) <= good_enough:
                break
            try:
                self._try(rng)
            except UserError as error:
                self.refusals.append(error.text)
        if self.best is None:
            raise UserError(*self._why_none())
        fit_noun(self.best.work)
        return self.best

    def _try(self, rng: Random) -> None:
        request = self.request
        draw = Draw(rng, request.conventions, self.pinned, request.spans, request.form, request.edition)
        try:
            request.problem.draw(draw)
        except (ArithmeticError, ValueError, LookupError, TypeError):
            if not (self.pinned or request.spans):
                raise
            return  # a type's draw counts on its own ranges, and pins may lie anywhere
        work = solve(
            Case.of(request.problem, draw.finish(), request.conventions, request.equipment, draw.wording)
        )
        asked = asked_names(work, request.ask)
        bare = bare_key(work, asked)
        flaws = value_flaws(work, bare) + ([] if draw.is_clear else [Flaw(Fault.UNCLEAR)])
        rivals = [] if draw.may_repeat else self.rivals
        if self._could_win(flaws) and self._could_win(flaws + _repeats(bare, rivals)):
            key = full_key(work, asked)
            flaws += rerun_flaws(key) + _repeats(key, rivals)
            if self._could_win(flaws):
                self.best = Drawn(work, key, flaws)

    def _could_win(self, flaws: list[Flaw]) -> bool:
        return self.best is None or weight(flaws) < weight(self.best.flaws)

    def _why_none(self) -> Text:
        pins = ", ".join([*(f"{name} = {value}" for name, value in self.pinned.items()), *self.request.spans])
        opening = Text("нет ни одного допустимого варианта", "no valid variant can be drawn")
        if pins:
            opening = join([opening, Text("при", "with"), pins])
        # A complaint about a value that was only drawn would not tell the instructor what to mend.
        drawn = tuple(f"{name}:" for name in self.request.problem.given if name not in self.pinned)
        refusals = [text for text in self.refusals if not text.en.startswith(drawn)] or self.refusals
        causes = Counter(text.en.partition(" (")[0] for text in refusals).most_common(1)
        example = [text for cause, _ in causes for text in refusals if text.en.startswith(cause)][:1]
        advice = Text(
            "Измените это или задайте и остальные величины", "Change that, or pin the other givens too"
        )
        return join([join([opening, *example], ": "), advice if pins else ""], ". ")
