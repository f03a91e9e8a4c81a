"""Which task each piece belongs to, by headings and by content, and which label, item or «Ответ» it is under."""  # noqa: E501

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from functools import lru_cache

from grader.intake.answers.amounts import numbers_in, rough
from grader.intake.answers.pieces import Opener, Piece
from grader.intake.answers.sheet import Question, Sheet
from grader.intake.answers.vocabulary import stems
from grader.intake.answers.weights import Sign

# What speaks for a task at a piece, and what it costs to go over to a task with no heading of its own.
_HEADING, _NUMBER, _STRAY_NUMBER, _ITEM = 12, 4, 1.5, -1.5
_UNKNOWN_HEADING = 0.5
_KEY, _STEP, _GIVEN, _WORD, _MOST_BY_WORDS = 3.5, 2, 1.5, 0.6, 2.4
_AT_A_HEADING, _AT_A_LINE, _IN_A_LINE, _IF_HEADED = 1.5, 3, 5, 3

_TITLE = re.compile(r"[А-ЯA-Z][^\d=.,:;]{8,80}")
_QUIZ = re.compile(r"(?i)\W*(?:\w+,? ){0,3}(?:тест[ае]?|quiz|test(?= ?:| answers|$))\b")
_WORKED = re.compile(r"\d\)? ?[-−–+*/·×] ?\(?\d[^=;]*=")
_CORRECTION = re.compile(
    r"(?i)^ ?\* ?(?=\d)|\b(?:ой|ошибся|ошиблась|опечат\w+|исправ(?:л\w+|ьте|ил\w*)|поправ\w+|перепута\w+|должн[оа] быть|should be|пересчита\w+|точнее|вернее|upd"  # noqa: E501
    r"|на самом деле|правильно(?= ?[:—–-]| будет| так)|sorry|oops|correct(?:ion|ed)|typo|actually|i meant?|recalc\w+)\b"  # noqa: E501
)
_CONCLUDED = re.compile(
    r"(?i)\b(?:итак|итого|таким образом|следовательно|значит|поэтому|окончательно|принимаем|выбираем|нужно"
    r"|необходимо|достаточно|therefore|thus|hence|so|finally)\b"
)


def outline(pieces: list[Piece], sheet: Sheet) -> None:
    cues = _cues(pieces, sheet)
    if all(
        piece.style in (":", "cell") and piece.question for piece in pieces if re.search(r"\d", piece.text)
    ):
        tasks = _by_cues(pieces, cues)
    else:
        tasks = _likeliest(pieces, cues, sheet)
    previous, is_guessed = None, True
    for at, (piece, task) in enumerate(zip(pieces, tasks, strict=True)):
        piece.task = piece.number if piece.question and piece.style in (":", "cell") else task
        number, weight = cues.get(at, (None, 0))
        if piece.opener is Opener.NUMBER and task == number and (weight > 0 or task != previous):
            piece.opener = Opener.HEADING
        if task != previous or (task == number and weight > 0):
            is_guessed = task != number
        piece.is_guessed, previous = is_guessed, task
    _pass_down(pieces)


def _cues(pieces: list[Piece], sheet: Sheet) -> dict[int, tuple[int | None, float]]:
    """For each piece that may open a task: the task, and how surely."""
    cues: dict[int, tuple[int | None, float]] = {}
    headed = {piece.number for piece in pieces if piece.opener is Opener.HEADING}
    quizzes = [
        n
        for n, task in sheet.tasks.items()
        if task.items[0].options
        and task.items[0].caption != task.items[-1].caption
        and task.items[0].index is not None
    ]
    task, outer, inner, has_values = None, "", dict[str, int](), False
    for at, piece in enumerate(pieces):
        number, style = piece.number, piece.style
        if piece.opener in (Opener.HEADING, Opener.LABEL):
            cues[at] = (number, _HEADING) if number in sheet.tasks else (None, _UNKNOWN_HEADING)
            inner, has_values = inner if task == number else {}, has_values and task == number
            task = number
        elif piece.opener is Opener.APPENDIX or (
            style in ("ответы", "answers") and has_values and not piece.text
        ):
            cues[at], task, headed = (None, _NUMBER * (piece.opener is Opener.APPENDIX)), None, set()
        elif piece.opener is Opener.NONE and len(quizzes) == 1 and _QUIZ.match(piece.text):
            cues[at], task, inner = (quizzes[0], _NUMBER), quizzes[0], {}
        elif piece.opener is Opener.ANSWER and not piece.opening:
            inner = {}
        elif piece.opener is Opener.NUMBER:
            is_item = task is not None and (
                inner.get(style) in (number, number + (style == "cell"))
                or (
                    number == 1
                    and (has_values or style != outer or task == 1)
                    and style not in ("решение", "solution")
                )
                or (style != outer and (piece.opening > 0 or style == "cell"))
                or (number in headed and len(style) < 3)
            )
            if style == "cell" and task == number and outer == style:
                continue
            if is_item or number not in sheet.tasks:
                cues[at], inner[style] = (number, _ITEM), number + 1
            else:
                cues[at] = (
                    number,
                    _STRAY_NUMBER if style == "cell" or (headed and len(style) < 3) else _NUMBER,
                )
                has_values, task, outer, inner = has_values and number > 1, number, style, {}
        has_values |= any(sign.isdigit() for sign in piece.text)
    return cues or _by_count(pieces, sheet)


def _by_count(pieces: list[Piece], sheet: Sheet) -> dict[int, tuple[int | None, float]]:
    """A paper with no heading may still have one «Ответ», or one line, for each task."""
    lines = [at for at, piece in enumerate(pieces) if not piece.opening and re.search(r"\d", piece.text)]
    answers = [at for at, piece in enumerate(pieces) if piece.opener is Opener.ANSWER]
    starts = [0, *(at + 1 for at in answers[:-1])] if answers else lines
    return (
        {at: (task, _NUMBER) for at, task in zip(starts, sheet.tasks, strict=True)}
        if len(starts) == len(sheet.tasks)
        else {}
    )


def _by_cues(pieces: list[Piece], cues: dict[int, tuple[int | None, float]]) -> list[int | None]:
    tasks: list[int | None] = [None]
    for at in range(len(pieces)):
        tasks.append(cues[at][0] if at in cues and cues[at][1] >= 0 else tasks[-1])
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


def _content(piece: Piece, sheet: Sheet) -> Counter[int]:
    telltales, by_numbers, by_words = _telltales(sheet), Counter[int](), Counter[int]()
    for number in set(numbers_in(piece.text)):
        task, weight = telltales.get(rough(number.value), (0, 0))
        is_telling = number.digits > 2 or (weight == _GIVEN and (number.value > 10 or number.value % 1))
        by_numbers[task] += weight if is_telling else weight / 3 * (number.digits > 1)  # type: ignore[assignment]
    for task, weight in filter(None, map(telltales.get, stems(piece.text))):
        by_words[task] = min(by_words[task] + weight, _MOST_BY_WORDS)  # type: ignore[assignment]
    return by_numbers + by_words


def _likeliest(
    pieces: list[Piece], cues: dict[int, tuple[int | None, float]], sheet: Sheet
) -> list[int | None]:
    """Viterbi's algorithm, with a state for each task and one for none."""
    if len(sheet.tasks) == 1:
        return [*sheet.tasks] * len(pieces)
    headed = {task for task, weight in cues.values() if weight >= _NUMBER}
    scores: dict[int | None, float] = {None: 0, **dict.fromkeys(sheet.tasks, -math.inf)}
    trail: list[dict[int | None, int | None]] = []
    for at, piece in enumerate(pieces):
        best, content, (cued, weight) = (
            max(scores, key=scores.__getitem__),
            _content(piece, sheet),
            cues.get(at, (0, 0)),
        )
        cost = (
            _AT_A_HEADING
            if (at in cues and weight >= 0) or _TITLE.fullmatch(piece.passage.text)
            else _IN_A_LINE
            if piece.opening
            else _AT_A_LINE
        )
        before, sources = dict(scores), {}
        for task, score in before.items():
            source, coming = best, before[best] - cost - _IF_HEADED * (task in headed or task is None)
            if task == cued and task is not None:
                # An item's number opens a task only if the item before it opened one too.
                source = task - 1 if weight < 0 and task - 1 in before else best
                coming, source = max(
                    (before[source] + weight * (source is best), source),
                    (coming, best),
                    key=lambda way: way[0],
                )
            elif task == cued and weight:
                coming = before[best] + weight
            staying = score + max(weight, 0) * (task == cued)
            sources[task] = source if coming > staying else task
            scores[task] = max(coming, staying) + content[task or 0] * (task is not None)
        trail.append(sources)
    task, path = max(scores, key=scores.__getitem__), []
    for sources in reversed(trail):
        path.append(task)
        task = sources[task]
    return path[::-1]


def _pass_down(pieces: list[Piece]) -> None:
    """A label, an item, «Ответ» and a correction hold for the pieces after them, until something ends them."""  # noqa: E501
    question: Question | None = None
    item, scope, is_waiting, is_summary, corrects = None, None, False, False, False
    for before, piece in zip([None, *pieces], pieces, strict=False):
        opener, is_new_line = piece.opener, not before or before.passage is not piece.passage
        if (before and before.task != piece.task) or opener is Opener.HEADING:
            question, item, scope = None, None, None
        is_summary = (is_summary or piece.style in ("ответы", "answers")) and not _WORKED.search(piece.text)
        if opener is Opener.LABEL:
            question, item = piece.question, None
            scope = scope if is_waiting or not is_new_line else None
        elif opener in (Opener.NUMBER, Opener.LETTER):
            item = piece
        elif opener is not Opener.NONE and opener is not Opener.HEADING:
            scope = {
                Opener.ANSWER: Sign.STATED,
                Opener.CONCLUSION: Sign.CONCLUDED,
                Opener.CHECK: Sign.CHECK,
            }.get(opener)
            item = None if is_new_line else item
            is_summary &= opener is Opener.ANSWER
        if is_new_line and opener not in (Opener.ANSWER, Opener.CONCLUSION, Opener.CHECK):
            scope = scope if is_waiting or (scope is Sign.STATED and _goes_on(piece)) else None
            item = item if item is piece or not piece.passage.setting else None
        was_waiting = (
            is_waiting and not _WORKED.search(piece.text) and bool(before and before.is_against_label)
        )
        piece.is_against_label = opener is Opener.LABEL or (was_waiting and question is not None)
        is_waiting = not piece.text.strip(" :") and (opener is not Opener.NONE or is_waiting)
        piece.is_headed = opener in (Opener.HEADING, Opener.LABEL) or (
            not is_new_line and bool(before and before.is_headed)
        )
        piece.question, piece.item = question if question and question.task == piece.task else None, item
        setting = piece.passage.setting
        is_stated = (
            is_summary or (setting and setting.is_stated) or (opener is Opener.HEADING and _is_answer(piece))
        )
        corrects = (
            corrects and (not is_new_line or bool(before and not re.search(r"\d", before.text)))
        ) or bool(
            _CORRECTION.search(piece.text)
            or (is_new_line and _CORRECTION.search(piece.passage.text, 0, piece.start))
        )
        signs = (
            scope,
            is_stated and Sign.STATED,
            corrects and Sign.CORRECTION,
            _CONCLUDED.search(piece.text) and Sign.CONCLUDED,
        )
        piece.signs = {sign for sign in signs if isinstance(sign, Sign)}


def _is_answer(piece: Piece) -> bool:
    return bool(re.match(r"(?i)\W*(?:ответ|answer)", piece.passage.text[piece.opening : piece.start]))


def _goes_on(piece: Piece) -> bool:
    words = len(re.findall(r"[^\W\d]{4,}", piece.text))
    has_value = bool(re.search(r"\d", piece.text))
    return not _WORKED.search(piece.text) and words <= (
        9 if has_value and not piece.passage.follows_a_gap else 3
    )
