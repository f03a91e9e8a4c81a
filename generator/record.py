"""A drawn task as the issued record keeps it."""

from __future__ import annotations

from problem_bank.accepting.key import KeyItem
from problem_bank.declaring.givens import plain
from problem_bank.declaring.quantities import Kind
from problem_bank.drawing.variants import Drawn
from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.text import Language, Text
from problem_bank.typeset.notation import notation, written
from problem_bank.typeset.plain import plain_math, plain_text
from problem_bank.typeset.scope import Scope
from storage.issued import IssuedAnswer, IssuedOption, IssuedTask, KeyValue, key_value
from storage.settings import TaskGrading


def issued_task(
    drawn: Drawn, number: int, language: Language, points: float = 1, grading: TaskGrading | None = None
) -> IssuedTask:
    case, scope = drawn.case, Scope(drawn.work, language)
    positions = {name: position for position, name in enumerate(drawn.asked, 1)}
    return IssuedTask(
        number=number,
        type=case.problem.id,
        points=points,
        given=plain(dict(case.given)),
        conventions=case.conventions.recorded(),
        equipment=case.noun.en,
        wording=case.wording,
        grading=grading,
        answers=[_issued_answer(item, f"{number}.{positions[item.name]}", scope) for item in drawn.key],
    )


def mistake_texts(drawn: Drawn, language: Language) -> dict[str, str]:
    return {mistake.id: mistake.text(language) for mistake in drawn.work.mistakes}


def stored_value(item: KeyItem, scope: Scope) -> KeyValue:
    """A model answer is stored as plain text, with the variant's numbers put in."""
    if isinstance(item.value, Text):
        return plain_text(scope.prose(item.value)).replace(NO_BREAK_SPACE, " ")
    return key_value(item.value, scope.language)


def _issued_answer(item: KeyItem, label: str, scope: Scope) -> IssuedAnswer:
    quantity, language = item.quantity, scope.language
    symbol, options = scope.symbol(item.name, item.index), []
    for option, option_label in zip(quantity.options, quantity.labels, strict=True):
        words = [plain_text(scope.prose(text)) for text in (option.text(language), *option.text)]
        words = list(dict.fromkeys([*words, *option.synonyms]))
        options.append(IssuedOption(value=option.value, label=option_label, words=words))
    return IssuedAnswer(
        label=label if item.index is None else f"{label}.{item.index + 1}",
        name=item.name,
        index=item.index,
        value=stored_value(item, scope),
        kind=Kind.EXACT if quantity.is_added_up else quantity.kind,
        desk=quantity.is_for_desk,
        symbol=plain_math(symbol),
        notation="" if notation(plain_math(symbol)) == symbol else written(symbol),
        caption=plain_text(scope.prose(quantity.name)),
        unit=quantity.unit,
        hand=[float(shift) for shift in item.hand],
        mistakes={mistake.id: key_value(value, language) for mistake, value in item.mistakes.items()},
        options=options,
        variables={name: list(points) for name, points in quantity.variables.items()},
    )
