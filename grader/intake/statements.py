"""Placing the values after «Ответ:»: by their symbols, their words or their numbers, or else in order."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import NamedTuple

from grader.intake import findings, values
from grader.intake.findings import Findings
from grader.intake.labels import Question, Task
from grader.intake.symbols import Naming, are_in_order, item_positions, naming, without_unit
from problem_bank.quantities import Kind
from problem_bank.text import Text
from storage.issued import IssuedAnswer

EQUALS = re.compile("[=≈]")
ITEM_MARK = re.compile(r"(?i)\(?(?:(\d{1,2})(?:\)|\.(?= )|:| ?[-–—](?= ?[^\W\d]))|([а-еa-f])\)) ?(?=\S)")
_INNER_MARK = re.compile(r"(?<=[^-+−*·/=( ]) (?=(?:\d{1,2}|[а-еa-f])\) )")
_SENTENCE_END = re.compile(r"(?<=[\w)%])(?<!\bт)(?<!^\d)(?<!\n\d)(?<![;,] \d)\. (?=[A-ZА-ЯЁα-ω\\])")
_BEFORE_A_SYMBOL = re.compile(
    r"(?<=[\w)%.:}]) (?=([^\W\d][^\s=≈(]{0,12}(?: ?\*)?(?: ?\([^()=]{0,30}\)){0,2}"
    r"|\\[a-z]+[^=≈]{0,20}) ?[=≈])"
)
_REFERENCE = re.compile(r"(?i)\b(?:таблиц\w|табл\.|рисун\w{2}|рис\.|table|figure) ?№? ?\d+(?:\.\d+)?")
_UNIT_BEFORE_EQUALS = re.compile(r", ?((?:1/)?(?:ч|час|мин|сут|год|мм|h|min|%)) ?(?=[=:—])")


class Piece(NamedTuple):
    """One value of a statement. `naming` is None if nothing names it."""

    text: str
    naming: Naming | None = None
    mark: int | None = None
    doubt: Text | None = None


def pieces_of(statement: str, task: Task) -> list[Piece]:
    statement = _UNIT_BEFORE_EQUALS.sub(r" [\1] ", _REFERENCE.sub("", statement))
    parts = [
        part
        for sentence in _SENTENCE_END.split(statement.replace("\t", " \t"))
        for marked in values.split_outside_brackets(sentence, _INNER_MARK)
        for each in values.split_at_punctuation(re.sub(r"(?<=[=:≈])\s+|\s+(?=[=≈])", " ", marked))
        for part in _split_before_symbols(each, task)
        if part.strip(" .")
    ]
    pieces: list[Piece] = []
    words: list[str] = []
    waiting: list[Naming | None] = []
    for part in parts:
        text, mark = _without_mark(part, task)
        if task.is_numeric and not values.has_value(text):
            words = [*words[-5:], text[-100:]]
            continue
        piece = piece_of(text, task, " ".join(words))._replace(mark=mark)
        if piece.naming and piece.naming.is_given:
            continue
        waiting = _named_ahead(words, text, task) or ([] if piece.naming else waiting)
        pieces.append(piece._replace(naming=waiting.pop(0)) if waiting else piece)
        words = []
    return pieces


def _named_ahead(words: list[str], text: str, task: Task) -> list[Naming | None]:
    """«Q и P равны 0,125 и 0,875» gives all the names first."""
    names = [name for name in (naming(each, task) for each in words) if len(name.questions) == 1]
    last = piece_of(text, task).naming if names else None
    if not last or len(last.questions) != 1 or not all(name.symbol for name in (*names, last)):
        return []
    return [*names, last] if last.questions not in [name.questions for name in names] else []


def piece_of(text: str, task: Task, words: str = "") -> Piece:
    """`words` are those that stood before it, cut off by a comma."""
    text = text.removesuffix(".")
    starts_bare = values.STARTS_AS_VALUE.match(text) and not values.CONNECTIVE.search(text)
    if starts_bare or values.UNDEFINED.fullmatch(text):
        return Piece(text, _if_known(naming(words, task)) if words else None)
    equals = next(values.outside_brackets(text, EQUALS), None)
    in_words = values.named_in_words(text)
    if equals and not (in_words and len(in_words[0]) > equals.start()):
        name, value = text[: equals.start()].strip(), text[equals.end() :].strip()
        found, unit = naming(f"{words} {name}", task), without_unit(name)[1]
        if found.is_given and EQUALS.search(value) and values.is_prose(value) and len(value) < 300:
            return piece_of(value.lstrip(" ,.0123456789"), task, f"{words} {name}")
        return Piece(values.with_unit(value, unit) if unit or values.is_prose(name) else text, found)
    if in_words:
        name, value = in_words[0].strip(), in_words[1]
        found = naming(f"{words} {name}", task)
        found = naming(f"{words} {name} .", task) if found.is_given and values.is_prose(name) else found
        if task.is_numeric or (found.questions and all(q.kind.is_numeric for q in found.questions)):
            return Piece(values.with_unit(value, without_unit(name)[1]), _if_known(found, name))
    return Piece(text, None, doubt=findings.NO_VALUE if task.is_numeric and values.is_prose(text) else None)


def _if_known(found: Naming, name: str = "") -> Naming | None:
    """Words that name nothing, such as «примерно», leave a value unnamed."""
    return found if found.questions or found.is_given or len(name.split()) > 1 else None


def _without_mark(part: str, task: Task) -> tuple[str, int | None]:
    match = ITEM_MARK.match(part)
    if not match or (match[2] and not task.is_numeric):
        return part, None
    number = int(match[1]) if match[1] else "абвгдеabcdef".index(match[2].lower()) % 6 + 1
    return (part[match.end() :], number)


def _split_before_symbols(part: str, task: Task) -> list[str]:
    """`P = 0,875 Q = 0,125` is two values, and `T = 410 ч = 17 сут` is one."""
    parts, start = [], 0
    for match in values.outside_brackets(part, _BEFORE_A_SYMBOL):
        before = part[start : match.start()]
        if (
            re.search(r"[=≈][^=≈]*\d[^=≈]*$", before[-80:])
            and not re.search(r"\\[a-z]+$", before[-12:])
            and naming(match[1], task).questions
        ):
            parts.append(before.rstrip(":"))
            start = match.end()
    return [*parts, part[start:]]


def place(pieces: list[Piece], task: Task, found: Findings) -> None:
    named, shared, rest = _sorted_by_name(pieces)
    for question, own in named.items():
        _place_named(own, question, task, found)
    placed = set(named)
    for questions, own in shared.items():
        free = [question for question in questions if question not in placed]
        in_order = are_in_order([piece.naming.symbol if piece.naming else None for piece in own])
        _place_in_order(own if in_order else _doubted(own), [item for q in free for item in q.items], found)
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
        _place_in_order(unnamed, items, found)
    else:
        _place_in_order(_doubted(pieces) if len(pieces) - len(unnamed) > 1 else pieces, items, found)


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
    for item, text, own_doubt in zip(
        items, values.shared_unit(texts) if is_one_list else texts, doubts, strict=True
    ):
        found.add(item.label, text, own_doubt)
