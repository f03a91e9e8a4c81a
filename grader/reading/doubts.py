"""Why an answer goes to the instructor."""

from problem_bank.text import Text

LONGEST_ANSWER = 1000

TOO_LONG = Text(
    f"ответ длиннее {LONGEST_ANSWER} знаков", f"the answer is longer than {LONGEST_ANSWER:,} characters"
)
NO_NUMBER = Text("не удалось прочитать число", "no number could be read")
RIVALS = Text("указано несколько значений", "more than one value is given")
TWO_READINGS = Text(
    "запись можно прочитать по-разному, и от этого зависит оценка",
    "it can be read in more than one way, and the mark depends on which",
)
DATE = Text(
    "похоже на дату или время: возможно, электронная таблица исказила число",
    "it looks like a date or a time: a spreadsheet may have altered the number",
)
LOST_POWER = Text("у множителя 10 потерян показатель степени", "the power of ten has lost its exponent")
NO_VALUE = Text("выражение не удаётся вычислить", "the expression cannot be computed")
OUT_OF_RANGE = Text("число слишком велико или слишком мало", "the number is too large or too small")
TOO_INTRICATE = Text("выражение слишком громоздко", "the expression is too intricate")
STRANGE_UNIT = Text(
    "«{unit}» — неизвестная или не подходящая к этой величине единица",
    '"{unit}" is an unknown unit, or not one of this quantity',
)
BARE_PERCENT = Text(
    "похоже на верный ответ в процентах, но знака % нет",
    "it looks like the right answer as a percentage, but has no % sign",
)
BARE_SHARE = Text(
    "похоже на верный ответ в долях единицы, а требовались проценты",
    "it looks like the right answer as a fraction of one, but a percentage was asked for",
)
NO_FORMULA = Text("не удалось прочитать формулу", "the formula could not be read")
STRANGE_SYMBOL = Text("неизвестное обозначение «{name}»", 'unknown symbol "{name}"')
NO_OPTION = Text("неясно, какой из ответов выбран", "it is not clear which option is meant")
LABEL_AGAINST_WORD = Text(
    "номер и слова указывают на разные ответы", "the label and the words name different options"
)
IN_WORDS = Text("развёрнутый ответ оценивает преподаватель", "an answer in words is marked by the instructor")
AT_THE_DESK = Text(
    "график, схему или вывод проверяет преподаватель",
    "a plot, a diagram or a conclusion is marked by the instructor",
)


class Unreadable(Exception):
    """Something was written, and its meaning is not certain."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason.en)
        self.reason = reason
