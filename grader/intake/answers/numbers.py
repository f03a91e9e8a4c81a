"""Finding the numbers of a piece, with their names and the lists that they stand in."""

from __future__ import annotations

import math
import re

from grader.intake.answers.openers import Opener
from grader.intake.answers.pieces import Piece
from grader.intake.answers.sheet import Task
from grader.intake.answers.values import ENDS_IN_A_NUMBER, Form, Value, Values
from grader.intake.answers.weights import Sign
from grader.intake.files.content import PICTURE
from grader.reading.amounts import POWER, any_amount
from grader.reading.equalities import UNIT, Chain, chains
from grader.reading.patterns import any_of
from problem_bank.declaring.quantities import Kind

_IN_A_RUN = re.compile(r"(?i)(?:[\s;,|/()\[\]{}]|\b(?:и|and|или|либо|or|то ли)\b)*")
_HEDGE = re.compile(r"(?i)\b(?:или|либо|то ли|or)\b")
_UNSURE = any_of(
    r"\b(?:неверн|неправильн|не считать|смотря|то ли|не разобрал|не знаю|наоборот|не уверен)",
    r"\b(?:а если|если .* если|а по (?:друг|стар|втор)\w+) ",
    r"\b(?:wrong\b|incorrect|not sure|depending|if .* if )",
)
_RESTATED = re.compile(r"(?i)[\s,]*(?:\(|или|or|т\. ?е\.|то есть|i\.e\.)[\s≈~(]*(?:примерно |около )?")
_COMES_TO = re.compile(r"(?:[\s,;:—–(]|[^\W\d]){1,40}")
_DENIED = re.compile(r"(?i)\b(?:не|вместо|not|instead of) $")
_CONDITION = re.compile(r"(?i)\b(?:за|через|ко?|из|в течение|момент\w*|after|within|over|of the) $")
_COMPARISON = re.compile(r" (?:раза?|times|значащ\w+|знак\w+|задач\w*)\b")
_PARTING = re.compile(r"[,;]| (?:и|а|and) |(?<=\)) ")
_BOUND = re.compile(r"[^\W\d]\S* ?[<>≤≥]=? ?$|^ ?[<>≤≥]=? ?$|(?:(?<!не )(?:более|менее|больше|меньше)|±) ?$")
_POWER = re.compile(POWER)
_LAST_UNIT = re.compile(rf"(?i)(?<=[\d)⁰¹²³⁴-⁹]) ?\(?({UNIT})\.?\)?$")
_ANY_UNIT = re.compile(r" ?[^\W\d][^\s;,]{0,11}(?= ?;|$)")
_IN_THREES = re.compile(r"(?<![\d.,])(?<!= )(?<!000 )[1-9]\d{0,2}(?: [1-9]\d\d){1,50}\b(?! ?[^\W\d])")
_RANGE = re.compile(r"^\d+ ?[-–] ?$")
_NEAR = 300
"""How far back along a line the words about a value are looked for."""


class NumberFinder:
    """Takes a paper's pieces in order."""

    def __init__(self, values: Values) -> None:
        self._values = values
        self._heading: Piece | None = None
        self._above: Piece | None = None

    def take(self, piece: Piece, task: Task | None) -> None:
        text, first, is_unsure = piece.text, len(self._values.found), _is_unsure(piece)
        last: Value | None = None
        carried, end = "", 0
        for chain in _chains(text, task):
            gap, end = text[end : chain.start], chain.end
            if _is_a_factor(text, chain, last, gap):
                continue
            lead = carried + gap if carried else _parted(last, gap)
            if _DENIED.search(gap) or (last and _restates(last, gap, chain)):
                continue
            previous = last or self._run_above(piece)
            follows = self._followed(piece, previous, gap, chain)
            for name in _equal_names(chain):
                last = self._values.add(
                    self._value(piece, chain, "" if follows else lead, name, task), follows
                )
                last.is_hedged = is_unsure
                if previous and _HEDGE.search(gap) and (not chain.names or len(gap) < 12):
                    is_hedged = bool(follows) or previous.piece is piece
                    previous.is_hedged |= is_hedged
                    last.is_hedged |= is_hedged
                # «P при t = 100 ч равна 0,9»: the words before a given name the value after it.
                is_incidental = (carried or not follows) and last.signs & {Sign.GIVEN, Sign.CONDITION}
                is_passed_over = is_incidental or _is_an_aside(text, chain)
                carried = (lead + text[chain.start : chain.end])[-_NEAR:] if is_passed_over else ""
        if last:
            _parted(last, f"{text[end:]};")
        for value in self._values.found[first:] if piece.is_field and ";" in text else ():
            if unit := _ANY_UNIT.match(text, value.end):  # marking will read it, or ask
                _rewrite([value], after=unit[0])
        for run in {id(value.runs[0]): value.runs[0] for value in self._values.found[first:]}.values():
            _share(run, task)
        for value in self._values.found[-9:] if is_unsure and not last else ():
            value.is_hedged |= value.piece is self._above
        self._above = piece
        self._heading = None if last else piece if piece.text else self._heading

    def _value(self, piece: Piece, chain: Chain, lead: str, name: str, task: Task | None) -> Value:
        text, setting = piece.text, piece.passage.setting
        number, equality = text[chain.last : chain.end], text[chain.start : chain.end]
        value, alone = Value(piece, chain.last, chain.end, number), any_amount(number)
        value.names = [(lead + name, bool(name))] if (lead + name).strip() else []
        if not re.search(rf"[\d{PICTURE}]", number) or (setting and setting.doubt):
            value.form = Form.WORDS if re.search(r"\d", number) else Form.ABSENT
        elif alone and equality.replace("≈", "=").rpartition("=")[2].strip() == number:
            value.text = equality
        if self._heading and self._heading.task == piece.task and not re.search(r"\w{4}", lead):
            value.heading = self._heading.text
        is_a_limit = len(lead) < 4 and any(each.piece is piece for each in self._values.found[-1:])
        signs = {
            Sign.COMPUTED: chain.is_computed,
            Sign.UNWORKED: not chain.is_plain and not number.startswith("1.0e"),
            Sign.GIVEN: task and alone and not chain.is_computed and alone.value in task.background.givens,
            Sign.CONDITION: not name
            and (_CONDITION.search(lead[-12:]) or _COMPARISON.match(text, chain.end)),
            Sign.BOUND: not name and not is_a_limit and _BOUND.search(lead[-20:]),
            Sign.STATED: text.rfind("⟦", 0, chain.last) > text.rfind("⟧", 0, chain.last),
            Sign.CHECK: _is_an_aside(text, chain),
        }
        value.signs = {sign for sign, holds in signs.items() if holds}
        return value

    def _followed(self, piece: Piece, previous: Value | None, gap: str, chain: Chain) -> Value | None:
        """The value before this one in its list. `1;;3` has an empty place."""
        if (
            not previous
            or chain.names
            or chain.is_computed
            or not (chain.goes_on or _IN_A_RUN.fullmatch(gap))
        ):
            return None
        if Sign.CHECK not in previous.signs and previous.piece is piece and _is_an_aside(piece.text, chain):
            return None
        if previous.piece is piece and not chain.goes_on and _RANGE.search(piece.text, 0, previous.start):
            return None
        if previous.piece is not piece:
            return None if _is_plain_cell(piece) else previous
        for _ in range(gap.count(";") - 1):
            previous = self._values.add(Value(piece, chain.start, chain.start, "", Form.ABSENT), previous)
        return previous

    def _run_above(self, piece: Piece) -> Value | None:
        """A list may go on over lines, and over the numbers of its items."""
        may_go_on = piece.opener in (Opener.NONE, Opener.NUMBER, Opener.LETTER) and ":" not in piece.text
        if not may_go_on or not self._values.found or self._heading or piece.passage.follows_a_gap:
            return None
        above = self._values.found[-1]
        is_near = above.piece.task == piece.task and above.piece.passage.setting is piece.passage.setting
        is_alike = above.piece.item is piece.item or (len(above.runs[0]) < piece.number and not above.names)
        has_words = re.search(r"[^\W\d]{4}", above.piece.text[above.end :] + piece.text)
        return above if is_near and is_alike and not has_words and Sign.COMPUTED not in above.signs else None


def _is_unsure(piece: Piece) -> bool:
    after = piece.passage.text[piece.end :][:_NEAR].lstrip() if piece.end else ""
    return Sign.CORRECTION not in piece.signs and bool(_UNSURE.search(piece.text) or _UNSURE.match(after))


def _is_an_aside(text: str, chain: Chain) -> bool:
    before = text[max(0, chain.start - _NEAR) : chain.start]
    return before.count("(") > before.count(")") and bool(re.search(r"[\w%] \([^(]*$", before))


def _is_a_factor(text: str, chain: Chain, last: Value | None, gap: str) -> bool:
    """Whether it is a heading's power of ten, or that of the list before it, which then takes it."""
    if not _POWER.match(text, chain.start):
        return False
    if last and re.search(r"[·×*] ?$", gap):
        _rewrite(last.runs[0], after=f" ·{text[chain.start : chain.end]}")
        return True
    return not chain.names and bool(re.search(r"(?:[^\d ], |[·×*(])$", text[: chain.start][-3:]))


def _share(run: list[Value], task: Task | None) -> None:
    """What is written once for a list: its unit, a console's factor, or its names in order."""
    head = run[0]
    if len(run) < 2 or _is_plain_cell(head.piece):
        return
    if factor := re.search(r"1\.0e[-+]\d+ ?\*", head.text):
        _rewrite([value for value in run[1:] if factor[0] not in value.text], before=f"{factor[0]} ")
    if Sign.SCALED in head.signs and not head.is_in_a_table:
        scale = head.text[head.text.index("·10^") :]
        _rewrite([value for value in run[1:] if scale not in value.text], after=scale)
    if task and len(run) in (len(question.items) for question in task.questions):
        unit = _LAST_UNIT.search(run[-1].text) or (task.own_units and task.own_units.search(run[-1].text))
        if unit and all(ENDS_IN_A_NUMBER.search(value.text) for value in run[:-1] if value.amount):
            _rewrite(run[:-1], after=f" {unit[1]}")
    elif head.names and not head.is_equated:
        names = re.split(r", | и | and ", head.names[0][0])
        for value, name in zip(run, names, strict=True) if len(names) == len(run) else ():
            value.names = [(name, False)]


def _is_plain_cell(piece: Piece) -> bool:
    return bool(piece.passage.setting and piece.passage.setting.runs and ";" not in piece.text)


def _rewrite(values: list[Value], before: str = "", after: str = "") -> None:
    for value in values:
        if value.form is Form.NUMBER:
            value.text = before + value.text + after
            value.amount = any_amount(value.result)
            value.signs.discard(Sign.GIVEN)


def _parted(before: Value | None, gap: str) -> str:
    """The words between two values: those up to a comma name the first, and the rest are returned."""
    parting = _PARTING.search(gap)
    if not before or not parting:
        return gap
    trail = gap[: parting.start()].strip(" ()—–-.⟧")
    if len(before.runs[0]) < 3 and re.search(r"[^\W\d]", trail):
        before.names.append((trail, False))
    return gap[parting.end() :]


def _restates(value: Value, gap: str, chain: Chain) -> bool:
    """«0,95, то есть 95 %» says one thing. In «19/20, примерно 0,95» the arithmetic takes its result."""
    is_unworked, number = Sign.UNWORKED in value.signs, value.piece.text[chain.last : chain.end]
    is_tied = _RESTATED.fullmatch(gap) or (is_unworked and _COMES_TO.fullmatch(gap))
    again = any_amount(number) if is_tied else None
    if not again or not value.amount or not again.agrees(value.amount):
        return False
    if is_unworked and chain.is_plain:
        value.text, value.amount, value.start, value.end = number, again, chain.last, chain.end
        value.signs = value.signs - {Sign.UNWORKED} | {Sign.COMPUTED}
    return True


def _equal_names(chain: Chain) -> list[str]:
    """`P = Q = 0,5` and `λ3 = λ4 = 0,1` are two values each, and `P(t) = P(100) = 0,9` is one."""
    are_short = all(len(name) < 7 for name in chain.names)
    are_items = len(chain.names) > 1 and all(name[-1].isdigit() for name in chain.names)
    are_quantities = len({name[0] for name in chain.names}) > 1 and not chain.is_computed
    return chain.names if are_short and (are_items or are_quantities) else chain.names[:1] or [""]


def _chains(text: str, task: Task | None) -> list[Chain]:
    """`100 150`, `14,14,72` and a quiz's `31422` are several numbers where one so long cannot be meant."""
    if task and task.kinds & {Kind.COUNT, Kind.CHOICE}:
        text = re.sub(r"\b\d+(?:,(?:[1-9]\d*|0)){2,}\b", lambda match: match[0].replace(",", ";"), text)
        if len(task.items) > 2 and task.items[0].options:
            glued = re.search(rf"(?<![\d.,])[1-6]{{{len(task.items)}}}(?![\d.,]\d|\d)", text)
            digits = [Chain(at, at, at + 1, [], False, True) for at in range(*glued.span())] if glued else []
            return digits or list(chains(text))
    largest = max(abs(float(item.key or 0)) for item in task.items) if task else math.inf

    def parted(match: re.Match[str]) -> str:
        return match[0].replace(" ", ";") if int(match[0].replace(" ", "")) > 5 * largest else match[0]

    return list(chains(_IN_THREES.sub(parted, text), task.own_units if task else None))
