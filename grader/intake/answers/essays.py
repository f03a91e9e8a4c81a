"""The student's own words, as against the sheet's, and the answers that are nothing but words."""

from __future__ import annotations

import re
from functools import lru_cache

from grader.intake.answers.pieces import Piece
from grader.intake.answers.sheet import Task
from grader.intake.answers.weights import Sign
from grader.intake.files.content import PICTURE
from grader.reading.patterns import any_of
from storage.issued import IssuedAnswer

_GIVING_UP = any_of(
    r"\bне (?:успел|знаю|решил|смог|понял|сделал|делал|наш[её]?л|получи|получа|бер[её]тся|считал|розв.яза)",
    r"\bне (?:помню|умею|будет)|\b(?:сдам|пришлю|досдам)|\bсм\.|пропус",
    r"todo|(?:could|did|do|can) ?n[o']t|skipped|\bsee\b",
)


@lru_cache(maxsize=1024)
def letters_of(text: str) -> str:
    return re.sub(r"[^а-яa-z]", "", text.lower().replace("ё", "е"))


def is_quoted(piece: Piece, task: Task) -> bool:
    """Whether the piece only repeats the sheet."""
    letters = letters_of(piece.text)
    return len(letters) > 12 and letters in letters_of(task.background.statement)


def own_words(pieces: list[Piece], task: Task) -> list[Piece]:
    """Those that are the student's, and say more than that the task was not done."""
    written = [piece for piece in pieces if re.search(rf"\w|{PICTURE}", piece.text)]
    return [
        piece for piece in written if not is_quoted(piece, task) and not _GIVING_UP.search(piece.text[:120])
    ]


def essay_pieces(pieces: list[Piece], item: IssuedAnswer, task: Task) -> list[Piece]:
    """Those under its label; or else the task's «Ответ», or all that the student wrote in the task."""
    own = [piece for piece in pieces if piece.question and item in piece.question.items]
    if any(piece.text or piece.is_field for piece in own):
        return [piece for piece in own if piece.item and piece.item.number - 1 == item.index] or own
    rest = [piece for piece in pieces if not piece.question]
    return [piece for piece in rest if Sign.STATED in piece.signs] or own_words(rest, task)


def essay(pieces: list[Piece]) -> str:
    """The pieces as they were written, less the label or the «Ответ» before them."""
    lines: dict[int, str] = {}
    for piece in pieces:
        if id(piece.passage) not in lines:
            lines[id(piece.passage)] = piece.passage.text[piece.opening if lines else piece.start :]
    return "\n".join(lines.values()).strip()
