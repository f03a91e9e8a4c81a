"""Values that are no numbers: what stands against a label, choices, formulas and essays."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from grader.intake.answers.amounts import amount
from grader.intake.answers.chains import UNIT
from grader.intake.answers.pieces import Opener, Piece
from grader.intake.answers.sheet import Question, Task
from grader.intake.answers.symbols import parse_symbol
from grader.intake.answers.values import Finder, Form, Value
from grader.intake.answers.vocabulary import CARDINALS, ORDINAL, number_of
from grader.intake.answers.weights import Sign
from grader.reading.chains import read_absence
from grader.reading.choices import reader_of
from grader.reading.doubts import Unreadable
from grader.reading.numbers import unit_of
from problem_bank.declaring.quantities import Kind, unit_text
from storage.issued import IssuedAnswer

_STARTS_AS_VALUE = re.compile(r"(?:[-−–+≈~=<>(\[] ?){0,3}(?:[.,]?\d|√|exp|e\^)")
_REMARK = re.compile(r"(?:\(|[,—–-] )[^\d]*[^\W\d]{4}")
_CLAUSE = re.compile(r"(?:[^,;:()«»\"—–]|(?<=\d),(?=\d))+")
_FORMULA = re.compile(r"(?:\([^()]*(?:\([^()]*\)[^()]*)*\)|(?<=\d),(?=\d)|[^,;])+")
_SPELLED = re.compile(
    rf"(?i)\b(?:(\d{{1,3}})-?(?:[оы]?й|о?го|м|th|nd|rd|st)|{ORDINAL}|{'|'.join(CARDINALS)})\b"
)
_GIVING_UP = re.compile(
    r"(?i)\bне (?:успел|знаю|решил|смог|понял|сделал|делал|наш[её]?л|получи|получа|бер[её]тся|считал|помню|умею|будет)|\b(?:сдам|пришлю|досдам)|\bсм\.|todo|(?:could|did|do|can) ?n[o']t|skipped|\bsee\b"  # noqa: E501
)


def is_quoted(piece: Piece, task: Task) -> bool:
    """Whether the piece only repeats the sheet."""
    letters = _letters(piece.text)
    return len(letters) > 12 and letters in _letters(task.background.statement)


def _letters(text: str) -> str:
    return re.sub(r"[^а-яa-z]", "", text.lower().replace("ё", "е"))


def take_field(finder: Finder, piece: Piece, question: Question) -> bool:
    """Whether all the text against a label is its answer. Marking then reads it whole, or says why it cannot."""  # noqa: E501
    _drop_the_question(piece, question)
    text, first, setting = piece.text.rstrip(";, "), question.items[0], piece.passage.setting
    if setting and setting.unit in (*unit_text(first.unit), first.unit):
        setting.unit = ""
    if len(question.items) > 1 and not text and setting and len(finder.run_of(setting)) > 0:
        finder.add(Value(piece, 0, 0, "", Form.ABSENT))
    if len(question.items) > 1 or not text:
        return False
    is_form = piece.style == ":" or (piece.style == "cell" and (setting and setting.is_stated))
    if question.kind.is_numeric:
        text = re.sub(r"(?<=\d)\.$", "", text)
        is_number = not re.search(r"[^\W\d]{5}.*\d", text) and amount(text, unit_of(first), first.kind)
        is_whole = (
            (is_number and (is_form or "=" not in text)) or read_absence(text) or (setting and setting.doubt)
        )
        is_whole = is_whole or (is_form and _STARTS_AS_VALUE.match(text) and not _REMARK.search(text))
    else:
        is_whole = is_form or piece.opener is not Opener.LABEL or _options(text, [first]) or len(text) < 4
        is_whole = is_whole or (question.kind is Kind.FORMULA and not re.search(r"[а-я]{5}", text))
    if is_whole:
        form = Form.NUMBER if question.kind.is_numeric else Form.WORDS
        finder.add(
            Value(piece, 0, len(text), text, form, signs={Sign.FIELD}, options=_options(text, [first]))
        )
    return bool(is_whole)


def _drop_the_question(piece: Piece, question: Question) -> None:
    """A student may answer on the sheet itself, after the words of the question."""
    first, text = question.items[0], piece.text
    if text[:1].isdigit():
        return
    caption = re.sub(r"[_ ]+", "[_ ]*", re.escape(" ".join(first.caption.split())).replace("\\ ", " "))
    quoted = re.match(
        rf"[^=]*?{caption}(?:, [^\s:=]{{1,8}}(?= |$))?(?: \([^()]*\))?[\s:=?.]*(?:[—–-] )?", text
    )
    is_symbol = (
        first.symbol
        and parse_symbol(re.sub(rf", {UNIT}$", "", text)) == parse_symbol(first.symbol) is not None
    )
    end = len(text) if is_symbol else quoted.end() if quoted and len(first.caption) > 8 else 0
    piece.text, piece.start = text[end:], piece.start + end


def _options(text: str, items: list[IssuedAnswer]) -> dict[str, str]:
    found = {}
    for item in items if len(text) < 400 else ():
        with suppress(Unreadable):
            found |= {item.label: reader_of(item).read(text)} if item.options else {}
    return found


def add_words(finder: Finder, first: int, piece: Piece, task: Task, is_own: bool) -> None:
    """The piece's numbers are the finder's from `first` on. Those inside a phrase give way to it."""
    numbers = finder.values[first:]
    for value in numbers if Kind.CHOICE in task.kinds else ():
        value.options |= _options(value.text, task.items) if value.text.isdecimal() else {}
    if not is_own:
        return
    found = list(_formulas(piece)) if Kind.FORMULA in task.kinds else []
    if Kind.CHOICE in task.kinds:
        found += [value for value in _choices(piece, task) if not value.text.isdecimal()]
    if task.kinds & {Kind.COUNT, Kind.EXPECTED}:
        found += _spelled(piece)
    for at, value in enumerate(found):
        for inside in (each for each in numbers if value.start <= each.start < value.end and not value.signs):
            finder.drop(inside)
        is_listed = at and not re.search(r"\w", piece.text[found[at - 1].end : value.start])
        finder.add(value, found[at - 1] if is_listed and len(value.text) == 1 else None)
        value.is_hedged = (
            bool(re.search(r"(?i)\b(?:или|либо|or)\b", piece.text[value.start : value.end]))
            and Sign.MENTIONED in value.signs
        )
    finder.values[first:] = sorted(finder.values[first:], key=lambda value: value.start)


def may_hold_choices(piece: Piece, task: Task) -> bool:
    """Whether a piece that stands elsewhere has the options' words, or little but labels."""
    items, words = (
        [item for item in task.items if item.options],
        re.findall(r"\w+(?:[.,]\d+)?", piece.passage.text),
    )
    labels = [word for word in words if re.fullmatch(r"(?i)\d?[1-6a-dа-гс]", word)]
    if items and len(labels) >= max(3, len(words) / 2) and "=" not in piece.passage.text:
        return not piece.passage.setting or not piece.passage.setting.is_value
    return bool(re.search(r"[^\W\d]{4}", piece.text)) and any(
        reader_of(item).mentioned(piece.text) for item in items
    )


def _spelled(piece: Piece) -> Iterator[Value]:
    for match in _SPELLED.finditer(piece.text):
        number = number_of(match[1] or match[0])
        clause = (
            re.split(r"[,;]", piece.text[: match.start()])[-1]
            + re.split(r"[,;.]", piece.text[match.end() :])[0][:25]
        )
        yield Value(piece, *match.span(), str(number), names=[(clause, False)], signs={Sign.SPELLED})


def without(text: str, spans: list[tuple[int, int]]) -> str:
    signs = list(text)
    for start, end in spans:
        signs[start:end] = " " * len(signs[start:end])
    return "".join(signs)


def _choices(piece: Piece, task: Task) -> Iterator[Value]:
    """The piece, or else each of its clauses, that is an option or mentions one."""
    items = [item for item in task.items if item.options]
    text = piece.text.rstrip(".;, ")
    if options := _options(text, items):
        yield Value(piece, 0, len(text), text, Form.OPTION, options=options)
        return
    for clause in () if is_quoted(piece, task) else _CLAUSE.finditer(text):
        words, names = clause[0].strip(), [(text[: clause.start()], False)] * (clause.start() > 0)
        if options := _options(words, items):
            yield Value(piece, *clause.span(), words, Form.OPTION, names=names, options=options)
        elif re.fullmatch(r"\w(?:[ |]+\w)+|[A-ZА-Я]{2,}", words) and all(
            _options(s, items) for s in words if s.isalnum()
        ):
            for sign in re.finditer(r"\w", clause[0]):
                at = clause.start() + sign.start()
                yield Value(piece, at, at + 1, sign[0], Form.OPTION, options=_options(sign[0], items))
        else:
            mentions: dict[str, dict[str, str]] = {}
            for item in items:
                for option in reader_of(item).mentioned(words):
                    mentions.setdefault(option.words[0], {})[item.label] = option.value
            for letter in re.finditer(r"(?<=\w )[A-DАВС](?! [а-яa-z]{3})\b", clause[0]):
                mentions[letter[0]] = _options(
                    letter[0], [item for item in items if item.options[0].label.isalpha()]
                )
            for printed, options in ((printed, options) for printed, options in mentions.items() if options):
                names = [(text[: clause.end()], False)]
                yield Value(
                    piece,
                    *clause.span(),
                    printed,
                    Form.OPTION,
                    None,
                    names,
                    signs={Sign.MENTIONED},
                    options=options,
                )


def _formulas(piece: Piece) -> Iterator[Value]:
    for clause in _FORMULA.finditer(piece.text.rstrip(".")):
        name, _, formula = clause[0].partition("=") if "=" in clause[0] else ("", "", clause[0])
        last = formula.rpartition("=")[2]
        if (  # noqa: SIM102
            re.search(r"[a-zα-ω]", last)
            and re.search(r"[-−–+*/^·²(]", last)
            and not re.search(r"[а-я]{4}", last)
        ):
            if not amount(last.strip(), "h") and not amount(last.strip(), "1/h"):
                text = re.sub(r"^.*[а-я]{4}:? ", "", clause[0].strip())
                yield Value(piece, *clause.span(), text, Form.FORMULA, names=[(name, True)] * bool(name))


def own_words(pieces: list[Piece], task: Task) -> list[Piece]:
    """Those that are the student's, and say more than that the task was not done."""
    return [
        piece
        for piece in pieces
        if re.search(r"\w|\ufffc", piece.text)
        and not is_quoted(piece, task)
        and not _GIVING_UP.search(piece.text[:120])
    ]


def essay_pieces(pieces: list[Piece], item: IssuedAnswer, task: Task) -> list[Piece]:
    """Those under its label; or else the task's «Ответ», or all that the student wrote in the task."""
    own = [piece for piece in pieces if piece.question and item in piece.question.items]
    if any(piece.text or piece.is_field for piece in own):
        return [
            p for p in own if p.item and item.index is not None and p.item.number == item.index + 1
        ] or own
    rest = [piece for piece in pieces if not piece.question]
    return [piece for piece in rest if Sign.STATED in piece.signs] or own_words(rest, task)


def essay(pieces: list[Piece]) -> str:
    """The pieces as they were written, less the label or the «Ответ» before them."""
    lines: dict[int, str] = {}
    for piece in pieces:
        start = piece.opening if lines else piece.start
        lines.setdefault(id(piece.passage), piece.passage.text[start:])
    return "\n".join(lines.values()).strip()
