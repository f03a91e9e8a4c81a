"""Why an answer goes to the instructor."""

from problem_bank.text import Text

LONGEST_ANSWER = 1000

TOO_LONG = Text(
    f"Ответ длиннее {LONGEST_ANSWER} знаков", f"The answer is longer than {LONGEST_ANSWER:,} characters"
)
NO_NUMBER = Text("Не удалось прочитать число", "No number could be read")
RIVALS = Text("Указано несколько значений", "More than one value is given")
TWO_READINGS = Text(
    "Запись можно прочитать по-разному, и от этого зависит оценка",
    "It can be read in more than one way, and the mark depends on which",
)
DATE = Text(
    "Похоже на дату или время: возможно, электронная таблица исказила число",
    "It looks like a date or a time: a spreadsheet may have altered the number",
)
NO_VALUE = Text("Выражение не удаётся вычислить", "The expression cannot be computed")
OUT_OF_RANGE = Text("Число слишком велико или слишком мало", "The number is too large or too small")
TOO_INTRICATE = Text("Выражение слишком громоздко", "The expression is too intricate")
STRANGE_UNIT = Text(
    "«{unit}» — неизвестная или не подходящая к этой величине единица",
    '"{unit}" is an unknown unit, or not one of this quantity',
)
BARE_PERCENT = Text(
    "Похоже на верный ответ в процентах, но знака % нет",
    "It looks like the right answer as a percentage, but has no % sign",
)
BARE_SHARE = Text(
    "Похоже на верный ответ в долях единицы, а требовались проценты",
    "It looks like the right answer as a fraction of one, but a percentage was asked for",
)
NO_FORMULA = Text("Не удалось прочитать формулу", "The formula could not be read")
STRANGE_SYMBOL = Text("Неизвестное обозначение «{name}»", 'Unknown symbol "{name}"')
NO_OPTION = Text("Неясно, какой из ответов выбран", "It is not clear which option is meant")
LABEL_AGAINST_WORD = Text(
    "Номер и слова указывают на разные ответы", "The label and the words name different options"
)
IN_WORDS = Text("Развёрнутый ответ оценивает преподаватель", "An answer in words is marked by the instructor")


class Unreadable(Exception):
    """Something was written, and its meaning is not certain."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason.en)
        self.reason = reason
