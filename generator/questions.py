"""What a task asks for, and how precisely, in the words of a sheet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby

from problem_bank.accepting.acceptance import Tolerance
from problem_bank.declaring.quantities import Kind, Quantity
from problem_bank.numbers import NO_BREAK_SPACE, numeral
from problem_bank.text import Language, Text
from problem_bank.typeset.model import Inline
from problem_bank.typeset.plain import plain_text
from problem_bank.typeset.prose import plural_category
from problem_bank.typeset.scope import Scope
from storage.issued import Issued, IssuedAnswer, IssuedTask

_DEFAULT_PRECISION = Text(
    "В ответах и промежуточных результатах сохраняйте не менее трёх значащих цифр; у вероятностей, близких "
    "к единице, начальные девятки не считаются (например, 0,99573).",
    "Keep at least three significant digits in answers and in intermediate results; in a probability close "
    "to one, "
    "the leading nines do not count (0.99573, say).",
)
# It shows no sample answer: students copy the sheet into their reports, where that would be read as theirs.
HAND_IN = Text(
    "Работу сдайте файлом — заполненным бланком ответов или набранным отчётом (не фотографией), указав "
    "фамилию, вариант и перед каждым ответом его номер.",
    "Hand in a file, either the filled answer form or a typed report (not a photo), with your name, your "
    "variant, and each answer after its number.",
)
_TOLERANCES = {
    "relative": Text(
        "допустимая погрешность — {amount} % (у вероятности — от меньшего из чисел P и 1 − P)",
        "the allowed error is {amount} % (for a probability, of the smaller of P and 1 − P)",
    ),
    "absolute": Text("допустимая погрешность — {amount}", "the allowed error is {amount}"),
    "digits": Text(
        "верных значащих цифр должно быть не менее {amount} (начальные девятки вероятности не считаются)",
        "at least {amount} significant digits must be right (the leading nines of a probability do not "
        "count)",
    ),
    "decimals": Text(
        "верных знаков после запятой должно быть не менее {amount}",
        "at least {amount} decimal places must be right",
    ),
    "exact": Text("нужно точное значение", "the exact value is wanted"),
}
_VALUES = Text("значение|значения|значений", "value|values|values")
_IN_ORDER = Text("все значения по порядку", "all the values in order")
_AS_FORMULA = Text("формула", "a formula")
_UNDEFINED = Text("если значение не определено, ставьте прочерк", "put a dash where it is undefined")
_OPTIONS_ON_ONE_LINE = 95


@dataclass(frozen=True)
class Question:
    """One labelled line of a sheet: an answer, a whole list, or a list's item that is worded on its own."""

    label: str
    content: Inline
    options: list[Inline]
    answers: list[IssuedAnswer]


def counted(number: float, words: Text, language: Language) -> str:
    """`words` holds the forms for one, few and many."""
    value = Decimal(str(number)).normalize()
    form = words(language).split("|")[("one", "few", "many").index(plural_category(value, language))]
    return f"{numeral(value, language)}{NO_BREAK_SPACE}{form}"


def precision_wanted(issued: Issued) -> str:
    """Empty when no answer is a number."""
    if not any(answer.kind.is_numeric for variant in issued.variants for answer in variant.answers):
        return ""
    tolerance = issued.grading.tolerance
    if tolerance is None:
        return _DEFAULT_PRECISION(issued.language)
    opening = Text("Точность ответов", "Precision of answers")(issued.language)
    return f"{opening}: {_tolerance_words(tolerance, issued.language)}."


def questions_of(issued: Issued, task: IssuedTask, scope: Scope) -> list[Question]:
    questions = []
    for name, group in groupby(task.answers, key=lambda answer: answer.name):
        answers = list(group)
        if name in scope.narration.item_quantities:
            questions += [_question(issued, task, [answer], answer.index, scope) for answer in answers]
        else:
            questions.append(_question(issued, task, answers, None, scope))
    return questions


def _question(
    issued: Issued, task: IssuedTask, answers: list[IssuedAnswer], index: int | None, scope: Scope
) -> Question:
    first = answers[0]
    quantity = scope.narration.quantity(first.name, index)
    content = scope.prose(quantity.name)
    if symbol := scope.symbol(first.name, first.index if len(answers) == 1 else None):
        unit = scope.unit(first.name, index)
        content = (
            symbol,
            f",{NO_BREAK_SPACE}{unit}" * bool(unit),
            f"{NO_BREAK_SPACE}— " * bool(content),
            *content,
        )
    elif unit := scope.unit(first.name, index):
        content = (*content, f",{NO_BREAK_SPACE}{unit}")
    remarks = _remarks(issued, task, answers, scope)
    content = (*content, f" ({'; '.join(remarks)})") if remarks else content
    return Question(
        first.list_label if index is None else first.label, content, _options(quantity, scope), answers
    )


def _remarks(issued: Issued, task: IssuedTask, answers: Sequence[IssuedAnswer], scope: Scope) -> list[str]:
    """A symbolic scope words a task for all variants at once, whose lists may differ in length."""
    first, language, remarks = answers[0], scope.language, []
    if len(answers) > 1 and scope.symbolic:
        remarks.append(_IN_ORDER(language))
    elif len(answers) > 1:
        remarks.append(f"{counted(len(answers), _VALUES, language)}: {first.label}–{answers[-1].label}")
    if first.kind is Kind.FORMULA:
        remarks.append(_AS_FORMULA(language))
    if (task.number, first.name) in issued.undefined_answers:  # on every sheet, or it would be a hint
        remarks.append(_UNDEFINED(language))
    tolerance = issued.rules(task, first).tolerance
    if tolerance != issued.grading.tolerance and first.kind.is_numeric:
        usual = Text("не менее трёх значащих цифр", "three significant digits or more")(language)
        remarks.append(_tolerance_words(tolerance, language) if tolerance else usual)
    return remarks


def _tolerance_words(tolerance: Tolerance, language: Language) -> str:
    amount = tolerance.amount * 100 if tolerance.rule == "relative" else tolerance.amount
    words = _TOLERANCES[tolerance.rule].format(amount=numeral(amount.normalize(), language))(language)
    return words.replace(" %", f"{NO_BREAK_SPACE}%")


def _options(quantity: Quantity, scope: Scope) -> list[Inline]:
    """Short alternatives share a line."""
    lines: list[Inline] = []
    for option, label in zip(quantity.options, quantity.labels, strict=True):
        words = scope.prose(option.text)
        lines.append(words if plain_text(words) == label else (f"{label}){NO_BREAK_SPACE}", *words))
    if lines and sum(len(plain_text(line)) + 3 for line in lines) <= _OPTIONS_ON_ONE_LINE:
        return [tuple(part for line in lines for part in ("; ", *line))[1:]]
    return lines
