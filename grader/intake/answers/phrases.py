"""Values that are no figures: choices, formulas, and numbers in words."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

from grader.intake.answers.essays import is_quoted, letters_of
from grader.intake.answers.openers import Opener
from grader.intake.answers.pieces import Piece
from grader.intake.answers.sheet import Task
from grader.intake.answers.values import Form, Value, Values, whole
from grader.intake.answers.weights import Sign
from grader.reading.amounts import amount
from grader.reading.choices import reader_of
from grader.reading.doubts import Unreadable
from grader.reading.symbols import parse_symbol
from grader.reading.vocabulary import CARDINAL, ORDINAL, number_of, stems
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

_CLAUSE = re.compile(r"(?:[^,;:()«»\"—–→]|(?<=\d),(?=\d))+")
_FORMULA = re.compile(r"(?:\([^()]*(?:\([^()]*\)[^()]*)*\)|(?<=\d),(?=\d)|[^,;])+")
_END_OF_FORMULA = re.compile(
    r"(=[^;=]{0,300}?[\w)]) (?=(?!лямбд|сигма|альфа|степен)[А-Яа-я][а-я]{4}|\w{1,3}\(t\) ?=)"
)
_SPELLED = re.compile(rf"(?i)\b(?:(\d{{1,3}})-?(?:[оы]?й|о?го|м|th|nd|rd|st)|{ORDINAL}|{CARDINAL})\b")
_LABELS = re.compile(
    r"(?i)(?<![\w.,=])(?<!= )(?:(?:\d[-–:.)→ ]{0,3})?[1-6a-dа-гс](?:[ ,;]+|\.?$)(?<!\d,(?=\d\d))){3,}"
)
_LETTER_IN_PROSE = re.compile(r"(?<=\w )[A-DАВС](?! [а-яa-z]{3})\b")
_ALGEBRA = re.compile(r"[−+*·/^] ?\(|\) ?[−+*·/^]|\b[a-zα-ω] ?[−+*·/^]|[−+*·/^] ?[a-zα-ω]\b")
_SUPPOSED = re.compile(r"(?i)(?:если|if) ")
_VARIABLE = re.compile(r"\b[λaσ]?t\b|\ba\b|exp\(")
_LONGEST_OPTION = 400


def options_named(text: str, items: list[IssuedAnswer]) -> dict[str, str]:
    """The option that the text is, by the label of each answer that has such a one."""
    found = {}
    for item in items:
        if item.options and len(text) < _LONGEST_OPTION:
            with suppress(Unreadable):
                found[item.label] = reader_of(item).read(text)
    return found


def note_options(numbers: list[Value], task: Task) -> None:
    for value in numbers:
        if value.text.isdecimal():
            value.options |= options_named(value.text, task.items)


def add_phrases(values: Values, first: int, piece: Piece, task: Task) -> None:
    """The piece's numbers are those found from `first` on. The ones inside a phrase give way to it."""
    numbers = values.found[first:]
    phrases = list(_formulas(piece)) if Kind.FORMULA in task.kinds else []
    if Kind.CHOICE in task.kinds:
        phrases += [value for value in _choices(piece, task) if not value.text.isdecimal()]
    if task.kinds & {Kind.COUNT, Kind.EXPECTED}:
        phrases += _spelled(piece)
    for before, value in zip([None, *phrases], phrases, strict=False):
        if Sign.MENTIONED in value.signs:
            value.is_hedged = bool(re.search(r"(?i)\b(?:или|либо|or)\b", piece.text[value.start : value.end]))
        value.is_hedged |= value.form is Form.OPTION and bool(_SUPPOSED.match(piece.text, 0, value.start))
        for number in () if value.signs else numbers:
            if value.start <= number.start < value.end:
                values.drop(number)
        is_listed = (
            before and len(value.text) == 1 and not re.search(r"\w", piece.text[before.end : value.start])
        )
        values.add(value, before if is_listed else None)
    values.found[first:] = sorted(values.found[first:], key=lambda value: value.start)


def may_hold(piece: Piece, text: str, task: Task) -> bool:
    """Whether a piece that stands elsewhere has a formula, the options' words, or little but their labels."""
    if Kind.FORMULA in task.kinds and any(
        _VARIABLE.search(each.result) and not parse_symbol(each.result) for each in _formulas(piece)
    ):
        return True
    items, setting = [item for item in task.items if item.options], piece.passage.setting
    is_an_item = piece.opener in (Opener.NUMBER, Opener.LETTER) and not setting
    label = r"(?i)[1-6a-dа-гс][.,;]?" if is_an_item else "(?i)[a-dа-гс]"
    has_labels = _LABELS.search(piece.passage.text) or re.fullmatch(label, text)
    is_lettered = items and items[0].options[0].label.isalpha()
    return bool(
        (items and has_labels and (_LABELS.search(text) or not (setting and setting.is_value)))
        or (is_lettered and re.search(r"\w [A-DАВС]\b(?![.\w]\S| [а-я])", text))
        or (piece.is_guessed and stems(text) & stems(task.items[0].caption) - {"отказ", "failu"})
        or (re.search(r"[^\W\d]{4}", text) and any(reader_of(item).mentioned(text) for item in items))
    )


def _spelled(piece: Piece) -> Iterator[Value]:
    for match in _SPELLED.finditer(piece.text):
        before, after = piece.text[: match.start()][-300:], piece.text[match.end() : match.end() + 25]
        clause = re.split(r"[,;]", before)[-1] + re.split(r"[,;.]", after)[0]
        number = str(number_of(match[1] or match[0]))
        yield Value(piece, *match.span(), number, names=[(clause, False)], signs={Sign.SPELLED})


def _choices(piece: Piece, task: Task) -> Iterator[Value]:
    """The piece, or else each of its clauses, that is an option or mentions one."""
    items, text = [item for item in task.items if item.options], piece.text.rstrip(".;, +✓✔✅")
    if letters_of(text) in {letters_of(item.caption) for item in items} - {""}:
        return
    if options := options_named(text, items):
        yield Value(piece, 0, len(text), text, Form.OPTION, options=options)
    elif _ALGEBRA.search(text) and _has_formulas(items):
        yield whole(piece)  # a part of a formula is not the option that it looks like
    elif not is_quoted(piece, task):
        for clause in _CLAUSE.finditer(text):
            yield from _choices_in(clause, piece, items)


def _has_formulas(items: list[IssuedAnswer]) -> bool:
    return any(_ALGEBRA.search(option.words[0]) for item in items for option in item.options)


def _choices_in(clause: re.Match[str], piece: Piece, items: list[IssuedAnswer]) -> Iterator[Value]:
    words, (start, end) = clause[0].strip(), clause.span()
    if options := options_named(words, items):
        names = [(piece.text[:start], False)] if start else []
        yield Value(piece, start, end, words, Form.OPTION, names=names, options=options)
        return
    if re.fullmatch(r"\w(?:[ |/.-]+\w)+|[A-ZА-Я]{2,}", words):
        signs = {
            start + sign.start(): options_named(sign[0], items) for sign in re.finditer(r"\w", clause[0])
        }
        if all(signs.values()):
            yield from (
                Value(piece, at, at + 1, piece.text[at], Form.OPTION, options=signs[at]) for at in signs
            )
            return
    mentions: dict[str, dict[str, str]] = defaultdict(dict)
    for item in items:
        for option in reader_of(item).mentioned(words):
            mentions[option.words[0]][item.label] = option.value
    for letter in _LETTER_IN_PROSE.findall(clause[0]):
        mentions[letter] = options_named(letter, [item for item in items if item.options[0].label.isalpha()])
    for printed in filter(mentions.get, mentions):
        value = Value(piece, start, end, printed, Form.OPTION, options=mentions[printed])
        value.names, value.signs = [(piece.text[:end], False)], {Sign.MENTIONED}
        yield value


def _formulas(piece: Piece) -> Iterator[Value]:
    for clause in _FORMULA.finditer(_END_OF_FORMULA.sub(r"\1;", piece.text.rstrip("."))):
        name = clause[0].partition("=")[0] if "=" in clause[0] else ""
        last = re.split(r"[=≈]", clause[0])[-1].partition(". ")[0].strip()
        is_algebra = re.search(r"[a-zα-ω]", last) and re.search(r"[-−–+*/^·²(]", last)
        if is_algebra and not (re.search(r"[а-я]{4}", last) or amount(last, "h") or amount(last, "1/h")):
            text = re.sub(r"^.*[а-я]{4}:? ", "", clause[0].strip())
            yield Value(piece, *clause.span(), text, Form.FORMULA, names=[(name, True)] if name else [])
