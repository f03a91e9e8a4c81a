"""What speaks for or against a value being a given answer. A new habit of students should cost one row."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum

POSSIBLE, SURE = 1, 5
"""A match of the first weight is worth asking about, and one of the second is marked."""
MARGIN = 2
"""By how much a match must beat any other way of reading the paper."""


class Sign(Enum):
    IN_TASK = 1, "it stands in the answer's task"
    NO_TASK = -1, "it stands under no task's heading"
    OTHER_TASK = -4, "it stands under another task's heading, which may be wrong"
    FIELD = 20, "it is all that is written against the answer's label"
    LABELLED = 5, "it ends the line that the answer's label begins"
    UNDER_LABEL = 2, "it stands below the answer's label"
    OTHER_LABEL = -2, "it stands by another answer's label"
    MARKED = 4, "it ends the item whose letter or number is the answer's"
    OTHER_MARK = -1, "it ends another item"

    NAMED = 6, "its symbol or its words are the answer's"
    LOOSELY = 0, "but the symbol differs from the sheet's in some detail"
    SHARED_NAME = 4, "its name fits this answer, and another as well"
    HINTED = 2, "its name is like the answer's"
    ECHOED = 5, "it has no name, but the same number has the answer's name nearby"
    OTHER_NAME = -6, "it is named as another answer"
    OTHER_HINT = -1, "its name is more like another answer's"
    FOREIGN_NAME = -3, "it is named as a quantity that is not asked for"

    IN_ORDER = 5, "there are as many stated values as answers, and this is its turn"
    IN_SEQUENCE = 3, "the same holds of the results of the working"
    OTHER_INDEX = -7, "its index is another item's"
    OTHER_TURN = -4, "its place in a list is another item's"
    NO_INDEX = -3, "nothing says which item of the list it is"

    OPTION = 6, "it is the words of one of the answer's options"
    MENTIONED = 4, "its sentence mentions one of the answer's options"
    LISTED = -7, "all the options are listed with their numbers, as on the sheet"

    STATED = 2, "it follows «Ответ», stands in a column of answers, or is boxed"
    CONCLUDED = 1, "it follows «Вывод», «итак» or the like"
    CORRECTION = 0, "it corrects something"
    COMPUTED = 1, "it ends a calculation"
    SCALED = 0, "its heading has a power of ten"
    UNWORKED = -3, "it is arithmetic that was not worked out"
    BOUND = -3, "it is only a bound"
    CONDITION = -3, "it says when or for what another value holds"
    CHECK = -4, "it belongs to a check, an example or a remark in brackets"
    GIVEN = -4, "it is a number of the statement"
    STEP = -2, "it is a step of the solution that is not asked for"
    IN_DATA = -3, "it is one of a column of numbers, and the answer is a single one"
    IN_PASSING = -2, "it is a single digit among words that do not name the answer"
    SPELLED = -2, "it is a number in words, or an ordinal"
    OVERRULED = -9, "the answer is stated further on"

    OWN_UNIT = 1, "it has a unit, and one of this quantity"
    OTHER_UNIT = -6, "its unit is another quantity's"
    IMPOSSIBLE = -2, "no such quantity has this value"

    KEY = 5, "it is the key, to three digits"
    NEAR_KEY = 2, "it is the key to fewer digits, or close to it"
    MISTAKE = 3, "it is what a named mistake gives"
    FAR = -1, "it is dozens of times larger or smaller than the key"

    def __init__(self, weight: float, meaning: str) -> None:
        self.weight = weight

    __hash__ = object.__hash__  # an enum's own is slow


FROM_THE_KEY = frozenset({Sign.KEY, Sign.NEAR_KEY, Sign.MISTAKE, Sign.FAR})
"""These help to find an answer, but never choose between values that the student gave for it."""
RIGHT = frozenset({Sign.KEY, Sign.NEAR_KEY})
NAMES = frozenset({Sign.NAMED, Sign.SHARED_NAME, Sign.HINTED})
ASIDE = frozenset({Sign.CONDITION, Sign.CHECK, Sign.LISTED, Sign.SPELLED})
ANOTHERS = frozenset({Sign.OTHER_NAME, Sign.OTHER_INDEX, Sign.OTHER_LABEL, Sign.FOREIGN_NAME, Sign.IN_DATA})
SAID_OUTRIGHT = frozenset(
    {Sign.NAMED, Sign.ECHOED, Sign.FIELD, Sign.LABELLED, Sign.MARKED, Sign.IN_ORDER, Sign.OPTION}
)


def weight_of(signs: Iterable[Sign]) -> float:
    return sum(sign.weight for sign in signs)
