"""Solving the issued tasks again, to notice a key that the installed solver no longer gives."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from problem_bank.accepting.key import KeyItem, bare_key, full_key
from problem_bank.declaring.quantities import Kind
from problem_bank.solving.work import Work, solve
from problem_bank.text import Language, Text, UserError, join
from storage.issued import Issued, IssuedAnswer, IssuedTask, KeyValue, key_value

_SAME_WITHIN = 1e-9
_FLOAT_NOISE = 4e-16
_MOST_NAMED = 5

_WHERE = Text("вариант {variant}, ответ {label}", "variant {variant}, answer {label}")
_KEPT = Text(
    "Решатель расходится с выданными ответами ({places}; всего расхождений: {n}). Работы проверены по "
    "выданным ответам. Чтобы проверить по исправленным, добавьте --key corrected",
    "The solver disagrees with the issued key ({places}; {n} in all). The papers are marked by the issued "
    "key. To mark by the corrected one, add --key corrected",
)
_CORRECTED = Text(
    "Работы проверены по исправленным ответам ({places}; всего исправлений: {n}). Чтобы вернуться к "
    "выданным, добавьте --key issued",
    "The papers are marked by the corrected key ({places}; {n} in all). To go back to the issued one, add "
    "--key issued",
)
_UNSOLVED = Text(
    "Задачу типа {type} не удалось решить заново: в этой версии программы такого типа нет или он изменился. "
    "Она проверена по выданным ответам, без учёта переходящих ошибок",
    "A task of type {type} cannot be solved again: this version lacks the type, or it has changed. It is "
    "marked by the issued key, without follow-through",
)


class Disagreement(NamedTuple):
    variant: int
    issued: IssuedAnswer
    corrected: IssuedAnswer


@dataclass
class CheckedKey:
    issued: Issued
    """The record to mark by."""
    disagreements: list[Disagreement] = field(default_factory=list)
    unexplained: set[tuple[int, int]] = field(default_factory=set)
    """The variant and task of each key that the solver's worked solution would not lead to."""
    notes: list[Text] = field(default_factory=list)


def check_key(issued: Issued, is_corrected: bool) -> CheckedKey:
    checked, unsolved = CheckedKey(issued), set()
    mistakes, variants = dict(issued.mistakes), []
    for variant in issued.variants:
        tasks = list(variant.tasks)
        for position, task in enumerate(variant.tasks):
            try:
                correction = _correction(issued, task)
            except (UserError, LookupError):
                unsolved.add(task.type)
                checked.unexplained.add((variant.number, task.number))
                continue
            if correction is None:
                continue
            work, answers = correction
            checked.disagreements += [
                Disagreement(variant.number, old, new)
                for old, new in zip(task.answers, answers, strict=True)
                if not _agrees(old, new.value)
            ]
            if is_corrected:
                tasks[position] = task.model_copy(update={"answers": answers})
                mistakes |= {mistake.id: mistake.text(issued.language) for mistake in work.mistakes}
            else:
                checked.unexplained.add((variant.number, task.number))
        variants.append(variant.model_copy(update={"tasks": tasks}))
    if checked.disagreements:
        checked.issued = issued.model_copy(update={"variants": variants, "mistakes": mistakes})
        checked.notes.append(_told(_CORRECTED if is_corrected else _KEPT, checked.disagreements))
    checked.notes += [_UNSOLVED.format(type=type_id) for type_id in sorted(unsolved)]
    return checked


def _correction(issued: Issued, task: IssuedTask) -> tuple[Work, list[IssuedAnswer]] | None:
    """None while the solver agrees with every answer."""
    work, language = solve(issued.case(task)), issued.language

    def paired(items: list[KeyItem]) -> list[tuple[IssuedAnswer, KeyItem]]:
        by_place = {(item.name, item.index): item for item in items}
        return [(answer, by_place[answer.name, answer.index]) for answer in task.answers]

    if all(
        _agrees(answer, key_value(item.value, language))
        for answer, item in paired(bare_key(work, task.asked))
    ):
        return None
    return work, [_corrected(answer, item, language) for answer, item in paired(full_key(work, task.asked))]


def _corrected(answer: IssuedAnswer, item: KeyItem, language: Language) -> IssuedAnswer:
    mistakes = {mistake.id: key_value(value, language) for mistake, value in item.mistakes.items()}
    hand = [float(shift) for shift in item.hand]
    return answer.model_copy(
        update={"value": key_value(item.value, language), "hand": hand, "mistakes": mistakes}
    )


def _agrees(answer: IssuedAnswer, value: KeyValue) -> bool:
    key = answer.value
    if isinstance(key, int | float) and isinstance(value, int | float):
        size = min(abs(key), abs(1 - key)) if answer.kind is Kind.PROBABILITY else abs(key)
        return abs(value - key) <= _SAME_WITHIN * size + _FLOAT_NOISE * abs(key)
    return value == key or answer.kind is Kind.TEXT  # a reworded model answer marks nothing


def _told(message: Text, disagreements: list[Disagreement]) -> Text:
    places = [_WHERE.format(variant=d.variant, label=d.issued.label) for d in disagreements[:_MOST_NAMED]]
    return message.format(places=join(places, "; "), n=len(disagreements))
