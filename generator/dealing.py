"""Who holds which variant, as a group list is first dealt and as it changes afterwards."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field

from generator.assignment import MAX_TASKS_IN_ALL, MAX_VARIANTS
from generator.plan import Plan
from storage.roster import Student, name_words
from storage.students import IssuedStudent, split_name

_MOST_MISPRINTS = 1


@dataclass
class Dealt:
    students: list[IssuedStudent]
    variant_count: int
    earlier_names: dict[str, str] = field(default_factory=dict)
    """What each student who is not new was called before."""
    overruled: list[str] = field(default_factory=list)
    """Those who keep the variant that they were handed, though the list gives them another."""


def deal(plan: Plan, earlier: Sequence[IssuedStudent], is_binding: bool) -> Dealt:
    """With `is_binding`, the `earlier` students keep their variants whatever the list says."""
    most = plan.assignment.file.variants or _most_variants(plan)
    earlier = [each for each in earlier if is_binding or each.variant <= most]
    students = _uniquely_named(plan.roster.students)
    before = _recognised(students, earlier)
    overwritten = list(_in_vacated_rows(students, earlier, before))
    before |= {new.name: old for new, old in overwritten if _is_renamed(old, new, is_in_its_row=True)}
    dealt = Dealt(students, plan.variant_count, {name: old.name for name, old in before.items()})
    names = {student.name for student in students}
    for student in students:
        if old := before.get(student.name):
            student.former_names = [name for name in (*old.former_names, old.name) if name not in names]
            if is_binding and student.variant not in (0, old.variant):
                dealt.overruled.append(student.name)
            student.variant = old.variant if is_binding else student.variant or old.variant
    for student, old in overwritten:
        student.variant = student.variant or old.variant
    stayed = set(dealt.earlier_names.values())
    gone = [old for old in earlier if old.name not in stayed and is_binding]
    _deal_round(students, {old.variant for old in gone}, most)
    for old in gone:
        students.append(old.model_copy(update={"name": _unused(old.name, names), "has_left": True}))
    dealt.variant_count = max([plan.variant_count, *(student.variant for student in students)])
    return dealt


def _most_variants(plan: Plan) -> int:
    tables = (len(task.rows) for task in plan.tasks if task.rows)
    return min(MAX_VARIANTS, MAX_TASKS_IN_ALL // len(plan.tasks), *tables)


def _deal_round(students: Sequence[IssuedStudent], vacated: set[int], most: int) -> None:
    """First the variants that nobody has seen, then those that the fewest hold."""
    holders = Counter(student.variant for student in students)
    for student in (each for each in students if not each.variant):
        student.variant = min(range(1, most + 1), key=lambda number: (holders[number], number in vacated))
        holders[student.variant] += 1


def _uniquely_named(listed: Sequence[Student]) -> list[IssuedStudent]:
    """The variant is 0 where the list gives none."""
    namesakes: dict[Hashable, list[Student]] = defaultdict(list)
    for student in listed:
        namesakes[tuple(name_words(student.name))].append(student)
    students: list[IssuedStudent] = []
    taken = {student.name for student in listed if len(namesakes[tuple(name_words(student.name))]) == 1}
    for student in listed:
        name, alike = student.name, namesakes[tuple(name_words(student.name))]
        if len(alike) > 1:
            details = [_details(each) for each in alike]
            telling = (
                own
                for at, own in enumerate(_details(student))
                if own and sum(each[at] == own for each in details) == 1
            )
            name = _unused(f"{name} ({detail})" if (detail := next(telling, None)) else name, taken)
        students.append(
            IssuedStudent(
                name=name,
                variant=student.variant or 0,
                group=student.group or "",
                record_book=student.record_book or "",
                moodle_id=student.participant or "",
            )
        )
    return students


def _details(student: Student) -> tuple[str | None, ...]:
    variant = f"№ {student.variant}" if student.variant else None
    return student.group, student.record_book, student.participant, variant


def _unused(name: str, taken: set[str]) -> str:
    unused, number = name, 1
    while unused in taken:
        number += 1
        unused = f"{name} ({number})"
    taken.add(unused)
    return unused


def _bare_words(student: IssuedStudent) -> tuple[str, ...]:
    return tuple(name_words(split_name(student.name)[0]))


# The surest first. Moodle numbers the participants anew in each assignment, so its id alone proves nothing.
_SIGNS: tuple[Callable[[IssuedStudent], Hashable], ...] = (
    lambda each: each.record_book and (_bare_words(each), each.record_book),
    lambda each: each.moodle_id and (_bare_words(each), each.moodle_id),
    lambda each: (_bare_words(each), each.group or split_name(each.name)[1]),
    lambda each: tuple(name_words(each.name)),
    lambda each: tuple(sorted(_bare_words(each))),
    lambda each: each.record_book,
)


def _recognised(
    students: Sequence[IssuedStudent], earlier: Sequence[IssuedStudent]
) -> dict[str, IssuedStudent]:
    """Each student's earlier entry, by their name of today."""
    found: dict[str, IssuedStudent] = {}
    left = {old.name: old for old in earlier}
    for sign in _SIGNS:
        bearers: dict[Hashable, list[IssuedStudent]] = defaultdict(list)
        for old in left.values():
            bearers[sign(old)].append(old)
        for student in (each for each in students if each.name not in found):
            if (own := sign(student)) and (alike := bearers[own]):
                old = max(alike, key=lambda old: old.name == student.name)
                alike.remove(old)
                found[student.name] = left.pop(old.name)
    new = [student for student in students if student.name not in found]
    pairs = [
        (each, old) for each in new for old in left.values() if not old.has_left and _is_renamed(old, each)
    ]
    ways_in, ways_out = Counter(each.name for each, _ in pairs), Counter(old.name for _, old in pairs)
    return found | {each.name: old for each, old in pairs if ways_in[each.name] == ways_out[old.name] == 1}


def _is_renamed(old: IssuedStudent, new: IssuedStudent, is_in_its_row: bool = False) -> bool:
    """A new surname, a misprint mended, a part of the name added, or initials spelt out."""
    from rapidfuzz.distance import Levenshtein

    one, other = sorted((_bare_words(old), _bare_words(new)), key=len)
    numbers = [[word for word in words if word.isdigit()] for words in (one, other)]
    if numbers[0] != numbers[1] or (old.record_book and new.record_book):
        return False
    are_initials = one[:1] == other[:1] and all(
        a == b or (a[0] == b[0] and min(len(a), len(b)) == 1) for a, b in zip(one, other, strict=False)
    )
    # A first name alone is too common to know a student by.
    has_new_surname = one[1:] == other[1:] and len(one) > (1 if is_in_its_row else 2)
    is_misprint = Levenshtein.distance(" ".join(one), " ".join(other)) <= _MOST_MISPRINTS
    return are_initials or has_new_surname or is_misprint or (len(one) > 1 and {*one} <= {*other})


def _in_vacated_rows(
    students: Sequence[IssuedStudent], earlier: Sequence[IssuedStudent], before: dict[str, IssuedStudent]
) -> Iterator[tuple[IssuedStudent, IssuedStudent]]:
    """A name that is written over another may be the same student's, so it takes the variant over."""
    stayed, above = {old.name for old in before.values()}, ""
    vacated: dict[str, list[IssuedStudent]] = defaultdict(list)
    for old in earlier:
        if old.name in stayed:
            above = old.name
        elif not old.has_left:
            vacated[above].append(old)
    above = ""
    for student in students:
        if student.name in before:
            above = before[student.name].name
        elif vacated[above]:
            yield student, vacated[above].pop(0)
