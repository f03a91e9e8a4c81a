"""The values that a paper holds, each with what stands round it."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field
from enum import Enum, auto

from grader.intake.answers import doubts
from grader.intake.answers.pieces import Piece
from grader.intake.answers.tables import Setting
from grader.intake.answers.weights import Sign
from grader.intake.files.content import PICTURE
from grader.reading.amounts import POWER, Amount, any_amount
from grader.reading.equalities import UNIT
from grader.reading.spelling import plain_spelling
from problem_bank.text import Text

ENDS_IN_A_NUMBER = re.compile(r"[\d⁰¹²³⁴-⁹]\)?$")
_ENDS_IN_A_UNIT = re.compile(rf"(?i){UNIT}$")
_FACTOR = re.compile(rf"(?P<is_unit>,? ?\(?[·×*]|, ?\(?| \()? ?(?P<power>{POWER})\)?")
_UNIT_IN_NAME = re.compile(
    rf"(?i)(?:, ?| ?[(\[]| (?=1 ?/|в |in )|(?=/))(?:в |in )?({UNIT})\.?[)\]]?(?=[\s:=]*$)"
)
_A_NUMBER_ENDS = re.compile(r"[=≈\s]\d[\d.,]*$")
_OR = re.compile(r"(?i)\b(?:или|либо|or) $")
_LONGEST_SYMBOL = 11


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
    unit: str = ""
    """A heading's, which holds for the rest of its list."""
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

    key_signs: dict[str, set[Sign]] = field(default_factory=dict)
    """By label, as far as they have been asked for."""

    @property
    def result(self) -> str:
        """The end of its chain of equalities. A field is read whole."""
        return (
            self.text if Sign.FIELD in self.signs else self.text.replace("≈", "=").rpartition("=")[2].strip()
        )

    @property
    def is_equated(self) -> bool:
        return bool(self.names) and self.names[0][1]

    @property
    def is_in_a_table(self) -> bool:
        return self.piece.passage.setting is not None

    @property
    def company(self) -> int:
        """The length of its shortest run."""
        return min(map(len, self.runs), default=0)

    @property
    def digits(self) -> int:
        return self.amount.digits if self.amount else 0

    @property
    def is_distinctive(self) -> bool:
        """Unlike a single digit, it is seldom met by chance."""
        return bool(self.amount and (self.amount.digits > 1 or self.amount.value % 1))

    @property
    def is_an_alternative(self) -> bool:
        """The second of «1 или 2» takes no turn of its own."""
        return bool(_OR.search(self.piece.text, max(0, self.start - 9), max(0, self.start)))

    @property
    def may_correct_any_task(self) -> bool:
        """It is a correction whose own line names no task."""
        return Sign.CORRECTION in self.signs and not self.piece.is_headed

    @property
    def may_be_a_result(self) -> bool:
        """Outside any task, a whole number is more likely a group's, a year or a page."""
        is_marked = self.piece.task or self.signs & {Sign.STATED, Sign.COMPUTED}
        return bool(is_marked) or not self.text.isdecimal()

    def repeats(self, answer: Value) -> bool:
        """Whether it only says an answer again. A number that merely rounds to a short one says more."""
        if self.amount and not self.amount.value:
            return answer.amount is not None and not answer.amount.value
        if answer.amount and self.digits > answer.digits:
            return self.piece.task == answer.piece.task and answer.digits > 1 and self.agrees(answer)
        is_coarse = self.digits == 1 < answer.digits and self.piece.task not in (answer.piece.task, None)
        return not is_coarse and self.agrees(answer)

    def agrees(self, other: Value) -> bool:
        if self.amount and other.amount:
            return self.amount.agrees(other.amount)
        return self.text == other.text or bool(self.options.items() & other.options.items())


def whole(piece: Piece) -> Value:
    return Value(piece, 0, len(piece.text), piece.text, Form.WORDS)


class Values:
    """Those found so far, in the paper's order."""

    def __init__(self, has_points: bool) -> None:
        self.found: list[Value] = []
        self._has_points = has_points
        """The paper's decimal mark is a point, so a comma parts thousands."""
        self._table_runs: dict[tuple[int, ...], list[Value]] = defaultdict(list)

    def add(self, value: Value, follows: Value | None = None) -> Value:
        setting = value.piece.passage.setting
        value.signs |= value.piece.signs
        if follows:
            value.runs = follows.runs[:1]
        else:
            value.runs = [self._table_runs[key] for key in setting.runs] if setting and setting.runs else [[]]
        for run in value.runs:
            run.append(value)
        if setting:
            headings = filter(None, (setting.row, setting.first, setting.column))
            value.names += [(name, len(name) <= _LONGEST_SYMBOL or name.endswith("=")) for name in headings]
            value.doubt = setting.doubt
        if PICTURE in value.text:
            value.text, value.form, value.doubt = "[…]", Form.WORDS, value.doubt or doubts.IN_PICTURE
        if value.form is Form.NUMBER:
            self._measure(value, (follows.unit if follows else "") or (setting.unit if setting else ""))
        self.found.append(value)
        return value

    def row_is_begun(self, setting: Setting) -> bool:
        return bool(setting.runs and self._table_runs[setting.runs[0]])

    def drop(self, value: Value) -> None:
        for values in (self.found, *value.runs):
            values[-50:] = [each for each in values[-50:] if each is not value]

    def _measure(self, value: Value, unit: str) -> None:
        """A heading's unit and power of ten become the value's own."""
        if self._has_points:
            value.text = re.sub(r"(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?![\d,])", r"\1\2", value.text)
        for at, (written, is_equated) in enumerate(value.names):
            name = written
            if measure := _UNIT_IN_NAME.search(name, max(0, len(name) - 30)):
                name, unit = name[: measure.start()], unit or measure[1]
            factor = _FACTOR.search(name, max(0, len(name) - 20))
            if factor and factor["is_unit"] and not _A_NUMBER_ENDS.search(name[: factor.start()]):
                name = name[: factor.start()]
                value.text = f"{value.text.rpartition('=')[2].strip()}·10^({_power(factor)})"
                value.signs.add(Sign.SCALED)
            value.names[at] = name, is_equated or (name != written and len(name) <= _LONGEST_SYMBOL)
        value.unit = unit
        if unit and ENDS_IN_A_NUMBER.search(value.text) and not _ENDS_IN_A_UNIT.search(value.text):
            value.text += f" {unit.strip('()')}"
        value.amount = any_amount(value.result)


def _power(factor: re.Match[str]) -> int:
    """Both «λ·10⁴» and «λ, 10⁻⁴» over a column say that its numbers are in units of 10⁻⁴."""
    power = int(re.sub(r"[^-\d]", "", plain_spelling(factor["power"])[2:]))
    return power if "," in factor["is_unit"] or power < 0 else -power
