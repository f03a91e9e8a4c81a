"""Which task each piece belongs to, by headings and by content."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from grader.intake.answers.openers import Opener
from grader.intake.answers.pieces import CELL, Piece
from grader.intake.answers.scopes import SUMMARY
from grader.intake.answers.sheet import Sheet
from grader.reading.amounts import numbers_in, rough
from grader.reading.vocabulary import stems

# What speaks for a task at a piece, and what it costs to go over to a task with no heading of its own.
_HEADING, _NUMBER, _STRAY_NUMBER, _ITEM = 12, 4, 1.5, -1.5
_UNKNOWN_HEADING = 0.5
_KEY, _STEP, _GIVEN, _WORD, _MOST_BY_WORDS = 4.5, 2, 1.5, 1.2, 5
_AT_A_HEADING, _AT_A_LINE, _IN_A_LINE, _IF_HEADED = 1.5, 2.5, 4.5, 3

_TITLE = re.compile(r"[А-ЯA-Z][^\d=.,:;]{8,80}")
_QUIZ = re.compile(r"(?i)\W*(?:\w+,? ){0,3}(?:тест[ае]?|quiz|test(?= ?:| answers|$))\b")


class _Cue(NamedTuple):
    """The task that a piece may open, and how surely. An item's number has a weight below 0."""

    task: int | None
    weight: float


def outline(pieces: list[Piece], sheet: Sheet) -> None:
    reader = _CueReader(pieces, sheet)
    written = {piece: cue for piece in pieces if (cue := reader.cue(piece))}
    cues = written or _by_count(pieces, sheet)
    is_a_form = all(piece.is_field for piece in pieces if piece.has_digits)
    tasks = _by_cues(pieces, cues) if is_a_form else _likeliest(pieces, cues, sheet)
    previous, is_guessed = None, True
    for piece, task in zip(pieces, tasks, strict=True):
        piece.task = piece.number if piece.is_field else task
        cued, weight = written.get(piece, (None, 0))
        if piece.opener is Opener.NUMBER and task == cued and (weight > 0 or task != previous):
            piece.opener = Opener.HEADING
        if task != previous or (task == cued and weight > 0):
            is_guessed = task != cued
        piece.is_guessed, previous = is_guessed, task


class _CueReader:
    """Takes the pieces in order, and tells the numbers of tasks from those of items as they count up."""

    def __init__(self, pieces: list[Piece], sheet: Sheet) -> None:
        self._tasks = sheet.tasks
        self._headed = {piece.number for piece in pieces if piece.opener is Opener.HEADING}
        self._quizzes = [task.number for task in sheet.tasks.values() if task.is_quiz]
        self._task: int | None = None
        self._style, self._has_values = "", False
        self._next_items: dict[str, int] = {}

    def cue(self, piece: Piece) -> _Cue | None:
        if (
            piece.opener is Opener.NUMBER
            and piece.style == self._style == CELL
            and piece.number == self._task
        ):
            return None  # another cell of the task's row
        cue = self._of_a_number(piece) if piece.opener is Opener.NUMBER else self._of_words(piece)
        self._has_values |= piece.has_digits
        return cue

    def _of_words(self, piece: Piece) -> _Cue | None:
        if piece.opener in (Opener.HEADING, Opener.LABEL):
            if self._task != piece.number:
                self._task, self._next_items, self._has_values = piece.number, {}, False
            return (
                _Cue(piece.number, _HEADING) if piece.number in self._tasks else _Cue(None, _UNKNOWN_HEADING)
            )
        if piece.opener is Opener.APPENDIX or (
            piece.style in SUMMARY and self._has_values and not piece.text
        ):
            self._task, self._headed = None, set()
            return _Cue(None, _NUMBER if piece.opener is Opener.APPENDIX else 0)
        if piece.opener is Opener.NONE and len(self._quizzes) == 1 and _QUIZ.match(piece.text):
            self._task, self._next_items = self._quizzes[0], {}
            return _Cue(self._task, _NUMBER)
        if piece.opener is Opener.ANSWER and not piece.opening:
            self._next_items = {}
        return None

    def _of_a_number(self, piece: Piece) -> _Cue:
        number, style = piece.number, piece.style
        if number not in self._tasks or (self._task is not None and self._is_an_item(piece)):
            self._next_items[style] = number + 1
            return _Cue(number, _ITEM)
        self._task, self._style, self._next_items = number, style, {}
        self._has_values &= number > 1
        return _Cue(number, _STRAY_NUMBER if style == CELL or (self._headed and len(style) < 3) else _NUMBER)

    def _is_an_item(self, piece: Piece) -> bool:
        number, style = piece.number, piece.style
        is_unlike_tasks = style != self._style
        starts_a_list = number == 1 and (self._has_values or is_unlike_tasks or self._task == 1)
        return (
            self._next_items.get(style) in (number, number + (style == CELL))
            or (starts_a_list and style not in ("решение", "solution"))
            or (is_unlike_tasks and (piece.opening > 0 or style == CELL))
            or (number in self._headed and len(style) < 3)
        )


def _by_count(pieces: list[Piece], sheet: Sheet) -> dict[Piece, _Cue]:
    """A paper with no heading may still have one «Ответ», or one line, for each task."""
    lines = [at for at, piece in enumerate(pieces) if not piece.opening and piece.has_digits]
    answers = [at for at, piece in enumerate(pieces) if piece.opener is Opener.ANSWER]
    starts = [0, *(_next_words(pieces, *pair) for pair in pairwise(answers))] if answers else lines
    if len(starts) != len(sheet.tasks):
        return {}
    return {pieces[at]: _Cue(task, _NUMBER) for at, task in zip(starts, sheet.tasks, strict=True)}


def _next_words(pieces: list[Piece], answer: int, next_answer: int) -> int:
    """An answer may run on over cells and lines of numbers."""
    line = pieces[answer].passage.parts[-1][1].line.number
    below = (at for at in range(answer, next_answer) if pieces[at].passage.parts[0][1].line.number > line)
    return next((at for at in below if not re.match(r"\S{0,6} ?[=≈]? ?\d", pieces[at].text)), next_answer)


def _by_cues(pieces: list[Piece], cues: dict[Piece, _Cue]) -> list[int | None]:
    tasks: list[int | None] = [None]
    for piece in pieces:
        tasks.append(cues[piece].task if piece in cues and cues[piece].weight >= 0 else tasks[-1])
    return tasks[1:]


@lru_cache(maxsize=64)
def _telltales(sheet: Sheet) -> dict[str, tuple[int, float]]:
    """The numbers and the words that belong to one task alone."""
    found: dict[str, dict[int, float]] = defaultdict(dict)
    for number, task in sheet.tasks.items():
        known, keys = task.background, [float(item.key) for item in task.items if item.key is not None]
        slips = [v for item in task.items for v in item.mistakes.values() if isinstance(v, int | float)]
        for word in stems(f"{known.statement} {known.options}"):
            found[word][number] = _WORD
        for values, weight in ((known.steps + slips, _STEP), (keys, _KEY), (known.givens, _GIVEN)):
            for value in values:
                found[rough(value)][number] = weight
    return {sign: next(iter(tasks.items())) for sign, tasks in found.items() if len(tasks) == 1}


def _content(piece: Piece, sheet: Sheet) -> dict[int | None, float]:
    known = _telltales(sheet)
    scores: dict[int | None, float] = defaultdict(float)
    for task, weight in filter(None, map(known.get, stems(piece.text))):
        scores[task] = min(scores[task] + weight, _MOST_BY_WORDS)
    for number in set(numbers_in(piece.text)):
        task, weight = known.get(rough(number.value), (0, 0))
        is_telling = number.digits > 2 or (weight == _GIVEN and (number.value > 10 or number.value % 1))
        scores[task] += weight if is_telling else weight / 3 * (number.digits > 1)
    return scores


def _likeliest(pieces: list[Piece], cues: dict[Piece, _Cue], sheet: Sheet) -> list[int | None]:
    """Viterbi's algorithm, with a state for each task and one for none."""
    if len(sheet.tasks) == 1:
        return [next(iter(sheet.tasks)) for _ in pieces]
    headed = {None, *(cue.task for cue in cues.values() if cue.weight >= _NUMBER)}
    scores: dict[int | None, float] = {None: 0, **dict.fromkeys(sheet.tasks, -math.inf)}
    trail: list[dict[int | None, int | None]] = []
    for piece in pieces:
        cue, before, content = cues.get(piece), dict(scores), _content(piece, sheet)
        best, cost = max(before, key=before.__getitem__), _cost(piece, cue)
        trail.append({})
        for task, score in before.items():
            ways = [(score, task), (before[best] - cost - _IF_HEADED * (task in headed), best)]
            if cue and cue.task == task and cue.weight > 0:
                ways = [(score + cue.weight, task), (before[best] + cue.weight, best)]
            elif cue and cue.task == task and task is not None:
                # An item's number opens a task only if the item before it opened one too.
                source = task - 1 if task - 1 in before else best
                ways.insert(1, (before[source] + cue.weight * (source == best), source))
            score, trail[-1][task] = max(ways, key=lambda way: way[0])
            scores[task] = score + content[task]
    task, path = max(scores, key=scores.__getitem__), []
    for sources in reversed(trail):
        path.append(task)
        task = sources[task]
    return path[::-1]


def _cost(piece: Piece, cue: _Cue | None) -> float:
    if (cue and cue.weight >= 0) or _TITLE.fullmatch(piece.passage.text):
        return _AT_A_HEADING
    is_inside = (
        piece.opening or piece.opener is Opener.ANSWER or (piece.opener is Opener.LETTER and piece.number > 1)
    )
    return _IN_A_LINE if is_inside else _AT_A_LINE
