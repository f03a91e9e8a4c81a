"""Words and numbers that the reports share."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from grader.marks import AnswerMark, Verdict
from grader.papers import FlagKind
from problem_bank.numbers import round_at
from problem_bank.text import Language, Text, join
from storage.issued import Issued

STUDENT = Text("Студент", "Student")
GROUP = Text("Группа", "Group")
TASK = Text("Задача", "Problem")
FILE = Text("Файл", "File")
PROVISIONAL = Text("предварительно", "provisional")
SENT_NOTHING = Text("работа не сдана", "nothing sent")
NOT_READ = Text("файл не прочитан", "file not read")
IN_DOUBT = Text("авторство выясняется", "authorship in doubt")
BY_INSTRUCTOR = Text("оценено преподавателем", "marked by the instructor")
VERDICTS = {
    Verdict.CORRECT: Text("верно", "correct"),
    Verdict.COARSE: Text("округлено слишком грубо", "rounded too coarsely"),
    Verdict.FOLLOW_THROUGH: Text("следует из прежней ошибки", "follows from an earlier error"),
    Verdict.WRONG: Text("неверно", "wrong"),
    Verdict.MISSING: Text("нет ответа", "no answer"),
    Verdict.REVIEW: Text("ждёт решения преподавателя", "awaits the instructor"),
}
FLAGS = {
    FlagKind.OTHER_VARIANT: Text("ответы другого варианта", "another variant's answers"),
    FlagKind.SHARED_ERRORS: Text("общие ошибки", "shared errors"),
    FlagKind.VARIANT_CONFLICT: Text("указан другой вариант", "another variant is named"),
    FlagKind.NAME_CONFLICT: Text("указано другое имя", "another name is given"),
    FlagKind.NOT_ON_ROSTER: Text("нет в списке группы", "not on the roster"),
    FlagKind.SEVERAL_FILES: Text("несколько файлов", "several files"),
    FlagKind.ORDER_UNKNOWN: Text("нужно выбрать файл", "a file must be chosen"),
    FlagKind.DRAFT: Text("черновик в Moodle", "a draft in Moodle"),
    FlagKind.TEAM: Text("общая работа", "a team's paper"),
}
_MOST_LISTED = 10


def rounded(value: Fraction, decimals: int = 2) -> Decimal:
    return _rounded(*value.as_integer_ratio(), decimals)


@lru_cache(maxsize=4096)
def _rounded(numerator: int, denominator: int, decimals: int) -> Decimal:
    return round_at(Decimal(numerator) / denominator, -decimals).normalize()


def number(value: Fraction | Decimal, language: Language, decimals: int = 2) -> str:
    digits = f"{value if isinstance(value, Decimal) else rounded(value, decimals):f}"
    return digits.replace(".", ",") if language == "ru" else digits


def number_text(value: Fraction) -> Text:
    return Text(number(value, "ru"), number(value, "en"))


def out_of(points: Fraction, most: Fraction, language: Language) -> str:
    return f"{number(points, language)} {'из' if language == 'ru' else 'of'} {number(most, language)}"


def verdict_text(mark: AnswerMark) -> Text:
    return BY_INSTRUCTOR if mark.manual else VERDICTS[mark.verdict]


def mistake_words(mark: AnswerMark, issued: Issued) -> str:
    """Empty where there is none, or the instructor has accepted the answer in full."""
    if mark.mistake is None or (mark.manual and mark.credit == 1):
        return ""
    return issued.mistakes.get(mark.mistake, mark.mistake)


def some_of(items: Sequence[str | Text], separator: str = ", ") -> Text:
    listed = join(items[:_MOST_LISTED], separator)
    if len(items) <= _MOST_LISTED:
        return listed
    return join([listed, Text("и ещё {n}", "and {n} more").format(n=len(items) - _MOST_LISTED)])
