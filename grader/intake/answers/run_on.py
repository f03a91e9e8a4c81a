"""Whether a line goes on with the answer above it."""

from __future__ import annotations

import re

from grader.intake.answers import values
from grader.intake.answers.labels import Question, Task
from grader.intake.answers.likeness import names_an_option
from grader.intake.answers.statements import ITEM_MARK, piece_of, pieces_of
from grader.intake.answers.values import EQUALS
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

UNFINISHED = re.compile(r"(?:[=≈·×*/+(^]|\\cdot|\d ?[-−])$")
_BARE_TEN = re.compile(r"(?:[·×*⋅∙xх]|\\cdot|\\times) ?10$")
_EXPONENT = re.compile(r"[-−–]\d|[⁻^]")
LIST_GOES_ON = re.compile(r"(?:[;,:]|\b(?:и|and))$")
CLOSING = re.compile(
    r"(?i)(?:вывод|заключение|список|литература|проверка|conclusion|references|check)\w*(?:[:.]|$)"
    r"|20\d\d ?г|\d\d\.\d\d\.20\d\d"
)
_PAGE_BREAK = re.compile(r"(?i)-{3,}|(?:стр\.?|страница|page) ?\d+(?: (?:из|of) \d+)?")


def is_broken(text: str, following: str) -> bool:
    """A line break has cut an expression, or a power of ten from its exponent."""
    lost_its_exponent = _BARE_TEN.search(text[-10:]) and _EXPONENT.match(following)
    return bool(UNFINISHED.search(text[-8:]) or following[0] in "=≈" or lost_its_exponent)


def lists_options(line: str, items: list[IssuedAnswer]) -> bool:
    if not any(item.kind is Kind.CHOICE for item in items):
        return False
    parts = values.split_list(line, len(items), whole_numbers=True)
    return names_an_option(line, items) or all(names_an_option(part, items) for part in parts)


def is_value_of(line: str, question: Question, task: Task) -> bool:
    mark = ITEM_MARK.match(line)
    text = line[mark.end() :] if mark else line
    if question.kind is Kind.CHOICE:
        return lists_options(text, question.items)
    if values.is_bare_value(line) and not EQUALS.search(line):
        return True
    piece = piece_of(text, task.narrowed(question))
    if piece.naming and not piece.naming.questions:
        return False
    if question.kind is Kind.FORMULA:
        return not values.is_prose(line)
    last = EQUALS.split(piece.text)[-1].strip()
    return (
        values.is_bare_value(last)
        and not values.has_letters(last)
        and not (piece.naming is None and values.is_prose(line))
    )


def is_a_page_number(line: str, statement: str, is_next: bool) -> bool:
    is_listed = values.is_bare_value(statement.rpartition("\n")[2]) or LIST_GOES_ON.search(statement[-5:])
    is_a_number = line.isdecimal() and len(line) < 3 and not (is_next and is_listed)
    return is_a_number or bool(_PAGE_BREAK.fullmatch(line))


def is_wrapped(text: str, following: str) -> bool:
    """A sentence that was broken by hand: it stops on a word, or goes on with one in lower case."""
    last = text.rpartition("\n")[2]
    if not last or last[-1] in ".;:" or ITEM_MARK.match(following):
        return False
    stops_on_a_word = last[-1].isalpha() and values.is_prose(last) and not values.split_unit(last)[1]
    return (stops_on_a_word and not following[0].isupper()) or bool(
        re.fullmatch(r"\(?(1/)?[а-я]{1,5}\)?[.;,]?", following)
    )


def states_a_value(line: str, task: Task, is_expected: bool, is_next: bool) -> bool:
    mark = ITEM_MARK.match(line)
    text = line[mark.end() :] if mark else line
    if values.is_bare_value(text) or (mark and not task.is_numeric):
        return is_expected or is_next or bool(mark) or not EQUALS.search(text)
    if not task.questions:
        return is_expected and bool(EQUALS.search(text))
    pieces = pieces_of(text, task)
    names_an_answer = bool(pieces and pieces[0].naming and pieces[0].naming.questions)
    return names_an_answer or (is_expected and (values.has_value(text) or not task.is_numeric))
