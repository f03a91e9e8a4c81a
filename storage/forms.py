"""The words and field names of answer forms, on which their writers and their readers must agree."""

from problem_bank.text import Text

VARIANT = Text("Вариант", "Variant")
STUDENT = Text("ФИО", "Name")
CODE = Text("Код задания", "Assignment code")
LABEL = Text("№", "No.")
ANSWER = Text("Ответ", "Answer")
UNIT = Text("Единица", "Unit")
QUESTION = Text("Что найти", "What to find")

HINT = "// "
"""Opens a line of the text form that explains and is never an answer."""

VARIANT_FIELD, STUDENT_FIELD, CODE_FIELD = "variant", "student", "code"
ANSWER_FIELD_PREFIX = "answer_"


def answer_field(label: str) -> str:
    """A point in the name of a PDF field would nest it."""
    return ANSWER_FIELD_PREFIX + label.replace(".", "_")
