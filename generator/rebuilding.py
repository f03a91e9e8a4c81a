"""What building again does to a record that may have been handed out."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from generator.dealing import Dealt, deal
from generator.issuing import Draws, drawn_record, source_digest, with_grading
from generator.plan import Plan
from problem_bank.text import Text
from storage.issued import STUDENTS_FOLDER, Issued, IssuedTask

_PRINTED: Any = {
    **dict.fromkeys(("number", "type", "given", "conventions", "equipment", "wording", "note"), True),
    "answers": {"__all__": {"label", "name"}},
}
_WHOLE_CLASS = (f"{STUDENTS_FOLDER}/all", f"{STUDENTS_FOLDER}/booklet")

_FEWER = Text("вариантов было {before}, а стало {after}", "there were {before} variants, and now {after}")
_OTHER_TITLE = Text("изменилось название", "the title has changed")
_OTHER_LANGUAGE = Text("изменился язык", "the language has changed")
_OTHER_COUNT = Text("задач было {before}, а стало {after}", "there were {before} tasks, and now {after}")
_OTHER_TASK = Text("изменилась задача {number}", "task {number} has changed")
_KEY_KEPT = Text(
    "Данные задач прежние, а ответы теперь получаются другими. В силе остаются выданные; проверить по новым "
    "можно командой grade с --key corrected.",
    "The givens are the same, but the answers now come out otherwise. The issued ones stay in force; grade "
    "with --key corrected to mark by the new ones.",
)
_OVERRULED = Text(
    "{name}: в списке указан другой вариант, но в силе остаётся выданный. Чтобы заменить его, "
    "добавьте --force.",
    "{name}: the list gives another variant, but the issued one stays in force. To replace it, add --force.",
)
_JOINED = Text("Добавлен в список: {name}, вариант {variant}.", "Joined: {name}, variant {variant}.")
_LEFT = Text("Выбыл из списка: {name}, вариант {variant}.", "Left: {name}, variant {variant}.")
_RENAMED = Text(
    "Новое имя: {old} → {name}, вариант {variant} прежний.",
    "Renamed: {old} → {name}, still variant {variant}.",
)
_ADDED = Text("Вариантов было {before}, стало {after}.", "There were {before} variants, and now {after}.")
_NEW_HEADER = Text(
    "Шапка изменилась: на листах будет новая, а задачи останутся прежними.",
    "The header has changed: the sheets get the new one, and keep their tasks.",
)


@dataclass
class Rebuild:
    earlier: Issued
    issued: Issued
    """The record to write: every earlier variant as it was, with today's students, header and rules."""
    needs_force: list[Text] = field(default_factory=list)
    """Why the earlier variants cannot stay. With any of these, nothing else is worked out."""
    changes: list[Text] = field(default_factory=list)
    """What becomes of the students and their sheets."""
    notes: list[Text] = field(default_factory=list)

    def outdated(self, files: Iterable[str]) -> list[str]:
        """Those of the earlier files that show a header, a name or a class that is no longer so."""
        before, after = (
            {seat.stem: seat.student and (seat.student.name, seat.student.group) for seat in issued.seats}
            for issued in (self.earlier, self.issued)
        )
        gone = {student.name for student in self.issued.students if student.has_left}
        stems = {
            stem
            for stem, shown in before.items()
            if not (shown and shown[0] in gone)
            and (self.earlier.header != self.issued.header or after.get(stem, ()) != shown)
        }
        if stems or before != after:
            stems.update(_WHOLE_CLASS)
        return [name for name in files if re.sub(r"(-answers)?\.\w+$", "", name) in stems]


def rebuilt(plan: Plan, earlier: Issued, draws: Draws) -> Rebuild:
    file, before = plan.assignment.file, len(earlier.variants)
    if (limit := min([file.variants or before, *(len(t.rows) for t in plan.tasks if t.rows)])) < before:
        return Rebuild(earlier, earlier, [_FEWER.format(before=before, after=limit)])
    dealt, seed = deal(plan, earlier.students, is_binding=True), file.seed
    is_same_source = seed in (None, earlier.seed) and source_digest(plan, earlier) == earlier.source
    issued, notes = earlier, [_OVERRULED.format(name=name) for name in dealt.overruled]
    if not is_same_source or dealt.variant_count > before:
        count = max(before, dealt.variant_count)
        fresh = drawn_record(plan, earlier.seed if seed is None else seed, count, draws)
        # With the same source, a difference comes from a newer release, and what was issued simply stays.
        if not is_same_source and (reasons := list(_differences(earlier, fresh))):
            return Rebuild(earlier, earlier, reasons)
        if not is_same_source and any(_keys(old) != _keys(new) for old, new in _task_pairs(earlier, fresh)):
            notes.append(_KEY_KEPT)
        issued = fresh.model_copy(
            update={
                "code": earlier.code,
                "mistakes": fresh.mistakes | earlier.mistakes,
                "variants": earlier.variants + fresh.variants[before:],
            }
        )
    issued = issued.with_students(dealt.students)
    issued.header = file.header
    issued.source = source_digest(plan, issued)
    return Rebuild(earlier, with_grading(issued, plan), [], list(_changes(earlier, issued, dealt)), notes)


def _task_pairs(earlier: Issued, fresh: Issued) -> Iterator[tuple[IssuedTask, IssuedTask]]:
    for old, new in zip(earlier.variants, fresh.variants, strict=False):
        yield from zip(old.tasks, new.tasks, strict=False)


def _keys(task: IssuedTask) -> list[Any]:
    return [answer.value for answer in task.answers]


def _differences(earlier: Issued, fresh: Issued) -> Iterator[Text]:
    if earlier.title != fresh.title:
        yield _OTHER_TITLE
    if earlier.language != fresh.language:
        yield _OTHER_LANGUAGE
    if (before := len(earlier.variants[0].tasks)) != (after := len(fresh.variants[0].tasks)):
        yield _OTHER_COUNT.format(before=before, after=after)
    changed = {
        old.number
        for old, new in _task_pairs(earlier, fresh)
        if old.model_dump(include=_PRINTED) != new.model_dump(include=_PRINTED)
    }
    yield from (_OTHER_TASK.format(number=number) for number in sorted(changed))


def _changes(earlier: Issued, issued: Issued, dealt: Dealt) -> Iterator[Text]:
    were_present = {student.name for student in earlier.present}
    for student in issued.present:
        old = dealt.earlier_names.get(student.name)
        if old not in were_present:
            yield _JOINED.format(name=student.name, variant=student.variant)
        elif old != student.name:
            yield _RENAMED.format(old=old, name=student.name, variant=student.variant)
    stayed = set(dealt.earlier_names.values())
    yield from (_LEFT.format(name=s.name, variant=s.variant) for s in earlier.present if s.name not in stayed)
    if len(issued.variants) > len(earlier.variants):
        yield _ADDED.format(before=len(earlier.variants), after=len(issued.variants))
    if issued.header != earlier.header:
        yield _NEW_HEADER
