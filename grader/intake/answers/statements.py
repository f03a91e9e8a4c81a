"""Cutting the text after «Ответ:» into values, each with whatever names it."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.intake.answers import findings, values
from grader.intake.answers.labels import Task
from grader.intake.answers.likeness import names_an_option
from grader.intake.answers.symbols import Naming, naming, parse_symbol, without_unit
from grader.intake.answers.values import EQUALS
from grader.reading.units import is_known_unit
from problem_bank.text import Text

ITEM_MARK = re.compile(r"(?i)\(?(?:(\d{1,2})(?:\)|\.(?= )|:| ?[-–—](?= ?[^\W\d]))|([а-еa-f])\)) ?(?=\S)")
_INNER_MARK = re.compile(r"(?<=[^-+−*·/=( ]) (?=(?:\d{1,2}|[а-еa-f])\) )")
_SENTENCE_END = re.compile(r"(?<=[\w)%])(?<!\bт)(?<!^\d)(?<!\n\d)(?<![;,] \d)\. (?=[A-ZА-ЯЁα-ω\\])")
_BEFORE_A_SYMBOL = re.compile(
    r"(?:(?<=[\w)%.:}])|(?<=[\w)%] [/•<>])) (?=([^\W\d][^\s=≈(]{0,12}(?: ?\*)?(?: ?\([^()=]{0,30}\)){0,2}"
    r"|\\[a-z]+[^=≈]{0,20}) ?[=≈])"
)
_DIVIDEND = re.compile(r"(?:[=≈( ]\d+|\)) /$")
_REFERENCE = re.compile(r"(?i)\b(?:таблиц\w|табл\.|рисун\w{2}|рис\.|table|figure) ?№? ?\d+(?:\.\d+)?")
_RESPECTIVELY = re.compile(r",? (?:соответственно|respectively)\b")
_INTERVAL_AHEAD = re.compile(
    r"(?m)^(?:(?:\d[\d.,]* ?[-–—…] ?\d[\d.,]*|[(\[]\d[\d.,; ]*[)\]])(?: ?[чh]\w*)?|\d[\d.,]* ?[чh]\w*)"
    r": (?=[^\W\d][^=≈]{0,20}[=≈])"
)
_NAME_BEHIND = re.compile(r"(.{1,40}?) (?:[—–-] ([^\W\d].*)|\(([^\W\d].*)\))")
_SCALED_NAME = re.compile(r"[^\W\d]\S{0,12} ?[·×*] ?10\S{1,6}")
_UNIT_BEFORE_EQUALS = re.compile(r", ?((?:1/)?(?:ч|час|мин|сут|год|мм|h|min|%)) ?(?=[=:—])")


class Piece(NamedTuple):
    """One value of a statement. `naming` is None if nothing names it."""

    text: str
    naming: Naming | None = None
    mark: int | None = None
    doubt: Text | None = None
    is_implied: bool = False
    """It is named in the middle of another's chain, and yields to a value of its own."""


def pieces_of(statement: str, task: Task) -> list[Piece]:
    statement = _RESPECTIVELY.sub("", _REFERENCE.sub("", statement))
    statement = _UNIT_BEFORE_EQUALS.sub(r" [\1] ", _INTERVAL_AHEAD.sub("", statement))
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
        piece = _chosen_in_words(text, task) or piece_of(text, task, " ".join(words))._replace(mark=mark)
        if piece.naming and piece.naming.is_given:
            continue
        waiting = _named_ahead(words, text, task) or ([] if piece.naming else waiting)
        pieces.append(piece._replace(naming=waiting.pop(0)) if waiting else piece)
        pieces += _named_in_the_chain(pieces[-1], task)
        words = []
    return pieces


def _chosen_in_words(text: str, task: Task) -> Piece | None:
    """Among numbers, «гипотеза принимается» can answer only the choice that has those words."""
    if task.is_numeric or not values.is_prose(text) or values.has_value(text):
        return None
    if not any(question.kind.is_numeric for question in task.questions):
        return None
    fitting = tuple(q for q in task.questions if len(q.items) == 1 and names_an_option(text, q.items))
    return Piece(text.removesuffix("."), Naming(fitting, True)) if len(fitting) == 1 else None


def _named_in_the_chain(piece: Piece, task: Task) -> list[Piece]:
    """`P = Q = 0,5` gives its value to Q as well."""
    links = [link.strip() for link in EQUALS.split(piece.text)[1:-1]]
    if not piece.naming or not piece.naming.questions:
        return []
    names = [naming(link, task) for link in links if parse_symbol(link)]
    return [
        piece._replace(naming=name, is_implied=True)
        for name in names
        if name.is_firm and len(name.questions) == 1 and name.questions != piece.naming.questions
    ]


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
    if named_behind := _named_behind(text, task):
        return named_behind
    starts_bare = values.STARTS_AS_VALUE.match(text) and not values.CONNECTIVE.search(text)
    if starts_bare or values.UNDEFINED.fullmatch(text):
        return Piece(text, _if_known(naming(words, task)) if words else None)
    equals = next(values.outside_brackets(text, EQUALS), None)
    in_words = values.named_in_words(text)
    if equals and not (in_words and len(in_words[0]) > equals.start()):
        name, value = text[: equals.start()].strip(), text[equals.end() :].strip()
        found, unit = naming(f"{words} {name}", task), without_unit(name)[1]
        if _SCALED_NAME.fullmatch(name):
            return Piece(text, naming(re.split("[·×*]", name)[0], task), doubt=findings.SCALED)
        if found.is_given and EQUALS.search(value) and values.is_prose(value) and len(value) < 300:
            return piece_of(value.lstrip(" ,.0123456789"), task, f"{words} {name}")
        return Piece(values.with_unit(value, unit) if unit or values.is_prose(name) else text, found)
    if in_words:
        name, value = in_words[0].strip(" -–"), in_words[1]
        found = naming(f"{words} {name}", task)
        found = (
            naming(f"{words} {name} .", task)
            if found.is_given and values.is_prose(f"{words} {name}")
            else found
        )
        if task.is_numeric or (found.questions and all(q.kind.is_numeric for q in found.questions)):
            return Piece(values.with_unit(value, without_unit(name)[1]), _if_known(found, name))
    return Piece(text, None, doubt=findings.NO_VALUE if task.is_numeric and values.is_prose(text) else None)


def _named_behind(text: str, task: Task) -> Piece | None:
    """«0,125 (Q)» or «0,125 — вероятность отказа»."""
    match = _NAME_BEHIND.fullmatch(text)
    if not match or not values.is_bare_value(match[1]) or EQUALS.search(text):
        return None
    name = match[2] or match[3]
    found = naming(name, task)
    is_named = found.is_firm and len(found.questions) == 1 and not is_known_unit(name)
    return Piece(match[1], found) if is_named else None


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
    """`P = 0,875 Q = 0,125` is two values, as is `P = 0,9 / Q = 0,1`; `T = 1 / λ = 410 ч = 17 сут` is one."""
    parts, start = [], 0
    for match in values.outside_brackets(part, _BEFORE_A_SYMBOL):
        before = part[start : match.start()]
        if (
            re.search(r"[=≈][^=≈]*\d[^=≈]*$", before[-80:])
            and not re.search(r"\\[a-z]+$", before[-12:])
            and not _DIVIDEND.search(before[-12:])
            and naming(match[1], task).questions
        ):
            parts.append(before.rstrip(": /•<>"))
            start = match.end()
    return [*parts, part[start:]]
