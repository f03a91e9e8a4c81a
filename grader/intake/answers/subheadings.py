"""A label used as a subheading: its line only opens the working, and the result stands further down."""

from __future__ import annotations

from grader.intake.answers import findings, values
from grader.intake.answers.arranging import place
from grader.intake.answers.findings import Findings
from grader.intake.answers.labels import Question, Task
from grader.intake.answers.statements import Piece, pieces_of
from grader.intake.answers.symbols import parse_symbol
from grader.intake.answers.values import EQUALS


def result_under_label(opening: str, below: list[str], question: Question, task: Task) -> Findings:
    """Empty where the label's own line stands as the answer."""
    found = Findings()
    later = [piece for line in below for piece in _results_in(line, task)]
    if not later or (values.is_bare_value(opening) and not EQUALS.search(opening)):
        return found
    first = _results_in(opening, task)
    best = max(_closeness(piece, question) for piece in (*first, *later))
    closest = [piece for piece in (*first, *later) if _closeness(piece, question) == best]
    if not best:
        goes_on = any(piece.naming for piece in first) or not all(piece.naming for piece in later)
        if first and goes_on and len(question.items) == 1:
            found.add(question.label, "\n".join([opening, *below[-5:]]), findings.FROM_WORKING)
    elif len(question.items) > 1:
        if len(closest) == len(question.items):
            place(closest, task.narrowed(question), found)
    elif any(piece in later for piece in closest):
        for piece in (*(piece for piece in first if not piece.naming), *closest):
            found.add(question.items[0].label, piece.text, piece.doubt)
    return found


def _results_in(line: str, task: Task) -> list[Piece]:
    """Not a formula that still waits for its numbers."""
    pieces = pieces_of(line, task) if EQUALS.search(line) else []
    ends = [EQUALS.split(piece.text)[-1].strip() for piece in pieces]
    return [
        piece
        for piece, end in zip(pieces, ends, strict=True)
        if values.is_bare_value(end) and not values.has_letters(end)
    ]


def _closeness(piece: Piece, question: Question) -> int:
    """How plainly a value is named as this answer: `P_общ` more than `P`, and `P` more than `p₁`."""
    naming = piece.naming
    if not naming or question not in naming.questions:
        return 0
    own = parse_symbol(question.items[0].symbol)
    return 1 + naming.is_firm + bool(own and naming.symbol and own.base == naming.symbol.base)
