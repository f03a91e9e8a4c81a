"""Every value that a paper holds, with what stands round it."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from dataclasses import dataclass, field
from enum import Enum, auto

from grader.intake.answers import doubts
from grader.intake.answers.amounts import POWER, Amount, any_amount
from grader.intake.answers.chains import UNIT, Chain, chains
from grader.intake.answers.pieces import Opener, Piece
from grader.intake.answers.sheet import Task
from grader.intake.answers.tables import Setting
from grader.intake.answers.weights import Sign
from grader.intake.files.content import PICTURE
from grader.reading.spelling import plain_spelling
from problem_bank.declaring.quantities import Kind
from problem_bank.text import Text


class Form(Enum):
    NUMBER = auto()
    ABSENT = auto()
    """A dash, an empty place in a list, or «не определена»."""
    OPTION = auto()
    FORMULA = auto()
    WORDS = auto()
    """Something that could not be made out."""


@dataclass(slots=True, eq=False)
class Value:
    piece: Piece
    start: int
    end: int
    """In the piece's text."""
    text: str
    """As marking is to read it."""
    form: Form = Form.NUMBER
    amount: Amount | None = None
    names: list[tuple[str, bool]] = field(default_factory=list)
    """The nearest first, each with whether it is tied to the value by an equals sign or a table."""
    heading: str = ""
    """The words on the line above."""
    signs: set[Sign] = field(default_factory=set)
    runs: list[list[Value]] = field(default_factory=list)
    """The lists, rows and columns that it stands in."""
    options: dict[str, str] = field(default_factory=dict)
    """The option that it names, by the labels of the answers that have one."""
    is_hedged: bool = False
    doubt: Text | None = None
    serial: int = 0
    is_used: bool = False
    """A later calculation takes it in."""

    def repeats(self, answer: Value) -> bool:
        """Whether it only says an answer again. A number that merely rounds to a short one says more."""
        if self.amount and answer.amount and self.amount.digits > answer.amount.digits:
            return self.piece.task == answer.piece.task and answer.amount.digits > 1 and self.agrees(answer)
        return self.agrees(answer)

    def agrees(self, other: Value) -> bool:
        if self.amount and other.amount:
            return self.amount.agrees(other.amount)
        return self.text == other.text or bool(self.options.items() & other.options.items())


def whole(piece: Piece) -> Value:
    return Value(piece, 0, len(piece.text), piece.text, Form.WORDS)


_IN_A_RUN = re.compile(r"(?i)(?:[\s;,|/()\[\]{}]|\b(?:и|and|или|либо|or|то ли)\b)*")
_HEDGE = re.compile(r"(?i)\b(?:или|либо|то ли|or)\b")
_UNSURE = re.compile(
    r"(?i)\b(?:неверн|неправильн|не считать|wrong\b|incorrect|смотря|не уверен|not sure|depending|если .* если |if .* if )"  # noqa: E501
)
_RESTATED = re.compile(r"(?i)[\s,]*(?:\(|или|or|т\. ?е\.|то есть|i\.e\.)[\s≈~(]*(?:примерно |около )?")
_DENIED = re.compile(r"(?i)\b(?:не|вместо|not|instead of) $")
_CONDITION = re.compile(r"(?i)\b(?:за|через|ко?|из|в течение|момент\w*|after|within|over|of the) $")
_COMPARISON = re.compile(r" (?:раза?|times|значащ\w+|знак\w+|задач\w*)\b")
_PARTING = re.compile(r"[,;]| (?:и|а|and) |(?<=\)) ")
_BOUND = re.compile(r"[^\W\d]\S* ?[<>≤≥]=? ?$|^ ?[<>≤≥]=? ?$|(?:(?<!не )(?:более|менее|больше|меньше)|±) ?$")
_FACTOR = re.compile(rf"(?P<is_unit>,? ?\(?[·×*]|, ?\(?| \()? ?(?P<power>{POWER})\)?")
_UNIT_IN_NAME = re.compile(rf"(?i)(?:, ?| ?[(\[]| (?=1 ?/)|(?=/))(?:в )?({UNIT})\.?[)\]]?(?=[\s:=]*$)")
_ENDS_IN_A_NUMBER = re.compile(r"[\d⁰¹²³⁴-⁹]\)?$")


class Finder:
    """Takes a paper's pieces in order."""

    def __init__(self, has_points: bool) -> None:
        self.values: list[Value] = []
        self._has_points = has_points
        self._table_runs: dict[tuple[int, ...], list[Value]] = defaultdict(list)
        self._heading: Piece | None = None

    def add(self, value: Value, follows: Value | None = None) -> Value:
        setting = value.piece.passage.setting
        value.signs |= value.piece.signs
        if follows:
            value.runs = follows.runs[:1]
        elif setting and setting.runs:
            value.runs = [self._table_runs[key] for key in setting.runs]
        else:
            value.runs = [[]]
        for run in value.runs:
            run.append(value)
        if setting:
            value.names += [
                (name, len(name) < 12 or name.endswith("="))
                for name in (setting.row, setting.first, setting.column)
                if name
            ]
            value.doubt = setting.doubt
        if PICTURE in value.text:
            value.text, value.form, value.doubt = "[…]", Form.WORDS, value.doubt or doubts.IN_PICTURE
        if value.form is Form.NUMBER:
            self._measure(value, setting.unit if setting else "")
        self.values.append(value)
        return value

    def run_of(self, setting: Setting) -> list[Value]:
        return self._table_runs[setting.runs[0]] if setting.runs else []

    def drop(self, value: Value) -> None:
        for values in (self.values, *value.runs):
            values[:] = [each for each in values if each is not value] if value in values[-50:] else values

    def _measure(self, value: Value, unit: str) -> None:
        """A heading's unit and power of ten become the value's own."""
        if self._has_points:
            value.text = re.sub(r"(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?![\d,])", r"\1\2", value.text)
        for at, (name, is_equated) in enumerate(value.names):
            if written := _UNIT_IN_NAME.search(name, max(0, len(name) - 30)):
                name, unit = name[: written.start()], unit or written[1]
            if (factor := _FACTOR.search(name, max(0, len(name) - 20))) and factor["is_unit"]:
                power = int(re.sub(r"[^-\d]", "", plain_spelling(factor["power"])[2:]))
                power = power if "," in factor["is_unit"] or power < 0 else -power
                name, value.text = (
                    name[: factor.start()],
                    f"{value.text.rpartition('=')[2].strip()}·10^({power})",
                )
                value.signs.add(Sign.SCALED)
            value.names[at] = name, is_equated or (name != value.names[at][0] and len(name) < 12)
        value.text = _with_unit(value.text, unit)
        value.amount = any_amount(value.text)

    def numbers(self, piece: Piece, task: Task | None) -> None:
        text, found = piece.text, _split_where_glued(piece.text, task)
        last: Value | None = None
        carried, end, first = "", 0, len(self.values)
        for chain in found:
            gap, end = text[end : chain.start], chain.end
            if last and re.search(r"[·×*] ?$", gap) and re.match(POWER, text[chain.start :]):
                _rewrite(last.runs[0], f"{{}} ·{text[chain.start : chain.end]}")
                continue
            if (
                not chain.names
                and re.match(POWER, text[chain.start :])
                and re.search(r"(?:[^\d ], |[·×*(])$", text[: chain.start])
            ):
                continue  # a heading's
            lead = carried + gap if carried else _parted(last, gap)
            previous = last or self._run_above(piece)
            follows = (
                previous if not chain.names and not chain.is_computed and _IN_A_RUN.fullmatch(gap) else None
            )
            follows = follows if last or not _is_plain_cell(piece) else None
            if _DENIED.search(gap) or (last and _restates(last, gap, text[chain.last : chain.end])):
                continue
            follows = self._blanks(follows, gap, chain.start) if last else follows
            for name in _equal_names(chain):
                last = self.add(self._value(piece, chain, "" if follows else lead, name, task), follows)
            assert last
            if _HEDGE.search(gap) and previous and (follows or len(gap) < 12):
                previous.is_hedged = last.is_hedged = True
            is_aside = text.count("(", 0, chain.start) > text.count(")", 0, chain.start) and re.search(
                r"[\w%] \([^(]*$", text[: chain.start]
            )
            last.signs |= {Sign.CHECK} if is_aside else set()
            is_passed_over = (
                (carried or not follows) and last.signs & {Sign.GIVEN, Sign.CONDITION}
            ) or is_aside
            carried = (lead + text[chain.start : chain.end])[-300:] if is_passed_over else ""
        if last:
            _parted(last, f"{text[end:]};")
            for run in {id(value.runs[0]): value.runs[0] for value in self.values[first:]}.values():
                self._share(run, task)
        self._heading = None if last else piece if piece.text else self._heading

    def _value(self, piece: Piece, chain: Chain, lead: str, name: str, task: Task | None) -> Value:
        text = piece.text
        number = text[chain.last : chain.end]
        value = Value(
            piece,
            chain.last,
            chain.end,
            number,
            names=[(lead + name, bool(name))] if (lead + name).strip() else [],
        )
        if not re.search(rf"[\d{PICTURE}]", number) or (
            piece.passage.setting and piece.passage.setting.doubt
        ):
            value.form = Form.ABSENT if not re.search(r"\d", number) else Form.WORDS
        elif (alone := any_amount(number)) and alone.value == (
            any_amount(text[chain.start : chain.end]) or [None]
        )[0]:
            value.text = text[chain.start : chain.end]
        if self._heading and self._heading.task == piece.task and not re.search(r"\w{4}", lead):
            value.heading = self._heading.text
        alone = any_amount(number)
        is_given = task and alone and not chain.is_computed and alone.value in task.background.givens
        signs = {
            Sign.COMPUTED: chain.is_computed,
            Sign.UNWORKED: not chain.is_plain and not number.startswith("1.0e"),
            Sign.GIVEN: is_given,
            Sign.CONDITION: not name
            and (_CONDITION.search(lead[-12:]) or _COMPARISON.match(text, chain.end)),
            Sign.BOUND: not name
            and _BOUND.search(lead[-20:])
            and not (self.values and self.values[-1].piece is piece and len(lead) < 4),
            Sign.STATED: text.rfind("⟦", 0, chain.last) > text.rfind("⟧", 0, chain.last),
        }
        value.signs = {sign for sign, holds in signs.items() if holds}
        value.is_hedged = bool(_UNSURE.search(text)) and Sign.CORRECTION not in piece.signs
        return value

    def _run_above(self, piece: Piece) -> Value | None:
        """A list may go on over lines, and over the numbers of its items."""
        above = self.values[-1] if self.values and not self._heading else None
        if (
            not above
            or piece.opener not in (Opener.NONE, Opener.NUMBER, Opener.LETTER)
            or above.piece.task != piece.task
        ):
            return None
        is_alike = above.piece.item is piece.item or (len(above.runs[0]) < piece.number and not above.names)
        is_apart = (
            piece.passage.follows_a_gap
            or ":" in piece.text
            or above.piece.passage.setting is not piece.passage.setting
        )
        return above if is_alike and not is_apart and Sign.COMPUTED not in above.signs else None

    def _blanks(self, follows: Value | None, gap: str, at: int) -> Value | None:
        for _ in range(gap.count(";") - 1) if follows else ():
            assert follows
            follows = self.add(Value(follows.piece, at, at, "", Form.ABSENT), follows)
        return follows

    def _share(self, run: list[Value], task: Task | None) -> None:
        """What is written once for a list: its unit, a console's factor, or its names in order."""
        head = run[0]
        if len(run) < 2 or _is_plain_cell(head.piece):
            return
        if factor := re.search(r"1\.0e[-+]\d+ ?\*", head.text):
            _rewrite(run[1:], f"{factor[0]} {{}}")
        if Sign.SCALED in head.signs and not head.piece.passage.setting:
            _rewrite(run[1:], "{}" + head.text[head.text.index("·10^") :])
        if task and len(run) in (len(question.items) for question in task.questions):
            unit = re.search(rf"(?i)(?<=[\d)⁰¹²³⁴-⁹]) ?\(?({UNIT})\.?\)?$", run[-1].text)
            if unit and all(_ENDS_IN_A_NUMBER.search(value.text) for value in run[:-1] if value.amount):
                _rewrite(run[:-1], f"{{}} {unit[1]}")
        elif (
            head.names
            and not head.names[0][1]
            and len(names := re.split(r", | и | and ", head.names[0][0])) == len(run)
        ):
            for value, name in zip(run, names, strict=True):
                value.names = [(name, False)]


def _is_plain_cell(piece: Piece) -> bool:
    return bool(piece.passage.setting and piece.passage.setting.runs and ";" not in piece.text)


def _with_unit(text: str, unit: str) -> str:
    has_none = _ENDS_IN_A_NUMBER.search(text) and not re.search(rf"(?i){UNIT}$", text)
    return f"{text} {unit.strip('()')}" if unit and has_none else text


def _rewrite(values: list[Value], pattern: str) -> None:
    for value in values:
        if value.form is Form.NUMBER:
            value.text = pattern.replace("{}", value.text)
            value.amount = any_amount(value.text)
            value.signs.discard(Sign.GIVEN)


def _parted(before: Value | None, gap: str) -> str:
    """The words between two values: those up to a comma name the first, and the rest are returned."""
    parting = _PARTING.search(gap) if before else None
    if not before or not parting:
        return gap
    if len(before.runs[0]) < 3 and re.search(r"[^\W\d]", trail := gap[: parting.start()].strip(" ()—–-.⟧")):
        before.names.append((trail, False))
    return gap[parting.end() :]


def _restates(value: Value, gap: str, number: str) -> bool:
    again = any_amount(number) if _RESTATED.fullmatch(gap) else None
    return bool(again and value.amount and again.agrees(value.amount))


def _equal_names(chain: Chain) -> list[str]:
    """`P = Q = 0,5` is two values, and `P(t) = P(100) = 0,9` one."""
    is_shared = len({name[0] for name in chain.names}) > 1 and all(len(name) < 7 for name in chain.names)
    return chain.names if is_shared and not chain.is_computed else chain.names[:1] or [""]


def _split_where_glued(text: str, task: Task | None) -> list[Chain]:
    """`100 150` and `14,14,72` are several numbers where one so long cannot be meant."""
    if task and task.kinds & {Kind.COUNT, Kind.CHOICE}:
        text = re.sub(r"\b\d+(?:,(?:[1-9]\d*|0)){2,}\b", lambda match: match[0].replace(",", ";"), text)
        if len(task.items) > 2 and task.items[0].options:
            return (
                [Chain(at, at, at + 1, [], False, True) for at in range(*glued.span())]
                if (glued := re.search(rf"(?<![\d.,])[1-6]{{{len(task.items)}}}(?![\d.,]\d|\d)", text))
                else list(chains(text))
            )
    largest = max((abs(float(item.key or 0)) for item in task.items), default=0) if task else math.inf

    def parted(match: re.Match[str]) -> str:
        return match[0].replace(" ", ";") if int(match[0].replace(" ", "")) > 30 * largest else match[0]

    return list(
        chains(re.sub(r"(?<![\d.,])(?<!= )(?<!000 )[1-9]\d{0,2}(?: [1-9]\d\d)+\b(?! ?[^\W\d])", parted, text))
    )
