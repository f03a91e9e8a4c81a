"""Giving each value of a statement its label: by its symbol, its words or its number, or else in order."""

from __future__ import annotations

from collections import defaultdict

from grader.intake.answers import findings, values
from grader.intake.answers.findings import Findings
from grader.intake.answers.labels import Question, Task
from grader.intake.answers.likeness import near_the_key, out_of_place
from grader.intake.answers.statements import Piece
from grader.intake.answers.symbols import are_in_order, item_positions
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer


def place(pieces: list[Piece], task: Task, found: Findings) -> None:
    stated = {piece.naming.questions for piece in pieces if piece.naming and not piece.is_implied}
    pieces = [p for p in pieces if not (p.is_implied and p.naming and p.naming.questions in stated)]
    named, shared, rest = _sorted_by_name(pieces)
    for question, own in named.items():
        _place_named(own, question, task, found)
    placed = set(named)
    for questions, own in shared.items():
        free = [question for question in questions if question not in placed]
        items = [item for question in free for item in question.items]
        symbols = [piece.naming.symbol if piece.naming else None for piece in own]
        if len({bool(symbol.argument) for symbol in symbols if symbol}) > 1:
            own = _likeliest([own, own[::-1]], items)  # K and K(50) say nothing of their order
        _place_in_order(own if are_in_order(symbols) else _doubted(own), items, found)
        placed.update(free)
    free = [question for question in task.questions if question not in placed]
    if rest and free:
        _place_rest(rest, free, task, found)
    else:
        _add_rivals(pieces, set(rest), found)


def _add_rivals(pieces: list[Piece], surplus: set[Piece], found: Findings) -> None:
    """A bare value that has no place of its own rivals the named one beside it."""
    questions = next((piece.naming.questions for piece in pieces if piece.naming), ())
    for piece in pieces:
        if piece.naming:
            questions = piece.naming.questions
        elif piece in surplus and values.is_bare_value(piece.text):
            found.add_doubt((item for q in questions for item in q.items), piece.text, findings.RIVALS)


def _sorted_by_name(
    pieces: list[Piece],
) -> tuple[dict[Question, list[Piece]], dict[tuple[Question, ...], list[Piece]], list[Piece]]:
    """The pieces that name one answer, those that may name several, and the rest."""
    firm = {p.naming.questions for p in pieces if p.naming and p.naming.is_firm}
    groups: dict[tuple[Question, ...], list[Piece]] = defaultdict(list)
    rest: list[Piece] = []
    running: tuple[Question, ...] = ()
    for piece in pieces:
        if piece.naming is None:
            has_room = running and len(groups[running]) < sum(len(question.items) for question in running)
            (groups[running] if has_room else rest).append(piece)
        elif piece.naming.questions and (piece.naming.is_firm or piece.naming.questions not in firm):
            running = piece.naming.questions
            groups[running].append(piece)
        else:
            running = ()
            rest += [] if piece.naming.questions else [piece]
    named = {questions[0]: own for questions, own in groups.items() if len(questions) == 1}
    return named, {questions: own for questions, own in groups.items() if len(questions) > 1}, rest


def _place_named(pieces: list[Piece], question: Question, task: Task, found: Findings) -> None:
    items = question.items
    if any(piece.doubt is findings.SCALED for piece in pieces):
        pieces = [piece._replace(doubt=findings.SCALED) for piece in pieces]
    symbols = [piece.naming.symbol if piece.naming else None for piece in pieces]
    positions = [0] * len(pieces) if len(items) == 1 else item_positions(symbols, question, task)
    if positions is None:
        _place_in_order(pieces if are_in_order(symbols) else _doubted(pieces), items, found)
        return
    for position, piece in zip(positions, pieces, strict=True):
        if position is not None:
            found.add(items[position].label, piece.text, piece.doubt)


def _doubted(pieces: list[Piece]) -> list[Piece]:
    return [piece._replace(doubt=findings.UNKNOWN_SYMBOLS) if piece.naming else piece for piece in pieces]


def _place_rest(pieces: list[Piece], free: list[Question], task: Task, found: Findings) -> None:
    items = [item for question in free for item in question.items]
    unnamed = [piece for piece in pieces if piece.naming is None]
    marks = {piece.mark for piece in pieces if piece.mark and piece.mark <= len(task.items)}
    counts_items = len(task.questions) in (1, len(task.items))
    if task.is_numeric and counts_items and len(marks) == len(pieces):
        for piece in pieces:
            found.add(task.items[(piece.mark or 0) - 1].label, piece.text, piece.doubt)
    elif len(unnamed) == len(items):
        are_lists = len({len(question.items) for question in free}) == 1 and 1 < len(free) < len(items)
        by_interval = [piece for start in range(len(free)) for piece in unnamed[start :: len(free)]]
        _place_in_order(_likeliest([unnamed, by_interval], items) if are_lists else unnamed, items, found)
    else:
        _place_in_order(_doubted(pieces) if len(pieces) - len(unnamed) > 1 else pieces, items, found)


def _likeliest(orders: list[list[Piece]], items: list[IssuedAnswer]) -> list[Piece]:
    """Of equally natural orders, the one that fits the key best; the first, if none is better."""
    return max(orders, key=lambda order: near_the_key(zip((p.text for p in order), items, strict=False)))


def _place_in_order(pieces: list[Piece], items: list[IssuedAnswer], found: Findings) -> None:
    texts = [piece.text for piece in pieces]
    is_one_list = len({item.list_label for item in items}) == 1
    if len(texts) == 1 < len(items) and is_one_list:
        texts = values.split_list(texts[0], len(items), items[0].kind is Kind.COUNT)
    elif len(texts) < len(items):
        texts = values.split_at_spaces(texts, len(items))
    if len(texts) != len(items):
        doubt = findings.WRONG_COUNT.format(found=len(texts), wanted=len(items))
        found.add_doubt(items, "; ".join(piece.text for piece in pieces), doubt)
        return
    doubts = (
        [piece.doubt for piece in pieces] if len(pieces) == len(items) else [pieces[0].doubt] * len(items)
    )
    if any(piece.naming for piece in pieces):  # their names did not place them, and may mean another order
        for position in out_of_place(texts, items):
            doubts[position] = doubts[position] or findings.OUT_OF_ORDER
    for item, text, own_doubt in zip(
        items, values.shared_unit(texts) if is_one_list else texts, doubts, strict=True
    ):
        found.add(item.label, text, own_doubt)
