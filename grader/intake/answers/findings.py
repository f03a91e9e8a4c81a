"""Answers as they are found, and the doubts that send one to review."""

from __future__ import annotations

import re
from collections.abc import Iterable

from grader.intake.answers.values import EQUALS, split_unit
from grader.intake.files.content import LONGEST_LINE, PICTURE
from grader.typed import Typed
from problem_bank.text import Text
from storage.issued import IssuedAnswer

RIVALS = Text(
    "в работе даны разные значения этого ответа", "the paper gives different values for this answer"
)
WRONG_COUNT = Text(
    "значений записано: {found}, а требуется: {wanted}; неясно, какое к чему относится",
    "values written: {found}, wanted: {wanted}; it is unclear which is which",
)
UNKNOWN_SYMBOLS = Text(
    "обозначения не совпадают с условием; значения взяты по порядку",
    "the symbols are not the sheet's; the values are taken in order",
)
OUT_OF_ORDER = Text(
    "похоже, значения записаны в другом порядке", "the values seem to be written in another order"
)
FROM_WORKING = Text(
    "в строке «Ответ» этого значения нет; текст взят из решения",
    'no "Answer" line gives this value; the text is taken from the working',
)
NO_TASK = Text(
    "неясно, к какой задаче относится этот ответ", "it is unclear which task this answer belongs to"
)
NO_VALUE = Text("в ответе не найдено значения", "no value was found in the answer")
SCALED = Text("при обозначении величины стоит множитель", "the quantity's symbol has a multiplier")
SHARED_FACTOR = Text(
    "множитель после последнего значения, возможно, относится ко всем",
    "the power of ten after the last value may be meant for them all",
)
IN_PICTURE = Text(
    "ответ вставлен рисунком или объектом; посмотрите его в файле",
    "the answer is a picture or an embedded object; look at it in the file",
)


class Findings(dict[str, Typed]):
    def add(self, label: str, text: str, doubt: Text | None = None) -> None:
        text = text.strip()[:LONGEST_LINE]
        if PICTURE in text:
            text, doubt = text.replace(PICTURE, "[…]"), IN_PICTURE
        earlier = self.get(label)
        if not text:
            return
        if earlier is None:
            self[label] = Typed(text, doubt)
        elif not same_value(earlier.text, text):
            self[label] = Typed(f"{earlier.text} | {text}"[:LONGEST_LINE], RIVALS)
        elif earlier.doubt or (not doubt and split_unit(text)[1]):
            self[label] = Typed(text, doubt)

    def add_doubt(self, items: Iterable[IssuedAnswer], text: str, doubt: Text) -> None:
        for item in items:
            self.add(item.label, text, doubt)

    def distrust(self, items: Iterable[IssuedAnswer], doubt: Text) -> None:
        for item in items:
            if (typed := self.get(item.label)) and not typed.doubt:
                self[item.label] = Typed(typed.text, doubt)

    def fill_from(self, weaker: Findings) -> None:
        for label, typed in weaker.items():
            self.setdefault(label, typed)


def same_value(one: str, other: str) -> bool:
    """Whether two spellings plainly say the same. Anything less than plain counts as different."""
    if one == other:
        return True
    (first, first_unit), (second, second_unit) = _gist(one), _gist(other)
    return first == second and (first_unit.startswith(second_unit) or second_unit.startswith(first_unit))


def _gist(text: str) -> tuple[str, str]:
    number, unit = split_unit(text if " | " in text else EQUALS.split(text)[-1].strip(" .;"))
    number = re.sub(
        r"[\s()]" if re.fullmatch(r"[^()]*\^\([-−]?\d+\)", number) else r"\s", "", number.casefold()
    )
    number = number.replace(",", ".").replace("−", "-")
    if re.fullmatch(r"-?\d+\.\d+", number):
        number = number.rstrip("0").rstrip(".")
    return number, unit.strip(" ()[].")
