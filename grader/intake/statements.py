"""Placing the values after «Ответ:»: by their symbols, their words or their numbers, or else in order."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import NamedTuple

from grader.intake import findings, values
from grader.intake.findings import Findings
from grader.intake.labels import Question, Task
from grader.intake.symbols import Naming, item_positions, naming, without_unit
from problem_bank.quantities import Kind
from problem_bank.text import Text
from storage.issued import IssuedAnswer

EQUALS = re.compile("[=≈]")
ITEM_MARK = re.compile(r"(?i)\(?(?:(\d{1,2})(?:\)|\.(?= )|:| ?[-–—](?= ?[^\W\d]))|([а-еa-f])\)) ?(?=\S)")
_INNER_MARK = re.compile(r"(?<=[^-+−*·/=( ]) (?=(?:\d{1,2}|[а-еa-f])\) )")
_SENTENCE_END = re.compile(r"(?<=[\w)%])(?<!\b[тсTК])\. (?=[A-ZА-ЯЁα-ω\\])")
_BEFORE_A_SYMBOL = re.compile(
    r"(?<=[\w)%.:}]) (?=([^\W\d][^\s=≈(]{0,12}(?: ?\*)?(?: ?\([^()=]{0,30}\)){0,2}|\\[a-z]+[^=≈]{0,20}) ?[=≈])"
)
_UNIT_BEFORE_EQUALS = re.compile(r", ?((?:1/)?(?:ч|час|мин|сут|год|мм|h|min|%)) ?(?=[=:—])")


class Piece(NamedTuple):
    """One value of a statement. `naming` is None if nothing names it."""

    text: str
    naming: Naming | None = None
    mark: int | None = None
    doubt: Text | None = None


def pieces_of(statement: str, task: Task) -> list[Piece]:
    statement = _UNIT_BEFORE_EQUALS.sub(r" [\1] ", statement)
    parts = [
        part
        for sentence in _SENTENCE_END.split(statement.replace("\t", " \t"))
        for marked in values.split_outside_brackets(sentence, _INNER_MARK)
        for each in values.split_at_punctuation(re.sub(r"(?<=[=:≈])\s+|\s+(?=[=≈])", " ", marked))
        for part in _split_before_symbols(each, task)
        if part.strip(" .")
    ]
    pieces, words = [], ""
    for part in parts:
        text, mark = _without_mark(part, task)
        if task.is_numeric and not values.has_value(text):
            words = f"{words} {text}"[-200:]
        else:
            piece = piece_of(text, task, words)._replace(mark=mark)
            pieces += [] if piece.naming and piece.naming.is_given else [piece]
            words = words if piece.naming and piece.naming.is_given else ""
    return pieces


def piece_of(text: str, task: Task, words: str = "") -> Piece:
    text = text.removesuffix(".")
    if (
        values.STARTS_AS_VALUE.match(text)
        and not values.CONNECTIVE.search(text)
        or values.UNDEFINED.fullmatch(text)
    ):
        return Piece(text, _if_known(naming(words, task)) if words else None)
    equals = next(values.outside_brackets(text, EQUALS), None)
    in_words = values.named_in_words(text)
    if equals and not (in_words and len(in_words[0]) > equals.start()):
        name = text[: equals.start()]
        found = naming(f"{words} {name}", task)
        unit = without_unit(name.strip())[1]
        if found.is_given and len(EQUALS.findall(text)) > 1 and values.is_prose(text):
            return piece_of(text[equals.end() :].lstrip(" 0123456789"), task, f"{words} {name}")
        return Piece(
            values.with_unit(text[equals.end() :].strip(), unit) if unit or values.is_prose(name) else text,
            found,
        )
    if in_words:
        name, value = in_words
        found = naming(f"{words} {name.partition('=')[0]}" if equals else f"{words} {name}", task)
        if found.is_given:
            found = naming(f"{words} {name} .", task)
        is_numeric = all(question.kind.is_numeric for question in found.questions)
        if task.is_numeric or (found.questions and is_numeric):
            return Piece(values.with_unit(value, without_unit(name.strip())[1]), _if_known(found, name))
    return Piece(text, None, doubt=findings.NO_VALUE if task.is_numeric and values.is_prose(text) else None)


def _if_known(found: Naming, name: str = "") -> Naming | None:
    """Words that name nothing, such as «примерно», leave a value unnamed."""
    return found if found.questions or len(name.split()) > 1 else None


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
    named, shared, rest = _sorted_by_name(pieces, task)
    for question, own in named.items():
        _place_named(own, question, task, found)
    placed = set(named)
    for questions, own in shared.items():
        free = [question for question in questions if question not in placed]
        _place_in_order(own, [item for question in free for item in question.items], found)
        placed.update(free)
    free = [question for question in task.questions if question not in placed]
    if rest and free:
        _place_rest(rest, free, task, found)
    elif strays := [piece for piece in rest if piece.naming is None and values.is_bare_value(piece.text)]:
        last_named = next(
            p.naming
            for p in reversed(pieces[: pieces.index(strays[0])] or pieces)
            if p.naming or p is pieces[0]
        )
        for question in last_named.questions if last_named and last_named.questions else task.questions:
            found.add_doubt(question.items, strays[0].text, findings.RIVALS)


def _sorted_by_name(
    pieces: list[Piece], task: Task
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
        _place_in_order(pieces, items, found)
    else:
        for position, piece in zip(positions, pieces, strict=True):
            found.add(items[position].label, piece.text, piece.doubt)


def _place_rest(pieces: list[Piece], free: list[Question], task: Task, found: Findings) -> None:
    items = [item for question in free for item in question.items]
    unnamed = [piece for piece in pieces if piece.naming is None]
    marks = [piece.mark for piece in pieces]
    targets = (
        task.items if len(task.questions) == 1 else [q.items[0] for q in task.questions if len(q.items) == 1]
    )
    is_numbered = len(targets) == len(task.items) and all(mark and mark <= len(targets) for mark in marks)
    if (
        is_numbered
        and len(set(marks)) == len(marks)
        and (task.is_numeric or len(task.questions) == 1 < len(targets))
        and (task.is_numeric or len(pieces) != len(items))
    ):
        for piece in pieces:
            found.add(
                targets[(piece.mark or 0) - 1].label,
                piece.text,
                piece.doubt if task.is_numeric else findings.UNKNOWN_SYMBOLS,
            )
    elif len(unnamed) == len(items):
        _place_in_order(unnamed, items, found)
    elif len(pieces) == len(items) and len(pieces) - len(unnamed) > 1:
        _place_in_order(
            [p._replace(doubt=findings.UNKNOWN_SYMBOLS) if p.naming else p for p in pieces], items, found
        )
    else:
        _place_in_order(pieces, items, found)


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
